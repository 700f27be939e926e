"""Writing headings, notes, scalar results and result tables."""

from collections.abc import Mapping

from xlsxwriter.utility import xl_rowcol_to_cell

from xltcc.cells.by_hand import CHECK_MARK
from xltcc.cells.typesetting import greek
from xltcc.design.checks import FAIL, NOT_CHECKED, PASS
from xltcc.sheets.calc.formulas import quoted
from xltcc.sheets.kit import Cells, Note, Table, Tone, Values, identifier
from xltcc.sheets.layout import BLOCK_HEADER, INPUT_ERROR
from xltcc.sheets.paper import HEADING, INDENT, LINE
from xltcc.sheets.writing import styles
from xltcc.sheets.writing.page import Page, Watched
from xltcc.sheets.writing.styles import HEADER, QUIET, RULED, WRAPPED, Style

VERDICT_TONES: dict[str, Tone] = {
    PASS: "good", FAIL: "bad", NOT_CHECKED: "warn", INPUT_ERROR: "warn",
}  # fmt: skip
_TEXT_COLUMNS = {
    "name",
    "symbol",
    "unit",
    "description",
    "check",
    "time",
    "clause",
    "governs",
    "reason",
    "calculation",
    "rule",
    "message",
    "governing",
    "mode",
    "for",
    "confirmed",
    "id",
}
_PLACES = {
    "ABS(@)<0.000000001": "0.00",
    "ABS(@)<0.001": "0.00E+00",
    "ABS(@)<0.1": "0.0000",
    "ABS(@)<1": "0.000",
    "ABS(@)<100": "0.00",
    "ABS(@)<1000": "0.0",
    "ABS(@)<1000000000": "0",
    "ABS(@)>0": "0.00E+00",
}
_UNBROKEN = ("verdict", "value", "unit", "symbol", "name")
_KEPT_ROWS = 24
"""A table of up to this many rows stays on one page."""

Area = tuple[int, int, int, int]


def heading(page: Page, title: str) -> None:
    if title:
        page.put(0, title, styles.HEADING, to=page.last)
        page.advance(HEADING, keep=True)


def paragraph(page: Page, text: str, keep: bool = False) -> None:
    page.either(0, text, QUIET, WRAPPED, to=page.last)
    page.advance(LINE * page.lines(text, 0, page.last) + 4, keep)


def write_note(page: Page, part: Note) -> None:
    heading(page, part.title)
    for text in part.text.split("\n"):
        paragraph(page, text)


def quantity_header(page: Page, last: str, to: int | None = None) -> None:
    page.put(0, "Description", HEADER)
    page.put(1, BLOCK_HEADER, HEADER)
    page.put(2, "Value", HEADER, {"align": "right"})
    page.put(3, "Unit", HEADER, {"indent": 1})
    page.put(4, last, HEADER, to=to or page.last)
    page.advance(keep=True)


def write_values(page: Page, part: Values) -> None:
    heading(page, part.title)
    top = page.row
    quantity_header(page, "Clause and notes")
    for value in part.rows:
        page.put(0, value.description, RULED, WRAPPED)
        page.put(1, greek(value.symbol), RULED, {"shrink": True})
        style = {"num_format": value.format or styles.NUMBER, "align": "right", "shrink": True}
        cell = page.formula(2, value.formula, RULED, style)
        page.put(3, value.unit, RULED, {"indent": 1})
        page.either(4, value.clause, RULED, WRAPPED, QUIET, to=page.last)
        page.define(value.cell_name, page.row, 2)
        page.book.watched.append(Watched(value.description or value.symbol, cell, value.formula))
        if not value.format:
            _fit_places(page, (page.row, 2, page.row, 2))
        clause = "" if value.clause.startswith("=") else value.clause
        lines = max(page.lines(value.description, 0), page.lines(clause, 4, page.last))
        page.advance(LINE * lines + 2.5)
    colour(page, (top + 1, 2, page.row - 1, 2), {})
    if not part.hidden:
        name = f"xltcc_values_{len(page.book.report) + 1}"
        page.define(name, top, 0, page.row - top, 4)
        page.book.report.append((name, part.title, True))


def write_table(page: Page, part: Table) -> None:
    above = page.row
    heading(page, part.title)
    if part.note:
        paragraph(page, part.note, keep=True)
    columns, top = part.column_names, page.row
    start = 0 if part.hidden else part.start
    if not part.hidden and start + len(columns) > page.last + 1:
        raise ValueError(f"the table {part.name} is wider than the sheet {page.name}")
    wrapped: Style = WRAPPED if part.lines > 1 else {"shrink": True}
    looks = [_look(page, start + j, name, part.formats) for j, name in enumerate(columns)]
    header = [{**look, **HEADER, "num_format": "General"} for look in looks]
    formula, body = part.fitted, [look | wrapped for look in looks]
    if part.laid_out:
        formula = _laid_out(page, part)
        body = [
            look | {"shrink": name in _UNBROKEN} for look, name in zip(looks, columns, strict=True)
        ]
        for column in range(start + len(columns), page.last + 1):
            page.put(column, None, HEADER)
        header[-1]["text_wrap"] = False
    page.array(start, formula, [header, *[body] * part.rows])
    page.book.watched.append(Watched(part.title or part.name, page.address(top, start), formula))
    titles = [page.book.stored(page.name, top + 1, start + j + 1) for j in range(len(columns))]
    titles = [""] if part.laid_out else titles
    lines = max(page.lines(title, min(start + j, page.last)) for j, title in enumerate(titles))
    page.advance(LINE * lines + 4, keep=True)
    for i in range(1, part.rows + 1):
        height = LINE * part.lines + (0.75 if part.laid_out else 2)
        page.advance(height, keep=i < (part.rows if part.rows <= _KEPT_ROWS else 3))
    _finish(page, part, columns, top, start)
    if not part.hidden:
        page.spare((top + 1, start, part.rows, len(columns)), above)


def _laid_out(page: Page, part: Table) -> str:
    """The formula, which breaks the text to the widths of the sheet's columns."""
    places = list(enumerate(part.column_names, part.start))
    rooms = (
        f"{name}:{page.room(j, page.last if j == places[-1][0] else j) - INDENT}"
        if name not in _UNBROKEN
        else f"{name}:999"
        for j, name in places
    )
    return f"TCC_LAID_OUT({part.formula},{part.rows},{quoted(','.join(rooms))})"


def write_cells(page: Page, part: Cells) -> None:
    heading(page, part.title)
    width = max(len(row) for row in (part.header, *part.rows))
    top, start = page.row, part.start
    columns = [title.split(" [")[0] for title in part.header]
    looks = [
        _look(page, start + j, name, part.formats)
        | ({} if name in part.formats else {"num_format": "General"})
        for j, name in enumerate(columns + [""] * (width - len(columns)))
    ]
    for i, row in enumerate([part.header, *part.rows] if part.header else part.rows):
        is_header, lines = bool(part.header) and i == 0, 1
        for j, value in enumerate(row):
            if isinstance(value, str) and value.startswith("="):
                value = value.replace("{row}", str(page.row + 1))
            elif isinstance(value, str) and start + j <= page.last:
                lines = max(lines, page.lines(value, start + j))
            page.either(start + j, value, looks[j], HEADER if is_header else WRAPPED)
        page.advance(LINE * lines + 2.5, keep=is_header)
    if part.header:
        _finish(page, part, columns, top, start)
    elif part.name:
        page.define(part.name, top, start, page.row - top, width)


def _look(page: Page, column: int, name: str, formats: Mapping[str, str]) -> Style:
    wide = column <= page.last and page.pixels[column] > 130 and name != "value"
    if name in _TEXT_COLUMNS or (wide and name not in formats):
        align: Style = {
            "align": "left",
            "indent": int(column > 0 and name not in ("name", "symbol", "time")),
        }
    else:
        align = {"align": "center" if name == "verdict" else "right"}
    return {"num_format": formats.get(name, styles.NUMBER), **align}


def _finish(page: Page, part: Table | Cells, columns: list[str], top: int, start: int) -> None:
    """Name the table and its columns, and rule and colour the rows that are in use."""
    rows = page.row - top - 1
    page.define(part.name, top, start, rows + 1, len(columns))
    for j, name in enumerate(columns):
        page.define(f"{part.name}_{identifier(name) or j + 1}", top + 1, start + j, rows)
    if part.title or not part.hidden:
        page.book.report.append((part.name, part.title, part.report))
    if part.hidden:
        return
    if isinstance(part, Table) and part.laid_out:
        _finish_laid_out(page, part, top)
        return
    first = xl_rowcol_to_cell(top + 1, start, col_abs=True)
    for j, name in enumerate(columns):
        area = (top + 1, start + j, top + rows, start + j)
        # LibreOffice applies only the first rule that holds, so each one draws the line too.
        colour(page, area, part.tones, RULED)
        if name not in part.formats and isinstance(part, Table):
            _fit_places(page, area, RULED)
        page.when(area, f'{first}<>""', RULED)


def _finish_laid_out(page: Page, part: Table, top: int) -> None:
    """An entry may take several rows, so a rule is drawn above each one; a working has none."""
    names = part.column_names
    above, first, second = (
        xl_rowcol_to_cell(top + i, part.start + j, col_abs=True)
        for i, j in ((0, 0), (1, 0), (1, 1))
    )
    titled = {"bold": True, "font_color": styles.DARK, "bg_color": styles.TINT}
    rule = {} if "calculation" in names else {"top": 1, "top_color": styles.RULE}
    for j in range(part.start, page.last + 1):
        area, name = (top + 1, j, top + part.rows, j), names[min(j - part.start, len(names) - 1)]
        colour(page, area, part.tones, rule)
        if "calculation" in names:
            page.when(area, f'{first}="{CHECK_MARK}"', titled)
            last_step = {"bold": True, "num_format": "0.000"}
            page.when(area, f'OR({first}="utilisation",{above}="utilisation")', last_step)
        if name not in (*_TEXT_COLUMNS, *part.formats):
            _fit_places(page, area, rule)
        if rule:
            page.when(area, f'{second}<>""', rule)


def colour(page: Page, area: Area, tones: Mapping[str, Tone], also: Style | None = None) -> None:
    """Colour verdicts and the given words. Errors are faint: the status line explains them."""
    page.when(area, "ISERROR(@)", {"font_color": "#B0B0B0"})
    for word, tone in {**VERDICT_TONES, **tones}.items():
        page.when(
            area, f"EXACT(LEFT(@,{len(word)}),{quoted(word)})", styles.TONES[tone] | (also or {})
        )


def _fit_places(page: Page, area: Area, also: Style | None = None) -> None:
    """About three figures, but none for rounding noise. One number format with conditions would
    be shorter, but LibreOffice drops the minus sign from it."""
    for size, form in _PLACES.items():
        page.when(area, f"IF(ISNUMBER(@),{size})", {"num_format": form, **(also or {})})
