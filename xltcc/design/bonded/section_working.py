"""The working of a glued beam's loads, sections, stresses and shear flows.

Layer i has b1, h1, E1 and its centre z1, counted from 1 at the top. `_t` marks a crept value.
"""

from xltcc.codes import ts19103
from xltcc.design import load_working
from xltcc.design.bonded.beam import BondedBeam
from xltcc.design.bonded.cases import GluedCase, Restraint, Stage
from xltcc.design.bonded.cross_layers import SlippingStage
from xltcc.design.working import STRESS, Working
from xltcc.mechanics.bonded import GluedSection

_MOST_TERMS = 4  # a sum over more layers than this is given as its result
_NO_FLOW = 1e-9  # N/mm
_SLIPPING = "from the solver, with the cross layers as joints"


def loads(w: Working, beam: BondedBeam, case: GluedCase) -> None:
    """p_d, and Q_d if the point load acts."""
    c = case.factors
    w.given("L", beam.L, "mm", "span")
    w.given("a", beam.loaded_width, "mm", "loaded width")
    if beam.g is None:
        w.given("g_1", beam.g_1, "kN/m", "self-weight")
    load_working.permanent(w, beam.g_k, beam.g_2, typed=beam.g is not None)
    formula = load_working.factored_permanent(w, c, beam.g_finishes)
    if point := case.lasting.point + case.passing.point:
        w.given("Q", beam.Q_k, "kN", "imposed point load")
        w.step("Q_d", f"{c.Q:.6g}·Q", "kN", point)
    elif case.uniform:
        w.given("q", beam.q, "kN/m²", "imposed load")
        formula += f" + {c.Q:.6g}·q·a"
    w.step("p_d", formula, "kN/m", case.lasting.line + case.passing.line, case.name, again=True)


def _force(symbol: str, p: str, Q: str, case: GluedCase) -> str:
    line, point = (f"{p}·L²/8", f"{Q}·L/4") if symbol == "M" else (f"{p}·L/2", Q)
    return f"{line} + {point}" if case.lasting.point + case.passing.point else line


def force(w: Working, beam: BondedBeam, case: GluedCase, symbol: str) -> None:
    """M_Ed at midspan or V_Ed at a support, with the point load there."""
    loads(w, beam, case)
    value, unit = (case.M(beam.L), "kNm") if symbol == "M" else (case.V(beam.L), "kN")
    w.step(f"{symbol}_Ed", _force(symbol, "p_d", "Q_d", case), unit, value, again=True)


def lasting_loads(w: Working, beam: BondedBeam, case: GluedCase) -> None:
    share, _ = beam.basis.crept_and_initial(case.factors.G, case.factors.Q)
    formula = f"g + {share.Q:.6g}·q·a" if case.uniform else "g"
    w.step("p_crept", formula, "kN/m", case.lasting.line, "quasi-permanent")
    if case.lasting.point + case.passing.point:
        w.step("Q_crept", f"{share.Q:.6g}·Q", "kN", case.lasting.point, "quasi-permanent")


def parts(w: Working, stage: Stage, case: GluedCase, symbol: str) -> list[tuple[str, str]]:
    """States M or V and the sections. Returns each part of it, with its section's suffix."""
    beam = stage.beam
    force(w, beam, case, symbol)
    sections(w, stage)
    if stage.crept == stage.initial:
        return [(f"{symbol}_Ed", "")]
    lasting_loads(w, beam, case)
    unit = "kNm" if symbol == "M" else "kN"
    crept, initial = (getattr(part, symbol)(beam.L) for part in (case.lasting, case.passing))
    w.step(f"{symbol}_crept", _force(symbol, "p_crept", "Q_crept", case), unit, crept)
    w.step(f"{symbol}_initial", f"{symbol}_Ed − {symbol}_crept", unit, initial)
    return [(f"{symbol}_crept", "_t"), (f"{symbol}_initial", "")]


def layer(w: Working, beam: BondedBeam, i: int) -> None:
    ply, n = beam.plies[i], i + 1
    w.given(f"b{n}", ply.b, "mm", f"width of layer {n}, {ply.material}")
    w.given(f"h{n}", ply.h, "mm", "its depth")
    w.given(f"z{n}", beam.layup.section.centre(i), "mm", "its centre, below the top")
    w.given(f"E{n}", ply.layer.E, STRESS, "its modulus")


def _crept_modulus(w: Working, stage: Stage, i: int) -> None:
    beam, n, creep = stage.beam, i + 1, ""
    if i in beam.concretes:
        phi = beam.ageing[i].phi
        psi = ts19103.psi_conc(stage.time, 1.0, phi, beam.timber_creep)
        w.given(f"φ{n}", phi, "", f"creep coefficient of layer {n}")
        w.given(f"ψ_conc{n}", psi, "", "from the table, for γ_1 = 1", "CEN/TS 19103")
        creep = f"/(1 + ψ_conc{n}·φ{n})"
    elif i in beam.timbers:
        w.given("k_def", beam.timber_creep, "", "creep coefficient of the timber")
        creep = f"/(1 + {ts19103.PSI_TIM[stage.time]:g}·k_def)"
    w.step(f"E{n}_t", f"E{n}{creep}", STRESS, stage.crept.layers[i].E, "CEN/TS 19103")


def _summed(
    w: Working, symbol: str, terms: list[str], whole: str, unit: str, value: float | None
) -> None:
    """`whole` has a place for the sum of `terms`, one for each layer."""
    formula = whole.format(" + ".join(terms))
    if len(terms) <= _MOST_TERMS:
        w.step(symbol, formula, unit, value)
    else:
        found = w.evaluated(formula) if value is None else value
        w.given(symbol, found, unit, whole.format(f"{terms[0]} + ... for each layer"))


def _section(w: Working, section: GluedSection, t: str) -> None:
    numbers = range(1, len(section.layers) + 1)
    EA = [f"E{n}{t}·b{n}·h{n}" for n in numbers]
    _summed(w, f"EA{t}", EA, "{}", "kN", section.EA)
    moments = [f"{one}·z{n}" for n, one in zip(numbers, EA, strict=True)]
    _summed(w, f"z_0{t}", moments, f"({{}})/EA{t}", "mm", section.z_0)
    own = [f"{one}·(h{n}²/12 + (z{n} − z_0{t})²)" for n, one in zip(numbers, EA, strict=True)]
    _summed(w, f"EI{t}", own, "{}", "kNm²", section.EI)


def initial_section(w: Working, beam: BondedBeam) -> None:
    for i in range(len(beam.plies)):
        layer(w, beam, i)
    _section(w, beam.layup.section, "")


def sections(w: Working, stage: Stage) -> None:
    initial_section(w, stage.beam)
    if stage.crept != stage.initial:
        for i in range(len(stage.beam.plies)):
            _crept_modulus(w, stage, i)
        _section(w, stage.crept, "_t")


def suffix(stage: Stage) -> str:
    """That of the section on which the strains act."""
    return "" if stage.crept == stage.initial else "_t"


def strains(w: Working, stage: Stage, restraint: Restraint) -> None:
    """Each layer's free strain, and the mean strain ε_m and the curvature κ that they give."""
    t, forces = suffix(stage), {}
    for n, free in enumerate(restraint.free, 1):
        w.given(f"ε{n}", free, "", f"free strain of layer {n}, factored{restraint.words}")
        if free:
            forces[n] = f"E{n}{t}·b{n}·h{n}·ε{n}"
    _summed(w, "ε_m", list(forces.values()), f"({{}})/EA{t}", "", None)
    moments = [f"{F}·(z{n} − z_0{t})" for n, F in forces.items()]
    _summed(w, "κ", moments, f"({{}})/EI{t}", "1/m", restraint.curvature)


def edge_stresses(
    w: Working, stage: Stage, case: GluedCase | None, i: int, restraint: Restraint
) -> None:
    """σ_top and σ_bottom of layer `i`: at midspan or, without a `case`, at the ends."""
    n, t, strained = i + 1, suffix(stage), any(restraint.free)
    sections(w, stage)
    moments = parts(w, stage, case, "M") if case else []
    if strained:
        strains(w, stage, restraint)
    from_loads = stage.sigma(case, i) if case else (0.0, 0.0)
    for j, (edge, z) in enumerate((("top", f"z{n} − h{n}/2"), ("bottom", f"z{n} + h{n}/2"))):
        terms = [f"{M}·E{n}{s}·({z} − z_0{s})/EI{s}" for M, s in moments]
        if case and isinstance(stage, SlippingStage):
            w.given(f"σ_load_{edge}", from_loads[j], STRESS, f"of the loads, {_SLIPPING}")
            terms = [f"σ_load_{edge}"]
        held = restraint.stresses[i][j]
        if strained:
            w.step(f"σ_ε_{edge}", f"E{n}{t}·(ε_m + κ·({z} − z_0{t}) − ε{n})", STRESS, held)
            terms.append(f"σ_ε_{edge}")
        if terms:
            w.step(f"σ_{edge}", " + ".join(terms), STRESS, from_loads[j] + held, again=True)
        else:
            w.given(f"σ_{edge}", 0.0, STRESS, "there is no moment at the ends", again=True)


def flow(
    w: Working, stage: Stage, shears: list[tuple[str, str]], i: int, z: float, symbol: str,
    value: float,
) -> None:  # fmt: skip
    """The shear flow `value` at the depth `z` in layer `i`, under the `parts` of V_Ed."""
    n = i + 1
    if abs(value) < _NO_FLOW:
        w.given(symbol, 0.0, "kN/m", "there is no shear flow here", again=True)
        return
    if isinstance(stage, SlippingStage):
        w.given(symbol, value, "kN/m", f"shear flow, {_SLIPPING}", again=True)
        return
    top = stage.initial.faces[i]
    whole = z >= stage.initial.faces[i + 1]
    if top < z and not whole:
        w.given("y", z - top, "mm", f"from the top of layer {n} down to the neutral axis")
    for _, t in shears:
        above = [f"E{j}{t}·b{j}·h{j}·(z_0{t} − z{j})" for j in range(1, n + whole)]
        if top < z and not whole:
            above.append(f"E{n}{t}·b{n}·y·(z_0{t} − z{n} + (h{n} − y)/2)")
        moment = (stage.crept if t else stage.initial).flow(i, z) * w[f"EI{t}"]
        _summed(w, f"ES{t}", above, "{}", "kNm", moment)
    formula = " + ".join(f"{V}·ES{t}/EI{t}" for V, t in shears)
    w.step(symbol, formula, "kN/m", value, again=True)
