"""Detailing rules as checks.

A rule that is just met leaves nothing to improve, so it must not govern the utilisation: its
demand is the shortfall, against a limit of zero.
"""

from xltcc.design.checks import Check

_ROUNDING = 1e-9


def at_least(
    name: str, symbol: str, value: float, least: float, clause: str, unit: str = "mm"
) -> Check:
    text = f"{symbol} = {value:.4g} {unit}; at least {least:.4g}"
    return _shortfall(name, least - value, unit, clause, text)


def at_most(
    name: str, symbol: str, value: float, most: float, clause: str, unit: str = "mm"
) -> Check:
    text = f"{symbol} = {value:.4g} {unit}; at most {most:.4g}"
    return _shortfall(name, value - most, unit, clause, text)


def _shortfall(name: str, missing: float, unit: str, clause: str, text: str) -> Check:
    return Check(name, "", missing if missing > _ROUNDING else 0.0, 0.0, unit, clause, text)
