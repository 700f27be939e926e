"""Design checks as the rows of a returned table."""

from collections.abc import Iterable
from typing import Any

from xltcc.cells.results import in_unit
from xltcc.design.checks import Check

CHECK_COLUMNS = (
    "check", "time", "demand", "limit", "unit", "utilisation", "verdict", "clause", "governs",
)  # fmt: skip


def check_rows(checks: Iterable[Check]) -> list[list[Any]]:
    """Rows for CHECK_COLUMNS."""
    return [
        [
            check.name,
            check.time,
            in_unit(check.demand, check.unit),
            in_unit(check.limit, check.unit),
            check.unit,
            check.utilisation,
            check.verdict,
            check.clause,
            check.governs,
        ]
        for check in checks
    ]
