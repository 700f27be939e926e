"""What a floor asks of fasteners and products: their end distance, their lean and its reversal."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from xltcc.design import ties
from xltcc.design.checks import Check, writer
from xltcc.design.connection import ConnectionCheck, Dowel
from xltcc.design.detailing import at_least
from xltcc.design.floor import fire_working, working
from xltcc.design.floor.demands import is_permanent
from xltcc.design.floor.derived import Derived, members
from xltcc.design.floor.envelope import Worst, worst_of
from xltcc.design.floor.kinds import FloorCheck
from xltcc.design.floor.lean import turning_points
from xltcc.design.floor.rows import words

_DERIVED = "derived"
_MOST_SHOWN = 8


def fastener_checks(d: Derived, found: list[Worst]) -> Iterator[Check]:
    """`found` are the worst cases at normal temperature."""
    connection, joint = d.connection, members(d.floor, d.geometry.s_min)
    if connection.end_distance is not None:
        yield _end_distance(d, connection.end_distance).called("end distance")
    if not connection.one_way:
        return
    rows = []
    for worst in (w for w in found if w.kind is ConnectionCheck.REVERSAL):
        k_mod = d.basis.k_mod_G if is_permanent(worst.combination) else d.basis.k_mod
        rows.append(_row(d, worst, connection.reversed_resistance(joint, k_mod)))
    yield ties.highest(rows, lambda check: check.utilisation or 0.0)
    yield Check.remark(ConnectionCheck.LEAN, _lean(d))


def reversal_in_fire(d: Derived, F_Rd_fi: float, found: list[Worst]) -> Iterator[Check]:
    """The fire takes the same share of the resistance in both directions."""
    if worst := worst_of(found, ConnectionCheck.REVERSAL):
        joint, k_mod = members(d.floor, d.geometry.s_min), d.basis.k_mod
        share = d.connection.reversed_resistance(joint, k_mod) / d.F_Rd
        check = _row(d, worst, share * F_Rd_fi)
        check = check.worked(writer(fire_working.reversal_in_fire, check, d, F_Rd_fi))
        yield replace(check, name=f"fire: {check.name}", kind=FloorCheck.FIRE_CONNECTOR)


def _row(d: Derived, worst: Worst, limit: float) -> Check:
    cure = "; crossed screws work both ways" if worst.demand > limit else ""
    why, time = words(d, worst) + cure, worst.combination.time
    check = Check(ConnectionCheck.REVERSAL, time, worst.demand, limit, "kN", _DERIVED, why)
    return check.worked(writer(working.of_worst, worst, words(d, worst)))


def _end_distance(d: Derived, least: float) -> Check:
    """A dowel's is often more than half its spacing, which is only our default for its place. So
    until the engineer has placed the first dowel, a shortfall is left to be detailed."""
    floor, kind, found = d.floor, ConnectionCheck.DETAILING, _to_the_end(d)
    placed = floor.connectors or (floor.x_1 is not None and not floor.zones)
    if found < least and not placed and isinstance(d.connection, Dowel):
        why = f"keep {least:g} mm from the timber's end to the first fastener"
        return Check.not_made(kind, f"{why}; half a spacing leaves {found:.0f} mm", "geometry")
    return at_least(kind, "end to connector", found, least, "geometry")


def _to_the_end(d: Derived) -> float:
    """From the outer connectors to the timber's ends, which lie at least beyond the bearings."""
    floor, x, supports = d.floor, d.geometry.positions, d.geometry.supports
    beyond = floor.l_bearing / 2 + floor.end_distance
    start, end = min(0.0, supports[0] - beyond), max(floor.L, supports[-1] + beyond)
    return round(float(min(x[0] - start, end - x[-1])), 6)


def _lean(d: Derived) -> str:
    edges = [0.0, *turning_points(d.geometry), d.floor.L]
    stretches = [
        f"{'left' if i % 2 else 'right'} from x = {start:.0f} to {end:.0f}"
        for i, (start, end) in enumerate(pairwise(edges))
        if end > start
    ]
    listed = ", ".join(stretches[:_MOST_SHOWN]) + ", ..." * (len(stretches) > _MOST_SHOWN)
    return f"each head leans towards a support, so that the screw is pulled: {listed} mm"
