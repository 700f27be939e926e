"""A template, and all that it is declared with.

A template is one `TEMPLATE = Template(...)` in a module of `xltcc.sheets.templates`, where it is
found by the ribbon, the command line and the tests:

    TEMPLATE = Template(
        "joist", "Timber joist", "EN 1995-1-1; elastic analysis",
        sheets=[
            Sheet("Joist", [
                Inputs("Inputs", "joist", ["Geometry", L, B2, H2, "Loads", Q], notes={"L": "2.2"}),
                InputTable("Extra loads", "loads", LOAD_COLUMNS, rows=6),
                Table("Derived values", "derived", "TCC_DERIVED(joist)", 12, QUANTITIES),
                Values("Results", [Value("Deflection", "w", pick("derived", "w"), "mm")]),
                Table("", "along", "TCC_ALONG(joist,loads)", 101, hidden=True),
                Charts(
                    Section("Section", [Rect("timber", number(B2), "0", number(H2), TIMBER)]),
                    Chart("Deflection", "x [mm]", "w [mm]", [Series("w", "along_x", "along_w")]),
                ),
            ]),
            Sheet("Checks", [checks_table("TCC_JOIST(joist,loads)", 40)], CHECK_WIDTHS),
        ],
        verdict=Verdict.of_checks(),
        examples=[Case("office", "A made-up floor", {"L": 5000, "loads": [["point", 2, 900]]})],
    )

`python -m xltcc.sheets.templates [NAME]...` writes workbooks/<name>.xlsx with stored values.

Formulas are written without `=`, in English, and refer to these names:

    in_<field>, unit_<field>    an input cell and its unit; in_<field>_1 ... if the field repeats
    <block>, <table>            a block, an input table or a result table, with its header row
    <table>_<column>            one column of a result table or a grid, without its header
    out_<symbol>                a `Value`

An input may be text such as `5 m`, so do arithmetic on `number(field)`, never on `in_<field>`.

The kit adds the title block, the verdict and the status line to every sheet. It watches each
`Table` and `Value`: if one is an error, the verdict is INPUT ERROR and the status line gives the
message of the call that failed. Wrap a result that may be absent in IF(..., ""). Keep to functions
that Excel 2019 and LibreOffice 7.4 both have: no LET, LAMBDA, XLOOKUP, FILTER or SEQUENCE.
Only a `Table` is an array formula, so elsewhere arithmetic on a range needs SUMPRODUCT. A row typed
just above or below a block or an input table is refused, since its range would not take it in.

All parts of a sheet share its columns (`Sheet.widths`, six or more). The default is a wide column
and six narrow ones; give a table of another shape a sheet of its own. Blocks and tables are
described in `xltcc.sheets.parts`, and charts and drawings in `xltcc.sheets.pictures`.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from xltcc import names
from xltcc.cells.checks import CHECK_COLUMNS
from xltcc.cells.reading.fields import Field, Number
from xltcc.cells.reading.values import Grid
from xltcc.sheets.calc.formulas import quoted
from xltcc.sheets.layout import INPUT_PREFIX, UNIT_PREFIX
from xltcc.sheets.parts import Cells as Cells
from xltcc.sheets.parts import Inputs as Inputs
from xltcc.sheets.parts import InputTable as InputTable
from xltcc.sheets.parts import Linked as Linked
from xltcc.sheets.parts import Note as Note
from xltcc.sheets.parts import Part as Part
from xltcc.sheets.parts import Stacked as Stacked
from xltcc.sheets.parts import Table as Table
from xltcc.sheets.parts import Tone as Tone
from xltcc.sheets.parts import Value as Value
from xltcc.sheets.parts import Values as Values
from xltcc.sheets.parts import identifier as identifier
from xltcc.sheets.pictures import CONCRETE as CONCRETE
from xltcc.sheets.pictures import STEEL as STEEL
from xltcc.sheets.pictures import TIMBER as TIMBER
from xltcc.sheets.pictures import Chart as Chart
from xltcc.sheets.pictures import Charts as Charts
from xltcc.sheets.pictures import Rect as Rect
from xltcc.sheets.pictures import Section as Section
from xltcc.sheets.pictures import Series as Series

WIDTHS = (40, 11, 11, 11, 11, 11, 11)
CHECK_WIDTHS = (27, 6.5, 9, 9, 8, 10, 14.5, 23, 68)
"""For a sheet in landscape."""
QUANTITIES = ("description", "name", "value", "unit")
"""The columns of a table of QUANTITY_COLUMNS in the order of a design sheet."""


@dataclass(frozen=True)
class Sheet:
    """Parts from top to bottom. `widths` are in characters, and are scaled to fill the page.

    `pages` limits what is printed, for a long log. A printed copy has the sheet always, never, or
    if the input table or the earlier input cell that `printed` names is filled.
    """

    name: str
    parts: Sequence[Part]
    widths: Sequence[float] = WIDTHS
    landscape: bool = False
    pages: int | None = None
    printed: bool | str = True


@dataclass(frozen=True)
class Verdict:
    """Formulas for the banner. It is PASS only if `utilisation` is a number from 0 to 1, `failed`
    is FALSE and no result is an error. `remark` goes on the status line. Any text that `refusal`
    gives is the message of an INPUT ERROR."""

    utilisation: str
    governing: str
    failed: str = "FALSE"
    remark: str = '""'
    refusal: str = ""

    @classmethod
    def of_checks(cls, table: str = "checks") -> "Verdict":
        """The verdict on a table of CHECK_COLUMNS."""
        ratios, verdicts = f"{table}_utilisation", f"{table}_verdict"
        row = f"MATCH(MAX({ratios}),{ratios},0)"
        time = f"INDEX({table}_time,{row})"
        return cls(
            f"IF(COUNT({ratios})>0,MAX({ratios}),NA())",
            f'INDEX({table}_check,{row})&IF({time}="",""," ("&{time}&")")',
            f'COUNTIF({verdicts},"FAIL")>0',
            f"TCC_REMARKS({table})",
        )


@dataclass(frozen=True)
class Case:
    """A named example: cell values by field name, a list for a field that repeats, and rows (no
    header) by table name. Inputs that it leaves out are blank. It may set `project` or `member`."""

    name: str
    source: str
    values: Mapping[str, Any]


@dataclass(frozen=True)
class Template:
    """A workbook, which opens on its first example. `basis` states the standard and the method; if
    it starts with `=` it is a formula. Without a `verdict` the banner says CALCULATED or INPUT
    ERROR, beside the text of the formula `headline`."""

    name: str
    title: str
    basis: str
    sheets: Sequence[Sheet]
    examples: Sequence[Case]
    verdict: Verdict | None = None
    headline: str = '"Analysis only: no design check is made"'

    def parts(self) -> Iterator[Part]:
        return (part for sheet in self.sheets for part in sheet.parts)

    def example(self, name: str | None = None) -> Case:
        """The example of that name, however it is spelt; by default the first."""
        if name is None:
            return self.examples[0] if self.examples else Case("", "", {})
        return names.look_up("example", name, {case.name: case for case in self.examples})

    def inputs(self, case: Case) -> dict[str, Grid]:
        """What each named input range holds for `case`: all of them, blanks and units too, so that
        nothing typed earlier is left. The title block is not among them."""
        left = {k: v for k, v in case.values.items() if k not in ("project", "member")}
        filled: dict[str, Grid] = {}
        for part in self.parts():
            if isinstance(part, InputTable):
                filled[part.name] = part.filled(left.pop(part.name, ()))
            elif isinstance(part, Inputs):
                for item in (item for item in part.fields if isinstance(item, Field)):
                    value = left.pop(part.prefix + item.name, None)
                    values = list(value) if isinstance(value, list | tuple) else [value]
                    for name in part.cell_names(item):
                        filled[INPUT_PREFIX + name] = [[values.pop(0) if values else None]]
                        if isinstance(item, Number):
                            filled[UNIT_PREFIX + name] = [[item.unit or None]]
                    if values:
                        raise ValueError(f"the example {case.name} has too many of {item.name}")
        if left:
            raise ValueError(f"the example {case.name} sets {', '.join(left)}: no such input")
        return filled


def checks_table(formula: str, rows: int, name: str = "checks", lines: int = 2) -> Table:
    """A table of CHECK_COLUMNS, for a sheet of CHECK_WIDTHS and `Verdict.of_checks`."""
    formats = {"utilisation": "0.00"}
    return Table("Checks", name, formula, rows, CHECK_COLUMNS, formats=formats, lines=lines)


def grouped(groups: Mapping[str, Sequence[Field]]) -> list[Field | str]:
    """The rows of an `Inputs`: each group that has any, under its subheading."""
    rows: list[Field | str] = []
    for title, group in groups.items():
        rows += [title, *group] if group else []
    return rows


def number(of: Number, prefix: str = "") -> str:
    """A formula for an input as a number in its field's unit, or its default when blank."""
    cell, unit = INPUT_PREFIX + prefix + of.name, UNIT_PREFIX + prefix + of.name
    read = f'TCC_NUMBER({cell},"{of.unit}",{unit})'
    return read if of.default is None else f'IF({cell}="",{of.default},{read})'


def number_or_blank(of: Number) -> str:
    """The same for an optional argument: empty text when blank, which a function takes as such."""
    return f'IF({INPUT_PREFIX}{of.name}="","",{number(of)})'


def pick(table: str, name: str, column: str = "value", key: str = "name") -> str:
    """A formula for `column` in the row of `table` whose `key` is `name`, ignoring case."""
    return f"INDEX({table}_{identifier(column)},MATCH({quoted(name)},{table}_{identifier(key)},0))"
