import numpy as np
import pytest

from xltcc.mechanics.plane_stress import Sheet, Strip

TIMBER = Sheet(100, 12_000, 400, 700, 0.4)


def nodes(lines):
    return np.interp(np.arange(2 * len(lines) - 1) / 2, np.arange(len(lines)), lines)


def test_patch_of_unequal_elements_keeps_a_constant_stress():
    strip = Strip(np.array([0.0, 30, 110, 150]), np.array([0.0, 15, 70, 100]), (TIMBER,) * 3)
    x, z = np.meshgrid(nodes(strip.x), nodes(strip.z), indexing="ij")
    # σx = 12, σz = 2 and τ = 1.4 by Hooke's law, with a rigid movement and rotation on top.
    eps_x, eps_z, gamma = (12 - 0.4 * 2) / 12_000, 2 / 400 - 0.4 * 12 / 12_000, 1.4 / 700
    exact = np.stack([0.1 + eps_x * x + (gamma + 0.01) * z, 0.2 + eps_z * z - 0.01 * x], axis=-1)
    held = {i: exact[i] for i in np.ndindex(strip.shape) if i[0] in (0, 6) or i[1] in (0, 6)}
    u = strip.solve(np.zeros(strip.shape), held)
    assert u == pytest.approx(exact, abs=1e-10)
    for point in ((5, 5), (70, 40), (140, 99)):
        assert strip.stress(u, *point) == pytest.approx([12, 2, 1.4])


def test_a_slender_strip_converges_to_beam_theory():
    errors = []
    for L in (1000, 3000, 10_000):
        strip = Strip(np.linspace(0, L, 41), np.array([0.0, 50, 100]), (TIMBER,) * 2)
        u = strip.simply_supported(strip.line_load(1, 0, L))
        errors.append(abs(strip.deflection(u, L / 2) / (5 * L**4 / 384 / 1e11) - 1))
    assert errors[0] > 5 * errors[1] > 25 * errors[2]
    assert errors[2] < 0.002


def test_loads_keep_their_resultant_and_its_place():
    strip = Strip(np.array([0.0, 300, 500, 1000]), np.array([0.0, 100]), (TIMBER,))
    forces = (strip.line_load(2, 150, 700) + strip.point_load(400, 810))[:, 0, 1]
    assert forces.sum() == pytest.approx(1500)
    assert forces @ nodes(strip.x) == pytest.approx(1100 * 425 + 400 * 810)
