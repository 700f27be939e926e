"""Matching names as people write them: `E_1`, `Kser`, `γ M`, `GL 24 h`."""

import difflib
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import TypeVar

from xltcc.errors import InputError

T = TypeVar("T")

_GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "eps", "ζ": "zeta", "η": "eta",
    "θ": "theta", "μ": "mu", "ξ": "xi", "ρ": "rho", "σ": "sigma", "τ": "tau", "φ": "phi",
    "ψ": "psi",
}  # fmt: skip
_SPELLING = str.maketrans({**_GREEK, **dict.fromkeys("_,-–\u200b\ufeff")})


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    """The form in which names are compared: no case, spaces, underscores, commas or hyphens."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().translate(_SPELLING).split())


def nearest(name: str, known: Iterable[str], cutoff: float = 0.5) -> str | None:
    """The known name most like `name`, if any is like it."""
    by_key = {key(candidate): candidate for candidate in known}
    found = difflib.get_close_matches(key(name)[:80], by_key, n=1, cutoff=cutoff)
    return by_key[found[0]] if found else None


def unknown(what: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that is not known, suggesting the nearest."""
    names = list(known)
    guess = nearest(name, names)
    hint = f" Did you mean '{guess}'?" if guess else ""
    listed = ", ".join(names[:24]) + (", ..." if len(names) > 24 else "")
    return InputError(f"{what} '{name[:60]}' is not known.{hint} Allowed: {listed}")


def look_up(what: str, name: str, table: Mapping[str, T]) -> T:
    """The entry of `table` called `name`, however it is spelt."""
    if name in table:
        return table[name]
    wanted = key(name)
    for candidate, entry in table.items():
        if key(candidate) == wanted:
            return entry
    raise unknown(what, name, table)
