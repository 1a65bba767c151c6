"""Templates and a result to a small tree of blocks."""
