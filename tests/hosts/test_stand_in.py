"""The stand-in offers only what xlwings offers, on both Windows and a Mac."""

import ast
import inspect
from functools import cache
from pathlib import Path

import pytest
import xlwings.main

from tests.hosts import stand_in

MEMBERS = [
    (name, member)
    for name in ("App", "Books", "Book", "Sheets", "Sheet", "Name", "Range")
    for member in vars(getattr(stand_in, name))
    if not member.startswith("_")
]
# xlwings makes these out of other calls; on a Mac, Range.sheet is a plain attribute.
COMPOSED = {"App.properties", "App.macro", "Range.options", "Range.sheet", "Range.value"}


@cache
def implemented(module):
    """The members of a platform's classes that do more than raise, and which can be set."""
    tree = ast.parse(Path(xlwings.__file__).with_name(module).read_text("utf-8"))
    return {
        f"{cls.name}.{node.name}"
        + "=" * any("setter" in ast.unparse(d) for d in node.decorator_list)
        for cls in tree.body
        if isinstance(cls, ast.ClassDef)
        for node in cls.body
        if isinstance(node, ast.FunctionDef) and not isinstance(node.body[0], ast.Raise)
    }


@pytest.mark.parametrize(("name", "member"), MEMBERS)
def test_member_is_xlwings_own(name, member):
    ours = inspect.getattr_static(getattr(stand_in, name), member)
    real = inspect.getattr_static(getattr(xlwings.main, name), member)
    needed = {f"{name}.{member}"} - COMPOSED
    if inspect.isfunction(ours):
        theirs = inspect.signature(real).parameters
        for i, parameter in enumerate(inspect.signature(ours).parameters.values()):
            assert parameter.default == theirs[parameter.name].default
            assert parameter.kind is parameter.KEYWORD_ONLY or list(theirs)[i] == parameter.name
    else:
        assert isinstance(real, property)
        if ours.fset if isinstance(ours, property) else ours is not None:
            assert real.fset
            needed |= {f"{found}=" for found in needed}
    assert needed <= implemented("_xlwindows.py")
    assert needed <= implemented("_xlmac.py")
