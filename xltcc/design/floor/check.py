"""The full check of a floor, as a list that a second engineer can follow."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xltcc.design import ties
from xltcc.design.checks import Check, CheckKind, governing, writer
from xltcc.design.connection import TS, ConnectionCheck
from xltcc.design.detailing import at_most
from xltcc.design.floor import strengths, working
from xltcc.design.floor.combinations import CASTING, Combination, combinations, times
from xltcc.design.floor.cracking import uncracked_depths
from xltcc.design.floor.demands import is_permanent
from xltcc.design.floor.derived import Derived, derive, members
from xltcc.design.floor.envelope import Worst, worst_cases, worst_of
from xltcc.design.floor.equilibrium import least_reaction
from xltcc.design.floor.fasteners import fastener_checks
from xltcc.design.floor.fire_checks import fire_checks
from xltcc.design.floor.geometry import Stretch
from xltcc.design.floor.hogging import Hogging, merged
from xltcc.design.floor.inputs import Floor
from xltcc.design.floor.kinds import REGISTER, FloorCheck
from xltcc.design.floor.limits import limits, remarks
from xltcc.design.floor.rows import UNITS_AND_CLAUSES, layer_name, row, stage_rows, words
from xltcc.design.floor.typed import typed_inputs
from xltcc.design.floor.vibration import response, resting
from xltcc.design.register import Checks
from xltcc.design.vibration import VibrationCheck, vibration_checks
from xltcc.mechanics.arrays import Array

# The timber strengths behind each check.
_GIVEN: dict[CheckKind, tuple[str, ...]] = {
    FloorCheck.TENSION: ("f_md", "f_t0d"),
    FloorCheck.COMPRESSION: ("f_md", "f_c0d"),
    FloorCheck.BUCKLING: ("f_md", "f_c0d"),
    FloorCheck.SHEAR: ("f_vd",),
    FloorCheck.ROLLING: ("f_vrd",),
    FloorCheck.BEARING: ("f_c90d",),
}
_OF_THE_RIB = (VibrationCheck.FREQUENCY, VibrationCheck.STIFFNESS)
_MOST_ATTEMPTS = 5  # at zones beyond which the slab does not crack


class Model(NamedTuple):
    """The floor with one set of cracked zones over its supports, analysed.

    `depth` is the uncracked depth of the slab in the spans, in each of the `combinations`.
    """

    d: Derived
    combinations: list[Combination]
    depth: Array
    found: list[Worst]

    @classmethod
    def of(cls, d: Derived) -> "Model":
        listed = combinations(d)
        depth = uncracked_depths(d, listed)
        return cls(d, listed, depth, worst_cases(d, listed, depth))

    @property
    def slab_tension(self) -> Worst | None:
        return worst_of(self.found, FloorCheck.SLAB_TENSION)


def check_floor(floor: Floor) -> Checks:
    """Every check at every time, then the rules of detailing and scope, then remarks."""
    d = derive(floor)
    return checks_of(models_of(d), on_thinner_boards(d))


def checks_of(models: list[Model], stiffer: list[Model]) -> Checks:
    """The `stiffer` models count only for the connector."""
    d, found = models[0].d, [worst for model in models for worst in model.found]
    floor = d.floor
    casting = [worst for worst in found if worst.combination.limit == CASTING]
    lasting = [worst for worst in found if worst.combination.limit != CASTING]
    lasting += [w for model in stiffer for w in model.found if w.kind is ConnectionCheck.SHEAR]
    checks = [
        *at_each_time(d, lasting),
        *lamellas(d, lasting),
        *given_strengths(d, lasting),
        *_anchorage(d, lasting),
        *equilibrium(models, lasting),
        *stage_rows(d, "casting", FloorCheck.CASTING, casting),
        *(_vibration(models) if floor.vibration else ()),
        *(fire_checks([model.d for model in models]) if floor.fire else ()),
        *limits(d),
        *fastener_checks(d, lasting),
        *_hogging(models[-1], lasting),
    ]
    checks = REGISTER.completed(d, checks)
    checks += [*remarks(d), *_cracks(models, lasting), *typed_inputs(d, checks)]
    return checks


def models_of(d: Derived) -> list[Model]:
    """The floor with the usual cracked zones and, if its loads call for them, with longer ones.

    The slab may or may not crack so far, so every check takes the worst of these models.
    """
    if not d.may_lift:
        return [Model.of(d)]
    hogging = Hogging(d)
    d = replace(d, unbraced=hogging.unbraced)
    usual = merged(d.geometry.hogging)
    models = {tuple(usual): Model.of(d)}

    def cracked_over(zones: list[Stretch]) -> Model:
        """That model, which is then the last."""
        known = models.pop(tuple(zones), None)
        models[tuple(zones)] = known or Model.of(
            replace(d, geometry=d.geometry.cracked_over(zones))
        )
        return models[tuple(zones)]

    for zones in hogging.under_the_table():
        longest = cracked_over(zones)
    for attempt in range(_MOST_ATTEMPTS if usual else 0):
        if (tension := longest.slab_tension) is None or tension.utilisation <= 1:
            break
        longest = cracked_over(hogging.reaching(longest.d.geometry.hogging, tension.x, attempt))
    return list(models.values())


def on_thinner_boards(d: Derived) -> list[Model]:
    """A stiffer connector attracts more force, so between two listed rows it must hold on both."""
    stiffer = d.connection.on_thinner_boards(members(d.floor, d.geometry.s_min))
    return [] if stiffer is None else models_of(derive(replace(d.floor, connection=stiffer)))


def at_each_time(d: Derived, found: list[Worst]) -> Iterator[Check]:
    for kind in UNITS_AND_CLAUSES:
        if kind is FloorCheck.BUCKLING:
            continue
        mine = [worst for worst in found if worst.kind is kind]
        earlier: list[Worst] = []
        for time in times(d):
            if kind is FloorCheck.GROSS_DEFLECTION and time == "t0":
                continue
            worst = worst_of(w for w in mine if w.combination.time == time)
            if worst and (worst.demand or kind is not FloorCheck.COMPRESSION):
                earlier.append(_evened(worst, earlier))
                yield row(d, earlier[-1])


def _evened(worst: Worst, earlier: list[Worst]) -> Worst:
    """A result that time does not change, such as a reaction, gets the very same digits in each
    row. The first row then governs, however the solver has rounded."""
    for other in earlier:
        if other.limit == worst.limit and math.isclose(
            other.demand, worst.demand, rel_tol=ties.TIE
        ):
            return worst._replace(demand=other.demand, utilisation=other.utilisation)
    return worst


def lamellas(d: Derived, found: list[Worst]) -> Iterator[Check]:
    for ply in range(len(d.plies)) if d.cross else ():
        for kinds in ((FloorCheck.ROLLING,), (FloorCheck.TENSION, FloorCheck.COMPRESSION)):
            if worst := worst_of((w for w in found if w.ply == ply), *kinds):
                yield row(d, worst).called(layer_name(worst))


def given_strengths(d: Derived, found: list[Worst]) -> Iterator[Check]:
    """A design strength that the user gave is for the imposed load. Permanent load has less,
    and gets a row of its own where that makes it the worse case."""
    floor, ratio = d.floor, d.basis.k_mod_G / d.basis.k_mod
    factors = {
        kind: ratio
        for kind, names in _GIVEN.items()
        if any(getattr(floor, name) is not None for name in names)
    }
    if d.connection.F_Rd is not None:
        # A notch's timber takes the whole of k_mod, and any other connection its root.
        factors[ConnectionCheck.SHEAR] = ratio if d.connection.recess else ratio**0.5
    worst = worst_of(
        w._replace(utilisation=w.utilisation / factors[w.kind], limit=w.limit * factors[w.kind])
        for w in found
        if w.kind in factors and is_permanent(w.combination)
    )
    if worst and all(w.utilisation < worst.utilisation for w in found if w.kind is worst.kind):
        check = row(d, worst).called("given strengths, permanent load")
        why = f"{worst.kind} with k_mod = {d.basis.k_mod_G:g}; {check.governs}"
        factor = factors[worst.kind]
        plain = row(d, worst._replace(limit=worst.limit / factor))
        yield replace(check, governs=why, working=writer(working.given_strength, plain, d, factor))


def _anchorage(d: Derived, found: list[Worst]) -> Iterator[Check]:
    """What holds the slab down, and what ties it across the ribs."""
    floor, basis, joint = d.floor, d.basis, members(d.floor, d.geometry.s_min)
    uplifts = []
    for worst in (w for w in found if w.kind is ConnectionCheck.SHEAR):
        k_mod = basis.k_mod_G if is_permanent(worst.combination) else basis.k_mod
        _, uplift = d.connection.checks(joint, k_mod, worst.demand, worst.combination.time)
        uplifts.append((uplift, worst, k_mod))
    uplift, worst, k_mod = ties.highest(
        uplifts, lambda one: one[0].utilisation or one[0].demand or 0
    )
    yield uplift.worked(writer(working.uplift, d, worst, words(d, worst), k_mod))
    shear = worst_of(found, FloorCheck.SLAB_SHEAR)
    plain = strengths.flange_shear(floor, d.geometry, floor.concrete, d.h1, d.f_cd, a_sf=0.0)
    if floor.A_sf is None and shear and shear.demand > plain:
        area = shear.demand * d.h1 / basis.f_yd(floor.f_yk) * 1e3
        why = f"give A_sf: bars across the ribs are needed, {np.ceil(area):.0f} mm²/m at cot θ = 1"
        yield Check.not_made(FloorCheck.TRANSVERSE, why, UNITS_AND_CLAUSES[shear.kind][1])


def equilibrium(models: list[Model], found: list[Worst]) -> Iterator[Check]:
    """The force that lifts the rib off a support: in static equilibrium, or for strength."""
    d, clause = models[0].d, "EN 1990 6.4"
    force, time, case = -np.inf, "t0", ""
    if d.may_lift:
        least, x = min(least_reaction(model.d) for model in models)
        lifting, holding = d.basis.equilibrium
        force = -least
        on_G = f"{holding.G:g} or {lifting.G:g} G"
        if lifting.G2_extra or holding.G2_extra:
            on_G += f" + {holding.G + holding.G2_extra:g} or {lifting.G + lifting.G2_extra:g} G2"
        case = f"{on_G} + {lifting.Q:g} Q; x = {x:.0f} mm"
    if (lift := worst_of(found, FloorCheck.UPLIFT)) and lift.demand > force:
        force, time, case = lift.demand, lift.combination.time, words(d, lift)
    if force > 1:
        why = f"anchor the rib for this force: {case}"
        yield Check(FloorCheck.UPLIFT, time, force, None, "kN", clause, why)
    elif d.may_lift:
        why = f"the least reaction is {-force / 1e3:.2f} kN: {case}"
        steps = writer(working.no_uplift, -force, case)
        yield Check(FloorCheck.EQUILIBRIUM, "", 0.0, 0.0, "kN", clause, why, working=steps)


def _vibration(models: list[Model]) -> list[Check]:
    by_kind: dict[CheckKind | None, list[Check]] = {}
    for d, listed, depth, _ in models:
        at_rest = resting(listed)
        rib = response(d, listed[at_rest], depth[at_rest])
        cure = "bars over the supports (A_s)" if d.geometry.hogging else ""
        uncracked = depth[at_rest].item()
        for check in vibration_checks(
            d.floor, rib, f"more {cure}" if d.floor.A_s and cure else cure
        ):
            if check.kind is VibrationCheck.FREQUENCY:
                check = check.worked(writer(working.frequency, check, d, uncracked))
            if uncracked < d.h1 and check.kind in _OF_THE_RIB:
                cracked = f"span cracked {d.h1 - uncracked:.0f} mm deep"
                check = replace(check, governs=f"{check.governs}; {cracked}")
            by_kind.setdefault(check.kind, []).append(check)
    return [governing(checks) for checks in by_kind.values()]


def _hogging(last: Model, found: list[Worst]) -> Iterator[Check]:
    """The rib's unheld lower edge, and the slab beyond the longest cracked zones."""
    d = last.d
    if buckling := worst_of(found, FloorCheck.BUCKLING):
        yield row(d, buckling)
    if tension := last.slab_tension:
        check = at_most(FloorCheck.SLAB_TENSION, "σ", tension.demand, tension.limit, "", "N/mm²")
        steps = writer(working.of_worst, tension, words(d, tension))
        yield replace(check, governs=f"{check.governs}; {words(d, tension)}", working=steps)


def _cracks(models: list[Model], found: list[Worst]) -> Iterator[Check]:
    d = models[-1].d
    if zones := merged(d.geometry.hogging):
        listed = ", ".join(f"{start:.0f} to {end:.0f}" for start, end in zones[:6])
        text = f"only the bars count from x = {listed}{', ...' * (len(zones) > 6)} mm"
        also = "; the usual, shorter zones are checked too" if len(models) > 1 else ""
        yield Check.remark(FloorCheck.REMARK, text + also).called("cracked zones")
    if d.floor.cracking:
        depths = []
        for time in times(d):
            at_time = (w for w in found if w.combination.time == time)
            if worst := worst_of(at_time, FloorCheck.CONCRETE):
                depths.append(f"{d.h1 - worst.depth:.1f} mm at {time}")
        text = f"{', '.join(depths)}, where the concrete is checked"
        yield Check.remark(FloorCheck.REMARK, text, TS).called("cracked layer")
