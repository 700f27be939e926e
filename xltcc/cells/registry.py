"""Each cell function, declared once. Every host and the reference page are made from this."""

import importlib
import inspect
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, TypeVar

from xltcc.cells import functions as _package
from xltcc.cells.reading.blocks import Block
from xltcc.cells.reading.fields import Field, Number, Numbers, Range, YesNo
from xltcc.cells.reading.values import is_blank, is_number, rows_of
from xltcc.cells.results import to_cells
from xltcc.errors import InputError

F = TypeVar("F", bound=Callable[..., Any])


@dataclass(frozen=True)
class Example:
    """A call with a known answer, for the self-test, the Functions sheet and the reference page.

    `args` are cell values (a range is a list of rows). `expected` comes from `source`, never from
    xltcc. `at` is the row and column of the answer in a returned table, from 0 with the header.
    """

    args: tuple[Any, ...]
    expected: float | str
    source: str
    tolerance: float = 0.005
    at: tuple[int, int] | None = None


@dataclass(frozen=True)
class CellFunction:
    """Called with cell values, it reads them, calculates, and returns cell values."""

    name: str
    args: tuple[Field, ...]
    compute: Callable[..., Any]
    example: Example
    unit: str
    columns: tuple[str, ...]

    @cached_property
    def doc(self) -> str:
        return inspect.getdoc(self.compute) or ""

    @property
    def summary(self) -> str:
        """The first paragraph of the docstring: Excel's help, 255 characters at most."""
        return " ".join(self.doc.split("\n\n")[0].split())

    @property
    def topic(self) -> str:
        """The first line of the defining module's docstring."""
        return (inspect.getdoc(inspect.getmodule(self.compute)) or "").split("\n")[0].rstrip(".")

    def __call__(self, *values: object) -> Any:
        if len(values) > len(self.args):
            raise InputError(f"{self.name} takes {len(self.args)} arguments, not {len(values)}")
        return to_cells(self.computed(*values), self.unit, self.columns)

    def computed(self, *values: object) -> Any:
        """The result in N and mm, before it is turned into cell values."""
        missing = len(self.args) - len(values)
        if missing < 0 and any(value is not None for value in values[missing:]):
            raise InputError(f"{self.name} takes {len(self.args)} arguments")
        padded = values + (None,) * missing
        read = list(map(_read, self.args, padded))
        try:
            return self.compute(*read)
        except InputError as error:
            # A block's rows are checked against each other only once it has been read.
            blocks = [f.name for f, v in zip(self.args, read, strict=True) if isinstance(v, Block)]
            if error.position and error.argument is None and len(blocks) == 1:
                error.argument = blocks[0]
            raise


def _read(field: Field, value: object) -> Any:
    try:
        if value is not None and not isinstance(field, (Range, Numbers)):
            value = _single(field, value)
        if value is None or _is_omitted(field, value):
            return field.when_blank()
        return field.read(value)
    except InputError as error:
        named = InputError(f"{field.name}: {error}") if isinstance(field, Range) else error
        named.argument, named.position = field.name, error.position
        raise named from None


def _single(field: Field, value: object) -> object:
    grid = rows_of(value)
    if len(grid) > 1 or len(grid[0]) > 1:
        raise InputError(f"{field.name} is a range; expected one cell: {field.expected}")
    return grid[0][0] if grid[0] else None


def _is_omitted(field: Field, value: object) -> bool:
    """Whether the argument is blank, or a 0 where an optional range or text belongs."""
    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], list):
        return len(value[0]) == 1 and is_blank(value[0][0])
    if is_blank(value):
        return True
    return not (field.required or takes_zero(field)) and is_number(value) and value == 0


def takes_zero(field: Field) -> bool:
    """Whether 0 could be meant as this argument's value."""
    return isinstance(field, (Number, Numbers, YesNo))


_DECLARED: dict[str, CellFunction] = {}


def cell_function(
    name: str, *args: Field, example: Example, unit: str = "", columns: tuple[str, ...] = ()
) -> Callable[[F], F]:
    """Declare a cell function.

    The decorated function takes the arguments as their fields read them, in N and mm, and returns
    N and mm: a number or array (converted to `unit`), text, or rows for `columns`, each converted
    to the unit in its header, such as `N [kN]`.
    """

    def declare(compute: F) -> F:
        if name in _DECLARED:
            raise RuntimeError(f"{name} is declared twice")
        _DECLARED[name] = CellFunction(name, args, compute, example, unit, columns)
        return compute

    return declare


@cache
def functions() -> dict[str, CellFunction]:
    """Every cell function, by name."""
    for module in pkgutil.iter_modules(_package.__path__):
        importlib.import_module(f"{_package.__name__}.{module.name}")
    return dict(sorted(_DECLARED.items()))
