"""The work that is timed, as cell values."""

from collections.abc import Sequence
from itertools import accumulate, cycle, islice, product, zip_longest
from typing import Any

from xltcc.cells.examples import HUBER_DEIX, block

OFFICE = block(
    L=6000, rib_spacing=750, h1=80, concrete="C30/37", t=20, b2=140, h2=280, timber="GL24h", s=150,
    K_ser=16.6, F_Rk=14, g_2=1.5, q=3, category="B",
)  # fmt: skip
PANEL = block(
    L=7200, rib_spacing=600, t=18, K_ser=14.4, K_u=12.7, F_Rd=18.5, g_2=1, q=3, category="B",
    method="exact",
)  # fmt: skip


def _table(**choices: Any) -> list[list[Any]]:
    return [list(choices), *map(list, zip_longest(*choices.values()))]


# The ranges of Manaridis' Table 5.1: 3,600 candidates.
TABLE_5_1 = _table(
    s=range(200, 401, 50), h2=range(180, 406, 45), b2=(90, 115, 140), h1=range(60, 101, 10),
    concrete=("C25/30", "C30/37", "C35/45", "C40/50"), timber=("GL28h", "GL32h"),
)  # fmt: skip
LARGE_GRID = _table(
    s=range(100, 281, 20), h2=range(160, 541, 20), b2=range(80, 261, 20), h1=range(60, 101, 10),
    concrete=("C25/30", "C30/37", "C35/45", "C40/50", "C45/55"), timber=("GL24h", "GL28h"),
)  # fmt: skip
UNEQUAL = (6000, 5400, 6300, 4800, 5700, 5100, 6600)
_LENGTHS = range(4000, 8000, 40)
STUDIES = {
    "50 depths × 100 lengths": [["h2", "L"], *map(list, product(range(200, 450, 5), _LENGTHS))],
    "50 spacings × 100 lengths": [["s", "L"], *map(list, product(range(80, 180, 2), _LENGTHS))],
}


def changed(rows: list[list[Any]], **values: Any) -> list[list[Any]]:
    return block(**{**dict(map(tuple, rows)), **values})


def continuous(count: int, spans: Sequence[int] = (6000,), **values: Any) -> list[list[Any]]:
    """The office floor over `count` spans, whose lengths repeat, with bars over its supports."""
    supports = list(accumulate(islice(cycle(spans), count), initial=0))
    return changed(OFFICE, L=supports[-1], A_s=400, **values) + [["support", x] for x in supports]


def huber_deix(count: int) -> list[list[Any]]:
    """Their beam with `count` connectors of the same total stiffness."""
    return changed(HUBER_DEIX, s=5000 / (count - 1), K=11.1 * 45 / (count - 1))


def columns(rows: int) -> list[list[list[float]]]:
    """The ten arguments of TCC_GAMMA_EI, each a column of different numbers."""
    first = (30000, 910, 60, 10000, 160, 220, 11.1, 111, 5000, 24)
    return [[[value * (1 + i / rows)] for i in range(rows)] for value in first]
