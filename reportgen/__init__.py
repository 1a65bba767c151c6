"""Protocol-ready sample size justifications from a YAML trial spec."""

from reportgen.errors import SpecError
from reportgen.version import __version__

__all__ = ["SpecError", "__version__"]
