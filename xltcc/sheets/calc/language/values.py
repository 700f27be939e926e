"""Single values: how Excel turns one kind into another, and how it compares them.

A number is always a float, and a blank cell is None.
"""

import datetime
import math
import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import Any

from xltcc.sheets.xlsx.worksheet import CellError, Value

NULL, DIV0, VALUE, REF, NAME, NUM, NA, SPILL, CALC = map(
    CellError,
    ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#SPILL!", "#CALC!"),
)
LONGEST_TEXT = 32_767
DAY_ZERO = datetime.date(1899, 12, 30)
"""For dates from March 1900. Before that Excel counts a 29 February that never was."""


class ExcelError(Exception):
    """The error value that Excel gives too. IFERROR may catch it."""

    def __init__(self, value: CellError) -> None:
        self.value = value


class UnverifiedError(Exception):
    """The formula goes beyond what is known to match Excel. No formula can catch this.

    The message completes "the formula ...".
    """


class UnavailableError(UnverifiedError):
    """The formula needs what the file does not hold, such as a macro, or is itself at fault."""


def require(condition: object, error: CellError = NUM) -> None:
    if not condition:
        raise ExcelError(error)


def checked(value: Any) -> Any:
    """The value, unless it is an error."""
    if type(value) is CellError:
        raise ExcelError(value)
    return value


def fifteen_digits(number: float) -> float:
    """The number as Excel shows, compares and rounds it."""
    return float(f"{number:.15g}")


def as_decimal(number: float) -> Decimal:
    return Decimal(f"{number:.15g}")


def nearest_day(serial: float) -> datetime.date:
    """The day that a cell with a date format shows, or the nearest that there is."""
    return DAY_ZERO + datetime.timedelta(min(max(serial, 0), 2e6))


def cancelled(total: float, term: float) -> float:
    """Excel gives 0 where the last step of a sum leaves only the last three bits of its term."""
    return 0.0 if abs(total) < 8 * math.ulp(term) else total


_PLAIN = re.compile(
    r"([-+]?) *((?:(?:\d+|\d{1,3}(?:,\d{3})+(?=\.)|\d{1,3}(?:,\d{3}){2,})\.?\d*|\.\d+)"
    r"(?:[eE][-+]?\d{1,3})?) *(%?)",
    re.ASCII,
)
_MOMENT = re.compile(r"(?:(\d{4})-(\d\d?)-(\d\d?))? ?(?:(\d\d?):([0-5]\d)(?::([0-5]\d))?)?")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_REGIONAL = re.compile(rf"(?i)(?=.*\d)(?:[-+\d.,/:()%$€£' ]|{_MONTH}|[ap]m?\b|(?<=\d)e(?=[-+\d]))+")


@lru_cache(maxsize=4096)
def number_in(text: str) -> float | None:
    """The number that a text spells in English settings, or an ISO date or time; else None."""
    text = text.strip(" ")
    if match := _PLAIN.fullmatch(text):
        number = float(match[1] + match[2].replace(",", "")) / (100 if match[3] else 1)
        return number if math.isfinite(number) else None
    if not text or not (match := _MOMENT.fullmatch(text)):
        return None
    year, month, day, hours, minutes, seconds = (int(part or 0) for part in match.groups())
    try:
        days = (datetime.date(year, month, day) - DAY_ZERO).days if match[1] else 0
    except ValueError:
        return None
    if match[1] and days < 61:
        return None
    return days + (3600 * hours + 60 * minutes + seconds) / 86400


def refuse_if_regional(text: str) -> None:
    """Refuse a text such as 1,5 or 3/4, which Excel reads as its regional settings say."""
    if len(text) < 40 and _REGIONAL.fullmatch(text):
        raise UnverifiedError(
            f"reads the text '{text}' as a number, which depends on the regional settings"
        )


def to_number(value: Value) -> float:
    if type(value) is float:
        return value
    if isinstance(value, str):
        if (number := number_in(value)) is None:
            refuse_if_regional(value)
            raise ExcelError(VALUE)
        return number
    return float(checked(value) or 0)


def to_whole(value: Value) -> int:
    return int(fifteen_digits(to_number(value)))


def to_logical(value: Value) -> bool:
    if isinstance(value, str):
        if number_in(value) is not None:
            raise UnverifiedError(f"uses the text '{value[:20]}' as TRUE or FALSE")
        require(value.upper() in ("TRUE", "FALSE"), VALUE)
        return value.upper() == "TRUE"
    return bool(checked(value))


def to_text(value: Value) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, float):
        return checked(value) or ""
    # Fifteen digits, written out unless that takes more than twenty characters.
    number = as_decimal(value + 0.0)
    if len(f"{abs(number):f}") <= 20:
        return f"{number:f}"
    digits, exponent = f"{number.normalize():E}".split("E")
    return f"{digits}E{int(exponent):+03d}"


_SORTED_SIGNS = ' !"#$%&()*,./:;?@[\\]^_`{|}~+<=>'
_COLLATION = {ord(sign): i + 1 for i, sign in enumerate(_SORTED_SIGNS)} | dict.fromkeys(
    (*b"-'", *range(0x300, 0x370))
)
_RANKS = {float: 0, str: 1, bool: 2, CellError: 3, type(None): 4}


@lru_cache(maxsize=65536)
def _collated(text: str) -> tuple[str, int, str]:
    """Signs, digits, then letters. Hyphens, apostrophes and accents only break a tie."""
    lower = text.lower()
    return unicodedata.normalize("NFD", lower).translate(_COLLATION), len(lower), lower


def sort_key(value: Value) -> tuple[int, Any]:
    """Numbers, text without regard to case, FALSE, TRUE, errors, and blanks last."""
    if isinstance(value, str):
        return 1, _collated(value)
    return _RANKS[type(value)], value.code if isinstance(value, CellError) else value or 0


def compare(left: Value, right: Value) -> int:
    """-1, 0 or 1, as the operators see it: to 15 digits, and with a blank as 0, "" or FALSE."""
    if type(left) is float and type(right) is float:
        if left != right and abs(left - right) < 2e-14 * abs(left):
            left, right = fifteen_digits(left), fifteen_digits(right)
        return (left > right) - (left < right)
    a, b = checked(left), checked(right)
    if a is None:
        a = 0.0 if b is None else type(b)()
    if b is None:
        b = type(a)()
    a, b = sort_key(a), sort_key(b)
    return -1 if a < b else int(a > b)
