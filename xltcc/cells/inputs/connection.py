"""The rows that describe a connection, in any block, and the connection that they make."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from xltcc import names
from xltcc.catalogue.connectors import connector, connectors
from xltcc.cells.inputs.beam import check_slip_modulus
from xltcc.cells.inputs.products import KIND_OF, KINDS
from xltcc.cells.reading.blocks import Block
from xltcc.cells.reading.fields import Field, Text
from xltcc.design.connection import Approved, Connection, Dowel, Notch, Product, Rod, Screw
from xltcc.design.connection.listing import Listing, Products, built_in
from xltcc.design.declared import inputs_of
from xltcc.errors import InputError


def _rows(model: type[Connection], *leaving_out: str) -> tuple[Field, ...]:
    """A model's own inputs. All may be blank, as a block has those of every model."""
    shared = (*inputs_of(Connection), *leaving_out)
    return tuple(row.optional() for name, row in inputs_of(model).items() if name not in shared)


_NAMES = tuple(dict.fromkeys((*KINDS, *built_in(), *connectors())))
CONNECTOR = Text("connector", "Kind of connector, or a listed one", _NAMES).optional()
PRODUCT_FIELDS = tuple(inputs_of(Product)[n] for n in ("K_ser", "K_u", "F_Rk", "F_Rd", "F_axRk"))
DOWEL_FIELDS = (*_rows(Dowel), *_rows(Screw, *inputs_of(Dowel)))
NOTCH_FIELDS = _rows(Notch, "d")
CONNECTION_FIELDS: tuple[Field, ...] = (CONNECTOR, *PRODUCT_FIELDS, *DOWEL_FIELDS, *NOTCH_FIELDS)

_MODELS: dict[str, type[Connection]] = {"dowel": Dowel, "rod": Rod, "notch": Notch, "screw": Screw}
_OF_AN_APPROVED = {row.name: argument for argument, row in inputs_of(Approved).items()}
_NOTCHES = 5.0  # kN/mm², their highest K/s: a design is held to real connectors
_OF_ONE_CONNECTOR = (
    *(field.name for field in PRODUCT_FIELDS), "k_def_joint", "cover_fi", "K_fi", "F_Rd_fi",
)  # fmt: skip


class _Chosen(NamedTuple):
    """A block's connector, with the user's table in which to look for it first."""

    name: str | None
    products: Products


def with_products(block: Block, products: Products | None) -> Block:
    """The same block, whose connector may be one of the user's `products`."""
    if not products:
        return block
    known = Block(block, connector=_Chosen(block["connector"], products))
    known.cells = block.cells
    return known


def connection_from(block: Block) -> Connection:
    """The connection in a block that was read with CONNECTION_FIELDS and `s`."""
    for symbol in ("K_ser", "K_u"):
        if block.get(symbol) is not None:
            check_slip_modulus(block[symbol], block["s"], block.cells.get(symbol), symbol, _NOTCHES)
    given = {f.name: block[f.name] for f in CONNECTION_FIELDS if block.get(f.name) is not None}
    chosen = given.pop("connector", None)
    name, products = chosen if isinstance(chosen, _Chosen) else (chosen, {})
    kind = KIND_OF.get(names.key(name or "product"))
    declared = {f.name: given.pop(f.name) for f in PRODUCT_FIELDS if f.name in given}
    if kind in _MODELS:
        found = _modelled(block, kind, declared, given)
    elif name is None and given and "K_ser" not in declared:
        raise block.error(
            "connector",
            f"connector is blank; with {next(iter(given))}, give dowel, rod, notch or screw",
        )
    elif listings := _listings(name, products, block):
        found = _approved(block, listings, declared, given)
    else:
        found = _product(block, None if kind else name, declared, products)
    if found.K_ser and found.K_u and found.K_u > found.K_ser:
        remark = "K_u is greater than K_ser; are they exchanged?"
        found = replace(found, remarks=(*found.remarks, remark))
    if products and not _rows_of(name, products):
        given["products"] = products
    return replace(found, unused=tuple(given)) if given else found


def inputs_for(name: str | None, products: Products | None) -> list[str]:
    """The rows that describe a connector of this kind or name."""
    if (kind := KIND_OF.get(names.key(name or "product"))) in _MODELS:
        own = [row.name for row in _rows(_MODELS[kind])]
    elif listings := _rows_of(name, products or {}) or _rows_of(name, built_in()):
        own = _shape(listings)
    else:
        own = ["K_ser", "F_Rk"]
    return [*own, "F_axRk"]


def _rows_of(name: str | None, products: Products) -> tuple[Listing, ...]:
    wanted = names.key(name or "")
    return next((rows for known, rows in products.items() if names.key(known) == wanted), ())


def _tested(name: str | None) -> str | None:
    """The name of a connector from the literature, as the catalogue spells it."""
    try:
        return connector(name or "").name
    except InputError:
        return None


def _listings(
    name: str | None, products: Products, typed: Mapping[str, Any]
) -> tuple[Listing, ...]:
    """The rows of the product `name`, if it is one.

    SFS VB is also a tested connector. It stays that unless l_timber is given, and no resistance.
    """
    if own := _rows_of(name, products):
        return own
    tested = _tested(name)
    if tested and (typed.get("F_Rk") or typed.get("F_Rd") or not typed.get("l_timber")):
        return ()
    return _rows_of(tested or name, built_in())


def _shape(listings: tuple[Listing, ...]) -> list[str]:
    """The rows that choose the size and the count of a product of a table."""
    by_length, sized = any(row.by_length for row in listings), any(row.d for row in listings)
    return [*["l_timber"] * by_length, *["d_fastener"] * sized, "n_fasteners"]


def _approved(
    block: Block, listings: tuple[Listing, ...], declared: dict[str, Any], given: dict[str, Any]
) -> Approved:
    """A product of a table. The rows that it uses are taken out of `given`."""
    shape = {_OF_AN_APPROVED[name]: given.pop(name) for name in _shape(listings) if name in given}
    try:
        found = Approved(listings, **shape, **declared)
    except InputError as error:
        raise block.blame(error, "connector") from None
    row = found.listing
    for name in ("angle", "crossed") if row.angle else ():
        if given.pop(name, getattr(row, name)) != getattr(row, name):
            way = "a crossed pair" if row.crossed else "a single screw"
            raise block.error(
                name, f"{name} is outside the scope of '{row.name}', {way} at {row.angle:g}°"
            )
    return found


def _product(
    block: Block, name: str | None, declared: dict[str, Any], products: Products
) -> Product:
    if name is None:
        return Product(**declared)
    if (tested := _tested(name)) is None:
        raise block.error("connector", names.unknown("connector", name, (*products, *_NAMES)))
    try:
        return Product.from_catalogue(connector(name), **declared)
    except InputError as error:
        if tested in built_in() and str(error).startswith("F_Rk is missing"):
            error = InputError(f"{error}, or l_timber for the approval's values as we list them")
        raise block.blame(error, "connector") from None


def _modelled(
    block: Block, kind: str, declared: dict[str, Any], given: dict[str, Any]
) -> Connection:
    """A dowel, rod, notch or screw. The rows that it uses are taken out of `given`."""
    model = _MODELS[kind]
    if "F_Rk" in declared:
        raise block.error(
            "F_Rk",
            f"F_Rk is given, but connector is {kind}, whose resistance is calculated; "
            "leave it blank, and K_ser too unless that is for this connector",
        )
    shape = {}
    for argument, field in inputs_of(model).items():
        if field.name in given:
            shape[argument] = given.pop(field.name)
        elif field.required:
            raise block.error(field.name, f"{field.name} is blank; a {kind} needs {field.expected}")
    try:
        return model(**shape, **declared)
    except InputError as error:
        raise block.blame(error) from None


def typed_for_another(block: Mapping[str, Any], name: str, products: Products | None) -> list[str]:
    """The filled rows of `block` that must be cleared when a search tries the connector `name`.

    A typed resistance, stiffness, creep factor or value in fire belongs to the block's own
    connector. So do a count, and a diameter or an angle that the product fixes for itself.
    """

    def identity(word: str) -> str:
        return KIND_OF.get(names.key(word)) or names.key(_tested(word) or word)

    products, owner = products or {}, block.get("connector")
    if owner is None and block.get("K_ser"):
        owner = "product"
    if owner is not None and identity(owner) == identity(name):
        return []
    listings = _listings(name, products, {"l_timber": block.get("l_timber")})
    calculated = bool(listings) or identity(name) in _MODELS
    # With no connector named, a lone F_Rk is for whichever candidates have no resistance.
    foreign = list(_OF_ONE_CONNECTOR) if owner or (calculated and block.get("F_Rk")) else []
    if listings:
        foreign += ["angle", "crossed"]
        foreign += ["d_fastener"] * (len({row.d for row in listings}) == 1)
        foreign += ["n_fasteners"] * (owner is not None)
    # K_fi = 0 is no value of a connector: it asks for the timber to be checked alone.
    return [
        row for row in foreign if block.get(row) is not None and (row, block[row]) != ("K_fi", 0)
    ]
