"""The beam block and the tables of loads, connectors and the load-slip curve."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xltcc.cells.inputs import common
from xltcc.cells.reading.blocks import Block, read_block
from xltcc.cells.reading.fields import Choice, Field, Number, Range, Text
from xltcc.cells.reading.ranges import Cell
from xltcc.cells.reading.tables import Row, read_table
from xltcc.cells.reading.values import describe, error_name, has_unit, looks_numeric, rows_of
from xltcc.design import shared_inputs as shared
from xltcc.design.floor.loads import WallLoad
from xltcc.design.positions import check_connectors, check_supports
from xltcc.errors import InputError
from xltcc.mechanics.beam import Beam, Layer
from xltcc.mechanics.joint import MAX_CONNECTORS, Connector, Curve, Joint, Zone
from xltcc.mechanics.loads import MAX_LOADS, Load, PointLoad, Strain, UniformLoad

AREA = Number("A", "Area, if not b·h", "mm²", 1, 1e9).optional()
INERTIA = Number("I", "Second moment, if not b·h³/12", "mm⁴", 0.01, 1e16).optional()
X_1, METHOD = shared.X_1, shared.METHOD
LEVER_ARM = Number(
    "lever_arm", "Distance between the centroids, if not (h1 + h2)/2 + t", "mm", 1, 20_000
).optional()
BEAM_FIELDS: tuple[Field, ...] = (
    common.B1, common.H1, common.E1, common.B2, common.H2, common.E2, common.T,
    common.K, common.S, common.L, X_1,
    AREA.called("A1", "Area of the upper layer, if not b1·h1"),
    INERTIA.called("I1", "Second moment of the upper layer, if not b1·h1³/12"),
    AREA.called("A2", "Area of the lower layer, if not b2·h2"),
    INERTIA.called("I2", "Second moment of the lower layer, if not b2·h2³/12"),
    common.SUPPORT, LEVER_ARM,
)  # fmt: skip

LOAD_TYPE = Choice(
    "type",
    "point (kN), udl (kN/m) or strain (free strain of the lower layer minus the upper)",
    ("point", "udl", "strain"),
    {"point load": "point", "uniform": "udl", "uniform load": "udl"},
)
_LOAD_VALUES = {
    "point": Number("value", "Force", "kN", -1e5, 1e5),
    "udl": Number("value", "Line load", "kN/m", -1e4, 1e4),
    "wall": Number("value", "Line load across the ribs", "kN/m", -1e4, 1e4),
    "strain": common.strain("value", "Free strain"),
}
X = common.position("x", "Position, or where the load or zone starts")
X_END = common.position("x_end", "Where it ends (default for a load: the end of the beam)")
_UNIT = Text("unit", "Unit of the value, if not the usual one").optional()
LOAD_COLUMNS: tuple[Field, ...] = (
    LOAD_TYPE,
    Number("value", "kN, kN/m or a strain, by type", "", -1e5, 1e5),
    X.optional(),
    X_END.optional(),
)
CONNECTOR_COLUMNS: tuple[Field, ...] = (
    X,
    X_END.optional(),
    common.S.optional(),
    common.K.optional(),
)
_SLIP = Number("slip", "Slip", "mm", 0, 1e6)
_FORCE = Number("force", "Force on one connector", "kN", 0, 1e9)
CURVE_COLUMNS: tuple[Field, ...] = (_SLIP, _FORCE)


def check_slip_modulus(
    K: Any, s: Any, cell: Cell | None = None, name: str = "K", most: float = 25.0
) -> None:
    """Refuse a K (N/mm, as read) at spacing `s` that looks typed in N/mm, or an `s` in metres.

    No range can tell these from a glue line, so this refuses what is stiffer than any mechanical
    connector and softer than glue. `most` is the highest K/s, in kN/mm², that is believed of a
    K above 1000 kN/mm. A unit typed in K's own cell confirms the value.
    """
    K = K / 1e3
    newtons = (s >= 20) & (K > 1000) & (K < 1e6) & (1000 * s > K) & ((K > 3000) | (most * s < K))
    suspect = newtons | ((s < 1) & (K >= 1) & (K < 1000))
    if suspect is False or not np.any(suspect) or (cell and has_unit(cell.value)):
        return
    K, s = (np.broadcast_to(v, np.shape(suspect)).flat[np.argmax(suspect)] for v in (K, s))
    message = (
        f"{name} is {K:g}, which looks like N/mm; expected kN/mm"
        if s >= 20
        else f"s is {s:g}, which looks like metres beside {name} = {K:g}; expected mm"
    ) + f". If it is meant, type {name} with its unit: '{K:g} kN/mm'"
    raise cell.error(message) if cell else InputError(message)


def supports_of(block: Block) -> tuple[float, ...]:
    """The supports of a block with `L` and `support` rows."""
    try:
        return check_supports(block["support"] or (), block["L"])
    except InputError as error:
        raise block.error("support", error) from None


def layer_of(b: float, h: float, E: float, A: float | None, I: float | None) -> Layer:
    """A rectangle, or a shape of area `A` and second moment `I` within the depth `h`."""
    layer = Layer(E, A or b * h, I or b * h**3 / 12, h)
    if (A or I) and not layer.A * h**2 / 1000 <= layer.I <= layer.A * h**2 / 4 * (1 + 1e-9):
        raise InputError(
            f"A = {layer.A:g} mm² and I = {layer.I:g} mm⁴ cannot belong to one section {h:g} mm "
            "deep; give both, in mm² and mm⁴"
        )
    return layer


def read_beam(value: object) -> Beam:
    v = read_block(value, BEAM_FIELDS)
    check_slip_modulus(v["K"], v["s"], v.cells["K"])
    layers = (
        layer_of(v["b1"], v["h1"], v["E1"], v["A1"], v["I1"]),
        layer_of(v["b2"], v["h2"], v["E2"], v["A2"], v["I2"]),
    )
    joints = (Joint(v["K"], v["s"], v["t"], v["x_1"]),)
    beam = Beam(layers, joints, v["L"], supports_of(v))
    if v["lever_arm"] is None:
        return beam
    try:
        return replace(beam, lever_arm=v["lever_arm"])
    except InputError as error:
        raise v.error("lever_arm", error) from None


def load_rows(value: object, *more: Field) -> list[Row]:
    """The rows of a loads table that may have `more` columns. A bare number is a udl."""
    grid = rows_of(value)
    if len(grid) == 1 and len(grid[0]) == 1:
        bare = grid[0][0]
        if looks_numeric(bare) or not isinstance(bare, str) or error_name(bare):
            return [Row({"value": Cell(bare, 0, 0), "type": Cell("udl", 0, 0)}, {})]
    return read_table(grid, (*LOAD_COLUMNS, *more, _UNIT), limit=MAX_LOADS, unheaded=4)


def some_load_rows(value: object, *more: Field) -> list[Row]:
    """As `load_rows`, where there must be at least one."""
    rows = load_rows(value, *more)
    if not rows:
        raise InputError("the table has no load; give at least one row of type and value")
    return rows


def load_of(row: Row, kind: str | None = None) -> Load:
    """The load in a row, whose `kind` may have been read already."""
    kind = kind or row.read(LOAD_TYPE)
    size = row.read(_LOAD_VALUES[kind], row.read(_UNIT) or "")
    if kind in ("point", "wall"):
        if "x_end" in row and row.read(X_END) != row.read(X):
            found = describe(row.cells["x_end"].value)
            raise row.error(f"x_end is {found}; leave it blank for a {kind} load", "x_end")
        return (PointLoad if kind == "point" else WallLoad)(size, row.read(X))
    if "x_end" in row and "x" not in row:
        raise row.error("x is blank although x_end is given; give both, or neither", "x_end")
    x = row.read(X) if "x" in row else 0.0
    x_end = row.read(X_END) if "x_end" in row else None
    return UniformLoad(size, x, x_end) if kind == "udl" else Strain(size, x, x_end)


def read_loads(value: object) -> tuple[Load, ...]:
    return tuple(map(load_of, some_load_rows(value)))


@dataclass(frozen=True)
class Connectors:
    """A connector table: zones or single positions."""

    zones: tuple[Zone, ...] = ()
    connectors: tuple[Connector, ...] = ()

    def placed_in(self, joint: Joint, L: float) -> Joint:
        check_connectors(self.zones, self.connectors, L)
        return replace(joint, zones=self.zones, connectors=self.connectors)


def read_connectors(value: object) -> Connectors | None:
    """The table, or None if it has no rows."""
    rows = read_table(value, CONNECTOR_COLUMNS, limit=MAX_CONNECTORS, unheaded=1)
    if not rows:
        return None
    stiffness = [row.read(common.K) if "K" in row else None for row in rows]
    pairs = list(zip(rows, stiffness, strict=True))
    if any("x_end" in row or "s" in row for row in rows):
        return Connectors(zones=tuple(_zone(row, K) for row, K in pairs))
    connectors = tuple(Connector(row.read(X), K) for row, K in pairs)
    places = [connector.x for connector in connectors]
    spacing = max((max(places) - min(places)) / max(len(places) - 1, 1), 1.0)
    for row, K in pairs:
        if K is not None and K > 1e6:
            check_slip_modulus(K, spacing if len(places) > 1 else 1000.0, row.cells["K"])
    return Connectors(connectors=connectors)


def _zone(row: Row, K: float | None) -> Zone:
    x, x_end, s = row.read(X), row.read(X_END), row.read(common.S)
    if K is not None:
        check_slip_modulus(K, s, row.cells["K"])
    elif s < 1 and not row.units.get("s") and x_end - x > 1000 * s:
        raise row.error(f"s is {s:g}, which looks like metres; expected mm", "s")
    try:
        return Zone(x, x_end, s, K)
    except InputError as error:
        raise row.error(error, "x_end") from None


def read_curve(value: object) -> Curve | None:
    """The curve, or None if the table has no rows. A first point at the origin is optional."""
    rows = read_table(value, CURVE_COLUMNS, limit=10_000, unheaded=2)
    points = [(row.read(_SLIP), row.read(_FORCE)) for row in rows]
    if not points:
        return None
    if points[0] == (0.0, 0.0):
        del points[0]
    return Curve(tuple(slip for slip, _ in points), tuple(force for _, force in points))


def connected(beam: Beam, connectors: Connectors | None, curve: Curve | None = None) -> Beam:
    """`beam` with the table and the curve in its top joint."""
    if connectors is None and curve is None:
        return beam
    joint = connectors.placed_in(beam.joints[0], beam.L) if connectors else beam.joints[0]
    return replace(beam, joints=(replace(joint, curve=curve), *beam.joints[1:]))


BEAM = Range(
    "beam",
    "Block of names and values: b1 h1 E1 b2 h2 E2 K s L",
    read_beam,
    BEAM_FIELDS,
    block=BEAM_FIELDS,
)
LOADS = Range(
    "loads", "Table of type, value, x, x_end; or one uniform load in kN/m", read_loads, LOAD_COLUMNS
)
CONNECTORS = Range(
    "connectors",
    "Table of positions (x, K) or zones (x, x_end, s, K); K is optional",
    read_connectors,
    CONNECTOR_COLUMNS,
    required=False,
)
CURVE = Range(
    "curve", "Table of slip and force for one connector", read_curve, CURVE_COLUMNS, required=False
)
