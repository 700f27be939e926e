"""The worst of each demand over the places, load cases and combinations."""

import math
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xltcc.design import ties
from xltcc.design.checks import NO_RATIO, CheckKind
from xltcc.design.floor.cases import FEW_FIELDS, Cases, Stations
from xltcc.design.floor.combinations import Combination
from xltcc.design.floor.demands import Demand, counts, demands
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.effects import Rib
from xltcc.design.floor.shortlist import VALUES, Key, Shortlist, key_of, ratios
from xltcc.design.grids import Value
from xltcc.mechanics.arrays import Array, Index

FINE = (48, 24)
"""Parts per span under the uniform load and under the point load. A smooth peak between two
stations is missed by less than 0.05 % and 0.2 %."""
_NEW_BATCH = 6000  # nodes times cases: about what can be solved in the time of setting up a rib


class Worst(NamedTuple):
    """The worst place and load case of one check in one combination, for one design.

    `present` lists the table's variable loads that act, counted from 0. `d` is the model that it
    was found in.
    """

    kind: CheckKind
    ply: int | None
    combination: Combination
    utilisation: float
    demand: float
    limit: float
    x: float
    case: str
    depth: float
    parts: tuple[tuple[str, float], ...]
    present: tuple[int, ...]
    d: Derived


_SEVERITY = attrgetter("utilisation"), attrgetter("demand")


def worst_of(found: Iterable[Worst], *kinds: CheckKind) -> Worst | None:
    """The worst of all, or of those of some `kinds`."""
    chosen = [worst for worst in found if not kinds or worst.kind in kinds]
    return ties.highest(chosen, *_SEVERITY) if chosen else None


_Solved = Iterator[tuple[Rib, Cases, Demand]]


def _groups(
    d: Derived, combinations: Sequence[Combination], depth: Array, parts: tuple[int, int]
) -> Iterator[tuple[Stations, list[Combination], Array]]:
    """The combinations that are solved together: those of one limit state and kind of load.

    On one span there is only one pattern, so permanent load alone can go with the uniform load.
    """
    alone = "q" if len(d.geometry.fields) == 1 else ""
    for moving, divisions in zip((False, True), parts, strict=True):
        groups: dict[tuple[str, str], list[int]] = {}
        for i, c in enumerate(combinations):
            if (c.imposed == "Q") == moving:
                groups.setdefault((c.limit, c.imposed or alone), []).append(i)
        if groups:
            at = Stations(d, divisions, beside_edges=moving)
        for chosen in groups.values():
            chosen.sort(key=lambda i: combinations[i].time == "t0")
            yield at, [combinations[i] for i in chosen], depth[chosen]


def _solved(
    d: Derived,
    at: Stations,
    group: list[Combination],
    depth: Array,
    chosen: Index | slice = slice(None),
) -> _Solved:
    """Every demand of one group, under all of its load cases or those `chosen`."""
    if group[0].imposed == "Q":
        cases = at.positions(at.places[chosen])
    else:
        cases = at.patterns(chosen if any(c.imposed for c in group) else slice(1))
    rib = Rib(d, at, group, depth)
    step = max(1, VALUES // (len(at.mesh.x) * len(rib.states) * d.count * len(d.plies)))
    for start in range(0, len(cases.labels), step):
        some = cases.part(slice(start, start + step))
        for demand in demands(rib.under(some)):
            yield rib, some, demand


def sweep(
    d: Derived, combinations: Sequence[Combination], depth: Array, parts: tuple[int, int] = FINE
) -> _Solved:
    """Every demand, under every load case."""
    for at, group, depths in _groups(d, combinations, depth, parts):
        yield from _solved(d, at, group, depths)


def _utilisation(demand: Array, limit: Value) -> Array:
    """Notches that touch have no resistance, and so no ratio."""
    return np.where(limit > 0, demand / np.where(limit > 0, limit, 1.0), NO_RATIO)


def highest(
    d: Derived, combinations: Sequence[Combination], depth: Array, parts: tuple[int, int]
) -> Array:
    """The highest utilisation of each candidate."""
    found = np.zeros(d.count)
    for rib, _, demand in sweep(d, combinations, depth, parts):
        counted = [counts(d, demand.kind, c) for c in rib.combinations]
        utilisation = _utilisation(ratios(demand).max(axis=(0, 1)), demand.limit)
        found = np.maximum(found, utilisation[counted].max(axis=0, initial=0.0))
    return found


def worst_cases(
    d: Derived, combinations: Sequence[Combination], depth: Array, *, exhaustive: bool = False
) -> list[Worst]:
    """For each check: the worst case at each time, with and without imposed load.

    On a continuous rib, cases that cannot govern are passed over, unless it is to be `exhaustive`.
    """
    envelope = _Envelope(d)
    for at, group, depths in _groups(d, combinations, depth, FINE):
        fields = len(d.geometry.fields)
        many = {"Q": fields > 1, "q": fields > FEW_FIELDS}.get(group[0].imposed)
        if many and not exhaustive:
            envelope.take_shortlisted(at, group, depths)
        else:
            envelope.take(_solved(d, at, group, depths))
    return list(envelope.found.values())


def worst_cases_of_each(
    spans: Sequence[Derived], together: Derived, combinations: Sequence[Combination], depth: Array
) -> list[list[Worst]]:
    """The same for several single `spans`, solved as the candidates of one floor `together`."""
    envelopes = [_Envelope(d, candidate) for candidate, d in enumerate(spans)]
    _share_out(sweep(together, combinations, depth), envelopes)
    return [list(envelope.found.values()) for envelope in envelopes]


def _share_out(solved: _Solved, envelopes: Sequence["_Envelope"]) -> None:
    """Gives each candidate's envelope its peak and its limit in every combination."""
    for rib, cases, demand in solved:
        values = ratios(demand)
        peaks = values.max(axis=0).max(axis=0)
        if not math.isfinite(peaks.sum()):
            raise ArithmeticError(f"{demand.kind} has no finite value")
        limits = demand.limit + np.zeros(peaks.shape)
        counted: dict[Key, list[int]] = {}
        for i, c in enumerate(rib.combinations):
            if counts(rib.d, demand.kind, c):
                counted.setdefault(key_of(demand, c), []).append(i)
        for envelope, own, limit in zip(
            envelopes, peaks.T.tolist(), limits.T.tolist(), strict=True
        ):
            best = {key: ties.highest(among, own.__getitem__) for key, among in counted.items()}
            envelope.keep(rib, cases, demand, values, best, own, limit)


def _batch(wanted: NDArray[np.bool_], nodes: int) -> tuple[Index, Index]:
    """Some cases and combinations to solve together, from those `wanted` by (case, combination).

    A combination joins unless the unwanted pairs that it brings cost more than a batch of its own.
    """
    counts = wanted.sum(axis=0)
    first, *others = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)].tolist()
    cases, some = wanted[:, first], [first]
    for i in others:
        both = cases | wanted[:, i]
        unwanted = both.sum() * (len(some) + 1) - cases.sum() * len(some) - counts[i]
        if unwanted * nodes <= _NEW_BATCH:
            cases, some = both, [*some, i]
    return np.flatnonzero(cases), np.sort(some)


class _Envelope:
    """The worst cases `found` so far, and the value that each has `reached` in `ratios`."""

    def __init__(self, d: Derived, candidate: int = 0) -> None:
        self.d, self.candidate = d, candidate
        self.found: dict[Key, Worst] = {}
        self.reached: dict[Key, float] = {}

    def take_shortlisted(
        self, at: Stations, group: list[Combination], depth: Array, among: Index | None = None
    ) -> None:
        """Solves the likely cases, then any that can still exceed them.

        If that shows the estimates to be wrong, it solves every case that they were `among`.
        """
        shortlist, before = Shortlist(self.d, at, group, depth, among), dict(self.reached)
        done = np.zeros((len(shortlist.real), len(group)), dtype=bool)
        for first in (True, False):
            while (wanted := shortlist.over(self.reached, first=first) & ~done).any():
                cases, some = _batch(wanted, len(at.mesh.x))
                chosen, few = shortlist.real[cases], [group[i] for i in some]
                if shortlist.can_be_narrowed(chosen):
                    self.take_shortlisted(at, few, depth[some], chosen)
                else:
                    self.take(_solved(self.d, at, few, depth[some], chosen))
                done[np.ix_(cases, some)] = True
        if shortlist.was_too_low(dict(self.reached.items() - before.items())):
            self.take(_solved(self.d, at, group, depth, slice(None) if among is None else among))

    def take(self, solved: _Solved) -> None:
        _share_out(solved, [self])

    def _is_worse(self, key: Key, utilisation: float, peak: float) -> bool:
        """Than what has been found. Without a limit, or without a ratio, the values decide."""
        known = self.found[key].utilisation
        if utilisation == known:
            return peak > self.reached[key] * (1 + ties.TIE)
        return utilisation > known * (1 + ties.TIE)

    def keep(
        self, rib: Rib, cases: Cases, demand: Demand, values: Array, best: dict[Key, int],
        peaks: list[float], limits: list[float],
    ) -> None:  # fmt: skip
        """Keeps the `best` combination for each key, if it is worse than any so far."""
        d, found, j = self.d, self.found, self.candidate
        for key, i in best.items():
            utilisation = peaks[i] / limits[i] if limits[i] else NO_RATIO
            if key not in found or self._is_worse(key, utilisation, peaks[i]):
                at = ties.peak_index(values[:, :, i, j])
                item = (at * len(peaks) + i) * rib.d.count + j
                place, case = divmod(at, len(cases.labels))
                scale = 1.0 if demand.scale is None else float(demand.scale[place])
                self.reached[key] = peaks[i]
                found[key] = Worst(
                    kind=demand.kind,
                    ply=demand.ply,
                    combination=rib.combinations[i],
                    utilisation=utilisation,
                    demand=peaks[i] * scale,
                    limit=limits[i] * scale,
                    x=float(demand.x[place]),
                    case=cases.labels[case],
                    depth=float(rib.depth[i, j]),
                    parts=tuple((name, v.item(item)) for name, v in demand.parts),
                    present=_present(rib, demand, place, i, j),
                    d=d,
                )


def _present(
    rib: Rib, demand: Demand, place: int, combination: int, candidate: int
) -> tuple[int, ...]:
    if demand.present is None:
        return ()
    by_place = demand.present.reshape(-1, *demand.present.shape[-3:])
    acting = np.flatnonzero(by_place[place, :, combination, candidate])
    return tuple(sorted({row for i in acting for row in rib.at.actions[i].rows}))
