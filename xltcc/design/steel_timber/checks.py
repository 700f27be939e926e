"""The checks of a steel-timber beam."""

from collections.abc import Iterator, Sequence
from operator import attrgetter

from xltcc.codes import en1993
from xltcc.design.basis import DeflectionPart
from xltcc.design.checks import Check, writer
from xltcc.design.register import Checks, Remark
from xltcc.design.steel_timber import service, service_working, working
from xltcc.design.steel_timber.beam import SteelTimberBeam
from xltcc.design.steel_timber.bending import bare_steel
from xltcc.design.steel_timber.kinds import REGISTER, SLAB_LEFT
from xltcc.design.steel_timber.kinds import SteelTimberCheck as Kind
from xltcc.design.steel_timber.loads import Loads
from xltcc.design.steel_timber.service import Service
from xltcc.design.steel_timber.strength import METHOD, slender, strength_checks
from xltcc.design.steel_timber.typed import typed_inputs
from xltcc.design.vibration import vibration_checks
from xltcc.mechanics import simple_span

_BUCKLING = "EN 1993-1-1 6.3.2.2"
_RESEARCH = "a research model, not yet in a standard; confirm k_c and end_slip by tests"


def check_steel_timber(beam: SteelTimberBeam) -> Checks:
    """Every check of a steel-timber beam, each for its worst load case, and what is left to the
    engineer. A beam that cannot carry its load fails; it is not an error."""
    loads = Loads(beam)
    strength, strain = strength_checks(loads)
    states = [service.in_service(beam, *pair) for pair in loads.in_service()]
    rows = [*strength, *construction(beam), *_service(beam, states), *_width(loads), *strain]
    if beam.precamber:
        rows.append(_deflection(beam, states, "gross"))
    rows += _deflection_parts(loads)
    if loads.lifts:
        rows += _upward_loads(loads)
    if beam.vibration:
        rows += vibration_checks(beam, service.vibrating(loads))
    checks = REGISTER.completed(beam, [*rows, Check.not_made(Kind.SLAB, SLAB_LEFT)])
    checks.append(Check.remark(Remark.METHOD, _RESEARCH, METHOD))
    checks += typed_inputs(loads, rows, any(state.at_capacity for state in states))
    return checks


check_beam = check_steel_timber  # its released name


def construction(beam: SteelTimberBeam) -> Iterator[Check]:
    if beam.propped:
        yield Check.not_made(Kind.CONSTRUCTION, "the props, and the steel between them")
        return
    M_Rd, chi, section_class = bare_steel(beam)
    factors = beam.basis.construction
    e = factors.G * beam.g_1 + factors.Q * beam.q_c * beam.spacing
    M_Ed, V_Ed = e * beam.L**2 / 8, e * beam.L / 2
    yield Check(
        Kind.UNPROPPED_BENDING, "erection", M_Ed, M_Rd, "kNm", _BUCKLING,
        f"steel alone, class {section_class}, χ_LT = {chi:.2f}",
        working=writer(working.unpropped_bending, beam, e, M_Ed, M_Rd),
    )  # fmt: skip
    V_Rd, clause = beam.V_Rd
    check = Check(Kind.UNPROPPED_SHEAR, "erection", V_Ed, V_Rd, "kN", clause, "steel alone")
    yield check.worked(writer(working.unpropped_shear, beam, e, V_Ed))
    if section_class == en1993.SLENDER:
        yield slender("erection")


def _deflection(beam: SteelTimberBeam, states: Sequence[Service], which: str) -> Check:
    kind, time, words = {
        "first": (Kind.DEFLECTION, "t0", ""),
        "net": (Kind.DEFLECTION, "final", "; with creep, less precamber"),
        "gross": (Kind.GROSS_DEFLECTION, "final", "; with creep"),
    }[which]
    worst = max(states, key=lambda state: abs(getattr(state, which)))
    ratio = beam.basis.deflection_limit(time, before_precamber=which == "gross")
    w = abs(getattr(worst, which))
    check = Check(kind, time, w, beam.L / ratio, "mm", f"L/{ratio:g}", worst.case.name + words)
    return check.worked(writer(service_working.deflection, beam, worst, which, ratio))


def _deflection_parts(loads: Loads) -> Iterator[Check]:
    beam, limits = loads.beam, loads.basis.part_limits
    found = [
        (whole, service.deflection_parts(beam, whole, lasting, loads.at_rest()))
        for whole, lasting in (loads.in_service() if limits else ())
    ]
    for part, ratio in limits.items():
        case, parts = max(found, key=lambda pair: abs(pair[1][part]))
        w, words = abs(parts[part]), f"part of: {case.name}"
        time = "t0" if part is DeflectionPart.IMPOSED else "final"
        check = Check(part, time, w, beam.L / ratio, "mm", f"L/{ratio:.4g}", words)
        yield check.worked(writer(service_working.deflection_part, beam, case, w, ratio))


def _service(beam: SteelTimberBeam, states: Sequence[Service]) -> Iterator[Check]:
    if beam.basis.deflection_limit("t0"):
        yield _deflection(beam, states, "first")
    yield _deflection(beam, states, "net")
    stress = max(map(attrgetter("stress"), states))
    why = "the deflections hold only without yielding"
    steps = writer(service_working.steel_stress, beam, stress)
    yield Check(Kind.SERVICE_STRESS, "final", stress, beam.f_y, "N/mm²", "", why, working=steps)


def _width(loads: Loads) -> Iterator[Check]:
    """A given b1 stands, but what shear lag would make of it is put beside it."""
    beam = loads.beam
    b1, b_ef = beam.section.b1, beam.b_ef
    if b1 > beam.spacing * (1 + 1e-9):
        why = f"b1 is more than the spacing; shear lag leaves {b_ef:.0f} mm"
        steps = writer(working.width, beam)
        yield Check(Kind.WIDTH, "", b1, beam.spacing, "mm", "", why, working=steps)
    elif round(b1) > round(b_ef):
        w = max(service.first_deflection(beam, case, b_ef / b1) for case, _ in loads.in_service())
        yield Check.not_made(
            Kind.WIDTH,
            f"b1 is wider than the {b_ef:.0f} mm that shear lag leaves, which would raise the "
            f"deflection at t0 to {w:.1f} mm. Justify b1, or leave it blank",
        )


def _upward_loads(loads: Loads) -> Iterator[Check]:
    beam, basis = loads.beam, loads.basis
    cases = loads.ultimate()
    M_Ed, name = max((-float(case.moment(beam.L, loads.x).min()), case.name) for case in cases)
    if M_Ed > 1.0:  # Nmm: more than rounding at a support
        M_Rd, chi, section_class = bare_steel(beam, hogging=True)
        words = f"{name}; steel alone, unrestrained, class {section_class}, χ_LT = {chi:.2f}"
        blocking = section_class == en1993.SLENDER
        steps = writer(working.hogging, beam, name, M_Ed, M_Rd)
        yield Check(Kind.HOGGING, "", M_Ed, M_Rd, "kNm", _BUCKLING, words, blocking, working=steps)
    cases.append(loads.lifting(*basis.equilibrium))
    lift = -min(min(simple_span.reactions(case.loads, beam.L)) for case in cases)
    if lift > 0:
        why = f"anchor the beam for {lift / 1e3:.1f} kN"
        yield Check.not_made(Kind.UPLIFT, why, "EN 1990 6.4.2")
