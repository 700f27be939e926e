"""Building a sheet."""

import numpy as np

from xltcc import __version__, names
from xltcc.cells.fitting import folded_columns, folded_rows
from xltcc.cells.inputs.returned import without_errors
from xltcc.cells.reading import units
from xltcc.cells.reading.fields import AsItIs, Choice, Number, Text
from xltcc.cells.reading.ranges import split_label
from xltcc.cells.reading.values import Grid, as_grid, error_name, is_blank
from xltcc.cells.registry import Example, cell_function, functions
from xltcc.errors import InputError

EXPLAINED_ARGUMENTS = 16
_MOST_CELLS = 1_000_000


@cell_function("TCC_VERSION", example=Example((), __version__, "the installed package"))
def version() -> str:
    """The version of xltcc that is calculating."""
    return __version__


@cell_function(
    "TCC_EXPLAIN",
    Text("function_name", "Name of an xltcc function, as text"),
    *(
        AsItIs(f"arg_{i}", f"Its argument {i}").optional()
        for i in range(1, EXPLAINED_ARGUMENTS + 1)
    ),
    example=Example(
        ("TCC_NUMBER", "5 kN", "mm"),
        "value has the unit 'kN', a unit of force; expected mm",
        "a force is not a length",
    ),
)
def explain(name: str, *values: object) -> str:
    """Why a function gives an error for these arguments; empty text if it gives none."""
    function = names.look_up("function", name, functions())
    given = list(values)
    while given and given[-1] is None:
        given.pop()
    try:
        function(*given)
    except InputError as error:
        return str(error)
    return ""


@cell_function(
    "TCC_NUMBER",
    AsItIs("value", "A number, or text such as 0,5 m"),
    Text("unit", "The unit wanted (default: a plain number)").optional(""),
    Text("stated", "The unit of a value that has none of its own (default: as wanted)").optional(),
    example=Example(("16,6 kN/cm", "kN/mm"), 1.66, "1 cm = 10 mm", 1e-12),
)
def number(value: object, unit: str, stated: str | None) -> float:
    """A cell read as the other functions read it, as a plain number in the unit wanted."""
    grid = as_grid(value)
    if len(grid) != 1 or len(grid[0]) != 1:
        raise InputError("value is a range; expected one cell")
    field = Number("value", "", unit, -np.inf, np.inf)
    return float(field.read(grid[0][0], stated or "") / units.scale(unit))


@cell_function(
    "TCC_FIT",
    AsItIs("table", "A table with its header row, as a function returns it"),
    Number("rows", "Number of rows below the header", "", 0, 200_000, whole=True),
    AsItIs(
        "columns", "Number of columns, or the names of those to keep, such as x,N,w", required=False
    ),
    Choice(
        "overflow",
        "With too many rows: error, note (the last row counts those left out) or thin (keep "
        "evenly spread rows, for a chart)",
        ("error", "note", "thin"),
    ).optional("error"),
    example=Example(([["x", "y"], [1, 10], [2, 20]], 4, "y"), 20, "by inspection", at=(2, 0)),
)
def fit(table: object, rows: int, columns: object, overflow: str) -> Grid:
    """A table at a fixed size, filled out with empty text, so that a sheet's layout holds. Surplus
    checks are folded into one row that counts them; no failure is lost.

    A table of named values keeps its first rows. Any other table loses none unless overflow asks.
    """
    grid = without_errors(table)
    if overflow == "error" or "verdict" in grid[0]:
        grid = folded_rows(grid, rows)
    header, *body = _with_columns(grid, columns, rows)
    if len(body) > rows:
        if overflow == "error" or rows < 2:
            raise InputError(f"the result has {len(body):,} rows, and there is room for {rows:,}")
        if overflow == "thin":
            body = [body[round(i)] for i in np.linspace(0, len(body) - 1, rows)]
        else:
            note = f"+ {len(body) - rows + 1:,} rows"
            body = [*body[: rows - 1], [note, *[""] * (len(header) - 1)]]
    spare: Grid = [[""] * len(header) for _ in range(rows - len(body))]
    return [header, *body, *spare]


def _with_columns(grid: Grid, columns: object, rows: int) -> Grid:
    width = len(grid[0])
    wanted = as_grid(columns)[0][0]
    if isinstance(wanted, str) and not is_blank(wanted) and not error_name(wanted):
        kept = [name.strip() for name in wanted.split(",")]
        if all(map(is_blank, grid[0])):
            return [[""] * len(kept)]
        places = {split_label(str(title))[0]: j for j, title in enumerate(grid[0])}
        for name in kept:
            if names.key(name) not in places:
                raise names.unknown("column", name, map(str, grid[0]))
        grid = [[row[places[names.key(name)]] for name in kept] for row in grid]
        width = size = len(kept)
    elif is_blank(wanted) or wanted == 0:
        size = width
    else:
        size = Number("columns", "", "", 1, 1000, whole=True).read(wanted)
    grid = folded_columns(grid, size)
    width = len(grid[0])
    if size < width:
        raise InputError(f"the result has {width} columns, and there is room for {size}")
    if size * rows > _MOST_CELLS:
        raise InputError(f"{rows:,} rows of {size} columns are more than {_MOST_CELLS:,} cells")
    return [row + [""] * (size - width) for row in grid]
