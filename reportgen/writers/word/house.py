"""A company's document, emptied of all but its styles, page set-up, header and footer."""

from pathlib import Path

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.part import Part
from docx.package import Package

from reportgen.writers.word.base import page_setup
from reportgen.writers.word.markup import Element, W, detach, elements
from reportgen.writers.word.package import open_package
from reportgen.writers.word.page import sections_in
from reportgen.writers.word.parts import body_of, links_in, main_part, related, unlink, xml_of
from reportgen.writers.word.record import remove_record

# Headers may show custom properties and custom XML, so those stay.
_KEPT_IN_PACKAGE = ("officeDocument", "custom-properties")
_KEPT_IN_DOCUMENT = (
    "styles",
    "numbering",
    "settings",
    "theme",
    "fontTable",
    "footnotes",
    "endnotes",
    "customXml",
)
_STORY_REFERENCES = (W + "headerReference", W + "footerReference")


def house_package(path: Path, paper: str) -> Package:
    """`paper` serves only where the file has no page set-up."""
    package = open_package(path)
    body, main = body_of(package), main_part(package)
    section = _last_section(body, paper)
    body[:] = [section]
    used = links_in(xml_of(main))
    unlink(main, lambda key, kind: key not in used and kind.rpartition("/")[2] not in _KEPT_IN_DOCUMENT)
    unlink(package, lambda _, kind: kind.rpartition("/")[2] not in _KEPT_IN_PACKAGE)
    for kind in (RELATIONSHIP_TYPE.FOOTNOTES, RELATIONSHIP_TYPE.ENDNOTES):
        for notes in related(main, kind).values():
            _keep_only_separators(notes)
    remove_record(package)
    return package


def _last_section(body: Element, paper: str) -> Element:
    """With the headers and footers that it inherits from earlier sections, and pages counted from 1."""
    ours = elements(page_setup(paper))[0]
    *earlier, last = sections_in(body) or [ours]
    for section in reversed(earlier):
        present = {(each.tag, each.get(W + "type")) for each in last.iterchildren(*_STORY_REFERENCES)}
        references = section.iterchildren(*_STORY_REFERENCES)
        last[:0] = [each for each in references if (each.tag, each.get(W + "type")) not in present]
    for numbering in last.findall(W + "pgNumType"):
        numbering.attrib.pop(W + "start", "")
    return last if len(last) else ours


def _keep_only_separators(part: Part) -> None:
    notes = xml_of(part)
    for note in list(notes):
        if note.get(W + "type", "normal") == "normal":
            detach(note)
    used = links_in(notes)
    unlink(part, lambda key, _: key not in used)
