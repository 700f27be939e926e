"""The exact and the discrete method: one tridiagonal system in the joint forces and slips.

A node's unknowns are N just left of it and its slip. A connector adds K·slip to N at its node, and
each segment ties its start a to its end b by the two relations of `segments.py`. So a node has

    as the end b of a segment     (HG - 1)·slip_a - 2H·N_b + (HG + 1)·slip_b = a load term
    as the start a of the next    (GH + 1)·(N_a + K·slip_a) + 2G·slip_a + (GH - 1)·N_b = a load term

In place of the first, the left end has N = 0. In place of the second, the right end has
N + K·slip = 0. Eliminating the slips would give Stüssi's system in N; keeping them lets two nodes
lie a hair apart and a stretch go without connectors. Time and memory are linear in the nodes.
"""

from functools import cached_property

import numpy as np

from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array, Index, diagonal, identity, on_sides, sides, times
from xltcc.mechanics.mesh import Mesh
from xltcc.mechanics.segments import BareSegments, SmearedSegments
from xltcc.mechanics.stack import Stack
from xltcc.mechanics.statics import Actions, Model, Response
from xltcc.mechanics.tridiagonal import Tridiagonal

_BEFORE, _OWN, _AFTER = range(3)
_AS_END, _AS_START = range(2)


class SlipModel(Model):
    """Joints with the stiffness `k` per length along the segments and `K` at the nodes."""

    def __init__(self, mesh: Mesh, stack: Stack, k: Array | None, K: Array | None) -> None:
        self.mesh, self.stack, self.k, self.K = mesh, stack, k, K
        self.segments = (
            BareSegments(stack, mesh.lengths)
            if k is None
            else SmearedSegments(stack, mesh.lengths, k)
        )
        self._weight = self._force_per_slip()
        self._variants = max(self.segments.H.shape[-1], 1 if K is None else K.shape[-1])
        self._system = Tridiagonal(self._blocks())
        if self._system.is_singular:
            raise InputError("a joint has no connector, so its layers are free to slide apart")

    def _force_per_slip(self) -> Array:
        """The N that makes each joint slip by 1 over the length L, which is 1/(C·L).

        It weighs the equations of slip against those of force, for the pivoting.
        """
        C = self.stack.C
        own = C[0] if len(C) == 1 else np.einsum("ii...->i...", C)
        if own.shape[1] > 1:
            own = own.min(axis=1, keepdims=True)
        weight: Array = (1.0 / self.mesh.L) / own
        return weight

    def _blocks(self) -> Array:
        """The left-hand sides of both equations of every node, as `Tridiagonal` takes them."""
        segments, m, n = self.segments, len(self._weight), len(self.mesh.x)
        blocks = np.zeros((3, m, m, 1, self._variants, n, 2))
        view = blocks.transpose(6, 0, 1, 2, 5, 3, 4)  # ends in (row, column, node, case, variant)
        as_end, as_start = view[_AS_END, :, :, :, 1:], view[_AS_START, :, :, :, :-1]
        as_end[_BEFORE] = segments.far.swapaxes(0, 1)
        as_end[_OWN] = segments.H * -2.0
        as_end[_AFTER] = segments.near.swapaxes(0, 1)
        as_end *= self._weight[:, None]
        as_start[_BEFORE] = segments.near
        as_start[_OWN] = segments.stiffness(None if self.K is None else self.K[:, :-1])
        as_start[_AFTER] = segments.far
        view[_AS_END, _OWN, :, :, :1] = view[_AS_START, _BEFORE, :, :, -1:] = identity(m)
        if self.K is not None:
            view[_AS_START, _OWN, :, :, -1:] = diagonal(self.K[:, -1:])
        return blocks.reshape(3, m, m, -1)

    def respond(self, actions: Actions) -> "SlipResponse":
        m, n, offset = len(self._weight), len(self.mesh.x), actions.offset
        force, slip = self.segments.load_terms(actions)
        cases = slip.shape[-2]
        right = np.zeros((cases, self._variants, n, 2, m))
        view = right.transpose(3, 4, 2, 0, 1)  # by (equation, joint, node, case, variant)
        view[_AS_END, :, 1:] = slip * self._weight
        view[_AS_START, :, :-1] = force
        if offset is not None:
            view[_AS_START, :, :-1] -= times(self.segments.near, offset[:, :-1])
            view[_AS_START, :, -1] = -offset[:, -1]
        found = self._system.solve(right.reshape(cases, -1)).reshape(right.shape)
        state = np.ascontiguousarray(found.transpose(3, 4, 2, 0, 1))
        if self.K is None:
            state[0, :, 0] = state[0, :, -1] = 0.0  # N at the ends, without the rounding
        return SlipResponse(self, actions, state[0], state[1])


class SlipResponse(Response):
    """`node_slip` and the connectors' forces `F` are by (joint, node)."""

    def __init__(self, model: SlipModel, actions: Actions, N_left: Array, slip: Array) -> None:
        super().__init__(model.mesh, model.stack, actions)
        self.model, self.N_left, self.node_slip = model, N_left, slip

    @cached_property
    def F(self) -> Array:
        F = self.node_slip * (0.0 if self.model.K is None else self.model.K)
        return F if self.actions.offset is None else F + self.actions.offset

    @cached_property
    def N(self) -> Array:
        if self.model.K is None:
            return on_sides(self.N_left)
        end = self.N_left[:, 1:]
        if self.model.k is None:
            return end[:, None].repeat(2, axis=1)
        return sides(self.N_left[:, :-1] + self.F[:, :-1], end)

    @cached_property
    def slip(self) -> Array:
        return on_sides(self.node_slip)

    @cached_property
    def flow(self) -> Array:
        """Of connectors, each one's force over its spacing, joined by straight lines."""
        k, K = self.model.k, self.model.K
        flow = self.slip * (0.0 if k is None else k[:, None])
        for j in range(0 if K is None else len(K)):
            if K is not None and len(nodes := np.flatnonzero(K[j, :, 0, 0])):
                flow[j] += on_sides(_spread(self.mesh, nodes, self.F[j, nodes]))
        return flow

    @cached_property
    def bending(self) -> tuple[Array, Array]:
        N, slip = self.N, self.node_slip
        relief, relief_moment = self.model.segments.relief(
            self.actions, (N[:, 0] + N[:, 1]) / 2, (slip[:, :-1] + slip[:, 1:]) / 2
        )
        area, moment = self.moment_integrals()
        return area / self.stack.EI0 - relief, moment / self.stack.EI0 - relief_moment


def _spread(mesh: Mesh, nodes: Index, F: Array) -> Array:
    if len(nodes) == 1:
        return np.broadcast_to(F / mesh.L, (len(mesh.x), *F.shape[1:]))
    x = mesh.x[nodes]
    # A connector's share of the length reaches halfway to its neighbours, and at least over half
    # the mean of four gaps, so that a close pair does not count as a spike.
    count = np.arange(len(x))
    low, high = np.maximum(count - 2, 0), np.minimum(count + 2, len(x) - 1)
    share = np.maximum(np.gradient(x), (x[high] - x[low]) / (high - low) / 2)
    flow = F / share[:, None, None]
    place = np.interp(mesh.x, x, count)
    left = np.minimum(place.astype(np.intp), len(x) - 2)
    part = (place - left)[:, None, None]
    spread: Array = flow[left] * (1 - part) + flow[left + 1] * part
    return spread
