"""A grid of timber-concrete floors as candidates for a search."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from xltcc.codes import ts19103
from xltcc.design.checks import FAIL, NO_RATIO, Summary
from xltcc.design.floor import bounds
from xltcc.design.floor.check import check_floor
from xltcc.design.floor.derived import IN_BULK, Derived, derive, members
from xltcc.design.floor.inputs import Floor
from xltcc.design.grids import Value, along_axis, at, each, get
from xltcc.design.progress import report
from xltcc.design.sizing.grid import Grid
from xltcc.design.sizing.search import Screen
from xltcc.design.sizing.takeoff import OBJECTIVES, Rates, floor_takeoff
from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array, Index

_VALUES = 200_000  # nodes times states times candidates in one solution, to bound the memory


class FloorCandidates:
    """`make` builds the floor for some of the grid's values, which may be arrays.

    Candidates that differ only in inputs of `IN_BULK` form a group, screened as one array.
    """

    def __init__(
        self, grid: Grid, make: Callable[[Mapping[str, Any]], Floor], rates: Rates
    ) -> None:
        self.grid, self.make = grid, make
        self._bulk = [axis.keys() <= IN_BULK for axis in grid.axes]
        self._groups = tuple(1 if b else n for b, n in zip(self._bulk, grid.shape, strict=True))
        self._derived = lru_cache(maxsize=512)(self._derive)
        self.takeoff = self._takeoff(rates)
        self.screens: Sequence[Screen] = [
            Screen(partial(self._bounds, bounds.usual_suspects, 3), 1024),
            Screen(partial(self._bounds, bounds.uncracked_vibration, 10), 512),
            Screen(partial(self._bounds, bounds.in_fire, 10), 512),
            Screen(self._broken_rules, 128),
            Screen(partial(self._bounds, bounds.cracked_uniform, 10), 64),
            Screen(partial(self._bounds, bounds.every_combination, 100), 32),
        ]

    def check(self, index: int) -> Summary:
        return Summary.of(check_floor(self.make(self.grid.values(index))))

    def _floor(self, group: tuple[int, ...]) -> Floor:
        axes = enumerate(zip(self.grid.axes, self._bulk, group, strict=True))
        return self.make(
            {
                name: along_axis(list(values), i, len(group)) if bulk else values[place]
                for i, (axis, bulk, place) in axes
                for name, values in axis.items()
            }
        )

    def _takeoff(self, rates: Rates) -> Array:
        found = np.full((len(OBJECTIVES), *self.grid.shape), np.inf)
        for count, group in enumerate(np.ndindex(self._groups), 1):
            if not count % 1000:
                report(f"{self.grid.size:,} candidates: measuring group {count:,}")
            part = [
                slice(None) if b else slice(i, i + 1)
                for b, i in zip(self._bulk, group, strict=True)
            ]
            try:
                for i, value in enumerate(floor_takeoff(self._floor(group), rates)):
                    found[i][tuple(part)] = value
            except InputError:
                continue  # the full check will say why
        return found.reshape(len(OBJECTIVES), -1)

    def _derive(self, group: tuple[int, ...]) -> Derived | None:
        """None for a group that cannot be screened; its candidates all get the full check."""
        try:
            floor = self._floor(group)
            if floor.has_own_K and any(self._bulk):
                return None
            if floor.b2 is not None:  # the full check refuses a wider rib, whatever its bound
                floor = replace(floor, b2=np.minimum(floor.b2, floor.rib_spacing))
            return derive(replace(floor, connection=floor.connection.for_screening()))
        except InputError:
            return None

    def _by_group(self, indices: Index) -> Iterator[tuple[Derived, Index, tuple[Index, ...]]]:
        """Each group among `indices`: where its candidates are in them, and in the grid."""
        places = np.unravel_index(indices, self.grid.shape)
        groups = np.ravel_multi_index(places, self._groups, mode="clip")
        for group in np.unique(groups):
            d = self._derived(tuple(map(int, np.unravel_index(group, self._groups))))
            if d is not None:
                mine = np.flatnonzero(groups == group)
                yield d, mine, tuple(place[mine] for place in places)

    def _bounds(self, bound: Callable[[Derived], Array], states: int, indices: Index) -> Array:
        found = np.zeros(len(indices))
        for d, mine, places in self._by_group(indices):
            step = max(1, _VALUES // (states * d.geometry.rough_nodes * len(d.plies) ** 2))
            for start in range(0, len(mine), step):
                part = slice(start, start + step)
                try:
                    found[mine[part]] = bound(d.pick(tuple(place[part] for place in places)))
                except InputError:
                    break
        return found

    def _broken_rules(self, indices: Index) -> Array:
        found = np.zeros(len(indices))
        for d, mine, places in self._by_group(indices):
            floor = d.floor
            sizes = (at(v, places) for v in (floor.h1, floor.t, get(floor.concrete, "f_ck")))
            broken = each(lambda *v: bool(ts19103.scope_breaches(*v)), *sizes, floor.service_class)
            if floor.connection.follows_the_sizes:
                joints = at(members(floor, d.geometry.s_min), places)
                broken = np.maximum(broken, each(partial(_badly_detailed, d), joints))
            found[mine] = NO_RATIO * broken
        return found


def _badly_detailed(d: Derived, joint: Value) -> bool:
    return any(check.verdict == FAIL for check in d.connection.detailing(joint))
