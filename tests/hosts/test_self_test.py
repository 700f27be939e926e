"""The self-test and the reference sheet, which are made from the functions' examples."""

import dataclasses

import pytest

from tests.sheets.books import built as workbook
from xltcc import InputError
from xltcc.cells.registry import functions
from xltcc.sheets.calc.engine import calculate

pytestmark = pytest.mark.slow


def test_every_function_is_tested_and_agrees():
    calculation = calculate(workbook("self_test"))
    rows = {row[0]: row for row in calculation.table("tests")[1:]}
    assert set(functions()) <= set(rows)
    assert [name for name, row in rows.items() if row[5] != "PASS"] == []
    assert calculation.verdict == "PASS"


def refuse(*args):
    raise InputError("broken")


@pytest.mark.parametrize("broken", [lambda *args: 0.0, lambda *args: "0.237", refuse])
def test_one_wrong_result_fails_it(monkeypatch, broken):
    data = workbook("self_test")
    gamma = dataclasses.replace(functions()["TCC_GAMMA"], compute=broken)
    monkeypatch.setitem(functions(), "TCC_GAMMA", gamma)
    calculation = calculate(data)
    assert calculation.value("verdict") == "FAIL"
    assert calculation.value("governing").endswith("first to fail: TCC_GAMMA")
    assert calculation.verdict != "PASS"


def test_the_reference_sheet_claims_no_verdict_of_its_examples():
    calculation = calculate(workbook("functions"))
    assert (calculation.verdict, calculation.problems) == ("CALCULATED", [])
