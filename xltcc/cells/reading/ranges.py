"""What blocks and tables share: finding the filled cells of a range and the names among them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from xltcc import names
from xltcc.cells.reading.fields import Field, located
from xltcc.cells.reading.values import describe, error_name, is_blank, rows_of
from xltcc.errors import InputError

_NAME_AND_UNIT = re.compile(r"([^\[(]*)[\[(]([^\])]*)[\])]\s*")


@dataclass(slots=True)
class Cell:
    """A filled cell and its place in the range, counted from 0."""

    value: object
    row: int
    column: int

    def error(self, error: InputError | str) -> InputError:
        return located(InputError(str(error)), self.row, self.column)

    def read(self, field: Field, unit: str = "") -> Any:
        try:
            return field.read(self.value, unit)
        except InputError as error:
            raise self.error(error) from None


Line = dict[int, Cell]
"""The filled cells of one row, by column; of one column, by row, when laid sideways."""


def filled_lines(value: object) -> list[Line]:
    """The rows of a range that hold anything."""
    lines = []
    for i, row in enumerate(rows_of(value)):
        line = {}
        for j, cell in enumerate(row):
            if cell is not None and (type(cell) is not str or cell.isalnum() or not is_blank(cell)):
                line[j] = Cell(cell, i, j)
        if line:
            lines.append(line)
    return lines


def turned(lines: list[Line]) -> list[Line]:
    """The same cells, column by column."""
    columns: dict[int, Line] = {}
    for line in lines:
        for cell in line.values():
            columns.setdefault(cell.column, {})[cell.row] = cell
    return [columns[j] for j in sorted(columns)]


@lru_cache(maxsize=4096)
def split_label(label: str) -> tuple[str, str]:
    """`x [m]` as the key of its name, and its unit."""
    match = _NAME_AND_UNIT.fullmatch(label)
    return (names.key(match[1]), match[2]) if match else (names.key(label), "")


def label_key(cell: Cell | None) -> str | None:
    return split_label(cell.value)[0] if cell and isinstance(cell.value, str) else None


@lru_cache(maxsize=64)
def by_key(fields: tuple[Field, ...]) -> dict[str, Field]:
    """Fields by the key of each name that they go by."""
    return {names.key(name): f for f in fields for name in (f.name, *f.aliases)}


def unknown_label(what: str, cell: Cell, fields: Sequence[Field]) -> InputError:
    """The error for a cell that should hold the name of a field."""
    if isinstance(cell.value, str) and not error_name(cell.value):
        return cell.error(names.unknown(what, cell.value, [f.name for f in fields]))
    return cell.error(f"found {describe(cell.value)} where a {what} belongs")


def is_title(line: Line) -> bool:
    """Whether a row is a lone piece of text."""
    cells = list(line.values())
    return len(cells) == 1 and isinstance(cells[0].value, str) and not error_name(cells[0].value)
