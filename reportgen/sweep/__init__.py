"""Every method of a spec over a grid of values: points, their outcomes, then a table and figures."""
