"""Lower bounds of a floor's utilisation, for many candidates at once.

Each is the check's own code on some of its combinations, stations and load positions, so it cannot
exceed what the full check finds. They run from the cheapest to the closest.
"""

import numpy as np

from xltcc.design.checks import NO_RATIO
from xltcc.design.floor.combinations import SLS, ULS, combinations, fire_combinations
from xltcc.design.floor.cracking import uncracked_depths
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.envelope import highest
from xltcc.design.floor.fire import burnt
from xltcc.design.floor.vibration import resting, vibration
from xltcc.mechanics.arrays import Array


def _parts(d: Derived) -> tuple[int, int]:
    return (2, 8) if d.geometry.mesh.is_simple else (8, 8)


def _vibration(d: Derived, cracked: bool) -> Array:
    if not d.floor.vibration:
        return np.zeros(d.count)
    listed = combinations(d)
    # A slab that does not crack is stiffer, so it gives a bound too.
    at_rest = listed[resting(listed)]
    at_rest = at_rest._replace(cracked=cracked and at_rest.cracked)
    found = vibration(d, at_rest, uncracked_depths(d, [at_rest])[0])
    return np.maximum(d.floor.f_min / found.f_1, found.w_1kN / d.floor.a_vib)


def usual_suspects(d: Derived) -> Array:
    """The uniform load on the uncracked slab: final deflection, and strength at t0."""
    uniform = [c for c in combinations(d) if c.imposed == "q" and not c.cracked]
    chosen = [
        max(
            (c for c in uniform if c.limit == limit and c.time == time),
            key=lambda c: (c.shrinkage, c.G + c.Q),
        )
        for limit, time in ((SLS, "final"), (ULS, "t0"))
    ]
    return highest(d, chosen, uncracked_depths(d, chosen), _parts(d))


def uncracked_vibration(d: Derived) -> Array:
    return _vibration(d, cracked=False)


def cracked_uniform(d: Derived) -> Array:
    """Vibration, and the uniform load at t0 and finally, with the slab as it cracks."""
    chosen = [
        c
        for c in combinations(d)
        if c.imposed == "q"
        and c.cracked == d.floor.cracking
        and (c.time == "t0" or (c.time == "final" and c.shrinkage))
    ]
    return np.maximum(
        highest(d, chosen, uncracked_depths(d, chosen), _parts(d)), _vibration(d, True)
    )


def every_combination(d: Derived) -> Array:
    listed = combinations(d)
    found = highest(d, listed, uncracked_depths(d, listed), _parts(d))
    if d.floor.fire:
        reduced, _ = burnt(d)
        listed = fire_combinations(reduced)
        in_fire = highest(reduced, listed, uncracked_depths(reduced, listed), _parts(d))
        found = np.maximum(found, np.minimum(in_fire, NO_RATIO))
    return found
