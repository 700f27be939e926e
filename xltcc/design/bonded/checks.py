"""The design checks of a glued beam, at each time that CEN/TS 19103 asks for."""

import math
from collections.abc import Callable, Iterable, Iterator

from xltcc.codes import en1992, en1994, en1995, ts19103
from xltcc.design.basis import DeflectionPart
from xltcc.design.bonded import buckling, working
from xltcc.design.bonded.beam import BondedBeam
from xltcc.design.bonded.cases import (
    GluedCase,
    Restraint,
    Stage,
    part_cases,
    service_cases,
    ultimate_cases,
)
from xltcc.design.bonded.cross_layers import has_too_many_layers, stage_of
from xltcc.design.bonded.kinds import REGISTER, BondedCheck
from xltcc.design.bonded.layup import STRIP
from xltcc.design.bonded.typed import typed_inputs
from xltcc.design.bonded.vibration import vibration_rows
from xltcc.design.checks import FAIL, Check, CheckKind, governing, writer
from xltcc.design.register import Checks, Remark
from xltcc.design.working import STRESS

_FLANGE = "EN 1992-1-1 6.2.4"
_FIRST, _BETWEEN, _FINAL = ts19103.TIMES
_ORDER = list(BondedCheck)


def check_bonded(beam: BondedBeam) -> Checks:
    """Each check at each time, for its worst layer and load case; then what was not checked."""
    stages = {time: stage_of(beam, time) for time in ts19103.TIMES}
    cases = ultimate_cases(beam)

    def at_each_time(*rules: Callable[[Stage, GluedCase], Iterator[Check]]) -> list[Check]:
        return _worst(
            check for stage in stages.values() for case in cases for rule in rules
            for check in rule(stage, case)
        )  # fmt: skip

    rows = [
        *at_each_time(_normal_stress, _timber_shear, _bond),
        *([_deflection(stages[_FIRST])] if beam.basis.deflection_limit(_FIRST) else ()),
        _deflection(stages[_FINAL]),
        *_scope(beam),
        _deflection(stages[_BETWEEN]),
        *at_each_time(_rolling_shear),
        *at_each_time(_slab_shear),
        *_worst(check for case in cases for check in _buckling(beam, case)),
        *_worst(check for case in cases for check in _bearing(beam, case)),
        *(vibration_rows(beam) if beam.vibration else ()),
        *_deflection_parts(stages),
        *_transverse_bars(beam, stages.values(), cases),
    ]
    checks = REGISTER.completed(beam, rows)
    checks += [*typed_inputs(beam, checks), *_remarks(beam)]
    return checks


def _worst(checks: Iterable[Check]) -> list[Check]:
    """The governing check of each kind at each time."""
    found: dict[tuple[CheckKind | None, str], list[Check]] = {}
    for check in checks:
        found.setdefault((check.kind, check.time), []).append(check)
    return [governing(found[key]) for kind in _ORDER for key in found if key[0] is kind]


def _normal_stress(stage: Stage, case: GluedCase) -> Iterator[Check]:
    """Midspan and the supports bound the stresses, which are linear in the moment."""
    beam, annex = stage.beam, stage.beam.basis.annex
    restraints = stage.restraints(annex.gamma_SH, annex.gamma_T)
    for i, ply in enumerate(beam.plies):
        if ply.is_across:  # what little it carries along the beam, the other layers can take over
            continue
        for where, (top, bottom) in (("midspan", stage.sigma(case, i)), ("ends", (0.0, 0.0))):
            for restraint in restraints:
                held_top, held_bottom = restraint.stresses[i]
                governs = f"layer {i + 1}, {case.name}, {where}{restraint.words}"
                for kind, demand, limit, unit, clause in _against_strength(
                    beam, i, top + held_top, bottom + held_bottom, case.k_mod
                ):
                    steps = writer(
                        working.normal_stress, kind, stage, case, i, restraint, where == "midspan",
                        governs,
                    )  # fmt: skip
                    yield Check(
                        kind, stage.time, max(demand, 0.0), limit, unit, clause, governs,
                        working=steps,
                    )  # fmt: skip


def _against_strength(
    beam: BondedBeam, i: int, top: float, bottom: float, k_mod: float
) -> Iterator[tuple[BondedCheck, float, float | None, str, str]]:
    """Kind, demand, limit, unit and clause for the edge stresses of layer `i`."""
    if i in beam.concretes:
        f_cd, f_ctd = beam.basis.f_cd(beam.concretes[i]), beam.basis.f_ctd(beam.concretes[i])
        yield BondedCheck.CONCRETE, -min(top, bottom), f_cd, STRESS, "EN 1992-1-1 3.1.6"
        yield BondedCheck.CRACKING, max(top, bottom), f_ctd, STRESS, "uncracked section"
    elif i in beam.timbers:
        f, axial, bending = beam.strengths(i, k_mod), (top + bottom) / 2, (bottom - top) / 2
        share = en1995.tension_and_bending(max(axial, 0.0), f.f_t0d, bending, f.f_md)
        yield BondedCheck.TENSION, share, 1.0, "", "EN 1995-1-1 6.2.3"
        if axial < 0:
            share = en1995.compression_and_bending(axial, f.f_c0d, bending, f.f_md)
            yield BondedCheck.COMPRESSION, share, 1.0, "", "EN 1995-1-1 6.2.4"
    else:
        yield BondedCheck.STRIP, max(abs(top), abs(bottom)), beam.plies[i].f_d, STRESS, ""


def _timber_shear(stage: Stage, case: GluedCase) -> Iterator[Check]:
    """The peak over the depth, or the shear along a thin flange beside its glue."""
    beam = stage.beam
    for i, wood in beam.timbers.items():
        if not beam.plies[i].is_across:
            in_flange = _flange_stress(stage, case, i)
            tau = max(stage.peak_shear(case, i), in_flange) / beam.basis.k_cr(wood)
            yield Check(
                BondedCheck.SHEAR, stage.time, tau, beam.strengths(i, case.k_mod).f_vd, STRESS,
                "EN 1995-1-1 6.1.7", f"layer {i + 1}, {case.name}",
                working=writer(working.shear, stage, case, i, tau, in_flange),
            )  # fmt: skip


def _rolling_shear(stage: Stage, case: GluedCase) -> Iterator[Check]:
    for i, ply in enumerate(stage.beam.plies):
        if ply.rolls:
            yield Check(
                BondedCheck.ROLLING, stage.time, stage.peak_shear(case, i),
                stage.beam.strengths(i, case.k_mod).f_vrd, STRESS, "f_rk from memory",
                f"layer {i + 1}, {case.name}",
                working=writer(working.rolling_shear, stage, case, i),
            )  # fmt: skip


def _bond(stage: Stage, case: GluedCase) -> Iterator[Check]:
    """The joint resists k_mod·f_bk/γ_b, and no more than the timber on either side of it."""
    beam, section = stage.beam, stage.initial
    for i, ply in enumerate(beam.plies[:-1]):
        sides = {j: beam.strengths(j, case.k_mod) for j in (i, i + 1) if j in beam.timbers}
        limits = [f.f_vrd if beam.plies[j].rolls else f.f_vd for j, f in sides.items()]
        if ply.f_bk is not None:
            limits.append(case.k_mod * ply.f_bk / beam.gamma_b)
        elif len(sides) < 2:
            why = f"give f_bk, from tests or an approval, for the joint below layer {i + 1}"
            yield Check.violated(BondedCheck.BOND, why, time=stage.time)
            continue
        tau = stage.flow(case, i, section.faces[i + 1]) / section.bond_area(i)
        yield Check(
            BondedCheck.BOND, stage.time, tau, min(limits), STRESS, "Frohnmüller et al. 2021",
            f"below layer {i + 1}, {case.name}",
            working=writer(working.bond, stage, case, i, tau, min(limits)),
        )  # fmt: skip


def _flange_stress(stage: Stage, case: GluedCase, i: int) -> float:
    """v_Ed = Δflow·(b − b_0)/(2·b·h): one outstand's share of the flow that layer `i` takes up.

    b_0 is the glued width, beside which the planes of shear lie.
    """
    ply, b_0 = stage.beam.plies[i], stage.beam.glued_width(i)
    above, below = (stage.flow(case, i, z) for z in stage.initial.faces[i : i + 2])
    return abs(below - above) * (ply.b - b_0) / (2 * ply.b * ply.h)


def _flange_resistance(beam: BondedBeam, i: int, a_sf: float) -> float:
    """v_Rd with `a_sf` mm²/mm across the beam. Below the neutral axis, the flange is in tension."""
    basis, concrete, section = beam.basis, beam.concretes[i], beam.layup.section
    return en1992.flange_shear_resistance(
        beam.plies[i].h, a_sf, basis.f_yd(beam.f_yk), concrete.f_ck, basis.f_cd(concrete),
        basis.f_ctd(concrete), concrete.rho, tension=section.centre(i) > section.z_0,
    )[0]  # fmt: skip


def _slab_shear(stage: Stage, case: GluedCase) -> Iterator[Check]:
    beam = stage.beam
    for i in beam.flanges:
        # Without A_sf, as many bars as it takes: then the struts govern.
        v_Rd = _flange_resistance(beam, i, beam.plies[i].h if beam.A_sf is None else beam.A_sf)
        v_Ed, governs = _flange_stress(stage, case, i), f"layer {i + 1}, {case.name}"
        yield Check(
            BondedCheck.SLAB_SHEAR, stage.time, v_Ed, v_Rd, STRESS, _FLANGE, governs,
            working=writer(working.slab_shear, stage, case, i, v_Ed, v_Rd),
        )  # fmt: skip


def _transverse_bars(
    beam: BondedBeam, stages: Iterable[Stage], cases: list[GluedCase]
) -> Iterator[Check]:
    for i in beam.flanges if beam.A_sf is None else ():
        v_Ed = max(_flange_stress(stage, case, i) for stage in stages for case in cases)
        if v_Ed > _flange_resistance(beam, i, a_sf=0.0):
            area = math.ceil(v_Ed * beam.plies[i].h / beam.basis.f_yd(beam.f_yk) * 1e3)
            why = f"give A_sf: longitudinal shear in layer {i + 1} needs {area} mm²/m at cot θ = 1"
            yield Check.not_made(BondedCheck.TRANSVERSE, why, _FLANGE)


def _buckling(beam: BondedBeam, case: GluedCase) -> Iterator[Check]:
    """σ_m ≤ k_crit·f_md, with σ_m the greater edge stress of each layer on the initial section."""
    for i in beam.timbers if buckling.can_buckle(beam) else ():
        if not beam.plies[i].is_across:
            k_crit, l_ef = buckling.k_crit(beam, i), buckling.effective_length(beam)
            sigma = case.M(beam.L) * buckling.edge_stress(beam, i)
            yield Check(
                BondedCheck.BUCKLING, _FIRST, sigma,
                k_crit * beam.strengths(i, case.k_mod).f_md, STRESS,
                "EN 1995-1-1 6.3.3",
                f"layer {i + 1}, {case.name}; k_crit = {k_crit:.3f} over {l_ef:.0f} mm",
                working=writer(working.lateral_buckling, beam, case, i, sigma),
            )  # fmt: skip


def _bearing(beam: BondedBeam, case: GluedCase) -> Iterator[Check]:
    """R/(b·l_ef) ≤ k_c90·f_c90d. Every timber layer passes the reaction on, each over its width."""
    last = max(beam.timbers, default=-1)
    if beam.l_bearing is None or last < max(beam.concretes, default=0):
        return
    clear = max(beam.L - beam.l_bearing, 0.0)
    length = en1995.bearing_length(beam.l_bearing, 0.0, clear)
    for i, wood in beam.timbers.items():
        if beam.plies[i].b <= beam.plies[last].b:
            k_c90 = en1995.k_c90(wood.kind, beam.l_bearing, clear, beam.layup.timber_depth(i))
            sigma = case.V(beam.L) / (beam.plies[i].b * length)
            yield Check(
                BondedCheck.BEARING, _FIRST, sigma,
                k_c90 * beam.strengths(i, case.k_mod).f_c90d, STRESS, "EN 1995-1-1 6.1.5",
                f"layer {i + 1}, {case.name}",
                working=writer(working.bearing, beam, case, i, sigma, length, k_c90),
            )  # fmt: skip


def _deflection(stage: Stage) -> Check:
    ratio = stage.beam.basis.deflection_limit(stage.time)
    cases = service_cases(stage.beam)
    return _greatest_deflection(BondedCheck.DEFLECTION, ratio, stage, cases, stage.restraints())


def _deflection_parts(stages: dict[str, Stage]) -> Iterator[Check]:
    beam = stages[_FIRST].beam
    for part, ratio in beam.basis.part_limits.items():
        imposed = part is DeflectionPart.IMPOSED
        for stage in (stages[time] for time in ((_FIRST,) if imposed else (_BETWEEN, _FINAL))):
            restraints = stage.restraints()[:1] if imposed else stage.restraints()
            yield _greatest_deflection(part, ratio, stage, part_cases(beam, part), restraints)


def _greatest_deflection(
    kind: CheckKind, ratio: float, stage: Stage, cases: list[GluedCase], restraints: list[Restraint]
) -> Check:
    """Up or down, against L/`ratio`."""
    return governing(
        Check(
            kind, stage.time, abs(stage.w(case, restraint)), stage.beam.L / ratio, "mm",
            f"L/{ratio:.4g}", f"{case.name}{restraint.words}; with shear deformation",
            working=writer(working.deflection, stage, case, restraint, ratio),
        )
        for restraint in restraints
        for case in cases
    )  # fmt: skip


def _scope(beam: BondedBeam) -> Iterator[Check]:
    if beam.service_class == 3:
        yield Check.violated(BondedCheck.SCOPE, "the joint must be kept in service class 1 or 2")
    if has_too_many_layers(beam):
        why = "with cross layers, at most 15 layers may run along the span: merge like neighbours"
        yield Check.violated(BondedCheck.SCOPE, why)
    for i, ply in enumerate(beam.plies):
        if ply.s_bond and ts19103.is_wide_spacing(ply.s_bond, beam.L):
            why = f"the stripes below layer {i + 1} are over 5 % of the span apart: it is not rigid"
            yield Check.violated(BondedCheck.SCOPE, why)
    if (width := _effective_width(beam)).verdict == FAIL:
        yield width


def _effective_width(beam: BondedBeam) -> Check:
    """Beyond the web, L/8 on each side; but 0.1·L in all of timber, which is soft in shear."""
    web = min((ply.b for ply in beam.plies if ply.material != STRIP), default=beam.plies[0].b)
    most = en1994.rib_width(beam.L, beam.loaded_width, min(web, beam.loaded_width))
    limits = [(ply.b, most, "EN 1994-1-1 5.4.1.2") for ply in beam.plies]
    limits += [(beam.plies[i].b, web + 0.1 * beam.L, "as for plywood") for i in beam.timbers]
    why = "a layer is wider than the loaded width, or than shear lag allows"
    return governing(
        Check(BondedCheck.WIDTH, "", b, round(limit, 6), "mm", clause, why).worked(
            writer(working.width, b, limit)
        )
        for b, limit, clause in limits
    )


def _remarks(beam: BondedBeam) -> Iterator[Check]:
    of_concrete = [
        text
        for i, concrete in beam.concretes.items()
        for text in (concrete.remark, *ts19103.psi_remarks(beam.ageing[i].phi, beam.timber_creep))
    ]
    yield from (Check.remark(Remark.CONCRETE, text) for text in dict.fromkeys(of_concrete) if text)
    yield Check.remark(
        Remark.METHOD, "glued joints are not in a standard: the bond needs an approval"
    )
    swells = beam.swelling.eps_swelling or beam.swelling.eps_drying
    if swells and any(ply.is_across for ply in beam.plies):
        text = "cross layers swell more than is assumed here: allow for it in delta_mc"
        yield Check.remark(Remark.METHOD, text)
    if beam.point_share != 1 and beam.Q_k:
        spread = beam.loaded_width / beam.point_share
        text = f"the point load spreads over {spread:.0f} mm of the slab's width"
        yield Check.remark(Remark.METHOD, text)
