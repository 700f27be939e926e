"""Building xltcc.xlam from source, on any system."""

import re
import tempfile
import zipfile
from importlib import resources
from pathlib import Path
from xml.etree import ElementTree

from pyopenvba import ExcelFile  # type: ignore[import-untyped, unused-ignore]

from xltcc.cells.registry import functions
from xltcc.hosts.excel import library, wrappers, xlwings_vba
from xltcc.hosts.excel.ribbon import Button, buttons
from xltcc.sheets.xlsx.package import read_parts, zipped

RIBBON_PART = "customUI/customUI.xml"

_CALLBACK = """
Public Sub {button.callback}(control As IRibbonControl)
    On Error GoTo failed
    TccTryAgain
    TccPressed = HasWorkbook()
    If TccPressed Then RunPython "{button.command}"
    Finish ""
    Exit Sub
failed:
    Finish Err.Description
End Sub
"""
# Part, pattern and replacement: xlwings' sample settings and its author's folder go, and the
# window must be able to show while the help is registered.
_TIDYING = (
    ("xl/workbook.xml", r"_myaddin\.conf", "xltcc"),
    ("xl/workbook.xml", r"<mc:AlternateContent.*</mc:AlternateContent>", ""),
    ("xl/workbook.xml", r' visibility="hidden"', ""),
    ("xl/worksheets/sheet1.xml", r"<sheetData>.*</sheetData>", "<sheetData/>"),
    # The Open XML schema allows neither these, nor a 2007 relationship to a ribbon of 2006.
    ("xl/workbook.xml", r"<extLst>.*</extLst>|<definedNames ?/>", ""),
    ("_rels/.rels", r"office/2007/relationships/ui/", "office/2006/relationships/ui/"),
)


def build() -> bytes:
    """The add-in, for the installed xlwings and the functions and buttons declared now."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "xltcc.xlam")
        path.write_bytes(library.shipped("quickstart_addin_ribbon.xlam"))
        with ExcelFile(path) as book:
            project = book.vba_project()
            for name in ("Dictionary", "RibbonMyAddin"):
                project.delete_module(name)
            for name, code in _modules(book).items():
                code = code.replace("\r\n", "\n").replace("\n", "\r\n")
                if name in book.module_names():
                    book.set_module(name, code)
                else:
                    project.add_module(name, f'Attribute VB_Name = "{name}"\r\n{code}')
            book.save()
        return _with_ribbon(path)


def contents(addin: bytes) -> dict[str, str]:
    """The VBA modules and the ribbon of a built add-in, by name."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "xltcc.xlam")
        path.write_bytes(addin)
        with ExcelFile(path) as book, zipfile.ZipFile(path) as archive:
            return {**book.vba_modules(), RIBBON_PART: archive.read(RIBBON_PART).decode()}


def _source(name: str) -> str:
    return (resources.files("xltcc.hosts.excel") / "sources" / name).read_text("ascii")


def _modules(book: ExcelFile) -> dict[str, str]:
    declared = functions().values()
    callbacks = "".join(_CALLBACK.format(button=button) for button in buttons().values())
    return {
        "xlwings": xlwings_vba.confined(book.get_module("xlwings"), _source("overrides.bas")),
        "ThisWorkbook": book.get_module("ThisWorkbook") + _source("ThisWorkbook.cls"),
        "TccFormulas": _source("TccFormulas.bas") + "\n" + wrappers.name_test(declared),
        "TccFunctions": wrappers.wrappers(declared),
        "TccHelp": _source("TccHelp.bas") + "\n" + wrappers.descriptions(declared),
        "TccOpening": _source("TccOpening.bas"),
        "TccRibbon": _source("TccRibbon.bas") + callbacks,
        "TccServer": _source("TccServer.bas"),
        "TccServices": _source("TccServices.bas"),
    }


def _with_ribbon(path: Path) -> bytes:
    parts = read_parts(path)
    parts[RIBBON_PART] = _ribbon().encode()
    for name, pattern, replacement in _TIDYING:
        parts[name] = re.sub(pattern, replacement, parts[name].decode()).encode()
    return zipped(parts)


def _ribbon() -> str:
    root = ElementTree.fromstring(_source("ribbon.xml"))
    namespace = root.tag[1:].partition("}")[0]
    for element in root.iter():
        element.tag = element.tag.partition("}")[2]
    root.set("xmlns", namespace)
    tab = next(root.iter("tab"))
    groups = {group.get("id"): group for group in tab}
    for button in buttons().values():
        _add(groups[button.group], button)
    tab[:] = [group for group in tab if len(group)]
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode")


def _add(group: ElementTree.Element, button: Button) -> None:
    large = {"size": "large", "imageMso": button.icon}
    parent, look = group, large
    if button.menu:
        menu = group.find(f"menu[@label='{button.menu}']")
        if menu is None:
            menu = ElementTree.SubElement(
                group, "menu", large, id=f"menu_{button.id}", label=button.menu
            )
        parent, look = menu, {}
    action = f"TccRibbon.{button.callback}"
    ElementTree.SubElement(
        parent,
        "button",
        look,
        id=button.id,
        label=button.label,
        supertip=button.tip,
        onAction=action,
    )
