"""What users' formulas and programs depend on. It may grow, and never shrink or change order.

At a release, record what is new with `python -m tests.test_public_interface`.
"""

import inspect
import json
from pathlib import Path

import typer

import xltcc
from xltcc.cells.registry import functions
from xltcc.cli import application

RELEASED = Path(__file__).with_name("public_interface.json")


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


def test_nothing_released_has_changed():
    now = interface()
    for key, released in json.loads(RELEASED.read_text("utf-8")).items():
        if key.endswith("names"):
            assert set(released) <= set(now[key]), key
        else:
            assert now[key][: len(released)] == released, key


if __name__ == "__main__":
    test_nothing_released_has_changed()
    lines = (
        f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}"
        for key, value in interface().items()
    )
    RELEASED.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
