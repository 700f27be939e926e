"""The fewest connectors that pass, in up to three zones for each half span."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, product
from typing import NamedTuple

from xltcc.design.checks import PASS, Summary
from xltcc.design.connection import ConnectionCheck
from xltcc.design.floor import bounds
from xltcc.design.floor.check import check_floor
from xltcc.design.floor.derived import derive
from xltcc.design.floor.inputs import Floor
from xltcc.design.progress import report
from xltcc.design.sizing.search import PASSING
from xltcc.errors import InputError
from xltcc.mechanics.beam import checked_supports
from xltcc.mechanics.joint import Zone

SHARES = ((1 / 3, 1 / 3, 1 / 3), (1 / 2, 1 / 4, 1 / 4))
"""The lengths of the zones, as parts of a half span from its support."""
_RATIO = 4.0  # s_max over s_min at most (EN 1995-1-1 9.1.3)
_TRIES = 2  # the search ends when this many counts in a row have no passing layout
_MOST = 150  # connectors in a half span


class Placed(NamedTuple):
    zones: tuple[Zone, ...]
    check: Summary

    @property
    def total(self) -> int:
        return sum(zone.count for zone in self.zones)


def fewest_connectors(floor: Floor, s_min: float, s_max: float) -> Placed:
    """Spacings lie between `s_min` and `s_max`, and never shrink from a support towards midspan.

    The search starts from the fewest evenly spaced connectors that pass, and takes one away at a
    time. Other spans follow the longest one's spacings, and overhangs take its closest.
    """
    half = max(length for _, length in _spans(floor)) / 2
    most, least = math.floor(half / s_min + 1e-9), math.ceil(half / s_max - 1e-9)
    if not least <= most <= _MOST:
        raise InputError(
            f"s_min is {s_min:g} mm and s_max {s_max:g} mm; between them there must be a spacing "
            f"that gives 1 to {_MOST} connectors in a half span of {half:g} mm"
        )
    best, count = _closest(floor, half, least, most)
    low = least - 1
    while count - low > 1:
        middle = (low + count) // 2
        if even := _tried(floor, [(1.0, half / middle)]):
            best, count = even, middle
        else:
            low = middle
    misses = 0
    while misses < _TRIES and (count := count - 1) >= least:
        report(f"{best.total} connectors pass; trying {count} in each half span")
        layouts = _layouts(half, count, s_min, s_max)
        found = next(filter(None, (_tried(floor, layout) for layout in layouts)), None)
        misses = 0 if found else misses + 1
        best = found if found and found.total < best.total else best
    return best


def _closest(floor: Floor, half: float, least: int, most: int) -> tuple[Placed, int]:
    """The most even connectors in a half span that the rules of detailing allow, which must pass.

    Closer ones may stand too near each other, or the timber's end.
    """
    count = most
    while (placed := _checked(_zoned(floor, [(1.0, half / count)]))).check.verdict != PASS:
        if placed.check.kind is not ConnectionCheck.DETAILING or count == least:
            raise InputError(
                f"the floor fails even at s = {half / count:.0f} mm: {placed.check.name} is at "
                f"{placed.check.utilisation:.2f}"
            )
        count -= 1
    return placed, count


def _spans(floor: Floor) -> list[tuple[float, float]]:
    supports = checked_supports(floor.support, floor.L)
    return [(x, supports[i + 1] - x) for i, x in enumerate(supports[:-1])]


def _layouts(
    half: float, count: int, s_min: float, s_max: float
) -> list[list[tuple[float, float]]]:
    """Each way to place `count` connectors, as (share, spacing); the most like the shear first."""
    found = [[(1.0, half / count)]]
    for shares, first, second in product(SHARES, range(1, count), range(1, count)):
        counts = (first, second, count - first - second)
        if counts[2] > 0:
            s = [round(share * half / n, 9) for share, n in zip(shares, counts, strict=True)]
            if s_min <= s[0] <= s[1] <= s[2] <= min(s_max, _RATIO * s[0]) and s[0] < s[2]:
                found.append(list(zip(shares, s, strict=True)))

    def peak_force(layout: list[tuple[float, float]]) -> float:
        starts = [sum(share for share, _ in layout[:i]) for i in range(len(layout))]
        return max(s * math.sqrt(1 - start) for (_, s), start in zip(layout, starts, strict=True))

    return sorted(found, key=peak_force)


def _zones(floor: Floor, layout: list[tuple[float, float]]) -> Iterator[Zone]:
    spans = _spans(floor)
    stretches = [(spans[0][0], layout[0][1])]
    for _, length in spans:
        stretches += [(share * length / 2, s) for share, s in (*layout, *layout[::-1])]
    stretches.append((floor.L - sum(spans[-1]), layout[0][1]))
    x = 0.0
    for s, run in groupby((item for item in stretches if item[0] > 0), key=lambda item: item[1]):
        length = sum(length for length, _ in run)
        yield Zone(x, min(x + length, floor.L), length / max(math.floor(length / s + 1e-6), 1))
        x += length


def _zoned(floor: Floor, layout: list[tuple[float, float]]) -> Floor:
    return replace(floor, zones=tuple(_zones(floor, layout)), connectors=())


def _checked(zoned: Floor) -> Placed:
    return Placed(zoned.zones, Summary.of(check_floor(zoned)))


def _tried(floor: Floor, layout: list[tuple[float, float]]) -> Placed | None:
    """The layout, if it passes."""
    zoned = _zoned(floor, layout)
    d = derive(zoned)
    if bounds.usual_suspects(d)[0] >= PASSING or bounds.cracked_uniform(d)[0] >= PASSING:
        return None
    placed = _checked(zoned)
    return placed if placed.check.verdict == PASS else None
