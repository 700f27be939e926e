"""Beam theory and sections, in N and mm. Knows no design code and no cell."""
