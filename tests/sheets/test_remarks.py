"""`calc` gives what was not checked, and what was typed in vain, beside every verdict."""

import openpyxl
import pytest

from tests.sheets.books import KEPT, built, saved
from xltcc.cells.examples import FRAME_FLOOR
from xltcc.cells.registry import functions
from xltcc.cli import report
from xltcc.sheets.calc.engine import calculate

RELEASED_FLOOR = KEPT / "floor_1.xlsx"


def left_out(table):
    return sum("NOT CHECKED" in row for row in table)


@pytest.mark.parametrize("formulas", [["UTILISATION"], ["CHECK"], ["CHECK", "UTILISATION"]])
def test_in_a_users_own_workbook(formulas):
    workbook = openpyxl.Workbook()
    for row in FRAME_FLOOR:
        workbook.active.append(list(row))
    for column, name in zip("ET", formulas, strict=False):
        workbook.active[f"{column}1"] = f"=TCC_{name}(A1:B{len(FRAME_FLOOR)})"
    calculation, count = calculate(saved(workbook)), left_out(functions()["TCC_CHECK"](FRAME_FLOOR))
    assert report.as_data(calculation)["not_checked"] == count > 0
    assert f"engineer: {count} of the checks" in report.as_text(calculation).splitlines()[-1]


@pytest.mark.slow
def test_a_released_template_says_what_todays_does():
    typed = {"K_ser": 20}
    old, new = calculate(RELEASED_FLOOR, typed), calculate(built("floor"), typed)
    assert new.remark == new.value("status")
    assert new.not_checked == left_out(new.table("checks"))
    [call] = [s for s in old.evaluation.calls.sites if s.function == "TCC_CHECK" and s.result]
    assert old.remark == functions()["TCC_REMARKS"](call.result)


def test_without_a_check_there_is_no_count():
    assert calculate(built("beam")).not_checked is None
