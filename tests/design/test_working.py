"""The working, the diagrams and the shared analysis, against hand calculations."""

import dataclasses
import pickle

import pytest

import udfs
from tests.design.floors import BY_HAND, CLT, FLOOR, LOADS, NOTCH, Section
from tests.design.workings import values
from tests.helpers import block, column, records
from xltcc.cells import analyses
from xltcc.cells.registry import functions
from xltcc.design.floor import analysis, governing
from xltcc.design.working import Working
from xltcc.errors import InputError

P_D = 1.35 * 3 + 1.5 * 2.25
M_ED, V_ED = P_D * 6**2 / 8, P_D * 3
TENSION = "timber tension and bending"
MESH = block(reinforcement="B500B", bar=6, pitch=150)


def working(check=None, loads=None, **changes):
    return functions()["TCC_WORKING"](block(FLOOR, **changes), loads, None, check)


def test_the_forces_are_those_of_annex_B():
    found, section = values(working(f"{TENSION} (t0)", **BY_HAND)), Section()
    assert found["M_Ed"] == pytest.approx(M_ED)
    assert found["N"] == pytest.approx(section.N * M_ED * 1e3)
    assert found["N_γ"] == pytest.approx(section.N * M_ED * 1e3)
    assert found["M1"] == pytest.approx(33000 * 750 * 80**3 / 12 / section.EI * M_ED)
    assert found["M2"] == pytest.approx(11500 * 160 * 320**3 / 12 / section.EI * M_ED)
    assert found["EI_ef"] == pytest.approx(section.EI / 1e9)


def test_the_hand_figures_are_the_solvers_own_by_the_gamma_method():
    """With creep and shrinkage, and the timber alone under the wet slab."""
    found = values(working("deflection (final)", method="gamma", propped="no", eps_cs=0))
    assert found["w_γ"] == pytest.approx(found["w"])
    found = values(working(f"{TENSION} (final)", method="gamma", propped="no", eps_cs=0))
    assert found["N_γ"] == pytest.approx(found["N"])
    assert found["M2_wet"] > 0
    exact = values(working(f"{TENSION} (final)"))
    assert exact["Δε"] > 0
    assert exact["N_γ"] == pytest.approx(exact["N"], 0.03)


@pytest.mark.parametrize("changes", [CLT, {"L": 10_000, "support": [0, 5000, 10_000], "A_s": 400}])
def test_other_floors_get_the_gamma_figure_from_the_solver(changes):
    changes = changes | {"cracking": "no"}
    by_gamma = values(working("deflection (t0)", **changes, method="gamma"))["w"]
    assert values(working("deflection (t0)", **changes))["w_γ"] == pytest.approx(by_gamma, 0.01)
    assert "N_γ" in values(working(TENSION, **changes))


def test_permanent_load_shows_its_own_strengths():
    found = values(working(TENSION, g=8, q=0.5))
    assert (found["k_mod"], found["p_d"]) == (0.6, pytest.approx(1.35 * 8))
    assert found["f_md"] == pytest.approx(0.6 * (600 / 320) ** 0.1 * 24 / 1.25)
    assert values(working("connector", g=8, q=0.5))["F_Rd"] == pytest.approx(0.6**0.5 * 20 / 1.25)


def test_the_spread_and_the_strut_angle_are_shown():
    found = values(working("timber bearing"))
    assert (found["l_spread"], found["σ_c90"]) == (30, pytest.approx(V_ED * 1e3 / 160 / 130))
    found = values(working("slab longitudinal shear", A_sf=142))
    assert (found["cot_θ"], found["v_Rd"]) == (2, pytest.approx(0.142 * 500 / 1.15 * 2 / 80))


def test_the_section_in_fire():
    found = values(working(f"fire: {TENSION}", fire=30))
    assert (found["d_ef"], found["b2"], found["h2"]) == pytest.approx((28, 104, 292))
    assert (found["M_Ed"], found["f_md"]) == pytest.approx(((3 + 0.3 * 2.25) * 4.5, 1.15 * 24))


def test_only_the_variable_loads_that_govern_are_in_the_forces():
    loads = [LOADS, ["point", 10, 3000, None, "variable"], ["point", -4, 3000, None, "variable"]]
    assert values(working(f"{TENSION} (t0)", loads))["M_Ed"] == pytest.approx(M_ED + 15 * 1.5)


def test_shared_values_are_stated_once():
    symbols = column(working(), "symbol")
    assert [symbols.count(symbol) for symbol in ("L", "b2", "E2", "γ_M", "f_ck")] == [1] * 5


def test_a_named_check_comes_at_each_time_with_the_governing_one_last():
    ends = [row for row in records(working("Timber  Shear")) if row["symbol"] == "utilisation"]
    assert {row["time"] for row in ends} == {"t0", "3-7y", "final"}
    assert ends[-1]["value"] == max(row["value"] for row in ends)


@pytest.mark.parametrize(
    ("name", "message"),
    [("timber sheer", "timber shear"), ("slab between ribs", "no utilisation and so no working")],
)
def test_a_name_without_a_working(name, message):
    with pytest.raises(InputError, match=message):
        working(name)


def test_a_broken_rule_of_detailing():
    found = values(working("timber between notches", **NOTCH | {"s": 400}))
    assert (found["provided"], found["least"], found["utilisation"]) == (200, 250, 99)


def test_numbers_get_the_digits_that_a_difference_needs():
    w = Working()
    w.given("M_a", 100.004e6, "kNm")
    w.given("M_b", -100.001e6, "kNm")
    w.given("r", 200, "mm")
    w.step("N", "(M_a + M_b)/r", "kN")
    assert w.steps[-1].numbers == "((100.004E6+(-100.001E6))/200)/1E3"
    assert w.steps[-1].value == pytest.approx(0.015)


def test_a_check_does_no_working_and_stays_plain_data(monkeypatch):
    monkeypatch.delattr(governing.Governing, "__init__")
    monkeypatch.delattr(Working, "given")
    analyses.forget()
    checks = functions()["TCC_CHECK"].computed(block(FLOOR)).checks
    assert pickle.loads(pickle.dumps(checks[0])) == checks[0]
    assert "working" not in dataclasses.asdict(checks[0])


def test_the_envelope_of_one_span():
    rows = records(udfs.TCC_ENVELOPE(block(FLOOR, **BY_HAND)))
    middle = next(row for row in rows if row["x"] == 3000)
    assert (middle["M_max"], middle["M_min"]) == pytest.approx((M_ED, 1.35 * 3 * 4.5))
    assert middle["N_max"] == pytest.approx(Section().N * M_ED * 1e3)
    assert (rows[0]["x"], rows[0]["M_max"], rows[-1]["x"], middle["w_limit"]) == (0, 0, 6000, 24)
    assert (rows[0]["V_max"], rows[-1]["V_min"]) == pytest.approx((V_ED, -V_ED))
    assert rows[0]["F_Rd"] == pytest.approx(0.8**0.5 * 20 / 1.25)


def test_the_envelope_of_a_point_load_on_both_halves():
    rows = {row["x"]: row for row in records(udfs.TCC_ENVELOPE(block(FLOOR, q=0, Q_point=10)))}
    M, V = (4.05 / 2 + 15 / 6) * 1.5 * 4.5, 4.05 * 3 + 15
    assert (rows[1500]["M_max"], rows[4500]["M_max"]) == pytest.approx((M, M))
    assert (rows[0]["V_max"], rows[6000]["V_min"]) == pytest.approx((V, -V), 1e-4)


def test_the_envelope_keeps_both_sides_of_a_support():
    """Beside an overhang of 1 m, statics alone give the moment and the shear."""
    rows = records(udfs.TCC_ENVELOPE(block(FLOOR, support=[0, 5000], A_s=400)))
    left, right = (row for row in rows if row["x"] == 5000)
    assert left["M_min"] == pytest.approx(-P_D / 2)
    assert (left["V_min"], right["V_max"]) == pytest.approx((-P_D * 2.6, P_D))
    assert (left["w_limit"], right["w_limit"]) == (20, 8)


def test_the_stresses_over_the_depth():
    table, section = udfs.TCC_DEPTH_STRESS(block(FLOOR, **BY_HAND)), Section()
    axial, bending = section.N / (160 * 320), 11500 * 160 / section.EI
    stresses = [0, section.slab(-1), section.slab(1), axial - bending, axial + bending, 0]
    assert column(table, "z") == [0, 0, 80, 80, 400, 400]
    assert column(table, "sigma_t0") == pytest.approx([M_ED * 1e6 * one for one in stresses])


def test_the_rules_are_those_of_this_design():
    def rules(**changes):
        return " ".join(column(udfs.TCC_FLOOR_RULES(block(FLOOR, **changes)), "rule"))

    cases = {"notch": NOTCH, "Rolling": CLT, "6.10a": {"combination": "6.10a/b"}}
    for words, changes in cases.items():
        assert words in rules(**changes)
        assert words not in rules()
    assert "k_cr" in rules()
    assert "k_cr" not in rules(k_cr=0.5)


def test_the_slab_takes_its_finishes_from_a_whole_permanent_load():
    finishes = (3 - 0.75 * 0.08 * 25 - 0.16 * 0.32 * 4.2) / 0.75
    assert values(udfs.TCC_FLOOR_SLAB_WORKING(block(FLOOR), MESH))["g_2"] == pytest.approx(finishes)


def test_the_slab_without_a_mesh_or_without_ribs():
    assert column(udfs.TCC_FLOOR_SLAB(block(FLOOR)), "verdict") == ["NOT CHECKED"]
    assert column(udfs.TCC_FLOOR_SLAB(block(FLOOR, **CLT), MESH), "verdict") == ["NOTE"]
    with pytest.raises(InputError, match="pitch is blank"):
        functions()["TCC_FLOOR_SLAB"](block(FLOOR), MESH[:2])
    with pytest.raises(InputError, match="h1"):
        functions()["TCC_FLOOR_SLAB"](block(FLOOR), [*MESH, ["h1", 60]])


@pytest.mark.parametrize(
    ("typed", "named"), [({"A_sf": 189}, 0), ({"A_sf": 600}, 1), ({"A_sf": 188, "f_yk": 600}, 1)]
)
def test_more_bars_across_the_ribs_than_the_mesh_has_are_named(typed, named):
    """π·6²/4 at 150 mm is 188.5 mm²/m."""
    rows = udfs.TCC_FLOOR_SLAB(block(FLOOR, **typed), MESH)
    assert (
        sum("more than the mesh's 188 at 500" in text for text in column(rows, "governs")) == named
    )


def test_weaker_concrete_in_the_floor_is_weaker_in_the_slab():
    weak, sound = (records(udfs.TCC_FLOOR_SLAB(block(FLOOR, f_cd=f), MESH)) for f in (10, 20))
    assert weak[0]["limit"] == pytest.approx(81.95 * (40 - 81.95 / 10 / 2) / 1e3, 1e-3)
    assert sound[0]["limit"] == pytest.approx(81.95 * (40 - 81.95 / 20 / 2) / 1e3, 1e-3)


@pytest.fixture
def analysed(monkeypatch):
    """The floors that have been analysed."""
    found, models_of = [], analysis.models_of
    monkeypatch.setattr(analysis, "models_of", lambda d: found.append(d) or models_of(d))
    analyses.forget()
    return found


def test_the_functions_of_a_sheet_share_one_analysis(analysed):
    for name in ("CHECK", "UTILISATION", "WORKING", "ENVELOPE", "DEPTH_STRESS", "FLOOR_RULES"):
        functions()[f"TCC_{name}"](block(FLOOR))
    assert len(analysed) == 1


def test_any_other_input_is_analysed_afresh(analysed):
    floors = [
        (block(FLOOR),), (block(FLOOR, q=3.001),), (block(FLOOR, zeta=0.01),),
        (block(FLOOR), [LOADS, ["point", 5, 2000]]), (block(FLOOR), [LOADS, ["wall", 5, 2000]]),
        (block(FLOOR), [LOADS, ["wall", 5, 2000, None, "variable"]]),
        (block(FLOOR), None, [["x", "x_end", "s"], [0, 6000, 100]]), (block(FLOOR, annex="DE"),),
    ]  # fmt: skip
    for args in floors:
        functions()["TCC_CHECK"](*args)
    assert len(analysed) == len(floors)


def test_changing_a_result_does_not_change_the_next(analysed):
    check, envelope = functions()["TCC_CHECK"], functions()["TCC_ENVELOPE"]
    before = check(block(FLOOR)), envelope(block(FLOOR))
    check.computed(block(FLOOR)).checks.clear()
    envelope.computed(block(FLOOR))[:] = 0
    assert (check(block(FLOOR)), envelope(block(FLOOR))) == before
    assert len(analysed) == 1


def test_a_remembered_block_is_neither_shared_nor_mistaken():
    read, check = functions()["TCC_CHECK"].args[0].read, functions()["TCC_CHECK"]
    read(block(FLOOR))["q"] = 0
    assert read(block(FLOOR))["q"] == pytest.approx(3e-3)
    check(block(FLOOR, q=1))
    with pytest.raises(InputError, match="q is"):
        check(block(FLOOR, q=True))


def test_the_rows_of_vibration_name_the_cracked_depth_of_their_working():
    def words(**changes):
        rows = records(udfs.TCC_CHECK(block(FLOOR, **changes)))
        return next(row["governs"] for row in rows if row["check"] == "vibration frequency")

    depth = 80 - values(working("vibration frequency"))["h_c"]
    assert words().endswith(f"span cracked {depth:.0f} mm deep")
    assert "cracked" not in words(cracking="no")


def test_a_slab_that_is_cracked_through_has_no_uncracked_depth():
    two_spans = {"L": 12_000, "support": [0, 6000, 12_000], "A_s": 400}
    over_the_support = values(working("reinforcement over supports", **two_spans))
    assert over_the_support["M_Ed"] < 0
    assert "h_c" not in over_the_support
    assert over_the_support["r"] == pytest.approx(80 / 2 + 320 / 2)  # from bars at mid-depth
    assert 0 < values(working("concrete compression", **two_spans))["h_c"] <= 80


@pytest.mark.parametrize("annex", ["DE", "DE; gamma_Q = 1.6"])
def test_a_floor_and_its_slab_have_one_list_of_national_values_to_confirm(annex):
    def remarks(table):
        return [row["governs"] for row in records(table) if row["check"] == "national values"]

    def to_confirm(table):
        [text] = (text for text in remarks(table) if "to confirm" in text)
        return text.split(": ")[1].split(", ")

    floor = block(FLOOR, annex=annex)
    of_floor, of_slab = udfs.TCC_CHECK(floor), udfs.TCC_FLOOR_SLAB(floor, MESH)
    both = udfs.TCC_WITH_SLAB(of_floor, of_slab)
    assert set(to_confirm(of_slab)) - set(to_confirm(of_floor))
    assert sorted(to_confirm(both)) == sorted({*to_confirm(of_floor), *to_confirm(of_slab)})
    assert remarks(both)[:-1] == remarks(of_floor)[:-1]
