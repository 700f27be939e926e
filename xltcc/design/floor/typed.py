"""The typed inputs of a floor that must be named beside its verdict."""

from collections.abc import Sequence

from xltcc.codes import en1992
from xltcc.design import national
from xltcc.design.checks import Check
from xltcc.design.connection import Dowel, Notch, Screw
from xltcc.design.floor.derived import Derived, self_weight
from xltcc.design.floor.inputs import TS_ROUTE, Floor
from xltcc.design.floor.kinds import FloorCheck
from xltcc.design.floor.strengths import TIMBER_STRENGTHS
from xltcc.design.register import Remark
from xltcc.design.typed_inputs import (
    Conditions,
    idle_inputs,
    too_light,
    typed_remarks,
    unused_factors,
)
from xltcc.mechanics.loads import Strain

_REPLACING = (
    "b1", "E1", "E2", "G_R", "phi", "eps_cs", "k_def", "k_def_joint", "k_mod", "k_cr", "k_c90",
    "f_cd", "f_ct", *TIMBER_STRENGTHS, "d_0", "K_fi", "F_Rd_fi",
)  # fmt: skip


def typed_inputs(d: Derived, checks: Sequence[Check]) -> list[Check]:
    """Rows for the inputs that are not used, and for those that replace a calculated value."""
    idle = idle_inputs(_conditions(d, checks))
    unused = [*_unused(d, checks, idle), *_of_the_connection(d)]
    return typed_remarks(unused, d.floor.given(*_REPLACING)) + _too_light(d.floor) + _annex(d, idle)


def typed_joist_inputs(d: Derived, checks: Sequence[Check], of_slab: Sequence[str]) -> list[Check]:
    """The same for the timber alone. `of_slab` are the inputs that went with the slab."""
    floor = d.floor
    idle = idle_inputs({**_conditions(d, checks), "g_0": floor.g is None})
    rows = typed_remarks([*of_slab, *_unused(d, checks, idle)], floor.given(*_REPLACING))
    if floor.g is not None:
        text = f"g = {floor.g:.3g} kN/m is used as typed: no slab's weight is taken off it"
        rows.append(Check.remark(Remark.GIVEN, text))
    return rows + _too_light(floor) + _annex(d, idle)


def _unused(d: Derived, checks: Sequence[Check], idle: Sequence[str]) -> list[str]:
    floor = d.floor
    has_finishes = d.g > d.g_1 or d.g_laid_early or floor.permanent
    return [
        *floor.given(*idle),
        *unused_factors(floor, has_finishes),
        *floor.unused_in_vibration(checks),
    ]


def _annex(d: Derived, idle: Sequence[str]) -> list[Check]:
    """What is open, or the office's own, among the national values that this floor uses."""
    floor, basis = d.floor, d.basis
    used = [*national.of_loads(basis), *national.of_timber([d.timber]), *national.of_service(floor)]
    used += national.OF_EQUILIBRIUM if d.may_lift else ()
    if floor.fire and floor.psi_fi is None:
        used += ["psi_fire", f"{basis.annex.psi_fire}_{basis.use.name}"]
    if floor.has_slab:
        used += national.of_concrete([floor.concrete], tension="alpha_ct" not in idle)
        used += [name for name in ("gamma_SH", "gamma_T", "gamma_S", "gamma_v") if name not in idle]
    return national.annex_remarks(basis, used)


def _too_light(floor: Floor) -> list[Check]:
    return too_light(floor.g, self_weight(floor) + floor.g_0 * floor.rib_spacing)


def _conditions(d: Derived, checks: Sequence[Check]) -> Conditions:
    """Inputs that act only in some designs, and whether they do in this one."""
    floor, geometry, connection = d.floor, d.geometry, d.connection
    made = {check.kind for check in checks if check.utilisation is not None}
    creeps, shrinks = floor.phi is None, floor.eps_cs is None and floor.route == TS_ROUTE
    strained = any(isinstance(load, Strain) for load in floor.permanent)
    notch, placed = isinstance(connection, Notch), floor.zones or floor.connectors
    bars, slips = geometry.hogging and floor.A_s, floor.method not in ("rigid", "none")
    return {
        "g_2": floor.g is None,
        "g_0": floor.g is None or (d.g_0 and not floor.propped),
        "q_c": not floor.propped,
        "x_1": not placed,
        "w_gross_limit": floor.precamber,
        "f_ct": floor.cracking,
        "RH cement life h_0": creeps or shrinks,
        "t_0": creeps,
        "t_s": shrinks,
        "gamma_SH": d.eps_cs or strained,
        "k_def_joint": slips,
        "climate": floor.delta_mc is None and d.eps_climate,
        "delta_mc delta_T gamma_T": d.eps_climate,
        "moisture_direction": floor.delta_mc_0 > 0,
        "A_s": geometry.hogging,
        "d_s": bars,
        "f_yk gamma_S": bars or floor.A_sf or FloorCheck.TRANSVERSE in {c.kind for c in checks},
        "alpha_ct": _concrete_may_carry_the_shear(d),
        "l_bearing_inner": len(geometry.supports) > 2,
        "end_distance": min(geometry.mesh.fields[[0, -1]]) - floor.l_bearing / 2
        < floor.end_distance,
        "L_LT": made & {FloorCheck.BUCKLING, FloorCheck.FIRE_BUCKLING},
        "G_R f_vrd": d.cross,
        "f_c0d": FloorCheck.COMPRESSION in made or (notch and connection.F_Rd is None),
        "alpha_cc": floor.f_cd is None or not notch,
        "gamma_v": connection.is_anchored or not (notch or connection.F_Rd),
        "d_0 psi_fi": floor.fire,
        "fall_off": floor.fire and floor.layup,
        "cover_fi": FloorCheck.FIRE_COVER in made,
        "K_fi": FloorCheck.FIRE_CONNECTOR in made or (floor.fire and floor.K_fi == 0),
        "F_Rd_fi": FloorCheck.FIRE_CONNECTOR in made,
    }


def _concrete_may_carry_the_shear(d: Derived) -> bool:
    """Whether the bars across the ribs resist no more than concrete with α_ct = 1 does alone."""
    f_ctd = en1992.f_ctd(d.floor.concrete.f_ctk, 1.0, d.basis.annex.gamma_C)
    return not d.floor.A_sf or bool(d.v_Rd <= en1992.flange_shear_unreinforced(f_ctd))


def _of_the_connection(d: Derived) -> list[str]:
    """The spacing gives way to a table of connectors, and a slip modulus to the method."""
    floor, connection = d.floor, d.floor.connection
    found = ["s"] if floor.zones or floor.connectors else []
    if floor.method in ("rigid", "none") and not floor.fire:
        found += connection.given("K_ser", "K_u")
    if isinstance(connection, Dowel | Screw) and connection.F_Rd and not connection.one_way:
        found += ["f_uk", *(connection.given("d_head") if isinstance(connection, Screw) else ())]
    return found
