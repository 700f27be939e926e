"""The exact and the discrete method: one banded system in the joint forces and slips.

The segments tie each node to the next, and a connector adds K·slip to N at its node. Eliminating
the slips would give Stüssi's tridiagonal system in N; keeping them lets two nodes lie a hair apart
and a stretch go without connectors. Time and memory are linear in the number of nodes.
"""

from functools import cache, cached_property

import numpy as np
from scipy.linalg.lapack import dgbtrf, dgbtrs

from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array, Index, diagonal, on_sides, sides, times
from xltcc.mechanics.mesh import Mesh
from xltcc.mechanics.segments import BareSegments, SmearedSegments
from xltcc.mechanics.stack import Stack
from xltcc.mechanics.statics import Actions, Model, Response


class SlipModel(Model):
    """Joints with the stiffness `k` per length along the segments and `K` at the nodes."""

    def __init__(self, mesh: Mesh, stack: Stack, k: Array | None, K: Array | None) -> None:
        self.mesh, self.stack, self.k, self.K = mesh, stack, k, K
        self.segments = (
            BareSegments(stack, mesh.lengths)
            if k is None
            else SmearedSegments(stack, mesh.lengths, k)
        )
        self._scale = self._slip_per_force()
        self._width = 3 * len(stack.r) - 1
        band = self._band()
        self._variants = len(band)
        self._lu, self._pivots, info = dgbtrf(
            band.reshape(-1, band.shape[-1]).T, self._width, self._width, overwrite_ab=True
        )
        if info:
            raise InputError("a joint has no connector, so its layers are free to slide apart")

    def _slip_per_force(self) -> Array:
        """A typical slip over a typical N. Slips are solved for in this unit, for the pivoting."""
        total = 0.0 if self.K is None else np.add.reduce(self.K, axis=1, keepdims=True)
        if self.k is not None:
            total = total + (self.k * self.mesh.lengths).sum(axis=1, keepdims=True)
        C = self.stack.C
        own = C[0] if len(C) == 1 else np.einsum("ii...->i...", C)
        if own.shape[1] > 1:
            own = own.min(axis=1, keepdims=True)
        scale: Array = 1 / total + np.sqrt(own * self.mesh.L / total)
        return scale

    def _band(self) -> Array:
        """LAPACK's band storage, by (variant, node, unknown, diagonal).

        A node's unknowns are N just right of it, then the slips. The rows are the left end, each
        segment's two relations, and the right end.
        """
        scale, m, n = self._scale, len(self.stack.r), len(self.mesh.x)
        one = _identity(m)
        G, H = self.segments.G * scale, self.segments.H / scale[:, None]
        G_end, slip_end = G, one
        main = 2 * self._width
        band = np.zeros((max(H.shape[-1], scale.shape[-1]), n, 2 * m, main + self._width + 1))
        view = band.transpose(2, 3, 1, 0)[:, :, :, None]
        if self.K is not None:
            K = self.K * scale
            G_end, slip_end = G + diagonal(K[:, 1:]), one + H * K[:, 1:]
        for j in range(m):
            row = main - j
            for column, nodes, first, upper, lower in (
                (j, slice(-1), row + m, -one, -H),
                (m + j, slice(-1), row, -G, -one),
                (j, slice(1, None), row - m, one, -H),
                (m + j, slice(1, None), row - 2 * m, -G_end, slip_end),
            ):
                if upper.ndim == 5:  # else there is no smeared joint, and the entry stays 0
                    view[column, first : first + m, nodes] = upper[:, j]
                view[column, first + m : first + 2 * m, nodes] = lower[:, j]
        view[:m, main, 0] = view[:m, main + m, -1] = 1.0
        if self.K is not None:
            view[m:, main - m, 0] = -K[:, 0]
        return band

    def respond(self, actions: Actions) -> "SlipResponse":
        m, n, offset = len(self.stack.r), len(self.mesh.x), actions.offset
        force, slip = self.segments.load_terms(actions)
        if offset is not None:
            force, slip = force + offset[:, 1:], slip - times(self.segments.H, offset[:, 1:])
        cases = slip.shape[-2]
        right = np.zeros((cases, self._variants, n, 2 * m))
        view = right.transpose(3, 2, 0, 1)
        view[m:, :-1], view[:m, 1:] = force, slip / self._scale
        if offset is not None:
            view[:m, 0] = offset[:, 0]
        found, _ = dgbtrs(
            self._lu, self._width, self._width, right.reshape(cases, -1).T, self._pivots,
            overwrite_b=True,
        )  # fmt: skip
        state = np.ascontiguousarray(found.T.reshape(right.shape).transpose(3, 2, 0, 1))
        return SlipResponse(self, actions, state[:m], state[m:] * self._scale)


@cache
def _identity(m: int) -> Array:
    return np.eye(m).reshape(m, m, 1, 1, 1)


class SlipResponse(Response):
    """`node_slip` and the connectors' forces `F` are by (joint, node)."""

    def __init__(self, model: SlipModel, actions: Actions, N_right: Array, slip: Array) -> None:
        super().__init__(model.mesh, model.stack, actions)
        self.model, self.N_right, self.node_slip = model, N_right, slip

    @cached_property
    def F(self) -> Array:
        F = self.node_slip * (0.0 if self.model.K is None else self.model.K)
        return F if self.actions.offset is None else F + self.actions.offset

    @cached_property
    def N(self) -> Array:
        start = self.N_right[:, :-1]
        if self.model.k is None:
            return sides(start, start)
        if self.model.K is None:
            return on_sides(self.N_right)
        return sides(start, self.N_right[:, 1:] - self.F[:, 1:])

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
