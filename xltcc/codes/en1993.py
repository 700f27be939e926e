"""EN 1993-1-1:2005 for I-sections in sagging, with shear buckling from EN 1993-1-5. N and mm."""

import math
from typing import Any

import numpy as np

from xltcc.mechanics.i_section import ISection

E = 210_000.0
GAMMA_M0 = 1.0
GAMMA_M1 = 1.0
SLENDER = 4
_ETA = 1.2


def epsilon(f_y: float) -> float:
    return math.sqrt(235 / f_y)


def _class(slenderness: float, limits: tuple[float, float, float]) -> int:
    return next((i for i, limit in enumerate(limits, 1) if slenderness <= limit), SLENDER)


def flange_class(shape: ISection, f_y: float) -> int:
    """The class of the top flange as an outstand in compression (Table 5.2)."""
    c = (shape.b_f - shape.t_w) / 2 - shape.r
    return _class(c / shape.t_f / epsilon(f_y), (9, 10, 14))


def web_class(shape: ISection, f_y: float, z_pl: float, z_el: float) -> int:
    """The class of the web (Table 5.2), from the depths of the plastic and elastic neutral axes."""
    top, c = shape.t_f + shape.r, shape.h_w - 2 * shape.r
    alpha = min((z_pl - top) / c, 1.0)
    if alpha <= 0:
        return 1
    if alpha > 0.5:
        first, second = 396 / (13 * alpha - 1), 456 / (13 * alpha - 1)
    else:
        first, second = 36 / alpha, 41.5 / alpha
    third = math.inf
    if z_el > top:
        psi = 1 - c / (z_el - top)
        third = 42 / (0.67 + 0.33 * psi) if psi > -1 else 62 * (1 - psi) * math.sqrt(-psi)
    return _class(c / shape.t_w / epsilon(f_y), (first, second, third))


def section_class(shape: ISection, f_y: float, z_pl: float, z_el: float) -> int:
    """The higher class of the parts in compression (5.5.2). Depths are below the top face."""
    flange = flange_class(shape, f_y) if z_pl > 0 else 1
    return max(flange, web_class(shape, f_y, z_pl, z_el))


def A_v(shape: ISection) -> float:
    """The shear area (6.2.6(3)), with η = 1."""
    web = shape.h_w * shape.t_w
    if not shape.rolled:
        return web
    flanges = shape.b_f * shape.t_f + shape.b_f2 * shape.t_f2
    return max(shape.A - flanges + (shape.t_w + 2 * shape.r) * min(shape.t_f, shape.t_f2), web)


def V_pl_Rd(shape: ISection, f_yd: float) -> float:
    """The plastic shear resistance, Eq. 6.18."""
    return A_v(shape) * f_yd / math.sqrt(3)


def V_b_Rd(shape: ISection, f_y: float, gamma_M1: float) -> float:
    """The shear buckling resistance of a web stiffened at the supports only (EN 1993-1-5, 5.2).

    It is infinite where Eq. 6.22 of EN 1993-1-1 asks for no check.
    """
    slenderness = shape.h_w / shape.t_w / epsilon(f_y)
    if slenderness <= 72 / _ETA:
        return math.inf
    chi_w = min(0.83 * 86.4 / slenderness, _ETA)
    return chi_w * f_y * shape.h_w * shape.t_w / (math.sqrt(3) * gamma_M1)


def rho(V_Ed: Any, V_Rd: float) -> Any:
    """ρ = (2·V_Ed/V_Rd − 1)², the share of the web that shear takes from bending (6.2.8).

    It is 0 up to half of V_Rd. `V_Ed` may be an array.
    """
    return np.clip(2 * V_Ed / V_Rd - 1, 0.0, 1.0) ** 2


def alpha_LT(shape: ISection) -> float:
    """The imperfection factor of the buckling curve (6.3.2.2)."""
    deep = shape.h > 2 * min(shape.b_f, shape.b_f2)
    return ((0.21, 0.34) if shape.rolled else (0.49, 0.76))[deep]


def chi(alpha: float, slenderness: float) -> float:
    """The buckling curve of the imperfection factor α: χ = 1/(Φ + √(Φ² − λ²)), at most 1, with
    Φ = (1 + α·(λ − 0.2) + λ²)/2 and the relative slenderness λ."""
    phi = (1 + alpha * (slenderness - 0.2) + slenderness**2) / 2
    return min(1 / (phi + math.sqrt(phi**2 - slenderness**2)), 1.0)


def chi_LT(shape: ISection, M_Rk: float, M_cr: float) -> float:
    """The reduction for lateral-torsional buckling in the general case (6.3.2.2)."""
    return chi(alpha_LT(shape), math.sqrt(M_Rk / M_cr))
