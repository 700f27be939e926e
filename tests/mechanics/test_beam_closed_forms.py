"""The solvers against closed forms and hand calculations."""

import math
from dataclasses import replace

import mpmath
import numpy as np
import pytest

from tests.mechanics.beams import HUBER_DEIX, assert_close, random_beam, random_loads
from xltcc import InputError
from xltcc.mechanics.analysis import analyse
from xltcc.mechanics.beam import Beam
from xltcc.mechanics.joint import Connector, Curve, Joint, Zone
from xltcc.mechanics.loads import PointLoad, Strain, UniformLoad

EA1, EA2, R, L = 30000 * 910 * 60, 10000 * 160 * 220, 164, 5000
EI0 = EA1 * 60**2 / 12 + EA2 * 220**2 / 12
C = 1 / EA1 + 1 / EA2 + R**2 / EI0


def beam_with(K=11100, s=100, length=L, supports=(), **layout):
    return Beam(HUBER_DEIX, (Joint(K, s, 24, **layout),), length, supports)


def by_hand(k, L_ef):
    gamma = 1 / (1 + math.pi**2 * EA1 / (k * L_ef**2))
    a2 = gamma * EA1 * R / (gamma * EA1 + EA2)
    return gamma, a2, EI0 + gamma * EA1 * (R - a2) ** 2 + EA2 * a2**2


def closed_form(kind, alpha_L, x):
    """N and w of a simple span, in 80 digits, from N'' = α²·(N - N∞) and EI0·w'' = r·N - M."""
    with mpmath.workdps(80):
        a, x, c = mpmath.mpf(alpha_L) / L, mpmath.mpf(x), mpmath.mpf(C)
        share = R / (EI0 * c)
        bowl = 1 - mpmath.cosh(a * (x - L / 2)) / mpmath.cosh(a * L / 2)
        if kind == "strain":
            N, bent = -4e-4 / c * bowl, R * 4e-4 / (c * EI0) * x * (L - x) / 2
        elif kind == "udl":
            N = share * 5 * (x * (L - x) / 2 - bowl / a**2)
            bent = 5 * x * (L**3 - 2 * L * x**2 + x**3) / 24 * (1 - R * share) / EI0
        else:  # 40 kN at 4000, seen from its left (Huber & Deix, Eq. 14)
            decay = mpmath.sinh(a * 1000) * mpmath.sinh(a * x) / mpmath.sinh(a * L) / a
            N = share * 4e4 * (x * 1000 / L - decay)
            bent = 4e4 * 1000 * x * (L**2 - 1000**2 - x**2) / (6 * L) * (1 - R * share) / EI0
        return float(N), float(bent + R * N / (EI0 * a**2))


@pytest.mark.parametrize("alpha_L", 10.0 ** np.arange(-4, 5.1, 0.5))
@pytest.mark.parametrize(
    ("kind", "load"),
    [("udl", UniformLoad(5)), ("point", PointLoad(4e4, 4000)), ("strain", Strain(4e-4))],
)
def test_exact_from_the_softest_joint_to_the_stiffest(kind, load, alpha_L):
    x = [1.0, 700.0, 2500.0, 3999.0, 4000.0]
    result = analyse(beam_with((alpha_L / L) ** 2 / C, 1), [load], "exact", x)
    N, w = np.transpose([closed_form(kind, alpha_L, at) for at in x])
    assert result.along("N") == pytest.approx(N, rel=1e-6, abs=0)
    assert result.along("w") == pytest.approx(w, rel=1e-6, abs=1e-12)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("bound", "K"), [("rigid", 1e22), ("none", 1e-6)])
def test_exact_tends_to_each_bound(seed, bound, K):
    beam = random_beam(seed, layout=0)
    loads, x = random_loads(seed, beam.L), np.linspace(0.02, 0.98, 14) * beam.L
    limit = analyse(beam, loads, bound, x)
    exact = analyse(replace(beam, joints=(replace(beam.joints[0], K=K),)), loads, "exact", x)
    for name in ("moment", "w"):
        assert_close(exact.along(name), limit.along(name), 1e-6)


def test_bounds_by_hand():
    w = 5 * 5 * L**4 / 384
    none, rigid = (analyse(beam_with(), [UniformLoad(5)], m, [0, 2500]) for m in ("none", "rigid"))
    assert none.along("w")[1] == pytest.approx(w / EI0)
    assert list(none.along("N")) == [0, 0]
    assert none.along("slip")[0] == pytest.approx(R * 5 * L**3 / (24 * EI0))  # r times the rotation
    assert rigid.along("w")[1] == pytest.approx(w / (EI0 + R**2 * EA1 * EA2 / (EA1 + EA2)))


@pytest.mark.parametrize(
    ("method", "supports", "x", "M", "L_ef"),
    [
        ("gamma", (0, 5000, 10_000), 2000, 3 / 8 * 25e3 * 2000 - 1e7, 4000),
        ("girhammar", (0, 5000, 10_000), 2000, 3 / 8 * 25e3 * 2000 - 1e7, 3500),
        ("gamma", (0, 8000), 9000, -2.5e6, 4000),
        ("gamma", (0, 8000), 4000, 4e7 - 5e6, 8000),
    ],
)
def test_effective_lengths(method, supports, x, M, L_ef):
    _, a2, EI = by_hand(111, L_ef)
    result = analyse(beam_with(length=10_000, supports=supports), [UniformLoad(5)], method, x)
    assert result.along("N") == pytest.approx(EA2 * a2 * M / EI)


def test_effective_spacing_of_zones():
    zones = (Zone(0, 1250, 100), Zone(1250, 3750, 300), Zone(3750, 5000, 100))
    _, a2, EI = by_hand(11100 / (0.75 * 100 + 0.25 * 300), L)
    result = analyse(beam_with(zones=zones), [UniformLoad(5)], "gamma", [0, 2500])
    assert result.along("w")[1] == pytest.approx(5 * 5 * L**4 / (384 * EI))
    assert result.along("F")[0] == pytest.approx(EA2 * a2 * 12_500 * 100 / EI)


def test_gamma_refuses_zones_beyond_its_range():
    zones = (Zone(0, 1250, 100), Zone(1250, 5000, 500))
    with pytest.raises(InputError, match="4·s_min"):
        analyse(beam_with(zones=zones), [UniformLoad(5)], "gamma")


@pytest.mark.parametrize("q", [0, 2, 8])
def test_annex_B_with_inelastic_strain(q):
    gamma, a2, EI = by_hand(111, L)
    p = math.pi**2 * EA1 * EA2 * R * gamma * 4e-4 / ((EA1 + EA2) * L**2)
    C_J = (p + q) / (p * (EA1 + EA2) / (gamma * EA1 + EA2) + q)
    result = analyse(beam_with(), [UniformLoad(q), Strain(4e-4)], "gamma", [0, 2500])
    assert result.along("w")[1] == pytest.approx(5 * (q + p) * L**4 / (384 * C_J * EI))
    both = EI0 / (C_J * EI) * (q + 0.8 * p) * L**2 / 8
    assert result.along("N")[1] == pytest.approx((q * L**2 / 8 - both) / R)
    V = q * L / 2 - math.pi * EA2 * EI0 * 4e-4 / ((gamma * EA1 + EA2) * L * (R - a2))
    assert result.along("flow")[0] == pytest.approx(gamma * EA1 * (R - a2) * V / EI)


def test_a_jump_is_read_from_its_left_and_from_the_right_at_zero():
    # Two connectors: N = r·∫M dx / EI0 / (c·l + 2/K) between them.
    beam = beam_with(connectors=(Connector(0), Connector(2500)))
    N = R * (4e4 * L / 4 * 2500 / 2) / EI0 / (C * 2500 + 2 / 11100)
    result = analyse(beam, [PointLoad(4e4, 2500)], x=[0, 2500, 2501])
    assert result.along("N") == pytest.approx([N, N, 0], abs=1e-6)
    assert result.along("V") == pytest.approx([2e4, 2e4, -2e4])


def test_even_positions_smear_to_K_over_s():
    placed = beam_with(connectors=tuple(map(Connector, np.linspace(0, L, 51))))
    loads, x = [PointLoad(4e4, 1234)], [1000, 3000]
    for method in ("exact", "gamma"):
        assert_close(
            analyse(placed, loads, method, x).along("N"),
            analyse(beam_with(), loads, method, x).along("N"),
        )


def _ends_only(curve):
    return beam_with(connectors=(Connector(0), Connector(L)), curve=curve)


@pytest.mark.parametrize(
    ("curve", "slope", "offset"),
    [
        (Curve((0.5, 20.0), (9e3, 12.9e3)), 200, 8900),
        (Curve((0.5, 20.0), (9e3, 9e3)), 0, 9000),
        (Curve((0.5, 1.0, 20.0), (0.0, 5e3, 24e3)), 1000, 4000),
    ],
)
def test_curve_by_hand(curve, slope, offset):
    # 2·slip = r·∫M dx / EI0 - c·L·N, with N = offset + slope·slip on the last branch.
    slip = (R * 5 * L**3 / 12 / EI0 - C * L * offset) / (2 + C * L * slope)
    forces = analyse(_ends_only(curve), [UniformLoad(5)], x=[]).connector_forces()
    assert forces.slip == pytest.approx([slip, -slip])
    assert forces.F[0] == pytest.approx(offset + slope * slip)


def test_on_a_falling_branch_the_slip_gathers_in_one_connector():
    # One follows N = 9100 - 200·slip and the other N = 18000·slip; their slips add up as before.
    N = (R * 5 * L**3 / 12 / EI0 - 9100 / 200) / (C * L + 1 / 18000 - 1 / 200)
    forces = analyse(
        _ends_only(Curve((0.5, 20.0), (9e3, 5.1e3))), [UniformLoad(5)], x=[]
    ).connector_forces()
    assert pytest.approx([N, -N]) == forces.F
    assert sorted(abs(forces.slip)) == pytest.approx([N / 18000, (9100 - N) / 200])


def test_a_connector_past_the_end_of_its_curve():
    with pytest.raises(InputError, match=r"x = (0|5000) mm is pushed past the end .* 1 mm"):
        analyse(_ends_only(Curve((0.5, 1.0), (9e3, 1e4))), [UniformLoad(5)])


@pytest.mark.parametrize("seed", range(12))
def test_any_rising_curve_is_met_at_every_connector(seed):
    rng, beam = np.random.default_rng(seed), random_beam(seed)
    steps = rng.uniform(0, 8e3, 6) * (rng.random(6) > 0.3) + [1, 0, 0, 0, 0, 0]
    curve = Curve((*np.cumsum(rng.uniform(0.05, 1, 5)), 500.0), tuple(np.cumsum(steps)))
    beam = replace(beam, joints=(replace(beam.joints[0], curve=curve),))
    x = beam.joints[0].points(beam.L)[0]
    result = analyse(beam, random_loads(seed, beam.L), x=x)
    assert_close(np.diff(result.along("N"), append=0), result.connector_forces().F, 1e-7)
