"""Parameter studies."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from xltcc import names
from xltcc.cells.analyses import analysis_of
from xltcc.cells.checks import NOT_CHECKED_COLUMN, REMARKS_COLUMN, check_rows, checks_in
from xltcc.cells.examples import FRAME_FLOOR
from xltcc.cells.inputs.cases import MAX_CASES, Cases
from xltcc.cells.reading import units
from xltcc.cells.reading.fields import AsItIs, Number, Range, Text
from xltcc.cells.reading.ranges import filled_lines
from xltcc.cells.reading.tables import Row
from xltcc.cells.reading.values import Grid as Cells
from xltcc.cells.reading.values import describe, error_name
from xltcc.cells.registry import Example, cell_function, functions
from xltcc.cells.results import Table, to_cells
from xltcc.design.checks import FAIL, NO_RATIO, Summary
from xltcc.design.floor.analysis import Analysis
from xltcc.design.floor.inputs import Floor
from xltcc.design.floor.together import side_by_side, solve_together
from xltcc.design.progress import report
from xltcc.design.sizing.grid import Grid
from xltcc.errors import InputError

TOO_HEAVY, ECONOMICAL, FAILING = "too heavy", "economical", "failing"
RATING_TONES: dict[str, Any] = {TOO_HEAVY: "warn", ECONOMICAL: "good", FAILING: "bad"}
RATED_COLUMNS = ("utilisation", "governing check", "rating", NOT_CHECKED_COLUMN, REMARKS_COLUMN)
THRESHOLD = Number(
    "economical", "The utilisation below which a design is too heavy", "", 0.05, 1
).optional(0.7)
_AT_ONCE = 100  # floors whose analyses are held in memory


def as_typed(name: str, help: str) -> Range:
    return Range(name, help, lambda value: value)


CASES = as_typed("cases", "Table with one row for each case, headed by the inputs that change")


@cell_function(
    "TCC_GRID",
    as_typed("choices", "Table with one column for each input to vary, its values below"),
    example=Example(([["h2", "s"], [280, 100], [320, 150]],), 150, "by inspection", at=(2, 1)),
)
def grid(choices: object) -> Cells:
    """Every combination of the choices, one in each row: the cases of a full parameter study."""
    header, *body = filled_lines(choices) or [{}]
    if len(header) == 1 and body and all(isinstance(c.value, str) for c in body[0].values()):
        header, *body = body if len(body[0]) > 1 else [header, *body]  # a title above the header
    columns = {
        str(cell.value): [row[j].value for row in body if j in row] for j, cell in header.items()
    }
    for cell in (cell for row in (header, *body) for cell in row.values()):
        if error_name(cell.value) or cell.column not in header:
            raise cell.error(f"found {describe(cell.value)}; expected values under an input's name")
    if len(columns) < len(header) or not any(columns.values()):
        raise InputError(
            "choices: head each column with one input's name, and list its values below"
        )
    combined = Grid.of({name: values for name, values in columns.items() if values}, MAX_CASES)
    rows = [combined.values(index) for index in range(combined.size)]
    return [list(rows[0]), *(list(row.values()) for row in rows)]


@cell_function(
    "TCC_STUDY",
    Text("function_name", "A check such as TCC_CHECK, or a function that returns one number"),
    CASES,
    as_typed("arg_1", "The function's first argument"),
    *(AsItIs(f"arg_{i}", f"Its argument {i}").optional() for i in (2, 3)),
    THRESHOLD,
    AsItIs("arg_4", "Its argument 4").optional(),
    example=Example(
        ("TCC_CHECK", [["w_fin_limit"], [500]], FRAME_FLOOR),
        14.842 / 11,
        "OpenSees frames: w over L/500",
        0.003,
        at=(1, 2),
    ),
)
def study(name: str, cases: object, *rest: Any) -> Table:
    """A function's result for each case. A check gives its utilisation, what governs, a rating (too
    heavy, economical or failing), the number of checks left to the engineer, and remarks.

    A column is headed by a block's name, or by table.row.column as in layers.2.h. A blank keeps
    the value that the argument has. A case that cannot be built is failing, at 99.
    """
    function, (*given, threshold, last) = names.look_up("function", name, functions()), rest
    given.append(last)
    if any(arg is not None for arg in given[len(function.args) :]):
        raise InputError(f"{function.name} takes {len(function.args)} arguments")
    inputs = Cases(function, [*given, *[None] * len(function.args)][: len(function.args)], cases)
    rated = "verdict" in function.columns
    results = zip(inputs.values, _results(inputs, threshold if rated else None), strict=True)
    result = f"result [{function.unit}]" if function.unit else "result"
    return Table(
        ["case", *(field.title for field in inputs.used), *(RATED_COLUMNS if rated else [result])],
        [[number, *case, *found] for number, (case, found) in enumerate(results, 1)],
    )


def _calls(inputs: Cases) -> Iterator[tuple[int, Callable[[], Any]]]:
    """Each case's place in the table, and what gives its result or raises its error.

    Floors that can share some of the work come together, wherever they stand in the table.
    """
    function, rows = inputs.function, inputs.rows

    def alone(row: Row) -> Any:
        return function(*inputs.changed(row))

    def checked(analysis: Analysis) -> Any:
        return to_cells(check_rows(analysis.checks()), function.unit, function.columns)

    floors: dict[int, Floor] = {}
    if function.name == "TCC_CHECK":
        read = replace(function, compute=analysis_of).computed
        for i, row in enumerate(rows):
            report(f"reading case {i + 1:,} of {len(rows):,}")
            with suppress(InputError):
                floors[i] = read(*inputs.changed(row)).floor
    yield from ((i, partial(alone, row)) for i, row in enumerate(rows) if i not in floors)
    order = side_by_side(floors)
    for start in range(0, len(order), _AT_ONCE):
        analyses = {i: Analysis(floors[i]) for i in order[start : start + _AT_ONCE]}
        solve_together(analyses.values())
        yield from ((i, partial(checked, analysis)) for i, analysis in analyses.items())


def _results(inputs: Cases, threshold: float | None) -> list[list[Any]]:
    """In the order of the table. Without a `threshold`, each is one number."""
    rows, refused = inputs.rows, 0
    found: list[list[Any]] = [[] for _ in rows]
    for done, (i, call) in enumerate(_calls(inputs), 1):
        report(f"case {done:,} of {len(rows):,}")
        try:
            result = call()
        except InputError as error:
            refused += 1
            if threshold is None or refused == len(rows):
                raise InputError(f"case {i + 1}: {error}") from None
            found[i] = [NO_RATIO, f"INPUT ERROR: {error}", FAILING, None, None]
            continue
        if threshold is not None:
            found[i] = _rated(result, threshold, inputs.left_behind(rows[i]))
        elif isinstance(result, float):
            found[i] = [result * units.scale(inputs.function.unit)]
        else:
            raise InputError(f"{inputs.function.name} returns neither checks nor one number")
    return found


def _rated(table: Cells, threshold: float, foreign: list[str]) -> list[Any]:
    worst = Summary.of(list(checks_in(table)))
    ratio = worst.utilisation or 0.0
    rated = FAILING if worst.verdict == FAIL else rating(ratio, threshold)
    cleared = [f"not used by this connector: {', '.join(foreign)}"] if foreign else []
    remarks = ". ".join(filter(None, (*cleared, worst.remarks)))
    return [ratio, worst.label, rated, worst.not_checked, remarks]


def rating(utilisation: float, threshold: float) -> str:
    return FAILING if utilisation > 1 else ECONOMICAL if utilisation >= threshold else TOO_HEAVY
