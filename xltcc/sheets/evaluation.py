"""Calculating every formula of a workbook with formualizer, from its inputs alone."""

import math
import re
from collections.abc import Mapping
from functools import cache
from typing import Any

import formualizer

from xltcc import names
from xltcc.cells.registry import functions
from xltcc.cells.values import as_grid
from xltcc.errors import InputError
from xltcc.sheets.calls import Calls, Problem, cell_error
from xltcc.sheets.elementwise import EACH, each, lifted
from xltcc.sheets.formulas import calls, strip_prefixes, without_text
from xltcc.sheets.xlsx.addresses import MAX_COLUMN, MAX_ROW, Area, Place, parse_area, split_sheet
from xltcc.sheets.xlsx.package import as_utf8, without, zipped
from xltcc.sheets.xlsx.workbook import Workbook
from xltcc.sheets.xlsx.worksheet import CellError, Formula, NewCell, Value, element, escape

_OTHER_WORKBOOK = re.compile(r"(?<![\w\]])\[\d+\]|\[[^\[\]]+\.xl\w{1,2}\]", re.IGNORECASE)
_UNKNOWN = "XLTCC.UNKNOWN()"
_LONGEST_FORMULA = 8192
_MOST_SPILLED = 10_000
_MOST_PASSES = 8
Grid = list[list[Any]]
_REASONS = {
    "Name": "uses a name or function that is not known",
    "Circ": "is part of a circular reference",
    "Spill": "has no room for its result: clear the cells below and beside it (only a bare "
    "call of an xltcc function may fill more than 10,000 cells here)",
    "Ref": "refers to cells that do not exist",
    "Error": "cannot be read",
    "NImpl": "uses a feature that only an office program has",
}


class Evaluation:
    """`results` has the cells that each formula fills, by the formula's own cell. `unevaluated`
    lists the formulas for which the result here need not be Excel's."""

    def __init__(self, book: Workbook, changes: Mapping[Area, Value]) -> None:
        self.book, self.changes = book, changes
        self.formulas = {at: text for at, text in book.formulas.items() if at not in changes}
        self._fixed: set[Area] = set()
        self._large: dict[Area, Grid] = {}
        for _ in range(_MOST_PASSES):
            self._run()
            misfits = {at for at in book.arrays if at not in self._fixed and self._misfit(at)}
            large = self._large_results()
            if not misfits and large == self._large:
                break
            self._fixed, self._large = self._fixed | misfits, large
        else:
            raise InputError(f"{book.label} cannot be calculated: its arrays do not settle")
        self._find_unevaluated()

    def _run(self) -> None:
        self.calls, self.unevaluated = Calls(self.book), list[Problem]()
        package = self._package()
        try:
            self._engine = _load(package)
            for name, callback in self.calls.callbacks().items():
                self._engine.register_function(name, callback)
            self._engine.register_function(EACH, each)
            self._engine.evaluate_all()
        except (KeyboardInterrupt, MemoryError):
            raise
        except BaseException as error:  # a panic in the engine is no Exception
            reason = " ".join(str(error).split())[:200]
            raise InputError(f"{self.book.label} cannot be calculated: {reason}") from None
        if self.calls.interrupted:
            raise KeyboardInterrupt
        self.results = {at: self._extent(at) for at in self.formulas}

    def _package(self) -> bytes:
        """The workbook without a single stored result, in the form that the engine takes."""
        book = self.book
        cells: dict[str, dict[Place, NewCell]] = {name: {} for name in book.sheets}
        for area in book.arrays.values():
            cells[area.sheet] |= dict.fromkeys(area.places(), NewCell())
        for at, value in self.changes.items():
            cells[at.sheet][at.first] = NewCell(value)
        for at, text in self.formulas.items():
            ready = self._prepared(text, at)
            cells[at.sheet][at.first] = NewCell(formula=Formula(ready))
            if at in self._large:
                values = (value for row in self._large[at] for value in row)
                places = _spanned(at, self._large[at]).places()
                cells[at.sheet] |= zip(places, map(NewCell, values), strict=True)
                cells[at.sheet][at.first] = NewCell(formula=Formula(f"INDEX({ready},1,1)"))
            elif at in self._fixed:
                for row, column in book.arrays[at].places():
                    item = _item(ready, row - at.top + 1, column - at.left + 1)
                    cells[at.sheet][row, column] = NewCell(formula=Formula(item))
        parts = {**book.parts, book.path: self._workbook_xml()}
        for sheet in book.sheets.values():
            parts[sheet.path] = sheet.rewritten(cells[sheet.name], bare=True)
        return zipped(parts, compress=False)

    def _workbook_xml(self) -> bytes:
        """With each defined name prepared like a formula."""
        defined = iter(self.book.names.values())
        self._bad_names: dict[str, str] = {}

        def prepared(match: re.Match[bytes]) -> bytes:
            name = next(defined)
            text = strip_prefixes(name.formula)
            if reason := _obstacle(text):
                self._bad_names[name.name.lower()], text = reason, _UNKNOWN
            tag = match[1].decode()
            local = re.search(rb"localSheetId=.(\d+)", match[0])
            attributes = {"name": name.name} | (
                {"localSheetId": local[1].decode()} if local else {}
            )
            content = escape(self._for_engine(text, None))
            return (
                b"" if name.name.startswith("_xl") else element(tag, attributes, content).encode()
            )

        xml = without(as_utf8(self.book.parts[self.book.path]), "externalReferences")
        return re.sub(rb"(?s)<((?:\w+:)?definedName)\s[^>]*?(?:/>|>.*?</\1>)", prepared, xml)

    def _prepared(self, text: str, at: Area) -> str:
        if reason := _obstacle(text):
            self.unevaluated.append(Problem(at, f"the formula {reason}"))
            return _UNKNOWN
        return self._for_engine(text, at)

    def _for_engine(self, text: str, at: Area | None) -> str:
        numbered = _single(self.calls.numbered(text, at))
        return lifted(numbered, lambda name: self.book.resolve(name, at.sheet if at else None))

    def _extent(self, at: Area) -> Area:
        if at in self._fixed:
            return self.book.arrays[at]
        if at in self._large:
            return _spanned(at, self._large[at])
        spill = self._engine.inspect_cell(_address(at), include_values=False).cell.spill
        extent = spill.extent if spill else None
        return (parse_area(split_sheet(extent)[1], at.sheet) if extent else None) or at

    def _misfit(self, at: Area) -> bool:
        """Whether a Ctrl+Shift+Enter array must be cut or stretched to its cells. One that calls
        our functions is let spill instead: openpyxl and LibreOffice save a spill as such an array,
        and a check table that is cut short could hide a failure."""
        if at not in self.formulas or "cm" in self.book.cell(at).attributes:
            return False
        if any(call.ours for call in calls(self.formulas[at])):
            return False
        return self.results[at] != self.book.arrays[at] or self._kind(at) == "Spill"

    def _large_results(self) -> dict[Area, Grid]:
        """Our results that have room but are more than the engine will spill. The next pass has
        them in the sheet as constants."""
        found = {}
        for site in self.calls.sites:
            at, result = site.cell, site.result
            if at is None or not isinstance(result, list):
                continue
            if (
                len(result) * (len(result[0]) if isinstance(result[0], list) else 1)
                <= _MOST_SPILLED
            ):
                continue
            text, grid = self.formulas[at].strip(), as_grid(result)
            outer = list(calls(text))[-1]
            whole = (outer.start, outer.end, outer.arguments(text)) == (
                0,
                len(text),
                site.arguments,
            )
            if whole and self._is_free(_spanned(at, grid), at, found):
                found[at] = grid
        return found

    def _is_free(self, area: Area, at: Area, large: dict[Area, Grid]) -> bool:
        own = self.book.arrays.get(at, at)
        taken = [place for place, cell in self.book.sheets[at.sheet].cells.items() if cell.filled]
        taken += [cell.first for cell in self.changes if cell.sheet == at.sheet]
        others = [result for cell, result in self.results.items() if cell != at]
        others += [_spanned(cell, grid) for cell, grid in large.items()]
        return (
            area.bottom <= MAX_ROW
            and area.right <= MAX_COLUMN
            and not any(area.holds(*place) and not own.holds(*place) for place in taken)
            and not any(map(area.overlaps, others))
        )

    def _kind(self, at: Area) -> str | None:
        value = self._engine.get_value(at.sheet, *at.first)
        return value.get("kind") if isinstance(value, dict) else None

    def _find_unevaluated(self) -> None:
        for at, text in self.formulas.items() if self._bad_names else ():
            for word in set(re.findall(r"[\w.]+", without_text(text).lower())):
                if reason := self._bad_names.get(word):
                    self.unevaluated.append(Problem(at, f"the name {word} {reason}"))
        if not self.unevaluated:  # or else these would mostly be its consequences
            for at in self.formulas:
                if reason := _REASONS.get(self._kind(at) or ""):
                    self.unevaluated.append(Problem(at, f"the formula {reason}"))

    def at(self, sheet: str, row: int, column: int) -> Value:
        return _value(self._engine.get_value(sheet, row, column))

    def values(self, area: Area) -> list[list[Value]]:
        return [
            [self.at(area.sheet, row, column) for column in range(area.left, area.right + 1)]
            for row in range(area.top, area.bottom + 1)
        ]


def _spanned(at: Area, grid: Grid) -> Area:
    return at._replace(bottom=at.top + len(grid) - 1, right=at.left + len(grid[0]) - 1)


def _load(package: bytes) -> Any:
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False  # the callbacks hold Python's lock anyway
    engine = formualizer.Workbook.from_bytes(
        package, config=formualizer.WorkbookConfig(eval_config=settings)
    )
    engine.set_temporal_egress("serial")
    return engine


def _address(at: Area) -> str:
    return "'" + at.sheet.replace("'", "''") + "'!" + at.ref


def _value(value: Any) -> Value:
    if isinstance(value, dict):
        return cell_error(value)
    if value is None or isinstance(value, str | bool):
        return value
    return float(value) if math.isfinite(value) else CellError("#NUM!")


def _single(formula: str) -> str:
    """`@` as it is typed, not as it is saved."""
    return re.sub(r'(?i)("[^"]*")|_xlfn\.SINGLE\(', lambda match: match[1] or "@(", formula)


def _item(formula: str, row: int, column: int) -> str:
    """One cell of a fixed array: a single row or column repeats, and beyond the result is #N/A."""
    rows, columns = f"IFERROR(ROWS({formula}),1)", f"IFERROR(COLUMNS({formula}),1)"
    i, j = f"IF({rows}=1,1,{row})", f"IF({columns}=1,1,{column})"
    item = f"IF({rows}*{columns}=1,{formula},INDEX({formula},{i},{j}))"
    return f"IF(OR({i}>{rows},{j}>{columns}),NA(),{item})"


def _obstacle(formula: str) -> str | None:
    """Why a formula cannot be evaluated. Found beforehand, since IFERROR would hide it."""
    if not formula:
        return "is a data table or is damaged, and needs an office program"
    if len(formula) > _LONGEST_FORMULA:
        return f"is longer than {_LONGEST_FORMULA} characters"
    if "[" in formula and _OTHER_WORKBOOK.search(without_text(formula)):
        return "refers to another workbook, which is not read"
    local = (
        set(re.findall(r"([\w.]+)\s*,", formula.upper())) if "LAMBDA(" in formula.upper() else ()
    )
    for call in calls(formula):
        if call.ours and call.name not in functions():
            guess = names.nearest(call.name, functions())
            return f"uses {call.name}, which is not known." + (
                f" Did you mean {guess}?" if guess else ""
            )
        if not call.ours and call.name not in local and not _is_built_in(call.name):
            return f"uses {call.name}, which is not available outside an office program"
    return None


@cache
def _is_built_in(name: str) -> bool:
    if name in ("_XLFN.SINGLE", "_XLFN.ANCHORARRAY"):
        return True
    probe = formualizer.Workbook()
    try:
        probe.register_function(re.sub(r"^(_XL\w\w\.)+", "", name), print)
    except RuntimeError:  # refused, because it would replace a built-in function
        return True
    return False
