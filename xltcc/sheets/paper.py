"""An A4 page: how wide a sheet is, and where its pages end. Heights are in points."""

from collections.abc import Container, Sequence

LINE = 12.0
HEADING = 24.0
STATUS = 37.5
PADDING = 10
"""The pixels of a column that its text cannot use."""
INDENT = 8
"""The pixels that an indent takes."""
MARGINS = (36.0, 36.0, 36.0, 50.0)
"""Left, right, top and bottom."""

_A4 = (595.0, 842.0)
_UPRIGHT_PIXELS = 860


def _printable(landscape: bool) -> tuple[float, float]:
    width, height = _A4[::-1] if landscape else _A4
    return width - sum(MARGINS[:2]), height - sum(MARGINS[2:])


def filling(pixels: Sequence[float], landscape: bool) -> list[int]:
    """Column widths scaled so that every sheet prints at one size. One that is far wider stays."""
    wanted = _UPRIGHT_PIXELS * _printable(landscape)[0] / _printable(False)[0]
    scale = wanted / sum(pixels) if sum(pixels) < 1.1 * wanted else 1.0
    return [round(width * scale) for width in pixels]


def room(pixels: float, landscape: bool) -> float:
    """The height of the rows that fill a page, for a sheet of that width."""
    width, height = _printable(landscape)
    return 0.98 * height / min(1.0, width / (0.75 * pixels))


def breaks(heights: Sequence[float], kept: Container[int], repeated: int, room: float) -> list[int]:
    """The first row of each further page, from 0. Every page repeats the first `repeated` rows, and
    a row in `kept` stays with the next."""
    starts, room = [repeated], room - sum(heights[:repeated])
    for row in range(repeated, len(heights)):
        if heights[row] and sum(heights[starts[-1] : row + 1]) > room:
            free = (r for r in range(row, starts[-1], -1) if r - 1 not in kept)
            starts.append(next(free, row))
    return starts[1:]
