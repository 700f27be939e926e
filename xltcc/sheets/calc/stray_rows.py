"""Finding a row that was typed beside a template's inputs, and that nothing reads.

Today's templates watch for this themselves. This also serves those of earlier releases, and names
the cell.
"""

import re
from collections.abc import Iterable, Iterator

from xltcc.cells.reading.values import looks_numeric
from xltcc.sheets import layout
from xltcc.sheets.calc.calls import Problem
from xltcc.sheets.calc.evaluation import Evaluation
from xltcc.sheets.calc.landmarks import input_ranges, is_block, working_sheets
from xltcc.sheets.xlsx.addresses import Area, parse_area

_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z0-9:]+)""")
_FARTHEST = 1000
"""Rows from the end of a range."""


def stray_rows(evaluation: Evaluation) -> list[Problem]:
    ranges, found = input_ranges(evaluation), dict[Area, Problem]()
    for area in ranges:
        for problem in _Surroundings(evaluation, area, ranges).problems():
            found.setdefault(problem.cell or area, problem)
    return list(found.values())


class _Surroundings:
    """Of one input range."""

    def __init__(self, evaluation: Evaluation, area: Area, ranges: list[Area]) -> None:
        self.evaluation, self.book, self.area = evaluation, evaluation.book, area
        self.is_block = is_block(evaluation, area)
        self.columns = [area.left + 1] if self.is_block else range(area.left, area.right + 1)
        merged = _MERGED.findall(self.book.sheets[area.sheet].xml)
        headings = (parse_area(ref.decode(), area.sheet) for ref in merged)
        self.parts = [part for part in ranges if part.sheet == area.sheet]
        self.parts += [a for a in self.book.arrays.values() if a.sheet == area.sheet]
        self.parts += [
            a for a in headings if a and a.left == 1 < a.right and self._cell(a.top, [1])
        ]

    def problems(self) -> Iterator[Problem]:
        area = self.area
        above = range(area.top - 1, max(0, area.top - _FARTHEST), -1)
        below = range(area.bottom + 1, area.bottom + _FARTHEST)
        for side, rows in (("above", above), ("below", below)):
            for row in self._gap(rows):
                if (cell := self._cell(row, self.columns)) and self._is_lost(cell):
                    where = f"{side} the inputs in {area.ref}"
                    yield Problem(cell, f"this row, {where}, {layout.NOT_READ}")
        if self.is_block and not self._is_read_whole():
            inputs = self._named(layout.INPUT_PREFIX)
            for row in range(area.top + 1, area.bottom + 1):
                cell = self._cell(row, self.columns)
                if cell and cell not in inputs and self._is_lost(cell):
                    yield Problem(cell, f"this added row {layout.NO_MORE_ROWS}")

    def _gap(self, rows: range) -> list[int]:
        """The rows up to the template's next part. Where none follows, the user's own work may, so
        only those that adjoin the range or are formatted like it."""
        edges = [p.top if rows.step > 0 else p.bottom for p in self.parts if p != self.area]
        if reached := [rows.index(edge) for edge in edges if edge in rows]:
            return list(rows[: min(reached)])
        like, gap = self._style(self.area.bottom), []
        for row in rows:
            if not self._cell(row, self.columns) and self._style(row) != like:
                break
            gap.append(row)
        return gap

    def _style(self, row: int) -> str | None:
        return self.book.cell(Area.cell(self.area.sheet, row, self.columns[0])).attributes.get("s")

    def _cell(self, row: int, columns: Iterable[int]) -> Area | None:
        """The first that is filled."""
        filled = (j for j in columns if self.evaluation.at(self.area.sheet, row, j) is not None)
        return next((Area.cell(self.area.sheet, row, j) for j in filled), None)

    def _is_lost(self, cell: Area) -> bool:
        """Whether the row is more than a remark, and no formula of the user's reads it."""
        row = self.area._replace(top=cell.top, bottom=cell.top)
        [values] = self.evaluation.values(row)
        filled = [value for value in values if value is not None]
        if len(filled) < 2 and not looks_numeric(filled[0]):
            return False
        working, results = working_sheets(self.book), self._named(layout.OUTPUT_PREFIX)
        return not any(
            read.overlaps(row) and read != self.area
            for at, reads in self.evaluation.store.reads.items()
            if at.sheet not in working and at not in results and not row.overlaps(at)
            for read in reads
        )

    def _is_read_whole(self) -> bool:
        return any(
            self.book.resolve(text, site.cell.sheet) == self.area
            for site in self.evaluation.calls.sites
            for text in site.arguments
        )

    def _named(self, prefix: str) -> set[Area | None]:
        names = (name for name in self.book.names.values() if name.name.startswith(prefix))
        return {self.book.resolve(name.formula, name.sheet) for name in names}
