"""What describes a floor, in N and mm."""

from dataclasses import dataclass

from xltcc.catalogue.concrete import Concrete
from xltcc.catalogue.timber import Timber
from xltcc.codes import en1990, en1992, en1995, ts19103
from xltcc.design.connection import Connection
from xltcc.design.floor.layup import Layup
from xltcc.mechanics.joint import Connector, Zone, any_own_K
from xltcc.mechanics.loads import Load

TS_ROUTE = "TS 19103"
MODULUS_ROUTE = "effective modulus"
ROUTES = (TS_ROUTE, MODULUS_ROUTE)


@dataclass(frozen=True, kw_only=True)
class Floor:
    """One rib with its slab. A None is derived from the rest; docs/floor.md says how.

    `q`, `g_2` and `q_c` are per area. `permanent` and `variable` are more loads on the rib.
    """

    L: float
    rib_spacing: float
    h1: float
    concrete: Concrete
    timber: Timber
    s: float
    connection: Connection
    q: float
    b2: float | None = None
    h2: float | None = None
    layup: Layup | None = None
    t: float = 0.0
    support: tuple[float, ...] = ()
    x_1: float | None = None
    b_0: float | None = None
    zones: tuple[Zone, ...] = ()
    connectors: tuple[Connector, ...] = ()

    g_2: float = 0.0
    Q_point: float | None = None
    category: str = "A"
    permanent: tuple[Load, ...] = ()
    variable: tuple[Load, ...] = ()
    propped: bool = True
    q_c: float = 1.5e-3
    precamber: float = 0.0

    service_class: int = 1
    RH: float = 50.0
    climate: str = "indoor"
    delta_mc: float | None = None
    delta_mc_0: float = 0.0
    delta_T: float = 0.0
    cement: str = "N"
    t_0: float = 28.0
    t_s: float = 7.0
    life: float = 18250.0

    route: str = TS_ROUTE
    method: str | None = None
    cracking: bool = True
    combination: str = "6.10"

    A_s: float = 0.0
    d_s: float | None = None
    A_sf: float | None = None
    f_yk: float = 500.0
    l_bearing: float = 100.0
    l_bearing_inner: float = 200.0

    w_inst_limit: float = 300.0
    w_fin_limit: float = 250.0
    w_gross_limit: float = 150.0
    vibration: bool = True
    f_min: float = en1995.F1_MIN
    a_vib: float = 1.5
    b_vib: float | None = None
    zeta: float = 0.01
    floor_width: float = 1000.0

    fire: float = 0.0
    fall_off: bool = True
    psi_fi: float | None = None
    cover_fi: float | None = None
    K_fi: float | None = None
    F_Rd_fi: float | None = None

    gamma_G: float = en1990.GAMMA_G
    gamma_Q: float = en1990.GAMMA_Q
    xi: float = en1990.XI
    gamma_SH: float = ts19103.GAMMA_SH
    gamma_T: float = ts19103.GAMMA_T
    gamma_C: float = en1992.GAMMA_C
    gamma_S: float = en1992.GAMMA_S
    gamma_v: float = ts19103.GAMMA_V
    gamma_M: float | None = None
    alpha_cc: float | None = None

    b1: float | None = None
    E1: float | None = None
    E2: float | None = None
    G_R: float = 50.0
    g: float | None = None
    psi_0: float | None = None
    psi_2: float | None = None
    h_0: float | None = None
    phi: float | None = None
    k_def: float | None = None
    eps_cs: float | None = None
    k_mod: float | None = None
    k_cr: float | None = None
    k_c90: float | None = None
    f_cd: float | None = None
    f_ct: float = 0.0
    f_md: float | None = None
    f_t0d: float | None = None
    f_c0d: float | None = None
    f_vd: float | None = None
    f_c90d: float | None = None
    f_vrd: float | None = None

    @property
    def has_own_K(self) -> bool:
        return any_own_K(self.zones, self.connectors)
