"""What a floor's spans and connector layout decide, whatever its section."""

from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from xltcc.codes import en1994, ts19103
from xltcc.design.floor.existing import levelling_steps
from xltcc.design.floor.inputs import Floor
from xltcc.errors import InputError
from xltcc.mechanics.beam import checked_supports
from xltcc.mechanics.effective import EffectiveModel, effective_k, effective_lengths
from xltcc.mechanics.joint import Joint
from xltcc.mechanics.loads import UniformLoad, breakpoints, loading_on
from xltcc.mechanics.mesh import HAIR, Mesh
from xltcc.mechanics.stack import Stack
from xltcc.mechanics.statics import solve

Stretch = tuple[float, float]
"""From one x to another."""

MAX_DISCRETE = 5000
_CRACKED_SHARE = 0.15  # of the span on each side of an inner support (EN 1994-1-1 5.4.2.3)
_EVEN_SPANS = 0.6  # the least ratio of neighbouring spans for which that rule holds


def prismatic(mesh: Mesh) -> EffectiveModel:
    """A beam of one stiffness throughout, for its moments."""
    one = np.ones((2, 1, 1, 1))
    return EffectiveModel(mesh, Stack(one, one, one[:1]))


class Geometry:
    """`joint` is the connector layout, with slip moduli as multiples of `K_ser`."""

    def __init__(self, floor: Floor, x_1: float | None, K_ser: float) -> None:
        self.L = floor.L
        self.supports = checked_supports(floor.support, floor.L)
        self.mesh = Mesh(floor.L, self.supports)
        self.levelling = levelling_steps(floor)
        loads = (*floor.permanent, *floor.variable, *self.levelling)
        self.load_points = breakpoints(loads, floor.L)
        self.joint = Joint(
            1.0,
            floor.s,
            x_1=x_1,
            zones=tuple(replace(z, K=z.K and z.K / K_ser) for z in floor.zones),
            connectors=tuple(replace(c, K=c.K and c.K / K_ser) for c in floor.connectors),
        )
        self.joint.check_fits(floor.L)
        self.smear = self.joint.smear(floor.L)
        self.L_e, self._L_e_support = en1994.equivalent_spans(self.supports, floor.L)
        spacings = self.smear.spacing[self.smear.k > 0]
        self.s_min, self.s_max = float(spacings.min()), float(spacings.max())
        self.wide = ts19103.is_wide_spacing(self.s_max, min(self.L_e))
        self.method = floor.method or ("discrete" if self.wide or floor.connectors else "exact")
        self.positions = self.joint.points(floor.L)[0]
        if len(self.positions) > 1 and not (floor.zones or floor.connectors):
            # A whole number of connectors may lie closer than s.
            self.s_min = min(self.s_min, round(float(self.positions[1] - self.positions[0]), 6))
        if self.method == "discrete" and len(self.positions) > MAX_DISCRETE:
            raise InputError(
                f"a floor check by the discrete method takes up to {MAX_DISCRETE:,} connectors; "
                "use the exact method"
            )

    def cracked_over(self, zones: list[Stretch]) -> "Geometry":
        """The same, with the slab cracked through in `zones`."""
        other = copy(self)
        other.hogging = zones
        return other

    def with_slip(self) -> "Geometry":
        """The same, by the exact method in place of a rigid joint."""
        other = copy(self)
        other.method = "exact" if self.method == "rigid" else self.method
        return other

    @property
    def is_symmetric(self) -> bool:
        """Whether it is its own mirror image: evenly connected, with none but uniform loads, and
        with the same supports and cracked zones from either end."""
        if self.load_points or self.joint.zones or self.joint.connectors:
            return False
        starts, ends = (sorted(zone[side] for zone in self.hogging) for side in (0, 1))
        pairs = zip((*self.supports, *starts), (*self.supports[::-1], *ends[::-1]), strict=True)
        return all(abs(x + mirrored - self.L) <= HAIR * self.L for x, mirrored in pairs)

    @property
    def softened(self) -> bool:
        """Whether the rule for a smeared model of widely spaced connectors applies."""
        return self.wide and self.method not in ("discrete", "rigid", "none")

    @property
    def rough_nodes(self) -> int:
        """About how many nodes a coarse analysis has."""
        placed = len(self.positions) if self.method == "discrete" else len(self.smear.k)
        return 4 * len(self.fields) ** 2 + placed + len(self.load_points)

    @cached_property
    def fields(self) -> list[tuple[float, float]]:
        """The ends of each span and overhang."""
        return list(pairwise(sorted({0.0, *self.supports, self.L})))

    @cached_property
    def gamma_basis(self) -> tuple[float, float]:
        """The effective spacing and length that give γ1, from the longest span."""
        span = 1 + int(np.argmax(self.mesh.spans))
        try:
            k = effective_k(self.mesh, self.smear)[span]
        except InputError:
            even = self.joint.averaged(self.L)
            k = even.K / even.s
        return 1 / float(k), float(effective_lengths(self.mesh)[span])

    @property
    def L_e_hogging(self) -> float:
        """The equivalent span for the slab's width over the supports. Stubs do not count."""
        fields, L_e = self.mesh.fields, self._L_e_support
        ends = [L_e[i] for i, span in ((0, 1), (-1, -2)) if fields[i] > 0.1 * fields[span]]
        return min((*L_e[1:-1], *ends, *self.L_e))

    @cached_property
    def hogs_over(self) -> list[tuple[float, bool]]:
        """Each support with the rib on both sides, and whether both are spans of like length."""
        fields, last, found = self.mesh.fields, len(self.supports) - 1, []
        for i, x in enumerate(self.supports):
            shorter, longer = sorted(fields[i : i + 2])
            if shorter:
                found.append((x, 0 < i < last and shorter >= _EVEN_SPANS * longer))
        return found

    @cached_property
    def hogging(self) -> list[Stretch]:
        """Where the slab is taken as cracked through: overhangs, and beside supports under them.

        The 15 % rule is for neighbouring spans of about one length. Elsewhere the zone is also as
        long as the hogging moment under a uniform load. hogging.py lengthens the zones if need be.
        """
        zones, last = [], len(self.supports) - 1
        for x, even in self.hogs_over:
            i = self.supports.index(x)
            left, right = self.mesh.fields[i : i + 2]
            before, after = min(_CRACKED_SHARE * left, right), min(_CRACKED_SHARE * right, left)
            if not even:
                before = max(before, self._hogging_lengths[i][1])
                after = max(after, self._hogging_lengths[i + 1][0])
            zones.append((0.0 if i == 0 else x - before, self.L if i == last else x + after))
        return zones

    @cached_property
    def _hogging_lengths(self) -> list[tuple[float, float]]:
        """From the left and from the right end of each field, under a uniform load."""
        mesh = self.mesh
        M = solve(prismatic(mesh), loading_on(mesh, [UniformLoad(1.0)])).actions.M[
            mesh.supports, 0, 0
        ]
        lengths = []
        for l, (left, right) in zip(mesh.spans, pairwise(M), strict=True):
            top = l / 2 + (right - left) / l
            reach = np.sqrt(max(top**2 + 2 * left, 0.0))
            lengths.append((np.clip(top - reach, 0, l), np.clip(l - top - reach, 0, l)))
        return [(0.0, 0.0), *lengths, (0.0, 0.0)]
