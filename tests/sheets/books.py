"""Making and altering workbooks in tests."""

import io
import zipfile
from functools import cache
from pathlib import Path

import openpyxl

from xltcc.sheets.templates import template
from xltcc.sheets.writing import build

KEPT = Path(__file__).parent / "kept"
HUBER_DEIX = {
    "b1": 910, "h1": 60, "E1": 30000, "b2": 160, "h2": 220, "E2": 10000, "t": 24, "K": 11.1,
    "s": 5000 / 45, "L": 5000, "x_1": 0,
}  # fmt: skip
X = 5000 * 36.5 / 45
BEAM_AND_LOADS = "A1:B11,D1:F2"
N_AT_LOAD = f"TCC_DISCRETE_N({BEAM_AND_LOADS},F2)"


@cache
def built(name):
    return build(template(name))


def saved(workbook):
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def opened(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


def user_workbook(**cells):
    """Huber & Deix's case B as a user would lay it out, with more cells by address."""
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title = "Data"
    for row in HUBER_DEIX.items():
        sheet.append(row)
    loads = {"D1": "type", "E1": "value", "F1": "x", "D2": "point", "E2": 40, "F2": X}
    for address, value in {**loads, **cells}.items():
        sheet[address] = value
    return workbook


def user_file(**cells):
    return saved(user_workbook(**cells))


def named(workbook, name):
    """The cell or cells of a defined name."""
    [(sheet, address)] = workbook.defined_names[name].destinations
    return workbook[sheet][address.replace("$", "")]


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return file.getvalue()


def edited(data, old, new, part="xl/worksheets/sheet1.xml"):
    contents = parts(data)
    assert old.encode() in contents[part]
    return zipped({**contents, part: contents[part].replace(old.encode(), new.encode())})
