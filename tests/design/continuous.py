"""Continuous floors drawn from a seed: uneven spans, overhangs, table loads and any section."""

import random
from itertools import accumulate

from tests.design.floors import CLT, DOWEL, FLOOR, LOADS, NOTCH
from tests.helpers import block

SCREW = {
    "K_ser": None, "F_Rk": None, "connector": "screw", "angle": 45, "d_fastener": 8,
    "l_timber": 140, "l_concrete": 70, "f_uk": 800, "d_head": 14, "s": 100,
}  # fmt: skip


def seeded(seed, counts=(2, 2, 3, 3, 4, 5, 6, 8, 9), symmetric=False):
    """The block, loads and connectors of TCC_CHECK."""
    draw = random.Random(seed)

    def sometimes(chance, **inputs):
        return inputs if draw.random() < chance else {}

    count, even = draw.choice(counts), draw.random() < 0.3
    spans = [
        5000 if even else draw.choice((draw.randint(500, 2500), *draw.sample(range(3000, 8000), 2)))
        for _ in range(count)
    ]
    left, right = (draw.choice((0, 0, 0, 150, draw.randint(400, 2200))) for _ in range(2))
    if symmetric:
        spans, right = [spans[min(i, count - 1 - i)] for i in range(count)], left
    supports = list(accumulate(spans, initial=left))
    L = supports[-1] + right
    inputs = {
        "g": None, "g_2": draw.choice((0, 1, 3)), "q": draw.choice((0.5, 1.5, 3, 7.5)),
        "Q_point": draw.choice((1, 2, 4.5, 7, 20)), "A_s": draw.choice((0, 200, 400, 1500)),
        "h1": draw.choice((60, 80, 120)), "K_ser": draw.choice((1.5, 15, 15, 300)),
        **draw.choice(({}, {}, {}, {"h2": 200, "rib_spacing": 500}, CLT, NOTCH, DOWEL, SCREW)),
        **sometimes(0.2, s=draw.choice((250, 600, 900))),
        **sometimes(0.3, method=draw.choice(("discrete", "gamma", "rigid", "shear analogy"))),
        **sometimes(0.15, cracking="no"),
        **sometimes(0.15, precamber=8),
        **sometimes(0.25, fire=60, **sometimes(0.6, K_fi=4, F_Rd_fi=8)),
        "L": L,
    }  # fmt: skip
    if "layup" not in inputs:  # each of these multiplies the combinations
        more = {"propped": "no"}, {"delta_mc": 10}, {"w_Q_limit": 400, "w_add_limit": 350}
        inputs |= sometimes(0.3, **draw.choice(more))
    if symmetric:
        return block(FLOOR, **inputs, support=supports), None, None
    loads = [_load(draw, L) for _ in range(draw.choice((0, 0, 1, 2, 4)))]
    zones = None
    if draw.random() < 0.15 and "connector" not in inputs:
        cuts = [0, *sorted(draw.sample(range(500, L - 400, 400), 1 + (L > 2000))), L]
        zones = [["x", "x_end", "s"]]
        zones += [[cuts[i], end, draw.choice((80, 120, 200))] for i, end in enumerate(cuts[1:])]
    return block(FLOOR, **inputs, support=supports), [LOADS, *loads] if loads else None, zones


def _load(draw, L):
    x, action = draw.randrange(L - 100), draw.choice(("permanent", "variable"))
    if draw.random() < 0.6:
        return ["point", draw.choice((-4, 3, 10, 30)), x, None, action]
    return ["udl", draw.choice((1, 6)), x, draw.randint(x + 50, L), action]
