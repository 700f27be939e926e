"""Functions about where cells are, and those that make a reference."""

import re
from typing import Any

from xltcc.sheets.calc.language.operands import Grid, Operand, Range, Ranges, first_of, shape_of
from xltcc.sheets.calc.language.signatures import Caller, builtin
from xltcc.sheets.calc.language.values import NA, REF, VALUE, UnverifiedError, checked, require
from xltcc.sheets.xlsx.addresses import (
    MAX_COLUMN,
    MAX_ROW,
    Area,
    cell_ref,
    quoted_sheet,
    split_sheet,
)

_R1C1 = re.compile(r"(?i)R(\[-?\d{1,7}\]|\d{0,7})C(\[-?\d{1,5}\]|\d{0,5})")

builtin("ROWS", "a")(lambda operand: shape_of(checked(operand))[0])
builtin("COLUMNS", "a")(lambda operand: shape_of(checked(operand))[1])


def _entered_in(caller: Caller) -> Area:
    """The formula's cell, or all those of a Ctrl+Shift+Enter array."""
    at, book = caller.cell.area, caller.cell.source.book
    return at if "cm" in book.cell(at).attributes else book.arrays.get(at, at)


@builtin("ROW", "|R", placed=True)
def row_numbers(caller: Caller, cells: Range | None = None) -> Grid | int:
    area = cells.area if cells else _entered_in(caller)
    if caller.plain or area.top == area.bottom:
        return area.top
    return [[float(row)] for row in range(area.top, area.bottom + 1)]


@builtin("COLUMN", "|R", placed=True)
def column_numbers(caller: Caller, cells: Range | None = None) -> Grid | int:
    area = cells.area if cells else _entered_in(caller)
    if caller.plain or area.left == area.right:
        return area.left
    return [list(map(float, range(area.left, area.right + 1)))]


@builtin("AREAS", "r")
def count_areas(operand: Operand) -> int:
    if isinstance(operand, Ranges) and not operand.across_sheets:
        return len(operand.parts)
    if not isinstance(checked(operand), Range):
        raise UnverifiedError("gives AREAS something else than ranges on one sheet")
    return 1


@builtin("OFFSET", "Rii|ii", skips=True, refers=True)
def offset(
    start: Range, down: int, right: int, height: int | None = None, width: int | None = None
) -> Range:
    height = start.area.shape[0] if height is None else height
    width = start.area.shape[1] if width is None else width
    require(height and width, REF)
    # Excel takes a negative size upwards or to the left.
    down, right = down + min(height + 1, 0), right + min(width + 1, 0)
    moved = start.part(down, right, abs(height), abs(width))
    _, top, left, bottom, last = moved.area
    require(min(top, left) >= 1 and bottom <= MAX_ROW and last <= MAX_COLUMN, REF)
    return moved


@builtin("INDIRECT", "t|b", placed=True, refers=True)
def indirect(caller: Caller, text: str, a1_style: bool = True) -> Operand:
    if a1_style:
        return caller.refer(text)
    rest, here = split_sheet(text)[1], caller.cell.area
    corners = []
    for corner in rest.split(":"):
        if not (match := _R1C1.fullmatch(corner)):
            raise UnverifiedError(f"gives INDIRECT '{text[:40]}', which is not of the form R1C1")
        row, column = (
            int(part) if part.isdigit() else own + int(part[1:-1] or 0)
            for part, own in zip(match.groups(), here.first, strict=True)
        )
        require(1 <= row <= MAX_ROW and 1 <= column <= MAX_COLUMN, REF)
        corners.append(cell_ref(row, column))
    return caller.refer(text.strip().removesuffix(rest) + ":".join(corners))


@builtin("ADDRESS", "ii|ibt", skips=True)
def address(
    row: int, column: int, kind: int = 1, a1_style: bool = True, sheet: str | None = None
) -> str:
    fixed_row, fixed_column = kind in (1, 2), kind in (1, 3)
    require(1 <= kind <= 4, VALUE)
    require(1 <= row <= MAX_ROW or not (a1_style or fixed_row), VALUE)
    require(1 <= column <= MAX_COLUMN or not (a1_style or fixed_column), VALUE)
    if a1_style:
        text = f"{'$' * fixed_column}{cell_ref(1, column)[:-1]}{'$' * fixed_row}{row}"
    else:
        parts = (("R", row, fixed_row), ("C", column, fixed_column))
        text = "".join(f"{a}{n}" if fixed else f"{a}[{n}]" if n else a for a, n, fixed in parts)
    if sheet is None:
        return text
    if sheet and (not sheet.isidentifier() or re.fullmatch(r"(?i)[a-z]{1,3}\d+|r|c|rc", sheet)):
        sheet = quoted_sheet(sheet)
    return f"{sheet}!{text}"


@builtin("CELL", "tR", volatile=True)
def about_a_cell(what: str, cells: Range) -> Any:
    area, what = cells.area, what.lower()
    if what in ("row", "col"):
        return area.top if what == "row" else area.left
    if what == "contents":
        return first_of(cells)
    if what == "type":
        value = first_of(cells)
        return "b" if value is None else "l" if isinstance(value, str) else "v"
    raise UnverifiedError(f"asks CELL for '{what[:20]}', which only an office program knows")


@builtin("ISFORMULA", "R")
def is_formula(cells: Range) -> bool:
    source, area = cells.source, cells.area
    arrays = source.book.arrays
    if area.shape != (1, 1) or (area not in arrays and any(map(area.overlaps, arrays.values()))):
        raise UnverifiedError("gives ISFORMULA several cells, or one inside an array")
    return area in source.formulas


@builtin("FORMULATEXT", "R")
def formula_text(cells: Range) -> str:
    require(is_formula(cells), NA)
    text = cells.source.formulas[cells.area]
    if cells.area in cells.source.book.arrays or re.search(r"_xl|\[", text):
        raise UnverifiedError("asks for the text of a formula that is not stored as it is shown")
    return "=" + text
