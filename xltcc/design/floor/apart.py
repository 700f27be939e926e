"""Which spans of a continuous rib are so far apart that loads on them can be solved together.

The moment from a load falls to about a quarter at each support. Three spans further on it is slight
beside that of a load there, but only if those spans are about as long as its own. After a long
span or an overhang, it can govern short spans far away. It can also govern wherever the slab is
first whole again, since some checks are not made in cracked zones.
"""

import numpy as np

from xltcc.design.floor.geometry import Geometry
from xltcc.mechanics.arrays import Index

_ALIKE = 0.7  # of the longest field around: a shorter span does not count as lying between
_OVERHANG = 10.0  # a load at a tip gives the support moment of a span about so many times as long
_ANY_LENGTH = 8  # more fields between, of any kind, leave less than a ten-thousandth


def groups_of_fields(geometry: Geometry, period: int) -> Index:
    """A group's number for each span and overhang. Even spans in a group are `period` apart."""
    fields, supports = geometry.fields, geometry.supports
    if len(fields) <= period:
        return np.arange(len(fields))
    lengths, counted = [], []
    for start, end in fields:
        is_span = supports[0] <= start < supports[-1]
        is_whole = not any(a <= (start + end) / 2 <= b for a, b in geometry.hogging)
        lengths.append((end - start) * (1.0 if is_span else _OVERHANG))
        counted.append(end - start if is_whole else 0.0)

    def are_apart(i: int, j: int) -> bool:
        if j - i >= period + _ANY_LENGTH:
            return True
        least = _ALIKE * max(lengths[i : j + 1])
        return sum(length >= least for length in counted[i + 1 : j]) >= period - 1

    last: dict[int, int] = {}  # the last field so far of each group
    groups = []
    for j in range(len(fields)):
        groups.append(next((group for group, i in last.items() if are_apart(i, j)), len(last)))
        last[groups[-1]] = j
    return np.array(groups)
