"""The check of one connection on its own, under a given force."""

from dataclasses import dataclass

from xltcc.codes import ts19103
from xltcc.design import national
from xltcc.design.checks import Check, writer
from xltcc.design.connection import working
from xltcc.design.connection.base import TS, Connection, ConnectionCheck, Members
from xltcc.design.connection.dowel import Dowel
from xltcc.design.connection.notch import Notch
from xltcc.design.connection.screw import Screw
from xltcc.design.register import LimitState, Register, Remark
from xltcc.design.typed_inputs import typed_remarks
from xltcc.errors import InputError

OF_ANY_CONNECTION = (
    LimitState("Connector in shear", (ConnectionCheck.SHEAR,), "Its weakest mode of failure."),
    LimitState(
        "Slab lifting off the timber", (ConnectionCheck.UPLIFT,),
        "10 % of the shear, or a notch's strut force, against `F_axRk`; NOT CHECKED without it.",
    ),
    LimitState(
        "Reversal of the connector force", (ConnectionCheck.REVERSAL,),
        "A single inclined screw against its lean. Only a floor's check finds that force.",
        applies=lambda member: member.connection.one_way, unless="the connector works both ways",
    ),
    LimitState(
        "Connector detailing", (ConnectionCheck.DETAILING,),
        "Spacings, lengths and angles. What a product's table does not give is NOT CHECKED.",
    ),
    LimitState(
        "Scope of CEN/TS 19103", (ConnectionCheck.SCOPE,),
        "Slab depth, interlayer, concrete class and service class. Outside it, the design fails.",
        applies=lambda member: False, unless="the design is within it",
    ),
)  # fmt: skip
REGISTER = Register(
    "connection",
    (
        *OF_ANY_CONNECTION,
        LimitState.left_out("Fire", ConnectionCheck.FIRE, "give fire in the floor's check"),
        LimitState.never("The members", "they and the force F_Ed belong to the floor's check"),
    ),
)


@dataclass(frozen=True)
class LoadedJoint:
    """A connection in its members, under the design shear `F_Ed` of the duration of `k_mod`."""

    connection: Connection
    joint: Members
    service_class: int
    k_mod: float
    F_Ed: float | None


def scope(joint: Members, service_class: int) -> list[Check]:
    """A failing row for each limit of CEN/TS 19103 that is overstepped."""
    breaches = ts19103.scope_breaches(joint.h1, joint.t, joint.concrete.f_ck, service_class)
    return [Check.violated(ConnectionCheck.SCOPE, f"outside the range: {b}", TS) for b in breaches]


def check_connection(loaded: LoadedJoint) -> list[Check]:
    """Shear, uplift, and every limit of detailing and scope."""
    connection, joint = loaded.connection, loaded.joint
    if loaded.F_Ed is None:
        raise InputError("F_Ed is blank; give the design shear on one position, in kN")
    shear, uplift = connection.checks(joint, loaded.k_mod, loaded.F_Ed)
    checks = [
        shear.worked(writer(working.shear, connection, joint, loaded.k_mod, loaded.F_Ed)),
        uplift.worked(writer(working.uplift, connection, joint, loaded.k_mod, loaded.F_Ed)),
        *connection.detailing(joint),
    ]
    checks += [*_along_the_rib(loaded), *scope(joint, loaded.service_class)]
    if joint.concrete.remark:
        checks.append(Check.remark(Remark.CONCRETE, joint.concrete.remark))
    acts = _factors(loaded)
    unused = [name for name in acts if not acts[name] and getattr(joint, name) is not None]
    in_the_annex = {name: f"{name}_{joint.timber.kind}" for name in ("k_cr", "gamma_M")}
    if joint.concrete.lightweight:
        in_the_annex["alpha_cc"] = "alpha_lcc"
    used = [in_the_annex.get(name, name) for name in acts if acts[name]]
    checks += typed_remarks(unused) + national.annex_remarks(joint.basis, used)
    return REGISTER.completed(loaded, checks)


def _along_the_rib(loaded: LoadedJoint) -> list[Check]:
    """What only a floor's check can verify."""
    connection, found = loaded.connection, []
    if connection.end_distance is not None:
        middle = "fastener" if isinstance(connection, Dowel) else "thread's middle"
        why = f"keep {connection.end_distance:g} mm from the timber's end to the {middle}"
        found.append(Check.not_made(ConnectionCheck.DETAILING, why).called("end distance"))
    if connection.one_way:
        back = connection.reversed_resistance(loaded.joint, loaded.k_mod)
        why = (
            f"against its lean it resists only {back / 1e3:.2f} kN; a floor's check finds the force"
        )
        lean = (
            "the head leans towards the support and the tip towards midspan, so that it is pulled"
        )
        found.append(Check.not_made(ConnectionCheck.REVERSAL, why))
        found.append(Check.remark(ConnectionCheck.LEAN, lean))
    return found


def _factors(loaded: LoadedJoint) -> dict[str, bool]:
    """Which act. A notch takes the factors of its materials, and any other connection its own."""
    connection = loaded.connection
    notch, calculated = isinstance(connection, Notch), connection.F_Rd is None
    by_gamma_v = (calculated and not notch) or connection.is_anchored
    return {
        **dict.fromkeys(("k_cr", "gamma_M"), notch and calculated),
        "gamma_C": calculated and isinstance(connection, Notch | Screw),
        "gamma_v": by_gamma_v,
        "alpha_cc": by_gamma_v or calculated,
    }
