"""A workbook being written, and one sheet of it with a cursor that moves down."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_range, xl_range_abs, xl_rowcol_to_cell

from xltcc.cells import typesetting
from xltcc.cells.reading.values import Grid
from xltcc.sheets import paper
from xltcc.sheets.kit import Stacked
from xltcc.sheets.layout import SPARE_PART, SPARE_ROWS, WORKING_SHEET
from xltcc.sheets.paper import LINE
from xltcc.sheets.pictures import Picture
from xltcc.sheets.writing import styles
from xltcc.sheets.writing.styles import Style

Stored = Callable[[str, int, int], Any]
"""The calculated value in a sheet, row and column, counted from 1."""

_LIKE_AN_ADDRESS = re.compile(r"[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*")


class InputRange(NamedTuple):
    """A block or an input table, with its header row. `cells` are the names of a block's inputs."""

    title: str
    name: str
    heading: int
    top: int
    left: int
    rows: int
    columns: int
    cells: Sequence[str] = ()
    alone: bool = False

    @property
    def ref(self) -> str:
        last = self.top + self.rows - 1, self.left + self.columns - 1
        return str(xl_range(self.top, self.left, *last))


class UsersFormula(NamedTuple):
    """A formula that a user typed into an input cell, without its `=`."""

    text: str


class Watched(NamedTuple):
    """A result that must not be an error. `cell` is the address of its first cell."""

    title: str
    cell: str
    formula: str


class Frame(NamedTuple):
    """Where a picture is: a cell, and its offset from there and size in pixels."""

    row: int
    column: int
    x: int
    y: int
    width: int
    height: int


class Book:
    """What the sheets of one workbook share."""

    def __init__(self, workbook: Any, inputs: Mapping[str, Grid], stored: Stored) -> None:
        self.workbook, self.inputs, self.stored = workbook, inputs, stored
        self.ranges: dict[str, tuple[str, int]] = {}
        """The address and the number of rows of each name, in lower case."""
        self.watched: list[Watched] = []
        self.report: list[tuple[str, str, bool]] = []
        """The name and title of each visible result, and whether `xltcc calc` prints it."""
        self.plotted: dict[str, str] = {}
        """Where the numbers for a chart are, by their formula."""
        self.stacked: list[Stacked] = []
        self.pictures: list[tuple[Page, Picture, Frame]] = []
        """Written last, since they may plot a table on a later sheet."""
        self.spares = 0
        self._formats: dict[object, Any] = {}
        self.pages: list[Page] = []
        self.working: Page

    def format(self, *layers: Style) -> Any:
        merged = styles.layered(*layers)
        key = tuple(sorted(merged.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(merged)
        return self._formats[key]

    def add_working_sheet(self) -> None:
        self.working = Page(self, WORKING_SHEET, (28, *[14] * 20))
        self.working.sheet.hide()


class Page:
    """Rows and columns count from 0. Writing goes to the row `row`, and `advance` moves on."""

    def __init__(
        self, book: Book, name: str, widths: Sequence[float], landscape: bool = False
    ) -> None:
        self.book, self.name = book, name
        self.prefix = f"{quote_sheetname(name)}!"
        """What goes before an address on this sheet."""
        self.sheet = book.workbook.add_worksheet(name)
        self.pixels = paper.filling([7 * width + 5 for width in widths], landscape)
        self.last = len(widths) - 1
        self.inputs: list[InputRange] = []
        self._heights: list[float] = []
        self._kept: set[int] = set()
        for column, pixels in enumerate(self.pixels):
            self.sheet.set_column_pixels(column, column, pixels, book.format())

    @property
    def row(self) -> int:
        return len(self._heights)

    def height_from(self, row: int) -> float:
        """Of the rows from there to the cursor, in points."""
        return sum(self._heights[row:])

    def advance(self, height: float = LINE + 2.5, keep: bool = False) -> None:
        """Finish the row; `keep` holds it on the same page as the next."""
        self.sheet.set_row(self.row, height)
        if keep:
            self._kept.add(self.row)
        self._heights.append(height)

    def put(
        self, column: int, value: Any, *style: Style, to: int | None = None, row: int | None = None
    ) -> None:
        """A constant, merged up to the column `to`. Text is text, whatever it starts with."""
        row, form = self.row if row is None else row, self.book.format(*style)
        if to is not None and to > column:
            self.sheet.merge_range(row, column, row, to, "", form)
        if isinstance(value, UsersFormula):
            self.sheet.write_formula(row, column, "=" + value.text, form, self._stored(row, column))
        elif value is None or value == "":
            self.sheet.write_blank(row, column, None, form)
        elif isinstance(value, str):
            self.sheet.write_string(row, column, value, form)
        else:
            self.sheet.write(row, column, value, form)

    def formula(
        self, column: int, text: str, *style: Style, to: int | None = None, row: int | None = None
    ) -> str:
        """A formula with one result. Returns its address."""
        row = self.row if row is None else row
        self.put(column, None, *style, to=to, row=row)
        form = self.book.format(*style)
        self.sheet.write_formula(row, column, "=" + text, form, self._stored(row, column))
        return self.address(row, column)

    def either(self, column: int, value: Any, *style: Style, to: int | None = None) -> None:
        """What a template's author wrote: a formula if it starts with `=`."""
        if isinstance(value, str) and value.startswith("="):
            self.formula(column, value[1:], *style, to=to)
        else:
            self.put(column, value, *style, to=to)

    def array(self, column: int, text: str, rows: Sequence[Sequence[Style]]) -> None:
        """A formula that spills from the cursor over as many cells as `rows` has styles."""
        top, form = self.row, self.book.format(rows[0][0])
        self.sheet.write_dynamic_array_formula(
            top, column, top + len(rows) - 1, column + len(rows[0]) - 1,
            "=" + text, form, self._stored(top, column),
        )  # fmt: skip
        for i, row in enumerate(rows):
            for j, style in enumerate(row):
                if i or j:
                    self.put(column + j, self._stored(top + i, column + j), style, row=top + i)

    def _stored(self, row: int, column: int) -> Any:
        value = self.book.stored(self.name, row + 1, column + 1)
        return value if isinstance(value, float | bool) else str(value or "")

    def address(self, row: int, column: int, rows: int = 1, columns: int = 1) -> str:
        area = xl_range_abs(row, column, row + rows - 1, column + columns - 1)
        return f"{self.prefix}{area}"

    def define(self, name: str, row: int, column: int, rows: int = 1, columns: int = 1) -> None:
        if name.lower() in self.book.ranges or _LIKE_AN_ADDRESS.fullmatch(name.lower()):
            raise ValueError(f"the name {name} is taken, or is a cell address")
        address = self.address(row, column, rows, columns)
        self.book.ranges[name.lower()] = (address, rows)
        self.book.workbook.define_name(name, "=" + address)

    def when(self, area: tuple[int, int, int, int], condition: str, style: Style) -> None:
        """A conditional format; `@` in the condition is the cell."""
        rule = {
            "type": "formula",
            "criteria": "=" + condition.replace("@", xl_rowcol_to_cell(*area[:2])),
            "format": self.book.workbook.add_format(style),
        }
        self.sheet.conditional_format(xl_range(*area), rule)

    def room(self, column: int, to: int | None = None) -> int:
        """The pixels that text has in those columns."""
        return sum(self.pixels[column : (column if to is None else to) + 1]) - paper.PADDING

    def lines(self, text: object, column: int, to: int | None = None) -> int:
        """About how many lines `text` takes in those columns, erring on the high side."""
        return len(typesetting.lines(str(text or ""), max(self.room(column, to), 20)))

    def spare(self, area: tuple[int, int, int, int] | None, part_from: int | None = None) -> None:
        """Mark the rows of `area` (as for `define`) that a printed copy leaves out if they are
        blank. If all are, so are the rows from `part_from` to the cursor."""
        self.book.spares += 1
        if area:
            self.define(f"{SPARE_ROWS}{self.book.spares}", *area)
        if part_from is not None:
            self.define(f"{SPARE_PART}{self.book.spares}", part_from, 0, self.row - part_from)

    def set_up_printing(self, repeated: int, landscape: bool, pages: int | None) -> None:
        """A4, one page wide, with the first rows repeated and no heading left at a page's foot."""
        sheet = self.sheet
        sheet.set_paper(9)
        if landscape:
            sheet.set_landscape()
        sheet.set_margins(*(m / 72 for m in paper.MARGINS))
        sheet.set_footer("&L&9&F, &A&R&9Page &P of &N")
        sheet.repeat_rows(0, repeated - 1)
        sheet.fit_to_pages(1, 0)
        sheet.center_horizontally()
        sheet.hide_gridlines(2)
        sheet.freeze_panes(repeated, 0)
        room = paper.room(sum(self.pixels), landscape)
        ends = [*paper.breaks(self._heights, self._kept, repeated, room), self.row][:pages]
        sheet.set_h_pagebreaks(ends[:-1])
        sheet.print_area(0, 0, ends[-1] - 1, self.last)
