"""Forces, stresses and deflections of a rib under a list of combinations, in one solution.

Results have the axes (side, segment, case, combination, candidate), or a node or support in place
of the first two.
"""

from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np

from xltcc.codes import en1992, ts19103
from xltcc.design.floor.cases import Cases, Stations
from xltcc.design.floor.combinations import CASTING, SLS, Combination, states
from xltcc.design.floor.derived import Derived
from xltcc.design.grids import Value
from xltcc.mechanics.arrays import Array, dot
from xltcc.mechanics.loads import Loading
from xltcc.mechanics.stack import Stack, layer_forces
from xltcc.mechanics.statics import Response, solve

_ABSENT = 1e-8  # the share of its stiffness that a wet or cracked slab keeps, to stay solvable


class Rib:
    """The rib in every state of `combinations`, with `depth` of its slab uncracked in each."""

    def __init__(
        self, d: Derived, at: Stations, combinations: Sequence[Combination], depth: Array
    ) -> None:
        self.d, self.at, self.combinations, self.depth = d, at, combinations, depth
        parts = [states(d, c) for c in combinations]
        # First states first, then second states: summing them is then a few slices.
        self._later = [
            [i for i, part in enumerate(parts) if len(part) > n]
            for n in range(1, max(map(len, parts)))
        ]
        self.owner = [*range(len(parts)), *(i for owners in self._later for i in owners)]
        self.states = [part[0] for part in parts] + [
            parts[i][n] for n, owners in enumerate(self._later, 1) for i in owners
        ]
        self._shape = (len(self.states), d.count)
        self.E1, self.E2, K = self._moduli()
        cross = [d.floor.G_R * d.b2 / t * self.E2 / d.E2 for t in d.cross]
        factor = np.array([self.flat(k) for k in (K, *cross)])[:, None, None]
        self.model = at.layout.model(self._stack(), factor)

    def flat(self, value: Value) -> Array:
        """From (..., state, candidate) to the solver's one axis of variants."""
        lead = np.shape(value)[:-2]
        full = np.empty((*lead, *self._shape))
        full[...] = value
        return full.reshape(*lead, -1)

    def summed(self, values: Array) -> Array:
        """From the solver's variants to (combination, candidate), adding up the states."""
        if values.shape[-1] == 1:
            values = np.repeat(values, self._shape[0] * self._shape[1], axis=-1)
        values = values.reshape(*values.shape[:-1], *self._shape)
        start = len(self.combinations)
        total = values[..., :start, :].copy()
        for owners in self._later:
            part, start = values[..., start : start + len(owners), :], start + len(owners)
            if owners[-1] - owners[0] == len(owners) - 1:
                total[..., owners[0] : owners[-1] + 1, :] += part
            else:
                total[..., owners, :] += part
        return total

    def _moduli(self) -> Array:
        d = self.d

        @cache
        def at_time(time: str, service: bool) -> Array:
            found = np.empty((3, d.count))
            found[0], found[1], found[2] = d.moduli(time, d.K_ser if service else d.K_u)
            return found

        pairs = zip(self.states, self.owner, strict=True)
        moduli = np.array([at_time(s.time, self.combinations[i].limit == SLS) for s, i in pairs])
        moduli[[state.wet for state in self.states], 0] *= _ABSENT
        return moduli.swapaxes(0, 1)

    def _stack(self) -> Stack:
        d, floor, hogging = self.d, self.d.floor, self.at.hogging
        h = self.depth[self.owner]
        axial = np.array([self.combinations[i].axial for i in self.owner])[:, None]
        EA1 = self.E1 * d.b1 * h
        below = d.h1 + d.t + d.plies[0] / 2
        slab = self.flat(np.array([EA1 * axial, EA1 * h**2 / 12, below - h / 2]))[:, None, None]
        if hogging is not None:
            hard = np.array([not state.wet for state in self.states])[:, None]
            EA_s = np.maximum(
                hard * en1992.E_S * floor.A_s * d.b1_hogging, _ABSENT * d.E1 * d.b1 * h
            )
            arm = below - (d.h1 / 2 if floor.d_s is None else floor.d_s) + 0 * h
            bars = self.flat(np.array([EA_s, _ABSENT * EA1 * h**2 / 12, arm]))[:, None, None]
            slab = np.where(hogging > 0, bars, slab)
        EA, EI, r = (np.empty((len(d.plies) + n, *slab.shape[1:])) for n in (1, 1, 0))
        EA[0], EI[0], r[0] = slab
        for i, ply in enumerate(d.plies, 1):
            EA[i], EI[i] = self.flat(self.E2 * d.b2 * ply), self.flat(self.E2 * d.b2 * ply**3 / 12)
        for i, t in enumerate(d.cross, 1):
            r[i] = self.flat((d.plies[i - 1] + d.plies[i]) / 2 + t + 0 * h)
        return Stack(EA, EI, r)

    def under(self, cases: Cases) -> "Effects":
        return Effects(self, solve(self.model, self._loading(cases)))

    def _loading(self, cases: Cases) -> Loading:
        d, at = self.d, self.at
        owners = [self.combinations[i] for i in self.owner]
        G, G_1, Q, shrinkage, climate = np.array([s[2:] for s in self.states]).T[:, :, None]
        line = d.floor.q_c * d.rib_spacing if owners[0].limit == CASTING else d.q
        P, q = (unit if unit.shape[2] == 1 else unit[:, :, self.owner] for unit in cases[:2])
        P = P * (Q * d.Q_point)
        q = q * (Q * line) + (G * (d.g - d.g_1) + G_1 * d.g_1)
        extra = Q * np.array([c.extra for c in owners])[:, None]
        for loads, factor in ((at.permanent, G), (at.variable, extra)):
            if loads is not None:
                P, q = P + loads.P[..., None] * factor, q + loads.q[..., None] * factor
        if not (shrinkage.any() or climate.any()):
            return Loading(self.flat(P), self.flat(q))
        share = np.array([ts19103.SHRINKAGE_SHARE[s.time] for s in self.states])[:, None]
        free = (shrinkage * share * d.eps_cs)[None, None]
        if at.hogging is not None:  # bars do not shrink
            free = free * (1 - at.hogging[..., None])
        if at.permanent is not None and at.permanent.strain is not None:
            free = free + at.permanent.strain[0, ..., None] * shrinkage
        top = self.flat(free + climate * d.eps_climate)
        strain = np.zeros((len(d.plies), *top.shape))
        strain[0] = top
        return Loading(self.flat(P), self.flat(q), strain)


class Effects:
    """The sums over the states of each combination."""

    def __init__(self, rib: Rib, response: Response) -> None:
        self.rib, self.response, self.d = rib, response, rib.d

    @cached_property
    def M(self) -> Array:
        return self.rib.summed(self.response.actions.M)

    @cached_property
    def w(self) -> Array:
        return self.rib.summed(self.response.w)

    @cached_property
    def reactions(self) -> Array:
        return self.rib.summed(self.response.reactions)

    @cached_property
    def axial(self) -> Array:
        """The force in the slab and in each ply."""
        return layer_forces(self.rib.summed(self.response.N))

    @cached_property
    def flow(self) -> Array:
        return self.rib.summed(self.response.flow)

    @cached_property
    def connector(self) -> Array:
        return self.rib.summed(self.rib.at.layout.connector_forces(self.response))

    @cached_property
    def slab_stress(self) -> tuple[Array, Array]:
        """At the middle of the uncracked depth, and its growth with depth."""
        gradient = self.rib.summed(self.response.curvature * self.rib.flat(self.rib.E1))
        return self.axial[0] / (self.d.b1 * self.rib.depth), gradient

    @cached_property
    def timber_gradient(self) -> Array:
        """The growth of the timber's stress with depth."""
        return self.rib.summed(self.response.curvature * self.rib.flat(self.rib.E2))

    def timber_gradient_slope(self, *, top_joint: bool = True) -> Array:
        """How that changes along the rib; without `top_joint`, between two connectors."""
        response, stack = self.response, self.response.stack
        relief = dot(stack.r[:, None], response.flow)
        if not top_joint:
            relief = relief - stack.r[0] * response.flow[0]
        return self.rib.summed((response.V - relief) * (self.rib.flat(self.rib.E2) / stack.EI0))
