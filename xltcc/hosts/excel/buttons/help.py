"""Finding out: Explain, Functions, Self-test and About."""

import platform
import sys
from importlib import metadata

from xltcc import __version__
from xltcc.cells.reading.values import error_name
from xltcc.cells.registry import functions
from xltcc.design.checks import PASS
from xltcc.errors import InputError
from xltcc.hosts.excel.ribbon import DOCTOR, button, listed
from xltcc.hosts.excel.session import Excel
from xltcc.sheets import layout
from xltcc.sheets.calc.engine import Calculation, CellError, Problem, calculate
from xltcc.sheets.saved import Saved, without_results
from xltcc.sheets.templates import template
from xltcc.sheets.templates.self_test import PROBE, PROBED
from xltcc.sheets.writing import build
from xltcc.sheets.xlsx.addresses import Area


@button(
    "explain",
    "Explain",
    group="Help",
    icon="ErrorChecking",
    tip="Say why the selected cell shows an error, and which input causes it.",
)
def explain(excel: Excel) -> str:
    results = excel.results()
    cell, shown = excel.selected()
    calculation = results.replayed if isinstance(results, Saved) else results
    value = calculation.evaluation.first(cell)
    if own := _own_problems(calculation, cell):
        return listed(own)
    if isinstance(value, CellError) or value == layout.INPUT_ERROR:
        return listed(results.problems) or (
            f"{cell} shows {value}, which does not come from an xltcc function."
        )
    if error_name(shown) or shown == layout.INPUT_ERROR:
        cure = (
            "On a Mac the cells cannot call Python: click Calculate."
            if excel.mac
            else f"Click Repair formulas. If that does not help, {DOCTOR}."
        )
        return f"The inputs of {cell} are in order, but Excel did not get its result. {cure}"
    if results.problems:
        return f"{cell} shows no error, but elsewhere:\n\n{listed(results.problems)}"
    return f"{cell} shows no error."


def _own_problems(calculation: Calculation, cell: Area) -> list[Problem]:
    """What failed in the cell's formula itself, rather than was handed to it as an error."""
    sites = calculation.evaluation.calls.sites
    return [s.problem for s in sites if s.cell == cell and s.problem and not s.inherited]


@button(
    "functions",
    "Functions",
    group="Help",
    icon="FunctionWizard",
    tip="Open a reference of every function, each with a live example.",
)
def reference(excel: Excel) -> str:
    excel.require_spilling()
    workbook = build(template("functions"))
    excel.show(calculate(workbook).values_only() if excel.mac else workbook, "functions")
    return "" if excel.mac else excel.repair().trouble


@button(
    "self_test",
    "Self-test",
    group="Help",
    icon="AcceptInvitation",
    tip="Check every function in Excel against its reference value, and that a saved file opens.",
)
def self_test(excel: Excel) -> str:
    excel.require_spilling()
    workbook = build(template("self_test"))
    if excel.mac:
        excel.show(calculate(workbook).values_only(), "self_test")
        return f"Self-test passed (calculated outside Excel): {_agreement(excel)}."

    # First as a file from `xltcc new` arrives. Its stored PASS would prove nothing.
    path = excel.show(without_results(workbook), "self_test")
    excel.recalculate()
    if _value(excel, layout.VERDICT) != PASS:
        if trouble := excel.repair().trouble:
            raise InputError(f"The self-test could not be run. {trouble}")
        raise _dead_on_opening(_agreement(excel), "that was written outside Excel")

    # Then as Excel saves it. Only a changed input tells a live formula from a stored result.
    excel.reopen(path)
    excel.fill({PROBE: 2}, ask=False)
    excel.save()
    if _value(excel, PROBED) != 2000:
        excel.repair()
        raise _dead_on_opening(_agreement(excel), "that Excel has saved")
    return f"Self-test passed: {_agreement(excel)}, and a saved workbook calculates as it opens."


def _value(excel: Excel, name: str) -> object:
    return (excel.read(name) or [[None]])[0][0]


def _agreement(excel: Excel) -> str:
    """How many tests agree, if all do."""
    said = _value(excel, layout.GOVERNING) or _value(excel, layout.STATUS)
    if _value(excel, layout.VERDICT) != PASS:
        raise InputError(f"Self-test failed: {said}\n\nTo find out why, {DOCTOR}.")
    return str(said)


def _dead_on_opening(agreement: str, which: str) -> InputError:
    return InputError(
        f"Self-test failed in part: {agreement}, but a workbook {which} does not calculate as it "
        "opens. Click Repair formulas after opening one, and please tell xltcc's maintainers."
    )


@button("about", "About", group="Help", icon="Info", tip="The version, and which Python is used.")
def about(excel: Excel) -> str:
    return (
        f"xltcc {__version__}: timber-concrete and steel-timber composite floors\n"
        f"{len(functions())} functions. MIT licence, with no warranty: an engineer must check "
        "every design.\n\n"
        f"xlwings {metadata.version('xlwings')} (BSD licence), Python {platform.python_version()}\n"
        f"{sys.executable}"
    )
