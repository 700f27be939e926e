"""The look of the sheets, as XlsxWriter format properties."""

from typing import Any

Style = dict[str, Any]

DARK, GREY, RULE, TINT = "#1F3A5F", "#595959", "#D0D5DD", "#E8ECF2"
SERIES_COLOURS = (DARK, "#D55E00", "#009E73", "#CC79A7", "#56B4E9", "#E69F00", "#6B7280")

BASE: Style = {"font_name": "Arial", "font_size": 9, "valign": "vcenter"}
WRAPPED: Style = {"text_wrap": True}
RULED: Style = {"bottom": 1, "bottom_color": RULE}
QUIET: Style = {"font_color": GREY}
IDLE: Style = {"font_color": "#9AA0A6", "bg_color": "#F3F4F6"}
TITLE: Style = {"font_size": 13, "bold": True, "font_color": "white", "bg_color": DARK, "indent": 1}
HEADING: Style = {
    "font_size": 10, "bold": True, "font_color": DARK, "bottom": 2, "bottom_color": DARK,
    "valign": "bottom",
}  # fmt: skip
SUBHEADING: Style = {"bold": True, "font_color": DARK, "valign": "bottom", **RULED}
HEADER: Style = {"bold": True, "bg_color": TINT, "text_wrap": True}
INPUT: Style = {"font_color": "#0000CC", "bg_color": "#FFF4C2", "border": 1, "border_color": RULE}
OPTIONAL: Style = {**INPUT, "bg_color": "#FFFCEB"}
BANNER: Style = {"bold": True, "bg_color": TINT, "align": "left", "indent": 1}
CENTRED: Style = {"align": "center"}
TEXT: Style = {"num_format": "@"}
NUMBER = "0.00#"
"""For a column whose format is not given; conditional formats then fit the places to the size."""
DEFAULT_FONT: Style = {"font_name": "Arial", "font_size": 9.5}
"""Column widths count its digits. They are 7 pixels wide in Excel and in LibreOffice alike, so a
section keeps its scale in both."""

TONES: dict[str, Style] = {
    "good": {"font_color": "#0B5D1E", "bg_color": "#D4EDDA"},
    "bad": {"font_color": "#9C0006", "bg_color": "#FFC7CE"},
    "warn": {"font_color": "#7A4B00", "bg_color": "#FFE0A3"},
}


def layered(*layers: Style) -> Style:
    """BASE with each of `layers` laid over it in turn."""
    return {key: value for layer in (BASE, *layers) for key, value in layer.items()}
