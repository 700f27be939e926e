"""Seeded random beams and loads."""

import numpy as np

from xltcc.mechanics.beam import Beam, Layer
from xltcc.mechanics.joint import Connector, Joint, Zone
from xltcc.mechanics.loads import PointLoad, Strain, UniformLoad

HUBER_DEIX = (Layer.rectangle(910, 60, 30000), Layer.rectangle(160, 220, 10000))


def random_beam(seed, layers=2, layout=None):
    rng = np.random.default_rng(seed)
    L = rng.uniform(4000, 16000)
    supports = [
        (0, L), (0.1 * L, 0.85 * L), (0, rng.uniform(0.3, 0.7) * L, L),
        (0, 0.3 * L, 0.6 * L, 0.9 * L),
    ][seed % 4]  # fmt: skip
    joints = []
    for _ in range(layers - 1):
        K, s = rng.uniform(5e3, 1e5), rng.uniform(80, 300)
        placed = [
            {},
            {
                "zones": (
                    Zone(0, 0.3 * L, s),
                    Zone(0.3 * L, 0.8 * L, 2 * s, 1.2 * K),
                    Zone(0.8 * L, L, s),
                )
            },
            {
                "connectors": tuple(
                    Connector(x, K * rng.uniform(0.5, 2)) for x in rng.uniform(0, L, 25)
                )
            },
        ][seed % 3 if layout is None else layout]
        joints.append(Joint(K, s, rng.uniform(0, 30), **placed))
    stack = [
        Layer.rectangle(rng.uniform(100, 900), rng.uniform(40, 250), rng.uniform(8e3, 35e3))
        for _ in range(layers)
    ]
    return Beam(tuple(stack), tuple(joints), L, supports)


def random_loads(seed, L):
    rng = np.random.default_rng(1000 + seed)
    start, end = sorted(rng.uniform(0, L, 2))
    return [
        UniformLoad(rng.uniform(1, 6)),
        UniformLoad(rng.uniform(-3, 6), start, end),
        PointLoad(rng.uniform(5e3, 4e4), rng.uniform(0, L)),
        Strain(rng.uniform(-3e-4, 6e-4)),
    ]


def assert_close(ours, theirs, rel=1e-9):
    """Within `rel` of the largest expected value."""
    scale = np.abs(theirs).max()
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=rel * scale)
