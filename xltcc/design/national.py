"""The inputs that some annexes call for, and what must be said of an annex beside a verdict."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from xltcc.catalogue.concrete import Concrete
from xltcc.catalogue.timber import Timber
from xltcc.codes.annex import OWN, TO_CONFIRM
from xltcc.codes.annexes import PARAMETERS, annex
from xltcc.design.basis import Basis, DeflectionPart
from xltcc.design.checks import Check
from xltcc.design.declared import Declared, number
from xltcc.design.register import LimitState, Remark
from xltcc.design.vibration import EUROCODE


@dataclass(frozen=True, kw_only=True)
class LoadFactorInputs(Declared):
    consequence_class: int | None = number(
        "Consequence class, or Sweden's safety class (blank: annex; 2, but SE 3)", "", 1, 3,
        whole=True, default=None,
    )  # fmt: skip
    gamma_G2: float | None = number(
        "Partial factor, permanent load that is not structure (blank: annex; EN as gamma_G)", "",
        1, 3, default=None,
    )  # fmt: skip


def _limit(help: str) -> Any:
    return number(f"{help}: span over (blank: annex; EN none)", "", 50, 5000, default=None)


@dataclass(frozen=True, kw_only=True)
class DeflectionPartInputs(Declared):
    w_Q_limit: float | None = _limit("Initial deflection from the imposed load")
    w_add_limit: float | None = _limit("Deflection added by creep, strains and imposed load")
    w_qp_limit: float | None = _limit("Later quasi-permanent deflection less precamber")
    w_G_limit: float | None = _limit("Later deflection from permanent load less precamber")


PARTS_OF_THE_DEFLECTION = LimitState(
    "Parts of the deflection", tuple(DeflectionPart),
    "The imposed, added, quasi-permanent or permanent part, where it has a limit.",
    applies=lambda member: bool(member.basis.part_limits),
    unless="neither the annex nor an input limits a part",
)  # fmt: skip


def of_loads(basis: Basis) -> Iterator[str]:
    """The names of the national values behind the combinations."""
    use = basis.use.name
    yield from ("combination", "gamma_G", "gamma_G2", "gamma_Q", f"psi_2_{use}", f"Q_k_{use}")
    if basis.annex.combination != "6.10":
        yield from ("xi", "Q_in_610a")
        yield from [f"psi_0_{use}"] * (basis.annex.Q_in_610a == "yes")
    if (number := round(basis.annex.consequence_class)) != 2:
        yield from (f"K_FI_{number}", f"gamma_Ga_CC{number}", f"gamma_Gb_CC{number}")


def of_timber(timbers: Iterable[Timber]) -> list[str]:
    return [f"{name}_{timber.kind}" for timber in timbers for name in ("gamma_M", "k_cr")]


def of_concrete(concretes: Iterable[Concrete], tension: bool = True) -> list[str]:
    endings = ("cc", "ct") if tension else ("cc",)
    alphas = [f"alpha_{'l' * one.lightweight}{end}" for one in concretes for end in endings]
    return ["gamma_C", *alphas] if alphas else []


def of_service(member: Any) -> list[str]:
    """Only the Eurocode's method takes its limits on vibration from the annex."""
    limits = ["w_inst_limit", "w_fin_limit", "w_gross_limit", *(p.limit for p in DeflectionPart)]
    if member.vibration and member.vibration_method == EUROCODE:
        limits += ["f_min", "a_vib"]
    return limits


OF_EQUILIBRIUM = ("gamma_G_inf", "gamma_G2_inf", "gamma_G_dst", "gamma_G_stb")


def annex_remarks(basis: Basis, *used: Iterable[str]) -> list[Check]:
    """Rows that name, of the national values `used` and not typed, those that are still to be
    confirmed and those that an office has changed."""
    chosen = basis.as_given
    in_use = {name for group in used for name in group} - basis.typed
    open_values = [
        name
        for name in chosen.marked(TO_CONFIRM)
        if name in in_use and getattr(chosen, name, 0) is not None
    ]
    changed = [
        name
        for name in chosen.marked(OWN)
        if PARAMETERS[name].shown(chosen) != PARAMETERS[name].shown(annex(chosen.name))
    ]
    texts = (
        (f"Annex {chosen.name} with your office's {', '.join(changed)}", changed),
        (f"Annex {chosen.name}, {TO_CONFIRM}: {', '.join(open_values)}", open_values),
    )
    return [Check.remark(Remark.ANNEX, text) for text, listed in texts if listed]


def joined_remarks(texts: Iterable[str]) -> list[str]:
    """The words of several members' `annex_remarks`, with one list of what is to be confirmed."""
    names: dict[str, list[str]] = {}
    for text in texts:
        heading, _, listed = text.partition(": ")
        names.setdefault(heading, []).extend(listed.split(", ") if listed else ())
    return [
        f"{heading}: {', '.join(dict.fromkeys(listed))}" if listed else heading
        for heading, listed in names.items()
    ]
