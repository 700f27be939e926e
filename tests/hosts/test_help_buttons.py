"""Explain, Functions, Self-test and About, against both Excels."""

import pytest

from tests.hosts.workbooks import active, empty, formulas
from xltcc import __version__
from xltcc.cells.registry import functions
from xltcc.hosts.excel import session
from xltcc.sheets.calc.formulas import our_calls

pytestmark = pytest.mark.slow


def test_explain_names_the_input_at_fault(desk):
    desk.cell("in_L").value = 5
    desk.select(desk.range("verdict"))
    told = desk.press("explain")
    assert f"{desk.cell('in_L').coordinate}: " in told
    assert "L is 5" in told


def test_explain_in_any_workbook(blank):
    sheet = blank.book.sheets[0]
    sheet.range("A1").value, sheet.range("A2").value = "five", "6 m"
    for address, formula in {
        "A3": "=1/0",
        "B1": '=TCC_NUMBER(A1,"mm")',
        "B2": '=TCC_NUMBER(A2,"kN")',
        "B3": "=2*B1",
    }.items():
        sheet.range(address).formula2 = formula

    def explained(address):
        blank.select(sheet.range(address))
        return blank.press("explain")

    assert explained("B1:B2") == "Sheet!A1: value is 'five'; expected a number"
    assert "five" in explained("B3")
    assert "five" not in explained("B2")
    assert explained("A1").startswith("Sheet!A1 shows no error, but elsewhere")
    sheet.range("A1").value, sheet.range("B2").value = 5, None
    assert "#DIV/0!" in explained("A3")
    assert explained("B1") == "Sheet!B1 shows no error."
    blank.stop_server()
    assert "Repair formulas" in explained("B1")
    assert "Repair formulas" in explained("B3")


def test_explain_needs_a_cell(stand_in):
    assert "Select a cell" in stand_in.press("explain")


def test_self_test_passes(desk):
    assert desk.press("self_test").startswith("Self-test passed")
    assert ("outside Excel" in desk.told[0][0]) == desk.mac


def test_self_test_does_not_pass_on_stored_results(blank):
    blank.stop_server()
    assert blank.press("self_test").startswith("Self-test failed: ")


def test_self_test_says_if_excel_refuses_a_formula(desk_with):
    desk = desk_with(empty())
    desk.stop_server()
    desk.app._failing_write = 3
    assert "could not be run" in desk.press("self_test")


def test_self_test_notices_that_a_new_file_is_dead_on_opening(model_with):
    desk = model_with(empty())
    desk.model.events = False
    told = desk.press("self_test")
    assert "written outside Excel does not calculate as it opens" in told
    assert desk.told[0][1] == "critical"


def test_self_test_notices_that_a_saved_file_is_dead_on_opening(model_with, monkeypatch):
    desk, reopen = model_with(empty()), session.Excel.reopen

    def dead(excel, path):
        desk.model.events = False
        reopen(excel, path)

    monkeypatch.setattr(session.Excel, "reopen", dead)
    assert "that Excel has saved does not calculate" in desk.press("self_test")


def test_functions_has_a_live_example_of_each(blank):
    for _ in range(2):  # Excel cannot open two files of one name
        assert blank.press("functions") is None
    live = formulas(active(blank))
    assert {call.name for formula in live for call in our_calls(formula)} == set(functions())


def test_about(blank):
    assert f"xltcc {__version__}" in blank.press("about")
