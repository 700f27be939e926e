"""The ribbon's buttons. Every module here is imported, and declares some with `@button`."""
