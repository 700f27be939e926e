"""The cell functions. The registry imports every module in this package."""
