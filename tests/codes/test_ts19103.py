import numpy as np
import pytest

from xltcc.codes import en1990, en1994, ts19103

G = 0.6
TABLE = {
    (3.5, 0.6): (2.5 - G**1.1, 2.6 - 0.8 * G**2),
    (3.5, 0.8): (2.2 - 0.8 * G**1.2, 2.3 - 0.5 * G**2.6),
    (2.5, 0.6): (1.9 - 0.6 * G**1.1, 2.0 - 0.5 * G**1.9),
    (2.5, 0.8): (1.7 - 0.5 * G**1.1, 1.8 - 0.3 * G**2.5),
}


@pytest.mark.parametrize("row", TABLE)
def test_psi_table(row):
    found = [ts19103.psi_conc(time, G, *row) for time in ts19103.TIMES]
    assert found == pytest.approx([0, *TABLE[row]])


def test_psi_is_not_interpolated_backwards():
    # With γ = 0 the rows are 2.0, 1.8 (φ 2.5) and 2.6, 2.3 (φ 3.5); off-centre points tell.
    assert ts19103.psi_conc("final", 0, 2.6, 0.6) == pytest.approx(2.06)
    assert ts19103.psi_conc("final", 0, 2.5, 0.65) == pytest.approx(1.95)
    assert ts19103.psi_conc("final", 0, 3.25, 0.75) == pytest.approx(0.25 * 1.85 + 0.75 * 2.375)


def test_outside_the_table_the_nearest_row_holds_and_is_reported():
    assert ts19103.psi_conc("final", G, 1.6, 2.0) == pytest.approx(TABLE[2.5, 0.8][1])
    assert len(ts19103.psi_remarks(1.6, 2.0, 0.5)) == 3
    assert ts19103.psi_remarks(2.5, 0.8, 0.5, slab=True) == []
    assert "slabs" in ts19103.psi_remarks(3, 0.6, 2, slab=True)[0]
    # ψ is held, but it multiplies the real φ.
    assert ts19103.E1_effective("final", 30000.0, 0.0, 2.0, 0.6) == pytest.approx(6000)


def test_arrays_pass_through():
    found = ts19103.psi_conc("final", np.array([0.0, 1.0]), np.array([4.0, 2.5]), 0.6)
    assert found == pytest.approx([2.6, 1.5])


def test_timber_and_connector_creep():
    assert ts19103.E2_effective("3-7y", 13000.0, 0.6) == pytest.approx(10000)
    assert ts19103.K_effective("3-7y", 17.8, 0.6) == pytest.approx(10)
    assert ts19103.K_effective("final", 22.0, 0.6) == pytest.approx(10)


def test_climate():
    assert ts19103.moisture_variation("oceanic", 81.5, 400) == pytest.approx(12)
    assert ts19103.moisture_variation("continental", 1000, 62.5) == 9
    assert ts19103.moisture_variation("continental", 1000, 200) == 3.5
    assert ts19103.is_quasi_constant(6, 20)
    assert not ts19103.is_quasi_constant(6.1, 20)
    assert not ts19103.is_quasi_constant(6, -21)
    assert not ts19103.is_quasi_constant(2, 5, installed_dry=False)


def test_wide_spacing_and_scope():
    assert not ts19103.is_wide_spacing(300, 6000)
    assert ts19103.is_wide_spacing(301, 6000)
    assert ts19103.scope_breaches(50, 50, 60, 2) == []
    assert len(ts19103.scope_breaches(45, 51, 70, 3)) == 4


def test_effective_width_and_equivalent_spans():
    assert en1994.rib_width(6000, 600) == 600
    assert en1994.rib_width(4000, 1200, 60) == 1060
    assert en1994.equivalent_spans([0, 6000], 6000) == ((6000,), (6000, 6000))
    in_span, at_support = en1994.equivalent_spans([0, 4000, 10000, 15000], 16000)
    assert in_span == pytest.approx((3400, 4200, 4250))
    assert at_support == pytest.approx((3400, 2500, 2750, 2000))


def test_combinations():
    a, b = en1990.ultimate("6.10a/b", en1990.category("office").psi_0)
    assert pytest.approx((1.35, 1.05, 1.1475, 1.5)) == (a.G, a.Q, b.G, b.Q)
    assert (en1990.category("e").psi_2, en1990.category("E").duration) == (0.8, "long-term")
