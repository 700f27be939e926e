"""Nothing typed is ignored: the rows that name, for any member, the typed inputs that do not act,
and those that replace a listed or calculated resistance or stiffness."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from xltcc.design.basis import Basis
from xltcc.design.checks import Check
from xltcc.design.register import Remark

Conditions = Mapping[str, object]
"""Names of inputs, with spaces between, and whether they act in this design."""


def idle_inputs(conditions: Conditions) -> list[str]:
    """The names of those that do not act, whether typed or not."""
    return [name for names, acts in conditions.items() if not acts for name in names.split()]


def unused_factors(member: Any, finishes: object = True) -> list[str]:
    """The typed factors that belong to a combination which the member does not use.

    `finishes` says whether it has permanent load that is not structure.
    """
    basis: Basis = member.basis
    idle = ["xi", "psi_0"] if member.combination == "6.10" else []
    idle += ["psi_0"] if basis.annex.Q_in_610a == "no" else []
    idle += [] if finishes else ["gamma_G2"]
    if basis.K_FI == 1 and basis.annex.consequence_class != basis.as_given.consequence_class:
        idle.append("consequence_class")
    return list(member.given(*idle))


def typed_remarks(unused: Sequence[str], replacing: Iterable[str] = ()) -> list[Check]:
    """One row for each list that has a name. An input that is unused replaces nothing."""
    texts = (
        (Remark.UNUSED, "typed, but not used in this design", unused),
        (
            Remark.GIVEN,
            "typed in place of the listed or calculated value",
            [name for name in replacing if name not in unused],
        ),
    )
    return [
        Check.remark(kind, f"{', '.join(dict.fromkeys(names))}: {text}")
        for kind, text, names in texts
        if names
    ]


def too_light(g: float | None, own_weight: float) -> list[Check]:
    """A row for a typed whole permanent load `g` that is below the member's own weight, in N/mm."""
    if g is None or g >= own_weight * (1 - 1e-3):
        return []
    text = f"g = {g:.3g} kN/m is used as typed, but the member alone weighs {own_weight:.3g} kN/m"
    return [Check.remark(Remark.GIVEN, text)]
