"""The cases of a study, as changes to the arguments of a function."""

import re

from xltcc import names
from xltcc.cells.inputs.choices import input_rows, left_behind, open_block, shown
from xltcc.cells.inputs.products import PRODUCTS
from xltcc.cells.reading.blocks import block_rows
from xltcc.cells.reading.fields import Field, Number, Range
from xltcc.cells.reading.ranges import filled_lines
from xltcc.cells.reading.tables import Row, read_table
from xltcc.cells.reading.values import as_grid, is_blank, split_number
from xltcc.cells.registry import CellFunction
from xltcc.codes.annexes import as_corrected, text_of
from xltcc.design.shared_inputs import ANNEX
from xltcc.errors import InputError

MAX_CASES = 5000
_IN_TABLE = re.compile(r"(\w+)\.([0-9]{1,3})\.(\w+)")


class Cases:
    """The `rows` of a table of cases. Each changes the rows of one call's blocks, or table cells.

    `used` are the inputs that head the table, and `values` what each case gives for them.
    """

    def __init__(self, function: CellFunction, args: list[object], cases: object) -> None:
        self.function, self.args = function, args
        self.fields: dict[str, Field] = {}
        self._rows: dict[str, int] = {}
        self._cells: dict[str, tuple[int, Row, str]] = {}
        for i, arg in enumerate(function.args):
            if isinstance(arg, Range) and arg.block and not is_blank(args[i]):
                open_block(args[i], arg.block)  # a bad value is an error even if cases replace it
                new = {f.name: f for f in arg.block if f.name not in self.fields}
                self.fields |= new
                self._rows |= dict.fromkeys(new, i)
        for line in filled_lines(cases)[:8]:
            for cell in line.values():
                label = str(cell.value).split("[")[0].strip()
                if match := _IN_TABLE.fullmatch(label):
                    self._add_table_cell(label, match[1], int(match[2]), match[3])
        if not self.fields:
            raise InputError(f"{function.name} takes no block of inputs to vary")
        self.rows = input_rows(cases, list(self.fields.values()))
        if len(self.rows) > MAX_CASES:
            raise InputError(f"there are {len(self.rows):,} cases; the limit is {MAX_CASES:,}")
        self.used = [self.fields[name] for name in self.rows[0].units if name in self.fields]
        self.values = [
            [shown(row.read(f)) if f.name in row else None for f in self.used] for row in self.rows
        ]

    def _add_table_cell(self, label: str, table: str, number: int, column: str) -> None:
        args = enumerate(self.function.args)
        tables = {a.name: (i, a) for i, a in args if isinstance(a, Range) and not a.block}
        i, arg = names.look_up("table", table, tables)
        rows = read_table(self.args[i], arg.fields)
        field = names.look_up("column", column, {f.name: f for f in arg.fields})
        if not 1 <= number <= len(rows) or field.name not in rows[number - 1]:
            raise InputError(f"{label} is not a filled cell of the table {arg.name}")
        self.fields[label] = field.called(label)
        self._cells[label] = (i, rows[number - 1], field.name)

    def left_behind(self, case: Row) -> list[str]:
        """The rows of the block that were typed for another connector than this case's."""
        if "connector" not in case or PRODUCTS not in self.function.args:
            return []
        at = self._rows["connector"]
        arg = self.function.args[at]
        assert isinstance(arg, Range)
        block = open_block(self.args[at], arg.block)
        table = self.args[self.function.args.index(PRODUCTS)]
        products = PRODUCTS.read(table) if isinstance(table, list | tuple) else None
        values = {name: case.read(self.fields[name]) for name in case.cells}
        return left_behind(block, values, products)

    def changed(self, case: Row) -> list[object]:
        args = list(self.args)
        for i in {self._rows[name] for name in case.cells if name in self._rows}:
            arg = self.function.args[i]
            assert isinstance(arg, Range)
            mine = [name for name in case.cells if self._rows.get(name) == i]
            gone = (*mine, *self.left_behind(case))
            values = {name: case.cells[name].value for name in mine}
            if ANNEX.name in values:
                office = open_block(args[i], arg.block)[ANNEX.name]
                values[ANNEX.name] = text_of(as_corrected(case.read(ANNEX), office))
            args[i] = [row for row in block_rows(args[i], arg.block) if row[0] not in gone] + [
                [name, value, case.units.get(name)] for name, value in values.items()
            ]
        for name in case.cells.keys() & self._cells.keys():
            i, row, column = self._cells[name]
            table, at = as_grid(args[i]), row.cells[column]
            value, field = case.cells[name].value, self.fields[name]
            if isinstance(field, Number) and (unit := case.units.get(name) or field.unit):
                number, typed = split_number(name, value, field.expected)
                value = f"{number:.17e} {typed or unit}"
            table[at.row][at.column], args[i] = value, table
        return args
