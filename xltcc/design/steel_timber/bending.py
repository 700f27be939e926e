"""Bending along the span, where the joint force grows with each row of connectors."""

from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xltcc.codes import en1993
from xltcc.design.steel_timber.beam import LoadCase, SteelTimberBeam
from xltcc.mechanics.strain_limits import CompositeSection, Resistance

_MOST_FIELDS = 120
_LEAST_SHARE = 1e-3  # of the web or of a strain limit: keeps a failed section solvable


class Field(NamedTuple):
    """The stretch between two rows, with its greatest moment (at `x`) and its least resistance."""

    x: float
    M_Ed: float
    M_Rd: float
    N: float
    section_class: int
    rho: float
    governs: str


def V_Rd(beam: SteelTimberBeam) -> tuple[float, str]:
    """The vertical shear resistance, of the steel alone, and its clause."""
    shape = beam.section.shape
    return min(
        (en1993.V_pl_Rd(shape, beam.section.f_yd), "EN 1993-1-1 6.2.6"),
        (en1993.V_b_Rd(shape, beam.f_y, beam.gamma_M1), "EN 1993-1-5 5.2"),
    )


def fields(beam: SteelTimberBeam, case: LoadCase) -> list[Field]:
    """Every field of the span. Many rows are grouped, which errs on the safe side."""
    section, shape, h1 = beam.section, beam.section.shape, beam.section.h1
    section = replace(section, f_cd=section.f_cd * case.duration, f_td=section.f_td * case.duration)
    yields = section.f_yd / section.E2
    curvature = beam.moment(case.locked) / (section.E2 * shape.I_y)

    @cache
    def composite(rho: float, elastic: bool) -> CompositeSection:
        # What the steel took while unpropped is no longer left of its strain limits.
        top = yields * (1 if elastic else section.k_a) - curvature * shape.z_c
        bottom = yields * section.k_a - curvature * (shape.h - shape.z_c)
        least = _LEAST_SHARE * yields
        return section.composite(max(1 - rho, _LEAST_SHARE), (max(top, least), max(bottom, least)))

    def axis(state: Resistance) -> float:
        """The depth of the steel's neutral axis, with the locked-in strain."""
        kappa = state.beam.kappa
        return (kappa * (state.beam.z_0 - h1) + curvature * shape.z_c) / (kappa + curvature)

    def solve(rho: float, elastic: bool, N: float) -> Resistance:
        # Just short of full connection the model can give a little more than with it.
        solved = composite(rho, elastic)
        return min(solved.resistance(N), solved.full, key=lambda state: state.M)

    @cache
    def resistance(rho: float, N: float) -> tuple[Resistance, int]:
        state = solve(rho, False, N)
        z_pl = axis(state)
        if (plastic := en1993.section_class(shape, beam.f_y, z_pl, z_pl)) <= 2:
            return state, plastic
        state = solve(rho, True, N)
        return state, en1993.section_class(shape, beam.f_y, z_pl, axis(state))

    cuts = np.unique([0.0, *beam.rows.x, beam.L])
    cuts = cuts[np.unique(np.linspace(0, len(cuts) - 1, _MOST_FIELDS + 1).round().astype(int))]
    found, shear, middle = [], V_Rd(beam)[0], beam.L / 2
    for start, end in pairwise(cuts.tolist()):
        x = min(max(middle, start), end)
        rho = en1993.rho(case.e * max(middle - start, end - middle), shear)
        state, section_class = resistance(rho, round(case.duration * beam.rows.N(start, end), 3))
        found.append(
            Field(x, beam.moment(case.e, x), state.M, state.N, section_class, rho, state.governs)
        )
    return found


def bare_steel(beam: SteelTimberBeam) -> tuple[float, float, int]:
    """The steel alone: its design moment resistance, χ_LT and its class."""
    shape, E = beam.section.shape, beam.section.E2
    section_class = en1993.section_class(shape, beam.f_y, shape.z_pl, shape.z_c)
    M_Rk = (shape.W_pl if section_class <= 2 else shape.W_el) * beam.f_y
    length = min(beam.L_LT or beam.L, beam.L)
    # Between restraints the moment may be nearly uniform.
    factors = (1.12, 0.45, 0.525) if length == beam.L else (1.0, 0.45, 1.0)
    chi = en1993.chi_LT(shape, M_Rk, shape.M_cr(E, E / 2.6, length, factors))
    return M_Rk * min(chi / beam.gamma_M1, 1 / beam.gamma_M0), chi, section_class
