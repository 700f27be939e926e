"""OpenSeesPy 3.7 frames of three and five layers, single and continuous beams."""

import udfs
from tests.helpers import block, records
from tests.validation.figures import Figure, assert_all_agree, load

TITLE = "OpenSees: layered beams"
TOLERANCE = 1e-3  # of each quantity's largest value in that layer
COLUMNS = ["b", "h", "E", "t", "K", "s", "G"]


def results(case, method, loads=None, x=None):
    layers = [COLUMNS, *([layer.get(name) for name in COLUMNS] for layer in case["layers"])]
    span = block(L=case["L"], support=case["supports"])
    loads = [["type", "value", "x", "x_end"], *(loads or case["loads"])]
    return records(udfs.TCC_LAYERS(layers, span, loads, method, x or case["x"]))


def figures():
    for case in load("opensees_layers"):
        rows, count = results(case, case["method"]), len(case["layers"])
        expected = {**case["expected"], "w": [case["expected"]["w"]]}
        for name, by_layer in expected.items():
            for i, values in enumerate(by_layer):
                what, scale = f"{count} layers, {case['method']}: {name}", max(map(abs, values))
                for theirs, row in zip(values, rows[i::count], strict=True):
                    yield Figure(what, theirs, row[name], TOLERANCE, scale=scale)


def analogy_deviations():
    """The shear analogy's peak deflection and bottom stress against the exact ones, in per cent."""
    for case in load("opensees_layers"):
        if case["method"] == "exact":
            x = list(range(0, case["L"] + 1, 100))
            found = [results(case, m, case["loads"][:3], x) for m in ("shear analogy", "exact")]
            peaks = [
                [
                    max(abs(row[name]) for row in rows if row["layer"] == len(case["layers"]))
                    for rows in found
                ]
                for name in ("w", "sigma_bottom")
            ]
            spans = "one span" if len(case["supports"]) == 2 else "continuous"
            yield f"{case['name']}, {spans}", *(100 * (ours / exact - 1) for ours, exact in peaks)


def test_every_frame():
    assert_all_agree(figures())
