"""The result of one design check, and the verdict on many."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, InitVar, dataclass, replace
from enum import StrEnum
from typing import TYPE_CHECKING, Any, Concatenate, NamedTuple, ParamSpec

from xltcc.errors import InputError

if TYPE_CHECKING:
    from xltcc.design.working import Working

P = ParamSpec("P")

PASS = "PASS"
FAIL = "FAIL"
NOT_CHECKED = "NOT CHECKED"
NOTE = "NOTE"
UNUSED, GIVEN, NATIONAL = BESIDE_THE_VERDICT = ("unused inputs", "given values", "national values")
"""The names of the remarks that stand beside a verdict."""


class CheckKind(StrEnum):
    """What a check is, whatever its row is called. Each member lists its own in a subclass, whose
    values are the usual names of the rows."""

    __hash__ = str.__hash__  # far quicker than Enum's, and a check sorts many results by kind


class Step(NamedTuple):
    """One line of a hand calculation. `value` is in `unit`.

    `numbers` is `formula` with the values put in, as an Excel formula without its `=`. For an input
    or a result of the solver it is empty, and `formula` says in words what the value is.
    """

    symbol: str
    formula: str
    numbers: str
    value: float
    unit: str
    clause: str


Writer = Callable[["Working"], str]
"""It writes a check's steps, and returns the formula of the utilisation."""


def writer(
    write: Callable[Concatenate["Working", P], str], *args: P.args, **kwargs: P.kwargs
) -> Writer:
    """`write` with all its arguments but the first, to be called if the working is asked for."""
    return lambda working: write(working, *args, **kwargs)


@dataclass(frozen=True)
class Check:
    """A demand against its limit, both in N and mm; `unit` is the one to show them in.

    `time` is empty where time plays no part. A check without a demand was not made, and `governs`
    says why. `blocking` marks one that stands in the way of a pass; `note` is only a remark.
    A CheckKind given as the `name` sets the `kind` too. `working` is no part of the result: it
    is not compared, shown or pickled.
    """

    name: str
    time: str
    demand: float | None
    limit: float | None
    unit: str
    clause: str
    governs: str = ""
    blocking: bool = False
    note: bool = False
    kind: CheckKind | None = None
    _: KW_ONLY
    working: InitVar[Writer | None] = None

    def __post_init__(self, working: Writer | None) -> None:
        if working is not None:
            object.__setattr__(self, "working", working)
        if isinstance(self.name, CheckKind):
            object.__setattr__(self, "kind", self.name)
            object.__setattr__(self, "name", self.name.value)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "working"}

    @property
    def is_worked(self) -> bool:
        return "working" in vars(self)

    def write(self, working: "Working") -> str:
        """Writes its steps, and returns the formula of its utilisation."""
        return str(vars(self)["working"](working))

    def worked(self, working: Writer) -> "Check":
        """The same check with this working."""
        return replace(self, working=working)

    def called(self, name: str) -> "Check":
        """The same check under another name. A CheckKind changes its kind as well."""
        return replace(self, name=name)

    @classmethod
    def not_made(cls, name: str, why: str, clause: str = "", time: str = "") -> "Check":
        """A check that is left to the engineer. It is listed, and never as a pass."""
        return cls(name, time, None, None, "", clause, why)

    @classmethod
    def violated(cls, name: str, why: str, clause: str = "", time: str = "") -> "Check":
        """A condition without a ratio that the design does not meet."""
        return cls(name, time, None, None, "", clause, why, blocking=True)

    @classmethod
    def remark(cls, name: str, text: str, clause: str = "") -> "Check":
        return cls(name, "", None, None, "", clause, text, note=True)

    @property
    def label(self) -> str:
        return f"{self.name} ({self.time})" if self.time else self.name

    @property
    def utilisation(self) -> float | None:
        """Demand over limit. A failure that has no such ratio counts as NO_RATIO."""
        if self.demand is None or self.limit is None:
            return NO_RATIO if self.blocking else None
        if self.limit <= 0:
            return NO_RATIO if self.demand > 0 else 0.0
        return self.demand / self.limit

    @property
    def verdict(self) -> str:
        if self.note:
            return NOTE
        if (utilisation := self.utilisation) is None:
            return NOT_CHECKED
        return PASS if utilisation <= 1 and not self.blocking else FAIL


NO_RATIO = 99.0
"""The utilisation of a failure without a ratio: a number, so that MAX and `<= 1` see it."""


def governing(checks: Iterable[Check]) -> Check:
    """The check with the highest utilisation."""
    made = [check for check in checks if check.utilisation is not None]
    if not made:
        raise InputError("no check could be made with these inputs")
    return max(made, key=lambda check: (check.verdict == FAIL, check.utilisation or 0.0))


@dataclass(frozen=True)
class Summary(Check):
    """The governing check, with the number of checks that are left to the engineer.

    That count goes wherever the verdict goes, and so do the `remarks` on typed inputs that are
    unused or that replace a listed or calculated value, and on national values.
    """

    not_checked: int = 0
    remarks: str = ""

    @classmethod
    def of(cls, checks: Sequence[Check]) -> "Summary":
        count = sum(check.verdict == NOT_CHECKED for check in checks)
        typed = dict.fromkeys(row.governs for row in checks if row.name in BESIDE_THE_VERDICT)
        return cls(**governing(checks).__getstate__(), not_checked=count, remarks=". ".join(typed))
