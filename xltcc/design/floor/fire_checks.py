"""The rows of a floor's check in fire."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from xltcc.design.checks import Check, writer
from xltcc.design.connection import ConnectionCheck, Rod
from xltcc.design.floor import fire, fire_working
from xltcc.design.floor.combinations import fire_combinations
from xltcc.design.floor.cracking import uncracked_depths
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.envelope import Worst, worst_cases, worst_of
from xltcc.design.floor.fasteners import reversal_in_fire
from xltcc.design.floor.kinds import FloorCheck
from xltcc.design.floor.rows import OF_THE_TIMBER, row, stage_rows

_METHOD = "EN 1995-1-2 4.2.2"


def fire_checks(models: Sequence[Derived]) -> Iterator[Check]:
    """`models` are one floor with each of its sets of cracked zones."""
    d = models[0]
    floor, lost = d.floor, float(fire.lost_depth(d))
    reduced, through = fire.burnt(d)
    after = f"d_ef = {lost:.1f} mm after {floor.fire:g} min"
    clause = "Svenskt Trä, CLT handbook" if d.cross else _METHOD
    if through:
        why = f"the timber burns through: {after}"
        yield Check.violated(FloorCheck.FIRE_SECTION, why, clause, "t0")
        return
    left = f"{after} leaves {reduced.b2:.1f} × {reduced.h2:.1f} mm"
    if d.cross:
        left += f"; d_0 = {fire.d_0(d):.1f} mm"
    yield Check.remark(FloorCheck.FIRE_SECTION, left + fire.charring_remark(d), clause)
    hot = fire.hot_connection(d, reduced)
    if hot is None:
        bare = fire.unconnected(reduced)
        yield from _timber(bare, _alone(bare), "the timber alone; ")
        yield from _cover(d, lost)
        yield Check.not_made(FloorCheck.FIRE_CONNECTOR, _not_counted(d), time="t0")
        return
    found: list[Worst] = []
    for model in models:
        for K in {hot.softest, hot.stiffest}:
            connected = replace(fire.burnt(model)[0], K_u=K, F_Rd=hot.F_Rd)
            listed = fire_combinations(connected)
            found += worst_cases(connected, listed, uncracked_depths(connected, listed))
    yield from _timber(reduced, found, f"K_fi = {hot.softest / 1e3:.3g} kN/mm; ")
    yield from _cover(d, lost)
    yield _connector(d, reduced, hot, found)
    yield from reversal_in_fire(d, hot.F_Rd, found)


def _alone(bare: Derived) -> list[Worst]:
    listed = fire_combinations(bare, bare=True)
    return worst_cases(bare, listed, uncracked_depths(bare, listed))


def _timber(reduced: Derived, found: list[Worst], model: str) -> Iterator[Check]:
    for check in stage_rows(reduced, "fire", FloorCheck.FIRE_TIMBER, found):
        yield replace(check, clause=_METHOD, governs=model + check.governs)
    if (worst := worst_of(found, FloorCheck.BUCKLING)) and worst.demand:
        check = row(reduced, worst).called(FloorCheck.FIRE_BUCKLING)
        yield replace(check, governs=model + check.governs)


def _cover(d: Derived, lost: float) -> Iterator[Check]:
    cover = fire.connector_cover(d)
    if cover is not None and d.floor.K_fi != 0:
        why = f"{cover - lost:.1f} mm of sound timber remain around the connector"
        if cover < (d.floor.cover_fi or 0):
            why += f"; the section has room for only {cover:g} mm of cover_fi"
        if cover < lost:
            why = "the fire reaches the connector; K_fi = 0 checks the timber without it"
        steps = writer(fire_working.cover_in_fire, d, cover)
        yield Check(FloorCheck.FIRE_COVER, "t0", lost, cover, "mm", _METHOD, why, working=steps)


def _connector(d: Derived, reduced: Derived, hot: fire.HotConnection, found: list[Worst]) -> Check:
    worst = worst_of(found, ConnectionCheck.SHEAR)
    assert worst is not None
    check = row(reduced, worst).called(FloorCheck.FIRE_CONNECTOR)
    words = f"{hot.why}; {check.governs}"
    if worst.utilisation > 1:
        alone = _alone(fire.unconnected(reduced))
        ratio = max(w.utilisation for w in alone if w.kind in (*OF_THE_TIMBER, FloorCheck.BUCKLING))
        words += f"; without it (K_fi = 0) the timber is at {ratio:.2f}"
    steps = writer(fire_working.connector_in_fire, check, d, hot)
    return replace(check, clause=hot.clause, governs=words, working=steps)


def _not_counted(d: Derived) -> str:
    floor = d.floor
    if floor.K_fi == 0 or floor.method == "none":
        return "it is not counted, as asked"
    if fire.may_count_connection(d):
        return "too little timber is left around it, so it is not counted"
    screw = "" if isinstance(d.connection, Rod) else ", or cover_fi if it is a screw"
    return (
        "its resistance in fire is not known, so it is not counted: give F_Rd_fi and K_fi from "
        f"its approval{screw}"
    )
