"""One module per standard, one small function per clause. N and mm unless stated."""
