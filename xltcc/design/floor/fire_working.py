"""The working of what a fire takes from a floor's timber and from its connection."""

from xltcc.codes import en1995_1_2
from xltcc.design.checks import Check
from xltcc.design.connection import Notch
from xltcc.design.connection import working as connections
from xltcc.design.floor import fire
from xltcc.design.floor.derived import Derived, members
from xltcc.design.material_working import AS_GIVEN
from xltcc.design.working import Working


def lost_depth(w: Working, d: Derived) -> None:
    floor, clause = d.floor, "EN 1995-1-2 4.2.2"
    lost, d_0 = fire.lost_depth(d), fire.d_0(d)
    w.given("t_fi", floor.fire, "min", "duration of the fire")
    w.given("d_0", d_0, "mm", "layer without strength")
    char = lost - en1995_1_2.k_0(floor.fire) * d_0
    if floor.layup is None:
        w.given("β", char / floor.fire, "mm/min", "charring rate", "EN 1995-1-2 Table 3.1")
        w.step("d_ef", "β·t_fi + min(t_fi/20, 1)·d_0", "mm", lost, clause)
    else:
        rates = ", and 1.3 for 25 mm after a layer falls off" if floor.fall_off else ""
        w.given("d_char", char, "mm", f"charring at 0.65 mm/min{rates}")
        w.step("d_ef", "d_char + min(t_fi/20, 1)·d_0", "mm", lost, clause)


def cover_in_fire(w: Working, d: Derived, cover: float) -> str:
    lost_depth(w, d)
    w.given("c_fi", cover, "mm", "least timber between the connector and an exposed face")
    return "d_ef/c_fi"


def connector_in_fire(w: Working, plain: Check, d: Derived, hot: fire.HotConnection) -> str:
    """`d` is the floor before the fire."""
    plain.write(w)
    connection = d.connection
    if d.floor.F_Rd_fi is not None:
        w.given("F_Rd_fi", hot.F_Rd, "kN", AS_GIVEN)
        return "F_Ed/F_Rd_fi"
    notch = isinstance(connection, Notch)
    k_mod = en1995_1_2.k_fi(d.timber.kind) if notch else 1.0
    if connection.F_Rd is None:
        words = f"in fire{', k_fi' * notch}; F_Rd is that of the whole connection, unfactored"
        w.given("k_mod", k_mod, "", words, again=True)
    connections.resistance(w, connection, fire.unfactored(d), k_mod)
    w.given("η", hot.share, "", hot.why, hot.clause)
    plain_share = notch or connection.F_Rd is not None
    formula = "η·F_Rd" if plain_share else f"η·{en1995_1_2.K_FI_SCREW:g}·F_Rd"
    w.step("F_Rd_fi", formula, "kN", hot.F_Rd, hot.clause)
    return "F_Ed/F_Rd_fi"


def reversal_in_fire(w: Working, plain: Check, d: Derived, F_Rd_fi: float) -> str:
    plain.write(w)
    joint = members(d.floor, d.geometry.s_min)
    connections.reversed_resistance(w, d.connection, joint, d.basis.k_mod)
    w.given("F_Rd_fi", F_Rd_fi, "kN", "resistance in fire, with the lean")
    w.step("F_Rd_back_fi", "F_Rd_fi·F_Rd_back/F_Rd", "kN", plain.limit)
    return "F_Ed/F_Rd_back_fi"
