"""The working of a glued beam's checks. Each returns the formula of its utilisation."""

from xltcc.design import load_working
from xltcc.design import material_working as materials
from xltcc.design.bonded import buckling
from xltcc.design.bonded import section_working as sections
from xltcc.design.bonded.beam import BondedBeam
from xltcc.design.bonded.cases import GluedCase, Restraint, Stage
from xltcc.design.bonded.kinds import BondedCheck
from xltcc.design.working import STRESS, Working


def _strength(w: Working, beam: BondedBeam, i: int, name: str, k_mod: float) -> None:
    wood, value = beam.timbers[i], getattr(beam.strengths(i, k_mod), name)
    f_k = getattr(wood, materials.CHARACTERISTIC[name][0])
    size = value / beam.basis.timber_strength(wood, f_k, k_mod)
    materials.timber_strength(w, name, value, beam.basis, wood, k_mod, size)


def normal_stress(
    w: Working, kind: BondedCheck, stage: Stage, case: GluedCase, i: int, restraint: Restraint,
    at_midspan: bool, words: str,
) -> str:  # fmt: skip
    beam, basis = stage.beam, stage.beam.basis
    w.given("x", beam.L / 2 * at_midspan, "mm", words, again=True)
    sections.edge_stresses(w, stage, case if at_midspan else None, i, restraint)
    if kind is BondedCheck.CONCRETE:
        materials.concrete_strength(w, basis.f_cd(beam.concretes[i]), basis, beam.concretes[i])
        return "max(−σ_top, −σ_bottom, 0)/f_cd"
    if kind is BondedCheck.CRACKING:
        concrete = beam.concretes[i]
        materials.concrete_factors(w, basis, concrete)
        w.given("f_ctk", concrete.f_ctk, STRESS, f"{concrete.name} in tension")
        w.given("α_ct", basis.alpha_ct(concrete), "", "long-term factor in tension")
        w.step("f_ctd", "α_ct·f_ctk/γ_C", STRESS, basis.f_ctd(concrete), "EN 1992-1-1 3.1.6")
        return "max(σ_top, σ_bottom, 0)/f_ctd"
    if kind is BondedCheck.STRIP:
        w.given("f_d", beam.plies[i].f_d or 0.0, STRESS, "design strength of the strip, as given")
        return "max(abs(σ_top), abs(σ_bottom))/f_d"
    w.step("σ_N", "(σ_top + σ_bottom)/2", STRESS, again=True)
    w.step("σ_m", "(σ_bottom − σ_top)/2", STRESS, again=True)
    _strength(w, beam, i, "f_md", case.k_mod)
    if kind is BondedCheck.TENSION:
        _strength(w, beam, i, "f_t0d", case.k_mod)
        return "max(σ_N, 0)/f_t0d + abs(σ_m)/f_md"
    _strength(w, beam, i, "f_c0d", case.k_mod)
    return "(σ_N/f_c0d)² + abs(σ_m)/f_md"


def _at_a_support(w: Working, case: GluedCase, where: str) -> None:
    w.given("x", 0.0, "mm", f"{where}, {case.name}", again=True)


def _peak(w: Working, stage: Stage, case: GluedCase, i: int) -> str:
    flow = stage.peak_shear(case, i) * stage.initial.layers[i].b
    shears = sections.parts(w, stage, case, "V")
    sections.flow(w, stage, shears, i, stage.peak_depth(case, i), "v", flow)
    return f"(v/b{i + 1})"


def _flange(w: Working, stage: Stage, case: GluedCase, i: int) -> str:
    """One outstand's share of the flow that layer `i` takes up."""
    n, shears = i + 1, sections.parts(w, stage, case, "V")
    for symbol, z in zip(("v_top", "v_bottom"), stage.initial.faces[i : i + 2], strict=True):
        sections.flow(w, stage, shears, i, z, symbol, stage.flow(case, i, z))
    w.given("b_0", stage.beam.glued_width(i), "mm", "glued width")
    return f"abs(v_bottom − v_top)·(b{n} − b_0)/(2·b{n}·h{n})"


def shear(w: Working, stage: Stage, case: GluedCase, i: int, tau: float, in_flange: float) -> str:
    beam = stage.beam
    _at_a_support(w, case, f"layer {i + 1}")
    stress = (_flange if in_flange > stage.peak_shear(case, i) else _peak)(w, stage, case, i)
    w.given("k_cr", beam.basis.k_cr(beam.timbers[i]), "", "crack factor", "EN 1995-1-1 6.1.7")
    w.step("τ_d", f"{stress}/k_cr", STRESS, tau, again=True)
    _strength(w, beam, i, "f_vd", case.k_mod)
    return "τ_d/f_vd"


def rolling_shear(w: Working, stage: Stage, case: GluedCase, i: int) -> str:
    _at_a_support(w, case, f"layer {i + 1}")
    w.step("τ_r", _peak(w, stage, case, i), STRESS, stage.peak_shear(case, i), again=True)
    _strength(w, stage.beam, i, "f_vrd", case.k_mod)
    return "τ_r/f_vrd"


def bond(w: Working, stage: Stage, case: GluedCase, i: int, tau: float, limit: float) -> str:
    beam, z = stage.beam, stage.initial.faces[i + 1]
    _at_a_support(w, case, f"below layer {i + 1}")
    sections.flow(w, stage, sections.parts(w, stage, case, "V"), i, z, "v", stage.flow(case, i, z))
    w.given("b_bond", stage.initial.bond_area(i), "mm", "glued area for each length")
    w.step("τ_b", "v/b_bond", STRESS, tau, again=True)
    weakest: dict[str, int] = {}
    for j in (j for j in (i, i + 1) if j in beam.timbers):
        name = "f_vrd" if beam.plies[j].rolls else "f_vd"
        rivals = (j, weakest.get(name, j))
        weakest[name] = min(rivals, key=lambda k: getattr(beam.strengths(k), name))
    for name, j in weakest.items():
        _strength(w, beam, j, name, case.k_mod)
    limits = list(weakest)
    if (f_bk := beam.plies[i].f_bk) is not None:
        materials.duration(w, beam.basis, case.k_mod)
        w.given("f_bk", f_bk, STRESS, "bond strength, as given")
        w.given("γ_b", beam.gamma_b, "", "partial factor of the bond")
        limits.append("k_mod·f_bk/γ_b")
    w.step("f_bd", f"min({', '.join(limits)})" if limits[1:] else limits[0], STRESS, limit)
    return "τ_b/f_bd"


def slab_shear(w: Working, stage: Stage, case: GluedCase, i: int, v_Ed: float, v_Rd: float) -> str:
    beam, basis, concrete = stage.beam, stage.beam.basis, stage.beam.concretes[i]
    _at_a_support(w, case, f"layer {i + 1}")
    w.step("v_Ed", _flange(w, stage, case, i), STRESS, v_Ed, again=True)
    materials.concrete_strength(w, basis.f_cd(concrete), basis, concrete)
    materials.flange_resistance(
        w, v_Rd, basis, concrete, f"h{i + 1}", beam.A_sf, beam.f_yk, basis.f_ctd(concrete),
        in_tension=stage.initial.centre(i) > stage.initial.z_0,
    )  # fmt: skip
    return "v_Ed/v_Rd"


def lateral_buckling(w: Working, beam: BondedBeam, case: GluedCase, i: int, sigma: float) -> str:
    n, wood = i + 1, beam.timbers[i]
    sections.force(w, beam, case, "M")
    sections.initial_section(w, beam)
    w.step("σ_m", f"M_Ed·E{n}·(abs(z{n} − z_0) + h{n}/2)/EI", STRESS, sigma, again=True)
    _strength(w, beam, i, "f_md", case.k_mod)
    w.given("h", beam.layup.section.faces[-1], "mm", "depth of the beam")
    words = "width of a rectangle with the same critical stress"
    w.given("b_LT", buckling.equivalent_width(beam, i), "mm", words)
    w.given("l_ef", buckling.effective_length(beam), "mm", "0.9·L, or L_LT, and 2·h more")
    w.given("E_05", wood.E0_05, STRESS, "5 % fractile of the modulus")
    materials.buckling_factor(w, buckling.k_crit(beam, i), "b_LT", "h")
    return "σ_m/(k_crit·f_md)"


def bearing(
    w: Working, beam: BondedBeam, case: GluedCase, i: int, sigma: float, length: float, k_c90: float
) -> str:
    l_b, clause = beam.l_bearing or 0.0, "EN 1995-1-1 6.1.5"
    sections.force(w, beam, case, "V")
    sections.layer(w, beam, i)
    w.given("l_b", l_b, "mm", "bearing length")
    w.given("l_spread", length - l_b, "mm", "spread: up to 30 mm towards the span", clause)
    w.step("σ_c90", f"V_Ed/(b{i + 1}·(l_b + l_spread))", STRESS, sigma, again=True)
    w.given("k_c90", k_c90, "", "factor on the bearing strength", clause)
    _strength(w, beam, i, "f_c90d", case.k_mod)
    return "σ_c90/(k_c90·f_c90d)"


def _from_loads(p: str, Q: str, t: str, point: bool) -> str:
    line = f"{p}·(5·L⁴/(384·EI{t}) + L²/(8·GA{t}))"
    return f"{line} + {Q}·(L³/(48·EI{t}) + L/(4·GA{t}))" if point else line


def deflection(
    w: Working, stage: Stage, case: GluedCase, restraint: Restraint, ratio: float
) -> str:
    beam, L, point = stage.beam, stage.beam.L, bool(case.lasting.point + case.passing.point)
    w.given("x", L / 2, "mm", f"{case.name}{restraint.words}", again=True)
    sections.loads(w, beam, case)
    sections.sections(w, stage)
    w.given("GA", stage.initial.GA, "kN", "shear stiffness, from the shear energy")
    crept, initial = case.lasting.w(L, stage.crept), case.passing.w(L, stage.initial)
    if stage.crept == stage.initial:
        w.step("w_initial", _from_loads("p_d", "Q_d", "", point), "mm", crept + initial, again=True)
        terms = "w_initial"
    else:
        sections.lasting_loads(w, beam, case)
        w.given("GA_t", stage.crept.GA, "kN", "the same after creep")
        w.step("w_crept", _from_loads("p_crept", "Q_crept", "_t", point), "mm", crept, again=True)
        rest = _from_loads("(p_d − p_crept)", "(Q_d − Q_crept)", "", point)
        w.step("w_initial", rest, "mm", initial, again=True)
        terms = "w_crept + w_initial"
    if any(restraint.free):
        sections.strains(w, stage, restraint)
        terms += " + κ·L²/8"
    w.step("w_Ed", f"abs({terms})", "mm", abs(stage.w(case, restraint)), again=True)
    return load_working.deflection_limit(w, ratio)


def width(w: Working, b: float, limit: float) -> str:
    w.given("b", b, "mm", "width of the layer", again=True)
    w.given("b_max", limit, "mm", "the loaded width, or what shear lag allows", again=True)
    return "b/b_max"
