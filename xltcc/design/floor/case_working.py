"""The working of a floor's governing case: its loads, stiffnesses and forces."""

import numpy as np

from xltcc.codes import ts19103
from xltcc.design import load_working
from xltcc.design.basis import DeflectionPart
from xltcc.design.connection import TS
from xltcc.design.floor.combinations import CASTING, FIRE, SLS
from xltcc.design.floor.derived import INTERLAYER_DENSITY, Derived, timber_outline
from xltcc.design.floor.governing import Governing
from xltcc.design.floor.inputs import TS_ROUTE
from xltcc.design.working import STRESS, Working
from xltcc.mechanics.arrays import Array
from xltcc.mechanics.loads import Strain

STATES = {
    "crept": "G + ψ_2·Q and strains, on the crept moduli",
    "initial": "the other loads, on the initial moduli",
    "wet": "loads from casting, on the timber alone",
    "initial_G": "less the permanent load at t0",
    "wet_G": "less the loads from casting at t0",
}
_NOISE = {"kN": 1e-3, "kNm": 1e-4, "kN/m": 1e-6, "mm": 1e-7}  # less is the solver's rounding
_TRACE = 1e-6  # of a sum: a smaller part is what a wet slab takes to stay solvable


def clean(value: float, unit: str) -> float:
    return 0.0 if abs(value) < _NOISE[unit] else float(value)


def is_plain(case: Governing) -> bool:
    """Whether it is one span under `p_d` and the point load alone, so that statics give M and V."""
    d = case.d
    others = d.floor.permanent or case.worst.present or d.geometry.levelling
    return d.geometry.mesh.is_simple and not others and case.c.part is not DeflectionPart.ADDED


def is_timber_alone(case: Governing) -> bool:
    """Whether there is no slab, or it is still wet."""
    return case.c.bare or case.c.limit == CASTING


def _self_weight(d: Derived) -> str:
    floor = d.floor
    parts = {
        f"slab at {floor.concrete.unit_weight * 1e6:.3g}": floor.has_slab,
        f"interlayer at {INTERLAYER_DENSITY / 100:g}": floor.t,
        f"timber at {d.timber.rho_mean / 100:.3g} kN/m³": True,
        "with the levelling concrete": d.g_sag,
        "but no more than g": d.g_1 == floor.g,
    }
    return f"self-weight: {', '.join(words for words, applies in parts.items() if applies)}"


def loads(w: Working, case: Governing, words: str) -> None:
    """The place, and the design loads on one rib."""
    d, c, floor = case.d, case.c, case.d.floor
    w.given("x", case.worst.x, "mm", words, again=True)
    w.given("L", floor.L, "mm", "overall length")
    w.given("a", d.rib_spacing, "mm", "rib spacing")
    w.given("g_1", d.g_1, "kN/m", _self_weight(d))
    g, finishes = "g", d.g - d.g_1 - d.g_0 + d.g_laid_early
    if c.limit == CASTING:
        g, finishes = "g_1", d.g_laid_early
        if d.g_0:
            w.given("g_wet", d.g_1 + d.g_0, "kN/m", "with what stays on the joists")
            g = "g_wet"
    elif floor.g is not None:
        w.given("g", d.g, "kN/m", "whole permanent load, as given")
    else:
        w.given("g_2", floor.g_2, "kN/m²", "finishes and partitions")
        if floor.g_0:
            w.given("g_0", floor.g_0, "kN/m²", "stays on the joists")
        w.step("g", "g_1 + (g_0 + g_2)·a" if floor.g_0 else "g_1 + g_2·a", "kN/m", d.g)
    terms = [load_working.factored_permanent(w, c, finishes, g)]
    clause = f"EN 1990 {c.rule}" if c.rule else "characteristic loads"
    if c.limit == CASTING:
        w.given("q_c", floor.q_c, "kN/m²", "construction load")
        terms.append(f"{c.Q:.6g}·q_c·a")
    elif c.imposed == "q":
        w.given("q", floor.q, "kN/m²", "imposed load")
        terms.append(f"{c.Q:.6g}·q·a")
    elif c.imposed:
        w.given("Q", d.Q_rib, "kN", "imposed point load on one rib")
        w.step("Q_d", f"{c.Q:.6g}·Q", "kN", clause=clause)
        w.given("x_Q", case.x_Q, "mm", "where it stands")
    w.step("p_d", " + ".join(terms), "kN/m", clause=clause)


def moment(w: Working, case: Governing) -> None:
    M = clean(case.at_the_section(case.effects.response.M).sum(), "kNm")
    if not is_plain(case):
        w.given("M_Ed", M, "kNm", "moment there, from the solver", again=True)
        return
    point = " + Q_d·min(x, x_Q)·(L − max(x, x_Q))/L" * (case.c.imposed == "Q")
    w.step("M_Ed", f"p_d·x·(L − x)/2{point}", "kNm", M, again=True)


def shear(w: Working, case: Governing) -> None:
    V = clean(case.at_the_section(case.effects.response.V).sum(), "kN")
    if is_plain(case) and case.c.imposed != "Q":
        w.step("V_Ed", "p_d·(L/2 − x)", "kN", V, again=True)
    else:
        w.given("V_Ed", V, "kN", "shear force there, from the solver", again=True)


def summed(w: Working, case: Governing, symbol: str, parts: Array, unit: str, words: str) -> None:
    """A result of the solver, as the sum of its crept, initial and other parts."""
    values = {name: clean(part, unit) for name, part in zip(case.states, parts, strict=True)}
    trace = _TRACE * abs(sum(values.values()))
    acting = {name: value for name, value in values.items() if abs(value) > trace}
    if len(acting) < 2:
        w.given(symbol, sum(acting.values()), unit, f"{words}, from the solver", again=True)
        return
    for name, value in acting.items():
        w.given(f"{symbol}_{name}", value, unit, f"from the solver: {STATES[name]}")
    formula = " + ".join(f"{symbol}_{name}" for name in acting)
    w.step(symbol, formula, unit, sum(acting.values()), words, again=True)


def timber_section(w: Working, d: Derived, in_fire: bool = False) -> None:
    """b2 and, unless it is CLT, h2."""
    if in_fire and not (d.cross or d.is_slab):
        b, h = timber_outline(d.floor)
        notch = f" − {d.connection.recess:g}" if d.connection.recess else ""
        w.given("b_cold", b, "mm", "width of the timber before the fire")
        w.given("h_cold", h, "mm", "its depth" + ", with the notch" * bool(notch))
        w.step("b2", "b_cold − 2·d_ef", "mm", d.b2)
        w.step("h2", f"h_cold{notch} − d_ef", "mm", d.plies[0])
        return
    left = " that the fire leaves" if in_fire else ""
    w.given("b2", d.b2, "mm", f"width of the timber{left}")
    if not d.cross:
        notched = ", below the notches" if d.connection.recess else ""
        w.given("h2", d.plies[0], "mm", f"depth of the timber{left}{notched}")


def slab_section(w: Working, d: Derived, depth: float) -> None:
    w.given("b1", d.b1, "mm", "effective width of the slab", "EN 1994-1-1 5.4.1.2")
    w.given("h1", d.h1, "mm", "depth of the slab")
    w.given("h_c", depth, "mm", "uncracked depth of the slab, from the solver", TS)


def stiffnesses(w: Working, case: Governing) -> None:
    """The moduli of each state, as the solver has them."""
    d, c = case.d, case.c
    w.given("E2", d.E2, STRESS, "modulus of the timber")
    if c.time != "t0":
        w.given("k_def", d.k_def, "", "creep coefficient of the timber")
    if is_timber_alone(case):
        if c.time != "t0":
            w.step("E2_t", "E2/(1 + k_def)", STRESS, d.moduli(c.time, d.K_ser)[1])
        return
    K, name = (d.K_ser, "K_ser") if c.limit == SLS else (d.K_u, "K_u")
    w.given("E1", d.E1, STRESS, "modulus of the concrete")
    w.given("K", K, "kN/mm", "slip modulus in fire" if c.limit == FIRE else f"slip modulus {name}")
    if c.time != "t0":
        _crept(w, d, c.time, K)
    if c.shrinkage or c.climate:
        _strain(w, case)


def _crept(w: Working, d: Derived, time: str, K: float) -> None:
    E1, E2, K_t = d.moduli(time, K)
    w.given("φ", d.phi, "", "creep coefficient of the concrete")
    w.given("ψ_2", d.basis.use.psi_2, "", "quasi-permanent share of the imposed load")
    joint = "2·k_def" if d.floor.route == TS_ROUTE else "k_def"
    if d.k_def_joint is not None:
        w.given("k_def_joint", d.k_def_joint, "", "creep coefficient of the joint")
        joint = "k_def_joint"
    if d.floor.route != TS_ROUTE:
        w.given("K_ser", d.K_ser, "kN/mm", "slip modulus for deflection")
        formulas, clause = ("E1/(1 + φ)", "E2/(1 + k_def)", f"K_ser/(1 + {joint})"), ""
    else:
        gamma = d.gamma_1(K)
        psi = ts19103.psi_conc(time, gamma, d.phi, d.k_def)
        w.given("ψ_conc", psi, "", f"from the table, for γ_1 = {gamma:.3f} at t0", TS)
        formulas, clause = (
            "E1/(1 + ψ_conc·φ)",
            f"E2/(1 + {ts19103.PSI_TIM[time]:g}·k_def)",
            f"K/(1 + {ts19103.PSI_CONN[time]:g}·{joint})",
        ), TS  # fmt: skip
    w.step("E1_t", formulas[0], STRESS, E1, clause)
    w.step("E2_t", formulas[1], STRESS, E2, clause)
    w.step("K_t", formulas[2], "kN/mm", K_t, clause)


def has_typed_strain(d: Derived) -> bool:
    return any(isinstance(load, Strain) for load in d.floor.permanent)


def _strain(w: Working, case: Governing) -> None:
    """Δε: the free strain of the timber less the slab's, without any in the table of loads."""
    d, c = case.d, case.c
    w.given("ε_cs", d.eps_cs, "", "final shrinkage of the concrete")
    formula = f"{c.shrinkage:.6g}·{ts19103.SHRINKAGE_SHARE[c.time]:g}·ε_cs"
    if c.climate:
        strain = d.eps_swelling if c.climate > 0 else d.eps_drying
        w.given("ε_climate", strain, "", "from moisture and temperature")
        formula += f" {'+' if c.climate > 0 else '−'} {abs(c.climate):.6g}·ε_climate"
    w.step("Δε", formula, clause="the table's strain acts as well" if has_typed_strain(d) else TS)


def lever_arm(w: Working, d: Derived, depth: float) -> None:
    w.given("t", d.t, "mm", "interlayer and notch" if d.connection.recess else "interlayer")
    w.step("r", "h1 − h_c/2 + t + h2/2", "mm", d.h1 - depth / 2 + d.t + d.plies[0] / 2)


def forces(w: Working, case: Governing) -> None:
    """M_Ed, and how the slab, the timber and the couple between them share it."""
    d, response = case.d, case.effects.response
    moment(w, case)
    layers = [case.layer(i) for i in range(len(d.plies) + 1)]
    if is_timber_alone(case):
        w.given("N", 0.0, "kN", "no slab acts with the timber")
        w.step("M2", "M_Ed", "kNm", again=True)
        return
    stiffnesses(w, case)
    if not case.cracked_through:
        slab_section(w, d, case.worst.depth)
    # From the slab's centroid down to that of each ply, and of the whole timber.
    arms = np.cumsum([case.at_the_section(r)[0] for r in response.stack.r])
    r = float(np.average(arms, weights=d.plies))
    M2 = sum(M + axial * (arm - r) for (axial, M), arm in zip(layers[1:], arms, strict=True))
    if d.cross or case.cracked_through:
        top = "the bars" if case.cracked_through else "the slab's centroid"
        w.given("r", r, "mm", f"from {top} to the timber's centroid")
    else:
        lever_arm(w, d, case.worst.depth)
    # A slab that is wet or cracked through keeps a trace of stiffness, only to stay solvable.
    hardened = np.array([name != "wet" for name in case.states])
    N, M1 = -layers[0][0] * hardened, layers[0][1] * hardened * (not case.cracked_through)
    summed(w, case, "N", N, "kN", "axial force")
    summed(w, case, "M1", M1, "kNm", "moment in the slab")
    summed(w, case, "M2", np.asarray(M2), "kNm", "moment in the timber")
    w.step("M", "M1 + M2 + N·r", "kNm", clause="equilibrium: it equals M_Ed", again=True)
