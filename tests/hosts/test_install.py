"""Installing for Excel, in a temporary home folder for each system."""

import dataclasses
import os
import sys
from importlib import metadata
from pathlib import Path

import pytest

from xltcc import InputError
from xltcc.hosts import findings
from xltcc.hosts.excel import addin, install
from xltcc.hosts.settings import MAC, WINDOWS, Computer

pytestmark = pytest.mark.slow
XLWINGS = metadata.version("xlwings")
PLACES = {
    WINDOWS: {"AppData/Roaming/Microsoft/Excel/XLSTART/xltcc.xlam", ".xltcc/xltcc.conf"},
    MAC: {
        "Library/Group Containers/UBF8T346G9.Office/User Content.localized/Startup.localized/"
        "Excel/xltcc.xlam",
        ".xltcc/python",
        f"Library/Application Scripts/com.microsoft.Excel/xlwings-{XLWINGS}.applescript",
    },
}


@pytest.fixture
def computer_of(tmp_path, monkeypatch, xlam):
    """A computer whose interpreter is a file that is never started."""
    monkeypatch.setattr(addin, "build", xlam.read_bytes)
    monkeypatch.setattr(findings, "_probe", lambda python, loading: "")

    def make(system, environment="Café's R&D env"):
        python = tmp_path / environment / "Scripts/python.exe"
        python.parent.mkdir(parents=True)
        python.touch()
        for bits in (32, 64):
            (python.parent.parent / f"xlwings{bits}-{XLWINGS}.dll").touch()
        return Computer(system, tmp_path / "Büro Süd", python, registry=lambda key, name: "")

    return make


@pytest.fixture(params=[WINDOWS, MAC])
def computer(request, computer_of):
    return computer_of(request.param)


def files(computer):
    found = (path for path in computer.home.rglob("*") if path.is_file())
    return {path.relative_to(computer.home).as_posix(): path.read_bytes() for path in found}


def faults(computer):
    return " | ".join(found.text for found in install.diagnose(computer) if found.cure)


def lock(monkeypatch, path):
    """Windows refuses to replace or delete a file that Excel has open."""
    for method in ("replace", "unlink"):
        real = getattr(Path, method)

        def refusing(self, *target, real=real, **options):
            if path in (self, *target):
                raise PermissionError(13, "Access is denied")
            return real(self, *target, **options)

        monkeypatch.setattr(Path, method, refusing)


def test_install_and_uninstall_are_safe_to_repeat(computer):
    assert "add-in is missing" in faults(computer)
    said = install.install(computer)
    first = files(computer)
    assert set(first) == PLACES[computer.system]
    assert install.recorded_python(computer) == computer.python
    assert faults(computer) == ""
    assert (install.install(computer), files(computer)) == (said, first)
    other = install.addin_path(computer).with_name("PERSONAL.XLSB")
    other.touch()
    assert len(install.uninstall(computer)) == 2
    assert install.uninstall(computer) == []
    assert {Path(name).suffix for name in files(computer)} - {".applescript"} == {".XLSB"}


def test_windows_settings_are_as_vba_reads_them(computer_of, tmp_path):
    computer = computer_of(WINDOWS)
    computer = dataclasses.replace(computer, environ={"APPDATA": str(tmp_path / "roaming")})
    install.install(computer)
    expected = f'"INTERPRETER_WIN","{computer.python}"\r\n'.encode("cp1252")
    assert files(computer) == {".xltcc/xltcc.conf": expected}
    assert (tmp_path / "roaming/Microsoft/Excel/XLSTART/xltcc.xlam").is_file()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows may have a short name for it")
@pytest.mark.parametrize("folder", ["Łódź", "100%", "a$(b)"])
def test_a_path_that_excel_cannot_start_is_refused_before_anything_is_written(computer_of, folder):
    computer = computer_of(WINDOWS, folder)
    with pytest.raises(InputError, match=r"such as C:\\xltcc"):
        install.install(computer)
    assert not computer.home.exists()


def test_with_excel_running(computer, monkeypatch):
    install.install(computer)
    path = install.addin_path(computer)
    lock(monkeypatch, path)
    install.install(computer)  # nothing in the add-in has to change
    path.write_bytes(b"an older add-in")
    before = files(computer)
    for action in (install.install, install.uninstall):
        with pytest.raises(InputError, match="Close Excel"):
            action(computer)
    assert files(computer) == before


def test_doctor_knows_a_moved_interpreter_and_a_damaged_addin(computer):
    install.install(computer)
    computer.python.unlink()
    install.addin_path(computer).write_bytes(b"PK")
    assert "has moved" in faults(computer)
    assert "is damaged" in faults(computer)


def test_doctor_knows_an_addin_of_another_version(computer, monkeypatch):
    install.install(computer)
    monkeypatch.undo()
    monkeypatch.setattr(addin, "functions", dict)
    assert "another version of xltcc" in faults(computer)
    monkeypatch.setattr(metadata, "version", lambda name: "9.9")
    assert f"built for xlwings {XLWINGS}, not 9.9" in faults(computer)


def test_doctor_knows_the_store_editions_and_a_missing_dll(computer_of):
    computer = computer_of(WINDOWS)
    (computer.home / "AppData/Local/Packages/Microsoft.Office.Desktop_8wekyb3d8bbwe").mkdir(
        parents=True
    )
    (computer.python.parents[1] / "pyvenv.cfg").write_text(r"home = C:\Program Files\WindowsApps\P")
    (computer.python.parents[1] / f"xlwings64-{XLWINGS}.dll").unlink()
    said = " ".join(install.install(computer))
    for fault in (
        "Excel may be the Microsoft Store",
        "Python is the Microsoft Store",
        ".dll is not",
    ):
        assert fault in faults(computer)
        assert fault in said


def test_doctor_starts_the_interpreter(tmp_path, monkeypatch):
    assert findings.started(Path(sys.executable), findings.FUNCTIONS, "Install.").cure == ""
    (tmp_path / "numpy.py").write_text("raise ImportError('a broken numpy')")
    monkeypatch.setitem(os.environ, "PYTHONPATH", str(tmp_path))
    assert (
        "a broken numpy"
        in findings.started(Path(sys.executable), findings.FUNCTIONS, "Install.").text
    )


@pytest.mark.skipif(sys.platform == "win32", reason="needs a Python without pywin32")
def test_doctor_knows_that_the_server_cannot_start_without_pywin32(tmp_path):
    computer = Computer(WINDOWS, tmp_path, Path(sys.executable))
    install.install(computer)
    assert "pywin32" in faults(computer)


RULE = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"


@pytest.mark.parametrize(
    ("policy", "intune", "local", "blocked"),
    [
        ("1", "", "", True),
        ("", f"01443614-cd74-433a-b99e-2ecdc07bfc25=0|{RULE.lower()}=6", "", True),
        ("", "", "1", True),
        ("2", "", "1", False),
        ("", f"{RULE}=0|01443614-cd74-433a-b99e-2ecdc07bfc25=1", "", False),
    ],
)
def test_doctor_reads_defenders_rule_against_starting_programs(
    computer_of, policy, intune, local, blocked
):
    def registry(key, name):
        return {RULE: policy if "Policies" in key else local, "ASRRules": intune}.get(name, "")

    computer = dataclasses.replace(computer_of(WINDOWS), registry=registry)
    said = " ".join(install.install(computer))
    assert (RULE in faults(computer), "xltcc calc" in said) == (blocked, blocked)


def test_in_the_windows_folder_cures_name_the_file_to_click_and_older_programs_go(
    computer_of, tmp_path
):
    folder = tmp_path / "xltcc"
    kept = ["Install.cmd", "program-0000000b/python.exe", "program-notes/mine.xlsx"]
    for name in [*kept, "program-0000000a/python.exe"]:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()
    computer = dataclasses.replace(computer_of(WINDOWS), python=folder / kept[1])
    assert f"double-click Install in {folder}" in install.diagnose(computer)[0].cure
    install.install(computer)
    assert sorted(p.relative_to(folder).as_posix() for p in folder.rglob("*.*")) == kept


def test_there_is_no_excel_on_linux(tmp_path):
    with pytest.raises(InputError, match="--libreoffice"):
        install.install(Computer("linux", tmp_path, Path(sys.executable)))
