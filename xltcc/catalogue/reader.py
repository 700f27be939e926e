"""Reading the catalogue's data files."""

import csv
from pathlib import Path


def rows(table: str) -> list[dict[str, str]]:
    """The rows of data/<table>.csv. Its leading `#` lines name the source."""
    text = (Path(__file__).parent / "data" / f"{table}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))
