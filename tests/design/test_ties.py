"""Rounding must not choose between equal results."""

import numpy as np
import pytest

from tests.design.floors import checks
from xltcc.design import ties


def test_the_first_of_equals_is_taken():
    assert ties.highest([0.5, 0.3, 0.5 + 1e-13], float) == 0.5
    assert ties.highest([0.5, 0.3, 0.5 + 1e-7], float) == 0.5 + 1e-7
    assert ties.highest([-2.0, -2.0 + 1e-13, -3.0], float) == -2.0
    assert ties.highest([(0, 1), (0, 3), (-1, 9)], lambda p: p[0], lambda p: p[1]) == (0, 3)
    assert ties.peak_index(np.array([[1.0, 2.0], [2.0 + 1e-13, 0.0]])) == 1
    assert ties.peak_index(np.array([1.0, np.inf])) == 1


@pytest.mark.parametrize("L", range(4000, 7000, 370))
def test_a_symmetric_span_names_its_left_end(L):
    found = checks(L=L)
    for name in ("timber shear", "timber bearing", "connector"):
        assert "x = 0 mm" in found[name, "t0"]["governs"]


@pytest.mark.parametrize("L", range(4000, 7000, 370))
def test_a_reaction_has_the_same_digits_at_every_time(L):
    bearing = [row for (name, _), row in checks(L=L).items() if name == "timber bearing"]
    assert len(bearing) == 3
    assert len({row["utilisation"] for row in bearing}) == 1
