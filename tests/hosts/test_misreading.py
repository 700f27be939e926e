"""In real LibreOffice, no change to a template leaves a PASS that does not follow."""

import pytest

from tests.hosts.test_libreoffice import calc, computer, named, running  # noqa: F401
from tests.hosts.workbooks import WITH_INPUTS
from tests.sheets.books import KEPT
from tests.sheets.books import built as workbook
from xltcc.sheets.calc.engine import calculate
from xltcc.sheets.calc.landmarks import input_ranges
from xltcc.sheets.upgrade import upgrade

# ruff: noqa: F811
pytestmark = pytest.mark.slow
RELEASED_FLOOR = KEPT / "floor_1.xlsx"
HEAVY_LOAD = ["point", 60, 3000]


def own_ranges(name, calculation):
    """The sheets that templates share with the floor's are tried there only."""
    shared = {"Options", "Products", "Own annex"} if name != "floor" else set()
    shared |= {"Advanced", "Slab"} if name == "existing_floor" else set()
    return [area for area in input_ranges(calculation.evaluation) if area.sheet not in shared]


def typed(area, row, values):
    return area.sheet, row, list(enumerate(values, area.left))


@pytest.mark.parametrize("name", WITH_INPUTS)
def test_a_row_inserted_at_either_end_of_any_inputs_is_refused(calc, name, tmp_path):
    ours = calculate(workbook(name))
    ranges = own_ranges(name, ours)
    assert ranges
    for area in ranges:
        for row in (area.top, area.bottom + 1):
            rows = [typed(area, row, [7] * min(2, area.shape[1]))]
            sheets = calc(workbook(name), save=tmp_path / "saved.xlsx", insert_rows=rows)
            assert named_after(sheets, tmp_path, "verdict") == "INPUT ERROR", (area, row)
            assert "is not read" in named_after(sheets, tmp_path, "status")
            [problem] = calculate(tmp_path / "saved.xlsx").problems
            assert (problem.cell.sheet, problem.cell.top) == (area.sheet, row)


def named_after(sheets, folder, name):
    return named(sheets, calculate(folder / "saved.xlsx"), name)


@pytest.mark.parametrize("name", WITH_INPUTS)
def test_nonsense_inserted_within_any_inputs_is_refused(calc, name, tmp_path):
    """Left out are the tables that only Size and Study read."""
    ours = calculate(workbook(name))
    unread = [ours.book.resolve(table) for table in ("choices", "rates")]
    for area in (area for area in own_ranges(name, ours) if area not in unread):
        rows = [typed(area, area.bottom, ["no such thing"] * min(2, area.shape[1]))]
        sheets = calc(workbook(name), save=tmp_path / "saved.xlsx", insert_rows=rows)
        saved = calculate(tmp_path / "saved.xlsx")
        assert named(sheets, saved, "verdict") == saved.verdict == "INPUT ERROR", area


def test_a_load_inserted_within_the_table_counts_and_a_blank_row_is_harmless(calc):
    ours = calculate(workbook("floor"), {"loads": [["type", "value", "x"], HEAVY_LOAD]})
    loads = ours.book.resolve("loads")
    rows = [typed(loads, loads.bottom + 1, []), typed(loads, loads.bottom, HEAVY_LOAD)]
    sheets = calc(workbook("floor"), insert_rows=rows)
    assert named(sheets, ours, "verdict") == "FAIL"
    assert named(sheets, ours, "utilisation") == pytest.approx(ours.utilisation)


def test_calc_finds_such_a_row_in_a_released_workbook_and_saves_no_pass(calc, tmp_path):
    loads = calculate(RELEASED_FLOOR).book.resolve("loads")
    rows = [typed(loads, loads.bottom + 1, HEAVY_LOAD)]
    calc(RELEASED_FLOOR.read_bytes(), save=tmp_path / "saved.xlsx", insert_rows=rows)
    saved = calculate(tmp_path / "saved.xlsx")
    assert [problem.cell.first for problem in saved.problems] == [(loads.bottom + 1, loads.left)]
    assert calculate(saved.values_only()).value("verdict") == saved.verdict == "INPUT ERROR"


def test_upgrade_carries_the_rows_that_were_inserted_in_a_released_workbook(calc, tmp_path):
    book = calculate(RELEASED_FLOOR).book
    block, loads = book.resolve("floor"), book.resolve("loads")
    rows = [typed(loads, loads.top + 1, ["point", 1, 500 * (i + 1)]) for i in range(8)]
    rows += [
        typed(block, block.top + 3, [name, value])
        for name, value in (("k_old", 0.9), ("support", 0), ("support", 5800))
    ]
    calc(RELEASED_FLOOR.read_bytes(), save=tmp_path / "saved.xlsx", insert_rows=rows)
    upgraded = upgrade(calculate(tmp_path / "saved.xlsx"))
    new = calculate(upgraded.data)
    assert (upgraded.same, upgraded.left_behind, new.problems) == (True, [], [])
    assert (new.value("in_k_old"), len(new.table("loads"))) == (0.9, 9)
    assert {new.value("in_support_1"), new.value("in_support_2")} == {0, 5800}


def test_a_remark_or_a_sum_of_the_users_there_is_left_alone(calc, tmp_path):
    book = calculate(RELEASED_FLOOR).book
    loads, g_2 = book.resolve("loads"), book.resolve("in_g_2")
    row = loads.bottom + 1
    rows = [typed(loads, row, ["screed", 1.2]), typed(loads, row + 1, ["as agreed on site"])]
    enter = [(g_2.sheet, g_2.ref, f"=C{row}")]
    calc(RELEASED_FLOOR.read_bytes(), save=tmp_path / "saved.xlsx", insert_rows=rows, enter=enter)
    assert calculate(tmp_path / "saved.xlsx").problems == []


@pytest.mark.parametrize("value", [-60, ""])
def test_the_status_line_gives_the_cell(calc, value):
    ours = calculate(workbook("floor"))
    status = named(calc(workbook("floor"), {"in_h1": value}), ours, "status")
    assert status.startswith(f"Cell {ours.book.resolve('in_h1').ref}, floor: h1 is")
    assert "of the range" not in status


@pytest.mark.parametrize("through_a_formula", [False, True])
def test_a_data_table_does_not_repeat_the_verdict(calc, through_a_formula):
    ours = calculate(workbook("floor"))
    span, verdict, status = (ours.book.resolve(name) for name in ("in_L", "verdict", "status"))
    cells = {"K1": "6000", "K2": "12000"}
    if through_a_formula:
        cells[span.ref] = "=K1"
    varied = "K1" if through_a_formula else span.ref
    cells["L1"] = f"=MULTIPLE.OPERATIONS({verdict.ref};{varied};K2)"
    cells["L3"] = f"=MULTIPLE.OPERATIONS({ours.book.resolve('utilisation').ref};{varied};K2)"
    cells["L2"] = f"=MULTIPLE.OPERATIONS({status.ref};{varied};K2)"
    sheets = calc(workbook("floor"), enter=[(span.sheet, *entry) for entry in cells.items()])
    outcome, message, utilisation = (row[11] for row in sheets[span.sheet][:3])
    if through_a_formula:
        longer = calculate(workbook("floor"), {"L": 12000})
        assert (outcome, utilisation) == ("FAIL", pytest.approx(longer.utilisation))
    else:
        assert (outcome, utilisation) == ("INPUT ERROR", None)
        assert "Multiple Operations" in message
    assert named(sheets, ours, "verdict") == ours.verdict


def test_without_the_functions_a_live_file_does_not_open_as_a_pass(computer, tmp_path):
    ours = calculate(workbook("floor"))
    with running(computer, tmp_path / "bare", tmp_path) as bare:
        for data in (workbook("floor"), ours.stored()):
            sheets = bare(data)
            assert named(sheets, ours, "verdict") == "INPUT ERROR"
            assert "install the add-in" in named(sheets, ours, "status")
            assert not [row for row in sheets["Checks"] if "PASS" in row]
        frozen = bare(ours.values_only())
    assert named(frozen, ours, "verdict") == "PASS"
    assert all("VALUES ONLY" in frozen[name][0][0] for name in frozen if name != "xltcc")
