"""A four-point bending test of a timber-concrete floor (Manaridis 2010, 4.3 and Appendix A)."""

from dataclasses import dataclass

import numpy as np

from xltcc.design.failure import load_factor
from xltcc.errors import InputError, require_positive
from xltcc.mechanics.analysis import Analysis, analyse, stations
from xltcc.mechanics.arrays import Array
from xltcc.mechanics.beam import Beam, Layer
from xltcc.mechanics.gamma import TwoLayers
from xltcc.mechanics.joint import Joint
from xltcc.mechanics.loads import PointLoad, UniformLoad

CRACKING = "concrete cracking"
"""Reported beside the failure modes, but no failure."""


def require_shear_span(a: float, L: float) -> None:
    if not 0 < a <= L / 2:
        raise InputError(f"a is {a:g} mm; it must be more than 0 and at most L/2 = {L / 2:g} mm")


def compliance(L: float, a: float, gauge: float | None = None) -> float:
    """w·EI/P at midspan, for P/2 at `a` from each support.

    With a `gauge` length between the loads, w is measured from that length's ends.
    """
    require_shear_span(a, L)
    if gauge is None:
        return a * (3 * L**2 - 4 * a**2) / 48
    if not 0 < gauge <= (L - 2 * a) * (1 + 1e-9):
        raise InputError(f"gauge is {gauge:g} mm; it must lie between the loads, {L - 2 * a:g} mm")
    return a * gauge**2 / 16


def efficiency(w_none: float, w_rigid: float, w: float) -> float:
    """Gutkowski's composite efficiency: 0 without composite action, 1 with a rigid joint."""
    require_positive(w=w, w_rigid=w_rigid)
    if w_none <= w_rigid:
        raise InputError(f"w_none is {w_none:g} mm; it must exceed w_rigid, {w_rigid:g} mm")
    return (w_none - w) / (w_none - w_rigid)


@dataclass(frozen=True)
class Specimen:
    """`ribs` equal ribs, with mean strengths. The line load `g` and the `rig`, which rests at the
    load points, are those of the whole specimen. `F_max` is the strength of one connector."""

    b1: float
    h1: float
    E1: float
    b2: float
    h2: float
    E2: float
    t: float
    K: float
    s: float
    L: float
    a: float
    ribs: int
    g: float
    rig: float
    f_c: float
    f_t: float
    f_m: float
    F_max: float
    f_ct: float | None = None
    f_v: float | None = None

    def __post_init__(self) -> None:
        require_shear_span(self.a, self.L)

    @property
    def rib(self) -> TwoLayers:
        return TwoLayers.rectangles(self.E1, self.b1, self.h1, self.E2, self.b2, self.h2, self.t)

    def _analyse(self, P: float, g: float, method: str) -> Analysis:
        layers = (
            Layer.rectangle(self.b1, self.h1, self.E1),
            Layer.rectangle(self.b2, self.h2, self.E2),
        )
        loads = [PointLoad(P / 2 / self.ribs, x) for x in (self.a, self.L - self.a)]
        # Up to midspan, where every result is the value on the support's side of its station.
        x = np.append(stations(self.L / 2, (), 100), self.a)
        beam = Beam(layers, (Joint(self.K, self.s, self.t),), self.L)
        return analyse(beam, [*loads, UniformLoad(g / self.ribs)], method, x)

    def _shares(self, found: Analysis) -> dict[str, Array]:
        """Demand over strength for each mode, at each station."""
        tension = found.along("axial", 1) / (self.b2 * self.h2)
        bending = found.along("sigma_bottom", 1) - tension
        shares = {
            "concrete compression": -found.along("sigma_top", 0) / self.f_c,
            "timber tension and bending": tension / self.f_t + bending / self.f_m,
            "connector": found.along("flow") * self.s / self.F_max,
        }
        if self.f_v:
            # The rib is taken to carry all the shear, as a rectangle on its own.
            shares["timber shear"] = 1.5 * found.along("V") / (self.b2 * self.h2 * self.f_v)
        if self.f_ct:
            shares[CRACKING] = found.along("sigma_bottom", 0) / self.f_ct
        return shares

    def failure_loads(self, method: str = "gamma") -> dict[str, float]:
        """The total jack load at which each mode is reached, on top of dead load and rig."""
        dead = self._shares(self._analyse(self.rig, self.g, method))
        unit = self._shares(self._analyse(1.0, 0.0, method))
        return {mode: load_factor(dead[mode], unit[mode]) for mode in unit}
