"""Building a floor's sheet."""

from itertools import zip_longest
from typing import Any

import numpy as np

from xltcc import names
from xltcc.cells.checks import CHECK_COLUMNS
from xltcc.cells.examples import FRAME_FLOOR
from xltcc.cells.inputs.beam import CONNECTORS, Connectors
from xltcc.cells.inputs.connection import CONNECTOR, with_products
from xltcc.cells.inputs.floor import EXTRA_LOADS, FLOOR, ExtraLoads, floor_from
from xltcc.cells.inputs.products import KIND_OF, PRODUCTS
from xltcc.cells.inputs.returned import without_errors
from xltcc.cells.reading.blocks import Block
from xltcc.cells.reading.fields import Range
from xltcc.cells.reading.values import Grid
from xltcc.cells.registry import Example, cell_function
from xltcc.design.checks import BESIDE_THE_VERDICT, FAIL, NOT_CHECKED, PASS
from xltcc.design.connection import Dowel, Notch, Rod, Screw
from xltcc.design.connection.listing import Products, built_in
from xltcc.design.declared import inputs_of
from xltcc.design.floor.derived import derive
from xltcc.design.floor.inputs import Floor
from xltcc.errors import InputError
from xltcc.mechanics.loads import PointLoad, UniformLoad

POINTS, LABELS = 100, 10
"""The most points of one kind, and the most labels, in an elevation."""
SOFFIT, JOINT, TOP, DIMENSION = 0.34, 0.46, 0.52, 0.14
"""Heights in the drawing, from 0 to 1."""

_LOADED, _LINE_LOAD, _POST = 0.55, 0.66, 0.78
_SLAB = "slab between ribs"
_MODELS = {"dowel": Dowel, "rod": Rod, "notch": Notch, "screw": Screw}
Point = tuple[float, float]


def _checks(value: object) -> Grid:
    table = without_errors(value)
    if tuple(table[0]) != CHECK_COLUMNS:
        raise InputError(f"expected a table with the columns {', '.join(CHECK_COLUMNS)}")
    return table[1:]


def _one_check(name: str, verdict: str) -> Grid:
    return [list(CHECK_COLUMNS), [name, "", "", "", "", "", verdict, "", ""]]


@cell_function(
    "TCC_WITH_SLAB",
    Range("checks", "The table of TCC_CHECK", _checks),
    Range("slab_checks", "The table of TCC_FLOOR_SLAB", _checks),
    columns=CHECK_COLUMNS,
    example=Example(
        (_one_check(_SLAB, NOT_CHECKED), _one_check("punching", PASS)),
        "slab: punching",
        "by inspection",
        at=(1, 0),
    ),
)
def with_slab(checks: Grid, slab_checks: Grid) -> Grid:
    """A floor's checks and its slab's as one table. Once the slab is checked, its rows replace the
    floor's row that leaves it to the engineer."""
    verdict = CHECK_COLUMNS.index("verdict")
    if not any(row[verdict] in (PASS, FAIL) for row in slab_checks):
        return [*checks, *(row for row in slab_checks if row[0] in BESIDE_THE_VERDICT)]
    floor = [row for row in checks if (row[0], row[verdict]) != (_SLAB, NOT_CHECKED)]
    return floor + [
        [name if name in BESIDE_THE_VERDICT else f"slab: {name}", *rest]
        for name, *rest in slab_checks
        if [name, *rest] not in floor
    ]


@cell_function(
    "TCC_CONNECTOR_INPUTS",
    CONNECTOR,
    PRODUCTS,
    example=Example(("product",), "K_ser, F_Rk, F_axRk", "The manual's page on connections"),
)
def connector_inputs(connector: str | None, products: Products | None) -> str:
    """The names of the inputs that describe a connector of this kind or name."""
    key = names.key(connector or "product")
    if (kind := KIND_OF.get(key)) in _MODELS:
        own = [field.name for field in inputs_of(_MODELS[kind]).values()]
        shape = (name for name in own if name not in ("K_ser", "K_u", "F_Rd", "F_axRk"))
        return ", ".join([*shape, "F_axRk"])
    listed = {names.key(name): rows for name, rows in {**built_in(), **(products or {})}.items()}
    if key not in listed:
        return "K_ser, F_Rk, F_axRk"
    needs = {
        "l_timber": any(row.by_length for row in listed[key]),
        "d_fastener": any(row.d for row in listed[key]),
    }
    return ", ".join([*(name for name, used in needs.items() if used), "n_fasteners", "F_axRk"])


@cell_function(
    "TCC_FLOOR_ELEVATION",
    FLOOR,
    EXTRA_LOADS,
    CONNECTORS,
    PRODUCTS,
    columns=(
        *(f"{kind}_{axis}" for kind in ("support", "connector", "load", "label") for axis in "xy"),
        "label",
    ),
    example=Example((FRAME_FLOOR,), 1, "The second support is at the end", at=(2, 0)),
)
def elevation(
    floor: Block, loads: ExtraLoads | None, connectors: Connectors | None, products: Products | None
) -> list[list[Any]]:
    """Points for a chart of a floor's elevation: supports, connectors, loads and labels. x is a
    share of the length, and y a height from 0 to 1. Of over 100 connectors, 100 are drawn."""
    design = floor_from(with_products(floor, products), loads, connectors)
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
