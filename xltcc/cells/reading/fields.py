"""Declarations of inputs. One field serves as an argument, a block row or a table column."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import NDArray

from xltcc import names
from xltcc.cells.reading import units
from xltcc.cells.reading.values import (
    Grid,
    ambiguous,
    as_grid,
    clean,
    describe,
    error_name,
    is_blank,
    is_number,
    may_be_thousands,
    split_number,
)
from xltcc.errors import InputError


@dataclass(frozen=True)
class Lookalike:
    """Another quantity, whose `names` differ from an input's only in case.

    Case does not count in a name. So under one of `names`, a bare number from `low` to `high` is
    taken to mean that quantity, and is refused for the `reason` given.
    """

    names: tuple[str, ...]
    low: float
    high: float
    reason: str

    def refuse(self, label: object, value: object, unit: str) -> None:
        if unit or not isinstance(value, float | int):
            return
        if label in self.names and self.low <= value <= self.high:
            raise InputError(f"{label} is {value:g}, but {self.reason}")


@dataclass(frozen=True, eq=False)
class Field:
    """A named input. `default` is what an optional one takes when blank, in its cell unit."""

    name: str
    help: str
    _: KW_ONLY
    required: bool = True
    default: Any = None
    repeats: bool = False
    aliases: tuple[str, ...] = ()
    lookalike: Lookalike | None = None

    may_be_refined: ClassVar[bool] = False

    def read(self, value: object, unit: str = "") -> Any:
        """The value of a filled cell; `unit` is what its row or column states."""
        raise NotImplementedError

    def accept(self, value: Any) -> Any:
        """A value that a program gives, with the guards of `read`. A number is in N and mm."""
        return self.read(value)

    def refined(self, earlier: Any, later: Any) -> Any:
        """The one value of a field that `may_be_refined`, from two rows of a block."""
        raise NotImplementedError

    def optional(self, default: object = None) -> Self:
        return replace(self, required=False, default=default)

    def called(self, name: str, help: str | None = None) -> Self:
        return replace(self, name=name, help=help or self.help, aliases=())

    def when_blank(self) -> Any:
        """The default, as `read` would give it. A required field has none."""
        if self.required:
            raise InputError(f"{self.name} is blank or missing; expected {self.expected}")
        return self._read_default

    @cached_property
    def _read_default(self) -> Any:
        return None if self.default is None else self.read(self.default)

    @property
    def title(self) -> str:
        """Its name as the header of a column."""
        return self.name

    @property
    def expected(self) -> str:
        """What is allowed, in words."""
        return self.help


@dataclass(frozen=True, eq=False)
class Number(Field):
    """A number from `low` to `high` in `unit`, read into N and mm.

    The range is there to catch a wrong unit: keep it wide enough for every real case.
    `zero` allows 0 beside the range.
    """

    unit: str
    low: float
    high: float
    _: KW_ONLY
    zero: bool = False
    whole: bool = False

    @property
    def title(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name

    @property
    def expected(self) -> str:
        kind = "a whole number" if self.whole else "a number"
        if self.high == np.inf:
            return kind
        unit = f" in {self.unit}" if self.unit else ""
        return (
            f"{'0 or ' if self.zero else ''}{kind}{unit} from {self.low:.12g} to {self.high:.12g}"
        )

    @cached_property
    def _scale(self) -> float:
        return units.scale(self.unit)

    def read(self, value: object, unit: str = "") -> Any:
        plain = (type(value) is float or type(value) is int) and self.low <= value <= self.high
        if plain and (not unit or unit == self.unit) and not self.whole:
            return value * self._scale  # type: ignore[operator]
        number, typed = split_number(self.name, value, self.expected)
        stated = typed or unit
        factor = units.factor(self.name, stated, self.unit)
        # 4.056 m is plain enough, and so is a thousandfold value that is out of range.
        if (
            may_be_thousands(value)
            and factor <= 1
            and self.low <= 1e3 * number * factor <= self.high
        ):
            raise ambiguous(self.name, value, number)
        number *= factor
        inside = self.low <= number <= self.high or (self.zero and number == 0)
        if not inside or (self.whole and number != round(number)):
            found = describe(value) + ("" if typed else f" {unit}".rstrip())
            raise InputError(f"{self.name} is {found}; expected {self.expected}")
        return round(number) if self.whole else number * self._scale

    def accept(self, value: Any) -> Any:
        if self.repeats:
            several = isinstance(value, Iterable) and not isinstance(value, str)
            return tuple(map(self._accepted, value if several else [value]))
        if isinstance(value, np.ndarray) and value.ndim:  # the candidates of a sizing
            for extreme in (value.min(), value.max()):
                self._accepted(extreme)
            return value
        return self._accepted(value)

    def _accepted(self, value: Any) -> Any:
        scale = self._scale
        if type(value) is float or is_number(value):
            number, rounding = float(value) / scale, 1e-12 * abs(self.high)
            inside = self.low - 1e-12 * abs(self.low) <= number <= self.high + rounding
            if (inside or (self.zero and number == 0)) and not (self.whole and number % 1):
                return round(number) if self.whole else float(value)
        in_python = replace(self, unit="", low=self.low * scale, high=self.high * scale)
        cell_range = f" in N and mm ({self.expected})" if scale != 1 else f" {self.unit}".rstrip()
        raise InputError(
            f"{self.name} is {describe(value)}; expected {in_python.expected}{cell_range}"
        )

    def each(self) -> "Numbers":
        """This field as an argument that takes a number or a range of them."""
        return Numbers(self.name, self.help, self, required=self.required, default=self.default)


@dataclass(frozen=True, eq=False)
class Numbers(Field):
    """A number or a range of numbers, read as an array of the same shape."""

    item: Number

    @property
    def expected(self) -> str:
        return f"{self.item.expected}, or a range of them"

    def read(self, value: object, unit: str = "") -> NDArray[np.float64]:
        if isinstance(value, np.ndarray):
            value = value.tolist()
        if not isinstance(value, list | tuple):
            return np.array(self.item.read(value, unit), dtype=float)
        if (plain := self._all_plain(value)) is not None:
            return plain
        grid = as_grid(value)
        while len(grid) > 1 and all(map(is_blank, grid[-1])):  # a whole-column reference
            grid.pop()
        numbers = self.read_cells(grid)
        if numbers.size == 0:
            raise InputError(f"{self.name} is empty; expected {self.expected}")
        return numbers if isinstance(value[0], list | tuple) else numbers.ravel()

    def read_cells(self, grid: Grid) -> NDArray[np.float64]:
        """Cell by cell. A blank one takes the default, and is refused if there is none."""
        return np.array(
            [[self._cell(cell, i, j) for j, cell in enumerate(row)] for i, row in enumerate(grid)],
            dtype=float,
        )

    def _all_plain(self, value: Any) -> NDArray[np.float64] | None:
        """The usual case, at array speed: nothing but numbers, all in range."""
        shape: tuple[int, ...] = (len(value),)
        if value and set(map(type, value)) <= {list, tuple}:
            if len(set(map(len, value))) > 1:
                return None
            shape, value = (len(value), len(value[0])), list(chain.from_iterable(value))
        if not value or self.item.whole or not set(map(type, value)) <= {float, int}:
            return None
        try:
            numbers = np.fromiter(value, float, len(value))
        except OverflowError:
            return None
        if not self.item.low <= numbers.min() <= numbers.max() <= self.item.high:
            return None
        numbers *= units.scale(self.item.unit)
        return numbers.reshape(shape)

    def _cell(self, value: object, row: int, column: int) -> float:
        try:
            if is_blank(value) and self.default is not None:
                return float(self.item.when_blank())
            return float(self.item.read(value))
        except InputError as error:
            raise located(error, row, column) from None


@dataclass(frozen=True, eq=False)
class Text(Field):
    """Free text, such as a catalogue name. `options` only feed drop-down lists and help."""

    options: tuple[str, ...] = ()

    def read(self, value: object, unit: str = "") -> Any:
        if not isinstance(value, str) or error_name(value):
            raise InputError(f"{self.name} is {describe(value)}; expected text: {self.expected}")
        return clean(value)


@dataclass(frozen=True, kw_only=True, eq=False)
class Listed(Text):
    """A name, read as the `entry` that `find` gives for it."""

    find: Callable[[str], Any]
    entry: type

    def read(self, value: object, unit: str = "") -> Any:
        return self.find(super().read(value))

    def accept(self, value: Any) -> Any:
        return value if isinstance(value, self.entry | np.ndarray) else self.read(value)


@dataclass(frozen=True, eq=False)
class Choice(Text):
    """One of `options`, however it is spelt. `synonyms` maps other words to options."""

    synonyms: Mapping[str, str] = field(default_factory=dict)

    @property
    def expected(self) -> str:
        return "one of " + ", ".join(self.options)

    def read(self, value: object, unit: str = "") -> Any:
        if not isinstance(value, str) and is_number(value) and not error_name(value):
            value = describe(value)
        if isinstance(value, str) and value in self.options:
            return value
        text = super().read(value)
        for word, option in chain(((o, o) for o in self.options), self.synonyms.items()):
            if names.key(word) == names.key(text):
                return option
        raise names.unknown(self.name, text, self.options)


@dataclass(frozen=True, eq=False)
class YesNo(Choice):
    """yes or no, read as a bool."""

    options: tuple[str, ...] = ("yes", "no")
    synonyms: Mapping[str, str] = field(
        default_factory=lambda: {
            **dict.fromkeys(("y", "true", "1", "on"), "yes"),
            **dict.fromkeys(("n", "false", "0", "off"), "no"),
        },
    )

    def read(self, value: object, unit: str = "") -> Any:
        return super().read(str(value) if isinstance(value, bool | np.bool_) else value) == "yes"


@dataclass(frozen=True, eq=False)
class Range(Field):
    """A block or table argument, which `reader` turns into what the function needs.

    `fields` are its rows or columns, for the reference page and for templates. `block` is every
    row that a block accepts, for a study to vary; a table has none.
    """

    reader: Callable[[object], Any]
    fields: tuple[Field, ...] = ()
    _: KW_ONLY
    block: tuple[Field, ...] = ()

    def read(self, value: object, unit: str = "") -> Any:
        return self.reader(value)


@dataclass(frozen=True, eq=False)
class AsItIs(Numbers):
    """A cell or range that is handed on unread."""

    item: Number = field(default=Number("", "", "", -np.inf, np.inf), repr=False)

    @property
    def expected(self) -> str:
        return "any value or range"

    def read(self, value: object, unit: str = "") -> Any:
        return value

    def when_blank(self) -> Any:
        return None


def located(error: InputError, row: int, column: int) -> InputError:
    """`error` with the place of the cell in its range, counted from 0."""
    placed = InputError(f"{error} (row {row + 1}, column {column + 1} of the range)")
    placed.position = (row, column)
    return placed
