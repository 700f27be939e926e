"""Changing the cells of a workbook that is open in Excel, through xlwings' Book and Range."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from xltcc.cells.reading.values import Grid, as_grid, is_blank
from xltcc.errors import InputError
from xltcc.sheets.calc.formulas import our_calls, strip_prefixes
from xltcc.sheets.layout import UNIT_PREFIX
from xltcc.sheets.xlsx.addresses import quoted_sheet

_CELLS_PER_READ = 200_000


class Change(NamedTuple):
    """A cell, what it is to hold, and its present value and formula-bar text."""

    cell: Any
    new: object
    value: object
    formula: object


class Repaired(NamedTuple):
    """How many formulas were entered, and where Excel refused one."""

    entered: int
    refused: list[str]

    @property
    def trouble(self) -> str:
        if not self.refused:
            return ""
        return (
            f"Excel refused {len(self.refused)}, first {', '.join(self.refused[:5])}. Unprotect "
            "the sheet, or enter them by hand."
        )


def named_ranges(book: Any, wanted: Iterable[str]) -> dict[str, Any]:
    """The ranges of those names that exist. The active sheet's own names hide the workbook's."""
    active = book.sheets.active.name
    found: dict[str, Any] = {}
    for name in book.names:
        sheet, _, bare = name.name.rpartition("!")
        if not sheet:
            found.setdefault(bare.lower(), name)
        elif sheet in (active, quoted_sheet(active)):
            found[bare.lower()] = name
    return {
        name: found[name.lower()].refers_to_range
        for name in wanted
        if name.lower() in found and "#REF!" not in found[name.lower()].refers_to
    }


def values(cells: Any) -> Grid:
    return as_grid(cells.options(ndim=2, err_to_str=True).value)


def changes(book: Any, contents: Mapping[str, Grid]) -> list[Change]:
    """The cells that differ from `contents`. Rows that the user has added are to be cleared."""
    ranges = named_ranges(book, contents)
    found = []
    for name, grid in contents.items():
        used = max((i + 1 for i, row in enumerate(grid) if not all(map(is_blank, row))), default=0)
        if name not in ranges:
            if used and not name.startswith(UNIT_PREFIX):
                raise InputError(f"The workbook has no cell named {name}. Nothing was changed.")
            continue
        cells = ranges[name]
        rows, columns = cells.shape
        if columns != len(grid[0]) or rows < used:
            raise InputError(
                f"The range {name} has {rows} rows and {columns} columns; it needs "
                f"{used} and {len(grid[0])}. Nothing was changed."
            )
        old, formulas = values(cells), as_grid(cells.formula2)
        for i in range(rows):
            for j in range(columns):
                new = None if i >= used or is_blank(grid[i][j]) else grid[i][j]
                if new != old[i][j] or _is_formula(old[i][j], formulas[i][j]):
                    found.append(Change(cells[i, j], new, old[i][j], formulas[i][j]))
    return found


def apply(changes: list[Change]) -> None:
    """Make every change, or put back those made so far."""
    done = 0
    try:
        for change in changes:
            _put(change.cell, change.new)
            done += 1
    except BaseException:
        for change in changes[:done]:
            if _is_formula(change.value, change.formula):
                change.cell.formula2 = change.formula
            else:
                _put(change.cell, change.value)
        raise


def _is_formula(value: object, formula: object) -> bool:
    return str(formula).startswith("=") and formula != value


def _put(cell: Any, value: object) -> None:
    # Excel reads what it is given as if typed: 40-20-40 as a date, =1+1 as a formula.
    if isinstance(value, str) and cell.number_format != "@":
        value = "'" + value
    cell.value = value


def repair(book: Any, service: Callable[..., Any]) -> Repaired:
    """Enter each formula and name that calls xltcc again, without the path of another add-in."""
    entered, refused = 0, []
    for name in book.names:
        if bare := _ours(name.refers_to):
            name.refers_to = bare
            entered += 1
    for sheet in book.sheets:
        arrays = set()
        for cell, formula in _our_formulas(sheet):
            kind = service("TccCellKind", book.name, sheet.name, cell.address)
            if kind == "text" or kind in arrays:
                continue
            try:
                if kind == "formula":
                    cell.formula2 = formula  # `formula` would put @ in front and stop the spill
                else:
                    arrays.add(kind)
                    sheet.range(kind).formula_array = formula
                entered += 1
            except Exception:  # a protected sheet, or an array formula over 255 characters
                refused.append(f"{sheet.name}!{cell.address.replace('$', '')}")
    return Repaired(entered, refused)


def _ours(formula: object) -> str:
    """The formula without prefixes if it calls xltcc, else nothing."""
    bare = strip_prefixes(formula) if isinstance(formula, str) and formula[:1] == "=" else ""
    return bare if our_calls(bare) else ""


def _our_formulas(sheet: Any) -> list[tuple[Any, str]]:
    used = sheet.used_range
    rows, columns = used.shape
    step = max(1, _CELLS_PER_READ // columns)
    return [
        (used[top + i, j], bare)
        for top in range(0, rows, step)
        for i, row in enumerate(as_grid(used[top : min(top + step, rows), :].formula2))
        for j, formula in enumerate(row)
        if (bare := _ours(formula))
    ]
