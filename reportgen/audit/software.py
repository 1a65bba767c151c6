"""The versions that a number may depend on."""

import platform

import numpy
import scipy

from reportgen.version import __version__


def versions() -> dict[str, str]:
    return {
        "reportgen": __version__,
        "Python": platform.python_version(),
        "NumPy": numpy.__version__,
        "SciPy": scipy.__version__,
    }
