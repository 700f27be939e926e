"""Passing a workbook on: Export values, Print to PDF and Repair formulas."""

from xltcc.hosts.excel.ribbon import button, listed
from xltcc.hosts.excel.session import CancelledError, Excel
from xltcc.sheets import layout
from xltcc.sheets.calc.engine import Calculation
from xltcc.sheets.files import write_atomically
from xltcc.sheets.saved import Saved
from xltcc.sheets.xlsx.package import suffix_of


@button(
    "export_values",
    "Export values",
    group="Share",
    icon="PasteValues",
    tip="Save a copy with results in place of formulas, which opens without the add-in.",
)
def export_values(excel: Excel) -> str:
    copy = _results(excel).values_only()
    path = excel.ask_path(f"{excel.stem} values{suffix_of(copy)}")
    write_atomically(path, copy)
    return f"Saved {path}"


@button(
    "print_pdf",
    "Print to PDF",
    group="Share",
    icon="FileSaveAsPdfOrXps",
    tip="Save the visible sheets, freshly calculated, as one PDF file.",
)
def print_pdf(excel: Excel) -> str:
    # On a Mac the open workbook holds no results. A template's has spare rows.
    copy = _results(excel).printable() if excel.mac or excel.read(layout.TEMPLATE) else None
    path = excel.ask_path(f"{excel.stem}.pdf")
    write_atomically(path, excel.pdf(copy))
    return f"Saved {path}"


@button(
    "repair",
    "Repair formulas",
    group="Share",
    icon="Refresh",
    tip="Point the formulas at this computer's add-in, after a workbook has moved between users.",
)
def repair(excel: Excel) -> str:
    done = excel.repair()
    if not done.entered and not done.refused:
        return "No formula in this workbook calls xltcc."
    return f"Entered {done.entered} formulas again. {done.trouble}".strip()


def _results(excel: Excel) -> Saved | Calculation:
    results = excel.results()
    if problems := results.problems:
        question = f"{listed(problems)}\n\nThe copy will show errors. Go on?"
        if not excel.confirm(question):
            raise CancelledError
    return results
