"""One floor of a schedule as a full floor sheet, for the ribbon and the command line."""

import re
from typing import Any

from xltcc import names
from xltcc.cells.inputs.products import PRODUCT_COLUMNS, PRODUCTS
from xltcc.cells.inputs.schedule import COMMON, FLOORS, Entry, entries
from xltcc.cells.reading.tables import read_table
from xltcc.cells.reading.values import Grid, as_grid, describe, is_blank
from xltcc.errors import InputError
from xltcc.sheets import layout
from xltcc.sheets.calc.engine import Calculation
from xltcc.sheets.filling import Filling, filled
from xltcc.sheets.templates import template
from xltcc.sheets.xlsx.addresses import Area


class Schedule:
    """The floors that a workbook's call of TCC_SCHEDULE checks."""

    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        sites = [s for s in calculation.evaluation.calls.sites if s.function == "TCC_SCHEDULE"]
        if not sites:
            raise InputError("the workbook has no schedule; start from the template schedule")
        if any(site.arguments != sites[0].arguments for site in sites):
            raise InputError("the workbook has more than one schedule; keep one in a copy")
        self._site = sites[0]
        if self._site.result is None:
            raise InputError(f"mend the inputs first: {next(iter(calculation.problems), '')}")
        floors, common, products = [*self._site.given, None, None][:3]
        self._products: Grid = products if isinstance(products, list) else []
        self._rows = FLOORS.read(floors)
        self.floors = entries(
            self._rows,
            COMMON.read(common) if isinstance(common, list) else None,
            PRODUCTS.read(products) if self._products else None,
        )

    def id_at(self, cell: Area) -> str | None:
        """The floor in that cell's row, of the verdicts or of the floors."""
        verdicts = self.calculation.evaluation.results[self._site.cell]
        if cell.sheet == verdicts.sheet and 0 < cell.top - verdicts.top <= len(self.floors):
            return self.floors[cell.top - verdicts.top - 1].id
        table = self.calculation.book.resolve(self._site.arguments[0], self._site.cell.sheet)
        for row, floor in zip(self._rows, self.floors, strict=True):
            places = {typed.row for typed in row.cells.values()}
            if table and table.sheet == cell.sheet and places == {cell.top - table.top}:
                return floor.id
        return None

    def floor(self, wanted: str) -> Entry:
        found = [floor for floor in self.floors if floor.id == wanted]
        found = found or [f for f in self.floors if names.key(f.id) == names.key(wanted)]
        if not found:
            raise names.unknown("the floor", wanted, [floor.id for floor in self.floors])
        if len(found) > 1:
            raise InputError(f"more than one floor is called {describe(wanted)}; rename one")
        return found[0]

    def floor_sheet(self, wanted: str) -> bytes:
        """It has the schedule's title block, but for its checker: nobody has checked it yet."""
        floor, filling, book = self.floor(wanted), Filling(), self.calculation.book
        for name, value, unit in floor.block:
            filling.cells.setdefault(str(name), []).append((_storable(value), unit))
        if book.named(layout.ANNEX_TABLE) and any(name == "annex" for name, _, _ in floor.block):
            self._carry_own_annex(filling)
        if any(not is_blank(value) for row in self._products[1:] for value in row):
            filling.tables["products"] = _under_our_header(self._products)
        for name in layout.TITLE_BLOCK.keys() - {"checked_by"}:
            cell = layout.INPUT_PREFIX + name
            day = self.calculation.date(cell)
            filling.title[name] = str(day) if day else _storable(self.calculation.value(cell))
        filling.title["member"] = floor.id
        return filled(template("floor"), filling, f"The floor {floor.id} of a schedule")

    def _carry_own_annex(self, filling: Filling) -> None:
        """The office's table is text in the block, and a table again on the floor sheet."""
        own = self.calculation.value(layout.OWN_ANNEX)
        typed = [entry for entry in filling.cells["annex"] if entry[0] != own]
        if len(typed) < len(filling.cells["annex"]):
            filling.cells["annex"] = typed
            filling.tables[layout.ANNEX_TABLE] = as_grid(self.calculation.table(layout.ANNEX_TABLE))


def file_name(stem: str, floor: str) -> str:
    """For the sheet of `floor`, whose id may hold what a file's name cannot."""
    return stem + "-" + re.sub(r"[^\w.]+", "-", floor).strip("-.")[:60] + ".xlsx"


def _under_our_header(products: Grid) -> Grid:
    """The user's table in the template's columns, under titles that keep their units."""
    rows = read_table(products, PRODUCT_COLUMNS)
    units = rows[0].units if rows else {}
    header: list[object] = [
        f"{c.name} [{units[c.name]}]" if units.get(c.name) else c.title for c in PRODUCT_COLUMNS
    ]
    body = [[r.cells[c.name].value if c.name in r else None for c in PRODUCT_COLUMNS] for r in rows]
    return [header, *body]


def _storable(value: Any) -> Any:
    return value if value is None or isinstance(value, float | int | str) else describe(value)
