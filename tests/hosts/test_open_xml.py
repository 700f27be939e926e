"""The files that we write, judged by Microsoft's Open XML SDK. .ci/run installs its wrapper."""

import json
import os
import shutil
import subprocess

import pytest

from tests.sheets.books import built as workbook
from xltcc.cli import main
from xltcc.sheets.saved import Saved, without_results
from xltcc.sheets.templates import template_names
from xltcc.sheets.xlsx.package import read_parts, zipped

pytestmark = pytest.mark.slow


@pytest.fixture
def errors(tmp_path):
    if not (validator := shutil.which("ooxml-validator")):
        reason = "needs ooxml-validator on the PATH: see .ci/run"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)

    def errors(data, name="checked.xlsx"):
        (tmp_path / name).write_bytes(data)
        done = subprocess.run([validator, tmp_path / name], capture_output=True, text=True)
        assert done.returncode in (0, 1), done.stderr
        return json.loads(done.stdout)["errors"]

    return errors


def test_the_addin(errors, xlam):
    assert errors(xlam.read_bytes(), "xltcc.xlam") == []


def test_the_validator_notices_a_wrong_ribbon_relationship(errors, xlam):
    parts = read_parts(xlam)
    parts["_rels/.rels"] = parts["_rels/.rels"].replace(
        b"2006/relationships/ui", b"2007/relationships/ui"
    )
    assert errors(zipped(parts), "xltcc.xlam")


@pytest.mark.parametrize("name", template_names())
def test_a_template_and_what_calc_writes_from_it(errors, tmp_path, name):
    source, out = tmp_path / "source.xlsx", tmp_path / "out.xlsx"
    source.write_bytes(workbook(name))
    assert errors(workbook(name)) == []
    for options in ([], ["--values"]):
        out.unlink(missing_ok=True)
        with pytest.raises(SystemExit):
            main(["calc", str(source), "--set", "project=Süd & <Nord>", "-o", str(out), *options])
        assert errors(out.read_bytes()) == [], options


def test_what_export_and_self_test_write(errors):
    assert errors(Saved(workbook("floor")).values_only()) == []
    assert errors(without_results(workbook("self_test"))) == []
