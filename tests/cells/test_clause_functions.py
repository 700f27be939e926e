import pytest

from tests.helpers import block, column, quantities, records
from xltcc.cells.registry import functions
from xltcc.errors import InputError


def call(name, *args):
    return functions()[name](*args)


@pytest.mark.parametrize(
    ("name", "args", "message"),
    [
        ("TCC_CREEP", (30, 150, 0.4, 28, 18250), "RH is 0.4"),
        ("TCC_CREEP", (30, 0.15, 50, 28, 18250), "h_0"),
        ("TCC_CREEP", (30, 150, 50, 28, 18250, "X"), "cement"),
        ("TCC_SHRINKAGE", (30, 150, 50, 7, None), "t is blank"),
        ("TCC_SHRINKAGE", (30, 150, 50, 7, 18250, "N", 1.8), "rho"),
        ("TCC_MOISTURE_STRAIN", (0.09,), "per cent"),
        ("TCC_QUASI_CONSTANT", (0.09, 10, "yes"), "per cent"),
        ("TCC_MOISTURE_RANGE", ("oceanic", 30, 200), "38 mm"),
        ("TCC_EFFECTIVE_WIDTH", (6, 600), "L_e"),
        ("TCC_EFFECTIVE_WIDTH", (6000, 600, 700), "b_0"),
        ("TCC_EQUIVALENT_SPANS", (6000, [[0], [7000]]), "supports"),
        ("TCC_TIMBER", ("C24", "f_mx"), "Did you mean 'f_mk'"),
        ("TCC_CONNECTOR", ("SFS VB", "F_Rk"), "not reported"),
    ],
)
def test_refusals(name, args, message):
    with pytest.raises(InputError, match=message):
        call(name, *args)


def test_units_and_spelling():
    assert call("TCC_CREEP", "40 MPa", "18 cm", "40 %", 28, "50 years") == pytest.approx(
        2.043, 1e-3
    )
    assert call("TCC_KMOD", "2", "Short") == 0.9
    assert call("TCC_TIMBER", "c 24", "E0,mean") == 11000
    assert call("TCC_CONCRETE", "C30", "Density") == 2500
    assert call("TCC_CATEGORY", "car park", "psi2") == 0.6
    assert quantities(call("TCC_CATEGORY", "A"))["q_k"] == pytest.approx(2)


def test_edge_rib():
    assert call("TCC_EFFECTIVE_WIDTH", 4000, 1200, 60, 150) == 60 + 500 + 120


def test_psi_says_when_it_leaves_the_table():
    assert "φ = 2.04 is outside" in records(call("TCC_PSI", 0.5, 2.04, 0.6))[2]["remark"]
    assert column(call("TCC_PSI", 0.5, 3, 0.6), "remark") == ["", "", ""]
    moduli = call("TCC_EFFECTIVE_MODULI", 33000, 11500, 22, 0.5, 3.5, 0.6)
    assert column(moduli, "K") == pytest.approx([22, 22 / 1.78, 10])


def test_combinations():
    table = call("TCC_COMBINATIONS", 4, 2, "C3", "6.10a/b")
    assert column(table, "value") == pytest.approx([7.5, 7.59, 6, 5.4, 5.2])
    assert call("TCC_COMBINATIONS", 4, 2, "A", 6.1)[1][0] == "6.10"


@pytest.mark.parametrize(
    "table", ["timber", "concrete", "reinforcement", "connectors", "categories"]
)
def test_every_entry_has_a_source(table):
    assert all(column(call("TCC_CATALOGUE", table), "source"))


def test_fictitious_load():
    rib = {"b1": 750, "h1": 70, "E1": 30000, "b2": 180, "h2": 280, "E2": 11500, "K": 15, "s": 150}
    # As the function's example, with the lever arm grown from 175 to 195 mm.
    found = call("TCC_FICTITIOUS_LOAD", block(rib, L=6000, t=20), "-0,4 ‰")
    assert found == pytest.approx(-1.529 * 195 / 175, rel=1e-3)
    with pytest.raises(InputError, match="single span"):
        call("TCC_FICTITIOUS_LOAD", block(rib, L=6000, support=[0, 3000, 6000]), 4e-4)
