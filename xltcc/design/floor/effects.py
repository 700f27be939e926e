"""Forces, stresses and deflections of a rib under a list of combinations, in one solution.

Results have the axes (side, segment, case, combination, candidate), or a node or support in place
of the first two.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np

from xltcc.codes import en1992
from xltcc.design.floor.cases import Cases, Stations
from xltcc.design.floor.combinations import CASTING, Combination
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.state_table import state_table
from xltcc.design.grids import Value
from xltcc.mechanics.arrays import Array, dot
from xltcc.mechanics.loads import Loading
from xltcc.mechanics.methods import Layout
from xltcc.mechanics.stack import Stack, layer_forces
from xltcc.mechanics.statics import Actions, Model, Response, on_all_supports

_ABSENT = 1e-8  # the share of its stiffness that a wet or cracked slab keeps, to stay solvable
_FREE = 1e-9  # N/mm: the slip modulus of no connection


class Rib:
    """The rib in every state of `combinations`, with `depth` of its slab uncracked in each."""

    def __init__(
        self, d: Derived, at: Stations, combinations: Sequence[Combination], depth: Array
    ) -> None:
        self.d, self.at, self.combinations, self.depth = d, at, combinations, depth
        self._factors = state_table(d, combinations)
        self.owner, self.states = self._factors.owner, self._factors.states
        self._shape = (len(self.states), d.count)
        self.E1, self.E2, K = self._moduli()
        if d.geometry.method == "none":
            K = np.full(self._shape, _FREE)
        cross = [d.floor.G_R * d.b2 / t * self.E2 / d.E2 for t in d.cross]
        self._joints = np.array([self.flat(k) for k in (K, *cross)])[:, None, None]
        self._layers = self._stack()
        self.model = at.layout.model(self._layers, self._joints)
        self._skeleton = None if at.skeleton is None else self._model_on(at.skeleton)
        if self._skeleton is not None:
            self.model.flexibility = self._skeleton.flexibility

    def _model_on(self, coarse: Layout) -> Model:
        return coarse.model(self._layers.on(self.at.mesh.node(coarse.mesh.x[:-1])), self._joints)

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
        for owners in self._factors.later:
            part, start = values[..., start : start + len(owners), :], start + len(owners)
            if owners[-1] - owners[0] == len(owners) - 1:
                total[..., owners[0] : owners[-1] + 1, :] += part
            else:
                total[..., owners, :] += part
        return total

    def _moduli(self) -> Array:
        table = self._factors
        distinct = np.array([self.d.known_moduli(*one) for one in table.stiffnesses])
        moduli: Array = distinct[table.stiffness]
        if table.any_wet:
            moduli[:, 0] *= np.where(table.wet, _ABSENT, 1.0)
        return moduli.swapaxes(0, 1)

    def _stack(self) -> Stack:
        """The slab and each ply of timber, in every state and segment."""
        d, depth = self.d, self.depth[self.owner]
        if self._factors.any_uncracked:
            depth = np.where(self._factors.uncracked, d.h1, depth)
        slab = self._slab(depth)
        if self.at.hogging is not None:
            slab = np.where(self.at.hogging > 0, self._bars(depth), slab)
        layers, places = 1 + len(d.plies), slab.shape[1:]
        EA, EI = np.empty((layers, *places)), np.empty((layers, *places))
        lever_arm = np.empty((layers - 1, *places))
        EA[0], EI[0], lever_arm[0] = slab
        for i, h in enumerate(d.plies, 1):
            EA[i], EI[i] = self.flat(self.E2 * d.b2 * h), self.flat(self.E2 * d.b2 * h**3 / 12)
        for i, t in enumerate(d.cross, 1):
            lever_arm[i] = self.flat((d.plies[i - 1] + d.plies[i]) / 2 + t)
        return Stack(EA, EI, lever_arm)

    def _slab(self, depth: Array) -> Array:
        """EA and EI of the uncracked concrete, and its lever arm to the first ply."""
        d = self.d
        EA = self.E1 * d.b1 * depth
        return self._layer(EA * self._factors.axial, EA * depth**2 / 12, depth / 2)

    def _bars(self, depth: Array) -> Array:
        """The same over a support, where only the bars of a hardened slab count."""
        d, floor = self.d, self.d.floor
        hardened = 1 - self._factors.wet
        EA = hardened * en1992.E_S * floor.A_s * d.b1_hogging
        EA = np.maximum(EA, _ABSENT * d.E1 * d.b1 * depth)
        EI = _ABSENT * self.E1 * d.b1 * depth**3 / 12
        return self._layer(EA, EI, d.h1 / 2 if floor.d_s is None else floor.d_s)

    def _layer(self, EA: Array, EI: Array, below_top: Value) -> Array:
        d, layer = self.d, np.empty((3, *self._shape))
        layer[0], layer[1], layer[2] = EA, EI, d.h1 + d.t + d.plies[0] / 2 - below_top
        return layer.reshape(3, 1, 1, -1)

    def under(self, cases: Cases) -> "Effects":
        layout, coarse = self.at.skeleton_under(cases), self._skeleton
        if layout is not self.at.skeleton:
            coarse = None if layout is None else self._model_on(layout)
        return Effects(self, on_all_supports(self.model, self._loading(cases), coarse=coarse))

    @cached_property
    def optional(self) -> "Effects | None":
        """The effects of each variable load of the table by itself, if any combination has them."""
        loads = self.at.variable
        if loads is None or not any(c.extra for c in self.combinations):
            return None
        P, q = (self.flat(part[:, :, None] * self._on_variable) for part in (loads.P, loads.q))
        return Effects(self, on_all_supports(self.model, Loading(P, q), coarse=self._skeleton))

    @cached_property
    def _on_variable(self) -> Array:
        return self._factors.Q * self._factors.extra

    def _loading(self, cases: Cases) -> Loading:
        """Point loads P and line loads q, by (place, case, state, candidate) until flattened."""
        d, table = self.d, self.at.permanent
        G, G_0, G_1, Q = self._factors.G, self._factors.G_0, self._factors.G_1, self._factors.Q
        casting = self.combinations[0].limit == CASTING
        imposed = d.floor.q_c * d.rib_spacing if casting else d.q
        P = self._by_state(cases.P) * (Q * d.Q_rib)
        early = d.g_1 + d.g_0
        q = self._by_state(cases.q) * (Q * imposed) + (G * (d.g - early) + G_1 * early)
        if self._factors.any_G_0:
            q = q + G_0 * d.g_laid_early
        if self.at.levelling is not None:
            q = q + self.at.levelling[:, :, None] * ((G_1 + G_0) * d.g_sag)
        if table is not None:
            P, q = P + table.P[:, :, None] * G, q + table.q[:, :, None] * G
        if cases.present is not None and (loads := self.at.variable) is not None:
            factors = self._by_state(cases.present) * self._on_variable
            P = P + (loads.P[:, :, None] * factors).sum(axis=1, keepdims=True)
            q = q + (loads.q[:, :, None] * factors).sum(axis=1, keepdims=True)
        return Loading(self.flat(P), self.flat(q), self._strain())

    def _by_state(self, values: Array) -> Array:
        """From (..., combination, candidate): each state takes the value of its combination."""
        return values if values.shape[-2] == 1 else values.take(self.owner, axis=-2)

    def _strain(self) -> Array | None:
        """The free strain of the timber less that of the slab, in the top joint."""
        d, at = self.d, self.at
        if not self._factors.any_strain:
            return None
        shrinkage, share, climate = (
            self._factors.shrinkage,
            self._factors.shrunk,
            self._factors.climate,
        )
        free = (shrinkage * share * d.eps_cs)[None, None]
        if at.hogging is not None:  # bars do not shrink
            free = free * (1 - at.hogging[..., None])
        if at.permanent is not None and at.permanent.strain is not None:
            free = free + at.permanent.strain[0, ..., None] * shrinkage
        top = self.flat(free + climate * np.where(climate > 0, d.eps_swelling, d.eps_drying))
        strain = np.zeros((len(d.plies), *top.shape))
        strain[0] = top
        return strain


class Effects:
    """The sums over the states of each combination."""

    def __init__(self, rib: Rib, actions: Actions) -> None:
        self.rib, self.actions, self.d = rib, actions, rib.d

    @cached_property
    def response(self) -> Response:
        return self.rib.model.respond(self.actions)

    def mixes(
        self,
        of: Callable[["Effects"], tuple[Array, ...]],
        directions: Sequence[Sequence[Value]],
    ) -> Iterator[tuple[tuple[Array, ...], Array | None]]:
        """Some effects with the table's variable loads, and which of those loads are present.

        A direction is a weight for each effect. At each place, a load is present if it raises the
        weighted sum. Effects add up, so this finds the worst of all 2ⁿ sets of n loads in n steps.
        """
        own, optional = of(self), self.rib.optional
        if optional is None:
            yield own, None
            return
        added = of(optional)
        for weights in directions:
            present: Value = sum(w * effect for w, effect in zip(weights, added, strict=True)) > 0
            more = ((effect * present).sum(axis=-3, keepdims=True) for effect in added)
            yield tuple(a + b for a, b in zip(own, more, strict=True)), present

    @cached_property
    def M(self) -> Array:
        return self.rib.summed(self.actions.M)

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
