"""Beam analysis."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xltcc.cells.examples import HUBER_DEIX, HUBER_DEIX_LOAD, HUBER_DEIX_SERVICE, HUBER_DEIX_X
from xltcc.cells.inputs import common
from xltcc.cells.inputs.beam import (
    BEAM,
    CONNECTORS,
    CURVE,
    LOADS,
    METHOD,
    Connectors,
    connected,
)
from xltcc.cells.registry import Example, cell_function
from xltcc.cells.results import QUANTITY_COLUMNS, in_unit, quantities
from xltcc.design.positions import check_positions
from xltcc.mechanics.analysis import Analysis, analyse, stations
from xltcc.mechanics.arrays import Array
from xltcc.mechanics.beam import Beam
from xltcc.mechanics.compare import RESULTS, compare
from xltcc.mechanics.effective import longest_span
from xltcc.mechanics.gamma import TwoLayers, gamma
from xltcc.mechanics.joint import Curve
from xltcc.mechanics.loads import Load

Loads = tuple[Load, ...]

STATIONS = common.position("x", "Position along the beam").each()
_STRESSES = ("sigma_1_top", "sigma_1_bottom", "sigma_2_top", "sigma_2_bottom")
_UNITS = {
    "M": "kNm", "V": "kN", "N": "kN", "M1": "kNm", "M2": "kNm", "flow": "kN/m", "slip": "mm",
    **dict.fromkeys(_STRESSES, "N/mm²"), "w": "mm", "F": "kN",
}  # fmt: skip
_ALONG = tuple(name for name in _UNITS if name != "F")
_COMPARED = ("N", "M1", "M2", *_STRESSES, "F", "w")
_CASE_B = (HUBER_DEIX, HUBER_DEIX_LOAD)
_SOURCE = "Huber & Deix 2021, case B"


def run(
    beam: Beam,
    loads: Loads,
    method: str | None,
    x: Array | None,
    connectors: Connectors | None,
    curve: Curve | None = None,
) -> Analysis:
    """Analyse what the cells hold."""
    return analyse(connected(beam, connectors, curve), check_positions(loads, beam.L), method, x)


def table_stations(beam: Beam, x: Array | None) -> Array:
    """The rows of a returned table: `x`, or twenty parts of each span and overhang."""
    return stations(beam.L, beam.supports, 20) if x is None else x.ravel()


def _declare_at_x(result: str, method: str, words: str, printed: float) -> None:
    def compute(beam: Beam, loads: Loads, x: Array, connectors: Connectors | None) -> Array:
        return run(beam, loads, method, x, connectors).along(result)

    what = "axial force in the lower layer, in kN" if result == "N" else "deflection, in mm"
    compute.__doc__ = f"The {what}, by {words}."
    beam, tolerance = (HUBER_DEIX, 0.005) if result == "N" else (HUBER_DEIX_SERVICE, 0.1 / printed)
    declare: Callable[..., Any] = cell_function(
        f"TCC_{method.upper()}_{result.upper()}",
        *(BEAM, LOADS, STATIONS, CONNECTORS),
        unit=_UNITS[result],
        example=Example((beam, HUBER_DEIX_LOAD, HUBER_DEIX_X), printed, _SOURCE, tolerance),
    )
    declare(compute)


for _method, _words, _N, _w in (
    ("gamma", "the γ-method, which can be unsafe under point loads", 122.3, 6.2),
    ("exact", "the exact solution for a smeared joint", 82.0, 7.1),
    ("discrete", "the discrete method, connector by connector", 83.7, 6.9),
):
    _declare_at_x("N", _method, _words, _N)
    _declare_at_x("w", _method, _words, _w)


@cell_function(
    "TCC_ANALYSE",
    *(BEAM, LOADS, METHOD, STATIONS.optional(), CONNECTORS, CURVE),
    columns=("x [mm]", *(f"{name} [{_UNITS[name]}]" for name in _ALONG)),
    example=Example((*_CASE_B, "exact", HUBER_DEIX_X), 12.77, _SOURCE, at=(1, 5)),
)
def along_beam(
    beam: Beam,
    loads: Loads,
    method: str | None,
    x: Array | None,
    connectors: Connectors | None,
    curve: Curve | None,
) -> Array:
    """Forces, slip, stresses and deflection along the beam, one row for each x.

    Without x, each span is taken in twenty parts. For the extremes, use TCC_PEAKS.
    """
    analysis = run(beam, loads, method, table_stations(beam, x), connectors, curve)
    return np.column_stack([analysis.x, *(analysis.along(*RESULTS[name]) for name in _ALONG)])


@cell_function(
    "TCC_LAYER_SHEAR",
    *(BEAM, LOADS, METHOD, STATIONS.optional(), CONNECTORS, CURVE),
    columns=("x [mm]", "V [kN]", "V1 [kN]", "V2 [kN]"),
    example=Example(
        (HUBER_DEIX, 10, "none", 0),
        6.428,
        "by hand: 25 kN × EI1/EI0 = 25 × 491.4/1911.1",
        at=(1, 2),
    ),
)
def layer_shear(
    beam: Beam,
    loads: Loads,
    method: str | None,
    x: Array | None,
    connectors: Connectors | None,
    curve: Curve | None,
) -> Array:
    """The shear force that each layer carries along the beam; V1 + V2 = V.

    By the discrete method it is the mean over a connector's spacing.
    """
    analysis = run(beam, loads, method, table_stations(beam, x), connectors, curve)
    shears = (analysis.along("shear", layer) for layer in (0, 1))
    return np.column_stack([analysis.x, analysis.along("V"), *shears])


@cell_function(
    "TCC_PEAKS",
    *(BEAM, LOADS, METHOD, CONNECTORS, CURVE),
    columns=("name", "value", "unit", "x [mm]"),
    example=Example((*_CASE_B, "exact"), 12.77, _SOURCE, at=(5, 1)),
)
def peaks(
    beam: Beam, loads: Loads, method: str | None, connectors: Connectors | None, curve: Curve | None
) -> list[list[Any]]:
    """The greatest value of each result, with its sign, and where it occurs.

    F is the force on one connector.
    """
    analysis = run(beam, loads, method, None, connectors, curve)
    found = ((name, unit, analysis.peak(*RESULTS[name])) for name, unit in _UNITS.items())
    return [[name, in_unit(peak.value, unit), unit, peak.x] for name, unit, peak in found]


@cell_function(
    "TCC_REACTIONS",
    *(BEAM, LOADS, METHOD, CONNECTORS, CURVE),
    columns=("x [mm]", "R [kN]"),
    example=Example(_CASE_B, 32.444, "Lever rule: 40 × 4055.6 / 5000", at=(2, 1)),
)
def reactions(
    beam: Beam, loads: Loads, method: str | None, connectors: Connectors | None, curve: Curve | None
) -> Array:
    """The reaction at each support, positive upward."""
    analysis = run(beam, loads, method, np.empty(0), connectors, curve)
    return np.column_stack((beam.supports, analysis.reactions))


@cell_function(
    "TCC_CONNECTOR_FORCES",
    *(BEAM, LOADS, CONNECTORS, CURVE),
    columns=("x [mm]", "F [kN]", "slip [mm]"),
    example=Example(
        (HUBER_DEIX, HUBER_DEIX_LOAD, [["x"], [0], [5000]]),
        24.547,
        "Hand calculation for a connector at each end: (r·∫M dx/EI0) / (c·L + 2/K)",
        at=(1, 1),
    ),
)
def connector_forces(
    beam: Beam, loads: Loads, connectors: Connectors | None, curve: Curve | None
) -> Array:
    """The force and slip of each connector, by the discrete method.

    A connector's force is N to its right minus N to its left.
    """
    analysis = run(beam, loads, "discrete", np.empty(0), connectors, curve)
    return np.column_stack(analysis.connector_forces())


@cell_function(
    "TCC_COMPARE",
    *(BEAM, LOADS, CONNECTORS),
    columns=(
        "method",
        *(f"{name} [{_UNITS[name]}]" for name in _COMPARED),
        *(f"{name} deviation [%]" for name in _COMPARED),
        "flag",
    ),
    example=Example(_CASE_B, 122.3, _SOURCE, at=(3, 1)),
)
def side_by_side(beam: Beam, loads: Loads, connectors: Connectors | None) -> list[list[Any]]:
    """Each method's peak results, their deviation from the discrete method's, and a flag where
    the γ-method is more than 5 % on the unsafe side.

    A negative deviation is a smaller peak than the discrete one.
    """
    rows = []
    for row in compare(connected(beam, connectors), check_positions(loads, beam.L)):
        flags = []
        if row.method in ("gamma", "girhammar") and (low := row.unsafe(_COMPARED)):
            flags.append(f"UNSAFE: more than 5 % too low for {', '.join(low)}")
        if row.averaged:
            flags.append("outside the method's range: uneven connectors were spread evenly")
        deviations = [row.deviations[name] for name in _COMPARED]
        rows.append(
            [
                row.method,
                *(row.peaks[name].value for name in _COMPARED),
                *(None if deviation is None else 100 * deviation for deviation in deviations),
                "; ".join(flags),
            ]
        )
    return rows


@cell_function(
    "TCC_GAMMA_DETAILS",
    *(BEAM, CONNECTORS),
    columns=QUANTITY_COLUMNS,
    example=Example(
        (HUBER_DEIX,), 0.1338, "by hand: 1/(1 + π²·1.638e9·111.1/(11100·5000²))", at=(1, 1)
    ),
)
def gamma_details(beam: Beam, connectors: Connectors | None) -> list[list[Any]]:
    """The γ-method's intermediate values for the longest span: γ, a1, a2, EI0, EI_ef and EI∞."""
    beam = connected(beam, connectors)
    section, [joint] = TwoLayers.of(beam), beam.joints
    L_ef, [k] = longest_span(beam)
    factor = gamma(section.EA1, k, 1.0, L_ef)
    return quantities(
        [
            ("gamma", factor, "", "Efficiency of the joint"),
            ("a1", section.r - section.a2(factor), "mm", "Upper centroid to the neutral axis"),
            ("a2", section.a2(factor), "mm", "Lower centroid to the neutral axis"),
            ("r", section.r, "mm", "Distance between the centroids"),
            ("EI0", section.EI0, "kNm²", "Bending stiffness without connection"),
            ("EI_ef", section.EI_ef(factor), "kNm²", "Effective bending stiffness"),
            ("EI_inf", section.EI_ef(1.0), "kNm²", "Bending stiffness with a rigid joint"),
            ("L_ef", L_ef, "mm", "Effective length"),
            ("s_ef", joint.K / k, "mm", "Effective spacing"),
            ("alpha_L", section.alpha(k) * L_ef, "", "Joint parameter αL"),
        ]
    )
