"""Means, spreads and ranks, and SUBTOTAL and AGGREGATE, which choose among them."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any

from xltcc.sheets.calc.builtins.totals import (
    is_list,
    numbers,
    of_numbers,
    total,
    without_errors,
)
from xltcc.sheets.calc.formulas import calls
from xltcc.sheets.calc.language.operands import (
    Grid,
    Operand,
    Range,
    Ranges,
    content,
    elementwise,
    filled_values,
    flat,
)
from xltcc.sheets.calc.language.signatures import BUILTINS, builtin
from xltcc.sheets.calc.language.values import (
    DIV0,
    NA,
    VALUE,
    UnverifiedError,
    as_decimal,
    checked,
    fifteen_digits,
    require,
    to_number,
)
from xltcc.sheets.xlsx.addresses import Area
from xltcc.sheets.xlsx.worksheet import CellError


def mean(values: list[float]) -> float:
    return total(values) / len(values)


def deviations(values: list[float]) -> list[float]:
    """From the mean; exactly 0 if the values are all the same."""
    centre = mean(values) if len(set(values)) != 1 else values[0]
    return [x - centre for x in values]


def _squares(values: list[float]) -> float:
    return math.fsum(d * d for d in deviations(values))


def _variance(values: list[float], lost: int = 1) -> float:
    return _squares(values) / (len(values) - lost)


def _standardised(values: list[float], power: int, least: int) -> float:
    """The sum of ((x − mean)/s)^power."""
    require(len(values) >= least, DIV0)
    s = math.sqrt(_variance(values))
    return math.fsum((d / s) ** power for d in deviations(values))


def _skewness(values: list[float]) -> float:
    n = len(values)
    return _standardised(values, 3, 3) * n / ((n - 1) * (n - 2))


def _bias(n: int) -> float:
    """The skewness of a population over that of a sample."""
    return (n - 2) / math.sqrt(n * (n - 1))


def _kurtosis(values: list[float]) -> float:
    n = len(values)
    return (_standardised(values, 4, 4) * n * (n + 1) / (n - 1) - 3 * (n - 1) ** 2) / (
        (n - 2) * (n - 3)
    )


def _some(values: list[float], above: float = -math.inf) -> list[float]:
    require(values and min(values) > above)
    return values


def _mode(values: list[float]) -> float:
    """Of equally frequent values, the first."""
    require(len(set(values)) < len(values), NA)
    return Counter(values).most_common(1)[0][0]


def _percentile(values: list[float], share: float, exclusive: bool = False) -> float:
    n, ordered = len(_some(values)), sorted(values)
    place = fifteen_digits(share * (n + 1)) - 1 if exclusive else share * (n - 1)
    require(0 <= share <= 1 and 0 <= place <= n - 1)
    below = int(place)
    return ordered[below] + (place - below) * (ordered[min(below + 1, n - 1)] - ordered[below])


def _quartile(values: list[float], quarter: float, exclusive: bool = False) -> float:
    require(quarter >= 0)
    return _percentile(values, int(quarter) / 4, exclusive)


def _ranked(values: list[float], k: float, largest: bool = False) -> float:
    if not (k := fifteen_digits(k)).is_integer():
        raise UnverifiedError("gives LARGE or SMALL a rank that is not a whole number")
    require(1 <= k <= len(values))
    return sorted(values, reverse=largest)[int(k) - 1]


def _trimmed_mean(values: list[float], share: float) -> float:
    require(0 <= share < 1)
    cut = int(fifteen_digits(len(_some(values)) * share / 2))
    return mean(sorted(values)[cut : len(values) - cut])


_ALSO_OF_TEXT: dict[str, tuple[str, Callable[[list[float]], float]]] = {
    "AVERAGE": ("AVERAGEA", mean),
    "MAX": ("MAXA", partial(max, default=0.0)),
    "MIN": ("MINA", partial(min, default=0.0)),
    "VAR VAR.S": ("VARA", _variance),
    "VARP VAR.P": ("VARPA", partial(_variance, lost=0)),
    "STDEV STDEV.S": ("STDEVA", lambda values: math.sqrt(_variance(values))),
    "STDEVP STDEV.P": ("STDEVPA", lambda values: math.sqrt(_variance(values, 0))),
}
_WITH_A_PLACE: dict[str, Callable[[list[float], float], float]] = {
    "LARGE": partial(_ranked, largest=True),
    "SMALL": _ranked,
    "PERCENTILE PERCENTILE.INC": _percentile,
    "QUARTILE QUARTILE.INC": _quartile,
    "PERCENTILE.EXC": partial(_percentile, exclusive=True),
    "QUARTILE.EXC": partial(_quartile, exclusive=True),
    "TRIMMEAN": _trimmed_mean,
}


def _with_text(function: Callable[[list[float]], float], *operands: Any) -> float:
    """As AVERAGEA reads a range: text is 0, and TRUE is 1."""
    found: list[float] = []
    for operand in operands:
        values = without_errors(filled_values(operand)) if is_list(operand) else numbers(operand)
        if isinstance(operand, list) and {str, bool} & set(map(type, values)):
            raise UnverifiedError("counts text or logical values in an array")
        found += [0.0 if isinstance(v, str) else float(v) for v in values if v is not None]
    return function(found)


def _at_a_place(function: Callable[[list[float], float], float], of: Operand, k: float) -> float:
    return function(numbers(of), k)


for _names, (_name, _function) in _ALSO_OF_TEXT.items():
    of_numbers(_names, _function)
    builtin(_name, "r*r", counts=True)(partial(_with_text, _function))
for _names, _placed in _WITH_A_PLACE.items():
    builtin(_names, "rn", counts=True)(partial(_at_a_place, _placed))
of_numbers("MEDIAN", lambda values: _percentile(values, 0.5))
of_numbers("MODE MODE.SNGL", _mode, "a")
of_numbers("DEVSQ", lambda values: _squares(_some(values)))
of_numbers("AVEDEV", lambda values: mean(list(map(abs, deviations(_some(values))))))
of_numbers("GEOMEAN", lambda values: math.exp(mean(list(map(math.log, _some(values, 0))))))
of_numbers("HARMEAN", lambda values: 1 / mean([1 / x for x in _some(values, 0)]))
of_numbers("SKEW", _skewness)
of_numbers("SKEW.P", lambda values: _skewness(values) * _bias(len(values)))
of_numbers("KURT", _kurtosis)


def _rank(shared: bool, x: float, among: Range, ascending: bool = False) -> float:
    values = [v for v in filled_values(among) if type(v) is float]
    require(x in values, NA)
    ahead = sum(v < x if ascending else v > x for v in values)
    return ahead + ((values.count(x) + 1) / 2 if shared else 1)


builtin("RANK RANK.EQ", "nR|b")(partial(_rank, False))
builtin("RANK.AVG", "nR|b")(partial(_rank, True))


@builtin("PERCENTRANK PERCENTRANK.INC", "rn|i", counts=True, skips=True)
def percent_rank(among: Operand, x: float, digits: int = 3) -> float:
    """Excel cuts the result off after `digits`; Calc rounds it."""
    values = sorted(numbers(among))
    require(digits >= 1)
    require(values and values[0] <= x <= values[-1], NA)
    if len(values) == 1:
        return 1.0
    place: float = bisect_left(values, x)
    if x not in values:
        below, above = values[int(place) - 1], values[int(place)]
        place -= (above - x) / (above - below)
    scale = 10 ** min(digits, 15)
    return float(int(as_decimal(place / (len(values) - 1)) * scale) / scale)


@builtin("FREQUENCY", "aa", counts=True)
def frequency(data: Operand, limits: Operand) -> Grid:
    values, bins = sorted(numbers(data)), numbers(limits)
    if not bins:
        raise UnverifiedError("gives FREQUENCY no limits")
    counts, below = [0] * len(bins), 0
    for i in sorted(range(len(bins)), key=bins.__getitem__):
        counts[i] = bisect_right(values, bins[i]) - below
        below += counts[i]
    return [[float(count)] for count in (*counts, len(values) - below)]


_SUBTOTALS = (
    "AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR", "VARP",
    "MEDIAN", "MODE", "LARGE", "SMALL", "PERCENTILE", "QUARTILE", "PERCENTILE.EXC", "QUARTILE.EXC",
)  # fmt: skip


def _listed(operand: Any, hidden_too: bool, without: tuple[str, ...]) -> list[Any]:
    """The values of a range, less filtered rows and the cells that call a function in `without`."""
    if isinstance(operand, Ranges) and not operand.across_sheets:
        return flat([_listed(part, hidden_too, without) for part in operand.parts])
    if not isinstance(checked(operand), Range):
        raise UnverifiedError("gives SUBTOTAL or AGGREGATE something else than a range")
    area, book = operand.area, operand.source.book
    sheet = book.sheets[area.sheet]
    hidden_too = hidden_too and area.sheet not in book.filtered_sheets
    found = []
    for i, row in enumerate(operand.filled(), area.top):
        if hidden_too or not sheet.is_hidden(i):
            for j, value in enumerate(row, area.left):
                formula = operand.source.formulas.get(Area.cell(area.sheet, i, j), "")
                if not any(call.name.endswith(without) for call in calls(formula)):
                    found.append(value)
    return found


def _require_no_filtered_row(operand: Operand) -> None:
    """Whether AGGREGATE keeps filtered rows when told to keep hidden ones is not verified."""
    for cells in operand.parts if isinstance(operand, Ranges) else [operand]:
        if isinstance(cells, Range) and cells.area.sheet in cells.source.book.filtered_sheets:
            sheet = cells.source.book.sheets[cells.area.sheet]
            hidden = filter(sheet.is_hidden, sheet.rows)
            if any(cells.area.top <= i <= cells.area.bottom for i in hidden):
                raise UnverifiedError(
                    "asks AGGREGATE to keep hidden rows in a filtered list: clear the filter, or "
                    "use option 1, 3, 5 or 7"
                )


@builtin("SUBTOTAL", "iR*r")
def subtotal(code: int, *ranges: Operand) -> Any:
    require(1 <= code <= 11 or 101 <= code <= 111, VALUE)
    values = flat([_listed(cells, code < 100, ("SUBTOTAL",)) for cells in ranges])
    return BUILTINS[_SUBTOTALS[code % 100 - 1]].function([[*values, None]])


@builtin("AGGREGATE", "iia*r")
def aggregate(code: int, options: int, *operands: Any) -> Any:
    require(1 <= code <= 19 and 0 <= options <= 7, VALUE)
    function, has_place = BUILTINS[_SUBTOTALS[code - 1]].function, code >= 14
    require(len(operands) == 2 or not has_place, VALUE)
    nested = ("SUBTOTAL", "AGGREGATE") if options < 4 else ()
    values: list[Any] = []
    for operand in operands[:1] if has_place else operands:
        if has_place and isinstance(operand, list):
            values += flat(operand)
        else:
            if options % 2 == 0:
                _require_no_filtered_row(operand)
            values += _listed(operand, options % 2 == 0, nested)
    if options % 4 >= 2:
        values = [value for value in values if not isinstance(value, CellError)]
    rows = [[*values, None]]
    if has_place:
        return elementwise(lambda k: function(rows, to_number(k)), content(operands[1]))
    return function(rows)
