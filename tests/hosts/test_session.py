"""What every button relies on: dialogs, filling cells, adding a sheet, and reporting trouble."""

import io
import sys
from types import SimpleNamespace

import pytest
import xlsxwriter
import xlwings
from openpyxl.workbook.defined_name import DefinedName

from tests.hosts.workbooks import empty
from xltcc import InputError, __version__
from xltcc.cells.inputs.common import L
from xltcc.hosts.excel import ribbon, session
from xltcc.sheets.templates import template

pytestmark = pytest.mark.slow


def test_fill_keeps_text_as_text_and_asks_only_before_replacing(stand_in):
    stand_in.cell("in_t").value = None
    stand_in.excel().fill({"in_t": "=1+1", "in_made_by": "=2+2"})
    assert [(c.value, c.data_type) for c in map(stand_in.cell, ["in_t", "in_made_by"])] == [
        ("=1+1", "s"),
        ("=2+2", "s"),
    ]
    assert stand_in.app._calculated == 1
    stand_in.excel().fill({"in_L": 6000}, ask=False)
    assert stand_in.excel().read("in_L") == [[6000]]
    assert stand_in.asked == []


@pytest.mark.parametrize("failure", [RuntimeError("Excel is busy"), KeyboardInterrupt()])
def test_a_failed_fill_puts_everything_back(stand_in, failure):
    stand_in.cell("in_L").value, stand_in.cell("in_b1").value = "=2*3000", "0,9 m"
    before = stand_in.contents()
    stand_in.app._failing_write, stand_in.app._failure = stand_in.app._writes + 4, failure
    with pytest.raises(type(failure)):
        stand_in.excel("yes").fill({"in_L": 1, "in_b1": 2, "in_h1": 3, "in_h2": 4})
    assert stand_in.contents() == before
    assert (stand_in.app.calculation, stand_in.app.screen_updating) == ("automatic", True)


def test_fill_changes_nothing_if_a_name_is_gone_or_a_table_does_not_fit(desk):
    before = desk.contents()
    next(name for name in desk.book.names if name.name == "in_h1").refers_to = "=#REF!"
    with pytest.raises(InputError, match="no cell named in_h1"):
        desk.excel().fill({"in_L": 1, "in_h1": 2})
    with pytest.raises(InputError, match="Nothing was changed"):
        desk.excel().fill({"in_L": 1, "in_h2": [[1], [2]]})
    assert desk.contents() == before


def test_the_active_sheets_own_names_come_first(stand_in):
    ws = stand_in.wb.create_sheet("My copy")
    ws.defined_names["in_L"] = DefinedName("in_L", attr_text="'My copy'!$B$2")
    original = stand_in.cell("in_L").value
    stand_in.wb.active = ws
    stand_in.excel().fill({"in_L": 7000})
    assert (ws["B2"].value, stand_in.cell("in_L").value) == (7000, original)


@pytest.mark.parametrize(
    "button", ["new_floor", "load_example", "repair", "self_test", "functions"]
)
def test_an_excel_without_spilling_is_told_which_version_it_needs(stand_in, button):
    stand_in.app._old = True
    told = stand_in.press(button)
    assert "needs Excel 2021 or Microsoft 365" in told
    assert "Finish editing" not in told
    assert list(stand_in.app.books) == [stand_in.book]


def test_the_entry_point_finds_the_calling_excel(desk_with, monkeypatch):
    blank = desk_with(empty())
    monkeypatch.setattr(sys, "argv", ["-c", "--wb=xltcc.xlam", "--from_xl=1", "--hwnd=42"])
    monkeypatch.setattr(xlwings, "apps", None)
    with pytest.raises(SystemExit, match="cannot reach Excel"):
        ribbon.run("about")
    monkeypatch.setattr(xlwings, "apps", SimpleNamespace(active=blank.app))
    monkeypatch.setattr(xlwings.Book, "caller", lambda: SimpleNamespace(app=blank.app))
    for system in ("win32", "darwin"):
        with monkeypatch.context() as patch:
            patch.setattr(session, "sys", SimpleNamespace(platform=system, argv=sys.argv))
            ribbon.run("about")
    assert [__version__ in message for message, _ in blank.told] == [True, True]


def test_trouble_is_a_plain_message(stand_in):
    stand_in.cell("in_L").value = 1234
    stand_in.wb.active.protection.sheet = True
    told = stand_in.press("load_example", *["1"] * (len(template("beam").examples) > 1), "yes")
    assert told.startswith("That did not work: It is protected.")
    assert "out of date" in stand_in.press("a_button_of_another_version")


def test_asking_repeats_until_the_answer_is_valid(blank):
    assert blank.excel("5", "5,5 m").ask(L) == 5500
    assert blank.excel("9", "light est").choose("Aim?", ["cheapest", "lightest"]) == "lightest"
    assert [mode for _, mode in blank.told] == ["critical"] * 2
    with pytest.raises(session.CancelledError):
        blank.excel("").ask(L)


def study():
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        sheet, chart = book.add_worksheet("Study"), book.add_chart({"type": "line"})
        sheet.write_column("A1", [1, 4, 9])
        chart.add_series({"values": "=Study!$A$1:$A$3"})
        sheet.insert_chart("C1", chart)
    return file.getvalue()


def test_adding_a_sheet_with_a_chart_replaces_none(stand_in):
    before = stand_in.contents()
    assert [stand_in.excel().add_sheet(study()) for _ in range(2)] == ["Study", "Study (2)"]
    assert (stand_in.wb.active.title, stand_in.wb.active["A3"].value) == ("Study (2)", 9)
    assert len(stand_in.wb.active._charts) == 1
    assert before.items() <= stand_in.contents().items()
    assert list(stand_in.app.books) == [stand_in.book]


def test_esc_stops_a_long_action_with_nothing_written(desk, monkeypatch):
    shown, before = [], desk.contents()

    def long_action(excel):
        for step in range(5):
            excel.progress(f"step {step}")
            shown.append(excel.app.status_bar)
        excel.add_sheet(study())

    made = ribbon.Button("long", "Long", "Design", "", "", "", long_action)
    monkeypatch.setitem(ribbon.buttons(), "long", made)
    monkeypatch.setattr(session, "escape_is_down", lambda: len(shown) == 2)
    assert desk.press("long") is None
    assert shown == [f"xltcc: step {step} (hold Esc to stop)" for step in range(2)]
    assert desk.contents() == before
