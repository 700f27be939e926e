"""What describes a steel-timber section. Attributes are in N and mm, ranges in the cells' units."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from xltcc.catalogue import steel as rolled
from xltcc.catalogue.steel import Profile, Steel
from xltcc.catalogue.timber import Timber
from xltcc.cells.reading.fields import Listed, Number
from xltcc.codes import en1993
from xltcc.codes.annex import EN, Annex
from xltcc.design import shared_inputs as shared
from xltcc.design.basis import Basis, size_factors
from xltcc.design.declared import Declared, declare, national, number, yes_no
from xltcc.design.steel_timber.section import K_A, K_C, SteelTimberSection
from xltcc.errors import InputError
from xltcc.mechanics.i_section import ISection

SPAN = Number("L", "Span", "mm", 500, 100_000)
SPACING = Number("spacing", "Spacing of the beams", "mm", 100, 20_000, aliases=("rib_spacing",))
_PROFILE = Listed(
    "profile", "IPE, HEA or HEB section", tuple(rolled.profiles()), find=rolled.profile,
    entry=Profile,
)  # fmt: skip
_STEEL = Listed(
    "steel", "Steel grade, such as S355", tuple(rolled.steels()), find=rolled.steel, entry=Steel
)
_PLATES = ("h2", "b_f", "t_w", "t_f", "b_f2", "t_f2", "r")
_E_OVER_G = 16  # of softwood in EN 338
_TESTED_LENGTH = 3000.0  # of LVL in tension


def _size(help: str) -> Any:
    return number(help, "mm", 1, 20_000, default=None)


def shear_lag_width(b: float, L: float, E: float, G: float) -> float:
    """b_ef = b·tanh(u)/u with u = (π/L)·√(E/G)·b/2, in mm.

    It is the width of a flange `b` wide that carries its force at the stress over the beam, for a
    force that varies as half a sine wave over `L`. `G` is the shear modulus in the flange's plane.
    """
    u = math.pi / L * math.sqrt(E / G) * b / 2
    return b * math.tanh(u) / u


@dataclass(frozen=True, kw_only=True)
class Use(Declared):
    """The inputs that settle k_mod and the national values."""

    annex: Annex = declare(shared.ANNEX, EN)
    category: str = declare(shared.CATEGORY, "B")
    service_class: int = declare(shared.SERVICE_CLASS, 1)
    k_mod: float | None = declare(shared.K_MOD, None)

    @cached_property
    def basis(self) -> Basis:
        return Basis.of(self)


@dataclass(frozen=True, kw_only=True)
class SectionInputs(Use):
    """A timber slab on a steel I-section, by names or by values. A value overrides its class's."""

    b1: float | None = number("Effective width of the slab", "mm", 20, 20_000, default=None)
    h1: float = number("Depth of the slab", "mm", 1, 20_000)
    timber: Timber | None = declare(
        replace(shared.TIMBER, help="Timber class, with its grain along the beam"), None
    )
    E1: float | None = number("Modulus of the slab along the beam", "N/mm²", 300, 1e6, default=None)
    G1: float | None = number("Shear modulus in the slab's plane", "N/mm²", 10, 1e5, default=None)
    f_cd: float | None = number(
        "Design compressive strength of the slab", "N/mm²", 0.1, 500, default=None
    )
    f_td: float | None = number(
        "Design tensile strength of the slab", "N/mm²", 0.1, 500, default=None
    )
    k_c: float = number(
        "Timber's strain limit in compression, over f_cd/E1", "", 1, 100, default=K_C
    )

    profile: Profile | None = declare(_PROFILE, None)
    h2: float | None = _size("Depth of the steel section")
    b_f: float | None = _size("Width of the top flange")
    t_f: float | None = _size("Thickness of the top flange")
    t_w: float | None = _size("Thickness of the web")
    b_f2: float | None = _size("Width of the bottom flange, if it differs")
    t_f2: float | None = _size("Thickness of the bottom flange, if it differs")
    r: float | None = number(
        "Root radius (none: a welded section)", "mm", 1, 100, zero=True, default=None
    )
    fillets: bool = yes_no("Count the area of the root fillets", False)
    steel: Steel | None = declare(_STEEL, None)
    f_yd: float | None = number(
        "Design yield strength of the steel", "N/mm²", 50, 2000, default=None
    )
    E2: float = number("Modulus of the steel", "N/mm²", 300, 1e6, default=en1993.E)
    k_a: float = number("Steel's strain limit, over f_yd/E2", "", 1, 1000, default=K_A)

    L: float | None = declare(SPAN, None)
    spacing: float | None = declare(SPACING, None)
    gamma_M: float | None = declare(shared.GAMMA_M, None)
    gamma_M0: float = national(shared.GAMMA_M0)

    def __post_init__(self) -> None:
        super().__post_init__()
        _ = self.section  # refuses what is missing or contradictory

    def named(self, name: str, wanted: str) -> Any:
        """The class or profile in the input `name`, which must supply the blank input `wanted`."""
        if (entry := getattr(self, name)) is None:
            raise InputError(f"{wanted} is blank or missing; give it, or a name in {name}")
        return entry

    @cached_property
    def section(self) -> SteelTimberSection:
        """The sizes and design strengths as they are used."""
        shape, E1 = self._shape(), self._E1
        if self.b1 is None and not (self.L and self.spacing):
            raise InputError("b1 is blank or missing; give it, or L and spacing for shear lag")
        b1 = self.b1 or self.b_ef
        f_cd, f_td = self.f_cd, self.f_td
        if f_cd is None:
            timber = self.named("timber", "f_cd")
            f_cd = self.basis.timber_strength(timber, timber.f_c0k)
        if f_td is None:
            timber = self.named("timber", "f_td")
            _, k_l = size_factors(timber, b1, self.h1, self.L or _TESTED_LENGTH, slab=True)
            f_td = self.basis.timber_strength(timber, timber.f_t0k) * k_l
        gamma_M0 = self.basis.annex.gamma_M0
        f_yd = self.f_yd or self.named("steel", "f_yd").f_y(shape.thickest) / gamma_M0
        return SteelTimberSection(
            b1, self.h1, E1, f_cd, f_td, shape, f_yd, self.E2, self.k_c, self.k_a
        )

    @property
    def _E1(self) -> float:
        return float(self.E1 or self.named("timber", "E1").E0)

    @property
    def b_ef(self) -> float:
        """The width that shear lag leaves of the slab over an inner beam."""
        assert self.L and self.spacing
        G1 = self.G1 or (self.timber.G_in_plane if self.timber else self._E1 / _E_OVER_G)
        return shear_lag_width(self.spacing, self.L, self._E1, G1)

    def _shape(self) -> ISection:
        if listed := self.profile:
            sizes = (listed.h, listed.b, listed.t_w, listed.t_f, listed.b, listed.t_f, listed.r)
            for name, size in zip(_PLATES, sizes, strict=True):
                if (given := getattr(self, name)) is not None and abs(given - size) > 1e-6:
                    raise InputError(
                        f"{name} is {given:g} mm, but {size:g} mm in {listed.name}; "
                        "give the profile or the plates, not both"
                    )
            return ISection(*sizes, self.fillets)
        h2, b_f, t_w, t_f = (
            getattr(self, name) or self.named("profile", name) for name in _PLATES[:4]
        )
        return ISection(
            h2, b_f, t_w, t_f, self.b_f2 or b_f, self.t_f2 or t_f, self.r or 0.0, self.fillets
        )
