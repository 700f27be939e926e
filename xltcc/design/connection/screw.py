"""Inclined screws, single or in crossed pairs.

A single screw is a tie: the slip pulls it, and presses the slab onto the timber. In a crossed pair
the other screw is a strut. Either way a screw gives the joint cos α of its axial force. Friction
and the screw's bending would add to that, and are left out.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from xltcc.codes import en1995_fasteners, screws, ts19103
from xltcc.design.checks import Check
from xltcc.design.connection.base import Connection, ConnectionCheck, Members, Quantity, Reach
from xltcc.design.connection.dowel import COUNT, DIAMETER, F_UK, L_CONCRETE, L_TIMBER
from xltcc.design.declared import declare, number, yes_no
from xltcc.design.detailing import at_least, at_most
from xltcc.errors import InputError

_CLAUSE = "EN 1995-1-1 8.7.2"
_STEEPEST = 75.0
_LEAST_CORE, _GREATEST_CORE = 0.6, 0.75
# In diameters: between screws along and across the grain, within a pair, to the end and the edge.
_ALONG, _ACROSS, _IN_A_PAIR, _TO_END, _TO_EDGE = 7.0, 5.0, 1.5, 10.0, 4.0


@dataclass(frozen=True)
class Screw(Connection):
    """`n` fully threaded screws, or `crossed` pairs, side by side at `angle` to the joint.

    `d` is the outer diameter of the thread. `l_timber` and `l_concrete` run along the screw, and
    neither includes the interlayer. A position is where the middle of the thread in the timber is.
    """

    d: float = declare(DIAMETER)
    l_timber: float = declare(L_TIMBER)
    l_concrete: float = declare(L_CONCRETE)
    f_uk: float = declare(F_UK)
    angle: float = number("Angle between the screw and the joint", "°", 30, 90)
    crossed: bool = yes_no("Screws in crossed pairs (blank: no)", False)
    n: int = declare(COUNT, 1)
    d_core: float | None = number("Core of the screw (blank: 0.6·d)", "mm", 1, 60, default=None)
    d_head: float | None = number("Head of the screw (blank: none)", "mm", 3, 100, default=None)

    kind: ClassVar[str] = "screw"
    cell_names: ClassVar[Mapping[str, str]] = {"d": "d_fastener", "n": "n_fasteners"}

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.angle > _STEEPEST:
            raise InputError(
                f"angle is {self.angle:g}°; expected 30 to {_STEEPEST:g}. A screw square to the "
                "joint works in bending: choose dowel as the connector"
            )
        if self.core >= self.d:
            raise InputError(f"d_core is {self.core:g} mm; it must be less than d, {self.d:g} mm")
        if self.d_head is not None and self.d_head <= self.d:
            raise InputError(f"d_head is {self.d_head:g} mm; it must exceed d, {self.d:g} mm")

    @property
    def core(self) -> float:
        return self.d_core or _LEAST_CORE * self.d

    @property
    def _sin(self) -> float:
        return math.sin(math.radians(self.angle))

    @property
    def _cos(self) -> float:
        return math.cos(math.radians(self.angle))

    @property
    def _per_group(self) -> int:
        return 2 if self.crossed else 1

    @property
    def one_way(self) -> bool:
        return not self.crossed

    @property
    def end_distance(self) -> float:
        return _TO_END * self.d

    @property
    def reach(self) -> Reach:
        row = (_ACROSS * (self.n - 1) + _IN_A_PAIR * self.n * self.crossed) * self.d
        return Reach(self.l_timber * self._sin, row, self.d)

    # Design forces along the axes of the n screws that lean one way

    def _withdrawal(self, joint: Members, k_mod: float) -> float:
        one = screws.withdrawal(self.d, self.l_timber, joint.timber.rho_k, self.angle)
        return joint.design_value(screws.n_ef(self.n) * one, k_mod)

    def _in_concrete(self, joint: Members, k_mod: float, F_Rk: float) -> float:
        """Concrete breaks without warning, so its factor is never less than γ_C."""
        return min(joint.design_value(F_Rk, k_mod), F_Rk / joint.basis.annex.gamma_C)

    def _cones(self, joint: Members, depth: float) -> float:
        """The row's cones, less what they share with each other and with the next position."""
        if depth <= 0:
            return 0.0
        side = screws.CONE_WIDTH * depth
        along = min(joint.s / side, 1.0)
        across = 1 + (self.n - 1) * min(_ACROSS * self.d / side, 1.0)
        return joint.concrete.eta_1 * screws.cone(depth, joint.f_ck) * along * across

    def _bond(self, joint: Members) -> float:
        return self.n * screws.bond(self.d, self.l_concrete, joint.f_ctk)

    def _heads(self, joint: Members) -> float:
        one = screws.head_bearing(self.d_head or self.d, self.d, joint.f_ck)
        return self.n * joint.concrete.eta_1 * one

    def pulled(self, joint: Members, k_mod: float) -> dict[str, float]:
        """The design tension in each mode of failure."""
        grip = max(self._bond(joint), self._heads(joint))
        steel = self.n * screws.tension(self.core, self.f_uk)
        cones = self._cones(joint, self.l_concrete * self._sin)
        return {
            "withdrawal from timber": self._withdrawal(joint, k_mod),
            "tension in steel": joint.design_value(steel, k_mod),
            "cone of concrete": self._in_concrete(joint, k_mod, cones),
            "pull-out from concrete": self._in_concrete(joint, k_mod, grip),
        }

    def pushed(self, joint: Members, k_mod: float) -> float:
        """The design compression: into the timber, buckling, or out through the top of the slab."""
        rho_k, free = joint.timber.rho_k, joint.t / self._sin
        buckling = self.n * screws.buckling(self.d, self.core, self.f_uk, rho_k, self.angle, free)
        cover = joint.h1 - self.l_concrete * self._sin
        on_the_head = min(self._cones(joint, cover), self._heads(joint))
        return min(
            self._withdrawal(joint, k_mod),
            joint.design_value(buckling, k_mod),
            self._in_concrete(joint, k_mod, max(self._bond(joint), on_the_head)),
        )

    # Along the joint

    def modes(self, joint: Members, k_mod: float) -> dict[str, float]:
        pulled = self.pulled(joint, k_mod)
        found = {mode: self._per_group * self._cos * F for mode, F in pulled.items()}
        if self.crossed:
            # Once the strut has gone, the tie still works as a single screw.
            axial = max(2 * self.pushed(joint, k_mod), min(pulled.values()))
            found["the pushed screw"] = self._cos * axial
        return found

    def across(self, joint: Members, k_mod: float) -> float:
        """F_v: Johansen's, for 1.1 times the core, with the weaker embedment of the two ways."""
        d_ef, timber = 1.1 * self.core, joint.timber
        f_h = en1995_fasteners.f_h0k(d_ef, timber.rho_k)
        f_h /= max(en1995_fasteners.k_90(timber.kind, d_ef), 1.0)
        loads = en1995_fasteners.johansen(
            f_h, self.l_timber, ts19103.f_h_concrete(joint.f_ck), self.l_concrete, d_ef,
            en1995_fasteners.M_yRk(d_ef, self.f_uk), gap=joint.t / self._sin,
        )  # fmt: skip
        return joint.design_value(self.n * min(loads.values()), k_mod)

    def reversed_resistance(self, joint: Members, k_mod: float) -> float:
        """Slip the other way lifts the slab, so a single screw takes F·cos α along its axis and
        F·sin α across it: (F·cos α/F_ax)² + (F·sin α/F_v)² = 1."""
        F_v = self.across(joint, k_mod)
        both = 1 / math.hypot(self._cos / self.pushed(joint, k_mod), self._sin / F_v)
        return min(both, self.resistance(joint, k_mod).F_Rd)

    def _K_ser(self, joint: Members) -> float:
        K_ax = screws.axial_stiffness(self.d, self.l_timber, self.core, joint.t / self._sin)
        return self.n * self._per_group * K_ax * self._cos**2

    def details(self, joint: Members, k_mod: float) -> list[Quantity]:
        one = screws.withdrawal(self.d, self.l_timber, joint.timber.rho_k, self.angle)
        return [
            ("F_wk", one, "kN", "Withdrawal of one screw"),
            ("F_tk", screws.tension(self.core, self.f_uk), "kN", "Tension in its core"),
            ("h_ef", self.l_concrete * self._sin, "mm", "Height of its head in the slab"),
            ("F_axd", min(self.pulled(joint, k_mod).values()), "kN", "Pull on the row of screws"),
            ("F_cd", self.pushed(joint, k_mod), "kN", "Push on the row of screws"),
            *super().details(joint, k_mod),
        ]

    def _rules(self, joint: Members) -> list[Check]:
        d, reach, ratio = self.d, self.reach, self.core / self.d
        height = self.l_concrete * self._sin
        rules = [
            at_least("screw, least diameter", "d", d, 6, _CLAUSE),
            at_most("screw, greatest diameter", "d", d, 12, _CLAUSE),
            at_least("screw, least core", "d_core/d", ratio, _LEAST_CORE, _CLAUSE, ""),
            at_most("screw, greatest core", "d_core/d", ratio, _GREATEST_CORE, _CLAUSE, ""),
            at_least(
                "thread in timber", "l_timber", self.l_timber, 6 * d, "from memory", rule="6·d"
            ),
            at_least(
                "fastener spacing", "s", joint.s, _ALONG * d / self._sin, _CLAUSE, rule="7·d/sin α"
            ),
            at_least(
                "width for fasteners",
                "b2",
                joint.b2,
                reach.row + 2 * _TO_EDGE * d,
                _CLAUSE,
                rule="the row, and 4·d to each edge",
            ),
            at_most(
                "length in timber", "l_timber·sin α", reach.depth, joint.h2, "geometry", rule="h2"
            ),
            at_most(
                "length in concrete", "l_concrete·sin α", height, joint.h1, "geometry", rule="h1"
            ),
        ]
        model = "the screw must be fully threaded; its anchorage and K_ser are derived, not tested"
        rules.append(Check.remark(ConnectionCheck.REMARK, model))
        if joint.t:
            rules.append(Check.remark("interlayer", "it must be as hard as timber boards"))
        return rules
