"""The templates as files, each built once."""

from functools import cache

from xltcc.sheets.templates import template, templates
from xltcc.sheets.writing import build

WITH_INPUTS = [name for name, found in templates().items() if found.inputs(found.example())]


@cache
def workbook(name):
    return build(template(name))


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
