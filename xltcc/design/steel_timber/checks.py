"""The checks of a steel-timber beam."""

from collections.abc import Iterator

from xltcc.codes import en1993, en1994
from xltcc.design.checks import Check, governing
from xltcc.design.steel_timber import bending
from xltcc.design.steel_timber.beam import LoadCase, SteelTimberBeam, greatest_slip
from xltcc.errors import InputError
from xltcc.mechanics.analysis import Analysis

_METHOD = "Syndikus 2023"
_LEFT_OUT = (
    ("slab", "its span between beams, longitudinal shear, butt joints, and concentrated loads"),
    ("supports", "web bearing, stiffeners and end connections"),
    ("vibration", "frequency and response of the floor"),
    ("fire", "resistance of the steel, the slab and the connectors"),
)


def check_beam(beam: SteelTimberBeam) -> list[Check]:
    """Every check, each for its worst load case, and what is left to the engineer."""
    return [
        *_strength(beam),
        *_joint(beam),
        *_construction(beam),
        *_service(beam),
        *_width(beam),
        *(Check.not_made(name, why) for name, why in _LEFT_OUT),
        Check.remark(
            "method",
            "a research model, not yet in a standard; confirm k_c and end_slip by tests",
            _METHOD,
        ),
    ]


def _slender(time: str) -> Check:
    why = "class 4: the section is slender, and local buckling is not calculated"
    return Check.violated("section class", why, "EN 1993-1-1 5.5", time)


def _strength(beam: SteelTimberBeam) -> Iterator[Check]:
    found = [(case, field) for case in beam.cases for field in bending.fields(beam, case)]
    case, field = max(found, key=lambda pair: round(pair[1].M_Ed / pair[1].M_Rd, 9))
    web = f", ρ = {field.rho:.2f}" if field.rho else ""
    yield Check(
        "bending", "", field.M_Ed, field.M_Rd, "kNm", _METHOD,
        f"{case.name}, x = {field.x:.0f}, N = {field.N / 1e3:.0f} kN{web}; {field.governs}",
    )  # fmt: skip
    V_Rd, clause = bending.V_Rd(beam)
    case = beam.heaviest
    yield Check(
        "vertical shear", "", case.e * beam.L / 2, V_Rd, "kN", clause, f"{case.name}, steel alone"
    )
    worst = max(field.section_class for _, field in found)
    if worst == en1993.SLENDER:
        yield _slender("")
    else:
        text = f"class {field.section_class} where bending governs, at worst class {worst}"
        elastic = "; class 3 stops at first yield in compression" if worst == 3 else ""
        yield Check.remark("section class", text + elastic, "EN 1993-1-1 5.5")


def eta_min(beam: SteelTimberBeam) -> float:
    """The least degree of connection that EN 1994-1-1 6.6.1.2 asks of a concrete slab."""
    shape, L = beam.section.shape, beam.L / 1e3
    ratio = shape.b_f2 * shape.t_f2 / (shape.b_f * shape.t_f)
    equal = max(1 - 355 / beam.f_y * (0.75 - 0.03 * min(L, 25)), 0.4)
    unequal = max(1 - 355 / beam.f_y * (0.30 - 0.015 * min(L, 20)), 0.4)
    return 1.0 if ratio > 3 else equal + (unequal - equal) * max(ratio - 1, 0) / 2


def _slab_tension(beam: SteelTimberBeam, found: Analysis) -> float:
    """The greatest tension at the slab's underside. It peaks on the outer side of a row."""
    section = beam.section
    stress = section.E1 * section.h1 / 2 * found.response.curvature
    return max(float((stress - found.response.N[0] / (section.b1 * section.h1)).max()), 0.0)


def _compatibility(beam: SteelTimberBeam, case: LoadCase, most: float) -> tuple[Check, Check, bool]:
    """Slip and slab tension under the design load, and whether the layers are still elastic."""
    section, found = beam.section, beam.non_linear(case.e - case.locked, case.duration)
    where = f"{case.name}, non-linear connectors"
    slip = Check("connector slip", "", greatest_slip(found), most, "mm", "", where)
    tension = _slab_tension(beam, found)
    slab = Check("timber tension", "", tension, section.f_td * case.duration, "N/mm²", "", where)
    elastic = (
        beam.steel_stress((found, 1.0), locked=case.locked) <= section.f_yd
        and abs(found.peak("sigma_top").value) <= section.f_cd * case.duration
    )
    return slip, slab, elastic


def _joint(beam: SteelTimberBeam) -> Iterator[Check]:
    """The bending check assumes that the connectors' force is mobilised and that they last."""
    most = beam.design_curve.slip[-1]
    try:
        found = [_compatibility(beam, case, most) for case in beam.cases]
    except InputError as error:  # the connectors cannot carry the load
        yield Check.violated("connector slip", str(error))
        return
    slips, tensions, elastic = zip(*found, strict=True)
    yield governing(slips)
    yield governing(tensions)
    eta, least = min(beam.rows.N_c / beam.section.composite().full.N, 1.0), eta_min(beam)
    name, clause = "degree of connection", "after EN 1994-1-1 6.6.1.2"
    if all(elastic):
        yield Check.remark(name, f"η = {eta:.3f}; no minimum, as the beam stays elastic")
    elif eta >= least:
        yield Check.remark(name, f"η = {eta:.3f}; a beam that yields needs {least:.2f}", clause)
    else:
        why = f"η = {eta:.3f}; a beam that yields needs {least:.2f} to limit the slip"
        yield Check(name, "", least, eta, "", clause, why)


def _construction(beam: SteelTimberBeam) -> Iterator[Check]:
    if beam.propped:
        yield Check.not_made("construction", "the props, and the steel between them")
        return
    M_Rd, chi, section_class = bending.bare_steel(beam)
    e = beam.gamma_G * beam.g_1 + beam.gamma_Q * beam.q_c * beam.spacing
    yield Check(
        "unpropped bending", "erection", beam.moment(e), M_Rd, "kNm", "EN 1993-1-1 6.3.2.2",
        f"steel alone, class {section_class}, χ_LT = {chi:.2f}",
    )  # fmt: skip
    V_Rd, clause = bending.V_Rd(beam)
    yield Check("unpropped shear", "erection", e * beam.L / 2, V_Rd, "kN", clause, "steel alone")
    if section_class == en1993.SLENDER:
        yield _slender("erection")


def _service(beam: SteelTimberBeam) -> Iterator[Check]:
    initial, crept = beam.elastic(), beam.elastic(final=True)
    first, final = beam.deflections(initial.peak("w").value, crept.peak("w").value)
    for time, w, ratio, text in (
        ("t0", first, beam.w_inst_limit, "characteristic load"),
        ("final", abs(final), beam.w_fin_limit, "with creep, less precamber"),
    ):
        yield Check("deflection", time, w, beam.L / ratio, "mm", f"L/{ratio:g}", text)
    lasting = beam.g_k - beam.g_locked + beam.psi_2 * beam.q_k
    stress = beam.steel_stress(
        (crept, lasting), (initial, (1 - beam.psi_2) * beam.q_k), locked=beam.g_locked
    )
    why = "the deflections hold only without yielding"
    yield Check("steel stress in service", "final", stress, beam.f_y, "N/mm²", "", why)


def _width(beam: SteelTimberBeam) -> Iterator[Check]:
    b1, most = beam.section.b1, en1994.rib_width(beam.L, beam.spacing)
    if b1 > most * (1 + 1e-9):
        why = "b1 is more than the spacing or L/4"
        yield Check("effective width", "", b1, most, "mm", "EN 1994-1-1 5.4.1.2", why)
