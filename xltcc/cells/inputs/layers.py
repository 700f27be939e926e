"""The table of layers of a beam with any number of them, and the block that goes with it."""

from xltcc.cells.inputs import common
from xltcc.cells.inputs.beam import (
    AREA,
    INERTIA,
    X_1,
    check_slip_modulus,
    layer_of,
    load_of,
    some_load_rows,
    supports_of,
)
from xltcc.cells.reading.blocks import Block, read_block
from xltcc.cells.reading.fields import Field, Number, Range
from xltcc.cells.reading.tables import Row, read_table
from xltcc.errors import InputError
from xltcc.mechanics.beam import MAX_LAYERS, Beam, Layer
from xltcc.mechanics.joint import Joint
from xltcc.mechanics.loads import Load, Strain

_B = common.size("b", "Width of the layer")
_H = Number("h", "Depth of the layer", "mm", 0.5, 20_000)
_E = common.modulus("E", "Modulus of elasticity")
_SHAPE = (_B, _H, _E, AREA, INERTIA)
_G = Number("G", "Shear modulus of a glue line or cross layer below this layer", "N/mm²", 1, 1e6)
_T = common.T.called("t", "Thickness of the joint below this layer")
LAYER_COLUMNS: tuple[Field, ...] = (
    *_SHAPE, _T,
    common.K.called("K", "Slip modulus of one connector below this layer").optional(),
    common.S.optional(), X_1, _G.optional(),
)  # fmt: skip
_JOINT = Number(
    "joint", "For a strain: the joint, from 1 at the top", "", 1, MAX_LAYERS - 1, whole=True
).optional(1)

Section = tuple[tuple[Layer, ...], tuple[Joint, ...]]


def read_layers(value: object) -> Section:
    """One row per layer from the top; each but the last also describes the joint below it."""
    rows = read_table(value, LAYER_COLUMNS, limit=MAX_LAYERS)
    if len(rows) < 2:
        raise InputError(f"the table has {len(rows)} layers; give 2 to {MAX_LAYERS}")
    for name in ("K", "s", "G", "x_1"):
        if name in rows[-1]:
            raise rows[-1].error(
                f"{name} is given for the last layer, which has no joint below", name
            )
    layers = tuple(layer_of(*map(row.read, _SHAPE)) for row in rows)
    return layers, tuple(map(_joint, rows, rows[1:]))


def _joint(row: Row, below: Row) -> Joint:
    if "G" not in row:
        K, s = row.read(common.K), row.read(common.S)
        check_slip_modulus(K, s, row.cells["K"])
        return Joint(K, s, row.read(_T), row.read(X_1))
    if "K" in row or "s" in row or not row.read(_T):
        raise row.error("a joint takes either K and s, or G and a thickness t above 0", "G")
    return Joint.shear_layer(row.read(_G), min(row.read(_B), below.read(_B)), row.read(_T))


def read_span(value: object) -> Block:
    """A block of `L` and `support` rows, or a bare length."""
    while isinstance(value, list) and len(value) == 1:
        value = value[0]
    bare = not isinstance(value, list | tuple)
    return read_block([["L", value]] if bare else value, (common.L, common.SUPPORT))


def layered_beam(section: Section, span: Block) -> Beam:
    return Beam(*section, span["L"], supports_of(span))


def read_layer_loads(value: object) -> tuple[Load, ...]:
    loads = []
    for row in some_load_rows(value, _JOINT):
        load = load_of(row)
        if isinstance(load, Strain):
            load = Strain(load.value, load.x, load.x_end, row.read(_JOINT) - 1)
        loads.append(load)
    return tuple(loads)


LAYERS = Range(
    "layers",
    "Table from the top: b, h, E, and for the joint below either K, s and t, or G and t",
    read_layers,
    LAYER_COLUMNS,
)
SPAN = Range(
    "span", "The length, or a block of L and support rows", read_span, (common.L, common.SUPPORT)
)
LAYER_LOADS = Range(
    "loads",
    "Table of type, value, x, x_end and, for a strain, joint; or one uniform load in kN/m",
    read_layer_loads,
)
