"""The exact solution over a segment of constant section, joint and uniform load.

With N' = k·slip and slip' = C·N - rho·M + free strain, the values at the ends a and b of a
segment of half-length h obey

    N_b - N_a = G·(slip_a + slip_b) + f
    slip_b - slip_a = H·(N_a + N_b) + g

where f and g come from the loads. Without slip_b in the first, and N_a in the second, they read

    (GH + 1)·N_a + 2G·slip_a + (GH - 1)·N_b = -f - G·g
    (HG - 1)·slip_a - 2H·N_b + (HG + 1)·slip_b = g - H·f

`near` is GH + 1, `far` is GH - 1, and `load_terms` gives the two right-hand sides.

For one joint G = k·h·T and H = C·h·T, with T = tanh(z)/z and z = √(k·C)·h. Nothing here grows
without bound as k or h tends to 0 or k to infinity. Several joints are uncoupled first: with
C = U·Uᵀ and Uᵀ·k·U diagonal, the modes Uᵀ·N and U⁻¹·slip each behave as one joint.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval

from xltcc.mechanics.arrays import Array, diagonal, dot, identity, inverse, per_matrix, times
from xltcc.mechanics.stack import Stack
from xltcc.mechanics.statics import Actions

# (tanh(z)/z - 1 + z²/3) / z⁴ in powers of z²: below z = 0.1 the closed form cancels.
_SERIES = (2 / 15, -17 / 315, 62 / 2835, -1382 / 155925, 21844 / 6081075, -929569 / 638512875)


class BareSegments:
    """Segments with no connection along them, as between discrete connectors: N is constant."""

    def __init__(self, stack: Stack, lengths: Array) -> None:
        self.stack, self.l = stack, lengths
        self._h = lengths * 0.5
        self.H: Array = stack.C * self._h
        self.near = identity(len(stack.r))
        self.far = -self.near

    def stiffness(self, K: Array | None) -> Array | float:
        """What multiplies slip_a in the first relation, with the connectors `K` at each start."""
        return 0.0 if K is None else diagonal(K)

    def load_terms(self, actions: Actions) -> tuple[Array | float, Array]:
        l = self.l
        area = (actions.M[:-1] + actions.M[1:] + actions.q * (l * l / 6.0)) * self._h  # ∫M·dx
        slip = -self.stack.rho * area
        return 0.0, slip if actions.strain is None else slip + actions.strain * l

    def relief(self, actions: Actions, N: Array, slip: Array) -> tuple[Array, Array | float]:
        """The integral of rho·N and its moment about the middle, from the means of the ends."""
        return dot(self.stack.rho * self.l, N), 0.0


class SmearedSegments:
    """Segments with the stiffness `k` per length in each joint; it may be 0 in some."""

    def __init__(self, stack: Stack, lengths: Array, k: Array) -> None:
        h = lengths / 2
        U, W, rate = _modes(stack.C, k)
        z2 = rate * h**2
        T, T1, T2 = _tanh_ratios(z2)
        rho = times(W.swapaxes(0, 1), stack.rho)
        self.G, self.H = _sandwich(W, rate * h * T, W), _sandwich(U, h * T, U)
        GH = _sandwich(W, z2 * T * T, U)
        self.near, self.far = GH + identity(len(U)), GH - identity(len(U))
        self._per_strain = _sandwich(U, 2 * h * T, W)
        self._per_moment = times(U, h * T * rho)
        self._per_load = times(U, 2 * h**3 * T1 * rho)
        self._per_shear = times(W, 2 * h * z2 * T1 * rho)
        self._relief_per_moment = dot(rho**2, h * z2 * T1)
        self._relief_per_load = dot(rho**2, 2 * h**3 * z2 * T2)

    def stiffness(self, K: Array | None) -> Array | float:
        """What multiplies slip_a in the first relation, with the connectors `K` at each start."""
        return 2 * self.G if K is None else 2 * self.G + self.near * K

    def load_terms(self, actions: Actions) -> tuple[Array | float, Array]:
        g = -self._per_moment * (actions.M[:-1] + actions.M[1:]) - self._per_load * actions.q
        if actions.strain is not None:
            g = g + times(self._per_strain, actions.strain)
        minus_f = -self._per_shear * actions.V
        return minus_f - times(self.G, g), g + times(self.H, minus_f)

    def relief(self, actions: Actions, N: Array, slip: Array) -> tuple[Array, Array | float]:
        """The integral of rho·N and its moment about the middle, from the means of the ends."""
        total = (
            dot(2 * self._per_moment, N)
            + self._relief_per_moment * (actions.M[:-1] + actions.M[1:])
            + self._relief_per_load * actions.q
        )
        if actions.strain is not None:
            total = total - dot(self._per_shear, actions.strain)
        return total, dot(self._per_shear, slip) + self._relief_per_load * actions.V


def _modes(C: Array, k: Array) -> tuple[Array, Array, Array]:
    """U, the transpose W of its inverse, and the square of each mode's decay rate α."""
    if len(C) == 1:
        U = np.sqrt(C)
        return U, 1 / U, k * C[0]
    # A beam has few kinds of segment, and many of its variants are alike.
    shape = np.broadcast_shapes(C.shape[1:], k.shape)
    both = np.concatenate((np.broadcast_to(C, (len(C), *shape)), np.broadcast_to(k, (1, *shape))))
    both, segment = _distinct(both, axis=2)
    both, variant = _distinct(both, axis=4)
    lower = per_matrix(np.linalg.cholesky, both[:-1])
    # Singular values keep a soft joint accurate beside a glued one; eigenvalues would not.
    _, alpha, Qt = np.linalg.svd(np.moveaxis(np.sqrt(both[-1])[:, None] * lower, (0, 1), (-2, -1)))
    U = np.einsum("ij...,...kj->ik...", lower, Qt)
    U, W, rate = (
        values.take(variant, axis=-1).take(segment, axis=-3)
        for values in (U, inverse(U).swapaxes(0, 1), np.moveaxis(alpha, -1, 0) ** 2)
    )
    return U, W, rate


def _distinct(values: Array, axis: int) -> tuple[Array, list[int]]:
    """The slices along `axis` without repeats, and which of them each of the former ones is."""
    seen: dict[bytes, int] = {}
    slices = np.ascontiguousarray(np.moveaxis(values, axis, 0))
    which = [seen.setdefault(one.tobytes(), len(seen)) for one in slices]
    return values.take(np.unique(which, return_index=True)[1], axis), which


def _sandwich(left: Array, middle: Array, right: Array) -> Array:
    """left · diag(middle) · rightᵀ."""
    product: Array = (left * middle)[:, None] * right
    return product[:, :, 0] if len(left) == 1 else product.sum(axis=2)


def _tanh_ratios(z2: Array) -> tuple[Array, Array, Array]:
    """T = tanh(z)/z, T1 = (1 - T)/z² and T2 = (1/3 - T1)/z², to full precision for any z."""
    soft = z2 < 0.01
    big = np.maximum(z2, 0.01)
    z = np.sqrt(big)
    T = np.tanh(z) / z
    T1 = (1 - T) / big
    T2 = (1 / 3 - T1) / big
    if soft.any():
        small = z2[soft]
        T2[soft] = series = polyval(small, _SERIES)
        T1[soft] = series = 1 / 3 - small * series
        T[soft] = 1 - small * series
    return T, T1, T2
