"""The cells of the working sheet that every banner reads."""

from collections.abc import Iterator
from typing import NamedTuple

from xltcc.cells.functions.workbook import EXPLAINED_ARGUMENTS
from xltcc.sheets import layout
from xltcc.sheets.calc.formulas import our_calls, quoted
from xltcc.sheets.kit import Template, Verdict
from xltcc.sheets.writing import addresses, guards
from xltcc.sheets.writing.page import Book, Page, Watched

RATIO, FAILED = "xltcc_ratio", "xltcc_failed"
REMARK, VERSION = "xltcc_remark", "xltcc_version"
_NO_ADD_IN = "The xltcc functions are not available: install the add-in, or use Repair formulas."
_PRINTING = ("TCC_LAID_OUT(", "TCC_FIT(TCC_HIGHEST(")
_THIS_MESSAGE = "{message}"


class _Step(NamedTuple):
    """Formulas: if `condition` holds, `message` says what is wrong with the range at `origin`."""

    condition: str
    message: str
    origin: str = "0"


def write_identity(book: Book, template: Template) -> None:
    working = book.working
    for name, value in (
        (layout.TEMPLATE, template.name),
        (layout.FORMAT, layout.FORMAT_VERSION),
        # RAND adds nothing to the text. It makes Calc work this cell out on opening, and with it
        # the verdict, which it would otherwise show as stored although the functions are missing.
        (VERSION, '=IFERROR(TCC_VERSION(),"")&T(RAND())'),
    ):
        _named(working, name, value)


def write_status(book: Book, template: Template) -> None:
    """The cells behind every banner: what is wrong, if anything, and what `xltcc calc` prints."""
    working, verdict = book.working, template.verdict
    # What only prints another result goes last: it would hide that result's own message.
    book.watched.sort(key=lambda result: result.formula.startswith(_PRINTING))
    if verdict:
        book.watched += _write_verdict(working, verdict)
    steps = [_Step(f'{VERSION}=""', quoted(_NO_ADD_IN))]
    steps += [_Step(*step) for step in guards.stray_rows(book)]
    steps += [step for result in book.watched for step in _explaining(book, result)]
    if verdict and verdict.refusal:
        refusal = _named(working, "xltcc_refusal", "=" + verdict.refusal)
        steps.append(_Step(f'{refusal}<>""', refusal))
    if verdict:
        steps.append(_Step(f"IF(ISNUMBER({RATIO}),{RATIO}<0,TRUE)", '"There is no utilisation."'))
    steps += [_Step(*step) for step in guards.data_table(book)]
    _named(working, layout.PROBLEM, "=" + addresses.located(book, *_write_chain(working, steps)))
    _write_report(book)


def _write_verdict(working: Page, verdict: Verdict) -> list[Watched]:
    ratio = _named(working, RATIO, "=" + verdict.utilisation)
    failed = _named(working, FAILED, "=" + verdict.failed)
    remark = _named(working, REMARK, "=" + verdict.remark)
    watched = [
        Watched("The utilisation", ratio, verdict.utilisation),
        Watched("The verdict", failed, verdict.failed),
    ]
    if our_calls(verdict.remark):
        watched.append(Watched("The remark", remark, verdict.remark))
    return watched


def _explaining(book: Book, result: Watched) -> Iterator[_Step]:
    """If the result is an error: the message of each of its calls, or else a general one."""
    title, cell, formula = result
    for call in our_calls(formula):
        arguments = [quoted(call.name), *call.arguments(formula)]
        if len(arguments) <= EXPLAINED_ARGUMENTS + 1:
            message = f'IFERROR(TCC_EXPLAIN({",".join(arguments)}),"")'
            # A call that the formula skips for a blank input is not at fault.
            if len(arguments) > 1 and (unless := f'IF({arguments[1]}="",') in formula:
                message = f'{unless}"",{message})'
            origin = addresses.origin(book, call, formula, _THIS_MESSAGE)
            yield _Step(f"ISERROR({cell})", message, origin)
    yield _Step(f"ISERROR({cell})", quoted(f"{title} cannot be calculated: check the inputs."))


def _write_chain(working: Page, steps: list[_Step]) -> tuple[str, str]:
    """A cell for each step, which passes on the first message, so that nothing is calculated twice
    unless it failed. Returns the cells that end up with that message and with its origin."""
    previous, first_cell = '""', "0"
    for condition, message, origin in steps:
        here = f"B{working.row + 1}"
        working.formula(1, f'IF({previous}<>"",{previous},IF({condition},{message},""))')
        if origin != "0":
            origin = origin.replace(_THIS_MESSAGE, here)
            working.formula(2, f'IF({previous}<>"",{first_cell},IFERROR({origin},0))')
            first_cell = f"C{working.row + 1}"
        working.advance()
        previous = here
    return previous, first_cell


def _write_report(book: Book) -> None:
    working, top = book.working, book.working.row
    for entry in book.report:
        for column, value in enumerate(entry):
            working.put(column, value)
        working.advance()
    if book.report:
        working.define(layout.REPORT, top, 0, len(book.report), 3)


def _named(working: Page, name: str, value: object) -> str:
    working.put(0, name)
    working.either(1, value)
    working.define(name, working.row, 1)
    working.advance()
    return working.address(working.row - 1, 1)
