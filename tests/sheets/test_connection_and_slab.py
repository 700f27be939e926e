import pytest

from tests.helpers import records
from tests.sheets.books import built
from xltcc.sheets.calc.engine import calculate


def test_notch_sheet_follows_its_inputs():
    # Shear of timber: 0.67·(0.8·3.5/1.25)·180·240 = 64.83 kN.
    sheet = calculate(built("connection"), {"F_Ed": 70, "F_axRk": 100})
    assert (sheet.verdict, sheet.governing) == ("FAIL", "connector")
    assert sheet.utilisation == pytest.approx(70 / 64.83, rel=1e-3)


def test_a_missed_detailing_limit_fails_the_sheet():
    sheet = calculate(built("connection"), {"l_V": 300})
    assert (sheet.verdict, sheet.governing) == ("FAIL", "timber before notch")


def test_a_change_of_connector_asks_for_its_rows():
    sheet = calculate(built("connection"), {"connector": "dowel"})
    assert sheet.verdict == "INPUT ERROR"
    assert "l_timber is blank" in sheet.problems[0].message


def test_slab_sheet_gives_the_published_moments():
    sheet = calculate(built("slab"), {"k_Q": 0.219})
    bending = records(sheet.table("checks"))[0]
    assert (bending["demand"], bending["limit"]) == pytest.approx((2.84, 5.21), rel=0.01)
    assert sheet.verdict == "PASS"
    assert calculate(built("slab"), {"Q_point": 20}).verdict == "FAIL"
