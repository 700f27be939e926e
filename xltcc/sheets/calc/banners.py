"""The title and the verdict at the top of each sheet of a template, as a saved copy shows them.

They are found through the file's own formulas, since only the first sheet's have names.
"""

from xltcc.sheets.calc.evaluation import Evaluation
from xltcc.sheets.calc.formulas import quoted
from xltcc.sheets.calc.language.values import NA
from xltcc.sheets.layout import BEFORE_THE_VERSION, INPUT_ERROR, IS_A_COPY, VALUES_ONLY
from xltcc.sheets.xlsx.addresses import Area
from xltcc.sheets.xlsx.worksheet import Value

_VERDICT_ENDS = f',"{INPUT_ERROR}"),"{INPUT_ERROR}")'


def verdict_cells(evaluation: Evaluation) -> list[Area]:
    return [at for at, text in evaluation.book.formulas.items() if _VERDICT_ENDS in text]


def is_a_copy(evaluation: Evaluation, sheet: str, inputs: list[Area]) -> bool:
    """Whether the sheet watches its own inputs, although the results read none of them."""
    formulas = (text for at, text in evaluation.book.formulas.items() if at.sheet == sheet)
    watches = any(IS_A_COPY in text for text in formulas)
    return watches and all(area.sheet != sheet for area in inputs)


def refusing(evaluation: Evaluation, message: str) -> dict[Area, Value]:
    """The cells of each banner that does not yet say INPUT ERROR, made to say so."""
    shown: dict[Area, Value] = {}
    for cell in verdict_cells(evaluation):
        if evaluation.first(cell) != INPUT_ERROR:
            for at, text in evaluation.book.formulas.items():
                if (at.sheet, at.top) == (cell.sheet, cell.top):
                    shown[at] = NA if text.endswith("NA())") else ""
            shown[cell] = INPUT_ERROR
            shown[Area.cell(cell.sheet, cell.top + 1, cell.left)] = message
    return shown


def frozen_titles(evaluation: Evaluation) -> dict[Area, Value]:
    """Each sheet's title, saying that nothing on it follows the inputs any more."""
    shown: dict[Area, Value] = {}
    for at, text in evaluation.book.formulas.items():
        if quoted(BEFORE_THE_VERSION) in text:
            above = (
                (row, evaluation.at(at.sheet, row, at.left)) for row in range(at.top - 1, 0, -1)
            )
            row, title = next((entry for entry in above if entry[1]), (at.top, ""))
            shown[Area.cell(at.sheet, row, at.left)] = f"{VALUES_ONLY}  |  {title}"
    return shown
