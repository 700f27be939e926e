"""Size and Study on a calculated workbook, for the ribbon and the command line.

They call the cell functions on the very arguments of the workbook's own check.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from xltcc.cells.checks import CHECK_COLUMNS
from xltcc.cells.functions.sizing import RANKING_COLUMNS
from xltcc.cells.inputs.choices import left_behind, open_block
from xltcc.cells.inputs.floor import FLOOR_FIELDS
from xltcc.cells.inputs.products import read_products
from xltcc.cells.reading.values import Grid, is_blank
from xltcc.cells.registry import functions
from xltcc.design.checks import PASS
from xltcc.design.floor.inputs import displaced_by
from xltcc.errors import InputError
from xltcc.sheets.calc.calls import CallSite
from xltcc.sheets.calc.engine import Calculation
from xltcc.sheets.calc.remarks import of_the_design
from xltcc.sheets.layout import INPUT_PREFIX, UNIT_PREFIX

CHOICES, RATES = "choices", "rates"
_SIZED_BY = {"TCC_CHECK": "TCC_SIZE", "STC_CHECK": "STC_SIZE"}


class Sized(NamedTuple):
    """The table that TCC_SIZE or STC_SIZE returned, with its floor and products."""

    table: Grid
    floor: object = None
    products: object = None

    @property
    def passing(self) -> bool:
        return self.table[1][self.table[0].index("verdict")] == PASS

    @property
    def choices(self) -> list[tuple[str, str]]:
        """The name and unit of each input that was varied."""
        titles = (str(title).partition(" [") for title in self.table[0][: -len(RANKING_COLUMNS)])
        return [(name, unit.removesuffix("]")) for name, _, unit in titles]

    def inputs(self, rank: int, calculation: Calculation) -> dict[str, object]:
        """What the named cells must hold for the design listed at `rank`, from 1."""
        if not self.passing:
            raise InputError("no candidate passes, so there is no design to fill in")
        if not 1 <= rank < len(self.table):
            raise InputError(f"the design is number {rank}; expected 1 to {len(self.table) - 1}")
        cleared = (*displaced_by({name for name, _ in self.choices}), *self._left_behind(rank))
        filled: dict[str, object] = {INPUT_PREFIX + name: None for name in cleared}
        for (name, unit), value in zip(self.choices, self.table[rank], strict=False):
            if not calculation.book.named(INPUT_PREFIX + name):
                raise InputError(f"the workbook has no cell named {INPUT_PREFIX}{name} to fill")
            filled[INPUT_PREFIX + name] = value
            filled[UNIT_PREFIX + name] = unit or None  # the user may have typed another there
        return {name: value for name, value in filled.items() if calculation.book.named(name)}

    def _left_behind(self, rank: int) -> list[str]:
        """The cells that were typed for another connector than this design's."""
        values = dict(zip((name for name, _ in self.choices), self.table[rank], strict=False))
        if self.floor is None or "connector" not in values:
            return []
        products = read_products(self.products) if isinstance(self.products, list) else None
        return left_behind(open_block(self.floor, FLOOR_FIELDS), values, products)


def size(calculation: Calculation, choices: Grid | None, objective: str, n: int) -> Sized:
    site = _check(calculation, "TCC_CHECK or STC_CHECK", _SIZED_BY)
    block, *tables = [*site.given, None, None][:3]
    later = site.given[3:]  # these came after a release, so they stand last in Size and Study too
    rates = calculation.table(RATES) if calculation.book.named(RATES) else None
    search = functions()[_SIZED_BY[site.function]]
    choices = choices or _choices(calculation)
    table = search(block, choices, objective, n, *tables, rates, *later)
    return Sized(table, block, *later) if site.function == "TCC_CHECK" else Sized(table)


def study(calculation: Calculation, choices: Grid | None, economical: float | None = None) -> Grid:
    """Every combination of the choices; or, in a workbook that holds a study, that study."""
    sites = calculation.evaluation.calls.sites
    if choices is None and not calculation.problems:
        for site in sites:
            if site.function == "TCC_STUDY" and site.result and "rating" in site.result[0]:
                return _rated_again(site, economical)
    checks = {name: name for name, f in functions().items() if f.columns == CHECK_COLUMNS}
    for of_the_slab in ("TCC_FLOOR_SLAB", "TCC_WITH_SLAB"):  # it is the floor that is studied
        del checks[of_the_slab]
    site = _check(calculation, "a check, such as TCC_CHECK", checks)
    cases = functions()["TCC_GRID"](choices or _choices(calculation))
    first, later = [*site.given, None, None][:3], site.given[3:]
    table: Grid = functions()["TCC_STUDY"](site.function, cases, *first, economical, *later)
    return table


def _rated_again(site: CallSite, economical: float | None) -> Grid:
    """The study that the call made, with `economical` in place of its own threshold."""
    if economical is None:
        return list(site.result)
    first, later = [*site.given, None, None][:5], site.given[6:]
    table: Grid = functions()["TCC_STUDY"](*first, economical, *later)
    return table


def _check(calculation: Calculation, what: str, wanted: Mapping[str, Any]) -> CallSite:
    if calculation.problems:
        raise InputError(f"mend the inputs first: {calculation.problems[0]}")
    sites = of_the_design(calculation.evaluation.calls.sites)
    found = [site for site in sites if site.function in wanted and site.result]
    if not found:
        raise InputError(f"the workbook has no formula with {what}; start from a design template")
    if any(site.given != found[0].given for site in found):
        cells = " and ".join(str(site.cell) for site in found[:2])
        raise InputError(f"the workbook checks more than one design ({cells}); keep one in a copy")
    return found[0]


def _choices(calculation: Calculation) -> Grid:
    table: Any = calculation.table(CHOICES) if calculation.book.named(CHOICES) else []
    if all(is_blank(value) for row in table for value in row):
        raise InputError(
            f"there are no choices: list them in the range named {CHOICES} (the Options sheet of a "
            "template), one column for each input"
        )
    return list(table)
