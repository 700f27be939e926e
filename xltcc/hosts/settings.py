"""Where things are kept for one user on Windows, a Mac or Linux."""

import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

WINDOWS, MAC = "win32", "darwin"


@dataclass(frozen=True)
class Computer:
    """The system, the user's home folder and the Python that is to do the calculating."""

    system: str
    home: Path
    python: Path
    environ: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def this(cls) -> "Computer":
        # Not resolved: a virtual environment's interpreter is a link out of the environment.
        return cls(sys.platform, Path.home(), Path(sys.executable).absolute(), os.environ)

    def folder(self, variable: str, usual: str) -> Path:
        """The folder that an environment variable names, or its usual place in the home folder."""
        return Path(self.environ.get(variable) or self.home / usual)

    @property
    def app_data(self) -> Path:
        """Where programs keep their settings."""
        if self.system == WINDOWS:
            return self.folder("APPDATA", "AppData/Roaming")
        if self.system == MAC:
            return self.home / "Library/Application Support"
        return self.folder("XDG_CONFIG_HOME", ".config")
