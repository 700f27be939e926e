"""Building a floor's sheet."""

from typing import Any

from xltcc.cells.checks import CHECK_COLUMNS
from xltcc.cells.elevation import elevation_rows
from xltcc.cells.examples import FRAME_FLOOR
from xltcc.cells.inputs.beam import CONNECTORS, Connectors
from xltcc.cells.inputs.connection import CONNECTOR, inputs_for, with_products
from xltcc.cells.inputs.floor import EXTRA_LOADS, FLOOR, ExtraLoads, floor_from
from xltcc.cells.inputs.products import PRODUCTS
from xltcc.cells.inputs.returned import without_errors
from xltcc.cells.reading.blocks import Block
from xltcc.cells.reading.fields import Range
from xltcc.cells.reading.values import Grid
from xltcc.cells.registry import Example, cell_function
from xltcc.design.checks import BESIDE_THE_VERDICT, FAIL, NATIONAL, NOT_CHECKED, PASS
from xltcc.design.connection.listing import Products
from xltcc.design.floor.kinds import FloorCheck
from xltcc.design.national import joined_remarks
from xltcc.errors import InputError

_SLAB = FloorCheck.SLAB.value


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
    slab = [
        [name if name in BESIDE_THE_VERDICT else f"slab: {name}", *rest]
        for name, *rest in slab_checks
        if [name, *rest] not in floor
    ]
    return _annex_once([*floor, *slab])


def _annex_once(checks: Grid) -> Grid:
    """The remarks on national values of floor and slab, joined in the place of the first."""
    places = [i for i, row in enumerate(checks) if row[0] == NATIONAL]
    texts = joined_remarks(str(checks[i][-1]) for i in places)
    joined = dict(zip(places, texts, strict=False))
    return [
        [*row[:-1], joined[i]] if i in joined else row
        for i, row in enumerate(checks)
        if i in joined or i not in places
    ]


@cell_function(
    "TCC_CONNECTOR_INPUTS",
    CONNECTOR,
    PRODUCTS,
    example=Example(("product",), "K_ser, F_Rk, F_axRk", "The manual's page on connections"),
)
def connector_inputs(connector: str | None, products: Products | None) -> str:
    """The names of the inputs that describe a connector of this kind or name."""
    return ", ".join(inputs_for(connector, products))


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
    return elevation_rows(floor_from(with_products(floor, products), loads, connectors))
