"""The values that follow from a floor's inputs: section, loads, creep and design strengths.

Every field that is typed Value may be an array over candidates (see design/grids.py).
"""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from xltcc import names
from xltcc.codes import en1990, en1992, en1994, en1995, ts19103
from xltcc.design import connection as joints
from xltcc.design.floor.geometry import Geometry
from xltcc.design.floor.inputs import ROUTES, TS_ROUTE, Floor
from xltcc.design.grids import Value, at, each, get, given, objects
from xltcc.errors import InputError, require_non_negative, require_positive
from xltcc.mechanics.gamma import gamma

INTERLAYER_DENSITY = 500.0
_K_DEF_CLT = {1: 0.8, 2: 1.0, 3: 2.5}  # as for plywood: the cross layers creep in rolling shear
TIMBER_STRENGTHS = {
    "f_md": "f_mk", "f_t0d": "f_t0k", "f_c0d": "f_c0k", "f_vd": "f_vk", "f_c90d": "f_c90k",
    "f_vrd": "f_rk",
}  # fmt: skip


@dataclass(frozen=True)
class Derived:
    """`plies` are the depths of the timber that runs along the span, and `cross` those between.

    A notch's depth is counted to the interlayer `t`, not to the timber. Timber strengths and
    `F_Rd` are for the imposed load's duration, `F_Rd_G` for permanent load.
    """

    floor: Floor
    geometry: Geometry
    psi_0: float
    psi_2: float
    k_def: float
    k_mod: float
    k_mod_G: float
    Q_point: float
    timber: Value
    rib_spacing: Value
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
    g_1: Value
    g: Value
    q: Value
    h_0: Value
    phi: Value
    eps_cs: Value
    delta_mc: Value
    eps_climate: Value
    gamma_M: Value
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
    count: int = 1

    def pick(self, places: tuple[Any, ...]) -> "Derived":
        """The candidates at `places` of the grid (one index array for each axis), in a row."""

        def picked(value: Any) -> Any:
            if isinstance(value, tuple):
                return tuple(map(picked, value))
            return at(value, places)

        values = {field.name: picked(getattr(self, field.name)) for field in fields(self)}
        return replace(self, **{**values, "count": len(places[0])})

    def gamma_1(self, K: Value) -> Value:
        """γ1 at t0, of the uncracked slab."""
        return gamma(self.E1 * self.b1 * self.h1, K, *self.geometry.gamma_basis)

    def moduli(self, time: str, K: Value) -> tuple[Value, Value, Value]:
        """E1, E2 and the slip modulus for loads that have acted until `time`, from `K` at t0."""
        if time == "t0":
            return self.E1, self.E2, K
        if self.floor.route != TS_ROUTE:
            return (
                self.E1 / (1 + self.phi),
                self.E2 / (1 + self.k_def),
                self.K_ser / (1 + self.k_def),
            )
        return (
            ts19103.E1_effective(time, self.E1, self.gamma_1(K), self.phi, self.k_def),
            ts19103.E2_effective(time, self.E2, self.k_def),
            ts19103.K_effective(time, K, self.k_def),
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
    """Of slab, interlayer and timber, per length of rib."""
    b2, h2 = timber_outline(floor)
    above = get(floor.concrete, "density") * floor.h1 + INTERLAYER_DENSITY * floor.t
    return (
        above * floor.rib_spacing + get(floor.timber, "rho_mean") * b2 * h2
    ) * en1990.WEIGHT_PER_DENSITY


def members(floor: Floor, s: float) -> Value:
    """What the connection sits in, at the spacing `s`."""

    def one(timber: Any, concrete: Any, *sizes: float) -> joints.Joint:
        h1, b2, h2, t = sizes
        return joints.Joint(
            timber, concrete, h1, b2, h2, s, t, E2=floor.E2, f_cd=floor.f_cd,
            alpha_cc=floor.alpha_cc, k_cr=floor.k_cr, gamma_M=floor.gamma_M,
            gamma_C=floor.gamma_C, gamma_v=floor.gamma_v,
        )  # fmt: skip

    sizes = [floor.h1, *timber_outline(floor), floor.t]
    if isinstance(floor.connection, joints.Product):  # its values do not depend on the sizes
        sizes = [size.flat[0] if isinstance(size, np.ndarray) else size for size in sizes]
    return objects(one, floor.timber, floor.concrete, *sizes)


def derive(floor: Floor) -> Derived:
    if floor.route not in ROUTES:
        raise names.unknown("route", floor.route, ROUTES)
    b2, h2 = timber_outline(floor)
    _check_sizes(floor, b2, h2)
    connection, use = floor.connection, en1990.category(floor.category)
    notch = connection if isinstance(connection, joints.Notch) else None
    x_1 = floor.x_1 if floor.x_1 is not None or notch is None else notch.l_V + notch.l_N / 2
    geometry = Geometry(
        floor, x_1, connection.slip_moduli(members(floor, floor.s))[0] if floor.has_own_K else 1
    )
    joint = members(floor, geometry.s_min)
    k_mod = floor.k_mod or en1995.k_mod(floor.service_class, use.duration)
    k_mod_G = min(k_mod, en1995.k_mod(floor.service_class, "permanent"))
    layers = floor.layup.merged if floor.layup else [h2]
    if np.any(layers[0] <= connection.recess):
        raise InputError(
            f"h_N is {connection.recess:g} mm; it must be less than the top timber layer"
        )
    b_0 = given(floor.b_0, lambda: notch.b_N if notch else 0.0)

    def width(L_e: float) -> Value:
        return each(en1994.rib_width, L_e, floor.rib_spacing, np.minimum(b_0, floor.rib_spacing))

    b1, g_1 = given(floor.b1, lambda: width(min(geometry.L_e))), self_weight(floor)
    g = given(floor.g, lambda: g_1 + floor.g_2 * floor.rib_spacing)
    k_def = (
        _K_DEF_CLT[floor.service_class] if len(layers) > 1 else en1995.k_def(floor.service_class)
    )
    return Derived(
        floor=floor,
        geometry=geometry,
        psi_0=given(floor.psi_0, lambda: use.psi_0),
        psi_2=given(floor.psi_2, lambda: use.psi_2),
        k_def=given(floor.k_def, lambda: k_def),
        k_mod=k_mod,
        k_mod_G=k_mod_G,
        Q_point=given(floor.Q_point, lambda: use.Q_k),
        timber=floor.timber,
        rib_spacing=floor.rib_spacing,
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
        F_Rd=each(lambda j: connection.resistance(j, k_mod).F_Rd, joint),
        F_Rd_G=each(lambda j: connection.resistance(j, k_mod_G).F_Rd, joint),
        g_1=np.minimum(g_1, g),
        g=g,
        q=floor.q * floor.rib_spacing,
        **_long_term(floor, b2, h2),
        **_concrete_strengths(floor),
        **_timber_strengths(floor, geometry, k_mod, b2, h2),
    )


def _check_sizes(floor: Floor, b2: Value, h2: Value) -> None:
    sizes = {"rib_spacing": floor.rib_spacing, "h1": floor.h1, "b2": b2, "h2": h2}
    require_positive(L=floor.L, **{name: np.min(size) for name, size in sizes.items()})
    loads = {"t": floor.t, "q": floor.q, "g_2": floor.g_2, "Q_point": floor.Q_point or 0.0}
    require_non_negative(**{name: np.min(load) for name, load in loads.items()})
    for name, value, most, of in (
        ("b2", b2, floor.rib_spacing, "rib_spacing"),
        ("b1", floor.b1, floor.rib_spacing, "rib_spacing"),
        ("d_s", floor.d_s, floor.h1, "h1"),
    ):
        if value is not None and np.any(value > most):
            raise InputError(
                f"{name} is {np.max(value):g} mm; it must not exceed {of} = {np.min(most):g} mm"
            )


def _long_term(floor: Floor, b2: Value, h2: Value) -> dict[str, Value]:
    # Boards or a timber slab seal the underside, so that only the top dries.
    sealed = (floor.t > 0) | (b2 >= floor.rib_spacing)
    h_0 = given(floor.h_0, lambda: floor.h1 * (1 + sealed))

    def aged(clause: Any, start: float) -> Value:
        return each(
            lambda c, h: clause(c.f_ck, h, floor.RH, start, floor.life, floor.cement, c.rho),
            floor.concrete,
            h_0,
        )

    def outdoor() -> Value:
        indoor = floor.climate == "indoor"
        return 0.0 if indoor else each(ts19103.moisture_variation, floor.climate, b2, h2)

    def climate(delta_mc: float) -> float:
        if ts19103.is_quasi_constant(delta_mc, floor.delta_T, not floor.delta_mc_0):
            return 0.0
        moisture = ts19103.moisture_strain(delta_mc + abs(floor.delta_mc_0))
        return moisture + abs(ts19103.temperature_strain(floor.delta_T))

    delta_mc = given(floor.delta_mc, outdoor)
    shrinks = floor.route == TS_ROUTE
    return {
        "h_0": h_0,
        "phi": given(floor.phi, lambda: aged(en1992.creep, floor.t_0)),
        "eps_cs": given(
            floor.eps_cs, lambda: aged(en1992.shrinkage, floor.t_s) if shrinks else 0.0
        ),
        "delta_mc": delta_mc,
        "eps_climate": each(climate, delta_mc),
    }


def flange_shear(floor: Floor, concrete: Any, h1: float, f_cd: float) -> tuple[float, str]:
    """The slab's resistance to longitudinal shear. Without `A_sf`, the most that bars can give."""
    f_ctd = en1992.f_ctd(concrete.f_ctk, concrete.alpha_cc, floor.gamma_C)
    a_sf = h1 if floor.A_sf is None else floor.A_sf
    f_yd = en1992.f_yd(floor.f_yk, floor.gamma_S)
    hogs = bool(floor.support) and tuple(sorted(floor.support)) != (0.0, floor.L)
    return en1992.flange_shear_resistance(
        h1, a_sf, f_yd, concrete.f_ck, f_cd, f_ctd, concrete.rho, hogs
    )


def _concrete_strengths(floor: Floor) -> dict[str, Value]:
    def compressive(concrete: Any) -> float:
        return en1992.f_cd(concrete.f_ck, floor.alpha_cc or concrete.alpha_cc, floor.gamma_C)

    f_cd = given(floor.f_cd, lambda: each(compressive, floor.concrete))
    v_Rd = each(lambda *args: flange_shear(floor, *args)[0], floor.concrete, floor.h1, f_cd)
    return {"f_cd": f_cd, "v_Rd": v_Rd}


def size_factors(floor: Floor, b2: Value, h2: Value) -> tuple[Value, Value]:
    """On the bending and the tensile strength. A slab of boards gains nothing."""

    def capped(factor: Value) -> Value:
        return np.minimum(factor, 1.0 + (b2 < floor.rib_spacing))

    bending = each(lambda wood, h: en1995.k_h(wood.kind, h, wood.s), floor.timber, h2)
    tension = each(
        lambda wood, b, h: en1995.k_tension(wood.kind, b, h, floor.L, wood.s), floor.timber, b2, h2
    )
    return capped(bending), capped(tension)


def _timber_strengths(
    floor: Floor, geometry: Geometry, k_mod: float, b2: Value, h2: Value
) -> dict[str, Value]:
    wood = floor.timber
    gamma_M = given(floor.gamma_M, lambda: each(lambda w: en1995.gamma_M(w.kind), wood))
    factors = dict(zip(("f_md", "f_t0d"), size_factors(floor, b2, h2), strict=True))
    found = {}
    for name, characteristic in TIMBER_STRENGTHS.items():
        f_k = get(wood, characteristic) * factors.get(name, 1.0)
        own = en1995.design_strength(f_k, k_mod, gamma_M)
        found[name] = own if getattr(floor, name) is None else getattr(floor, name)
    length = max(floor.l_bearing, floor.l_bearing_inner * (len(geometry.supports) > 2))
    clear = float(geometry.mesh.spans.min()) - length
    return found | {
        "gamma_M": gamma_M,
        "k_cr": given(floor.k_cr, lambda: each(lambda w: en1995.k_cr(w.kind), wood)),
        "k_c90": given(
            floor.k_c90, lambda: each(lambda w, h: en1995.k_c90(w.kind, length, clear, h), wood, h2)
        ),
    }
