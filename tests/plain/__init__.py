"""A second implementation of every design, written from the definitions and sharing no code with reportgen.

It is meant to be obviously right, not fast: sizes are found by counting upwards, tests are applied to every
possible outcome, integrals are numerical, and lower-is-better is worked out directly, never by mirroring.
"""

from tests.plain.study import calculate, design_of

__all__ = ["calculate", "design_of"]
