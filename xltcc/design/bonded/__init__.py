"""Glued timber-concrete beams on two supports, after Frohnmüller et al. (2021)."""
