"""Kreuzinger's shear analogy.

Beam A has the layers' own bending stiffness. Beam B has their Steiner parts and a shear stiffness
from the joints in series. Tied to one deflection, they obey the equation of two layers, so the
two-layer solver does the work. Beam B's moment is shared out as in a rigid section.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from xltcc.mechanics.arrays import Array, dot, running
from xltcc.mechanics.mesh import Mesh
from xltcc.mechanics.slip import SlipModel
from xltcc.mechanics.stack import Stack
from xltcc.mechanics.statics import Actions, Model, Response


class AnalogyModel(Model):
    def __init__(self, mesh: Mesh, stack: Stack, k: Array) -> None:
        self.mesh, self.stack, self.k = mesh, stack, k
        depth = running(stack.r.reshape(len(stack.r), -1)).reshape(-1, *stack.r.shape[1:])
        self.z = depth - dot(stack.EA, depth) / stack.EA.sum(axis=0)
        self.EI_B, self.arm = dot(stack.EA, self.z**2), depth[-1]
        self.share: Array = _below(stack.EA * self.z) * self.arm / self.EI_B
        with np.errstate(divide="ignore"):
            in_series = 1 / (1 / k).sum(axis=0)
        EA = 2 * self.EI_B / self.arm**2
        pair = Stack(np.stack((EA, EA)), stack.EI0[None], self.arm[None])
        self.pair = SlipModel(mesh, pair, in_series[None], None)

    def respond(self, actions: Actions) -> "AnalogyResponse":
        return AnalogyResponse(self, actions)


class AnalogyResponse(Response):
    def __init__(self, model: AnalogyModel, actions: Actions) -> None:
        super().__init__(model.mesh, model.stack, actions)
        self.model = model
        self._locked = np.zeros((1, 1, 1, 1))
        if actions.strain is not None:
            # The plane part of the free strains bends beam B; the rest is locked in the layers.
            EA = model.stack.EA
            free = np.concatenate((0 * actions.strain[:1], np.cumsum(actions.strain, axis=0)))
            curvature = dot(EA * model.z, free) / model.EI_B
            plane = dot(EA, free) / EA.sum(axis=0) + curvature * model.z
            self._locked = _below(EA * (plane - free))
            actions = replace(actions, strain=(curvature * model.arm)[None])
        self._pair = model.pair.respond(actions)

    @cached_property
    def N(self) -> Array:
        return self.model.share[:, None] * self._pair.N + self._locked[:, None]

    @cached_property
    def flow(self) -> Array:
        return self.model.share[:, None] * self._pair.flow

    @cached_property
    def slip(self) -> Array:
        k = self.model.k[:, None]
        return np.where(k > 0, self.flow / np.where(k > 0, k, 1.0), self._pair.slip)

    @cached_property
    def bending(self) -> tuple[Array, Array]:
        return self._pair.bending


def _below(per_layer: Array) -> Array:
    """For each joint, the sum over the layers below it."""
    return np.cumsum(per_layer[::-1], axis=0)[::-1][1:]
