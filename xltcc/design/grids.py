"""Letting one calculation serve a single design and a whole grid of candidates.

In a grid, each choice is an array along an axis of its own. Arithmetic then broadcasts, and a
clause is called once for each mix of the choices that it depends on, not for each candidate.
"""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

import numpy as np

Value = Any
"""A number or object, or an array of them over a grid."""


def objects(function: Callable[..., Any], *args: Value) -> Value:
    """`function` of the arguments, element by element where any is an array."""
    if not any(isinstance(arg, np.ndarray) for arg in args):
        return function(*args)
    boxed = (arg if isinstance(arg, np.ndarray) else along_axis([arg], 0, 1) for arg in args)
    return np.frompyfunc(function, len(args), 1)(*boxed)


def each(function: Callable[..., Any], *args: Value) -> Value:
    """The same, for a function that returns a number."""
    result = objects(function, *args)
    return result.astype(float) if isinstance(result, np.ndarray) else result


def get(item: Value, name: str) -> Value:
    """A numeric attribute."""
    return each(attrgetter(name), item)


def given(override: Value, derive: Callable[[], Value]) -> Value:
    """`override`, or the derived value if there is none."""
    return derive() if override is None else override


def along_axis(values: list[Any], axis: int, axes: int) -> Any:
    """`values` as an array that varies along one axis of a grid."""
    numeric = all(isinstance(value, float) for value in values)
    array = np.empty(len(values), dtype=float if numeric else object)
    for i, value in enumerate(values):
        array[i] = value
    return array.reshape([-1 if i == axis else 1 for i in range(axes)])


def at(value: Value, places: tuple[Any, ...]) -> Value:
    """The candidates at `places` (an index array for each axis) in a row. A constant stays one."""
    if not isinstance(value, np.ndarray) or not value.ndim:
        return value
    return value[tuple(i if n > 1 else 0 for i, n in zip(places, value.shape, strict=True))]
