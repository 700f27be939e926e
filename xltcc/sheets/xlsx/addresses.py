"""Cell addresses. Rows and columns count from 1."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

MAX_ROW, MAX_COLUMN = 1_048_576, 16_384
Place = tuple[int, int]

IN_BRACKETS = r"(?:[^\[\]']|'.)*"
"""A pattern for one item of a table reference, in which ' escapes the next character."""

_CELL = re.compile(r"([A-Za-z]{1,3})([0-9]{1,7})")
_CORNER = re.compile(r"\$?([A-Za-z]{1,3})?\$?([0-9]{1,7})?")
_ON_SHEET = re.compile(r"(?:'((?:[^']|'')+)'|([^'!(),]+))!([^!]+)")


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def cell(cls, sheet: str, row: int, column: int) -> "Area":
        return cls(sheet, row, column, row, column)

    @property
    def first(self) -> Place:
        return self.top, self.left

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    @property
    def ref(self) -> str:
        """The address without its sheet."""
        last = "" if self.shape == (1, 1) else ":" + cell_ref(self.bottom, self.right)
        return cell_ref(*self.first) + last

    @property
    def address(self) -> str:
        """With its sheet, for a formula."""
        return f"{quoted_sheet(self.sheet)}!{self.ref}"

    def places(self) -> Iterator[Place]:
        columns = range(self.left, self.right + 1)
        return ((row, column) for row in range(self.top, self.bottom + 1) for column in columns)

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def overlaps(self, other: "Area") -> bool:
        corner = max(self.top, other.top), max(self.left, other.left)
        return self.sheet == other.sheet and self.holds(*corner) and other.holds(*corner)

    def __str__(self) -> str:
        return f"{self.sheet}!{self.ref}" if self.sheet.isidentifier() else self.address


@lru_cache(maxsize=MAX_COLUMN)
def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**i for i, letter in enumerate(reversed(letters.upper())))


def cell_ref(row: int, column: int) -> str:
    letters = ""
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(65 + rest) + letters
    return f"{letters}{row}"


def column_of(ref: str) -> int:
    """The column of a plain address such as `AB12`."""
    if not (match := _CELL.fullmatch(ref)):
        raise ValueError(f"'{ref[:20]}' is no cell address")
    return _column(match[1])


def quoted_sheet(name: str) -> str:
    """The name of a sheet or a workbook as it may always stand before `!`."""
    return "'" + name.replace("'", "''") + "'"


def split_sheet(text: str) -> tuple[str | None, str]:
    """`'My sheet'!rest` as the sheet, if there is one, and the rest."""
    if match := _ON_SHEET.fullmatch(text.strip()):
        return (match[1].replace("''", "'") if match[1] else match[2]), match[3]
    return None, text.strip()


def parse_area(ref: str, sheet: str) -> Area | None:
    """The area that `A1`, `$A$1:$C$9`, `A:C` or `1:3` stands for; None for anything else."""
    corners = [_CORNER.fullmatch(corner) for corner in ref.split(":")]
    first, last = corners[0], corners[-1]
    if len(corners) > 2 or not first or not last:
        return None
    kinds = {(bool(corner[1]), bool(corner[2])) for corner in (first, last)}
    if kinds != {(True, True)} and (
        len(corners) < 2 or kinds not in ({(True, False)}, {(False, True)})
    ):
        return None
    top, bottom = sorted((int(first[2] or 1), int(last[2] or MAX_ROW)))
    left, right = sorted((_column(first[1] or "A"), _column(last[1] or "XFD")))
    fits = top >= 1 and bottom <= MAX_ROW and right <= MAX_COLUMN
    return Area(sheet, top, left, bottom, right) if fits else None
