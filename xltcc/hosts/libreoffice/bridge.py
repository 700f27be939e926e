"""Runs inside LibreOffice's own Python, which has no numpy, and passes calls to ours.

`xltcc install --libreoffice` copies this file into the profile, with xltcc_bridge.json beside it.
It must import nothing of xltcc, and run on Python 3.8.
"""

from __future__ import annotations

import importlib
import json
import os
import struct
import subprocess
import threading
from pathlib import Path
from typing import Any

# Calc keeps an error as a NaN that carries the error's number: 519 is #VALUE!.
_VALUE_ERROR = struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 + 519))[0]
_OF_LIBREOFFICE = ("PYTHONPATH", "PYTHONHOME", "LD_LIBRARY_PATH")

_lock = threading.Lock()
_worker: subprocess.Popen[bytes] | None = None


def call(name: str, arguments: tuple[Any, ...]) -> Any:
    """The result of a cell function, or #VALUE!."""
    request = json.dumps([name, arguments]).encode() + b"\n"
    with _lock:
        result = json.loads(_exchange(request))
    if isinstance(result, list):
        return tuple(map(tuple, result))
    return _VALUE_ERROR if result is None else result


def _exchange(request: bytes) -> bytes:
    global _worker
    if _worker is None or _worker.poll() is not None:
        _worker = _start()
    assert _worker.stdin and _worker.stdout
    _worker.stdin.write(request)
    _worker.stdin.flush()
    return _worker.stdout.readline()


def _start() -> subprocess.Popen[bytes]:
    here = __file__
    if here.startswith("file:"):
        here = importlib.import_module("uno").fileUrlToSystemPath(here)
    python = json.loads(Path(here).with_suffix(".json").read_bytes())["python"]
    return subprocess.Popen(
        [python, "-P", "-m", "xltcc.hosts.libreoffice.worker"],  # -P: nothing from this folder
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={key: value for key, value in os.environ.items() if key not in _OF_LIBREOFFICE},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


g_exportedScripts = (call,)
