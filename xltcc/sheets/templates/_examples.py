"""Each function's declared example as a formula, with the ranges that it reads."""

from typing import NamedTuple

from xltcc.cells.registry import CellFunction, functions
from xltcc.cells.values import Grid, as_grid
from xltcc.sheets.formulas import quoted


class Worked(NamedTuple):
    """`formula` gives the one value that is known; `ranges` are its named ranges."""

    function: CellFunction
    formula: str
    ranges: dict[str, Grid]


def worked_examples() -> list[Worked]:
    return [_worked(function) for function in functions().values()]


def width(examples: list[Worked]) -> int:
    """The columns of the widest range."""
    return max((len(grid[0]) for worked in examples for grid in worked.ranges.values()), default=0)


def _worked(function: CellFunction) -> Worked:
    example, ranges, arguments = function.example, {}, []
    for field, value in zip(function.args, example.args, strict=False):
        if isinstance(value, list | tuple):
            name = f"{field.name}_for_{function.name.lower()}"
            ranges[name] = as_grid(value)
            arguments.append(name)
        else:
            arguments.append(_constant(value))
    formula = f"{function.name}({','.join(arguments)})"
    if example.at:
        formula = f"INDEX({formula},{example.at[0] + 1},{example.at[1] + 1})"
    return Worked(function, formula, ranges)


def _constant(value: object) -> str:
    # Empty text for an argument left out, since LibreOffice turns a skipped one into 0.
    if value is None or isinstance(value, str):
        return quoted(value or "")
    return str(value).upper()
