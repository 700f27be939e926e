"""Choosing the worst of results that may be equal, as at the two ends of a symmetric span.

Rounding differs between machines. If it made the choice, a signed sheet could name another place
or time when someone else calculates it. So the first of equals is taken.
"""

from collections.abc import Callable, Iterable
from typing import TypeVar

from xltcc.mechanics.arrays import Array

T = TypeVar("T")

TIE = 1e-9
"""Values that differ by less than this share are equal."""


def highest(items: Iterable[T], *keys: Callable[[T], float]) -> T:
    """The item with the highest value of the first key. Later keys decide among equals."""
    left = list(items)
    for key in keys:
        if len(left) > 1:
            values = [key(item) for item in left]
            least = _as_good_as(max(values))
            left = [item for item, value in zip(left, values, strict=True) if value >= least]
    return left[0]


def peak_index(values: Array) -> int:
    """The flat index of the first of the highest values."""
    return int((values >= _as_good_as(float(values.max()))).argmax())


def _as_good_as(top: float) -> float:
    return top * (1 - TIE if top > 0 else 1 + TIE)
