"""A timber slab on a steel beam, filled with Syndikus' beam."""

from typing import cast

from xltcc.cells.functions.steel_timber_beam import THESIS_BEAM, THESIS_CURVE
from xltcc.cells.inputs import steel_timber_fields as fields
from xltcc.cells.inputs.beam import CONNECTOR_COLUMNS, CURVE_COLUMNS
from xltcc.cells.inputs.steel_timber_beam import LOADS
from xltcc.cells.reading.fields import Number
from xltcc.sheets.kit import (
    Case,
    Inputs,
    InputTable,
    Note,
    Part,
    Sheet,
    Table,
    Template,
    Verdict,
    grouped,
    number,
    pick,
)
from xltcc.sheets.pictures import STEEL, TIMBER, Chart, Charts, Rect, Section, Series
from xltcc.sheets.templates import _design
from xltcc.sheets.templates._options import options_sheet

_ARGS = "beam,curve,connectors,loads"
_N_C = pick("derived", "N_c")
_H1 = number(cast(Number, fields.INPUTS["h1"]))
_NOTES = {
    "b1": "default: by shear lag",
    **dict.fromkeys(
        ("E1", "G1", "E1_across", "f_cd", "f_td", "rho_mean"), "default: from the class"
    ),
    **dict.fromkeys(("h2", "b_f", "t_f", "t_w"), "only without a profile"),
    "f_yd": "default: from the grade",
    "k_mod": "default: EN 1995-1-1 Table 3.1",
    "k_def": "default: EN 1995-1-1 Table 3.2",
    "psi_2": "default: from the category",
    "L_LT": "default: the span",
    "x_1": "default: s/2",
    "s": "or the table of rows",
    "timber": "or E1, f_cd, f_td and rho_mean",
    "profile": "or the plates",
    "steel": "or f_yd",
    "P_Rd": "with K, in place of a curve",
    "K": "default: follow the curve",
    "connector": "in place of a curve",
    "k_mod_v": "default: k_mod",
}
_WITHOUT_A_NOTE = ("profile", "steel", "timber", "s", "connector", "P_Rd", "K")


def _size(name: str) -> str:
    return pick("section", name)


_SHAPES = [
    Rect("slab", pick("derived", "b1"), "0", _H1, TIMBER, symbols=("b1", "h1")),
    Rect("", _size("b_f"), _H1, _size("t_f"), STEEL),
    Rect("web", _size("t_w"), _H1, _size("h2"), STEEL, symbols=("", "h2")),
    Rect(
        "",
        _size("b_f2"),
        f"{_H1}+{_size('h2')}-{_size('t_f2')}",
        _size("t_f2"),
        STEEL,
        symbols=("b_f", ""),
    ),
]

_BLOCK = _design.Block(
    "beam",
    "STC_CHECK",
    {
        "Timber slab": fields.SLAB,
        "Steel beam": fields.STEEL,
        "Span, loads and erection": fields.LOADS,
        "Connectors": fields.JOINT,
        "Use, factors and limits": (*fields.STRENGTH_FACTORS, *fields.FACTORS),
        "Vibration": fields.VIBRATION,
    },
    ordinary={
        "Beam and slab": "L spacing profile steel h1 timber",
        "Loads and use": "g_2 q category service_class propped L_LT annex floor_width",
        "Connectors": "s per_row connector P_Rd K",
    },
    groups_beside=3,
    labels={
        "profile": "Steel section",
        "steel": "Steel grade",
        "L_LT": "Restraints while unpropped",
        "s": "Spacing of the rows",
        "connector": "A listed connector",
        "P_Rd": "Design resistance of one",
        "K": "Slip modulus of one",
    },
    notes=_NOTES | {"L_LT": "or the span", **dict.fromkeys(_WITHOUT_A_NOTE, " ")},
)
_TABLES: list[Part] = [
    InputTable(
        "Load-slip curve of one connector", "curve", CURVE_COLUMNS, 20,
        note="The mean curve from push-out tests, up to end_slip at least. Leave it empty if a "
        "connector is named, or P_Rd and K are given.",
    ),
    InputTable(
        "Rows of connectors (optional)", "connectors", CONNECTOR_COLUMNS[:3], 6,
        note="Leave empty for the even spacing s. Give positions (x) or zones (x, x_end, s).",
    ),
    InputTable("More loads on the beam (optional)", "loads", LOADS.fields, 8),
]  # fmt: skip
BEAM_INPUTS: list[Part] = [
    Inputs("Beam", "beam", grouped(_BLOCK.groups), notes=_NOTES),
    *_TABLES,
]

_VALUES = [
    Table("Loads and connectors", "derived", f"STC_DERIVED({_ARGS})", 19, _design.DERIVED),
    Table("Section", "section", f"STC_SECTION(beam,{_N_C})", 20, _design.DERIVED, report=False),
]
_DIAGRAMS: list[Part] = [
    Table("Deflection", "deflections", f"STC_DEFLECTION({_ARGS})", 5),
    Table("", "eta", "STC_M_ETA(beam,41)", 41, hidden=True),
    Table("", "depth", f"STC_STRESSES(beam,{_N_C})", 10, hidden=True),
    Table("", "design", f"STC_DESIGN_CURVE({_ARGS})", 40, overflow="thin", hidden=True),
    Table("", "slip", f"STC_SLIP({_ARGS})", 100, overflow="thin", hidden=True),
    Table("", "along", f"STC_BENDING({_ARGS})", 120, ("x", "M_Ed", "M_Rd"), hidden=True),
    Charts(
        Chart(
            "Resistance against degree of connection", "η", "M [kNm]",
            [
                Series("M_Rd", "eta_eta", "eta_M_Rd"),
                Series("design point", [_size("eta")], [_size("M_eta")], "points"),
                Series("M_Ed", ["0", "1"], [pick("derived", "M_Ed")] * 2, "dashed"),
            ],
        ),
        Chart(
            "Bending along the span", "x [mm]", "M [kNm]",
            [Series("M_Rd", "along_x", "along_M_Rd"), Series("M_Ed", "along_x", "along_M_Ed")],
        ),
        height=210,
    ),
    Charts(
        *(
            Chart(
                f"{title} at failure, design point", axis, "z [mm]",
                [Series(title, f"depth_{column}", "depth_z")], downward=True,
            )
            for title, axis, column in (("Strain", "ε", "strain"), ("Stress", "σ [N/mm²]", "sigma"))
        ),
        height=210,
    ),
    Charts(
        Chart(
            "Design load-slip curve", "slip [mm]", "P [kN]",
            [
                Series("one connector", "design_slip", "design_force"),
                Series("rows at failure", "slip_slip_cosine", "slip_P_cosine", "points"),
            ],
        ),
        Chart(
            "Slip: assumed and calculated", "x [mm]", "slip [mm]",
            [
                Series("cosine", "slip_x", "slip_slip_cosine"),
                Series("discrete, same end slip", "slip_x", "slip_slip_discrete", "dashed"),
                Series("non-linear, design load", "slip_x", "slip_slip_Ed"),
            ],
        ),
        height=210,
    ),
]  # fmt: skip

_ASSUMPTIONS = Note(
    "Simply supported. The slab is continuous along the span and holds the top flange. Slab and "
    "steel share one curvature; the timber is plastic in compression and brittle in tension. "
    "Bending is checked in every field between two rows, with connector forces from a cosine slip "
    "(Kozma). Slip, slab tension and strains come from a non-linear analysis at the design load. "
    "Deflection follows the connectors' mean curve.",
    "Assumptions",
)

_SECTION = Section("Section to scale [mm]", _SHAPES)
_CHOICES = [["profile", "h1"], ["IPE 330", 75], ["IPE 360", 144], ["IPE 400"], ["IPE 450"]]
_THESIS = {**{row[0]: row[1] for row in THESIS_BEAM}, "curve": THESIS_CURVE, "choices": _CHOICES}
_SOURCE = "Syndikus, University of Luxembourg 2023"

TEMPLATE = Template(
    "steel_timber",
    "Steel-timber composite beam",
    "Strain-controlled resistance (Syndikus 2023); EN 1993-1-1, EN 1995-1-1",
    sheets=[
        _BLOCK.first_sheet("Beam", [(_design.BARS, 0.5), (_SECTION, 0.5)]),
        Sheet("Curve and loads", _TABLES),
        _BLOCK.advanced(),
        _BLOCK.values_sheet(*(part for t in _VALUES for part in _design.with_symbols(t))),
        Sheet("Diagrams", _DIAGRAMS, (30, 16, 16, 13, 13, 10, 10)),
        _design.checks_sheet(f"STC_CHECK({_ARGS})", 36),
        _design.working_sheet(_design.working_table(f"STC_WORKING({_ARGS})", 240), _ASSUMPTIONS),
        options_sheet(sizing=True),
    ],
    verdict=Verdict.of_checks(),
    examples=[
        Case("Syndikus S355", f"{_SOURCE}, chapter 3, with its own factors", _THESIS),
        Case("Syndikus S460", f"{_SOURCE}, chapter 4", {**_THESIS, "steel": "S460"}),
        Case(
            "unpropped office", "A made-up floor with catalogue materials and ductile connectors",
            {
                "h1": 120, "timber": "LVL48P flat", "profile": "IPE 330",
                "fillets": "yes", "steel": "S355", "L": 8000, "spacing": 3000, "g_2": 1.5, "q": 3,
                "L_LT": 4000, "s": 200, "per_row": 2, "P_Rd": 15, "K": 10,
            },
        ),
    ],
)  # fmt: skip
