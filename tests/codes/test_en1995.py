import math

import pytest

from xltcc.codes import en1995, en1995_1_2, en1995_fasteners
from xltcc.errors import InputError


def test_factors():
    assert [en1995.k_mod(2, d) for d in en1995.DURATIONS] == [0.6, 0.7, 0.8, 0.9, 1.1]
    assert en1995.k_mod(3, "medium-term") == 0.65
    assert [en1995.k_def(c) for c in (1, 2, 3)] == [0.6, 0.8, 2.0]
    assert [en1995.gamma_M(kind) for kind in ("solid", "glulam", "LVL")] == [1.3, 1.25, 1.2]
    assert [en1995.k_cr(kind) for kind in ("solid", "glulam", "LVL")] == [0.67, 0.67, 1.0]
    with pytest.raises(InputError, match="service_class"):
        en1995.k_mod(4, "permanent")


@pytest.mark.parametrize(
    ("kind", "h", "k_h"),
    [
        ("glulam", 225, 1.1),
        ("glulam", 300, 1.0718),
        ("glulam", 900, 1),
        ("solid", 75, 1.1487),
        ("solid", 200, 1),
        ("LVL", 600, 0.9013),
        ("LVL", 50, 1.2),
    ],
)
def test_depth_factor(kind, h, k_h):
    assert en1995.k_h(kind, h, 0.15) == pytest.approx(k_h, abs=1e-4)


def test_size_factor_in_tension_takes_the_larger_side_or_the_length():
    assert en1995.k_tension("glulam", 1000, 120, 6000) == 1
    assert en1995.k_tension("LVL", 63, 300, 6000, 0.15) == pytest.approx(0.9493, abs=1e-4)


def test_bearing():
    assert en1995.k_c90("glulam", 100, 5000, 300) == 1.75
    assert en1995.k_c90("solid", 100, 5000, 300) == 1.5
    assert en1995.k_c90("glulam", 450, 5000, 300) == en1995.k_c90("glulam", 100, 500, 300) == 1
    assert en1995.bearing_length(100, 0, 5000) == 130
    assert en1995.bearing_length(100, 10, 5000) == 140
    assert en1995.bearing_length(20, 0, 5000, inner=True) == 60


def test_interaction():
    assert en1995.tension_and_bending(3, 12, -8, 16) == 0.75
    assert en1995.compression_and_bending(-6, 12, 8, 16) == 0.75


def test_vibration_against_a_worked_example():
    f_1 = en1995.f_1(5.3, 5.81e6, 226)
    n_40 = en1995.n_40(f_1, 1, 5.3, 5.81e6, 3.89e5)
    assert (f_1, n_40) == pytest.approx((8.966, 0.773), abs=1e-3)
    assert en1995.velocity(n_40, 226, 1, 5.3) == pytest.approx(2.47e-3, abs=1e-5)
    assert en1995.velocity_limit(100, 50) == pytest.approx(0.1)
    assert en1995.n_40(45, 1, 5.3, 5.81e6, 3.89e5) == 0
    assert [en1995.b_from_a(a) for a in (0.5, 1, 1.5, 2, 4)] == [150, 120, 100, 80, 50]


@pytest.mark.parametrize(("f1", "t1", "f2", "t2"), [(27, 100, 90, 50), (30, 30, 20, 80)])
def test_johansen_equals_the_closed_forms_of_8_6(f1, t1, f2, t2):
    d, M, beta, r = 12, 80_000, f2 / f1, t2 / t1
    root_c = math.sqrt(beta + 2 * beta**2 * (1 + r + r**2) + beta**3 * r**2)
    root_d = math.sqrt(2 * beta * (1 + beta) + 4 * beta * (2 + beta) * M / (f1 * d * t1**2))
    root_e = math.sqrt(2 * beta**2 * (1 + beta) + 4 * beta * (1 + 2 * beta) * M / (f1 * d * t2**2))
    assert en1995_fasteners.johansen(f1, t1, f2, t2, d, M) == pytest.approx(
        {
            "a": f1 * t1 * d,
            "b": f2 * t2 * d,
            "c": f1 * t1 * d / (1 + beta) * (root_c - beta * (1 + r)),
            "d": 1.05 * f1 * t1 * d / (2 + beta) * (root_d - beta),
            "e": 1.05 * f1 * t2 * d / (1 + 2 * beta) * (root_e - beta),
            "f": 1.15 * math.sqrt(2 * beta / (1 + beta)) * math.sqrt(2 * M * f1 * d),
        }
    )


def test_two_hinges_across_a_gap_are_in_equilibrium():
    F = en1995_fasteners.johansen(27, 100, 90, 50, 12, 80_000, gap=20)["f"] / 1.15
    lever = F / (27 * 12) / 2 + 20 + F / (90 * 12) / 2
    assert F * lever == pytest.approx(2 * 80_000)


@pytest.mark.parametrize(
    ("kind", "minutes", "depth"),
    [
        ("glulam", 0, 0),
        ("glulam", 10, 10.5),
        ("glulam", 30, 28),
        ("solid", 60, 55),
        ("LVL", 90, 70),
    ],
)
def test_effective_char_depth(kind, minutes, depth):
    assert en1995_1_2.d_ef(en1995_1_2.beta_n(kind), minutes) == pytest.approx(depth)


def test_fire_strength():
    assert en1995_1_2.design_strength(24, "glulam") == pytest.approx(27.6)
    assert en1995_1_2.design_strength(24, "solid") == pytest.approx(30)


def test_charring_through_layers():
    layers = (40, 20, 40, 20, 40)
    assert en1995_1_2.layered_char_depth(layers, 90, fall_off=False) == pytest.approx(58.5)
    assert en1995_1_2.layered_char_depth(layers, 60, fall_off=True) == pytest.approx(39)
    # 40 mm take 61.54 min and the next 20 take 15.38; 13.08 min remain, at 1.3 mm/min.
    assert en1995_1_2.layered_d_ef(layers, 90, fall_off=True) == pytest.approx(77 + 7)
    # The third layer's first 25 mm end at 96.15 min; the rest chars at 0.65.
    assert en1995_1_2.layered_char_depth(layers, 110, fall_off=True) == pytest.approx(94)
    assert en1995_1_2.layered_char_depth(layers, 600, fall_off=True) == 160
