"""The checks of a glued beam, and what a checking engineer asks of one."""

from xltcc.design.bonded.beam import BondedBeam
from xltcc.design.bonded.buckling import can_buckle
from xltcc.design.bonded.layup import STRIP
from xltcc.design.checks import CheckKind
from xltcc.design.climate import moisture_entry
from xltcc.design.national import PARTS_OF_THE_DEFLECTION
from xltcc.design.register import LimitState, Register
from xltcc.design.vibration import VibrationCheck


class BondedCheck(CheckKind):
    BOND = "bond"
    CONCRETE = "concrete compression"
    CRACKING = "concrete tension"
    STRIP = "strip"
    COMPRESSION = "timber compression and bending"
    SHEAR = "timber shear"
    TENSION = "timber tension and bending"
    DEFLECTION = "deflection"
    SCOPE = "scope"
    WIDTH = "effective width"
    ROLLING = "rolling shear"
    SLAB_SHEAR = "slab longitudinal shear"
    TRANSVERSE = "transverse reinforcement"
    CONCRETE_SHEAR = "concrete shear"
    BUCKLING = "lateral buckling"
    BEARING = "timber bearing"
    SUPPORTS = "supports"
    BOND_ENDS = "bond at the ends"
    SLAB = "slab between ribs"
    MOISTURE = "moisture and temperature"
    CONSTRUCTION = "construction"
    FIRE = "fire"


def _has_concrete(beam: BondedBeam) -> bool:
    return bool(beam.concretes)


def _has_timber_along(beam: BondedBeam) -> bool:
    return any(not beam.plies[i].is_across for i in beam.timbers)


def _has_joints(beam: BondedBeam) -> bool:
    return len(beam.plies) > 1


def _has_concrete_web(beam: BondedBeam) -> bool:
    """Whether concrete carries the shear force: it is not only a slab on top of timber."""
    section = beam.layup.section
    on_timber = list(beam.concretes) == [0] and 1 in beam.timbers
    return bool(beam.concretes) and not (on_timber and section.faces[1] <= section.faces[-1] / 2)


def _spans_across(beam: BondedBeam) -> bool:
    """Whether the top layer carries the load sideways to a narrower one."""
    top, narrowest = beam.plies[0], min(ply.b for ply in beam.plies if ply.material != STRIP)
    return (max(top.b, beam.loaded_width) if 0 in beam.concretes else top.b) > narrowest


_NO_CONCRETE, _NO_TIMBER = "there is no concrete", "no timber runs along the span"
_ONE_LAYER = "there is only one layer"
REGISTER = Register(
    "glued beam",
    (
        LimitState(
            "Concrete in compression", (BondedCheck.CONCRETE,), "The elastic edge stress.",
            applies=_has_concrete, unless=_NO_CONCRETE,
        ),
        LimitState(
            "Crack control", (BondedCheck.CRACKING,),
            "The concrete stays within f_ctd, as a crack would run into the glue line.",
            applies=_has_concrete, unless=_NO_CONCRETE,
        ),
        LimitState(
            "Timber in bending with axial force", (BondedCheck.TENSION, BondedCheck.COMPRESSION),
            "The interaction sum, in each layer along the span.",
            applies=_has_timber_along, unless=_NO_TIMBER,
        ),
        LimitState(
            "Timber in shear", (BondedCheck.SHEAR,), "The peak in each layer, on k_cr·b.",
            applies=_has_timber_along, unless=_NO_TIMBER,
        ),
        LimitState(
            "Rolling shear", (BondedCheck.ROLLING,),
            "In each cross layer, with its shear deformation.",
            applies=lambda beam: beam.has_cross_layers, unless="the timber has no cross layers",
        ),
        LimitState(
            "Strips of steel or carbon", (BondedCheck.STRIP,), "The edge stress, against `f_d`.",
            applies=lambda beam: any(ply.material == STRIP for ply in beam.plies),
            unless="there is no strip",
        ),
        LimitState(
            "Bond", (BondedCheck.BOND,),
            "The shear stress on the glued area of each joint, against `f_bk` and the timber.",
            applies=_has_joints, unless=_ONE_LAYER,
        ),
        LimitState.left_out(
            "Bond at the ends, and durability", BondedCheck.BOND_ENDS,
            "local stress from shrinkage, moisture and temperature; durability",
            applies=_has_joints, unless=_ONE_LAYER,
        ),
        LimitState(
            "Supports", (BondedCheck.SUPPORTS, BondedCheck.BEARING),
            "Bearing across the grain, where `l_bearing` is given and the beam rests on timber. "
            "What carries the beam is not part of it.",
            left="bearing; give l_bearing, if the beam rests on its timber",
            clause="EN 1995-1-1 6.1.5",
        ),
        LimitState(
            "Vibration", tuple(VibrationCheck), "By `vibration_method`, if `vibration` is yes.",
            left="frequency and response of the floor; set vibration to yes",
            clause="EN 1995-1-1 7.3",
        ),
        LimitState.left_out("Fire", BondedCheck.FIRE, "the glue line cannot be relied on in fire"),
        LimitState(
            "Longitudinal shear in the slab", (BondedCheck.SLAB_SHEAR, BondedCheck.TRANSVERSE),
            "Beside the glued width. Without `A_sf`, only crushing is checked, and the bars that "
            "are needed are listed.",
            applies=lambda beam: bool(beam.flanges),
            unless="no concrete stands out beyond its glue",
        ),
        LimitState.left_out(
            "Concrete in shear", BondedCheck.CONCRETE_SHEAR,
            "the concrete carries much of the shear force", clause="EN 1992-1-1 6.2",
            applies=_has_concrete_web,
            unless="any concrete is a slab on timber that is at least as deep",
        ),
        LimitState(
            "Lateral buckling", (BondedCheck.BUCKLING,),
            "Over the span or `L_LT`, with the load on the top edge. The supports are taken to "
            "hold the beam upright.",
            applies=can_buckle, left="the beam has no timber along the span to go by",
            unless="a slab or a restraint holds the top edge, or the section is stiffer sideways",
            clause="EN 1995-1-1 6.3.3",
        ),
        LimitState.left_out(
            "Slab between the ribs", BondedCheck.SLAB,
            "the top layer across the beam; for concrete, see TCC_SLAB_CHECK",
            applies=lambda beam: bool(beam.concretes or beam.timbers) and _spans_across(beam),
            unless="the top layer is no wider than those below it",
        ),
        LimitState(
            "Deflection", (BondedCheck.DEFLECTION,),
            "At each time, up or down, with shear deformation.",
        ),
        PARTS_OF_THE_DEFLECTION,
        moisture_entry(
            BondedCheck.MOISTURE,
            lambda beam: beam.restrains_timber and beam.climate_is_open(beam.service_class),
        ),
        LimitState(
            "Scope and effective width", (BondedCheck.SCOPE, BondedCheck.WIDTH),
            "Service class 3 fails, and so do a layer that is too wide to act as a whole and "
            "stripes of glue that are too far apart.",
            applies=lambda beam: False, unless="the beam is within the method's scope",
        ),
        LimitState.left_out(
            "Construction", BondedCheck.CONSTRUCTION,
            "full support until the glue has cured; lifting and transport",
        ),
        LimitState.never("Static equilibrium", "one span without an overhang, loaded downward"),
        LimitState.never("Fatigue", "the loads are those of a building; a bridge is out of scope"),
    ),
)  # fmt: skip
