import math

import pytest
from structuralcodes.codes import ec2_2004 as ec2

from xltcc.codes import en1992
from xltcc.errors import InputError


def test_creep_takes_f_ck_and_not_f_cm():
    assert en1992.creep(40, 180, 40, 28, 18250) == pytest.approx(2.0430, abs=1e-4)
    assert en1992.creep(48, 180, 40, 28, 18250) < 1.8


@pytest.mark.parametrize("clause", [en1992.creep, en1992.shrinkage])
def test_refuses_a_fraction_for_RH_and_time_running_backwards(clause):
    with pytest.raises(InputError, match="per cent"):
        clause(30, 150, 0.4, 28, 18250)
    with pytest.raises(InputError, match="at least"):
        clause(30, 150, 50, 28, 20)


@pytest.mark.parametrize(("f_ck", "eta_2", "eta_3"), [(16, 1.3, 1.5), (20, 1.0, 1.2)])
def test_lightweight_creep_and_shrinkage(f_ck, eta_2, eta_3):
    args = (f_ck, 150, 50, 28, 18250)
    ratio = en1992.creep(*args, rho=1650) / en1992.creep(*args)
    assert ratio == pytest.approx(0.75**2 * eta_2)
    autogenous = 2.5e-6 * (f_ck - 10)
    drying = en1992.shrinkage(*args) - autogenous
    assert en1992.shrinkage(*args, rho=1650) == pytest.approx(eta_3 * drying + autogenous)


def test_design_strengths():
    assert en1992.f_cd(30, 0.85) == pytest.approx(17)
    assert en1992.f_ctd(2.1) == pytest.approx(1.4)
    assert en1992.f_yd(500) == pytest.approx(434.78, abs=0.01)
    assert en1992.h_0(600 * 90, 600) == 180


@pytest.mark.parametrize(
    ("a_sf", "tension", "stress", "mode"),
    [
        (0.0, False, 0.4 * 1.5, "concrete without bars"),
        (0.2, False, 0.2 * 400 * 2 / 80, "transverse bars"),
        (0.2, True, 0.2 * 400 * 1.25 / 80, "transverse bars"),
        (2.0, False, 0.528 * 20 / 2, "concrete struts"),
    ],
)
def test_flange_shear_by_hand(a_sf, tension, stress, mode):
    found = en1992.flange_shear_resistance(80, a_sf, 400, 30, 20, 1.5, tension=tension)
    assert found == (pytest.approx(stress), mode)


def test_flange_shear_takes_the_best_strut_angle():
    # Bars of 3 N/mm² and struts of 10.56 meet at v = √(3·7.56).
    assert en1992.flange_shear_resistance(80, 0.6, 400, 30, 20, 1.5)[0] == pytest.approx(
        4.7624, 1e-4
    )


@pytest.mark.parametrize(("d", "rho_l"), [(45, 0.006), (45, 0.0005), (250, 0.03)])
def test_shear_against_structuralcodes(d, rho_l):
    theirs = ec2.VRdc(35, d, rho_l * 1000 * d, 1000, 0, 1000 * d, 35 / 1.5)
    assert en1992.v_Rdc(d, rho_l, 35) * 1000 * d == pytest.approx(theirs)


def test_lightweight_shear_by_hand():
    assert en1992.v_Rdc(50, 0.009, 30, rho=1650) == pytest.approx(0.85 * 0.1 * 2 * 3)
    assert en1992.nu(25, 1650) == pytest.approx(0.5 * 0.85 * 0.9)


@pytest.mark.parametrize("sigma_s", [150, 450])
def test_cracks_against_structuralcodes(sigma_s):
    rho = en1992.rho_p_eff(0.5, 120, 90, 15)
    assert rho == pytest.approx(0.5 / ec2.hc_eff(120, 90, 15))
    assert en1992.s_r_max(26, 8, 100, rho, 120, 15) == pytest.approx(
        ec2.sr_max_close(26, 8, rho, 0.8, 0.5)
    )
    assert en1992.crack_strain(sigma_s, 2.9, rho, 33000) == pytest.approx(
        ec2.eps_sm_eps_cm(sigma_s, 200 / 33, rho, 0.4, 2.9, 200_000)
    )


def test_wide_bars_never_give_closer_cracks():
    assert en1992.s_r_max(20, 8, 300, 0.05, 300, 40) == pytest.approx(1.3 * 260)
    assert en1992.s_r_max(20, 8, 300, 0.01, 80, 5) == pytest.approx(68 + 136)


def test_minimum_reinforcement_and_stress_block():
    assert en1992.minimum_reinforcement(2.9, 500, 100) == pytest.approx(0.1508)
    assert en1992.minimum_reinforcement(2.2, 500, 100) == pytest.approx(0.13)
    assert en1992.stress_block(35) == (0.8, 1.0, 0.0035)
    assert en1992.stress_block(70) == pytest.approx((0.75, 0.9, 0.002656))
    assert math.isclose(en1992.v_Rd_max(25, 10), 0.4 * 0.54 * 10)
