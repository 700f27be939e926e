"""A table that another function returned, as an argument."""

import datetime
from typing import Any

from xltcc.cells.reading.fields import located
from xltcc.cells.reading.values import Grid, as_grid, describe, error_name
from xltcc.errors import InputError


def is_error(cell: object) -> bool:
    """NaN is how LibreOffice hands over an error in an array."""
    return bool(error_name(cell)) or cell != cell


def without_errors(value: object) -> Grid:
    grid = as_grid(value)
    for cell in (cell for row in grid for cell in row):
        if is_error(cell):
            raise InputError(f"the table holds {describe(cell)}")
    return grid


def plain(value: object) -> Grid:
    """A range without the errors and dates that could not be handed back as they are."""
    grid = as_grid(value)
    for i, row in enumerate(grid):
        for j, cell in enumerate(row):
            if cell is None or cell == "":
                continue
            dated = isinstance(cell, datetime.date | datetime.time | datetime.timedelta)
            if dated or is_error(cell):
                what = f"{row[0]} is" if j and isinstance(row[0], str) else "found"
                raise located(InputError(f"{what} {describe(cell)}"), i, j)
    return grid


def records(table: Grid, *wanted: str) -> list[dict[str, Any]]:
    """Each row by the names in the header, which must include those `wanted`."""
    header = [str(title).split(" [")[0] for title in table[0]]
    if missing := [name for name in wanted if name not in header]:
        raise InputError(f"the table has no column {missing[0]}; expected {', '.join(wanted)}")
    return [dict(zip(header, row, strict=True)) for row in table[1:]]
