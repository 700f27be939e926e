"""Every combination of some lists of choices."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xltcc.errors import InputError

MAX_CANDIDATES = 2_000_000

Axis = Mapping[str, Sequence[Any]]
"""Inputs that change together, with their values: usually one input."""


class Grid:
    """Candidates are numbered as the last axis runs fastest."""

    def __init__(self, axes: Sequence[Axis], limit: int = MAX_CANDIDATES) -> None:
        self.axes = axes
        self.shape = tuple(len(next(iter(axis.values()))) for axis in axes)
        self.size = math.prod(self.shape)
        if self.size > limit:
            counts = " × ".join(map(str, self.shape))
            raise InputError(
                f"the choices make {counts} = {self.size:,} candidates; the limit is {limit:,}"
            )

    @classmethod
    def of(cls, choices: Axis, limit: int = MAX_CANDIDATES) -> "Grid":
        return cls([{name: values} for name, values in choices.items()], limit)

    def values(self, index: int) -> dict[str, Any]:
        places = map(int, np.unravel_index(index, self.shape))
        return {
            name: values[place]
            for axis, place in zip(self.axes, places, strict=True)
            for name, values in axis.items()
        }
