"""Effective stiffness.

Each argument is a number or a range, taken element by element.
"""

from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from xltcc.cells.inputs import common
from xltcc.cells.inputs.beam import check_slip_modulus
from xltcc.cells.reading.fields import Number, Numbers
from xltcc.cells.reading.values import has_unit, rows_of
from xltcc.cells.registry import Example, cell_function
from xltcc.errors import InputError
from xltcc.mechanics.arrays import Array
from xltcc.mechanics.gamma import TwoLayers, gamma


class _Argument(NamedTuple):
    field: Numbers
    typed: object
    numbers: Array

    def down_to(self, rows: int) -> Array:
        """The numbers, with those blank rows at the end that lie beside another range's values.

        Blank rows at the end are dropped, for whole columns. Were one row then left, its value
        would be used in every row.
        """
        if self.numbers.ndim < 2 or len(self.numbers) >= rows:
            return self.numbers
        try:
            return self.field.read_cells(rows_of(self.typed)[:rows])
        except InputError as error:
            error.argument = self.field.name
            raise


class _Elementwise(Numbers):
    """Read with the cells as typed, since the ranges are only understood side by side."""

    def read(self, value: object, unit: str = "") -> Any:
        return _Argument(self, value, super().read(value, unit))


def _each(*numbers: Number) -> list[Numbers]:
    return [
        _Elementwise(n.name, n.help, n, required=n.required, default=n.default) for n in numbers
    ]


_UPPER = _each(common.E1, common.B1, common.H1)
_LOWER = _each(common.E2, common.B2, common.H2)
_JOINT = _each(common.K, common.S, common.L.called("L", "Effective span"))
_MU = Number("mu", "Buckling length coefficient: 1 if simply supported", "", 0.1, 10).optional(1)
_OFFICE = (35000, 600, 90, 14470, 140, 270, 14.4, 225, 9000, 18)
_OFFICE_SOURCE = "Manaridis 2010, office floor, recomputed; 13,729 is printed"


@cell_function(
    "TCC_GAMMA",
    *_UPPER,
    *_JOINT,
    example=Example((38320, 600, 80, 14.4, 125, 7000), 0.237, "Manaridis 2010, screwed specimen"),
)
def gamma_factor(*arguments: _Argument) -> Any:
    """The factor γ1 of EN 1995-1-1 Annex B: 0 without connection, 1 for a rigid one."""
    E1, b1, h1, K, s, L = _side_by_side(arguments)
    return gamma(E1 * b1 * h1, K, s, L)


@cell_function(
    "TCC_GAMMA_EI",
    *_UPPER,
    *_LOWER,
    *_JOINT,
    *_each(common.T),
    unit="kNm²",
    example=Example(_OFFICE, 13799, _OFFICE_SOURCE),
)
def gamma_stiffness(*arguments: _Argument) -> Any:
    """The effective bending stiffness by the γ-method, in kNm²."""
    *layers, K, s, L, t = _side_by_side(arguments)
    section = _section(layers, t)
    return section.EI_ef(gamma(section.EA1, K, s, L))


@cell_function(
    "TCC_GIRHAMMAR_EI",
    *_UPPER,
    *_LOWER,
    *_JOINT,
    *_each(common.T, _MU),
    unit="kNm²",
    example=Example(_OFFICE, 13799, _OFFICE_SOURCE),
)
def girhammar_stiffness(*arguments: _Argument) -> Any:
    """The effective bending stiffness by Girhammar's simplified method, in kNm²."""
    *layers, K, s, L, t, mu = _side_by_side(arguments)
    return _section(layers, t).EI_girhammar(K / s, L, mu)


def _section(layers: list[Array], t: Array) -> TwoLayers:
    E1, b1, h1, E2, b2, h2 = layers
    return TwoLayers.rectangles(E1, b1, h1, E2, b2, h2, t)


def _side_by_side(arguments: Sequence[_Argument]) -> list[Array]:
    """The numbers, once the ranges are known to fit together and the unit of K to be right."""
    rows = max((len(a.numbers) for a in arguments if a.numbers.ndim == 2), default=1)
    values = {a.field.name: a.down_to(rows) for a in arguments}
    try:
        shape = np.broadcast_shapes(*(value.shape for value in values.values()))
    except ValueError:
        found = {"×".join(map(str, value.shape)) for value in values.values() if value.size > 1}
        sizes = " and ".join(sorted(found))
        raise InputError(f"the ranges have the sizes {sizes}; give them one size") from None
    if np.prod(shape) > 5_000_000:
        raise InputError(f"the result would have {np.prod(shape):,} cells; the limit is 5,000,000")
    if not _unit_is_typed(next(a for a in arguments if a.field.name == "K")):
        check_slip_modulus(values["K"], values["s"])
    return list(values.values())


def _unit_is_typed(K: _Argument) -> bool:
    """Whether every K that looks like N/mm has a unit in its cell, which confirms it."""
    large = np.flatnonzero(K.numbers > 1e6) if K.numbers.size > 1 else [0]
    cells = list(chain.from_iterable(rows_of(K.typed))) if len(large) else []
    return bool(cells) and all(has_unit(cells[i]) for i in large)
