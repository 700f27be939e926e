"""Calculating a workbook without an office program: for the command line, the ribbon and studies.

    calculation = calculate("floor.xlsx", {"L": "6 m", "timber": "GL28h"})
    calculation.verdict, calculation.utilisation, calculation.problems
    calculation.value("out_w"), calculation.table("checks"), calculation.tables()
    calculation.save("out.xlsx")                    # formulas, with fresh results
    calculation.save("copy.xlsx", values_only=True)
    evaluate("=TCC_GAMMA(30000,910,60,16.6,111,5000)")

To calculate one file many times, open it once as `Workbook(path)` and pass that.
"""

import datetime
import io
import re
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from xltcc.cells.checks import NOT_CHECKED_COLUMN
from xltcc.design.checks import FAIL, NOT_CHECKED, PASS
from xltcc.design.register import verdict_remarks
from xltcc.errors import InputError
from xltcc.sheets import layout
from xltcc.sheets.calc import banners, storing
from xltcc.sheets.calc.calls import CallSite, Problem
from xltcc.sheets.calc.diagnosis import Diagnosis
from xltcc.sheets.calc.evaluation import Evaluation
from xltcc.sheets.calc.landmarks import working_sheets
from xltcc.sheets.calc.language.values import nearest_day
from xltcc.sheets.calc.overrides import locate
from xltcc.sheets.calc.remarks import check_rows
from xltcc.sheets.files import write_atomically
from xltcc.sheets.layout import CALCULATED, INPUT_ERROR
from xltcc.sheets.xlsx.addresses import Area
from xltcc.sheets.xlsx.package import suffix_of
from xltcc.sheets.xlsx.workbook import Workbook
from xltcc.sheets.xlsx.worksheet import CellError, Value

__all__ = ["Calculation", "CellError", "Problem", "Result", "Workbook", "calculate", "evaluate"]

_WORST_FIRST = (INPUT_ERROR, FAIL, PASS, CALCULATED)
Rows = list[list[Value]]


class Result(NamedTuple):
    """A table or single value worth reporting, without its spare rows."""

    name: str
    title: str
    area: Area
    rows: Rows


def calculate(
    source: str | Path | bytes | Workbook, overrides: Mapping[str, object] | None = None
) -> "Calculation":
    """Calculate every formula afresh, with some inputs changed (see `overrides.locate`).

    Bad input in a cell gives the verdict INPUT ERROR. A file that cannot be read, or an override
    that names no input, raises InputError.
    """
    book = source if isinstance(source, Workbook) else Workbook(source)
    return Calculation(Evaluation(book, locate(book, overrides or {})))


def evaluate(formula: str) -> Value | Rows:
    """The value of one formula, or its rows. Any error is raised as InputError."""
    calculation = calculate_formula(formula)
    [area] = calculation.evaluation.results.values()
    rows = calculation.evaluation.values(area)
    if problems := calculation.problems or calculation.warnings:
        raise InputError(problems[0].message)
    return rows[0][0] if area.shape == (1, 1) else rows


def calculate_formula(formula: str) -> "Calculation":
    """A workbook that holds nothing but `formula`, calculated."""
    import xlsxwriter

    text = formula.strip().removeprefix("=").strip()
    if not text or not text.replace("\n", "").replace("\t", "").isprintable():
        raise InputError("expected a formula, such as =TCC_GAMMA(30000,910,60,16.6,111,5000)")
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        # XlsxWriter takes braces at either end for those of an array formula.
        workbook.add_worksheet().write_dynamic_array_formula(0, 0, 0, 0, f"= {text} ")
    return calculate(file.getvalue())


class Calculation:
    """A calculated workbook."""

    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation, self.book, self.at = evaluation, evaluation.book, evaluation.at
        name, version = self.value(layout.TEMPLATE), self.value(layout.FORMAT)
        self.template = name if isinstance(name, str) else None
        """The name of the template that the workbook was made from, if any."""
        if isinstance(version, float) and version > layout.FORMAT_VERSION:
            raise InputError(
                f"{self.book.label} has template format {version:g}, and this xltcc reads up to "
                f"{layout.FORMAT_VERSION}; update xltcc"
            )

    def value(self, reference: str) -> Value:
        """What the cell of that name or address holds; None if it is blank or there is none."""
        area = self._area(reference)
        return self.evaluation.first(area) if area else None

    def date(self, reference: str) -> datetime.date | None:
        """The day in that cell, if it holds a number that is shown as a date."""
        area, value = self._area(reference), self.value(reference)
        is_dated = area and area.first in self.book.dates[area.sheet]
        return nearest_day(value) if is_dated and isinstance(value, float) else None

    def table(self, reference: str) -> Rows:
        """The range of that name or address, without the empty rows at its end."""
        if not (area := self._area(reference)):
            raise InputError(f"the workbook has no range {reference}")
        return _trimmed(self.evaluation.values(area))

    def _area(self, reference: str) -> Area | None:
        return self.book.resolve(reference) or next(iter(self.book.named(reference)), None)

    @cached_property
    def verdict(self) -> str:
        """INPUT ERROR, FAIL, PASS, or CALCULATED where nothing was checked: the worst of the
        template's own verdict and those that our functions returned elsewhere."""
        if self.problems:
            return INPUT_ERROR
        found = {self.evaluation.first(area) for area in self.book.named(layout.VERDICT)}
        for site in self._own_calls:
            found |= _verdicts(site)
        return next((verdict for verdict in _WORST_FIRST if verdict in found), CALCULATED)

    @property
    def utilisation(self) -> float | None:
        """The highest utilisation; None with bad input or without a check."""
        if self.verdict not in (PASS, FAIL):
            return None
        found = [self.evaluation.first(a) for a in self.book.named(layout.UTILISATION)]
        found += [ratio for site in self._own_calls for ratio in _column(site, "utilisation")]
        return max((ratio for ratio in found if isinstance(ratio, float)), default=None)

    @property
    def governing(self) -> str:
        """The governing check, as a template's banner names it."""
        return self._banner_text(layout.GOVERNING)

    @property
    def remark(self) -> str:
        """What stands beside the verdict when the inputs are good: how many checks were not made,
        the typed inputs that were not used, and whatever else a template's status line says."""
        status, remarks = self._banner_text(layout.STATUS), verdict_remarks(self._checks)
        if not remarks:
            return status
        sentences = re.split(r"(?<=\.) ", status)
        return " ".join(
            [remarks, *(s for s in sentences if s not in remarks and NOT_CHECKED not in s)]
        )

    @property
    def not_checked(self) -> int | None:
        """How many checks are listed as NOT CHECKED; None with bad input or without a check."""
        counts = [float(row[1] == NOT_CHECKED) for row in self._checks]
        for site in self.evaluation.calls.sites if not self.problems else ():
            if site.function == "TCC_SCHEDULE":
                counts += [count or 0.0 for count in _column(site, NOT_CHECKED_COLUMN)]
        return round(sum(counts)) if counts else None

    @cached_property
    def _checks(self) -> list[list[str]]:
        """Of a template's own table of checks, and of the calls that the user wrote."""
        if self.problems:
            return []
        tables = [str(row[0]) for row in self._report if self.book.named(f"{row[0]}_governs")]
        cells = {Area.cell(a.sheet, *a.first) for name in tables for a in self.book.named(name)}
        in_tables = [site for site in self.evaluation.calls.sites if site.cell in cells]
        return check_rows([*in_tables, *self._own_calls])

    def _banner_text(self, name: str) -> str:
        own = self.template and not self.problems and self.value(layout.VERDICT) == self.verdict
        return str(self.value(name) or "") if own else ""

    @cached_property
    def _own_calls(self) -> list[CallSite]:
        """The calls that the user wrote: a template's verdict already accounts for its own."""
        sites = self.evaluation.calls.sites
        if not self.template:
            return sites
        working = working_sheets(self.book)
        listed = (row[0] for row in self._report)
        ours = [area for name in listed for area in self.book.named(str(name))]
        return [
            site
            for site in sites
            if site.cell.sheet not in working
            and not any(a.sheet == site.cell.sheet and a.holds(*site.cell.first) for a in ours)
        ]

    @cached_property
    def _report(self) -> Rows:
        return self.table(layout.REPORT) if self.book.named(layout.REPORT) else []

    @cached_property
    def _diagnosis(self) -> Diagnosis:
        return Diagnosis(self.evaluation, bool(self.template), self._own_calls)

    @property
    def problems(self) -> list[Problem]:
        """Bad input and formulas that could not be evaluated: causes rather than consequences."""
        return self._diagnosis.problems

    @property
    def warnings(self) -> list[Problem]:
        """What does not bear on the verdict, or may not: formulas that were not calculated,
        results that differ from the stored ones, and errors that Excel would give too."""
        return self._diagnosis.warnings

    def tables(self) -> list[Result]:
        """A template's main results, then those of each other formula that calls our functions."""
        found = [
            (str(name), str(title or name), area)
            for name, title, printed in self._report
            for area in self.book.named(str(name))[:1]
            if printed
        ]
        outermost = {site.cell: site.function for site in self._own_calls}
        found += [
            (str(at), name, self.evaluation.results[at])
            for at, name in outermost.items()
            if not (self.template and name == "TCC_OWN_ANNEX")  # it feeds an input; it is no result
        ]
        return [Result(*entry, _trimmed(self.evaluation.values(entry[2]))) for entry in found]

    def outputs(self) -> dict[str, Value]:
        """The cells named out_<symbol>, by symbol."""
        prefix = layout.OUTPUT_PREFIX
        found = (n.name for n in self.book.names.values() if n.name.startswith(prefix))
        return {name.removeprefix(prefix): self.value(name) for name in found}

    def stored(self) -> bytes:
        """The file with its formulas, the changed inputs and fresh results."""
        return storing.with_results(self.evaluation, self._overruled())

    def values_only(self) -> bytes:
        """The file with results in place of formulas, which opens without the add-in."""
        shown = self._overruled() | (
            banners.frozen_titles(self.evaluation) if self.template else {}
        )
        return storing.values_only(self.evaluation, self.template is not None, shown)

    def printable(self) -> bytes:
        """The same under its own titles, for a PDF."""
        return storing.values_only(self.evaluation, self.template is not None, self._overruled())

    def _overruled(self) -> dict[Area, Value]:
        """A saved banner must not pass where `calc` has found what the sheet itself cannot."""
        if not (self.template and self.problems):
            return {}
        return banners.refusing(self.evaluation, str(self.problems[0]))

    def save(self, path: str | Path, values_only: bool = False) -> None:
        """Write `stored` or `values_only` atomically, under a name that Excel will open."""
        data = self.values_only() if values_only else self.stored()
        suffix, original = suffix_of(data), Path(self.book.label).suffix.lower()
        if Path(path).suffix.lower() not in (suffix, original or suffix):
            raise InputError(f"{path} must end in {suffix}, or Excel will not open it")
        write_atomically(path, data)


def _trimmed(rows: Rows) -> Rows:
    while len(rows) > 1 and all(value in (None, "") for value in rows[-1]):
        rows.pop()
    return rows


def _column(site: CallSite, title: str) -> list[Any]:
    """A column of the table that a call returned. A function named for it returns just that."""
    result = site.result
    if site.function.endswith("_" + title.upper()):
        return [result]
    if isinstance(result, list) and result and isinstance(result[0], list) and title in result[0]:
        return [row[result[0].index(title)] for row in result[1:]]
    return []


def _verdicts(site: CallSite) -> set[Value]:
    if site.function.endswith("_UTILISATION") and isinstance(site.result, float):
        return {PASS if site.result <= 1 else FAIL}
    return set(_column(site, "verdict"))
