"""Published cases, as cell values, that several functions' examples share."""

from typing import Any


def block(**values: object) -> list[list[Any]]:
    return [[name, value] for name, value in values.items()]


_HUBER_DEIX = {
    "b1": 910, "h1": 60, "E1": 30000, "b2": 160, "h2": 220, "E2": 10000, "t": 24,
    "s": 5000 / 45, "L": 5000, "x_1": 0,
}  # fmt: skip
HUBER_DEIX = block(**_HUBER_DEIX, K=11.1)
HUBER_DEIX_SERVICE = block(**_HUBER_DEIX, K=16.6)
HUBER_DEIX_X = 5000 * 36.5 / 45
HUBER_DEIX_LOAD = [["type", "value", "x"], ["point", 40, HUBER_DEIX_X]]
