"""Making a template's values-only copy a report: no empty row or sheet, and no clipped text.

A live sheet keeps room for the longest result. The template marks that room with names, which
follow inserted rows. Rows and sheets are only hidden, so the copy loses nothing.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from xltcc.cells import typesetting
from xltcc.cells.by_hand import CHECK_MARK
from xltcc.sheets import layout, paper
from xltcc.sheets.xlsx.addresses import Area, Place
from xltcc.sheets.xlsx.package import parse, without, zipped
from xltcc.sheets.xlsx.workbook import Workbook
from xltcc.sheets.xlsx.worksheet import NewCell, Worksheet, escape

_BREAKS = re.compile(rb"<rowBreaks.*?</rowBreaks>", re.DOTALL)
_SUBSCRIPTED = re.compile(r"\b[a-z]+_")
_SHORT = 220
"""A part of less than this height stays on one page."""
Texts = dict[Place, NewCell]


class _Spare(NamedTuple):
    rows: Area | None
    part: Area | None


def as_report(values_only: bytes) -> bytes:
    """The same workbook with its spare rows and sheets hidden. One without marks is unchanged."""
    book = Workbook(values_only)
    spares, parts = list(_spares(book)), dict(book.parts)
    if not spares:
        return values_only
    used = {
        name: {row for (row, _), cell in sheet.cells.items() if cell.value not in (None, "")}
        for name, sheet in book.sheets.items()
    }
    printed = {name for name in book.sheets if book.resolve("_xlnm.Print_Titles", name)}
    texts: dict[str, Texts] = {name: {} for name in book.sheets}
    for rows, part in spares:
        blank = _blank_rows(book, rows, used[rows.sheet]) if rows else []
        goes = part and (not rows or len(blank) == rows.shape[0])
        if part and part.top == 1:
            if goes:
                parts[book.path] = _with_sheet_hidden(parts[book.path], part.sheet)
        elif rows:
            sheet = book.sheets[rows.sheet]
            if rows.shape[1] > 1:
                texts[sheet.name] |= _fitted(sheet, rows)
            for row in range(part.top, part.bottom + 1) if part and goes else blank:
                sheet.rows.setdefault(row, {})["hidden"] = "1"
    for sheet in (sheet for sheet in book.sheets.values() if sheet.name in printed):
        titles = book.resolve("_xlnm.Print_Titles", sheet.name)
        shown = [row for row in used[sheet.name] if not sheet.is_hidden(row)]
        if titles and max(shown, default=0) <= titles.bottom:
            parts[book.path] = _with_sheet_hidden(parts[book.path], sheet.name)
        parts[sheet.path] = _with_new_breaks(book, sheet, texts[sheet.name])
    return zipped(parts)


def _spares(book: Workbook) -> Iterator[_Spare]:
    kinds = (layout.SPARE_ROWS, layout.SPARE_PART)
    for number in {name.rsplit("_", 1)[1] for _, name in book.names if name.startswith(kinds)}:
        rows, part = (book.resolve(kind + number) for kind in kinds)
        if rows or not book.names.get((None, layout.SPARE_ROWS + number)):
            yield _Spare(rows, part)


def _blank_rows(book: Workbook, area: Area, used: set[int]) -> list[int]:
    """An input's row has its description even when it is blank; a table's must hold nothing."""
    rows = range(area.top, area.bottom + 1)
    if area.shape[1] == 1:
        cells = {row: book.cell(Area.cell(area.sheet, row, area.left)) for row in rows}
        return [row for row, cell in cells.items() if cell.value in (None, "")]
    return [row for row in rows if row not in used]


def _with_sheet_hidden(xml: bytes, name: str) -> bytes:
    """Unless it is the one that the workbook opens on."""
    entries = list(re.finditer(rb"<(?:\w+:)?sheet\s[^>]*>", xml))
    active = re.search(rb'activeTab="(\d+)"', xml)
    for i, entry in enumerate(entries):
        if f'name="{escape(name)}"'.encode() in entry[0]:
            bare = re.sub(rb'\sstate="\w+"', b"", entry[0])
            if i != (int(active[1]) if active else 0):
                xml = xml.replace(entry[0], bare.replace(b" name=", b' state="hidden" name=', 1))
                # Calc prints a hidden sheet that has a print area.
                return without(xml, "definedName", rb'(?=.*_xlnm\.Print_).*localSheetId="%d"' % i)
    return xml


def _pixels(sheet: Worksheet) -> dict[int, float]:
    columns = re.search(rb"<cols>.*?</cols>", sheet.xml, re.DOTALL)
    return {
        column: 7 * float(entry.get("width", 9))
        for entry in (parse(columns[0]) if columns else ())
        for column in range(int(entry.attrib["min"]), min(int(entry.attrib["max"]), 99) + 1)
    }


def _fitted(sheet: Worksheet, table: Area) -> Texts:
    """Rows whose text wraps were given the same height; each now gets what it needs. Returns the
    text that gains symbols, which a floor's id does not."""
    pixels, texts = _pixels(sheet), dict[Place, str]()
    for row in range(table.top, table.bottom + 1):
        if float(sheet.rows.get(row, {}).get("ht", 0)) > 2 * paper.LINE:
            found = {
                (row, j): cell.value
                for j in range(table.left, table.right + 1)
                if (cell := sheet.cells.get((row, j))) and isinstance(cell.value, str)
            }
            lines = [
                len(typesetting.lines(text, pixels.get(j, 64) - paper.PADDING - paper.INDENT))
                for (_, j), text in found.items()
            ]
            sheet.rows[row]["ht"] = f"{paper.LINE * max(lines, default=1) + 1.5:g}"
            texts |= found
    headers = {j: sheet.cells.get((table.top - 1, j)) for _, j in texts}
    ids = [j for j, header in headers.items() if header and header.value == "id"]
    return _with_symbols({place: text for place, text in texts.items() if place[1] not in ids})


def _with_symbols(texts: dict[Place, str]) -> Texts:
    """Only names with a subscript, such as gamma_M: these texts may quote the user's words."""
    shown = {at: _SUBSCRIPTED.sub(lambda m: typesetting.greek(m[0]), t) for at, t in texts.items()}
    return {place: NewCell(text) for place, text in shown.items() if text != texts[place]}


def _with_new_breaks(book: Workbook, sheet: Worksheet, texts: Texts) -> bytes:
    area = book.resolve("_xlnm.Print_Area", sheet.name)
    titles = book.resolve("_xlnm.Print_Titles", sheet.name)
    if not (area and titles):
        return sheet.rewritten(texts)
    width = sum(pixels for column, pixels in _pixels(sheet).items() if column <= area.right)
    for row in range(1, titles.bottom + 1):
        status, form = sheet.cells.get((row, 1)), sheet.rows.get(row, {})
        if status and width and float(form.get("ht", 0)) == paper.STATUS:
            lines = typesetting.lines(str(status.value or ""), width - paper.PADDING)
            form["ht"] = f"{paper.LINE * len(lines) + 3:g}"
            texts = texts | _with_symbols({(row, 1): str(status.value or "")})
    xml = sheet.rewritten(texts)
    heights = [
        0.0 if sheet.is_hidden(row) else float(sheet.rows.get(row, {}).get("ht", 15))
        for row in range(1, min(area.bottom, max(sheet.rows)) + 1)
    ]
    kept = set()
    for i, height in enumerate(heights):
        first = sheet.cells.get((i + 1, 1))
        if height == paper.HEADING or (first and first.value == CHECK_MARK):
            kept |= {i, i + 1, i + 2}
        elif first and first.value and (below := sheet.cells.get((i + 2, 1))) and not below.value:
            kept.add(i)  # an entry that goes on in the next row
    parts = [i for i, height in enumerate(heights) if height == paper.HEADING]
    for start, end in pairwise([*parts, len(heights)]):
        if sum(heights[start:end]) < _SHORT:
            kept |= set(range(start, end - 1))
    room = paper.room(width or 1.0, b'orientation="landscape"' in xml)
    starts = paper.breaks(heights, kept, titles.bottom, room)
    listed = "".join(f'<brk id="{row}" max="16383" man="1"/>' for row in starts)
    count = f'count="{len(starts)}" manualBreakCount="{len(starts)}"'
    new = f"<rowBreaks {count}>{listed}</rowBreaks>" if starts else ""
    return _BREAKS.sub(new.encode(), xml)
