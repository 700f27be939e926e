"""Whether an upgraded workbook gives the result of the old one."""

import math

from xltcc.sheets import layout
from xltcc.sheets.calc.engine import Calculation


def compared(old: Calculation, new: Calculation) -> tuple[bool, str]:
    """By the templates' own results: the old workbook may hold checks of the user's too."""
    (verdict, before), (now, after) = _result(old), _result(new)
    differing = [
        name
        for name in sorted(before.keys() & after.keys())
        if not math.isclose(before[name], after[name], rel_tol=1e-9, abs_tol=1e-12)
    ]
    if verdict == now and not differing:
        return True, f"The result is the same: {_in_words(new, now, after)}."
    changed = "".join(
        f" {name} was {before[name]:.4g}, and is {after[name]:.4g}." for name in differing
    )
    return False, (
        f"THE RESULT DIFFERS. Before: {_in_words(old, verdict, before)}. "
        f"Now: {_in_words(new, now, after)}.{changed}"
    )


def _result(calculation: Calculation) -> tuple[str, dict[str, float]]:
    if calculation.problems:
        return layout.INPUT_ERROR, {}
    numbers = {**calculation.outputs(), "utilisation": calculation.value(layout.UTILISATION)}
    found = {name: value for name, value in numbers.items() if isinstance(value, float)}
    return str(calculation.value(layout.VERDICT)), found


def _in_words(calculation: Calculation, verdict: str, numbers: dict[str, float]) -> str:
    if calculation.problems:
        return f"{verdict} ({calculation.problems[0]})"
    ratio = numbers.get("utilisation")
    return verdict if ratio is None else f"{verdict}, utilisation {ratio:.3f}"
