"""Tools for maintainers: mutation testing."""
