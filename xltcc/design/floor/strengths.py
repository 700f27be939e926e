"""A floor's design strengths, for the imposed load's duration. One that is given is used as is."""

from xltcc.catalogue.concrete import Concrete
from xltcc.catalogue.timber import Timber
from xltcc.codes import en1992, en1995
from xltcc.design.basis import size_factors
from xltcc.design.floor.existing import weakened
from xltcc.design.floor.geometry import Geometry
from xltcc.design.floor.inputs import Floor
from xltcc.design.grids import Value, each, given, objects
from xltcc.design.material_working import CHARACTERISTIC

TIMBER_STRENGTHS = {name: symbol for name, (symbol, _) in CHARACTERISTIC.items()}
"""The characteristic strength behind each design strength."""


def of_class(floor: Floor, name: str, timber: Timber, b2: float, h2: float, slab: bool) -> float:
    """The design strength `name` of the timber's class: k_mod·k_h·f_k/γ_M."""
    f_k = getattr(timber, TIMBER_STRENGTHS[name])
    if name in ("f_md", "f_t0d"):
        bending, tension = size_factors(timber, b2, h2, floor.L, slab)
        f_k *= bending if name == "f_md" else tension
    return floor.basis.timber_strength(timber, f_k)


def of_timber(floor: Floor, geometry: Geometry, b2: Value, h2: Value) -> dict[str, Value]:
    wood, slab = floor.timber, b2 >= floor.rib_spacing
    old, found = objects(weakened, wood, floor.k_old), {}
    for name in TIMBER_STRENGTHS:
        found[name] = getattr(floor, name) or each(of_class, floor, name, old, b2, h2, slab)
    length = max(floor.l_bearing, floor.l_bearing_inner if len(geometry.supports) > 2 else 0.0)
    clear = float(geometry.mesh.spans.min()) - length
    return found | {
        "k_cr": each(floor.basis.k_cr, wood),
        "k_c90": given(
            floor.k_c90, lambda: each(lambda w, h: en1995.k_c90(w.kind, length, clear, h), wood, h2)
        ),
    }


def tensile(floor: Floor, concrete: Concrete, f_cd: float) -> float:
    """f_ctd. A given f_cd tells of weaker concrete, in tension too."""
    return floor.basis.f_ctd(concrete) * min(f_cd / floor.basis.f_cd(concrete), 1.0)


def flange_shear(
    floor: Floor, geometry: Geometry, concrete: Concrete, h1: float, f_cd: float, a_sf: float
) -> float:
    """The longitudinal shear stress that the slab resists with `a_sf` mm²/mm across the ribs."""
    basis, in_tension = floor.basis, not geometry.mesh.is_simple
    f_ctd = tensile(floor, concrete, f_cd)
    return en1992.flange_shear_resistance(
        h1, a_sf, basis.f_yd(floor.f_yk), concrete.f_ck, f_cd, f_ctd, concrete.rho, in_tension
    )[0]


def of_concrete(floor: Floor, geometry: Geometry) -> dict[str, Value]:
    f_cd = given(floor.f_cd, lambda: each(floor.basis.f_cd, floor.concrete))
    # Without A_sf, as many bars as it takes: then the struts govern.
    a_sf = floor.h1 if floor.A_sf is None else floor.A_sf
    v_Rd = each(flange_shear, floor, geometry, floor.concrete, floor.h1, f_cd, a_sf)
    return {"f_cd": f_cd, "v_Rd": v_Rd}
