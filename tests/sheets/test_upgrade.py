"""Upgrading the kept workbooks of every released template."""

import datetime

import pytest

from tests.sheets.books import KEPT, named, opened, saved, user_file
from xltcc import InputError
from xltcc.cli import main
from xltcc.sheets import layout
from xltcc.sheets.calc.engine import calculate
from xltcc.sheets.calc.formulas import names_read
from xltcc.sheets.upgrade import upgrade

FLOOR = KEPT / "floor_1.xlsx"


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(KEPT.glob("*_1.xlsx")), ids=lambda path: path.stem)
def test_each_released_template(path):
    old = calculate(path, {"project": "=North", "checked_by": "AB", "revision": "007"})
    upgraded = upgrade(old)
    new = calculate(upgraded.data)
    assert (upgraded.same, upgraded.left_behind) == (True, [])
    assert (new.template, new.value(layout.FORMAT)) == (old.template, layout.FORMAT_VERSION)
    assert (new.verdict, new.utilisation) == (old.verdict, old.utilisation)
    for name in (entry.name for entry in old.book.names.values() if entry.name.startswith("in_")):
        assert new.value(name) == old.value(name), name


@pytest.mark.slow
def test_what_a_user_has_done_to_a_floor(tmp_path, capsys):
    workbook = opened(FLOOR.read_bytes())
    workbook.create_sheet("Build-up")["A1"] = 1.8
    typed = {
        "in_g_2": "='Build-up'!A1", "in_q": "=2+0.5", "in_h2": "=in_b2*2+40", "in_L": 5.5,
        "unit_L": "m", "in_RH": "60 %", "in_date": datetime.date(2026, 3, 4), "in_gamma_M": 1.3,
    }  # fmt: skip
    for name, value in typed.items():
        named(workbook, name).value = value
    named(workbook, "in_date").number_format = "dd.mm.yyyy"
    header, row = named(workbook, "loads")[:2]
    header[2].value, row[0].value, row[1].value, row[2].value = "x [m]", "point", 4, 2
    workbook["Floor"]["K12"] = "ask the architect"
    source = tmp_path / "old.xlsx"
    source.write_bytes(before := saved(workbook))
    for status in (0, 2):  # the second time, the new file is in the way
        with pytest.raises(SystemExit) as stopped:
            main(["upgrade", str(source)])
        assert stopped.value.code == status
    said, new = capsys.readouterr().out, calculate(tmp_path / "old-upgraded.xlsx")
    assert source.read_bytes() == before
    assert new.table("checks")[:20] == calculate(source).table("checks")[:20]
    lost = [line for line in said.splitlines() if line.startswith("Not carried")]
    assert len(lost) == 3
    for words in ("result is the same", "='Build-up'!A1; its value, 1.8", "sheet Build-up", "K12"):
        assert words in said
    formulas = [new.book.formulas.get(new.book.resolve(n)) for n in ("in_g_2", "in_q", "in_h2")]
    assert (formulas, new.value("in_date")) == ([None, "2+0.5", "in_b2*2+40"], "2026-03-04")


@pytest.mark.slow
def test_an_error_in_an_input_does_not_become_its_default():
    workbook = opened(FLOOR.read_bytes())
    named(workbook, "in_g_2").value = "=1/0"
    upgraded = upgrade(calculate(saved(workbook)))
    assert calculate(upgraded.data).verdict == "INPUT ERROR"
    assert "=1/0" in upgraded.report


@pytest.mark.slow
def test_a_result_that_was_typed_over_is_not_passed_off_as_the_same():
    workbook = opened(FLOOR.read_bytes())
    named(workbook, "utilisation").value = 0.5
    upgraded = upgrade(calculate(saved(workbook)))
    assert not upgraded.same
    assert upgraded.report.startswith("THE RESULT DIFFERS")


@pytest.mark.slow
def test_a_formula_does_not_follow_its_name_to_another_support():
    workbook = opened(FLOOR.read_bytes())
    typed = {"in_support_2": 0, "in_support_3": "=in_L", "in_g_2": "=in_support_3/4000"}
    for name, value in typed.items():
        named(workbook, name).value = value
    upgraded = upgrade(calculate(saved(workbook)))
    assert upgraded.same
    assert calculate(upgraded.data).value("in_g_2") == 6000 / 4000
    assert ["=in_support_3/4000" in text for text in upgraded.left_behind] == [True]


@pytest.mark.slow
def test_a_load_below_its_table_is_carried():
    workbook = opened(FLOOR.read_bytes())
    last = named(workbook, "loads")[-1]
    below = last[0].row + 1
    [heading] = [a for a in workbook["Floor"].merged_cells.ranges if a.min_row == below]
    workbook["Floor"].unmerge_cells(heading.coord)
    workbook["Floor"].cell(below, 1).value = None
    for cell, value in zip(last, ("point", 40, 3000), strict=False):
        cell.offset(1, 0).value = value
    upgraded = upgrade(calculate(saved(workbook)))
    new = calculate(upgraded.data)
    assert new.table("loads")[1][:3] == ["point", 40, 3000]
    assert (new.verdict, upgraded.same, upgraded.left_behind) == ("FAIL", False, [])


def test_a_users_own_workbook_needs_none():
    with pytest.raises(InputError, match="not made from a template"):
        upgrade(calculate(user_file()))


@pytest.mark.parametrize(
    ("formula", "read"),
    [
        ('MAX(1.5E-3,2)&"A1"', []),
        ("in_L/2+$B$4", ["in_L", "B"]),
        ("'My sheet'!A1", ["'My sheet'", "A1"]),
        ('INDIRECT("A1")', ["INDIRECT("]),
        ("SUM(3:4)", ["3:4"]),
    ],
)
def test_what_a_formula_reads(formula, read):
    assert names_read(formula) == read
