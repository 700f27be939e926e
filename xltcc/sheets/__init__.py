"""Templates, and recalculating a workbook without Excel."""
