"""Reading an .xlsx or .xlsm file and changing some cells, with every other byte left as it is.

openpyxl cannot do this: it drops stored values, spill metadata, charts and text boxes on saving.
"""
