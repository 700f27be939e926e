"""Reading a formula, as a file stores it, into a tree."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from xltcc.sheets.calc.language.values import UnavailableError
from xltcc.sheets.xlsx.addresses import IN_BRACKETS, Area, parse_area
from xltcc.sheets.xlsx.worksheet import CellError

LONGEST_FORMULA = 4 * 8192
"""Excel takes 8,192 characters as typed; the stored form, with its prefixes, is longer."""


class Constant(NamedTuple):
    """A number, text, logical or error value, or the rows of an array constant."""

    value: Any


class Skipped(NamedTuple):
    """The argument that is left out in `f(1,,2)`."""


class Reference(NamedTuple):
    """An address. `sheet` is empty on the formula's own sheet, and `Jan:Mar` across sheets."""

    sheet: str
    area: Area
    text: str


class Name(NamedTuple):
    """A defined name or a variable; `optional` marks such a parameter of a LAMBDA."""

    sheet: str
    name: str
    optional: bool = False
    of_workbook: bool = False
    """Whether it is written `[0]!name`, to pass over a sheet's own name."""


class TablePart(NamedTuple):
    table: str
    part: str


class Unary(NamedTuple):
    """`-x`, `+x`, `x%`, or `(x)` with the operator `(`."""

    operator: str
    operand: "Node"


class Operation(NamedTuple):
    """`first`, then each operator with its right operand in turn. A flat list, so that a sum of a
    thousand terms is not a tree a thousand deep."""

    first: "Node"
    steps: list[tuple[str, "Node"]]


class Combination(NamedTuple):
    """References joined by `:` (all between), ` ` (the overlap) or `,` (each of them)."""

    operator: str
    parts: list["Node"]


class Call(NamedTuple):
    """`name` is in capitals, without a prefix. `texts` are the arguments as they were written."""

    name: str
    arguments: list["Node"]
    texts: list[str]
    prefixed: bool = False


class Invocation(NamedTuple):
    """`LAMBDA(...)(arguments)`."""

    function: "Node"
    arguments: list["Node"]


Node = (
    Constant | Skipped | Reference | Name | TablePart | Unary | Operation | Combination | Call
    | Invocation
)  # fmt: skip

_CELL = r"\$?[A-Za-z]{1,3}\$?[0-9]+"
_ADDRESS = rf"{_CELL}:{_CELL}|{_CELL}|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?[0-9]+:\$?[0-9]+"
_WORD = r"(?:[^\W\d]|\\)[\w.\\?]*"
_TOKEN = re.compile(
    rf"""\s*(?P<own>\[0\]!)?(?:  # [0] is this very workbook
      (?P<sign><>|<=|>=|[-+*/^&=<>%(),;:{{}}@])
    | (?P<text>"(?:[^"]|"")*")
    | (?P<link>\[[^\[\]]+\][\w.:]*!|'(?:[^']|'')*\[(?:[^']|'')*'!)
    | (?:(?P<sheet>'(?:[^']|'')+'|(?!{_CELL}:)[\w.]+(?::[\w.]+)?|\#REF)!(?=[\w$\#\\]))?
      (?: (?P<error>\#(?i:NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A|SPILL!|CALC!))
        | (?P<address>{_ADDRESS})(?![\w.(!\[])
        | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
        | (?P<function>{_WORD})\(
        | (?P<table>{_WORD}\[{IN_BRACKETS}(?:\[{IN_BRACKETS}\]{IN_BRACKETS})*\])
        | (?P<name>{_WORD}) )
    | (?P<spill>\#)
    | (?P<end>\Z)
    )""",
    re.VERBOSE,
)
_PREFIX = re.compile(r"(?i)^(?:_xl(?:fn|ws|pm|op|udf|eta)\.)+")
_BINDING = {
    "=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4,
    "^": 5,
}  # fmt: skip
_LOGICAL = {"TRUE": True, "FALSE": False}
_STARTS_A_REFERENCE = ("address", "name", "table", "function", "(")


class _Token(NamedTuple):
    kind: str
    text: str
    sheet: str
    start: int
    spaced: bool
    own: bool


@lru_cache(maxsize=8192)
def parse(formula: str) -> Node:
    """The tree of a formula without its `=`."""
    if len(formula) > LONGEST_FORMULA:
        raise UnavailableError("is too long")
    parser = _Parser(formula)
    node = parser.expression()
    parser.expect("end")
    return node


def _tokens(formula: str) -> Iterator[_Token]:
    at, kind = 0, ""
    while kind != "end":
        if not (match := _TOKEN.match(formula, at)):
            raise UnavailableError("cannot be read")
        kind, sheet = match.lastgroup or "", match["sheet"] or ""
        if kind == "link":
            raise UnavailableError("refers to another workbook, which is not read")
        text = match[kind]
        if sheet == "#REF":
            kind, text = "error", "#REF!"
        elif sheet.startswith("'"):
            sheet = sheet[1:-1].replace("''", "'")
        spaced, own = match[0][:1].isspace(), bool(match["own"])
        yield _Token(text if kind == "sign" else kind, text, sheet, at, spaced, own)
        at = match.end()


class _Parser:
    def __init__(self, formula: str) -> None:
        self.formula, self.tokens = formula, _tokens(formula)
        self.next = next(self.tokens)

    def take(self) -> _Token:
        token, self.next = self.next, next(self.tokens, self.next)
        return token

    def accept(self, kind: str) -> bool:
        return self.next.kind == kind and bool(self.take())

    def expect(self, kind: str) -> None:
        if not self.accept(kind):
            raise UnavailableError("cannot be read")

    def expression(self, binding: int = 1) -> Node:
        """Operators of equal rank work from the left, `^` too."""
        first, steps = self.signed(), []
        while self.accept("%"):
            first = Unary("%", first)
        while _BINDING.get(self.next.kind, 0) >= binding:
            operator = self.take().kind
            steps.append((operator, self.expression(_BINDING[operator] + 1)))
        return Operation(first, steps) if steps else first

    def signed(self) -> Node:
        """A sign binds more tightly than `^`, so that -2^2 is 4."""
        if self.next.kind in ("-", "+"):
            return Unary(self.take().kind, self.signed())
        if self.accept("@"):
            return Call("SINGLE", [self.signed()], [""])
        parts = [self.span()]
        while self.next.spaced and self.next.kind in _STARTS_A_REFERENCE:
            if isinstance(parts[-1], Constant):
                raise UnavailableError("cannot be read")
            parts.append(self.span())
        return Combination(" ", parts) if len(parts) > 1 else parts[0]

    def span(self) -> Node:
        parts = [self.operand()]
        while self.accept(":"):
            parts.append(self.operand())
        return Combination(":", parts) if len(parts) > 1 else parts[0]

    def operand(self) -> Node:
        node = self.simple()
        while self.next.kind == "(" and not self.next.spaced and not isinstance(node, Constant):
            self.take()
            node = Invocation(node, self.arguments()[0])
        return Call("ANCHORARRAY", [node], [""]) if self.accept("spill") else node

    def simple(self) -> Node:
        if self.next.kind in ("number", "text", "error"):
            return Constant(self.constant())
        kind, text, sheet, _, _, own = self.take()
        if kind == "address":
            area = parse_area(text, "")
            return Reference(sheet, area, text) if area else Name(sheet, text)
        if kind == "function":
            name = _PREFIX.sub("", text).upper()
            if sheet:  # a LAMBDA that is named on that sheet
                return Invocation(Name(sheet, text), self.arguments()[0])
            return Call(name, *self.arguments(), text.lower().startswith("_xlfn."))
        if kind == "name":
            if text.upper() in _LOGICAL:
                return Constant(_LOGICAL[text.upper()])
            return Name(sheet, _PREFIX.sub("", text), text.startswith("_xlop."), own)
        if kind == "table":
            table, _, part = text[:-1].partition("[")
            return TablePart(table, part)
        if kind == "{":
            return Constant(self.array())
        if kind != "(":
            raise UnavailableError("cannot be read")
        parts = [self.expression()]
        while self.accept(","):
            parts.append(self.expression())
        self.expect(")")
        return Combination(",", parts) if len(parts) > 1 else Unary("(", parts[0])

    def arguments(self) -> tuple[list[Node], list[str]]:
        nodes: list[Node] = []
        texts: list[str] = []
        while self.accept(",") if nodes else self.next.kind != ")":
            start = self.next.start
            nodes.append(Skipped() if self.next.kind in (",", ")") else self.expression())
            texts.append(self.formula[start : self.next.start].strip())
        self.expect(")")
        return nodes, texts

    def array(self) -> list[list[Any]]:
        rows = [[self.constant()]]
        while self.next.kind in (",", ";"):
            if self.take().kind == ";":
                rows.append([])
            rows[-1].append(self.constant())
        self.expect("}")
        if len(set(map(len, rows))) > 1:
            raise UnavailableError("cannot be read: the rows of its array differ in length")
        return rows

    def constant(self) -> Any:
        sign = self.take().text if self.next.kind in ("-", "+") else ""
        kind, text, *_ = self.take()
        if kind == "number" and float(text) < float("inf"):
            return float(sign + text) + 0.0
        if not sign:
            if kind == "text":
                return text[1:-1].replace('""', '"')
            if kind == "error":
                return CellError(text.upper())
            if text.upper() in _LOGICAL:
                return _LOGICAL[text.upper()]
        raise UnavailableError("cannot be read")
