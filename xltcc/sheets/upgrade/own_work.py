"""What the user added around a template, which an upgrade names and leaves behind."""

from collections.abc import Iterator

from xltcc.cells.reading.values import is_blank
from xltcc.sheets import layout
from xltcc.sheets.calc import banners
from xltcc.sheets.calc.engine import Calculation
from xltcc.sheets.calc.landmarks import input_ranges, working_sheets
from xltcc.sheets.xlsx.addresses import Area
from xltcc.sheets.xlsx.package import relationships

_MOST_CELLS = 6
"""Of those that one message lists."""


def own_work(old: Calculation, strays: list[Area]) -> Iterator[str]:
    """Each in words. `strays` are the unread rows that no table has taken in."""
    book = old.book
    ours = {cell.sheet for cell in banners.verdict_cells(old.evaluation)}
    ours |= {s for s in book.sheets if not ours and book.resolve("_xlnm.Print_Titles", s)}
    working = working_sheets(book)
    inputs = input_ranges(old.evaluation)
    for name, sheet in book.sheets.items():
        if name in working:
            continue
        if name not in ours:
            yield f"your sheet {name}"
            continue
        if banners.is_a_copy(old.evaluation, name, inputs):
            yield f"the sheet {name}, which is a copy"
            continue
        page = book.resolve("_xlnm.Print_Area", name)
        known = [a for a in (page, *inputs, *book.arrays.values()) if a and a.sheet == name]
        added = [
            Area.cell(name, *place).ref
            for place, cell in sheet.cells.items()
            if page and cell.filled and (cell.formula or not is_blank(cell.value))
            if not any(area.holds(*place) for area in known)
            if layout.PROBLEM not in book.formulas.get(Area.cell(name, *place), "")
        ]
        if added:
            more = f" and {len(added) - _MOST_CELLS} more" if len(added) > _MOST_CELLS else ""
            yield f"your cells {', '.join(added[:_MOST_CELLS])}{more} on the sheet {name}"
        if any(r.kind == "comments" for r in relationships(book.parts, sheet.path)):
            yield f"the comments on the sheet {name}"
    for stray in strays:
        yield f"the row of {stray}, which stands outside the inputs and was never read"
    if any(name.endswith("vbaProject.bin") for name in book.parts):
        yield "the macros"
    if any("/media/" in name for name in book.parts):
        yield "the pictures"
