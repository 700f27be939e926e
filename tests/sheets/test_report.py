"""The first sheet of a design, and the report that a values-only copy prints as."""

import datetime
import re

import pytest

import udfs
from tests.sheets.books import built, named, opened, saved
from xltcc import InputError
from xltcc.cells import typesetting
from xltcc.sheets import paper
from xltcc.sheets.calc.engine import calculate
from xltcc.sheets.kit import Table
from xltcc.sheets.templates import template

DESIGNS = ["floor", "existing_floor", "slab", "connection", "steel_timber", "bonded"]
SPELT_OUT = re.compile(r"\b(gamma|psi|alpha|sigma|eps|delta)_")
MESH = {"reinforcement": "B500B", "bar": 6, "pitch": 150}


def floor(**changes):
    return calculate(built("floor"), changes)


def texts(calculation, name):
    return " ".join(str(value) for row in calculation.table(name) for value in row if value != "")


@pytest.mark.slow
@pytest.mark.parametrize("name", DESIGNS)
def test_the_printed_copy_has_nothing_empty_and_one_size_of_text(name):
    workbook = opened(calculate(built(name)).values_only())
    printed = [sheet for sheet in workbook if sheet.sheet_state == "visible"]
    assert not {"Advanced", "Options", "Products"} & {sheet.title for sheet in printed}
    for sheet in printed:
        first = int(sheet.print_title_rows.split("$")[-1]) + 1
        for row in sheet.iter_rows(min_row=first):
            form = sheet.row_dimensions[row[0].row]
            filled = [cell for cell in row if cell.value not in (None, "")]
            if not form.hidden and (form.height or 15) < 100:  # a taller row holds charts
                assert filled, (sheet.title, row[0].row)
                assert {cell.font.sz for cell in filled} == {9} or form.height == paper.HEADING
                assert not [c.value for c in filled if SPELT_OUT.search(str(c.value))]
        pixels = sum(7 * c.width * (c.max - c.min + 1) for c in sheet.column_dimensions.values())
        wanted = 1266 if sheet.page_setup.orientation == "landscape" else 860
        assert pixels == pytest.approx(wanted, rel=0.01), sheet.title


@pytest.mark.slow
@pytest.mark.parametrize("name", DESIGNS)
def test_every_example_fits_the_room_that_the_report_has(name):
    declared = template(name)
    tables = [part.name for part in declared.parts() if isinstance(part, Table) and part.laid_out]
    for case in declared.examples:
        calculation = calculate(built(name), declared.inputs(case))
        for table in tables:
            assert not str(calculation.table(table)[-1][0]).startswith("+ "), (case.name, table)


@pytest.mark.slow
def test_the_first_sheet_repeats_what_differs_from_its_default_and_lists_what_is_not_checked():
    calculation = floor(RH=50, t_0=14, gamma_M=1.4, l_bearing="0.12 m")
    changed = {row[0]: row[1:3] for row in calculation.table("changed")[1:]}
    assert changed == {"l_bearing": ["0.12 m", ""], "t_0": [14, "days"], "γ_M": [1.4, ""]}
    assert "t_0" not in [row[0] for row in calculation.table("defaults")]
    left = [row[0] for row in calculation.table("checks") if row[6] == "NOT CHECKED"]
    assert [row[0] for row in calculation.table("left_open") if row[1] == "NOT CHECKED"] == left
    sheets = {calculation.book.resolve(name).sheet for name in ("changed", "left_open", "in_L")}
    assert (sheets, calculation.book.resolve("in_t_0").sheet) == ({"Floor"}, "Advanced")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "value"), [("h1", -60), ("t_0", "soon"), ("F_Rd", 1e5), ("q", None)]
)
def test_bad_input_is_blamed_on_its_own_cell_on_either_sheet(name, value):
    calculation = floor(**{name: value})
    cell = calculation.book.resolve(f"in_{name}")
    assert [problem.cell for problem in calculation.problems] == [cell]
    address = cell.ref if cell.sheet == "Floor" else str(cell)
    assert calculation.value("status").startswith(f"Cell {address}, floor: {name} is")


@pytest.mark.slow
def test_the_printed_copy_gives_national_values_their_symbols_and_keeps_a_users_text():
    copy = calculate(calculate(built("slab"), {"annex": "DE", "project": "gamma_1"}).values_only())
    assert "γ_G" in copy.value("status")
    assert "γ_C" in texts(copy, "national")
    assert copy.value("in_project") == "gamma_1"


@pytest.mark.slow
@pytest.mark.parametrize("name", DESIGNS[1:])
def test_every_design_names_a_bad_advanced_input(name):
    calculation = calculate(built(name), {"gamma_M" if name == "connection" else "gamma_Q": 50})
    [problem] = calculation.problems
    assert problem.cell.sheet == "Advanced"
    assert calculation.value("status") == f"Cell {problem.cell}, {problem.message}"


@pytest.mark.slow
def test_a_date_in_an_input_is_still_refused():
    workbook = opened(built("floor"))
    named(workbook, "in_life").value = datetime.date(1950, 1, 1)
    [problem] = calculate(saved(workbook)).problems
    assert (problem.cell.sheet, "life is a date" in problem.message) == ("Advanced", True)


@pytest.mark.slow
def test_the_slab_joins_the_verdict_once_it_has_a_mesh():
    plain, meshed = floor(), floor(**MESH)
    alone = {
        "rib_spacing": 750,
        "h1": 80,
        "concrete": "C30/37",
        "g_2": 1.5,
        "q": 3,
        "category": "B",
    }
    slab = udfs.TCC_SLAB_CHECK([list(row) for row in (alone | MESH).items()])[1:]
    rows = {row[0]: row[5] for row in meshed.table("checks")}
    assert {row[0]: row[5] for row in slab} == {row[0]: rows[f"slab: {row[0]}"] for row in slab}
    assert "slab between ribs" in {row[0] for row in plain.table("checks")} - set(rows)
    assert meshed.not_checked == sum("NOT CHECKED" in row for row in meshed.table("checks"))
    weak = floor(**MESH | {"bar": 4, "pitch": 400})
    assert (weak.verdict, weak.governing[:5]) == ("FAIL", "slab:")


@pytest.mark.parametrize(
    ("connector", "used", "idle"),
    [
        (None, "F_Rk", "b_N"),
        ("Notch", "l_V", "F_Rk"),
        ("screw", "angle", "h_N"),
        ("dowel", "f_uk", "angle"),
    ],
)
def test_only_the_chosen_connectors_inputs_are_in_play(connector, used, idle):
    listed = udfs.TCC_CONNECTOR_INPUTS(connector).split(", ")
    assert (used in listed, idle in listed) == (True, False)


def test_long_text_goes_on_in_the_next_row_and_lost_lines_are_counted():
    table = [["name", "value"], ["gamma_M of the timber in this design", 1.25], ["x", 2]]
    header, *rows = udfs.TCC_LAID_OUT(table, 6, "name:90,value:60")
    assert header == ["name", "value"]
    assert " ".join(row[0] for row in rows).strip() == "γ_M of the timber in this design x"
    assert [row[1] for row in rows] == [1.25, "", "", 2, "", ""]
    assert udfs.TCC_LAID_OUT(table, 2, "name:90")[-1] == ["+ 3 lines"]
    with pytest.raises(InputError, match="name:90"):
        udfs.TCC_LAID_OUT(table, 6, "name")


def test_a_word_that_is_too_long_is_broken_and_nothing_is_lost():
    assert "".join(pieces := typesetting.lines("9" * 40, 100)) == "9" * 40
    assert len(pieces) == 3


def test_the_elevation_has_the_supports_and_connectors_where_they_are():
    values = dict(template("floor").example().values, L=8000, s=2000, A_s=400)
    block = [[name, value] for name, value in values.items() if name != "choices"]
    header, *rows = udfs.TCC_FLOOR_ELEVATION([*block, ["support", 0], ["support", 6000]])
    column = {name: [r[j] for r in rows if r[j] != ""] for j, name in enumerate(header)}
    assert column["support_x"] == [0, 0.75]
    assert column["connector_x"] == [0.125, 0.375, 0.625, 0.875]
    assert column["label"][1:] == ["4 connectors at 2000", "6000", "2000"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "before", "after"),
    [({"L": 9000}, "FAIL", "FAIL"), ({"h2": -5}, "INPUT ERROR", "INPUT ERROR"),
     ({"g_2_old": "much"}, "INPUT ERROR", "PASS")],
)  # fmt: skip
def test_an_existing_floor_that_was_not_checked_does_not_pass(changes, before, after):
    outputs = calculate(built("existing_floor"), changes).outputs()
    assert (outputs["before"], outputs["after"]) == (before, after)
