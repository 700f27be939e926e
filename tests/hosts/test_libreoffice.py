"""The functions in real LibreOffice, each test with a profile that is not the user's."""

import io
import json
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import openpyxl
import pytest

from tests.hosts.workbooks import WITH_INPUTS, a_number_input
from tests.sheets.books import built as workbook
from xltcc import InputError
from xltcc.hosts.libreoffice import install, worker
from xltcc.hosts.settings import MAC, WINDOWS, Computer
from xltcc.sheets import layout
from xltcc.sheets.calc.engine import CellError, calculate
from xltcc.sheets.templates import template_names

SYSTEM_PYTHON = "/usr/bin/python3"
# With a virtual environment first on the PATH, LibreOffice's Python loads the wrong library.
DESKTOP = {**os.environ, "PATH": os.defpath}


@pytest.fixture(scope="module")
def computer(tmp_path_factory):
    home = tmp_path_factory.mktemp("home") / "Büro Süd"
    computer = Computer("linux", home, Path(sys.executable))
    has_uno = Path(SYSTEM_PYTHON).exists() and not subprocess.call(
        [SYSTEM_PYTHON, "-c", "import uno"], env=DESKTOP
    )
    if not (install.program(computer) and has_uno):
        reason = "needs libreoffice-calc, libreoffice-script-provider-python and python3-uno"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    return computer


@pytest.fixture
def profile(computer, tmp_path):
    install.install(computer, tmp_path / "profile")
    return tmp_path / "profile"


@contextmanager
def running(computer, profile, folder):
    driver = Path(__file__).with_name("calc_driver.py")
    command = [SYSTEM_PYTHON, "-I", driver, install.program(computer), profile.as_uri()]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, env=DESKTOP, cwd=folder, text=True, **pipes) as process:

        def recalculated(data, changes=None, save="", insert_above=(), **more):
            (folder / "book.xlsx").write_bytes(data)
            job = {"path": str(folder / "book.xlsx"), "set": changes or {}, "save": str(save)}
            job |= {"insert_above": insert_above, **more}
            print(json.dumps(job), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        yield recalculated


@pytest.fixture(scope="module")
def calc(computer, tmp_path_factory):
    profile, folder = install.default_profile(computer), tmp_path_factory.mktemp("received")
    install.install(computer, profile)
    # Beside the workbook and in the current folder, and it must not be taken for the real one.
    (folder / "numpy.py").write_text("raise SystemExit")
    with running(computer, profile, folder) as recalculated:
        yield recalculated


def named(sheets, calculation, name):
    area = calculation.book.resolve(name)
    return sheets[area.sheet][area.top - 1][area.left - 1]


def assert_agrees(sheets, calculation):
    compared = 0
    for area in calculation.evaluation.results.values():
        if area.sheet != layout.WORKING_SHEET:
            for row, column in area.places():
                ours = calculation.at(area.sheet, row, column)
                ours = None if isinstance(ours, CellError) else "" if ours is None else ours
                theirs = sheets[area.sheet][row - 1][column - 1]
                if isinstance(ours, float):
                    ours = pytest.approx(ours, rel=1e-9, abs=1e-9)
                assert theirs == ours, (area, row, column)
                compared += 1
    assert compared > 10


def formulas(*cells):
    book = openpyxl.Workbook()
    for row in cells:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("name", template_names())
def test_each_template_agrees_with_calc_after_a_change(calc, name, tmp_path):
    changes = {}
    if name in WITH_INPUTS:
        key, value = a_number_input(name)
        changes = {key: value * 1.05}
    ours = calculate(workbook(name), changes)
    assert ours.problems == []
    assert_agrees(calc(workbook(name), changes, tmp_path / "saved.xlsx"), ours)
    saved = calculate(tmp_path / "saved.xlsx")
    assert (saved.verdict, saved.problems) == (ours.verdict, [])
    assert saved.outputs() == pytest.approx(ours.outputs())


@pytest.mark.parametrize("name", WITH_INPUTS)
def test_bad_input_is_explained_on_the_sheet(calc, name):
    changes = {a_number_input(name)[0]: "five"}
    sheets, ours = calc(workbook(name), changes), calculate(workbook(name), changes)
    assert named(sheets, ours, "verdict") == "INPUT ERROR"
    assert "'five'" in named(sheets, ours, "status")


def test_rows_inserted_in_a_block_and_above_a_table(calc, tmp_path):
    calc(workbook("floor"), {"in_h2": 320}, tmp_path / "saved.xlsx", ["in_h1", "loads"])
    saved, ours = calculate(tmp_path / "saved.xlsx"), calculate(workbook("floor"), {"h2": 320})
    assert saved.book.resolve("in_h2").top == ours.book.resolve("in_h2").top + 2
    assert (saved.verdict, saved.utilisation) == ("PASS", pytest.approx(ours.utilisation))


def test_the_self_test_passes(calc):
    ours = calculate(workbook("self_test"))
    assert named(calc(workbook("self_test")), ours, "verdict") == ours.verdict == "PASS"


def test_blanks_errors_and_skipped_arguments(calc):
    sheets = calc(
        formulas(
            ['=TCC_NUMBER("2,5 m","mm")', '=TCC_NUMBER(7,"mm",Z1)', '=TCC_NUMBER(7,,"-")'],
            ['=TCC_NUMBER(Z1,"mm")', '=TCC_NUMBER(7,"mm",NA())', "=MAX(A1,A2)"],
        )
    )
    assert sheets["Sheet"] == [[2500, 7, 7], [None, None, None]]


def test_without_the_interpreter_nothing_passes(computer, profile, tmp_path):
    install.install(Computer("linux", computer.home, tmp_path / "gone"), profile)
    assert "has moved" in install.diagnose(profile)[1].text
    with running(computer, profile, tmp_path) as calc:
        assert calc(formulas(["=TCC_NUMBER(1)", "=MAX(A1,0)"]))["Sheet"] == [[None, None]]
        ours = calculate(workbook("self_test"))
        assert named(calc(workbook("self_test")), ours, "verdict") == "INPUT ERROR"
        with pytest.raises(InputError, match="Close LibreOffice"):
            install.install(computer, profile)


def test_install_twice_and_uninstall_keep_the_users_macros_and_options(computer, profile):
    def contents():
        return {path: path.read_bytes() for path in profile.rglob("*") if path.is_file()}

    install.uninstall(profile)
    options = profile / "user/registrymodifications.xcu"
    prompt = install._ALWAYS.replace(">0<", ">2<") + "</oor:items>"
    options.write_text(options.read_text("utf-8").replace("</oor:items>", prompt), "utf-8")
    before = contents()
    assert "not installed" in install.diagnose(profile)[0].text
    install.install(computer, profile)
    installed = contents()
    install.install(computer, profile)
    assert contents() == installed
    assert b'"Module1"' in installed[profile / "user/basic/Standard/script.xlb"]
    assert [found.cure for found in install.diagnose(profile)] == ["", ""]
    (profile / "user/basic/Standard/xltcc.xba").write_text("older")
    assert "another version" in install.diagnose(profile)[0].text
    install.uninstall(profile)
    assert contents() == before
    assert install.uninstall(profile) == []


@pytest.mark.parametrize(
    ("system", "folder"),
    [
        (WINDOWS, "AppData/Roaming/LibreOffice/4"),
        (MAC, "Library/Application Support/LibreOffice/4"),
        ("linux", ".config/libreoffice/4"),
    ],
)
def test_where_the_profile_is(tmp_path, system, folder):
    assert install.default_profile(Computer(system, tmp_path, Path())) == tmp_path / folder


def test_without_libreoffice_the_installer_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(install, "program", lambda computer: None)
    with pytest.raises(InputError, match="LibreOffice was not found"):
        install.install(Computer("linux", tmp_path, Path()), tmp_path)


@pytest.mark.parametrize("line", [b"", b"[]", b'["print", []]', b'["TCC_NUMBER", [NaN]]'])
def test_the_worker_answers_nonsense_with_an_error(line):
    assert worker.answer(line) == "null"
