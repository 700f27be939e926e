"""Equilibrium of the whole section, and deflections. Inner supports by the force method."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from xltcc.mechanics.arrays import Array, dot, on_sides, running, sides
from xltcc.mechanics.loads import Loading
from xltcc.mechanics.mesh import Mesh
from xltcc.mechanics.stack import Stack

_BATCH = 500_000  # values per array while solving for the redundants, to bound the memory
_REACH = 3  # spans within which a support moment's effect is first taken to die away
_GONE = 1e-5  # what may be left of it there; one span further, it is some hundred times less


@dataclass(frozen=True)
class Actions:
    """Moment `M` at the nodes; mean shear `V`, load `q` and free `strain` on the segments.

    `lift` is the sum of the reactions left of each field. `offset` is a force per joint and node
    that a connector carries at zero slip, which is how a load-slip curve is linearised.
    """

    M: Array
    V: Array
    q: Array
    lift: Array
    strain: Array | None = None
    offset: Array | None = None


class Response:
    """What a model makes of some actions. Each model supplies the joints' part."""

    def __init__(self, mesh: Mesh, stack: Stack, actions: Actions) -> None:
        self.mesh, self.stack, self.actions = mesh, stack, actions

    @cached_property
    def N(self) -> Array:
        """Joint forces by (joint, side, segment); so are `flow` and `slip`."""
        raise NotImplementedError

    @cached_property
    def flow(self) -> Array:
        raise NotImplementedError

    @cached_property
    def slip(self) -> Array:
        raise NotImplementedError

    @cached_property
    def bending(self) -> tuple[Array, Array]:
        """Over each segment, the integral of the curvature and its moment about the middle."""
        raise NotImplementedError

    @cached_property
    def M(self) -> Array:
        return on_sides(self.actions.M)

    @cached_property
    def V(self) -> Array:
        drop = self.actions.q * self.mesh.lengths / 2
        return sides(self.actions.V + drop, self.actions.V - drop)

    @cached_property
    def curvature(self) -> Array:
        return (self.M - dot(self.stack.r[:, None], self.N)) / self.stack.EI0

    @property
    def reactions(self) -> Array:
        return self.actions.lift[1:] - self.actions.lift[:-1]

    @cached_property
    def w(self) -> Array:
        """The deflection at the nodes."""
        mesh, free = self.mesh, self._unsupported
        chords = self._chords()[np.clip(mesh.field - 1, 0, len(mesh.spans) - 1)]
        w = free - running(chords * mesh.lengths)
        w -= w[mesh.supports[0]].copy()
        w[mesh.supports] = 0.0
        return w

    def kinks(self) -> Array:
        """The break in slope that each inner support would force on the beam."""
        chords = self._chords()
        return chords[1:] - chords[:-1]

    def moment_integrals(self) -> tuple[Array, Array]:
        """Over each segment, the integral of M and its moment about the middle."""
        a, l = self.actions, self.mesh.lengths
        return (a.M[:-1] + a.M[1:]) * (l / 2) + a.q * (l**3 / 12), a.V * (l**3 / 12)

    @cached_property
    def _unsupported(self) -> Array:
        turn, moment = self.bending
        slope = running(-turn)
        return running((slope[:-1] + slope[1:]) * (self.mesh.lengths / 2) + moment)

    def _chords(self) -> Array:
        at = self._unsupported[self.mesh.supports]
        return (at[1:] - at[:-1]) / self.mesh.spans[:, None, None]


class Model(ABC):
    """A method of analysis, set up for one beam and its variants."""

    mesh: Mesh
    stack: Stack

    @abstractmethod
    def respond(self, actions: Actions) -> Response: ...

    @cached_property
    def flexibility(self) -> Array:
        """By variant: the kink at each inner support under a unit moment at each.

        With hinges over the supports, only the joint's force carries a moment's effect beyond its
        own two spans, and that soon dies away. So moments far enough apart are applied together.
        """
        inner = np.arange(len(self.mesh.supports) - 2)
        apart, reach = np.abs(inner[:, None] - inner), _REACH
        while (period := 2 * reach + 1) < len(inner):
            together = self._kinks(inner[:, None] % period == np.arange(period))
            found: Array = together[:, :, inner % period] * (apart <= reach)
            own = np.sqrt(np.abs(found[:, inner, inner]))
            if np.all((np.abs(found) <= _GONE * own[:, None] * own[..., None])[:, apart == reach]):
                return found
            reach *= 2
        return self._kinks(apart == 0)

    def _kinks(self, acting: NDArray[np.bool_]) -> Array:
        """By (variant, support, case), under unit moments that are `acting` by (support, case)."""
        step = max(1, _BATCH // (len(self.mesh.x) * self.stack.EI0.shape[-1]))
        units = acting[:, :, None].astype(float)
        found = [
            self.respond(_support_moments(self.mesh, units[:, i : i + step])).kinks()
            for i in range(0, acting.shape[1], step)
        ]
        return np.concatenate(found, axis=1).transpose(2, 0, 1)


def hinged(mesh: Mesh, loading: Loading) -> Actions:
    """The actions with a hinge over each inner support.

    V is the reactions on the left, `lift`, less the load on the left. M = ∫V·dx is 0 at each
    hinge and at both ends, so a span's lift is ∫(load on the left)·dx over its length.
    """
    l, supports = mesh.lengths, mesh.supports
    spread = loading.q * l
    up_to_node = running(loading.P[:-1] + spread)
    left_of_middle = up_to_node[1:] - spread * 0.5
    total = up_to_node[-1] + loading.P[-1]
    starts = supports[:-1].copy()
    starts[0] = 0  # an overhang counts with the span beside it
    integrals = np.add.reduceat(left_of_middle * l, starts)
    if overhang := mesh.x[-1] - mesh.x[supports[-1]]:
        integrals[-1] -= total * overhang  # there the lift is known: the whole load
    lift = np.zeros((len(supports) + 1, *total.shape))
    lift[1:-1] = integrals / mesh.spans[:, None, None]
    lift[-1] = total
    V = lift.take(mesh.field, axis=0)
    V -= left_of_middle
    M = running(V * l)
    M[-1] = 0.0
    return Actions(M, V, loading.q, lift, loading.strain)


def solve(
    model: Model, loading: Loading, offset: Array | None = None, coarse: Model | None = None
) -> Response:
    """The response of the beam on all its supports."""
    return model.respond(on_all_supports(model, loading, offset, coarse))


def on_all_supports(
    model: Model, loading: Loading, offset: Array | None = None, coarse: Model | None = None
) -> Actions:
    """The actions, with the moments over the inner supports.

    A `coarse` model of the same beam finds the support moments more quickly. It needs only those
    of the nodes at which the beam or its loads change.
    """
    mesh = model.mesh
    actions = hinged(mesh, loading)
    if offset is not None:
        actions = replace(actions, offset=offset)
    if len(mesh.supports) == 2:
        return actions
    if coarse is None:
        kinks = model.respond(actions).kinks()
    else:
        kinks = coarse.respond(hinged(coarse.mesh, loading.on(mesh.node(coarse.mesh.x)))).kinks()
    moments = np.linalg.solve(model.flexibility, -kinks.transpose(2, 0, 1))
    more = _support_moments(mesh, moments.transpose(1, 2, 0).astype(float, order="C"))
    return replace(
        actions, M=actions.M + more.M, V=actions.V + more.V, lift=actions.lift + more.lift
    )


def _support_moments(mesh: Mesh, moments: Array) -> Actions:
    lift = np.zeros((len(mesh.supports) + 1, *moments.shape[1:]))
    lift[1:-2] = moments
    lift[2:-1] -= moments
    lift[1:-1] /= mesh.spans[:, None, None]
    V = lift.take(mesh.field, axis=0)
    M = running(V * mesh.lengths)
    M[mesh.supports[-1] :] = 0.0
    return Actions(M, V, np.zeros((1, 1, 1)), lift)
