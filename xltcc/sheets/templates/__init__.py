"""The templates: each module here declares one, as TEMPLATE. See `xltcc.sheets.kit`."""

import importlib
import pkgutil

from xltcc import names
from xltcc.sheets.kit import Template


def template_names() -> list[str]:
    """The name of every template, which is that of its module."""
    return sorted(m.name for m in pkgutil.iter_modules(__path__) if not m.name.startswith("_"))


def template(name: str) -> Template:
    """The template of that name, however it is spelt."""
    module = names.look_up("template", name, {known: known for known in template_names()})
    found: Template = importlib.import_module(f"{__name__}.{module}").TEMPLATE
    return found


def templates() -> dict[str, Template]:
    """Every template, by name."""
    return {name: template(name) for name in template_names()}
