"""Numerics: distributions, tests, intervals and the whole-number search."""
