"""Dowels, bars, screws and glued-in rods, square to the joint."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from xltcc.cells.reading.fields import Number
from xltcc.codes import en1995_fasteners, ts19103
from xltcc.design.checks import Check
from xltcc.design.connection.base import Connection, Members, Quantity, Reach
from xltcc.design.declared import declare
from xltcc.design.detailing import at_least, at_most
from xltcc.errors import InputError

DIAMETER = Number("d_fastener", "Diameter of the dowel, rod or screw", "mm", 2, 60)
L_TIMBER = Number("l_timber", "Length of the fastener in the timber", "mm", 15, 2000)
L_CONCRETE = Number("l_concrete", "Length of the fastener in the concrete", "mm", 15, 1000)
F_UK = Number("f_uk", "Tensile strength of the fastener", "N/mm²", 200, 2000)
COUNT = Number("n_fasteners", "Fasteners or pairs side by side (blank: 1)", "", 1, 50, whole=True)
_JOHANSEN_MODES = {
    "a": "embedment in timber",
    "b": "embedment in concrete",
    "c": "rigid rotation",
    "d": "hinge in concrete",
    "e": "hinge in timber",
    "f": "two hinges",
}


@dataclass(frozen=True)
class Dowel(Connection):
    """`n` dowels, bars or screws side by side, square to the joint, in predrilled holes.

    `d` is the effective diameter; `l_timber` and `l_concrete` are the lengths in each member.
    """

    d: float = declare(DIAMETER)
    l_timber: float = declare(L_TIMBER)
    l_concrete: float = declare(L_CONCRETE)
    f_uk: float = declare(F_UK)
    n: int = declare(COUNT, 1)

    kind: ClassVar[str] = "dowel"
    cell_names: ClassVar[Mapping[str, str]] = {"d": "d_fastener", "n": "n_fasteners"}

    @property
    def end_distance(self) -> float:
        """max(7·d, 80 mm): at a support the fasteners push the timber towards its end."""
        return max(7 * self.d, 80.0)

    @property
    def reach(self) -> Reach:
        return Reach(self.l_timber, 4 * self.d * (self.n - 1), self.d)

    def details(self, joint: Members, k_mod: float) -> list[Quantity]:
        f_h2 = en1995_fasteners.f_h0k(self.d, joint.timber.rho_k)
        return [
            ("f_h2", f_h2, "N/mm²", "Embedment in the timber"),
            ("f_h1", ts19103.f_h_concrete(joint.f_ck), "N/mm²", "Embedment in the concrete"),
            ("M_yRk", en1995_fasteners.M_yRk(self.d, self.f_uk), "Nm", "Yield moment"),
        ]

    def modes(self, joint: Members, k_mod: float) -> dict[str, float]:
        loads = en1995_fasteners.johansen(
            en1995_fasteners.f_h0k(self.d, joint.timber.rho_k),
            self.l_timber,
            ts19103.f_h_concrete(joint.f_ck),
            self.l_concrete,
            self.d,
            en1995_fasteners.M_yRk(self.d, self.f_uk),
            gap=joint.t,
        )
        return {
            f"{_JOHANSEN_MODES[mode]} ({mode})": joint.design_value(self.n * F, k_mod)
            for mode, F in loads.items()
        }

    def _K_ser(self, joint: Members) -> float:
        if joint.t > ts19103.INTERLAYER_LIMIT:
            raise InputError(
                f"t is {joint.t:g} mm; a dowel's stiffness is known only through up to "
                f"{ts19103.INTERLAYER_LIMIT:g} mm. Give K_ser from tests"
            )
        # Concrete hardly yields, so the fastener is twice as stiff as between timbers.
        direct = 2 * self.n * en1995_fasteners.K_ser(self.d, joint.timber.rho_mean)
        return direct * (ts19103.INTERLAYER_STIFFNESS if joint.t else 1.0)

    def _rules(self, joint: Members) -> list[Check]:
        spacings = "EN 1995-1-1 Table 8.4"
        width = (6 + 4 * (self.n - 1)) * self.d
        rules = [
            at_most("fastener diameter", "d", self.d, 30, "EN 1995-1-1 8.5.1.1"),
            at_least("fastener spacing", "s", joint.s, 5 * self.d, spacings, rule="5·d"),
            at_least("width for fasteners", "b2", joint.b2, width, spacings, rule="(2 + 4·n)·d"),
            at_most("length in timber", "l_timber", self.l_timber, joint.h2, "geometry", rule="h2"),
            at_most(
                "length in concrete", "l_concrete", self.l_concrete, joint.h1, "geometry", rule="h1"
            ),
        ]
        if joint.t:
            stiffness = "" if self.K_ser else "; K_ser is 70 %, which assumes timber boards"
            rules.append(Check.remark("interlayer", f"it is a gap for the resistance{stiffness}"))
        return rules


@dataclass(frozen=True)
class Rod(Dowel):
    """Glued-in rods square to the joint: stiffer than dowels, and taken as no stronger."""

    kind: ClassVar[str] = "rod"

    def _K_ser(self, joint: Members) -> float:
        if joint.t:
            raise InputError(
                f"t is {joint.t:g} mm; a glued-in rod's stiffness is known only without an "
                "interlayer. Give K_ser from tests"
            )
        return self.n * ts19103.K_ser_rod(joint.E2 or joint.timber.E0, self.d)
