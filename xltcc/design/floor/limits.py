"""The rules of scope and detailing, and what a checker must know about the analysis."""

from xltcc.codes import ts19103
from xltcc.design.checks import Check
from xltcc.design.connection import TS, Notch
from xltcc.design.detailing import at_least
from xltcc.design.floor import demands
from xltcc.design.floor.derived import Derived, members
from xltcc.design.floor.inputs import TS_ROUTE

_TOO_LOW = "can put stresses and connector forces too low; compare with exact"
_METHOD_REMARKS = {
    "gamma": f"the γ-method {_TOO_LOW}",
    "girhammar": f"Girhammar's method {_TOO_LOW}",
    "shear analogy": f"with CLT, the shear analogy {_TOO_LOW}",
    "rigid": "a rigid joint is an upper bound, safe only for a glued one; the force from shrinkage "
    "at the ends of the joint is left out",
    "none": "the connection is ignored",
}


def limits(d: Derived) -> list[Check]:
    """The checks that need no analysis."""
    floor = d.floor
    breaches = ts19103.scope_breaches(d.h1, floor.t, floor.concrete.f_ck, floor.service_class)
    checks = [Check.violated("scope", f"outside the range: {text}", TS) for text in breaches]
    checks += floor.connection.detailing(members(floor, d.geometry.s_min))
    if isinstance(notch := floor.connection, Notch):
        x = d.geometry.positions
        left = round(float(min(x[0], floor.L - x[-1])) - notch.l_N / 2, 6)
        checks.append(at_least("timber left for l_V", "end to notch", left, notch.l_V, "geometry"))
    return checks


def remarks(d: Derived) -> list[Check]:
    floor, geometry = d.floor, d.geometry
    left = []
    if geometry.hogging and not floor.A_s:
        why = "A_s is 0, so the timber alone carries the hogging moment; control the cracks"
        left.append(Check.not_made(demands.BARS, why, TS))
    if d.b2 < d.rib_spacing:
        why = "bending, punching and cracks: see TCC_SLAB_CHECK"
        left.append(Check.not_made("slab between ribs", why, "EN 1992-1-1"))
    if not floor.propped:
        why = "the ribs are taken as held against buckling sideways"
        left.append(Check.not_made("casting: stability", why, "EN 1995-1-1 6.3.3"))
    if not floor.vibration:
        left.append(Check.not_made("vibration", "switched off", "EN 1995-1-1 7.3"))
    notes = [("method", _method(d)), ("concrete", floor.concrete.remark)]
    if floor.route == TS_ROUTE:
        ratio = d.b1 * d.h1 / (d.b2 * d.h2)
        outside = ts19103.psi_remarks(d.phi, d.k_def, ratio, d.b2 >= d.b1)
        notes.append(("ψ table", "; ".join(outside)))
    else:
        shrinkage = "" if d.eps_cs else ", and shrinkage is left out"
        notes.append(("route", f"not CEN/TS 19103: there is no check at 3-7 years{shrinkage}"))
    if not floor.cracking:
        notes.append(("cracking", "switched off: tension at the slab's underside is not limited"))
    if floor.g is not None and floor.g_2:
        notes.append(("permanent load", "g is the whole of it, so g_2 is not added"))
    if floor.has_own_K:
        notes.append(("connector table", "its K is read as K_ser; one F_Rd holds for all"))
    return left + [Check.remark(name, text) for name, text in notes if text]


def _method(d: Derived) -> str:
    geometry = d.geometry
    words = [geometry.method, "propped" if d.floor.propped else "unpropped"]
    if geometry.softened:
        words.append("wide spacing, so 70 % of the slab's axial stiffness but for connector forces")
    if geometry.method in _METHOD_REMARKS:
        words.append(_METHOD_REMARKS[geometry.method])
    return "; ".join(words)
