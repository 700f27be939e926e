"""New and Load example, against the stand-in for Excel and pyopenvba's model of it."""

import pytest

from tests.hosts.workbooks import WITH_INPUTS, a_number_input, active, formulas
from tests.sheets.books import built as workbook
from xltcc.sheets.calc.engine import calculate
from xltcc.sheets.calc.formulas import our_calls
from xltcc.sheets.templates import template, template_names
from xltcc.sheets.xlsx.addresses import Area, cell_ref

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", template_names())
def test_new_opens_the_template_and_enters_every_call_through_excel(blank, name):
    assert blank.press(f"new_{name}", blank.folder / "Café's floor") is None
    book = blank.app.books.active
    assert book.name == "Café's floor.xlsx"
    assert len(blank.entered()) == sum(bool(our_calls(f)) for f in formulas(active(blank))) > 0
    assert blank.excel().read("verdict")[0][0] == calculate(workbook(name)).value("verdict")
    assert calculate(blank.folder / book.name).problems == []


def test_new_asks_before_replacing_a_file_and_never_replaces_an_open_one(desk):
    path = desk.folder / "mine.xlsx"
    path.write_bytes(b"mine")
    assert desk.press("new_beam", False) is None
    assert desk.press("new_beam", path, "no") is None
    assert path.read_bytes() == b"mine"
    assert "is open" in desk.press("new_beam", desk.folder / "open.xlsx")
    assert "on this computer" in desk.press("new_beam", "https://example.invalid/a.xlsx")
    told = desk.press("new_beam", path, "yes")
    assert calculate(path).template == "beam"
    assert ("click Calculate" in told) if desk.mac else told is None


@pytest.mark.parametrize("name", WITH_INPUTS)
def test_load_example_gives_what_a_new_workbook_of_that_example_holds(windows_with, name):
    desk, chosen = windows_with(workbook(name)), template(name)
    case = chosen.examples[-1]
    desk.cell(a_number_input(name)[0]).value = "=1+1"
    desk.cell("in_project").value = "Mine"
    desk.book.sheets[0].range("Z99").value = "my note"
    before = desk.contents()
    answers = [str(len(chosen.examples))] * (len(chosen.examples) > 1)
    assert desk.press("load_example", *answers, "no") is None
    assert desk.contents() == before
    assert case.name in desk.press("load_example", *answers, "yes")
    inputs = set()
    for key, grid in chosen.inputs(case).items():
        cells = desk.range(key)
        assert cells.options(ndim=2, err_to_str=True).value == grid
        top, left, (rows, columns) = cells.row, cells.column, cells.shape
        area = Area(cells.sheet.name, top, left, top + rows - 1, left + columns - 1)
        inputs |= {(area.sheet, cell_ref(*place)) for place in area.places()}
    assert {place for place, _ in before.items() ^ desk.contents().items()} <= inputs


def test_load_example_needs_a_template(blank):
    assert "not made from a template" in blank.press("load_example")
    assert blank.told[0][1] == "critical"
