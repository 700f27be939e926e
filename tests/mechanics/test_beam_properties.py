"""What every elastic solution must obey, on seeded random beams."""

import tracemalloc
from dataclasses import replace

import numpy as np
import pytest

from tests.mechanics.beams import HUBER_DEIX, assert_close, random_beam, random_loads
from xltcc.mechanics.analysis import analyse
from xltcc.mechanics.beam import Beam
from xltcc.mechanics.joint import Connector, Joint, Zone
from xltcc.mechanics.loads import PointLoad, Strain, UniformLoad

SEEDS = range(12)
SOLVED = ("exact", "discrete")
cases = pytest.mark.parametrize(
    ("seed", "method", "layers"), [(i, m, n) for i in SEEDS for m in SOLVED for n in (2, 4)]
)


@cases
def test_equilibrium(seed, method, layers):
    beam = random_beam(seed, layers)
    loads = udl, part, point, _ = random_loads(seed, beam.L)
    x = np.linspace(0, beam.L, 23)
    result = analyse(beam, loads, method, x)
    R, at = result.reactions, np.array(beam.supports)
    total = udl.value * beam.L + part.value * (part.x_end - part.x) + point.value
    assert R.sum() == pytest.approx(total)
    loaded = np.clip(x, part.x, part.x_end) - part.x
    M = (
        np.maximum(x[:, None] - at, 0) @ R
        - udl.value * x**2 / 2
        - part.value * loaded * (x - part.x - loaded / 2)
        - point.value * np.maximum(x - point.x, 0)
    )
    assert_close(result.along("M"), M)
    inside = sum(result.along("moment", i) for i in range(layers))
    inside += sum(r * result.along("N", j) for j, r in enumerate(beam.lever_arms))
    assert_close(inside, M)
    if method == "discrete":
        F = result.connector_forces().F
        assert abs(F.sum()) < 1e-9 * np.abs(F).max()


@cases
def test_superposition(seed, method, layers):
    beam = random_beam(seed, layers)
    loads, x = random_loads(seed, beam.L), np.linspace(0, beam.L, 23)
    together = analyse(beam, loads, method, x)
    apart = [analyse(beam, [load], method, x) for load in loads]
    for name in ("N", "w", "slip"):
        assert_close(sum(one.along(name) for one in apart), together.along(name))


@cases
def test_reciprocity(seed, method, layers):
    beam = random_beam(seed, layers)
    a, b = 0.21 * beam.L, 0.77 * beam.L
    at_b = analyse(beam, [PointLoad(1e4, a)], method, b).along("w")
    assert analyse(beam, [PointLoad(1e4, b)], method, a).along("w") == pytest.approx(at_b, rel=1e-8)


@pytest.mark.parametrize("method", ["exact", "discrete", "gamma", "girhammar", "rigid", "none"])
@pytest.mark.parametrize("seed", SEEDS)
def test_mirror_symmetry(seed, method):
    beam = random_beam(seed, layout=None if method in SOLVED else seed % 2)
    L, [joint] = beam.L, beam.joints
    udl, part, point, strain = random_loads(seed, L)
    turned = replace(
        joint,
        zones=tuple(Zone(L - z.x_end, L - z.x, z.s, z.K) for z in joint.zones),
        connectors=tuple(Connector(L - c.x, c.K) for c in joint.connectors),
    )
    mirror = Beam(beam.layers, (turned,), L, tuple(L - x for x in beam.supports))
    mirrored = [
        udl,
        UniformLoad(part.value, L - part.x_end, L - part.x),
        replace(point, x=L - point.x),
        strain,
    ]
    x = np.linspace(0.013, 0.97, 17) * L
    one, other = (
        analyse(beam, [udl, part, point, strain], method, x),
        analyse(mirror, mirrored, method, L - x),
    )
    for name, sign in (("N", 1), ("w", 1), ("slip", -1)):
        assert_close(sign * other.along(name), one.along(name), 1e-8)


@pytest.mark.parametrize("seed", range(4))
def test_discrete_tends_to_exact(seed):
    beam = random_beam(seed, layout=0)
    loads, [joint] = random_loads(seed, beam.L), beam.joints
    x = np.arange(1, 10) * beam.L / 10
    exact = analyse(beam, loads, "exact", x).along("N")
    errors = []
    for count in (100, 1000, 10_000):
        finer = Joint(joint.K / joint.s * beam.L / count, beam.L / count, joint.t)
        N = analyse(replace(beam, joints=(finer,)), loads, "discrete", x).along("N")
        errors.append(np.abs(N - exact).max() / np.abs(exact).max())
    assert errors[0] > 30 * errors[1] > 900 * errors[2]
    assert errors[2] < 1e-5


@pytest.mark.parametrize("method", SOLVED)
@pytest.mark.parametrize("hair", [1e-12, 1e-9, 1e-6, 1e-4])
def test_breakpoints_a_hair_apart(method, hair):
    def solved(gap):
        zones = (Zone(0, 2000, 100), Zone(2000 + gap, 9000, 200))
        beam = Beam(HUBER_DEIX, (Joint(11100, 100, 24, zones=zones),), 9000, (0, 5000, 9000))
        loads = [
            PointLoad(2e4, 2000), PointLoad(2e4, 2000 + gap),
            UniformLoad(3, 2000 - gap, 5000 + gap), PointLoad(1e4, 5000 - gap), Strain(4e-4, gap),
        ]  # fmt: skip
        return analyse(beam, loads, method, [1025, 2025, 4025, 7025])

    for name in ("N", "w"):
        assert_close(solved(hair).along(name), solved(0).along(name), 1e-6)


def test_two_connectors_in_one_place_act_as_one():
    def forces(*connectors):
        beam = Beam(HUBER_DEIX, (Joint(1e4, 100, connectors=connectors),), 5000)
        return analyse(beam, [UniformLoad(5)], x=[]).connector_forces().F

    one = forces(Connector(100, 3e4), Connector(4900))
    two = forces(Connector(100, 1e4), Connector(100, 2e4), Connector(4900))
    assert two == pytest.approx([one[0] / 3, one[0] * 2 / 3, one[1]])


def test_memory_is_linear_in_the_connectors():
    def peak(count):
        beam = Beam(HUBER_DEIX, (Joint(1e6 / count, 5000 / count),), 5000, (0, 2000, 5000))
        tracemalloc.start()
        analyse(beam, [UniformLoad(5)], "discrete", 1000).along("w")
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    assert peak(50_000) < 11 * peak(5000)
