"""A two-layer beam by every method, filled with Huber & Deix's case B."""

from xltcc.cells.examples import HUBER_DEIX, HUBER_DEIX_X
from xltcc.cells.inputs import common
from xltcc.cells.inputs.beam import (
    BEAM_FIELDS,
    CONNECTOR_COLUMNS,
    CURVE_COLUMNS,
    LEVER_ARM,
    LOAD_COLUMNS,
)
from xltcc.mechanics.compare import COMPARED
from xltcc.sheets.kit import (
    QUANTITIES,
    Case,
    Cells,
    Inputs,
    InputTable,
    Note,
    Part,
    Sheet,
    Table,
    Template,
    Value,
    Values,
    grouped,
    number,
    pick,
)
from xltcc.sheets.pictures import CONCRETE, TIMBER, Chart, Charts, Rect, Section, Series
from xltcc.sheets.templates._design import with_symbols

_PARTS = 200
_X = common.position("x", "Position at which the methods are compared").optional()
_FIELDS = {field.name: field for field in BEAM_FIELDS}
_GROUPS = {
    "Upper layer": ("b1", "h1", "E1", "A1", "I1"),
    "Lower layer": ("b2", "h2", "E2", "A2", "I2"),
    "Joint": ("t", "lever_arm", "K", "s", "x_1"),
    "Length and supports": ("L", "support"),
}
_ROWS = grouped({title: [_FIELDS[name] for name in names] for title, names in _GROUPS.items()})
_METHODS = {"discrete": "discrete method", "exact": "exact solution", "gamma": "γ-method"}
_STRESSES = {
    "sigma_1_top": "upper layer, top",
    "sigma_1_bottom": "upper layer, bottom",
    "sigma_2_top": "lower layer, top",
    "sigma_2_bottom": "lower layer, bottom",
}
_PEAKS = {
    "N": "Axial force N [kN]",
    "M1": "Moment in the upper layer M1 [kNm]",
    "M2": "Moment in the lower layer M2 [kNm]",
    **{name: f"Stress, {place} [N/mm²]" for name, place in _STRESSES.items()},
    "F": "Force on one connector F [kN]",
    "w": "Deflection w [mm]",
}


def _turned(title: str, name: str, suffix: str, form: str) -> Cells:
    """Columns of TCC_COMPARE as rows, so that they fit an upright page."""
    rows = [
        [
            label.split(" [")[0] if suffix else label,
            *("=" + pick("compare", method, column + suffix, "method") for method in COMPARED),
        ]
        for column, label in _PEAKS.items()
    ]
    return Cells(
        title, name, ["Peak value", *COMPARED], rows, formats=dict.fromkeys(COMPARED, form)
    )


def _station(i: int) -> list[str]:
    """Evenly spaced, but the nearest moves to x, so that the charts do not cut off the peak."""
    even = f"out_L*({i}/{_PARTS})"
    return [f"=IF(ABS({even}-out_x)<=out_L/{2 * _PARTS},out_x,{even})"]


def _analysed(method: str, x: str) -> str:
    curve = ",curve" if method == "discrete" else ""
    return f'TCC_ANALYSE(beam,loads,"{method}",{x},connectors{curve})'


def _by_method(title: str, result: str, unit: str, downward: bool = False) -> Chart:
    series = [
        Series(
            label, f"{method}_x", f"{method}_{result}", "dashed" if method == "gamma" else "line"
        )
        for method, label in _METHODS.items()
    ]
    return Chart(title, "x [mm]", f"{result} [{unit}]", series, downward=downward)


def _case(name: str, x: float, K: float, remark: str) -> Case:
    values = {**dict(map(tuple, HUBER_DEIX)), "K": K, "loads": [["point", 40, x]]}
    return Case(name, f"Huber & Deix, Materials 2021, 14, 7211: {remark}", values)


_SECTION = Section(
    "Section to scale [mm]",
    [
        Rect(
            "upper layer", number(common.B1), "0", number(common.H1), CONCRETE, symbols=("b1", "h1")
        ),
        Rect(
            "lower layer",
            number(common.B2),
            f'IF(in_lever_arm="",{number(common.H1)}+{number(common.T)},'
            f"{number(LEVER_ARM)}+({number(common.H1)}-{number(common.H2)})/2)",
            number(common.H2),
            TIMBER,
            symbols=("b2", "h2"),
        ),
    ],
)

_INPUTS: list[Part] = [
    Inputs(
        "Beam", "beam", _ROWS, repeats=6,
        notes={"K": "K_u for forces, K_ser for deflection", "lever_arm": "for a slim floor"},
    ),
    InputTable(
        "Loads", "loads", LOAD_COLUMNS, 10,
        note="point: kN at x. udl: kN/m from x to x_end, or over the whole length if both are "
        "blank. strain: free strain of the lower layer minus the upper, so slab shrinkage is "
        "positive. Loads are positive downward and are not factored; self-weight is not added.",
    ),
    InputTable(
        "Connectors (optional)", "connectors", CONNECTOR_COLUMNS, 12,
        note="Leave empty for the even spacing s. Give either positions (x) or zones (x, x_end, "
        "s). A blank K takes the value above. For more rows, insert them within the table.",
    ),
    InputTable(
        "Load-slip curve of one connector (optional)", "curve", CURVE_COLUMNS, 12,
        note="Leave empty for the linear joint K. With a curve, the discrete method follows it: "
        "its axial force, peaks, reactions and charts. The comparison of methods stays linear.",
    ),
    Inputs("Position", "", [_X], notes={"x": "default: where the moment is greatest"}),
    Charts(_SECTION, height=150),
]  # fmt: skip

_RESULTS: list[Part] = [
    Values(
        "Axial force at the position compared",
        [
            Value(
                "Position", "x", f'IF(in_x="",{pick("peaks", "M", "x")},{number(_X)})', "mm",
                format="0",
            ),
            *(
                Value(
                    f"Axial force, {label}", f"N_{method}",
                    f'INDEX({_analysed(method, "out_x")},2,4)', "kN",
                    "EN 1995-1-1 Annex B" if method == "gamma" else "", format="0.0",
                )
                for method, label in _METHODS.items()
            ),
        ],
    ),
    _turned("Peak results by method, with the linear joint K", "comparison", "", "0.00"),
    _turned("Deviation from the discrete method [%]", "deviation", " deviation", "+0.0;-0.0;0.0"),
    *with_symbols(
        Table(
            "γ-method, longest span", "details", "TCC_GAMMA_DETAILS(beam,connectors)", 10,
            QUANTITIES, report=False,
        )
    ),
    *with_symbols(
        Table(
            "Peak results of the discrete method, and where they occur", "peaks",
            'TCC_PEAKS(beam,loads,"discrete",connectors,curve)', 13, report=False,
        )
    ),
    Note(
        "Both layers are linear elastic and uncracked, deflect together and have no shear "
        "deformation. N is the axial force in the lower layer; tension and sagging are positive.\n"
        "discrete: each connector on its own. exact: the differential equation of a smeared joint. "
        "gamma: EN 1995-1-1 Annex B. girhammar: Girhammar's simplified method. rigid and none: the "
        "bounds. A negative deviation is a smaller peak than the discrete method's.",
        "Assumptions",
    ),
    Table(
        "Reactions, discrete method", "reactions",
        'TCC_REACTIONS(beam,loads,"discrete",connectors,curve)', 6, start=1, overflow="note",
        formats={"x": "0"},
    ),
    Charts(
        _by_method("Axial force in the lower layer", "N", "kN"),
        Chart(
            "Edge stresses, discrete method", "x [mm]", "σ [N/mm²]",
            [Series(place, "discrete_x", f"discrete_{name}") for name, place in _STRESSES.items()],
        ),
        height=250,
    ),
    Charts(
        Chart(
            "Connector forces, discrete method", "x [mm]", "F [kN]",
            [Series("F", "forces_x", "forces_F", "points")],
        ),
        _by_method("Deflection", "w", "mm", downward=True),
        height=250,
    ),
    Charts(
        Chart(
            "Shear force in each layer, exact solution", "x [mm]", "V [kN]",
            [
                Series("both", "shear_x", "shear_V", "dashed"),
                Series("upper layer", "shear_x", "shear_V1"),
                Series("lower layer", "shear_x", "shear_V2"),
            ],
        ),
        height=220,
    ),
]  # fmt: skip

_WORKING: list[Part] = [
    Table("", "compare", "TCC_COMPARE(beam,loads,connectors)", len(COMPARED), hidden=True),
    Values("", [Value("Length", "L", number(common.L))], hidden=True),
    Cells("", "stations", ["x"], [_station(i) for i in range(_PARTS + 1)], hidden=True),
    *(
        Table(
            "", method, _analysed(method, "stations_x"), _PARTS + 1,
            ("x", "N", "w", *(_STRESSES if method == "discrete" else ())), hidden=True,
        )
        for method in _METHODS
    ),
    Table(
        "", "shear", 'TCC_LAYER_SHEAR(beam,loads,"exact",stations_x,connectors)', _PARTS + 1,
        hidden=True,
    ),
    Table(
        "", "forces", "TCC_CONNECTOR_FORCES(beam,loads,connectors,curve)", _PARTS, ("x", "F"),
        overflow="thin", hidden=True,
    ),
]  # fmt: skip

_FLAG = pick("compare", "gamma", "flag", "method")
_SYMBOLS = f'SUBSTITUTE({_FLAG},"sigma_","σ_")'

TEMPLATE = Template(
    "beam",
    "Composite beam with a slipping joint",
    "Elastic analysis: discrete, exact, γ-method (EN 1995-1-1 Annex B) and Girhammar",
    sheets=[Sheet("Beam", [*_INPUTS, *_WORKING, *_RESULTS])],
    headline=f'"Analysis only: no design check."&IF({_FLAG}="",""," γ-method "&{_SYMBOLS})',
    examples=[
        _case("Huber & Deix B", HUBER_DEIX_X, 11.1, "case B, load near a support, with K_u"),
        _case("Huber & Deix A", 2500, 11.1, "case A, load at midspan, with K_u"),
        _case("Huber & Deix B, service", HUBER_DEIX_X, 16.6, "case B with K_ser, for deflection"),
        _case("Huber & Deix A, service", 2500, 16.6, "case A with K_ser, for deflection"),
    ],
)
