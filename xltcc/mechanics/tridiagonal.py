"""Solving linear equations in which each group of unknowns meets only its two neighbours.

A group has one unknown for each joint, so the matrix is tridiagonal in blocks. The systems of all
variants are put end to end, and LAPACK factorises them as one, with pivoting.
"""

import numpy as np
from scipy.linalg.lapack import dgbtrf, dgbtrs, dgttrf, dgttrs

from xltcc.mechanics.arrays import Array


class Tridiagonal:
    """The factors of a matrix whose `blocks` are by (diagonal, row, column, group).

    The three diagonals multiply the group before, the group itself and the group after.
    """

    def __init__(self, blocks: Array) -> None:
        self._width = 2 * blocks.shape[1] - 1
        if self._width == 1:  # blocks of one number, for which LAPACK has a quicker routine
            before, own, after = blocks[0, 0, 0, 1:], blocks[1, 0, 0], blocks[2, 0, 0, :-1]
            *self._factors, info = dgttrf(before, own, after)
        else:
            *self._factors, info = dgbtrf(
                self._band(blocks), self._width, self._width, overwrite_ab=True
            )
        self.is_singular = info > 0

    def _band(self, blocks: Array) -> Array:
        """LAPACK's band storage: entry (i, j) is at (2·width + i − j, j)."""
        _, m, _, groups = blocks.shape
        band = np.zeros((groups, m, 3 * self._width + 1))
        for j in range(m):
            top = 2 * self._width - j
            band[:-1, j, top + m : top + 2 * m] = blocks[0, :, j, 1:].T
            band[:, j, top : top + m] = blocks[1, :, j].T
            band[1:, j, top - m : top] = blocks[2, :, j, :-1].T
        return band.reshape(groups * m, -1).T

    def solve(self, right: Array) -> Array:
        """The unknowns for the right-hand sides, both by (case, equation). `right` is used up."""
        if self._width == 1:
            found, _ = dgttrs(*self._factors, right.T, overwrite_b=True)
        else:
            lu, pivots = self._factors
            found, _ = dgbtrs(lu, self._width, self._width, right.T, pivots, overwrite_b=True)
        unknowns: Array = found.T
        return unknowns
