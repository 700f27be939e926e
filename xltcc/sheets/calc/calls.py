"""Serving the calls of our functions to the formula engine, and recording how each one went."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from xltcc import names
from xltcc.cells.reading.values import as_grid, is_blank
from xltcc.cells.registry import CellFunction, functions
from xltcc.errors import InputError
from xltcc.sheets.calc.formulas import is_ours, our_calls
from xltcc.sheets.calc.language import syntax
from xltcc.sheets.calc.language.operands import Operand, Range, attempt, content
from xltcc.sheets.calc.language.values import VALUE, UnavailableError, UnverifiedError, nearest_day
from xltcc.sheets.layout import INPUT_PREFIX
from xltcc.sheets.xlsx.addresses import Area
from xltcc.sheets.xlsx.workbook import Workbook
from xltcc.sheets.xlsx.worksheet import CellError

Answers = dict[str, Any]
"""The result or the exception of each call, by its function and arguments."""

_IN_RANGE = re.compile(r" \(row \d+, column \d+ of the range\)")
_LARGEST_READ_WHOLE = 100_000
"""Cells. A larger range is handed over without the blank rows and columns at its end."""


class Problem(NamedTuple):
    """What is wrong, and where: the input at fault if it is known, or else the formula."""

    cell: Area | None
    message: str

    def __str__(self) -> str:
        return f"{self.cell}: {self.message}" if self.cell else self.message


@dataclass
class CallSite:
    """One call in the formula of `cell`, and what it gave. In a LAMBDA, each time is a site."""

    function: str
    cell: Area
    arguments: list[str]
    given: Sequence[Any] = ()
    result: Any = None
    problem: Problem | None = None
    inherited: bool = False
    """Whether it was handed an error, so that the cause may lie further back."""


class Calls:
    def __init__(self, book: Workbook, answers: Answers) -> None:
        self.book, self.answers = book, answers
        self.sites: list[CallSite] = []
        self._made: dict[Area, list[CallSite]] = {}

    def forget(self, cell: Area) -> None:
        """Before a formula is begun, or begun again."""
        self._made.pop(cell, None)

    def made_by(self, cell: Area) -> bool:
        return cell in self._made

    def list_sites(self, formulas: Mapping[Area, str]) -> None:
        """Fill `sites`, innermost first in each cell, with the calls that an IF left out too."""
        for cell, formula in formulas.items():
            made = self._made.get(cell, [])
            written = [CallSite(c.name, cell, c.arguments(formula)) for c in our_calls(formula)]
            seen = {(site.function, *site.arguments) for site in made}
            self.sites += [s for s in written if (s.function, *s.arguments) not in seen] + made

    def serve(self, call: syntax.Call, arguments: Callable[[], list[Operand]], cell: Area) -> Any:
        """The result of any function that is not one of the verified built-in ones."""
        if call.name not in functions():
            raise _refusal(call)
        site = CallSite(call.name, cell, call.texts)
        made = self._made.setdefault(cell, [])
        operands = arguments()
        site.given = [self._argument(site, operand) for operand in operands]
        made.append(site)
        function = functions()[call.name]
        answer = self._answer(function, site.given)
        if isinstance(answer, InputError):
            site.problem = self._located(site, function, answer, operands)
        elif isinstance(answer, Exception):
            what = f"{type(answer).__name__}: {answer}"
            site.problem = Problem(cell, f"{call.name} failed inside xltcc ({what})")
        else:
            site.result = answer
            if isinstance(answer, list):
                return [list(map(_as_value, row)) for row in as_grid(answer)]
            return _as_value(answer)
        return VALUE

    def _answer(self, function: CellFunction, given: Sequence[Any]) -> Any:
        key = f"{function.name}{given}"
        if key not in self.answers:
            try:
                self.answers[key] = function(*given)
            except MemoryError:
                raise
            except Exception as error:
                self.answers[key] = error.with_traceback(None)
        return self.answers[key]

    def _argument(self, site: CallSite, operand: Operand) -> Any:
        """The value as Excel hands it over: errors by name, and dates as dates."""
        area = operand.area if isinstance(operand, Range) else None
        if isinstance(operand, Range) and math.prod(operand.area.shape) > _LARGEST_READ_WHOLE:
            value: Any = operand.filled()
        else:
            value = operand if isinstance(operand, list) else content(operand)
        grid = [list(row) for row in value] if isinstance(value, list) else [[value]]
        for row in grid:
            if CellError in map(type, row):
                row[:] = [v.code if isinstance(v, CellError) else v for v in row]
                site.inherited = True
        for place in self.book.dates[area.sheet] if area else ():
            assert area
            i, j = place[0] - area.top, place[1] - area.left
            if 0 <= i < len(grid) and 0 <= j < len(grid[i]) and type(grid[i][j]) is float:
                grid[i][j] = nearest_day(grid[i][j])
        return grid if isinstance(value, list) else grid[0][0]

    def _located(
        self, site: CallSite, function: CellFunction, error: InputError, operands: list[Operand]
    ) -> Problem:
        given = zip(function.args, operands, site.given, strict=False)
        # An error from the calculation has no argument, but often starts with one: "load 2 has".
        word = re.split(r"[\s:]", str(error))[0]
        suspects = (error.argument,) if error.argument else (word, word + "s")
        found = [(operand, value) for field, operand, value in given if field.name in suspects]
        if not found or not isinstance(found[0][0], Range):
            named = self.book.resolve(INPUT_PREFIX + word, site.cell.sheet)
            return Problem(named or site.cell, str(error))
        area = found[0][0].area
        if position := error.position or _blank_beside(str(error), found[0][1]):
            area = Area.cell(area.sheet, area.top + position[0], area.left + position[1])
        return Problem(area, _IN_RANGE.sub("", str(error)))


def _as_value(result: Any) -> Any:
    return result if type(result) is str else attempt(lambda: result)


def _refusal(call: syntax.Call) -> UnverifiedError:
    from openpyxl.utils import FORMULAE

    name = call.name[:60]
    if is_ours(name):
        guess = names.nearest(name, functions())
        hint = f". Did you mean {guess}?" if guess else ""
        return UnavailableError(f"uses {name}, which is not known{hint}")
    if name in ("TABLE", "MULTIPLE.OPERATIONS"):
        return UnavailableError("is a data table, which only Excel calculates: use TCC_STUDY")
    if call.prefixed or name in FORMULAE:
        return UnverifiedError(f"uses {name}, which xltcc does not calculate")
    return UnavailableError(f"uses {name}, which is not available outside an office program")


def _blank_beside(message: str, value: Any) -> tuple[int, int] | None:
    """Where a block's blank value is: the reader knows only where its name is."""
    if not (match := re.search(r"is blank; .*\(row (\d+), column (\d+) of the range", message)):
        return None
    grid, row, column = as_grid(value), int(match[1]) - 1, int(match[2]) - 1
    right = column + 1 < len(grid[row]) and is_blank(grid[row][column + 1])
    return (row, column + 1) if right else (row, column)
