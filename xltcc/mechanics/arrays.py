"""The array layout that the beam solvers share.

One call solves many load cases on many variants of a beam, so a quantity has the axes
(place, case, variant), any of which may have length 1. A place is a node or a segment. Values per
joint or layer have one more axis in front, and matrices over the joints have two. A quantity that
can jump at a node has (side, segment) for its place: side 0 is a segment's start, side 1 its end.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Index = NDArray[np.intp]

_WIDE = 128  # values per place, from which adding whole rows beats numpy's column by column

# On Linux, freed memory goes back to the system once it exceeds twice the largest block freed so
# far (mallopt(3), M_MMAP_THRESHOLD). Fetching it again for each batch of load cases would take a
# quarter of a long floor's time. Freeing one block of 30 MB, never touched, lets 60 MB be reused.
np.empty(30_000_000, dtype=np.uint8)


def running(steps: Array) -> Array:
    """Values at the nodes, from 0 at the first, given their change over each segment."""
    total = np.empty((len(steps) + 1, *steps.shape[1:]))
    total[0] = 0.0
    if steps.size < _WIDE * len(steps):
        np.add.accumulate(steps, axis=0, out=total[1:])
    else:
        so_far = total[0]
        for step, row in zip(steps, total[1:], strict=True):
            so_far = np.add(so_far, step, out=row)
    return total


def sides(start: Array, end: Array) -> Array:
    """Values at the two ends of each segment, as one array."""
    if start.shape != end.shape:
        start, end = np.broadcast_arrays(start, end)
    return np.concatenate((start[..., None, :, :, :], end[..., None, :, :, :]), axis=-4)


def on_sides(nodal: Array) -> Array:
    """A continuous quantity at the two ends of each segment, as a read-only view of it."""
    nodal = np.ascontiguousarray(nodal)
    *lead, nodes, cases, variants = nodal.shape
    strides = (*nodal.strides[:-2], *nodal.strides[-3:])  # the end is one node after the start
    view: Array = np.ndarray((*lead, 2, nodes - 1, cases, variants), nodal.dtype, nodal, 0, strides)
    view.flags.writeable = False
    return view


def times(matrix: Array, vector: Array) -> Array:
    """A matrix over the joints times a vector over the joints."""
    product: Array = matrix[:, 0] * vector[0]
    for j in range(1, len(vector)):
        product = product + matrix[:, j] * vector[j]
    return product


def dot(a: Array, b: Array) -> Array:
    """The sum over the joints of a·b."""
    total: Array = a[0] * b[0] if len(a) == 1 else (a * b).sum(axis=0)
    return total


@cache
def identity(m: int) -> Array:
    """The unit matrix over `m` joints. It is shared, and so read-only."""
    one = np.eye(m).reshape(m, m, 1, 1, 1)
    one.flags.writeable = False
    return one


def diagonal(vector: Array) -> Array:
    return vector[None] if len(vector) == 1 else identity(len(vector)) * vector


def per_matrix(function: Callable[[Array], Any], matrix: Array) -> Array:
    """Apply a matrix function of numpy.linalg, which wants the matrix axes last."""
    result: Array = function(np.moveaxis(matrix, (0, 1), (-2, -1)))
    return np.moveaxis(result, (-2, -1), (0, 1))


def inverse(matrix: Array) -> Array:
    return 1 / matrix if len(matrix) == 1 else per_matrix(np.linalg.inv, matrix)
