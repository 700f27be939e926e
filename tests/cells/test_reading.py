"""Input as engineers type it: the same result as the clean form, or a message with the cause."""

import datetime
from contextlib import suppress

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import udfs
from tests.helpers import block, column, quantities, records
from xltcc import InputError
from xltcc.cells.examples import FRAME_FLOOR
from xltcc.cells.inputs import common
from xltcc.cells.inputs.beam import read_beam, read_connectors, read_curve, read_loads
from xltcc.cells.inputs.floor import FLOOR
from xltcc.cells.reading.blocks import read_block
from xltcc.cells.reading.tables import read_table
from xltcc.cells.registry import functions
from xltcc.design.declared import inputs_of
from xltcc.design.floor.inputs import Floor
from xltcc.design.floor.layup import Layup
from xltcc.names import key

BEAM = {
    "b1": 910, "h1": 60, "E1": 30000, "b2": 160, "h2": 220, "E2": 10000, "t": 24, "K": 11.1,
    "s": 5000 / 45, "L": 5000, "x_1": 0,
}  # fmt: skip
HEADER = ["type", "value", "x", "x_end"]
LOAD = [HEADER, ["point", 40, 2500]]
N_A = pytest.approx(171.36, rel=1e-4)  # Huber & Deix, case A, recomputed


def N(beam=None, loads=LOAD, x=2500, connectors=None, **changes):
    return udfs.TCC_DISCRETE_N(beam or block(BEAM, **changes), loads, x, connectors)


@pytest.mark.parametrize(
    "typed",
    ["5000", " 5000 ", "5 000", "5\xa0000", "5\u202f000,0", "5'000", "5.000,0", "5,000.0", "5e3",
     "5 m", "5,0m", "500 cm", "5.000 m", "+5000 MM"],
)  # fmt: skip
def test_numbers_as_text(typed):
    assert N(L=typed) == N_A


@pytest.mark.parametrize(
    ("typed", "value"), [("0,5 ‰", 5e-4), ("−0,0005", -5e-4), ("0.05 %", 5e-4), ("500 µε", 5e-4)]
)
def test_strains(typed, value):
    assert read_loads([HEADER, ["strain", typed]])[0].value == pytest.approx(value)


def test_huber_and_deix_in_their_own_units():
    rows = [
        ["b_1", 91, "cm"], ["h 1", "6 cm", "mm"], ["E_1", 3000, "kN/cm²"], ["B2 [cm]", 16],
        ["h2", 22, "cm"], ["E2", "1000 kN/cm2"], ["t", "2,4", "cm"], ["K", "111 kN/cm"],
        ["s", 500 / 45, "cm"], ["L", 5, "m"], ["x_1", 0, "m"],
    ]  # fmt: skip
    assert N(rows, [["Type", "Value", "x [m]"], ["Point", "40000 N", 2.5]], "250 cm") == N_A


ROWS = block(BEAM)


@pytest.mark.parametrize(
    "beam",
    [
        [["Beam 12"], *ROWS],
        [["Beam"], [], ["Name", "Value"], *ROWS, [], [None, ""]],
        [[None, name, None, value] for name, value in ROWS],
        [[value, name] for name, value in ROWS],
        [["what it is", name, value] for name, value in ROWS],
        [["unit", "symbol", "clause", "value"], *(["", name, 6.2, value] for name, value in ROWS)],
        [list(line) for line in zip(*ROWS, strict=True)],
        [*ROWS[:3], ["Timber part"], *ROWS[3:]],
        [*ROWS, *[[None, None]] * 100_000],
    ],
    ids=[
        "title",
        "header",
        "gaps",
        "swapped",
        "described",
        "headed",
        "sideways",
        "heading",
        "column",
    ],
)
def test_layouts_of_a_block(beam):
    assert N(beam) == N_A


@pytest.mark.parametrize(
    "loads",
    [
        [["Loads on B12"], [], *LOAD, []],
        [["x", None, "value", "type", "note"], [2500, None, 40, "point", "a post"]],
        [["type", "point"], ["value", 40], ["x", 2500]],
        [HEADER, [None, "kN", "m", None], ["point", 40, 2.5]],
        [["point", 40, 2500]],
        [["type", "value", "unit", "x"], ["point", 0.04, "MN", 2500]],
    ],
)
def test_layouts_of_a_table(loads):
    assert N(loads=loads) == N_A


def test_a_bare_number_is_a_uniform_load():
    assert N(loads=5) == N(loads=[[5]]) == N(loads="5 kN/m") == N(loads=[HEADER, ["udl", 5]])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"L": "1,500"}, "ambiguous"),
        ({"L": "5.000"}, "ambiguous: type 5000 or 5"),
        ({"x_1": "1.250 mm"}, "ambiguous"),
        ({"L": 5}, "L is 5; expected a number in mm"),
        ({"E1": 30}, "E1 is 30; expected a number in N/mm²"),
        ({"K": 11100}, "looks like N/mm"),
        ({"s": 0.111}, "looks like metres"),
        ({"L": "5 kN"}, "a unit of force; expected mm"),
        ({"L": "5 furlongs"}, "not known"),
        ({"h1": 0}, "h1 is 0"),
        ({"b2": -160}, "b2 is -160"),
        ({"h1": "sixty"}, "h1 is 'sixty'"),
        ({"h1": True}, "h1 is TRUE"),
        ({"h1": datetime.datetime(2024, 3, 1)}, "a date"),
        ({"h1": None}, "h1 is blank"),
        ({"h1": float("nan")}, "h1 is nan"),
        ({"t": "#N/A"}, "t is an error value"),
        ({"t": -2146826243}, "t is an error value"),
        ({"suport": 3000}, "Did you mean 'support'"),
        ({"suport": None}, "Did you mean 'support'"),
        ({"H_1": 60}, "h1 is repeated"),
        ({"support": 2500}, "mechanism"),
        ({"support": [0, 6000]}, "off the beam"),
        ({"support": list(range(0, 5001, 50))}, "100 spans; the limit is 50"),
        ({"s": 0.02, "K": 0.002}, "250,001 connectors; the limit is 200,000"),
        ({"I2": 14197}, "cannot belong to one section"),
    ],
)
def test_a_bad_block(changes, words):
    with pytest.raises(InputError, match=words):
        N(**changes)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["point", 40, 5001]], "x = 5001 mm, off the beam"),
        ([["point", 40]], "x is blank"),
        ([["point", None, 100]], "value is blank"),
        ([["point", 40, 2.5]], "looks like metres"),
        ([["point", "40 kN/m", 100]], "expected kN"),
        ([["piont", 40, 100]], "Did you mean 'point'"),
        ([["udl", 4, 3000, 1000]], "x_end must be greater"),
        ([["udl", 4, None, 1000]], "give both"),
        ([["strain", 0.5]], "value is 0.5"),
        ([["udl", "#REF!"]], "error value"),
        ([], "no load"),
        ([["udl", 1]] * 2001, "the limit is 2,000"),
    ],
)
def test_a_bad_load(rows, words):
    with pytest.raises(InputError, match=words):
        N(loads=[HEADER, *rows])


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([["x"], [100], [5100]], "off the beam"),
        ([["x", "x_end", "s"], [0, 3000, 100], [2000, 5000, 100]], "overlaps"),
        ([["x", "x_end", "s"], [0, 3000, 100], [4000]], "x_end is blank"),
        ([["x", "KK"], [100, 5]], "Did you mean 'K'"),
        ([["x", "K"], [100, 16600], [4900, 16600]], "N/mm"),
    ],
)
def test_bad_connectors(table, words):
    with pytest.raises(InputError, match=words):
        N(connectors=table)


def test_an_error_knows_its_argument_and_cell():
    with pytest.raises(InputError) as caught:
        N(E2="x")
    assert (caught.value.argument, caught.value.position) == ("beam", (5, 1))


def test_real_extremes_get_through():
    rigid = udfs.TCC_ANALYSE(block(BEAM), LOAD, "rigid", 1000)
    for glued in ({"K": 1e9}, {"K": 1600, "s": 1}, {"K": "50000 kN/mm"}):
        assert udfs.TCC_EXACT_N(block(BEAM, **glued), LOAD, 1000) == pytest.approx(
            column(rigid, "N")[0]
        )
    specimen = {"b1": 30, "h1": 3, "b2": 10, "h2": 8, "t": 0, "L": 200, "s": 20, "K": 0.2}
    assert N(loads=0.01, x=100, **specimen) > 0


def test_results_take_the_shape_of_their_input():
    args = (30000, 910, 60, 11.1, 5000 / 45)
    one = udfs.TCC_GAMMA(*args, 5000)
    assert udfs.TCC_GAMMA(*args, [[5000]]) == one == pytest.approx(0.1338, abs=1e-4)
    assert udfs.TCC_GAMMA(*args, [[5000], ["5 m"], [None]]) == [[one], [one]]
    assert udfs.TCC_GAMMA(*args, [[5000, 5000]]) == [[one, one]]
    assert N(x=[[2500], [2500]]) == [[N_A], [N_A]]


@pytest.mark.parametrize(
    ("K", "L", "words"),
    [
        (11.1, [[5000], [None], [4000]], "L is blank.*row 2"),
        ([[11], [12]], [[5000], [4000], [3000]], "one size"),
        ([[11], [12000]], 5000, "K is 12000, which looks like N/mm"),
    ],
)
def test_bad_ranges_of_numbers(K, L, words):
    with pytest.raises(InputError, match=words):
        udfs.TCC_GAMMA(30000, 910, 60, K, 111, L)


@pytest.mark.parametrize("function", [udfs.TCC_GAMMA_EI, udfs.TCC_GIRHAMMAR_EI])
@pytest.mark.parametrize("below", [0, 4])
def test_a_blank_at_the_end_of_a_column_does_not_take_the_value_above(function, below):
    def EI(h1, t):
        h1, h2, t = ([[v] for v in (*one, *[None] * below)] for one in (h1, [220] * 3, t))
        return [value for [value] in function(30000, 910, h1, 10000, 160, h2, 11.1, 111, 5000, t)]

    # By hand: EI0 = 1911.1 kNm², γ = 0.13393, and γ·EA1 in series with EA2 is 135.15 MN.
    gap, none = (1911.1 + 135.15e3 * r**2 for r in (0.164, 0.140))
    assert EI([60] * 3, [24, None, None]) == pytest.approx([gap, none, none], rel=1e-4)
    assert EI([60] * 3, [24, 24, None]) == pytest.approx([gap, gap, none], rel=1e-4)
    with pytest.raises(InputError, match="h1 is blank") as refused:
        EI([60, None, None], [24] * 3)
    assert (refused.value.argument, refused.value.position) == ("h1", (1, 0))


@pytest.mark.parametrize("name", ["K_FI", "k_fi"])
def test_a_column_of_factors_is_not_taken_for_the_slip_modulus_in_fire(name):
    with pytest.raises(InputError, match=f"{name} is 1.1, but .* consequence_class") as refused:
        udfs.TCC_SCHEDULE([["id", name], ["A", None], ["B", 1.1]], FRAME_FLOOR)
    assert refused.value.position == (2, 1)
    with pytest.raises(InputError, match="consequence_class"):
        udfs.TCC_STUDY("TCC_CHECK", [[name], [1.1]], FRAME_FLOOR)


@pytest.mark.parametrize(("name", "value"), [("K_fi", 1.1), ("k_fi [kN/mm]", 1.1), ("k_fi", 11)])
def test_a_slip_modulus_in_fire_that_is_no_factor_is_read(name, value):
    K_fi = inputs_of(Floor)["K_fi"]
    assert read_block([[name, value]], [K_fi])["K_fi"] == pytest.approx(1e3 * value)
    [row] = read_table([[name], [value]], [K_fi])
    assert row.read(K_fi) == pytest.approx(1e3 * value)


def test_comparison_peaks_and_details_of_case_B():
    loads = [HEADER, ["point", 40, 5000 * 36.5 / 45]]
    rows = {row["method"]: row for row in records(udfs.TCC_COMPARE(block(BEAM), loads))}
    assert rows["gamma"]["sigma_1_top deviation"] == pytest.approx(100 * (7.2 / 9.5 - 1), abs=1)
    assert [method for method, row in rows.items() if row["flag"]] == ["gamma", "girhammar"]
    peak = next(row for row in records(udfs.TCC_PEAKS(block(BEAM), loads)) if row["name"] == "M")
    assert (peak["value"], peak["x"]) == pytest.approx((40 * 4.0556 * 0.9444 / 5, 4055.6), rel=1e-4)
    details = quantities(udfs.TCC_GAMMA_DETAILS(block(BEAM)))
    assert details["EI0"] == pytest.approx((3000 * 1638 + 1000 * 14197) / 1e4, rel=1e-4)
    assert details["a1"] + details["a2"] == pytest.approx(164)


def test_comparison_with_uneven_connectors_says_so():
    table = udfs.TCC_COMPARE(block(BEAM), 5, [["x"], [100], [200], [300], [4000], [4900]])
    assert "spread evenly" in records(table)[2]["flag"]


def test_no_two_names_in_a_range_differ_only_in_case_or_underscores():
    for function in functions().values():
        for arg in function.args:
            fields = getattr(arg, "block", ()) or getattr(arg, "fields", ())
            keys = [key(name) for field in fields for name in (field.name, *field.aliases)]
            assert len(keys) == len(set(keys)), (function.name, arg.name)


@pytest.mark.parametrize(
    "typed", ["40-20-40", "40 - 20 - 40", "40/20/40", "40 20 40", "40L-20T-40L", "40–20–40"]
)
def test_layups(typed):
    assert next(f for f in FLOOR.fields if f.name == "layup").read(typed) == Layup(
        (40, 20, 40), (True, False, True)
    )


NUMBERISH = st.text("0123456789.,' -−+eE%‰mkNcPa/²^[]L\xa0", max_size=12)
WORDS = st.sampled_from(
    [
        *BEAM,
        *HEADER,
        "point",
        "udl",
        "strain",
        "slip",
        "force",
        "support",
        "unit",
        "mm",
        "x [m]",
        "#N/A",
    ]
)
CELLS = st.one_of(
    st.none(),
    st.booleans(),
    st.floats(),
    st.integers(),
    st.text(max_size=5),
    NUMBERISH,
    WORDS,
    WORDS,
)
fuzzed = settings(max_examples=400, deadline=None, database=None)


@pytest.mark.slow
@seed(1)
@fuzzed
@given(CELLS, st.one_of(st.just(""), NUMBERISH))
def test_fuzzed_numbers_are_in_range_or_refused(value, unit):
    with suppress(InputError):
        assert 100 <= common.L.read(value, unit) <= 1e8


@pytest.mark.slow
@seed(2)
@fuzzed
@given(st.lists(st.lists(CELLS, max_size=4), max_size=5), st.booleans())
def test_fuzzed_ranges_raise_only_input_errors(rows, with_good_rows):
    for reader, good in (
        (read_beam, ROWS),
        (read_loads, LOAD),
        (read_connectors, [["x", "K"]]),
        (read_curve, [["slip", "force"]]),
    ):
        with suppress(InputError):
            assert reader([*good, *rows] if with_good_rows else rows) != ()


@pytest.mark.slow
@seed(3)
@fuzzed
@given(st.one_of(st.text("0123456789-LTlt ,./x", max_size=20), st.text(max_size=8)))
def test_fuzzed_layups_read_back_or_are_refused(text):
    with suppress(InputError):
        layup = Layup.parse(text)
        assert Layup.parse(str(layup)) == layup
