"""The typed inputs of a glued beam that must be named beside its verdict."""

from collections.abc import Iterator, Sequence

from xltcc.design import national
from xltcc.design.basis import POINT_LOAD_SPREAD
from xltcc.design.bonded.beam import BondedBeam
from xltcc.design.bonded.buckling import effective_length, is_held_by_its_shape
from xltcc.design.bonded.kinds import BondedCheck
from xltcc.design.bonded.layup import MEANS, STRIP
from xltcc.design.checks import Check
from xltcc.design.typed_inputs import (
    Conditions,
    idle_inputs,
    too_light,
    typed_remarks,
    unused_factors,
)
from xltcc.design.vibration import VibrationCheck

_REPLACING = ("phi", "eps_cs", "k_def", "k_mod", "k_cr")


def typed_inputs(beam: BondedBeam, checks: Sequence[Check]) -> list[Check]:
    """Rows for the inputs that are not used, and for those that replace a calculated value."""
    idle = idle_inputs(_conditions(beam, checks))
    narrow = min(beam.loaded_width, beam.floor_width) < POINT_LOAD_SPREAD
    spreads = beam.is_slab and narrow and beam.Q_k
    of_vibration = [
        name for name in beam.unused_in_vibration(checks) if not (name == "floor_width" and spreads)
    ]
    unused = [*beam.given(*idle), *unused_factors(beam, beam.g_finishes), *of_vibration]
    replacing = beam.given(*_REPLACING)
    if beam.L_LT == 0:
        replacing.append("L_LT")
    rows = typed_remarks([*unused, *_unused_columns(beam)], [*replacing, *_given_moduli(beam)])
    rows += too_light(beam.g, beam.g_1)
    return rows + national.annex_remarks(
        beam.basis,
        national.of_loads(beam.basis),
        national.of_timber(beam.timbers.values()),
        national.of_concrete(beam.concretes.values()),
        national.of_service(beam),
        (name for name in ("gamma_SH", "gamma_T", "gamma_S") if name not in idle),
    )


def _conditions(beam: BondedBeam, checks: Sequence[Check]) -> Conditions:
    """Inputs that act only in some designs, and whether they do in this one."""
    made = {check.kind for check in checks if check.demand is not None}
    listed = {check.kind for check in checks}
    concrete, timber, strains = beam.concretes, beam.timbers, beam.swelling
    # One material alone shrinks freely.
    restrained = concrete and len(beam.plies) > 1
    creeps, shrinks = concrete and beam.phi is None, restrained and beam.eps_cs is None
    swells = strains.eps_swelling or strains.eps_drying
    bonded = any(ply.f_bk for ply in beam.plies[:-1])
    buckles = BondedCheck.BUCKLING in made
    closer = effective_length(beam) < 0.9 * beam.L + 2 * beam.layup.section.faces[-1]
    return {
        "g_2": beam.g is None,
        "phi alpha_cc alpha_ct gamma_C": concrete,
        "eps_cs": restrained,
        "RH cement life h_0 t_0": creeps or shrinks,
        "t_s": shrinks,
        "gamma_SH": restrained and any(one.eps_cs for one in beam.ageing),
        "climate": beam.delta_mc is None and swells,
        "delta_mc delta_T gamma_T delta_mc_0": swells,
        "moisture_direction": swells and beam.delta_mc_0 > 0,
        "gamma_M": timber,
        "k_def": timber or concrete,
        "k_mod": timber or bonded,
        "k_cr": BondedCheck.SHEAR in made,
        "gamma_b": bonded,
        "A_sf": beam.flanges,
        "f_yk gamma_S": beam.flanges and (beam.A_sf or BondedCheck.TRANSVERSE in listed),
        "L_LT": not is_held_by_its_shape(beam) and (beam.L_LT == 0 or (buckles and closer)),
        "l_bearing": BondedCheck.BEARING in made,
        "vibration": VibrationCheck.FREQUENCY in made,
    }


def _unused_columns(beam: BondedBeam) -> Iterator[str]:
    """A design check never uses a mean strength."""
    for i, ply in enumerate(beam.plies):
        idle = [*MEANS]
        idle += ["f_d"] if ply.material != STRIP else []
        idle += ["f_bk"] if i == len(beam.plies) - 1 else []
        yield from (f"{name} of layer {i + 1}" for name in ply.given(*idle))


def _given_moduli(beam: BondedBeam) -> Iterator[str]:
    for i, ply in enumerate(beam.plies):
        for name, typed, listed in zip("EG", (ply.E, ply.G), ply.listed_moduli, strict=True):
            if typed is not None and listed is not None and typed != listed:
                yield f"{name} of layer {i + 1}"
