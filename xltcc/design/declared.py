"""Declaring an input once, for Python, the cells, the templates and the reference page.

    @dataclass(frozen=True, kw_only=True)
    class Joist(Declared):
        L: float = number("Span", "mm", 500, 20_000)
        q: float = number("Imposed load", "kN/m²", 0, 90, default=0.0)

The range is in the unit of the cell. The attribute and its default are in N and mm.
"""

from collections.abc import Iterable, Mapping
from dataclasses import MISSING, field, fields, replace
from functools import cache
from typing import Any, ClassVar, get_args

from xltcc.cells.reading import units
from xltcc.cells.reading.fields import Choice, Field, Lookalike, Number, YesNo
from xltcc.codes.annex import EN
from xltcc.errors import InputError

_INPUT, _NATIONAL = "input", "national"


class _Supplied:
    """Marks a value that nobody typed, so that it is supplied afresh when the annex changes."""


class _SuppliedNumber(_Supplied, float): ...


class _SuppliedText(_Supplied, str): ...


def supplied(value: float | str) -> Any:
    """`value` as a default that can be told from the same value typed."""
    return _SuppliedText(value) if isinstance(value, str) else _SuppliedNumber(value)


def typed(value: Any) -> Any:
    """`value` if the user gave it, and None if it is only a supplied default."""
    return None if isinstance(value, _Supplied) else value


def declare(described: Field, default: Any = MISSING) -> Any:
    """An attribute that `described` reads and guards. Without a default it is required."""
    return field(default=default, metadata={_INPUT: described})


def number(
    help: str, unit: str, low: float, high: float, *, default: Any = MISSING, zero: bool = False,
    whole: bool = False, lookalike: Lookalike | None = None,
) -> Any:  # fmt: skip
    """A number from `low` to `high` in `unit`; `zero` allows 0 as well."""
    described = Number("", help, unit, low, high, zero=zero, whole=whole, lookalike=lookalike)
    return declare(described, default)


def choice(
    help: str, options: Iterable[str], default: Any = MISSING, synonyms: Mapping[str, str] = {}
) -> Any:
    return declare(Choice("", help, tuple(options), synonyms), default)


def yes_no(help: str, default: bool) -> Any:
    return declare(YesNo("", help), default)


def by_the_annex(described: Field) -> Field:
    """The field as one that is left blank for the annex's value of the same name."""
    recommended = getattr(EN, described.name)
    shown = recommended if isinstance(recommended, str) else f"{recommended:g}"
    return replace(described, help=f"{described.help} (blank: annex; EN {shown})").optional()


def national(described: Field) -> Any:
    """An attribute that takes the value of the same name in the annex, unless it is given."""
    return field(default=None, metadata={_INPUT: by_the_annex(described), _NATIONAL: True})


@cache
def inputs_of(declared: type) -> dict[str, Field]:
    """The inputs of a class by name, as the cells read them: with defaults in the cell's unit."""
    found = {}
    for attribute in fields(declared):
        if (described := attribute.metadata.get(_INPUT)) is not None:
            name = getattr(declared, "cell_names", {}).get(attribute.name, attribute.name)
            described = replace(described, name=name, required=True, default=None)
            if attribute.default is not MISSING:
                described = described.optional(_in_cell(described, typed(attribute.default)))
            found[attribute.name] = described
    return found


def _in_cell(described: Field, default: Any) -> Any:
    if isinstance(default, bool):
        return "yes" if default else "no"
    if isinstance(described, Number) and isinstance(default, float | int):
        return round(default / units.scale(described.unit), 9)
    return getattr(default, "name", default) or None


@cache
def _guards(declared: type) -> list[tuple[str, Field, Any, bool]]:
    described = inputs_of(declared)
    return [
        (f.name, replace(described[f.name], name=f.name), f.default, _NATIONAL in f.metadata)
        for f in fields(declared)
        if f.name in described
    ]


class Declared:
    """A frozen dataclass whose inputs get the guards of their cells.

    A number must be in range, and a class name or yes and no may be text. None takes the default.
    `cell_names` lists the attributes that go by another name in a block.
    """

    cell_names: ClassVar[Mapping[str, str]] = {}

    @property
    def _class(self) -> Any:
        return type(self)

    def __post_init__(self) -> None:
        values, blank = vars(self), []
        for name, described, default, is_national in _guards(self._class):
            value = values[name]
            if is_national and typed(value) is None:
                blank.append(name)
            elif value is None:
                values[name] = described.when_blank() if default is MISSING else default
            elif value is not default:
                values[name] = described.accept(value)
        for name in blank:
            values[name] = supplied(getattr(values["annex"], name) or 0.0)  # 0 for no limit

    def keep_tuple(self, name: str, kind: Any) -> None:
        """Hold the attribute `name`, any iterable of `kind`, as a tuple. A generator would
        otherwise be empty by the time it is used."""
        value = getattr(self, name)
        items = tuple(value) if isinstance(value, Iterable) else None
        if items is None or not all(isinstance(item, kind) for item in items):
            kinds = " or ".join(one.__name__ for one in get_args(kind) or (kind,))
            raise InputError(f"{name} is {repr(items or value)[:60]}; expected a list of {kinds}")
        vars(self)[name] = items

    def given(self, *names: str) -> list[str]:
        """Those of the inputs `names` that are not at their default."""
        defaults = {name: default for name, _, default, _ in _guards(self._class)}
        found = ((name, typed(getattr(self, name))) for name in names)
        return [
            name for name, value in found if value is not None and value != typed(defaults[name])
        ]
