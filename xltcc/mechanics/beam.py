"""A beam of layers that share one deflection and slip on each other, in N and mm."""

from dataclasses import dataclass
from itertools import pairwise

from xltcc.errors import InputError, require_positive
from xltcc.mechanics.joint import Joint
from xltcc.mechanics.mesh import is_on_beam

MAX_SPANS = 50
MAX_LAYERS = 15


@dataclass(frozen=True)
class Layer:
    """A doubly symmetric section of depth `h`."""

    E: float
    A: float
    I: float
    h: float

    def __post_init__(self) -> None:
        require_positive(E=self.E, h=self.h, A=self.A, I=self.I)

    @classmethod
    def rectangle(cls, b: float, h: float, E: float) -> "Layer":
        require_positive(b=b, h=h)
        return cls(E, b * h, b * h**3 / 12, h)


@dataclass(frozen=True)
class Beam:
    """Layers from the top down, a joint between each two, and the overall length `L`.

    `supports` are positions, 0 and L by default. With two layers, `lever_arm` may give the distance
    between their centroids, as in a slim floor, whose layers overlap in depth.
    """

    layers: tuple[Layer, ...]
    joints: tuple[Joint, ...]
    L: float
    supports: tuple[float, ...] = ()
    lever_arm: float | None = None

    def __post_init__(self) -> None:
        require_positive(L=self.L)
        if not 2 <= len(self.layers) <= MAX_LAYERS:
            raise InputError(f"the beam has {len(self.layers)} layers; give 2 to {MAX_LAYERS}")
        if len(self.joints) != len(self.layers) - 1:
            raise InputError(
                f"the beam has {len(self.joints)} joints; give {len(self.layers) - 1}, "
                "one between each two layers"
            )
        object.__setattr__(self, "supports", checked_supports(self.supports, self.L))
        for joint in self.joints:
            joint.check_fits(self.L)
        if self.lever_arm is not None:
            self._check_lever_arm(self.lever_arm)

    def _check_lever_arm(self, r: float) -> None:
        require_positive(lever_arm=r)
        if len(self.layers) > 2:
            raise InputError("lever_arm is for a beam of two layers; leave it blank")
        t, stacked = self.joints[0].t, sum(layer.h for layer in self.layers) / 2
        if t and abs(r - stacked - t) > 1e-6 * r:
            raise InputError(
                f"lever_arm is {r:g} mm, but t = {t:g} mm makes it {stacked + t:g} mm; it takes "
                "the place of (h1 + h2)/2 + t, so leave t blank"
            )

    @property
    def lever_arms(self) -> list[float]:
        """The distance r between the centroids on either side of each joint."""
        if self.lever_arm is not None:
            return [self.lever_arm]
        layers = self.layers
        return [(layers[j].h + layers[j + 1].h) / 2 + one.t for j, one in enumerate(self.joints)]

    def arms_to_joint(self, joint: int) -> tuple[float, float]:
        """From the centroids above and below a joint to its plane of slip; their sum is r.

        That plane is in the middle of any gap. Layers that overlap share r as their depths do.
        """
        r, (upper, lower) = self.lever_arms[joint], self.layers[joint : joint + 2]
        gap = r - (upper.h + lower.h) / 2
        above = (upper.h + gap) / 2 if gap >= 0 else r * upper.h / (upper.h + lower.h)
        return above, r - above


def checked_supports(supports: tuple[float, ...], L: float) -> tuple[float, ...]:
    """The supports in order, 0 and L if none is given. Refuses a mechanism."""
    if not supports or supports == (0.0, L):
        return (0.0, L)
    if len(supports) > MAX_SPANS + 1:
        raise InputError(f"there are {len(supports) - 1} spans; the limit is {MAX_SPANS}")
    for x in supports:
        if not is_on_beam(x, L):
            raise InputError(f"a support at {x:g} mm is off the beam: 0 to {L:g} mm")
    if len(supports) < 2:
        raise InputError(
            f"the only support is at {supports[0]:g} mm, which is a mechanism; "
            "list every support, at least two"
        )
    ordered = tuple(sorted(min(max(float(x), 0.0), L) for x in supports))
    for left, right in pairwise(ordered):
        if right - left < 1e-6 * L:
            raise InputError(f"two supports are at {left:g} mm; each needs a place of its own")
    return ordered
