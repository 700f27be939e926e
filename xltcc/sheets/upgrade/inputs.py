"""Reading the inputs and the title block of an earlier workbook."""

from collections.abc import Iterator
from itertools import count, takewhile
from typing import Any

from xltcc import names
from xltcc.cells.reading.fields import Field
from xltcc.cells.reading.ranges import by_key, split_label
from xltcc.cells.reading.values import Grid, describe, is_blank
from xltcc.sheets import layout
from xltcc.sheets.calc.engine import Calculation, CellError
from xltcc.sheets.calc.formulas import names_read
from xltcc.sheets.calc.landmarks import input_ranges, is_block
from xltcc.sheets.calc.stray_rows import stray_rows
from xltcc.sheets.filling import Filling, fields_of
from xltcc.sheets.kit import Case, InputTable, Template
from xltcc.sheets.layout import INPUT_PREFIX, UNIT_PREFIX
from xltcc.sheets.writing.page import UsersFormula
from xltcc.sheets.xlsx.addresses import Area


class Reader:
    """Reads the old workbook's inputs, and notes in `lost` what the new one cannot take."""

    def __init__(self, old: Calculation, new: Template) -> None:
        self.old, self.book, self.template = old, old.book, new
        self.evaluation = old.evaluation
        self.lost: list[str] = []
        self.strays = [problem.cell for problem in stray_rows(old.evaluation) if problem.cell]
        self._known = {name.lower() for name in new.inputs(Case("", "", {}))}
        self._moved: set[str] = set()

    def filling(self) -> Filling:
        found = Filling()
        for name in layout.TITLE_BLOCK:
            for cell in self.book.named(INPUT_PREFIX + name)[:1]:
                found.title[name] = self._content(cell, keep_formula=False)
        fields = {names.key(name): (name, field) for name, field, _ in fields_of(self.template)}
        rows = [row for row in self._rows() if self._is_filled(row[1])]
        self._moved = self._renumbered([(split_label(label)[0], cell) for label, cell, _ in rows])
        for label, cell, unit in rows:
            key, in_label = split_label(label)
            name, field = fields.get(key) or (label, None)
            if field is None or (name in found.cells and not field.repeats):
                why = "it is repeated" if field else "today's template has no such input"
                value = describe(self.evaluation.first(cell))
                self.lost.append(f"{cell}, {label or 'a row without a name'} = {value}: {why}")
                continue
            stated = unit and self.evaluation.first(unit)
            found.cells.setdefault(name, []).append((self._content(cell), stated or in_label))
        for part in (part for part in self.template.parts() if isinstance(part, InputTable)):
            for area in self.book.named(part.name)[:1]:
                found.tables[part.name] = self._table(part, area)
        return found

    def _is_filled(self, cell: Area) -> bool:
        return not is_blank(self.evaluation.first(cell)) or cell in self.book.formulas

    def _renumbered(self, rows: list[tuple[str, Area]]) -> set[str]:
        """The names that will mean another cell, since a repeated input closes up its gaps."""
        moved = set()
        for name, field, block in fields_of(self.template):
            cells = [cell for key, cell in rows if key == names.key(name)]
            for i, cell_name in enumerate(block.cell_names(field) if field.repeats else ()):
                was = self.book.resolve(INPUT_PREFIX + cell_name)
                if cells[i : i + 1] != ([was] if was and self._is_filled(was) else []):
                    moved |= {(p + cell_name).lower() for p in (INPUT_PREFIX, UNIT_PREFIX)}
        return moved

    def _rows(self) -> Iterator[tuple[str, Area, Area | None]]:
        """The name, value and unit of each input. In a block it is the row's symbol that counts,
        since rows may have been added or renamed."""
        named = {
            cell: entry.name[len(INPUT_PREFIX) :]
            for entry in self.book.names.values()
            if entry.name.startswith(INPUT_PREFIX)
            if (cell := self.book.resolve(entry.formula, entry.sheet))
        }
        linked = self.book.resolve(layout.OWN_ANNEX)
        for block in input_ranges(self.evaluation):
            if not is_block(self.evaluation, block):
                continue
            for row in range(block.top + 1, block.bottom + 1):
                label, cell, unit = (Area.cell(block.sheet, row, block.left + j) for j in range(3))
                symbol, name = str(self.evaluation.first(label) or ""), named.pop(cell, "")
                prefixed = symbol and names.key(name).endswith(names.key(symbol))
                if cell != linked:
                    yield name if prefixed and self._is_known(name) else symbol, cell, unit
        for cell, name in named.items():
            if name not in layout.TITLE_BLOCK:
                stem = name.rstrip("0123456789").removesuffix("_")
                repeats = {n for n, field, _ in fields_of(self.template) if field.repeats}
                yield stem if stem in repeats else name, cell, self.book.resolve(UNIT_PREFIX + name)

    def _is_known(self, name: str) -> bool:
        return (INPUT_PREFIX + name).lower() in self._known

    def _table(self, part: InputTable, area: Area) -> Grid:
        """With its columns in the new order, each under its old title, which may state a unit."""
        rows = self.old.table(part.name)
        places = list(range(area.top, area.top + len(rows)))
        for stray in self._strays(area):
            self.strays.remove(stray)
            places.append(stray.top)
            rows += self.evaluation.values(area._replace(top=stray.top, bottom=stray.top))
        header = rows[0]
        if isinstance(part.columns, int):
            used = [j for j in range(len(header)) if any(not is_blank(row[j]) for row in rows)]
            fits = not used or used[-1] < part.width
            order: list[int | None] = [*(range(len(header)) if fits else used)][: part.width]
        else:
            order = _matched(header, tuple(part.columns))
        for j, title in enumerate(header):
            if j not in order and any(not is_blank(row[j]) for row in rows[1:]):
                self.lost.append(f"the column {describe(title)} of {part.name} ({area})")
        titles = part.filled([])[0]
        return [
            [
                (None if i else titles[k])
                if j is None
                else self._content(Area.cell(area.sheet, place, area.left + j))
                for k, j in enumerate(order)
            ]
            for i, place in enumerate(places)
        ]

    def _strays(self, table: Area) -> list[Area]:
        """The rows typed right below a table. Without them, a refused floor might pass."""
        by_row = {
            cell.top: cell
            for cell in self.strays
            if cell.sheet == table.sheet and table.left <= cell.left <= table.right
        }
        return [by_row[row] for row in takewhile(by_row.__contains__, count(table.bottom + 1))]

    def _content(self, cell: Area, keep_formula: bool = True) -> Any:
        """What the new cell holds. An error or a date becomes text, and so is still refused."""
        value, formula = self.evaluation.first(cell), self.book.formulas.get(cell)
        if day := self.old.date(cell.address):
            value = f"the date {day}" if keep_formula else str(day)
        elif formula and keep_formula and not isinstance(value, CellError):
            read = {name.lower() for name in names_read(formula)}
            if cell not in self.book.arrays and read <= self._known - self._moved:
                return UsersFormula(formula)
        if isinstance(value, CellError):
            value = value.code
        if formula:
            self.lost.append(
                f"the formula of {cell}, ={formula[:80]}; its value, {describe(value)}, stands in "
                "its place"
            )
        return value


def _matched(header: list[Any], columns: tuple[Field, ...]) -> list[int | None]:
    """For each of today's columns, its place in the old header."""
    known = by_key(columns)
    places = {known.get(split_label(str(title))[0]): j for j, title in enumerate(header)}
    return [places.get(column) for column in columns]
