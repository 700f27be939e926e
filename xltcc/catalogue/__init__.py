"""Timber, concrete, steel and connector tables: data files, each with its source."""
