"""The function registry, the reading of ranges and units, and the cell functions."""
