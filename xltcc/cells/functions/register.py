"""What was checked."""

from typing import Any

from xltcc import names
from xltcc.cells.checks import CHECK_COLUMNS, CheckRows
from xltcc.cells.examples import FRAME_FLOOR
from xltcc.cells.inputs.returned import is_error
from xltcc.cells.reading.fields import AsItIs, Text
from xltcc.cells.reading.values import as_grid, describe, error_name
from xltcc.cells.registry import Example, cell_function, functions
from xltcc.design.checks import NOT_CHECKED
from xltcc.design.register import Checks, verdict_remarks
from xltcc.errors import InputError


@cell_function(
    "TCC_REGISTER",
    Text("function_name", "A check, such as TCC_CHECK, as text"),
    *(AsItIs(f"arg_{i}", f"Its argument {i}").optional() for i in (1, 2, 3, 4)),
    columns=("limit state", "status", "detail"),
    example=Example(("TCC_CHECK", FRAME_FLOOR), "checked", "Every floor has a slab", at=(1, 1)),
)
def register(name: str, *values: object) -> list[tuple[str, str, str]]:
    """Every limit state that a checking engineer would ask about, and how this design ends for it:
    checked, not applicable with the reason, or NOT CHECKED."""
    checks = {f.name: f for f in functions().values() if f.columns == CHECK_COLUMNS}
    rows = names.look_up("check function", name, checks).computed(*values)
    if not (isinstance(rows, CheckRows) and isinstance(rows.checks, Checks)):
        raise InputError(f"{name} has no register")
    return [(state.title, status, reason) for state, status, reason in rows.checks.outcomes]


@cell_function(
    "TCC_REMARKS",
    AsItIs("checks", "A table of checks with its header row, as TCC_CHECK returns it"),
    example=Example(
        ([["check", "verdict", "governs"], ["fire", NOT_CHECKED, ""]],),
        "Listed as NOT CHECKED and left to the engineer: 1 of the checks.",
        "by inspection",
    ),
)
def remarks(checks: object) -> str:
    """What must stand beside a verdict: how many checks were not made, the typed inputs that were
    not used, and the typed values that replace a listed or calculated one."""
    header, *body = as_grid(checks)
    for cell in (cell for row in body for cell in row):
        if is_error(cell):
            raise InputError(f"checks holds {describe(cell)}")
    columns: Any = ("check", "verdict", "governs")
    if not set(columns) <= set(map(str, header)):
        found = describe(header[0]) if error_name(header[0]) else "another table"
        raise InputError(f"checks is {found}; expected the columns {', '.join(columns)}")
    return verdict_remarks([[str(row[header.index(name)]) for name in columns] for row in body])
