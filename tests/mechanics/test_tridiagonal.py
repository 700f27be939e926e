"""The block-tridiagonal solver against numpy's solver for the full matrix."""

import numpy as np
import pytest

from xltcc.errors import InputError
from xltcc.mechanics.mesh import Mesh
from xltcc.mechanics.slip import SlipModel
from xltcc.mechanics.stack import Stack
from xltcc.mechanics.tridiagonal import Tridiagonal


@pytest.mark.parametrize("m", [1, 2, 5])
def test_it_agrees_with_the_full_matrix(m):
    random, groups = np.random.default_rng(m), 9
    blocks = random.normal(size=(3, m, m, groups))
    blocks[1, :, :, 0] = 0.0  # cannot be solved without pivoting
    full = np.zeros((groups, m, groups, m))
    for i in range(groups):
        for j in range(max(i - 1, 0), min(i + 2, groups)):
            full[i, :, j] = blocks[1 + j - i, :, :, i]
    right = random.normal(size=(4, groups * m))
    expected = np.linalg.solve(full.reshape(groups * m, -1), right.T).T
    assert Tridiagonal(blocks).solve(right) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("joints", [1, 2])
def test_a_joint_without_a_connector_is_refused(joints):
    mesh = Mesh(5000.0, (0.0, 5000.0), [1000.0, 3500.0])
    layers = np.ones((joints + 1, 1, 1, 1))
    K = np.full((joints, 4, 1, 1), 1e4)
    K[-1] = 0.0
    with pytest.raises(InputError, match="no connector"):
        SlipModel(mesh, Stack(3e8 * layers, 1e12 * layers, 150 * layers[1:]), None, K)
