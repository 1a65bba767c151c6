"""What the writers share: control characters, widths, and small questions about the tree."""

import re
import unicodedata
from dataclasses import replace

from reportgen.document.tree import (
    Block,
    Caption,
    Document,
    Equation,
    Figure,
    Line,
    PageBreak,
    Paragraph,
    Run,
    Table,
    plain_text,
)
from reportgen.text import with_newlines

_TWO_LINES = 170
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def spelled_out(characters: str) -> str:
    """A visible stand-in for what cannot be shown: "[U+1F984]"."""
    return "".join(f"[U+{ord(character):04X}]" for character in characters)


def without_controls(text: str) -> str:
    """Every kind of line break as a newline, and other control characters but the tab spelled out."""
    return _CONTROL.sub(lambda match: spelled_out(match[0]), with_newlines(text))


def one_line(text: str) -> str:
    return " ".join(without_controls(text).split())


def is_wide(character: str) -> bool:
    return unicodedata.east_asian_width(character) in ("W", "F")


def width(text: str) -> int:
    """In the columns of a terminal, where a Chinese character takes two."""
    return len(text) + sum(map(is_wide, text))


def caption_name(caption: Caption) -> str:
    return f"{caption.label}{caption.number}"


def caption_names(document: Document) -> dict[str, str]:
    """What a cross-reference to each key shows."""
    captions = (block.caption for block in document.blocks if isinstance(block, Table | Figure))
    return {caption.key: caption_name(caption) for caption in captions}


def in_bold(line: Line) -> Line:
    return tuple(replace(inline, bold=True) if isinstance(inline, Run) else inline for inline in line)


def introduces(paragraph: Paragraph, block: Block | None) -> bool:
    """Whether a paragraph would be stranded if the block after it began a new page.

    One that concludes a formula belongs with that formula, and does not follow a table overleaf.
    """
    text = plain_text(paragraph.content).rstrip()
    if isinstance(block, Table) and paragraph.role != "continuation" and width(text) <= _TWO_LINES:
        return True
    return isinstance(block, Equation) or (
        text.endswith((":", "：")) and not isinstance(block, PageBreak | None)
    )


def split_reference(line: Line) -> tuple[str, Line]:
    """The number that a reference begins with, and what follows its tab."""
    if not (line and isinstance(first := line[0], Run) and "\t" in first.text):
        return "", line
    number, rest = first.text.split("\t", 1)
    return number, (replace(first, text=rest), *line[1:])
