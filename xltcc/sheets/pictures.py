"""The charts and drawings that a template is declared with. All are native charts."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

CONCRETE, TIMBER, STEEL = "#6B7280", "#B45309", "#1F3A5F"
RED = "#C0392B"
"""For loads, limits and failures."""


@dataclass(frozen=True)
class Series:
    """`x` and `y` are names of table columns, or one formula per point. In a bar chart `x` holds
    the labels. A label that starts with `=` is a formula."""

    label: str
    x: str | Sequence[str]
    y: str | Sequence[str]
    style: Literal["line", "dashed", "points"] = "line"
    colour: str = ""


@dataclass(frozen=True)
class Chart:
    """`downward` turns the y axis, for deflections and depths. `bar` has horizontal bars."""

    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    _: KW_ONLY
    kind: Literal["scatter", "bar"] = "scatter"
    downward: bool = False


@dataclass(frozen=True)
class Rect:
    """A rectangle of a section: formulas in mm, `top` measured downward, `centre` to the right.
    The legend gives its label and size. One without a label stays out of the legend. `symbols`
    name the dimensions to draw of its width and depth; a section that has any needs no legend."""

    label: str
    width: str
    top: str
    depth: str
    colour: str = CONCRETE
    centre: str = "0"
    symbols: tuple[str, str] = ("", "")


@dataclass(frozen=True)
class Section:
    """A cross-section drawn to scale."""

    title: str
    shapes: Sequence[Rect]


@dataclass(frozen=True)
class Bars:
    """Utilisations, green up to 1 and red above, from a table of TCC_HIGHEST."""

    title: str
    table: str


@dataclass(frozen=True)
class Elevation:
    """A beam with its supports, connectors and loads, from a table of TCC_FLOOR_ELEVATION."""

    title: str
    table: str


Picture = Chart | Section | Bars | Elevation


class Charts:
    """Charts side by side, across the page. `height` is in points, 409 at most."""

    def __init__(self, *charts: Picture, height: float = 175) -> None:
        self.charts, self.height = charts, height
