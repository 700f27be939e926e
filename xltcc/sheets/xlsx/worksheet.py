"""The cells of one sheet's XML, and that XML again with some of them replaced."""

import datetime
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.parsers import expat

from xltcc.sheets.xlsx.addresses import MAX_COLUMN, MAX_ROW, Place, cell_ref, column_of
from xltcc.sheets.xlsx.package import as_utf8, refuse_entities

_TAG = re.compile(rb"""<(?:[^>"']|"[^"]*"|'[^']*')*>""")
_NOT_XML = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


@dataclass(frozen=True)
class CellError:
    """An error value, such as #VALUE!."""

    code: str

    def __str__(self) -> str:
        return self.code


Value = float | str | bool | CellError | None


class Formula(NamedTuple):
    text: str
    attributes: Mapping[str, str] = {}


@dataclass(slots=True)
class Cell:
    """A cell as read; `start` and `end` bound its content in the XML. The `value` of a formula is
    the result that was stored with it."""

    attributes: dict[str, str]
    start: int = 0
    end: int = 0
    formula: Formula | None = None
    filled: bool = False
    value: Value = None


class NewCell(NamedTuple):
    """What replaces a cell. Its style stays. `metadata` marks a formula that spills."""

    value: Value = None
    formula: Formula | None = None
    metadata: str | None = None


@dataclass
class Worksheet:
    name: str
    path: str
    visible: bool
    xml: bytes
    strings: Sequence[str] = ()
    """The workbook's shared strings."""
    cells: dict[Place, Cell] = field(default_factory=dict)
    rows: dict[int, dict[str, str]] = field(default_factory=dict)
    prefix: str = ""
    """Of the XML namespace, with its colon."""
    span: tuple[int, int] = (0, 0)
    """Where the sheetData element is."""

    def __post_init__(self) -> None:
        self.xml = as_utf8(self.xml)
        _Reader(self).read()

    def is_hidden(self, row: int) -> bool:
        return self.rows.get(row, {}).get("hidden") in ("1", "true")

    def rewritten(self, changes: Mapping[Place, NewCell]) -> bytes:
        """The XML with `changes` made."""
        p = self.prefix
        by_row: dict[int, list[str]] = {row: [] for row in self.rows}
        places = sorted(self.cells.keys() | changes.keys())
        for place in places:
            cell, new = self.cells.get(place), changes.get(place)
            attributes = {**(cell.attributes if cell else {}), "r": cell_ref(*place)}
            if new is not None:
                content = _content(new, attributes, p)
            else:
                content = self.xml[cell.start : cell.end].decode() if cell else ""
            by_row.setdefault(place[0], []).append(element(p + "c", attributes, content))
        rows = (
            element(p + "row", {**self.rows.get(row, {}), "r": str(row)}, "".join(by_row[row]))
            for row in sorted(by_row)
        )
        data = element(p + "sheetData", {}, "".join(rows)).encode()
        head, tail = self.xml[: self.span[0]], self.xml[self.span[1] :]
        if places:  # some readers go no further than the stated dimension
            last = cell_ref(places[-1][0], max(column for _, column in places))
            head = re.sub(rb"(dimension ref=.)[\w:$]*", rb"\1A1:" + last.encode(), head)
        return head + data + tail


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def unescape(text: str) -> str:
    """Text with the characters that XML cannot hold, which are stored as _x000D_."""
    if "_x" not in text:
        return text
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text)


def element(tag: str, attributes: Mapping[str, str], content: str) -> str:
    listed = "".join(
        f' {name}="' + escape(value).replace('"', "&quot;") + '"'
        for name, value in attributes.items()
    )
    return f"<{tag}{listed}>{content}</{tag}>" if content else f"<{tag}{listed}/>"


def _content(new: NewCell, attributes: dict[str, str], p: str) -> str:
    """The inside of a cell element; sets the attributes that go with it."""
    for stale in ("t", "cm", "vm"):
        attributes.pop(stale, None)
    if new.metadata:
        attributes["cm"] = new.metadata
    value, formula = new.value, ""
    if new.formula:
        formula = element(p + "f", new.formula.attributes, escape(new.formula.text))
    if value is None:
        return formula
    if isinstance(value, str):
        text = escape(_NOT_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", value))
        if not formula:
            attributes["t"] = "inlineStr"
            return f'<{p}is><{p}t xml:space="preserve">{text}</{p}t></{p}is>'
        attributes["t"] = "str"
    elif isinstance(value, CellError):
        attributes["t"], text = "e", value.code
    elif isinstance(value, bool):
        attributes["t"], text = "b", str(int(value))
    else:
        text = repr(float(value)).removesuffix(".0")
    return f"{formula}<{p}v>{text}</{p}v>"


class _Reader:
    """Fills a Worksheet. Expat gives the byte offsets that an element tree would not."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet, self.parser = sheet, expat.ParserCreate()
        self.depth = self.row = self.column = 0
        self.inside = False
        self.cell = Cell({})
        self.text: list[str] = []
        self.phonetic = False

    def read(self) -> None:
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.StartDoctypeDeclHandler = refuse_entities
        self.parser.Parse(self.sheet.xml, True)
        if self.sheet.span == (0, 0):
            raise ValueError("a sheet has no cells element")

    def _after_tag(self, start: int) -> int:
        tag = _TAG.match(self.sheet.xml, start)
        return tag.end() if tag else start

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        name, sheet = tag.rpartition(":")[2], self.sheet
        if self.depth == 2 and name == "sheetData":
            self.inside, sheet.prefix = True, tag.removesuffix(name)
            at = self.parser.CurrentByteIndex
            sheet.span = (at, self._after_tag(at))
        elif not self.inside:
            return
        elif self.depth == 3 and name == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
            attributes.pop("spans", None)  # a hint that new cells would make wrong
            sheet.rows[self.row] = attributes
        elif self.depth == 4 and name == "c":
            self.column = column_of(attributes.pop("r")) if "r" in attributes else self.column + 1
            if not (0 < self.row <= MAX_ROW and self.column <= MAX_COLUMN):
                raise ValueError("a cell is off the sheet")
            self.cell = sheet.cells[self.row, self.column] = Cell(attributes)
        elif self.depth == 5:
            self.cell.start = self.cell.start or self.parser.CurrentByteIndex
            self.cell.filled = True
            self.text, self.phonetic = [], False
            if name == "f":
                self.cell.formula = Formula("", attributes)
            if name in ("f", "v"):
                self.parser.CharacterDataHandler = self.text.append
        elif name == "rPh":
            self.phonetic = True
        elif name == "t" and not self.phonetic:
            self.parser.CharacterDataHandler = self.text.append

    def _end(self, tag: str) -> None:
        self.depth -= 1
        if not self.inside:
            return
        if self.depth == 1:
            self.inside = False
            start, end = self.sheet.span
            if not self.sheet.xml.endswith(b"/>", start, end):
                self.sheet.span = (start, self._after_tag(self.parser.CurrentByteIndex))
        elif self.depth == 3 and self.cell.start and not self.cell.end:
            self.cell.end = self.parser.CurrentByteIndex
        elif self.depth >= 4:
            self.parser.CharacterDataHandler = None
            name, text = tag.rpartition(":")[2], "".join(self.text)
            if name == "f" and self.cell.formula:
                self.cell.formula = self.cell.formula._replace(text=text)
            elif name == "is":
                self.cell.value = unescape(text)
            elif name == "v":
                self.cell.value = self._value(text, self.cell.attributes.get("t", "n"))

    def _value(self, text: str, kind: str) -> Value:
        if kind in ("str", "inlineStr"):
            return unescape(text)
        if not (text := text.strip()):
            return None
        if kind == "s":
            return self.sheet.strings[int(text)]
        if kind == "b":
            return text in ("1", "true")
        if kind == "e":
            return CellError(text)
        if kind == "d":
            moment = datetime.datetime.fromisoformat(text if "-" in text else f"1899-12-30T{text}")
            since = moment.replace(tzinfo=None) - datetime.datetime(1899, 12, 30)
            return since / datetime.timedelta(days=1)
        if self.cell.formula and not _NUMBER.fullmatch(text):
            return None  # a result that was stored carelessly does no harm
        return number if math.isfinite(number := float(text)) else CellError("#NUM!")
