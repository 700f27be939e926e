"""A timber slab on a simply supported steel beam, after Syndikus (2023)."""
