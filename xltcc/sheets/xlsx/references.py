"""The cells that a table reference, such as Loads[value], stands for."""

import re

from xltcc.errors import InputError
from xltcc.sheets.xlsx.addresses import IN_BRACKETS, Area
from xltcc.sheets.xlsx.workbook import ExcelTable


def part_of(table: ExcelTable, part: str, at: Area) -> Area:
    """The cells of `Table[part]`, such as `[#All]` or `[[#This Row],[x]:[x_end]]`."""
    area = table.area
    first, last = area.top + table.header_rows, area.bottom - table.total_rows
    spans = {
        "#all": (area.top, area.bottom), "#data": (first, last), "#headers": (area.top, first - 1),
        "#totals": (last + 1, area.bottom), "#this row": (max(at.top, first), min(at.top, last)),
    }  # fmt: skip
    rows, columns = [], []
    if part.startswith("@"):
        part, rows = part[1:], [spans["#this row"]]
    for item in filter(None, re.findall(rf"\[({IN_BRACKETS})\]", part) or [part]):
        title = re.sub("'(.)", r"\1", item).lower()
        if item.lower() in spans:
            rows.append(spans[item.lower()])
        elif title in table.columns:
            columns.append(area.left + table.columns.index(title))
        else:
            raise InputError(f"uses the table column {item[:60]}, which is not known")
    rows, columns = rows or [(first, last)], columns or [area.left, area.right]
    top, bottom = min(top for top, _ in rows), max(bottom for _, bottom in rows)
    if top > bottom:
        raise InputError("refers to table rows that do not exist")
    return Area(area.sheet, top, min(columns), bottom, max(columns))
