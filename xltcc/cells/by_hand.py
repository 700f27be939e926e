"""A returned working, rewritten for printing as a hand calculation."""

import re
from collections.abc import Iterator

from xltcc.cells.inputs.returned import records
from xltcc.cells.reading.values import Grid, is_blank
from xltcc.cells.typesetting import lines

CALCULATION_COLUMNS = ("symbol", "calculation", "value", "unit", "clause")
CHECK_MARK = "▸"
"""Before the line that starts the working of a check."""


def as_by_hand(working: Grid, room: int) -> Iterator[list[object]]:
    """Each check under its name; each step as symbol = formula = numbers = value."""
    last = None
    for step in records(working, "check", "time", "symbol", "formula", "numbers", "value"):
        if (check := (step["check"], step["time"])) != last:
            last, time = check, f" ({step['time']})" if step["time"] else ""
            yield [CHECK_MARK, f"{step['check']}{time}", None, None, None]
        result = [step["value"], step.get("unit"), step.get("clause")]
        if is_blank(step["numbers"]):
            yield [step["symbol"], step["formula"], *result]
            continue
        formula, numbers = f"= {step['formula']}", f"= {_readable(str(step['numbers']))}"
        if len(lines(f"{formula} {numbers}", room)) == 1:
            yield [step["symbol"], f"{formula} {numbers}", *result]
        else:
            yield [step["symbol"], formula, None, None, None]
            yield [None, numbers, *result]


def _readable(numbers: str) -> str:
    """An Excel formula with the signs of a hand calculation, and spaces to break it at."""
    text = re.sub(r"(?<=[\d)])\s*([-+/])\s*", r" \1 ", numbers).replace(",", ", ")
    for excel, by_hand in (("*", " × "), ("SQRT", "√"), ("PI()", "π"), (" - ", " − ")):
        text = text.replace(excel, by_hand)
    return re.sub(r"\^([23])(?![\d.])", lambda power: "²³"[int(power[1]) - 2], text).lower()
