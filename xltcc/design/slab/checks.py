"""The checks of the slab between the ribs, to EN 1992-1-1."""

from collections.abc import Iterator

from xltcc.codes import en1992
from xltcc.design import national
from xltcc.design.checks import Check, CheckKind, writer
from xltcc.design.detailing import at_least, at_most
from xltcc.design.register import LimitState, Register, Remark
from xltcc.design.slab import working
from xltcc.design.slab.strip import Slab, patch_moments
from xltcc.design.typed_inputs import (
    typed_remarks,
    unused_factors,
)

_EC2 = "EN 1992-1-1"
_SHEAR = 0.625  # of the load on a bay: the most at a rib, for any number of bays


class SlabCheck(CheckKind):
    SAGGING = "bending in a bay"
    HOGGING = "bending over a rib"
    ALONG = "bending along the ribs"
    SHEAR = "shear at a rib"
    POINT_SHEAR = "shear under the point load"
    PUNCHING = "punching"
    CRACK = "crack width"
    RESTRAINT = "restraint cracking"
    MINIMUM = "minimum reinforcement"
    SPACING = "bar spacing"
    COVER = "cover"
    DEFLECTION = "deflection"
    FIRE = "fire"


def _is_slender(slab: Slab) -> bool:
    """Whether deflection needs a calculation: the span is over 26 times the effective depth in an
    end bay, or 20 times in a single one. From memory, for lightly stressed concrete."""
    return slab.rib_spacing / slab.depth > (26 if slab.bays > 1 else 20)


_FLOOR = "it belongs to the floor's check"
REGISTER = Register(
    "slab between the ribs",
    (
        LimitState(
            "Bending", (SlabCheck.SAGGING, SlabCheck.HOGGING, SlabCheck.ALONG),
            "In a bay, over a rib and along the ribs, under the uniform or the point load.",
        ),
        LimitState("Shear", (SlabCheck.SHEAR,), "At a rib, under the uniform load, without links."),
        LimitState("Punching", (SlabCheck.PUNCHING,), "Under the point load."),
        LimitState("Crack control", (SlabCheck.CRACK,), "The width of the bending cracks."),
        LimitState(
            "Detailing and durability", (SlabCheck.MINIMUM, SlabCheck.SPACING, SlabCheck.COVER),
            "Least area and widest spacing of the bars. Cover is NOT CHECKED without `c_nom`.",
        ),
        LimitState.left_out(
            "Moisture and shrinkage", SlabCheck.RESTRAINT, "from shrinkage of the slab",
            clause=f"{_EC2} 7.3.2",
        ),
        LimitState.left_out(
            "Shear beside a point load", SlabCheck.POINT_SHEAR,
            "one-way shear with the load beside a rib or a free edge", clause=f"{_EC2} 6.2.2",
            applies=lambda slab: slab.basis.Q_point > 0, unless="there is no point load",
        ),
        LimitState.left_out(
            "Deflection", SlabCheck.DEFLECTION, "the bays are slender: calculate it",
            clause=f"{_EC2} 7.4", applies=_is_slender,
            unless="a bay is at most 26 times the bars' depth, or 20 if it is the only one",
        ),
        LimitState.left_out(
            "Fire", SlabCheck.FIRE, "the slab's depth and the bars' distance from its underside",
            clause="EN 1992-1-2",
        ),
        LimitState.never("Longitudinal shear", _FLOOR),
        LimitState.never("Vibration", _FLOOR),
        LimitState.never("Supports", "the ribs are its supports, and belong to the floor's check"),
        LimitState.never("Construction", "the formwork carries the wet slab"),
        LimitState.never("Static equilibrium", "the slab is taken to have no overhang"),
        LimitState.never("Lateral buckling", "a slab does not buckle sideways"),
        LimitState.never("Rolling shear", "the slab is of concrete"),
    ),
)  # fmt: skip


def check_slab(slab: Slab) -> list[Check]:
    """Every check of the slab between the ribs, and what is left to the engineer."""
    checks = [*_bending(slab), *_shear(slab), *_service(slab)]
    if slab.concrete.remark:
        checks.append(Check.remark(Remark.CONCRETE, slab.concrete.remark))
    unused = unused_factors(slab, slab.g_2)
    unused += slab.given("patch", "k_Q") if not slab.basis.Q_point else []
    unused += slab.given("psi_2") if slab.crack_load != "quasi-permanent" else []
    checks += typed_remarks(unused, slab.given("k_Q"))
    of_slab = [*national.of_concrete([slab.concrete], tension=False), "gamma_S", "w_max"]
    checks += national.annex_remarks(slab.basis, national.of_loads(slab.basis), of_slab)
    return REGISTER.completed(slab, checks)


def _design_point_load(slab: Slab) -> float:
    return max(c.Q for c in slab.basis.ultimate) * slab.basis.Q_point


def _bending(slab: Slab) -> Iterator[Check]:
    for kind, sagging in ((SlabCheck.SAGGING, True), (SlabCheck.HOGGING, False)):
        M_Ed, case = slab.moment(sagging)
        check = Check(kind, "", M_Ed, slab.main_bending(sagging).M_Rd, "kNm/m", f"{_EC2} 6.1", case)
        yield check.worked(writer(working.bending, slab, sagging))
    along = _design_point_load(slab) * patch_moments(slab.rib_spacing, slab.patch)[1]
    M_Rd = slab.bending(slab.depth - slab.bar).M_Rd
    check = Check(SlabCheck.ALONG, "", along, M_Rd, "kNm/m", f"{_EC2} 6.1", "point load")
    yield check.worked(writer(working.along_the_ribs, slab, along))


def _shear(slab: Slab) -> Iterator[Check]:
    worst = max(slab.basis.ultimate, key=lambda c: c.on(slab.g, slab.g_2, slab.q))
    V_Ed = _SHEAR * worst.on(slab.g, slab.g_2, slab.q) * slab.rib_spacing
    d = min(slab.depth, slab.h1 - slab.depth) if slab.bays > 1 else slab.depth
    yield Check(
        SlabCheck.SHEAR, "", V_Ed, slab.v_Rdc(d) * d, "kN/m", f"{_EC2} 6.2.2", "uniform load"
    ).worked(writer(working.shear, slab, worst, _SHEAR, V_Ed, d))
    V_Rd, perimeter = slab.punching()
    F_Ed = _design_point_load(slab)
    check = Check(SlabCheck.PUNCHING, "", F_Ed, V_Rd, "kN", f"{_EC2} 6.4", perimeter)
    yield check.worked(writer(working.punching, slab, F_Ed))


def _service(slab: Slab) -> Iterator[Check]:
    crack, f_yk = slab.crack(), slab.reinforcement.f_yk
    d = max(slab.depth, slab.h1 - slab.depth) if slab.bays > 1 else slab.depth
    least = en1992.minimum_reinforcement(slab.concrete.f_ctm, f_yk, d)
    widest = en1992.maximum_bar_spacing(slab.h1, slab.basis.Q_point > 0)
    rule = "min(2·h1, 250) under a point load" if slab.basis.Q_point else "min(3·h1, 400)"
    case = f"{crack.where}, {slab.crack_load} load"
    check = Check(SlabCheck.CRACK, "", crack.w_k, slab.w_max, "mm", f"{_EC2} 7.3.4", case)
    yield check.worked(writer(working.crack_width, slab))
    check = Check(SlabCheck.MINIMUM, "", least, slab.a_s, "mm²/m", f"{_EC2} 9.3.1.1")
    yield check.worked(writer(working.minimum, slab, d, least))
    yield at_most(SlabCheck.SPACING, "pitch", slab.pitch, widest, f"{_EC2} 9.3.1.1", rule=rule)
    if slab.c_nom:
        yield at_least(SlabCheck.COVER, "cover", slab.cover, slab.c_nom, f"{_EC2} 4.4.1")
    else:
        why = f"it is {slab.cover:.4g} mm; give c_nom"
        yield Check.not_made(SlabCheck.COVER, why, f"{_EC2} 4.4.1")
