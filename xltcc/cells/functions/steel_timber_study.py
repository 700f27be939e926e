"""Parameter studies of steel-timber beams."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from xltcc.cells.functions.steel_timber_beam import THESIS_BEAM, THESIS_CURVE
from xltcc.cells.functions.steel_timber_section import POINTS, THESIS_SECTION
from xltcc.cells.functions.study import CASES, THRESHOLD, as_typed, rating
from xltcc.cells.inputs.cases import Cases
from xltcc.cells.inputs.steel_timber_beam import beam_of
from xltcc.cells.reading import units
from xltcc.cells.reading.fields import AsItIs
from xltcc.cells.registry import Example, cell_function, functions
from xltcc.cells.results import Table
from xltcc.design.steel_timber.loads import Loads
from xltcc.errors import InputError

BENDING_COLUMNS = (
    "M_Ed [kNm]", "M_none [kNm]", "M_full [kNm]", "eta", "M_Rd [kNm]", "M_Ed/M_Rd", "rating",
)  # fmt: skip
_GRADES = [["steel"], ["S355"], ["S460"]]


def _each(
    like: str, build: Callable[..., Any], cases: object, *args: object
) -> tuple[Cases, list[Any]]:
    """`build` of each case, with the arguments read as the function `like` reads them."""
    function = replace(functions()[like], compute=build)
    study, built = Cases(function, list(args), cases), []
    for number, row in enumerate(study.rows, 1):
        try:
            built.append(function.computed(*study.changed(row)))
        except InputError as error:
            raise InputError(f"case {number}: {error}") from None
    return study, built


def _in_bending(*given: Any) -> list[float]:
    beam = beam_of(*given)
    loads, section = Loads(beam), beam.section.composite()
    M_Ed, M_Rd = loads.peak(loads.heaviest())[0], section.resistance(beam.rows.N_c).M
    eta = min(beam.rows.N_c / section.full.N, 1.0)
    return [M_Ed, section.resistance(0).M, section.full.M, eta, M_Rd, M_Ed / M_Rd]


@cell_function(
    "STC_STUDY", CASES, as_typed("beam", "The beam block that the cases change"),
    *(AsItIs(name, "As in STC_CHECK").optional() for name in ("curve", "connectors")),
    THRESHOLD, AsItIs("loads", "As in STC_CHECK").optional(),
    example=Example(
        (_GRADES, THESIS_BEAM, THESIS_CURVE), 318.7 / 989.7,
        "M_Ed of Syndikus 2023, Eq. 7, over M_Rd from 8000 fibres", at=(1, 7),
    ),
)  # fmt: skip
def bending_study(
    cases: object, beam: object, curve: object, connectors: object, economical: float, loads: object
) -> Table:
    """Steel-timber beams rated by M_Ed/M_Rd alone, as Syndikus rates them: too heavy, economical or
    failing. It is no verdict: TCC_STUDY with STC_CHECK makes every check.

    The columns are the case and its inputs, then M_Ed, the resistances with no and full connection,
    η, M_Rd with the joint force of half the span, M_Ed/M_Rd and the rating.
    """
    study, found = _each("STC_CHECK", _in_bending, cases, beam, curve, connectors, loads)
    rows = [
        [number, *values, *results, rating(results[-1], economical)]
        for number, (values, results) in enumerate(zip(study.values, found, strict=True), 1)
    ]
    return Table(["case", *(field.title for field in study.used), *BENDING_COLUMNS], rows)


@cell_function(
    "STC_STUDY_M_ETA", CASES, as_typed("section", "The section block that the cases change"),
    POINTS,
    example=Example((_GRADES, THESIS_SECTION, 3), 1065.0, "Syndikus 2023, Figure 15", at=(3, 1)),
)  # fmt: skip
def curves_study(cases: object, section: object, points: int) -> Table:
    """The M–η curve of every case, to chart together: a column of η, then one of M_Rd in kNm for
    each case, headed by its number and its inputs."""
    study, sections = _each("STC_NFULL", lambda read: read.composite(), cases, section)

    def label(number: int, values: list[Any]) -> str:
        typed = (
            value if isinstance(value, str) else f"{value / units.scale(getattr(f, 'unit', '')):g}"
            for f, value in zip(study.used, values, strict=True)
            if value is not None
        )
        return f"{number}: {', '.join(typed)} [kNm]"

    return Table(
        ["eta", *(label(number, values) for number, values in enumerate(study.values, 1))],
        [
            [eta, *(each.resistance(eta * each.full.N).M for each in sections)]
            for eta in np.linspace(0, 1, points).tolist()
        ],
    )
