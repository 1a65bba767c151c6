"""A difference that `verify` found, and how its place and text are told."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import pairwise

from reportgen.audit.passages import Passage

_CONTEXT = 30
_LONGEST = 240
_PIECE = re.compile(r"[0-9]+(?:[.,][0-9]+)*|[A-Za-z]+|.", re.DOTALL)


@dataclass(frozen=True)
class Difference:
    """`says` is None for what is missing, and `should_say` for what was added."""

    place: str
    nature: str
    says: str | None
    should_say: str | None


def place_of(text: Sequence[Passage], index: int) -> str:
    passage, before = text[index], text[:index]
    if passage.in_margin:
        return f"Page {passage.kind}"
    if passage.kind in ("heading", "caption"):
        return f'{passage.kind.capitalize()} "{_brief(passage.text)}"'
    if passage.in_table:
        top = _last(text[: index + 1], "columns")
        caption = (
            f'"{_brief(text[top - 1].text)}"' if top > 0 and text[top - 1].kind == "caption" else "A table"
        )
        return f"{caption}, {f'row {index - top}' if index > top else 'heading row'}"
    heading = _last(before, "heading")
    count = 1 + sum(each.kind in ("paragraph", "reference") for each in before[heading + 1 :])
    return f'Paragraph {count} under "{_brief(text[heading].text)}"' if heading >= 0 else f"Paragraph {count}"


def headings_over(text: Sequence[Passage], index: int) -> tuple[str, ...]:
    """The first row of the table that holds a row."""
    return text[max(_last(text[: index + 1], "columns"), 0)].shown


def column_of(text: Sequence[Passage], index: int, cell: int) -> str:
    """To follow the place of a row."""
    names = headings_over(text, index)
    return f', column "{_brief(names[cell])}"' if len(names) == len(text[index].cells) else ""


def excerpts(says: str, should_say: str) -> Iterator[tuple[str, str]]:
    """Each stretch in which two texts differ, with a little of what surrounds it."""
    ours, theirs = _PIECE.findall(says), _PIECE.findall(should_say)
    opcodes = SequenceMatcher(None, ours, theirs, autojunk=len(ours) > 2000).get_opcodes()
    changes = [each[1:] for each in opcodes if each[0] != "equal"]
    gaps = [len("".join(ours[one[1] : other[0]])) for one, other in pairwise(changes)]
    starts = [0, *(index for index, gap in enumerate(gaps, 1) if gap > _CONTEXT)]
    for first, after in pairwise([*starts, len(changes)] if changes else []):
        (i, _, j, _), (_, end_i, _, end_j) = changes[first], changes[after - 1]
        yield _around(ours, i, end_i), _around(theirs, j, end_j)


def shortened(text: str, longest: int = _LONGEST) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1].rstrip()}…"


def _around(pieces: Sequence[str], start: int, end: int) -> str:
    before, after = _leading(pieces[:start][::-1])[::-1], _leading(pieces[end:])
    middle = shortened("".join(pieces[start:end]))
    opening, closing = "…" * (len(before) < start), "…" * (end + len(after) < len(pieces))
    return f"{opening}{''.join(before)}{middle}{''.join(after)}{closing}"


def _leading(pieces: Sequence[str]) -> Sequence[str]:
    """Whole pieces only, so that no number is cut short."""
    length = 0
    for count, piece in enumerate(pieces):
        if (length := length + len(piece)) > _CONTEXT:
            return pieces[:count]
    return pieces


def _brief(text: str) -> str:
    return shortened(text, 50)


def _last(text: Sequence[Passage], kind: str) -> int:
    return next((index for index in reversed(range(len(text))) if text[index].kind == kind), -1)
