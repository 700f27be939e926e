"""The longest span of each section under each load."""

from xltcc.cells.functions.sizing import LONGEST, SHORTEST, SPANS, STEP
from xltcc.cells.inputs.floor import FLOOR_GROUPS
from xltcc.cells.reading.fields import Number
from xltcc.sheets.kit import Case, Inputs, InputTable, Sheet, Table, Template, grouped, number
from xltcc.sheets.templates._products import PRODUCTS_SHEET

_VARIED = ("L", "support", "q")
_SHOWN = (
    "Rib",
    "Connection",
    "Loads",
    "Existing joists",
    "Climate and fire",
    "Analysis",
    "Serviceability",
    "Dowels, glued-in rods and screws",
    "Notches",
    "Reinforcement and supports",
)
_SECTIONS, _LOADS, _COLUMNS = 7, 4, 4
_Q = Number("q", "Imposed load", "kN/m²", 0, 90)
# A row that the sections give may stay blank here.
_ROWS = grouped(
    {
        title: [f.optional(f.default) for f in FLOOR_GROUPS[title] if f.name not in _VARIED]
        for title in _SHOWN
    }
)
_NEEDED = ("rib_spacing", "h1", "concrete", "b2", "h2", "timber", "s", "K_ser", "F_Rk")
_RANGE = ",".join(map(number, (STEP, SHORTEST, LONGEST)))

TEMPLATE = Template(
    "span_table",
    "Span table for timber–concrete floors",
    "EN 1995-1-1 and CEN/TS 19103; one span, or several equal ones",
    sheets=[
        Sheet(
            "Spans",
            [
                InputTable(
                    "Sections", "sections", _COLUMNS, _SECTIONS,
                    note="One row for each section. Head each column with a floor input's name.",
                ),
                InputTable("Imposed loads", "imposed", [_Q], _LOADS),
                Table(
                    "Longest span that passes, and what fails one step further", "spans",
                    f"TCC_SPAN_TABLE(floor,sections,imposed,{_RANGE},products,{number(SPANS)})",
                    _SECTIONS * _LOADS, _COLUMNS + 6, lines=2, formats={str(_COLUMNS + 5): "0"},
                    note="Confirm the chosen floor on a floor sheet, which also lists what is left "
                    "to the engineer.",
                ),
            ],
            (10, 9, 9, 9, 10, 8, 10, 26, 9, 30),
        ),
        Sheet(
            "Floor",
            [
                Inputs("Spans to try", "", [STEP, SHORTEST, LONGEST, SPANS]),
                Inputs(
                    "Common to all sections", "floor", _ROWS,
                    notes=dict.fromkeys(_NEEDED, "needed here or in the sections"),
                ),
            ],
        ),
        PRODUCTS_SHEET,
    ],
    headline='"Spans for a first choice; no floor is verified here"',
    examples=[
        Case(
            "glulam ribs", "Made-up floors, with a made-up resistance for their screws",
            {
                "rib_spacing": 750, "concrete": "C30/37", "t": 20, "timber": "GL24h",
                "K_ser": 16.6, "F_Rk": 14, "g_2": 1.5, "category": "B", "step": 200,
                "shortest": 3000, "longest": 10_000, "imposed": [[2], [5]],
                "sections": [
                    ["b2", "h2", "h1", "s"], [120, 200, 60, 150], [140, 280, 80, 150],
                    [160, 360, 80, 120], [200, 440, 100, 100],
                ],
            },
        )
    ],
)  # fmt: skip
