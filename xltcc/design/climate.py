"""The strain of timber against concrete as moisture and temperature change, for any member."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xltcc.codes import ts19103
from xltcc.design.checks import CheckKind
from xltcc.design.declared import Declared, choice, number
from xltcc.design.grids import Value, each, given
from xltcc.design.register import LimitState
from xltcc.errors import InputError

INDOOR = "indoor"
EITHER, DRYING, SWELLING = "either", "drying", "swelling"


class ClimateStrains(NamedTuple):
    """The yearly range of moisture content in per cent, and the size of the timber's greatest free
    strain against the concrete in each direction."""

    delta_mc: Value
    eps_swelling: Value
    eps_drying: Value


@dataclass(frozen=True, kw_only=True)
class ClimateInputs(Declared):
    """The air around a member, and the moisture that its timber is built in with."""

    climate: str = choice("Air around the timber", (INDOOR, *ts19103.CLIMATES), INDOOR)
    delta_mc: float | None = number(
        "Yearly range of moisture content", "%", 0.5, 40, zero=True, default=None
    )
    delta_mc_0: float = number(
        "Moisture to lose or gain once joined; negative if it is lost", "%", -40, 40, default=0.0
    )
    moisture_direction: str = choice(
        "Which way delta_mc_0 goes, if known", (EITHER, DRYING, SWELLING), EITHER,
        {"wetting": SWELLING, "unknown": EITHER},
    )  # fmt: skip
    delta_T: float = number("Range of temperature", "K", 0, 120, default=0.0)

    def __post_init__(self) -> None:
        super().__post_init__()
        if 0 < abs(self.delta_mc_0) < 0.5:
            raise InputError(
                f"delta_mc_0 is {self.delta_mc_0:g}; expected 0, or per cent from 0.5 to 40"
            )
        if self.delta_mc_0 < 0 and self.moisture_direction == SWELLING:
            raise InputError(
                f"delta_mc_0 is {self.delta_mc_0:g}, a loss, but moisture_direction is swelling"
            )

    def climate_is_open(self, service_class: int) -> bool:
        """Whether indoor air is only assumed, although the service class speaks against it."""
        return service_class > 1 and not self.given("climate", "delta_mc")

    def climate_strains(self, b: Value, h: Value, slab: Value) -> ClimateStrains:
        """For timber b × h in mm. The yearly ranges act both ways, and so does the change once it
        is joined, unless its direction is known."""

        def outdoor(b: float, h: float, slab: bool) -> float:
            # A slab has no sides to take up moisture, however narrow the strip that is checked.
            return ts19103.moisture_variation(self.climate, np.inf if slab else b, h)

        def strain(delta_mc: float, once_joined: float) -> float:
            if ts19103.is_quasi_constant(delta_mc, self.delta_T, not self.delta_mc_0):
                return 0.0
            moisture = ts19103.moisture_strain(delta_mc + once_joined)
            return moisture + abs(ts19103.temperature_strain(self.delta_T))

        indoor = self.climate == INDOOR
        delta_mc = given(self.delta_mc, lambda: 0.0 if indoor else each(outdoor, b, h, slab))
        change = abs(self.delta_mc_0)
        direction = DRYING if self.delta_mc_0 < 0 else self.moisture_direction
        return ClimateStrains(
            delta_mc,
            each(strain, delta_mc, 0.0 if direction == DRYING else change),
            each(strain, delta_mc, 0.0 if direction == SWELLING else change),
        )


def moisture_entry(kind: CheckKind, applies: Callable[[Any], bool]) -> LimitState:
    """For a register. It `applies` where the timber is restrained and `climate_is_open`."""
    return LimitState(
        "Moisture and temperature", (kind,),
        "Their strains are in every check. In service class 2, NOT CHECKED until `climate` or "
        "`delta_mc` is given.",
        applies=applies,
        unless="they are no limit state of their own: any strain is in the other checks",
        left="indoor air is assumed, although the service class is not 1: give climate or delta_mc",
        clause="CEN/TS 19103",
    )  # fmt: skip
