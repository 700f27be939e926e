"""The registry's functions in the form that xlwings takes."""

import inspect
import keyword
import sys
from collections.abc import Callable, Sequence
from typing import Any

from xltcc.cells.help import explained
from xltcc.cells.reading.fields import Field
from xltcc.cells.registry import CellFunction, functions
from xltcc.errors import InputError
from xltcc.hosts.excel import library
from xltcc.hosts.long_text import within_excels_limit

CATEGORY = "Composite floors (xltcc)"
HELP_LIMIT = 255


def xlwings_functions(module: str) -> dict[str, Callable[..., Any]]:
    """Every cell function as a plain function of `module`."""
    # Excel's server has imported xlwings by now. Other callers need not wait for it.
    xw = library.xlwings() if "xlwings" in sys.modules else None
    made = {}
    for name, function in functions().items():
        call = plain(function, [python_name(field.name) for field in function.args])
        call.__module__ = module
        if "xlwings.com_server" in sys.modules:
            call = within_excels_limit(call)
        made[name] = decorate(call, function, xw.func, xw.arg) if xw else call
    return made


def python_name(name: str) -> str:
    """`name` as a keyword argument. xlwings would put the calling cell into one called `caller`."""
    return f"{name}_" if keyword.iskeyword(name) or name == "caller" else name


def plain(function: CellFunction, names: Sequence[str]) -> Callable[..., Any]:
    """`function` with a signature of `names`, and without the type hints that xlwings trips on."""
    last_required = max((i for i, f in enumerate(function.args) if f.required), default=-1)
    signature = inspect.Signature(
        [
            inspect.Parameter(
                name,
                inspect.Parameter.POSITIONAL_OR_KEYWORD,
                default=inspect.Parameter.empty if i <= last_required else None,
            )
            for i, name in enumerate(names)
        ]
    )

    def call(*args: object, **named: object) -> Any:
        if not named:
            return function(*args)
        try:
            given = signature.bind_partial(*args, **named).arguments
        except TypeError as error:
            raise InputError(f"{function.name}{signature}: {error}") from None
        return function(*map(given.get, names))

    call.__name__ = call.__qualname__ = function.name
    call.__doc__, call.__annotations__ = function.doc, {}
    call.__signature__ = signature  # type: ignore[attr-defined]
    return call


def decorate(
    call: Callable[..., Any], function: CellFunction, func: Any, arg: Any
) -> Callable[..., Any]:
    """Apply xlwings' decorators `func` and `arg` to `call`."""
    for name, field in zip(inspect.signature(call).parameters, function.args, strict=True):
        # Without these a column arrives as a row, and #N/A as a blank, which takes the default.
        call = arg(name, ndim=2, err_to_str=True, doc=argument_help(field))(call)
    # Last, because each `arg` resets it. Never `call_in_wizard=False`: xlwings' test for the Insert
    # Function dialog also holds while a workbook opens, so every template would open as an error.
    decorated: Callable[..., Any] = func(category=CATEGORY)(call)
    return decorated


def argument_help(field: Field) -> str:
    """What the Insert Function dialog says about an argument."""
    return clipped(explained(field))


def clipped(text: str) -> str:
    return text if len(text) <= HELP_LIMIT else text[: HELP_LIMIT - 3] + "..."
