"""The results that an office program calculated and saved in a workbook.

Excel knows functions, links and settings that our engine does not, so where Excel has calculated a
workbook, a copy or an explanation starts from Excel's values.
"""

from functools import cached_property

from xltcc.sheets import layout
from xltcc.sheets.calc import banners, storing
from xltcc.sheets.calc.engine import Calculation, Problem
from xltcc.sheets.calc.evaluation import Evaluation
from xltcc.sheets.calc.formulas import our_calls
from xltcc.sheets.calc.stray_rows import stray_rows
from xltcc.sheets.xlsx.addresses import Area, Place
from xltcc.sheets.xlsx.package import zipped
from xltcc.sheets.xlsx.workbook import Workbook
from xltcc.sheets.xlsx.worksheet import CellError, NewCell

UNREACHED = "its inputs are in order, but Excel did not get its result. Click Repair formulas."


class Saved:
    """A workbook, and in `results` what each cell that a formula fills was saved with."""

    def __init__(self, source: bytes) -> None:
        self.book = book = Workbook(source)
        filled = (cell for at in book.formulas for cell in _filled_by(at, book))
        self.results = {cell: book.cell(cell).value for cell in filled}

    def values_only(self) -> bytes:
        """The file with those results in place of the formulas."""
        return self._copy(frozen=True)

    def printable(self) -> bytes:
        """The same under its own titles, for a PDF."""
        return self._copy(frozen=False)

    def _copy(self, frozen: bool) -> bytes:
        fixed = Evaluation(self.book, self.results)
        is_template = bool(self.book.named(layout.TEMPLATE))
        shown = banners.refusing(fixed, str(self._strays[0])) if self._strays else {}
        if is_template and frozen:
            shown |= banners.frozen_titles(fixed)
        return storing.values_only(fixed, is_template, shown)

    @cached_property
    def _strays(self) -> list[Problem]:
        """The typed rows that nothing reads. A template of format 1 does not watch for them itself,
        so Excel may show PASS."""
        formats = [self.book.cell(at).value for at in self.book.named(layout.FORMAT)]
        return stray_rows(Evaluation(self.book, {})) if 1 in formats else []

    @cached_property
    def failed(self) -> list[Area]:
        """The formulas that call our functions and show an error."""
        return [
            at
            for at, text in self.book.formulas.items()
            if isinstance(self.results[at], CellError) and our_calls(text)
        ]

    @cached_property
    def replayed(self) -> Calculation:
        """The failed calls made again to learn their reasons, since a cell keeps only #VALUE!.
        Every other cell but a template's verdict holds its saved result."""
        refusing = [at for at in self.book.formulas if self.results[at] == layout.INPUT_ERROR]
        live = {*self.failed, *self.book.named(layout.VERDICT), *refusing}
        filled = {cell for at in live for cell in _filled_by(at, self.book)}
        fixed = {at: value for at, value in self.results.items() if at not in filled}
        return Calculation(Evaluation(self.book, fixed))

    @property
    def problems(self) -> list[Problem]:
        """Why the workbook shows errors: first a call that works when it is made again, since
        then the office program did not reach xltcc, and then the bad input."""
        unreached = [
            Problem(at, UNREACHED)
            for at in self.failed
            if not isinstance(self.replayed.evaluation.first(at), CellError)
        ]
        return [*unreached[:1], *self._strays, *self.replayed.problems]


def without_results(source: bytes) -> bytes:
    """The file with its formulas and none of their results, so that any result shown is fresh."""
    book = Workbook(source)
    cleared: dict[str, dict[Place, NewCell]] = {name: {} for name in book.sheets}
    for at in book.formulas:
        cell = book.cell(at)
        cleared[at.sheet] |= dict.fromkeys(book.arrays.get(at, at).places(), NewCell())
        cleared[at.sheet][at.first] = NewCell(None, cell.formula, cell.attributes.get("cm"))
    sheets = {sheet.path: sheet.rewritten(cleared[name]) for name, sheet in book.sheets.items()}
    return zipped({**book.parts, **sheets})


def _filled_by(formula: Area, book: Workbook) -> list[Area]:
    return [
        Area.cell(formula.sheet, *place) for place in book.arrays.get(formula, formula).places()
    ]
