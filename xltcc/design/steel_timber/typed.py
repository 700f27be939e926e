"""The typed inputs of a steel-timber beam that must be named beside its verdict."""

from collections.abc import Sequence

from xltcc.codes import en1993
from xltcc.design import national
from xltcc.design.checks import Check
from xltcc.design.steel_timber.kinds import SteelTimberCheck
from xltcc.design.steel_timber.loads import Loads
from xltcc.design.typed_inputs import (
    Conditions,
    idle_inputs,
    too_light,
    typed_remarks,
    unused_factors,
)
from xltcc.design.vibration import EUROCODE, VibrationCheck


def typed_inputs(loads: Loads, checks: Sequence[Check], at_capacity: bool) -> list[Check]:
    """Rows for the inputs that are not used, and for those that replace a calculated value.

    `at_capacity` says whether a connector reaches its resistance in service.
    """
    beam, idle = loads.beam, idle_inputs(_conditions(loads, checks, at_capacity))
    unused = [*beam.given(*idle), *unused_factors(beam, beam.g_finishes or beam.permanent)]
    unused += beam.unused_in_vibration(checks)
    replacing = ["b1", "G1", "E1_across", "E2", "k_c", "k_a", "k_mod", "k_mod_v", "k_def"]
    replacing += ["E1", "f_cd", "f_td"] if beam.timber else []
    replacing += ["f_yd"] if beam.steel else []
    replacing += ["K"] if beam.mean_curve else []
    rows = typed_remarks(unused, beam.given(*replacing))
    rows += too_light(beam.g, beam.g_1)
    return rows + national.annex_remarks(
        beam.basis,
        national.of_loads(beam.basis),
        national.of_service(beam),
        national.OF_EQUILIBRIUM if loads.lifts else (),
        [f"gamma_M_{beam.timber.kind}"] if beam.timber and "gamma_M" not in idle else (),
        (name for name in ("gamma_M0", "gamma_M1", "gamma_v") if name not in idle),
    )


def _conditions(loads: Loads, checks: Sequence[Check], at_capacity: bool) -> Conditions:
    """Inputs that act only in some designs, and whether they do in this one."""
    beam, shape = loads.beam, loads.beam.section.shape
    listed = {check.kind for check in checks}
    buckles = not beam.propped or SteelTimberCheck.HOGGING in listed
    web_buckles = en1993.V_b_Rd(shape, beam.f_y, beam.gamma_M1) <= beam.V_Rd[0]
    from_class = not (beam.f_cd and beam.f_td)
    weighs = beam.g is None or not beam.propped or beam.g < beam.g_1
    imposed = beam.q or loads.Q or loads.variable
    lags = beam.b1 is None or SteelTimberCheck.WIDTH in listed
    spreads = beam.vibration and (
        beam.given("floor_width")
        or beam.vibration_method != EUROCODE
        or listed & {VibrationCheck.VELOCITY, VibrationCheck.ACCELERATION}
    )
    return {
        "g_2": beam.g is None,
        "rho_mean": weighs,
        "Q_point": loads.Q or beam.Q_point == 0,
        "psi_0 psi_2": imposed,
        "gamma_Q": imposed or (beam.q_c and not beam.propped),
        "q_c": not beam.propped,
        "L_LT": not beam.propped and (beam.L_LT or 0) <= beam.L,
        "w_gross_limit": beam.precamber,
        "s x_1": not (beam.zones or beam.connectors),
        "k_char": beam.mean_curve,
        "k_mod_v gamma_v": beam.mean_curve or at_capacity,
        "timber": from_class
        or not beam.E1
        or (weighs and not beam.rho_mean)
        or (lags and not beam.G1)
        or (spreads and not beam.E1_across),
        "gamma_M": from_class,
        "G1": lags,
        "E1_across": spreads,
        "steel": beam.f_yd is None,
        "fillets": shape.rolled,
        "gamma_M1": buckles or web_buckles,
    }
