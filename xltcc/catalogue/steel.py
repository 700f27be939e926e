"""Rolled I-sections and grades of structural steel."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from xltcc import names
from xltcc.catalogue.reader import rows
from xltcc.errors import InputError

DENSITY = 7850.0
_SERIES_LAST = re.compile(r"he([0-9]+)([ab])")
_QUALITY = re.compile(r"(s[0-9]{3})(jr|j0|j2|k2|nl?|ml?)")


@dataclass(frozen=True)
class Profile:
    """Nominal dimensions in mm."""

    name: str
    h: float
    b: float
    t_w: float
    t_f: float
    r: float


@dataclass(frozen=True)
class Steel:
    name: str
    f_y40: float
    f_y80: float

    def f_y(self, t: float) -> float:
        """The yield strength of a plate `t` thick."""
        if t > 80:
            raise InputError(
                f"a plate is {t:g} mm thick; {self.name} is tabulated up to 80 mm, so give f_yd"
            )
        return self.f_y40 if t <= 40 else self.f_y80


@cache
def profiles() -> dict[str, Profile]:
    """IPE, HEA and HEB, by name."""
    found = [
        Profile(row.pop("name"), **{symbol: float(value) for symbol, value in row.items()})
        for row in rows("profiles")
    ]
    return {entry.name: entry for entry in found}


@lru_cache(maxsize=256)
def profile(name: str) -> Profile:
    """The section called `name`: `IPE400`, `hea 240`, `HE 240 A`."""
    match = _SERIES_LAST.fullmatch(names.key(name))
    return names.look_up("profile", f"HE{match[2]} {match[1]}" if match else name, profiles())


@cache
def steels() -> dict[str, Steel]:
    return {
        row["name"]: Steel(row["name"], float(row["f_y40"]), float(row["f_y80"]))
        for row in rows("steel")
    }


@lru_cache(maxsize=64)
def steel(name: str) -> Steel:
    """The grade called `name`. A quality such as the J2 of `S355J2` does not change f_y."""
    match = _QUALITY.fullmatch(names.key(name))
    return names.look_up("steel", match[1] if match else name, steels())
