"""Kozma's effective resistance of connectors with any load-slip curve (Syndikus 2023, 3.5.2)."""

END_SLIP = 6.0
K_CHAR = 0.9
