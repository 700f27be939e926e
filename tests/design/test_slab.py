import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from xltcc.catalogue.concrete import concrete, reinforcement
from xltcc.design.slab import HOGGING, SAGGING, Slab, patch_moments, slab_checks

SLAB = Slab(
    600, 90, concrete("C35/45"), reinforcement("B500B"), bar=6, pitch=100, q=2e-3, Q_point=10_000,
    psi_2=0.6, patch=100, c_nom=10,
)  # fmt: skip


def three_moments(loaded, point):
    """The moments along unit bays, under a unit uniform or mid-bay load on those `loaded`."""
    n, x = len(loaded), np.linspace(0, 1, 201)
    free = np.minimum(x, 1 - x) / 2 if point else x * (1 - x) / 2
    band = 4 * np.eye(n - 1) + np.eye(n - 1, k=1) + np.eye(n - 1, k=-1)
    load = -(3 / 8 if point else 1 / 4) * np.add(loaded[1:], loaded[:-1])
    ends = [0, *np.linalg.solve(band, load), 0]
    return np.array([loaded[i] * free + ends[i] * (1 - x) + ends[i + 1] * x for i in range(n)])


@pytest.mark.parametrize("bays", [2, 3, 4])
def test_coefficients_against_the_three_moment_equation(bays):
    patterns = list(product((0, 1), repeat=bays))
    cases = [
        three_moments((1,) * bays, False),
        np.array([three_moments(p, False) for p in patterns]),
        np.array([three_moments(p, True) for p in patterns]),
    ]
    assert SAGGING[bays] == pytest.approx([M.max() for M in cases], abs=1e-4)
    assert HOGGING[bays] == pytest.approx([-M.min() for M in cases], abs=1e-4)


@pytest.mark.parametrize(("span", "patch"), [(600, 100), (2400, 50), (20_000, 20)])
def test_patch_moments_against_timoshenkos_small_square(span, patch):
    mean = 2 * math.log(4 * span / (math.pi * patch * math.sqrt(2))) + 3 - math.pi / 2
    expected = np.array([mean + 1, mean - 1]) / (8 * math.pi)
    assert patch_moments(span, patch) == pytest.approx(expected, rel=0.005)


def test_a_patch_wider_than_the_bay_puts_all_its_load_on_the_bay():
    assert patch_moments(100, 2000)[0] == pytest.approx(100 / 8 / 2000, rel=1e-4)


def test_checks_by_hand():
    checks = {check.name: check for check in slab_checks(SLAB)}
    # d = 42, ρ = 0.2827/42, v = 0.24·∛(0.6732·35) = 0.6880, u = 400 + 4π·42 = 927.8.
    assert checks["punching"].limit == pytest.approx(0.6880 * 927.8 * 42, rel=1e-3)
    # 0.625·(3.0375 + 3)·0.6 against 0.24·∛(0.6283·35)·45.
    shear = checks["shear at a rib"]
    assert (shear.demand, shear.limit) == pytest.approx((2.264, 30.26), rel=1e-3)
    # The cross bars, at 39 mm: 122.9·(39 − 0.4·6.586).
    assert checks["bending along the ribs"].limit == pytest.approx(4470, rel=1e-3)
    assert checks["minimum reinforcement"].demand == pytest.approx(0.26 * 3.2 / 500 * 45)
    # M = 0.0772·2.25·0.36 + 0.6·0.2098·4·10·0.2306 = 1.224 kNm/m; σ_s = 102.2; s_r = 243.1.
    assert checks["crack width"].demand == pytest.approx(243.1 * 0.6 * 102.2 / 200_000, rel=2e-3)


def test_bars_that_cannot_yield_count_at_their_strain():
    heavy = replace(SLAB, bar=16, pitch=50)
    d, x, M_Rd = heavy.bending(45)
    force = heavy.a_s * 200_000 * 0.0035 * (d - x) / x
    assert force < heavy.a_s * 434
    assert force == pytest.approx(0.8 * x * 35 / 1.5)
    assert M_Rd == pytest.approx(force * (d - 0.4 * x))


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"d": 30, "Q_point": 0, "q": 0.01, "rib_spacing": 1500}, "bending in a bay"),
        ({"d": 70}, "bending over a rib"),
        ({"rib_spacing": 3000, "q": 0, "Q_point": 11_000, "k_Q": 0.1}, "bending along the ribs"),
        ({"rib_spacing": 300, "q": 0.11, "Q_point": 0}, "shear at a rib"),
        ({"bar": 12, "Q_point": 24_000, "patch": 50}, "punching"),
        ({"w_max": 0.05}, "crack width"),
        ({"bar": 4, "pitch": 175, "Q_point": 1000}, "minimum reinforcement"),
        ({"bar": 10, "pitch": 200}, "bar spacing"),
        ({"c_nom": 40}, "cover"),
    ],
)  # fmt: skip
def test_each_check_fails_alone(changes, name):
    checks = slab_checks(replace(SLAB, **changes))
    assert [check.name for check in checks if check.verdict == "FAIL"] == [name]
