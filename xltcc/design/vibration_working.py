"""The working of the vibration checks, in the SI units of their rules."""

from typing import TYPE_CHECKING, Any

import numpy as np

from xltcc.codes import vibration as rules
from xltcc.design.working import Working

if TYPE_CHECKING:
    from xltcc.design.vibration import Criterion, Plate


def write(w: Working, plate: "Plate", criterion: "Criterion") -> str:
    assert criterion.working is not None
    with w.in_shown_units():
        return criterion.working(w, plate, criterion)


def _one(value: Any) -> float:
    return float(np.asarray(value).item())


def _floor(w: Working, plate: "Plate") -> None:
    w.given("l_v", plate.L, "m", "longest span")
    w.given("b_v", _one(plate.strip), "m", "width of one rib or strip")
    w.given("g_v", _one(plate.rib.weight), "kN/m", "weight that moves with it")
    w.step("m", "1000·g_v/(9.81·b_v)", "kg/m²", _one(plate.m))
    w.given("f_1", _one(plate.f_1), "Hz", "first frequency, from the solver")


def _stiffnesses(w: Working, plate: "Plate") -> None:
    """Along the span, as a simple span of the same frequency or, if stiffer, deflection."""
    _floor(w, plate)
    w.given("B", plate.B, "m", "width of the floor")
    w.given("EI_b", _one(plate.EI_b), "Nm²/m", "stiffness across the span")
    w.step("EI_f", "m·(2·l_v²·f_1/π)²", "Nm²/m", _one(plate.EI_by_frequency), "EN 1995-1-1 7.5")


def _spreading_stiffness(w: Working, plate: "Plate") -> None:
    _stiffnesses(w, plate)
    w.given("w_rib", _one(plate.rib.footfalls[0].w), "mm", "1 kN on one rib, from the solver")
    w.step("EI_l", "max(EI_f, 10^6·l_v³/(48·w_rib·b_v))", "Nm²/m", _one(plate.EI_l))


def _width(w: Working, plate: "Plate", span: str) -> None:
    rule = f"0.95·{span}" if plate.draft else f"{span}/1.1"
    w.step("b_F", f"min(B, {rule}·(EI_b/EI_l)^0.25)", "m", _one(plate.spread(w[span])))


def _modal_mass(w: Working, plate: "Plate", width: str) -> None:
    length = "l_v/2"
    if (moving := _one(plate.rib.moving) / 1e3) < plate.L / 2:
        w.given("l_m", moving, "m", "length that moves in the first mode, from the solver")
        length = "l_m"
    w.step("M_mod", f"m·{length}·{width}", "kg", _one(plate.modal_mass(w[width])))


def frequency(w: Working, plate: "Plate", c: "Criterion") -> str:
    _floor(w, plate)
    w.given("f_min", c.demand, "Hz", "least frequency")
    return "f_min/f_1"


def _footfall(w: Working, plate: "Plate") -> str:
    """The formula of the deflection in the span or overhang where it is greatest."""
    rib = plate.rib
    worst = max(rib.footfalls, key=lambda one: _one(one.w / plate.carrying(one)))
    spreads = bool(np.all(rib.slab)) or plate.ribs_share
    if spreads:
        _spreading_stiffness(w, plate)
    if worst is rib.footfalls[0]:
        span, alone = "l_v", "w_rib"
    else:
        span, alone = "l_w", "w_other"
        w.given(span, worst.L / 1e3, "m", "the softest span, or twice the overhang")
    w.given(alone, _one(worst.w), "mm", "1 kN on one rib, from the solver")
    if not spreads:
        return alone
    _width(w, plate, span)
    return f"{alone}·b_v/b_F" if np.all(rib.slab) else f"{alone}·b_v/max(b_F, b_v)"


def _within(w: Working, formula: str, c: "Criterion") -> str:
    w.step("w_1kN", formula, "mm", _one(c.demand), again=True)
    w.given("a_vib", _one(c.limit), "mm", "limit under 1 kN")
    return "w_1kN/a_vib"


def stiffness(w: Working, plate: "Plate", c: "Criterion") -> str:
    return _within(w, _footfall(w, plate), c)


def stiffness_in_the_uk(w: Working, plate: "Plate", c: "Criterion") -> str:
    w.given("k_amp", rules.UK_K_AMP, "", "allowance for shear deformation")
    if np.all(plate.rib.slab) or not plate.ribs_share:
        return _within(w, f"k_amp·{_footfall(w, plate)}", c)
    _stiffnesses(w, plate)
    alone = max(_one(one.w) for one in plate.rib.footfalls)
    w.given("w_rib", alone, "mm", "1 kN on one rib, from the solver")
    formula = "min(max(0.3, 0.38 − 0.08·ln(14·EI_b/(10^6·b_v⁴)), b_v/B), 1)"
    w.step("k_dist", formula, "", _one(c.values[0]))
    return _within(w, "k_amp·k_dist·w_rib", c)


def velocity(w: Working, plate: "Plate", c: "Criterion") -> str:
    n_40, b, *_ = map(_one, c.values)
    _stiffnesses(w, plate)
    formula = "(max((40/f_1)² − 1, 0)·(B/l_v)⁴·EI_f/EI_b)^0.25"
    w.step("n_40", formula, "", n_40, "EN 1995-1-1 7.7")
    formula = "4·(0.4 + 0.6·n_40)/(m·B·l_v + 200)"
    w.step("v_imp", formula, c.unit, _one(c.demand), "EN 1995-1-1 7.6")
    w.given("b_vib", b, "", "as given" if plate.inputs.b_vib else "paired with the deflection")
    w.given("ζ", plate.inputs.zeta, "", "damping ratio")
    w.step("v_lim", "b_vib^min(f_1·ζ − 1, 0)", c.unit, _one(c.limit), "EN 1995-1-1 7.4")
    return "v_imp/v_lim"


def hamm_acceleration(w: Working, plate: "Plate", c: "Criterion") -> str:
    _spreading_stiffness(w, plate)
    _width(w, plate, "l_v")
    _modal_mass(w, plate, "b_F")
    w.given("ζ", plate.inputs.zeta, "", "damping ratio")
    w.step("a_rms", "0.4·exp(−0.4·f_1)·700/(2·ζ·M_mod)", c.unit, _one(c.demand))
    w.given("a_lim", c.limit, c.unit, f"class {plate.inputs.floor_class}")
    return "a_rms/a_lim"


def _draft(w: Working, plate: "Plate") -> None:
    _spreading_stiffness(w, plate)
    _modal_mass(w, plate, "B")
    w.given("ζ", plate.draft_zeta, "", "damping ratio")
    level = str(plate.inputs.floor_level)
    w.given("R", rules.DRAFT_LEVELS[level].R, "", f"response factor of level {level}")


def draft_velocity(w: Working, plate: "Plate", c: "Criterion") -> str:
    _draft(w, plate)
    w.given("f_w", plate.pace, "Hz", "walking pace")
    w.step("k_imp", "max(0.48·B/l_v·(EI_l/EI_b)^0.25, 1)")
    w.step("v_tot", "k_imp·0.7·42·f_w^1.43/f_1^1.3/(M_mod + 70)", c.unit)
    formula = (
        "v_tot·(0.65 − 0.01·min(f_1, 40))·(1.22 − 11·min(ζ, 0.06))·max(1.35 − 0.4·k_imp, 0.67)"
    )
    w.step("v_rms", formula, c.unit, _one(c.demand))
    w.step("v_lim", f"{rules.DRAFT_VELOCITY:g}·R", c.unit, c.limit)
    return "v_rms/v_lim"


def draft_acceleration(w: Working, plate: "Plate", c: "Criterion") -> str:
    _draft(w, plate)
    w.step("k_res", "max(0.19·B/l_v·(EI_l/EI_b)^0.25, 1)")
    w.step("a_rms", "k_res·0.4·50/(√(2)·2·ζ·M_mod)", c.unit, _one(c.demand))
    w.step("a_lim", f"{rules.DRAFT_ACCELERATION:g}·R", c.unit, c.limit)
    return "a_rms/a_lim"
