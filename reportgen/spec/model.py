"""A checked, frozen spec."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.designs.base import Design
from reportgen.errors import KeyPath, Problem, dotted
from reportgen.text import Text


@dataclass(frozen=True, kw_only=True)
class Study:
    """The title block. Everything is printed as typed."""

    title: Text | None = None
    protocol: Text | None = None
    version: Text | None = None
    date: Text | None = None
    sponsor: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Report:
    layout: str = "full"
    paper: str = "a4"
    font_size: float = 12
    section: str | None = None


@dataclass(frozen=True, kw_only=True)
class Endpoint:
    name: Text
    design: Design
    method: str
    """The adopted method: the spec's, or the design's default."""
    analysis: Mapping[str, str]
    """The test named for each method. A single test in the spec is entered for every method."""
    power: float | None = None
    subjects: str | None = None
    sources: Mapping[str, Text] = field(default_factory=dict)


@dataclass(frozen=True)
class Origin:
    """Where a spec was read, so that a later refusal can name its line."""

    file: str | None = None
    lines: Mapping[KeyPath, int] = field(default_factory=dict)

    def problem(self, path: KeyPath, message: str) -> Problem:
        """A problem with a key. `message` goes on from the key's name. A missing key takes its parent's line."""
        known = (path[:end] for end in range(len(path), -1, -1) if path[:end] in self.lines)
        line = next((self.lines[each] for each in known), None)
        return Problem(f"{dotted(path)} {message}".strip(), self.file, line, dotted(path) or None)


@dataclass(frozen=True, kw_only=True)
class Spec:
    endpoints: tuple[Endpoint, ...]
    study: Study = field(default_factory=Study)
    language: str = "en"
    alpha: float | None = None
    sides: int | None = None
    power: float | None = None
    dropout: float = 0
    dropout_rule: str = "divide"
    allocation: tuple[int, int] = (1, 1)
    """Treatment and control, in lowest terms."""
    prevalence: float | None = None
    planned: Mapping[str, int] | None = None
    """By group; a bare number is {"total": n}."""
    simulate: int | None = None
    sources: Mapping[str, Text] = field(default_factory=dict)
    report: Report = field(default_factory=Report)
    origin: Origin = field(default_factory=Origin, compare=False, repr=False)
