"""The combinations of actions, and the states of the rib that each is the sum of."""

from itertools import product
from typing import NamedTuple

import numpy as np

from xltcc.codes import en1990, ts19103
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.inputs import TS_ROUTE
from xltcc.mechanics.loads import Strain

ULS, SLS, CASTING, FIRE = "strength", "deflection", "casting", "fire"


class Combination(NamedTuple):
    """Partial factors on each action. `imposed` is "q", "Q" (the point load) or "" for neither.

    `extra` takes the variable loads of the table as well. `cracked` lets the slab's underside
    crack; the uncracked slab is checked too, since it can pass more shrinkage to the timber.
    `relaxed` lets creep pass some of an unpropped timber's load to the composite section. `axial`
    is the share of the slab's axial stiffness that is counted.
    """

    limit: str
    time: str
    imposed: str
    G: float
    Q: float
    rule: str = ""
    shrinkage: float = 0.0
    climate: float = 0.0
    extra: bool = False
    cracked: bool = False
    relaxed: bool = False
    axial: float = 1.0


class State(NamedTuple):
    """Loads that act on the moduli of `time`. A `wet` slab has no stiffness.

    The factors are on the permanent loads that come after casting, on the self-weight, on the
    imposed load, and on the strains.
    """

    time: str
    wet: bool
    G: float
    G_1: float
    Q: float
    shrinkage: float = 0.0
    climate: float = 0.0


def times(d: Derived) -> tuple[str, ...]:
    return ts19103.TIMES if d.floor.route == TS_ROUTE else ("t0", "final")


def combinations(d: Derived) -> list[Combination]:
    """Every combination at normal temperature."""
    floor = d.floor
    rules = en1990.ultimate(floor.combination, d.psi_0, floor.gamma_G, floor.gamma_Q, floor.xi)
    leading = ("q", "Q") if d.Q_point else ("q",)
    # Permanent load can relieve: in the next span, against an upward load, or against shrinkage.
    relieves = not d.geometry.mesh.is_simple or any(
        load.value < 0 for load in (*floor.permanent, *floor.variable)
    )
    loadings = [(ULS, "", floor.gamma_G, 0.0, rules[0].name), (SLS, "", 1.0, 0.0, "")]
    loadings.append((ULS, "", en1990.GAMMA_G_INF, 0.0, rules[0].name))
    for imposed in leading:
        loadings += [(ULS, imposed, rule.G, rule.Q, rule.name) for rule in rules]
        loadings.append((SLS, imposed, 1.0, 1.0, ""))
        if relieves:
            loadings.append((ULS, imposed, en1990.GAMMA_G_INF, floor.gamma_Q, rules[-1].name))
    found = []
    for (limit, imposed, G, Q, rule), time in product(loadings, times(d)):
        for shrinkage, climate in _strains(d, limit, time):
            idle = limit == ULS and not imposed and floor.gamma_G > G  # unless it relieves
            if not idle or relieves or shrinkage or climate:
                found.append(Combination(limit, time, imposed, G, Q, rule, shrinkage, climate))
    found = variants(d, found)
    if not floor.propped:
        found.append(Combination(CASTING, "t0", "q", floor.gamma_G, floor.gamma_Q, "6.10"))
    return found


def fire_combinations(d: Derived) -> list[Combination]:
    """The accidental combination, on the stiffnesses of t0."""
    psi = d.psi_2 if d.floor.psi_fi is None else d.floor.psi_fi
    leading = ("q", "Q") if d.Q_point else ("q",)
    return variants(d, [Combination(FIRE, "t0", imposed, 1.0, psi, "6.11b") for imposed in leading])


def _strains(d: Derived, limit: str, time: str) -> list[tuple[float, float]]:
    """The factors on shrinkage and on moisture and temperature: without, with, and the extremes."""
    floor = d.floor
    gamma_SH, gamma_T = (floor.gamma_SH, floor.gamma_T) if limit == ULS else (1.0, 1.0)
    typed = any(isinstance(load, Strain) for load in floor.permanent)
    shrinkage = gamma_SH if typed or (time != "t0" and np.any(d.eps_cs)) else 0.0
    found = [(0.0, 0.0), (shrinkage, 0.0)]
    if np.any(d.eps_climate):
        found += product((0.0, shrinkage), (gamma_T, -gamma_T))
    return list(dict.fromkeys(found))


def variants(d: Derived, found: list[Combination]) -> list[Combination]:
    floor = d.floor
    if floor.variable:
        found += [c._replace(extra=True) for c in found if c.imposed]
    if not floor.propped:
        found += [c._replace(relaxed=True) for c in found if c.time != "t0"]
    if d.geometry.softened:
        soft = [c._replace(axial=ts19103.WIDE_SPACING_EA1) for c in found]
        found = soft + [c for c in found if c.limit != SLS]
    if floor.cracking:
        found += [c._replace(cracked=True) for c in found]
    return found


def states(d: Derived, c: Combination) -> list[State]:
    """Quasi-permanent loads and strains act on crept moduli, and the rest on those of t0."""
    if c.limit == CASTING:
        return [State("t0", True, 0.0, c.G, c.Q)]
    own = 1.0 if d.floor.propped or c.limit == FIRE else 0.0
    if c.time == "t0":
        found = [State("t0", False, c.G, own * c.G, c.Q, c.shrinkage, c.climate)]
        return found if own else [*found, State("t0", True, 0.0, c.G, 0.0)]
    # As the timber creeps against the hardened slab, it keeps E2(t)/E2 of the stress from casting.
    shed = 1 - ts19103.E2_effective(c.time, 1.0, d.k_def) if c.relaxed else 0.0
    lasting = min(d.psi_2, c.Q)
    found = [
        State(c.time, False, 1.0, own + shed, lasting, c.shrinkage, c.climate),
        State("t0", False, c.G - 1, own * (c.G - 1), c.Q - lasting),
    ]
    wet = State(c.time if c.relaxed else "t0", True, 0.0, c.G - shed, 0.0)
    return found if own else [*found, wet]
