"""Hand calculations, and values from the makers' section tables."""

import math

import pytest

from xltcc.codes import en1993
from xltcc.mechanics.i_section import ISection

IPE_400 = ISection(400, 180, 8.6, 13.5, 180, 13.5, 21, fillets=True)
HEA_300 = ISection(290, 300, 8.5, 14, 300, 14, 27)
GIRDER = ISection(1040, 300, 8, 20, 300, 20)


@pytest.mark.parametrize(
    ("shape", "f_y", "expected"),
    [(IPE_400, 355, 1), (HEA_300, 235, 1), (HEA_300, 275, 2), (HEA_300, 355, 3), (GIRDER, 235, 4)],
)
def test_class_in_bending(shape, f_y, expected):
    # HEA 300: c/t = 118.75/14 = 8.48. The girder's web: 125 against 124.
    assert en1993.section_class(shape, f_y, shape.h / 2, shape.h / 2) == expected


def test_a_web_in_compression_has_lower_limits():
    # c/t = 331/8.6 = 38.5, against 33ε, 38ε and 42ε.
    assert [en1993.web_class(IPE_400, f_y, 1e9, 1e9) for f_y in (235, 355)] == [3, 4]


def test_a_section_in_tension_is_class_1():
    assert en1993.section_class(GIRDER, 460, -10, -10) == 1


def test_shear_resistance():
    assert en1993.A_v(IPE_400) == pytest.approx(4269, rel=1e-3)
    assert en1993.V_pl_Rd(IPE_400, 355) == pytest.approx(875e3, rel=1e-3)
    assert en1993.V_b_Rd(IPE_400, 355, 1) == math.inf
    # λ_w = 125/86.4 = 1.447, χ_w = 0.574.
    assert en1993.V_b_Rd(GIRDER, 235, 1) == pytest.approx(0.574 * 135.7 * 8000, rel=1e-3)


def test_shear_takes_the_web_only_above_half_its_resistance():
    assert [en1993.rho(V, 100) for V in (10, 50, 75, 100, 150)] == [0, 0, 0.25, 1, 1]


def test_buckling_curves_at_a_slenderness_of_one():
    wide_welded = ISection(300, 300, 8, 20, 300, 20)
    found = [en1993.chi_LT(shape, 1, 1) for shape in (HEA_300, IPE_400, wide_welded, GIRDER)]
    assert found == pytest.approx([0.6656, 0.5970, 0.5399, 0.4671], abs=1e-4)


def test_critical_moment():
    # I_z = 1.3122e7, I_t = 3.743e5, I_w = 4.900e11, so π²EI_z/L² = 1087.9 kN over 5 m.
    root = math.sqrt(37_346 + 27_871)
    assert IPE_400.M_cr(210e3, 81e3, 5000, (1, 0, 1)) == pytest.approx(1087.9e3 * root, rel=1e-3)
    top = math.sqrt(root**2 + 90**2) - 90
    assert IPE_400.M_cr(210e3, 81e3, 5000, (1, 0.45, 1)) == pytest.approx(1087.9e3 * top, rel=1e-3)


def test_a_small_top_flange_buckles_sooner():
    small_top, small_bottom = ISection(500, 120, 8, 12, 250, 12), ISection(500, 250, 8, 12, 120, 12)
    moments = [shape.M_cr(210e3, 81e3, 5000, (1, 0, 1)) for shape in (small_top, small_bottom)]
    assert moments[0] < moments[1] / 3
