"""Beams of more than two layers."""

import math

import numpy as np
import pytest

from tests.mechanics.beams import assert_close, random_beam, random_loads
from xltcc.mechanics.analysis import analyse
from xltcc.mechanics.beam import Beam, Layer
from xltcc.mechanics.effective import sine_stiffness
from xltcc.mechanics.gamma import TwoLayers, gamma
from xltcc.mechanics.joint import Joint
from xltcc.mechanics.loads import Strain, UniformLoad


@pytest.mark.parametrize("seed", range(12))
def test_with_two_layers_the_shear_analogy_is_exact(seed):
    beam = random_beam(seed)
    loads, x = random_loads(seed, beam.L), np.linspace(0, beam.L, 21)
    analogy, exact = (analyse(beam, loads, m, x) for m in ("shear analogy", "exact"))
    for name in ("N", "moment", "flow", "slip", "w"):
        assert_close(analogy.along(name), exact.along(name))


@pytest.mark.parametrize("seed", [0, 4, 8])
def test_with_two_layers_the_extended_gamma_method_is_annex_B(seed):
    beam = random_beam(seed, layout=0)
    (a, b), [joint], [r] = beam.layers, beam.joints, beam.lever_arms
    section = TwoLayers(a.E * a.A, b.E * b.A, a.E * a.I + b.E * b.I, r)
    EI = section.EI_ef(gamma(section.EA1, joint.K, joint.s, beam.L))
    assert sine_stiffness(beam) == pytest.approx(EI, rel=1e-9)


def test_with_three_layers_it_is_annex_B():
    layers = (
        Layer.rectangle(400, 60, 30000),
        Layer.rectangle(100, 200, 11000),
        Layer.rectangle(200, 50, 13000),
    )
    beam = Beam(layers, (Joint(12e3, 100), Joint(3e3, 60)), 6000)
    EA = [layer.E * layer.A for layer in layers]
    g1, g3 = (
        1 / (1 + math.pi**2 * EA[i] * s / (K * 6000**2))
        for i, K, s in ((0, 12e3, 100), (2, 3e3, 60))
    )
    a2 = (g1 * EA[0] * 260 - g3 * EA[2] * 250) / (2 * (g1 * EA[0] + EA[1] + g3 * EA[2]))
    a1, a3 = 130 - a2, 125 + a2
    EI = (
        sum(layer.E * layer.I for layer in layers)
        + g1 * EA[0] * a1**2
        + EA[1] * a2**2
        + g3 * EA[2] * a3**2
    )
    assert sine_stiffness(beam) == pytest.approx(EI, rel=1e-9)
    result = analyse(beam, [UniformLoad(4)], "gamma", 3000)
    forces = [float(result.along("axial", i)) for i in range(3)]
    assert forces == pytest.approx(
        np.array([-g1 * EA[0] * a1, EA[1] * a2, g3 * EA[2] * a3]) * 18e6 / EI
    )


@pytest.mark.parametrize("layers", [2, 3, 5])
def test_under_a_sine_load_the_extended_gamma_method_is_exact(layers):
    beam = random_beam(4, layers, layout=0)
    edges = np.linspace(0, beam.L, 2001)
    q = -np.diff(np.cos(np.pi * edges / beam.L)) * 2000 / np.pi
    loads = [UniformLoad(*step) for step in zip(q, edges, edges[1:], strict=False)]
    x = np.linspace(0, beam.L, 11)
    exact, extended = (analyse(beam, loads, method, x) for method in ("exact", "gamma"))
    assert_close(extended.along("w"), exact.along("w"), 1e-9)
    for joint in range(layers - 1):
        assert_close(extended.along("N", joint), exact.along("N", joint), 1e-9)


@pytest.mark.parametrize("method", ["exact", "discrete"])
def test_a_layer_cut_in_two_and_glued_again_is_unchanged(method):
    slab, top = Layer.rectangle(600, 80, 33000), Joint(15e3, 150, 20)
    whole = Beam((slab, Layer.rectangle(160, 300, 11500)), (top,), 9000, (0, 5000, 9000))
    halves = (slab, Layer.rectangle(160, 100, 11500), Layer.rectangle(160, 200, 11500))
    glued = Beam(halves, (top, Joint(1e20, 1, continuous=True)), 9000, whole.supports)
    loads, x = random_loads(1, 9000), np.linspace(100, 8900, 13)
    one, other = analyse(whole, loads, method, x), analyse(glued, loads, method, x)
    assert_close(other.along("w"), one.along("w"), 1e-6)
    assert_close(other.along("sigma_bottom", 2), one.along("sigma_bottom", 1), 1e-6)


def test_the_shear_analogy_with_stiff_joints_is_the_rigid_section_under_any_strain():
    layers = random_beam(0, 4).layers
    beam = Beam(layers, (Joint(1e20, 1, 10),) * 3, 6000)
    loads = [UniformLoad(3), Strain(4e-4), Strain(-1e-4, joint=2)]
    analogy, rigid = (analyse(beam, loads, m, [1000, 3000]) for m in ("shear analogy", "rigid"))
    for i in range(4):
        assert_close(analogy.along("axial", i), rigid.along("axial", i), 1e-6)
