"""Where the imposed load stands: patterns over the spans, or the point load at each place."""

from functools import cached_property, partial
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xltcc.design.basis import load_patterns
from xltcc.design.floor.apart import groups_of_fields
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.loads import FreeAction, free_actions, on_rib, one_by_one
from xltcc.mechanics.analysis import stations
from xltcc.mechanics.arrays import Array, Index
from xltcc.mechanics.joint import Joint
from xltcc.mechanics.loads import Loading, loading_on
from xltcc.mechanics.mesh import HAIR
from xltcc.mechanics.methods import Layout

_BESIDE = 1e-6  # of the length: where a load beside a support stands
_MORE_PLACES = 120  # connectors and other loads that the point load also visits, at most
PERIOD = 6  # even spans between a probe's point loads, or between the turns of its pattern
FEW_FIELDS = PERIOD + 1
"""Up to this many, a rib has no more patterns than it would have probes."""
_CARRY_OVER = 0.3  # about what is left of a load's effect, one field further on
_CROSS_LAYER = Joint(1.0, 1.0, continuous=True)


class Cases(NamedTuple):
    """Unit imposed loads, by (place, case, combination, candidate).

    `present` says which of the table's variable loads act, by (load, combination, candidate).
    """

    P: Array
    q: Array
    labels: list[str]
    present: Array | None = None

    def part(self, cases: slice) -> "Cases":
        return Cases(self.P[:, cases], self.q[:, cases], self.labels[cases])

    def of_combinations(self, chosen: Index) -> "Cases":
        """For cases that differ from one combination to the next."""
        present = None if self.present is None else self.present[:, chosen]
        return Cases(self.P[:, :, chosen], self.q[:, :, chosen], self.labels, present)


class Probes(NamedTuple):
    """A few `cases` that stand for many, because a load's effect dies away within a few spans.

    By (field, probe), `stands_for` gives the real case that is like the probe around that field.
    Midway between two of a probe's point loads, that is the left one, and `or_for` is the right.
    """

    cases: Cases
    stands_for: Index
    or_for: Index | None = None


class Stations:
    """The rib with each field in `divisions` parts. Finer stations include all coarser ones whose
    `divisions` divide theirs, so a coarse envelope never exceeds a fine one."""

    def __init__(
        self, d: Derived, divisions: int, *, beside_edges: bool = False, also: ArrayLike = ()
    ) -> None:
        self.geometry = geometry = d.geometry
        self.floor, self.rib_spacing, L = d.floor, d.rib_spacing, geometry.L
        self.even = stations(L, geometry.supports, divisions)
        if beside_edges:
            # The shear at a support or a change of section is greatest with the load beside it.
            zones = [
                x for zone in geometry.joint.zones[:_MORE_PLACES] for x in (zone.x, zone.x_end)
            ]
            edges = np.unique([*geometry.supports, *np.ravel(geometry.hogging), *zones])
            beside = np.append(edges - _BESIDE * L, edges + _BESIDE * L)
            self.even = np.append(self.even, beside[(beside > 0) & (beside < L)])
        self._laid_out = partial(
            Layout,
            (geometry.joint, *[_CROSS_LAYER] * len(d.cross)),
            "exact" if geometry.method == "none" else geometry.method,  # Rib frees only the slab
            L,
            geometry.supports,
            np.ravel(geometry.hogging),
            geometry.load_points,
        )
        self.layout = self._laid_out(self.even, np.ravel(also))
        self.mesh = self.layout.mesh

    @cached_property
    def skeleton(self) -> Layout | None:
        """Nodes only where the rib or the table's loads change, for the support moments."""
        return self._if_coarser() if len(self.geometry.supports) > 2 else None

    def skeleton_under(self, cases: Cases) -> Layout | None:
        """The same, with a node wherever one of `cases` changes too."""
        if self.skeleton is None:
            return None
        changes = np.asarray(cases.P.any(axis=(1, 2, 3)))
        if len(cases.q) > 1:
            changes[1:-1] |= (cases.q[1:] != cases.q[:-1]).any(axis=(1, 2, 3))
        changes[self.mesh.node(self.skeleton.mesh.x)] = False
        return self._if_coarser(self.mesh.x[changes]) if changes.any() else self.skeleton

    def _if_coarser(self, *places: Array) -> Layout | None:
        layout = self._laid_out(*places)
        return layout if 2 * len(layout.mesh.x) < len(self.mesh.x) else None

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
        """The table's permanent loads, as one case."""
        loads = self.floor.permanent
        return on_rib(self.mesh, loads, self.rib_spacing) if loads else None

    @cached_property
    def levelling(self) -> Array | None:
        """On each segment, by how many times its mean the levelling concrete exceeds that mean."""
        steps = self.geometry.levelling
        return loading_on(self.mesh, steps).q - 1 if steps else None

    @cached_property
    def actions(self) -> list[FreeAction]:
        return free_actions(self.floor.variable, self.geometry.supports, self.geometry.L)

    @cached_property
    def variable(self) -> Loading | None:
        """The table's variable loads, each as a case of its own."""
        return one_by_one(self.mesh, self.actions, self.rib_spacing) if self.actions else None

    @cached_property
    def field(self) -> Index:
        """Of each segment, the span or overhang, counted from 0."""
        return np.searchsorted([end for _, end in self.geometry.fields[:-1]], self.mesh.middles)

    def field_at(self, x: Array) -> Index:
        """The same for places. A support belongs to the field on its left."""
        return np.searchsorted([end for _, end in self.geometry.fields[:-1]], x)

    @cached_property
    def loaded(self) -> Array:
        """By (field, pattern): 1 where the uniform load acts. The first pattern is all loaded."""
        count = len(self.geometry.fields)
        patterns = load_patterns(count)
        if self.floor.variable:  # they may act without it
            patterns.append((False,) * count)
        return np.array(patterns, dtype=float).T

    def patterns(self, chosen: Index | slice = slice(None)) -> Cases:
        """The uniform load on whole fields, in every pattern or in those `chosen`."""
        loaded, names = self.loaded[:, chosen], self._field_names()
        labels = [
            "" if all(on) else " on " + (", ".join(compress(names, on)) or "no span")
            for on in loaded.T.tolist()
        ]
        return self._uniform(loaded, labels)

    def _uniform(self, loaded: Array, labels: list[str]) -> Cases:
        P = np.zeros((len(self.mesh.x), len(labels), 1, 1))
        return Cases(P, loaded[self.field, :, None, None], labels)

    def pattern_probes(self) -> Probes:
        """On a long rib, patterns that turn every few fields stand for those that turn once."""
        real, fields = self.loaded, np.arange(len(self.geometry.fields))
        if len(fields) <= FEW_FIELDS:
            return Probes(self.patterns(), np.tile(np.arange(real.shape[1]), (len(fields), 1)))
        groups = groups_of_fields(self.geometry, PERIOD)
        turns = [np.cumsum(groups == group) for group in np.unique(groups)]
        alternate = [
            (fields + turned + odd) % 2 for turned in (0 * fields, *turns) for odd in (0, 1)
        ]
        even = real[:, np.ptp(real, axis=0) == 0]
        probes = np.column_stack((even, *alternate))
        nearness = _CARRY_OVER ** np.abs(fields[:, None] - fields)
        unlike = np.tensordot(nearness, probes[:, :, None] != real[:, None], 1)
        return Probes(self._uniform(probes, [""] * probes.shape[1]), unlike.argmin(axis=2))

    @cached_property
    def places(self) -> Array:
        """Where the point load stands: at every station, and every place that may be worse."""
        mesh = self.mesh
        few = len(mesh.x) - len(self.even) <= _MORE_PLACES
        return self.unmirrored(mesh.x if few else mesh.x[np.unique(mesh.node(self.even))])

    def unmirrored(self, x: Array) -> Array:
        """Of places on a symmetric rib, those in the left half of their field.

        Each of the others is the mirror image of one of these, so a load there adds no worse case.
        """
        if not self.geometry.is_symmetric:
            return x
        hair = HAIR * self.geometry.L
        starts, ends = np.transpose(self.geometry.fields)
        field = starts.searchsorted(x + hair) - 1
        kept: Array = x[x <= (starts + ends)[field] / 2 + hair]
        return kept

    def positions(self, x: Array) -> Cases:
        """The point load at each of `x`."""
        mesh = self.mesh
        nodes = np.unique(mesh.node(x))
        P = np.zeros((len(mesh.x), len(nodes), 1, 1))
        P[nodes, np.arange(len(nodes))] = 1.0
        q = np.zeros((1, len(nodes), 1, 1))
        return Cases(P, q, [f" at {place:.0f} mm" for place in mesh.x[nodes].tolist()])

    def position_probes(self, x: Array, size: float = 1.0, period: int = PERIOD) -> Probes:
        """Point loads of `size`, at least `period` fields apart, act together.

        They stand for the load at each `x` alone, and `x` is in rising order.
        """
        field = self.field_at(x)
        rank = np.arange(len(x)) - field.searchsorted(field)  # within its field
        groups = groups_of_fields(self.geometry, period)
        _, probe = np.unique(rank * len(groups) + groups[field], return_inverse=True)
        count = int(probe.max()) + 1
        P = np.zeros((len(self.mesh.x), count, 1, 1))
        P[self.mesh.node(x), probe] = size
        away = np.abs(np.arange(len(self.geometry.fields))[:, None] - field)
        away = np.where(probe == np.arange(count)[:, None], away[:, None], np.inf)
        left, right = away.argmin(axis=2), len(x) - 1 - away[..., ::-1].argmin(axis=2)
        return Probes(Cases(P, np.zeros((1, count, 1, 1)), [""] * count), left, right)

    def _field_names(self) -> list[str]:
        fields = self.mesh.fields
        spans = [f"span {i}" for i in range(1, len(fields) - 1)]
        return ["left overhang"] * bool(fields[0]) + spans + ["right overhang"] * bool(fields[-1])
