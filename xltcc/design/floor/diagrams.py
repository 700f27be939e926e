"""A floor's envelopes along the rib, and the stresses over its depth."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from operator import attrgetter

import numpy as np

from xltcc.design.connection import ConnectionCheck
from xltcc.design.floor.cases import Stations
from xltcc.design.floor.check import Model
from xltcc.design.floor.combinations import SLS, ULS
from xltcc.design.floor.demands import counts, demands, is_permanent
from xltcc.design.floor.effects import Effects, Rib
from xltcc.design.floor.envelope import FINE, worst_of
from xltcc.design.floor.governing import Governing
from xltcc.design.floor.kinds import FloorCheck
from xltcc.design.floor.shortlist import VALUES
from xltcc.design.ties import peak_index
from xltcc.mechanics.analysis import stations
from xltcc.mechanics.arrays import Array

MOST_ROWS = 100
_BESIDE = 1e-9  # of the length: how far a value on one side of a jump stands from it
_NOISE = 1e-7  # of a column's peak
_NO_RESISTANCE = 1e-9  # N: notches that touch have none
_MIRRORED = {"V_max": "V_min", "V_min": "V_max"}
_SIGNS = {"max": 1.0, "min": -1.0}

Line = tuple[Array, Array]
"""Places along the rib in order, and a value at each."""


def _solutions(model: Model) -> Iterator[Effects]:
    """Every load case for strength, and for the deflection after creep.

    On more than six spans, distant loads act together, which moves a line by about 0.1 %.
    """
    d, listed = model.d, model.combinations
    for moving, divisions in zip((False, True), FINE, strict=True):
        mine = [i for i, c in enumerate(listed) if (c.imposed == "Q") == moving and not c.part]
        if not mine:
            continue
        at = Stations(d, divisions, beside_edges=moving)
        cases = (at.position_probes(at.places) if moving else at.pattern_probes()).cases
        for chosen in (
            [i for i in mine if listed[i].limit == ULS],
            [i for i in mine if listed[i].limit == SLS and listed[i].time != "t0"],
        ):
            chosen.sort(key=lambda i: listed[i].time == "t0")
            rib = Rib(d, at, [listed[i] for i in chosen], model.depth[chosen])
            step = max(1, VALUES // (len(at.mesh.x) * len(rib.states) * len(d.plies)))
            for start in range(0, len(cases.labels), step):
                yield rib.under(cases.part(slice(start, start + step)))


def _greatest(
    effects: Effects, of: Callable[[Effects], Array], sign: float, chosen: Sequence[bool]
) -> Array:
    """Of `sign` times an effect, over the load cases and the `chosen` combinations."""
    [((values,), _)] = effects.mixes(lambda e: (of(e),), [(sign,)])
    found: Array = values.max(axis=-3) if sign > 0 else -values.min(axis=-3)
    return np.asarray(found[..., np.flatnonzero(chosen), 0].max(axis=-1))


def _lines(effects: Effects) -> Iterator[tuple[str, Line]]:
    """A least value is given as the greatest of its negative."""
    rib, d = effects.rib, effects.d
    nodes, listed, beside = rib.at.mesh.x, rib.combinations, _BESIDE * d.geometry.L
    sides = np.column_stack((nodes[:-1] + beside, nodes[1:] - beside)).ravel()
    node_of = np.repeat(np.arange(len(nodes)), 2)[1:-1]
    if listed[0].limit == SLS:
        for demand in demands(effects, only=FloorCheck.DEFLECTION):
            if demand.kind is FloorCheck.DEFLECTION:
                net = dict(demand.terms)["net"].reshape(len(nodes), -1)
                yield "w_max", (sides, net.max(axis=1)[node_of])
                yield "w_min", (sides, -net.min(axis=1)[node_of])
        return
    stressed = [counts(d, FloorCheck.TENSION, c) for c in listed]
    V = cache(lambda e: rib.summed(e.response.V))
    N = cache(lambda e: rib.summed(e.response.N[0]))
    for end, sign in _SIGNS.items():
        yield f"M_{end}", (sides, _greatest(effects, attrgetter("M"), sign, stressed)[node_of])
        yield f"V_{end}", (sides, _greatest(effects, V, sign, stressed).T.ravel())
        yield f"N_{end}", (sides, _greatest(effects, N, sign, stressed).T.ravel())
    connected = np.ones(len(sides), dtype=bool)
    if 0 in rib.at.layout.points:  # the line runs from one connector to the next
        connected = np.isin(node_of, rib.at.layout.nodes[0])
    for name, permanent in (("F", False), ("F_G", True)):
        chosen = [
            counts(d, ConnectionCheck.SHEAR, c) and is_permanent(c) == permanent for c in listed
        ]
        for sign in _SIGNS.values() if any(chosen) else ():
            forces = _greatest(effects, attrgetter("connector"), sign, chosen).T.ravel()
            yield name, (sides[connected], forces[connected])


def _whole(model: Model) -> Iterator[tuple[str, Line]]:
    """Every line, and its mirror image where the point load stood on half of the places only."""
    geometry = model.d.geometry
    for effects in _solutions(model):
        for name, (x, values) in _lines(effects):
            yield name, (x, values)
            if geometry.is_symmetric and effects.rib.combinations[0].imposed == "Q":
                yield _MIRRORED.get(name, name), (geometry.L - x[::-1], values[::-1])


def _places(model: Model, lines: dict[str, list[Line]]) -> Array:
    """The peaks first, then the supports, then the peaks of each span, then even steps."""
    geometry, L = model.d.geometry, model.d.geometry.L
    beside = _BESIDE * L

    def peaks(start: float, end: float) -> list[float]:
        found = []
        for group in lines.values():
            x, values = (np.concatenate(part) for part in zip(*group, strict=True))
            inside = (x >= start) & (x <= end)
            found += [x[inside][peak_index(values[inside])]] if inside.any() else []
        return found

    wanted = [*peaks(0, L), beside, L - beside]
    wanted += [x + side for x in geometry.supports if 0 < x < L for side in (-beside, beside)]
    wanted += [x for field in geometry.fields for x in peaks(*field)]
    places = _distinct(wanted, lines, L)[:MOST_ROWS]
    for divisions in (48, 24, 12, 8, 6, 4, 2):
        even = stations(L, geometry.supports, divisions) - beside
        more = [x for x in even if np.abs(np.array(places) - x).min() > 1e-5 * L]
        if len(places) + len(more) <= MOST_ROWS:
            return np.sort([*places, *more])
    return np.sort(places)


def _distinct(wanted: list[float], lines: dict[str, list[Line]], L: float) -> list[float]:
    """A place just beside an earlier one is kept only if something jumps between them."""
    values, kept = _values(lines, np.array(wanted)), [0]
    table = np.array([line / (np.abs(line).max() or 1.0) for line in values.values()])
    for i, x in enumerate(wanted):
        near = [j for j in kept if abs(wanted[j] - x) < 1e-5 * L]
        if all(np.abs(table[:, i] - table[:, j]).max() > 1e-4 for j in near):
            kept.append(i)
    return [wanted[i] for i in kept]


def _values(lines: dict[str, list[Line]], x: Array) -> dict[str, Array]:
    return {
        name: np.max([np.interp(x, *line) for line in group], axis=0)
        for name, group in lines.items()
    }


def envelope(models: Sequence[Model], stiffer: Sequence[Model]) -> Array:
    """Rows of x, the greatest and least M, V and N, F_Ed, F_Rd, the same of w, and its limit.

    Forces are those for strength at any time, and deflections those after creep. F_Ed and F_Rd are
    the pair with the highest ratio, which may be of permanent load alone or of a `stiffer` model.
    """
    d, lines = models[0].d, defaultdict[str, list[Line]](list)
    resistances: dict[str, float] = {}
    for group, mark in ((models, ""), (stiffer, " stiffer")):
        for model in group:
            resistances |= {f"F{mark}": model.d.F_Rd, f"F_G{mark}": model.d.F_Rd_G}
            for name, line in _whole(model):
                if not mark or name + mark in resistances:
                    lines[name + mark].append(line)
    x = _places(models[0], lines)
    at, mesh = _values(lines, x), d.geometry.mesh
    F_Ed, F_Rd = np.array([at[name] for name in resistances]), np.array([*resistances.values()])
    worst = (F_Ed / np.maximum(F_Rd, _NO_RESISTANCE)[:, None]).argmax(axis=0)
    field = np.searchsorted(d.geometry.supports, x)
    length = mesh.fields[field] * np.where((field > 0) & (field < len(mesh.supports)), 1, 2)
    if not length.all():  # a support at the very end has no overhang beyond it
        length = np.where(length > 0, length, np.where(field == 0, mesh.spans[0], mesh.spans[-1]))
    table = np.column_stack((
        x.round(3),
        *(sign * at[f"{name}_{end}"] for name in "MVN" for end, sign in _SIGNS.items()),
        F_Ed[worst, np.arange(len(x))], F_Rd[worst],
        at["w_max"], -at["w_min"], length / d.basis.deflection_limit("final"),
    ))  # fmt: skip
    return np.where(np.abs(table) > _NOISE * np.abs(table).max(axis=0), table, 0.0)


def _layers(case: Governing) -> list[tuple[float, float, float, float]]:
    """The top and the underside of each layer that carries stress, and the stress at each."""
    d, found = case.d, []
    tops = d.h1 + d.t + np.cumsum([0.0, *np.add(d.plies[:-1], d.cross)])
    sizes = [
        (0.0, d.b1, case.worst.depth),
        *((z, d.b2, h) for z, h in zip(tops, d.plies, strict=True)),
    ]
    for i, (top, b, h) in enumerate(sizes):
        N, M = (part.sum() * (i > 0 or not case.cracked_through) for part in case.layer(i))
        found.append(
            (top, top + h, N / (b * h) - 6 * M / (b * h**2), N / (b * h) + 6 * M / (b * h**2))
        )
    return found


def depth_stresses(models: Sequence[Model]) -> list[list[float]]:
    """z from the top, and the stress at t0 and finally, as a closed outline.

    Each is in the case and at the section that govern the timber in tension and bending then.
    """
    found = [w for model in models for w in model.found if w.combination.limit == ULS]
    profiles = []
    for time in ("t0", "final"):
        worst = worst_of((w for w in found if w.combination.time == time), FloorCheck.TENSION)
        assert worst is not None
        profiles.append(_layers(Governing(worst)))

    def stress(layers: list[tuple[float, float, float, float]], z: float, side: float) -> float:
        inside = (layer for layer in layers if layer[0] < z + side < layer[1])
        return next((float(np.interp(z, layer[:2], layer[2:])) for layer in inside), 0.0)

    rows: list[list[float]] = []
    for z in sorted({round(z, 6) for layers in profiles for layer in layers for z in layer[:2]}):
        for side in (-1e-5, 1e-5):
            row = [z, *(stress(layers, z, side) for layers in profiles)]
            rows += [row] if not rows or row != rows[-1] else []
    return rows
