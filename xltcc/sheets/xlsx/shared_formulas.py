"""A formula that was filled down or across is stored once. This writes it out for each cell."""

import re

from xltcc.sheets.xlsx.addresses import (
    IN_BRACKETS,
    MAX_COLUMN,
    MAX_ROW,
    Place,
    cell_ref,
    column_of,
    parse_area,
)

_COLUMN, _ROW = r"\$?[A-Za-z]{1,3}", r"\$?[0-9]+"
_PIECE = re.compile(
    rf"""  "(?:[^"]|"")*" | '(?:[^']|'')*'                     # a text, a quoted sheet
        | \[{IN_BRACKETS}(?:\[{IN_BRACKETS}\]{IN_BRACKETS})*\]  # a part of a table
        | (?P<address>{_COLUMN}{_ROW}|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w.\\?(!\[$])
        | [\w.\\?]+                                           # a name, a function, a number
    """,
    re.VERBOSE,
)
_COORDINATE = re.compile(r"\$?(?:[A-Za-z]+|[0-9]+)")


def moved(formula: str, origin: Place, place: Place) -> str:
    """The formula of `origin` as it reads at `place`. An address wraps round the sheet's edge."""
    down, right = place[0] - origin[0], place[1] - origin[1]

    def coordinate(match: re.Match[str]) -> str:
        if match[0].startswith("$"):
            return match[0]
        if match[0].isdigit():
            return str((int(match[0]) - 1 + down) % MAX_ROW + 1)
        return cell_ref(1, (column_of(match[0] + "1") - 1 + right) % MAX_COLUMN + 1)[:-1]

    def piece(match: re.Match[str]) -> str:
        is_address = match["address"] and parse_area(match[0], "")  # ZZZ1 is a name
        return _COORDINATE.sub(coordinate, match[0]) if is_address else match[0]

    return _PIECE.sub(piece, formula)
