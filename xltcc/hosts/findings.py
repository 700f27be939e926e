"""What `xltcc doctor` reports, and the checks that both hosts share."""

import subprocess
from pathlib import Path
from typing import NamedTuple

from xltcc import __version__

FUNCTIONS = "import udfs"
SERVER = "import xltcc.hosts.excel.server as server; server.prepare()"
BUTTONS = "import udfs, xltcc.hosts.excel.library as library; library.xlwings()"


class Finding(NamedTuple):
    """Something checked. It is a fault if it has a cure."""

    text: str
    cure: str = ""

    def __str__(self) -> str:
        return f"FAULT  {self.text}\n       {self.cure}" if self.cure else f"ok     {self.text}"


def started(python: Path | None, loading: str, again: str) -> Finding:
    """Whether the interpreter gets through `loading`, the code with which a host starts it."""
    if python is None:
        return Finding("No interpreter is recorded", again)
    if not python.is_file():
        return Finding(f"The interpreter has moved or is gone: {python}", again)
    if fault := _probe(python, loading):
        return Finding(f"The interpreter {python} {fault}", again)
    return Finding(f"The interpreter runs xltcc {__version__}: {python}")


def _probe(python: Path, loading: str) -> str:
    try:
        done = subprocess.run(
            [python, "-P", "-c", f"{loading}; import xltcc; print(xltcc.__version__)"],
            capture_output=True, text=True, errors="replace", timeout=120, check=False,
        )  # fmt: skip
    except (OSError, subprocess.TimeoutExpired) as error:
        return f"does not start: {error}"
    if done.returncode:
        return f"cannot load xltcc: {(done.stderr.strip().splitlines() or ['no message'])[-1]}"
    found = done.stdout.strip().rpartition("\n")[2]
    return "" if found == __version__ else f"has xltcc {found}, not {__version__}"
