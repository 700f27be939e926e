"""Methods with one effective stiffness per span: γ, Girhammar's, and the rigid bound.

Under a sine load of half wavelength l, the joint forces are exactly N = D⁻¹·(rho·M - strain) with
D = C + π²/(k·l²). These methods use that share of M for every load. With two or three layers it is
EN 1995-1-1 Annex B, and with more it is the extended γ-method.
"""

from functools import cached_property

import numpy as np

from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array, diagonal, dot, inverse, sides, times
from xltcc.mechanics.beam import Beam
from xltcc.mechanics.gamma import gamma
from xltcc.mechanics.joint import Smear
from xltcc.mechanics.mesh import Mesh
from xltcc.mechanics.stack import Stack
from xltcc.mechanics.statics import Actions, Model, Response

# The effective length over the real one, for an end span and an inner span of a continuous beam.
_CONTINUOUS = {"gamma": (0.8, 0.8), "girhammar": (0.7, 0.5)}
_CANTILEVER = 2.0


def effective_lengths(mesh: Mesh, method: str = "gamma") -> Array:
    """For each field. Girhammar's are Euler's buckling lengths, with inner supports clamped."""
    factors = np.ones(len(mesh.fields))
    if len(mesh.spans) > 1:
        end, factors[:] = _CONTINUOUS[method]
        factors[[1, -2]] = end
    factors[[0, -1]] = _CANTILEVER
    return mesh.fields * factors


def effective_k(mesh: Mesh, smear: Smear) -> Array:
    """K/s_ef for each field, with s_ef = 0.75·s_min + 0.25·s_max (EN 1995-1-1 9.1.3)."""
    k = np.full(len(mesh.fields), smear.k.max())
    if len(smear.k) == 1:
        return k
    ends = np.concatenate(([0.0], np.cumsum(mesh.fields)))
    for i in np.flatnonzero(mesh.fields):
        length = np.diff(np.clip(smear.edges, ends[i], ends[i + 1]))
        counted = length > np.where(smear.k > 0, 1e-6 * mesh.L, smear.spacing)
        inside = smear.k[counted] if counted.any() else smear.k[smear.k > 0]
        if inside.max() > 4 * inside.min() * (1 + 1e-9) or not inside.max():
            raise InputError(
                f"between x = {ends[i]:g} and {ends[i + 1]:g} mm the connectors are too uneven for "
                "the γ-method, which allows s_max up to 4·s_min and no gap; use exact or discrete"
            )
        # s_ef presumes that the connectors are closest where the shear is highest.
        follows_shear = max(inside[0], inside[-1]) > inside.max() * (1 - 1e-9)
        k[i] = 1 / (0.75 / inside.max() + 0.25 / inside.min()) if follows_shear else inside.min()
    return k


def longest_span(beam: Beam) -> tuple[float, Array]:
    """Its effective length for the γ-method, and the effective k of each joint in it."""
    mesh = Mesh(beam.L, beam.supports)
    span = 1 + int(np.argmax(mesh.spans))
    k = [effective_k(mesh, joint.smear(beam.L))[span] for joint in beam.joints]
    return effective_lengths(mesh)[span], np.array(k)


def sine_stiffness(beam: Beam) -> float:
    """EI_ef of the longest span by the γ-method, for any number of layers."""
    L_ef, k = longest_span(beam)
    mesh = Mesh(beam.L, beam.supports)
    return float(EffectiveModel(mesh, Stack.of(beam), k[:, None, None, None], L_ef).EI_ef.item())


class EffectiveModel(Model):
    """`k` and `length` are effective values per segment; without them the joints are rigid.

    `k_local` turns shear flow into slip.
    """

    def __init__(
        self,
        mesh: Mesh,
        stack: Stack,
        k: Array | None = None,
        length: Array | float = 1.0,
        k_local: Array | float = np.inf,
    ) -> None:
        self.mesh, self.stack, self.k, self.length, self.k_local = mesh, stack, k, length, k_local
        D = stack.C if k is None else stack.C + diagonal(np.pi**2 / (k * length**2))
        self.D_inverse = inverse(D)
        self.share = times(self.D_inverse, stack.rho)
        self.EI_ef = stack.EI0 / (1 - dot(stack.r, self.share))

    def respond(self, actions: Actions) -> "EffectiveResponse":
        return EffectiveResponse(self, actions)


class EffectiveResponse(Response):
    """Inelastic strain follows CEN/TS 19103 Annex B, whose fictitious load gives a parabola.

    The annex covers one span. On other beams the parabola rises from each end of the beam to the
    middle of the end span and stays level between, as the exact solution does.
    """

    def __init__(self, model: EffectiveModel, actions: Actions) -> None:
        super().__init__(model.mesh, model.stack, actions)
        self.model = model

    @cached_property
    def N(self) -> Array:
        N = self.model.share[:, None] * self.M
        if self.actions.strain is None:
            return N
        x = self.mesh.x
        shape = sides(self._shape(x[:-1]), self._shape(x[1:]))
        return N + (self._restrained * self._force_factor())[:, None] * shape

    @cached_property
    def flow(self) -> Array:
        flow = self.model.share[:, None] * self.V
        if self.actions.strain is None or self.model.k is None:
            return flow
        left, right, rise, fall = self._ramps(self.mesh.x)
        slope = np.pi / 2 * (np.sin(np.pi / 2 * left) / rise - np.sin(np.pi / 2 * right) / fall)
        return flow + self._restrained[:, None] * sides(slope[:-1], slope[1:])

    @cached_property
    def slip(self) -> Array:
        k = np.where(self.model.k_local > 0, self.model.k_local, np.inf)
        return self.flow / (k[:, None] if k.ndim else k)

    @cached_property
    def bending(self) -> tuple[Array, Array]:
        area, moment = self.moment_integrals()
        area, moment = area / self.model.EI_ef, moment / self.model.EI_ef
        if self.actions.strain is None:
            return area, moment
        x, l = self.mesh.x, self.mesh.lengths
        start, middle, end = self._shape(x[:-1]), self._shape(self.mesh.middles), self._shape(x[1:])
        peak = -dot(self.stack.rho, self._restrained)
        if not self.mesh.is_simple:
            peak = peak * self._force_factor()
        return (
            area + peak * l * (start + 4 * middle + end) / 6,
            moment + peak * l**2 * (end - start) / 12,
        )

    @cached_property
    def _restrained(self) -> Array:
        """N from a sine-shaped strain, at its peak."""
        assert self.actions.strain is not None
        return -times(self.model.D_inverse, self.actions.strain)

    def _ramps(self, x: Array) -> tuple[Array, Array, float, float]:
        """How far down each ramp `x` lies, from 0 to 1, and the ramps' lengths."""
        fields, at = self.mesh.fields, x[:, None, None]
        rise, fall = fields[0] + fields[1] / 2, fields[-1] + fields[-2] / 2
        left, right = np.maximum(1 - at / rise, 0), np.maximum(1 - (self.mesh.L - at) / fall, 0)
        return left, right, rise, fall

    def _shape(self, x: Array) -> Array:
        if self.model.k is None:
            return np.ones((len(x), 1, 1))
        left, right, _, _ = self._ramps(x)
        return np.pi**2 / 8 * (1 - left**2 - right**2)

    def _force_factor(self) -> Array | float:
        """The annex's M(q + 0.8·p) on C_J·EI_ef, less M(q), as a multiple of the parabola."""
        model, EA, L = self.model, self.stack.EA, self.mesh.L
        if model.k is None or not self.mesh.is_simple:
            return 1.0 if model.k is None else 0.8
        softened = 1 - (1 - gamma(EA[0], model.k[0], 1.0, L)) * EA[0] / EA.sum(axis=0)
        p = -dot(self.stack.rho, self._restrained) * model.EI_ef * softened * (np.pi / L) ** 2
        q = 12 * self.moment_integrals()[0].sum(axis=0) / L**3
        # C_J has a pole where p cancels q; there the share of q is bounded.
        of_q = np.clip(q / np.where(q + p == 0, np.inf, q + p), -1.0, 2.0)
        factor: Array = 0.8 + 0.2 * of_q * (1 - softened)
        return factor
