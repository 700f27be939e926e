"""The γ-method beside the solver's results in a floor's working, so that they can be compared.

One span of two layers is worked by hand. Any other floor is solved again by that method.
"""

from xltcc.design.floor import case_working as cases
from xltcc.design.floor.combinations import FIRE, SLS
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.governing import Governing
from xltcc.design.working import STRESS, Working
from xltcc.mechanics.arrays import Array

_COMPARISON = "γ-method, for comparison"


def force(w: Working, case: Governing) -> None:
    """The axial force N_γ."""
    if _is_described(case):
        _force_by_hand(w, case)
    elif case.c.limit != SLS and (other := _solved_by_gamma(case)):
        N_gamma = cases.clean(-other.layer(0)[0].sum(), "kN")
        words = "N with the solver set to the γ-method"
        w.given("N_γ", N_gamma, "kN", words, _COMPARISON, again=True)


def _solved_by_gamma(case: Governing) -> Governing | None:
    """For a floor that the formulas of one span and two layers do not describe."""
    alone = cases.is_timber_alone(case)
    return None if alone or case.d.geometry.method in ("none", "gamma") else case.by_gamma()


def _is_described(case: Governing) -> bool:
    """Whether the γ-method for two layers describes this case."""
    d = case.d
    alone = cases.is_timber_alone(case) or d.geometry.method == "none"
    return not (alone or d.cross or cases.has_typed_strain(d)) and d.geometry.mesh.is_simple


def _section(w: Working, d: Derived, state: str, axial: float = 1.0) -> tuple[str, ...]:
    """States γ and EI_0 of a state. Returns them and the two axial stiffnesses, as formulas."""
    t = "_t" if state == "crept" else ""
    EA1, EA2 = f"{axial:g}·" * (axial != 1) + f"E1{t}·b1·h_c", f"E2{t}·b2·h2"
    if d.geometry.method == "rigid":
        w.given(f"γ{t}", 1.0, "", "rigid joint")
    else:
        w.given("L", d.floor.L, "mm", "overall length")
        w.given("s_ef", d.geometry.gamma_basis[0], "mm", "effective connector spacing")
        w.step(f"γ{t}", f"1/(1 + π²·{EA1}·s_ef/(K{t}·L²))", clause="EN 1995-1-1 Annex B")
    w.step(f"EI_0{t}", f"(E1{t}·b1·h_c³ + E2{t}·b2·h2³)/12", "kNm²")
    w.step(f"EA_γ{t}", f"1/(1/(γ{t}·{EA1}) + 1/({EA2}))", "kN")
    w.step(f"EI_ef{t}", f"EI_0{t} + EA_γ{t}·r²", "kNm²", clause="EN 1995-1-1 Annex B")
    return f"EA_γ{t}", f"EI_0{t}", f"EI_ef{t}"


def _composite_states(w: Working, case: Governing) -> list[tuple[int, str, tuple[str, ...]]]:
    cases.stiffnesses(w, case)
    cases.timber_section(w, case.d, case.c.limit == FIRE)
    cases.slab_section(w, case.d, case.worst.depth)
    cases.lever_arm(w, case.d, case.worst.depth)
    return [
        (i, name, _section(w, case.d, name, case.c.axial))
        for i, name in enumerate(case.states)
        if name != "wet"
    ]


def _share(w: Working, case: Governing, symbol: str, i: int, values: Array, unit: str) -> str:
    """The symbol of one state's share of M_Ed or V_Ed."""
    if len(case.states) == 1:
        return f"{symbol}_Ed"
    name = case.states[i]
    w.given(
        f"{symbol}_{name}",
        cases.clean(values[i], unit),
        unit,
        f"of {symbol}_Ed: {cases.STATES[name]}",
    )
    return f"{symbol}_{name}"


def _force_by_hand(w: Working, case: Governing) -> None:
    """N by the γ-method, with a strain as one half wave."""
    moments, terms = case.at_the_section(case.effects.response.M), []
    for i, _, (EA, EI_0, EI_ef) in _composite_states(w, case):
        M = _share(w, case, "M", i, moments, "kNm")
        if i == 0 and (case.c.shrinkage or case.c.climate):
            terms.append(f"({M}·r − Δε·{EI_0})·{EA}/{EI_ef}")
        else:
            terms.append(f"{M}·r·{EA}/{EI_ef}")
    w.step("N_γ", " + ".join(terms), "kN", clause=_COMPARISON, again=True)


def flow(w: Working, case: Governing) -> None:
    """The shear flow in the joint by the γ-method, from the loads alone."""
    if not _is_described(case):
        return
    shears = case.at_the_section(case.effects.response.V)
    terms = [
        f"{_share(w, case, 'V', i, shears, 'kN')}·r·{EA}/{EI_ef}"
        for i, _, (EA, _, EI_ef) in _composite_states(w, case)
    ]
    without = ", without Δε" if case.c.shrinkage or case.c.climate else ""
    w.step("v_γ", " + ".join(terms), "kN/m", clause=_COMPARISON + without, again=True)


def deflection(w: Working, case: Governing) -> None:
    by_hand = _is_described(case) or (case.c.bare and not case.d.cross)
    if by_hand and cases.is_plain(case) and case.c.imposed != "Q":
        _deflection_by_hand(w, case)
    elif other := _solved_by_gamma(case):
        found = cases.clean(other.at_the_node(other.effects.response.w).sum(), "mm")
        w.given(
            "w_γ", found, "mm", "w with the solver set to the γ-method", _COMPARISON, again=True
        )


def _deflection_by_hand(w: Working, case: Governing) -> None:
    """At midspan under uniform loads, with the fictitious load for a strain."""
    d, c, terms = case.d, case.c, []
    if not c.bare:
        _composite_states(w, case)
    early = d.g_1 + d.g_0
    for name, state in zip(case.states, case.rib.states, strict=True):
        t = "" if state.time == "t0" else "_t"
        load = state.G * (d.g - early) + state.G_1 * early + state.Q * d.q
        w.given(f"p_{name}", load, "kN/m", f"of p_d: {cases.STATES[name]}")
        terms.append(f"p_{name}/(E2{t}·b2·h2³/12)" if state.wet else f"p_{name}/EI_ef{t}")
    formula = f"5·L⁴/384·({' + '.join(terms)})"
    if c.shrinkage or c.climate:
        t = "" if c.time == "t0" else "_t"
        formula += f" + 5·π²·L²/384·Δε·r·EA_γ{t}/EI_ef{t}"
    w.step("w_γ", formula, "mm", clause="by hand" if c.bare else _COMPARISON, again=True)


def frequency(w: Working, d: Derived, depth: float) -> None:
    """f_γ of one span with the stated weight g_v, and `depth` of its slab uncracked."""
    if not d.geometry.mesh.is_simple or d.cross or d.geometry.method == "none":
        return
    w.given("E1", d.E1, STRESS, "modulus of the concrete")
    w.given("E2", d.E2, STRESS, "modulus of the timber")
    w.given("K", d.K_ser, "kN/mm", "slip modulus K_ser")
    cases.timber_section(w, d)
    cases.slab_section(w, d, depth)
    cases.lever_arm(w, d, depth)
    _section(w, d, "initial")
    w.given("L", d.floor.L, "mm", "overall length")
    w.step("f_γ", "π/(2·L²)·√(9810·EI_ef/g_v)", "Hz", clause=_COMPARISON)
