"""Putting the functions into a user's LibreOffice profile, and taking them out again."""

import json
import re
import shutil
import subprocess
from importlib import resources
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from xltcc.cells.registry import CellFunction, functions
from xltcc.errors import InputError
from xltcc.hosts import findings
from xltcc.hosts.findings import Finding
from xltcc.hosts.settings import MAC, WINDOWS, Computer
from xltcc.sheets.files import write_atomically

_INSTALL = "xltcc install --libreoffice"
_MODULE = "user/basic/Standard/xltcc.xba"
_LIBRARY = "user/basic/Standard/script.xlb"
_BRIDGE = "user/Scripts/python/xltcc_bridge.py"
_SETTINGS = "user/Scripts/python/xltcc_bridge.json"
_OPTIONS = "user/registrymodifications.xcu"

_ELEMENT = ' <library:element library:name="xltcc"/>\n'
_RECALCULATION = re.compile(r'<item [^>]*><prop oor:name="OOXMLRecalcMode".*?</item>\r?\n?')
_ALWAYS = (
    '<item oor:path="/org.openoffice.Office.Calc/Formula/Load">'
    '<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>\n'
)
_XBA = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE script:module PUBLIC "-//OpenOffice.org//DTD OfficeDocument 1.0//EN" "module.dtd">
<script:module xmlns:script="http://openoffice.org/2000/script" script:name="xltcc" \
script:language="StarBasic">{}</script:module>
"""


def default_profile(computer: Computer) -> Path:
    name = "LibreOffice" if computer.system in (WINDOWS, MAC) else "libreoffice"
    return computer.app_data / name / "4"


def program(computer: Computer) -> str | None:
    """Where soffice is, if LibreOffice is installed."""
    usual = (
        computer.folder("PROGRAMFILES", ".") / "LibreOffice/program/soffice.exe",
        Path("/Applications/LibreOffice.app/Contents/MacOS/soffice"),
    )
    return shutil.which("soffice") or next((str(path) for path in usual if path.is_file()), None)


def install(computer: Computer, profile: Path) -> list[str]:
    """Install or update the functions. The user's own macros and options are kept."""
    _require_closed(profile)
    if not ((profile / _LIBRARY).is_file() and (profile / _OPTIONS).is_file()):
        _create(computer, profile)
    # Otherwise Calc shows whatever results the file holds, which may be stale or zeros.
    before = _set_recalculation(profile, _ALWAYS)
    settings = {"recalculation": before, **_settings(profile), "python": str(computer.python)}
    for name, text in {**_generated(), _SETTINGS: json.dumps(settings)}.items():
        (profile / name).parent.mkdir(parents=True, exist_ok=True)
        write_atomically(profile / name, text.encode())
    _list_module(profile, _ELEMENT)
    return [
        f"Installed {len(functions())} functions in {profile}",
        f"They calculate with {computer.python}",
        "Calc now recalculates every .xlsx file that it opens.",
        "Start it from the desktop: its own Python fails inside an activated virtual environment.",
    ]


def uninstall(profile: Path) -> list[str]:
    if not is_installed(profile):
        return []
    _require_closed(profile)
    _list_module(profile, "")
    _set_recalculation(profile, _settings(profile).get("recalculation", ""))
    for name in (_MODULE, _BRIDGE, _SETTINGS):
        (profile / name).unlink(missing_ok=True)
    return [f"Removed the functions from {profile}"]


def is_installed(profile: Path) -> bool:
    return any((profile / name).exists() for name in (_MODULE, _BRIDGE, _SETTINGS))


def diagnose(profile: Path) -> list[Finding]:
    again = f"Close LibreOffice and run '{_INSTALL}'."
    if not is_installed(profile):
        return [Finding(f"The functions are not installed in {profile}", again)]
    stale = any(_text(profile / name) != text for name, text in _generated().items())
    python = _settings(profile).get("python")
    record = f"Run '{_INSTALL}' from the Python that has xltcc."
    return [
        Finding("LibreOffice's functions are incomplete or from another version of xltcc", again)
        if stale or _ELEMENT.strip() not in _text(profile / _LIBRARY)
        else Finding(f"LibreOffice's functions are up to date: {profile}"),
        findings.started(Path(python) if python else None, findings.FUNCTIONS, record),
    ]


def _generated() -> dict[str, str]:
    package = resources.files("xltcc.hosts.libreoffice")
    basic = (package / "sources/xltcc.bas").read_text("ascii")
    basic += "".join(map(_wrapper, functions().values()))
    return {
        _MODULE: _XBA.format(escape(basic)),
        _BRIDGE: (package / "bridge.py").read_text("utf-8"),
    }


def _wrapper(function: CellFunction) -> str:
    # Calc shows no argument names, so numbered ones do, and cannot clash with Basic's words.
    names = [f"a{i}" for i in range(len(function.args))]
    lines = [
        f"Function {function.name}({', '.join(f'Optional {name}' for name in names)})",
        *(f"    If IsMissing({name}) Then {name} = Empty" for name in names),
        f'    {function.name} = XltccCall("{function.name}", Array({", ".join(names)}))',
        "End Function",
    ]
    return "\n" + "\n".join(lines) + "\n"


def _require_closed(profile: Path) -> None:
    """A running LibreOffice would write its own copy of the profile over ours."""
    if (profile / ".lock").exists():
        raise InputError(
            f"Close LibreOffice and try again. If it is closed, delete {profile / '.lock'}"
        )


def _create(computer: Computer, profile: Path) -> None:
    soffice = program(computer)
    if soffice is None:
        raise InputError("LibreOffice was not found. Install it, start it once, and try again.")
    where = f"-env:UserInstallation={profile.absolute().as_uri()}"
    command = [soffice, where, "--headless", "--terminate_after_init"]
    subprocess.run(command, capture_output=True, timeout=300, check=False)
    if not (profile / _LIBRARY).is_file():
        raise InputError(f"LibreOffice made no profile in {profile}. Start it once and try again.")


def _text(path: Path) -> str:
    return path.read_bytes().decode() if path.is_file() else ""


def _settings(profile: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(_text(profile / _SETTINGS)))
    except (ValueError, TypeError):
        return {}


def _list_module(profile: Path, element: str) -> None:
    text = re.sub(r' *<library:element library:name="xltcc"/>\r?\n?', "", _text(profile / _LIBRARY))
    text = re.sub(r"(<library:library [^>]*)/>", r"\1>\n</library:library>", text)  # if empty
    _append(profile / _LIBRARY, text, element, "</library:library>")


def _set_recalculation(profile: Path, item: str) -> str:
    """Set Calc's option for recalculating on load. Returns it as it was."""
    text = _text(profile / _OPTIONS)
    _append(profile / _OPTIONS, _RECALCULATION.sub("", text), item, "</oor:items>")
    return "".join(_RECALCULATION.findall(text))


def _append(path: Path, text: str, element: str, end: str) -> None:
    if end in text:
        write_atomically(path, text.replace(end, element + end).encode())
    elif element:
        raise InputError(f"{path} is damaged. Start LibreOffice once and try again.")
