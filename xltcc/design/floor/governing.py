"""One governing case solved again, so that its forces can be read at its place."""

from copy import copy
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from xltcc.design import ties
from xltcc.design.floor.cases import Cases, Stations
from xltcc.design.floor.combinations import SLS, Combination
from xltcc.design.floor.demands import Demand, demands
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.effects import Effects, Rib
from xltcc.design.floor.envelope import FINE, Worst
from xltcc.design.floor.kinds import FloorCheck
from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array


class _Same:
    """A key for one model, by its identity."""

    def __init__(self, d: Derived) -> None:
        self.d = d

    def __hash__(self) -> int:
        return id(self.d)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.d is self.d


@lru_cache(maxsize=4)
def _stations(model: _Same, moving: bool) -> Stations:
    return Stations(model.d, FINE[moving], beside_edges=moving)


@lru_cache(maxsize=16)
def _solved(
    model: _Same, c: Combination, label: str, depth: float, x_Q: float | None
) -> tuple[Cases, Effects]:
    """Several checks are often governed by one case, which is then solved only once."""
    moving = c.imposed == "Q"
    at = _stations(model, moving)
    if moving and x_Q is not None:
        cases = at.positions(np.array([x_Q]))
    else:
        cases = at.positions(at.places) if moving else at.patterns()
        # Loads on either side of a support have one label.
        alike = [i for i, own in enumerate(cases.labels) if own == label]
        cases = Cases(cases.P[:, alike], cases.q[:, alike], [label] * len(alike))
    return cases, Rib(model.d, at, [c], np.array([[depth]])).under(cases)


class Governing:
    """The case of `worst`, through the same model and the same demand as in the check.

    Its results have one value for each state of the combination: they add up to the whole.
    `x_Q` is where the point load stands, if that is known.
    """

    def __init__(self, worst: Worst, x_Q: float | None = None) -> None:
        self.worst, self.d, self.c = worst, worst.d, worst.combination
        cases, self.effects = _solved(_Same(worst.d), self.c, worst.case, worst.depth, x_Q)
        self.rib, at = self.effects.rib, self.effects.rib.at
        self.demand, self.place, self.case = self._peak(self.effects)
        self._solved_case = self.case
        self.x_Q = float(at.mesh.x[cases.P[:, self.case, 0, 0].argmax()])
        if (present := self.demand.present) is not None:
            acting = present.reshape(-1, *present.shape[-3:])[self.place]
            one = slice(self.case, self.case + 1)
            self.effects = self.rib.under(Cases(cases.P[:, one], cases.q[:, one], [""], acting))
            self._solved_case = 0

    def _peak(self, effects: Effects) -> tuple[Demand, int, int]:
        """The demand, place and case with the greatest value at the x of `worst`."""
        worst, found = self.worst, []
        for demand in demands(effects, only=worst.kind):
            if demand.kind is worst.kind and demand.ply == worst.ply:
                off = np.abs(demand.x - worst.x)
                places = np.flatnonzero(off == off.min())
                values = demand.values.reshape(len(demand.x), -1)[places]
                place, case = np.unravel_index(ties.peak_index(values), values.shape)
                found.append((values.max(), demand, int(places[place]), int(case)))
        return ties.highest(found, lambda entry: entry[0])[1:]

    def by_gamma(self) -> "Governing | None":
        """The same loads and place by the γ-method, unless the joint is too uneven for that."""
        geometry, worst = copy(self.d.geometry), self.worst
        geometry.method = "gamma"
        geometry.load_points = [*geometry.load_points, worst.x, self.x_Q]
        if self.c.limit != SLS:  # the one demand that every section has
            worst = worst._replace(kind=FloorCheck.TENSION, ply=0 if self.d.cross else None)
        try:
            return Governing(worst._replace(d=replace(self.d, geometry=geometry)), self.x_Q)
        except InputError:
            return None

    def term(self, name: str) -> float:
        """One of the values that the demand was made of."""
        values = dict((*self.demand.parts, *self.demand.terms))[name]
        whole = np.broadcast_to(values, self.demand.values.shape)
        return float(whole.reshape(len(self.demand.x), -1)[self.place, self.case])

    @cached_property
    def states(self) -> list[str]:
        """What each state is called: the loads on crept moduli, on initial ones, and so on."""
        found = []
        for state in self.rib.states:
            name = "initial" if state.time == "t0" else "crept"
            if state.wet and not self.c.bare:
                name = "wet"
            found.append(f"{name}_G" if state.uncracked else name)
        return found

    def at_the_section(self, values: Any) -> Array:
        """From an array by (side, segment, case, state)."""
        segments = len(self.rib.at.mesh.x) - 1
        place = (*divmod(self.place, segments), self._solved_case)
        return self._by_state(values, place)

    def at_the_node(self, values: Any) -> Array:
        """From an array by (node or support, case, state)."""
        return self._by_state(values, (self.place, self._solved_case))

    def _by_state(self, values: Any, place: tuple[int, ...]) -> Array:
        values = np.asarray(values)
        values = values.reshape((1,) * (len(place) + 1 - values.ndim) + values.shape)
        index = tuple(i if size > 1 else 0 for i, size in zip(place, values.shape, strict=False))
        found: Array = values[index] + np.zeros(len(self.rib.states))
        return found

    @property
    def cracked_through(self) -> bool:
        """Whether only the bars of the slab count at this section."""
        hogging = self.rib.at.hogging
        return hogging is not None and bool(self.at_the_section(hogging)[0])

    def layer(self, i: int) -> tuple[Array, Array]:
        """The axial force and the moment of the slab (0) or of a ply."""
        response = self.effects.response
        joints = len(response.N)
        above = self.at_the_section(response.N[i - 1]) if i else 0.0
        below = self.at_the_section(response.N[i]) if i < joints else 0.0
        bent = self.at_the_section(response.curvature) * self.at_the_section(response.stack.EI[i])
        return np.asarray(above - below), bent
