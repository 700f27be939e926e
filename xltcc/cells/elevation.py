"""The points from which a chart draws a floor's elevation."""

from itertools import zip_longest
from typing import Any

import numpy as np

from xltcc.design.floor.derived import derive
from xltcc.design.floor.inputs import Floor
from xltcc.mechanics.loads import PointLoad, UniformLoad

POINTS, LABELS = 100, 10
"""The most points of one kind, and the most labels, in an elevation."""
SOFFIT, JOINT, TOP, DIMENSION = 0.34, 0.46, 0.52, 0.14
"""Heights in the drawing, from 0 to 1."""

_LOADED, _LINE_LOAD, _POST = 0.55, 0.66, 0.78

Point = tuple[float, float]


def elevation_rows(design: Floor) -> list[list[Any]]:
    """Columns of x and y for the supports, connectors, loads and labels; then the labels."""
    d, L = derive(design), design.L
    geometry = d.geometry
    count = len(geometry.positions)
    drawn = geometry.positions[np.linspace(0, count - 1, min(count, POINTS)).round().astype(int)]
    more = len(design.permanent) + len(design.variable)
    spacing = dict.fromkeys(f"{s:.0f}" for s in (geometry.s_min, geometry.s_max))
    labels = [
        (
            0.5,
            0.94,
            f"g = {d.g:.2f}, q = {d.q:.2f} kN/m" + f"; {more} more, as listed" * (more > 0),
        ),
        (0.5, 0.0, f"{count} connectors" + f" at {' to '.join(spacing)}" * (not design.connectors)),
        *(((a + b) / 2 / L, DIMENSION + 0.07, f"{b - a:.0f}") for a, b in geometry.fields),
    ]
    columns = (
        [(x / L, SOFFIT - 0.04) for x in geometry.supports],
        [(x / L, JOINT) for x in drawn],
        _load_path(design),
        [label[:2] for label in labels[:LABELS]],
    )
    flat = [[point[axis] for point in points[:POINTS]] for points in columns for axis in (0, 1)]
    return [list(row) for row in zip_longest(*flat, [label[2] for label in labels[:LABELS]])]


def _load_path(floor: Floor) -> list[Point]:
    """One unbroken line: a comb for the even loads, and on its back each further load."""
    path: list[Point] = []
    for x in np.linspace(0, 1, 13).tolist():
        path += [(x, _LINE_LOAD), (x, _LOADED), (x, _LINE_LOAD)]
    for load in (*floor.permanent, *floor.variable):
        if isinstance(load, UniformLoad):
            start, end = load.x / floor.L, (load.x_end or floor.L) / floor.L
            path += [(start, _LINE_LOAD), (start, _POST - 0.04), (end, _POST - 0.04)]
            path += [(end, _LINE_LOAD)]
        elif isinstance(load, PointLoad):
            x = load.x / floor.L
            path += [(x, _LINE_LOAD), (x, _POST + 0.08), (x, _LINE_LOAD), (x - 0.012, _POST - 0.04)]
            path += [(x + 0.012, _POST - 0.04), (x, _LINE_LOAD)]
    return path
