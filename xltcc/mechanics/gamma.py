"""The γ-method's formulas for two layers (EN 1995-1-1 Annex B), and Girhammar's.

Numbers or arrays, in N and mm.
"""

import math
from typing import Any, NamedTuple

from xltcc.mechanics.beam import Beam


def gamma(EA1: Any, K: Any, s: Any, L: Any) -> Any:
    """γ1 = 1 / (1 + π²·E1·A1·s / (K·L²))."""
    return 1 / (1 + math.pi**2 * EA1 * s / (K * L**2))


class TwoLayers(NamedTuple):
    """Axial stiffnesses, the sum of the bending stiffnesses, and the lever arm."""

    EA1: Any
    EA2: Any
    EI0: Any
    r: Any

    @classmethod
    def rectangles(
        cls, E1: Any, b1: Any, h1: Any, E2: Any, b2: Any, h2: Any, t: Any = 0.0
    ) -> "TwoLayers":
        EA1, EA2 = E1 * b1 * h1, E2 * b2 * h2
        return cls(EA1, EA2, (EA1 * h1**2 + EA2 * h2**2) / 12, (h1 + h2) / 2 + t)

    @classmethod
    def of(cls, beam: Beam) -> "TwoLayers":
        (upper, lower), [r] = beam.layers, beam.lever_arms
        return cls(upper.E * upper.A, lower.E * lower.A, upper.E * upper.I + lower.E * lower.I, r)

    def a2(self, gamma: Any) -> Any:
        """From the lower layer's centroid up to its neutral axis; a1 = r - a2."""
        return gamma * self.EA1 * self.r / (gamma * self.EA1 + self.EA2)

    def EI_ef(self, gamma: Any) -> Any:
        """EI0 + γ·EA1·a1² + EA2·a2². With γ = 1 it is the rigid stiffness EI∞."""
        return self.EI0 + self.EA2 * self.a2(gamma) * self.r

    def alpha(self, k: Any) -> Any:
        """The rate at which a disturbance in the joint dies away, for k = K/s."""
        return (k * (1 / self.EA1 + 1 / self.EA2 + self.r**2 / self.EI0)) ** 0.5

    def EI_girhammar(self, k: Any, L: Any, mu: Any = 1.0) -> Any:
        """Girhammar's stiffness (Manaridis, Eq. 2.20); `mu` is the buckling length coefficient."""
        rigid = self.EI_ef(1.0)
        return rigid / (1 + (rigid / self.EI0 - 1) / (1 + (mu / math.pi * self.alpha(k) * L) ** 2))

    def fictitious_load(self, gamma: Any, strain: Any, L: Any) -> Any:
        """The uniform load that stands for an inelastic strain (CEN/TS 19103 Annex B)."""
        axial = self.EA1 * self.EA2 / (self.EA1 + self.EA2)
        return math.pi**2 * axial * self.r * gamma * strain / L**2
