"""Size and Study, against the stand-in for Excel and pyopenvba's model of it."""

import pytest

from tests.sheets.books import built as workbook
from xltcc.hosts.excel import session


@pytest.fixture
def desk(desk_with, mac):
    desk = desk_with(workbook("floor"), mac)
    desk.excel().fill(
        {"choices": [["h2", *[None] * 6], *([h, *[None] * 6] for h in (200, 320, 360))]}, ask=False
    )
    return desk


def test_size_fills_in_the_design_picked_and_nothing_else(desk):
    before = desk.contents()
    assert desk.press("size", "depth", "2", "no") is None
    assert desk.contents() == before
    assert "Filled in 360" in desk.press("size", "depth", "2", "yes")
    assert desk.cell("in_h2").value == 360
    assert len({place for place, _ in before.items() ^ desk.contents().items()}) == 1


def test_size_names_the_nearest_miss(desk):
    desk.cell("in_L").value = 12_000
    assert "nearest miss is 360" in desk.press("size", "cost")


def test_study_adds_a_sheet(desk):
    assert desk.press("study") is None
    assert [row[-3] for row in desk.wb.worksheets[-1].iter_rows(min_row=5, values_only=True)] == [
        "failing", "economical", "economical",
    ]  # fmt: skip


@pytest.mark.parametrize("answers", [("study",), ("size", "depth")])
def test_escape_stops_a_run_and_changes_nothing(desk, monkeypatch, answers):
    before = desk.contents()
    monkeypatch.setattr(session, "escape_is_down", lambda: True)
    assert desk.press(*answers) is None
    assert desk.contents() == before


@pytest.mark.slow
def test_size_on_the_model_fills_in_a_floor_that_passes(model_with):
    desk = model_with(workbook("floor"))
    desk.cell("in_L").value = 7000
    assert desk.excel().read("verdict") == [["FAIL"]]
    assert "Filled in" in desk.press("size", "depth", "1", "yes")
    assert desk.excel().read("verdict") == [["PASS"]]
