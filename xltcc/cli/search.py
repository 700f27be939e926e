"""The commands size and study."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import zip_longest
from pathlib import Path
from typing import Annotated, Any

import typer

from xltcc.cli.workbooks import AsJson, Settings, overrides
from xltcc.errors import InputError

File = Annotated[Path, typer.Argument(help="A design workbook; it is only read.")]
Vary = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME=A;B;C",
        help='Values to try, as in --vary "h2=240;280", in place of the Options sheet.',
        show_default=False,
    ),
]


def register(app: typer.Typer) -> None:
    app.command()(size)
    app.command()(study)


def size(
    file: File,
    objective: Annotated[str, typer.Option(help="depth, weight, cost or carbon.")] = "depth",
    n: Annotated[int, typer.Option("-n", help="How many designs to list.")] = 10,
    vary: Vary = None,
    settings: Settings = None,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", help="Save it here with a design filled in.")
    ] = None,
    pick: Annotated[int, typer.Option(help="Which design to fill in, from 1.")] = 1,
    as_json: AsJson = False,
) -> None:
    """List the best designs that pass. The exit status is 1 if none does."""
    from xltcc.sheets import searches
    from xltcc.sheets.calc.engine import calculate

    changes = overrides(settings)
    calculation = calculate(file, changes)
    with _progress():
        sized = searches.size(calculation, _choices(vary), objective, n)
    numbered = [[str(i or "design"), *row] for i, row in enumerate(sized.table)]
    _show(sized.table if as_json else numbered, as_json)
    if not sized.passing:
        raise typer.Exit(1)
    if out:
        # The settings are stored first, since the design may change the same cells.
        calculate(calculation.stored(), sized.inputs(pick, calculation)).save(out)
        print(f"Wrote {out} with design {pick}", file=sys.stderr)


def study(
    file: File,
    vary: Vary = None,
    settings: Settings = None,
    economical: Annotated[
        float | None,
        typer.Option(help="Below this a design is too heavy. Default: the workbook's, or 0.7."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", help="Save the table and chart as a new file.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Check every combination of the choices, and rate each."""
    from xltcc.sheets import searches
    from xltcc.sheets.calc.engine import calculate
    from xltcc.sheets.files import write_atomically
    from xltcc.sheets.writing.study import study_workbook

    if out and (out.suffix.lower() != ".xlsx" or out.exists()):
        raise InputError(f"{out} must be a new file that ends in .xlsx")
    with _progress():
        table = searches.study(calculate(file, overrides(settings)), _choices(vary), economical)
    _show(table, as_json)
    if out:
        write_atomically(out, study_workbook(table, file.name), overwrite=False)
        print(f"Wrote {out}", file=sys.stderr)


def _choices(vary: list[str] | None) -> list[list[Any]] | None:
    columns = {
        name: v if isinstance(v, list) else [v] for name, v in overrides(vary, "--vary").items()
    }
    return [list(columns), *map(list, zip_longest(*columns.values()))] if columns else None


def _show(table: list[list[Any]], as_json: bool) -> None:
    from xltcc.cli import report

    print(json.dumps(table, indent=1) if as_json else report.table(table))


@contextmanager
def _progress() -> Iterator[None]:
    from rich.console import Console

    from xltcc.design.progress import listening

    with Console(stderr=True).status("working") as status, listening(status.update):
        yield
