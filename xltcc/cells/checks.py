"""Design checks as the rows of a returned table."""

from collections.abc import Iterable, Iterator
from typing import Any

from xltcc.cells.results import in_unit
from xltcc.design.checks import FAIL, Check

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


def checks_in(table: list[list[Any]]) -> Iterator[Check]:
    """The checks that were made in a returned table, with demand and limit in their cell unit."""
    for name, time, demand, limit, unit, ratio, verdict, clause, governs in table[1:]:
        if ratio != "":
            if demand == "":
                demand = limit = None
            yield Check(name, time, demand, limit, unit, clause, governs, blocking=verdict == FAIL)
