"""xltcc addin, install, uninstall and doctor."""

import sys
from pathlib import Path

import pytest

from xltcc.cli import main
from xltcc.hosts.settings import MAC, Computer


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    def run(*arguments, system=MAC):
        monkeypatch.setattr(
            Computer, "this", lambda: Computer(system, tmp_path, Path(sys.executable))
        )
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        return stopped.value.code, "".join(capsys.readouterr())

    return run


def test_addin(run, tmp_path, xlam):
    assert run("addin", tmp_path / "xltcc.xlam")[0] == 0
    assert (tmp_path / "xltcc.xlam").read_bytes() == xlam.read_bytes()
    status, said = run("addin", tmp_path / "floor.xlsx")
    assert (status, "must end in .xlam" in said) == (2, True)


def test_from_install_to_uninstall(run):
    for command, status, words in [
        ("doctor", 1, "FAULT  The add-in is missing"),
        ("install", 0, "Calculate button"),
        ("doctor", 0, "ok     The interpreter runs xltcc"),
        ("uninstall", 0, "Removed"),
        ("uninstall", 0, "Nothing was installed"),
    ]:
        found, said = run(command)
        assert (found, words in said) == (status, True), said


@pytest.mark.parametrize(("command", "status"), [("install", 2), ("doctor", 1)])
def test_linux_is_pointed_to_libreoffice(run, command, status):
    found, said = run(command, system="linux")
    assert (found, "xltcc install --libreoffice" in said) == (status, True)
