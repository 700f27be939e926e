"""Old joists that get a slab: the floor as it stands, beside the strengthened one."""

from dataclasses import replace

from xltcc.cells.inputs.floor import G_2_OLD
from xltcc.design.checks import FAIL, PASS
from xltcc.sheets.kit import (
    CHECK_WIDTHS,
    Case,
    Inputs,
    Note,
    Part,
    Sheet,
    Table,
    Template,
    Value,
    Values,
    Verdict,
    checks_table,
    number_or_blank,
)
from xltcc.sheets.layout import INPUT_ERROR
from xltcc.sheets.templates import _design, _floor, floor
from xltcc.sheets.templates._options import options_sheet
from xltcc.sheets.templates._products import PRODUCTS_SHEET

_OLD = number_or_blank(G_2_OLD)
_BEFORE, _AFTER = Verdict.of_checks("standing"), Verdict.of_checks()


def _outcome(title: str, name: str, verdict: Verdict) -> list[Value]:
    # With bad input the table has no rows, so none of them fails.
    checked = f'IF({verdict.failed},"{FAIL}","{PASS}")'
    words = f'IF(ISNUMBER({verdict.utilisation}),{checked},"{INPUT_ERROR}")'
    return [
        Value(f"{title}: verdict", "", words, name=f"out_{name}"),
        Value(
            f"{title}: highest utilisation", "", verdict.utilisation, "", f"={verdict.governing}",
            format="0.00", name=f"out_utilisation_{name}",
        ),
    ]  # fmt: skip


_COMPARISON: list[Part] = [
    Table(
        "Before and after", "gains", f"TCC_STRENGTHENING(floor,loads,connectors,{_OLD},products)",
        5,
        ("description", "name", "before", "after", "change", "gain", "unit"),
        formats={**dict.fromkeys(("before", "after", "change"), "0.00"), "gain": "0"}, lines=2,
    ),
    Values(
        "Every check, under the imposed load q",
        [*_outcome("As it stands", "before", _BEFORE), *_outcome("Strengthened", "after", _AFTER)],
    ),
    Inputs("The floor as it stands", "", [G_2_OLD]),
    Note(
        "The verdict at the top is that of the strengthened floor. Describe both on the Floor "
        "sheet: the boards as the interlayer t, what else stays as g_0, and the new finishes as "
        "g_2. As it stands, the floor has the joists, the boards, g_0 and g_2_old.\n"
        "The capacity leaves out the point load, casting, fire, deflection and vibration; the "
        "checks have them. The walls and their foundations are not checked.",
        "Assumptions",
    ),
]  # fmt: skip

_STANDING = replace(
    checks_table(f"TCC_JOIST_CHECK(floor,loads,{_OLD})", 40, "standing"),
    title="The floor as it stands; these rows are not part of the verdict",
    report=False,
)
_STANDING_WORKING = replace(
    _design.working_table(f"TCC_JOIST_WORKING(floor,loads,{_OLD})", 260, "standing_working"),
    title="The floor as it stands, step by step; this is not part of the verdict",
)
_BLOCK = replace(
    _floor.BLOCK,
    ordinary=dict(_floor.BLOCK.ordinary)
    | {
        "Rib": "L rib_spacing h1 concrete t b2 h2 timber sag k_old",
        "Loads and use": "g_0 g_2 q category propped fire annex floor_width",
    },
)
_OLD_FLOOR = {**floor.RENOVATION.values, "g_2_old": 0.2}

TEMPLATE = Template(
    "existing_floor",
    "Strengthening a timber floor",
    _floor.BASIS,
    sheets=[
        *_floor.input_sheets(_BLOCK),
        Sheet("Comparison", _COMPARISON),
        *_floor.report_sheets(_BLOCK),
        Sheet("As it stands", [_STANDING], CHECK_WIDTHS, landscape=True),
        _design.working_sheet(_STANDING_WORKING, name="Working as it stands"),
        options_sheet(sizing=True),
        PRODUCTS_SHEET,
    ],
    # It heads the sheet of the floor as it stands too.
    verdict=replace(_AFTER, governing=f'"strengthened floor: "&{_AFTER.governing}'),
    examples=[
        replace(floor.RENOVATION, values=_OLD_FLOOR),
        Case(
            "unpropped", "The same, cast without props",
            _OLD_FLOOR | {"propped": "no", "q_c": 0.75, "h2": 260},
        ),
    ],
)  # fmt: skip
