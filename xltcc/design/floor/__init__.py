"""The design of a timber-concrete floor: one rib, or one strip of a timber slab."""
