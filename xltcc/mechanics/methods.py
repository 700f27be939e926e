"""Setting up any method of analysis for a beam's joints."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from xltcc import names
from xltcc.mechanics.analogy import AnalogyModel
from xltcc.mechanics.arrays import Array, Index, on_sides
from xltcc.mechanics.effective import EffectiveModel, effective_k, effective_lengths
from xltcc.mechanics.joint import Joint, Smear
from xltcc.mechanics.mesh import Mesh
from xltcc.mechanics.slip import SlipModel, SlipResponse
from xltcc.mechanics.stack import Stack
from xltcc.mechanics.statics import Model, Response

METHODS = ("gamma", "girhammar", "exact", "discrete", "rigid", "none", "shear analogy")


class Layout:
    """The joints of a beam laid on a mesh, as `method` sees them.

    A joint is either in `smears`, or in `points` with the position and stiffness of each connector
    and in `nodes` with their nodes. `K` is the connectors' stiffness by (joint, node).
    """

    def __init__(
        self,
        joints: Sequence[Joint],
        method: str,
        L: float,
        supports: Sequence[float],
        *places: Sequence[float] | Array,
    ) -> None:
        if method not in METHODS:
            raise names.unknown("method", method, METHODS)
        self.method, self.count = method, len(joints)
        self.points: dict[int, tuple[Array, Array]] = {}
        self.smears: dict[int, Smear] = {}
        for j, joint in enumerate(joints):
            if method == "discrete" and not joint.continuous:
                self.points[j] = joint.points(L)
                places += (self.points[j][0],)
            else:
                self.smears[j] = joint.smear(L)
                places += (self.smears[j].edges,)
        if method in ("gamma", "girhammar"):  # the strain's parabola ends at a midspan
            places += (np.add(supports[:-1], supports[1:]) / 2,)
        self.mesh = Mesh(L, supports, *places)
        self.nodes: dict[int, Index] = {}
        self.K: Array = np.zeros((self.count, len(self.mesh.x), 1, 1))
        for j, (x, each) in self.points.items():
            self.nodes[j] = self.mesh.node(x)
            self.K[j, :, 0, 0] = np.bincount(self.nodes[j], each, len(self.mesh.x))

    @cached_property
    def k(self) -> Array:
        """The smeared stiffness by (joint, segment)."""
        even = all(len(smear.k) == 1 for smear in self.smears.values())
        x = self.mesh.middles[: 1 if even else None]
        k = np.zeros((self.count, len(x), 1, 1))
        for j, smear in self.smears.items():
            k[j, :, 0, 0] = smear.k[smear.stretch(x)]
        return k

    @cached_property
    def _k_ef(self) -> Array:
        per_field = np.array([effective_k(self.mesh, smear) for smear in self.smears.values()])
        return per_field[:, self.mesh.field, None, None]

    def model(self, stack: Stack, factor: Array | float = 1.0) -> Model:
        """The model of `stack` on these joints, with each joint's stiffness times `factor`."""
        mesh = self.mesh
        match self.method:
            case "rigid":
                return EffectiveModel(mesh, stack)
            case "gamma" | "girhammar":
                length = effective_lengths(mesh, self.method)[mesh.field, None, None]
                return EffectiveModel(mesh, stack, self._k_ef * factor, length, self.k * factor)
            case "shear analogy":
                return AnalogyModel(mesh, stack, self.k * factor)
            case "none":
                # A joint too soft to matter still centres the slip, which no joint would not.
                k = 1e-30 * stack.EA.min(axis=(0, 1), keepdims=True) / mesh.L**2
                return SlipModel(mesh, stack, np.repeat(k, self.count, axis=0), None)
        smeared = self.k * factor if self.smears else None
        return SlipModel(mesh, stack, smeared, self.K * factor if self.points else None)

    def connector_forces(self, response: Response, joint: int = 0) -> Array:
        """The force on one connector by (side, segment): 0 at a node that has none."""
        mesh = self.mesh
        if joint in self.smears:
            smear = self.smears[joint]
            stretch = smear.stretch(mesh.middles)
            spacing = smear.spacing[stretch] * (smear.k[stretch] > 0)
            forces: Array = response.flow[joint] * spacing[:, None, None]
            return forces
        stiffest = np.zeros(len(mesh.x))
        np.maximum.at(stiffest, self.nodes[joint], self.points[joint][1])
        total = self.K[joint]
        share = stiffest[:, None, None] / np.where(total > 0, total, 1.0)
        assert isinstance(response, SlipResponse)
        return on_sides(response.F[joint] * share)
