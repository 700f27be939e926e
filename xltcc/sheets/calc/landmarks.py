"""Where a template's own parts are in a saved file, whatever the user has moved or added."""

from xltcc.sheets import layout
from xltcc.sheets.calc.evaluation import Evaluation
from xltcc.sheets.calc.formulas import calls
from xltcc.sheets.xlsx.addresses import Area
from xltcc.sheets.xlsx.workbook import Workbook


def working_sheets(book: Workbook) -> set[str]:
    """The hidden sheet of a template, and any copy of it."""
    return {area.sheet for area in book.named(layout.TEMPLATE)}


def input_ranges(evaluation: Evaluation) -> list[Area]:
    """Every block and input table: the working sheet joins them, to notice a copied sheet."""
    working = working_sheets(evaluation.book)
    texts = (
        text
        for at, formula in evaluation.formulas.items()
        if at.sheet in working
        for call in calls(formula)
        if call.name.endswith("TEXTJOIN")
        for text in call.arguments(formula)[2:]
    )
    return list(dict.fromkeys(filter(None, map(evaluation.book.resolve, texts))))


def is_block(evaluation: Evaluation, inputs: Area) -> bool:
    """Whether one of `input_ranges` is a block, rather than a table."""
    return evaluation.first(inputs) == layout.BLOCK_HEADER
