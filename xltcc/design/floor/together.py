"""Solving many single spans at once, for a study.

Much of one span's time is numpy's overhead on small arrays. Floors that differ only in their
section, connector and uniform loads are solved as the candidates of one array, as in sizing.
Each keeps its own cracks and its own worst cases, and so gets the rows that it would get alone.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import fields, replace
from operator import attrgetter
from typing import Any

import numpy as np

from xltcc.design.floor.analysis import Analysis
from xltcc.design.floor.check import Model
from xltcc.design.floor.combinations import Combination, combinations
from xltcc.design.floor.cracking import uncracked_depths
from xltcc.design.floor.derived import IN_BULK, Derived
from xltcc.design.floor.envelope import FINE, worst_cases_of_each
from xltcc.design.floor.inputs import Floor
from xltcc.design.floor.shortlist import VALUES
from xltcc.design.grids import along_axis
from xltcc.errors import InputError

_MAY_DIFFER = {*IN_BULK, "connection"}  # but for what `_shared` takes of the connection
_other_inputs = attrgetter(*(f.name for f in fields(Floor) if f.name not in _MAY_DIFFER))
_SHARED = ("floor", "basis", "geometry", "connection", "count")
_CASES = 4  # load cases for each combination, on average


def side_by_side(floors: Mapping[int, Floor]) -> list[int]:
    """The numbers of the `floors`, so ordered that those which may be solved together meet."""
    groups: defaultdict[object, list[int]] = defaultdict(list)
    for i, floor in floors.items():
        groups[_other_inputs(floor)].append(i)
    return [i for group in groups.values() for i in group]


def solve_together(analyses: Iterable[Analysis]) -> None:
    """Gives the analyses their models. Any that are left out find their own, or their error."""
    for listed, alike in _groups(analyses):
        d = alike[0].d
        size = (FINE[0] + d.geometry.rough_nodes) * len(listed) * len(d.plies)
        step = max(1, VALUES // (_CASES * size * (1 + len(d.floor.variable))))
        for start in range(0, len(alike), step):
            with suppress(InputError):
                _solve(alike[start : start + step], listed)


def _solve(alike: list[Analysis], listed: list[Combination]) -> None:
    spans = [one.d for one in alike]
    together = _in_a_row(spans)
    depth = uncracked_depths(together, listed)
    for i, found in enumerate(worst_cases_of_each(spans, together, listed, depth)):
        alike[i].adopt(Model(spans[i], listed, depth[:, [i]], found))


def _groups(analyses: Iterable[Analysis]) -> Iterator[tuple[list[Combination], list[Analysis]]]:
    """The single spans that have all else in common, with their combinations."""
    groups: defaultdict[tuple[object, tuple[Combination, ...]], list[Analysis]] = defaultdict(list)
    for analysis in analyses:
        with suppress(InputError):
            if not (d := analysis.d).may_lift:
                groups[_shared(d), tuple(combinations(d))].append(analysis)
    return ((list(listed), alike) for (_, listed), alike in groups.items())


def _shared(d: Derived) -> object:
    """All that a rib takes from the first of several floors, and so must be the same in each."""
    layout = d.geometry.joint, *d.geometry.levelling
    connection = d.connection.one_way, d.connection.recess, d.k_def_joint
    return _other_inputs(d.floor), d.basis, layout, connection


def _in_a_row(floors: Sequence[Derived]) -> Derived:
    """One floor whose candidates are these."""

    def joined(values: Sequence[Any]) -> Any:
        if all(value == values[0] for value in values):
            return values[0]
        if isinstance(values[0], tuple):
            return tuple(map(joined, zip(*values, strict=True)))
        numeric = np.isscalar(values[0])
        return np.array(values, dtype=float) if numeric else along_axis(list(values), 0, 1)

    names = (f.name for f in fields(Derived) if f.name not in _SHARED)
    values = {name: joined([getattr(d, name) for d in floors]) for name in names}
    return replace(floors[0], count=len(floors), **values)
