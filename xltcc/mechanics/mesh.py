"""The nodes along a beam: every place where something changes or a result is wanted."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from xltcc.mechanics.arrays import Array, Index

HAIR = 1e-10
"""Places closer than this share of the length are one place, so rounding cannot change a side."""


class Mesh:
    """Nodes `x` from 0 to `L`, with the segments between them. The solution is exact on any mesh.

    A field is a span or an overhang: field 0 is left of the first support and the last field is
    right of the last, whether or not they have any length.
    """

    def __init__(self, L: float, supports: Sequence[float], *places: ArrayLike) -> None:
        x = np.concatenate(((0.0, L), supports, *places))
        x.sort()
        distinct = np.empty(len(x), dtype=bool)
        distinct[0] = True
        np.greater(x[1:] - x[:-1], HAIR * L, out=distinct[1:])
        self.L = L
        self.x: Array = x[distinct]
        self.supports: Index = self.node(np.array(supports))
        self.lengths: Array = (self.x[1:] - self.x[:-1])[:, None, None]

    def node(self, x: Any) -> Any:
        """The index of the node at each `x`."""
        return self.x.searchsorted(x + HAIR * self.L / 2, side="right") - 1

    @cached_property
    def middles(self) -> Array:
        return (self.x[:-1] + self.x[1:]) / 2

    @cached_property
    def field(self) -> Index:
        """The field of each segment."""
        return self.supports.searchsorted(np.arange(len(self.x) - 1), side="right")

    @cached_property
    def spans(self) -> Array:
        at = self.x[self.supports]
        return at[1:] - at[:-1]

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
        return values[..., np.minimum(nodes, 1), np.maximum(nodes - 1, 0), :, :]
