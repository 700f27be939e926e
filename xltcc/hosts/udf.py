"""The registry's functions in the form that xlwings takes."""

import inspect
from collections.abc import Callable
from typing import Any

from xltcc.cells.registry import CellFunction, functions


def xlwings_functions(module: str) -> dict[str, Callable[..., Any]]:
    """Every cell function as a plain function of `module`."""
    return {name: _plain(function, module) for name, function in functions().items()}


def _plain(function: CellFunction, module: str) -> Callable[..., Any]:
    parameters = [
        inspect.Parameter(
            field.name,
            inspect.Parameter.POSITIONAL_OR_KEYWORD,
            default=inspect.Parameter.empty if field.required else None,
        )
        for field in function.args
    ]
    signature = inspect.Signature(parameters)

    def call(*args: object, **named: object) -> Any:
        if named:
            bound = signature.bind(*args, **named)
            bound.apply_defaults()
            args = bound.args
        return function(*args)

    call.__name__ = call.__qualname__ = function.name
    call.__module__, call.__doc__ = module, function.doc
    call.__signature__ = signature  # type: ignore[attr-defined]
    return call
