"""Carrying a workbook's inputs and title block into today's template, as a new file."""

from typing import NamedTuple

from xltcc.errors import InputError
from xltcc.sheets.calc.engine import Calculation, calculate
from xltcc.sheets.filling import filled
from xltcc.sheets.templates import template
from xltcc.sheets.upgrade.comparison import compared
from xltcc.sheets.upgrade.inputs import Reader
from xltcc.sheets.upgrade.own_work import own_work


class Upgraded(NamedTuple):
    """The new file; what it lacks; and how its result compares with the old one's."""

    data: bytes
    left_behind: list[str]
    same: bool
    comparison: str

    @property
    def report(self) -> str:
        listed = [f"Not carried: {text}" for text in self.left_behind]
        return "\n".join([self.comparison, *(listed or ["Every input was carried."])])


def upgrade(old: Calculation) -> Upgraded:
    """The old workbook is only read."""
    if old.template is None:
        raise InputError(
            f"{old.book.label} was not made from a template, so it needs no upgrade: its formulas "
            "keep working"
        )
    reader = Reader(old, template(old.template))
    data = filled(reader.template, reader.filling(), "Upgraded from an earlier workbook")
    left_behind = [*reader.lost, *own_work(old, reader.strays)]
    return Upgraded(data, left_behind, *compared(old, calculate(data)))
