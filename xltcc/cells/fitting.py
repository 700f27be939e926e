"""Folding a result into a table that is too small for it, as in a workbook of an earlier release.

A released template's tables have a fixed size, and the functions may return more than they did.
"""

from collections import Counter
from typing import Any

from xltcc.cells.checks import NOT_CHECKED_COLUMN, REMARKS_COLUMN
from xltcc.cells.results import QUANTITY_COLUMNS
from xltcc.design.checks import BESIDE_THE_VERDICT, FAIL, NOT_CHECKED, NOTE, PASS

Rows = list[list[Any]]
_WORDS = ("governs", "governing check", "note")


def folded_rows(table: Rows, room: int) -> Rows:
    """A table of checks or of named values with `room` rows under its header; others unchanged."""
    header, *body = table
    if len(body) <= room or room < 2:
        return table
    if {"check", "utilisation", "verdict"} <= set(header):
        return [header, *_checks(header, body, room)]
    if tuple(header) in (QUANTITY_COLUMNS, (*QUANTITY_COLUMNS, "clause")):
        # New values are only ever added at the end.
        last, at = list(body[room - 1]), header.index("description")
        last[at] = f"{last[at]} (+ {len(body) - room} rows left out)"
        return [header, *body[: room - 1], last]
    return table


def _checks(header: list[Any], body: Rows, room: int) -> Rows:
    """The rows that matter most, in their order, and one row that counts the others.

    That row has the worst verdict among them, so it can stand for one FAIL or NOT CHECKED row in a
    count, and has the highest utilisation of those that fail.
    """
    rows = [dict(zip(header, row, strict=True)) for row in body]
    ratios = [row["utilisation"] if _is_ratio(row["utilisation"]) else -1.0 for row in rows]
    highest = ratios.index(max(ratios))
    open_rows = [i for i, row in enumerate(rows) if row["verdict"] == NOT_CHECKED]

    def need(i: int) -> tuple[int, float]:
        verdict = rows[i]["verdict"]
        if verdict == FAIL or i == highest:
            return 0, -ratios[i]
        if verdict == NOT_CHECKED:
            return (5 if i == open_rows[-1] else 1), i
        if verdict == NOTE:
            return (3 if rows[i]["check"] in BESIDE_THE_VERDICT else 4), i
        return 2, i

    ranked = sorted(range(len(rows)), key=need)
    kept, left_out = sorted(ranked[: room - 1]), sorted(ranked[room - 1 :])
    counts = Counter(rows[i]["verdict"] for i in left_out)
    worst = next((verdict for verdict in (FAIL, NOT_CHECKED, PASS) if counts[verdict]), NOTE)
    named = ", ".join(
        dict.fromkeys(rows[i]["check"] for i in left_out if rows[i]["verdict"] == worst)
    )
    typed = [rows[i].get("governs") for i in left_out if rows[i]["check"] in BESIDE_THE_VERDICT]
    summary = {
        "check": f"+ {len(left_out)} rows",
        "utilisation": max(ratios[i] for i in left_out) if worst == FAIL else "",
        "verdict": NOTE if worst == PASS else worst,
        "governs": ", ".join(f"{n} {verdict}" for verdict, n in counts.items())
        + f" left out for lack of room. {worst}: {named}"
        + "".join(f". {words}" for words in typed if words),
    }
    return [*(body[i] for i in kept), [summary.get(title, "") for title in header]]


def _is_ratio(value: object) -> bool:
    return isinstance(value, float | int)


def folded_columns(table: Rows, room: int) -> Rows:
    """Without room for them, the last columns join the words: the remarks on typed inputs, and
    then the count of what was not checked."""
    header = table[0]
    words = next((header.index(title) for title in _WORDS if title in header), None)
    surplus = header[room:]
    if not surplus or not set(surplus) <= {NOT_CHECKED_COLUMN, REMARKS_COLUMN} or words is None:
        return table
    folded = [list(row[:room]) for row in table]
    for row, whole in zip(folded[1:], table[1:], strict=True):
        for value in filter(None, whole[room:]):
            row[words] = f"{row[words]}; {f'{value:g} not checked' if _is_ratio(value) else value}"
    return folded
