"""Printing a calculated workbook, as text or as data."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from xltcc.sheets import layout

if TYPE_CHECKING:
    from xltcc.sheets.calc.engine import Calculation, Problem

_MOST_ROWS = 120
_MOST_COMPLAINTS = 20


def exit_status(calculation: "Calculation") -> int:
    return {layout.INPUT_ERROR: 2, "FAIL": 1}.get(calculation.verdict, 0)


def shown(value: object, figures: int = 4) -> str:
    """A cell for the terminal, without the control characters that a received file could hold."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        whole = 10**figures - 1 <= abs(value) < 1e10
        return f"{value:.0f}" if whole else f"{value + 0.0:.{figures}g}"
    text = "" if value is None else str(value)
    return "".join(letter if letter.isprintable() else " " for letter in text)


def table(rows: Sequence[Sequence[object]], formats: Sequence[Sequence[int | None]] = ()) -> str:
    """Rows in columns, with numbers to the right. `formats` gives each cell's decimal places."""
    columns = []
    for j, cells in enumerate(zip(*rows, strict=True)):
        numbers = [abs(cell) for cell in cells if isinstance(cell, float)]
        noise = 1e-11 * max(numbers, default=0.0) if isinstance(cells[0], str) else 0.0
        texts = [
            _rounded(cell, formats[i][j] if formats else None, noise)
            for i, cell in enumerate(cells)
        ]
        width = max(map(len, texts))
        columns.append([text.rjust(width) if numbers else text.ljust(width) for text in texts])
    return "\n".join("  ".join(row).rstrip() for row in zip(*columns, strict=True))


def _rounded(value: object, places: int | None, noise: float) -> str:
    if not isinstance(value, float):
        return shown(value)
    if places is not None:
        return f"{round(value, places) + 0.0:.{places}f}"
    return shown(0.0 if abs(value) < min(noise, 1e-9) else value)


def as_text(calculation: "Calculation") -> str:
    """The results, then the verdict. A template with bad input has no results to show, but for a
    schedule, whose rows each have their own verdict."""
    verdict, paragraphs = calculation.verdict, []
    refused = calculation.template and verdict == layout.INPUT_ERROR
    for result in calculation.tables():
        by_row = "verdict" in result.rows[0]
        if not refused or (by_row and any(layout.INPUT_ERROR in row for row in result.rows)):
            rows, where = result.rows, shown(f"{result.title} ({result.area})")
            if result.area.shape == (1, 1):
                paragraphs.append(f"{where}: {shown(rows[0][0], 6)}")
                continue
            most = len(rows) if by_row else _MOST_ROWS
            places = calculation.book.decimal_places(result.area) if calculation.template else ()
            paragraphs.append(f"{where}\n{table(rows[:most], places)}")
            if len(rows) > most:
                paragraphs[-1] += f"\n... {len(rows) - most:,} more rows: use --json or -o"
    if not calculation.evaluation.calls.sites and not calculation.problems:
        paragraphs.append("No formula uses an xltcc function.")
    outcome = [verdict]
    if (utilisation := calculation.utilisation) is not None:
        outcome.append(f"utilisation {utilisation:.3f}")
    outcome += [shown(text) for text in (calculation.governing, calculation.remark) if text]
    return "\n\n".join([*paragraphs, "  ".join(outcome)])


def complaints(calculation: "Calculation") -> list[str]:
    lines = [f"xltcc: {shown(problem)}" for problem in calculation.problems]
    lines += [f"xltcc: warning: {shown(warning)}" for warning in calculation.warnings]
    if len(lines) > _MOST_COMPLAINTS:
        lines[_MOST_COMPLAINTS:] = [f"xltcc: and {len(lines) - _MOST_COMPLAINTS:,} more"]
    return lines


def as_data(calculation: "Calculation") -> dict[str, Any]:
    return {
        "template": calculation.template,
        "verdict": calculation.verdict,
        "utilisation": calculation.utilisation,
        "governing": calculation.governing,
        "remark": calculation.remark,
        "not_checked": calculation.not_checked,
        "problems": list(map(_problem, calculation.problems)),
        "warnings": list(map(_problem, calculation.warnings)),
        "outputs": {name: _plain(value) for name, value in calculation.outputs().items()},
        "tables": [
            {
                "name": result.name,
                "title": result.title,
                "range": str(result.area),
                "rows": [list(map(_plain, row)) for row in result.rows],
            }
            for result in calculation.tables()
        ],
    }


def refusal(message: str) -> dict[str, Any]:
    """The data for a file that could not be calculated at all."""
    problems = [{"cell": None, "message": message}]
    return {"verdict": layout.INPUT_ERROR, "utilisation": None, "problems": problems}


def _problem(problem: "Problem") -> dict[str, str | None]:
    return {"cell": str(problem.cell) if problem.cell else None, "message": problem.message}


def _plain(value: object) -> object:
    return (
        value if value is None or isinstance(value, float | str | bool) else {"error": str(value)}
    )
