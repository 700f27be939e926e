"""The commands new, calc and eval."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from xltcc.errors import InputError

Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help='Change an input, as in --set "L=6 m". May be repeated.',
        show_default=False,
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, at full precision.")]


def register(app: typer.Typer) -> None:
    app.command()(new)
    app.command()(calc)
    # A formula may start with a minus sign.
    app.command("eval", context_settings={"ignore_unknown_options": True})(evaluate)


def overrides(settings: list[str] | None, option: str = "--set") -> dict[str, object]:
    """The values of that option as the engine takes them."""
    from xltcc.sheets.calc.overrides import typed

    found: dict[str, object] = {}
    for setting in settings or ():
        name, equals, text = setting.partition("=")
        if not equals or not (name := name.strip()):
            raise InputError(f"{option} {setting[:60]}: expected NAME=VALUE, such as L=6000")
        if name in found:
            raise InputError(f"{name} is set twice")
        found[name] = typed(name, text)
    return found


def write_new(path: Path, workbook: bytes) -> None:
    """Write a workbook that was made from a template, over no other file."""
    from xltcc.sheets.files import write_atomically

    if path.suffix.lower() != ".xlsx":
        raise InputError(f"{path} must end in .xlsx, or Excel will not open it")
    write_atomically(path, workbook, overwrite=False)
    print(f"Wrote {path}")


def new(
    template: Annotated[str | None, typer.Argument(help="Such as beam or floor.")] = None,
    file: Annotated[Path | None, typer.Argument(help="Default: TEMPLATE.xlsx.")] = None,
    example: Annotated[
        str | None, typer.Option(metavar="NAME", help="Start from this example.")
    ] = None,
) -> None:
    """Make a workbook from a template, or list them. Never overwrites."""
    from xltcc.sheets import templates
    from xltcc.sheets.writing import build

    if template is None:
        for name, known in templates.templates().items():
            print(f"{name:14}{known.title}")
            for case in known.examples:
                print(f'{"":16}--example "{case.name}"')
        return
    chosen = templates.template(template)
    write_new(file or Path(f"{chosen.name}.xlsx"), build(chosen, example))


def calc(
    file: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook; it is only read.")],
    out: Annotated[
        Path | None, typer.Option("--out", "-o", help="Save it here with the results.")
    ] = None,
    settings: Settings = None,
    values: Annotated[
        bool, typer.Option("--values", help="Save values only, to open without the add-in.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Calculate a workbook without Excel, and print the results.

    The exit status is 0 if no check fails, 1 if one does, and 2 on bad input.
    """
    from xltcc.cli import report
    from xltcc.sheets.calc.engine import calculate

    try:
        if values and out is None:
            raise InputError("--values needs -o OUT, the file to write")
        if values and out and out.exists() and file.exists() and out.samefile(file):
            raise InputError(f"--values would replace the formulas in {file}; give -o another name")
        calculation = calculate(file, overrides(settings))
        if out:
            calculation.save(out, values_only=values)
    except InputError as error:
        if as_json:
            print(json.dumps(report.refusal(str(error)), indent=1))
        raise
    if as_json:
        print(json.dumps(report.as_data(calculation), indent=1))
    else:
        print(report.as_text(calculation))
    for line in report.complaints(calculation):
        print(line, file=sys.stderr)
    if values and not calculation.template:  # a template's copy says so on each sheet
        print(f"xltcc: {out} holds values only, and will not follow its inputs", file=sys.stderr)
    raise typer.Exit(report.exit_status(calculation))


def evaluate(
    formula: Annotated[str, typer.Argument(help='Such as "=TCC_CREEP(30,150,50,28,18250)".')],
    as_json: AsJson = False,
) -> None:
    """Print the result of one formula.

    Write it in English, with commas between the arguments and a range as {"L",5000;"s",100}.
    """
    from xltcc.cli import report
    from xltcc.sheets.calc import engine

    result = engine.evaluate(formula)
    if as_json:
        print(json.dumps(result, default=str))
    else:
        print(report.table(result) if isinstance(result, list) else report.shown(result, 10))
