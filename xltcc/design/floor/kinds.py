"""The checks of a floor, and what a checking engineer asks of one."""

from xltcc.design.checks import CheckKind
from xltcc.design.climate import moisture_entry
from xltcc.design.connection.check import OF_ANY_CONNECTION
from xltcc.design.floor.derived import Derived
from xltcc.design.national import PARTS_OF_THE_DEFLECTION
from xltcc.design.register import LimitState, Register
from xltcc.design.vibration import VibrationCheck


class FloorCheck(CheckKind):
    CONCRETE = "concrete compression"
    TENSION = "timber tension and bending"
    COMPRESSION = "timber compression and bending"
    BUCKLING = "lateral buckling"
    SHEAR = "timber shear"
    ROLLING = "rolling shear"
    BEARING = "timber bearing"
    SLAB_SHEAR = "slab longitudinal shear"
    TRANSVERSE = "transverse reinforcement"
    BARS = "reinforcement over supports"
    SLAB_TENSION = "slab tension beside supports"
    CRACKS = "crack control over supports"
    SLAB = "slab between ribs"
    UPLIFT = "support uplift"
    EQUILIBRIUM = "static equilibrium"
    DEFLECTION = "deflection"
    GROSS_DEFLECTION = "deflection before precamber"
    MOISTURE = "moisture and temperature"
    CASTING = "casting"
    CASTING_STABILITY = "casting: stability"
    FIRE_SECTION = "fire: section"
    FIRE_TIMBER = "fire: timber"
    FIRE_BUCKLING = "fire: lateral buckling"
    FIRE_CONNECTOR = "fire: connector"
    FIRE_COVER = "fire: connector cover"
    FIRE_SLAB = "fire: slab and supports"
    FIRE_BOARDS = "fire: boards and supports"
    BOARDS = "boards"
    CONDITION = "condition of the timber"
    REMARK = "remark"


def _hogs(d: Derived) -> bool:
    return d.unbraced > 0 or bool(d.geometry.hogging)


def _continuous(d: Derived) -> bool:
    return bool(d.geometry.hogging)


def _burns(d: Derived) -> bool:
    return d.floor.fire > 0


def _is_old(d: Derived) -> bool:
    return bool(d.floor.given("g_0", "sag", "k_old"))


_SIMPLE = "the floor is one span without an overhang"
_NO_FIRE = "no fire resistance is asked for"
_PROPPED = "the floor is propped; the props are temporary works"
_THROUGH = "the timber burns through"
REGISTER = Register(
    "timber–concrete floor",
    (
        LimitState(
            "Concrete in compression", (FloorCheck.CONCRETE,),
            "The elastic edge stress, on the cracked slab.",
        ),
        LimitState(
            "Timber in bending with axial force", (FloorCheck.TENSION, FloorCheck.COMPRESSION),
            "The interaction sum, in each lamella of CLT.",
        ),
        LimitState(
            "Timber in shear", (FloorCheck.SHEAR,),
            "The peak over the depth, on k_cr·b2. Between connectors that are further apart than "
            "its depth, the timber is also checked alone.",
        ),
        LimitState(
            "Rolling shear", (FloorCheck.ROLLING,), "In each cross layer.",
            applies=lambda d: bool(d.cross), unless="the timber has no cross layers",
        ),
        LimitState(
            "Lateral buckling", (FloorCheck.BUCKLING,),
            "Where the rib hogs, over the longest hogging length or `L_LT`. The supports are taken "
            "to hold the rib upright.",
            applies=lambda d: _hogs(d) and not d.is_slab,
            unless="the timber is a slab, or the concrete holds the edge that is in compression",
            left="the rib is taken as held sideways", clause="EN 1995-1-1 6.3.3",
        ),
        LimitState(
            "Supports", (FloorCheck.BEARING,),
            "Bearing across the grain, on `l_bearing` and `l_bearing_inner`, with up to 30 mm of "
            "spread wherever the timber goes on (`end_distance`). What carries the rib is not part "
            "of the floor.",
        ),
        LimitState(
            "Static equilibrium", (FloorCheck.EQUILIBRIUM, FloorCheck.UPLIFT),
            "With 0.9 and 1.1 on permanent load, span by span. Uplift is NOT CHECKED: the row "
            "gives the force to anchor.",
            applies=lambda d: d.may_lift, unless=f"{_SIMPLE}, and every load acts downward",
        ),
        *OF_ANY_CONNECTION,
        LimitState(
            "Longitudinal shear in the slab", (FloorCheck.SLAB_SHEAR, FloorCheck.TRANSVERSE),
            "Half the flow on each side, over h1. Without `A_sf`, only crushing is checked, and "
            "the bars that are needed are listed.",
        ),
        LimitState(
            "Reinforcement over supports", (FloorCheck.BARS,),
            "At the elastic strain that it reaches.", applies=_continuous, unless=_SIMPLE,
            left="A_s is 0, so the timber alone carries the hogging moment", clause="CEN/TS 19103",
        ),
        LimitState(
            "Slab in tension beside supports", (FloorCheck.SLAB_TENSION,),
            "Beyond the cracked zones, the top of the slab stays within f_ctm under characteristic "
            "loads. The zones are lengthened until it does.",
            applies=_hogs, unless="the floor does not hog",
        ),
        LimitState.left_out(
            "Crack control", FloorCheck.CRACKS, "crack widths and the least area of bars",
            clause="EN 1992-1-1 7.3", applies=_continuous,
            unless=f"{_SIMPLE}; shrinkage cracks belong to the slab's own check",
        ),
        LimitState.left_out(
            "Slab between the ribs", FloorCheck.SLAB,
            "bending, punching and cracks: see TCC_SLAB_CHECK", clause="EN 1992-1-1",
            applies=lambda d: not d.is_slab, unless="the concrete lies on a timber slab",
        ),
        LimitState(
            "Deflection", (FloorCheck.DEFLECTION, FloorCheck.GROSS_DEFLECTION),
            "At t0; later, less `precamber` and without it. Up or down, an overhang is held to "
            "twice its length; a stub under a tenth of the span, only downward.",
        ),
        PARTS_OF_THE_DEFLECTION,
        moisture_entry(
            FloorCheck.MOISTURE, lambda d: d.floor.climate_is_open(d.floor.service_class)
        ),
        LimitState(
            "Vibration", tuple(VibrationCheck), "By `vibration_method`.",
            left="switched off", clause="EN 1995-1-1 7.3",
        ),
        LimitState(
            "Construction", (FloorCheck.CASTING,),
            "The unpropped timber alone, under the wet slab and `q_c`.",
            applies=lambda d: not d.floor.propped, unless=_PROPPED,
        ),
        LimitState.left_out(
            "Stability while casting", FloorCheck.CASTING_STABILITY,
            "the ribs are taken as held against buckling sideways and against tipping",
            clause="EN 1995-1-1 6.3.3", applies=lambda d: not d.floor.propped, unless=_PROPPED,
        ),
        LimitState(
            "Fire: timber",
            (FloorCheck.FIRE_TIMBER, FloorCheck.FIRE_SECTION, FloorCheck.FIRE_BUCKLING),
            "The section that is left: bending, shear and lateral buckling.",
            applies=_burns, unless=_NO_FIRE,
        ),
        LimitState(
            "Fire: connection", (FloorCheck.FIRE_CONNECTOR, FloorCheck.FIRE_COVER),
            "A notch on what is left of it, and a screw or dowel by its cover. Any other is NOT "
            "CHECKED, and the timber is checked without its help.",
            applies=_burns, unless=_NO_FIRE, left=_THROUGH,
        ),
        LimitState.left_out(
            "Fire: slab and supports", FloorCheck.FIRE_SLAB,
            "heat in the slab, insulation, integrity and the supports", clause="EN 1992-1-2",
            applies=_burns, unless=_NO_FIRE,
        ),
        LimitState.left_out(
            "Existing structure", FloorCheck.CONDITION,
            "survey the joists for grade, decay, notches and their ends in the walls; check the "
            "walls and foundations", applies=_is_old,
            unless="none of `g_0`, `sag` and `k_old` is given",
        ),
    ),
)  # fmt: skip

_AS_IN_A_FLOOR = {state.title: state for state in REGISTER.states}
JOIST_REGISTER = Register(
    "timber alone",
    (
        LimitState(
            "Timber in bending", (FloorCheck.TENSION, FloorCheck.COMPRESSION),
            "The edge stress; in CLT, with the axial force in each lamella.",
        ),
        LimitState("Timber in shear", (FloorCheck.SHEAR,), "The peak over the depth, on k_cr·b2."),
        _AS_IN_A_FLOOR["Rolling shear"],
        LimitState(
            "Lateral buckling", (FloorCheck.BUCKLING,),
            "Over 0.9·L + 2·h, or `L_LT`. Boards are not taken to hold the joist, but the supports "
            "to keep it upright.",
            applies=lambda d: not d.is_slab, unless="the timber is a slab",
        ),
        _AS_IN_A_FLOOR["Supports"],
        _AS_IN_A_FLOOR["Static equilibrium"],
        LimitState(
            "Deflection", (FloorCheck.DEFLECTION, FloorCheck.GROSS_DEFLECTION),
            "At t0; finally, with creep by k_def and with `sag`.",
        ),
        PARTS_OF_THE_DEFLECTION,
        _AS_IN_A_FLOOR["Vibration"],
        LimitState.left_out(
            "Boards between the joists", FloorCheck.BOARDS,
            "their span between the joists, and point loads on them",
            applies=lambda d: not d.is_slab, unless="the timber is a slab",
        ),
        _AS_IN_A_FLOOR["Fire: timber"],
        LimitState.left_out(
            "Fire: boards and supports", FloorCheck.FIRE_BOARDS,
            "fire from below must not get through the floor: insulation, integrity and the "
            "supports", clause="EN 1995-1-2", applies=_burns, unless=_NO_FIRE,
        ),
        _AS_IN_A_FLOOR["Existing structure"],
        LimitState.never("Moisture and temperature", "nothing restrains the timber"),
        LimitState.never("Concrete and connection", "there is no slab"),
        LimitState.never("Construction", "casting belongs to the check of the floor with its slab"),
        LimitState.never("Crack control", "there is no concrete; k_cr allows for drying cracks"),
        LimitState.never("Longitudinal shear in a slab", "there is no slab"),
    ),
)  # fmt: skip
