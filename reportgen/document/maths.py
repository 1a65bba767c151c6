"""An equation as a small tree, which the Word and PDF writers both set."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Atom:
    """A `variable` is italic. A `name` (ln, arcsin, Φ) and `text` are upright."""

    text: str
    kind: Literal["variable", "number", "operator", "name", "text", "space"]


@dataclass(frozen=True)
class Fraction:
    """Without a bar it is the inside of a binomial coefficient."""

    above: "Formula"
    below: "Formula"
    bar: bool = True


@dataclass(frozen=True)
class Root:
    body: "Formula"


@dataclass(frozen=True)
class Scripts:
    base: "Formula"
    below: "Formula" = ()
    above: "Formula" = ()


@dataclass(frozen=True)
class Accent:
    base: "Formula"
    mark: Literal["bar", "hat", "tilde"]


@dataclass(frozen=True)
class Fenced:
    """A matched pair of brackets or bars, and what they hold."""

    opening: str
    body: "Formula"
    closing: str


@dataclass(frozen=True)
class BigOperator:
    """A sum, product or integral. Its body runs to the next relation, or the end of its group."""

    symbol: str
    below: "Formula"
    above: "Formula"
    body: "Formula"


Node = Atom | Fraction | Root | Scripts | Accent | Fenced | BigOperator
Formula = tuple[Node, ...]


def operator_of(node: object) -> str:
    """The symbol of an operator; empty for anything else."""
    return node.text if isinstance(node, Atom) and node.kind == "operator" else ""
