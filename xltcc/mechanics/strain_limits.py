"""Strain-controlled bending resistance of a slab on a beam, for any force in the joint.

The model is that of Pelivani and Romero as Syndikus (2023, 2.4) describes it: both parts share
one curvature, and the section fails when the first fibre reaches its strain limit.

Nothing is iterated. With G the integral of stress over strain, a stack of rectangles carries
κ·N = Σ Δb·G(ε) summed over the edges where the width changes. G is piecewise quadratic, so every
equilibrium condition is too, and its first root is found by walking from one kink to the next.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from xltcc.errors import InputError, require_positive

# Closer than this to the full joint force, a wholly yielded part has no unique strain.
_FULL = 1 - 1e-9


class Plate(NamedTuple):
    """A rectangle of width `b` between two depths below the top of the slab."""

    b: float
    top: float
    bottom: float


@dataclass(frozen=True)
class Law:
    """Elastic, then plastic at `f_c` and `f_t`, up to the strains `eps_c` and `eps_t`.

    All are positive. A material is brittle where its strain limit is f/E or less.
    """

    E: float
    f_c: float
    f_t: float
    eps_c: float
    eps_t: float

    def __post_init__(self) -> None:
        require_positive(E=self.E, f_c=self.f_c, f_t=self.f_t, eps_c=self.eps_c, eps_t=self.eps_t)

    def stress(self, strain: float) -> float:
        return min(max(self.E * strain, -self.f_c), self.f_t)


class _Edge(NamedTuple):
    """A depth where the width changes, and the strains between which it is elastic."""

    z: float
    Eb: float
    low: float
    high: float


@dataclass(frozen=True)
class Part:
    """Plates of one material, stacked from the top without gaps."""

    name: str
    plates: tuple[Plate, ...]
    law: Law
    area: float = field(init=False)
    edges: tuple[_Edge, ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        law, plates = self.law, self.plates
        for plate in plates:
            require_positive(width=plate.b, depth=plate.bottom - plate.top)
        widths = [0.0, *(plate.b for plate in plates), 0.0]
        edges = tuple(
            _Edge(z, law.E * (widths[i] - widths[i + 1]), -law.f_c / law.E, law.f_t / law.E)
            for i, z in enumerate([self.top, *(plate.bottom for plate in plates)])
        )
        object.__setattr__(self, "edges", edges)
        object.__setattr__(self, "area", sum(b * (bottom - top) for b, top, bottom in plates))

    @property
    def top(self) -> float:
        return self.plates[0].top

    @property
    def bottom(self) -> float:
        return self.plates[-1].bottom


@dataclass(frozen=True)
class PartState:
    """A part under the strain κ·(z − z_0): `z_0` is the depth of its own neutral axis."""

    part: Part
    kappa: float
    z_0: float

    def strain(self, z: float) -> float:
        return self.kappa * (z - self.z_0)

    def stress(self, z: float) -> float:
        return self.part.law.stress(self.strain(z))

    def kinks(self) -> list[float]:
        """The depths between which the stress is straight and of one sign, faces included."""
        part, slope = self.part, self.part.law.E * self.kappa
        inner = (self.z_0 - part.law.f_c / slope, self.z_0, self.z_0 + part.law.f_t / slope)
        return [part.top, *(z for z in inner if part.top < z < part.bottom), part.bottom]

    def resultants(self) -> tuple[float, float, float]:
        """The tension, the compression (negative) and their moment about the top of the slab."""
        tension = compression = moment = 0.0
        kinks = self.kinks()
        for b, top, bottom in self.part.plates:
            upper, above = top, self.stress(top)
            for lower in (*(z for z in kinks if top < z < bottom), bottom):
                below, area = self.stress(lower), b * (lower - upper)
                force = area * (above + below) / 2
                tension += max(force, 0.0)
                compression += min(force, 0.0)
                moment += area * (above * (2 * upper + lower) + below * (upper + 2 * lower)) / 6
                upper, above = lower, below
        return tension, compression, moment


@dataclass(frozen=True)
class Resistance:
    """The section at failure. `N` is the joint force, `compression` the sum of all compression."""

    M: float
    N: float
    compression: float
    slab: PartState
    beam: PartState
    governs: str


class _Limit(NamedTuple):
    """The curvature at which the fibre at depth `z` of `part` reaches `strain`."""

    kappa: float
    part: Part
    z: float
    strain: float

    @property
    def z_0(self) -> float:
        return self.z - self.strain / self.kappa

    @property
    def words(self) -> str:
        return f"{self.part.name} {'top, compression' if self.strain < 0 else 'bottom, tension'}"


@dataclass(frozen=True)
class CompositeSection:
    """A slab on a beam in sagging. `full` is its resistance when the joint does not slip."""

    slab: Part
    beam: Part
    full: Resistance = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        parts = (self.slab, self.beam)
        limit = _first(_limits(parts, 0.0))
        object.__setattr__(self, "full", self._state(limit, limit.z_0, limit.z_0))

    def resistance(self, N: float | None = None) -> Resistance:
        """The resistance with the joint force `N`; that of full connection if `N` is no less."""
        if N is None or _FULL * self.full.N <= N:
            return self.full
        slab, beam = self.slab, self.beam
        least = -min(
            slab.area * slab.law.stress(slab.law.eps_t),
            -beam.area * beam.law.stress(-beam.law.eps_c),
        )
        if not _FULL * least < N:
            raise InputError(f"the joint force is {N:g} N; it must be more than {least:g} N")
        limit = _first([*_limits([slab], -N), *_limits([beam], N)])
        if limit.part is slab:
            return self._state(limit, limit.z_0, _neutral_axis(beam, limit.kappa, N))
        return self._state(limit, _neutral_axis(slab, limit.kappa, -N), limit.z_0)

    def _state(self, limit: _Limit, z_slab: float, z_beam: float) -> Resistance:
        slab = PartState(self.slab, limit.kappa, z_slab)
        beam = PartState(self.beam, limit.kappa, z_beam)
        (_, C1, M1), (T2, C2, M2) = slab.resultants(), beam.resultants()
        return Resistance(M1 + M2, T2 + C2, -(C1 + C2), slab, beam, limit.words)


def _first(limits: Iterable[_Limit]) -> _Limit:
    return min(limits, key=lambda limit: limit.kappa)


def _limits(parts: Sequence[Part], N: float) -> Iterable[_Limit]:
    """When each outer fibre first reaches its limit, while `parts` act as one and carry `N`.

    It must be the first time: the slab's underside can pass its limit and then recover.
    """
    edges = [edge for part in parts for edge in part.edges]
    for part in parts:
        for z, strain in ((part.top, -part.law.eps_c), (part.bottom, part.law.eps_t)):
            excess = sum(p.area * p.law.stress(strain) for p in parts) - N
            paths = [(edge, strain, edge.z - z) for edge in edges]
            yield _Limit(_first_root(paths, 0.0, excess), part, z, strain)


def _neutral_axis(part: Part, kappa: float, N: float) -> float:
    """The depth of zero strain at which `part` carries `N` under the curvature `kappa`."""
    law = part.law
    crushed = part.bottom + law.f_c / (law.E * kappa)
    paths = [(edge, kappa * (edge.z - crushed), kappa) for edge in part.edges]
    return crushed - _first_root(paths, -kappa * (part.area * law.f_c + N), 0.0)


def _first_root(paths: Iterable[tuple[_Edge, float, float]], value: float, slope: float) -> float:
    """The least t > 0 at which κ·(force − target) is zero, or infinity.

    Each path is an edge, its strain at t = 0 and the strain's rate. `value` and `slope` hold at
    t = 0; the second derivative is Σ E·Δb·rate² over the edges that are elastic.
    """
    sign = math.copysign(1.0, value or slope)
    value, slope = sign * value, sign * slope
    kinks = []
    for (_, Eb, low, high), strain, rate in paths:
        if rate:
            start, end = (low - strain) / rate, (high - strain) / rate
            if rate < 0:
                start, end = end, start
            if end > 0:
                change = sign * Eb * rate * rate
                kinks += [(max(start, 0.0), change), (end, -change)]
    t = bend = 0.0
    for following, change in sorted(kinks):
        if (step := following - t) > 0:
            if (root := _quadratic_root(value, slope, bend)) <= step:
                return t + root
            value += step * (slope + bend * step / 2)
            slope += bend * step
            t = following
            if value <= 0:
                return t
        bend += change
    return t + _quadratic_root(value, slope, 0.0)


def _quadratic_root(value: float, slope: float, bend: float) -> float:
    """Where value + slope·x + bend·x²/2 first falls to zero, in the forms that do not cancel."""
    square = slope * slope - 2 * bend * value
    if square < 0 or (slope >= 0 and bend >= 0):
        return math.inf
    root = math.sqrt(square)
    return 2 * value / (root - slope) if slope < 0 else (slope + root) / -bend
