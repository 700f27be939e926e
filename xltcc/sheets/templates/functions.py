"""The reference: every function, its arguments, and a live example."""

from collections.abc import Iterator
from itertools import groupby

from xltcc.cells.fields import Range
from xltcc.cells.help import explained
from xltcc.sheets.kit import Case, Cells, Note, Part, Sheet, Template, Value, Values
from xltcc.sheets.templates._examples import Worked, width, worked_examples

_EXAMPLES = sorted(worked_examples(), key=lambda worked: worked.function.topic)


def _result(worked: Worked) -> str:
    return f"result_of_{worked.function.name.lower()}"


def _index() -> Iterator[Part]:
    yield Note("Each function has its arguments and a live example on the sheet Examples.")
    for topic, group in groupby(_EXAMPLES, lambda worked: worked.function.topic):
        lines = [f"{w.function.name}: {w.function.summary}" for w in group]
        yield Note("\n".join(lines), topic)


def _example(worked: Worked) -> Iterator[Part]:
    function, example = worked.function, worked.function.example
    names = [field.name if field.required else f"[{field.name}]" for field in function.args]
    if len(names) > 14:
        names[3:] = ["..."]
    lines = [f"{function.name}({', '.join(names)})", function.summary]
    for field, _ in zip(function.args, names, strict=False):
        lines.append(f"    {field.name}: {explained(field)}")
        if isinstance(field, Range) and field.fields:
            lines[-1] += f". Names: {', '.join(item.name for item in field.fields)}"
    if function.columns:
        lines.append(f"Returns a table: {', '.join(function.columns)}")
    yield Note("\n".join(lines), function.name)
    for name, grid in worked.ranges.items():
        yield Note(f"The range {name}:")
        yield Cells("", name, (), grid)
    yield Note(f"Example: ={worked.formula}")
    row = ["Result", "=" + worked.formula, function.unit, "Reference", example.expected]
    yield Cells("", _result(worked), (), [row])
    yield Note(f"Source of the reference: {example.source}")


# One at a time, so that the banner names the function that fails.
_WATCHED = [Value(w.function.name, w.function.name, f"INDEX({_result(w)},1,2)") for w in _EXAMPLES]

TEMPLATE = Template(
    "functions",
    "Function reference",
    "Lengths in mm, forces in kN, stresses in N/mm². Arguments in [ ] are optional",
    sheets=[
        Sheet("Functions", [*_index(), Values("", _WATCHED, hidden=True)]),
        Sheet(
            "Examples",
            [part for worked in _EXAMPLES for part in _example(worked)],
            [16] * max(7, width(_EXAMPLES)),
        ),
    ],
    examples=[Case("all functions", "The examples declared with the functions", {})],
    headline=f'"{len(_EXAMPLES)} functions, each with a live example"',
)
