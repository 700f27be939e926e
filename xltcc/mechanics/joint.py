"""The joint between two layers: where its connectors are and how stiff they are."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xltcc.errors import InputError, require_non_negative, require_positive
from xltcc.mechanics.arrays import Array, Index
from xltcc.mechanics.mesh import HAIR, is_on_beam

MAX_CONNECTORS = 200_000


@dataclass(frozen=True)
class Zone:
    """Connectors at spacing `s` from `x` to `x_end`; `K` defaults to the joint's."""

    x: float
    x_end: float
    s: float
    K: float | None = None

    def __post_init__(self) -> None:
        require_positive(s=self.s, K=1.0 if self.K is None else self.K)
        if not self.x_end > self.x:
            raise InputError(
                f"a zone runs from x = {self.x:g} to x_end = {self.x_end:g} mm; "
                "x_end must be greater than x"
            )

    @property
    def count(self) -> int:
        return max(1, nearest_whole((self.x_end - self.x) / self.s))


@dataclass(frozen=True, slots=True)
class Connector:
    """One connector at `x`; `K` defaults to the joint's."""

    x: float
    K: float | None = None


def any_own_K(zones: Sequence[Zone], connectors: Sequence[Connector]) -> bool:
    """Whether a zone or connector has a slip modulus of its own."""
    return any(zone.K for zone in zones) or any(connector.K for connector in connectors)


@dataclass(frozen=True)
class Curve:
    """A connector's load-slip curve: from the origin, straight between points, alike both ways."""

    slip: tuple[float, ...]
    force: tuple[float, ...]

    def __post_init__(self) -> None:
        if not self.slip or len(self.slip) != len(self.force):
            raise InputError("the curve needs at least one point of slip and force beyond 0, 0")
        for before, slip in pairwise((0.0, *self.slip)):
            if not before < slip < math.inf:
                raise InputError(
                    f"the curve has a slip of {slip:g} mm after {before:g} mm; slips must rise"
                )
        require_non_negative(force=min(self.force))
        require_positive(force=max(self.force))

    def force_at(self, slip: Array) -> Array:
        """The force at each slip. Beyond the last point it stays level."""
        return np.sign(slip) * np.interp(np.abs(slip), (0.0, *self.slip), (0.0, *self.force))


class Smear(NamedTuple):
    """A joint as stretches between `edges`, each with its stiffness per length and spacing."""

    edges: Array
    k: Array
    spacing: Array

    def stretch(self, x: Array) -> Index:
        return self.edges[1:-1].searchsorted(x)


@dataclass(frozen=True)
class Joint:
    """Connectors of slip modulus `K` at spacing `s`, across a non-bearing layer of thickness `t`.

    They run evenly from `x_1` (default s/2) to L - x_1, unless `zones` or `connectors` place them.
    With a `curve`, every connector follows it and K plays no part in the discrete method.
    A `continuous` joint (glue, or a cross layer in rolling shear) is smeared in every method.
    """

    K: float
    s: float
    t: float = 0.0
    x_1: float | None = None
    zones: tuple[Zone, ...] = ()
    connectors: tuple[Connector, ...] = ()
    curve: Curve | None = None
    continuous: bool = False

    def __post_init__(self) -> None:
        require_positive(K=self.K, s=self.s)
        require_non_negative(t=self.t, x_1=self.x_1 or 0.0)
        if self.zones and self.connectors:
            raise InputError("give either zones or positions of connectors, not both")
        for connector in self.connectors:
            if connector.K is not None:
                require_positive(K=connector.K)

    @classmethod
    def shear_layer(cls, G: float, b: float, t: float) -> "Joint":
        """A layer of width `b` and thickness `t` that carries only shear."""
        require_positive(G=G, b=b, t=t)
        return cls(K=G * b / t, s=1.0, t=t, continuous=True)

    def check_fits(self, L: float) -> None:
        """Refuse connectors that are off a beam of length `L`, and zones that overlap."""
        if self.x_1 is not None and self.x_1 > L / 2:
            raise InputError(f"x_1 is {self.x_1:g} mm; it must be from 0 to L/2 = {L / 2:g} mm")
        if not (self.connectors or self.zones):
            if self.x_1 is None and self.s > L:
                raise InputError(f"s is {self.s:g} mm; it must not exceed L = {L:g} mm")
            return
        places = [c.x for c in self.connectors] + [x for z in self.zones for x in (z.x, z.x_end)]
        for x in places:
            if not is_on_beam(x, L):
                raise InputError(f"connectors at x = {x:g} mm are off the beam: 0 to {L:g} mm")
        for before, zone in pairwise(sorted(self.zones, key=lambda z: z.x)):
            if zone.x < before.x_end - HAIR * L:
                raise InputError(
                    f"the zone from x = {zone.x:g} mm overlaps the one up to {before.x_end:g} mm"
                )

    def points(self, L: float) -> tuple[Array, Array]:
        """The position and slip modulus of each connector, from left to right."""
        if self.connectors:
            _check_count(len(self.connectors))
            x = np.array([c.x for c in self.connectors], dtype=float)
            K = np.array([c.K or self.K for c in self.connectors], dtype=float)
        elif self.zones:
            counts = [zone.count for zone in self.zones]
            _check_count(sum(counts))
            x = np.concatenate(
                [z.x + (np.arange(z.count) + 0.5) * (z.x_end - z.x) / z.count for z in self.zones]
            )
            K = np.repeat([float(z.K or self.K) for z in self.zones], counts)
        else:
            x_1 = self.s / 2 if self.x_1 is None else self.x_1
            gaps = nearest_whole((L - 2 * x_1) / self.s)
            _check_count(gaps + 1)
            x = x_1 + np.arange(gaps + 1.0) * ((L - 2 * x_1) / gaps) if gaps else np.array([L / 2])
            K = np.empty(len(x))
            K.fill(self.K)
            return x, K
        order = np.argsort(x, kind="stable")
        return np.clip(x[order], 0, L), K[order]

    def smear(self, L: float) -> Smear:
        """The joint as a continuous one. Where there are no connectors, k is 0."""
        if self.connectors:
            return _smear_points(*self.points(L), L)
        if not self.zones:
            # Up to one spacing at each end counts as connected, as in any even layout.
            bare = self.x_1 - self.s / 2 if self.x_1 and self.x_1 > self.s else 0.0
            if not bare:
                return Smear(np.array([0.0, L]), np.array([self.K / self.s]), np.array([self.s]))
            return replace(self, zones=(Zone(bare, L - bare, self.s),)).smear(L)
        stretches: list[tuple[float, float, float]] = []  # where each ends, its k and its spacing
        end = 0.0
        for zone in sorted(self.zones, key=lambda z: z.x):
            if zone.x > end + HAIR * L:
                stretches.append((zone.x, 0.0, zone.s))
            end = min(zone.x_end, L)
            stretches.append((end, (zone.K or self.K) / zone.s, zone.s))
        if end < L - HAIR * L:
            stretches.append((L, 0.0, zone.s))
        ends, k, spacing = np.array(stretches, dtype=float).T
        return Smear(np.append(0.0, ends), k, spacing)

    def averaged(self, L: float) -> "Joint":
        """The same connectors, spread evenly."""
        x, K = self.points(L)
        return Joint(float(K.mean()), L / len(x), self.t)


def nearest_whole(ratio: float) -> int:
    """Rounded as a spreadsheet does it: a half goes up."""
    return math.floor(ratio + 0.5 + 1e-9)


def _check_count(count: int) -> None:
    if count > MAX_CONNECTORS:
        raise InputError(f"there are {count:,} connectors; the limit is {MAX_CONNECTORS:,}")


def _smear_points(x: Array, K: Array, L: float) -> Smear:
    """Half of each connector goes to the gap on either side, so an even row gives K/s."""
    starts = np.flatnonzero(np.diff(x, prepend=-L) > 1e-6 * L)
    count = np.diff(starts, append=len(x))
    x, K = x[starts], np.add.reduceat(K, starts)
    if len(x) == 1:
        return Smear(np.array([0.0, L]), K / L, L / count)
    gaps = np.diff(x)
    k, spacing = (K[:-1] + K[1:]) / 2 / gaps, 2 * gaps / (count[:-1] + count[1:])
    first, last = max(x[0] - gaps[0] / 2, 0.0), min(x[-1] + gaps[-1] / 2, L)
    edges = np.concatenate(([0.0, first], x[1:-1], [last, L]))
    used = np.diff(edges) > HAIR * L
    return Smear(
        np.append(edges[:-1][used], L), np.pad(k, 1)[used], np.pad(spacing, 1, mode="edge")[used]
    )
