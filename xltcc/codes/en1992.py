"""EN 1992-1-1:2004: concrete, with the recommended values. N, mm, days; RH in per cent.

`rho` is the oven-dry density of lightweight concrete in kg/m³, and None for normal concrete.
"""

import math

from xltcc import names
from xltcc.errors import InputError, require_positive

GAMMA_C = 1.5
GAMMA_S = 1.15
ALPHA_CC = 1.0
ALPHA_LCC = 0.85
E_S = 200_000.0

# The exponent of B.9, and α_ds1 and α_ds2 of B.11.
CEMENTS = {"S": (-1, 3, 0.13), "N": (0, 4, 0.12), "R": (1, 6, 0.11)}
_K_H = ((100, 1.0), (200, 0.85), (300, 0.75), (500, 0.70))


def eta_1(rho: float | None) -> float:
    """The factor on tensile strength (11.1)."""
    return 1.0 if rho is None else 0.4 + 0.6 * rho / 2200


def eta_E(rho: float | None) -> float:
    """The factor on the modulus (11.2), and on the creep coefficient (11.3.3)."""
    return 1.0 if rho is None else (rho / 2200) ** 2


def f_cd(f_ck: float, alpha_cc: float = ALPHA_CC, gamma_C: float = GAMMA_C) -> float:
    """The design compressive strength (3.15)."""
    return alpha_cc * f_ck / gamma_C


def f_ctd(f_ctk: float, alpha_ct: float = 1.0, gamma_C: float = GAMMA_C) -> float:
    """The design tensile strength (3.16), from the 5 % fractile."""
    return alpha_ct * f_ctk / gamma_C


def f_yd(f_yk: float, gamma_S: float = GAMMA_S) -> float:
    """The design yield strength of reinforcement."""
    return f_yk / gamma_S


def h_0(A_c: float, u: float) -> float:
    """The notional size (B.6), from the area and the perimeter that dries."""
    return 2 * A_c / u


def _require_climate(h_0: float, RH: float, start_name: str, start: float, t: float) -> None:
    require_positive(h_0=h_0, **{start_name: start})
    if not 20 <= RH <= 100:
        raise InputError(f"RH is {RH:g}; expected per cent, from 20 to 100")
    if not t >= start:
        raise InputError(f"t is {t:g} days; it must be at least {start_name}, {start:g} days")


def creep(
    f_ck: float, h_0: float, RH: float, t_0: float, t: float, cement: str = "N",
    rho: float | None = None,
) -> float:  # fmt: skip
    """The creep coefficient φ(t, t_0) of Annex B.1, at 20 °C; lightweight by 11.3.3."""
    _require_climate(h_0, RH, "t_0", t_0, t)
    f_cm = f_ck + 8
    ratio = min(35 / f_cm, 1.0)
    phi_RH = (1 + (1 - RH / 100) / (0.1 * math.cbrt(h_0)) * ratio**0.7) * ratio**0.2
    exponent = names.look_up("cement", cement, CEMENTS)[0]
    age = max(t_0 * (9 / (2 + t_0**1.2) + 1) ** exponent, 0.5)
    phi_0 = phi_RH * 16.8 / math.sqrt(f_cm) / (0.1 + age**0.2)
    alpha_3 = math.sqrt(ratio)
    beta_H = min(1.5 * (1 + (0.012 * RH) ** 18) * h_0 + 250 * alpha_3, 1500 * alpha_3)
    beta_c = ((t - t_0) / (beta_H + t - t_0)) ** 0.3
    eta_2 = 1.3 if rho is not None and f_ck < 20 else 1.0
    return float(phi_0 * beta_c * eta_E(rho) * eta_2)


def _k_h(h_0: float) -> float:
    """Table 3.3."""
    low, k_low = _K_H[0]
    for high, k_high in _K_H[1:]:
        if h_0 <= high:
            return k_low + (k_high - k_low) * max(h_0 - low, 0) / (high - low)
        low, k_low = high, k_high
    return k_low


def shrinkage(
    f_ck: float, h_0: float, RH: float, t_s: float, t: float, cement: str = "N",
    rho: float | None = None,
) -> float:  # fmt: skip
    """Drying plus autogenous shrinkage ε_cs(t), positive (3.1.4, B.2); lightweight by 11.3.3."""
    _require_climate(h_0, RH, "t_s", t_s, t)
    _, alpha_1, alpha_2 = names.look_up("cement", cement, CEMENTS)
    beta_RH = 1.55 * (1 - (RH / 100) ** 3)
    eps_cd0 = 0.85e-6 * (220 + 110 * alpha_1) * math.exp(-alpha_2 * (f_ck + 8) / 10) * beta_RH
    beta_ds = (t - t_s) / (t - t_s + 0.04 * h_0 * math.sqrt(h_0))
    eta_3 = 1.0 if rho is None else 1.5 if f_ck < 20 else 1.2
    autogenous = 2.5e-6 * (f_ck - 10) * (1 - math.exp(-0.2 * math.sqrt(t)))
    return eta_3 * beta_ds * _k_h(h_0) * eps_cd0 + autogenous


def nu(f_ck: float, rho: float | None = None) -> float:
    """The strength reduction for concrete cracked in shear (6.6N, 11.6.6N)."""
    return (0.6 if rho is None else 0.5 * eta_1(rho)) * (1 - f_ck / 250)


def strut_shear(f_ck: float, f_cd: float, cot_theta: float, rho: float | None = None) -> float:
    """The shear stress at which struts at θ crush: ν·f_cd·sin θ·cos θ (6.22)."""
    return nu(f_ck, rho) * f_cd / (cot_theta + 1 / cot_theta)


def flange_shear_unreinforced(f_ctd: float) -> float:
    """The longitudinal shear stress up to which a flange needs no extra bars (6.2.4(6))."""
    return 0.4 * f_ctd


def flange_shear_reinforced(a_sf: float, h_f: float, f_yd: float, cot_theta: float) -> float:
    """The longitudinal shear stress that transverse bars of `a_sf` mm²/mm tie together (6.21)."""
    return a_sf * f_yd * cot_theta / h_f


def flange_shear_resistance(
    h_f: float, a_sf: float, f_yd: float, f_ck: float, f_cd: float, f_ctd: float,
    rho: float | None = None, tension: bool = False,
) -> tuple[float, str]:  # fmt: skip
    """The longitudinal shear stress that a flange resists (6.2.4), and what limits it.

    The strut angle is the best allowed: cot θ from 1 to 2, or to 1.25 in a flange in `tension`.
    """
    tie = a_sf * f_yd / h_f
    balanced = math.sqrt(max(nu(f_ck, rho) * f_cd / tie - 1, 0)) if tie > 0 else math.inf
    cot_theta = min(max(balanced, 1.0), 1.25 if tension else 2.0)
    truss = min(
        (flange_shear_reinforced(a_sf, h_f, f_yd, cot_theta), "transverse bars"),
        (strut_shear(f_ck, f_cd, cot_theta, rho), "concrete struts"),
    )
    return max(truss, (flange_shear_unreinforced(f_ctd), "concrete without bars"))


def minimum_reinforcement(f_ctm: float, f_yk: float, d: float) -> float:
    """The least area of tension bars per width of slab, in mm²/mm (9.1N)."""
    return max(0.26 * f_ctm / f_yk, 0.0013) * d


def maximum_bar_spacing(h: float, concentrated: bool) -> float:
    """The widest spacing of a slab's main bars (9.3.1.1(3))."""
    return min(2 * h, 250) if concentrated else min(3 * h, 400)


def stress_block(f_ck: float, rho: float | None = None) -> tuple[float, float, float]:
    """λ and η of the rectangular block (3.19 to 3.22), and the ultimate strain ε_cu3."""
    above = max(f_ck - 50, 0)
    eps_cu3 = 2.6e-3 + 35e-3 * ((90 - f_ck) / 100) ** 4 if above else 3.5e-3
    return 0.8 - above / 400, 1 - above / 200, eps_cu3 * eta_1(rho)


def _shear_strength(C: float, C_min: float, d: float, rho_l: float, f_ck: float) -> float:
    k = min(1 + math.sqrt(200 / d), 2.0)
    return max(C * k * math.cbrt(100 * min(rho_l, 0.02) * f_ck), C_min * math.sqrt(k**3 * f_ck))


def v_Rdc(
    d: float, rho_l: float, f_ck: float, gamma_C: float = GAMMA_C, rho: float | None = None
) -> float:
    """The shear and punching stress that a slab without links resists (6.2, 6.47, 11.6.2)."""
    if rho is None:
        return _shear_strength(0.18 / gamma_C, 0.035, d, rho_l, f_ck)
    return eta_1(rho) * _shear_strength(0.15 / gamma_C, 0.028, d, rho_l, f_ck)


def v_Rd_max(f_ck: float, f_cd: float, rho: float | None = None) -> float:
    """The punching stress allowed at the edge of the load (6.4.5(3), as amended in 2014)."""
    return 0.4 * nu(f_ck, rho) * f_cd


def rho_p_eff(a_s: float, h: float, d: float, x: float) -> float:
    """The bars' share of the concrete in tension around them (7.10, 7.3.2(3))."""
    return a_s / min(2.5 * (h - d), (h - x) / 3, h / 2)


def s_r_max(cover: float, bar: float, pitch: float, rho_p_eff: float, h: float, x: float) -> float:
    """The largest crack spacing in bending, with ribbed bars (7.11; 7.14 if they lie far apart)."""
    close = 3.4 * cover + 0.425 * 0.8 * 0.5 * bar / rho_p_eff
    # In a thin slab 7.14 can give less than 7.11, and wider bars must not give finer cracks.
    return close if pitch <= 5 * (cover + bar / 2) else max(close, 1.3 * (h - x))


def crack_strain(
    sigma_s: float, f_ctm: float, rho_p_eff: float, E_cm: float, k_t: float = 0.4
) -> float:
    """ε_sm − ε_cm (7.9); k_t is 0.4 for long-term and 0.6 for short-term load."""
    stiffening = k_t * f_ctm / rho_p_eff * (1 + E_S / E_cm * rho_p_eff)
    return max(sigma_s - stiffening, 0.6 * sigma_s) / E_S
