"""The two sheets that every template with an `annex` input gets: the set in use, and its own."""

from dataclasses import replace

from xltcc.cells.inputs.annex import ANNEX_COLUMNS
from xltcc.cells.reading.fields import Field
from xltcc.codes.annex import OWN, TO_CONFIRM
from xltcc.codes.annexes import PARAMETERS
from xltcc.sheets.kit import Inputs, InputTable, Linked, Part, Sheet, Stacked, Table, Template
from xltcc.sheets.layout import ANNEX_TABLE, OWN_ANNEX

_ROWS = len(PARAMETERS) + 11  # with room for the values of later releases
_WIDTHS = (19, 12, 25, 62, 1, 1)
_OWN = Linked(
    OWN_ANNEX, "Your office's corrections to the annex", f"TCC_OWN_ANNEX({ANNEX_TABLE},in_annex)",
    "from the sheet Own annex, if it is filled",
)  # fmt: skip
_SHEETS = (
    Sheet(
        "Annex",
        [
            Table(
                "National values in use", "national",
                f'TCC_ANNEX(IF({OWN_ANNEX}="",in_annex&"",{OWN_ANNEX}))', _ROWS,
                lines=2, tones={TO_CONFIRM: "warn", OWN: "good"}, report=False, overflow="note",
                note="A value typed among the inputs wins over these. Q_k is in kN, and a "
                "deflection limit divides the span. No national annex was read: check yours.",
            )
        ],
        _WIDTHS,
        printed="in_annex",
    ),
    Sheet(
        "Own annex",
        [
            InputTable(
                "Your office's national values (optional)", ANNEX_TABLE, ANNEX_COLUMNS, _ROWS,
                note="Copy the rows of the sheet Annex, paste them here as values, and correct "
                "them. To confirm a value as it is, type over its mark. The first row, annex, "
                "names the set that gives any value which you leave out.",
            )
        ],
        _WIDTHS,
        printed=ANNEX_TABLE,
    ),
)  # fmt: skip


def _has_annex(part: Part) -> bool:
    fields = part.fields if isinstance(part, Inputs) else ()
    return any(isinstance(row, Field) and row.name == "annex" for row in fields)


def with_annex(template: Template) -> Template:
    """The template with those sheets, if it has an `annex` input. That block gets a row for the
    office's table: in its advanced part, if it has one."""
    home = next((p for p in template.parts() if isinstance(p, Inputs) and _has_annex(p)), None)
    if home is None:
        return template
    name = next((p.second for p in template.parts() if isinstance(p, Stacked)), home.name)

    def linked(part: Part) -> Part:
        if isinstance(part, Inputs) and part.name == name:
            return replace(part, fields=[*part.fields, _OWN])
        return part

    sheets = [replace(sheet, parts=list(map(linked, sheet.parts))) for sheet in template.sheets]
    return replace(template, sheets=[*sheets, *_SHEETS])
