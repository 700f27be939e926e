"""What describes a floor. The attributes are in N and mm, and the ranges in the cells' units."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from xltcc.catalogue.concrete import Concrete
from xltcc.catalogue.timber import Timber
from xltcc.cells.reading.fields import Lookalike
from xltcc.design import shared_inputs as shared
from xltcc.design.basis import Basis
from xltcc.design.climate import ClimateInputs
from xltcc.design.connection import Connection
from xltcc.design.declared import choice, declare, national, number, yes_no
from xltcc.design.floor.layup import LAYUP, Layup
from xltcc.design.national import DeflectionPartInputs, LoadFactorInputs
from xltcc.design.positions import check_connectors, check_positions, check_supports
from xltcc.design.vibration import VibrationInputs
from xltcc.errors import InputError
from xltcc.mechanics.joint import Connector, Zone, any_own_K
from xltcc.mechanics.loads import Load, PointLoad, UniformLoad

TS_ROUTE = "TS 19103"
MODULUS_ROUTE = "effective modulus"
ROUTES = (TS_ROUTE, MODULUS_ROUTE)


def _optional(help: str, unit: str, low: float, high: float, zero: bool = False) -> Any:
    return number(help, unit, low, high, zero=zero, default=None)


def _strength(help: str, high: float) -> Any:
    return _optional(help, "N/mm²", 0.05, high)


@dataclass(frozen=True, kw_only=True)
class Floor(VibrationInputs, ClimateInputs, LoadFactorInputs, DeflectionPartInputs):
    """One rib with its slab. A None is derived from the rest; docs/floor.md says how.

    `q`, `g_0`, `g_2` and `q_c` are per area. `permanent` and `variable` are more loads on the rib.
    """

    # The rib
    L: float = number("Overall length", "mm", 500, 1e6)
    support: tuple[float, ...] = declare(shared.SUPPORT, ())
    rib_spacing: float = number(
        "Distance between ribs, or width of a strip of slab", "mm", 100, 10_000
    )
    h1: float = number("Depth of the concrete slab", "mm", 20, 1000)
    concrete: Concrete = declare(shared.CONCRETE)
    t: float = number("Thickness of the interlayer", "mm", 0.1, 500, zero=True, default=0.0)
    b2: float | None = _optional("Width of the timber", "mm", 30, 10_000)
    h2: float | None = _optional("Depth of the timber", "mm", 50, 3000)
    layup: Layup | None = declare(LAYUP, None)
    timber: Timber = declare(shared.TIMBER)

    # The connection
    connection: Connection
    s: float = number("Connector spacing", "mm", 10, 20_000)
    x_1: float | None = declare(shared.X_1, None)
    b_0: float | None = _optional("Width between the outer connectors", "mm", 1, 10_000, zero=True)
    zones: tuple[Zone, ...] = ()
    connectors: tuple[Connector, ...] = ()

    # Loads
    g_2: float = number("Finishes and partitions", "kN/m²", 0, 40, default=0.0)
    q: float = number("Imposed load", "kN/m²", 0, 90)
    Q_point: float | None = declare(shared.Q_POINT, None)
    category: str = declare(shared.CATEGORY, "A")
    permanent: tuple[Load, ...] = ()
    variable: tuple[Load, ...] = ()
    propped: bool = yes_no("Propped while the concrete is cast", True)
    q_c: float = number("Construction load, if unpropped", "kN/m²", 0, 40, default=1.5e-3)
    precamber: float = number(
        "Precamber of the longest span", "mm", 0.5, 500, zero=True, default=0.0
    )

    # Existing joists
    g_0: float = number(
        "Permanent load that stays on existing joists while the slab is added", "kN/m²", 0, 40,
        default=0.0,
    )  # fmt: skip
    sag: float = number(
        "Lasting sag of the joists, which the slab levels", "mm", 0.5, 300, zero=True, default=0.0
    )
    k_old: float = number("Factor on every strength of old timber", "", 0.2, 1, default=1.0)

    # Time; ClimateInputs has moisture and temperature
    service_class: int = declare(shared.SERVICE_CLASS, 1)
    RH: float = declare(shared.RH, 50.0)
    cement: str = declare(shared.CEMENT, "N")
    t_0: float = number("Age of the concrete at loading", "days", 1, 10_000, default=28.0)
    t_s: float = number("Age at the end of curing", "days", 1, 1000, default=7.0)
    life: float = number("Design life", "days", 365, 200_000, default=18250.0)

    # Analysis
    route: str = choice(
        "Long-term rules", ROUTES, TS_ROUTE, {"CEN/TS 19103": TS_ROUTE, "TS": TS_ROUTE}
    )
    method: str | None = declare(replace(shared.METHOD, help="Method of analysis"), None)
    cracking: bool = yes_no("Let the slab's underside crack", True)

    # Reinforcement and supports
    A_s: float = number(
        "Bars along the rib over supports", "mm²/m", 30, 20_000, zero=True, default=0.0
    )
    d_s: float | None = _optional("Depth of those bars below the top", "mm", 10, 1000)
    A_sf: float | None = _optional("Bars across the ribs", "mm²/m", 30, 20_000, zero=True)
    f_yk: float = number("Yield strength of the bars", "N/mm²", 200, 700, default=500.0)
    l_bearing: float = number("Bearing length at the outer supports", "mm", 25, 2000, default=100.0)
    l_bearing_inner: float = number(
        "Bearing length at inner supports", "mm", 25, 2000, default=200.0
    )
    end_distance: float = number(
        "Timber beyond the bearing at an end support", "mm", 1, 2000, zero=True, default=0.0
    )
    L_LT: float | None = _optional(
        "Spacing of restraints against buckling sideways, which last in fire", "mm", 100, 100_000
    )

    # Serviceability; VibrationInputs has the rest
    w_inst_limit: float = national(shared.W_INST_LIMIT)
    w_fin_limit: float = national(shared.W_FIN_LIMIT)
    w_gross_limit: float = national(shared.W_GROSS_LIMIT)
    vibration: bool = yes_no("Check vibration", True)

    # Fire
    fire: float = number(
        "Fire resistance required; 0 for none", "min", 5, 360, zero=True, default=0.0
    )
    fall_off: bool = yes_no("Charred CLT layers fall off", True)
    d_0: float | None = _optional("Layer without strength in fire", "mm", 1, 100, zero=True)
    psi_fi: float | None = _optional("Share of the imposed load in fire", "", 0, 1)
    cover_fi: float | None = _optional("Least timber from connector to exposed face", "mm", 1, 3000)
    K_fi: float | None = number(
        "Slip modulus in fire; 0 counts no connection", "kN/mm", 1e-6, 3000, zero=True,
        default=None, lookalike=Lookalike(
            ("K_FI", "k_fi"), 0.8, 1.3,
            "no such factor is an input: K_FI follows from consequence_class, and k_fi from the "
            "timber. For the slip modulus in fire, write K_fi",
        ),
    )  # fmt: skip
    F_Rd_fi: float | None = _optional("Connector resistance in fire", "kN", 0.01, 2000)

    # National values, in place of those of the annex
    combination: str = national(shared.COMBINATION)
    gamma_G: float = national(shared.GAMMA_G)
    gamma_Q: float = national(shared.GAMMA_Q)
    xi: float = national(shared.XI)
    gamma_SH: float = national(shared.GAMMA_SH)
    gamma_T: float = national(shared.GAMMA_T)
    gamma_C: float = national(shared.GAMMA_C)
    gamma_S: float = national(shared.GAMMA_S)
    gamma_v: float = national(shared.GAMMA_V)
    gamma_M: float | None = declare(shared.GAMMA_M, None)
    alpha_cc: float | None = declare(shared.ALPHA_CC, None)
    alpha_ct: float | None = declare(shared.ALPHA_CT, None)

    # Overrides of derived values
    b1: float | None = _optional("Effective width of the slab", "mm", 30, 10_000)
    E1: float | None = _optional("Modulus of the concrete", "N/mm²", 4000, 80_000)
    E2: float | None = _optional("Modulus of the timber", "N/mm²", 3000, 40_000)
    G_R: float = number("Rolling shear modulus of CLT", "N/mm²", 10, 500, default=50.0)
    g: float | None = _optional("Whole permanent load on the rib", "kN/m", 0.01, 200)
    psi_0: float | None = declare(shared.PSI_0, None)
    psi_2: float | None = declare(shared.PSI_2, None)
    h_0: float | None = _optional("Notional size of the slab", "mm", 20, 2000)
    phi: float | None = _optional("Creep coefficient of the concrete", "", 0, 10)
    k_def: float | None = declare(shared.K_DEF, None)
    k_def_joint: float | None = _optional("Creep factor of the joint (blank: 2·k_def)", "", 0, 10)
    eps_cs: float | None = _optional("Final shrinkage of the concrete", "", 0, 0.003)
    k_mod: float | None = declare(shared.K_MOD, None)
    k_cr: float | None = declare(shared.K_CR, None)
    k_c90: float | None = _optional("Factor on the bearing strength", "", 1, 4)
    f_cd: float | None = _strength("Design compressive strength of the concrete", 150)
    f_ct: float = number("Tension allowed at the slab's underside", "N/mm²", 0, 8, default=0.0)
    f_md: float | None = _strength("Design bending strength", 150)
    f_t0d: float | None = _strength("Design tensile strength", 150)
    f_c0d: float | None = _strength("Design compressive strength of the timber", 150)
    f_vd: float | None = _strength("Design shear strength", 15)
    f_c90d: float | None = _strength("Design bearing strength", 30)
    f_vrd: float | None = _strength("Design rolling shear strength", 5)

    has_slab: ClassVar[bool] = True

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.connection, Connection):
            raise InputError(
                f"connection is {self.connection!r}; expected a Product, Dowel, Rod or Notch, "
                "or a Screw or Approved"
            )
        for name, kind in (
            ("permanent", Load), ("variable", PointLoad | UniformLoad), ("zones", Zone),
            ("connectors", Connector),
        ):  # fmt: skip
            self.keep_tuple(name, kind)
        check_supports(self.support, self.L)
        check_positions((*self.permanent, *self.variable), self.L)
        check_connectors(self.zones, self.connectors, self.L)

    @cached_property
    def basis(self) -> Basis:
        return Basis.of(self)

    @property
    def has_own_K(self) -> bool:
        return any_own_K(self.zones, self.connectors)


def displaced_by(varied: set[str]) -> tuple[str, ...]:
    """The inputs that give way to those varied: a lay-up and b2 with h2 replace each other."""
    return ("b2", "h2") if "layup" in varied else ("layup",) if {"b2", "h2"} <= varied else ()
