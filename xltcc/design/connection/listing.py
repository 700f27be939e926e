"""The table of approved products: the built-in one, and a user's own in the same columns."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar

from xltcc import names
from xltcc.catalogue.reader import rows
from xltcc.cells.reading.fields import Text, YesNo
from xltcc.design.connection.base import force
from xltcc.design.declared import Declared, declare, inputs_of, number, yes_no
from xltcc.errors import InputError


def _optional(help: str, unit: str, low: float, high: float) -> Any:
    return number(help, unit, low, high, default=None)


@dataclass(frozen=True, kw_only=True)
class Listing(Declared):
    """One row: the values of one connector, or crossed pair, and the limits within which they hold.

    Rows of one name differ in `d` or `t_max`. A limit that is None is not known. The resistance is
    the less of `F_Rk` and F_per_mm·l_timber·(ρ_k/350)^0.8, and K_ser likewise, without the density.
    ρ_k counts up to 590 kg/m³.
    """

    name: str = declare(Text("", "What to type as the connector"))
    approval: str | None = declare(Text("", "Its approval, with the date"), None)
    d: float | None = _optional("Diameter", "mm", 2, 60)
    t_max: float | None = _optional("Thickest boards for this row", "mm", 0, 500)
    F_Rk: float | None = force("Characteristic resistance, or its cap")
    F_per_mm: float | None = _optional("F_Rk for each mm of l_timber at ρ_k 350", "N/mm", 5, 2000)
    K_ser: float | None = _optional("Slip modulus, or its cap", "kN/mm", 0.1, 900)
    K_per_mm: float | None = _optional("K_ser for each mm of l_timber", "N/mm²", 5, 5000)
    K_u: float | None = _optional("Slip modulus for strength", "kN/mm", 0.05, 900)
    F_axRk: float | None = force("Characteristic uplift resistance")
    angle: float | None = _optional("Angle of a screw to the joint", "°", 20, 90)
    one_way: bool | None = declare(YesNo("", "It works in one direction only"), None)
    F_Rk_back: float | None = force("Its resistance the other way")
    k_def_1: float | None = _optional("Creep factor of the joint in service class 1", "", 0, 10)
    k_def_2: float | None = _optional("The same in class 2", "", 0, 10)
    l_min: float | None = _optional("Least l_timber", "mm", 15, 2000)
    l_max: float | None = _optional("Greatest l_timber", "mm", 15, 2000)
    rho_min: float | None = _optional("Least ρ_k of the timber", "kg/m³", 200, 1000)
    hardwood: bool = yes_no("It holds in hardwood", False)
    f_ck_min: float | None = _optional("Least f_ck", "N/mm²", 8, 100)
    lightweight: bool = yes_no("It holds in lightweight concrete", False)
    h1_min: float | None = _optional("Thinnest slab", "mm", 20, 1000)
    h2_min: float | None = _optional("Least depth of timber", "mm", 20, 3000)
    h1_h2_max: float | None = _optional("Greatest h1/h2", "", 0.1, 5)
    s_min: float | None = _optional("Least spacing along the rib", "mm", 10, 5000)
    a_across: float | None = _optional("Least spacing across it", "mm", 5, 1000)
    a_edge: float | None = _optional("Least distance to the edge", "mm", 5, 1000)
    a_end: float | None = _optional("Least distance to the end", "mm", 5, 2000)

    cell_names: ClassVar[Mapping[str, str]] = {"d": "d_fastener"}

    def __post_init__(self) -> None:
        super().__post_init__()
        for fixed, by_length in (("F_Rk", "F_per_mm"), ("K_ser", "K_per_mm")):
            if not self.given(fixed, by_length):
                raise InputError(f"{fixed} is blank for '{self.name}'; give it, or {by_length}")
        if self.K_u and (self.K_per_mm or self.K_u > (self.K_ser or 0)):
            raise InputError(f"K_u of '{self.name}' needs a fixed K_ser that is at least as great")
        if self.one_way is None and self.inclined:
            raise InputError(
                f"one_way is blank for the inclined '{self.name}'; give yes for a single screw, "
                "or no for a crossed pair"
            )
        if self.F_Rk_back and not self.one_way:
            raise InputError(f"F_Rk_back is given for '{self.name}', but one_way is not yes")
        if self.by_length and not (self.l_min and self.l_max and self.l_min <= self.l_max):
            raise InputError(
                f"l_min and l_max must give the range of l_timber in which '{self.name}' holds"
            )

    @property
    def by_length(self) -> bool:
        """Whether it needs l_timber."""
        return bool(self.F_per_mm or self.K_per_mm or self.l_min or self.l_max)

    @property
    def inclined(self) -> bool:
        return self.angle is not None and self.angle < 90

    @property
    def crossed(self) -> bool:
        return self.inclined and not self.one_way


Products = Mapping[str, tuple[Listing, ...]]
"""The rows of each product, by its name."""

_MAY_DIFFER = ("t_max", "F_Rk", "F_per_mm", "K_ser", "K_per_mm", "K_u", "F_axRk", "F_Rk_back")


def by_name(listings: Iterable[Listing]) -> Products:
    """Rows of one name and diameter may differ only in the boards and the values through them."""
    found: dict[str, list[Listing]] = {}
    for new in listings:
        group = found.setdefault(names.key(new.name), [])
        for other in group:
            if other.d != new.d and None not in (other.d, new.d):
                continue
            if other.t_max == new.t_max or None in (other.t_max, new.t_max):
                raise InputError(
                    f"'{new.name}' is repeated; its rows must differ in d_fastener or t_max"
                )
            for name, column in inputs_of(Listing).items():
                differs = getattr(other, name) != getattr(new, name)
                if differs and name not in ("name", "approval", *_MAY_DIFFER):
                    raise InputError(f"{column.name} differs between the rows of '{new.name}'")
        group.append(new)
    return {group[0].name: tuple(group) for group in found.values()}


@cache
def built_in() -> Products:
    columns = inputs_of(Listing).items()
    return by_name(
        Listing(**{name: f.read(row[f.name]) for name, f in columns if row[f.name]})
        for row in rows("products")
    )
