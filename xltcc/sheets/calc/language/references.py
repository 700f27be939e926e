"""From addresses and table references in a formula to the ranges that they stand for."""

from xltcc.errors import InputError
from xltcc.sheets.calc.language import syntax
from xltcc.sheets.calc.language.operands import Operand, Range, Ranges, Source
from xltcc.sheets.calc.language.scope import Scope
from xltcc.sheets.calc.language.values import (
    NULL,
    VALUE,
    UnavailableError,
    UnverifiedError,
    checked,
    require,
)
from xltcc.sheets.xlsx.addresses import Area, parse_area
from xltcc.sheets.xlsx.references import part_of
from xltcc.sheets.xlsx.shared_formulas import moved


def sheet_named(name: str, source: Source) -> str:
    if name in source.book.sheets:
        return name
    for sheet in source.book.sheets:
        if sheet.lower() == name.lower():
            return sheet
    raise UnavailableError(f"refers to cells that do not exist: there is no sheet {name[:40]}")


def addressed(node: syntax.Reference, scope: Scope, source: Source) -> Range | Ranges:
    _, *corners = _shifted(node, scope.cell) if scope.names else node.area
    if ":" not in node.sheet:
        return Range(Area(sheet_named(node.sheet or scope.cell.sheet, source), *corners), source)
    sheets = list(source.book.sheets)
    ends = [sheets.index(sheet_named(name, source)) for name in node.sheet.split(":")]
    between = sheets[min(ends) : max(ends) + 1]
    return Ranges([Range(Area(sheet, *corners), source) for sheet in between], across_sheets=True)


def _shifted(node: syntax.Reference, cell: Area) -> Area:
    """In a defined name, an address without $ is stored as seen from A1, and wraps round."""
    if node.text.count("$") == 2 * len(node.text.split(":")):  # as nearly every name is
        return node.area
    area = parse_area(moved(node.text, (1, 1), cell.first), "")
    assert area
    return area


def table_part(node: syntax.TablePart, scope: Scope, source: Source) -> Range:
    if not (table := source.book.tables.get(node.table.lower())):
        raise UnavailableError(f"uses the table {node.table[:60]}, which is not known")
    try:
        return Range(part_of(table, node.part, scope.cell), source)
    except InputError as reason:
        raise UnavailableError(str(reason)) from None


def combined(operator: str, operands: list[Operand]) -> Range | Ranges:
    parts: list[Range] = []
    for operand in map(checked, operands):
        if isinstance(operand, Ranges) and operator == "," and not operand.across_sheets:
            parts += operand.parts
        elif isinstance(operand, Range):
            parts.append(operand)
        else:
            raise UnverifiedError("joins references with something that is not one range")
    sheets, tops, lefts, bottoms, rights = zip(*(part.area for part in parts), strict=True)
    require(len(set(sheets)) == 1, VALUE)
    if operator == ",":
        return Ranges(parts)
    outer, inner = (min, max) if operator == ":" else (max, min)
    area = Area(sheets[0], outer(tops), outer(lefts), inner(bottoms), inner(rights))
    require(area.top <= area.bottom and area.left <= area.right, NULL)
    return Range(area, parts[0].source)
