"""The floors of a project, one in each row, with one verdict on them all."""

from xltcc.cells.inputs.floor import FLOOR_GROUPS
from xltcc.design.checks import FAIL
from xltcc.sheets.kit import Case, Inputs, InputTable, Sheet, Table, Template, Verdict, grouped
from xltcc.sheets.layout import INPUT_ERROR
from xltcc.sheets.templates._design import ADVANCED_WIDTHS
from xltcc.sheets.templates._products import PRODUCTS_SHEET

_FLOORS, _COLUMNS = 100, 16
_ROWS = grouped(
    {
        title: [field.optional(field.default) for field in group if not field.repeats]
        for title, group in FLOOR_GROUPS.items()
    }
)
_NEEDED = [field.name for group in FLOOR_GROUPS.values() for field in group if field.required]


def _of(column: str, row: str) -> str:
    return f"INDEX(schedule_{column},{row})"


def _count(verdict: str) -> str:
    return f'COUNTIF(schedule_verdict,"{verdict}")'


_WORST = "MATCH(MAX(schedule_utilisation),schedule_utilisation,0)"
_BAD = f'MATCH("{INPUT_ERROR}",schedule_verdict,0)'
_VERDICT = Verdict(
    "IF(COUNT(schedule_utilisation)>0,MAX(schedule_utilisation),NA())",
    f'{_of("id", _WORST)}&": "&{_of("governing", _WORST)}',
    f"{_count(FAIL)}>0",
    f'"Floors: "&COUNT(schedule_utilisation)&", of which "&{_count(FAIL)}&" fail. Listed as NOT '
    'CHECKED and left to the engineer: "&SUM(schedule_not_checked)&" of their checks."'
    '&IF(SUMPRODUCT(LEN(schedule_message))>0," See the messages on typed inputs.","")',
    refusal=f'IF({_count(INPUT_ERROR)}>0,{_of("id", _BAD)}&": "&{_of("message", _BAD)},"")',
)

TEMPLATE = Template(
    "schedule",
    "Schedule of timber–concrete floors",
    "EN 1995-1-1 and CEN/TS 19103; every check of the floor sheet",
    sheets=[
        Sheet(
            "Schedule",
            [
                Table(
                    "Verdicts", "schedule", "TCC_SCHEDULE(floors,common,products)", 2 * _FLOORS,
                    formats={"utilisation": "0.00", "not checked": "0"}, lines=2,
                    note="Type the floors on the sheet Floors, and what they share on Common. For "
                    "one floor's checks, its working and what is NOT CHECKED, select its row and "
                    "click Floor sheet, or run: xltcc sheet FILE ID.",
                ),
            ],
            (34, 22, 14, 36, 14, 56),
            landscape=True,
        ),
        Sheet(
            "Floors",
            [
                InputTable(
                    "One floor in each row", "floors", _COLUMNS, _FLOORS, alone=True,
                    note="Head the first column id, and each other with the name of an input, such "
                    "as L [mm]. A blank takes the value on the sheet Common. Give supports as "
                    "0;5000;9000. For more floors, insert rows within the table.",
                ),
            ],
            (14, *[10] * (_COLUMNS - 1)),
            landscape=True,
        ),
        Sheet(
            "Common",
            [
                Inputs(
                    "Common to all floors", "common", _ROWS,
                    notes=dict.fromkeys(_NEEDED, "needed here or in each row"),
                )
            ],
            ADVANCED_WIDTHS,
        ),
        PRODUCTS_SHEET,
    ],
    verdict=_VERDICT,
    examples=[
        Case(
            "office building", "Made-up floors, with made-up resistances for their screws",
            {
                "rib_spacing": 750, "h1": 80, "concrete": "C30/37", "t": 20, "timber": "GL24h",
                "K_ser": 16.6, "F_Rk": 14, "F_axRk": 3, "g_2": 1.5, "q": 3, "category": "B",
                "A_sf": 188,
                "floors": [
                    ["id", "L [mm]", "b2 [mm]", "h2 [mm]", "s [mm]", "q [kN/m²]", "category"],
                    ["Office", 6000, 140, 280, 150],
                    ["Corridor", 3600, 120, 200, 150, 4, "C"],
                    ["Meeting room", 7200, 160, 400, 120, 4, "C"],
                    ["Flat", 4800, 120, 220, 180, 2, "A"],
                ],
            },
        )
    ],
)  # fmt: skip
