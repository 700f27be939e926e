"""Printing a design."""

import re
from itertools import zip_longest
from typing import Any

from xltcc import names
from xltcc.cells.by_hand import CALCULATION_COLUMNS, as_by_hand
from xltcc.cells.inputs.choices import open_block
from xltcc.cells.inputs.returned import plain, records
from xltcc.cells.reading.blocks import Block, block_rows
from xltcc.cells.reading.fields import Field, Number, Range, Text
from xltcc.cells.reading.ranges import split_label
from xltcc.cells.reading.values import Grid, describe, is_blank
from xltcc.cells.registry import Example, cell_function, functions
from xltcc.cells.typesetting import greek, lines
from xltcc.design.checks import BESIDE_THE_VERDICT, FAIL, NOT_CHECKED
from xltcc.errors import InputError

INPUT_COLUMNS = ("symbol", "value", "unit", "description")

_ROWS = Number("rows", "Number of rows", "", 2, 10_000, whole=True)
_LONGEST_NAME = 12
_A_CHECK = [
    ["check", "time", "utilisation", "verdict", "governs"],
    ["shear", "t0", 0.4, "PASS", ""],
    ["shear", "final", 0.6, "PASS", ""],
    ["fire", "", "", NOT_CHECKED, "no rule"],
]
_REPEATED = re.compile(r"\s*\((?:default|blank):[^)]*\)|; one row each")


def _blank(rows: int, columns: int) -> Grid:
    return [[None] * columns for _ in range(rows)]


_CHECKS = Range("checks", "A table of checks with its header row, as TCC_CHECK returns it", plain)


@cell_function(
    "TCC_STACK",
    Range("inputs", "A block of names, values and units", plain),
    Range("advanced", "More of its rows, in the same columns", plain),
    _ROWS,
    example=Example(([["L", 6000]], [["RH", 60]], 3), 60, "by inspection", at=(1, 1)),
)
def stack(inputs: Grid, advanced: Grid, rows: int) -> Grid:
    """Two parts of a block as one, the second below the first, filled out to a fixed size. If
    both have the same header, the second is left blank."""
    both, width = [*inputs, *advanced], len(inputs[0])
    if advanced[0] == inputs[0] and names.key(str(inputs[0][-1])) == "unit":
        both[len(inputs)] = [None] * width
    if len(advanced[0]) != width:
        raise InputError(f"the blocks have {width} and {len(advanced[0])} columns; make them alike")
    if len(both) > rows:
        raise InputError(f"the blocks have {len(both):,} rows, and there is room for {rows:,}")
    return [*both, *_blank(rows - len(both), width)]


@cell_function(
    "TCC_HIGHEST",
    _CHECKS,
    _ROWS.optional(10),
    columns=("check", "utilisation"),
    example=Example((_A_CHECK,), 0.6, "by inspection", at=(1, 1)),
)
def highest(checks: Grid, rows: int) -> list[tuple[str, float]]:
    """The highest utilisation of each check over all times, from the highest down."""
    found: dict[str, float] = {}
    for row in records(checks, "check", "utilisation"):
        if isinstance(ratio := row["utilisation"], float | int) and ratio > 0:
            found[row["check"]] = max(ratio, found.get(row["check"], 0.0))
    return sorted(found.items(), key=lambda item: -round(item[1], 9))[:rows]


@cell_function(
    "TCC_LEFT_OPEN",
    _CHECKS,
    columns=("check", "verdict", "reason"),
    example=Example((_A_CHECK,), "no rule", "by inspection", at=(1, 2)),
)
def left_open(checks: Grid) -> list[tuple[str, str, str]]:
    """What a summary must list: each check that is NOT CHECKED, the notes on typed inputs, and
    each check that fails."""
    found = records(checks, "check", "time", "verdict", "governs")
    rows = [row for row in found if row["verdict"] == NOT_CHECKED]
    rows += [row for row in found if row["check"] in BESIDE_THE_VERDICT]
    rows += [row for row in found if row["verdict"] == FAIL]
    return [
        (f"{r['check']} ({r['time']})" if r["time"] else r["check"], r["verdict"], r["governs"])
        for r in rows
    ]


_FUNCTION = Text("function_name", "The function that reads the block, such as TCC_CHECK, as text")
_BLOCK = Range("block", "The block, or a part of it", plain)


def _opened(function_name: str, block: Grid) -> tuple[tuple[Field, ...], Block]:
    """The rows that the function's block can have, and `block` as that function reads them."""
    function = names.look_up("function", function_name, functions())
    for arg in (arg for arg in function.args if isinstance(arg, Range) and arg.block):
        try:
            return arg.block, open_block(block, arg.block)
        except InputError as error:
            named = InputError(f"{arg.name}: {error}")
            named.argument, named.position = _BLOCK.name, error.position
            raise named from None
    raise InputError(f"{function.name} takes no block of inputs")


def _described(field: Field) -> str:
    return _REPEATED.sub("", field.help)


@cell_function(
    "TCC_CHANGED_INPUTS",
    _FUNCTION,
    _BLOCK,
    columns=INPUT_COLUMNS,
    example=Example(("TCC_CHECK", [["RH", 50], ["t_0", 14]]), 14, "RH is 50 anyway", at=(1, 1)),
)
def changed_inputs(function_name: str, block: Grid) -> list[list[Any]]:
    """The rows of a block that differ from their defaults, as typed."""
    every, read = _opened(function_name, block)
    fields, found = {field.name: field for field in every}, []
    for name, value, unit in block_rows(block, every):
        field = fields[str(name)]
        if field.may_be_refined and len(str(value)) > _LONGEST_NAME:
            found.append([name, "your own", "", "The table on the sheet Own annex"])
        elif field.default is None:
            found.append([name, value, unit, _described(field)])
        elif read[field.name] != field.when_blank():
            usual = field.default if isinstance(field.default, str) else describe(field.default)
            found.append([name, value, unit, f"{_described(field)}; the default is {usual}"])
    return [[n, v, "" if isinstance(v, str) and not _is_bare(v) else u, d] for n, v, u, d in found]


def _is_bare(text: str) -> bool:
    """Whether text is a number without a unit of its own."""
    return text.rstrip()[-1:].isdigit()


def _bearing(block: Block) -> dict[str, bool]:
    """Whether each of these defaults bears on the design. A block need not have them all."""
    is_clt, vibrates = block.get("layup") is not None, bool(block.get("vibration"))
    return {
        "q_c": not block.get("propped"),
        "k_old": False,
        "l_bearing_inner": len(block.get("support") or ()) > 2,
        "fall_off": is_clt and bool(block.get("fire")),
        "G_R": is_clt,
        "moisture_direction": bool(block.get("delta_mc_0")),
        "vibration_method": vibrates,
        "floor_class": vibrates and block.get("vibration_method") == "Hamm",
    }


@cell_function(
    "TCC_DEFAULT_INPUTS",
    _FUNCTION,
    _BLOCK,
    Text("leave_out", "Names of inputs not to list, with spaces between").optional(""),
    columns=INPUT_COLUMNS,
    example=Example(("TCC_SLAB_CHECK", [["h1", 90]]), 4, "The default of bays", at=(1, 1)),
)
def default_inputs(function_name: str, block: Grid, leave_out: str) -> list[list[Any]]:
    """The defaults that a block leaves in force, other than those that are 0."""
    fields, read = _opened(function_name, block)
    matters = _bearing(read) | dict.fromkeys(leave_out.split(), False)
    return [
        [field.name, field.default, getattr(field, "unit", ""), _described(field)]
        for field in fields
        if field.default and read[field.name] == field.when_blank()
        if matters.get(field.name, True)
    ]


@cell_function(
    "TCC_LAID_OUT",
    Range("table", "A table with its header row, as a function returns it", plain),
    _ROWS,
    Text("columns", "The columns to show, each with its width in pixels, such as name:90,value:60"),
    example=Example(([["name"], ["gamma_M"]], 2, "name:90"), "γ_M", "by inspection", at=(1, 0)),
)
def laid_out(table: Grid, rows: int, columns: str) -> Grid:
    """A table for printing, at a fixed size: with Greek letters, and long text carried on in the
    next row, so that none is clipped. The last row counts any lines that do not fit.

    A working gains the column `calculation`: its formula, and then its numbers.
    """
    widths = _widths(columns)
    if all(map(is_blank, table[0])):
        table = [list(widths)]
    if "calculation" in widths and "formula" in table[0]:
        table = [list(CALCULATION_COLUMNS), *as_by_hand(table, widths["calculation"])]
    titles = {split_label(str(title))[0]: title for title in table[0]}
    body: Grid = []
    for record in records(table, *widths):
        cells = (
            lines(greek(value), room) if isinstance(value := record[name], str) else (value,)
            for name, room in widths.items()
        )
        body += map(list, zip_longest(*cells))
    if len(body) > rows:
        note = f"+ {len(body) - rows + 1:,} lines"
        body[rows - 1 :] = [[note, *[None] * (len(widths) - 1)]]
    header: list[object] = [greek(str(titles[names.key(name)])) for name in widths]
    return [header, *body, *_blank(rows - len(body), len(widths))]


def _widths(columns: str) -> dict[str, int]:
    if not re.fullmatch(r"[^:,]+:[1-9][0-9]{1,3}(,[^:,]+:[1-9][0-9]{1,3})*", columns):
        raise InputError(f"columns is {describe(columns)}; expected text such as name:90,value:60")
    pairs = (entry.split(":") for entry in columns.split(","))
    return {name.strip(): int(width) for name, width in pairs}
