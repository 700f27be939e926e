"""Timber-concrete and steel-timber composite floors. The Python interface is in N and mm."""

from xltcc.errors import InputError

__version__ = "0.1.0"
__all__ = ["InputError", "__version__"]
