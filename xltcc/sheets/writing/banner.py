"""The title block, verdict and status line at the top of each sheet."""

from itertools import accumulate

from xltcc.design.checks import FAIL, PASS
from xltcc.sheets import layout
from xltcc.sheets.calc.formulas import quoted
from xltcc.sheets.kit import Case, Template
from xltcc.sheets.layout import INPUT_ERROR, INPUT_PREFIX, TITLE_BLOCK
from xltcc.sheets.paper import LINE, STATUS
from xltcc.sheets.writing import styles
from xltcc.sheets.writing.page import Page
from xltcc.sheets.writing.status import FAILED, RATIO, REMARK, VERSION
from xltcc.sheets.writing.styles import BANNER, QUIET, WRAPPED

_COPIED = (
    f"{layout.IS_A_COPY}, and the results do not follow its inputs. Use one workbook per member."
)
_LABEL = {**QUIET, "valign": "bottom"}


class Banner:
    """The rows that every printed page repeats. `finish` needs the sheet's inputs in place."""

    def __init__(self, page: Page, template: Template, case: Case, first: bool) -> None:
        self.page, self.template, self.first = page, template, first
        page.put(
            0, template.title + ("" if first else f": {page.name}"), styles.TITLE, to=page.last
        )
        page.advance(24)
        basis = template.basis[1:] if template.basis.startswith("=") else quoted(template.basis)
        line = f'IFERROR({basis},"")&{quoted(layout.BEFORE_THE_VERSION)}&{VERSION}'
        page.formula(0, line, QUIET, WRAPPED, to=page.last)
        plain = not template.basis.startswith("=")
        lines = page.lines(template.basis + " | xltcc 10.10.10", 0, page.last) if plain else 1
        page.advance(LINE * lines + 3.5)
        if first:
            self._title_block(case)
            labels = ("Verdict", "Utilisation", "Governing check")
            for (start, end), label in zip(self._spans(), labels, strict=True):
                shown = template.verdict or label == labels[0]
                page.put(start, label if shown else None, _LABEL, to=end)
            page.advance(14)
        else:
            cells = (f'"{label}: "&{INPUT_PREFIX}{name}' for name, label in TITLE_BLOCK.items())
            line = '&"   |   "&'.join(cells)
            page.formula(0, f'IFERROR({line},"")', WRAPPED, to=page.last)
            page.advance(2 * LINE - 0.75)
        self.row = page.row
        page.advance(24 if first else 18)
        page.advance(STATUS)
        self.height = page.row

    def _title_block(self, case: Case) -> None:
        page = self.page
        spans = _split(page, (0.25, 0.55, 0.66, 0.78, 0.9))
        for (start, end), label in zip(spans, TITLE_BLOCK.values(), strict=True):
            page.put(start, label, _LABEL, to=end)
        page.advance(13)
        values = {"project": "Example", "member": case.name, **case.values}
        for (start, end), name in zip(spans, TITLE_BLOCK, strict=True):
            style = {**styles.OPTIONAL, **styles.TEXT, "shrink": True}
            page.put(start, values.get(name), style, to=end)
            page.define(INPUT_PREFIX + name, page.row, start)
        page.advance(16)

    def _spans(self) -> list[tuple[int, int]]:
        return _split(self.page, (0.25, 0.4))

    def finish(self) -> None:
        page, verdict, row = self.page, self.template.verdict, self.row
        problem = self._problem()
        fine = f'{problem}=""'
        if verdict:
            outcome = f'IF(AND({RATIO}<=1,NOT({FAILED})),"{PASS}","{FAIL}")'
            outcome = f'IF(AND({fine},ISNUMBER({RATIO})),{outcome},"{INPUT_ERROR}")'
        else:
            outcome = f'IF({fine},"{layout.CALCULATED}","{INPUT_ERROR}")'
        spans = self._spans()
        size = {"font_size": 13 if self.first else 10}
        guarded = f'IFERROR({outcome},"{INPUT_ERROR}")'
        page.formula(0, guarded, BANNER, size, to=spans[0][1], row=row)
        text_at = spans[2 if verdict else 1][0]
        text = verdict.governing if verdict else self.template.headline
        if verdict:
            # An error, never text, so that a MAX over several workbooks cannot skip it.
            ratio, form = f"IF({fine},{RATIO},NA())", {"num_format": "0.00", "shrink": True}
            page.formula(spans[1][0], ratio, BANNER, size, form, to=spans[1][1], row=row)
        shown = f'IF({fine},IFERROR({text},""),"")'
        page.formula(text_at, shown, BANNER, WRAPPED, to=page.last, row=row)
        remark = REMARK if verdict else '""'
        status = f'IF({fine},IFERROR({remark},""),{problem})'
        style = {"valign": "top", "font_color": styles.TONES["warn"]["font_color"]}
        page.formula(0, status, WRAPPED, style, to=page.last, row=row + 1)
        for word, tone in ((PASS, "good"), (FAIL, "bad"), (INPUT_ERROR, "warn")):
            page.when((row, 0, row, page.last), f'$A${row + 1}="{word}"', styles.TONES[tone])
        if self.first:
            page.define(layout.VERDICT, row, 0)
            page.define(layout.GOVERNING, row, text_at)
            page.define(layout.STATUS, row + 1, 0)
            if verdict:
                page.define(layout.UTILISATION, row, spans[1][0])

    def _problem(self) -> str:
        """A formula for what is wrong. A copy of this sheet would show the original's results, so
        it compares its own inputs with those that the working sheet sees."""
        page, working = self.page, self.page.book.working
        if not page.inputs:
            return layout.PROBLEM

        def joined(prefix: str) -> str:
            areas = ",".join(prefix + found.ref for found in page.inputs)
            return f'IFERROR(TEXTJOIN("|",FALSE,{areas}),"")'

        working.put(0, f"Inputs of {page.name}")
        seen = working.formula(1, joined(page.prefix))
        working.advance()
        formula = f"IF(EXACT({joined('')},{seen}),{layout.PROBLEM},{quoted(_COPIED)})"
        # Beside the title, outside the printed area; its format shows nothing.
        cell = page.formula(page.last + 1, formula, {"num_format": ";;;"}, row=0)
        return cell.removeprefix(page.prefix)


def _split(page: Page, fractions: tuple[float, ...]) -> list[tuple[int, int]]:
    """The sheet's columns in runs that end as near as they can to those fractions of its width."""
    edges = [edge / sum(page.pixels) for edge in accumulate(page.pixels)]
    spans, start = [], 0
    for i, fraction in enumerate(fractions):
        ends = range(start, page.last - (len(fractions) - i) + 1)
        if not ends:
            raise ValueError(f"the sheet {page.name} needs at least six columns")
        end = min(ends, key=lambda column: abs(edges[column] - fraction))
        spans.append((start, end))
        start = end + 1
    return [*spans, (start, page.last)]
