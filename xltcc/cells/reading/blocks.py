"""Reading a block: rows of name, value and an optional unit."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from xltcc import names
from xltcc.cells.reading import units
from xltcc.cells.reading.fields import Field, Number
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
from xltcc.cells.reading.values import describe, error_name, is_blank, looks_numeric
from xltcc.errors import InputError

_VALUE_HEADERS = ("value", "values", "input")
_UNIT_HEADERS = ("unit", "units")

Label = tuple[object, int, int]
"""A name as typed, with its row and column. It is made a `Cell` only to point at an error."""

Entry = tuple[Field, Label, Cell | None, str]
"""A named row: its field, its name, the cell of its value, and its unit."""


class Block(dict[str, Any]):
    """Every field's value in N and mm: None where an optional one is blank and has no default,
    and a tuple for one that repeats. `cells` holds the cells that were filled."""

    cells: dict[str, Cell]

    def given(self) -> dict[str, Any]:
        """The values without the Nones, to pass as keyword arguments."""
        return {name: value for name, value in self.items() if value is not None}

    def error(self, name: str, message: InputError | str) -> InputError:
        """An error that points at the cell of `name`."""
        return self.cells[name].error(message) if name in self.cells else InputError(str(message))

    def blame(self, error: InputError, otherwise: str = "") -> InputError:
        """`error` at the cell of the input that its message starts with, if that is filled."""
        first = str(error).split(maxsplit=1)[0]
        return self.error(first if first in self else otherwise, error)


def read_block(value: object, fields: Sequence[Field]) -> Block:
    """Read a block, upright or sideways. An unknown or repeated name is an error."""
    values: dict[str, Any] = {}
    cells: dict[str, Cell] = {}
    seen: set[str] = set()
    for field, label, cell, unit in _entries(value, fields):
        name = field.name
        if name in seen and not (field.repeats or field.may_be_refined):
            raise Cell(*label).error(f"{name} is repeated; give it once")
        seen.add(name)
        if cell is None:
            if field.required:
                error = Cell(*label).error(f"{name} is blank; expected {field.expected}")
                error.position = None  # the blank is beside the label, on a side not known here
                raise error
            continue
        try:
            if field.lookalike:
                field.lookalike.refuse(label[0], cell.value, unit)
            found = field.read(cell.value, unit)
            if name in values and field.may_be_refined:
                found = field.refined(values[name], found)
        except InputError as error:
            raise cell.error(error) from None
        values[name] = (*values.get(name, ()), found) if field.repeats else found
        cells[name] = cell
    for field in fields:
        if field.name not in values:
            values[field.name] = field.when_blank()
    block = Block(values)
    block.cells = cells
    return block


def block_rows(value: object, fields: Sequence[Field]) -> list[list[object]]:
    """A block in its plainest form: rows of name, value as typed, and unit."""
    entries = _entries(value, fields)
    return [[field.name, cell.value, unit] for field, _, cell, unit in entries if cell]


def _entries(value: object, fields: Sequence[Field]) -> Iterable[Entry]:
    known = by_key(tuple(fields))
    if (plain := _plain_entries(value, known)) is not None:
        return plain
    lines = filled_lines(value)
    _refuse_bare_header(lines, known)
    return _any_entries(lines, known, fields)


def _plain_entries(value: object, known: dict[str, Field]) -> list[Entry] | None:
    """The usual block, which needs no search: on every row, a bare name and then its value."""
    if type(value) is not list:
        return None
    entries: list[Entry] = []
    for i, row in enumerate(value):
        if type(row) is not list or len(row) < 2:
            return None
        label, content = row[0], row[1]
        if len(row) > 2 and not all(map(is_blank, row[2:])):
            return None
        if type(content) is not float and type(content) is not int and is_blank(content):
            if is_blank(label):
                continue
            return None
        if type(label) is not str:
            return None
        name, unit = split_label(label)
        if name not in known:
            return None
        entries.append((known[name], (label, i, 0), Cell(content, i, 1), unit))
    return entries if len(entries) > 2 else None


def _refuse_bare_header(lines: list[Line], known: dict[str, Field]) -> None:
    """A row of names whose values were given as the next argument, or a column of them."""
    if len(lines) > 1 and any(len(line) > 1 for line in lines):
        return
    cells = [cell for line in lines for cell in line.values()]
    if len(cells) > 1 and all(label_key(cell) in known for cell in cells):
        raise InputError(
            "it holds only names; give the names and their values as one range. Where they lie "
            "apart, join them with VSTACK(names, values), or HSTACK for columns"
        )


def _any_entries(
    lines: list[Line], known: dict[str, Field], fields: Sequence[Field]
) -> Iterator[Entry]:
    lines, name_at = _upright(lines, known, fields)
    first = next(i for i, line in enumerate(lines) if label_key(line.get(name_at)) in known)
    header = next((line for line in lines[:first] if _is_header(line)), {})
    value_at, unit_at = _columns(lines[first:], header, name_at)
    for i, line in enumerate(lines):
        label, cell = line.get(name_at), line.get(value_at)
        field = known.get(label_key(label) or "")
        if label is None or field is None:
            if line is not header and not _is_heading(line, label, cell, i < first, fields):
                raise unknown_label("name", label or cell or next(iter(line.values())), fields)
            continue
        unit = split_label(str(label.value))[1]
        if (stated := line.get(unit_at)) and isinstance(field, Number):
            if not isinstance(stated.value, str) or error_name(stated.value):
                raise stated.error(
                    f"the unit of {field.name} is {describe(stated.value)}; expected "
                    f"{field.unit or 'none'}. Give one value per row"
                )
            if unit and units.factor(field.name, stated.value, unit) != 1:
                raise stated.error(f"{field.name} has two units, {unit} and {stated.value}")
            unit = unit or stated.value
        yield field, (label.value, label.row, label.column), cell, unit


def _upright(
    lines: list[Line], known: dict[str, Field], fields: Sequence[Field]
) -> tuple[list[Line], int]:
    """The block with one entry per line, and where in a line the name is."""
    labels = [cell for line in lines for cell in line.values() if label_key(cell) in known]
    if not labels:
        for cell in (cell for line in lines for cell in line.values()):
            if error_name(cell.value):
                raise cell.error(f"the block holds {describe(cell.value)}")
        wanted = ", ".join(f.name for f in fields if f.required) or fields[0].name
        raise InputError(f"expected a block of names and values, with {wanted}")
    [(column, down)] = Counter(cell.column for cell in labels).most_common(1)
    [(row, across)] = Counter(cell.row for cell in labels).most_common(1)
    return (turned(lines), row) if across > down else (lines, column)


def _is_header(line: Line) -> bool:
    return any(label_key(cell) in _VALUE_HEADERS for cell in line.values())


def _columns(lines: list[Line], header: Line, name_at: int) -> tuple[int, int]:
    """Where the values and the units are; -1 if nowhere. Columns of remarks are passed over."""
    others = sorted({j for line in lines for j in line} - {name_at})
    titled = {label_key(cell): j for j, cell in header.items()}
    if len(others) < 2 and not header:
        return (others[0] if others else -1), -1
    columns = {j: [line[j].value for line in lines if j in line] for j in others}
    value_at = next((titled[name] for name in _VALUE_HEADERS if name in titled), None)
    if value_at is None:
        numeric = [j for j in others if any(map(looks_numeric, columns[j]))]
        beside = [j for j in others if j > name_at]
        value_at = next((j for j in numeric if j > name_at), (numeric or beside or others)[0])
        for j in numeric:
            for cell in (line[j] for line in lines if j > value_at and j in line):
                if not isinstance(cell.value, str):
                    raise cell.error(
                        f"found a second value, {describe(cell.value)}; a block has one per name"
                    )
    unit_at = next((titled[name] for name in _UNIT_HEADERS if name in titled), None)
    if unit_at is None:
        with_units = [
            j
            for j in others
            if j != value_at and any(isinstance(v, str) and units.is_unit(v) for v in columns[j])
        ]
        following = [j for j in others if j == value_at + 1 != name_at and j not in header]
        unit_at = min(with_units or following or [-1], key=lambda j: abs(j - value_at - 0.5))
    return value_at, unit_at


def _is_heading(
    line: Line, label: Cell | None, cell: Cell | None, on_top: bool, fields: Sequence[Field]
) -> bool:
    """Whether a row without a known name can be passed over with nothing lost."""
    if on_top and is_title(line) and not (cell and looks_numeric(cell.value)):
        return True
    if cell is not None or not all(isinstance(c.value, str) for c in line.values()):
        return False
    if label is None:
        return True
    return is_title(line) and not names.nearest(str(label.value), [f.name for f in fields], 0.75)
