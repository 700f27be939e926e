"""The same functions in LibreOffice Calc: Basic calls a script, which calls our own Python."""
