"""The working of a steel-timber beam in service. Each returns the formula of its utilisation."""

from xltcc.design import load_working
from xltcc.design.steel_timber import working
from xltcc.design.steel_timber.beam import SteelTimberBeam
from xltcc.design.steel_timber.loads import LoadCase
from xltcc.design.steel_timber.service import Service
from xltcc.design.working import STRESS, Working


def _gamma_stiffness(w: Working, t: str) -> None:
    """EI_ef by the γ-method; `t` is `_t` for the crept moduli."""
    w.step(f"γ{t}", f"1/(1 + π²·E1{t}·b1·h1·s/(per_row·K{t}·L²))", clause="EN 1995-1-1 Annex B")
    composite = f"r²/(1/(γ{t}·E1{t}·b1·h1) + 1/(E2·A2))"
    w.step(f"EI_ef{t}", f"E1{t}·b1·h1³/12 + E2·I2 + {composite}", "kNm²")


def _by_gamma(w: Working, beam: SteelTimberBeam, case: LoadCase, final: bool) -> None:
    """The deflection by hand, for evenly spaced rows under the uniform load."""
    if working.has_table(beam) or case.point or beam.zones or beam.connectors or not beam.s:
        return
    shape = beam.section.shape
    working.slab(w, beam)
    working.lever_arm(w, beam)
    w.given("E2", beam.E2, STRESS, "modulus of the steel")
    w.given("A2", shape.A, "mm²", "area of the steel")
    w.given("I2", shape.I_y, "cm⁴", "its second moment")
    w.given("s", beam.s, "mm", "spacing of the rows")
    w.given("per_row", beam.per_row, "", "connectors in each row")
    w.given("K", beam.K_ser, "kN/mm", "slip modulus of one; of a curve, a secant")
    w.given("g_locked", beam.g_locked, "kN/m", "stays on the steel alone")
    _gamma_stiffness(w, "")
    terms = "g_locked/(E2·I2) + (p_d − g_locked)/EI_ef"
    if final:
        w.given("k_def", beam.basis.k_def(), "", "creep coefficient of the timber")
        w.given("ψ_2", beam.basis.use.psi_2, "", "quasi-permanent share of the imposed load")
        w.step("E1_t", "E1/(1 + k_def)", STRESS)
        w.step("K_t", "K/(1 + 2·k_def)", "kN/mm")
        _gamma_stiffness(w, "_t")
        terms += " + (g − g_locked + ψ_2·q·a)·(1/EI_ef_t − 1/EI_ef)"
    w.step("w_γ", f"5·L⁴/384·({terms})", "mm", clause="γ-method, for comparison", again=True)


def deflection(w: Working, beam: SteelTimberBeam, state: Service, which: str, ratio: float) -> str:
    """`which` is the peak of `state` that is checked."""
    case = state.case
    working.design_loads(w, beam, case)
    w.given("w_initial", state.first, "mm", "at first loading, from the solver", again=True)
    formula = "w_initial"
    if which != "first":
        words = "what creep under G + ψ_2·Q adds to the peak, from the solver"
        w.given("w_creep", state.gross - state.first, "mm", words, again=True)
        formula += " + w_creep"
    _by_gamma(w, beam, case, final=which != "first")
    if which == "net" and beam.precamber:
        w.given("w_c", state.gross - state.net, "mm", "what the precamber takes off the peak")
        formula += " − w_c"
    w.step("w_Ed", f"abs({formula})", "mm", abs(getattr(state, which)), again=True)
    return load_working.deflection_limit(w, ratio)


def deflection_part(
    w: Working, beam: SteelTimberBeam, case: LoadCase, found: float, ratio: float
) -> str:
    working.design_loads(w, beam, case)
    w.given("w_Ed", found, "mm", "this part of its deflection, from the solver", again=True)
    return load_working.deflection_limit(w, ratio)


def steel_stress(w: Working, beam: SteelTimberBeam, stress: float) -> str:
    words = "greatest in the steel under characteristic loads, from the solver"
    w.given("σ_ser", stress, STRESS, words, again=True)
    working.yield_strength(w, beam)
    return "σ_ser/f_y"
