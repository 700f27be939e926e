"""The geometry of a rolled or welded I-section."""

import math
from dataclasses import dataclass
from functools import cached_property

from xltcc.errors import InputError, require_non_negative, require_positive
from xltcc.mechanics.strain_limits import Plate

# A root fillet's area over r², and twice the distance of its centroid from the flange over r.
_FILLET_AREA = 1 - math.pi / 4
_FILLET_DEPTH = 2 * (10 - 3 * math.pi) / (12 - 3 * math.pi)


@dataclass(frozen=True)
class ISection:
    """`b_f` × `t_f` is the top flange and `b_f2` × `t_f2` the bottom one.

    A root radius `r` marks a rolled section. The fillets add to its area only if `fillets` is set,
    each pair as the rectangle of the same area and centroid.
    """

    h: float
    b_f: float
    t_w: float
    t_f: float
    b_f2: float
    t_f2: float
    r: float = 0.0
    fillets: bool = False

    def __post_init__(self) -> None:
        require_positive(
            h2=self.h, b_f=self.b_f, t_w=self.t_w, t_f=self.t_f, b_f2=self.b_f2, t_f2=self.t_f2
        )
        require_non_negative(r=self.r)
        if self.h_w <= 2 * self.r:
            raise InputError(
                f"h2 is {self.h:g} mm; it must exceed the two flanges and root radii, "
                f"{self.t_f + self.t_f2 + 2 * self.r:g} mm"
            )
        if self.t_w + 2 * self.r > min(self.b_f, self.b_f2):
            raise InputError(
                f"t_w with its root radii is {self.t_w + 2 * self.r:g} mm; it must not exceed "
                f"the flange width, {min(self.b_f, self.b_f2):g} mm"
            )

    @property
    def h_w(self) -> float:
        return self.h - self.t_f - self.t_f2

    @property
    def rolled(self) -> bool:
        return self.r > 0

    @property
    def thickest(self) -> float:
        return max(self.t_w, self.t_f, self.t_f2)

    def plates(self, top: float = 0.0, web_share: float = 1.0) -> tuple[Plate, ...]:
        """The section as rectangles from the depth `top` down, with a share of its web."""
        layers = [(self.t_w * web_share, self.h_w)]
        if self.fillets and self.r:
            depth = _FILLET_DEPTH * self.r
            root = ((self.t_w + 2 * _FILLET_AREA * self.r**2 / depth) * web_share, depth)
            layers = [root, (self.t_w * web_share, self.h_w - 2 * depth), root]
        plates = []
        for b, h in ((self.b_f, self.t_f), *layers, (self.b_f2, self.t_f2)):
            plates.append(Plate(b, top, top + h))
            top += h
        return tuple(plates)

    def _moment(self, power: int, about: float = 0.0) -> float:
        n = power + 1
        return sum(b * ((z1 - about) ** n - (z0 - about) ** n) / n for b, z0, z1 in self.plates())

    @cached_property
    def A(self) -> float:
        return self._moment(0)

    @cached_property
    def z_c(self) -> float:
        """The depth of the centroid below the top face."""
        return self._moment(1) / self.A

    @cached_property
    def I_y(self) -> float:
        return self._moment(2, self.z_c)

    @property
    def W_el(self) -> float:
        return self.I_y / max(self.z_c, self.h - self.z_c)

    @cached_property
    def z_pl(self) -> float:
        """The depth of the axis that halves the area."""
        rest = self.A / 2
        for b, top, bottom in self.plates():
            if rest <= b * (bottom - top):
                break
            rest -= b * (bottom - top)
        return top + rest / b

    @property
    def W_pl(self) -> float:
        def lever(z: float) -> float:
            return (z - self.z_pl) * abs(z - self.z_pl) / 2

        return sum(b * (lever(bottom) - lever(top)) for b, top, bottom in self.plates())

    def M_cr(self, E: float, G: float, L: float, C: tuple[float, float, float]) -> float:
        """The elastic critical moment between fork supports `L` apart, loaded on the top flange.

        The three-factor formula with `C` = (C1, C2, C3), on the thin-walled plates alone.
        """
        upper, lower = self.t_f * self.b_f**3 / 12, self.t_f2 * self.b_f2**3 / 12
        I_z, beta = upper + lower, upper / (upper + lower)
        h_s = self.h - (self.t_f + self.t_f2) / 2
        I_w = beta * (1 - beta) * I_z * h_s**2
        I_t = (self.b_f * self.t_f**3 + self.b_f2 * self.t_f2**3 + self.h_w * self.t_w**3) / 3
        z_g = (1 - beta) * h_s + self.t_f / 2
        z_j = (0.8 if beta > 0.5 else 1.0) * (2 * beta - 1) * h_s / 2
        N_z, offset = math.pi**2 * E * I_z / L**2, C[1] * z_g - C[2] * z_j
        return C[0] * N_z * (math.sqrt(I_w / I_z + G * I_t / N_z + offset**2) - offset)
