"""Evaluating a push-out test, a series and a bending test, filled with Manaridis' screwed floor."""

import math
from dataclasses import replace

from xltcc.cells.functions import bending_test, push_out
from xltcc.sheets.kit import (
    QUANTITIES,
    Case,
    Inputs,
    InputTable,
    Part,
    Sheet,
    Table,
    Template,
    Value,
    Values,
    number,
    number_or_blank,
    pick,
)
from xltcc.sheets.pictures import Chart, Charts, Series

_READINGS = 500
_P, _W = bending_test.P.optional(), bending_test.W.optional()


def _if_given(filled: str, call: str) -> str:
    """A part that is left wholly blank gives blank results."""
    return f'IF({filled},{call},"")'


def _result(name: str) -> str:
    return f"IF(COUNT(push_value)>0,{pick('push', name)},0)"


def _secant(share: int) -> Series:
    force = f"{share / 100}*{_result('F_max')}"
    slip = f"IF(COUNT(push_value)>0,{force}/{pick('push', f'K_{share}')},0)"
    return Series(f"K_{share}", ["0", slip], ["0", force], "dashed")


_RECORD = "COUNTA(record)>2"
_SPECIMEN = f"COUNTA({','.join(f'in_{field.name}' for field in bending_test.SPECIMEN_FIELDS)})>0"
_N, _LIMIT = number(push_out.CONNECTORS), number(push_out.LIMIT)
_F_EST = number_or_blank(push_out.F_EST)
_MEASURED = f"{number_or_blank(_P)},{number_or_blank(_W)}"

_BENDING: list[Part] = [
    Inputs("Specimen", "specimen", bending_test.SPECIMEN_FIELDS),
    Inputs("Measured", "", [_P, _W]),
    Table(
        "Predicted jack load", "failure", _if_given(_SPECIMEN, "TCC_TEST_LOADS(specimen)"), 5,
        ("mode", "P_gamma", "P_exact", "governs"),
        note="Uncracked layers and mean strengths: not for design. Cracking is no failure.",
    ),
    Table(
        "Stiffness of the whole specimen", "stiffness",
        _if_given(_SPECIMEN, f"TCC_TEST_STIFFNESS(specimen,{_MEASURED})"), 9, QUANTITIES,
    ),
]  # fmt: skip

_PUSH_OUT: list[Part] = [
    Inputs(
        "Push-out test; its readings go on the sheet Record", "",
        [push_out.CONNECTORS, push_out.F_EST, push_out.LIMIT],
        notes={"F_est": "default: from the loop"},
    ),
    Table(
        "Results", "push", _if_given(_RECORD, f"TCC_PUSH_OUT(record,{_N},{_F_EST},{_LIMIT})"), 12,
        QUANTITIES,
    ),
    Table("", "logged", "record", _READINGS, ("slip", "force"), overflow="thin", hidden=True),
    Table(
        "", "envelope", _if_given(_RECORD, f"TCC_PUSH_OUT_CURVE(record,{_N},{_LIMIT})"), 200,
        ("slip", "force"), overflow="thin", hidden=True,
    ),
    Charts(
        Chart(
            "The record, whole specimen", "slip [mm]", "F [kN]",
            [Series("as logged", "logged_slip", "logged_force")],
        ),
        Chart(
            "One connector, with its secants", "slip [mm]", "F [kN]",
            [Series("curve", "envelope_slip", "envelope_force"), *map(_secant, (40, 60, 80))],
        ),
        height=260,
    ),
]  # fmt: skip

_SERIES: list[Part] = [
    InputTable(
        "Series of tests", "results", [push_out.RESULT], 12,
        note="The strength of each test, all in one unit; at least three.",
    ),
    Inputs("Statistics", "", [replace(push_out.DISTRIBUTION, help="Distribution")]),
    Table(
        "Characteristic value, EN 14358", "series",
        _if_given("COUNTA(results)>1", "TCC_SERIES(results,in_distribution)"), 6, QUANTITIES,
    ),
]  # fmt: skip

# A paste that runs past the table would otherwise lose the end of the test unnoticed.
_COUNT = Values(
    "Record",
    [
        Value(
            "Readings; an error if any lie below the table", "readings",
            "IF(COUNTA(OFFSET(record,ROWS(record),0,3,2))>0,NA(),COUNTA(record)/2-1)", format="0",
        )
    ],
)  # fmt: skip
_LOG = InputTable(
    "Push-out record", "record", (push_out.SLIP, push_out.FORCE), _READINGS,
    note=f"Paste the readings in the order measured, loop included. For more than {_READINGS}, "
    "first insert rows within the table. Only the first page is printed. "
    "The readings and the series that come with the template are made up.",
)  # fmt: skip


def _made_up_record() -> list[list[float]]:
    """Four connectors of 18.5 kN, with a loop from 30 down to 7.5 kN."""

    def rising(slip: float) -> list[float]:
        return [round(slip, 3), round(74 * math.sin(min(slip, 2) * math.pi / 4), 2)]

    top = rising(0.53)
    loop = [[0.45, 20.0], [0.31, 7.5], [0.41, 19.0], [0.54, top[1]]]
    falling = [[2.5, 71.0], [3.0, 64.0], [4.0, 52.0], [5.0, 45.0]]
    first, second = (list(map(rising, (i / 10 for i in r))) for r in (range(6), range(6, 21)))
    return [*first, top, *loop, *second, *falling]


_PUSH = {"record": _made_up_record(), "n": 4, "results": [[18.5], [17.2], [19.6], [18.9], [17.8]]}
_SOURCE = "Manaridis 2010, chapter 4, {}; the push-out record and the series are made up"
_NOTCHES = {"b2": 56, "h2": 270, "K": 297, "s": 1000, "F_max": 54.9, "P": 42, "w": 13.5}

TEMPLATE = Template(
    "testing",
    "Evaluation of tests",
    "Bending test (Manaridis 2010), push-out test (EN 26891), characteristic value (EN 14358)",
    sheets=[
        Sheet("Bending", _BENDING, (40, 12, 12, 13, 10, 10, 10)),
        Sheet("Push-out", _PUSH_OUT),
        Sheet("Series", _SERIES),
        Sheet("Record", [_COUNT, _LOG], pages=1),
    ],
    headline='"Test evaluation: no design check is made"',
    examples=[
        Case(
            "Manaridis screws", _SOURCE.format("specimen 1"),
            {**bending_test.SCREWED_FLOOR, "P": 200, "w": 33.4, **_PUSH},
        ),
        Case(
            "Manaridis notches", _SOURCE.format("specimen 2"),
            {**bending_test.SCREWED_FLOOR, **_NOTCHES, **_PUSH},
        ),
    ],
)  # fmt: skip
