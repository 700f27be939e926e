"""The steel-timber beam in service: elastic layers on connectors that follow their mean curve.

The final state is that under the characteristic load, plus what creep adds under the lasting load:

    final = initial(characteristic) + crept(quasi-permanent) − initial(quasi-permanent)
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xltcc.codes import ts19103
from xltcc.design.basis import DeflectionPart
from xltcc.design.steel_timber.beam import SteelTimberBeam
from xltcc.design.steel_timber.connection import crept
from xltcc.design.steel_timber.loads import LoadCase, Loads
from xltcc.design.steel_timber.response import with_elastic_layers
from xltcc.design.vibration import GRAVITY, Footfall, Response
from xltcc.mechanics.analysis import analyse
from xltcc.mechanics.arrays import Array
from xltcc.mechanics.beam import Beam, Layer
from xltcc.mechanics.joint import Connector, Joint
from xltcc.mechanics.loads import PointLoad, UniformLoad, loading_on
from xltcc.mechanics.mesh import Mesh
from xltcc.mechanics.yielding import Span

STEEL_ALONE, DISCRETE = "steel alone", "discrete"
_E_OVER_E90 = 30  # of softwood in EN 338


class Service(NamedTuple):
    """The peaks of one case: deflections at first, finally, and finally less the precamber; the
    stress in the steel; and whether a connector reaches the end of its curve."""

    case: LoadCase
    first: float
    gross: float
    net: float
    stress: float = 0.0
    at_capacity: bool = False


def _peak(values: Array) -> float:
    return float(values[np.abs(values).argmax()])


def _camber(beam: SteelTimberBeam, x: Array) -> Array:
    return beam.precamber * 4 * x * (beam.L - x) / beam.L**2


def _peaks(beam: SteelTimberBeam, case: LoadCase, x: Array, first: Array, creep: Array) -> Service:
    camber = _camber(beam, x)
    return Service(case, _peak(first), _peak(first + creep), _peak(first + creep - camber))


def _joint_creep(beam: SteelTimberBeam) -> float:
    """The share by which creep adds to the slip."""
    return 1 / ts19103.K_effective("final", 1.0, beam.basis.k_def()) - 1


def in_service(beam: SteelTimberBeam, whole: LoadCase, lasting: LoadCase) -> Service:
    curve, span = beam.service_curve, Span(beam.L, beam.row_x, whole.loads)
    first = with_elastic_layers(beam, whole, curve, span=span)
    before = with_elastic_layers(beam, lasting, curve, span=span)
    after = with_elastic_layers(
        beam, lasting, crept(curve, _joint_creep(beam)), beam.basis.k_def(), span=span
    )
    final_strain = first.beam_strain + after.beam_strain - before.beam_strain
    return _peaks(beam, whole, span.nodes, first.w, after.w - before.w)._replace(
        stress=beam.E2 * float(np.abs([first.beam_strain, final_strain]).max()),
        at_capacity=bool(np.abs(first.slip).max() > curve.slip[-1]),
    )


def deflection_parts(
    beam: SteelTimberBeam, whole: LoadCase, lasting: LoadCase, permanent: LoadCase
) -> dict[DeflectionPart, float]:
    """The peak of each part that an annex may limit."""
    curve, span = beam.service_curve, Span(beam.L, beam.row_x, whole.loads)
    aged = (crept(curve, _joint_creep(beam)), beam.basis.k_def())
    first, before, at_rest = (
        with_elastic_layers(beam, case, curve, span=span).w for case in (whole, lasting, permanent)
    )
    after, at_rest_after = (
        with_elastic_layers(beam, case, *aged, span=span).w for case in (lasting, permanent)
    )
    camber = _camber(beam, span.nodes)
    return {
        DeflectionPart.IMPOSED: _peak(first - at_rest),
        DeflectionPart.ADDED: _peak(first + after - before - at_rest),
        DeflectionPart.QUASI_PERMANENT: _peak(after - camber),
        DeflectionPart.PERMANENT: _peak(at_rest_after - camber),
    }


def first_deflection(beam: SteelTimberBeam, case: LoadCase, axial_share: float = 1.0) -> float:
    return abs(_peak(with_elastic_layers(beam, case, beam.service_curve, 0.0, axial_share).w))


def _layered(beam: SteelTimberBeam, joint: Joint, creep: float = 0.0) -> Beam:
    section, shape = beam.section, beam.section.shape
    # Twice the centroid's depth gives unequal flanges the right lever arm.
    layers = (
        Layer.rectangle(section.b1, section.h1, section.E1 / (1 + creep)),
        Layer(section.E2, shape.A, shape.I_y, 2 * shape.z_c),
    )
    return Beam(layers, (joint,), beam.L)


def by_method(beam: SteelTimberBeam, method: str, whole: LoadCase, lasting: LoadCase) -> Service:
    """The deflections by another method of analysis, with the one slip modulus K, to compare."""
    if method == DISCRETE:
        return in_service(beam, whole, lasting)
    span, EI = Span(beam.L, beam.row_x[:1], whole.loads), beam.E2 * beam.section.shape.I_y
    if method == STEEL_ALONE:
        w = span.deflection(whole.moment(beam.L, span.x) / EI)
        return _peaks(beam, whole, span.nodes, w, 0 * w)

    def added(case: LoadCase, aged: bool) -> Array:
        joint = replace(beam.joint, K=beam.joint.K / (1 + aged * _joint_creep(beam)))
        layered = _layered(beam, joint, aged * beam.basis.k_def())
        later = [*case.loads, UniformLoad(-case.locked)]
        return analyse(layered, later, method, span.nodes).along("w")

    locked = span.deflection(whole.locked * span.x * (beam.L - span.x) / 2 / EI)
    creep = added(lasting, True) - added(lasting, False)
    return _peaks(beam, whole, span.nodes, locked + added(whole, False), creep)


def vibrating(loads: Loads) -> Response:
    """The beam under its permanent load, each row with the secant stiffness that it has there.

    The frequency is Rayleigh's quotient, f1 = √(g·ΣW·w/ΣW·w²)/2π, with the deflections w under the
    weights W. An upward load has no mass, and a typed `g` cannot take away the beam's own.
    """
    beam, L = loads.beam, loads.L
    line = max(beam.g_k, beam.g_1) + beam.added_weight(beam.q_k)
    weights = (UniformLoad(line), *(load for load in loads.permanent if load.value > 0))
    curve = beam.service_curve
    at_rest = with_elastic_layers(beam, LoadCase("", weights, beam.g_locked), curve)
    slip = np.maximum(np.abs(at_rest.slip), 1e-6)
    secants = np.maximum(beam.per_row * curve.force_at(slip) / slip, 1e-3)
    rows = tuple(map(Connector, beam.row_x.tolist(), secants.tolist()))
    layered = _layered(beam, Joint(1.0, L, connectors=rows))

    mesh = Mesh(L, (0.0, L), loads.x)
    loading = loading_on(mesh, weights)
    halves = (loading.q * mesh.lengths / 2).ravel()
    W = loading.P.ravel() + np.append(halves, 0.0) + np.append(0.0, halves)
    w = analyse(layered, weights, DISCRETE, mesh.x).along("w")
    footfall = analyse(layered, [PointLoad(1000.0, L / 2)], DISCRETE, mesh.x).peak("w").value
    across = beam.timber.E90 if beam.timber else beam.section.E1 / _E_OVER_E90
    return Response(
        f_1=float(np.sqrt(GRAVITY * (W @ w) / (W @ w**2)) / (2 * np.pi)),
        weight=line,
        width=beam.spacing,
        footfalls=[Footfall(footfall, L)],
        EI_b=(beam.E1_across or across) * beam.h1**3 / 12,
    )
