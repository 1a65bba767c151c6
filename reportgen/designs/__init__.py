"""One module per design. A module here that defines `DESIGN` is found by itself."""

import pkgutil
from collections.abc import Mapping
from functools import cache
from importlib import import_module

from reportgen.designs.base import Design


@cache
def all_designs() -> Mapping[str, type[Design]]:
    modules = (import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__))
    return {module.DESIGN.id: module.DESIGN for module in modules if hasattr(module, "DESIGN")}
