import math

import numpy as np
import pytest

import udfs
from tests.helpers import quantities
from xltcc.codes import en14358
from xltcc.errors import InputError

HEADER = ["slip", "force"]
# Up to 40 kN, back to 10, up again on a stiffer line, to a peak of 120 kN.
READINGS = [[0, 0], [0.4, 10], [1, 40], [0.7, 10], [1, 40], [2, 80], [6, 120], [9, 100]]
BY_HAND = {
    "F_max": 120, "slip_max": 6, "K_40": 48 / 1.2, "K_60": 72 / 1.8, "K_80": 96 / 3.6,
    "F_est": 100, "k_s": 0.4 * 100 / (4 / 3 * (1 - 0.4)), "k_e": 30 / 0.3,
}  # fmt: skip


def evaluate(readings, *more):
    table = udfs.TCC_PUSH_OUT([HEADER, *readings], *more)
    return quantities(table) | {"remarks": " ".join(r[3] for r in table if r[0] == "remark")}


@pytest.mark.parametrize(
    "readings",
    [
        READINGS,
        READINGS[1:],
        [[-slip, -force] for slip, force in READINGS],
        [[slip + 12, force] for slip, force in READINGS],
    ],
    ids=["as logged", "no origin", "compression negative", "gauge not zeroed"],
)
def test_a_record_with_its_loop(readings):
    found = evaluate(readings)
    assert {name: found[name] for name in BY_HAND} == pytest.approx(BY_HAND)


def test_results_are_for_one_connector():
    found = evaluate(READINGS, 4, 100)
    assert [found["F_max"], found["K_40"], found["k_s"]] == pytest.approx([30, 10, 12.5])


def test_a_secant_inside_the_loop_is_taken_on_first_loading():
    found = evaluate([*READINGS[:5], [3, 50], [4, 45]])
    assert found["K_40"] == pytest.approx(20 / 0.6)
    assert "20 %" in found["remarks"]


def test_the_strength_is_taken_at_15_mm_at_most():
    found = evaluate([[0, 0], [1, 40], [10, 80], [20, 100]])
    assert [found["F_max"], found["slip_max"], found["k_e"]] == [90, 15, ""]


def test_a_record_that_stops_early_says_so():
    assert "no failure" in evaluate(READINGS[:7])["remarks"]


def test_a_long_noisy_record():
    slip = np.linspace(0, 12, 20_000)
    force = 100 * (1 - np.exp(-slip)) + np.random.default_rng(1).normal(0, 0.05, slip.size)
    found = evaluate(np.column_stack([slip, force]).tolist())
    assert found["K_60"] == pytest.approx(60 / -math.log(0.4), rel=0.01)


def test_the_curve_leaves_the_loop_out():
    assert udfs.TCC_PUSH_OUT_CURVE([HEADER, *READINGS])[1:] == [*READINGS[:3], *READINGS[5:]]


@pytest.mark.parametrize(
    ("readings", "message"),
    [
        (READINGS[:2], "at least 3"),
        ([[0, 0], [1, 0], [2, 0]], "every force"),
        ([[0, 0], [0, 50], [0, 100]], "must grow"),
        ([*READINGS, [10, None]], "force is blank"),
        ([*READINGS, [10, "#N/A"]], "error value"),
        ([[slip, force * 1000] for slip, force in READINGS], "in kN"),
    ],
)
def test_a_bad_record_is_refused(readings, message):
    with pytest.raises(InputError, match=message):
        evaluate(readings)


@pytest.mark.parametrize(
    ("n", "k_s"), [(3, 3.15), (5, 2.46), (10, 2.10), (15, 1.99), (20, 1.93), (30, 1.87), (50, 1.81)]
)
def test_k_s_is_that_of_table_1(n, k_s):
    assert en14358.k_s(n) == pytest.approx(k_s, abs=0.005)


def test_characteristic_values_by_hand():
    assert udfs.TCC_CHARACTERISTIC([90, None, 100, "110"], "normal") == pytest.approx(68.5, 1e-3)
    floor = 100 * math.exp(-2.46 * 0.05)
    assert udfs.TCC_CHARACTERISTIC([100] * 5) == pytest.approx(floor, 1e-3)


@pytest.mark.parametrize(
    "args", [([90, 100],), ([90, 100, 0],), ([90, 100, 110, "broke"],), ([1, 50, 100], "normal")]
)
def test_a_bad_series_is_refused(args):
    with pytest.raises(InputError):
        udfs.TCC_CHARACTERISTIC(*args)
