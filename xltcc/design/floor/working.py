"""The working of each of a floor's checks. Each returns the formula of its utilisation."""

from collections.abc import Callable

from xltcc.codes import en1995_1_2
from xltcc.design import load_working
from xltcc.design import material_working as materials
from xltcc.design.basis import DeflectionPart, size_factors
from xltcc.design.checks import Check, CheckKind
from xltcc.design.connection import ConnectionCheck
from xltcc.design.connection import working as connections
from xltcc.design.floor import case_working as cases
from xltcc.design.floor import demands, fire_working, gamma_working, strengths
from xltcc.design.floor.combinations import CASTING, FIRE
from xltcc.design.floor.derived import Derived, members
from xltcc.design.floor.envelope import Worst
from xltcc.design.floor.governing import Governing
from xltcc.design.floor.kinds import FloorCheck
from xltcc.design.material_working import AS_GIVEN
from xltcc.design.working import STRESS, Working


def of_worst(w: Working, worst: Worst, words: str) -> str:
    """`words` are those of the row, which name the combination and the load case."""
    case = Governing(worst)
    cases.loads(w, case, "; ".join(p for p in words.split("; ") if not p.startswith(_RESULTS)))
    if case.c.limit == FIRE:
        fire_working.lost_depth(w, case.d)
    cases.timber_section(w, case.d, case.c.limit == FIRE)
    return _STEPS.get(worst.kind, _deflection)(w, case)


_RESULTS = ("x = ", "σ_N = ", "R = ", "span cracked")  # these have steps of their own


def _forces(w: Working, case: Governing) -> None:
    cases.forces(w, case)
    gamma_working.force(w, case)


def _k_mod(case: Governing) -> float:
    basis = case.d.basis
    if case.c.limit == CASTING:
        return basis.k_mod_construction
    return basis.k_mod_G if demands.is_permanent(case.c) else basis.k_mod


def _strength(w: Working, case: Governing, name: str) -> None:
    """The design strength that this combination was checked with."""
    d, floor = case.d, case.d.floor
    value = demands.strength_in(d, name, case.c)
    note = f", times k_old = {floor.k_old:g}" if floor.k_old != 1 else ""
    if case.c.limit == FIRE:
        f_k = materials.characteristic(w, name, d.timber, note)
        formula, k_fi = f"k_fi·{f_k}", en1995_1_2.k_fi(d.timber.kind)
        w.given("k_fi", k_fi, "", "to the 20 % fractile", "EN 1995-1-2 Table 2.1")
        if (share := value / (k_fi * w[f_k])) < 1 - 1e-9:
            w.given("k_given", share, "", f"the given {name} over that of the class")
            formula += "·k_given"
        w.step(name, formula, STRESS, value, "EN 1995-1-2 2.3")
    elif getattr(floor, name) is not None:
        w.given(name, value, STRESS, AS_GIVEN)
    else:
        sizes = size_factors(d.timber, d.b2, d.h2, floor.L, d.is_slab)
        size = dict(zip(("f_md", "f_t0d"), sizes, strict=True)).get(name, 1.0)
        materials.timber_strength(w, name, value, d.basis, d.timber, _k_mod(case), size, note)


# The timber


def _stresses(w: Working, case: Governing) -> None:
    """σ_N and σ_m, of the timber or of one lamella."""
    _forces(w, case)
    N, M, h = "N", "M2", "h2"
    if case.d.cross:
        ply, (N, M, h) = case.worst.ply or 0, ("N_i", "M_i", "h_i")
        axial, moment = case.layer(ply + 1)
        w.given(h, case.d.plies[ply], "mm", "depth of this lamella")
        w.given(N, cases.clean(axial.sum(), "kN"), "kN", "its axial force, from the solver")
        w.given(M, cases.clean(moment.sum(), "kNm"), "kNm", "its moment, from the solver")
    w.step("σ_N", f"{N}/(b2·{h})", STRESS, case.term("σ_N") if w[N] else 0.0, again=True)
    w.step("σ_m", f"6·{M}/(b2·{h}²)", STRESS, case.term("σ_m") if w[M] else 0.0, again=True)
    _strength(w, case, "f_md")


def _tension(w: Working, case: Governing) -> str:
    _stresses(w, case)
    if w["σ_N"] <= 0:
        return "abs(σ_m)/f_md"
    _strength(w, case, "f_t0d")
    return "σ_N/f_t0d + abs(σ_m)/f_md"


def _compression(w: Working, case: Governing) -> str:
    _stresses(w, case)
    _strength(w, case, "f_c0d")
    return "(σ_N/f_c0d)² + abs(σ_m)/f_md"


def _buckling(w: Working, case: Governing) -> str:
    d, timber = case.d, case.d.timber
    _stresses(w, case)
    materials.characteristic(w, "f_md", timber)
    w.given("l_ef", d.unbraced, "mm", "length over which the edge in compression is not held")
    w.given("h_LT", d.h2, "mm", "whole depth of the timber")
    softer = min((d.floor.E2 or timber.E0) / timber.E0, 1.0)
    w.given("E_05", timber.E0_05 * softer, STRESS, "5 % fractile of the modulus")
    materials.buckling_factor(w, demands.k_crit(d), "b2", "h_LT")
    unheld = "abs(σ_m)" if case.c.bare else "max(−σ_m, 0)"
    w.step("u_m", f"{unheld}/(k_crit·f_md)", again=True)
    if w["k_crit"] == 1 or not w["u_m"] or w["σ_N"] >= 0:
        return "u_m"
    _strength(w, case, "f_c0d")
    return "max(u_m, u_m·min(u_m, 1) + abs(σ_N)/f_c0d)"


def _shear(w: Working, case: Governing) -> str:
    """The shear flow is a parabola over the depth, from v_bottom at y = 0 to v_top at y = 1."""
    d, h = case.d, "h_i" if case.d.cross else "h2"
    cases.shear(w, case)
    if d.cross:
        w.given(h, d.plies[case.worst.ply or 0], "mm", "depth of this lamella")
    top, bottom = (cases.clean(case.term(name), "kN/m") for name in ("top", "bottom"))
    own = cases.clean(case.term("bulge") * w[h] / 6, "kN")
    w.given("V2", own, "kN", "the part that bends this timber, from the solver", again=True)
    w.given("k_cr", d.k_cr, "", "crack factor", "EN 1995-1-1 6.1.7")
    flow = f"1.5·V2/{h}"
    if top or bottom:
        w.given("v_top", top, "kN/m", "shear flow at its top, from the solver", again=True)
        rise, flow = "v_top", f"y·v_top + 6·y·(1 − y)·V2/{h}"
        if d.cross:
            w.given("v_bottom", bottom, "kN/m", "at its underside", again=True)
            rise, flow = "(v_top − v_bottom)", f"(1 − y)·v_bottom + {flow}"
        peak = case.worst.demand * d.k_cr * d.b2
        if peak > max(abs(top), abs(bottom)) * (1 + 1e-6) and own:
            w.step("y", f"0.5 + {rise}·{h}/(12·V2)", clause="height of the peak, over the depth")
        else:
            w.given("y", float(abs(top) >= abs(bottom)), "", "the peak is at an edge; 1 is the top")
    w.step("τ_d", f"abs({flow})/(k_cr·b2)", STRESS, case.worst.demand, again=True)
    _strength(w, case, "f_vd")
    return "τ_d/f_vd"


def _rolling(w: Working, case: Governing) -> str:
    cases.shear(w, case)
    flows = case.at_the_section(case.effects.response.flow[case.worst.ply])
    cases.summed(w, case, "v_r", flows, "kN/m", "shear flow in the cross layer")
    w.step("τ_r", "abs(v_r)/b2", STRESS, case.worst.demand, again=True)
    _strength(w, case, "f_vrd")
    return "τ_r/f_vrd"


def _bearing(w: Working, case: Governing) -> str:
    d, R = case.d, 1e3 * case.term("R")
    if cases.is_plain(case):
        arm = "x_Q" if case.place else "(L − x_Q)"
        w.step("R_Ed", "p_d·L/2" + f" + Q_d·{arm}/L" * (case.c.imposed == "Q"), "kN", R, again=True)
    else:
        w.given("R_Ed", R, "kN", "reaction, from the solver", again=True)
    inner = 0 < case.place < len(d.geometry.supports) - 1
    length = d.floor.l_bearing_inner if inner else d.floor.l_bearing
    spread = demands.bearing_lengths(d)[case.place] - length
    w.given("l_b", length, "mm", "bearing length")
    words = "spread: up to 30 mm on each side where the timber goes on"
    w.given("l_spread", spread, "mm", words, "EN 1995-1-1 6.1.5")
    w.step("σ_c90", "max(R_Ed, 0)/(b2·(l_b + l_spread))", STRESS, case.worst.demand, again=True)
    w.given("k_c90", d.k_c90, "", "factor on the bearing strength", "EN 1995-1-1 6.1.5")
    _strength(w, case, "f_c90d")
    return "σ_c90/(k_c90·f_c90d)"


# The slab


def _concrete(w: Working, case: Governing) -> str:
    d = case.d
    _forces(w, case)
    if case.cracked_through:
        w.given("σ_c", case.worst.demand, STRESS, "the slab is cracked through here", again=True)
    else:
        formula = "max(N/(b1·h_c) + 6·abs(M1)/(b1·h_c²), 0)"
        w.step("σ_c", formula, STRESS, case.worst.demand, again=True)
    materials.concrete_strength(w, d.f_cd, d.basis, d.floor.concrete)
    return "σ_c/f_cd"


def _slab_tension(w: Working, case: Governing) -> str:
    _forces(w, case)
    if case.worst.demand:
        w.step("σ_ct", "−N/(b1·h_c) − 6·M1/(b1·h_c²)", STRESS, case.worst.demand, again=True)
    else:
        w.given("σ_ct", 0.0, STRESS, "hogging puts no tension in the uncracked slab", again=True)
    w.given("f_ctm", case.worst.limit, STRESS, "mean tensile strength of the concrete")
    return "if(σ_ct ≤ f_ctm, 0, 99)"


def _bars(w: Working, case: Governing) -> str:
    d = case.d
    _forces(w, case)
    w.given("A_s", d.floor.A_s, "mm²/m", "bars along the rib")
    w.given("b1_hogging", d.b1_hogging, "mm", "effective width over the support")
    w.step("σ_s", "abs(N)/(A_s·b1_hogging)", STRESS, case.worst.demand, again=True)
    materials.bar_strength(w, d.basis, d.floor.f_yk)
    return "σ_s/f_yd"


def _flow(w: Working, case: Governing) -> None:
    cases.shear(w, case)
    flows = case.at_the_section(case.effects.response.flow[0])
    cases.summed(w, case, "v", flows, "kN/m", "shear flow in the joint")


def _slab_shear(w: Working, case: Governing) -> str:
    d, floor = case.d, case.d.floor
    _flow(w, case)
    w.given("b1", d.b1, "mm", "effective width of the slab", "EN 1994-1-1 5.4.1.2")
    w.given("h1", d.h1, "mm", "depth of the slab")
    w.given("b_0", d.b_0, "mm", "width between the outer connectors")
    w.step("v_Ed", "abs(v)·(b1 − b_0)/(2·b1·h1)", STRESS, case.worst.demand, again=True)
    materials.concrete_strength(w, d.f_cd, d.basis, floor.concrete)
    materials.flange_resistance(
        w, d.v_Rd, d.basis, floor.concrete, "h1", floor.A_sf, floor.f_yk,
        strengths.tensile(floor, floor.concrete, d.f_cd), in_tension=not d.geometry.mesh.is_simple,
    )  # fmt: skip
    return "v_Ed/v_Rd"


# The connection


def _connector_force(w: Working, case: Governing) -> None:
    layout, force = case.rib.at.layout, case.worst.demand
    if 0 in layout.smears:
        _flow(w, case)
    else:
        cases.shear(w, case)
    if case.worst.kind is ConnectionCheck.SHEAR:
        gamma_working.flow(w, case)
    if 0 in layout.smears and w["v"] and force:
        spacing = force / abs(case.at_the_section(case.effects.response.flow[0]).sum())
        w.given("s_x", spacing, "mm", "connector spacing there")
        w.step("F_Ed", "abs(v)·s_x", "kN", force, again=True)
    else:
        parts = case.at_the_section(layout.connector_forces(case.effects.response))
        cases.summed(w, case, "F", parts * bool(force), "kN", "force on the connector")
        w.step("F_Ed", "abs(F)", "kN", force, again=True)


def _connector(w: Working, case: Governing) -> str:
    _connector_force(w, case)
    if case.c.limit != FIRE:  # `connector_in_fire` adds the resistance
        d = case.d
        joint = members(d.floor, d.geometry.s_min)
        if case.worst.kind is ConnectionCheck.REVERSAL:
            connections.reversed_resistance(w, d.connection, joint, _k_mod(case))
            return "F_Ed/F_Rd_back"
        connections.resistance(w, d.connection, joint, _k_mod(case))
    return "F_Ed/F_Rd"


def uplift(w: Working, d: Derived, worst: Worst, words: str, k_mod: float) -> str:
    w.given("x", worst.x, "mm", words, again=True)
    joint = members(d.floor, d.geometry.s_min)
    return connections.uplift(w, d.connection, joint, k_mod, worst.demand)


# Deflection


def _deflection(w: Working, case: Governing) -> str:
    floor, kind = case.d.floor, case.worst.kind
    cases.stiffnesses(w, case)
    cases.summed(w, case, "w", case.at_the_node(case.effects.response.w), "mm", "deflection")
    gamma_working.deflection(w, case)
    formula = "w"
    if case.c.time != "t0" and kind not in (DeflectionPart.IMPOSED, DeflectionPart.ADDED):
        if floor.sag:
            w.given("w_sag", floor.sag * case.term("bow"), "mm", "lasting sag there")
            formula += " + w_sag"
        if floor.precamber and kind is not FloorCheck.GROSS_DEFLECTION:
            w.given("w_c", floor.precamber * case.term("bow"), "mm", "precamber there")
            formula += " − w_c"
    formula = f"abs({formula})" if case.term("held upward") else f"max({formula}, 0)"
    w.step("w_Ed", formula, "mm", case.worst.demand, again=True)
    assert case.demand.scale is not None
    w.given("l", case.demand.scale[case.place], "mm", "the span, or twice the overhang")
    return load_working.deflection_limit(w, w["l"] / case.worst.limit, span="l")


_STEPS: dict[CheckKind, Callable[[Working, Governing], str]] = {
    FloorCheck.CONCRETE: _concrete,
    FloorCheck.TENSION: _tension,
    FloorCheck.COMPRESSION: _compression,
    FloorCheck.BUCKLING: _buckling,
    FloorCheck.SHEAR: _shear,
    FloorCheck.ROLLING: _rolling,
    FloorCheck.BEARING: _bearing,
    FloorCheck.SLAB_SHEAR: _slab_shear,
    FloorCheck.SLAB_TENSION: _slab_tension,
    FloorCheck.BARS: _bars,
    ConnectionCheck.SHEAR: _connector,
    ConnectionCheck.REVERSAL: _connector,
}


# Rows that are more than one worst case


def given_strength(w: Working, plain: Check, d: Derived, factor: float) -> str:
    """A given strength is for the imposed load; permanent load has `factor` times as much."""
    formula = plain.write(w)
    w.given("k_mod_Q", d.basis.k_mod, "", "for the imposed load")
    w.given("k_mod_G", d.basis.k_mod_G, "", "for permanent load")
    whole = factor == d.basis.k_mod_G / d.basis.k_mod
    w.step("k_G", "k_mod_G/k_mod_Q" if whole else "√(k_mod_G/k_mod_Q)", "", factor)
    return f"({formula})/k_G"


def no_uplift(w: Working, least: float, words: str) -> str:
    w.given("R_min", max(least, 0.0), "kN", f"least reaction, from the solver: {words}", again=True)
    return "if(R_min ≥ 0, 0, 99)"


def frequency(w: Working, plain: Check, d: Derived, depth: float) -> str:
    formula = plain.write(w)
    gamma_working.frequency(w, d, depth)
    return formula
