from dataclasses import replace

import pytest

from xltcc.catalogue.concrete import concrete
from xltcc.catalogue.connectors import connector
from xltcc.catalogue.timber import timber
from xltcc.design.connection import Dowel, Joint, Notch, Product, Rod
from xltcc.errors import InputError

JOINT = Joint(timber("GL24h"), concrete("C30/37"), h1=80, b2=180, h2=280, s=700)
DOWEL = Dowel(d=12, l_timber=120, l_concrete=50, f_uk=400)
NOTCH = Notch(b_N=180, h_N=30, l_N=200, l_V=400, theta=20, d=10, d_g=16)
TO_DESIGN = 0.8**0.5 / 1.25


def failed(connection, joint=JOINT):
    return [check.name for check in connection.detailing(joint) if check.verdict == "FAIL"]


def test_dowel_by_hand():
    # f_h = 0.082·0.88·385 = 27.78, β = 90/27.78 = 3.240, M_y = 120·12^2.6 = 76745 Nmm,
    # F = 1.15·√(2·3.240/4.240)·√(2·76745·27.78·12) = 10170 N; K = 2·420^1.5·12/23.
    assert DOWEL.resistance(JOINT, 0.8) == (
        pytest.approx(10170 * TO_DESIGN, 1e-3),
        "two hinges (f)",
    )
    assert DOWEL.slip_moduli(JOINT) == pytest.approx((8982, 5988), rel=1e-4)
    pair = replace(DOWEL, n=2)
    assert pair.resistance(JOINT, 0.8).F_Rd == pytest.approx(2 * 10170 * TO_DESIGN, 1e-3)
    assert pair.slip_moduli(JOINT)[0] == pytest.approx(2 * 8982, rel=1e-4)


def test_short_dowels_fail_in_other_modes():
    assert replace(DOWEL, l_timber=40).resistance(JOINT, 0.8).mode == "hinge in concrete (d)"
    assert replace(DOWEL, l_concrete=20).resistance(JOINT, 0.8).mode == "hinge in timber (e)"


def test_dowel_through_an_interlayer():
    boarded = replace(JOINT, t=20)
    # F²·(1/666.8 + 1/2160) + 20·F = 2·76745 gives F = 5110 N.
    assert DOWEL.resistance(boarded, 0.8).F_Rd == pytest.approx(1.15 * 5110 * TO_DESIGN, 1e-3)
    assert DOWEL.slip_moduli(boarded)[0] == pytest.approx(0.7 * 8982, rel=1e-4)
    with pytest.raises(InputError, match="Give K_ser"):
        DOWEL.slip_moduli(replace(JOINT, t=40))
    assert replace(DOWEL, K_ser=3000).slip_moduli(replace(JOINT, t=40)) == (3000, 2000)


def test_rod():
    rod = Rod(d=12, l_timber=120, l_concrete=50, f_uk=400)
    assert rod.slip_moduli(JOINT) == pytest.approx((13800, 9200))
    assert rod.resistance(JOINT, 0.8).F_Rd == pytest.approx(10170 * TO_DESIGN, 1e-3)
    with pytest.raises(InputError, match="interlayer"):
        rod.slip_moduli(replace(JOINT, t=10))


@pytest.mark.parametrize(
    ("dowel", "joint", "rule"),
    [
        ({"d": 32}, {"b2": 300}, "fastener diameter"),
        ({}, {"s": 59}, "fastener spacing"),
        ({"n": 4}, {}, "width for fasteners"),
        ({"l_timber": 300}, {}, "length in timber"),
        ({"l_concrete": 90}, {}, "length in concrete"),
    ],
)
def test_each_dowel_rule_fails_alone(dowel, joint, rule):
    assert failed(replace(DOWEL, **dowel), replace(JOINT, **joint)) == [rule]


def test_notch_by_hand():
    # ν = 0.528, cot 20° + tan 20° = 3.1114; f_vd = 2.24, f_c0d = 15.36; shear length 8·30.
    assert NOTCH.modes(JOINT, 0.8) == pytest.approx(
        {
            "shear of concrete": 0.528 * 20 / 3.1114 * 180 * 200,
            "crushing of concrete": 108_000,
            "shear of timber": 0.67 * 2.24 * 180 * 240,
            "crushing of timber": 15.36 * 180 * 30,
        },
        rel=1e-4,
    )
    assert NOTCH.resistance(JOINT, 0.8).mode == "shear of timber"
    assert NOTCH.uplift(JOINT, 0.8, 10_000) == pytest.approx(64835 * 0.36397, rel=1e-4)
    assert NOTCH.uplift(JOINT, 0.8, -80_000) == pytest.approx(80_000 * 0.36397, rel=1e-4)


@pytest.mark.parametrize(("l_V", "s", "length"), [(150, 700, 150), (400, 320, 120), (400, 190, 0)])
def test_notch_shears_the_shortest_length_of_timber(l_V, s, length):
    modes = replace(NOTCH, l_V=l_V).modes(replace(JOINT, s=s), 0.8)
    assert modes["shear of timber"] == pytest.approx(0.67 * 2.24 * 180 * length)


@pytest.mark.parametrize(("h_N", "K"), [(20, 180e3), (24, 216e3), (30, 270e3), (50, 270e3)])
def test_notch_stiffness_is_the_same_for_strength(h_N, K):
    assert replace(NOTCH, h_N=h_N).slip_moduli(JOINT) == pytest.approx((K, K))


def test_least_strut_angle():
    free = replace(NOTCH, theta=None)
    assert free.strut_angle(JOINT) == pytest.approx(8.531, abs=1e-3)  # atan(30/200)
    assert free.strut_angle(replace(JOINT, h1=250)) == pytest.approx(11.310, abs=1e-3)  # 140/700


@pytest.mark.parametrize(
    ("notch", "joint", "rule"),
    [
        ({"h_N": 19}, {}, "notch depth"),
        ({"h_N": 25, "heavy": True}, {}, "notch depth"),
        ({}, {"h2": 25}, "notch within depth"),
        ({"b_N": 200}, {}, "notch width"),
        ({"l_N": 140}, {}, "notch length"),
        ({"l_V": 370}, {}, "timber before notch"),
        ({}, {"s": 570}, "timber between notches"),
        ({"theta": 8}, {}, "strut angle"),
        ({"alpha_N": 79}, {}, "notch face, least angle"),
        ({"alpha_N": 111}, {}, "notch face, greatest angle"),
        ({"alpha_N": 116, "theta": 30}, {}, "notch face, greatest angle"),
        ({}, {"concrete": concrete("C16")}, "concrete class for notch"),
        ({}, {"concrete": concrete("LC30 D1.8")}, "notch in lightweight concrete"),
        ({}, {"timber": timber("GL22h")}, "timber class for notch"),
        ({"d": 5}, {}, "notch screw"),
        ({"d_g": 22}, {}, "aggregate size"),
    ],
)
def test_each_notch_rule_fails_alone(notch, joint, rule):
    assert failed(replace(NOTCH, **notch), replace(JOINT, **joint)) == [rule]


def test_rules_that_are_just_met_do_not_govern():
    assert {check.utilisation for check in NOTCH.detailing(JOINT)} == {0}


def test_what_is_not_given_is_not_checked():
    vague = replace(NOTCH, d=None, d_g=None)
    checks = vague.checks(JOINT, 0.8, 1000) + vague.detailing(replace(JOINT, t=20))
    assert [check.name for check in checks if check.verdict == "NOT CHECKED"] == [
        "connector uplift", "notch screw", "aggregate size", "notch through an interlayer",
    ]  # fmt: skip


def test_product_by_hand():
    product = Product(F_Rk=20_000, K_ser=15_000, F_axRk=2000)
    joint = replace(JOINT, alpha_cc=0.85)
    shear, uplift = product.checks(joint, 0.8, -14_000)
    assert (shear.demand, shear.limit) == pytest.approx((14_000, 0.68**0.5 * 16_000))
    assert (uplift.demand, uplift.limit) == pytest.approx((1400, 0.68**0.5 * 1600))
    assert product.slip_moduli(joint) == (15_000, 10_000)


def test_a_test_mean_is_no_resistance():
    with pytest.raises(InputError, match=r"test mean, 18\.5 kN"):
        Product.from_catalogue(connector("SFS VB"))
    insisted = Product.from_catalogue(connector("SFS VB"), F_Rd=18_500)
    assert insisted.resistance(JOINT, 0.6).F_Rd == 18_500
    assert insisted.slip_moduli(JOINT) == (14_400, 12_700)
    assert any("test mean" in check.governs for check in insisted.detailing(JOINT))


def test_an_approval_caps_the_design_value():
    assert Product.from_catalogue(connector("nail 3.4x60")).resistance(JOINT, 0.8).F_Rd == 500


def test_a_given_K_ser_drops_the_listed_K_u():
    product = Product.from_catalogue(connector("SFS VB"), K_ser=9000, F_Rk=12_000)
    assert product.slip_moduli(JOINT) == (9000, 6000)
