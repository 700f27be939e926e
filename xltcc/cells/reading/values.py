"""One cell's value, as any host hands it over: blank, error, number or text."""

import datetime
import math
import numbers
import re
from decimal import Decimal

import numpy as np

from xltcc.errors import InputError

Grid = list[list[object]]

_SEQUENCES = (list, tuple, np.ndarray)
# Through COM an error cell is 0x800A0000 plus Excel's error number, as a signed integer.
_COM_ERRORS = range(-2146826288, -2146826188)
_ERROR_TEXT = re.compile(r"#[A-Z][A-Z0-9/_]*[!?]?|Err:\d+")
_PLAIN = str.maketrans(
    {**dict.fromkeys("−–‒—‐‑﹣－", "-"), **dict.fromkeys("\xa0\u202f\u2009\u2007\t", " ")}
    | dict.fromkeys("\u200b\ufeff", "")
)
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9][0-9.,'’ ]*?)(?P<exponent>[eE][-+]?[0-9]{1,3})?"
    r" *(?P<unit>1/[a-z]+|[^-+0-9.,'’ ].*)?",
    re.DOTALL,
)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([ '’.,])[0-9]{3}(\1[0-9]{3})*")


def clean(text: str) -> str:
    """`text` with plain spaces and minus signs, and none at its ends."""
    return text.translate(_PLAIN).strip()


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not clean(value))


def is_number(value: object) -> bool:
    """Whether the cell holds a real number: not text, TRUE or FALSE."""
    return isinstance(value, (float, int, numbers.Real, Decimal)) and not isinstance(value, bool)


def error_name(value: object) -> str | None:
    """What error the cell shows, or None if it shows none."""
    if isinstance(value, str):
        return value if _ERROR_TEXT.fullmatch(value) else None
    if isinstance(value, dict):
        return f"#{value.get('kind', 'VALUE')}".upper()
    if isinstance(value, int | float) and -2.2e9 < value < -2.1e9 and int(value) in _COM_ERRORS:
        return "#ERROR"
    return None


def describe(value: object) -> str:
    """The value as a message quotes it."""
    if is_blank(value):
        return "blank"
    if error := error_name(value):
        return f"an error value ({error})"
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return f"a date or time ({value})"
    if isinstance(value, str):
        return f"'{value[:60]}'"
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, int) and abs(value) > 1e300:
        return "a huge number"
    return str(value)[:60]


def as_grid(value: object) -> Grid:
    """Any argument as new rows of equal length. A flat list is one row."""
    return list(map(list, rows_of(value)))


def rows_of(value: object) -> Grid:
    """As `as_grid`, for reading only: the rows may be the caller's own."""
    if type(value) is list and value and type(value[0]) is list:  # as a host gives it
        width = len(value[0])
        for row in value:
            if type(row) is not list or len(row) != width:
                break
        else:
            return value
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, _SEQUENCES):
        return [[value]]
    if not any(isinstance(row, _SEQUENCES) for row in value):
        return [list(value)]
    rows = [list(row) if isinstance(row, _SEQUENCES) else [row] for row in value]
    width = max(map(len, rows))
    return [row if len(row) == width else row + [None] * (width - len(row)) for row in rows]


def _number_in(value: object) -> re.Match[str] | None:
    """The sign, digits, exponent and unit of text that starts as a number."""
    return _NUMBER.fullmatch(clean(value)) if isinstance(value, str) and len(value) < 100 else None


def looks_numeric(value: object) -> bool:
    """Whether the cell holds a number, or text that starts as one."""
    return _number_in(value) is not None if isinstance(value, str) else is_number(value)


def may_be_thousands(value: object) -> bool:
    """Whether the cell holds text such as 3.500, which many engineers write for 3500."""
    match = _number_in(value)
    return bool(match and not match["exponent"] and _THOUSANDS.fullmatch(match["digits"].strip()))


def ambiguous(name: str, typed: object, number: float) -> InputError:
    return InputError(
        f"{name} is the text {describe(typed)}, which is ambiguous: type {1000 * number:.10g} or "
        f"{number:g} as a number"
    )


def has_unit(value: object) -> bool:
    """Whether the cell holds a number with a unit typed after it."""
    match = _number_in(value)
    return bool(match and match["unit"])


def split_number(name: str, value: object, expected: str) -> tuple[float, str]:
    """The number in a cell and the unit typed after it, if any."""
    number, unit = math.nan, ""
    if isinstance(value, str):
        if match := _number_in(value):
            digits = _digits(name, value, match["digits"].strip())
            if digits is not None:
                number = float(match["sign"] + digits + (match["exponent"] or ""))
                unit = match["unit"] or ""
    elif is_number(value) and not error_name(value):
        try:
            number = float(value)  # type: ignore[arg-type]
        except (OverflowError, ValueError):
            number = math.inf
    if not math.isfinite(number):
        raise InputError(f"{name} is {describe(value)}; expected {expected}")
    return number, unit


def _digits(name: str, typed: str, digits: str) -> str | None:
    """`digits` without grouping and with a decimal point, or None if they are no number."""
    whole, fraction = digits, ""
    mark = max(digits.rfind("."), digits.rfind(","))
    if mark >= 0 and digits.count(digits[mark]) == 1:
        if digits[mark] == "," and _GROUPED.fullmatch(digits):
            raise ambiguous(name, typed, float(digits.replace(",", ".")))
        whole, fraction = digits[:mark], digits[mark + 1 :]
    if _GROUPED.fullmatch(whole):
        whole = re.sub(r"[^0-9]", "", whole)
    return f"{whole}.{fraction}" if (whole + fraction).isdigit() else None
