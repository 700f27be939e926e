"""Writing charts."""

from typing import Any

from xltcc.sheets.calc.formulas import quoted
from xltcc.sheets.pictures import RED, Bars, Chart, Charts, Elevation, Picture, Section, Series
from xltcc.sheets.writing import drawings, styles
from xltcc.sheets.writing.page import Book, Frame, Page
from xltcc.sheets.writing.plotting import FONT, numbers, points

_GRID = {"visible": True, "line": {"color": "#E5E7EB", "width": 0.5}}
_BARE = {"line": {"none": True}, "major_tick_mark": "none"}
_GAP = 6
_LETTERS = 27


def place_charts(page: Page, part: Charts) -> None:
    """All in one tall row, which no page break can cut."""
    width = (sum(page.pixels) - _GAP * len(part.charts)) // len(part.charts)
    height = round(part.height / 0.75) - 2 * _GAP
    for i, picture in enumerate(part.charts):
        frame = Frame(page.row, 0, i * (width + _GAP) + _GAP // 2, _GAP + 2, width, height)
        page.book.pictures.append((page, picture, frame))
    page.advance(part.height)


def write_picture(page: Page, declared: Picture, frame: Frame) -> None:
    match declared:
        case Section():
            chart = drawings.section(page.book, declared, frame.width, frame.height)
        case Elevation():
            chart = drawings.elevation(page.book, declared)
        case Bars():
            chart = _bars(page.book, declared)
        case Chart():
            chart = _chart(page.book, declared)
    title: dict[str, Any] = {
        "name": declared.title,
        "name_font": {**FONT, "bold": True, "color": styles.DARK},
    }
    if not isinstance(declared, Chart):
        title |= {"overlay": True, "layout": {"x": 0.015, "y": 0.015}}
    chart.set_title(title)
    chart.set_chartarea({"border": {"color": styles.RULE}})
    chart.set_size({"width": frame.width, "height": frame.height})
    place = {"x_offset": frame.x, "y_offset": frame.y, "description": declared.title}
    page.sheet.insert_chart(frame.row, frame.column, chart, place)


def _bars(book: Book, declared: Bars) -> Any:
    """A bar runs off the axis a little above 1, so that one of 99 does not flatten the others.
    Its figure therefore stands beside its name."""
    chart = book.workbook.add_chart({"type": "bar", "subtype": "stacked"})
    ratios, checks = f"{declared.table}_utilisation", f"{declared.table}_check"
    rows = range(1, book.ranges[ratios][1] + 1)
    labels = [_bar_label(f"INDEX({checks},{i})", f"INDEX({ratios},{i})") for i in rows]
    categories = numbers(book, labels, "label")
    for role, colour in (("passing", "#4C9F70"), ("failing", RED)):
        values = numbers(book, ratios, role)
        look = {"fill": {"color": colour}, "gap": 45}
        chart.add_series({"name": role, "categories": categories, "values": values, **look})
    level = {**FONT, "rotation": 360}  # XlsxWriter's way to state an angle of 0
    chart.set_y_axis({"reverse": True, "num_font": level, "interval_unit": 1, **_BARE})
    chart.set_x_axis(
        {
            "min": 0, "max": 1.25, "major_unit": 1, "num_font": FONT, "num_format": "0.0",
            "major_gridlines": {"visible": True, "line": {"color": RED, "width": 0.75}},
            "label_position": "none", **_BARE,
        }
    )  # fmt: skip
    chart.set_plotarea({"layout": {"x": 0.67, "y": 0.13, "width": 0.31, "height": 0.86}})
    chart.set_legend({"none": True})
    return chart


def _bar_label(check: str, ratio: str) -> str:
    """On one line: where a label wraps, Calc leaves out every other one."""
    name = f'SUBSTITUTE(SUBSTITUTE({check}," and "," + "),"compression","compr.")'
    name = f'IF(LEN({name})>{_LETTERS},LEFT({name},{_LETTERS - 1})&"…",{name})'
    return f'IF({check}="","",{name}&"  "&FIXED({ratio},2))'


def _chart(book: Book, declared: Chart) -> Any:
    bars = declared.kind == "bar"
    kind = {"type": "bar"} if bars else {"type": "scatter", "subtype": "straight_with_markers"}
    chart = book.workbook.add_chart(kind)
    for i, series in enumerate(declared.series):
        colour = series.colour or styles.SERIES_COLOURS[i % len(styles.SERIES_COLOURS)]
        look = {"fill": {"color": colour}, "gap": 40} if bars else _line(series, colour)
        label = series.label[1:] if series.label.startswith("=") else quoted(series.label)
        chart.add_series(
            {
                "name": points(book, [label], '""'),
                "categories": numbers(book, series.x, "label" if bars else "point"),
                "values": numbers(book, series.y, "bar" if bars else "point"),
                **look,
            }
        )
    axis: dict[str, Any] = {
        "name_font": FONT, "num_font": FONT, "num_format": "General",
        "line": {"color": styles.GREY}, "major_gridlines": _GRID, "label_position": "low",
    }  # fmt: skip
    x_axis = {**axis, "name": declared.x_title}
    y_axis = {**axis, "name": declared.y_title, "reverse": declared.downward}
    if bars:  # XlsxWriter's x axis is the horizontal one, which here holds the values
        labels = {"reverse": True, "major_gridlines": {"visible": False}, "interval_unit": 1}
        x_axis, y_axis = {**y_axis, "label_position": "high"}, x_axis | labels
    elif declared.downward:
        x_axis["label_position"] = "high"
    chart.set_x_axis(x_axis)
    chart.set_y_axis(y_axis)
    chart.set_legend({"position": "bottom", "font": FONT, "none": len(declared.series) == 1})
    return chart


def _line(series: Series, colour: str) -> dict[str, Any]:
    if series.style == "points":
        size = 3 if isinstance(series.x, str) else 7
        paint = {"color": colour}
        marker = {"type": "circle", "size": size, "fill": paint, "border": paint}
        return {"line": {"none": True}, "marker": marker}
    dash = "dash" if series.style == "dashed" else "solid"
    return {"line": {"color": colour, "width": 1.5, "dash_type": dash}, "marker": {"type": "none"}}
