"""Sections and elevations: scatter charts with hidden axes, which follow the inputs."""

from collections.abc import Sequence
from typing import Any

from xltcc.cells.elevation import DIMENSION, JOINT, LABELS, SOFFIT, TOP
from xltcc.sheets.calc.formulas import quoted
from xltcc.sheets.pictures import CONCRETE, RED, STEEL, TIMBER, Elevation, Section
from xltcc.sheets.writing.page import Book
from xltcc.sheets.writing.plotting import FONT, numbers, points
from xltcc.sheets.writing.styles import GREY

_UNSEEN = {"visible": False, "major_gridlines": {"visible": False}}
_THIN = {"color": GREY, "width": 0.5}
_TICK = {"type": "plus", "size": 5, "border": _THIN, "fill": {"none": True}}
_PAD = "\N{NO-BREAK SPACE}"
_GAP = 0.07
"""From a section to its dimension lines, as a share of the plot's height."""


class _Drawing:
    """`x` and `y` are table columns, or one formula per point."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.chart = book.workbook.add_chart(
            {"type": "scatter", "subtype": "straight_with_markers"}
        )

    def add(self, x: Sequence[str], y: Sequence[str], **look: Any) -> None:
        xs, ys = numbers(self.book, x, "point"), numbers(self.book, y, "point")
        plain = {"line": {"none": True}, "marker": {"type": "none"}}
        self.chart.add_series({"categories": xs, "values": ys, **plain, **look})

    def label(self, x: str, y: str, text: str, side: str = "center") -> None:
        """The name of a series of one point, which both Excel and Calc keep up to date."""
        shown = {"series_name": True, "position": side, "font": FONT}
        self.add([x], [y], name=points(self.book, [text], '" "'), data_labels=shown)

    def framed(self, x: Sequence[float], y: Sequence[float], area: dict[str, float]) -> Any:
        self.chart.set_x_axis({**_UNSEEN, "min": x[0], "max": x[1]})
        self.chart.set_y_axis({**_UNSEEN, "min": y[0], "max": y[1]})
        self.chart.set_plotarea({"layout": area})
        self.chart.set_legend({"none": True})
        return self.chart


def section(book: Book, declared: Section, width: int, height: int) -> Any:
    """The axes are fixed in the proportions of the plot, and the section is scaled into them."""
    drawing = _Drawing(book)
    dimensioned = any(any(shape.symbols) for shape in declared.shapes)
    area = {"x": 0.02, "y": 0.12, "width": 0.96, "height": 0.87 if dimensioned else 0.72}
    across, down = width * area["width"], height * area["height"]
    aspect = round(across / down, 4)
    # The pixels that the dimensions and their figures need.
    sides, ends = (170, 66) if dimensioned else (10, 8)
    rows = []
    for shape in declared.shapes:
        points(book, [shape.width, shape.top, shape.depth, shape.centre])
        rows.append([f"{column}{book.working.row}" for column in "ABCD"])
    wide = ",".join(f"2*ABS({centre})+{b}" for b, _, _, centre in rows)
    deep = ",".join(f"{top}+{h}" for _, top, h, _ in rows)
    size, depth, breadth = (f"{column}{book.working.row + 1}" for column in "ABC")
    fit = f"MAX({breadth}*{down / (across - sides):.4f},{depth}*{down / (down - ends):.4f},1)"
    points(book, [fit, f"MAX({deep})", f"MAX({wide})"])
    for shape, (b, top, h, centre) in zip(declared.shapes, rows, strict=True):
        xs = [f"({centre}{sign}{b}/2)/{size}" for sign in "-++--"]
        ys = [f"({depth}/2-{top}-{share}*{h})/{size}" for share in (0, 0, 1, 1, 0)]
        label = f'{quoted(shape.label)}&IF({b}*{h}>0," "&ROUND({b},1)&" × "&ROUND({h},1),": none")'
        line = {"color": shape.colour, "width": 1.5}
        drawing.add(xs, ys, name=points(book, [label], '""'), line=line)
        of_width, of_depth = shape.symbols
        if of_width:
            on_top = shape is declared.shapes[0]
            y = f"{'' if on_top else '-'}({depth}/2/{size}+{_GAP})"
            drawing.add(xs[:2], [y, y], line=_THIN, marker=_TICK)
            text = f'"{of_width} = "&ROUND({b},1)'
            drawing.label(f"{centre}/{size}", y, text, "above" if on_top else "below")
        if of_depth:  # a layer without a label is a thin one, whose figure goes on the other side
            x = f"{'' if shape.label else '-'}({breadth}/2/{size}+{_GAP})"
            drawing.add([x, x], ys[1:3], line=_THIN, marker=_TICK)
            text = f'"{_PAD}{of_depth} = "&ROUND({h},1)&"{_PAD}"'
            drawing.label(x, f"({ys[1]}+{ys[2]})/2", text, "right" if shape.label else "left")
    chart = drawing.framed((-aspect / 2, aspect / 2), (-0.5, 0.5), area)
    nameless = [i for i, shape in enumerate(declared.shapes) if not shape.label]
    if not dimensioned and len(nameless) < len(declared.shapes):
        chart.set_legend({"position": "bottom", "font": FONT, "delete_series": nameless})
    return chart


def elevation(book: Book, declared: Elevation) -> Any:
    drawing, table = _Drawing(book), declared.table
    for low, high, colour in ((SOFFIT, JOINT, TIMBER), (JOINT, TOP, CONCRETE)):
        heights = [str(y) for y in (low, low, high, high, low)]
        drawing.add(["0", "1", "1", "0", "0"], heights, line={"color": colour, "width": 1.5})
    paint = {"fill": {"color": STEEL}, "border": {"color": STEEL}}
    for kind, shape, size in (("support", "triangle", 8), ("connector", "square", 2)):
        marker = {"type": shape, "size": size, **paint}
        drawing.add(f"{table}_{kind}_x", f"{table}_{kind}_y", marker=marker)
    drawing.add(f"{table}_load_x", f"{table}_load_y", line={"color": RED, "width": 0.75})
    supports = f"{table}_support_x"
    ticks = ["0", *(f"SMALL({supports},MIN({i},COUNT({supports})))" for i in range(1, LABELS)), "1"]
    drawing.add(ticks, [str(DIMENSION)] * len(ticks), line=_THIN, marker=_TICK)
    for i in range(1, LABELS + 1):
        x, y = (f"N(INDEX({table}_label_{axis},{i}))" for axis in "xy")
        # Without any text, a series would be called by its number.
        drawing.label(x, y, f'INDEX({table}_label,{i})&" "')
    area = {"x": 0.02, "y": 0.12, "width": 0.96, "height": 0.86}
    return drawing.framed((-0.04, 1.04), (-0.08, 1.0), area)
