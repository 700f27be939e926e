import pytest

from xltcc import InputError
from xltcc.cells.registry import functions

FIT, EXPLAIN, NUMBER = (functions()[f"TCC_{name}"] for name in ("FIT", "EXPLAIN", "NUMBER"))
TABLE = [["x [mm]", "N [kN]"], *([float(i), 10.0 * i] for i in range(5))]


def test_fit_pads_and_picks():
    assert FIT(TABLE[:2], 2, 3) == [["x [mm]", "N [kN]", ""], [0, 0, ""], ["", "", ""]]
    assert FIT(TABLE, 5, "n, x")[::5] == [["N [kN]", "x [mm]"], [40, 4]]
    assert FIT("", 1, "N,x") == [["", ""], ["", ""]]


def test_fit_drops_rows_only_when_asked():
    assert FIT(TABLE, 3, "x", "thin") == [["x [mm]"], [0], [2], [4]]
    assert FIT(TABLE, 3, "x", "note") == [["x [mm]"], [0], [1], ["+ 3 rows"]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((TABLE, 4), "5 rows, and there is room for 4"),
        ((TABLE, 5, 1), "2 columns, and there is room for 1"),
        ((TABLE, 5, "M"), "column 'M' is not known"),
        (("#VALUE!", 5), "an error value"),
        ((TABLE, 200_000, 1000), "more than 1,000,000 cells"),
    ],
)
def test_fit_refuses(arguments, message):
    with pytest.raises(InputError, match=message):
        FIT(*arguments)


def test_explain():
    assert EXPLAIN("TCC_GAMMA", 30000, 910, 60, 16.6, 111, 5000) == ""
    assert EXPLAIN("tcc_gamma", 30000, 0, 60, 16.6, 111, 5000).startswith("b1 is 0")
    assert EXPLAIN("TCC_GAMMA", 30000, None, 60, 16.6, 111, 5000).startswith("b1 is blank")


def test_number():
    assert NUMBER(5, "mm", "m") == NUMBER("5 m", "mm", "cm") == NUMBER([[5000]], "mm") == 5000
    assert NUMBER(0, "mm") == 0
    for bad in (None, True, "#N/A", "five", [[1, 2]]):
        with pytest.raises(InputError):
            NUMBER(bad, "mm")
