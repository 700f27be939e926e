"""The load at which a test specimen is predicted to fail."""

import math

import numpy as np

from xltcc.mechanics.arrays import Array


def load_factor(dead: Array, unit: Array) -> float:
    """The least λ ≥ 0 at which dead + λ·unit reaches 1 at some place; infinity if it never does.

    Both hold demand over strength, place by place: under the dead load, and under a unit of the
    test load.
    """
    if dead.max() >= 1:
        return 0.0
    rising = unit > 1e-9 * np.abs(unit).max()
    return float(((1 - dead[rising]) / unit[rising]).min()) if rising.any() else math.inf
