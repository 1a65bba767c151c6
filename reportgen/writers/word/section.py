"""The hidden bookmark that encloses what we wrote."""

from docx.package import Package

from reportgen.writers.word.markup import Element, W, bookmark, elements
from reportgen.writers.word.parts import body_of

SECTION_BOOKMARK = "_reportgen_section"
HEADING_BOOKMARK = "_reportgen_heading"
"""On the section's own heading within a protocol, so that a later run gives it the same level."""
OUR_BOOKMARKS = (SECTION_BOOKMARK, HEADING_BOOKMARK)
_CONTENT = (W + "t", W + "drawing", "{*}oMath")


def enclose(first: Element, last: Element, name: str, identifier: int) -> tuple[Element, Element]:
    """Bookmarks from the start of one paragraph to the end of another, and gives the two marks."""
    start, end = elements(bookmark(identifier, name, ""))
    first.insert(0 if first.find(W + "pPr") is None else 1, start)
    last.append(end)
    return start, end


def generated_elements(package: Package) -> list[Element]:
    """The paragraphs and tables of the report, alone or within a protocol. Empty if there is none."""
    body = body_of(package)
    start = find_bookmark(body, SECTION_BOOKMARK)
    ends = (
        []
        if start is None
        else [e for e in body.iter(W + "bookmarkEnd") if e.get(W + "id") == start.get(W + "id")]
    )
    if start is None or not ends:
        return []
    first, last = _block_holding(start, body), _block_holding(ends[0], body)
    stop = body.index(last) + (0 if _only_touches(ends[0], last) else 1)
    blocks = list(body)[body.index(first) : stop]
    return [block for block in blocks if block.tag in (W + "p", W + "tbl", W + "sdt")]


def find_bookmark(within: Element, name: str) -> Element | None:
    return next((start for start in within.iter(W + "bookmarkStart") if start.get(W + "name") == name), None)


def _block_holding(mark: Element, body: Element) -> Element:
    return next(element for element in (mark, *mark.iterancestors()) if element.getparent() is body)


def _only_touches(end: Element, block: Element) -> bool:
    """Word writes a bookmark that takes in a paragraph mark as ending at the start of the next block."""
    order = list(block.iter(W + "bookmarkEnd", *_CONTENT))
    content = [element for element in order if element.tag != W + "bookmarkEnd"]
    return bool(content) and order.index(end) < order.index(content[0])
