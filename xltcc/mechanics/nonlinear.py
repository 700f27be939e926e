"""Connectors that follow a load-slip curve: Newton steps on the joint's linear system."""

from dataclasses import replace

import numpy as np

from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array
from xltcc.mechanics.joint import Curve
from xltcc.mechanics.loads import Loading
from xltcc.mechanics.slip import SlipModel, SlipResponse
from xltcc.mechanics.statics import solve

_LOAD_STEPS = 20
_ITERATIONS = 500


def solve_with_curve(
    model: SlipModel, loading: Loading, curve: Curve, count: Array
) -> SlipResponse:
    """The response when the `count` connectors at each node of the top joint follow `curve`.

    A rising curve has one equilibrium. A falling branch can give several, so the load is then
    raised in steps and the one that the beam reaches first is returned.
    """
    falls = bool((np.diff(curve.force) < 0).any())
    slip = np.zeros(len(count))
    for share in np.linspace(0, 1, _LOAD_STEPS + 1)[1:] if falls else (1.0,):
        strain = None if loading.strain is None else loading.strain * share
        part = replace(loading, P=loading.P * share, q=loading.q * share, strain=strain)
        response = _equilibrium(model, part, curve, count, slip)
        slip = response.node_slip[0, :, 0, 0]
        worst = int(np.argmax(np.abs(slip) * (count > 0)))
        if abs(slip[worst]) > curve.slip[-1] * (1 + 1e-9):
            raise InputError(
                f"the connector at x = {model.mesh.x[worst]:g} mm is pushed past the end of the "
                f"curve, a slip of {curve.slip[-1]:g} mm: the connectors cannot carry this load"
            )
    return response


def _equilibrium(
    model: SlipModel, loading: Loading, curve: Curve, count: Array, slip: Array
) -> SlipResponse:
    slopes = np.diff((0.0, *curve.force)) / np.diff((0.0, *curve.slip))
    # A level or falling branch gets a slight positive slope, so that every step goes downhill.
    slopes = np.maximum(np.append(slopes, 0.0), 1e-7 * max(curve.force) / curve.slip[-1])
    carried = None
    for _ in range(_ITERATIONS):
        tangent = count * slopes[np.searchsorted(curve.slip, np.abs(slip), side="right")]
        response = _linearised(model, loading, tangent, count * curve.force_at(slip), slip)
        new_slip, new_carried = response.node_slip[0, :, 0, 0], response.F[0, :, 0, 0]
        error = np.abs(new_carried - count * curve.force_at(new_slip)).max()
        if error <= 1e-10 * max(np.abs(new_carried).max(), 1e-3 * max(curve.force)):
            return response
        if carried is None:
            slip, carried = new_slip, new_carried
            continue
        move, change = new_slip - slip, new_carried - carried
        step = _least_energy(curve, count, slip, move, carried, change)
        slip, carried = slip + step * move, carried + step * change
    raise InputError("no equilibrium is found on this curve: the connectors cannot carry this load")


def _linearised(
    model: SlipModel, loading: Loading, tangent: Array, force: Array, slip: Array
) -> SlipResponse:
    assert model.K is not None
    K, offset = model.K.copy(), np.zeros_like(model.K)
    K[0, :, 0, 0], offset[0, :, 0, 0] = tangent, force - tangent * slip
    response = solve(SlipModel(model.mesh, model.stack, model.k, K), loading, offset)
    assert isinstance(response, SlipResponse)
    return response


def _least_energy(
    curve: Curve, count: Array, slip: Array, move: Array, carried: Array, change: Array
) -> float:
    """How much of a Newton step to take. The elastic beam's forces are linear along it."""

    def uphill(step: float) -> bool:
        unbalanced = count * curve.force_at(slip + step * move) - carried - step * change
        return bool(move @ unbalanced > 0)

    if not uphill(1.0):
        return 1.0
    low, high = 0.0, 1.0
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (low, middle) if uphill(middle) else (middle, high)
    return high
