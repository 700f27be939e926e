"""What every design template has, so that each prints as the same report.

Its first sheet has the ordinary inputs beside the utilisations and drawings, then the advanced
inputs that were changed and whatever is left open. The values used, diagrams, checks, working and
assumptions follow.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import cast

from xltcc.cells.by_hand import CALCULATION_COLUMNS
from xltcc.cells.functions.report import INPUT_COLUMNS
from xltcc.cells.reading.fields import Field, Number
from xltcc.sheets.kit import (
    CHECK_WIDTHS,
    Inputs,
    Part,
    Sheet,
    Stacked,
    Table,
    checks_table,
    grouped,
    number,
    pick,
)
from xltcc.sheets.pictures import Bars, Picture

FIRST_WIDTHS = (27, 12.5, 12.5, 8.5, 12, 11, 12, 11, 11)
VALUE_WIDTHS = (18, 18, 9, 51, 13, 13)
ADVANCED_WIDTHS = (47, 18, 16, 9, 11, 11, 11)
DERIVED = ("name", "value", "unit", "description")
BARS = Bars("Highest utilisations (red line: 1)", "highest")
_BARS, _SPARE_ROWS = 10, 40
_LABELS = {
    "rib_spacing": "Spacing of the ribs",
    "h1": "Depth of the slab",
    "concrete": "Concrete class",
    "t": "Interlayer",
    "timber": "Timber class",
    "Q_point": "Or a point load",
    "category": "Category of use",
    "propped": "Propped while built",
    "service_class": "Service class",
    "annex": "National annex",
    "floor_width": "Floor's width, for vibration",
    "A_sf": "Bars across, in the slab",
}
"""Descriptions short enough for the first sheet."""


@dataclass(frozen=True)
class Block:
    """The block `name` of the check `function`, split between the first sheet and Advanced.

    `ordinary` names the first sheet's inputs under their subheadings; every other input of `groups`
    goes to Advanced. The pictures stand beside the first `groups_beside` groups.
    """

    name: str
    function: str
    groups: Mapping[str, Sequence[Field]]
    ordinary: Mapping[str, str]
    groups_beside: int
    labels: Mapping[str, str] = field(default_factory=dict)
    notes: Mapping[str, str] = field(default_factory=dict)

    @property
    def fields(self) -> dict[str, Field]:
        return {item.name: item for group in self.groups.values() for item in group}

    def number(self, name: str) -> str:
        """A formula for that input as a number."""
        return number(cast(Number, self.fields[name]))

    def first_sheet(
        self, name: str, pictures: Sequence[tuple[Picture, float]], *parts: Part
    ) -> Sheet:
        """`parts` follow the inputs. Each picture has its share of the height beside them."""
        return Sheet(name, [*self._inputs(pictures), *parts, *self._summary()], FIRST_WIDTHS)

    def _inputs(self, pictures: Sequence[tuple[Picture, float]]) -> list[Part]:
        """The ordinary inputs, and the whole block on the working sheet."""
        by_name = self.fields
        groups: list[list[Field | str]] = [
            [title, *(by_name[name] for name in listed.split())]
            for title, listed in self.ordinary.items()
        ]
        inputs = Inputs(
            "Inputs", f"{self.name}_ordinary", [item for group in groups for item in group],
            notes=self.notes, labels={**_LABELS, **self.labels}, beside=pictures,
            beside_rows=sum(map(len, groups[: self.groups_beside])),
        )  # fmt: skip
        rows = len(by_name) + len(self.groups) + len(groups) + _SPARE_ROWS
        return [inputs, Stacked(self.name, inputs.name, f"{self.name}_advanced", rows)]

    def _summary(self) -> list[Part]:
        """What ends the first sheet."""
        changed = f'TCC_CHANGED_INPUTS("{self.function}",{self.name}_advanced)'
        return [
            *left_open(),
            printed("Changed on the Advanced sheet", "changed", changed, 40, INPUT_COLUMNS),
        ]

    def advanced(self) -> Sheet:
        """It is not printed: the first sheet repeats what was changed."""
        taken = " ".join(self.ordinary.values()).split()
        rows = grouped({t: [f for f in g if f.name not in taken] for t, g in self.groups.items()})
        inputs = Inputs(
            "Advanced inputs: leave blank for the default", f"{self.name}_advanced", rows,
            notes=self.notes, repeats=6,
        )  # fmt: skip
        return Sheet("Advanced", [inputs], ADVANCED_WIDTHS, printed=False)

    def values_sheet(self, *parts: Part) -> Sheet:
        """The defaults in force, and then `parts`."""
        first = " ".join(self.ordinary.values()).split()
        shown = " ".join(name for name in first if self.fields[name].default)
        formula = f'TCC_DEFAULT_INPUTS("{self.function}",{self.name},"{shown}")'
        rows = sum(bool(item.default) for group in self.groups.values() for item in group)
        defaults = printed(
            "Defaults in force on the Advanced sheet", "defaults", formula, rows + 2, INPUT_COLUMNS
        )
        return Sheet("Values", [defaults, *parts], VALUE_WIDTHS)


def printed(title: str, name: str, formula: str, rows: int, columns: Sequence[str]) -> Table:
    """A table for reading only, which `xltcc calc` leaves out."""
    as_typed = {"value": "General"} if columns == INPUT_COLUMNS else {}
    return Table(title, name, formula, rows, columns, formats=as_typed, laid_out=True, report=False)


def with_symbols(table: Table) -> list[Part]:
    """`table` on the working sheet, for formulas and `xltcc calc`, and a copy of it to print."""
    rows = table.rows + table.rows // 4
    copy = printed(table.title, f"{table.name}_printed", table.name, rows, table.column_names)
    return [replace(table, hidden=True), copy]


def left_open() -> list[Part]:
    return [
        Table("", BARS.table, f"TCC_HIGHEST(checks,{_BARS})", _BARS, hidden=True),
        printed(
            "For the engineer: what is not checked, is noted, or fails", "left_open",
            "TCC_LEFT_OPEN(checks)", 40, ("check", "verdict", "reason"),
        ),
    ]  # fmt: skip


def checks_sheet(formula: str, rows: int) -> Sheet:
    return Sheet("Checks", [checks_table(formula, rows)], CHECK_WIDTHS, landscape=True)


def working_table(formula: str, rows: int, name: str = "working") -> Table:
    """`rows` are lines: a step takes one or two."""
    title = "The governing case of each check, step by step"
    return printed(title, name, formula, rows, CALCULATION_COLUMNS)


def working_sheet(*parts: Part, name: str = "Working") -> Sheet:
    return Sheet(name, parts, (13, 66, 10, 9, 12, 11))


def in_use(name: str, places: int = 3) -> str:
    """A note that gives the derived value which stands for a blank input."""
    value = pick("derived", name)
    return f'=IFERROR("in use: "&IF(ISNUMBER({value}),ROUND({value},{places}),{value}),"")'
