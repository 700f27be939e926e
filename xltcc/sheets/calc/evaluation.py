"""Calculating every formula of a workbook, from its inputs alone."""

import gc
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from xltcc.errors import InputError
from xltcc.sheets.calc.builtins import BUILTINS
from xltcc.sheets.calc.calls import Answers, Calls, Problem
from xltcc.sheets.calc.formulas import our_calls, reads_a_spill
from xltcc.sheets.calc.language.interpreter import Interpreter
from xltcc.sheets.calc.language.operands import Grid, Lambda, fitted, rows_of
from xltcc.sheets.calc.language.scope import Mode, Scope
from xltcc.sheets.calc.language.values import CALC, NAME, REF, UnavailableError, UnverifiedError
from xltcc.sheets.calc.store import Store
from xltcc.sheets.xlsx.addresses import MAX_COLUMN, MAX_ROW, Area, Place
from xltcc.sheets.xlsx.workbook import MAX_CELLS, Workbook
from xltcc.sheets.xlsx.worksheet import CellError, NewCell, Value

Cells = dict[str, dict[Place, NewCell]]

_MOST_PASSES = 50
_STACK = 3000
"""Python frames: room for Excel's 64 levels of nesting, and for a LAMBDA that calls itself."""
_BROKEN = {REF: "refers to cells that do not exist", NAME: "uses a name that is not known"}


class Pass:
    """One calculation of a workbook, in which a cell is worked out when `store` is asked for it.

    Nothing tells beforehand how many cells a formula will fill. `expected` says how many it filled
    last time; if it fills more, another formula may already have read one of them as blank.
    """

    def __init__(
        self,
        book: Workbook,
        changes: Mapping[Area, Value],
        answers: Answers,
        expected: Mapping[Area, Area] | None = None,
    ) -> None:
        self.book, self.calls = book, Calls(book, answers)
        self.formulas = {at: text for at, text in book.formulas.items() if at not in changes}
        self.expected = expected or {at: book.arrays.get(at, at) for at in self.formulas}
        self.store = Store(book, self.formulas, changes, self.expected, self._result)
        self.interpreter = Interpreter(self.store, BUILTINS, self.calls.serve)
        self._crowded = False

    def is_final(self) -> bool:
        """Whether another pass would give the same."""
        changed = [(area, self.expected[at]) for at, area in self.store.areas.items()]
        return not any(
            area != before and (self._crowded or not before.holds(area.bottom, area.right))
            for area, before in changed
        )

    def _result(self, at: Area) -> tuple[Area, Grid]:
        """The cells that a formula fills, and their values."""
        if not (formula := self.formulas[at]):
            raise UnavailableError("is a data table or is damaged, and needs an office program")
        if at.sheet in self.book.lotus_sheets:
            raise UnverifiedError(
                "follows the rules of Lotus 1-2-3: turn off 'Transition formula evaluation' for "
                "its sheet in Excel's options"
            )
        self.calls.forget(at)
        saved = self.book.arrays.get(at)
        scope = Scope(at, Mode.ARRAY if saved or reads_a_spill(formula) else Mode.PLAIN)
        result = self.interpreter.result(formula, scope)
        rows = rows_of(CALC if isinstance(result, Lambda) else scope.single(result))
        single = len(rows) == len(rows[0]) == 1
        if single and not saved:
            return at, rows
        cell, ours = self.book.cell(at), self.calls.made_by(at) or bool(our_calls(formula))
        # A Ctrl+Shift+Enter array keeps its size, unless it calls our functions: openpyxl and
        # LibreOffice save a spill as such an array, and a check table cut short could hide a FAIL.
        # An error keeps the saved size too, since LibreOffice would not grow the array again.
        fixed = not ours and "cm" not in cell.attributes
        if saved and (fixed or (single and isinstance(rows[0][0], CellError))):
            area = saved if self.store.is_free(saved, at) else at
            return area, fitted(rows, *area.shape)
        area = at._replace(bottom=at.top + len(rows) - 1, right=at.left + len(rows[0]) - 1)
        fits = area.bottom <= MAX_ROW and area.right <= MAX_COLUMN
        fits = fits and len(rows) * len(rows[0]) <= MAX_CELLS and self.store.is_free(area, at)
        # Excel shows only the first value of a plain formula. One that has never been calculated
        # was written by a program, and is taken as if it had been typed.
        if fixed and (cell.value is not None or not fits):
            return at, [rows[0][:1]]
        if not fits:
            self._crowded = True
            raise UnavailableError(
                "has no room for its result: clear the cells below and beside it"
            )
        return area, rows


@contextmanager
def _room_to_work() -> Iterator[None]:
    """A deeper stack, and fewer searches for garbage: every row of an array is a new list."""
    limit, thresholds = sys.getrecursionlimit(), gc.get_threshold()
    sys.setrecursionlimit(max(limit, _STACK))
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)
        gc.set_threshold(*thresholds)


class Evaluation:
    """`results` has the cells that each formula fills, by the formula's own cell."""

    def __init__(self, book: Workbook, changes: Mapping[Area, Value]) -> None:
        self.book, self.changes = book, changes
        with _room_to_work():
            last = self._settled()
        self.formulas, self.calls, self.store = last.formulas, last.calls, last.store
        self.volatile = last.interpreter.volatile
        self.results = {at: self.store.areas[at] for at in self.formulas}
        self.at = self.store.shown
        self.calls.list_sites(self.formulas)
        self.unevaluated: list[Problem] = []
        """The formulas whose result is not known here, or that are broken in Excel too."""
        self.unverified: list[Problem] = []
        """Those that Excel can work out, but that go beyond what is verified here."""
        self._list_failures()

    def _settled(self) -> Pass:
        answers: Answers = {}  # a sizing run is too slow to repeat in each pass
        expected = None
        for _ in range(_MOST_PASSES):
            this = Pass(self.book, self.changes, answers, expected)
            this.store.calculate(this.formulas)
            if this.is_final():
                return this
            expected = this.store.areas
        raise InputError(f"{self.book.label} cannot be calculated: its arrays keep changing size")

    def _list_failures(self) -> None:
        failures = self.store.failures
        for at in (at for at in self.formulas if at in failures):
            fatal = isinstance(failures[at], UnavailableError)
            listed = self.unevaluated if fatal else self.unverified
            listed.append(Problem(at, f"the formula {failures[at]}"))
        if not self.unevaluated:
            for at in self.formulas:
                value = self.store.held(at.sheet, *at.first)
                if isinstance(value, CellError) and value in _BROKEN:
                    self.unevaluated.append(Problem(at, f"the formula {_BROKEN[value]}"))
        if not self.book.full_precision:
            cure = "turn off 'Set precision as displayed' in Excel's options"
            self.unevaluated.append(Problem(None, f"the workbook rounds every result: {cure}"))

    def starting_cells(self) -> Cells:
        """What differs from the file before any result: arrays emptied, and inputs changed."""
        cells: Cells = {name: {} for name in self.book.sheets}
        for area in self.book.arrays.values():
            cells[area.sheet] |= dict.fromkeys(area.places(), NewCell())
        for at, value in self.changes.items():
            cells[at.sheet][at.first] = NewCell(value)
        return cells

    def first(self, area: Area) -> Value:
        """The value of a cell, or of the first cell of a range."""
        return self.at(area.sheet, *area.first)

    def values(self, area: Area) -> list[list[Value]]:
        return [
            [self.at(area.sheet, row, column) for column in range(area.left, area.right + 1)]
            for row in range(area.top, area.bottom + 1)
        ]
