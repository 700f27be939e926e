"""The workbooks that the hosts are tested on, and what is read from them."""

import openpyxl

from tests.sheets.books import opened, saved
from xltcc.sheets.templates import template, templates

WITH_INPUTS = [name for name, found in templates().items() if found.inputs(found.example())]


def a_number_input(name):
    """The name and value of a template's first input that holds a length."""
    inputs = template(name).inputs(template(name).example())
    return next(
        (key, grid[0][0])
        for key, grid in inputs.items()
        if key.startswith("in_")
        and type(grid[0][0]) in (int, float)
        and inputs.get("unit_" + key[3:]) == [["mm"]]
    )


def empty():
    return saved(openpyxl.Workbook())


def active(desk):
    return opened(desk.active_file())


def formulas(book):
    cells = (cell for ws in book for row in ws.iter_rows() for cell in row)
    return [getattr(cell.value, "text", cell.value) for cell in cells if cell.data_type == "f"]
