"""The values that follow from a floor's inputs: section, loads, creep and design strengths.

Every field that is typed Value may be an array over candidates (see design/grids.py).
"""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property
from typing import Any

import numpy as np

from xltcc.codes import en1990, en1992, en1994, ts19103
from xltcc.design.basis import POINT_LOAD_SPREAD, Basis, notional_size
from xltcc.design.connection import Connection, Members, Notch
from xltcc.design.floor import strengths
from xltcc.design.floor.existing import OldMembers, mean_levelling, weakened
from xltcc.design.floor.geometry import Geometry
from xltcc.design.floor.inputs import TS_ROUTE, Floor
from xltcc.design.grids import Value, at, each, get, given, objects
from xltcc.errors import InputError
from xltcc.mechanics.gamma import gamma

IN_BULK = frozenset(("h1", "b2", "h2", "t", "concrete", "timber", "rib_spacing", "q", "g_2"))
"""The inputs that a rib reads only through Derived, and that leave its stations as they are. Each
may differ among the candidates of one array."""
INTERLAYER_DENSITY = 500.0
_HEAVY_CATEGORIES = ("E", "G")


@dataclass(frozen=True)
class Derived:
    """`plies` are the depths of the timber that runs along the span, and `cross` those between.

    A notch's depth is counted to the interlayer `t`, not to the timber. Timber strengths and
    `F_Rd` are for the imposed load's duration, `F_Rd_G` for permanent load. `Q_rib` is the share
    of `Q_point` on this rib or strip. `is_slab` says that the timber fills the width.
    `timber` has the strengths that `k_old` leaves. The permanent load `g` holds `g_0` and the
    self-weight `g_1`, and that holds `g_sag`, the mean weight of the levelling concrete.
    `unbraced` is the length over which the rib can buckle sideways, once the check has found it.
    """

    floor: Floor
    basis: Basis
    geometry: Geometry
    connection: Connection
    k_def: float
    Q_rib: Value
    timber: Value
    rib_spacing: Value
    is_slab: Value
    b1: Value
    b1_hogging: Value
    b_0: Value
    h1: Value
    t: Value
    b2: Value
    h2: Value
    plies: tuple[Value, ...]
    cross: tuple[float, ...]
    E1: Value
    E2: Value
    K_ser: Value
    K_u: Value
    g_0: Value
    g_sag: Value
    g_1: Value
    g: Value
    q: Value
    h_0: Value
    phi: Value
    eps_cs: Value
    delta_mc: Value
    eps_swelling: Value
    eps_drying: Value
    k_cr: Value
    k_c90: Value
    f_cd: Value
    v_Rd: Value
    f_md: Value
    f_t0d: Value
    f_c0d: Value
    f_vd: Value
    f_c90d: Value
    f_vrd: Value
    F_Rd: Value
    F_Rd_G: Value
    unbraced: float = 0.0
    count: int = 1

    def pick(self, places: tuple[Any, ...]) -> "Derived":
        """The candidates at `places` of the grid (one index array for each axis), in a row."""

        def picked(value: Any) -> Any:
            if isinstance(value, tuple):
                return tuple(map(picked, value))
            return at(value, places)

        values = {field.name: picked(getattr(self, field.name)) for field in fields(self)}
        return replace(self, **{**values, "count": len(places[0])})

    @property
    def g_laid_early(self) -> Value:
        """What is no structure, but is there before the slab hardens: `g_0`, the interlayer and
        the levelling concrete."""
        boards = INTERLAYER_DENSITY * en1990.WEIGHT_PER_DENSITY * (self.t - self.connection.recess)
        return self.g_0 + np.minimum(boards * self.rib_spacing + self.g_sag, self.g_1)

    @property
    def eps_climate(self) -> Value:
        """The greater of the strains from moisture and temperature."""
        return np.maximum(self.eps_swelling, self.eps_drying)

    @property
    def may_lift(self) -> bool:
        """Whether any load can relieve: from the next span, or because it acts upward."""
        loads = (*self.floor.permanent, *self.floor.variable)
        return not self.geometry.mesh.is_simple or any(load.value < 0 for load in loads)

    @property
    def k_def_joint(self) -> float | None:
        """The joint's own creep factor, typed or the product's; None for the general rule."""
        typed = self.floor.k_def_joint
        return self.connection.creep(self.floor.service_class) if typed is None else typed

    def gamma_1(self, K: Value) -> Value:
        """γ1 at t0, of the uncracked slab. A rigid joint has 1, whatever its K."""
        if self.geometry.method == "rigid":
            return 1.0
        return gamma(self.E1 * self.b1 * self.h1, K, *self.geometry.gamma_basis)

    @cached_property
    def known_moduli(self) -> Callable[[str, bool], Value]:
        """`moduli` by (modulus, candidate), for a time and for service or not, each found once."""
        twin = replace(self)  # so that this object is not kept alive by its own cache

        @cache
        def at_time(time: str, service: bool) -> Value:
            found = np.empty((3, twin.count))
            found[0], found[1], found[2] = twin.moduli(time, twin.K_ser if service else twin.K_u)
            return found

        return at_time

    def moduli(self, time: str, K: Value) -> tuple[Value, Value, Value]:
        """E1, E2 and the slip modulus for loads that have acted until `time`, from `K` at t0."""
        if time == "t0":
            return self.E1, self.E2, K
        k_def, k_def_joint = self.k_def, self.k_def_joint
        if self.floor.route != TS_ROUTE:
            joint = k_def if k_def_joint is None else k_def_joint
            return self.E1 / (1 + self.phi), self.E2 / (1 + k_def), self.K_ser / (1 + joint)
        return (
            ts19103.E1_effective(time, self.E1, self.gamma_1(K), self.phi, k_def),
            ts19103.E2_effective(time, self.E2, k_def),
            ts19103.K_effective(time, K, k_def, k_def_joint),
        )


def timber_outline(floor: Floor) -> tuple[Value, Value]:
    """b2 and h2, from the lay-up if there is one."""
    if floor.layup is None:
        if floor.b2 is None or floor.h2 is None:
            missing = "b2" if floor.b2 is None else "h2"
            raise InputError(f"{missing} is blank or missing; give b2 and h2 in mm, or a layup")
        return floor.b2, floor.h2
    for name, typed, own in (
        ("b2", floor.b2, floor.rib_spacing),
        ("h2", floor.h2, floor.layup.depth),
    ):
        if typed is not None and np.any(typed != own):
            raise InputError(
                f"{name} is given beside a layup, which takes its place; leave it blank"
            )
    return floor.rib_spacing, floor.layup.depth


def self_weight(floor: Floor) -> Value:
    """Of slab, levelling concrete, interlayer and timber, per length of rib."""
    b2, h2 = timber_outline(floor)
    slab = floor.h1 + mean_levelling(floor) if floor.has_slab else 0.0
    above = get(floor.concrete, "density") * slab + INTERLAYER_DENSITY * floor.t
    timber = get(floor.timber, "rho_mean") * b2 * h2
    return (above * floor.rib_spacing + timber) * en1990.WEIGHT_PER_DENSITY


def members(floor: Floor, s: float) -> Value:
    """What the connection sits in, at the spacing `s`, with any strengths that are given."""
    basis = floor.basis

    def one(timber: Any, concrete: Any, *sizes: float) -> Members:
        h1, b2, h2, t = sizes
        to_characteristic = 1 / basis.timber_strength(timber, 1.0)
        return OldMembers(
            weakened(timber, floor.k_old), concrete, h1, b2, h2, s, t, E2=floor.E2, f_cd=floor.f_cd,
            annex=basis.annex, k_cr=basis.k_cr(timber), k_old=floor.k_old,
            f_vk=floor.f_vd and floor.f_vd * to_characteristic,
            f_c0k=floor.f_c0d and floor.f_c0d * to_characteristic,
        )  # fmt: skip

    sizes = [floor.h1, *timber_outline(floor), floor.t]
    if not floor.connection.follows_the_sizes:
        sizes = [size.flat[0] if isinstance(size, np.ndarray) else size for size in sizes]
    return objects(one, floor.timber, floor.concrete, *sizes)


def derive(floor: Floor) -> Derived:
    b2, h2 = timber_outline(floor)
    _check_sizes(floor, b2)
    basis, connection, is_slab = floor.basis, _connection(floor), b2 >= floor.rib_spacing
    notch = connection if isinstance(connection, Notch) else None
    x_1 = floor.x_1 if floor.x_1 is not None or notch is None else notch.l_V + notch.l_N / 2
    geometry = Geometry(
        floor, x_1, connection.slip_moduli(members(floor, floor.s))[0] if floor.has_own_K else 1
    )
    joint = members(floor, geometry.s_min)
    layers = floor.layup.merged if floor.layup else [h2]
    if np.any(layers[0] <= connection.recess):
        raise InputError(
            f"h_N is {connection.recess:g} mm; it must be less than the top timber layer"
        )
    b_0 = given(floor.b_0, lambda: notch.b_N if notch else 0.0)

    def width(L_e: float) -> Value:
        """On a timber slab the connectors lie all across, so the whole strip is effective."""
        connected = each(
            lambda slab, b, b_0: b if slab else min(b_0, b), is_slab, floor.rib_spacing, b_0
        )
        return each(en1994.rib_width, L_e, floor.rib_spacing, connected)

    b1, g_1 = given(floor.b1, lambda: width(min(geometry.L_e))), self_weight(floor)
    g_0 = floor.g_0 * floor.rib_spacing
    g = given(floor.g, lambda: g_1 + g_0 + floor.g_2 * floor.rib_spacing)
    levelling = get(floor.concrete, "unit_weight") * mean_levelling(floor) * floor.rib_spacing
    strip_share = floor.rib_spacing / min(POINT_LOAD_SPREAD, floor.floor_width)
    return Derived(
        floor=floor,
        basis=basis,
        geometry=geometry,
        connection=connection,
        k_def=basis.k_def(cross_layers=len(layers) > 1),
        Q_rib=basis.Q_point
        * each(lambda slab, share: share if slab else 1.0, is_slab, strip_share),
        timber=objects(weakened, floor.timber, floor.k_old),
        rib_spacing=floor.rib_spacing,
        is_slab=is_slab,
        b1=b1,
        b1_hogging=np.minimum(b1, width(geometry.L_e_hogging)),
        b_0=np.minimum(b_0, b1),
        h1=floor.h1,
        t=floor.t + connection.recess,
        b2=b2,
        h2=h2,
        plies=(layers[0] - connection.recess, *layers[2::2]),
        cross=tuple(layers[1::2]),
        E1=given(floor.E1, lambda: get(floor.concrete, "E_cm")),
        E2=given(floor.E2, lambda: get(floor.timber, "E0")),
        K_ser=each(lambda j: connection.slip_moduli(j)[0], joint),
        K_u=each(lambda j: connection.slip_moduli(j)[1], joint),
        F_Rd=each(lambda j: connection.resistance(j, basis.k_mod).F_Rd, joint),
        F_Rd_G=each(lambda j: connection.resistance(j, basis.k_mod_G).F_Rd, joint),
        g_0=np.minimum(g_0, np.maximum(g - g_1, 0.0)),
        g_sag=np.minimum(levelling, g),
        g_1=np.minimum(g_1, g),
        g=g,
        q=floor.q * floor.rib_spacing,
        **_ageing(floor, is_slab),
        **floor.climate_strains(b2, h2, is_slab)._asdict(),
        **strengths.of_concrete(floor, geometry),
        **strengths.of_timber(floor, geometry, b2, h2),
    )


def _connection(floor: Floor) -> Connection:
    """Storage and lorries are heavy loads for a notch, whatever is typed."""
    heavy = floor.category in _HEAVY_CATEGORIES
    connection = floor.connection
    return (
        replace(connection, heavy=True) if heavy and isinstance(connection, Notch) else connection
    )


def _check_sizes(floor: Floor, b2: Value) -> None:
    for name, value, most, of in (
        ("b2", b2, floor.rib_spacing, "rib_spacing"),
        ("b1", floor.b1, floor.rib_spacing, "rib_spacing"),
        ("d_s", floor.d_s, floor.h1, "h1"),
    ):
        if value is not None and np.any(value > most):
            raise InputError(
                f"{name} is {np.max(value):g} mm; it must not exceed {of} = {np.min(most):g} mm"
            )


def _ageing(floor: Floor, is_slab: Value) -> dict[str, Value]:
    """The concrete's creep and shrinkage. Boards or a timber slab seal its underside."""
    h_0 = given(floor.h_0, lambda: notional_size(floor.h1, (floor.t > 0) | is_slab))

    def aged(clause: Any, start: float) -> Value:
        return each(
            lambda c, h: clause(c.f_ck, h, floor.RH, start, floor.life, floor.cement, c.rho),
            floor.concrete,
            h_0,
        )

    shrinks = floor.route == TS_ROUTE
    return {
        "h_0": h_0,
        "phi": given(floor.phi, lambda: aged(en1992.creep, floor.t_0)),
        "eps_cs": given(
            floor.eps_cs, lambda: aged(en1992.shrinkage, floor.t_s) if shrinks else 0.0
        ),
    }
