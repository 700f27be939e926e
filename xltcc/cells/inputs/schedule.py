"""A schedule: one named floor in each row of a table, and a block of what they share."""

from collections import Counter
from contextlib import suppress
from typing import NamedTuple

from xltcc.cells.inputs.choices import left_behind, open_block
from xltcc.cells.inputs.floor import FLOOR_FIELDS
from xltcc.cells.reading.blocks import Block, block_rows
from xltcc.cells.reading.fields import Range, Text
from xltcc.cells.reading.ranges import filled_lines
from xltcc.cells.reading.tables import Row, read_table
from xltcc.cells.reading.values import Grid, describe, error_name, is_number
from xltcc.codes.annexes import as_corrected
from xltcc.design.connection.listing import Products
from xltcc.design.floor.inputs import displaced_by
from xltcc.design.shared_inputs import ANNEX
from xltcc.errors import InputError

MOST_FLOORS = 2000
ID = Text("id", "The floor's name")
_FIELDS = {field.name: field for field in FLOOR_FIELDS}
_OVERRIDDEN_BY = {"F_Rk": "F_Rd", "g_2": "g", "K_ser": "K_u"}
"""Inputs, and what takes their place if it is typed too: wholly, or for K_ser in the strength."""


class Common(NamedTuple):
    """The shared block: its filled rows as typed, and as read."""

    rows: Grid
    block: Block


class Entry(NamedTuple):
    """One floor. `block` has its own values and the shared ones, as rows of name, value and unit.
    `replaced` are the shared inputs that its own values put out of use."""

    id: str
    block: Grid
    replaced: list[str]
    problem: str


def _read_floors(value: object) -> list[Row]:
    rows = read_table(value, (ID, *FLOOR_FIELDS), limit=MOST_FLOORS)
    if not rows:
        raise InputError("the table has no floor; give one in each row, under id and input names")
    if ID.name not in rows[0].units:
        raise InputError("the table has no column id; name each floor there")
    return rows


def _read_common(value: object) -> Common | None:
    if not filled_lines(value):
        return None
    return Common(block_rows(value, FLOOR_FIELDS), open_block(value, FLOOR_FIELDS))


FLOORS = Range(
    "floors", "Table with a column id, one for each input that differs, and one floor in each row",
    _read_floors,
)  # fmt: skip
COMMON = Range(
    "common", "Block of what the floors share, as for TCC_CHECK", _read_common, required=False
)


def entries(floors: list[Row], common: Common | None, products: Products | None) -> list[Entry]:
    ids = list(map(_id, floors))
    counts = Counter(name.casefold() for name in ids)
    found = []
    for number, (name, row) in enumerate(zip(ids, floors, strict=True), 1):
        problem = ""
        if not name or error_name(name):
            name, problem = f"floor {number}", f"id is {describe(name)}; name the floor"
        elif counts[name.casefold()] > 1:
            problem = f"id is {describe(name)}, as in another row; give each floor its own"
        found.append(Entry(name, *_block(row, common, products), problem))
    return found


def _id(row: Row) -> str:
    value = row.cells[ID.name].value if ID.name in row else ""
    return describe(value) if is_number(value) else str(value).strip()


def _overriding(row: Row, common: Block) -> list[str]:
    """The shared inputs that would win over a value in which this row differs."""
    return [
        override
        for name, override in _OVERRIDDEN_BY.items()
        if name in row and (name not in common.cells or row.read(_FIELDS[name]) != common[name])
        # A shared K_u without a K_ser is not that of another connector.
        if name != "K_ser" or name in common.cells
    ]


def _block(row: Row, common: Common | None, products: Products | None) -> tuple[Grid, list[str]]:
    typed = {name: cell.value for name, cell in row.cells.items() if name != ID.name}
    shared: Grid = []
    replaced: list[str] = []
    if common:
        gone = list(displaced_by(set(typed)))
        with suppress(InputError):  # the floor's check reads the same cells, and reports it
            chosen: dict[str, object] = {
                n: row.read(_FIELDS[n]) for n in ("connector", "l_timber") if n in typed
            }
            gone += left_behind(common.block, chosen, products)
            gone += _overriding(row, common.block)
            office = common.block[ANNEX.name]
            if ANNEX.name in typed and as_corrected(row.read(ANNEX), office) == office:
                del typed[ANNEX.name]  # the same country, which keeps the office's corrections
        replaced = [n for n in dict.fromkeys(gone) if n in common.block.cells and n not in typed]
        shared = [line for line in common.rows if line[0] not in (*typed, *replaced)]
    own: Grid = []
    for name, value in typed.items():
        several = _FIELDS[name].repeats and isinstance(value, str)
        values = str(value).split(";") if several else [value]
        own += [[name, item, row.units.get(name)] for item in values]
    return [*shared, *own], replaced
