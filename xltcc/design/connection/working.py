"""The working of a connection's resistance, for each kind of connection."""

from functools import singledispatch

from xltcc.design import material_working as materials
from xltcc.design.connection.approved import Approved
from xltcc.design.connection.base import TS, Connection, Members
from xltcc.design.connection.dowel import Dowel
from xltcc.design.connection.notch import Notch
from xltcc.design.connection.product import Product
from xltcc.design.connection.screw import Screw
from xltcc.design.material_working import AS_GIVEN
from xltcc.design.working import STRESS, Working

_SCREWS = "EN 1995-1-1 8.7.2"


def resistance(w: Working, connection: Connection, joint: Members, k_mod: float) -> None:
    """States F_Rd, the least of the modes of failure."""
    if connection.F_Rd is not None:
        w.given("F_Rd", connection.F_Rd, "kN", AS_GIVEN)
        return
    F_Rd, mode = connection.resistance(joint, k_mod)
    formula = _modes(connection, w, joint, k_mod)
    w.step("F_Rd", formula, "kN", F_Rd, TS if type(connection) is Product else f"{TS}: {mode}")


def shear(w: Working, connection: Connection, joint: Members, k_mod: float, F_Ed: float) -> str:
    w.given("F_Ed", abs(F_Ed), "kN", "design shear on one position", again=True)
    resistance(w, connection, joint, k_mod)
    return "F_Ed/F_Rd"


def uplift(w: Working, connection: Connection, joint: Members, k_mod: float, F_Ed: float) -> str:
    w.given("F_Ed", abs(F_Ed), "kN", "design shear on one position")
    formula = "0.1·F_Ed"
    if isinstance(connection, Notch):
        resistance(w, connection, joint, k_mod)
        _strut(w, connection, joint)
        formula = "max(0.1·F_Ed, max(F_Ed, F_Rd)·tan(θ))"
    w.step("F_tEd", formula, "kN", connection.uplift(joint, k_mod, F_Ed), TS)
    limit = connection.uplift_resistance(joint, k_mod) or 0.0
    source = AS_GIVEN if connection.F_axRk else "as listed"
    w.given("F_axRk", limit / joint.design_value(1.0, k_mod), "kN", f"uplift resistance, {source}")
    w.step("F_axRd", f"{_factor(w, joint, k_mod)}·F_axRk", "kN", limit, TS)
    return "F_tEd/F_axRd"


def reversed_resistance(w: Working, connection: Connection, joint: Members, k_mod: float) -> None:
    """States F_Rd_back, the resistance of a single screw against its lean."""
    resistance(w, connection, joint, k_mod)
    if isinstance(connection, Screw):
        _screw_sizes(w, connection, joint, k_mod)
        _pushed(w, connection, joint, k_mod)
        words = "across the screws, by Johansen's modes for 1.1 times the core"
        w.given("F_vd", connection.across(joint, k_mod), "kN", words)
        formula = "1/√((cos(α)/F_push)² + (sin(α)/F_vd)²)"
    else:
        assert isinstance(connection, Approved)
        listed = connection.n * (connection.row(joint).F_Rk_back or 0.0)
        w.given("F_Rk_back", listed, "kN", "against the lean, as listed")
        formula = f"{_factor(w, joint, k_mod)}·F_Rk_back"
    w.step("F_Rd_back", f"min({formula}, F_Rd)", "kN", connection.reversed_resistance(joint, k_mod))


def _factor(w: Working, joint: Members, k_mod: float) -> str:
    """States what turns a characteristic resistance into a design one, and returns its symbol."""
    materials.duration(w, joint.basis, k_mod)
    materials.long_term_factor(w, joint.basis, joint.concrete)
    w.given("γ_v", joint.basis.annex.gamma_v, "", "partial factor of the connection")
    formula = "√(k_mod·α_cc)/γ_v"
    if (k_old := getattr(joint, "k_old", 1.0)) != 1:
        w.given("k_old", k_old, "", "factor for old timber")
        formula = f"k_old·{formula}"
    w.step("k_d", formula, "", joint.design_value(1.0, k_mod), TS)
    return "k_d"


@singledispatch
def _modes(connection: Connection, w: Working, joint: Members, k_mod: float) -> str:
    """States each mode of failure, and returns the formula of F_Rd."""
    modes = connection.modes(joint, k_mod)
    for i, (mode, F) in enumerate(modes.items(), 1):
        w.given(f"F_{i}", F, "kN", mode)
    return f"min({', '.join(f'F_{i + 1}' for i in range(len(modes)))})"


@_modes.register
def _product(product: Product, w: Working, joint: Members, k_mod: float) -> str:
    w.given("F_Rk", product.F_Rk or 0.0, "kN", "characteristic resistance of the connector")
    formula = f"{_factor(w, joint, k_mod)}·F_Rk"
    if not product.F_Rd_max:
        return formula
    w.given("F_Rd_max", product.F_Rd_max, "kN", "approved design value")
    return f"min({formula}, F_Rd_max)"


@_modes.register
def _approved(product: Approved, w: Working, joint: Members, k_mod: float) -> str:
    row, found = product.row(joint), product.characteristic(joint)
    F_Rk = min(found.values())
    if "withdrawal from timber" in found:
        w.given("n", product.n, "", "connectors or pairs side by side")
        w.given("l_timber", product.l_timber or 0.0, "mm", "thread in the timber")
        w.given("ρ_k", joint.timber.rho_k, "kg/m³", joint.timber.name)
        w.given("f_ax", row.F_per_mm or 0.0, "N/mm", "for each mm of thread, as listed")
        formula = "f_ax·l_timber·(min(ρ_k, 590)/350)^0.8"
        if row.F_Rk:
            w.given("F_cap", row.F_Rk, "kN", "listed limit")
            formula = f"min({formula}, F_cap)"
        w.step("F_Rk", f"n·{formula}", "kN", F_Rk)
    else:
        w.given("F_Rk", F_Rk, "kN", f"{product.n} × {product.name}: {next(iter(found))}")
    return f"{_factor(w, joint, k_mod)}·F_Rk"


def _fastener(w: Working, fastener: Dowel | Screw, joint: Members) -> None:
    w.given("n", fastener.n, "", "fasteners or pairs side by side")
    w.given("d", fastener.d, "mm", "diameter")
    w.given("l_timber", fastener.l_timber, "mm", "length in the timber")
    w.given("l_concrete", fastener.l_concrete, "mm", "length in the concrete")
    w.given("t", joint.t, "mm", "interlayer")
    w.given("f_uk", fastener.f_uk, STRESS, "tensile strength of the fastener")
    w.given("ρ_k", joint.timber.rho_k, "kg/m³", joint.timber.name)
    lowered = ", lowered as f_cd is" if joint.f_ck < joint.concrete.f_ck else ""
    w.given("f_ck", joint.f_ck, STRESS, joint.concrete.name + lowered)


# What each side of the joint adds to a, b and c in a·F² + b·F = c, the balance of moments.
_ROTATING = {1: ("1/(4·p_1)", "l_concrete/2", "p_1·l_concrete²/4"),
             2: ("1/(4·p_2)", "l_timber/2", "p_2·l_timber²/4")}  # fmt: skip
_HINGED = {side: (f"1/(2·p_{side})", "", "M_yRk") for side in (1, 2)}
_JOHANSEN = {
    "c": ("", _ROTATING[2], _ROTATING[1]), "d": ("1.05·", _ROTATING[2], _HINGED[1]),
    "e": ("1.05·", _HINGED[2], _ROTATING[1]), "f": ("1.15·", _HINGED[2], _HINGED[1]),
}  # fmt: skip


@_modes.register
def _dowel(dowel: Dowel, w: Working, joint: Members, k_mod: float) -> str:
    """The formula is shown for the mode that governs, and the others' results beside it."""
    _fastener(w, dowel, joint)
    detail = {name: value for name, value, *_ in dowel.details(joint, k_mod)}
    w.step("p_1", "3·f_ck·d", "N/mm", detail["f_h1"] * dowel.d, f"{TS}: embedment")
    w.step("p_2", "0.082·(1 − 0.01·d)·ρ_k·d", "N/mm", detail["f_h2"] * dowel.d, "EN 1995-1-1 8.32")
    w.step("M_yRk", "0.3·f_uk·d^2.6", "Nm", detail["M_yRk"], "EN 1995-1-1 8.30")
    modes = dowel.modes(joint, k_mod)
    for letter, (mode, F_Rd) in zip("abcdef", modes.items(), strict=True):
        F, symbol = F_Rd / joint.design_value(dowel.n, k_mod), f"F_{letter}"
        if letter in "ab":
            w.step(symbol, "p_2·l_timber" if letter == "a" else "p_1·l_concrete", "kN", F, mode)
        elif F_Rd > min(modes.values()):
            w.given(symbol, F, "kN", mode, "EN 1995-1-1 8.6")
        else:
            factor, *sides = _JOHANSEN[letter]
            a, b, c = (" + ".join(filter(None, terms)) for terms in zip(*sides, strict=True))
            w.step("A_J", a, "mm/N")
            w.step("B_J", f"{b} + t" if b else "t", "mm")
            w.step("C_J", c, "Nm")
            w.step(symbol, f"{factor}2·C_J/(B_J + √(B_J² + 4·A_J·C_J))", "kN", F, mode)
    return f"{_factor(w, joint, k_mod)}·n·min(F_a, F_b, F_c, F_d, F_e, F_f)"


def _strut(w: Working, notch: Notch, joint: Members) -> None:
    w.given("h_N", notch.h_N, "mm", "depth of the notch")
    w.given("l_N", notch.l_N, "mm", "length of the notch")
    w.given("s", joint.s, "mm", "least connector spacing")
    w.step("l_S", "max(s − l_N, 0)", "mm", notch.l_S(joint))
    if notch.theta:
        w.given("θ", notch.theta, "°", f"angle of the strut, {AS_GIVEN}")
        return
    w.given("h1", joint.h1, "mm", "depth of the slab")
    formula = "atan(max(0.5·(h1 + h_N)/(l_N + l_S), h_N/l_N))·180/π"
    w.step("θ", formula, "°", notch.strut_angle(joint), TS)


@_modes.register
def _notch(notch: Notch, w: Working, joint: Members, k_mod: float) -> str:
    w.given("b_N", notch.b_N, "mm", "width of the notch")
    w.given("l_V", notch.l_V, "mm", "timber before the first notch")
    _strut(w, notch, joint)
    materials.concrete_strength(w, joint.concrete_strength, joint.basis, joint.concrete)
    materials.strut_factor(w, joint.concrete)
    w.step("f_vcd", "ν·f_cd/(1/tan(θ) + tan(θ))", STRESS, notch.f_vcd(joint), TS)
    for name, f_k in (("f_vd", "f_vk"), ("f_c0d", "f_c0k")):
        value = getattr(joint, name)(k_mod)
        if getattr(joint, f_k) in (None, getattr(joint.timber, f_k)):
            materials.timber_strength(w, name, value, joint.basis, joint.timber, k_mod)
        else:
            w.given(name, value, STRESS, f"from the given strength, for k_mod = {k_mod:g}")
    w.given("k_cr", joint.basis.k_cr(joint.timber), "", "crack factor", "EN 1995-1-1 6.1.7")
    formulas = {
        "F_cv": "f_vcd·b_N·l_N", "F_cc": "f_cd·b_N·h_N",
        "F_tv": "k_cr·f_vd·b_N·min(l_V, l_S, 8·h_N)", "F_tc": "f_c0d·b_N·h_N",
    }  # fmt: skip
    for symbol, (mode, F) in zip(formulas, notch.modes(joint, k_mod).items(), strict=True):
        w.step(symbol, formulas[symbol], "kN", F, mode)
    return f"min({', '.join(formulas)})"


def _cones(w: Working, symbol: str, depth: str, joint: Members) -> None:
    """The cones of a row of screws, less what they share with their neighbours."""
    if w[depth] <= 0:
        w.given(symbol, 0.0, "kN", "there is no concrete over the head")
        return
    light = materials.lightweight_factor(w, joint.concrete)
    shared = f"min(s/(3·{depth}), 1)·(1 + (n − 1)·min(5·d/(3·{depth}), 1))"
    w.step(symbol, f"{light}8.9·√(f_ck)·{depth}^1.5·{shared}", "kN", clause="as a headed anchor")


def _screw_sizes(w: Working, screw: Screw, joint: Members, k_mod: float) -> None:
    """What pulling and pushing share."""
    _fastener(w, screw, joint)
    w.given("α", screw.angle, "°", "angle between the screw and the joint")
    w.given("d_core", screw.core, "mm", "core of the screw")
    w.given("d_head", screw.d_head or screw.d, "mm", "head of the screw")
    w.given("s", joint.s, "mm", "least connector spacing")
    w.given("f_ctk", joint.f_ctk, STRESS, "tensile strength of the concrete")
    w.given("γ_C", joint.basis.annex.gamma_C, "", "partial factor of the concrete")
    w.step("k_dc", f"min({_factor(w, joint, k_mod)}, 1/γ_C)", clause="for concrete")
    w.step("f_axk", "0.52·d^(−0.5)·l_timber^(−0.1)·min(ρ_k, 590)^0.8", STRESS, clause=_SCREWS)
    formula = "k_d·n^0.9·f_axk·d·l_timber·min(d/8, 1)/(1.2·cos(α)² + sin(α)²)"
    w.step("F_wd", formula, "kN", screw.pulled(joint, k_mod)["withdrawal from timber"], _SCREWS)
    w.step("h_ef", "l_concrete·sin(α)", "mm")
    w.step("F_bond", "n·2.25·f_ctk·π·d·l_concrete", "kN", clause="as a ribbed bar")
    light = materials.lightweight_factor(w, joint.concrete)
    w.step("F_head", f"{light}n·7.5·f_ck·π·(d_head² − d²)/4", "kN", clause="as a headed anchor")


def _pushed(w: Working, screw: Screw, joint: Members, k_mod: float) -> None:
    w.step("EI_s", "210000·π·d_core⁴/64", "Nmm²")
    bedded = "√((0.19 + 0.012·d)·ρ_k·(90 + α)/180·EI_s)"
    w.step("N_cr", f"min({bedded}, π²·EI_s/(t/sin(α) + 20)²)", "kN")
    w.step("N_pl", "0.8·f_uk·π·d_core²/4", "kN")
    w.step("Φ", "0.5·(1 + 0.49·(√(N_pl/N_cr) − 0.2) + N_pl/N_cr)", clause="buckling curve c")
    w.step("F_bd", "k_d·n·N_pl·min(1/(Φ + √(Φ² − N_pl/N_cr)), 1)", "kN")
    w.given("h1", joint.h1, "mm", "depth of the slab")
    w.step("c_top", "h1 − h_ef", "mm")
    _cones(w, "F_top", "c_top", joint)
    formula = "min(F_wd, F_bd, k_dc·max(F_bond, min(F_top, F_head)))"
    w.step("F_push", formula, "kN", screw.pushed(joint, k_mod))


@_modes.register
def _screw(screw: Screw, w: Working, joint: Members, k_mod: float) -> str:
    _screw_sizes(w, screw, joint, k_mod)
    pulled = screw.pulled(joint, k_mod)
    w.step("F_td", "k_d·n·0.9·f_uk·π·d_core²/4", "kN", pulled["tension in steel"])
    _cones(w, "F_cone", "h_ef", joint)
    formula = "min(F_wd, F_td, k_dc·F_cone, k_dc·max(F_bond, F_head))"
    w.step("F_pull", formula, "kN", min(pulled.values()))
    if not screw.crossed:
        return "F_pull·cos(α)"
    _pushed(w, screw, joint, k_mod)
    return "min(2·F_pull, max(2·F_push, F_pull))·cos(α)"
