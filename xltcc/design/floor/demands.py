"""What each check asks of the rib at every place, and the limit that it is held to."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from xltcc.codes import en1992, en1995, ts19103
from xltcc.design.floor.combinations import CASTING, FIRE, SLS, ULS, Combination
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.effects import Effects
from xltcc.design.grids import Value
from xltcc.mechanics.arrays import Array

CONCRETE = "concrete compression"
TENSION = "timber tension and bending"
COMPRESSION = "timber compression and bending"
SHEAR = "timber shear"
ROLLING = "rolling shear"
BEARING = "timber bearing"
CONNECTOR = "connector"
SLAB_SHEAR = "slab longitudinal shear"
BARS = "reinforcement over supports"
UPLIFT = "support uplift"
DEFLECTION = "deflection"
GROSS_DEFLECTION = "deflection before precamber"

_SLIGHT = 0.05  # N/mm²: less compression than this adds nothing to the check of bending
_OF_THE_JOINT = (CONNECTOR, SLAB_SHEAR)


class Demand(NamedTuple):
    """`values` has places, then (case, combination, candidate). The places are at `x`.

    The limit at a place is `limit` times its `scale`. `parts` explain a value.
    """

    name: str
    x: Array
    values: Array
    limit: Value
    scale: Array | None = None
    parts: tuple[tuple[str, Array], ...] = ()
    ply: int | None = None


def counts(d: Derived, name: str, c: Combination) -> bool:
    """Whether a combination is one that the check `name` is made in.

    Concrete near its strength has cracked. With wide spacing, the joint is checked on the whole
    slab and all else on the softer one.
    """
    if name == CONCRETE:
        return c.cracked == d.floor.cracking and (c.axial < 1) == d.geometry.softened
    if d.geometry.softened and c.limit != CASTING:
        return (name in _OF_THE_JOINT) == (c.axial == 1)
    return True


def duration_factor(d: Derived, c: Combination) -> float:
    """This combination's k_mod over the imposed load's."""
    if c.limit == CASTING:
        return en1995.k_mod(d.floor.service_class, "short-term") / d.k_mod
    return d.k_mod_G / d.k_mod if c.limit == ULS and not c.imposed else 1.0


def demands(effects: Effects) -> Iterator[Demand]:
    limit = effects.rib.combinations[0].limit
    if limit == SLS:
        yield from _deflections(effects)
        return
    x = effects.rib.at.mesh.x
    x = np.concatenate((x[:-1], x[1:]))
    yield from _timber(effects, x)
    if limit != CASTING:
        d = effects.d
        F_Rd = np.array([[duration_factor(d, c) == 1] for c in effects.rib.combinations])
        yield Demand(CONNECTOR, x, np.abs(effects.connector), np.where(F_Rd, d.F_Rd, d.F_Rd_G))
    if limit not in (CASTING, FIRE):
        yield from _slab(effects, x)
        yield from _supports(effects)


def _strength(d: Derived, name: str, combinations: Sequence[Combination]) -> Value:
    """A strength that the user gave holds as given; check.py adds its permanent-load case."""
    if getattr(d.floor, name) is not None:
        return getattr(d, name)
    return getattr(d, name) * np.array([[duration_factor(d, c)] for c in combinations])


def _timber(effects: Effects, x: Array) -> Iterator[Demand]:
    d, rib = effects.d, effects.rib
    f_md, f_t0d, f_c0d, f_vd, f_vrd = (
        _strength(d, name, rib.combinations) for name in ("f_md", "f_t0d", "f_c0d", "f_vd", "f_vrd")
    )
    flows, slope = [*effects.flow, 0.0], effects.timber_gradient_slope()
    for i, h in enumerate(d.plies):
        axial, bending = effects.axial[i + 1] / (d.b2 * h), effects.timber_gradient * (h / 2)
        parts, ply = (("σ_N", axial), ("σ_m", bending)), i if d.cross else None
        values: Value = en1995.tension_and_bending(np.maximum(axial, 0), f_t0d, bending, f_md)
        yield Demand(TENSION, x, values, 1.0, parts=parts, ply=ply)
        if (pressed := axial < -_SLIGHT).any():
            values = en1995.compression_and_bending(axial, f_c0d, bending, f_md) * pressed
            yield Demand(COMPRESSION, x, values, 1.0, parts=parts, ply=ply)
        shear = _peak_shear(flows[i], flows[i + 1], slope * (d.b2 * h**2 / 2))
        if i == 0 and 0 in rib.at.layout.points:
            # Between connectors that are further apart than its depth, the timber is on its own.
            alone = effects.timber_gradient_slope(top_joint=False) * (d.b2 * h**2 / 2)
            apart = d.geometry.s_max > d.h2
            if np.any(apart):
                shear = np.maximum(shear, _peak_shear(0.0, flows[1], alone) * apart)
        yield Demand(SHEAR, x, shear / (d.k_cr * d.b2), f_vd, ply=ply)
        if i:
            yield Demand(ROLLING, x, np.abs(flows[i]) / d.b2, f_vrd, ply=i)


def _peak_shear(top: Value, bottom: Value, bulge: Array) -> Array:
    """The greatest shear flow in a rectangle: bottom + (top - bottom)·y + bulge·y·(1 - y).

    y runs from 0 to 1 over the depth, so the peak is at an edge if the neutral axis is outside.
    """
    rise = top - bottom
    y = np.clip(0.5 + rise / (2 * np.where(bulge == 0, np.inf, bulge)), 0, 1)
    inside: Array = np.abs(bottom + y * (rise + bulge * (1 - y)))
    return np.maximum(np.maximum(inside, np.abs(top), out=inside), np.abs(bottom), out=inside)


def _slab(effects: Effects, x: Array) -> Iterator[Demand]:
    d, floor, hogging = effects.d, effects.d.floor, effects.rib.at.hogging
    middle, gradient = effects.slab_stress
    pressure = np.maximum(np.abs(gradient) * (effects.rib.depth / 2) - middle, 0)
    if hogging is not None:
        pressure *= 1 - hogging[..., None]
    yield Demand(CONCRETE, x, pressure, d.f_cd)
    outstand = (d.b1 - d.b_0) / (2 * d.b1 * d.h1)
    yield Demand(SLAB_SHEAR, x, np.abs(effects.flow[0]) * outstand, d.v_Rd)
    if hogging is not None and floor.A_s:
        stress = np.abs(effects.axial[0]) * (hogging[..., None] / (floor.A_s * d.b1_hogging))
        yield Demand(BARS, x, stress, en1992.f_yd(floor.f_yk, floor.gamma_S))


def bearing_lengths(d: Derived) -> Array:
    """The effective length of each support."""
    fields, floor = d.geometry.mesh.fields, d.floor
    lengths = []
    for i in range(len(d.geometry.supports)):
        inner = 0 < i < len(fields) - 2
        length = floor.l_bearing_inner if inner else floor.l_bearing
        overhang = max(fields[0 if i == 0 else -1] - length / 2, 0.0)
        clear = max(float(d.geometry.mesh.spans.min()) - length, 0.0)
        lengths.append(en1995.bearing_length(length, overhang, clear, inner))
    return np.array(lengths)


def _supports(effects: Effects) -> Iterator[Demand]:
    d, R = effects.d, effects.reactions
    x = np.array(d.geometry.supports)
    stress = np.maximum(R, 0) / (bearing_lengths(d)[:, None, None, None] * d.b2)
    limit = d.k_c90 * _strength(d, "f_c90d", effects.rib.combinations)
    yield Demand(BEARING, x, stress, limit, parts=(("R", R / 1e3),))
    if (R < -1.0).any():
        yield Demand(UPLIFT, x, np.maximum(-R, 0), np.inf)


def _deflections(effects: Effects) -> Iterator[Demand]:
    """A span is held to its length, upward too; an overhang to twice its length, downward."""
    floor, mesh, w = effects.d.floor, effects.rib.at.mesh, effects.w
    field = np.append(mesh.field, mesh.field[-1])
    in_span = (field > 0) & (field < len(mesh.supports))
    length = mesh.fields[field]
    part = (mesh.x - np.append(0.0, mesh.x[mesh.supports])[field]) / length
    camber = floor.precamber * 4 * part * (1 - part) * in_span * length / mesh.spans.max()
    scale = length * np.where(in_span, 1, 2)
    later = np.array([[c.time != ts19103.TIMES[0]] for c in effects.rib.combinations])

    def size(values: Array) -> Array:
        return np.where(in_span[:, None, None, None], np.abs(values), np.maximum(values, 0))

    net = w - camber[:, None, None, None] * later if floor.precamber else w
    limit = 1 / np.where(later, floor.w_fin_limit, floor.w_inst_limit)
    yield Demand(DEFLECTION, mesh.x, size(net), limit, scale)
    if floor.precamber:
        yield Demand(GROSS_DEFLECTION, mesh.x, size(w) * later, 1 / floor.w_gross_limit, scale)
