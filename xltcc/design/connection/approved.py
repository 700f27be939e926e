"""A product whose values follow its table: the embedded length, the density and the boards."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from xltcc import names
from xltcc.codes import screws, ts19103
from xltcc.design.checks import Check
from xltcc.design.connection.base import (
    Connection,
    ConnectionCheck,
    Members,
    Quantity,
    Reach,
    force,
)
from xltcc.design.connection.dowel import COUNT, DIAMETER, L_TIMBER
from xltcc.design.connection.listing import Listing, built_in, by_name
from xltcc.design.declared import declare
from xltcc.design.detailing import at_least, at_most
from xltcc.design.register import Remark
from xltcc.errors import InputError

_REFERENCE_DENSITY = 350.0


@dataclass(frozen=True)
class Approved(Connection):
    """`n` connectors or crossed pairs side by side, of the product whose rows are `listings`.

    `d` chooses among its diameters. Outside its scope it raises InputError, unless it is not
    `refusing`: then the breach is a failing row, so that a grid of candidates can be screened.
    """

    listings: tuple[Listing, ...]
    l_timber: float | None = declare(L_TIMBER, None)
    d: float | None = declare(DIAMETER, None)
    n: int = declare(COUNT, 1)
    F_Rk: float | None = force("Characteristic shear resistance of a product")
    refusing: bool = field(default=True, kw_only=True)

    kind: ClassVar[str] = "approved product"
    cell_names: ClassVar[Mapping[str, str]] = {"d": "d_fastener", "n": "n_fasteners"}

    @classmethod
    def named(cls, name: str, **inputs: Any) -> "Approved":
        """A built-in product, such as Approved.named("SFS VB", l_timber=100)."""
        return cls(names.look_up("product", name, built_in()), **inputs)

    def __post_init__(self) -> None:
        super().__post_init__()
        self.keep_tuple("listings", Listing)
        if len(products := by_name(self.listings)) != 1:
            raise InputError(f"listings has {len(products)} products; expected the rows of one")
        sizes = sorted({row.d for row in self.listings if row.d})
        if (self.d is None and len(sizes) > 1) or (self.d and sizes and self.d not in sizes):
            found = "blank" if self.d is None else f"{self.d:g} mm"
            listed = ", ".join(f"{size:g}" for size in sizes)
            raise InputError(f"d_fastener is {found}; '{self.name}' is listed with {listed} mm")
        row, l = self.listing, self.l_timber
        if row.l_min and row.l_max and not row.l_min <= (l or 0) <= row.l_max:
            raise InputError(
                f"l_timber is {'blank' if l is None else f'{l:g} mm'}; '{self.name}' holds for "
                f"{row.l_min:g} to {row.l_max:g} mm of thread in the timber"
            )

    @property
    def name(self) -> str:
        return self.listings[0].name

    @property
    def _rows(self) -> list[Listing]:
        """Those of the chosen diameter, from the thinnest boards."""
        mine = (row for row in self.listings if None in (self.d, row.d) or row.d == self.d)
        return sorted(mine, key=lambda row: row.t_max or 0.0)

    @property
    def listing(self) -> Listing:
        """The row for the thickest boards. Its limits hold for the others too."""
        return self._rows[-1]

    def row(self, joint: Members) -> Listing:
        """The first row that covers the boards: nothing is interpolated."""
        for breach in self._breaches(joint) if self.refusing else ():
            raise InputError(breach)
        return next((row for row in self._rows if joint.t <= (row.t_max or 0.0)), self.listing)

    def on_thinner_boards(self, joint: Members) -> "Approved | None":
        row = self.row(joint)
        thinner = [one for one in self._rows if (one.t_max or 0.0) < joint.t]
        if not thinner or joint.t == row.t_max or (thinner[-1].K_ser or 0) <= (row.K_ser or 0):
            return None
        return replace(self, listings=(replace(thinner[-1], t_max=row.t_max),))

    def _breaches(self, joint: Members) -> Iterator[str]:
        row, timber, concrete = self.listing, joint.timber, joint.concrete
        outside = f"outside the scope of '{self.name}'"
        for found, value, least in (
            (f"timber {timber.name} has ρ_k = {timber.rho_k:g} kg/m³", timber.rho_k, row.rho_min),
            (f"concrete has f_ck = {concrete.f_ck:g} N/mm²", concrete.f_ck, row.f_ck_min),
            (f"h1 is {joint.h1:g} mm", joint.h1, row.h1_min),
            (f"h2 is {joint.h2:g} mm", joint.h2, row.h2_min),
        ):
            if least is not None and value < least:
                yield f"{found}, {outside}: at least {least:g}"
        if row.t_max is not None and joint.t > row.t_max:
            yield f"t is {joint.t:g} mm, {outside}: at most {row.t_max:g}"
        if row.h1_h2_max and joint.h1 > row.h1_h2_max * joint.h2 + 1e-9:
            yield f"h1 is {joint.h1:g} mm, {outside}: at most {row.h1_h2_max:g} of h2"
        if timber.kind == "hardwood" and not row.hardwood:
            yield f"timber {timber.name} is {outside}, which is not listed for hardwood"
        if concrete.lightweight and not row.lightweight:
            yield f"concrete {concrete.name} is {outside}, which is not listed for lightweight"

    def for_screening(self) -> "Approved":
        return replace(self, refusing=False)

    @property
    def one_way(self) -> bool:
        return bool(self.listing.one_way)

    @property
    def end_distance(self) -> float | None:
        return self.listing.a_end

    @property
    def _row_width(self) -> float | None:
        """Between the outer fasteners, if it is known."""
        gaps = self.n * (2 if self.listing.crossed else 1) - 1
        return None if gaps and not self.listing.a_across else gaps * (self.listing.a_across or 0)

    @property
    def reach(self) -> Reach | None:
        row, width = self.listing, self._row_width
        if not (row.angle and row.d and self.l_timber) or width is None:
            return None
        return Reach(self.l_timber * math.sin(math.radians(row.angle)), width, row.d)

    def creep(self, service_class: int) -> float | None:
        row = self.listing
        if service_class > 1 and row.k_def_1 is not None and row.k_def_2 is None:
            raise InputError(
                f"service_class is {service_class}; '{self.name}' has a creep factor only for 1"
            )
        return row.k_def_1 if service_class == 1 else row.k_def_2

    def characteristic(self, joint: Members) -> dict[str, float]:
        row, found = self.row(joint), {}
        if self.F_Rk:
            return {"F_Rk as given": self.F_Rk}
        if row.F_per_mm and self.l_timber:
            density = math.pow(min(joint.timber.rho_k, screws.DENSEST) / _REFERENCE_DENSITY, 0.8)
            found["withdrawal from timber"] = self.n * row.F_per_mm * self.l_timber * density
        if row.F_Rk:
            found["listed limit" if found else "listed resistance"] = self.n * row.F_Rk
        return found

    def modes(self, joint: Members, k_mod: float) -> dict[str, float]:
        found = self.characteristic(joint)
        return {mode: joint.design_value(F_Rk, k_mod) for mode, F_Rk in found.items()}

    def reversed_resistance(self, joint: Members, k_mod: float) -> float:
        back = joint.design_value(self.n * (self.row(joint).F_Rk_back or 0.0), k_mod)
        return min(back, self.resistance(joint, k_mod).F_Rd)

    def _K_ser(self, joint: Members) -> float:
        row = self.row(joint)
        by_length = row.K_per_mm * self.l_timber if row.K_per_mm and self.l_timber else math.inf
        return self.n * min(by_length, row.K_ser or math.inf)

    def slip_moduli(self, joint: Members) -> tuple[float, float]:
        row, K_ser = self.row(joint), self.K_ser or self._K_ser(joint)
        listed = self.n * row.K_u if row.K_u and not self.K_ser else ts19103.K_u(K_ser)
        return K_ser, self.K_u or listed

    def uplift_resistance(self, joint: Members, k_mod: float) -> float | None:
        F_axRk = self.F_axRk or self.n * (self.row(joint).F_axRk or 0.0)
        return joint.design_value(F_axRk, k_mod) if F_axRk else None

    @property
    def is_anchored(self) -> bool:
        return bool(self.F_axRk or self.listing.F_axRk)

    def details(self, joint: Members, k_mod: float) -> list[Quantity]:
        F_Rk = min(self.characteristic(joint).values())
        return [("F_Rk", F_Rk, "kN", "Characteristic resistance"), *super().details(joint, k_mod)]

    def _rules(self, joint: Members) -> list[Check]:
        row, width, source = self.row(joint), self._row_width, "the product's table"
        rules = [Check.violated(ConnectionCheck.SCOPE, why) for why in self._breaches(joint)]
        unknown = []
        if row.s_min:
            rules.append(at_least("fastener spacing", "s", joint.s, row.s_min, source))
        else:
            unknown.append("spacing")
        if row.a_edge and width is not None:
            least = width + 2 * row.a_edge
            rules.append(at_least("width for fasteners", "b2", joint.b2, least, source))
        else:
            unknown.append("edge distances")
        if self.l_timber and row.by_length:
            depth = self.l_timber * math.sin(math.radians(row.angle or 90))
            rules.append(at_most("length in timber", "l_timber·sin α", depth, joint.h2, "geometry"))
        unknown += ["end distance"] * (row.a_end is None)
        unknown += ["length in the concrete", "timber shear around it"]
        why = f"see the approval: {', '.join(unknown)}"
        rules.append(Check.not_made(ConnectionCheck.DETAILING, why))
        if joint.t:
            boards = f" of up to {row.t_max:g} mm" if row.t_max else ""
            why = f"it is taken as timber boards{boards}; confirm that the approval covers it"
            rules.append(Check.not_made("interlayer", why))
        return rules

    def detailing(self, joint: Members) -> list[Check]:
        row = self.row(joint)
        own = self.listings != built_in().get(self.name)
        approval = row.approval or "no approval named"
        origin = "from your table" if own else "second-hand"
        per = "crossed pair" if row.crossed else "connector"
        creeps = row.k_def_1 is not None or row.k_def_2 is not None
        texts = (
            f"{self.name}: {approval}, {origin}; the current approval governs",
            f"values are for {self.n} {per}{'s' * (self.n > 1)}"
            + ("" if creeps else "; no creep factor is listed, so the general rule holds"),
        )
        found = super().detailing(joint)
        found += [Check.remark(ConnectionCheck.REMARK, text) for text in texts]
        if own and names.key(self.name) in map(names.key, built_in()):
            text = f"your table of products replaces the built-in '{self.name}'"
            found.append(Check.remark(Remark.GIVEN, text))
        return found

    def _replacements(self) -> list[str]:
        typed = self.given("K_ser", "K_u", "F_Rk", "F_Rd")
        typed += self.given("F_axRk") if self.listing.F_axRk else []
        return [f"{name} as given is not the listed connector's own" for name in typed]
