"""The design basis of every member: strengths, combinations, load patterns and limits.

A member's own inputs win over its annex. Nothing else in `design` reads a national value.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache
from itertools import product
from typing import Any, NamedTuple

from xltcc.catalogue.concrete import Concrete
from xltcc.catalogue.timber import Timber
from xltcc.codes import en1990, en1992, en1995, ts19103
from xltcc.codes.annex import EN, Annex
from xltcc.codes.en1990 import Factors
from xltcc.design.checks import CheckKind
from xltcc.design.declared import typed

ALL_PATTERNS = 4
"""Up to this many spans and overhangs, every pattern of the imposed load is tried."""

POINT_LOAD_SPREAD = 1000.0
"""The width of a timber slab, in mm, that is taken to carry the imposed point load."""

# From memory, as for plywood: the cross layers creep in rolling shear.
_K_DEF_CLT = {1: 0.8, 2: 1.0, 3: 2.5}

# An input that stands for several values of the annex. Any other has the name of its value.
_STANDS_FOR = {
    "gamma_M": ("gamma_M_solid", "gamma_M_glulam", "gamma_M_LVL", "gamma_M_hardwood"),
    "k_cr": ("k_cr_solid", "k_cr_glulam", "k_cr_LVL", "k_cr_hardwood"),
    "alpha_cc": ("alpha_cc", "alpha_lcc"),
    "alpha_ct": ("alpha_ct", "alpha_lct"),
}
_NATIONAL = {f.name: (f.name,) for f in fields(Annex) if f.metadata} | _STANDS_FOR
_OF_THE_CATEGORY = {"psi_0": "psi_0", "psi_2": "psi_2", "Q_point": "Q_k"}
_INPUTS = (*_NATIONAL, *_OF_THE_CATEGORY, "annex", "category", "service_class", "k_mod", "k_def")


class DeflectionPart(CheckKind):
    """The parts of a deflection that some annexes limit.

    The added one is the later deflection under the characteristic load, less the initial one from
    permanent load. The last two are later deflections, less any precamber.
    """

    IMPOSED = "deflection from imposed load"
    ADDED = "added deflection"
    QUASI_PERMANENT = "quasi-permanent deflection"
    PERMANENT = "deflection from permanent load"

    @property
    def limit(self) -> str:
        """The name of its limit."""
        symbol = {"IMPOSED": "Q", "ADDED": "add", "QUASI_PERMANENT": "qp", "PERMANENT": "G"}
        return f"w_{symbol[self.name]}_limit"


class Shares(NamedTuple):
    """Factors on the permanent and on the imposed load."""

    G: float
    Q: float


@dataclass(frozen=True, eq=False)
class Basis:
    """`annex` and `use` already hold the values that the member gives in place of theirs.

    `annex` holds the consequence class's K_FI too. `as_given` is the set before any of that, and
    `typed` names those of its values that play no part.
    """

    annex: Annex
    use: en1990.Category
    service_class: int = 1
    given_k_mod: float | None = None
    given_k_def: float | None = None
    as_given: Annex = EN
    typed: frozenset[str] = frozenset()

    @staticmethod
    def of(member: object) -> "Basis":
        """The basis of anything whose attributes are named as in `design.shared_inputs`."""
        values = vars(member)
        given = ((name, typed(values[name])) for name in _INPUTS if name in values)
        inputs = tuple((name, value) for name, value in given if value is not None)
        return _basis(inputs, bool(values.get("precamber")))

    # Actions

    @property
    def Q_point(self) -> float:
        """The imposed point load in N, an alternative to the uniform load."""
        return self.use.Q_k

    @property
    def K_FI(self) -> float:
        """The factor on unfavourable loads in the member's consequence class."""
        return float(getattr(self.as_given, f"K_FI_{self.annex.consequence_class:.0f}"))

    def _unfavourable(self, name: str, Q: float, reduced: bool = False) -> Factors:
        """γ_G, or ξ·γ_G if `reduced`, unless the annex gives the consequence class its own."""
        a = self.annex
        G = a.xi * a.gamma_G if reduced else a.gamma_G
        if self.typed.isdisjoint(("gamma_G", "xi") if reduced else ("gamma_G",)):
            G = getattr(a, f"gamma_G{'ab'[reduced]}_CC{a.consequence_class:.0f}", None) or G
        G2 = G if a.gamma_G2 is None else a.gamma_G2 * (a.xi if reduced else 1.0)
        return Factors(name, G, Q, G2 - G)

    @cached_property
    def ultimate(self) -> tuple[Factors, ...]:
        """The combinations for strength: 6.10, or 6.10a and 6.10b.

        Some countries leave the imposed load out of 6.10a.
        """
        a = self.annex
        psi_0 = self.use.psi_0 if a.Q_in_610a == "yes" else 0.0
        return tuple(
            self._unfavourable(c.name, c.Q, reduced=c.name == "6.10b")
            for c in en1990.ultimate(a.combination, psi_0, gamma_Q=a.gamma_Q)
        )

    @cached_property
    def permanent_alone(self) -> Factors:
        """Without imposed load the timber is weaker: it takes `k_mod_G`."""
        return self._unfavourable("permanent load", 0.0)

    @property
    def relieving(self) -> Factors:
        """The imposed load with the least permanent load, for where that relieves."""
        a, leading = self.annex, self.ultimate[-1]
        extra = 0.0 if a.gamma_G2_inf is None else a.gamma_G2_inf - a.gamma_G_inf
        return Factors(leading.name, a.gamma_G_inf, leading.Q, extra)

    @property
    def equilibrium(self) -> tuple[Factors, Factors]:
        """On what lifts and on what holds down. Permanent load that is not structure takes its
        own factors where they are worse."""
        a = self.annex
        more = 0.0 if a.gamma_G2 is None else max(a.gamma_G2 - a.gamma_G_dst, 0.0)
        less = 0.0 if a.gamma_G2_inf is None else min(a.gamma_G2_inf - a.gamma_G_stb, 0.0)
        lifting = Factors("EQU", a.gamma_G_dst, a.gamma_Q, more)
        return lifting, Factors("EQU", a.gamma_G_stb, 0.0, less)

    @property
    def construction(self) -> Factors:
        """The structure's weight and the construction load, on the unpropped beam."""
        return self._unfavourable("6.10", self.annex.gamma_Q)

    @property
    def characteristic(self) -> Factors:
        return Factors("characteristic", 1.0, 1.0)

    @property
    def quasi_permanent(self) -> Factors:
        return Factors("quasi-permanent", 1.0, self.use.psi_2)

    def fire(self, psi_fi: float | None = None) -> Factors:
        """G + ψ·Q (EN 1990 6.11b), with the annex's ψ1 or ψ2 unless another share is given."""
        if psi_fi is None:
            psi_fi = max(getattr(self.use, self.annex.psi_fire), self.use.psi_2)
        return Factors("6.11b", 1.0, psi_fi)

    def crept_and_initial(self, G: float, Q: float) -> tuple[Shares, Shares]:
        """A combination's factors, parted between the crept moduli and the initial ones.

        Only the load that is really there for years creeps: the quasi-permanent G + ψ2·Q. The
        rest of the combination, partial factors included, acts on the moduli of first loading.
        """
        lasting = min(self.use.psi_2, Q)
        return Shares(1.0, lasting), Shares(G - 1.0, Q - lasting)

    def deflection_limit(self, time: str, before_precamber: bool = False) -> float:
        """The number that the span is divided by; 0 where the annex sets no limit."""
        if before_precamber:
            return self.annex.w_gross_limit
        if time == ts19103.TIMES[0]:
            return self.annex.w_inst_limit or 0.0
        return self.annex.w_fin_limit

    @cached_property
    def part_limits(self) -> dict[DeflectionPart, float]:
        """The same for each part of the deflection that has a limit."""
        return {p: ratio for p in DeflectionPart if (ratio := getattr(self.annex, p.limit))}

    # Timber

    @cached_property
    def k_mod(self) -> float:
        """For a combination with the imposed load."""
        return self.given_k_mod or en1995.k_mod(self.service_class, self.use.duration)

    @cached_property
    def k_mod_G(self) -> float:
        """For permanent load alone."""
        return min(self.k_mod, en1995.k_mod(self.service_class, "permanent"))

    @cached_property
    def k_mod_construction(self) -> float:
        """For the short-term construction load."""
        return en1995.k_mod(self.service_class, "short-term")

    def k_def(self, cross_layers: bool = False) -> float:
        """The creep coefficient of the timber."""
        if self.given_k_def is not None:
            return self.given_k_def
        return _K_DEF_CLT[self.service_class] if cross_layers else en1995.k_def(self.service_class)

    def gamma_M(self, timber: Timber) -> float:
        return float(getattr(self.annex, f"gamma_M_{timber.kind}"))

    def k_cr(self, timber: Timber) -> float:
        """The share of the width that carries shear despite cracks."""
        return self.annex.k_cr(timber.kind, timber.f_vk)

    def timber_strength(self, timber: Timber, f_k: float, k_mod: float | None = None) -> float:
        """f_d = k_mod·f_k/γ_M in N/mm², by default for the imposed load's duration."""
        return en1995.design_strength(f_k, k_mod or self.k_mod, self.gamma_M(timber))

    # Concrete, bars and connections

    def alpha_cc(self, concrete: Concrete) -> float:
        return self.annex.alpha_lcc if concrete.lightweight else self.annex.alpha_cc

    def alpha_ct(self, concrete: Concrete) -> float:
        return self.annex.alpha_lct if concrete.lightweight else self.annex.alpha_ct

    def f_cd(self, concrete: Concrete) -> float:
        """α_cc·f_ck/γ_C in N/mm²."""
        return en1992.f_cd(concrete.f_ck, self.alpha_cc(concrete), self.annex.gamma_C)

    def f_ctd(self, concrete: Concrete) -> float:
        """α_ct·f_ctk/γ_C in N/mm²."""
        return en1992.f_ctd(concrete.f_ctk, self.alpha_ct(concrete), self.annex.gamma_C)

    def f_yd(self, f_yk: float) -> float:
        """Of reinforcement: f_yk/γ_S in N/mm²."""
        return en1992.f_yd(f_yk, self.annex.gamma_S)

    def k_mod_connection(self, concrete: Concrete, k_mod: float) -> float:
        """k_mod′ = √(k_mod·α_cc), between timber and concrete."""
        return ts19103.k_mod_connection(k_mod, self.alpha_cc(concrete))


@lru_cache(maxsize=256)
def _basis(inputs: tuple[tuple[str, Any], ...], precambered: bool) -> Basis:
    given: Mapping[str, Any] = dict(inputs)
    national = {value: given[name] for name in given for value in _NATIONAL.get(name, ())}
    annex: Annex = given.get("annex", EN)
    use = annex.categories[given.get("category", "A")]
    of_use = {own: given[name] for name, own in _OF_THE_CATEGORY.items() if name in given}
    typed_names = {*national, *(f"{own}_{use.name}" for own in of_use)}
    if not precambered:  # the deflection is the same with and without, so both limits hold for it
        national.setdefault("w_fin_limit", max(annex.w_fin_limit, annex.w_gross_limit))
        typed_names.add("w_gross_limit")
    return Basis(
        _in_its_class(replace(annex, **national)),
        replace(use, **of_use),
        given.get("service_class", 1),
        given.get("k_mod"),
        given.get("k_def"),
        as_given=annex,
        typed=frozenset(typed_names),
    )


def _in_its_class(a: Annex) -> Annex:
    """With K_FI in the factors on unfavourable loads. One below 1 does not lower the factors on
    strains, nor that on permanent load in static equilibrium."""
    K_FI = getattr(a, f"K_FI_{a.consequence_class:.0f}")
    if K_FI == 1:
        return a
    raised = max(K_FI, 1.0)
    return replace(
        a, gamma_G=K_FI * a.gamma_G, gamma_G2=a.gamma_G2 and K_FI * a.gamma_G2,
        gamma_Q=K_FI * a.gamma_Q, gamma_G_dst=raised * a.gamma_G_dst, gamma_SH=raised * a.gamma_SH,
        gamma_T=raised * a.gamma_T, K_FI_1=1.0, K_FI_2=1.0, K_FI_3=1.0,
    )  # fmt: skip


def size_factors(timber: Timber, b: float, h: float, L: float, slab: bool) -> tuple[float, float]:
    """The factors on the bending and on the tensile strength of timber b × h and L long, in mm.

    A slab of boards gains nothing from being thin, but long or deep LVL still loses.
    """
    bending = en1995.k_h(timber.kind, h, timber.s, timber.rho_k)
    tension = en1995.k_tension(timber.kind, b, h, L, timber.s, timber.rho_k)
    return (min(bending, 1.0), min(tension, 1.0)) if slab else (bending, tension)


def notional_size(h: Any, sealed: Any) -> Any:
    """h_0 = 2·A/u of a concrete slab `h` mm deep: twice as much if only its top can dry."""
    return h * (1 + sealed)


def load_patterns(count: int) -> list[tuple[bool, ...]]:
    """Which of `count` spans and overhangs carry the imposed load, in each case to be tried.

    Influence lines change sign from field to field, so beyond a few fields it is enough to load
    alternate ones, and to turn the alternation round at any one support.
    """
    if count <= ALL_PATTERNS:
        return [pattern for pattern in product((True, False), repeat=count) if any(pattern)]
    found = [(True,) * count]
    for turn, first in product(range(count), (0, 1)):
        found.append(tuple((i + first + (i >= turn)) % 2 == 0 for i in range(count)))
    return list(dict.fromkeys(found))
