"""Layered beams as OpenSees frames: a chord for each layer and a spring for each connector.

This is the strut-and-tie frame model. A spring acts between the ends of stiff arms that reach from
two chords to the joint, and the chords are tied to one deflection and rotation. N and mm.
"""

from itertools import pairwise
from typing import Any

import openseespy.opensees as ops


def two_chords(count: int, P: float, at: float, arms: bool) -> float:
    """N at a point load on Huber & Deix's beam with `count` connectors.

    With `arms`, a spring sits between the ends of two stiff arms, as such frames are usually
    built. Without, one link element carries its own lever arms: the leanest frame that we know.
    """
    L, K = 5000.0, 11100.0 * 45 / (count - 1)
    x = sorted([i * L / (count - 1) for i in range(count)] + [at])
    loaded, n = x.index(at) + 1, len(x)
    _start()
    ops.uniaxialMaterial("Elastic", 1, K)
    for i, place in enumerate(x, 1):
        ops.node(i, place, 0.0)
        ops.node(n + i, place, 164.0)
        ops.equalDOF(i, n + i, 2, 3)
        if i > 1:
            ops.element("elasticBeamColumn", i, i - 1, i, 35200.0, 1e4, 160 * 220**3 / 12, 1)
            ops.element("elasticBeamColumn", n + i, n + i - 1, n + i, 54600.0, 3e4, 1638e4, 1)
        if i != loaded and arms:
            for chord in (i, n + i):
                ops.node(2 * n + chord, place, 122.0)
                ops.element(
                    "elasticBeamColumn", 3 * n + chord, chord, 2 * n + chord, 1e5, 1e6, 1e9, 1
                )
            ops.element("zeroLength", 2 * n + i, 2 * n + i, 3 * n + i, "-mat", 1, "-dir", 1)
        elif i != loaded:
            ops.element("twoNodeLink", 2 * n + i, i, n + i, "-mat", 1, "-dir", 2)
    ops.fix(1, 1, 1, 0)
    ops.fix(n, 0, 1, 0)
    ops.load(loaded, 0.0, -P, 0.0)
    _solve()
    return float(ops.eleForce(loaded, 4))


def layered(case: dict[str, Any], step: float) -> dict[str, Any]:
    """Forces and deflections of any number of layers, with a smeared joint as springs every `step`.

    Springs lie halfway between the nodes that are read. A strain is a pair of end forces.
    """
    layers, L = case["layers"], case["L"]
    x = [i * step / 2 for i in range(round(2 * L / step) + 1)]
    n = len(x)

    def node(layer: int, place: float) -> int:
        return layer * n + round(2 * place / step) + 1

    _start()
    y = 0.0
    for i, layer in enumerate(layers):
        b, h, E = layer["b"], layer["h"], layer["E"]
        for place in x:
            ops.node(node(i, place), place, y - h / 2)
            if i:
                ops.equalDOF(node(0, place), node(i, place), 2, 3)
        for a, end in pairwise(x):
            ends = (node(i, a), node(i, end))
            ops.element("elasticBeamColumn", ends[1], *ends, b * h, E, b * h**3 / 12, 1)
        y -= h + layer.get("t", 0)
    for i, layer in enumerate(layers[:-1]):
        separate = "K" in layer and case["method"] == "discrete"
        spacing = layer["s"] if separate else step
        width = min(layer["b"], layers[i + 1]["b"])
        k = layer["K"] * 1e3 / layer["s"] if "K" in layer else layer["G"] * width / layer["t"]
        ops.uniaxialMaterial("Elastic", i + 1, k * spacing)
        for j in range(round(L / spacing)):
            ends = (node(i + 1, (j + 0.5) * spacing), node(i, (j + 0.5) * spacing))
            ops.element("twoNodeLink", len(layers) * n + ends[1], *ends, "-mat", i + 1, "-dir", 2)
    for i, support in enumerate(case["supports"]):
        ops.fix(node(0, support), int(i == 0), 1, 0)
    locked = 0.0
    for kind, value, start, end in case["loads"]:
        if kind == "point":
            ops.load(node(0, start), 0.0, -value * 1e3, 0.0)
        elif kind == "udl":
            covered = range(node(0, start) + 1, node(0, end) + 1)
            ops.eleLoad("-ele", *covered, "-type", "-beamUniform", -value)
        else:
            locked = value * layers[0]["E"] * layers[0]["b"] * layers[0]["h"]
            ops.load(node(0, 0), locked, 0.0, 0.0)
            ops.load(node(0, L), -locked, 0.0, 0.0)
    _solve()
    ops.reactions()
    forces = [[ops.eleForce(node(i, at)) for at in case["x"]] for i in range(len(layers))]
    return {
        "N": [[(f[3] + locked * (i == 0)) / 1e3 for f in row] for i, row in enumerate(forces)],
        "M": [[f[5] / 1e6 for f in row] for row in forces],
        "w": [-ops.nodeDisp(node(0, at), 2) for at in case["x"]],
    }


def _start() -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)


def _solve() -> None:
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1):
        raise RuntimeError("OpenSees found no solution")
