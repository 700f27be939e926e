"""Where the imposed load stands: patterns over the spans, or the point load at each place."""

from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from xltcc.design.floor.derived import Derived
from xltcc.mechanics.analysis import stations
from xltcc.mechanics.arrays import Array
from xltcc.mechanics.joint import Joint
from xltcc.mechanics.loads import Loading, loading_on
from xltcc.mechanics.methods import Layout

_BESIDE = 1e-6  # of the length: where a load beside a support stands
_ALL_PATTERNS = 4  # up to this many fields, every pattern is tried
_MORE_PLACES = 120  # connectors and other loads that the point load also visits, at most
_CROSS_LAYER = Joint(1.0, 1.0, continuous=True)


class Cases(NamedTuple):
    """Unit imposed loads, by (place, case, combination, candidate)."""

    P: Array
    q: Array
    labels: list[str]

    def part(self, cases: slice) -> "Cases":
        return Cases(self.P[:, cases], self.q[:, cases], self.labels[cases])


class Stations:
    """The rib with each field in `divisions` parts. Finer stations include all coarser ones whose
    `divisions` divide theirs, so a coarse envelope never exceeds a fine one."""

    def __init__(self, d: Derived, divisions: int, *, beside_edges: bool = False) -> None:
        self.geometry = geometry = d.geometry
        self.floor, L = d.floor, geometry.L
        self.even = stations(L, geometry.supports, divisions)
        if beside_edges:
            # The shear at a support or a change of section is greatest with the load beside it.
            zones = [
                x for zone in geometry.joint.zones[:_MORE_PLACES] for x in (zone.x, zone.x_end)
            ]
            edges = np.unique([*geometry.supports, *np.ravel(geometry.hogging), *zones])
            beside = np.append(edges - _BESIDE * L, edges + _BESIDE * L)
            self.even = np.append(self.even, beside[(beside > 0) & (beside < L)])
        self.layout = Layout(
            (geometry.joint, *[_CROSS_LAYER] * len(d.cross)),
            geometry.method,
            L,
            geometry.supports,
            self.even,
            geometry.load_points,
            np.ravel(geometry.hogging),
        )
        self.mesh = self.layout.mesh

    @cached_property
    def hogging(self) -> Array | None:
        """1 on the segments whose slab is cracked through, or None if there are none."""
        if not self.geometry.hogging:
            return None
        x = self.mesh.middles
        inside = np.any([(x > start) & (x < end) for start, end in self.geometry.hogging], axis=0)
        return np.asarray(inside, dtype=float)[:, None, None]

    @cached_property
    def permanent(self) -> Loading | None:
        return loading_on(self.mesh, self.floor.permanent) if self.floor.permanent else None

    @cached_property
    def variable(self) -> Loading | None:
        return loading_on(self.mesh, self.floor.variable) if self.floor.variable else None

    def patterns(self) -> Cases:
        """The uniform load on whole fields."""
        fields = self.geometry.fields
        loaded = np.array(_patterns(len(fields)), dtype=float).T
        field = np.searchsorted([end for _, end in fields[:-1]], self.mesh.middles)
        names = self._field_names()
        labels = [
            "" if on.all() else " on " + ", ".join(names[i] for i in np.flatnonzero(on))
            for on in loaded.T
        ]
        P = np.zeros((len(self.mesh.x), len(labels), 1, 1))
        return Cases(P, loaded[field, :, None, None], labels)

    def positions(self, x: Array | None = None) -> Cases:
        """The point load at each of `x`, or at every station and every place that may be worse."""
        mesh = self.mesh
        if x is None:
            few = len(mesh.x) - len(self.even) <= _MORE_PLACES
            x = mesh.x if few else self.even
        nodes = np.unique(mesh.node(x))
        P = np.zeros((len(mesh.x), len(nodes), 1, 1))
        P[nodes, np.arange(len(nodes))] = 1.0
        q = np.zeros((1, len(nodes), 1, 1))
        return Cases(P, q, [f" at {mesh.x[node]:.0f} mm" for node in nodes])

    def _field_names(self) -> list[str]:
        fields = self.mesh.fields
        spans = [f"span {i}" for i in range(1, len(fields) - 1)]
        return ["left overhang"] * bool(fields[0]) + spans + ["right overhang"] * bool(fields[-1])


def _patterns(count: int) -> list[tuple[bool, ...]]:
    """Influence lines change sign from field to field, so beyond a few fields it is enough to load
    alternate ones, and to turn the alternation round at any one support or within any one field."""
    if count <= _ALL_PATTERNS:
        return list(product((True, False), repeat=count))[:-1]
    found = [(True,) * count]
    for turn, first in product(range(count), (0, 1)):
        pattern = [(i + first + (i >= turn)) % 2 == 0 for i in range(count)]
        found += [tuple(pattern), (*pattern[:turn], not pattern[turn], *pattern[turn + 1 :])]
    return list(dict.fromkeys(found))
