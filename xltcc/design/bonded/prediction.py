"""Failure loads and deflections of a glued beam, by beam theory and by plane-stress elements."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xltcc.design.bending_test import CRACKING
from xltcc.design.bonded.layup import CONCRETE, CROSS_LAYER, STRIP, TIMBER, GluedLayup
from xltcc.design.failure import load_factor
from xltcc.errors import InputError
from xltcc.mechanics.analysis import Analysis, analyse
from xltcc.mechanics.arrays import Array
from xltcc.mechanics.beam import Beam, Layer
from xltcc.mechanics.bonded import GluedSection
from xltcc.mechanics.joint import Joint
from xltcc.mechanics.loads import PointLoad, UniformLoad
from xltcc.mechanics.plane_stress import Sheet, Strip

Force = PointLoad | UniformLoad

# E_z/E_x and Poisson's ratio. For softwood they are those of EN 338 and a usual value.
_ACROSS = {
    CONCRETE: (1.0, 0.2), TIMBER: (1 / 30, 0.4), STRIP: (1.0, 0.3), CROSS_LAYER: (1.0, 0.4),
}  # fmt: skip


class Mode(NamedTuple):
    """A way to fail: its demand over strength for a unit of `action`, M or V."""

    name: str
    layer: int
    action: str
    share: float


def four_point(L: float, F: float) -> tuple[Force, ...]:
    """F/2 at each third point."""
    return PointLoad(F / 2, L / 3), PointLoad(F / 2, 2 * L / 3)


def total(loads: Sequence[Force], L: float) -> float:
    return sum(
        load.value * (1 if isinstance(load, PointLoad) else (load.x_end or L) - load.x)
        for load in loads
    )


def statics(L: float, loads: Sequence[Force], x: Array | None = None) -> Analysis:
    """M and V of the span, and w for EI = 1: two halves of a rectangle of I = 1, joined rigidly."""
    half = Layer.rectangle(12.0, 0.5, 1.0)
    return analyse(Beam((half, half), (Joint(1.0, L),), L), loads, "rigid", x)


def deflections(
    section: GluedSection, L: float, loads: Sequence[Force], x: Array
) -> tuple[Array, Array]:
    """The deflection from bending and that from shear."""
    found = statics(L, loads, x)
    return found.along("w") / section.EI, found.along("M") / section.GA


def modes(layup: GluedLayup) -> Iterator[Mode]:
    """The paper's four criteria (4.2), for every layer and joint, with mean strengths."""
    section = layup.section
    for i, ply in enumerate(layup.plies):
        top, bottom = (section.sigma(i, z) for z in section.faces[i : i + 2])
        axial, bending = (top + bottom) / 2, (bottom - top) / 2
        if ply.material == CONCRETE:
            if top < 0:
                yield Mode("concrete compression", i, "M", -top / layup.mean(i, "f_c"))
            if bottom > 0 and (f_ct := layup.known_mean(i, "f_t")):
                yield Mode(CRACKING, i, "M", bottom / f_ct)
        elif ply.is_wood:
            shear = "rolling shear" if ply.rolls else "timber shear"
            yield Mode(shear, i, "V", section.tau_max(i) / layup.mean(i, "f_v"))
        else:
            yield Mode("strip", i, "M", (abs(axial) + bending) / layup.mean(i, "f_t"))
        if ply.is_wood and not ply.is_across:
            word, f = ("tension", "f_t") if axial > -1e-9 * bending else ("compression", "f_c")
            share = abs(axial) / layup.mean(i, f) + bending / layup.mean(i, "f_m")
            yield Mode(f"timber {word} and bending", i, "M", share)
        if i < len(layup.plies) - 1:
            yield Mode("bond", i, "V", section.tau_bond(i) / layup.mean(i, "f_b"))


def failure_loads(
    layup: GluedLayup, L: float, pattern: Sequence[Force], g: float = 0.0
) -> list[tuple[Mode, float]]:
    """For each mode, the total of the loads in `pattern` at failure, beside the line load `g`."""
    if min(load.value for load in pattern) < 0 or (size := total(pattern, L)) <= 0:
        raise InputError("loads: every load must act downward, and at least one must not be 0")
    # The same loads in both, so that both have the same stations.
    dead = statics(L, [*(replace(load, value=0.0) for load in pattern), UniformLoad(g)]).response
    unit = statics(L, [*pattern, UniformLoad(0.0)]).response
    if unit.M.max() <= 1e-9 * size * L:
        raise InputError("loads: every load stands on a support")
    actions = {
        "M": (dead.M, unit.M),
        "V": (np.append(dead.V, -dead.V), np.append(unit.V, -unit.V)),
    }
    return [
        (mode, size * load_factor(*(mode.share * action for action in actions[mode.action])))
        for mode in modes(layup)
    ]


def plane_stress(
    layup: GluedLayup, L: float, loads: Sequence[Force], divisions: int
) -> tuple[Strip, Array]:
    """The beam as a strip of about `divisions` elements over its depth, and its displacements."""
    section = layup.section
    depth, z, sheets = section.faces[-1], [0.0], []
    for i, ply in enumerate(layup.plies):
        layer, (ratio, nu) = ply.layer, _ACROSS[CROSS_LAYER if ply.is_across else ply.material]
        rows = math.ceil(divisions * layer.h / depth)
        z += [section.faces[i] + layer.h * (row + 1) / rows for row in range(rows)]
        sheets += [Sheet(layer.b, layer.E, ratio * layer.E, layer.G, nu)] * rows
    strip = Strip(np.linspace(0, L, 12 * divisions + 1), np.array(z), tuple(sheets))
    forces = np.zeros(strip.shape)
    for load in loads:
        if isinstance(load, PointLoad):
            forces += strip.point_load(load.value, load.x)
        else:
            forces += strip.line_load(load.value, load.x, load.x_end or L)
    return strip, strip.simply_supported(forces)
