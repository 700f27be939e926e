"""The full check of a floor, as a list that a second engineer can follow."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from xltcc.codes import en1992
from xltcc.design.checks import Check
from xltcc.design.connection import TS
from xltcc.design.floor import demands as named
from xltcc.design.floor.combinations import (
    CASTING,
    SLS,
    ULS,
    combinations,
    fire_combinations,
    times,
)
from xltcc.design.floor.cracking import uncracked_depths
from xltcc.design.floor.derived import Derived, derive, flange_shear, members
from xltcc.design.floor.envelope import Worst, worst_cases
from xltcc.design.floor.fire import burnt, connector_cover, lost_depth
from xltcc.design.floor.inputs import Floor
from xltcc.design.floor.limits import limits, remarks
from xltcc.design.floor.vibration import resting, vibration, vibration_checks

_STRESS = "N/mm²"
_ROWS = {
    named.CONCRETE: (_STRESS, "EN 1992-1-1 3.1.6"),
    named.TENSION: ("", "EN 1995-1-1 6.2.3"),
    named.COMPRESSION: ("", "EN 1995-1-1 6.2.4"),
    named.SHEAR: (_STRESS, "EN 1995-1-1 6.1.7"),
    named.ROLLING: (_STRESS, "EN 1995-1-1 6.1.7"),
    named.BEARING: (_STRESS, "EN 1995-1-1 6.1.5"),
    named.CONNECTOR: ("kN", TS),
    named.SLAB_SHEAR: (_STRESS, "EN 1992-1-1 6.2.4"),
    named.BARS: (_STRESS, TS),
    named.DEFLECTION: ("mm", "EN 1995-1-1 7.2"),
    named.GROSS_DEFLECTION: ("mm", "EN 1995-1-1 7.2"),
}
_TIMBER = (named.TENSION, named.COMPRESSION, named.SHEAR, named.ROLLING)
_FIRE = "EN 1995-1-2 4.2.2"
# The timber strengths behind each check.
_GIVEN = {
    named.TENSION: ("f_md", "f_t0d"),
    named.COMPRESSION: ("f_md", "f_c0d"),
    named.SHEAR: ("f_vd",),
    named.ROLLING: ("f_vrd",),
    named.BEARING: ("f_c90d",),
}


def check_floor(floor: Floor) -> list[Check]:
    """Every check at every time, then the rules of detailing and scope, then remarks."""
    d = derive(floor)
    listed = combinations(d)
    depth = uncracked_depths(d, listed)
    found = worst_cases(d, listed, depth)
    lasting = [worst for worst in found if worst.combination.limit != CASTING]
    checks = []
    for name in _ROWS:
        for time in times(d)[name == named.GROSS_DEFLECTION :]:
            worst = _worst(w for w in lasting if (w.name, w.combination.time) == (name, time))
            if worst and (worst.demand or name != named.COMPRESSION):
                checks.append(_row(d, worst))
    checks += _lamellas(d, lasting)
    checks += _given_strengths(d, lasting)
    checks += _anchorage(d, lasting)
    checks += _stage(d, "casting", (w for w in found if w.combination.limit == CASTING))
    if floor.vibration:
        at_rest = resting(listed)
        checks += vibration_checks(d, vibration(d, listed[at_rest], depth[at_rest]))
    if floor.fire:
        checks += _fire(d)
    return checks + limits(d) + remarks(d) + _cracked_layer(d, lasting)


def _worst(found: Iterable[Worst]) -> Worst | None:
    return max(found, key=lambda worst: (worst.utilisation, worst.demand), default=None)


def _row(d: Derived, worst: Worst, name: str = "") -> Check:
    unit, clause = _ROWS[worst.name]
    time = worst.combination.time
    return Check(
        name or worst.name, time, worst.demand, worst.limit, unit, clause, _words(d, worst)
    )


def _words(d: Derived, worst: Worst) -> str:
    """The combination, load case and place of a result."""
    c = worst.combination

    def term(factor: float, symbol: str) -> str:
        return symbol if factor == 1 else f"{factor:.3g} {symbol}"

    terms = [term(c.G, "G" if c.imposed else "G (permanent load alone)")]
    if c.imposed:
        symbol = "q_c" if c.limit == CASTING else "q" if c.imposed == "q" else "point load"
        terms.append(term(c.Q, symbol) + worst.case + " and the variable loads" * c.extra)
    if c.shrinkage:
        terms.append(term(c.shrinkage, "shrinkage"))
    if c.climate:
        terms.append(term(abs(c.climate), "swelling" if c.climate > 0 else "drying"))
    words = [" + ".join(terms), f"x = {worst.x:.0f} mm"]
    if c.limit != SLS and d.floor.combination != "6.10":
        words[0] = f"{c.rule}: {words[0]}"
    if worst.ply is not None:
        words.append(
            f"{'cross layer' if worst.name == named.ROLLING else 'lamella'} {_number(worst)}"
        )
    if worst.depth < d.h1:
        words.append(f"span cracked {d.h1 - worst.depth:.0f} mm deep")
    if c.relaxed:
        words.append("casting stress relaxed by creep")
    if worst.parts:
        words.append(", ".join(f"{name} = {value + 0:.2f}" for name, value in worst.parts))
    return "; ".join(words)


def _number(worst: Worst) -> int:
    """The layer's place in the lay-up, from 1 at the top."""
    return 2 * (worst.ply or 0) + (worst.name != named.ROLLING)


def _cracked_layer(d: Derived, found: list[Worst]) -> list[Check]:
    if not d.floor.cracking:
        return []
    depths = []
    for time in times(d):
        worst = _worst(w for w in found if (w.name, w.combination.time) == (named.CONCRETE, time))
        if worst:
            depths.append(f"{d.h1 - worst.depth:.1f} mm at {time}")
    return [
        Check.remark("cracked layer", f"{', '.join(depths)}, where the concrete is checked", TS)
    ]


def _lamellas(d: Derived, found: list[Worst]) -> Iterator[Check]:
    for ply in range(len(d.plies)) if d.cross else ():
        for names in ((named.ROLLING,), (named.TENSION, named.COMPRESSION)):
            if worst := _worst(w for w in found if w.ply == ply and w.name in names):
                what = "cross layer" if worst.name == named.ROLLING else "lamella"
                yield _row(d, worst, f"{what} {_number(worst)}")


def _given_strengths(d: Derived, found: list[Worst]) -> Iterator[Check]:
    """A design strength that the user gave is for the imposed load. Permanent load has less,
    and gets a row of its own where that makes it the worse case."""
    floor, ratio = d.floor, d.k_mod_G / d.k_mod
    factors = {
        name: ratio
        for name, strengths in _GIVEN.items()
        if any(getattr(floor, strength) is not None for strength in strengths)
    }
    if floor.connection.F_Rd is not None:
        factors[named.CONNECTOR] = ratio**0.5
    worst = _worst(
        w._replace(utilisation=w.utilisation / factors[w.name], limit=w.limit * factors[w.name])
        for w in found
        if w.name in factors and w.combination.limit == ULS and not w.combination.imposed
    )
    if worst and all(w.utilisation < worst.utilisation for w in found if w.name == worst.name):
        row = _row(d, worst, "given strengths, permanent load")
        yield replace(row, governs=f"{worst.name} with k_mod = {d.k_mod_G:g}; {row.governs}")


def _anchorage(d: Derived, found: list[Worst]) -> Iterator[Check]:
    """What holds the slab down, ties it across the ribs, and holds the rib on its supports."""
    floor, joint = d.floor, members(d.floor, d.geometry.s_min)
    uplifts = [
        floor.connection.checks(
            joint, d.k_mod if w.combination.imposed else d.k_mod_G, w.demand, w.combination.time
        )[1]
        for w in found
        if w.name == named.CONNECTOR
    ]
    yield max(uplifts, key=lambda check: check.utilisation or check.demand or 0.0)
    shear = _worst(w for w in found if w.name == named.SLAB_SHEAR)
    plain, _ = flange_shear(replace(floor, A_sf=0.0), floor.concrete, d.h1, d.f_cd)
    if floor.A_sf is None and shear and shear.demand > plain:
        area = shear.demand * d.h1 / en1992.f_yd(floor.f_yk, floor.gamma_S) * 1e3
        why = f"give A_sf: bars across the ribs are needed, {np.ceil(area):.0f} mm²/m at cot θ = 1"
        yield Check.not_made("transverse reinforcement", why, _ROWS[named.SLAB_SHEAR][1])
    if (lift := _worst(w for w in found if w.name == named.UPLIFT)) and lift.demand > 1:
        why = f"anchor the rib for this force: {_words(d, lift)}"
        yield Check(
            named.UPLIFT, lift.combination.time, lift.demand, None, "kN", "EN 1990 6.4", why
        )


def _stage(d: Derived, stage: str, found: Iterable[Worst], clause: str = "") -> Iterator[Check]:
    found = list(found)
    for name in _TIMBER:
        worst = _worst(w for w in found if w.name == name)
        if worst and worst.demand:
            row = _row(d, worst, f"{stage}: {name}")
            yield replace(row, clause=clause or row.clause)


def _fire(d: Derived) -> Iterator[Check]:
    floor, lost = d.floor, float(lost_depth(d))
    reduced, through = burnt(d)
    after = f"d_ef = {lost:.1f} mm after {floor.fire:g} min"
    if through:
        yield Check.violated("fire: section", f"the timber burns through: {after}", _FIRE, "t0")
        return
    yield Check.remark(
        "fire: section", f"{after} leaves {reduced.b2:.1f} × {reduced.h2:.1f} mm", _FIRE
    )
    listed = fire_combinations(reduced)
    found = worst_cases(reduced, listed, uncracked_depths(reduced, listed))
    yield from _stage(reduced, "fire", found, _FIRE)
    cover = connector_cover(d)
    why = (
        "give cover_fi, the least timber between the connector and an exposed face"
        if cover is None
        else f"{cover - lost:.1f} mm of sound timber remain around the connector"
    )
    yield Check("fire: connector cover", "t0", lost, cover, "mm", _FIRE, why)
    force = _worst(w for w in found if w.name == named.CONNECTOR)
    assert force is not None
    row = _row(reduced, force, "fire: connector")
    if floor.F_Rd_fi is None:
        row = replace(row, limit=None, governs="no rule is known: give F_Rd_fi from its approval")
    yield row
    if floor.K_fi is None:
        yield Check.not_made("fire: connector stiffness", _timber_alone(reduced), time="t0")
    why = "heat in the slab, insulation, integrity and the supports"
    yield Check.not_made("fire: slab and supports", why, "EN 1992-1-2", "t0")


def _timber_alone(reduced: Derived) -> str:
    """How much the fire result leans on the connection."""
    loose = replace(reduced, K_u=reduced.K_u * 1e-9)
    listed = [c for c in fire_combinations(loose) if c.cracked == loose.floor.cracking]
    found = worst_cases(loose, listed, uncracked_depths(loose, listed))
    alone = max(w.utilisation for w in found if w.name in _TIMBER)
    return (
        "no rule is known, so K_u is used: give K_fi from its approval. "
        f"With no connection the timber's utilisation would be {alone:.2f}"
    )
