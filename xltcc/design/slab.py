"""The slab between the ribs: a one-way strip with one mesh, to EN 1992-1-1.

The load model is that of Manaridis 2010, section 5.5.2. Moments and areas are per mm of width.
"""

import math
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

import numpy as np

from xltcc.catalogue.concrete import Concrete, Reinforcement
from xltcc.codes import en1990, en1992
from xltcc.design.checks import Check
from xltcc.design.detailing import at_least, at_most
from xltcc.errors import InputError, require_non_negative, require_positive

CRACK_LOADS = ("quasi-permanent", "characteristic", "ultimate")
_EC2 = "EN 1992-1-1"


class Coefficients(NamedTuple):
    """The peak of an effect on equal bays: under load on all, and under the worst patterns of a
    uniform load and of point loads in mid-bay."""

    permanent: float
    uniform: float
    point: float


# By number of bays. More than four are taken as four, which is right to about 1 %.
SAGGING = {
    1: Coefficients(0.125, 0.125, 0.25),
    2: Coefficients(0.0703, 0.0957, 0.2031),
    3: Coefficients(0.08, 0.1013, 0.2125),
    4: Coefficients(0.0772, 0.0996, 0.2098),
}
HOGGING = {
    1: Coefficients(0.0, 0.0, 0.0),
    2: Coefficients(0.125, 0.125, 0.1875),
    3: Coefficients(0.1, 0.1167, 0.175),
    4: Coefficients(0.1071, 0.1205, 0.1808),
}
_SHEAR = 0.625  # the most for any number of bays


def patch_moments(span: float, patch: float) -> tuple[float, float]:
    """The moments across and along a long simply supported strip, under a unit load on a square.

    Lévy's series, with Poisson's ratio 0 as for cracked concrete.
    """
    width = min(patch, span)
    m = np.arange(1, 200 + 60 * span / width, 2)
    alpha = m * math.pi * patch / (2 * span)
    strip = 4 * span**2 / (math.pi * m) ** 3 * np.sin(m * math.pi * width / (2 * span))
    strip /= width * patch
    along = alpha / 2 * np.exp(-alpha)
    return float(strip @ (-np.expm1(-alpha) - along)), float(strip @ along)


class Bending(NamedTuple):
    """The resistance with the bars at the depth `d`, and the depth `x` of the compression zone."""

    d: float
    x: float
    M_Rd: float


class Crack(NamedTuple):
    w_k: float
    sigma_s: float
    s_r_max: float
    where: str


@dataclass(frozen=True)
class Slab:
    """A square mesh of `bar` at `pitch`, whose main bars lie `d` below the top (None: mid-depth).

    The cross bars lie on top of them. `g_2` and `q` are in N/mm². `Q_point` is one wheel or foot,
    on a square of side `patch`. `k_Q` replaces the calculated moment under a unit point load.
    """

    rib_spacing: float
    h1: float
    concrete: Concrete
    reinforcement: Reinforcement
    bar: float
    pitch: float
    q: float
    Q_point: float
    psi_2: float
    _: KW_ONLY
    d: float | None = None
    g_2: float = 0.0
    patch: float = 50.0
    bays: int = 4
    c_nom: float | None = None
    w_max: float = 0.3
    crack_load: str = "quasi-permanent"
    k_Q: float | None = None
    alpha_cc: float | None = None
    gamma_G: float = en1990.GAMMA_G
    gamma_Q: float = en1990.GAMMA_Q
    gamma_C: float = en1992.GAMMA_C
    gamma_S: float = en1992.GAMMA_S

    def __post_init__(self) -> None:
        require_positive(
            rib_spacing=self.rib_spacing, h1=self.h1, bar=self.bar, pitch=self.pitch,
            patch=self.patch, bays=self.bays,
        )  # fmt: skip
        require_non_negative(g_2=self.g_2, q=self.q, Q_point=self.Q_point)
        if self.cover <= 0:
            raise InputError(
                f"d is {self.depth:g} mm, which puts bars of {self.bar:g} mm outside a slab "
                f"{self.h1:g} mm deep"
            )
        if self.pitch < 2 * self.bar:
            raise InputError(f"pitch is {self.pitch:g} mm; it must be at least twice the bar")

    @property
    def depth(self) -> float:
        return self.d or self.h1 / 2

    @property
    def cover(self) -> float:
        return min(self.depth - 1.5 * self.bar, self.h1 - self.depth - self.bar / 2)

    @property
    def a_s(self) -> float:
        return math.pi * self.bar**2 / 4 / self.pitch

    @property
    def g(self) -> float:
        return self.concrete.unit_weight * self.h1 + self.g_2

    @property
    def f_cd(self) -> float:
        alpha_cc = self.alpha_cc or self.concrete.alpha_cc
        return en1992.f_cd(self.concrete.f_ck, alpha_cc, self.gamma_C)

    @property
    def f_yd(self) -> float:
        return en1992.f_yd(self.reinforcement.f_yk, self.gamma_S)

    @property
    def point_moment(self) -> float:
        """The moment across a single bay under a unit point load."""
        return self.k_Q or patch_moments(self.rib_spacing, self.patch)[0]

    def moment(self, sagging: bool, load: str = "ultimate") -> tuple[float, str]:
        """The peak moment in a bay or over a rib, and the imposed load that gives it."""
        on_g, on_q = {
            "ultimate": (self.gamma_G, self.gamma_Q),
            "characteristic": (1.0, 1.0),
            "quasi-permanent": (1.0, self.psi_2),
        }[load]
        k, a = (SAGGING if sagging else HOGGING)[min(self.bays, 4)], self.rib_spacing
        # The plate's moment becomes the line load P that gives it on one bay: P·a/4.
        imposed, case = max(
            (k.uniform * self.q * a**2, "uniform load"),
            (k.point * 4 * self.point_moment * self.Q_point, "point load"),
        )
        return on_g * k.permanent * self.g * a**2 + on_q * imposed, case

    def bending(self, d: float) -> Bending:
        """The bars count at the stress that their strain gives, should they not yield."""
        lam, eta, eps_cu = en1992.stress_block(self.concrete.f_ck, self.concrete.rho)
        block = lam * eta * self.f_cd
        elastic = self.a_s * self.reinforcement.E_s * eps_cu
        x = min(
            self.a_s * self.f_yd / block,
            (math.sqrt(elastic**2 + 4 * block * elastic * d) - elastic) / (2 * block),
        )
        return Bending(d, x, block * x * (d - lam * x / 2))

    def main_bending(self, sagging: bool) -> Bending:
        return self.bending(self.depth if sagging else self.h1 - self.depth)

    def crack(self) -> Crack:
        """The wider of the cracks in a bay and over a rib."""
        return max(self._crack(True), self._crack(False))

    def _crack(self, sagging: bool) -> Crack:
        d, x, _ = self.main_bending(sagging)
        sigma_s = self.moment(sagging, self.crack_load)[0] / (self.a_s * (d - 0.4 * x))
        rho = en1992.rho_p_eff(self.a_s, self.h1, d, x)
        cover = self.h1 - d - self.bar / 2
        spacing = en1992.s_r_max(cover, self.bar, self.pitch, rho, self.h1, x)
        strain = en1992.crack_strain(sigma_s, self.concrete.f_ctm, rho, self.concrete.E_cm)
        return Crack(spacing * strain, sigma_s, spacing, "in a bay" if sagging else "over a rib")

    def v_Rdc(self, d: float) -> float:
        return en1992.v_Rdc(d, self.a_s / d, self.concrete.f_ck, self.gamma_C, self.concrete.rho)

    def punching(self) -> tuple[float, str]:
        """The design point load that the slab resists, and the perimeter that limits it."""
        d, edge = self.depth - self.bar / 2, 4 * self.patch
        crushing = en1992.v_Rd_max(self.concrete.f_ck, self.f_cd, self.concrete.rho)
        return min(
            (self.v_Rdc(d) * (edge + 4 * math.pi * d) * d, "perimeter at 2·d"),
            (crushing * edge * d, "edge of the load"),
        )


def slab_checks(slab: Slab) -> list[Check]:
    return _bending_checks(slab) + _shear_checks(slab) + _service_checks(slab)


def _bending_checks(slab: Slab) -> list[Check]:
    checks = []
    for name, sagging in (("bending in a bay", True), ("bending over a rib", False)):
        M_Ed, case = slab.moment(sagging)
        M_Rd = slab.main_bending(sagging).M_Rd
        checks.append(Check(name, "", M_Ed, M_Rd, "kNm/m", f"{_EC2} 6.1", case))
    along = slab.gamma_Q * slab.Q_point * patch_moments(slab.rib_spacing, slab.patch)[1]
    M_Rd = slab.bending(slab.depth - slab.bar).M_Rd
    return [
        *checks,
        Check("bending along the ribs", "", along, M_Rd, "kNm/m", f"{_EC2} 6.1", "point load"),
    ]


def _shear_checks(slab: Slab) -> list[Check]:
    V_Ed = _SHEAR * (slab.gamma_G * slab.g + slab.gamma_Q * slab.q) * slab.rib_spacing
    d = min(slab.depth, slab.h1 - slab.depth) if slab.bays > 1 else slab.depth
    V_Rd, perimeter = slab.punching()
    return [
        Check(
            "shear at a rib", "", V_Ed, slab.v_Rdc(d) * d, "kN/m", f"{_EC2} 6.2.2", "uniform load"
        ),
        Check("punching", "", slab.gamma_Q * slab.Q_point, V_Rd, "kN", f"{_EC2} 6.4", perimeter),
    ]


def _service_checks(slab: Slab) -> list[Check]:
    crack, f_yk = slab.crack(), slab.reinforcement.f_yk
    d = max(slab.depth, slab.h1 - slab.depth) if slab.bays > 1 else slab.depth
    least = en1992.minimum_reinforcement(slab.concrete.f_ctm, f_yk, d)
    widest = en1992.maximum_bar_spacing(slab.h1, slab.Q_point > 0)
    case = f"{crack.where}, {slab.crack_load} load"
    checks = [
        Check("crack width", "", crack.w_k, slab.w_max, "mm", f"{_EC2} 7.3.4", case),
        Check("minimum reinforcement", "", least, slab.a_s, "mm²/m", f"{_EC2} 9.3.1.1"),
        at_most("bar spacing", "pitch", slab.pitch, widest, f"{_EC2} 9.3.1.1"),
        at_least("cover", "cover", slab.cover, slab.c_nom, f"{_EC2} 4.4.1")
        if slab.c_nom
        else Check.not_made("cover", f"it is {slab.cover:.4g} mm; give c_nom", f"{_EC2} 4.4.1"),
        Check.not_made("restraint cracking", "from shrinkage of the slab", f"{_EC2} 7.3.2"),
    ]
    if slab.Q_point:
        why = "one-way shear with the load beside a rib or a free edge"
        checks.append(Check.not_made("shear under the point load", why, f"{_EC2} 6.2.2"))
    if slab.concrete.remark:
        checks.append(Check.remark("concrete", slab.concrete.remark))
    return checks
