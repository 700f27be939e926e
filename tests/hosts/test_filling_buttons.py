"""Upgrade and Floor sheet, and Load example in a released workbook, against the stand-in."""

import pytest

from tests.sheets.books import KEPT
from tests.sheets.books import built as workbook
from xltcc.sheets.calc.engine import calculate

pytestmark = pytest.mark.slow


def test_upgrade_opens_a_new_file_with_the_unsaved_inputs(desk_with):
    desk = desk_with((KEPT / "slab_1.xlsx").read_bytes())
    desk.cell("in_h1").value = 110
    before = desk.contents()
    assert "The result is the same" in desk.press("upgrade", desk.folder / "new.xlsx")
    new = calculate(desk.folder / "new.xlsx")
    assert (new.value("in_h1"), new.value("xltcc_format"), desk.contents()) == (110, 2, before)
    assert desk.app.books.active.name == "new.xlsx"


@pytest.mark.parametrize("table", ["schedule", "floors", None])
def test_floor_sheet_takes_the_selected_row_or_asks(desk_with, table):
    desk = desk_with(workbook("schedule"), mac=True)
    desk.select(table and desk.range(table)[2, 1])
    desk.press("floor_sheet", *([] if table else ["Corridor"]), desk.folder / "one.xlsx")
    sheet = calculate(desk.folder / "one.xlsx")
    assert [sheet.value(name) for name in ("in_member", "in_L", "in_h1")] == ["Corridor", 3600, 80]


@pytest.mark.parametrize(
    ("name", "example"), [("floor", "Manaridis office"), ("beam", "Huber & Deix A")]
)
def test_load_example_in_a_workbook_that_lacks_todays_tables(desk_with, name, example):
    desk = desk_with((KEPT / f"{name}_1.xlsx").read_bytes(), mac=True)
    assert desk.press("load_example", example, "yes").startswith(f"Loaded {example}")
