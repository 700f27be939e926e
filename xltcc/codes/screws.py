"""Fully threaded screws loaded along their axis, in timber and in concrete. N, mm, kg/m³, degrees.

Every resistance is characteristic, and for one screw. docs/connections.md marks each rule.
"""

import math

from xltcc.codes import en1993

_CURVE_C = 0.49  # the imperfection factor
DENSEST = 590.0
"""The greatest ρ_k that counts in withdrawal: the limit of a common approval for hardwood."""
CONE_WIDTH = 3.0
"""The side of the square that a cone of concrete breaks out, in depths of the head."""


def withdrawal(d: float, l_ef: float, rho_k: float, alpha: float) -> float:
    """f_ax,k·d·l_ef·k_d/(1.2·cos²α + sin²α) (EN 1995-1-1 8.7.2).

    f_ax,k = 0.52·d^−0.5·l_ef^−0.1·ρ_k^0.8 and k_d = min(d/8, 1). `d` is the outer diameter of the
    thread, `l_ef` its length in the timber and `alpha` its angle to the grain.
    """
    f_axk = 0.52 * math.pow(d, -0.5) * math.pow(l_ef, -0.1) * math.pow(min(rho_k, DENSEST), 0.8)
    angle = math.radians(alpha)
    return f_axk * d * l_ef * min(d / 8, 1.0) / (1.2 * math.cos(angle) ** 2 + math.sin(angle) ** 2)


def n_ef(n: int) -> float:
    """n^0.9: how many of `n` screws that act together count in withdrawal (8.7.2)."""
    return math.pow(n, 0.9)


def _area(d: float) -> float:
    return math.pi * d**2 / 4


def tension(d_core: float, f_uk: float) -> float:
    """0.9·A·f_uk, with A the area of the core."""
    return 0.9 * _area(d_core) * f_uk


def buckling(
    d: float, d_core: float, f_uk: float, rho_k: float, alpha: float, free: float
) -> float:
    """κ·A·f_y of a pushed screw, by the buckling curve c of EN 1993-1-1, with f_y = 0.8·f_uk.

    The critical load is the less of two. Bedded in timber it is √(c·EI), with the bedding
    c = (0.19 + 0.012·d)·ρ_k·(90 + α)/180. Over the length `free` in an interlayer it is Euler's,
    for hinges 10 mm inside each member.
    """
    EI = en1993.E * math.pi * d_core**4 / 64
    bedding = (0.19 + 0.012 * d) * rho_k * (90 + alpha) / 180
    critical = min(math.sqrt(bedding * EI), math.pi**2 * EI / (free + 20) ** 2)
    squash = _area(d_core) * 0.8 * f_uk
    return squash * en1993.chi(_CURVE_C, math.sqrt(squash / critical))


def cone(h_ef: float, f_ck: float) -> float:
    """8.9·√f_ck·h_ef^1.5: a cone of cracked concrete, `h_ef` deep, as for a headed anchor."""
    return 8.9 * math.sqrt(f_ck) * math.pow(h_ef, 1.5)


def head_bearing(d_head: float, d: float, f_ck: float) -> float:
    """7.5·f_ck on the ring of the head that stands out from the thread, in cracked concrete."""
    return 7.5 * f_ck * (_area(d_head) - _area(d))


def bond(d: float, length: float, f_ctk: float) -> float:
    """2.25·f_ctk·π·d·l: the thread in the concrete, as a ribbed bar."""
    return 2.25 * f_ctk * math.pi * d * length


def axial_stiffness(d: float, l_ef: float, d_core: float, free: float) -> float:
    """The thread's 13.3·d·l_ef in N/mm, in series with the core's EA over the length `free`.

    13.3 is the least that the listed approvals imply: 60·l_ef along the joint for d = 9 at 45°.
    """
    return 1 / (1 / (13.3 * d * l_ef) + free / (en1993.E * _area(d_core)))
