"""Calculate, Export values, Print to PDF and Repair formulas, against both Excels."""

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from tests.hosts.workbooks import active, empty, formulas
from tests.sheets.books import built as workbook
from tests.sheets.books import named
from xltcc.sheets.calc.engine import calculate

ELSEWHERE = r"'C:\Users\other\XLSTART\xltcc.xlam'!"
pytestmark = pytest.mark.slow


def test_calculate_and_export_use_unsaved_changes_and_leave_the_workbook_alone(desk):
    desk.cell("in_h1").value = 75
    before = desk.contents()
    wanted = calculate(workbook("beam"), {"h1": 75})
    assert "Saved" in desk.press("export_values", desk.folder / "copy.xlsx")
    assert desk.press("calculate") is None
    for copy in (openpyxl.load_workbook(desk.folder / "copy.xlsx"), active(desk)):
        assert formulas(copy) == []
        assert named(copy, "verdict").value == wanted.verdict
        for symbol, value in wanted.outputs().items():
            assert named(copy, f"out_{symbol}").value == pytest.approx(value)
    assert desk.contents() == before
    assert [*desk.folder.glob("snapshot*"), *desk.folder.glob("xltcc-*")] == []


def test_export_warns_of_bad_input(desk):
    desk.cell("in_L").value = 5
    assert desk.press("export_values", "no") is None
    assert "L is 5" in desk.asked[0]
    assert "L is 5" in desk.press("calculate")


def test_print_to_pdf_holds_results(stand_in):
    stand_in.wb.create_sheet("#2")["A1"] = "my second sheet"
    assert "Saved" in stand_in.press("print_pdf", stand_in.folder / "beam.pdf")
    printed = (stand_in.folder / "beam.pdf").read_text("utf-8").split("\n")
    assert {"%PDF", "CALCULATED", "my second sheet"} <= set(printed)
    assert "#VALUE!" not in printed
    assert list(stand_in.app.books) == [stand_in.book]
    assert [path.name for path in stand_in.folder.rglob("*.pdf")] == ["beam.pdf"]


def test_export_and_explain_take_excels_values_and_not_our_engines(model_with):
    desk = model_with(workbook("beam"))
    # Only an office program knows the workbook's name. open.xlsx has nine letters.
    name = 'MID(CELL("filename",A1),FIND("[",CELL("filename",A1))+1,9)'
    desk.range("in_h1").formula2 = f'=IF({name}="open.xlsx",75,0)'
    assert calculate(desk.active_file()).verdict == "INPUT ERROR"
    assert "Saved" in desk.press("export_values", desk.folder / "copy.xlsx")
    copy = openpyxl.load_workbook(desk.folder / "copy.xlsx")
    assert (named(copy, "in_h1").value, named(copy, "verdict").value, formulas(copy)) == (
        75,
        "CALCULATED",
        [],
    )
    desk.select(desk.range("verdict"))
    assert desk.press("explain").endswith("shows no error.")
    desk.range("in_h1").formula2 = f'=IF({name}="open.xlsx",-75,0)'
    assert "h1 is -75" in desk.press("explain")


def test_export_shows_no_result_that_excel_does_not_show(windows_with):
    desk = windows_with(workbook("floor"))
    desk.stop_server()
    assert "Saved" in desk.press("export_values", "yes", desk.folder / "copy.xlsx")
    assert "Excel did not get its result" in desk.asked[0]
    assert (
        named(openpyxl.load_workbook(desk.folder / "copy.xlsx"), "verdict").value == "INPUT ERROR"
    )


def test_export_calculates_first_if_calculation_is_manual(model_with):
    desk = model_with(workbook("floor"))
    assert desk.excel().read("verdict") == [["PASS"]]
    desk.app.calculation = "manual"
    desk.cell("in_L").value = 9000
    assert "Saved" in desk.press("export_values", desk.folder / "copy.xlsx")
    assert named(openpyxl.load_workbook(desk.folder / "copy.xlsx"), "verdict").value == "FAIL"


def test_repair_touches_only_formulas_that_call_xltcc(desk_with):
    blank = desk_with(empty())
    ws = blank.wb.active
    ws["A1"] = f'=2*{ELSEWHERE}TCC_NUMBER(1,"m")&"[1]!TCC_X("'
    ws["A2"] = "=SUM([1]Other!A1)"
    ws["A3"] = "=[1]!TCC_VERSION()"
    ws["A3"].data_type = "s"
    ws["B1"] = ArrayFormula("B1:B2", "=[1]!TCC_FIT(A1,1)")
    blank.book._legacy.add(("Sheet", "B1"))
    blank.wb.defined_names["v"] = DefinedName("v", attr_text=f"{ELSEWHERE}TCC_VERSION()")
    assert blank.press("repair") == "Entered 3 formulas again."
    assert [ws["A1"].value, ws["A2"].value, ws["A3"].value, ws["B1"].value.text] == [
        '=2*TCC_NUMBER(1,"m")&"[1]!TCC_X("',
        "=SUM([1]Other!A1)",
        "=[1]!TCC_VERSION()",
        "=TCC_FIT(A1,1)",
    ]
    assert blank.wb.defined_names["v"].attr_text == "TCC_VERSION()"
    ws.protection.sheet = True
    assert "refused 2, first Sheet!A1, Sheet!B1" in blank.press("repair")
