"""A glued beam to be designed: its inputs, and its section as creep and shrinkage change it."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import NamedTuple

from xltcc.catalogue import steel
from xltcc.catalogue.concrete import Concrete
from xltcc.catalogue.timber import Timber
from xltcc.codes import en1990, en1992, ts19103
from xltcc.codes.annex import EN, Annex
from xltcc.design import shared_inputs as shared
from xltcc.design.basis import POINT_LOAD_SPREAD, Basis, notional_size, size_factors
from xltcc.design.bonded.layup import CONCRETE, STRIP, BondedLayer, GluedLayup
from xltcc.design.climate import ClimateInputs, ClimateStrains
from xltcc.design.declared import declare, national, number, yes_no
from xltcc.design.national import DeflectionPartInputs, LoadFactorInputs
from xltcc.design.vibration import VibrationInputs
from xltcc.errors import InputError
from xltcc.mechanics.bonded import GluedSection

_STRIP_DENSITY = steel.DENSITY  # a carbon strip weighs next to nothing either way


class Ageing(NamedTuple):
    """A concrete layer's creep coefficient, its shrinkage after gluing and its notional size."""

    phi: float = 0.0
    eps_cs: float = 0.0
    h_0: float = 0.0


class Strengths(NamedTuple):
    """A timber layer's design strengths in N/mm². `f_vrd` is for rolling shear."""

    f_md: float
    f_t0d: float
    f_c0d: float
    f_vd: float
    f_vrd: float
    f_c90d: float


@dataclass(frozen=True)
class BondedBeam(ClimateInputs, VibrationInputs, LoadFactorInputs, DeflectionPartInputs):
    """A simply supported beam of glued layers. `layup` is a list of BondedLayer, from the top.

    Area loads in N/mm² act on `width`; `g`, in N/mm, replaces the weight and `g_2`. The beam is
    glued while fully supported, when its concrete is `t_0` days old.
    """

    layup: GluedLayup
    L: float = number("Span", "mm", 100, 100_000)
    q: float = number("Imposed load", "kN/m²", 0, 100)
    width: float | None = number("Loaded width", "mm", 20, 20_000, default=None)
    g_2: float = number("Finishes", "kN/m²", 0, 100, default=0.0)
    g: float | None = number(
        "Whole permanent load, in place of weight and g_2", "kN/m", 0, 1000, default=None
    )
    Q_point: float | None = declare(shared.Q_POINT, None)
    category: str = declare(shared.CATEGORY, "B")
    service_class: int = declare(shared.SERVICE_CLASS, 1)
    RH: float = declare(shared.RH, 50.0)
    t_0: float = number("Age of the concrete when glued and loaded", "days", 1, 3650, default=28.0)
    phi: float | None = number("Creep coefficient of the concrete", "", 0, 10, default=None)
    eps_cs: float | None = number(
        "Shrinkage of the concrete after gluing", "", 0, 0.003, default=None
    )
    combination: str = national(shared.COMBINATION)
    gamma_G: float = national(shared.GAMMA_G)
    gamma_Q: float = national(shared.GAMMA_Q)
    gamma_C: float = national(shared.GAMMA_C)
    gamma_M: float | None = declare(shared.GAMMA_M, None)
    # No standard gives one. The joint often fails in the concrete, so it is as high as that.
    gamma_b: float = number("Partial factor, bond", "", 1, 3, default=1.5)
    alpha_cc: float | None = declare(shared.ALPHA_CC, None)
    k_cr: float | None = declare(shared.K_CR, None)
    w_inst_limit: float = national(shared.W_INST_LIMIT)
    w_fin_limit: float = national(shared.W_FIN_LIMIT)
    _: KW_ONLY

    cement: str = declare(shared.CEMENT, "N")
    t_s: float = number("Age at the end of curing", "days", 1, 1000, default=7.0)
    life: float = number("Design life", "days", 365, 200_000, default=18250.0)
    h_0: float | None = number("Notional size of the slab", "mm", 20, 2000, default=None)

    A_sf: float | None = number(
        "Bars across the beam, in the slab", "mm²/m", 30, 20_000, zero=True, default=None
    )
    f_yk: float = number("Yield strength of those bars", "N/mm²", 200, 700, default=500.0)
    L_LT: float | None = number(
        "Spacing of restraints to the top edge (blank: the span; 0: held all along)", "mm", 100,
        100_000, zero=True, default=None,
    )  # fmt: skip
    l_bearing: float | None = number(
        "Bearing length (blank: not checked)", "mm", 25, 2000, default=None
    )
    vibration: bool = yes_no("Check vibration", False)

    annex: Annex = declare(shared.ANNEX, EN)
    xi: float = national(shared.XI)
    gamma_SH: float = national(shared.GAMMA_SH)
    gamma_T: float = national(shared.GAMMA_T)
    gamma_S: float = national(shared.GAMMA_S)
    alpha_ct: float | None = declare(shared.ALPHA_CT, None)
    psi_0: float | None = declare(shared.PSI_0, None)
    psi_2: float | None = declare(shared.PSI_2, None)
    k_mod: float | None = declare(shared.K_MOD, None)
    k_def: float | None = declare(shared.K_DEF, None)

    def __post_init__(self) -> None:
        super().__post_init__()
        layup: object = self.layup
        if not isinstance(layup, GluedLayup):
            vars(self)["layup"] = GluedLayup(vars(self)["layup"])
        for i, ply in enumerate(self.plies):
            needed, given = ("f_d", ply.f_d) if ply.material == STRIP else ("class", ply.grade)
            if given is None:
                raise InputError(f"layers: layer {i + 1} needs its {needed} for a design check")
        if self.life <= self.t_0:
            raise InputError(f"life is {self.life:g} days; it must exceed t_0 = {self.t_0:g}")

    @cached_property
    def basis(self) -> Basis:
        return Basis.of(self)

    # The section

    @property
    def plies(self) -> tuple[BondedLayer, ...]:
        return self.layup.plies

    @cached_property
    def concretes(self) -> dict[int, Concrete]:
        """The class of each concrete layer, by its place from 0 at the top."""
        return {i: p.grade for i, p in enumerate(self.plies) if isinstance(p.grade, Concrete)}

    @cached_property
    def timbers(self) -> dict[int, Timber]:
        """The same for timber, cross layers included."""
        return {i: p.grade for i, p in enumerate(self.plies) if isinstance(p.grade, Timber)}

    @property
    def loaded_width(self) -> float:
        return self.width or max(ply.b for ply in self.plies)

    @property
    def is_slab(self) -> bool:
        """Whether the timber fills the loaded width."""
        return min((self.plies[i].b for i in self.timbers), default=0.0) >= self.loaded_width

    @property
    def has_cross_layers(self) -> bool:
        return any(ply.rolls for ply in self.plies)

    def glued_width(self, i: int) -> float:
        """The least width over which layer `i` is glued to a neighbour."""
        joints = [j for j in (i - 1, i) if 0 <= j < len(self.plies) - 1]
        return min(map(self.layup.section.bond_width, joints), default=self.plies[i].b)

    @cached_property
    def flanges(self) -> list[int]:
        """The concrete layers that stand out beyond their glue."""
        return [i for i in self.concretes if self.plies[i].b > self.glued_width(i)]

    def strengths(self, i: int, k_mod: float | None = None) -> Strengths:
        """k_mod·k_h·f_k/γ_M of timber layer `i`, by default for the imposed load's duration.

        Layers of timber that are glued together count as one body for the size factors.
        """
        wood, slab = self.timbers[i], self.is_slab or self.has_cross_layers
        k_h, k_t = size_factors(wood, self.plies[i].b, self.layup.timber_depth(i), self.L, slab)
        f_k = (k_h * wood.f_mk, k_t * wood.f_t0k, wood.f_c0k, wood.f_vk, wood.f_rk, wood.f_c90k)
        return Strengths(*(self.basis.timber_strength(wood, f, k_mod) for f in f_k))

    # Loads

    @cached_property
    def g_1(self) -> float:
        """The weight. A concrete slab on top is taken to fill the loaded width."""
        weight = 0.0
        for i, ply in enumerate(self.plies):
            b, grade = ply.b, ply.grade
            if isinstance(grade, Concrete):
                density, b = grade.density, b if i else max(b, self.loaded_width)
            else:
                density = grade.rho_mean if grade else _STRIP_DENSITY
            weight += b * ply.h * density * en1990.WEIGHT_PER_DENSITY
        return weight

    @property
    def g_k(self) -> float:
        return self.g_1 + self.g_2 * self.loaded_width if self.g is None else self.g

    @property
    def g_finishes(self) -> float:
        """The permanent load that is not structure."""
        return max(self.g_k - self.g_1, 0.0)

    @property
    def q_k(self) -> float:
        return self.q * self.loaded_width

    @property
    def is_slab_strip(self) -> bool:
        """Whether this is a strip of a timber slab, which shares a point load with the rest.

        A narrow one may as well be a beam on its own, unless `floor_width` says that it is not.
        """
        wide = self.loaded_width >= POINT_LOAD_SPREAD
        return self.is_slab and (wide or bool(self.given("floor_width")))

    @property
    def point_share(self) -> float:
        """The share of the point load on this beam. On a timber slab it spreads as on a floor's."""
        spread = min(POINT_LOAD_SPREAD, self.floor_width)
        return self.loaded_width / spread if self.is_slab_strip else 1.0

    @property
    def Q_k(self) -> float:
        return self.basis.Q_point * self.point_share

    # Time and climate

    @property
    def timber_creep(self) -> float:
        """k_def, which is higher with cross layers."""
        return self.basis.k_def(self.has_cross_layers)

    @cached_property
    def ageing(self) -> list[Ageing]:
        """For each layer; all 0 but for concrete."""
        return [
            self._aged(i, self.concretes[i]) if i in self.concretes else Ageing()
            for i in range(len(self.plies))
        ]

    def _aged(self, i: int, concrete: Concrete) -> Ageing:
        ply, below = self.plies[i], self.plies[i + 1 : i + 2]
        whole = ply.b if i else max(ply.b, self.loaded_width)
        sealed = any(one.material != CONCRETE and one.b >= whole for one in below)
        h_0 = self.h_0 or notional_size(ply.h, sealed)
        air, mix = (concrete.f_ck, h_0, self.RH), (self.cement, concrete.rho)
        phi = en1992.creep(*air, self.t_0, self.life, *mix)
        before_gluing, in_all = (
            en1992.shrinkage(*air, min(self.t_s, self.t_0), age, *mix)
            for age in (self.t_0, self.life)
        )
        return Ageing(
            phi if self.phi is None else self.phi,
            in_all - before_gluing if self.eps_cs is None else self.eps_cs,
            h_0,
        )

    def section_at(self, time: str) -> GluedSection:
        """The section on the effective moduli of CEN/TS 19103, with γ = 1."""
        k_def = self.timber_creep

        def share_left(i: int) -> float:
            if i in self.concretes:
                return ts19103.E1_effective(time, 1.0, 1.0, self.ageing[i].phi, k_def)
            return ts19103.E2_effective(time, 1.0, k_def) if i in self.timbers else 1.0

        return self.layup.softened([1 / share_left(i) for i in range(len(self.plies))])

    def free_strains(self, time: str) -> list[float]:
        """Each layer's shrinkage at `time`, as a negative strain."""
        return [-ts19103.SHRINKAGE_SHARE[time] * one.eps_cs for one in self.ageing]

    @property
    def restrains_timber(self) -> bool:
        """Whether there is timber, and another material that does not swell with it."""
        return 0 < len(self.timbers) < len(self.plies)

    @cached_property
    def swelling(self) -> ClimateStrains:
        """From the size of the timber layer that follows the air most closely."""
        found = [
            self.climate_strains(self.plies[i].b, self.layup.timber_depth(i), self.is_slab)
            for i in self.timbers
        ]
        return max(found) if self.restrains_timber else ClimateStrains(0.0, 0.0, 0.0)
