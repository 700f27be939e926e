"""Floors that fail, floors outside the rules, and what must hold for any floor."""

import numpy as np
import pytest

import udfs
from tests.design.floors import CLT, DOWEL, FLOOR, LOADS, checks, failing, rows
from tests.helpers import block, records
from xltcc import InputError

TWO_SPANS = {"L": 12000, "support": [0, 6000, 12000]}
HOLDS = {"K_fi": 10, "F_Rd_fi": 20}
STRONG = {"f_md": 60, "f_t0d": 60}


def test_the_floor_passes():
    assert failing() == set()


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        ("concrete compression", {"f_cd": 3}),
        ("timber tension and bending", {"f_t0d": 2.2}),
        ("timber compression and bending", TWO_SPANS | {"A_s": 800, "f_c0d": 1.6}),
        ("timber shear", {"k_cr": 0.2}),
        ("timber bearing", {"l_bearing": 25, "k_c90": 1}),
        ("connector", {"F_Rk": 8}),
        ("connector uplift", {"F_axRk": 0.5}),
        ("slab longitudinal shear", {"A_sf": 0, "q": 8, "F_Rk": 40} | STRONG),
        ("reinforcement over supports", TWO_SPANS | {"A_s": 200, "f_yk": 200, "gamma_S": 2}),
        ("deflection", {"w_fin_limit": 500}),
        ("deflection before precamber", {"precamber": 10, "w_gross_limit": 500}),
        ("vibration frequency", {"f_min": 12}),
        ("vibration stiffness", {"a_vib": 0.2}),
        ("vibration velocity", {"b_vib": 300, "zeta": 0.001, "floor_width": 300, "g": 0.5}),
        (
            "casting: timber tension and bending",
            {"propped": "no", "q_c": 9, "w_fin_limit": 150},
        ),
        ("fire: timber tension and bending", {"fire": 88, "h2": 280, "vibration": "no"} | HOLDS),
        ("fire: connector cover", {"fire": 30, "cover_fi": 25}),
        ("fire: connector", {"fire": 30, "F_Rd_fi": 1}),
        ("scope", {"h1": 45}),
    ],
)
def test_a_floor_that_fails_one_check_alone(check, changes):
    assert failing(**changes) - {"given strengths, permanent load"} == {check}
    assert udfs.TCC_UTILISATION(block(FLOOR, **changes)) > 1


def test_clt_that_fails_in_rolling_shear_alone():
    found = failing(**CLT | {"L": 4000, "f_vrd": 0.06})
    assert "rolling shear" in found
    assert all(name.startswith(("rolling", "cross layer", "given")) for name in found)


@pytest.mark.parametrize(
    ("changes", "name", "words"),
    [
        ({"t": 60}, "scope", "interlayer"),
        ({"concrete": "C70/85"}, "scope", "f_ck"),
        ({"service_class": 3}, "scope", "service class"),
        ({"phi": 1.8}, "ψ table", "φ = 1.8"),
        ({"b2": 400}, "ψ table", "A1/A2"),
        ({"vibration": "no"}, "vibration", "switched off"),
        ({"route": "effective modulus"}, "route", "shrinkage is left out"),
    ],
)
def test_outside_a_range_the_result_says_so(changes, name, words):
    row = checks(**changes)[name, ""]
    assert words in row["governs"]
    assert row["verdict"] != "PASS"


def test_notches_must_leave_the_timber_that_they_count_on():
    notch = {
        "K_ser": None, "F_Rk": None, "connector": "notch", "b_N": 160, "h_N": 20, "l_N": 200,
        "l_V": 300, "q": 1,
    }  # fmt: skip
    assert failing(**notch, s=520) == set()
    assert failing(**notch, s=520, x_1=300) == {"timber left for l_V"}
    # Twelve gaps in 5200 mm are 433 mm each, so less than the 450 mm asked for.
    assert failing(**notch, s=450) == {"timber between notches"}


def test_what_is_not_known_is_not_assumed():
    left = {row["check"] for row in rows(q=8, fire=30) if row["verdict"] == "NOT CHECKED"}
    assert left >= {
        "connector uplift",
        "transverse reinforcement",
        "fire: connector",
        "slab between ribs",
    }


def random_floor(seed):
    rng = np.random.default_rng(seed)
    L = float(rng.integers(40, 75) * 100)
    spans = [
        {"L": L},
        {"L": 1.8 * L, "support": [0, L, 1.8 * L], "A_s": 400},
        {"L": 1.2 * L, "support": [0, L]},
    ]
    return {
        "h1": int(rng.integers(60, 110)), "h2": int(rng.integers(220, 420)),
        "t": int(rng.integers(0, 25)),
        "s": int(rng.choice([100, 200, 450])), "Q_point": float(rng.choice([0, 2, 9])),
        "propped": str(rng.choice(["yes", "no"])), "vibration": "no", **spans[seed % 3],
    }  # fmt: skip


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(9))
def test_more_imposed_load_never_lowers_the_utilisation(seed):
    floor = FLOOR | random_floor(seed)
    found = [udfs.TCC_UTILISATION(block(floor, q=q)) for q in (0, 0.5, 2, 6)]
    assert found == sorted(found)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(9))
def test_a_mirrored_floor_gives_the_same_checks(seed):
    floor = random_floor(seed) | {"vibration": "yes"}
    L = floor["L"]
    one = rows([["point", 5, 0.31 * L], ["udl", 2, 0, 0.4 * L, "variable"]], **floor)
    floor["support"] = [L - x for x in floor.get("support", [0, L])]
    other = rows([["point", 5, 0.69 * L], ["udl", 2, 0.6 * L, L, "variable"]], **floor)
    assert [row["check"] for row in other] == [row["check"] for row in one]
    assert [row["utilisation"] or 0 for row in other] == pytest.approx(
        [row["utilisation"] or 0 for row in one], rel=1e-4
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "method", ["gamma", "girhammar", "exact", "discrete", "rigid", "none", "shear analogy"]
)
@pytest.mark.parametrize("more", [{}, TWO_SPANS | {"propped": "no"}, CLT | {"fire": 30}])
def test_every_method_lies_between_the_bounds(method, more):
    def w(method):
        return checks(**more, method=method, cracking="no", eps_cs=0)["deflection", "final"][
            "demand"
        ]

    assert w("rigid") <= w(method) <= w("none")


def test_many_spans_are_enveloped_as_every_pattern_would(monkeypatch):
    floor = {
        "L": 26000,
        "support": [0, 5000, 11000, 16000, 21500, 26000],
        "A_s": 500,
        "cracking": "no",
    }
    some = [row["utilisation"] or 0 for row in rows(**floor)]
    monkeypatch.setattr("xltcc.design.basis.ALL_PATTERNS", 5)
    assert some == pytest.approx([row["utilisation"] or 0 for row in rows(**floor)], rel=1e-3)


def test_the_comparison_flags_the_gamma_method_under_a_post():
    table = records(udfs.TCC_FLOOR_COMPARE(block(FLOOR), [LOADS, ["point", 40, 5000]]))
    [timber] = (row for row in table if row["check"] == "timber tension and bending")
    assert timber["deviation"] < -5
    assert timber["flag"] == "γ-method unsafe"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"L": 6}, "L is 6; expected a number in mm"),
        ({"E1": 33}, "N/mm²"),
        ({"K_ser": 15000}, "N/mm"),
        ({"K_ser": 1200}, "N/mm"),
        ({"RH": 0.4}, "RH is 0.4"),
        ({"eps_cs": 0.5}, "eps_cs is 0.5"),
        ({"q": None}, "q is blank"),
        ({"q": "#N/A"}, "error value"),
        ({"q": True}, "TRUE"),
        ({"h2": None}, "h2 is blank"),
        ({"b2": 900}, "must not exceed rib_spacing"),
        ({"timber": "GL24"}, "Did you mean"),
        ({"layup": "40-20-40"}, "beside a layup"),
        (CLT | {"layup": "40-20"}, "outer layer"),
        ({"K_ser": None, "F_Rk": None, "connector": "SFS VB"}, "test mean"),
        ({"support": [3000]}, "mechanism"),
        ({"support": [0, 6]}, "metres"),
        ({"craking": "no"}, "Did you mean 'cracking'"),
    ],
)
def test_bad_input(changes, words):
    with pytest.raises(InputError, match=words):
        rows(**changes)


@pytest.mark.parametrize(
    ("A_sf", "v_Rd", "acts"),
    [(30, 0.4 * 0.8 * 2.0 / 1.5, True), (200, 0.2 * 500 / 1.15 * 2 / 80, False)],
)
def test_alpha_ct_is_named_as_unused_only_where_the_bars_carry_the_shear(A_sf, v_Rd, acts):
    found = checks(A_sf=A_sf, alpha_ct=0.8)
    assert found["slab longitudinal shear", "t0"]["limit"] == pytest.approx(v_Rd)
    assert (("unused inputs", "") not in found) == acts


@pytest.mark.parametrize(
    ("changes", "shortfall"),
    [
        ({}, 0),  # s/2 + l_bearing/2 = 110 mm, of 7·12
        ({"x_1": 0}, 7 * 12 - 50),
        ({"x_1": 0, "d_fastener": 8}, 80 - 50),
        ({"x_1": 0, "end_distance": 34}, 0),
        ({"connector": "rod", "d_fastener": 20, "x_1": 60}, 7 * 20 - 110),
    ],
)
def test_the_first_dowel_keeps_its_distance_from_the_timbers_end(changes, shortfall):
    row = checks(**DOWEL | changes)["end distance", ""]
    assert row["demand"] == pytest.approx(shortfall)
    assert row["verdict"] == ("FAIL" if shortfall else "PASS")


def test_a_dowel_that_nobody_has_placed_is_left_to_be_detailed():
    row = checks(**DOWEL | {"d_fastener": 20})["end distance", ""]
    assert row["verdict"] == "NOT CHECKED"
    assert "keep 140 mm" in row["governs"]  # 7·20, where s/2 + l_bearing/2 = 110
    zone = [["x", "x_end", "s"], [0, FLOOR["L"], 125]]
    zoned = records(udfs.TCC_CHECK(block(FLOOR | DOWEL | {"d_fastener": 20}), None, zone))
    assert [row["verdict"] for row in zoned if row["check"] == "end distance"] == ["NOT CHECKED"]


def test_a_layout_starts_from_the_closest_spacing_that_detailing_allows():
    """Dowels of 20 mm must be 5·d = 100 mm apart, so the search cannot start at 60."""
    floor = block(FLOOR | DOWEL | {"d_fastener": 20, "L": 4500})
    _, *zones = udfs.TCC_CONNECTOR_LAYOUT(floor, None, 60)
    assert min(zone[2] for zone in zones) >= 100
    table = [["x", "x_end", "s"], *(zone[:3] for zone in zones)]
    assert udfs.TCC_UTILISATION(floor, None, table) <= 1
