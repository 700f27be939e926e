"""Writing a file so that a crash, a full disk or a lock loses nothing."""

import os
import secrets
import shutil
from pathlib import Path

from xltcc.errors import InputError


def write_atomically(path: str | Path, data: bytes, overwrite: bool = True) -> None:
    """Write beside `path`, then rename: it holds either its old content or all of the new."""
    if not overwrite and os.path.lexists(path):
        raise InputError(f"{path} exists already; choose another name")
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise InputError(f"{path} cannot be written: it is not a file")
    temporary = target.with_name(f".xltcc-{secrets.token_hex(6)}.tmp")
    try:
        try:
            with temporary.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                if not os.access(target, os.W_OK):
                    raise PermissionError(13, "It is read-only")
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        hint = " If it is open in Excel, close it." if isinstance(error, PermissionError) else ""
        raise InputError(f"{path} cannot be written: {error.strerror or error}.{hint}") from None
