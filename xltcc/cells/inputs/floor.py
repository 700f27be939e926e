"""The floor block and its table of extra loads."""

from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from xltcc.cells.inputs.beam import (
    LOAD_COLUMNS,
    LOAD_TYPE,
    Connectors,
    load_of,
    load_rows,
    supports_of,
)
from xltcc.cells.inputs.connection import (
    CONNECTION_FIELDS,
    DOWEL_FIELDS,
    NOTCH_FIELDS,
    connection_from,
)
from xltcc.cells.reading.blocks import Block, read_block
from xltcc.cells.reading.fields import Choice, Number, Range
from xltcc.design.connection import Connection
from xltcc.design.declared import inputs_of
from xltcc.design.floor.inputs import Floor
from xltcc.design.floor.joist import OF_THE_JOIST, Joist
from xltcc.errors import InputError
from xltcc.mechanics.loads import Load, Strain

_INPUTS = inputs_of(Floor) | {field.name: field for field in CONNECTION_FIELDS}
_GROUPS = {
    "Rib": "L support rib_spacing h1 concrete t b2 h2 layup timber",
    "Connection": "s x_1 connector K_ser K_u F_Rk F_Rd F_axRk",
    "Loads": "g_2 q Q_point category propped q_c precamber",
    "Existing joists": "g_0 sag k_old",
    "Climate and fire": "service_class RH fire",
    "Analysis": "annex consequence_class route method cracking combination",
    "Dowels, glued-in rods and screws": " ".join(field.name for field in DOWEL_FIELDS),
    "Notches": " ".join(field.name for field in NOTCH_FIELDS),
    "Reinforcement and supports": "b_0 A_s d_s A_sf f_yk l_bearing l_bearing_inner "
    "end_distance L_LT",
    "Serviceability": "w_inst_limit w_fin_limit w_gross_limit w_Q_limit w_add_limit w_qp_limit "
    "w_G_limit vibration vibration_method floor_class floor_level f_min a_vib b_vib zeta "
    "floor_width f_w",
    "Long term": "cement t_0 t_s life climate delta_mc delta_mc_0 moisture_direction delta_T",
    "Fire": "fall_off d_0 psi_fi cover_fi K_fi F_Rd_fi",
    "Partial factors": "gamma_G gamma_Q xi gamma_SH gamma_T gamma_C gamma_S gamma_M gamma_v "
    "alpha_cc alpha_ct gamma_G2",
}
FLOOR_GROUPS = {
    title: tuple(_INPUTS.pop(name) for name in names.split()) for title, names in _GROUPS.items()
}
FLOOR_GROUPS["Overrides of derived values"] = tuple(_INPUTS.values())
FLOOR_FIELDS = tuple(field for group in FLOOR_GROUPS.values() for field in group)
CONNECTION_NAMES = frozenset(field.name for field in CONNECTION_FIELDS)

_TYPE = replace(
    LOAD_TYPE,
    help="point (kN), udl (kN/m along the rib), wall (kN/m across the ribs) or strain",
    options=(*LOAD_TYPE.options, "wall"),
)
ACTION = Choice(
    "action", "permanent (the default) or variable", ("permanent", "variable"),
    {"G": "permanent", "dead": "permanent", **dict.fromkeys(("Q", "imposed", "live"), "variable")},
).optional("permanent")  # fmt: skip
EXTRA_COLUMNS = (_TYPE, *LOAD_COLUMNS[1:], ACTION)


class ExtraLoads(NamedTuple):
    permanent: tuple[Load, ...] = ()
    variable: tuple[Load, ...] = ()


def read_extra_loads(value: object) -> ExtraLoads:
    found: dict[str, list[Load]] = {"permanent": [], "variable": []}
    for row in load_rows(value, ACTION):
        load, action = load_of(row, row.read(_TYPE)), row.read(ACTION)
        if isinstance(load, Strain) and action == "variable":
            raise row.error(
                "action is variable; a strain is taken with and without anyway", "action"
            )
        found[action].append(load)
    return ExtraLoads(tuple(found["permanent"]), tuple(found["variable"]))


def floor_from(
    block: Block,
    loads: ExtraLoads | None = None,
    connectors: Connectors | None = None,
    connection: Connection | None = None,
) -> Floor:
    """`connection` takes the place of the block's own."""
    values = {name: value for name, value in block.given().items() if name not in CONNECTION_NAMES}
    values["support"] = supports_of(block)
    if loads is not None:
        values |= loads._asdict()
    if connectors is not None:
        values |= {"zones": connectors.zones, "connectors": connectors.connectors}
    connection = connection or connection_from(block)
    try:
        return Floor(connection=connection, **values)
    except InputError as error:
        raise block.blame(error) from None


def joist_from(block: Block, loads: ExtraLoads | None = None) -> Joist:
    """The timber alone. What the block says of a slab or a connector is only named."""
    values = {name: value for name, value in block.given().items() if name in OF_THE_JOIST}
    values |= {"support": supports_of(block), **(loads or ExtraLoads())._asdict()}
    try:
        return Joist(**values, unused=tuple(n for n in block.cells if n not in OF_THE_JOIST))
    except InputError as error:
        raise block.blame(error) from None


JOIST_FIELDS = tuple(f if f.name in OF_THE_JOIST else f.optional(f.default) for f in FLOOR_FIELDS)
JOIST = Range(
    "floor",
    "Block as for TCC_CHECK. It needs only L rib_spacing b2 h2 (or layup) timber q",
    lambda value: read_block(value, JOIST_FIELDS),
    JOIST_FIELDS,
    block=JOIST_FIELDS,
)
G_2_OLD = Number(
    "g_2_old", "Finishes of the floor as it stands, in place of g_2 (blank: g_2)", "kN/m²", 0, 40
).optional()
_PLAIN = {type(None), float, int, bool, str}


def _read_floor(value: object) -> Block:
    """A sheet hands one long block to each of its functions, so the last few are remembered."""
    if type(value) is not list or not all(type(row) is list for row in value):
        return read_block(value, FLOOR_FIELDS)
    # TRUE equals 1, but is no number.
    types: tuple[Any, ...] = tuple(type(cell) for row in value for cell in row)
    if not _PLAIN.issuperset(types):
        return read_block(value, FLOOR_FIELDS)
    known = read_rows(tuple(map(tuple, value)), types)
    block = Block(known)
    block.cells = dict(known.cells)
    return block


@lru_cache(maxsize=4)
def read_rows(rows: tuple[tuple[object, ...], ...], types: tuple[type, ...]) -> Block:
    return read_block([list(row) for row in rows], FLOOR_FIELDS)


FLOOR = Range(
    "floor",
    "Block of names and values: L rib_spacing h1 concrete b2 h2 timber s q and the connector",
    _read_floor,
    FLOOR_FIELDS,
    block=FLOOR_FIELDS,
)
EXTRA_LOADS = Range(
    "loads",
    "More characteristic loads on the rib, such as walls and posts: type, value, x, x_end, action",
    read_extra_loads,
    EXTRA_COLUMNS,
    required=False,
)
