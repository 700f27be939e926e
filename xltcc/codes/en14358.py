"""EN 14358:2016, characteristic values from tests, and mean values from characteristic ones."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from xltcc.errors import InputError, require_positive

LEAST_COV = 0.05
K_LARGE_SAMPLE = 1.64


def k_s(n: int) -> float:
    """The factor for the 5 % fractile of `n` results at 75 % confidence (3.2.2, Table 1).

    It is the non-central t quantile that the table rounds. The standard's short formula is 4 %
    lower for five results, the usual size of a push-out series.
    """
    from scipy.special import nctdtrit

    if n < 3:
        raise InputError(f"the series has {n} results; at least 3 are needed")
    fractile = statistics.NormalDist().inv_cdf(0.95)
    return float(nctdtrit(n - 1, fractile * math.sqrt(n), 0.75)) / math.sqrt(n)


@dataclass(frozen=True)
class Series:
    """`s_y` is the standard deviation used: that of the logarithms, if log-normal."""

    n: int
    mean: float
    cov: float
    s_y: float
    k_s: float
    characteristic: float


def characteristic(values: Sequence[float], lognormal: bool = True) -> Series:
    """The 5 % value of a strength (3.2.2), with a scatter of at least 5 %."""
    k = k_s(len(values))
    require_positive(result=min(values))
    mean, deviation = statistics.fmean(values), statistics.stdev(values)
    if lognormal:
        logs = [math.log(value) for value in values]
        s_y = max(statistics.stdev(logs), LEAST_COV)
        value = math.exp(statistics.fmean(logs) - k * s_y)
    else:
        s_y = max(deviation, LEAST_COV * mean)
        value = mean - k * s_y
    if value <= 0:
        raise InputError("the results scatter too widely for a normal distribution; use lognormal")
    return Series(len(values), mean, deviation / mean, s_y, k, value)


def mean_strength(f_k: float, cov: float, k_n: float = K_LARGE_SAMPLE) -> float:
    """f_k·exp(k_n·√ln(1 + cov²)): 3.2.2 reversed, as in Frohnmüller et al., Eqs. 1 and 2.

    Strictly this is the median, which is 1 % below the mean for a cov of 0.15.
    """
    return f_k * math.exp(k_n * math.sqrt(math.log1p(cov**2)))
