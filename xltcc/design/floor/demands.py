"""What each check asks of the rib at every place, and the limit that it is held to.

Each check is a formula in a few effects, such as σ_N and σ_m. `Effects.mixes` gives those effects
with the table's variable loads switched on wherever they raise one of the sums in `directions`.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from xltcc.codes import en1995, ts19103
from xltcc.design.basis import DeflectionPart
from xltcc.design.checks import CheckKind
from xltcc.design.connection import ConnectionCheck
from xltcc.design.floor.combinations import CASTING, FIRE, SLS, ULS, Combination
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.effects import Effects
from xltcc.design.floor.kinds import FloorCheck
from xltcc.design.floor.lean import pulling_sign
from xltcc.design.grids import Value, each
from xltcc.mechanics.arrays import Array

SLIGHT = 0.05  # N/mm²: less compression than this adds nothing to the check of bending
_STUB = 0.1  # of the span beside it: a shorter overhang only follows that span's slope
_OF_THE_JOINT = (ConnectionCheck.SHEAR, FloorCheck.SLAB_SHEAR)
_SIGNS = (1.0, -1.0)
_EITHER_WAY = [(sign,) for sign in _SIGNS]


class Demand(NamedTuple):
    """`values` has places, then (case, combination, candidate). The places are at `x`.

    The limit at a place is `limit` times its `scale`. `parts` explain a value. `present` says which
    of the table's variable loads act, with those loads in place of the cases. `terms` are more of
    what a value is made of, for its working.
    """

    kind: CheckKind
    x: Array
    values: Array
    limit: Value
    present: Array | None
    scale: Array | None = None
    parts: tuple[tuple[str, Array], ...] = ()
    ply: int | None = None
    terms: tuple[tuple[str, Array], ...] = ()


def counts(d: Derived, kind: CheckKind, c: Combination) -> bool:
    """Whether a combination is one that the check `kind` is made in.

    Concrete near its strength has cracked, but where the rib hogs the underside is whole. With
    wide spacing, the joint is checked on the whole slab and all else on the softer one.
    """
    if (c.part or isinstance(kind, DeflectionPart)) and kind is not c.part:
        return False
    if kind is FloorCheck.DEFLECTION and not d.basis.deflection_limit(c.time):
        return False
    if kind is FloorCheck.SLAB_TENSION:
        return not c.cracked
    if kind is FloorCheck.CONCRETE:
        return c.cracked == d.floor.cracking and (c.axial < 1) == d.geometry.softened
    if d.geometry.softened and c.limit != CASTING and not c.bare:
        return (kind in _OF_THE_JOINT) == (c.axial == 1)
    return True


def is_permanent(c: Combination) -> bool:
    """Whether a combination for strength has the lower k_mod of permanent load."""
    return c.limit == ULS and not c.imposed


def duration_factor(d: Derived, c: Combination) -> float:
    """This combination's k_mod over the imposed load's."""
    basis = d.basis
    if c.limit == CASTING:
        return basis.k_mod_construction / basis.k_mod
    return basis.k_mod_G / basis.k_mod if is_permanent(c) else 1.0


def demands(effects: Effects, only: CheckKind | None = None) -> Iterator[Demand]:
    """Every demand of the limit state that the combinations of `effects` belong to.

    With `only`, those that take other work than that kind are left out.
    """

    def wanted(*kinds: CheckKind) -> bool:
        return only is None or only in kinds

    first = effects.rib.combinations[0]
    nodes = effects.rib.at.mesh.x
    x = np.concatenate((nodes[:-1], nodes[1:]))  # the two ends of each segment
    if first.limit == SLS:
        yield from _deflections(effects)
        if effects.d.unbraced and not first.bare and wanted(FloorCheck.SLAB_TENSION):
            yield from _slab_tension(effects, x)
        return
    for ply in range(len(effects.d.plies)):
        if wanted(FloorCheck.TENSION, FloorCheck.COMPRESSION, FloorCheck.BUCKLING):
            yield from _timber_stress(effects, x, ply)
        if wanted(FloorCheck.SHEAR, FloorCheck.ROLLING):
            yield from _timber_shear(effects, x, ply)
    if first.limit != CASTING and not first.bare and wanted(*ConnectionCheck):
        yield from _connectors(effects, x)
    if first.limit not in (CASTING, FIRE):
        if not first.bare and wanted(FloorCheck.CONCRETE, FloorCheck.SLAB_SHEAR, FloorCheck.BARS):
            yield from _concrete(effects, x)
        if wanted(FloorCheck.BEARING, FloorCheck.UPLIFT):
            yield from _supports(effects)


def strength_in(d: Derived, name: str, c: Combination) -> float:
    """The timber's design strength `name` in one combination."""
    return float(np.asarray(_strength(d, name, [c])).item())


def _strength(d: Derived, name: str, combinations: Sequence[Combination]) -> Value:
    """A strength that the user gave holds as given; check.py adds its permanent-load case."""
    if getattr(d.floor, name) is not None:
        return getattr(d, name)
    return getattr(d, name) * np.array([[duration_factor(d, c)] for c in combinations])


def _timber_stress(effects: Effects, x: Array, i: int) -> Iterator[Demand]:
    """Ply `i` under its axial stress σ_N and its bending stress σ_m, which is positive sagging."""
    d, rib, h = effects.d, effects.rib, effects.d.plies[i]
    f_md, f_t0d, f_c0d = (_strength(d, f, rib.combinations) for f in ("f_md", "f_t0d", "f_c0d"))
    ply = i if d.cross else None

    def stresses(e: Effects) -> tuple[Array, Array]:
        return e.axial[i + 1] / (d.b2 * h), e.timber_gradient * (h / 2)

    # σ_N counts in tension only. Compression is squared, so its weight grows with the stress.
    weights = (1 / f_t0d, 0.0, -0.3 / f_c0d, -1.2 / f_c0d)
    directions = [(on_N, sign / f_md) for on_N, sign in product(weights, _SIGNS)]
    for (axial, bending), present in effects.mixes(stresses, directions):
        parts = (("σ_N", axial), ("σ_m", bending))
        values: Value = en1995.tension_and_bending(np.maximum(axial, 0), f_t0d, bending, f_md)
        yield Demand(FloorCheck.TENSION, x, values, 1.0, present, parts=parts, ply=ply)
        if (pressed := axial < -SLIGHT).any():
            values = en1995.compression_and_bending(axial, f_c0d, bending, f_md) * pressed
            yield Demand(FloorCheck.COMPRESSION, x, values, 1.0, present, parts=parts, ply=ply)
        if d.unbraced and rib.combinations[0].limit != CASTING and not np.all(d.is_slab):
            # A connected slab holds the top edge, so that only hogging is left.
            unheld = np.abs(bending) if rib.combinations[0].bare else np.maximum(-bending, 0)
            values = _buckling(d, unheld / f_md, np.maximum(-axial, 0) / f_c0d)
            yield Demand(FloorCheck.BUCKLING, x, values, 1.0, present, parts=parts)


def k_crit(d: Derived) -> Value:
    """The factor on the bending strength of a rib that is unbraced over `d.unbraced`."""

    def factor(timber: Value, b: float, h: float, slab: bool) -> float:
        softer = min((d.floor.E2 or timber.E0) / timber.E0, 1.0)
        return 1.0 if slab else en1995.k_crit(b, h, d.unbraced, timber.f_mk, timber.E0_05 * softer)

    return each(factor, d.timber, d.b2, d.h2, d.is_slab)


def _buckling(d: Derived, bending: Array, compression: Array) -> Value:
    """σ_m/(k_crit·f_md) and, where the rib is slender, its square plus σ_c/f_c0d.

    The slab holds the rib against buckling as a strut. Above 1, squaring would tell nothing more.
    """
    factor = k_crit(d)
    if np.all(factor == 1):
        return bending
    share = bending / factor
    return np.maximum(
        share, (share * np.minimum(share, 1) + compression) * (factor < 1) * (bending > 0)
    )


def _timber_shear(effects: Effects, x: Array, i: int) -> Iterator[Demand]:
    """The shear in ply `i`, and the rolling shear in the cross layer above it."""
    d, rib, h = effects.d, effects.rib, effects.d.plies[i]
    f_vd, ply = _strength(d, "f_vd", rib.combinations), i if d.cross else None

    def flows(e: Effects, top_joint: bool = True) -> tuple[Array, Array, Array]:
        """At the top and the bottom of the ply, and the bulge of the parabola between them."""
        bulge = e.timber_gradient_slope(top_joint=top_joint) * (d.b2 * h**2 / 2)
        none = np.zeros((1, 1, 1))
        bottom = e.flow[i + 1] if i + 1 < len(d.plies) else none
        return (e.flow[i] if top_joint else none), bottom, bulge

    heights = (0.0, 0.3, 0.5, 0.7, 1.0)
    directions = [(s * y, s * (1 - y), s * y * (1 - y)) for y, s in product(heights, _SIGNS)]
    for found, present in effects.mixes(flows, directions):
        stress = _peak_shear(*found) / (d.k_cr * d.b2)
        yield Demand(FloorCheck.SHEAR, x, stress, f_vd, present, ply=ply, terms=_named(found))
    # Between connectors that are further apart than its depth, the timber is on its own.
    apart = d.geometry.s_max > d.h2
    if i == 0 and 0 in rib.at.layout.points and np.any(apart):
        for found, present in effects.mixes(lambda e: flows(e, top_joint=False), directions):
            stress = _peak_shear(*found) * apart / (d.k_cr * d.b2)
            yield Demand(FloorCheck.SHEAR, x, stress, f_vd, present, ply=ply, terms=_named(found))
    if i:
        f_vrd = _strength(d, "f_vrd", rib.combinations)
        for (flow,), present in effects.mixes(lambda e: (e.flow[i],), _EITHER_WAY):
            yield Demand(FloorCheck.ROLLING, x, np.abs(flow) / d.b2, f_vrd, present, ply=i)


def _named(flows: tuple[Array, ...]) -> tuple[tuple[str, Array], ...]:
    return tuple(zip(("top", "bottom", "bulge"), flows, strict=True))


def _peak_shear(top: Array, bottom: Array, bulge: Array) -> Array:
    """The greatest shear flow in a rectangle: bottom + (top - bottom)·y + bulge·y·(1 - y).

    y runs from 0 to 1 over the depth, so the peak is at an edge if the neutral axis is outside.
    """
    rise = top - bottom
    y = np.clip(0.5 + rise / (2 * np.where(bulge == 0, np.inf, bulge)), 0, 1)
    inside: Array = np.abs(bottom + y * (rise + bulge * (1 - y)))
    return np.maximum(np.maximum(inside, np.abs(top), out=inside), np.abs(bottom), out=inside)


def _connectors(effects: Effects, x: Array) -> Iterator[Demand]:
    d = effects.d
    permanent = np.array([[is_permanent(c)] for c in effects.rib.combinations])
    F_Rd = np.where(permanent, d.F_Rd_G, d.F_Rd)
    for (force,), present in effects.mixes(lambda e: (e.connector,), _EITHER_WAY):
        yield Demand(ConnectionCheck.SHEAR, x, np.abs(force), F_Rd, present)
    if d.connection.one_way:  # fasteners.py holds this force to its limit
        against = -pulling_sign(d.geometry, effects.rib.at.mesh)
        for (force,), present in effects.mixes(lambda e: (e.connector * against,), [(1.0,)]):
            yield Demand(ConnectionCheck.REVERSAL, x, np.maximum(force, 0), np.inf, present)


def _slab_stresses(e: Effects) -> tuple[Array, Array]:
    """At the middle of the uncracked depth, and what bending adds at its underside."""
    middle, gradient = e.slab_stress
    return middle, gradient * (e.rib.depth / 2)


def _cracked_through(effects: Effects) -> Value:
    """1 on the segments where only the bars count."""
    hogging = effects.rib.at.hogging
    return 0.0 if hogging is None else hogging[..., None]


def _slab_tension(effects: Effects, x: Array) -> Iterator[Demand]:
    """At the top of the slab beyond the cracked zones, under characteristic loads."""
    f_ctm = effects.d.floor.concrete.f_ctm
    for (middle, bending), present in effects.mixes(_slab_stresses, [(1, -1)]):
        at_top = np.maximum(middle - bending, 0) * (1 - _cracked_through(effects))
        terms = (("at the top", at_top), ("bending", bending))
        tension = at_top * (bending < 0)  # only where the rib hogs
        yield Demand(FloorCheck.SLAB_TENSION, x, tension, f_ctm, present, terms=terms)


def _concrete(effects: Effects, x: Array) -> Iterator[Demand]:
    d, floor, rib = effects.d, effects.d.floor, effects.rib
    cracked_through = _cracked_through(effects)
    for (middle, bending), present in effects.mixes(_slab_stresses, [(-1, 1), (-1, -1)]):
        pressure = np.maximum(np.abs(bending) - middle, 0) * (1 - cracked_through)
        yield Demand(FloorCheck.CONCRETE, x, pressure, d.f_cd, present)
    outstand = (d.b1 - d.b_0) / (2 * d.b1 * d.h1)
    for (flow,), present in effects.mixes(lambda e: (e.flow[0],), _EITHER_WAY):
        yield Demand(FloorCheck.SLAB_SHEAR, x, np.abs(flow) * outstand, d.v_Rd, present)
    if rib.at.hogging is not None and floor.A_s:
        for (force,), present in effects.mixes(lambda e: (e.axial[0],), _EITHER_WAY):
            stress = np.abs(force) * (cracked_through / (floor.A_s * d.b1_hogging))
            yield Demand(FloorCheck.BARS, x, stress, d.basis.f_yd(floor.f_yk), present)


def bearing_lengths(d: Derived) -> Array:
    """The effective length of each support."""
    fields, floor = d.geometry.mesh.fields, d.floor
    last, lengths = len(d.geometry.supports) - 1, []
    for i in range(last + 1):
        inner = 0 < i < last
        length = floor.l_bearing_inner if inner else floor.l_bearing
        beyond = max(fields[0 if i == 0 else -1] - length / 2, floor.end_distance)
        clear = max(float(d.geometry.mesh.spans.min()) - length, 0.0)
        lengths.append(en1995.bearing_length(length, beyond, clear, inner))
    return np.array(lengths)


def _supports(effects: Effects) -> Iterator[Demand]:
    d = effects.d
    x, area = np.array(d.geometry.supports), bearing_lengths(d)[:, None, None, None] * d.b2
    limit = d.k_c90 * _strength(d, "f_c90d", effects.rib.combinations)
    for (R,), present in effects.mixes(lambda e: (e.reactions,), _EITHER_WAY):
        stress = np.maximum(R, 0) / area
        yield Demand(FloorCheck.BEARING, x, stress, limit, present, parts=(("R", R / 1e3),))
        if (R < -1.0).any():
            yield Demand(FloorCheck.UPLIFT, x, np.maximum(-R, 0), np.inf, present)


def _deflections(effects: Effects) -> Iterator[Demand]:
    """A span is held to its length and an overhang to twice its length, upward too.

    After t0, the lasting sag of old joists adds to the deflection, and a precamber comes off it.
    """
    d, floor, mesh = effects.d, effects.d.floor, effects.rib.at.mesh
    field = np.append(mesh.field, mesh.field[-1])  # of each node
    in_span = (field > 0) & (field < len(mesh.supports))
    length = mesh.fields[field]
    beside = np.where(field == 0, mesh.spans[0], mesh.spans[-1])
    held_upward = (in_span | (length > _STUB * beside))[:, None, None, None]
    scale = length * np.where(in_span, 1, 2)

    along = (mesh.x - np.append(0.0, mesh.x[mesh.supports])[field]) / length
    bow = (4 * along * (1 - along) * in_span * length / mesh.spans.max())[:, None, None, None]
    times = [c.time for c in effects.rib.combinations]
    later = np.array([[time != ts19103.TIMES[0]] for time in times])
    limit = np.array([[1 / (d.basis.deflection_limit(time) or 1)] for time in times])
    gross_limit = 1 / d.basis.deflection_limit(ts19103.TIMES[-1], before_precamber=True)

    def size(values: Array) -> Array:
        return np.where(held_upward, np.abs(values), np.maximum(values, 0))

    for (w,), present in effects.mixes(lambda e: (e.w,), _EITHER_WAY):
        sagged = w + floor.sag * bow * later if floor.sag else w
        net = sagged - floor.precamber * bow * later if floor.precamber else sagged
        terms = (("net", net), ("bow", bow), ("held upward", held_upward))
        demand = partial(Demand, x=mesh.x, present=present, scale=scale, terms=terms)
        yield demand(FloorCheck.DEFLECTION, values=size(net), limit=limit)
        if floor.precamber:
            gross = size(sagged) * later
            yield demand(FloorCheck.GROSS_DEFLECTION, values=gross, limit=gross_limit)
        for part, ratio in d.basis.part_limits.items():
            change = part in (DeflectionPart.IMPOSED, DeflectionPart.ADDED)
            yield demand(part, values=size(w if change else net), limit=1 / ratio)
