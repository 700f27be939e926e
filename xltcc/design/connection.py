"""Shear connections between timber and concrete: stiffness, resistance, uplift and detailing.

A `Connection` is what sits at one position along a rib, and a `Joint` is what it sits in. Forces
and slip moduli are for that whole position, in N and N/mm.
"""

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar, NamedTuple

from xltcc.catalogue.concrete import Concrete
from xltcc.catalogue.connectors import Connector
from xltcc.catalogue.timber import Timber
from xltcc.codes import en1992, en1995, en1995_fasteners, ts19103
from xltcc.design.checks import Check
from xltcc.design.detailing import at_least, at_most
from xltcc.errors import InputError, require_non_negative, require_positive

TS = "CEN/TS 19103"


@dataclass(frozen=True)
class Joint:
    """The members that a connection joins; `s` is the smallest spacing along the rib.

    A None takes the value of the material, or the recommended one.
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
    alpha_cc: float | None = None
    k_cr: float | None = None
    gamma_M: float | None = None
    gamma_C: float = en1992.GAMMA_C
    gamma_v: float = ts19103.GAMMA_V

    def __post_init__(self) -> None:
        require_positive(h1=self.h1, b2=self.b2, h2=self.h2, s=self.s)
        require_non_negative(t=self.t)

    @property
    def concrete_strength(self) -> float:
        """f_cd."""
        return self.f_cd or en1992.f_cd(self.concrete.f_ck, self._alpha_cc, self.gamma_C)

    def timber_strength(self, f_k: float, k_mod: float) -> float:
        return en1995.design_strength(f_k, k_mod, self.gamma_M or en1995.gamma_M(self.timber.kind))

    def k_mod_connection(self, k_mod: float) -> float:
        return ts19103.k_mod_connection(k_mod, self._alpha_cc)

    def design_value(self, F_Rk: float, k_mod: float) -> float:
        """k_mod′·F_Rk/γ_v."""
        return self.k_mod_connection(k_mod) * F_Rk / self.gamma_v

    @property
    def _alpha_cc(self) -> float:
        return self.alpha_cc or self.concrete.alpha_cc


class Resistance(NamedTuple):
    F_Rd: float
    mode: str


@dataclass(frozen=True, kw_only=True)
class Connection(ABC):
    """What every kind of connection answers. `k_mod` is always that of the timber.

    `K_ser`, `K_u` and `F_Rd`, where given, replace the calculated values. `F_axRk` is the
    characteristic resistance to uplift. `remarks` are listed with the detailing checks.
    """

    K_ser: float | None = None
    K_u: float | None = None
    F_Rd: float | None = None
    F_axRk: float | None = None
    remarks: tuple[str, ...] = ()

    kind: ClassVar[str]

    @abstractmethod
    def modes(self, joint: Joint, k_mod: float) -> dict[str, float]:
        """The design shear resistance in each mode of failure."""

    @abstractmethod
    def _K_ser(self, joint: Joint) -> float: ...

    def _K_u(self, K_ser: float) -> float:
        return ts19103.K_u(K_ser)

    def _rules(self, joint: Joint) -> list[Check]:
        return []

    @property
    def recess(self) -> float:
        """How deep the connection cuts into the top of the timber."""
        return 0.0

    def slip_moduli(self, joint: Joint) -> tuple[float, float]:
        """K_ser and K_u, before creep."""
        K_ser = self.K_ser or self._K_ser(joint)
        return K_ser, self.K_u or self._K_u(K_ser)

    def resistance(self, joint: Joint, k_mod: float) -> Resistance:
        if self.F_Rd is not None:
            return Resistance(self.F_Rd, "F_Rd as given")
        return min(Resistance(F, mode) for mode, F in self.modes(joint, k_mod).items())

    def uplift(self, joint: Joint, k_mod: float, F_Ed: float) -> float:
        """The design force that pulls the slab off the timber, under the shear `F_Ed`."""
        return ts19103.UPLIFT_SHARE * abs(F_Ed)

    def uplift_resistance(self, joint: Joint, k_mod: float) -> float | None:
        return None if self.F_axRk is None else joint.design_value(self.F_axRk, k_mod)

    def checks(self, joint: Joint, k_mod: float, F_Ed: float, time: str = "") -> list[Check]:
        """Shear and uplift under the design force `F_Ed`."""
        F_Rd, mode = self.resistance(joint, k_mod)
        shear = Check("connector", time, abs(F_Ed), F_Rd, "kN", TS, mode)
        limit = self.uplift_resistance(joint, k_mod)
        why = "F_axRk as given" if limit else "give F_axRk, or anchor this force by other means"
        uplift = self.uplift(joint, k_mod, F_Ed)
        return [shear, Check("connector uplift", time, uplift, limit, "kN", TS, why)]

    def detailing(self, joint: Joint) -> list[Check]:
        """The limits on geometry and materials, and any remarks."""
        return self._rules(joint) + [Check.remark("connection", text) for text in self.remarks]


@dataclass(frozen=True)
class Product(Connection):
    """An approved product, by its declared `K_ser` and `F_Rk` (or `F_Rd`).

    `F_Rd_max` is a design value that its approval does not allow to be exceeded.
    """

    F_Rk: float | None = None
    F_Rd_max: float | None = None

    kind = "product"

    def __post_init__(self) -> None:
        if self.K_ser is None:
            raise InputError("K_ser is missing; give it in kN/mm, or name a connector")
        if self.F_Rk is None and self.F_Rd is None:
            raise InputError(
                "F_Rk is missing; give the connector's characteristic resistance in kN"
            )
        require_positive(K_ser=self.K_ser)

    @classmethod
    def from_catalogue(
        cls, entry: Connector, *, K_ser: float | None = None, K_u: float | None = None,
        F_Rk: float | None = None, F_Rd: float | None = None, F_axRk: float | None = None,
    ) -> "Product":  # fmt: skip
        """A listed connector. Whatever its source does not give must be passed."""
        if not (K_ser or entry.K_ser):
            raise InputError(f"K_ser is missing, and none is reported for '{entry.name}'")
        given = F_Rd or F_Rk
        if not (given or entry.F_Rk):
            known = f"only a test mean, {entry.F_mean / 1e3:g} kN," if entry.F_mean else "none"
            raise InputError(
                f"F_Rk is missing, and {known} is reported for '{entry.name}'; give the "
                "characteristic resistance from its approval"
            )
        remarks = [f"{entry.name}: values are for {entry.per} ({entry.source})"]
        if K_ser:
            remarks.append("K_ser as given replaces the listed slip moduli")
        if given and entry.F_mean and given >= entry.F_mean:
            remarks.append(
                f"the given resistance is not below the test mean, {entry.F_mean / 1e3:g} kN"
            )
        return cls(
            F_Rk or entry.F_Rk, None if F_Rk else entry.F_Rd, K_ser=K_ser or entry.K_ser,
            K_u=K_u or (None if K_ser else entry.K_u), F_Rd=F_Rd, F_axRk=F_axRk,
            remarks=tuple(remarks),
        )  # fmt: skip

    def modes(self, joint: Joint, k_mod: float) -> dict[str, float]:
        found = {"k_mod′·F_Rk/γ_v": joint.design_value(self.F_Rk, k_mod)} if self.F_Rk else {}
        return found | ({"approved design value": self.F_Rd_max} if self.F_Rd_max else {})

    def _K_ser(self, joint: Joint) -> float:
        return self.K_ser or 0.0

    def _rules(self, joint: Joint) -> list[Check]:
        why = "spacing, edge distances and interlayer: see the product's approval"
        return [Check.not_made("connector detailing", why)]


_JOHANSEN_MODES = {
    "a": "embedment in timber",
    "b": "embedment in concrete",
    "c": "rigid rotation",
    "d": "hinge in concrete",
    "e": "hinge in timber",
    "f": "two hinges",
}


@dataclass(frozen=True)
class Dowel(Connection):
    """`n` dowels, bars or screws side by side, square to the joint, in predrilled holes.

    `d` is the effective diameter; `l_timber` and `l_concrete` are the lengths in each member.
    """

    d: float
    l_timber: float
    l_concrete: float
    f_uk: float
    n: int = 1

    kind: ClassVar[str] = "dowel"

    def __post_init__(self) -> None:
        require_positive(
            d=self.d, l_timber=self.l_timber, l_concrete=self.l_concrete, f_uk=self.f_uk, n=self.n
        )

    def modes(self, joint: Joint, k_mod: float) -> dict[str, float]:
        loads = en1995_fasteners.johansen(
            en1995_fasteners.f_h0k(self.d, joint.timber.rho_k),
            self.l_timber,
            ts19103.f_h_concrete(joint.concrete.f_ck),
            self.l_concrete,
            self.d,
            en1995_fasteners.M_yRk(self.d, self.f_uk),
            gap=joint.t,
        )
        return {
            f"{_JOHANSEN_MODES[mode]} ({mode})": joint.design_value(self.n * F, k_mod)
            for mode, F in loads.items()
        }

    def _K_ser(self, joint: Joint) -> float:
        if joint.t > ts19103.INTERLAYER_LIMIT:
            raise InputError(
                f"t is {joint.t:g} mm; a dowel's stiffness is known only through up to "
                f"{ts19103.INTERLAYER_LIMIT:g} mm. Give K_ser from tests"
            )
        # Concrete hardly yields, so the fastener is twice as stiff as between timbers.
        direct = 2 * self.n * en1995_fasteners.K_ser(self.d, joint.timber.rho_mean)
        return direct * (ts19103.INTERLAYER_STIFFNESS if joint.t else 1.0)

    def _rules(self, joint: Joint) -> list[Check]:
        spacings = "EN 1995-1-1 Table 8.4"
        width = (6 + 4 * (self.n - 1)) * self.d
        rules = [
            at_most("fastener diameter", "d", self.d, 30, "EN 1995-1-1 8.5.1.1"),
            at_least("fastener spacing", "s", joint.s, 5 * self.d, spacings),
            at_least("width for fasteners", "b2", joint.b2, width, spacings),
            at_most("length in timber", "l_timber", self.l_timber, joint.h2, "geometry"),
            at_most("length in concrete", "l_concrete", self.l_concrete, joint.h1, "geometry"),
        ]
        if joint.t:
            stiffness = "" if self.K_ser else "; K_ser is 70 %, which assumes timber boards"
            rules.append(Check.remark("interlayer", f"it is a gap for the resistance{stiffness}"))
        return rules


@dataclass(frozen=True)
class Rod(Dowel):
    """Glued-in rods square to the joint: stiffer than dowels, and taken as no stronger."""

    kind: ClassVar[str] = "rod"

    def _K_ser(self, joint: Joint) -> float:
        if joint.t:
            raise InputError(
                f"t is {joint.t:g} mm; a glued-in rod's stiffness is known only without an "
                "interlayer. Give K_ser from tests"
            )
        return self.n * ts19103.K_ser_rod(joint.E2 or joint.timber.E0, self.d)


@dataclass(frozen=True)
class Notch(Connection):
    """A notch `b_N` wide, `h_N` deep and `l_N` long, with `l_V` of timber before the first one.

    `theta` is the angle of the concrete strut (the flattest allowed if None) and `alpha_N` that of
    the loaded face, in degrees. `d` is the screw that holds the slab down, `d_g` the largest
    aggregate. `heavy` loads, as in a warehouse, need a deeper notch.
    """

    b_N: float
    h_N: float
    l_N: float
    l_V: float
    theta: float | None = None
    alpha_N: float = 90.0
    d: float | None = None
    d_g: float | None = None
    heavy: bool = False

    kind = "notch"

    def __post_init__(self) -> None:
        require_positive(b_N=self.b_N, h_N=self.h_N, l_N=self.l_N, l_V=self.l_V)

    @property
    def recess(self) -> float:
        return self.h_N

    def l_S(self, joint: Joint) -> float:
        """The timber left between two notches."""
        return max(joint.s - self.l_N, 0.0)

    def theta_min(self, joint: Joint) -> float:
        return ts19103.theta_min(joint.h1, self.h_N, self.l_N, self.l_S(joint))

    def strut_angle(self, joint: Joint) -> float:
        return self.theta or self.theta_min(joint)

    def f_vcd(self, joint: Joint) -> float:
        concrete, theta = joint.concrete, self.strut_angle(joint)
        return ts19103.f_vcd(concrete.f_ck, joint.concrete_strength, theta, concrete.rho)

    def modes(self, joint: Joint, k_mod: float) -> dict[str, float]:
        timber, f_cd = joint.timber, joint.concrete_strength
        f_vd = (joint.k_cr or en1995.k_cr(timber.kind)) * joint.timber_strength(timber.f_vk, k_mod)
        sheared = min(self.l_V, self.l_S(joint), ts19103.NOTCH_SHEAR_LENGTH * self.h_N)
        face = self.b_N * self.h_N
        return {
            "shear of concrete": self.f_vcd(joint) * self.b_N * self.l_N,
            "crushing of concrete": f_cd * face,
            "shear of timber": f_vd * self.b_N * sheared,
            "crushing of timber": joint.timber_strength(timber.f_c0k, k_mod) * face,
        }

    def uplift(self, joint: Joint, k_mod: float, F_Ed: float) -> float:
        F_Rd = self.resistance(joint, k_mod).F_Rd
        return ts19103.notch_uplift(abs(F_Ed), F_Rd, self.strut_angle(joint))

    def _K_ser(self, joint: Joint) -> float:
        return ts19103.K_ser_notch(self.b_N, self.h_N)

    def _K_u(self, K_ser: float) -> float:
        return K_ser

    def _rules(self, joint: Joint) -> list[Check]:
        theta, robust = self.strut_angle(joint), 12.5 * self.h_N
        rules = [
            at_least("notch depth", "h_N", self.h_N, 30 if self.heavy else 20, TS),
            at_most("notch within depth", "h_N", self.h_N, joint.h2, "geometry"),
            at_most("notch width", "b_N", self.b_N, joint.b2, "geometry"),
            at_least("notch length", "l_N", self.l_N, 150, TS),
            at_least("timber before notch", "l_V", self.l_V, robust, TS),
            at_least("timber between notches", "l_S", self.l_S(joint), robust, TS),
            at_least("strut angle", "θ", theta, self.theta_min(joint), TS, "°"),
            at_least("notch face, least angle", "α", self.alpha_N, 80, TS, "°"),
            at_most("notch face, greatest angle", "α", self.alpha_N, min(115, 90 + theta), TS, "°"),
            at_least("concrete class for notch", "f_ck", joint.concrete.f_ck, 20, TS, "N/mm²"),
            at_least("timber class for notch", "f_mk", joint.timber.f_mk, 24, TS, "N/mm²"),
            at_least("notch screw", "d", self.d, 6, TS)
            if self.d
            else Check.not_made("notch screw", "give d_fastener; it must be at least 6 mm", TS),
            at_most("aggregate size", "d_g", self.d_g, 16, TS)
            if self.d_g
            else Check.not_made("aggregate size", "give d_g; it must be at most 16 mm", TS),
        ]
        if joint.concrete.lightweight:
            rules.append(Check.violated("notch in lightweight concrete", "outside the model", TS))
        if joint.t:
            why = "the model is for concrete cast on the timber; confirm it by tests"
            rules.append(Check.not_made("notch through an interlayer", why, TS))
        return rules
