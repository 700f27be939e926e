"""The nodes along a beam: every place where something changes or a result is wanted."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from xltcc.mechanics.arrays import Array, Index

HAIR = 1e-10
"""Places closer than this share of the length are one place, so rounding cannot change a side."""


def is_on_beam(x: float, L: float) -> bool:
    """Whether `x` is from 0 to `L`, within a hair."""
    return -HAIR * L <= x <= L + HAIR * L


class Mesh:
    """Nodes `x` from 0 to `L`, with the segments between them. The solution is exact on any mesh.

    A field is a span or an overhang: field 0 is left of the first support and the last field is
    right of the last, whether or not they have any length. `field` is that of each segment.
    """

    def __init__(self, L: float, supports: Sequence[float], *places: ArrayLike) -> None:
        x = np.concatenate(((-np.inf, 0.0, L, *supports), *places))
        x.sort()
        x, before = x[1:], x[:-1]  # -inf is there to be the place before the first
        self.L = L
        self.x: Array = x[x - before > HAIR * L]
        ends = self.x[1:]
        self._reached_from = ends - HAIR * L / 2
        self.lengths: Array = (ends - self.x[:-1])[:, None, None]
        self.supports: Index = self.node(supports)
        self.field: Index = self.supports.searchsorted(np.arange(len(ends)), "right")
        at_supports = self.x[self.supports]
        self.spans: Array = at_supports[1:] - at_supports[:-1]

    def node(self, x: Any) -> Any:
        """The index of the node at each `x`."""
        return self._reached_from.searchsorted(x, "right")

    @cached_property
    def middles(self) -> Array:
        return (self.x[:-1] + self.x[1:]) / 2

    @cached_property
    def fields(self) -> Array:
        """The length of each field."""
        first, last = self.x[self.supports[[0, -1]]]
        return np.concatenate(([first - self.x[0]], self.spans, [self.x[-1] - last]))

    @property
    def is_simple(self) -> bool:
        """Whether the beam is one span without overhangs."""
        return len(self.supports) == 2 and not (self.fields[0] or self.fields[-1])

    def at(self, values: Array, nodes: Index) -> Array:
        """From (side, segment) values, those just left of `nodes`; just right at x = 0."""
        side = np.sign(nodes)  # the end of the segment before, save at node 0
        return values[..., side, nodes - side, :, :]
