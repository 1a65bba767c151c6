"""The user's protocol, seen from the place where the section goes."""

from dataclasses import dataclass

from reportgen.writers.word.markup import Element, W, text_of
from reportgen.writers.word.styles import Stylesheet


@dataclass(frozen=True)
class HostHeading:
    paragraph: Element
    level: int


@dataclass(frozen=True)
class Host:
    """Paragraphs and tables in reading order. `replaced` is the placeholder or the earlier section."""

    styles: Stylesheet
    before: list[Element]
    replaced: list[Element]
    after: list[Element]

    def headings(self, blocks: list[Element]) -> list[HostHeading]:
        paragraphs = (block for block in blocks if block.tag == W + "p")
        levels = ((each, self.styles.heading_level(each)) for each in paragraphs)
        return [HostHeading(each, level) for each, level in levels if level and text_of(each).strip()]

    def nearest_first(self) -> list[Element]:
        """Those before the section count as nearer than those after it."""
        return [*reversed(self.before), *self.after]


def host_around(replaced: list[Element], body: Element, styles: Stylesheet) -> Host:
    children = list(body)
    first, last = children.index(replaced[0]), children.index(replaced[-1])
    return Host(styles, _blocks(children[:first]), replaced, _blocks(children[last + 1 :]))


def _blocks(children: list[Element]) -> list[Element]:
    """Content controls are looked into."""
    blocks = []
    for child in children:
        if child.tag in (W + "p", W + "tbl"):
            blocks.append(child)
        elif child.tag in (W + "sdt", W + "sdtContent", W + "customXml"):
            blocks += _blocks(list(child))
    return blocks
