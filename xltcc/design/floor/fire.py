"""The rib in a standard fire from below, by the reduced cross-section method of EN 1995-1-2."""

from dataclasses import replace

import numpy as np

from xltcc.codes import en1995_1_2 as rules
from xltcc.design.connection import Dowel, Notch
from xltcc.design.floor.derived import TIMBER_STRENGTHS, Derived
from xltcc.design.grids import Value, each

_THINNEST = 3.0  # mm: what is left of a lamella counts from this depth


def lost_depth(d: Derived) -> Value:
    """d_ef on each exposed face. Ribs char on three sides, and slabs on one."""
    floor = d.floor
    if floor.layup is not None:
        return rules.layered_d_ef(floor.layup.layers[::-1], floor.fire, floor.fall_off)

    def depth(timber: Value, slab: bool) -> float:
        # Boards that are only nailed or dowelled let the fire in between them.
        closed = slab and timber.kind != "solid"
        return rules.d_ef(rules.BETA_0 if closed else rules.beta_n(timber.kind), floor.fire)

    return each(depth, d.timber, d.b2 >= d.rib_spacing)


def burnt(d: Derived) -> tuple[Derived, Value]:
    """What is left, with its strengths in fire, and whether the timber has burnt through.

    Timber that has burnt through is given a token size, so that a grid can still be calculated.
    """
    floor, lost = d.floor, lost_depth(d)
    b2 = d.b2 - 2 * lost * (d.b2 < d.rib_spacing)
    plies, cross, left = list(d.plies), list(d.cross), lost
    while cross and plies[-1] - left < _THINNEST:
        left = max(left - plies.pop() - cross.pop(), 0.0)
    plies[-1] = plies[-1] - left
    through = (b2 <= 0) | (plies[-1] <= 0)
    plies[-1] = np.maximum(plies[-1], 0.01)
    strengths = {
        name: each(
            lambda wood, f_k=f_k: rules.design_strength(getattr(wood, f_k), wood.kind),
            d.timber,
        )
        for name, f_k in TIMBER_STRENGTHS.items()
    }
    reduced = replace(
        d,
        b2=np.maximum(b2, 0.01),
        h2=d.h2 - lost,
        plies=tuple(plies),
        cross=tuple(cross),
        K_u=floor.K_fi or d.K_u * (_notch_left(d, b2)),
        F_Rd=floor.F_Rd_fi or np.inf,
        **strengths,
    )
    return reduced, through


def _notch_left(d: Derived, b2: Value) -> Value:
    """The share of a notch's width that is left."""
    notch = d.floor.connection
    return np.clip(b2 / notch.b_N, 1e-6, 1.0) if isinstance(notch, Notch) else 1.0


def connector_cover(d: Derived) -> float | None:
    """The least timber between the connector and an exposed face, if the inputs tell."""
    floor, connection = d.floor, d.floor.connection
    if floor.cover_fi is not None:
        return floor.cover_fi
    if isinstance(connection, Notch):
        return float(d.h2 - connection.h_N)
    if not isinstance(connection, Dowel):
        return None
    below = d.h2 - connection.l_timber
    row = max(d.b_0, 4 * connection.d * (connection.n - 1)) + connection.d
    return float(below if d.b2 >= d.rib_spacing else min(below, (d.b2 - row) / 2))
