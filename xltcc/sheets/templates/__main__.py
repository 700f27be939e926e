"""Regenerate workbooks/: `python -m xltcc.sheets.templates [NAME]...` from the project's root."""

import sys
from pathlib import Path

from xltcc.sheets.files import write_atomically
from xltcc.sheets.templates import template, template_names
from xltcc.sheets.writing import build

for name in sys.argv[1:] or template_names():
    path = Path("workbooks", f"{name}.xlsx")
    write_atomically(path, build(template(name)))
    print(path)
