"""Floor vibration (EN 1995-1-1 7.3), on the moduli of t0 and the mass of the permanent load."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xltcc.codes import en1995
from xltcc.design.checks import Check
from xltcc.design.floor.cases import Stations
from xltcc.design.floor.combinations import SLS, Combination
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.effects import Rib
from xltcc.mechanics.arrays import Array
from xltcc.mechanics.loads import Loading
from xltcc.mechanics.statics import solve

GRAVITY = 9810.0  # mm/s²
_CLAUSE = "EN 1995-1-1 7.3.3"
_DIVISIONS = 16
_POWER_STEPS = 12


class Vibration(NamedTuple):
    """The first frequency in Hz and the deflection under 1 kN on one rib, for each candidate."""

    f_1: Array
    w_1kN: Array


def resting(combinations: Sequence[Combination]) -> int:
    """Which combination has the slab as the permanent load leaves it: cracked, if it may crack."""
    return max(
        i
        for i, c in enumerate(combinations)
        if (c.limit, c.time, c.imposed) == (SLS, "t0", "") and not (c.shrinkage or c.climate)
    )


def vibration(d: Derived, combination: Combination, depth: Array) -> Vibration:
    """Rayleigh's quotient on the rib as it is, with its spans, connectors and extra masses."""
    at = Stations(d, _DIVISIONS)
    # Only the first state, with the slab hardened, matters here.
    rib = Rib(d, at, [combination], depth[None])
    mesh, hard = at.mesh, slice(d.count)
    line = d.g + (0.0 if at.permanent is None else np.maximum(at.permanent.q, 0))
    half = line * mesh.lengths / 2 + np.zeros(d.count)
    weight = np.zeros((len(mesh.x), 1, d.count))
    weight[:-1] += half
    weight[1:] += half
    if at.permanent is not None:
        weight += np.maximum(at.permanent.P, 0)

    def deflection(P: Array) -> Array:
        P = rib.flat(P[:, :, None])
        return solve(rib.model, Loading(P, np.zeros((1, 1, 1)))).w[..., hard]

    fields = d.geometry.fields
    ends = {0.0, mesh.L} - set(d.geometry.supports)
    nodes = mesh.node(np.array([*(sum(field) / 2 for field in fields), *ends]))
    unit = np.zeros((len(mesh.x), len(nodes), 1))
    unit[nodes, np.arange(len(nodes))] = 1000.0
    w = deflection(unit)
    w_1kN = w.max(axis=(0, 1))
    # The first mode is near the deflection under a load in the softest field.
    softest = w.max(axis=0).argmax(axis=0)
    shape = np.take_along_axis(w, softest[None, None], axis=1)
    for _ in range(1 if mesh.is_simple and at.permanent is None else _POWER_STEPS):
        P = weight * shape / np.abs(shape).max(axis=0)
        shape = deflection(P)
    omega2 = GRAVITY * (P * shape).sum(axis=(0, 1)) / (weight * shape**2).sum(axis=(0, 1))
    return Vibration(np.sqrt(omega2) / (2 * np.pi), w_1kN)


def transverse_stiffness(d: Derived) -> float:
    """Per width: the slab's, and that of any cross layers, without composite action."""
    layup = d.floor.layup
    return float(d.E1 * d.h1**3 / 12 + (d.E2 * layup.I_across if layup else 0.0))


def vibration_checks(d: Derived, found: Vibration) -> list[Check]:
    floor = d.floor
    f_1, L, B = (
        float(found.f_1[0]),
        float(d.geometry.mesh.spans.max()) / 1e3,
        floor.floor_width / 1e3,
    )
    m = d.g / d.rib_spacing / GRAVITY * 1e9
    EI_l = m * (2 * L**2 * f_1 / np.pi) ** 2
    EI_b = transverse_stiffness(d) / 1e3
    n_40 = en1995.n_40(f_1, B, L, EI_l, EI_b)
    b = floor.b_vib or en1995.b_from_a(floor.a_vib)
    slow = "; the clause asks for a special investigation" * (f_1 <= floor.f_min)
    return [
        Check(
            "vibration frequency", "t0", floor.f_min, f_1, "Hz", _CLAUSE,
            f"f1 = {f_1:.2f} Hz with m = {m:.0f} kg/m²{slow}", blocking=bool(slow),
        ),
        Check(
            "vibration stiffness", "t0", float(found.w_1kN[0]), floor.a_vib, "mm", _CLAUSE,
            "1 kN on one rib, with no help from its neighbours",
        ),
        Check(
            "vibration velocity", "t0", en1995.velocity(n_40, m, B, L),
            en1995.velocity_limit(b, f_1, floor.zeta), "m/(Ns²)", _CLAUSE,
            f"n40 = {n_40:.2f}, b = {b:g}, EI_l = {EI_l / 1e3:.0f}, EI_b = {EI_b / 1e3:.0f} kNm²/m",
        ),
    ]  # fmt: skip
