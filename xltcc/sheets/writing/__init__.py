"""Turning a template's declaration into a workbook."""

from xltcc.sheets.writing.workbook import build

__all__ = ["build"]
