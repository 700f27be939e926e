"""Answers the bridge's calls, one line of JSON each, until LibreOffice closes the pipe."""

import json
import sys

from xltcc.cells.registry import functions
from xltcc.cells.values import as_grid


def answer(request: bytes) -> str:
    """The result of `[name, arguments]`: a value, rows of them, or null for an error."""
    try:
        # Basic turns whole numbers into integers on the way.
        name, arguments = json.loads(request, parse_int=float)
        result = functions()[name](*arguments)
        return json.dumps(as_grid(result) if isinstance(result, list) else result, allow_nan=False)
    except Exception:  # one bad cell must not stop the others
        return "null"


if __name__ == "__main__":
    for line in sys.stdin.buffer:
        print(answer(line), flush=True)
