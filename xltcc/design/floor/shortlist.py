"""Which load cases of a continuous rib can govern, from an analysis of a few that stand for all.

That analysis covers every station and combination, but gives no result of its own. It estimates
from above what each case can reach in each check, so that envelope.py need only solve the cases
that might exceed the worst one found.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xltcc.design.checks import CheckKind
from xltcc.design.floor.cases import PERIOD, Probes, Stations
from xltcc.design.floor.combinations import Combination
from xltcc.design.floor.demands import SLIGHT, Demand, counts, demands
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.effects import Rib
from xltcc.design.floor.kinds import FloorCheck
from xltcc.design.floor.lean import turning_points
from xltcc.mechanics.analysis import stations
from xltcc.mechanics.arrays import Array, Index

Key = tuple[CheckKind, int | None, str, str, bool]
"""What one worst case is found for: check, ply, limit state, time, and any imposed load."""

VALUES = 200_000
"""Per array. More load cases or combinations than that are taken in turns."""

_PARTS = 6  # of each field, at which the point load stands; this divides envelope.FINE
_NEAR = 0.02  # of a field
_BUILD_UP = 0.06  # of a field: about the length in which a stiff joint takes up a change of force
_SPARSE = 12  # connectors per field, up to which the point load visits each
_NOISE = 1e-9


class Margins(NamedTuple):
    """How point loads are estimated: `apart` fields from each other, and `heavier` than they are.

    The result is then `raised`. A stress that switches a check on is in `doubt` by that share
    of its range.
    """

    apart: int
    heavier: float
    raised: float
    doubt: float


ROUGH = Margins(4, 1.10, 1.06, 1 / 3)
"""For a few places, which also stand for those between them."""
CLOSE = Margins(8, 1.005, 1.005, 0.01)
"""For the real places, where only the far loads disturb."""
PATTERNS = Margins(PERIOD, 1.0, 1.003, 0.0)
"""For the uniform load, of which a pattern's other turns, six fields away, take a little."""


def key_of(demand: Demand, c: Combination) -> Key:
    return (demand.kind, demand.ply, c.limit, c.time, bool(c.imposed))


def ratios(demand: Demand) -> Array:
    """The values per unit of the limit's scale, by (place, case, combination, candidate)."""
    values = demand.values.reshape(-1, *demand.values.shape[-3:])
    return values if demand.scale is None else values / demand.scale[:, None, None, None]


class Shortlist:
    """For one design, and `combinations` of one limit state and one kind of imposed load.

    `at_most` holds each check's estimates by (case, combination), and `likely` a value that its
    worst case will probably reach. The cases are the patterns, or else the point load at a few
    places, unless the real ones that it is to choose `among` are given. `real` numbers the cases
    that they stand for.
    """

    def __init__(
        self,
        d: Derived,
        at: Stations,
        combinations: Sequence[Combination],
        depth: Array,
        among: Index | None = None,
    ) -> None:
        self.d, self.at, self.combinations = d, at, combinations
        self.moving = combinations[0].imposed == "Q"
        self.rough = self.moving and among is None
        self.margins = ROUGH if self.rough else CLOSE if self.moving else PATTERNS
        self.at_most: dict[Key, Array] = {}
        self.likely: dict[Key, float] = {}
        if self.moving:
            self.real = np.arange(len(at.places)) if among is None else among
            self.places = _places(d, at) if self.rough else at.places[self.real]
            probes = at.position_probes(self.places, self.margins.heavier, self.margins.apart)
        else:
            self.real, probes = np.arange(at.loaded.shape[1]), at.pattern_probes()
        self.shape = (len(self.places if self.moving else self.real), len(combinations))
        for first, demand in self._demands(probes, depth):
            self._take(first, demand, probes)
            for doubtful in _barely_counted(demand, self.margins.doubt) if self.moving else ():
                self._take(first, doubtful, probes, sure=False)

    def _demands(self, probes: Probes, depth: Array) -> Iterator[tuple[int, Demand]]:
        """Each demand on some of the combinations, with the place of the first in the list."""
        size = 2 * len(self.at.mesh.x) * len(probes.cases.labels) * len(self.d.plies)
        step = max(1, VALUES // size)
        for first in range(0, len(self.combinations), step):
            some = slice(first, first + step)
            rib = Rib(self.d, self.at, self.combinations[some], depth[some])
            yield from ((first, demand) for demand in demands(rib.under(probes.cases)))

    def _take(self, first: int, demand: Demand, probes: Probes, *, sure: bool = True) -> None:
        """A demand that is not `sure` may never be reached, so it is no likely value."""
        values, field = ratios(demand)[..., 0], self.at.field_at(demand.x)
        runs = np.flatnonzero(np.diff(field, prepend=-1)).tolist()  # of places in one field
        in_field = np.array([values[a:b].max(axis=0) for a, b in pairwise((*runs, len(field)))])
        found = np.zeros((self.shape[0], values.shape[-1]))
        for real in (probes.stands_for, probes.or_for):
            if real is not None:
                np.maximum.at(found, real[field[runs]], in_field * self.margins.raised)
        peaks = in_field.max(axis=(0, 1)) * sure
        if not np.isfinite(peaks.sum()):
            raise ArithmeticError(f"{demand.kind} has no finite value")
        for i, peak in enumerate(peaks.tolist()):
            if counts(self.d, demand.kind, c := self.combinations[first + i]):
                if (key := key_of(demand, c)) not in self.at_most:
                    self.at_most[key], self.likely[key] = np.zeros(self.shape), 0.0
                column = self.at_most[key][:, first + i]
                np.maximum(column, found[:, i], out=column)
                self.likely[key] = max(self.likely[key], peak)

    def over(self, reached: dict[Key, float], *, first: bool) -> NDArray[np.bool_]:
        """By (real case, combination): whether some check can exceed what it has `reached`.

        In the `first` round it must also exceed its likely value, and each check that has reached
        nothing yet gets its most promising case.
        """
        found = np.zeros(self.shape, dtype=bool)
        for key, at_most in self.at_most.items():
            found |= at_most > max(reached.get(key, 0.0), self.likely[key] * first)
            if key not in reached and first:
                found.flat[at_most.argmax()] = True
        if not self.rough:
            return found
        # A place stands for those on either side of it, up to and including the next.
        x, hair = self.at.places, 1e-5 * self.d.geometry.L
        around = np.concatenate(([-np.inf], self.places, [np.inf]))
        within: NDArray[np.bool_] = (x[:, None] >= around[:-2] - hair) & (
            x[:, None] <= around[2:] + hair
        )
        return within @ found

    def was_too_low(self, reached: dict[Key, float]) -> bool:
        """Whether these combinations have `reached` more than was estimated for any of them."""
        return any(
            value > (self.at_most[key].max() if key in self.at_most else 0.0) + _NOISE
            for key, value in reached.items()
        )

    def can_be_narrowed(self, chosen: Index) -> bool:
        """Whether a close estimate of these real cases would save solving most of them."""
        if not self.rough:
            return False
        in_one_field = np.bincount(self.at.field_at(self.at.places[chosen])).max()
        return bool(len(chosen) > 1.4 * CLOSE.apart * in_one_field)


def _barely_counted(demand: Demand, share: float) -> Iterator[Demand]:
    """Two checks count only beyond a threshold, and can peak there, between two of the places.

    Wherever moving the point load may cross it, they are given the value that they would have.
    """

    def in_doubt(beyond: Array) -> NDArray[np.bool_]:
        near: NDArray[np.bool_] = np.abs(beyond) < share * np.ptp(beyond, axis=2, keepdims=True)
        return near

    if demand.kind is FloorCheck.TENSION:  # where compression ends, the two checks are alike
        values = demand.values * in_doubt(dict(demand.parts)["σ_N"] + SLIGHT)
        yield demand._replace(kind=FloorCheck.COMPRESSION, values=values)
    if demand.kind is FloorCheck.SLAB_TENSION:  # where hogging ends, shrinkage still pulls
        terms = dict(demand.terms)
        yield demand._replace(values=terms["at the top"] * in_doubt(terms["bending"]))


def _places(d: Derived, at: Stations) -> Array:
    """Where the point load stands: at even steps, and wherever an effect has a kink or a jump."""
    mesh, geometry = at.mesh, d.geometry
    jumps = [x for zone in geometry.joint.zones for x in (zone.x, zone.x_end)]
    turns = turning_points(geometry) if d.connection.one_way else ()
    edges = np.reshape(geometry.hogging, (-1, 2))
    nodes = [
        np.setdiff1d(mesh.node(_steps(at)), mesh.supports),
        mesh.supports[:, None] + [-1, 1],
        np.add(mesh.node(edges), (-1, 1)),  # just outside each zone
        mesh.node(np.array([*jumps, *turns]))[:, None] + [-1, 0, 1],
        _a_little_beyond(at, np.array([*geometry.supports, *edges.ravel(), *jumps])),
        mesh.node(np.array(geometry.load_points)),
    ]
    if 0 in at.layout.nodes and len(at.layout.nodes[0]) <= _SPARSE * len(geometry.fields):
        nodes.append(at.layout.nodes[0])
    chosen: Index = np.unique(np.concatenate(nodes, axis=None).clip(0, len(mesh.x) - 1))
    return at.unmirrored(mesh.x[chosen])


def _field_lengths(at: Stations, x: Array) -> Array:
    lengths: Array = np.diff(at.geometry.fields)[at.field_at(x), 0]
    return lengths


def _steps(at: Stations) -> Array:
    """Even steps in each field, but the end of a cracked zone stands for a step next to it."""
    geometry = at.geometry
    steps, edges = stations(geometry.L, geometry.supports, _PARTS), np.ravel(geometry.hogging)
    apart = np.abs(steps[:, None] - edges[(edges > 0) & (edges < geometry.L)])
    kept: Array = steps[(apart > _NEAR * _field_lengths(at, steps)[:, None]).all(axis=1)]
    return kept


def _a_little_beyond(at: Stations, changes: Array) -> Index:
    """The nodes a little to each side of some `changes`, where the slab is not cracked through.

    The shear flow at a support, or where slab or joint changes, peaks with the load about there.
    """
    mesh, hair = at.mesh, 1e-5 * at.geometry.L
    x = np.concatenate(
        [changes + way * _BUILD_UP * _field_lengths(at, changes + way * hair) for way in (-1, 1)]
    )
    nodes: Index = mesh.middles.searchsorted(x[(x > 0) & (x < mesh.L)])  # the nearest
    if at.hogging is None:
        return nodes
    whole: Index = nodes[at.hogging[np.minimum(nodes, len(at.hogging) - 1), 0, 0] == 0]
    return whole
