"""The slab between a floor's ribs, from the floor's own inputs and a mesh."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from xltcc.catalogue.concrete import Concrete
from xltcc.design.checks import Check
from xltcc.design.declared import inputs_of, typed
from xltcc.design.floor.derived import self_weight, timber_outline
from xltcc.design.floor.inputs import Floor
from xltcc.design.floor.kinds import FloorCheck
from xltcc.design.register import Remark
from xltcc.design.slab import Slab, check_slab
from xltcc.design.typed_inputs import typed_remarks
from xltcc.errors import InputError

OF_THE_FLOOR = tuple(name for name in inputs_of(Slab) if name in inputs_of(Floor))
_NEEDED = ("reinforcement", "bar", "pitch")
_ROUNDING = 1.01
"""Tables of meshes round their areas."""


def finishes(floor: Floor) -> float:
    """What lies on the slab, per area. Levelling concrete counts as load, where it is deepest."""
    on_top = floor.g_2
    if floor.g is not None:
        on_top = max((floor.g - self_weight(floor)) / floor.rib_spacing - floor.g_0, 0.0)
    return float(on_top + floor.concrete.unit_weight * floor.sag)


def slab_of(floor: Floor, mesh: Mapping[str, Any]) -> Slab:
    """`mesh` has the inputs of a Slab that a floor lacks."""
    if missing := [name for name in _NEEDED if name not in mesh]:
        raise InputError(f"{missing[0]} is blank; the slab needs {', '.join(_NEEDED)}")
    shared: dict[str, Any] = {name: typed(getattr(floor, name)) for name in OF_THE_FLOOR}
    shared["g_2"] = finishes(floor)
    if floor.f_cd is not None and floor.f_cd < floor.basis.f_cd(floor.concrete):
        shared["concrete"] = _weakened(
            floor.concrete, floor.f_cd / floor.basis.f_cd(floor.concrete)
        )
    return Slab(**shared, **mesh)


def _weakened(concrete: Concrete, share: float) -> Concrete:
    """A given f_cd below the class's tells of weaker concrete. A higher one adds nothing.

    The tensile strength stays, since the least area of bars grows with it.
    """
    name = f"{concrete.name}, lowered to the floor's f_cd"
    return replace(concrete, name=name, f_ck=share * concrete.f_ck)


def _bars_beyond_the_mesh(floor: Floor, slab: Slab) -> list[Check]:
    """The floor's longitudinal shear counts on A_sf·f_yk, which the mesh may not provide."""
    provided = slab.a_s * slab.reinforcement.f_yk
    if not floor.A_sf or floor.A_sf * floor.f_yk <= _ROUNDING * provided:
        return []
    text = (
        f"A_sf = {floor.A_sf * 1e3:.0f} mm²/m at {floor.f_yk:g} N/mm² is more than the mesh's "
        f"{slab.a_s * 1e3:.0f} at {slab.reinforcement.f_yk:g}: add bars, or lower A_sf"
    )
    return [Check.remark(Remark.GIVEN, text)]


def check_floor_slab(floor: Floor, mesh: Mapping[str, Any]) -> list[Check]:
    """As `check_slab`. Without a mesh, or without ribs, one row says so."""
    if timber_outline(floor)[0] >= floor.rib_spacing:
        why = "the concrete lies on a timber slab, so it does not span between ribs"
        return [Check.remark(FloorCheck.SLAB, why)]
    if "bar" not in mesh and "pitch" not in mesh:
        why = f"give the mesh: {', '.join(_NEEDED)}"
        return [Check.not_made(FloorCheck.SLAB, why, "EN 1992-1-1")]
    slab = slab_of(floor, mesh)
    checks = check_slab(slab)
    # What the slab does not use of the floor's block may well act in the floor.
    checks[:] = [check for check in checks if check.kind is not Remark.UNUSED]
    if not slab.basis.Q_point:
        checks += typed_remarks(slab.given("patch", "k_Q"))
    if slab.concrete is not floor.concrete:
        text = f"f_ck is lowered to {slab.concrete.f_ck:.3g} N/mm², to match the floor's f_cd"
        checks.append(Check.remark(Remark.GIVEN, text))
    checks += _bars_beyond_the_mesh(floor, slab)
    why = "walls and posts from the table of loads are taken to stand on the ribs"
    checks.append(Check.remark("loads", why))
    return checks
