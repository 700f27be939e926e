"""Write the OpenSeesPy figures for layered beams: `python -m benchmarks.layered_reference`."""

import json
from itertools import product
from pathlib import Path
from typing import Any

from benchmarks.frames import layered

TARGET = Path(__file__).parents[1] / "tests/validation/data/opensees_layers.json"
STEP = 10.0

_LAMELLA = {"b": 1000, "h": 40, "E": 11000}
_SECTIONS: dict[str, list[dict[str, float]]] = {
    "rib with a glued carbon strip": [
        {"b": 625, "h": 70, "E": 33000, "t": 20, "K": 15, "s": 100},
        {"b": 140, "h": 240, "E": 11500, "t": 3, "G": 50},
        {"b": 100, "h": 2.4, "E": 165000},
    ],
    "three layers on screws": [
        {"b": 600, "h": 60, "E": 30000, "K": 20, "s": 200},
        {"b": 120, "h": 200, "E": 11000, "K": 6, "s": 100},
        {"b": 240, "h": 60, "E": 13000},
    ],
    "slab on seven-ply CLT": [
        {"b": 1000, "h": 80, "E": 33000, "K": 500, "s": 500},
        *({**_LAMELLA, "t": 20, "G": 50} for _ in range(3)),
        _LAMELLA,
    ],
}
_LOADS = [["point", 25, 1600, None], ["udl", 3, 2000, 4400], ["strain", 0.0003, None, None]]


def _rounded(value: Any) -> Any:
    return [_rounded(item) for item in value] if isinstance(value, list) else float(f"{value:.6g}")


def main() -> None:
    cases = []
    beams = ((6000, [0, 6000]), (10_000, [0, 5000, 9000]))
    for (name, layers), (L, supports), method in product(
        _SECTIONS.items(), beams, ("exact", "discrete")
    ):
        case = {
            "name": name, "method": method, "layers": layers, "L": L, "supports": supports,
            "loads": [["udl", 4, 0, L], *_LOADS], "x": [400, 1600, 3000, 5000, 5600],
        }  # fmt: skip
        found = layered(case, STEP)
        cases.append({**case, "expected": {key: _rounded(value) for key, value in found.items()}})
    TARGET.write_text("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]\n", encoding="utf-8")


if __name__ == "__main__":
    main()
