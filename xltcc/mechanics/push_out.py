"""Reading a push-out record: slip and force in the order measured, unloading loop included."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array

SLIP_LIMIT = 15.0
"""EN 26891 takes the strength as the greatest force up to this slip, in mm."""


@dataclass(frozen=True)
class Loop:
    """The first unloading: the indices of its top and of its bottom in the record."""

    top: int
    bottom: int


@dataclass(frozen=True, eq=False)
class Record:
    """Readings from the origin up to the slip limit. Build one with `of`."""

    slip: Array
    force: Array

    @classmethod
    def of(cls, slip: Array, force: Array, limit: float = SLIP_LIMIT) -> "Record":
        """A record as logged: in either sign, and with or without a reading at zero load."""
        if len(slip) < 3:
            raise InputError(f"the record has {len(slip)} readings; at least 3 are needed")
        force = force * np.sign(force[np.abs(force).argmax()])
        if force.max() <= 0:
            raise InputError("every force in the record is 0")
        if force[0] <= 0:
            slip = slip - slip[0]
        else:
            slip, force = np.insert(slip, 0, 0.0), np.insert(force, 0, 0.0)
        slip = slip * (np.sign(slip[force.argmax()]) or 1.0)
        if (slip > limit).any():
            end = int((slip > limit).argmax())
            last = np.interp(limit, slip[end - 1 : end + 1], force[end - 1 : end + 1])
            slip, force = np.append(slip[:end], limit), np.append(force[:end], last)
        if force.max() <= 0:
            raise InputError(f"the record has no force up to a slip of {limit:g} mm")
        return cls(slip, force)

    @cached_property
    def peak(self) -> int:
        return int(self.force.argmax())

    @property
    def F_max(self) -> float:
        return float(self.force[self.peak])

    def slip_at(self, force: float, start: int = 0) -> float:
        """The slip when the load first rises to `force` after the reading `start`."""
        reached = self.force[start + 1 :] >= force
        if not reached.any():
            raise InputError(f"the record never reaches {force / 1e3:g} kN")
        i = start + int(reached.argmax())
        return float(np.interp(force, self.force[i : i + 2], self.slip[i : i + 2]))

    def secant(self, share: float) -> float:
        """Force over slip where the load first reaches `share` of F_max."""
        return _modulus(share * self.F_max, self.slip_at(share * self.F_max))

    def chord(self, low: float, high: float, start: int = 0) -> float:
        """The slope between two forces on the way up, which leaves out any initial slack."""
        return _modulus(high - low, self.slip_at(high, start) - self.slip_at(low, start))

    @cached_property
    def loop(self) -> Loop | None:
        """Where the load first falls below half of what it had reached, before the peak.

        Dips below a tenth of F_max are bedding-in, not the loop.
        """
        force = self.force[: self.peak]
        reached = np.maximum.accumulate(force)
        unloaded = (force < reached / 2) & (reached > self.F_max / 10)
        if not unloaded.any():
            return None
        first = int(unloaded.argmax())
        end = first + int((self.force[first:] >= reached[first]).argmax())
        return Loop(int(force[:first].argmax()), first + int(force[first:end].argmin()))

    def envelope(self) -> tuple[Array, Array]:
        """The curve of first loading: no loop before the peak, and slip that only grows."""
        keep = self.force >= np.maximum.accumulate(self.force)
        keep[self.peak :] = True
        slip, force = np.append(0.0, self.slip[keep]), np.append(0.0, self.force[keep])
        growing = np.append(True, slip[1:] > np.maximum.accumulate(slip)[:-1])
        return slip[growing], np.maximum(force[growing], 0.0)


def _modulus(force: float, slip: float) -> float:
    if slip <= 0:
        raise InputError(
            f"the slip changes by {slip:g} mm while the load rises by {force / 1e3:g} kN; it must "
            "grow. Check the order of the readings and the gauge's zero"
        )
    return force / slip
