"""`python -m xltcc` is the command line."""

from xltcc.cli import main

main()
