"""What the add-in's VBA does as a workbook opens, in pyopenvba's model of Excel."""

import io
import re

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import VBAErrorValue

from tests.hosts.model import Excel
from tests.sheets.books import built as workbook
from xltcc.sheets.calc.engine import calculate
from xltcc.sheets.calc.formulas import our_calls, strip_prefixes
from xltcc.sheets.templates import template_names
from xltcc.sheets.xlsx.package import read_parts, zipped
from xltcc.sheets.xlsx.workbook import Workbook

pytestmark = pytest.mark.slow
ELSEWHERE = r"'C:\Users\O''Brien (2)\XLSTART\xltcc.xlam'!"
FIVE_METRES = 'TCC_NUMBER("5 m","mm")'


@pytest.fixture
def excel(built, monkeypatch):
    return Excel(built, monkeypatch)


@pytest.fixture
def opened(excel, tmp_path):
    def opened(data):
        (tmp_path / "book.xlsx").write_bytes(data)
        return excel.open(tmp_path / "book.xlsx")

    return opened


def sheet_with(change=None, **cells):
    book = openpyxl.Workbook()
    for address, content in cells.items():
        book.active[address] = content
    if change:
        change(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


def shown(excel, reference, member="Value"):
    return excel.excel.evaluate(f'Range("{reference}").{member}')


def from_a_colleague(data):
    """Each call with the path of another user's add-in."""
    parts, path = read_parts(data), r"'C:\\Users\\other\\xltcc.xlam'!"
    for name in filter(re.compile(r"xl/worksheets/\w+\.xml").fullmatch, parts):
        parts[name] = re.sub(r"(?=(TCC|STC)_\w+\()", path, parts[name].decode()).encode()
    return zipped(parts)


@pytest.mark.parametrize("name", sorted(set(template_names()) - {"functions"}))
def test_a_new_workbook_calculates_and_nothing_is_asked(excel, opened, name):
    book = opened(workbook(name))
    assert shown(excel, "verdict") == calculate(workbook(name)).value("verdict") != "INPUT ERROR"
    calling = [text for text in Workbook(workbook(name)).formulas.values() if our_calls(text)]
    assert len(excel.entered) == len(calling)
    assert (excel.excel.dialogs, excel.system.commands, book.saved) == ([], [], True)
    assert excel.excel.evaluate("Application.Calculation") == -4105  # automatic
    assert excel.excel.evaluate("Application.EnableEvents") is True


def test_without_the_handler_it_would_not(excel, opened):
    excel.events = False
    opened(workbook("floor"))
    assert shown(excel, "verdict") == "INPUT ERROR"


def test_a_colleagues_workbook_calculates_and_follows_its_inputs(excel, opened):
    opened(from_a_colleague(workbook("floor")))
    assert shown(excel, "verdict") == "PASS"
    excel.excel.sheet().set_value("in_L", 9000)
    assert (shown(excel, "verdict"), excel.excel.dialogs) == ("FAIL", [])


def test_a_workbook_that_is_bound_already_is_left_alone(excel, opened):
    excel.linked.add("book.xlsx")
    opened(workbook("floor"))
    assert (shown(excel, "verdict"), excel.entered, excel.excel.dialogs) == ("PASS", [], [])


def test_a_sheet_from_a_colleague_is_mended_in_a_bound_workbook(excel, opened):
    excel.linked.add("book.xlsx")
    opened(sheet_with(A1=f"={FIVE_METRES}", A2=f"=IFERROR({ELSEWHERE}{FIVE_METRES},0)"))
    assert shown(excel, "A2") == 5000


def test_other_workbooks_are_not_touched(excel, opened, monkeypatch):
    def as_text(book):
        book.active["A4"].data_type = "s"
        book.create_sheet("Empty")

    monkeypatch.delitem(type(excel.application)._vba_members, "calculation")
    cells = {"A1": "=STC_OTHER(1)", "A2": '="TCC_VERSION()"', "A3": "=MY_TCC_VERSION()"}
    book = opened(sheet_with(as_text, **cells, A4="=TCC_VERSION()", A5="=1/0"))
    assert (excel.entered, excel.excel.dialogs, book.saved) == ([], [], True)


def test_only_our_formulas_names_and_arrays_are_entered(excel, opened):
    def named(book):
        book.defined_names["span"] = DefinedName("span", attr_text=ELSEWHERE + FIVE_METRES)

    array = ArrayFormula("B1:B2", f'={ELSEWHERE}TCC_FIT({{"x";7}},1)')
    opened(sheet_with(named, A1=f"=2*{ELSEWHERE}{FIVE_METRES}", A2="=A1+1", B1=array))
    assert [shown(excel, cell) for cell in ("A1", "A2", "B2")] == [10_000, 10_001, 7]
    assert shown(excel, "B2", "CurrentArray.Address") == "$B$1:$B$2"
    assert excel.excel.evaluate('Names("span").RefersTo') == f"={FIVE_METRES}"
    assert sorted(place[2:] for place in excel.entered) == [(1, 1), (1, 2)]


def test_nothing_happens_until_protected_view_has_closed(excel, opened):
    excel.events, excel.protected_views = False, 1
    book = opened(sheet_with(A1=f"={FIVE_METRES}"))
    excel.run("Host_WorkbookOpen", book)
    assert (excel.entered, excel.excel.dialogs) == ([], [])
    excel.protected_views = 0
    for _ in range(2):
        excel.run("Host_WorkbookActivate", book)
    assert (shown(excel, "A1"), len(excel.entered)) == (5000, 1)


def test_a_workbook_that_opened_before_the_addin_is_mended(excel, opened, built):
    excel.events = False
    opened(sheet_with(A1=f"={FIVE_METRES}"))
    excel.give(MacroOptions=lambda Macro, Description, Category, ArgumentDescriptions: None)
    excel.give(excel.addin, IsAddin=lambda hidden: False)
    excel.run("Workbook_Open")
    assert shown(excel, "A1") == 5000
    assert "Private WithEvents Host As Application" in built["ThisWorkbook"]


def test_a_protected_sheet_is_named_and_the_others_are_mended(excel, opened):
    def protected(book):
        book.active.protection.sheet = True
        book.create_sheet("Free")["A1"] = f"={FIVE_METRES}"

    opened(sheet_with(protected, C3=f"={FIVE_METRES}"))
    [(_, told, *_)] = excel.excel.dialogs
    assert "Sheet!C3" in told
    assert (shown(excel, "C3"), shown(excel, "Free!A1")) == (VBAErrorValue(2029), 5000)


def test_an_excel_without_formula2_is_told_which_version_it_needs(excel, opened):
    def missing():
        raise VBARuntimeError(438, "Object doesn't support this property or method")

    excel.give(excel.range("A1"), Formula2=missing)
    opened(sheet_with(A1=f"={FIVE_METRES}"))
    [(_, told, *_)] = excel.excel.dialogs
    assert "needs Excel 2021 or Microsoft 365" in told


@pytest.mark.parametrize(
    ("formula", "bare"),
    [
        (f"={ELSEWHERE}TCC_VERSION()", "=TCC_VERSION()"),
        ("=1+[1]!tcc_fit(xltcc.xlam!TCC_CHECK(a),3)", "=1+TCC_FIT(TCC_CHECK(a),3)"),
        ("=_xludf.TCC_VERSION()&_xll.TCC_VERSION()", "=TCC_VERSION()&TCC_VERSION()"),
        ('="a ""[1]!TCC_FIT("" b"&[2]!TCC_VERSION()', '="a ""[1]!TCC_FIT("" b"&TCC_VERSION()'),
        ("=TCC_CHECK('TCC_FIT(1)'!A1,[1]Other!B2)", "=TCC_CHECK('TCC_FIT(1)'!A1,[1]Other!B2)"),
        ("=T[[#All],['#]]+Büro.xlam!TCC_VERSION()", "=T[[#All],['#]]+TCC_VERSION()"),
        ('=[1]!TCC_VERSION()&"open', '=TCC_VERSION()&"open'),
    ],
)
def test_the_vba_takes_off_what_repair_takes_off(excel, formula, bare):
    assert excel.run("TccBare", formula) == strip_prefixes(formula) == bare
    assert excel.run("TccCallsOurs", formula) is True
