"""The stiffnesses of a stack of layers, along the beam and over its variants."""

from functools import cached_property

import numpy as np

from xltcc.mechanics.arrays import Array, Index, diagonal
from xltcc.mechanics.beam import Beam


class Stack:
    """`EA` and `EI` per layer, and the lever arm `r` per joint.

    The unknown of each joint is N, the total tension in the layers below it. Its slip obeys
    slip' = C·N - rho·M + free strain, and the layers' common curvature is (M - r·N) / EI0.
    """

    def __init__(self, EA: Array, EI: Array, r: Array) -> None:
        self.EA, self.EI, self.r = EA, EI, r
        self.EI0: Array = EI[0]
        for i in range(1, len(EI)):
            self.EI0 = self.EI0 + EI[i]
        self.rho: Array = r / self.EI0

    @classmethod
    def of(cls, beam: Beam) -> "Stack":
        EA = [layer.E * layer.A for layer in beam.layers]
        EI = [layer.E * layer.I for layer in beam.layers]
        values, n = np.array(EA + EI + beam.lever_arms, float).reshape(-1, 1, 1, 1), len(EA)
        return cls(values[:n], values[n : 2 * n], values[2 * n :])

    def on(self, segments: Index) -> "Stack":
        """The same for a coarser mesh, whose segments start where these `segments` do."""
        if self.EA.shape[1] == 1:
            return self
        return Stack(self.EA[:, segments], self.EI[:, segments], self.r[:, segments])

    @cached_property
    def C(self) -> Array:
        """The compliance matrix. For two layers it is 1/EA1 + 1/EA2 + r²/EI0."""
        axial = 1.0 / self.EA
        C: Array = diagonal(axial[:-1] + axial[1:]) + self.r[:, None] * self.rho
        for j in range(1, len(self.r)):
            C[j - 1, j] -= axial[j]
            C[j, j - 1] -= axial[j]
        return C


def layer_forces(N: Array) -> Array:
    """The axial force in each layer, from the joint forces."""
    return np.concatenate((-N[:1], N[:-1] - N[1:], N[-1:]))
