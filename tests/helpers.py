"""Building ranges and reading returned tables in tests."""


def block(values=(), **more):
    """A block from names and values. A list gives one row for each of its items."""
    return [
        [name, item]
        for name, value in {**dict(values), **more}.items()
        for item in (value if isinstance(value, list | tuple) else [value])
    ]


def records(table):
    """A returned table as one dict per row, keyed by column name without its unit."""
    names = [title.split(" [")[0] for title in table[0]]
    return [dict(zip(names, row, strict=True)) for row in table[1:]]


def column(table, name):
    return [row[name] for row in records(table)]


def quantities(table):
    """A returned table of names and values as a dict."""
    return {row[0]: row[1] for row in table[1:]}
