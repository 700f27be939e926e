"""Reading a table: a header row, then one row per item."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xltcc import names
from xltcc.cells.reading import units
from xltcc.cells.reading.fields import Field, Lookalike
from xltcc.cells.reading.ranges import (
    Cell,
    Line,
    by_key,
    filled_lines,
    is_title,
    label_key,
    split_label,
    turned,
    unknown_label,
)
from xltcc.cells.reading.values import describe, looks_numeric
from xltcc.errors import InputError

_REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks", "description", "label")


@dataclass(slots=True)
class Row:
    """One row of a table: its filled cells and the units in the header, by column name."""

    cells: dict[str, Cell]
    units: dict[str, str]

    def __contains__(self, name: str) -> bool:
        return name in self.cells

    def read(self, field: Field, unit: str = "") -> Any:
        """The value under `field`, in N and mm, or its default."""
        if cell := self.cells.get(field.name):
            return cell.read(field, unit or self.units.get(field.name, ""))
        try:
            return field.when_blank()
        except InputError as error:
            raise self.error(error) from None

    def error(self, message: InputError | str, name: str = "") -> InputError:
        """An error that points at this row, and at the column `name` if that is filled."""
        return (self.cells.get(name) or next(iter(self.cells.values()))).error(message)


def read_table(
    value: object, columns: Sequence[Field], *, limit: int = 200_000, unheaded: int = 0
) -> list[Row]:
    """The filled rows of a table, upright or sideways, with its columns in any order.

    A table of up to `unheaded` columns may go without a header, if they are in the declared order.
    """
    lines = filled_lines(value)
    if not lines:
        return []
    known = by_key(tuple(columns))
    at, count = _header(lines, known)
    if count < 2 or count < len(lines[at]):
        sideways = turned(lines)
        other, across = _header(sideways, known)
        if across > count or (count == len(lines) == 1 and _has_numbers(lines[0])):
            lines, at, count = sideways, other, across
    if count:
        for line in lines[:at]:
            if _has_numbers(line) and not is_title(line):
                raise next(iter(line.values())).error("found values above the header row")
        titles, stated = _titles(lines[at], known, columns)
        body = lines[at + 1 :]
        if body and _is_unit_row(body[0]):
            stated |= {titles.get(j) or "": str(cell.value) for j, cell in body.pop(0).items()}
    else:
        titles, stated, body = _untitled(lines, columns, unheaded), {}, lines
    if len(body) > limit:
        raise InputError(f"the table has {len(body):,} rows; the limit is {limit:,}")
    rows = [Row(cells, stated) for line in body if (cells := _named(line, titles))]
    for field in columns:
        if field.lookalike and count:
            _refuse_lookalike(field.lookalike, field.name, _named(lines[at], titles), rows)
    return rows


def _header(lines: list[Line], known: dict[str, Field]) -> tuple[int, int]:
    """Which of the first lines names the most columns, and how many."""
    at = most = 0
    for i, line in enumerate(lines[:8]):
        if len(line) > most and (count := len(known.keys() & map(label_key, line.values()))) > most:
            at, most = i, count
    return at, most


def _has_numbers(line: Line) -> bool:
    return any(looks_numeric(cell.value) for cell in line.values())


def _titles(
    header: Line, known: dict[str, Field], columns: Sequence[Field]
) -> tuple[dict[int, str | None], dict[str, str]]:
    titles: dict[int, str | None] = {}
    stated: dict[str, str] = {}
    for j, cell in header.items():
        key, unit = split_label(cell.value) if isinstance(cell.value, str) else ("", "")
        if field := known.get(key):
            if field.name in stated:
                raise cell.error(f"the column {field.name} is repeated; give it once")
            titles[j], stated[field.name] = field.name, unit
        elif key in _REMARKS:
            titles[j] = None
        else:
            raise unknown_label("column name", cell, columns)
    return titles, stated


def _refuse_lookalike(
    lookalike: Lookalike, name: str, header: dict[str, Cell], rows: list[Row]
) -> None:
    for row in rows:
        if name in row:
            try:
                lookalike.refuse(header[name].value, row.cells[name].value, row.units[name])
            except InputError as error:
                raise row.error(error, name) from None


def _untitled(lines: list[Line], columns: Sequence[Field], most: int) -> dict[int, str | None]:
    used = {j for line in lines for j in line}
    if max(used) - min(used) >= most:
        first = next(iter(lines[0].values()))
        if isinstance(first.value, str) and names.nearest(first.value, [f.name for f in columns]):
            raise unknown_label("column name", first, columns)
        wanted = ", ".join(f.name for f in columns[:12])
        raise first.error(f"found {describe(first.value)}; expected a header row of {wanted}")
    return {min(used) + i: field.name for i, field in enumerate(columns)}


def _is_unit_row(line: Line) -> bool:
    for cell in line.values():
        if not (isinstance(cell.value, str) and units.is_unit(cell.value)):
            return False
    return any(len(str(cell.value)) > 1 or cell.value == "m" for cell in line.values())


def _named(line: Line, titles: dict[int, str | None]) -> dict[str, Cell]:
    cells = {}
    for j, cell in line.items():
        if j not in titles:
            raise cell.error(f"found {describe(cell.value)} in a column that has no header")
        if name := titles[j]:
            cells[name] = cell
    return cells
