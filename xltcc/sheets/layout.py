"""The names and words by which a template is recognised and read, wherever its cells have moved."""

FORMAT_VERSION = 2
"""Raised when an older xltcc would misread a new template."""

WORKING_SHEET = "xltcc"
INPUT_PREFIX = "in_"
UNIT_PREFIX = "unit_"
OUTPUT_PREFIX = "out_"

TEMPLATE = "xltcc_template"
FORMAT = "xltcc_format"
REPORT = "xltcc_report"
SPARE_ROWS = "xltcc_rows_"
"""With a number: a range whose blank rows are left out of a printed copy."""
SPARE_PART = "xltcc_part_"
"""With the same number: the rows that go too if all of that range is blank, or if there is no such
range. From row 1, the whole sheet."""
VERDICT = "verdict"
UTILISATION = "utilisation"
GOVERNING = "governing"
STATUS = "status"
PROBLEM = "xltcc_problem"
"""What is wrong with the inputs, or empty text."""
OWN_ANNEX, ANNEX_TABLE = "own_annex", "annex_table"
"""The row of a block that holds the office's annex as text, and the table that it comes from."""

BLOCK_HEADER = "Symbol"
"""In the first cell of a block, which tells it from an input table."""
BEFORE_THE_VERSION = "  |  xltcc "
"""In the line below each title."""
IS_A_COPY = "This sheet is a copy"
"""The start of the message of a sheet that has been duplicated."""

INPUT_ERROR = "INPUT ERROR"
CALCULATED = "CALCULATED"
"""The verdict of a sheet that makes no design check, where PASS would claim too much."""

NOT_READ = "is not read. Insert a row between two of the existing rows, and move it there."
NO_MORE_ROWS = "is not read: these inputs take no more rows. Delete it."
NOT_IN_PLAY = "not used"
"""The start of the note on an input that does not act, which greys its row."""
VALUES_ONLY = "VALUES ONLY, frozen"
"""Before each title of a copy that has no formulas."""

TITLE_BLOCK = {
    "project": "Project",
    "member": "Member",
    "made_by": "Made by",
    "checked_by": "Checked by",
    "date": "Date",
    "revision": "Revision",
}
