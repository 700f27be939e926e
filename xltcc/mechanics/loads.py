"""Loads on a beam, in N and mm, positive downward."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array, Index
from xltcc.mechanics.mesh import Mesh, is_on_beam

MAX_LOADS = 2000


@dataclass(frozen=True)
class PointLoad:
    """A force `value` at `x`."""

    value: float
    x: float


@dataclass(frozen=True)
class UniformLoad:
    """A force per length from `x` to `x_end`, which defaults to the end of the beam."""

    value: float
    x: float = 0.0
    x_end: float | None = None


@dataclass(frozen=True)
class Strain:
    """The free strain below a joint minus that above it, so slab shrinkage is positive.

    Joints are counted from 0 at the top.
    """

    value: float
    x: float = 0.0
    x_end: float | None = None
    joint: int = 0


Load = PointLoad | UniformLoad | Strain


@dataclass(frozen=True)
class Loading:
    """Loads on a mesh: `P` at nodes, `q` on segments, `strain` per joint and segment."""

    P: Array
    q: Array
    strain: Array | None = None

    def on(self, nodes: Index) -> "Loading":
        """The same loads on a mesh of only these `nodes`, between which they do not change."""

        def kept(values: Array) -> Array:
            return values if values.shape[-3] == 1 else values.take(nodes[:-1], axis=-3)

        strain = None if self.strain is None else kept(self.strain)
        return Loading(self.P[nodes], kept(self.q), strain)


def breakpoints(loads: Sequence[Load], L: float) -> list[float]:
    """Where the loads start and stop. Refuses a load that is not on a beam of length `L`."""
    if len(loads) > MAX_LOADS:
        raise InputError(f"there are {len(loads):,} loads; the limit is {MAX_LOADS:,}")
    places = []
    for number, load in enumerate(loads, 1):
        if not math.isfinite(load.value):
            raise InputError(f"load {number} is {load.value}; it must be a finite number")
        ends = [load.x]
        if not isinstance(load, PointLoad):
            ends.append(L if load.x_end is None else load.x_end)
        for x in ends:
            if not is_on_beam(x, L):
                raise InputError(f"load {number} has x = {x:g} mm, off the beam: 0 to {L:g} mm")
        if len(ends) == 2 and ends[1] <= ends[0]:
            raise InputError(
                f"load {number} runs from x = {ends[0]:g} to x_end = {ends[1]:g} mm; "
                "x_end must be greater than x"
            )
        places += ends
    return places


def loading_on(mesh: Mesh, loads: Sequence[Load], joints: int = 1) -> Loading:
    """One load case on a mesh that has nodes at the loads' breakpoints."""
    n = len(mesh.x)
    P, q, strain = np.zeros((n, 1, 1)), np.zeros((n - 1, 1, 1)), None
    for load in loads:
        start = mesh.node(load.x)
        if isinstance(load, PointLoad):
            P[start, 0, 0] += load.value
            continue
        stretch = slice(start, None if load.x_end is None else mesh.node(load.x_end))
        if isinstance(load, UniformLoad):
            q[stretch] += load.value
            continue
        if not 0 <= load.joint < joints:
            raise InputError(f"a strain is in joint {load.joint + 1}; the beam has {joints}")
        if strain is None:
            strain = np.zeros((joints, n - 1, 1, 1))
        strain[load.joint, stretch] += load.value
    return Loading(P, q, strain)
