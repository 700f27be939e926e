"""The Excel add-in: building it, installing it, and what its ribbon does."""
