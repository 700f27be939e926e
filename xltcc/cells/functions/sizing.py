"""Sizing."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xltcc.cells.checks import NOT_CHECKED_COLUMN, REMARKS_COLUMN
from xltcc.cells.examples import FRAME_FLOOR
from xltcc.cells.functions.steel_timber_beam import THESIS_BEAM, THESIS_CURVE
from xltcc.cells.inputs import steel_timber_fields
from xltcc.cells.inputs.beam import CONNECTORS, CURVE, Connectors
from xltcc.cells.inputs.choices import (
    RATES,
    Option,
    completed,
    connector_rates,
    input_rows,
    left_behind,
    open_block,
    read_choices,
    shown,
)
from xltcc.cells.inputs.connection import with_products
from xltcc.cells.inputs.floor import (
    EXTRA_LOADS,
    FLOOR,
    FLOOR_FIELDS,
    ExtraLoads,
    floor_from,
)
from xltcc.cells.inputs.products import PRODUCTS
from xltcc.cells.inputs.steel_timber_beam import BEAM, LOADS, beam_of
from xltcc.cells.reading.blocks import Block
from xltcc.cells.reading.fields import Choice, Field, Number, Range
from xltcc.cells.reading.ranges import filled_lines, label_key
from xltcc.cells.registry import Example, cell_function
from xltcc.cells.results import Table
from xltcc.design.connection.listing import Products
from xltcc.design.floor.derived import IN_BULK
from xltcc.design.floor.inputs import Floor, displaced_by
from xltcc.design.sizing.floors import FloorCandidates
from xltcc.design.sizing.grid import Axis, Grid
from xltcc.design.sizing.layout import fewest_connectors
from xltcc.design.sizing.search import Candidates, best
from xltcc.design.sizing.spans import longest_spans
from xltcc.design.sizing.steel_timber import SteelTimberCandidates
from xltcc.design.sizing.takeoff import (
    FLOOR_MATERIALS,
    OBJECTIVES,
    STEEL_TIMBER_MATERIALS,
    Rates,
    rate_notes,
)
from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array
from xltcc.mechanics.joint import Curve

Choices = dict[str, list[Option]]

OBJECTIVE = Choice(
    "objective", "What to rank by: depth, weight, cost or carbon", OBJECTIVES,
    {"embodied carbon": "carbon", "co2": "carbon", "price": "cost", "mass": "weight"},
).optional("depth")  # fmt: skip
COUNT = Number("n", "How many designs to list", "", 1, 1000, whole=True).optional(10)
RANKING_COLUMNS = (
    "depth [mm]", "weight [kN/m²]", "cost [per m²]", "carbon [kg CO2e/m²]", "utilisation",
    "governing check", "verdict", "note", NOT_CHECKED_COLUMN,
)  # fmt: skip
_FIELD = {field.name: field for field in FLOOR_FIELDS}
_MOST_SPANS = 100_000


def _open(block: Range) -> Range:
    return replace(block, reader=lambda value: open_block(value, block.fields))


def _choices(fields: Sequence[Field]) -> Range:
    help = "Table with one column for each input to vary, headed by its name, its values below"
    return Range("choices", help, lambda value: read_choices(value, fields))


def _floors(
    block: Block,
    axes: Sequence[Axis],
    loads: ExtraLoads | None,
    connectors: Connectors | None,
    rates: Rates,
    products: Products | None,
) -> FloorCandidates:
    varied = {name for axis in axes for name in axis}
    replaced = displaced_by(varied)

    def make(values: Mapping[str, Any]) -> Floor:
        foreign = left_behind(block, values, products)
        merged = completed(block, FLOOR_FIELDS, {**dict.fromkeys((*replaced, *foreign)), **values})
        floor = floor_from(with_products(merged, products), loads, connectors)
        if not foreign:
            return floor
        unused = (*foreign, *floor.connection.unused)
        return replace(floor, connection=replace(floor.connection, unused=unused))

    def plain(name: str, values: Sequence[Any]) -> Sequence[Any]:
        return [v.value if name in IN_BULK and isinstance(v, Option) else v for v in values]

    grid = Grid([{name: plain(name, values) for name, values in axis.items()} for axis in axes])
    completed(block, FLOOR_FIELDS, grid.values(0))
    return FloorCandidates(grid, make, rates)


def _value(item: Any) -> Any:
    return shown(item.value if isinstance(item, Option) else item)


def _ranked(
    candidates: Candidates,
    grid: Grid,
    fields: Sequence[Field],
    objective: str,
    n: int,
    on_rates: Sequence[str],
) -> Table:
    found = best(candidates, objective, n)
    notes = [] if found.passing else ["no candidate passes; this is the nearest miss"]
    notes += on_rates
    if found.refused:
        notes.append(f"some candidates cannot be built: {found.refused}")
    by_name = {field.name: field for field in fields}
    rows = [
        [
            *map(_value, grid.values(index).values()),
            *candidates.takeoff[:, index],
            *(check.utilisation, check.label, check.verdict),
            "; ".join(filter(None, (check.remarks, *(() if rank else notes)))),
            check.not_checked,
        ]
        for rank, (index, check) in enumerate(found.designs.items())
    ]
    return Table([*(by_name[name].title for name in grid.values(0)), *RANKING_COLUMNS], rows)


@cell_function(
    "TCC_SIZE",
    *(_open(FLOOR), _choices(FLOOR_FIELDS), OBJECTIVE, COUNT, EXTRA_LOADS, CONNECTORS, RATES),
    PRODUCTS,
    example=Example(
        (FRAME_FLOOR, [["h2"], [360], [120], [280]], "depth", 1),
        280,
        "OpenSees frames: 280 mm passes, and 120 mm cannot even with a rigid joint",
        at=(1, 0),
    ),
)
def size_floor(
    block: Block,
    choices: Choices,
    objective: str,
    n: int,
    loads: ExtraLoads | None,
    connectors: Connectors | None,
    rates: Rates | None,
    products: Products | None,
) -> Table:
    """The best n floors that pass TCC_CHECK, among every combination of the choices. If none
    passes, the nearest miss is listed as FAIL.

    The columns are the choices, then depth, weight, cost, carbon, utilisation, governing check,
    verdict, note, and the number of checks that are left to the engineer. The note names typed
    inputs that a design does not use, or that replace a listed or calculated value.
    """
    axes = [{name: values} for name, values in choices.items()]
    candidates = _floors(
        block, axes, loads, connectors, connector_rates(rates or {}, products), products
    )
    on_rates = rate_notes(FLOOR_MATERIALS, rates or {})
    return _ranked(candidates, candidates.grid, FLOOR_FIELDS, objective, n, on_rates)


@cell_function(
    "STC_SIZE",
    *(_open(BEAM), _choices(BEAM.fields), OBJECTIVE, COUNT, CURVE, CONNECTORS, RATES, LOADS),
    example=Example(
        ([*THESIS_BEAM, ["K", 7.0725]], [["h1"], [200], [144]], "depth", 1, THESIS_CURVE),
        544,
        "Syndikus 2023: IPE 400 with a 144 mm slab passes",
        at=(1, 1),
    ),
)
def size_steel_timber(
    block: Block,
    choices: Choices,
    objective: str,
    n: int,
    curve: Curve | None,
    connectors: Connectors | None,
    rates: Rates | None,
    loads: ExtraLoads | None,
) -> Table:
    """The best n steel-timber beams that pass STC_CHECK, among every combination of the choices.
    If none passes, the nearest miss is listed as FAIL."""
    fields, grid = steel_timber_fields.BEAM, Grid.of(choices)
    completed(block, fields, grid.values(0))
    candidates = SteelTimberCandidates(
        grid,
        lambda values: beam_of(completed(block, fields, values), curve, connectors, loads),
        rates or {},
    )
    on_rates = rate_notes(STEEL_TIMBER_MATERIALS, rates or {})
    return _ranked(candidates, grid, fields, objective, n, on_rates)


def _read_sections(value: object) -> Choices:
    rows = input_rows(value, [field for field in FLOOR_FIELDS if field.name not in ("L", "q")])
    used = dict.fromkeys(name for row in rows for name in row.cells)
    for row in rows:
        for name in used.keys() - row.cells.keys():
            raise row.error(f"{name} is blank; give every section a value in each column")
    return {
        name: [Option(row.read(_FIELD[name]), row.cells[name]) for row in rows] for name in used
    }


def _read_loads(value: object) -> Array:
    cells = [cell for line in filled_lines(value) for cell in line.values()]
    if len(cells) > 1 and label_key(cells[0]) == "q":
        return np.array([option.value for option in read_choices(value, [_FIELD["q"]])["q"]])
    if not cells:
        raise InputError("there is no load; give one or more in kN/m²")
    return np.array([cell.read(_FIELD["q"]) for cell in cells])


def _length(name: str, help: str, default: float) -> Number:
    return Number(name, help, "mm", 500, 50_000).optional(default)


SHORTEST = _length("shortest", "Shortest span to try", 2000)
LONGEST = _length("longest", "Longest span to try", 12_000)
STEP = Number("step", "Step between spans", "mm", 10, 5000).optional(100)
SPANS = Number("spans", "Number of equal, continuous spans", "", 1, 10, whole=True).optional(1)


@cell_function(
    "TCC_SPAN_TABLE",
    _open(FLOOR),
    Range("sections", "Table with one row for each section, headed by floor names", _read_sections),
    Range("q", "One or more imposed loads, in kN/m²", _read_loads),
    *(STEP, SHORTEST, LONGEST, PRODUCTS, SPANS),
    example=Example(
        ([*FRAME_FLOOR, ["w_fin_limit", 360]], [["h2"], [280]], 3, 500, 5000, 7000),
        5500,
        "OpenSees frames: 14.8 mm is L/371 at 5.5 m, and L/w falls with the span",
        at=(1, 2),
    ),
)
def span_table(
    block: Block,
    sections: Choices,
    q: Array,
    step: float,
    shortest: float,
    longest: float,
    products: Products | None,
    count: int,
) -> Table:
    """For each section and imposed load, the longest span that passes TCC_CHECK, and the check
    that fails one step further. The span is single, or one of several equal, continuous ones.

    The columns are the section's, then q, L, utilisation, governs, not checked (how many checks
    are left to the engineer) and remarks on typed inputs. L is one span, or 0 if none passes.
    """
    if block["support"]:
        raise block.error(
            "support", "support is given; leave it blank, and give the number of equal spans"
        )
    if longest < shortest:
        raise InputError(f"longest is {longest:g} mm; it must be at least {shortest:g} mm")
    spans = np.arange(shortest, longest + step * 1e-6, step).tolist()
    lengths: dict[str, list[Any]] = {"L": [count * span for span in spans]}
    if count > 1:
        lengths["support"] = [tuple(i * span for i in range(count + 1)) for span in spans]
    axes: list[Axis] = [sections, {"q": q.tolist()}, lengths]
    Grid(axes, _MOST_SPANS)
    candidates = _floors(block, axes, None, None, {}, products)
    rows = []
    for row, (place, check, beyond) in enumerate(longest_spans(candidates)):
        design = candidates.grid.values(row * len(spans))
        values = [_value(design[name]) for name in (*sections, "q")]
        why = beyond.label if beyond else "the longest span tried"
        if place is None or check is None:
            rows.append(
                [*values, 0.0, beyond and beyond.utilisation, f"no span passes: {why}", None, None]
            )
        else:
            rows.append(
                [*values, spans[place], check.utilisation, why, check.not_checked, check.remarks]
            )
    header = [_FIELD[name].title for name in (*sections, "q", "L")]
    return Table([*header, "utilisation", "governs", NOT_CHECKED_COLUMN, REMARKS_COLUMN], rows)


@cell_function(
    "TCC_CONNECTOR_LAYOUT",
    FLOOR,
    EXTRA_LOADS,
    replace(_FIELD["s"].called("s_min", "Closest spacing allowed (default: s)"), required=False),
    _FIELD["s"].called("s_max", "Widest spacing allowed").optional(1000),
    PRODUCTS,
    columns=("x [mm]", "x_end [mm]", "s [mm]", "note"),
    example=Example(
        (FRAME_FLOOR, None, 120, 125), 125, "The one even spacing allowed: 2750 / 22", at=(1, 2)
    ),
)
def connector_layout(
    block: Block,
    loads: ExtraLoads | None,
    s_min: float | None,
    s_max: float,
    products: Products | None,
) -> list[list[Any]]:
    """The fewest connectors that pass TCC_CHECK, in up to three zones for each half span. The
    result can be used as a connectors table."""
    floor = floor_from(with_products(block, products), loads)
    placed = fewest_connectors(floor, s_min or block["s"], s_max)
    rows = [[z.x, z.x_end, z.s, f"{z.count} connectors"] for z in placed.zones]
    check = placed.check
    rows[0][-1] = (
        f"{rows[0][-1]}, of {placed.total} in all; {check.label} at {check.utilisation:.2f}; "
        f"{check.not_checked} not checked{'; ' * bool(check.remarks)}{check.remarks}"
    )
    return rows
