"""What `xltcc doctor` reports, and the checks that both hosts share."""

import subprocess
from pathlib import Path
from typing import NamedTuple

from xltcc import __version__

_PROBE = "import udfs, xlwings, xltcc; print(xltcc.__version__)"


class Finding(NamedTuple):
    """Something checked. It is a fault if it has a cure."""

    text: str
    cure: str = ""


def interpreter(python: Path | None, install: str) -> Finding:
    """Whether the recorded interpreter is there and runs this xltcc. `install` records it anew."""
    again = f"Run '{install}' from the Python that has xltcc."
    if python is None:
        return Finding("No interpreter is recorded", again)
    if not python.is_file():
        return Finding(f"The interpreter has moved or is gone: {python}", again)
    if fault := _probe(python):
        return Finding(f"The interpreter {python} {fault}", again)
    return Finding(f"The interpreter runs xltcc {__version__}: {python}")


def _probe(python: Path) -> str:
    try:
        done = subprocess.run(
            [python, "-P", "-c", _PROBE],
            capture_output=True, text=True, errors="replace", timeout=120, check=False,
        )  # fmt: skip
    except (OSError, subprocess.TimeoutExpired) as error:
        return f"does not start: {error}"
    if done.returncode:
        return f"cannot load xltcc: {(done.stderr.strip().splitlines() or ['no message'])[-1]}"
    found = done.stdout.strip()
    return "" if found == __version__ else f"has xltcc {found}, not {__version__}"
