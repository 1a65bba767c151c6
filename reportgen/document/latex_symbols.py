"""Single LaTeX tokens as atoms."""

import unicodedata

from latex2mathml.symbols_parser import convert_symbol

from reportgen.document.maths import Atom

FUNCTIONS = frozenset(
    f"\\{name}"
    for name in "arccos arcsin arctan cos cosh exp inf lim ln log max min Pr sin sinh sup tan tanh".split()  # noqa: SIM905
)
SPACES = {
    r"\,": "\u2009",
    r"\:": "\u205f",
    r"\;": "\u2005",
    "\\ ": "\u00a0",
    "~": "\u00a0",
    r"\quad": "\u2003",
    r"\qquad": "\u2003\u2003",
}
RELATIONS = frozenset("=<>≤≥⩽⩾≠≈∼≃≡∝∈∉→⇒⇔⟹⟺")
BIG_OPERATORS = frozenset("∑∏∫")

_RESPELLED = {"-": "−", "*": "∗", r"\cdot": "⋅", r"\|": "‖", r"\prime": "′"}
_ESCAPED = {f"\\{character}": character for character in "%&#$_{}"}


def character(token: str) -> str | None:
    """The character that a token stands for, or None for a command that is no symbol."""
    if token in _RESPELLED or token in _ESCAPED:
        return _RESPELLED.get(token) or _ESCAPED[token]
    if not token.startswith("\\"):
        return token
    code = convert_symbol(token) if token[1:].isalpha() else None
    symbol = chr(int(code, 16)) if code else None
    return symbol if symbol and unicodedata.category(symbol)[0] in "LPS" else None


def atom(token: str) -> Atom | None:
    """The atom that a token stands for, or None for a command that is no symbol."""
    if token in SPACES:
        return Atom(SPACES[token], "space")
    if token in FUNCTIONS:
        return Atom(token[1:], "name")
    if token[-1].isdecimal():
        return Atom(token, "number")
    symbol = character(token)
    return None if symbol is None else _classified(symbol)


def _classified(symbol: str) -> Atom:
    if symbol in "%&#$_" or unicodedata.east_asian_width(symbol) in "WF":
        return Atom(symbol, "text")
    if "Α" <= symbol <= "Ω" or symbol == "∞":
        return Atom(symbol, "name")
    return Atom(symbol, "variable" if symbol.isalpha() else "operator")
