"""The working of loads and deflection limits, which every member shares."""

from typing import Protocol

from xltcc.design.material_working import AS_GIVEN
from xltcc.design.working import Working


class OnPermanentLoad(Protocol):
    """A combination's factor `G`, and what load that is not structure takes beyond it."""

    @property
    def G(self) -> float: ...
    @property
    def G2_extra(self) -> float: ...


def permanent(w: Working, g: float, g_2: float, typed: bool) -> None:
    """g on a beam, from the stated self-weight g_1 and loaded width a, unless it is `typed`."""
    if typed:
        w.given("g", g, "kN/m", f"whole permanent load, {AS_GIVEN}")
    else:
        w.given("g_2", g_2, "kN/m²", "finishes")
        w.step("g", "g_1 + g_2·a", "kN/m", g)


def factored_permanent(w: Working, c: OnPermanentLoad, finishes: float, g: str = "g") -> str:
    """The formula of the design value of the stated line load `g`, of which `finishes` is not
    structure."""
    if not c.G2_extra:
        return f"{c.G:.6g}·{g}"
    w.given("g_ns", finishes, "kN/m", "the part of it that is not structure")
    return f"{c.G:.6g}·({g} − g_ns) + {c.G + c.G2_extra:.6g}·g_ns"


def deflection_limit(w: Working, ratio: float, span: str = "L") -> str:
    """w_lim from the stated `span`. Returns the formula of the utilisation."""
    w.step("w_lim", f"{span}/{ratio:.6g}", "mm", w[span] / ratio, again=True)
    return "w_Ed/w_lim"
