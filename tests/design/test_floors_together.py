"""A floor in a study gets the result that it gets alone."""

from itertools import product

import pytest

import udfs
from tests.design.continuous import SCREW
from tests.design.floors import CLT, DOWEL, FLOOR, LOADS, NOTCH
from tests.helpers import block
from xltcc.cells import analyses
from xltcc.cells.inputs.beam import read_connectors
from xltcc.cells.inputs.floor import FLOOR as FLOOR_BLOCK
from xltcc.cells.inputs.floor import floor_from, read_extra_loads
from xltcc.design.floor import together
from xltcc.design.floor.analysis import Analysis

pytestmark = pytest.mark.slow

SECTIONS = [
    {},
    {"h1": 120, "concrete": "C45/55", "q": 7.5},
    {"h2": 400, "timber": "C24", "g_2": 3},
    {"b2": 200, "t": 25},
    {"h2": 120, "h1": 140, "q": 0.5},
    {"b2": FLOOR["rib_spacing"], "h2": 160},
    {"rib_spacing": 900, "h1": 70},
    {"s": 300},
    {"L": 4800},
]
WALL = [LOADS, ["point", 8, 1500, None, "variable"], ["udl", 2, 0, 2000, "permanent"]]
OWN_K = [["x", "x_end", "s", "K"], [0, 2000, 100, 30], [2000, 4800, 200, None]]


@pytest.mark.parametrize(
    ("changes", "loads", "zones"),
    [
        *((kind, None, None) for kind in ({}, CLT, DOWEL, NOTCH, SCREW)),
        *(({"method": method}, None, None) for method in ("gamma", "discrete", "rigid", "none")),
        ({"propped": "no", "delta_mc": 10, "w_add_limit": 350}, None, None),
        ({"sag": 30, "g_0": 0.4}, None, None),
        ({"route": "effective modulus", "f_ct": 1}, None, None),
        ({"Q_point": 20, "f_md": 15, "f_c0d": 12, "F_Rd": 9, "precamber": 8}, None, None),
        ({"fire": 30, "method": "discrete", "s": 350}, None, None),
        ({}, WALL, None),
        (
            {},
            [LOADS, ["wall", 4, 1200, None, "permanent"], ["wall", 2, 3000, None, "variable"]],
            None,
        ),
        (DOWEL, None, OWN_K),
    ],
)
def test_each_floor_gets_its_own_rows(changes, loads, zones, monkeypatch):
    monkeypatch.setattr(together, "VALUES", 10**8)
    tables = loads and read_extra_loads(loads), zones and read_connectors(zones)
    sections = [s for s in SECTIONS if "layup" not in changes or not {"b2", "h2"} & s.keys()]
    blocks = [block(FLOOR | {"g": None} | changes | section) for section in sections]
    floors = [Analysis(floor_from(FLOOR_BLOCK.read(rows), *tables)) for rows in blocks]
    assert_as_alone(floors)


@pytest.mark.parametrize("changes", [{}, {"propped": "no", "annex": "IT"}, {"method": "discrete"}])
def test_floors_with_other_connectors_get_their_own_rows(changes):
    kinds = (
        {}, {"K_ser": 3, "F_Rk": 5}, {"K_ser": 200, "K_u": 90}, SCREW, SCREW | {"l_timber": 200},
        DOWEL, DOWEL | {"d_fastener": 12}, NOTCH, NOTCH | {"h_N": 30}, NOTCH | {"b_N": 100},
        {"K_ser": None, "F_Rk": None, "connector": "Tecnaria MAXI"},
    )  # fmt: skip
    blocks = [block(FLOOR | {"g": None} | kind | changes | {"s": 500}) for kind in kinds]
    assert_as_alone([Analysis(floor_from(FLOOR_BLOCK.read(rows))) for rows in blocks])


def assert_as_alone(floors):
    assert len(list(together._groups(floors))) < len(floors)
    together.solve_together(floors)
    for floor in floors:
        assert "_models" in vars(floor)
        for ours, alone in zip(floor.checks(), Analysis(floor.floor).checks(), strict=True):
            assert (ours.label, ours.verdict) == (alone.label, alone.verdict)
            for value, expected in ((ours.demand, alone.demand), (ours.limit, alone.limit)):
                assert value == (expected and pytest.approx(expected, rel=1e-9))
            assert ours.governs == alone.governs


def test_a_study_gives_what_single_checks_give():
    """Among them are floors that cannot be built: b2 of 5 m, and a slab shallower than d_s."""
    names = ("h1", "b2", "L")
    cases = list(product((40, 70, 110), (100, 180, 5000), (4000, 6000)))
    base = FLOOR | {"g": None, "d_s": 50}
    _, *rows = udfs.TCC_STUDY("TCC_CHECK", [list(names), *map(list, cases)], block(base))
    for (h1, b2, L), row in zip(cases, rows, strict=True):
        if h1 == 40 or b2 == 5000:
            assert row[4] == 99
            assert row[5].startswith("INPUT ERROR")
            continue
        analyses.forget()
        alone = udfs.TCC_UTILISATION(block(base | {"L": L, "h1": h1, "b2": b2}))
        assert row[4] == pytest.approx(alone, rel=1e-9)
