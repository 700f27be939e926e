"""Analysing one beam under one set of loads, by any method."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array, on_sides
from xltcc.mechanics.beam import Beam
from xltcc.mechanics.loads import Load, breakpoints, loading_on
from xltcc.mechanics.mesh import is_on_beam
from xltcc.mechanics.methods import Layout
from xltcc.mechanics.nonlinear import solve_with_curve
from xltcc.mechanics.slip import SlipModel, SlipResponse
from xltcc.mechanics.stack import Stack, layer_forces
from xltcc.mechanics.statics import Response, solve

PEAK_DIVISIONS = 400
"""Stations per span when peaks are wanted. A peak between two is missed by less than 0.003 %."""


class Peak(NamedTuple):
    """The value of greatest size, with its sign, and where it is."""

    value: float
    x: float


class ConnectorForces(NamedTuple):
    x: Array
    F: Array
    slip: Array


def default_method(beam: Beam) -> str:
    placed = any(joint.connectors or joint.curve for joint in beam.joints)
    return "discrete" if placed else "exact"


def stations(L: float, supports: Sequence[float], divisions: int) -> Array:
    """Each span and overhang in `divisions` equal parts."""
    edges = np.array(sorted({0.0, *supports, L}), dtype=float)[:, None]
    return np.append(np.arange(divisions) * ((edges[1:] - edges[:-1]) / divisions) + edges[:-1], L)


class Analysis:
    """The results at the stations `x`, in N and mm.

    Where a result jumps at a station it is the value just left of it (just right at x = 0).
    `along` and `peak` take these names, with the layer or joint counted from 0 at the top:

    - for the section: M, V, w
    - per joint: N (the tension in all layers below it), flow, slip, F (on one connector)
    - per layer: axial, moment, shear, sigma_top, sigma_bottom
    """

    def __init__(self, beam: Beam, layout: Layout, response: Response, x: Array) -> None:
        self.beam, self.layout, self.response, self.x = beam, layout, response, x

    @property
    def method(self) -> str:
        return self.layout.method

    def along(self, name: str, index: int = 0) -> Array:
        """A result at each station."""
        mesh = self.layout.mesh
        return mesh.at(self._sided(name, index), mesh.node(self.x))[..., 0, 0]

    def peak(self, name: str, index: int = 0) -> Peak:
        """The greatest result over the stations and breakpoints, on either side of each."""
        values = self._sided(name, index)[..., 0, 0].T.ravel()
        size = np.abs(values)
        at = int(np.argmax(size >= size.max() * (1 - 1e-10)))  # the leftmost of equals
        return Peak(float(values[at]), float(self.layout.mesh.x[(at + 1) // 2]))

    @property
    def reactions(self) -> Array:
        """At each support, positive upward."""
        return self.response.reactions[:, 0, 0]

    def connector_forces(self, joint: int = 0) -> ConnectorForces:
        """The force and slip of each connector, by the discrete method."""
        response = self.response
        if joint not in self.layout.points or not isinstance(response, SlipResponse):
            raise InputError("forces of single connectors need the discrete method")
        x, K = self.layout.points[joint]
        slip = response.node_slip[joint, self.layout.nodes[joint], 0, 0]
        curve = self.beam.joints[joint].curve
        return ConnectorForces(x, curve.force_at(slip) if curve else K * slip, slip)

    @property
    def _N(self) -> Array:
        return self.response.N * 0.0 if self.method == "none" else self.response.N

    def _sided(self, name: str, index: int) -> Array:
        response = self.response
        result: Array
        match name:
            case "M" | "V":
                result = getattr(response, name)
            case "w":
                result = on_sides(response.w)
            case "N":
                result = self._N[index]
            case "slip":
                result = response.slip[index]
            case "flow":
                result = response.flow[index] * (self.method != "none")
            case "F" if (curve := self.beam.joints[index].curve) is not None:
                present = on_sides(self.layout.K[index] > 0)
                result = curve.force_at(response.slip[index]) * present
            case "F":
                result = self.layout.connector_forces(response, index) * (self.method != "none")
            case "axial":
                result = layer_forces(self._N)[index]
            case "moment":
                result = response.curvature * response.stack.EI[index]
            case "shear":
                result = self._shear(index)
            case "sigma_top" | "sigma_bottom":
                layer = self.beam.layers[index]
                edge = layer.h / 2 * (1 if name == "sigma_bottom" else -1)
                result = self._sided("axial", index) / layer.A + response.curvature * layer.E * edge
            case _:
                raise InputError(f"there is no result called '{name}'")
        return result

    def _shear(self, i: int) -> Array:
        """V_i = EI_i/EI0·(V − Σ r·flow) + Σ flow·r_i, over the joints above and below layer `i`.

        The first term is the slope of the layer's own moment, and r_i runs from its centroid to
        the joint. By Girhammar's method this is EI_i/EI_ef·V + flow·r_i (Manaridis, Eq. 2.25).
        """
        beam, stack = self.beam, self.response.stack
        flows = [self._sided("flow", j) for j in range(len(beam.joints))]
        composite = sum(r * flow for r, flow in zip(beam.lever_arms, flows, strict=True))
        shear: Array = (self.response.V - composite) * stack.EI[i] / stack.EI0
        if i > 0:
            shear = shear + flows[i - 1] * beam.arms_to_joint(i - 1)[1]
        if i < len(flows):
            shear = shear + flows[i] * beam.arms_to_joint(i)[0]
        return shear


def _check_stations(x: Array, L: float) -> None:
    if len(x) and not (is_on_beam(x.item(x.argmin()), L) and is_on_beam(x.item(x.argmax()), L)):
        off = x[np.argmax(np.abs(x - L / 2))]
        raise InputError(f"x is {off:g} mm, off the beam: 0 to {L:g} mm")


def analyse(
    beam: Beam, loads: Sequence[Load], method: str | None = None, x: ArrayLike | None = None
) -> Analysis:
    """Analyse `beam` at the stations `x`; without them, at enough stations to find the peaks."""
    method, L = method or default_method(beam), beam.L
    at = stations(L, beam.supports, PEAK_DIVISIONS) if x is None else np.asarray(x, dtype=float)
    places = at.ravel()
    _check_stations(places, L)
    curve = beam.joints[0].curve
    if any(joint.curve for joint in beam.joints[1:]) or (curve and beam.joints[0].continuous):
        raise InputError("only connectors in the top joint can follow a load-slip curve")
    if curve and method != "discrete":
        raise InputError(f"method is '{method}'; a load-slip curve needs 'discrete'")
    layout = Layout(beam.joints, method, L, beam.supports, places, breakpoints(loads, L))
    model = layout.model(Stack.of(beam))
    loading = loading_on(layout.mesh, loads, len(beam.joints))
    if curve is None:
        return Analysis(beam, layout, solve(model, loading), at)
    assert isinstance(model, SlipModel)
    count = np.bincount(layout.nodes[0], minlength=len(layout.mesh.x)).astype(float)
    return Analysis(beam, layout, solve_with_curve(model, loading, curve, count), at)
