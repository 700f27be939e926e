"""The blocks, tables and notes that a sheet is declared with. See `xltcc.sheets.kit`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from xltcc.cells.reading.fields import Field
from xltcc.cells.reading.values import Grid
from xltcc.cells.registry import functions
from xltcc.sheets.calc.formulas import our_calls, quoted
from xltcc.sheets.layout import OUTPUT_PREFIX
from xltcc.sheets.pictures import Charts, Picture

Tone = Literal["good", "bad", "warn"]


@dataclass(frozen=True)
class Linked:
    """A row of a block whose value comes from `formula`, in a cell called `name`. The row shows
    `note` in its place."""

    name: str
    description: str
    formula: str
    note: str


@dataclass(frozen=True)
class Inputs:
    """Input cells, one row per field; a string among the fields is a subheading.

    `name` names the block, to pass to a function. An optional field is left blank, and its default
    is shown beside it. `notes` add a clause or a derived default there, by field name; a note that
    starts with `=` is a formula. A field that repeats gets `repeats` rows. `prefix` goes before the
    field names in the cell names and the examples, where two blocks share a field. `labels` are
    shorter descriptions. `beside` are pictures to the right of the first `beside_rows` entries of
    `fields`, each with its share of the height. A note that starts with "not used" greys its row.
    """

    title: str
    name: str
    fields: Sequence[Field | Linked | str]
    _: KW_ONLY
    notes: Mapping[str, str] = field(default_factory=dict)
    repeats: int = 4
    prefix: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)
    beside: Sequence[tuple[Picture, float]] = ()
    beside_rows: int = 0

    def cell_names(self, of: Field) -> list[str]:
        """The names of a field's cells, without `in_`."""
        name = self.prefix + of.name
        return [f"{name}_{i + 1}" for i in range(self.repeats)] if of.repeats else [name]


@dataclass(frozen=True)
class Stacked:
    """The blocks `first` and `second`, which may be on two sheets, as the one block `name`."""

    name: str
    first: str
    second: str
    rows: int

    @property
    def formula(self) -> str:
        return f"TCC_STACK({self.first},{self.second},{self.rows})"


@dataclass(frozen=True)
class InputTable:
    """`rows` rows to type in, under a header. With a number for `columns`, the user types the
    header too, and an example's first row is that header. `note` replaces the columns' help.
    One that is `alone` on its sheet also refuses a column beside it, and numbers far below it."""

    title: str
    name: str
    columns: Sequence[Field] | int
    rows: int
    _: KW_ONLY
    note: str = ""
    alone: bool = False

    @property
    def width(self) -> int:
        return self.columns if isinstance(self.columns, int) else len(self.columns)

    def filled(self, rows: Sequence[Sequence[Any]]) -> Grid:
        """The whole range, header included, holding `rows`."""
        grid: Grid = [list(row) for row in rows]
        if not isinstance(self.columns, int):
            grid.insert(0, [column.title for column in self.columns])
        if len(grid) > self.rows + 1 or any(len(row) > self.width for row in grid):
            raise ValueError(f"an example does not fit the table {self.name}")
        grid += [[]] * (self.rows + 1 - len(grid))
        return [row + [None] * (self.width - len(row)) for row in grid]


@dataclass(frozen=True)
class Value:
    """One result, named `out_<symbol>` or `name`. `format` is a number format."""

    description: str
    symbol: str
    formula: str
    unit: str = ""
    clause: str = ""
    _: KW_ONLY
    format: str = ""
    name: str = ""

    @property
    def cell_name(self) -> str:
        return self.name or OUTPUT_PREFIX + identifier(self.symbol)


@dataclass(frozen=True)
class Values:
    """Scalar results. Hidden parts go on the working sheet, for other formulas to use."""

    title: str
    rows: Sequence[Value]
    _: KW_ONLY
    hidden: bool = False


@dataclass(frozen=True)
class Table:
    """The table that `formula` returns, with room for `rows` rows below its header.

    `columns` picks and orders them by name (default: all that the function declares); give their
    number where the header depends on the input. With too many rows the sheet shows INPUT ERROR,
    unless `overflow` is `note` or `thin` (see TCC_FIT). `formats` are number formats by column;
    `tones` colour the cells that start with a word; `lines` is the height of a row, whose text
    then wraps; `start` is the first sheet column, from 0. `xltcc calc` prints it if `report`.

    With `laid_out` it is for reading only: it has Greek letters, its last column runs to the edge
    of the page, and long text goes on in the next row (see TCC_LAID_OUT).
    """

    title: str
    name: str
    formula: str
    rows: int
    columns: Sequence[str] | int = ()
    _: KW_ONLY
    formats: Mapping[str, str] = field(default_factory=dict)
    tones: Mapping[str, Tone] = field(default_factory=dict)
    overflow: Literal["error", "note", "thin"] = "error"
    lines: int = 1
    start: int = 0
    note: str = ""
    hidden: bool = False
    report: bool = True
    laid_out: bool = False

    @property
    def column_names(self) -> list[str]:
        """Without units; 1, 2, ... where only their number is known."""
        if isinstance(self.columns, int):
            return [str(j + 1) for j in range(self.columns)]
        titles = self.columns or functions()[our_calls(self.formula)[-1].name].columns
        if not titles:
            raise ValueError(f"the table {self.name} needs its columns, or their number")
        return [title.split(" [")[0] for title in titles]

    @property
    def fitted(self) -> str:
        """The formula as it stands in the sheet."""
        kept = self.column_names
        by_name = self.columns and not isinstance(self.columns, int)
        columns = quoted(",".join(kept)) if by_name else len(kept)
        overflow = "" if self.overflow == "error" else f',"{self.overflow}"'
        return f"TCC_FIT({self.formula},{self.rows},{columns}{overflow})"


@dataclass(frozen=True)
class Cells:
    """A free grid under `header` (which may be empty). A cell that starts with `=` is a formula,
    with `{row}` for its row number. Its errors are not watched: let the verdict count them."""

    title: str
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    _: KW_ONLY
    formats: Mapping[str, str] = field(default_factory=dict)
    tones: Mapping[str, Tone] = field(default_factory=dict)
    start: int = 0
    hidden: bool = False
    report: bool = True


@dataclass(frozen=True)
class Note:
    """A paragraph, such as the assumptions."""

    text: str
    title: str = ""


Part = Inputs | Stacked | InputTable | Values | Table | Cells | Note | Charts


def identifier(text: str) -> str:
    """`text` as part of a defined name."""
    return re.sub(r"\W+", "_", text).strip("_")
