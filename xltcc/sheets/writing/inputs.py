"""Writing input blocks and input tables."""

from itertools import groupby
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xltcc.cells.reading.fields import Choice, Field, Number, Text
from xltcc.cells.reading.values import describe
from xltcc.cells.typesetting import greek
from xltcc.sheets.kit import Inputs, InputTable, Linked, Stacked
from xltcc.sheets.layout import INPUT_PREFIX, NOT_IN_PLAY, UNIT_PREFIX
from xltcc.sheets.paper import LINE
from xltcc.sheets.writing import styles
from xltcc.sheets.writing.page import Frame, InputRange, Page, Watched
from xltcc.sheets.writing.results import heading, paragraph, quantity_header
from xltcc.sheets.writing.styles import QUIET, RULED, WRAPPED, Style

_LONG: Style = {"align": "center"}
_FREE: Style = {"shrink": True, "align": "right"}
_NOTES = 4
"""The column of an input's notes. Pictures stand to its right."""


class _Group(NamedTuple):
    """The rows under a heading, each with whether a printed copy leaves it out when blank."""

    heading: int | None
    rows: list[tuple[int, bool]]


def write_inputs(page: Page, part: Inputs) -> None:
    heading(page, part.title)
    top, cells = page.row, []
    quantity_header(page, *(("Notes", _NOTES) if part.beside else ("Default and notes", None)))
    group = _Group(None if part.beside else top - 1, [])
    for number, item in enumerate(part.fields, 1):
        last = _NOTES if number <= part.beside_rows else page.last
        if isinstance(item, str):
            _end_group(page, group)
            group = _Group(page.row, [])
            # Only the first column, which is outside the block that the functions read.
            for column in range(last + 1):
                page.put(column, None if column else item, styles.SUBHEADING)
            page.advance(LINE + 4.5, keep=True)
        elif isinstance(item, Linked):
            group.rows.append((page.row, True))
            _linked_row(page, item)
        else:
            for i, name in enumerate(part.cell_names(item)):
                # A blank row is printed if it carries the pictures, or its default is in force.
                group.rows.append((page.row, last != _NOTES and not item.default))
                described = "" if i else part.labels.get(item.name, item.help)
                _input_row(page, item, name, described, "" if i else _note(item, part), last)
                cells.append(INPUT_PREFIX + name)
        if number == part.beside_rows:
            _place_pictures(page, part, top)
    _end_group(page, group)
    if part.name:
        page.define(part.name, top, 1, page.row - top, 3)
    page.inputs.append(InputRange(part.title, part.name, top - 1, top, 1, page.row - top, 3, cells))


def _end_group(page: Page, group: _Group) -> None:
    for is_spare, run in groupby(group.rows, key=lambda entry: entry[1]):
        rows = [row for row, _ in run]
        if is_spare:
            whole = len(rows) == len(group.rows)
            page.spare((rows[0], 2, len(rows), 1), group.heading if whole else None)


def _place_pictures(page: Page, part: Inputs, top: int) -> None:
    height, y = page.height_from(top) / 0.75, 0.0
    width = sum(page.pixels[_NOTES + 1 :]) - 10
    for picture, share in part.beside:
        frame = Frame(top, _NOTES + 1, 8, round(y) + 2, width, round(share * height) - 4)
        page.book.pictures.append((page, picture, frame))
        y += share * height


def write_stacked(page: Page, part: Stacked) -> None:
    top = page.row
    page.array(0, part.formula, [[{}] * 3] * part.rows)
    for _ in range(part.rows):
        page.advance()
    page.define(part.name, top, 0, part.rows, 3)
    page.book.watched.insert(0, Watched("The inputs", page.address(top, 0), part.formula))
    page.book.stacked.append(part)


def _linked_row(page: Page, row: Linked) -> None:
    page.put(0, row.description, RULED, WRAPPED)
    page.put(1, row.name, RULED, {"shrink": True})
    cell = page.formula(2, row.formula, RULED, {"num_format": ";;;"})
    page.put(3, None, RULED)
    page.put(_NOTES, row.note, RULED, WRAPPED, QUIET, to=page.last)
    page.define(row.name, page.row, 2)
    # First, since every result that reads the block inherits its error.
    page.book.watched.insert(0, Watched(row.description, cell, row.formula))
    lines = max(page.lines(row.description, 0), page.lines(row.note, _NOTES, page.last))
    page.advance(LINE * lines + 3)


def _input_row(page: Page, field: Field, name: str, described: str, note: str, last: int) -> None:
    value, row = page.book.inputs[INPUT_PREFIX + name][0][0], page.row
    page.put(0, greek(described), RULED, WRAPPED)
    page.put(1, greek(field.name), RULED, {"shrink": True})
    if isinstance(field, Number):
        page.put(2, value, *_style(field))
        page.put(3, page.book.inputs[UNIT_PREFIX + name][0][0], RULED, {"indent": 1})
        end = 3
    else:  # text has no unit, and takes that column too if it may be long
        options = field.options if isinstance(field, Text) else ()
        end = 3 if not options or max(map(len, options)) > page.room(2) / 6 else 2
        end = _NOTES if not options and last == _NOTES else end
        page.put(2, value, *_style(field), {"shrink": True}, _LONG if end > 2 else {}, to=end)
        if end == 2:
            page.put(3, None, RULED)
    if end < _NOTES:
        page.either(_NOTES, note, RULED, WRAPPED, QUIET, to=last)
    page.define(INPUT_PREFIX + name, row, 2)
    if isinstance(field, Number):
        page.define(UNIT_PREFIX + name, row, 3)
    _validate(page, field, row, 2, 1)
    if NOT_IN_PLAY in note:
        idle = f'LEFT($E${row + 1},{len(NOT_IN_PLAY)})="{NOT_IN_PLAY}"'
        page.when((row, 0, row, last), idle, styles.IDLE)
    noted = 1 if note.startswith("=") or end == _NOTES else page.lines(note, _NOTES, last)
    page.advance(LINE * max(page.lines(described, 0), noted) + (4.5 if last == _NOTES else 3))


def _note(field: Field, part: Inputs) -> str:
    note = part.notes.get(field.name, "")
    if field.required or note.startswith("="):
        return note
    if field.default is None:
        return greek(note) or "optional"
    shown = field.default if isinstance(field.default, str) else describe(field.default)
    return f"default {shown}" + (f"; {note}" if note else "")


def _style(field: Field) -> tuple[Style, ...]:
    # As text, a lay-up such as 40-20-40 cannot turn into a date.
    free_text = isinstance(field, Text) and not isinstance(field, Choice)
    tint = styles.INPUT if field.required else styles.OPTIONAL
    return tint, {"align": "right"}, styles.TEXT if free_text else {}


def write_input_table(page: Page, part: InputTable) -> None:
    heading(page, part.title)
    above = page.row - 1
    fields = () if isinstance(part.columns, int) else part.columns
    start = 1 if part.width <= page.last and page.pixels[0] > 150 else 0
    if part.width > page.last + 1:
        raise ValueError(f"the table {part.name} is wider than the sheet {page.name}")
    is_free = isinstance(part.columns, int)
    note = part.note or " ".join(f"{field.name}: {field.help.rstrip('.')}." for field in fields)
    if note:
        paragraph(page, note, keep=True)
    top = page.row
    for i, row in enumerate(page.book.inputs[part.name]):
        for j, value in enumerate(row):
            style = (styles.OPTIONAL, _FREE) if is_free else _style(fields[j].optional())
            if i == 0:
                header = styles.HEADER if fields else {**styles.INPUT, **WRAPPED, "bold": True}
                style = (header, {"align": "right"})
            page.put(start + j, value, *style)
        lines = max(page.lines(value, start + j) for j, value in enumerate(row))
        page.advance(LINE * (1 if i else lines) + 2.5, keep=i < min(part.rows, 12))
    for j, field in enumerate(fields):
        _validate(page, field, top + 1, start + j, part.rows)
    page.define(part.name, top, start, part.rows + 1, part.width)
    page.spare((top + 1, start, part.rows, part.width), above)
    place = above, top, start, part.rows + 1, part.width
    page.inputs.append(InputRange(part.title, part.name, *place, alone=part.alone))


def _validate(page: Page, field: Field, row: int, column: int, rows: int) -> None:
    """Only a warning: the functions have the last word. Text such as `5 m` is left to them."""
    message = f"Expected {field.expected}"[:250] + "."
    rule: dict[str, Any] = {"error_type": "warning", "error_message": message}
    if isinstance(field, Number):
        low = min(field.low, 0) if field.zero else field.low
        cell = xl_rowcol_to_cell(row, column)
        tests = [f"{cell}>={low:.15G}", f"{cell}<={field.high:.15G}"]
        tests = [test for test in tests if "INF" not in test[len(cell) :]] or ["TRUE"]
        tests += [f"{cell}=INT({cell})"] if field.whole else []
        rule |= {
            "validate": "custom",
            "value": f"=IF(ISNUMBER({cell}),AND({','.join(tests)}),TRUE)",
        }
    elif isinstance(field, Text) and field.options:
        rule |= {"validate": "list", "source": _source(page, field.options)}
        rule["show_error"] = isinstance(field, Choice)
    else:
        return
    page.sheet.data_validation(row, column, row + rows - 1, column, rule)


def _source(page: Page, options: tuple[str, ...]) -> list[str] | str:
    """A drop-down's items; on the working sheet if they do not fit one short list."""
    if len(",".join(options)) < 250 and not any("," in option for option in options):
        return list(options)
    working = page.book.working
    for j, option in enumerate(options):
        working.put(j, option)
    working.advance()
    return "=" + working.address(working.row - 1, 0, 1, len(options))
