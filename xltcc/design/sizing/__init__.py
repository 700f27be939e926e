"""Finding designs: sizes, spans and connector layouts."""
