"""What is wrong with a calculated workbook, told by its causes and at the cells to mend."""

from collections.abc import Sequence
from functools import cached_property

from xltcc.design.checks import FAIL, PASS
from xltcc.sheets import layout
from xltcc.sheets.calc import banners
from xltcc.sheets.calc.calls import CallSite, Problem
from xltcc.sheets.calc.evaluation import Evaluation
from xltcc.sheets.calc.formulas import our_calls, strip_prefixes
from xltcc.sheets.calc.stacks import at_its_input
from xltcc.sheets.calc.stored_results import disagreements
from xltcc.sheets.calc.stray_rows import stray_rows
from xltcc.sheets.xlsx.worksheet import CellError


class Diagnosis:
    """Any of `problems` makes the verdict INPUT ERROR; `warnings` do not. `own_calls` are those
    that the user wrote."""

    def __init__(
        self, evaluation: Evaluation, is_template: bool, own_calls: Sequence[CallSite]
    ) -> None:
        self.evaluation, self.book = evaluation, evaluation.book
        self.is_template, self.own_calls = is_template, own_calls

    @cached_property
    def problems(self) -> list[Problem]:
        unevaluated = self.evaluation.unevaluated
        if self._needs_the_unverified:
            unevaluated = [*unevaluated, *self.evaluation.unverified]
        refused = self._once_each(self._refused(explained=bool(unevaluated)))
        stray = stray_rows(self.evaluation) if self.is_template else []
        return [*unevaluated, *stray, *refused] or self._banner_problems()

    def _refused(self, explained: bool) -> list[Problem]:
        """The calls that failed. Those that were only handed an error count if no other call
        failed, and no unevaluated formula has `explained` it."""
        # A template's own IFERROR is answered for by its banner. One that the user wrote is not.
        users = {site.cell for site in self.own_calls}
        failed = [
            (site, site.problem)
            for site in self.evaluation.calls.sites
            if site.problem and (site.cell in users or self._shows_error(site))
        ]
        causes = [problem for site, problem in failed if not site.inherited]
        if causes or explained:
            return causes
        handed = [problem for _, problem in failed]
        ours = {site.cell for site, _ in failed}
        causes = [problem for problem in handed if problem.cell not in ours] or handed
        return causes[:1] if self.is_template else causes

    def _once_each(self, causes: list[Problem]) -> list[Problem]:
        """One line for each input cell, however many formulas read it."""
        once: dict[object, Problem] = {}
        for problem in (at_its_input(self.evaluation, cause) for cause in causes):
            at_input = problem.cell is not None and problem.cell not in self.evaluation.formulas
            by_message = problem.message if self.is_template else problem
            once.setdefault(problem.cell if at_input else by_message, problem)
        return list(once.values())

    @cached_property
    def _needs_the_unverified(self) -> bool:
        """False only if the workbook calls our functions, and neither they nor a template's
        verdict read a value that is not known. A call inside a defined name may never have been
        reached, so then every formula is needed."""
        if any(our_calls(strip_prefixes(name.formula)) for name in self.book.names.values()):
            return True
        ours = {site.cell for site in self.evaluation.calls.sites}
        verdicts = self.book.named(layout.VERDICT)
        return not ours or not self.evaluation.store.unknown.isdisjoint([*ours, *verdicts])

    def _shows_error(self, site: CallSite) -> bool:
        return isinstance(self.evaluation.first(site.cell), CellError)

    def _banner_problems(self) -> list[Problem]:
        """What the template's own formulas have refused, or why they cannot be trusted."""
        if not self.is_template:
            return []
        cells = self.book.named(layout.VERDICT)
        if not cells:
            return [Problem(None, "the template's verdict cell has been deleted")]
        for cell in cells:
            if cell not in self.evaluation.formulas:
                why = "this is a values-only copy, or it was typed over"
                return [Problem(cell, f"the verdict is not a formula ({why}): use the original")]
        # A copied sheet has a banner too, although no name need point at it.
        cells += banners.verdict_cells(self.evaluation)
        for cell in cells:
            if self.evaluation.first(cell) not in (FAIL, PASS, layout.CALCULATED):
                status = self.evaluation.at(cell.sheet, cell.top + 1, cell.left)
                return [Problem(cell, str(status or layout.INPUT_ERROR))]
        return []

    @cached_property
    def warnings(self) -> list[Problem]:
        evaluation = self.evaluation
        aside = [] if self._needs_the_unverified else evaluation.unverified
        errors = [
            Problem(at, f"the formula gives {value}")
            for at in evaluation.formulas
            if not self.problems
            and at not in evaluation.store.unknown
            and isinstance(value := evaluation.first(at), CellError)
        ]
        return [*aside, *disagreements(evaluation), *errors]
