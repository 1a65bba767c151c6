"""The list of what is wrong with a spec, kept while it is read."""

from dataclasses import dataclass, field, replace

from reportgen.errors import KeyPath, Problem, SpecError
from reportgen.spec.model import Origin


@dataclass
class Mistakes:
    file: str | None = None
    problems: list[Problem] = field(default_factory=list)
    lines: dict[KeyPath, int] = field(default_factory=dict)

    @property
    def origin(self) -> Origin:
        return Origin(self.file, self.lines)

    def place(self, path: KeyPath, line: int | None) -> None:
        if line is not None:
            self.lines[path] = line

    def add(self, path: KeyPath, message: str, line: int | None = None) -> None:
        """`message` goes on from the key's name."""
        problem = self.origin.problem(path, message if path else f"The spec {message}")
        self.problems.append(replace(problem, line=line or problem.line))

    def error(self) -> SpecError:
        return SpecError(sorted(dict.fromkeys(self.problems), key=lambda problem: problem.line or 0))
