"""Typst expressions. All text goes in as string literals, so none of it is ever read as markup."""

from collections.abc import Iterable

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n"})


def string(text: str) -> str:
    return f'"{text.translate(_ESCAPES)}"'


def boolean(value: bool) -> str:
    return "true" if value else "false"


def array(items: Iterable[str]) -> str:
    return f"({''.join(f'{item}, ' for item in items)})"


def call(function: str, /, *arguments: str, **named: str) -> str:
    pairs = (f"{name.replace('_', '-')}: {value}" for name, value in named.items())
    return f"{function}({', '.join((*arguments, *pairs))})"


def joined(items: Iterable[str]) -> str:
    return call("joined", *items)
