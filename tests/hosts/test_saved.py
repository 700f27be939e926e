"""Reading the results that an office program saved."""

import io

import openpyxl
import pytest
import xlsxwriter

from tests.sheets.books import KEPT, named, opened
from xltcc.sheets.saved import UNREACHED, Saved, without_results
from xltcc.sheets.xlsx.package import read_parts, zipped
from xltcc.sheets.xlsx.workbook import Workbook
from xltcc.sheets.xlsx.worksheet import NewCell


def saved_with(*formulas, **inputs):
    """Formulas down column B, each with the result that it is saved with."""
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet("S")
        for address, value in inputs.items():
            sheet.write(address, value)
        for row, (formula, result) in enumerate(formulas):
            sheet.write_formula(row, 1, formula, None, result)
        sheet.write_dynamic_array_formula("D1:D3", "=OTHER_ADDIN()", None, 1.5)
        sheet.write("D2", "Träger")
        sheet.write_rich_string("D3", "a ", book.add_format({"bold": True}), "b")
    return file.getvalue()


def column(data, letter, **options):
    return [cell.value for cell in openpyxl.load_workbook(io.BytesIO(data), **options)["S"][letter]]


def test_the_copy_holds_the_saved_results_whatever_our_engine_would_give():
    results = [3, 0.1 + 0.7, "=a & <b>", True, "#N/A"]
    saved = Saved(saved_with(*(("=1+1", result) for result in results)))
    assert column(saved.values_only(), "B") == results
    assert column(saved.values_only(), "D")[:3] == [1.5, "Träger", "a b"]
    assert saved.problems == []


def test_an_escaped_character_is_not_escaped_again():
    parts = read_parts(saved_with(('="a"', "MARK")))
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet] = parts[sheet].replace(b"MARK", b"a_x000D_b")
    assert next(iter(Saved(zipped(parts)).results.values())) == "a\rb"


def test_a_reason_comes_from_the_saved_value_of_an_input():
    data = saved_with(("=OTHER_ADDIN()", "five"), ('=TCC_NUMBER(B1,"mm")', "#VALUE!"))
    assert [*map(str, Saved(data).problems)] == ["S!B1: value is 'five'; expected a number"]


def test_a_failed_call_with_good_inputs_did_not_reach_xltcc():
    data = saved_with(*[('=TCC_NUMBER(A1,"mm")', "#NAME?")] * 2, A1="5 m")
    assert [*map(str, Saved(data).problems)] == [f"S!B1: {UNREACHED}"]
    assert column(Saved(data).values_only(), "B")[:2] == ["#NAME?"] * 2


def test_without_results_the_formulas_and_inputs_stay():
    data = without_results(saved_with(("=A1+1", 8), A1=7))
    assert set(Saved(data).results.values()) == {None}
    assert (column(data, "A")[0], column(data, "B")[0]) == (7, "=A1+1")
    assert b'cm="1"' in read_parts(data)["xl/worksheets/sheet1.xml"]


@pytest.mark.slow
def test_the_copy_of_an_old_workbook_does_not_pass_with_a_row_that_nothing_reads():
    parts = read_parts(KEPT / "floor_1.xlsx")
    book = Workbook(zipped(parts))
    assert Saved(zipped(parts)).problems == []
    loads = book.resolve("loads")
    post = {
        (loads.bottom + 1, loads.left + j): NewCell(value)
        for j, value in enumerate(["point", 90.0, 3000.0])
    }
    post[loads.bottom + 1, 1] = NewCell()  # the row is no longer the next table's heading
    sheet = book.sheets[loads.sheet]
    saved = Saved(zipped(parts | {sheet.path: sheet.rewritten(post)}))
    assert saved.results[book.resolve("verdict")] == "PASS"
    assert "is not read" in saved.problems[0].message
    for copy in (saved.values_only(), saved.printable()):
        assert named(opened(copy), "verdict").value == "INPUT ERROR"
