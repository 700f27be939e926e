"""The peak results of every method side by side, for a beam of two layers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from xltcc.errors import InputError
from xltcc.mechanics.analysis import Analysis, Peak, analyse
from xltcc.mechanics.beam import Beam
from xltcc.mechanics.loads import Load

COMPARED = ("discrete", "exact", "gamma", "girhammar", "rigid", "none")
UNSAFE_BY = 0.05
RESULTS = {
    "M": ("M", 0),
    "V": ("V", 0),
    "N": ("N", 0),
    "M1": ("moment", 0),
    "M2": ("moment", 1),
    "flow": ("flow", 0),
    "slip": ("slip", 0),
    "sigma_1_top": ("sigma_top", 0),
    "sigma_1_bottom": ("sigma_bottom", 0),
    "sigma_2_top": ("sigma_top", 1),
    "sigma_2_bottom": ("sigma_bottom", 1),
    "w": ("w", 0),
    "F": ("F", 0),
}
"""The results of two layers by their usual names, as arguments of `Analysis.along` and `peak`."""


@dataclass(frozen=True)
class Compared:
    """One method's peaks, and their deviation in size from the discrete method's.

    `averaged` says that the connectors were too uneven for the method and were spread evenly.
    """

    method: str
    peaks: dict[str, Peak]
    deviations: dict[str, float | None]
    averaged: bool

    def unsafe(self, names: Sequence[str]) -> list[str]:
        """Those of `names` that this method puts more than 5 % too low."""
        return [name for name in names if (self.deviations[name] or 0.0) < -UNSAFE_BY]


def compare(beam: Beam, loads: Sequence[Load]) -> list[Compared]:
    rows: list[Compared] = []
    for method in COMPARED:
        analysis, averaged = _leniently(beam, loads, method)
        peaks = {name: analysis.peak(*result) for name, result in RESULTS.items()}
        reference = rows[0].peaks if rows else peaks
        deviations = {
            name: abs(peak.value / reference[name].value) - 1
            if abs(reference[name].value) > 1e-9
            else None
            for name, peak in peaks.items()
        }
        rows.append(Compared(method, peaks, deviations, averaged))
    return rows


def _leniently(beam: Beam, loads: Sequence[Load], method: str) -> tuple[Analysis, bool]:
    try:
        return analyse(beam, loads, method), False
    except InputError:
        if method not in ("gamma", "girhammar"):
            raise
    even = replace(beam, joints=tuple(joint.averaged(beam.L) for joint in beam.joints))
    return analyse(even, loads, method), True
