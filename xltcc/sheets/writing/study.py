"""A study's results as a sheet of values, with a chart."""

import io

import xlsxwriter

from xltcc import __version__
from xltcc.cells.functions.study import RATING_TONES
from xltcc.cells.reading.values import Grid
from xltcc.sheets.writing import styles

_NAME, _TOP = "Study", 3


def study_workbook(table: Grid, source: str) -> bytes:
    """`table` is what TCC_STUDY returned for a check; `source` names the workbook studied."""
    file = io.BytesIO()
    options = {"in_memory": True, "default_format_properties": styles.DEFAULT_FONT}
    with xlsxwriter.Workbook(file, options) as workbook:

        def style(*parts: styles.Style) -> object:
            return workbook.add_format(styles.layered(*parts))

        sheet, width = workbook.add_worksheet(_NAME), len(table[0])
        ratio, rating = table[0].index("utilisation"), table[0].index("rating")
        last = _TOP + len(table) - 1
        sheet.merge_range(0, 0, 0, width - 1, "Parameter study", style(styles.TITLE))
        sheet.set_row(0, 24)
        said = f"{source}, xltcc {__version__}. Values only: they do not follow later changes."
        sheet.write_string(1, 0, said, style(styles.QUIET))
        sheet.write_row(_TOP, 0, table[0], style(styles.HEADER, styles.CENTRED))
        plain = style(styles.RULED, styles.CENTRED, styles.WRAPPED)
        formats = {ratio: style(styles.RULED, styles.CENTRED, {"num_format": "0.00"})}
        tones = {
            word: style(styles.CENTRED, styles.TONES[tone]) for word, tone in RATING_TONES.items()
        }
        for i, row in enumerate(table[1:], 1):
            formats[rating] = tones[str(row[rating])]
            for j, value in enumerate(row):
                write = sheet.write_string if isinstance(value, str) else sheet.write_number
                write(_TOP + i, j, value, formats.get(j, plain))
        sheet.set_column(0, 0, 6)
        sheet.set_column(1, width - 1, 15)
        sheet.set_column(ratio + 1, ratio + 1, 36)
        sheet.set_column(width - 1, width - 1, 48)
        chart = workbook.add_chart({"type": "column"})
        chart.add_series(
            {
                "categories": [_NAME, _TOP + 1, 0, last, 0],
                "values": [_NAME, _TOP + 1, ratio, last, ratio],
                "categories_data": list(range(1, len(table))),
                "points": [
                    {"fill": {"color": styles.TONES[RATING_TONES[str(row[rating])]]["font_color"]}}
                    for row in table[1:]
                ],
                "gap": 40,
            }
        )
        chart.set_title({"name": "Utilisation", "name_font": {"size": 10}})
        chart.set_x_axis({"name": "case"})
        # A failure without a ratio counts as 99, which would flatten every other bar.
        chart.set_y_axis(
            {"name": "demand / limit", "min": 0, "max": 2, "major_unit": 0.5, "num_format": "0.0"}
        )
        chart.set_legend({"none": True})
        chart.set_size({"width": 620, "height": 280})
        sheet.insert_chart(last + 2, 0, chart)
        sheet.hide_gridlines(2)
        sheet.freeze_panes(_TOP + 1, 0)
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0, _TOP)
    return file.getvalue()
