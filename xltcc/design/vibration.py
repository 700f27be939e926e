"""The vibration checks of any floor, from plain numbers.

A member inherits `VibrationInputs`, finds its `Response` with `added_weight` on it, and calls
`vibration_checks`. For a grid of candidates the numbers may be arrays, and `utilisation` serves.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, ClassVar, NamedTuple

import numpy as np

from xltcc.cells.reading.fields import Number
from xltcc.codes import en1995
from xltcc.codes import vibration as rules
from xltcc.codes.annex import EN, UK_RULE, Annex
from xltcc.design import vibration_working as steps
from xltcc.design.basis import Basis
from xltcc.design.checks import Check, CheckKind, writer
from xltcc.design.declared import Declared, choice, declare, national, number, supplied, typed
from xltcc.design.grids import Value, each
from xltcc.design.shared_inputs import ANNEX
from xltcc.design.working import Working
from xltcc.errors import InputError

GRAVITY = 9810.0  # mm/s²
EUROCODE, HAMM, DRAFT = "EN 1995", "Hamm", "prEN"
_CLAUSES = {
    EUROCODE: "EN 1995-1-1 7.3.3",
    HAMM: "Hamm and Richter",
    DRAFT: "prEN 1995-1-1, a draft",
}
_ROMAN = {str(i): level for i, level in enumerate(rules.DRAFT_LEVELS, 1)}


class VibrationCheck(CheckKind):
    ANY = "vibration"
    FREQUENCY = "vibration frequency"
    STIFFNESS = "vibration stiffness"
    VELOCITY = "vibration velocity"
    ACCELERATION = "vibration acceleration"


@dataclass(frozen=True, kw_only=True)
class VibrationInputs(Declared):
    """How a floor's vibration is judged. `draft_zeta` is the draft's damping for its kind."""

    annex: Annex = declare(ANNEX, EN)
    vibration_method: str = choice(
        "EN 1995, Hamm, or prEN for the second-generation draft", _CLAUSES, EUROCODE,
        {"EN 1995-1-1": EUROCODE, "Hamm and Richter": HAMM, "prEN 1995": DRAFT, "draft": DRAFT},
    )  # fmt: skip
    floor_class: str = choice(
        "Hamm's class: I between dwellings or offices, II within one", rules.HAMM_CLASSES, "I",
        {"1": "I", "2": "II"},
    )  # fmt: skip
    floor_level: str | None = choice(
        "The draft's level, from I (best) to VI", rules.DRAFT_LEVELS, None, _ROMAN
    )
    f_min: float = national(Number("f_min", "Least frequency", "Hz", 2, 40))
    a_vib: float = national(Number("a_vib", "Greatest deflection under 1 kN", "mm", 0.05, 10))
    b_vib: float | None = number("Velocity parameter b", "", 20, 300, default=None)
    zeta: float = number(
        "Modal damping ratio (blank: 0.01, or the draft's)", "", 0.001, 0.1, default=supplied(0.01)
    )
    floor_width: float = number(
        "Width of the whole floor (blank: 1 m, and one rib takes the 1 kN)", "mm", 300, 1e6,
        default=supplied(1000.0),
    )  # fmt: skip
    f_w: float | None = number(
        "The draft's walking pace (blank: 1.5 in category A, else 2; 2.5 suits walks over 10 m)",
        "Hz", 1, 3, default=None,
    )  # fmt: skip

    draft_zeta: ClassVar[float] = 0.025

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.vibration_method == DRAFT and self.floor_level is None:
            raise InputError("floor_level is blank; prEN needs a level from I (best) to VI")

    def added_weight(self, q: Value) -> Value:
        """The part of the imposed load `q` that counts as mass."""
        return q * (rules.DRAFT_IMPOSED_SHARE if self.vibration_method == DRAFT else 0.0)

    def unused_in_vibration(self, checks: Sequence[Check]) -> list[str]:
        """The typed inputs of this class that play no part in `checks`."""
        made = {check.kind for check in checks if check.demand is not None}
        method, checked = self.vibration_method, VibrationCheck.FREQUENCY in made
        accelerates, velocity = VibrationCheck.ACCELERATION in made, VibrationCheck.VELOCITY in made
        acts = {
            **dict.fromkeys(("vibration_method", "f_min", "a_vib", "floor_width"), checked),
            "floor_class": checked and (method == HAMM or (method == EUROCODE and accelerates)),
            **dict.fromkeys(("floor_level", "f_w"), checked and method == DRAFT),
            "b_vib": velocity and method == EUROCODE,
            "zeta": velocity or accelerates,
        }
        return self.given(*(name for name, used in acts.items() if not used))


class Footfall(NamedTuple):
    """The deflection `w` in mm of one rib or strip under 1 kN, in a span `L` mm long.

    For an overhang, `L` is twice its length.
    """

    w: Value
    L: float


class Response(NamedTuple):
    """One rib, or one strip of a `slab`, `width` mm wide, in N and mm.

    `f_1` is its first frequency in Hz and `weight` its load per length. `footfalls` has one entry
    for each span and overhang, with the longest span first. `EI_b` is the floor's stiffness across
    the span, per width. `moving` is the length whose weight is the modal mass: L/2 on one span.
    """

    f_1: Value
    weight: Value
    width: Value
    footfalls: Sequence[Footfall]
    EI_b: Value
    slab: Value = False
    moving: Value = np.inf


class Criterion(NamedTuple):
    """`words` is filled in with `values`. The criterion is made only where it `counts`."""

    kind: VibrationCheck
    demand: Value
    limit: Value
    unit: str
    words: str
    values: tuple[Value, ...] = ()
    counts: Value = True
    clause: str = ""
    working: Callable[[Working, "Plate", "Criterion"], str] | None = None


class Plate:
    """The floor in the SI units of the rules."""

    def __init__(self, inputs: VibrationInputs, rib: Response) -> None:
        self.inputs, self.rib, self.f_1 = inputs, rib, rib.f_1
        self.L, self.B = rib.footfalls[0].L / 1e3, inputs.floor_width / 1e3
        self.strip = rib.width / 1e3
        self.m = rib.weight / rib.width / GRAVITY * 1e9
        self.EI_b = rib.EI_b / 1e3
        # That of a simple span with the same frequency, or with the same deflection.
        self.EI_by_frequency = self.m * (2 * self.L**2 * rib.f_1 / np.pi) ** 2
        by_deflection = 1e3 * self.L**3 / (48 * rib.footfalls[0].w / 1e3 * self.strip)
        self.EI_l = np.maximum(self.EI_by_frequency, by_deflection)  # the stiffer spreads less
        self.draft = inputs.vibration_method == DRAFT
        self.ribs_share = typed(inputs.floor_width) is not None  # the 1 kN between them

    @property
    def draft_zeta(self) -> float:
        return float(typed(self.inputs.zeta) or self.inputs.draft_zeta)

    @property
    def pace(self) -> float:
        """The draft's f_w."""
        return self.inputs.f_w or (1.5 if Basis.of(self.inputs).use.name == "A" else 2.0)

    def spread(self, L: float) -> Value:
        """The width that takes part, in a span of `L` m."""
        rule = rules.draft_width if self.draft else rules.hamm_width
        return rule(L, self.B, self.EI_l, self.EI_b)

    def modal_mass(self, width: Value) -> Value:
        return self.m * np.minimum(self.L / 2, self.rib.moving / 1e3) * width

    def carrying(self, footfall: Footfall) -> Value:
        """A slab spreads the 1 kN whatever its strip. Ribs share it if `floor_width` is given."""
        spread = self.spread(footfall.L / 1e3)
        return np.where(self.rib.slab, spread, np.maximum(spread * self.ribs_share, self.strip))

    def stiffness(self, limit: float) -> Criterion:
        w: Value = 0.0
        width: Value = 0.0
        for footfall in self.rib.footfalls:
            on = self.carrying(footfall)
            here = footfall.w * self.strip / on
            w, width = np.maximum(here, w), np.where(here > w, on, width)
        words = "1 kN on a width of {:.2f} m"
        if not self.ribs_share:
            alone = "1 kN on one rib, with no help from its neighbours"
            words = f"{words if np.all(self.rib.slab) else alone}; floor_width would spread it"
        return Criterion(
            VibrationCheck.STIFFNESS, w, limit, "mm", words, (width,), working=steps.stiffness
        )

    def stiffness_in_the_uk(self) -> Criterion:
        """k_dist·k_amp times one rib's deflection, within a limit that falls with the span.

        Ribs share the load only if `floor_width` is given. A slab spreads it as elsewhere.
        """
        inputs, rib = self.inputs, self.rib
        limit = typed(inputs.a_vib) or min(inputs.a_vib, rules.uk_deflection_limit(self.L * 1e3))
        spread = self.stiffness(limit)._replace(working=steps.stiffness_in_the_uk)
        k_dist: Value = 1.0
        if self.ribs_share:
            k_dist = np.maximum(rules.uk_k_dist(rib.EI_b * 1e3, rib.width), self.strip / self.B)
        alone = reduce(np.maximum, (footfall.w for footfall in rib.footfalls))
        w = rules.UK_K_AMP * np.where(rib.slab, spread.demand, np.minimum(k_dist, 1) * alone)
        if np.all(rib.slab) or not self.ribs_share:
            return spread._replace(demand=w, words=f"UK rule, k_amp = 1.05; {spread.words}")
        words = "UK rule, k_amp = 1.05, k_dist = {:.2f}"
        return spread._replace(demand=w, words=words, values=(np.minimum(k_dist, 1),))

    def frequency(self, least: float) -> Criterion:
        words, values = "f1 = {:.2f} Hz with m = {:.0f} kg/m²", (self.f_1, self.m)
        least = max(least, rules.LEAST_FREQUENCY)
        return Criterion(
            VibrationCheck.FREQUENCY, least, self.f_1, "Hz", words, values, working=steps.frequency
        )

    def hamm_acceleration(self, counts: Value) -> Criterion:
        inputs, b_F = self.inputs, self.spread(self.L)
        mass = self.modal_mass(b_F)
        return Criterion(
            VibrationCheck.ACCELERATION, rules.hamm_acceleration(self.f_1, inputs.zeta, mass),
            rules.HAMM_CLASSES[inputs.floor_class].a_rms, "m/s²",
            "class {}; b_F = {:.2f} m, M* = {:.0f} kg, ζ = {:g}",
            (inputs.floor_class, b_F, mass, inputs.zeta), counts, f"{_CLAUSES[HAMM]}, from memory",
            steps.hamm_acceleration,
        )  # fmt: skip


def _eurocode(plate: Plate, basis: Basis) -> Iterator[Criterion]:
    inputs, f_1, EI_l = plate.inputs, plate.f_1, plate.EI_by_frequency
    yield plate.frequency(inputs.f_min)
    if basis.annex.vibration_rule == UK_RULE:
        stiffness = plate.stiffness_in_the_uk()
        b = inputs.b_vib or rules.uk_b(stiffness.demand)
    else:
        stiffness = plate.stiffness(inputs.a_vib)
        b = inputs.b_vib or en1995.b_from_a(inputs.a_vib)
    yield stiffness
    n_40 = each(en1995.n_40, f_1, plate.B, plate.L, EI_l, plate.EI_b)
    yield Criterion(
        VibrationCheck.VELOCITY, en1995.velocity(n_40, plate.m, plate.B, plate.L),
        each(en1995.velocity_limit, b, f_1, inputs.zeta), "m/(Ns²)",
        "n40 = {:.2f}, b = {:g}, EI_l = {:.0f}, EI_b = {:.0f} kNm²/m",
        (n_40, b, EI_l / 1e3, plate.EI_b / 1e3), f_1 > en1995.F1_MIN, working=steps.velocity,
    )  # fmt: skip
    # The clause ends at 8 Hz. A lower f_min admits floors that resonate.
    yield plate.hamm_acceleration((f_1 <= en1995.F1_MIN) & (inputs.f_min < en1995.F1_MIN))


def _hamm(plate: Plate, basis: Basis) -> Iterator[Criterion]:
    inputs = plate.inputs
    limits = rules.HAMM_CLASSES[inputs.floor_class]
    yield plate.frequency(typed(inputs.f_min) or 0.0)
    yield plate.stiffness(typed(inputs.a_vib) or limits.w_1kN)
    yield plate.hamm_acceleration(plate.f_1 < limits.frequency)


def _draft(plate: Plate, basis: Basis) -> Iterator[Criterion]:
    inputs = plate.inputs
    level = rules.DRAFT_LEVELS[str(inputs.floor_level)]
    zeta, f_w = plate.draft_zeta, plate.pace
    mass, sizes = plate.modal_mass(plate.B), (plate.L, plate.B, plate.EI_l, plate.EI_b)
    yield plate.frequency(typed(inputs.f_min) or 0.0)
    yield plate.stiffness(typed(inputs.a_vib) or rules.draft_deflection_limit(level, plate.L))
    words = f"level {inputs.floor_level}: R = {{:.1f}} of {level.R}; M* = {{:.0f}} kg, ζ = {zeta:g}"
    v_rms = rules.draft_velocity(plate.f_1, f_w, zeta, mass, *sizes)
    yield Criterion(
        VibrationCheck.VELOCITY, v_rms, level.R * rules.DRAFT_VELOCITY, "m/s",
        f"{words}, f_w = {f_w:g} Hz", (v_rms / rules.DRAFT_VELOCITY, mass),
        working=steps.draft_velocity,
    )  # fmt: skip
    a_rms = rules.draft_acceleration(zeta, mass, *sizes)
    yield Criterion(
        VibrationCheck.ACCELERATION, a_rms, level.R * rules.DRAFT_ACCELERATION, "m/s²", words,
        (a_rms / rules.DRAFT_ACCELERATION, mass), plate.f_1 < rules.draft_resonant_below(f_w),
        working=steps.draft_acceleration,
    )  # fmt: skip


def _criteria(plate: Plate) -> Iterator[Criterion]:
    inputs = plate.inputs
    method = {EUROCODE: _eurocode, HAMM: _hamm, DRAFT: _draft}[inputs.vibration_method]
    return method(plate, Basis.of(inputs))


def utilisation(inputs: VibrationInputs, rib: Response, only: Sequence[VibrationCheck] = ()) -> Any:
    """The highest utilisation, of every check or of those that `only` lists."""
    chosen = (c for c in _criteria(Plate(inputs, rib)) if not only or c.kind in only)
    return reduce(np.maximum, (c.demand / c.limit * c.counts for c in chosen))


def vibration_checks(inputs: VibrationInputs, rib: Response, cure: str = "") -> list[Check]:
    """The rows of the chosen method. `cure` is what else would raise this member's frequency."""
    method, plate, rows = inputs.vibration_method, Plate(inputs, rib), []
    for c in _criteria(plate):
        if not c.counts:
            continue
        demand, limit = (float(np.asarray(value).item()) for value in (c.demand, c.limit))
        words = c.words.format(*(v.item() if isinstance(v, np.ndarray) else v for v in c.values))
        slow = c.kind is VibrationCheck.FREQUENCY and limit <= demand
        if slow:
            words += _what_would_help(method, limit, cure)
        clause = c.clause or _CLAUSES[method]
        working = writer(steps.write, plate, c)
        rows.append(
            Check(c.kind, "t0", demand, limit, c.unit, clause, words, slow, working=working)
        )
    return rows


def _what_would_help(method: str, f_1: float, cure: str) -> str:
    cures = [cure] if cure else []
    if method == EUROCODE and rules.LEAST_FREQUENCY < f_1 <= en1995.F1_MIN:
        cures.append("vibration_method Hamm or prEN, for the special investigation of the clause")
    return "; try " + ", or ".join(cures or ["a stiffer section or a shorter span"])
