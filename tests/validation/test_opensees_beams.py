"""OpenSees 3.7 frames: two chords with one spring per connector, 20 beams."""

import udfs
from tests.helpers import block, column
from tests.validation.figures import Figure, assert_all_agree, load

TITLE = "OpenSees: beams"
TOLERANCE = 5e-4  # of each quantity's largest value
ERRATA = [
    "In the two non-linear two-span frames, M1 and M2 over the inner support break the layers' "
    "common curvature (one pair reads -168.5 and +151.3 kNm). Their sum is right, so the sum is "
    "shared out by bending stiffness there."
]


def corrected(case):
    expected, b = case["expected"], case["beam"]
    EI1, EI2 = (b[f"E{i}"] * b[f"b{i}"] * b[f"h{i}"] ** 3 for i in (1, 2))
    for i, x in enumerate(expected["x"]):
        if "curve" in case and x in case["supports"][1:-1]:
            curvature = (expected["M1"][i] + expected["M2"][i]) / (EI1 + EI2)
            expected["M1"][i], expected["M2"][i] = curvature * EI1, curvature * EI2
    return expected


def figures():
    for case in load("opensees_beams"):
        beam, method = block(case["beam"], support=case["supports"]), case["method"]
        loads = [["type", "value", "x", "x_end"], *case["loads"]]
        connectors = [["x", "K"], *case["connectors"]] if "connectors" in case else None
        curve = [["slip", "force"], *case["curve"]] if "curve" in case else None
        expected = corrected(case)
        table = udfs.TCC_ANALYSE(beam, loads, method, expected["x"], connectors, curve)
        ours = {name: column(table, name) for name in ("N", "M1", "M2", "w")}
        ours["reactions"] = column(udfs.TCC_REACTIONS(beam, loads, method, connectors, curve), "R")
        if connectors:
            forces = udfs.TCC_CONNECTOR_FORCES(beam, loads, connectors, curve)
            ours["connector_forces"] = column(forces, "F")
        for name, values in ours.items():
            scale = max(map(abs, expected[name]))
            what = f"{'non-linear' if curve else method}: {name.replace('_', ' ')}"
            for theirs, value in zip(expected[name], values, strict=True):
                yield Figure(what, theirs, value, TOLERANCE, scale=scale)


def test_every_frame():
    assert_all_agree(figures())
