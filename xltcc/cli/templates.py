"""The commands upgrade and sheet, which fill a template from another workbook."""

from pathlib import Path
from typing import Annotated

import typer

from xltcc.cli.workbooks import write_new

Out = Annotated[
    Path | None, typer.Option("--out", "-o", help="The new file. It must not exist yet.")
]


def register(app: typer.Typer) -> None:
    app.command()(upgrade)
    app.command()(sheet)


def upgrade(
    file: Annotated[Path, typer.Argument(help="A workbook from a template; it is only read.")],
    out: Out = None,
) -> None:
    """Carry a workbook's inputs and title block into today's template, as a new file.

    Says whether the result is the same, and names whatever could not be carried. The default for
    OUT is FILE-upgraded.xlsx.
    """
    from xltcc.cli.report import shown
    from xltcc.sheets import upgrade
    from xltcc.sheets.calc.engine import calculate

    upgraded = upgrade.upgrade(calculate(file))
    write_new(out or file.with_name(f"{file.stem}-upgraded.xlsx"), upgraded.data)
    print("\n".join(map(shown, upgraded.report.split("\n"))))


def sheet(
    file: Annotated[Path, typer.Argument(help="A workbook with a schedule; it is only read.")],
    id: Annotated[str, typer.Argument(help="The floor's id.")],
    out: Out = None,
) -> None:
    """Make the full floor sheet of one row of a schedule.

    The default for OUT is FILE-ID.xlsx.
    """
    from xltcc.sheets.calc.engine import calculate
    from xltcc.sheets.schedules import Schedule, file_name

    data = Schedule(calculate(file)).floor_sheet(id)
    write_new(out or file.with_name(file_name(file.stem, id)), data)
