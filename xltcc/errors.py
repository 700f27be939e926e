"""The one exception that bad input raises."""

import math


class InputError(ValueError):
    """Input that cannot be used. The message names the value and what is allowed.

    `argument` (of the cell function) and `position` (row and column in its range, from 0) are
    filled in where known, so that a host can point at the cell.
    """

    argument: str | None = None
    position: tuple[int, int] | None = None


def require_positive(**values: float) -> None:
    """Refuse any of the named values that is not a finite number above zero."""
    for name, value in values.items():
        if not 0 < value < math.inf:
            raise InputError(f"{name} is {value:g}; it must be greater than 0")


def require_non_negative(**values: float) -> None:
    """Refuse any of the named values that is not a finite number of zero or more."""
    for name, value in values.items():
        if not 0 <= value < math.inf:
            raise InputError(f"{name} is {value:g}; it must be 0 or more")
