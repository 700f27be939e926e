"""The sheets that a new floor and a strengthened one share."""

from xltcc.cells.elevation import POINTS
from xltcc.cells.inputs.beam import CONNECTOR_COLUMNS
from xltcc.cells.inputs.floor import EXTRA_COLUMNS, FLOOR_GROUPS
from xltcc.cells.inputs.slab import MESH_FIELDS
from xltcc.sheets.kit import Inputs, InputTable, Note, Part, Sheet, Table, pick
from xltcc.sheets.pictures import (
    CONCRETE,
    RED,
    TIMBER,
    Chart,
    Charts,
    Elevation,
    Rect,
    Section,
    Series,
)
from xltcc.sheets.templates import _connector, _design

ARGS = "floor,loads,connectors,products"
BASIS = (
    '=IFERROR("EN 1995-1-1 and "&IF(in_route="","CEN/TS 19103",in_route)&"; method: "&'
    f'{pick("derived", "method")},"EN 1995-1-1 and CEN/TS 19103")'
)
_DERIVED = (
    "method", "Q_point", "delta_mc", "gamma_M", "b1", "E1", "E2", "g", "psi_0", "psi_2", "h_0",
    "phi", "k_def", "eps_cs", "k_mod", "k_cr", "k_c90", "f_cd", "f_md", "f_t0d", "f_c0d", "f_vd",
    "f_c90d", "f_vrd", "K_u", "F_Rd",
)  # fmt: skip

BLOCK = _design.Block(
    "floor",
    "TCC_CHECK",
    FLOOR_GROUPS,
    ordinary={
        "Rib": "L rib_spacing h1 concrete t b2 h2 layup timber",
        "Loads and use": "g_2 q category propped service_class fire annex floor_width",
        "Connection": "A_sf s connector",
        **_connector.GROUPS,
    },
    groups_beside=3,
    labels={
        "layup": "Or CLT, as in 40-20-40",
        "fire": "Fire resistance",
        "g_0": "Load that stays",
        "sag": "Lasting sag",
        "k_old": "Factor on old strengths",
        **_connector.LABELS,
    },
    notes={
        **{name: _design.in_use(name, 6 if name == "eps_cs" else 3) for name in _DERIVED},
        **dict.fromkeys(("b2", "h2"), '=IF(in_layup="","","from CLT")'),
        **_connector.NOTES,
        "x_1": "default: s/2; l_V + l_N/2 for a notch",
        "b_0": "default: 0; b_N for a notch",
        "d_s": "default: h1/2",
        "b_vib": "default: EN 1995-1-1 Figure 7.2",
        "psi_fi": "default: psi_2, or psi_1 by the annex",
        "K_fi": "default: by the connector and its cover",
        "d_0": "default: 7; more for CLT",
        "floor_level": "needed for prEN",
        **dict.fromkeys(("cover_fi", "F_Rd_fi"), "a product of unknown shape needs one in fire"),
    },
)

_T, _H1 = map(BLOCK.number, ("t", "h1"))
_B2 = pick("derived", "b2")
_SECTION = Section(
    "Section to scale [mm]",
    [
        Rect("slab", pick("derived", "b1"), "0", _H1, CONCRETE, symbols=("b1", "h1")),
        Rect("", _B2, _H1, _T, CONCRETE, symbols=("", "t")),
        Rect("timber", _B2, f"{_H1}+{_T}", pick("derived", "h2"), TIMBER, symbols=("b2", "h2")),
    ],
)
_TABLES: list[Part] = [
    InputTable(
        "Walls, posts and other loads on this rib", "loads", EXTRA_COLUMNS, 6,
        note="Optional; characteristic values. point: kN at x. udl: kN/m from x to x_end, or to "
        "the end. wall: kN/m across the ribs, at x. A load is permanent unless its action is "
        "variable; it then acts wherever that is worse.",
    ),
    InputTable(
        "Connectors at uneven spacing", "connectors", CONNECTOR_COLUMNS, 8,
        note="Leave empty for the even spacing s. Give positions (x) or zones (x, x_end, s).",
    ),
]  # fmt: skip
_ASSUMPTIONS = Note(
    "Each check is the envelope over position and load case: permanent load alone with its own "
    "k_mod; q, in patterns on continuous beams; the point load at its worst place; with and "
    "without shrinkage, moisture and temperature. At a later time, quasi-permanent loads and "
    "strains act on the effective moduli and the rest on those of t0.\n"
    "The slab's underside cracks until it has no tension. Over inner supports and on overhangs "
    "only its bars count. The supports hold the rib upright. A notch's depth is taken "
    "off the timber over the whole length.\n"
    "Rows marked NOT CHECKED are not covered by the verdict. For a detailing limit, the demand "
    "is the amount by which it is missed.",
    "Assumptions",
)
_SLAB = Sheet(
    "Slab",
    [
        Inputs("The slab between the ribs", "slab", MESH_FIELDS),
        Note(
            "Give the mesh (reinforcement, bar and pitch), and the slab's checks join the floor's "
            "and its verdict. Its sizes, concrete, loads and factors are those of the floor."
        ),
    ],
    printed="in_bar",
)
_SLAB_WORKING = _design.working_table("TCC_FLOOR_SLAB_WORKING(floor,slab)", 160, "slab_working")
_RULES = _design.printed(
    "Rules that this design relies on, to check against your copy of the standards", "rules",
    f"TCC_FLOOR_RULES({ARGS})", 70, ("confirmed", "rule"),
)  # fmt: skip


def _envelope(title: str, axis: str, *series: Series, downward: bool = False) -> Chart:
    return Chart(title, "x [mm]", axis, series, downward=downward)


def _bounds(symbol: str) -> list[Series]:
    labels = {"max": "greatest", "min": "least"}
    return [Series(text, "along_x", f"along_{symbol}_{end}") for end, text in labels.items()]


def _limit(label: str, column: str) -> Series:
    return Series(label, "along_x", f"along_{column}", "dashed", RED)


_DIAGRAMS: list[Part] = [
    Table("", "along", f"TCC_ENVELOPE({ARGS})", 100, hidden=True),
    Table("", "depth", f"TCC_DEPTH_STRESS({ARGS})", 40, overflow="thin", hidden=True),
    Note("On one rib, over all load cases and times. Fire is not included.", "Envelopes"),
    Charts(
        _envelope("Bending moment, sagging downward", "M_Ed [kNm]", *_bounds("M"), downward=True),
        _envelope("Shear force", "V_Ed [kN]", *_bounds("V")),
        height=205,
    ),
    Charts(
        _envelope("Axial force in the timber", "N [kN]", *_bounds("N")),
        _envelope(
            "Connector force against resistance", "F [kN]",
            Series("F_Ed", "along_x", "along_F_Ed"), _limit("F_Rd", "F_Rd"),
        ),
        height=205,
    ),
    Charts(
        _envelope(
            "Deflection after creep", "w [mm]", *_bounds("w"), _limit("limit", "w_limit"),
            downward=True,
        ),
        Chart(
            "Stress where the timber governs", "σ [N/mm²], tension positive", "depth [mm]",
            [Series(time, f"depth_sigma_{time}", "depth_z") for time in ("t0", "final")],
            downward=True,
        ),
        height=205,
    ),
    Table(
        "Effective moduli, with γ and EI_ef of the uncracked section", "moduli",
        f"TCC_FLOOR_STIFFNESS({ARGS})", 6, formats={"E1": "0", "E2": "0", "EI_ef": "0"},
        laid_out=True, report=False,
    ),
]  # fmt: skip


def input_sheets(block: _design.Block) -> list[Sheet]:
    elevation = Elevation("Elevation [mm]", "outline")
    first = block.first_sheet(
        "Floor",
        [(_design.BARS, 0.36), (_SECTION, 0.34), (elevation, 0.3)],
        _connector.IN_PLAY,
        Table("", elevation.table, f"TCC_FLOOR_ELEVATION({ARGS})", POINTS, hidden=True),
        *_TABLES,
    )
    return [first, block.advanced(), _SLAB]


def report_sheets(block: _design.Block) -> list[Sheet]:
    derived = Table(
        "Derived values", "derived", f"TCC_FLOOR_VALUES({ARGS})", 44, (*_design.DERIVED, "clause"),
        report=False,
    )  # fmt: skip
    return [
        block.values_sheet(*_design.with_symbols(derived)),
        Sheet("Diagrams", _DIAGRAMS, (12, 9, 9, 12, 12, 12, 9, 10, 10, 14)),
        _design.checks_sheet(f"TCC_WITH_SLAB(TCC_CHECK({ARGS}),TCC_FLOOR_SLAB(floor,slab))", 124),
        _design.working_sheet(
            _design.working_table('TCC_WORKING(floor,loads,connectors,"",products)', 800)
        ),
        _design.working_sheet(_SLAB_WORKING, name="Slab working"),
        Sheet("Assumptions", [_ASSUMPTIONS, _RULES], (25, 20, 20, 20, 20, 15)),
    ]
