"""What users' formulas and programs depend on. It may grow, and never shrink or change order.

Each release has its own records, which `python -m tests.test_public_interface` writes. Those
without a version in their name are of 0.1.0.
"""

import inspect
import json
import pkgutil
from pathlib import Path

import pytest
import typer

import xltcc
from xltcc.cells.registry import functions
from xltcc.cli import application

HERE = Path(__file__).parent
DOCUMENTED = (
    *(f"xltcc.sheets.engine.{name}" for name in ("calculate", "evaluate", "Calculation")),
    *(f"xltcc.sheets.engine.{name}" for name in ("Workbook", "Problem", "Result")),
    *(f"xltcc.sheets.kit.{name}" for name in ("Template", "Inputs", "InputTable", "Values")),
    *(f"xltcc.sheets.kit.{name}" for name in ("Table", "checks_table", "Cells", "Note")),
    *(f"xltcc.sheets.kit.{name}" for name in ("Charts", "Section", "Verdict", "Case")),
    *(f"xltcc.cells.registry.{name}" for name in ("cell_function", "Example")),
    *(f"xltcc.cells.fields.{name}" for name in ("Field", "Number", "Choice")),
    "xltcc.hosts.excel.ribbon.button",
)
"""What the manual names beside `xltcc.__all__`."""


def _named(field):
    return f"{field.name} [{field.unit}]" if getattr(field, "unit", "") else field.name


def interface():
    """Lists keep their order; under a key that ends in `names`, only membership counts."""
    found = {}
    for name, function in functions().items():
        found[f"{name} arguments"] = [
            _named(getattr(field, "item", field)) or field.name for field in function.args
        ]
        found[f"{name} optional names"] = [
            field.name for field in function.args if not field.required
        ]
        found[f"{name} result"] = list(function.columns) or [function.unit]
        for field in function.args:
            rows = [*map(_named, getattr(field, "fields", ())), *getattr(field, "options", ())]
            found[f"{name} {field.name} names"] = rows
        result = function(*function.example.args)
        if function.columns and "name" in function.columns:
            found[f"{name} row names"] = [row[function.columns.index("name")] for row in result[1:]]
        elif isinstance(result, list) and not function.columns and isinstance(result[0], list):
            found[f"{name} example header"] = [v for v in result[0] if isinstance(v, str)]
    for name, command in typer.main.get_command(application()).commands.items():
        found[f"xltcc {name} names"] = [flag for option in command.params for flag in option.opts]
    for name in set(xltcc.__all__) - {"InputError", "__version__"}:
        found[f"xltcc.{name} names"] = list(inspect.signature(getattr(xltcc, name)).parameters)
    return {key: value for key, value in sorted(found.items()) if value}


def python_interface():
    """Each documented callable's arguments, in order where they are positional, and its members."""
    exported = sorted(set(xltcc.__all__) - {"InputError", "__version__"})
    found = {}
    for name in (*(f"xltcc.{name}" for name in exported), *DOCUMENTED):
        thing = pkgutil.resolve_name(name)
        parameters = inspect.signature(thing).parameters.values()
        found[f"{name} arguments"] = [p.name for p in parameters if p.kind < p.VAR_POSITIONAL]
        found[f"{name} names"] = [p.name for p in parameters]
        found[f"{name} optional names"] = [p.name for p in parameters if p.default is not p.empty]
        if inspect.isclass(thing):
            members = {*dir(thing), *getattr(thing, "__dataclass_fields__", ())}
            found[f"{name} member names"] = sorted(m for m in members if not m.startswith("_"))
    return {key: value for key, value in found.items() if value}


def modules():
    found = (module.name for module in pkgutil.walk_packages(xltcc.__path__, "xltcc."))
    return [name for name in found if not name.endswith("__main__") and ".hosts." not in name]


@pytest.mark.parametrize("record", sorted(HERE.glob("public_*.json")), ids=lambda path: path.stem)
def test_nothing_released_has_changed(record):
    now = python_interface() if record.name.startswith("public_python") else interface()
    for key, released in json.loads(record.read_text("utf-8")).items():
        if key == "modules":
            assert all(pkgutil.resolve_name(name) for name in released)
        elif key.endswith("names"):
            assert set(released) <= set(now[key]), key
        else:
            assert now[key][: len(released)] == released, key


def _write(record, found):
    lines = (f"{json.dumps(k)}: {json.dumps(v, ensure_ascii=False)}" for k, v in found.items())
    record.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    for kind, found in (
        ("interface", interface()),
        ("python", python_interface() | {"modules": modules()}),
    ):
        _write(HERE / f"public_{kind}_{xltcc.__version__}.json", found)
