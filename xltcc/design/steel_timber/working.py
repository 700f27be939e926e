"""The working of a steel-timber beam's strength. Each returns the formula of its utilisation."""

from xltcc.codes import en1993
from xltcc.design import load_working
from xltcc.design import material_working as materials
from xltcc.design.material_working import AS_GIVEN
from xltcc.design.steel_timber.beam import SteelTimberBeam
from xltcc.design.steel_timber.bending import Field, bare_section
from xltcc.design.steel_timber.loads import LoadCase, Loads
from xltcc.design.working import STRESS, Working

_SOLVER = "from the non-linear analysis"
_TABLE = "by statics, with the table's loads"


def has_table(beam: SteelTimberBeam) -> bool:
    return bool(beam.permanent or beam.variable)


def _weights(w: Working, beam: SteelTimberBeam) -> None:
    w.given("L", beam.L, "mm", "span")
    w.given("a", beam.spacing, "mm", "spacing of the beams")
    w.given("g_1", beam.g_1, "kN/m", "weight of steel and slab")


def design_loads(w: Working, beam: SteelTimberBeam, case: LoadCase) -> None:
    """p_d, the uniform load of a case, and its point load Q_d."""
    c = case.uniform
    _weights(w, beam)
    load_working.permanent(w, beam.g_k, beam.g_2, typed=beam.g is not None)
    formula = load_working.factored_permanent(w, c, beam.g_finishes)
    if c.Q:
        w.given("q", beam.q, "kN/m²", "imposed load")
        formula += f" + {c.Q:.6g}·q·a"
    w.step("p_d", formula, "kN/m", c.on(beam.g_k, beam.g_finishes, beam.q_k), case.name, again=True)
    if case.point:
        w.given("Q", beam.basis.Q_point, "kN", "imposed point load")
        w.step("Q_d", f"{case.point / beam.basis.Q_point:.6g}·Q", "kN", case.point)


def slab(w: Working, beam: SteelTimberBeam) -> None:
    section = beam.section
    w.given(
        "b1", section.b1, "mm", "width of the slab, " + (AS_GIVEN if beam.b1 else "by shear lag")
    )
    w.given("h1", section.h1, "mm", "depth of the slab")
    w.given("E1", section.E1, STRESS, "modulus of the slab")


def lever_arm(w: Working, beam: SteelTimberBeam) -> None:
    w.given("z_c", beam.section.shape.z_c, "mm", "depth of the steel's centroid")
    w.step("r", "h1/2 + z_c", "mm")


def yield_strength(w: Working, beam: SteelTimberBeam) -> None:
    source = "γ_M0 times the given f_yd" if beam.f_yd or not beam.steel else beam.steel.name
    w.given("f_y", beam.f_y, STRESS, source)
    w.given("γ_M0", beam.basis.annex.gamma_M0, "", "partial factor of the steel")
    w.step("f_yd", "f_y/γ_M0", STRESS, beam.section.f_yd)


def _slab_strength(w: Working, beam: SteelTimberBeam, case: LoadCase, tension: bool) -> None:
    """f_t0d or f_c0d, for the duration of this case."""
    basis, section = beam.basis, beam.section
    name, typed, value = (
        ("f_t0d", beam.f_td, section.f_td) if tension else ("f_c0d", beam.f_cd, section.f_cd)
    )
    if typed or beam.timber is None:
        scaled = f", times {case.duration:.3g} for permanent load" if case.duration != 1 else ""
        w.given(name, value * case.duration, STRESS, AS_GIVEN + scaled)
        return
    size = value / basis.timber_strength(beam.timber, beam.timber.f_t0k) if tension else 1.0
    k_mod = basis.k_mod if case.duration == 1 else basis.k_mod_G
    materials.timber_strength(w, name, value * case.duration, basis, beam.timber, k_mod, size)


def bending(w: Working, beam: SteelTimberBeam, case: LoadCase, field: Field) -> str:
    """M1, M2 and N are those at failure, each layer's moment about its own centroid."""
    section, state = beam.section, field.state
    w.given("x", field.x, "mm", case.name, again=True)
    design_loads(w, beam, case)
    if has_table(beam):
        w.given("M_Ed", field.M_Ed, "kNm", _TABLE, again=True)
    else:
        formula = "p_d·x·(L − x)/2" + " + Q_d·x·(L − x)/L" * bool(case.point)
        w.step("M_Ed", formula, "kNm", field.M_Ed, again=True)
    slab(w, beam)
    lever_arm(w, beam)
    _slab_strength(w, beam, case, tension=False)
    _slab_strength(w, beam, case, tension=True)
    yield_strength(w, beam)
    if field.rho:
        w.given("ρ", field.rho, "", "share of the web that shear takes", "EN 1993-1-1 6.2.8")
    P_Rd = beam.rows.P_Rd * case.duration
    w.given("P_Rd", P_Rd, "kN", "one connector, for this load's duration")
    w.given("end_slip", beam.end_slip, "mm", "slip at the ends at failure, falling as a cosine")
    words = "joint force: what the connectors outside x carry at that slip, up to full connection"
    w.given("N", state.N, "kN", words, again=True)
    w.given("κ", state.slab.kappa, "1/m", f"curvature at failure: {state.governs}")
    w.given("σ_top", state.slab.stress(0.0), STRESS, "at the top of the slab then")
    w.given("σ_bottom", state.slab.stress(section.h1), STRESS, "at its underside")
    w.given("z_02", state.beam.z_0 - section.h1, "mm", "depth of the steel's own neutral axis")
    for symbol, part, centroid, name in (
        ("M1", state.slab, section.h1 / 2, "slab"),
        ("M2", state.beam, section.h1 + section.shape.z_c, "steel"),
    ):
        tension, compression, about_the_top = part.resultants()
        own = about_the_top - (tension + compression) * centroid
        w.given(symbol, own, "kNm", f"moment of the {name}'s stresses, from the solver", again=True)
    w.step("M_Rd", "M1 + M2 + N·r", "kNm", field.M_Rd, "Syndikus 2023", again=True)
    return "M_Ed/M_Rd"


def _shear_resistance(w: Working, beam: SteelTimberBeam) -> str:
    shape, (V_Rd, clause) = beam.section.shape, beam.V_Rd
    yield_strength(w, beam)
    if V_Rd == en1993.V_pl_Rd(shape, beam.section.f_yd):
        rule = "A − 2·b·t_f + (t_w + 2·r)·t_f" if shape.rolled else "h_w·t_w"
        w.given("A_v", en1993.A_v(shape), "mm²", f"shear area, {rule}", clause)
        w.step("V_Rd", "A_v·f_yd/√(3)", "kN", V_Rd, clause)
    else:
        w.given("h_w", shape.h_w, "mm", "depth of the web")
        w.given("t_w", shape.t_w, "mm", "its thickness")
        w.given("γ_M1", beam.basis.annex.gamma_M1, "", "partial factor for buckling")
        w.step("χ_w", "min(0.83·86.4·t_w·√(235/f_y)/h_w, 1.2)", clause=clause)
        w.step("V_Rd", "χ_w·f_y·h_w·t_w/(√(3)·γ_M1)", "kN", V_Rd, clause)
    return "V_Ed/V_Rd"


def shear(w: Working, loads: Loads, V_Ed: float, name: str) -> str:
    beam, case = loads.beam, next((c for c in loads.ultimate() if c.name == name), None)
    if case is not None:
        design_loads(w, beam, case)
    if case is None or has_table(beam):
        w.given(
            "V_Ed", V_Ed, "kN", f"{name}: by statics, each load at its worse factor", again=True
        )
    else:
        w.step("V_Ed", "p_d·L/2" + " + Q_d" * bool(case.point), "kN", V_Ed, again=True)
    return _shear_resistance(w, beam)


def slip(w: Working, beam: SteelTimberBeam, case: LoadCase, found: float, most: float) -> str:
    design_loads(w, beam, case)
    w.given("δ_Ed", found, "mm", f"greatest slip, {_SOLVER}", again=True)
    w.given("δ_u", most, "mm", "end_slip, or the end of the connector's curve")
    return "δ_Ed/δ_u"


def tension(w: Working, beam: SteelTimberBeam, case: LoadCase, stress: float) -> str:
    design_loads(w, beam, case)
    slab(w, beam)
    w.given("ε_t", stress / beam.section.E1, "", f"greatest in the slab, {_SOLVER}", again=True)
    w.step("σ_t", "E1·ε_t", STRESS, stress, again=True)
    _slab_strength(w, beam, case, tension=True)
    return "σ_t/f_t0d"


def strain(
    w: Working, beam: SteelTimberBeam, case: LoadCase, fibre: str, found: float, limit: float
) -> str:
    design_loads(w, beam, case)
    w.given("ε_Ed", found, "", f"{fibre}, {_SOLVER}", again=True)
    if fibre.startswith("timber"):
        slab(w, beam)
        _slab_strength(w, beam, case, tension=False)
        w.given("k_c", beam.k_c, "", "the timber's strain limit, over that at its strength")
        formula = "k_c·f_c0d/E1"
    else:
        yield_strength(w, beam)
        w.given("E2", beam.E2, STRESS, "modulus of the steel")
        formula = "f_yd/E2"
        if fibre == "steel":
            w.given("k_a", beam.k_a, "", "the steel's strain limit, over that at yield")
            formula = f"k_a·{formula}"
    w.step("ε_u", formula, "", limit)
    return "ε_Ed/ε_u"


def degree(w: Working, beam: SteelTimberBeam, eta: float, least: float) -> str:
    rows, shape = beam.rows, beam.section.shape
    w.given("n", rows.n, "", "connectors in half the span")
    w.given("P_Rd", rows.P_Rd, "kN", "one connector")
    w.given("k_flex", rows.k_flex, "", "mean share of it that they reach")
    w.step("N_c", "n·k_flex·P_Rd", "kN", rows.N_c)
    w.given("N_cf", beam.section.composite().full.N, "kN", "joint force of full connection")
    w.step("η", "min(N_c/N_cf, 1)", "", eta)
    yield_strength(w, beam)
    w.given("L", beam.L, "mm", "span")
    if shape.b_f2 * shape.t_f2 <= shape.b_f * shape.t_f:
        w.step("η_min", "max(1 − 355/f_y·(0.75 − 0.03·min(L/1000, 25)), 0.4)", "", least)
    else:
        w.given("η_min", least, "", "interpolated for the greater bottom flange")
    return "η_min/η"


def _buckling_resistance(w: Working, beam: SteelTimberBeam, M_Rd: float, hogging: bool) -> str:
    bare, clause = bare_section(beam, hogging), "EN 1993-1-1 6.3.2.2"
    yield_strength(w, beam)
    kind = "plastic" if bare.section_class <= 2 else "elastic"
    w.given("W", bare.W, "cm³", f"{kind} modulus of the steel, in class {bare.section_class}")
    w.given("L_LT", bare.length, "mm", "between lateral restraints")
    words = "three-factor formula, load on the top flange; C1, C2, C3 = {:g}, {:g}, {:g}"
    w.given("M_cr", bare.M_cr, "kNm", words.format(*bare.factors))
    w.given("α_LT", en1993.alpha_LT(bare.shape), "", "imperfection factor", clause)
    w.step("λ_LT", "√(W·f_y/M_cr)")
    w.step("Φ_LT", "(1 + α_LT·(λ_LT − 0.2) + λ_LT²)/2")
    w.step("χ_LT", "min(1/(Φ_LT + √(Φ_LT² − λ_LT²)), 1)", "", bare.chi, clause)
    w.given("γ_M1", beam.basis.annex.gamma_M1, "", "partial factor for buckling")
    w.step("M_Rd", "W·f_y·min(χ_LT/γ_M1, 1/γ_M0)", "kNm", M_Rd, clause, again=True)
    return "M_Ed/M_Rd"


def _erection_load(w: Working, beam: SteelTimberBeam, e: float) -> None:
    c = beam.basis.construction
    _weights(w, beam)
    w.given("q_c", beam.q_c, "kN/m²", "construction load")
    w.step("p_d", f"{c.G:.6g}·g_1 + {c.Q:.6g}·q_c·a", "kN/m", e, c.name)


def unpropped_bending(w: Working, beam: SteelTimberBeam, e: float, M_Ed: float, M_Rd: float) -> str:
    _erection_load(w, beam, e)
    w.step("M_Ed", "p_d·L²/8", "kNm", M_Ed, again=True)
    return _buckling_resistance(w, beam, M_Rd, hogging=False)


def unpropped_shear(w: Working, beam: SteelTimberBeam, e: float, V_Ed: float) -> str:
    _erection_load(w, beam, e)
    w.step("V_Ed", "p_d·L/2", "kN", V_Ed, again=True)
    return _shear_resistance(w, beam)


def hogging(w: Working, beam: SteelTimberBeam, name: str, M_Ed: float, M_Rd: float) -> str:
    w.given("M_Ed", M_Ed, "kNm", f"{name}: hogging, {_TABLE}", again=True)
    return _buckling_resistance(w, beam, M_Rd, hogging=True)


def width(w: Working, beam: SteelTimberBeam) -> str:
    slab(w, beam)
    w.given("a", beam.spacing, "mm", "spacing of the beams")
    return "b1/a"
