"""Approved products, built in and a user's own. Values by hand from the approvals' formulas."""

import pytest

import udfs
from tests.design.floors import FLOOR, checks, failing
from tests.helpers import block, quantities, records
from xltcc.catalogue.concrete import concrete
from xltcc.catalogue.timber import timber
from xltcc.cells.inputs.joint import MEMBERS
from xltcc.design.connection import Members, Screw
from xltcc.design.connection.listing import built_in
from xltcc.errors import InputError

JOINT = MEMBERS | {"s": 150, "F_Ed": 5}
SFS = {"connector": "SFS VB", "l_timber": 100}
CTC = {"connector": "Rothoblaas CTC", "l_timber": 110, "d_fastener": 7, "timber": "C24"}
MAXI = {"connector": "tecnaria maxi"}
BARE = {"K_ser": None, "F_Rk": None}
OWN = [["name", "t_max", "F_Rk", "K_ser"], ["Stud", 0, 18, 16], ["Stud", 25, 12, 7]]


def values(given, products=None, **changes):
    return quantities(udfs.TCC_CONNECTION(block(JOINT | given, **changes), products))


def words(given, products=None, **changes):
    table = udfs.TCC_CONNECTION_CHECK(block(JOINT | given, **changes), products)
    return " ".join(row["governs"] for row in records(table))


@pytest.mark.parametrize(
    ("given", "F_Rk", "K_ser", "K_u"),
    [
        (SFS, 13.73, 24, 16),
        (SFS | {"l_timber": 160, "n_fasteners": 2}, 2 * 1.414 * 13, 76.8, 51.2),
        (CTC, 0.88388 * 11.3 * 7 * 0.110, 5.28, 3.52),
        (CTC | {"t": 20}, 0.70711 * 11.3 * 7 * 0.110, 5.28, 3.52),
        (CTC | {"d_fastener": 9, "l_timber": 190}, 0.88388 * 15, 11.4, 7.6),
        (MAXI, 19.3, 18.6, 10.4),
        (MAXI | {"t": 20}, 15, 7.68, 4.35),
        (MAXI | {"t": 21}, 11.3, 3.06, 2.66),
        ({"connector": "Tecnaria BASE", "t": 40, "timber": "D30"}, 5.86, 1.43, 1.2),
    ],
)
def test_values_follow_length_density_and_boards(given, F_Rk, K_ser, K_u):
    found = values(given)
    assert [found[name] for name in ("F_Rk", "K_ser", "K_u", "F_Rd")] == pytest.approx(
        [F_Rk, K_ser, K_u, F_Rk * 0.8**0.5 / 1.25], rel=5e-4
    )


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (SFS | {"timber": "D30"}, "hardwood"),
        (SFS | {"timber": "C14"}, "at least 310"),
        (SFS | {"concrete": "C16/20"}, "at least 20"),
        (SFS | {"concrete": "LC30/33 D1.8"}, "lightweight"),
        (SFS | {"h2": 110}, "at most 0.7 of h2"),
        (SFS | {"h1": 45}, "h1 is 45"),
        (SFS | {"l_timber": 200}, "45 to 165"),
        (SFS | {"angle": 60}, "at 45°"),
        (SFS | {"d_fastener": 8}, "listed with 7.5"),
        (CTC | {"crossed": "yes"}, "a single screw"),
        (CTC | {"d_fastener": None}, "7, 8, 9"),
        (CTC | {"l_timber": None}, "l_timber is blank"),
        (MAXI | {"t": 41}, "at most 40"),
    ],
)
def test_outside_its_scope_a_product_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        values(given)


def test_a_product_says_where_its_values_come_from():
    for part in ("ETA-13/0699 of 1 June 2022", "second-hand", "current approval governs"):
        assert part in words(SFS)
    assert "F_Rk as given is not" in words(MAXI, F_Rk=10)
    assert "not used by this connector: l_timber" in words(MAXI, l_timber=100)


def test_the_tested_pair_keeps_its_values_and_names_its_interlayer():
    assert values(SFS, F_Rk=12)["K_ser"] == pytest.approx(14.4)
    assert "interlayer in the tests: with and without" in words(SFS, F_Rk=12)
    assert udfs.TCC_CONNECTOR("ribbed bar 10 interlayer", "interlayer") == "20 mm"


def test_a_product_has_no_values_without_its_members():
    with pytest.raises(InputError, match="use TCC_CONNECTION"):
        udfs.TCC_CONNECTOR("tecnaria maxi")


def test_the_reversed_resistance_of_ctc_is_within_the_model():
    for row in built_in()["Rothoblaas CTC"]:
        joint = Members(timber("C16"), concrete("C20"), 50, 200, 200, row.s_min, row.t_max)
        model = Screw(row.d, row.l_min, 50, 800, 45).reversed_resistance(joint, 0.8)
        assert joint.design_value(row.F_Rk_back, 0.8) <= model


@pytest.mark.parametrize(
    ("given", "k_def"),
    [(SFS, 0.6), (SFS | {"service_class": 2}, 4), (SFS | {"k_def_joint": 2}, 2), (MAXI, 1.2)],
)
def test_the_joint_creeps_by_the_products_factor(given, k_def):
    K = [row["K"] for row in records(udfs.TCC_FLOOR_STIFFNESS(block(FLOOR | BARE | given)))]
    assert K[2] == pytest.approx(K[0] / (1 + k_def))


def test_floors_with_products():
    assert not failing(**BARE | SFS, t=20)
    assert not failing(**BARE | CTC | {"d_fastener": 8, "s": 100}, n_fasteners=2, t=20)
    assert failing(**BARE | SFS, s=70) == {"fastener spacing"}
    assert checks(**BARE | SFS, fire=30)["fire: connector cover", "t0"]["limit"] == 66.25
    assert checks(**BARE | MAXI, fire=30)["fire: connector", "t0"]["verdict"] == "NOT CHECKED"


def test_a_users_product():
    stud = {"connector": "stud", "t": 10}
    assert values(stud, OWN)["K_ser"] == pytest.approx(7)
    assert "your table" in words(stud, OWN)
    assert "not used by this connector: products" in words(MAXI, OWN)
    with pytest.raises(InputError, match="at most 25"):
        values(stud, OWN, t=30)
    own = udfs.TCC_UTILISATION(block(FLOOR | BARE | stud), None, None, OWN)
    assert own == pytest.approx(udfs.TCC_UTILISATION(block(FLOOR, t=10, K_ser=7, F_Rk=12)))


def test_the_catalogue_can_be_pasted_and_corrected():
    table = udfs.TCC_CATALOGUE("products")
    for given in (SFS, CTC, MAXI):
        assert values(given, table) == pytest.approx(values(given))
    table[1][table[0].index("K_per_mm [N/mm²]")] = 200
    assert values(SFS, table)["K_ser"] == pytest.approx(20)
    assert "replaces the built-in" in words(SFS, table)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ([OWN[0], OWN[1], OWN[1]], "is repeated"),
        ([OWN[0], ["notch", 0, 18, 16]], "a kind of connector"),
        ([OWN[0], ["Stud", 0, None, 16]], "F_Rk is blank"),
        ([OWN[0], ["Stud", 0, 18, 16000]], "kN/mm"),
        ([["name", "F_per_mm", "K_ser"], ["Stud", 90, 16]], "l_min and l_max"),
        ([["name", "F_Rk", "K_ser", "angle"], ["Stud", 9, 16, 45]], "one_way is blank"),
    ],
)
def test_a_bad_table(table, message):
    with pytest.raises(InputError, match=message):
        values({"connector": "Stud"}, table)


@pytest.mark.parametrize(("name", "rho_k"), [("D30", 530), ("D70", 590)])
def test_withdrawal_gains_from_density_only_as_far_as_a_screws_does(name, rho_k):
    own = [["name", "F_per_mm", "K_ser", "l_min", "l_max", "hardwood"]]
    own.append(["Oak screw", 70, 5, 60, 150, "yes"])
    found = values({"connector": "Oak screw", "l_timber": 100}, own, timber=name)
    assert found["F_Rk"] == pytest.approx(7 * (rho_k / 350) ** 0.8)
