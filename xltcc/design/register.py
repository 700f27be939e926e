"""What a checking engineer asks of a member, so that nothing is silent.

Each kind of member has a `Register` of limit states. For any input, each of them is checked, or
does not apply for a stated reason, or is listed as NOT CHECKED, even if no code was written for it.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple

from xltcc.design.checks import (
    BESIDE_THE_VERDICT,
    GIVEN,
    NATIONAL,
    NOT_CHECKED,
    UNUSED,
    Check,
    CheckKind,
)

CHECKED, NOT_APPLICABLE = "checked", "not applicable"


class Remark(CheckKind):
    """Rows that any member may have. The first three are repeated beside the verdict."""

    UNUSED = UNUSED
    GIVEN = GIVEN
    ANNEX = NATIONAL
    METHOD = "method"
    CONCRETE = "concrete"


@dataclass(frozen=True)
class LimitState:
    """One entry of a register. Any row of one of its `kinds` deals with it.

    `how` is for the manual. The entry does not apply where `applies(member)` is false, and `unless`
    says when that is. If it applies and has no row, it is listed under its first kind as NOT
    CHECKED, with the text `left` and the `clause`.
    """

    title: str
    kinds: tuple[CheckKind, ...]
    how: str
    _: KW_ONLY
    applies: Callable[[Any], bool] = lambda member: True
    unless: str = ""
    left: str = "not calculated for these inputs"
    clause: str = ""

    @classmethod
    def never(cls, title: str, reason: str) -> "LimitState":
        """An entry that applies to no member of this kind."""
        return cls(title, (), "", applies=lambda member: False, unless=reason)

    @classmethod
    def left_out(cls, title: str, kind: CheckKind, left: str, **more: Any) -> "LimitState":
        """An entry that is always left to the engineer where it applies."""
        return cls(title, (kind,), f"NOT CHECKED: {left}.", left=left, **more)


class Outcome(NamedTuple):
    """How an entry ended: CHECKED, NOT_APPLICABLE or NOT CHECKED, and why."""

    state: LimitState
    status: str
    reason: str


@dataclass(frozen=True)
class Register:
    member: str
    states: Sequence[LimitState]

    def outcomes(self, member: object, checks: Iterable[Check]) -> list[Outcome]:
        """An entry counts as checked only if none of its rows is NOT CHECKED."""
        by_kind: dict[CheckKind | None, list[Check]] = {}
        for check in checks:
            if not check.note:
                by_kind.setdefault(check.kind, []).append(check)
        found = []
        for state in self.states:
            rows = [check for kind in state.kinds for check in by_kind.get(kind, ())]
            if open_rows := [check for check in rows if check.verdict == NOT_CHECKED]:
                found.append(Outcome(state, NOT_CHECKED, open_rows[0].governs))
            elif rows:
                found.append(
                    Outcome(state, CHECKED, ", ".join(dict.fromkeys(r.name for r in rows)))
                )
            elif state.applies(member):
                found.append(Outcome(state, NOT_CHECKED, state.left))
            else:
                found.append(Outcome(state, NOT_APPLICABLE, state.unless))
        return found

    def completed(self, member: object, checks: Iterable[Check]) -> "Checks":
        """`checks`, and a NOT CHECKED row for each entry that applies and that they miss."""
        rows = Checks(checks)
        rows.register, rows.member = self, member
        dealt_with = {check.kind for check in rows if not check.note}
        rows += [
            Check.not_made(state.kinds[0], state.left, state.clause)
            for state in self.states
            if dealt_with.isdisjoint(state.kinds) and state.applies(member)
        ]
        return rows


class Checks(list[Check]):
    """The rows of one member's check."""

    register: Register
    member: object

    @property
    def outcomes(self) -> list[Outcome]:
        """How each limit state of the member's register ended."""
        return self.register.outcomes(self.member, self)


def verdict_remarks(rows: Iterable[Sequence[str]]) -> str:
    """What stands beside a verdict, from each row's name, verdict and words."""
    rows = list(rows)
    count = sum(verdict == NOT_CHECKED for _, verdict, _ in rows)
    left = (
        [f"Listed as NOT CHECKED and left to the engineer: {count} of the checks"] if count else []
    )
    typed = [words for name, _, words in rows if name in BESIDE_THE_VERDICT]
    return " ".join(f"{text}." for text in dict.fromkeys((*left, *typed)))
