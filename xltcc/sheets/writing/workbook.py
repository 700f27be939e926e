"""Writing a whole template, with its calculated values stored."""

import datetime
import io
import re
from collections.abc import Mapping

import xlsxwriter

from xltcc.cells.reading.values import Grid
from xltcc.sheets import kit
from xltcc.sheets.calc.engine import calculate
from xltcc.sheets.layout import SPARE_ROWS
from xltcc.sheets.pictures import Charts
from xltcc.sheets.writing import banner, charts, inputs, results, status
from xltcc.sheets.writing.page import Book, Page, Stored
from xltcc.sheets.writing.styles import DEFAULT_FONT
from xltcc.sheets.xlsx.package import read_parts, zipped

# A fixed date keeps a regenerated workbook the same, byte for byte.
_CREATED = datetime.datetime(2026, 1, 1)


def build(template: kit.Template, example: str | None = None) -> bytes:
    """The .xlsx file of a template, filled with one of its examples."""
    case = template.example(example)
    return build_with(template, case, template.inputs(case))


def build_with(template: kit.Template, case: kit.Case, filled: Mapping[str, Grid]) -> bytes:
    """The same with `filled` in its input ranges, and the title block of `case`."""
    calculation = calculate(_write(template, case, filled, lambda sheet, row, column: None))
    # Written again with the results, so that the charts hold them too.
    return _with_unbroken_labels(_write(template, case, filled, calculation.at))


def _write(
    template: kit.Template, case: kit.Case, filled: Mapping[str, Grid], stored: Stored
) -> bytes:
    file = io.BytesIO()
    options = {"in_memory": True, "use_future_functions": True}
    workbook = xlsxwriter.Workbook(file, {**options, "default_format_properties": DEFAULT_FONT})
    workbook.set_properties({"title": template.title, "comments": case.source, "created": _CREATED})
    book = Book(workbook, filled, stored)
    pages = book.pages = [Page(book, s.name, s.widths, s.landscape) for s in template.sheets]
    book.add_working_sheet()
    status.write_identity(book, template)
    for page, sheet in zip(pages, template.sheets, strict=True):
        top = banner.Banner(page, template, case, first=page is pages[0])
        for part in sheet.parts:
            _write_part(page, part)
        if sheet.printed is not True:
            _mark_unprinted(page, sheet.printed)
        top.finish()
        page.set_up_printing(top.height + _header_rows(sheet), sheet.landscape, sheet.pages)
    for page, picture, frame in book.pictures:
        charts.write_picture(page, picture, frame)
    status.write_status(book, template)
    workbook.close()
    return file.getvalue()


def _header_rows(sheet: kit.Sheet) -> int:
    """The heading and header of a sheet's only table, which each page repeats."""
    shown = [part for part in sheet.parts if not isinstance(part, kit.Note)]
    only = shown[0] if len(shown) == 1 and shown[0] is sheet.parts[0] else None
    return 2 if isinstance(only, kit.Table) and only.title and not only.note else 0


def _with_unbroken_labels(workbook: bytes) -> bytes:
    """Calc breaks a chart's data labels after a few letters, unless told not to in a setting that
    XlsxWriter does not offer."""
    label = re.compile(rb"(<c:dLbls><c:txPr><a:bodyPr)")
    parts = read_parts(workbook)
    for name in (name for name in parts if name.startswith("xl/charts/")):
        parts[name] = label.sub(rb'\1 wrap="none"', parts[name])
    return zipped(parts)


def _mark_unprinted(page: Page, unless_filled: str | bool) -> None:
    area = None
    for found in (found for found in page.inputs if found.name == unless_filled):
        area = (found.top + 1, found.left, found.rows - 1, found.columns)
    page.spare(area, 0)
    if isinstance(unless_filled, str) and not area:
        cell, _ = page.book.ranges[unless_filled.lower()]
        page.book.workbook.define_name(f"{SPARE_ROWS}{page.book.spares}", "=" + cell)


def _write_part(page: Page, part: kit.Part) -> None:
    match part:
        case Charts():
            charts.place_charts(page, part)
        case kit.Stacked():
            inputs.write_stacked(page.book.working, part)
        case kit.Inputs():
            inputs.write_inputs(page, part)
        case kit.InputTable():
            inputs.write_input_table(page, part)
        case kit.Note():
            results.write_note(page, part)
        case kit.Values():
            results.write_values(page.book.working if part.hidden else page, part)
        case kit.Table():
            results.write_table(page.book.working if part.hidden else page, part)
        case kit.Cells():
            results.write_cells(page.book.working if part.hidden else page, part)
