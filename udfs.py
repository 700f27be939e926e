"""The module that xlwings imports: the TCC_* and STC_* functions, nothing else.

From Python, call them with numbers, text and lists of rows, in the units of the cells.
"""

from xltcc.hosts.udf import xlwings_functions as _xlwings_functions

globals().update(_xlwings_functions(__name__))
