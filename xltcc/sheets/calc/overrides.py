"""Finding the input cells that `--set NAME=VALUE` and studies change."""

import math
import re
from collections.abc import Iterator, Mapping

from xltcc import names
from xltcc.cells.reading.values import as_grid, describe, is_number
from xltcc.errors import InputError
from xltcc.sheets.calc.language.values import LONGEST_TEXT
from xltcc.sheets.layout import INPUT_PREFIX, TITLE_BLOCK
from xltcc.sheets.xlsx.addresses import Area, split_sheet
from xltcc.sheets.xlsx.workbook import Workbook
from xltcc.sheets.xlsx.worksheet import CellError, Value

_PLAIN_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", re.ASCII)
_TABLE_CELL = re.compile(r"(.+)\.(\d{1,7})\.(\d{1,5})", re.ASCII)


def typed(name: str, text: str) -> object:
    """Text from the command line as a cell would hold it; `;` parts the rows of a repeated name."""
    if names.key(name.removeprefix(INPUT_PREFIX)) in map(names.key, TITLE_BLOCK):
        return text
    items = [item.strip() for item in text.split(";")]
    values = [float(item) if _PLAIN_NUMBER.fullmatch(item) else item or None for item in items]
    return values if len(values) > 1 else values[0]


def locate(book: Workbook, overrides: Mapping[str, object]) -> dict[Area, Value]:
    """The new value of each cell. Text stays text, and no formula is replaced by accident.

    A key is an input's name (`L` for `in_L`), any other defined name, `Sheet!name`, `Sheet!C12`, or
    `table.row.column` counted from 1 below the header. A range takes a list of rows, and a repeated
    input a list; the cells beyond them are cleared.
    """
    changes: dict[Area, Value] = {}
    for name, value in overrides.items():
        for cell, item in _cells(book, name, value):
            if cell in changes:
                raise InputError(f"{name} ({cell}) is set twice")
            changes[cell] = _value(name, item)
    return changes


def _cells(book: Workbook, name: str, value: object) -> Iterator[tuple[Area, object]]:
    if repeated := _repeated(book, name):
        items = [item for row in as_grid(value) for item in row]
        if len(items) > len(repeated):
            raise InputError(f"{name} has room for {len(repeated)} values, not {len(items)}")
        yield from zip(repeated, items + [None] * (len(repeated) - len(items)), strict=True)
        return
    area, grid = _input(book, name), as_grid(value)
    is_input = area is not None
    area = area or _other(book, name)
    rows, columns = area.shape
    if len(grid) > rows or len(grid[0]) > columns:
        room = "one value" if area.shape == (1, 1) else f"{rows} rows of {columns}"
        raise InputError(f"{name} ({area}) takes {room}")
    if area.shape != (1, 1) and (not isinstance(value, list | tuple) or rows * columns > 1e6):
        raise InputError(f"{name} is the range {area}; set one cell, as in {name}.ROW.COLUMN")
    spills = [spill for spill in book.arrays.values() if spill.sheet == area.sheet]
    for row, column in area.places():
        cell, i, j = Area.cell(area.sheet, row, column), row - area.top, column - area.left
        if (cell in book.formulas and not is_input) or any(s.holds(row, column) for s in spills):
            raise InputError(f"{name} ({cell}) is a result, not an input")
        yield cell, grid[i][j] if i < len(grid) and j < len(grid[i]) else None


def _input_names(book: Workbook) -> list[str]:
    found = (n.name for n in book.names.values() if n.name.lower().startswith(INPUT_PREFIX))
    return list(dict.fromkeys(name[len(INPUT_PREFIX) :] for name in found))


def _input(book: Workbook, name: str) -> Area | None:
    sheet, bare = split_sheet(name)
    bare = bare.removeprefix(INPUT_PREFIX)
    known = _input_names(book)
    alike = [n for n in known if n == bare] or [n for n in known if names.key(n) == names.key(bare)]
    if not alike:
        return None
    if len(alike) > 1:
        raise InputError(f"{name} could be {' or '.join(alike)}; spell it exactly")
    defined = INPUT_PREFIX + alike[0]
    if sheet is not None:
        area = book.resolve(name.rsplit("!", 1)[0] + "!" + defined)
        return area if area and area.sheet.lower() == sheet.lower() else None
    areas = book.named(defined)
    if not areas:
        raise InputError(f"the cell of {name} has been deleted from the workbook")
    if len(areas) > 1 and (None, defined.lower()) not in book.names:
        raise InputError(f"{name} is on several sheets; name one, as in {areas[0].sheet}!{bare}")
    return areas[0]


def _repeated(book: Workbook, name: str) -> list[Area]:
    cells: list[Area] = []
    known = set(map(str.lower, _input_names(book)))
    stem = split_sheet(name)[1].removeprefix(INPUT_PREFIX).lower()
    # Exact names only: `b` must not stand for b1 and b2.
    while stem not in known and f"{stem}_{len(cells) + 1}" in known:
        if not (cell := _input(book, f"{name}_{len(cells) + 1}")):
            break
        cells.append(cell)
    return cells if len(cells) > 2 else []


def _other(book: Workbook, name: str) -> Area:
    if (match := _TABLE_CELL.fullmatch(name)) and (table := book.resolve(match[1])):
        row, column = table.top + int(match[2]), table.left + int(match[3]) - 1
        if row == table.top or not table.holds(row, column):
            rows, columns = table.shape
            raise InputError(f"{name} is outside the table's {rows - 1} rows and {columns} columns")
        return Area.cell(table.sheet, row, column)
    local = book.named(name)
    if area := book.resolve(name) or (local[0] if len(local) == 1 else None):
        return area
    known = _input_names(book) or [n.name for n in book.names.values() if n.name[0] != "_"]
    if not known:
        raise InputError(f"the workbook has no input '{name}'; give a cell, as in Sheet1!B2")
    raise names.unknown("the input", name, known)


def _value(name: str, value: object) -> Value:
    if isinstance(value, str) and len(value) > LONGEST_TEXT:
        raise InputError(f"{name} has more than the {LONGEST_TEXT:,} characters that a cell holds")
    if value is None or isinstance(value, str | bool | CellError):
        return value
    if is_number(value) and math.isfinite(number := float(value)):  # type: ignore[arg-type]
        return number
    raise InputError(f"{name} is {describe(value)}; expected a number or text")
