"""Finding a template: in the user's folder first, then among the shipped ones."""

import difflib
from collections.abc import Callable
from pathlib import Path

from jinja2 import BaseLoader, Environment, TemplateNotFound

from reportgen.errors import InputError
from reportgen.resources import TEMPLATES


def _listing(folder: Path) -> dict[str, Path]:
    return {
        path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*.j2")) if path.is_file()
    }


def _read(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise InputError(f"{path}:{line}: the template is not UTF-8. Save it again as UTF-8.") from error
    except OSError as error:
        raise InputError(f"{path}: the template cannot be read ({error.strerror}).") from error


class Loader(BaseLoader):
    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self.shipped = _listing(TEMPLATES)
        self.overrides = {} if folder is None else self._checked(folder)

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        path = self.overrides.get(template) or self.shipped.get(template)
        if path is None:
            raise TemplateNotFound(template, f"there is no template called {template}")
        return _read(path), str(path), lambda: True

    def place_of(self, output: str) -> str:
        """The user's line that is most like a faulty piece of output."""
        lines = [
            (f"{path}:{number}", line)
            for path in self.overrides.values()
            for number, line in enumerate(_read(path).splitlines(), 1)
        ]

        def likeness(line: str) -> float:
            return (output in line) + difflib.SequenceMatcher(None, output, line).ratio()

        return max(lines, key=lambda each: likeness(each[1]), default=(str(self.folder), ""))[0]

    def _checked(self, folder: Path) -> dict[str, Path]:
        """A file that replaces nothing, and that no other names, would be ignored in silence."""
        found = _listing(folder) if folder.is_dir() else {}
        if not found:
            raise InputError(
                f"{folder}: there are no templates (*.j2) here. Copy those to be changed from {TEMPLATES}, "
                "keeping their folders."
            )
        sources = "".join(map(_read, found.values()))
        for name, path in found.items():
            if name not in self.shipped and name not in sources:
                near = difflib.get_close_matches(name, self.shipped, 1, 0)[0]
                raise InputError(f"{path}: no shipped template is called {name}. Did you mean {near}?")
        return found
