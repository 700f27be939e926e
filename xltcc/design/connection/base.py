"""What every kind of connection answers, and the members that it joins."""

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from xltcc.catalogue.concrete import Concrete
from xltcc.catalogue.timber import Timber
from xltcc.codes import ts19103
from xltcc.codes.annex import EN, Annex
from xltcc.design.basis import Basis
from xltcc.design.checks import Check, CheckKind
from xltcc.design.declared import Declared, number
from xltcc.design.register import Remark
from xltcc.errors import require_non_negative, require_positive

TS = "CEN/TS 19103"


class ConnectionCheck(CheckKind):
    SHEAR = "connector"
    UPLIFT = "connector uplift"
    REVERSAL = "connector reversal"
    LEAN = "screw direction"
    DETAILING = "connector detailing"
    SCOPE = "scope"
    FIRE = "fire"
    REMARK = "connection"


@dataclass(frozen=True)
class Members:
    """The timber and the slab at a connection; `s` is the smallest spacing along the rib.

    A None takes the value of the material, or of the annex. `f_vk` and `f_c0k` are the timber's
    characteristic strengths, where they are not those of its class.
    """

    timber: Timber
    concrete: Concrete
    h1: float
    b2: float
    h2: float
    s: float
    t: float = 0.0
    _: KW_ONLY
    E2: float | None = None
    f_cd: float | None = None
    f_vk: float | None = None
    f_c0k: float | None = None
    annex: Annex = EN
    alpha_cc: float | None = None
    k_cr: float | None = None
    gamma_M: float | None = None
    gamma_C: float | None = None
    gamma_v: float | None = None

    def __post_init__(self) -> None:
        require_positive(h1=self.h1, b2=self.b2, h2=self.h2, s=self.s)
        require_non_negative(t=self.t)

    @cached_property
    def basis(self) -> Basis:
        return Basis.of(self)

    @property
    def concrete_strength(self) -> float:
        """f_cd."""
        return self.f_cd or self.basis.f_cd(self.concrete)

    @property
    def f_ck(self) -> float:
        """The concrete's class, lowered in proportion if a lower f_cd is given."""
        share = self.concrete_strength / self.basis.f_cd(self.concrete)
        return self.concrete.f_ck * min(share, 1.0)

    @property
    def f_ctk(self) -> float:
        """The concrete's tensile strength, lowered as f_ck is."""
        return self.concrete.f_ctk * self.f_ck / self.concrete.f_ck

    def f_vd(self, k_mod: float) -> float:
        """The timber's design shear strength, before k_cr."""
        return self.basis.timber_strength(self.timber, self.f_vk or self.timber.f_vk, k_mod)

    def f_c0d(self, k_mod: float) -> float:
        """The timber's design compressive strength along the grain."""
        return self.basis.timber_strength(self.timber, self.f_c0k or self.timber.f_c0k, k_mod)

    def k_mod_connection(self, k_mod: float) -> float:
        return self.basis.k_mod_connection(self.concrete, k_mod)

    def design_value(self, F_Rk: float, k_mod: float) -> float:
        """k_mod′·F_Rk/γ_v."""
        return self.k_mod_connection(k_mod) * F_Rk / self.basis.annex.gamma_v


def force(help: str) -> Any:
    """An optional force on one position."""
    return number(help, "kN", 0.01, 2000, default=None)


def _slip_modulus(help: str) -> Any:
    return number(help, "kN/mm", 1e-15, 1e15, default=None)


Quantity = tuple[str, float, str, str]
"""A name, a value in N and mm, the unit to show it in, and what it is."""


class Reach(NamedTuple):
    """How far a row of fasteners goes into the timber: its `depth`, the width `row` between the
    outer axes, and their diameter `d`."""

    depth: float
    row: float
    d: float


class Resistance(NamedTuple):
    F_Rd: float
    mode: str


@dataclass(frozen=True, kw_only=True)
class Connection(Declared, ABC):
    """What every kind of connection answers. `k_mod` is always that of the timber.

    `K_ser`, `K_u` and `F_Rd`, where given, replace the calculated values. `F_axRk` is the
    characteristic resistance to uplift. `remarks` are listed with the detailing checks, and so
    are the `unused` inputs, which were typed for another kind of connection.
    """

    K_ser: float | None = _slip_modulus("Slip modulus of one position, for deflection")
    K_u: float | None = _slip_modulus("Slip modulus for strength (blank: by the rule)")
    F_Rd: float | None = force("Design shear resistance (blank: calculated)")
    F_axRk: float | None = force("Characteristic uplift resistance")
    remarks: tuple[str, ...] = ()
    unused: tuple[str, ...] = ()

    kind: ClassVar[str]
    follows_the_sizes: ClassVar[bool] = True
    """Whether its values or its detailing depend on the sizes of the members."""

    @abstractmethod
    def modes(self, joint: Members, k_mod: float) -> dict[str, float]:
        """The design shear resistance in each mode of failure."""

    @abstractmethod
    def _K_ser(self, joint: Members) -> float: ...

    def _K_u(self, K_ser: float) -> float:
        return ts19103.K_u(K_ser)

    def _rules(self, joint: Members) -> list[Check]:
        return []

    def _replacements(self) -> list[str]:
        """In words, the given values that stand in for listed or calculated ones."""
        given = self.given("K_ser", "K_u", "F_Rd")
        return [f"{name} as given replaces the calculated value" for name in given]

    def on_thinner_boards(self, joint: Members) -> "Connection | None":
        """Where the boards lie between two listed thicknesses, the stiffer connection that is
        listed for the thinner ones."""
        return None

    @property
    def recess(self) -> float:
        """How deep the connection cuts into the top of the timber."""
        return 0.0

    @property
    def name(self) -> str:
        """What a block calls it."""
        return self.kind

    @property
    def reach(self) -> Reach | None:
        """Where its fasteners lie, if that is known. It gives their cover in fire."""
        return None

    @property
    def end_distance(self) -> float | None:
        """The least distance from a position to the timber's end, if there is a rule."""
        return None

    @property
    def one_way(self) -> bool:
        """Whether it has only `reversed_resistance` against slip in the other direction."""
        return False

    @property
    def is_anchored(self) -> bool:
        """Whether its resistance to uplift is known."""
        return self.F_axRk is not None

    def reversed_resistance(self, joint: Members, k_mod: float) -> float:
        return self.resistance(joint, k_mod).F_Rd

    def creep(self, service_class: int) -> float | None:
        """The joint's own k_def, if it has one."""
        return None

    def for_screening(self) -> "Connection":
        """The same, but failing in members that it would refuse, so that a grid can be derived."""
        return self

    def details(self, joint: Members, k_mod: float) -> list[Quantity]:
        """The values behind its resistance."""
        if not self.one_way:
            return []
        back = self.reversed_resistance(joint, k_mod)
        return [("F_Rd_back", back, "kN", "Shear resistance against the lean")]

    def slip_moduli(self, joint: Members) -> tuple[float, float]:
        """K_ser and K_u, before creep."""
        K_ser = self.K_ser or self._K_ser(joint)
        return K_ser, self.K_u or self._K_u(K_ser)

    def resistance(self, joint: Members, k_mod: float) -> Resistance:
        if self.F_Rd is not None:
            return Resistance(self.F_Rd, "F_Rd as given")
        return min(Resistance(F, mode) for mode, F in self.modes(joint, k_mod).items())

    def uplift(self, joint: Members, k_mod: float, F_Ed: float) -> float:
        """The design force that pulls the slab off the timber, under the shear `F_Ed`."""
        return ts19103.UPLIFT_SHARE * abs(F_Ed)

    def uplift_resistance(self, joint: Members, k_mod: float) -> float | None:
        return None if self.F_axRk is None else joint.design_value(self.F_axRk, k_mod)

    def checks(self, joint: Members, k_mod: float, F_Ed: float, time: str = "") -> list[Check]:
        """Shear and uplift under the design force `F_Ed`."""
        F_Rd, mode = self.resistance(joint, k_mod)
        shear = Check(ConnectionCheck.SHEAR, time, abs(F_Ed), F_Rd, "kN", TS, mode)
        limit = self.uplift_resistance(joint, k_mod)
        source = "F_axRk as given" if self.F_axRk else "F_axRk as listed"
        why = source if limit else "give F_axRk, or anchor this force by other means"
        uplift = self.uplift(joint, k_mod, F_Ed)
        return [shear, Check(ConnectionCheck.UPLIFT, time, uplift, limit, "kN", TS, why)]

    def detailing(self, joint: Members) -> list[Check]:
        """The limits on geometry and materials, and any remarks."""
        rules = [replace(rule, kind=ConnectionCheck.DETAILING) for rule in self._rules(joint)]
        remarks = [Check.remark(ConnectionCheck.REMARK, text) for text in self.remarks]
        beside_the_verdict = [Check.remark(Remark.GIVEN, text) for text in self._replacements()]
        if self.unused:
            text = f"not used by this connector: {', '.join(self.unused)}"
            beside_the_verdict.append(Check.remark(Remark.UNUSED, text))
        return rules + remarks + beside_the_verdict
