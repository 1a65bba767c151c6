"""A document as PDF/A, set by Typst from fonts that are installed with this package."""

from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from reportgen.document.tree import Document
from reportgen.writers.pdf.blocks import typst_files
from reportgen.writers.pdf.fonts import typst_fonts

# PDF/A demands a creation date, and the clock would change the bytes: 2000-01-01 stands in.
_TIMESTAMP = 946_684_800


def write_pdf(document: Document) -> bytes:
    files = {**typst_files(document), "style.typ": Path(__file__).with_name("style.typ").read_bytes()}
    with TemporaryDirectory(prefix="reportgen-") as name:
        folder = Path(name)
        for file, content in files.items():
            (folder / file).write_bytes(content)
        return typst.compile(
            folder / "main.typ",
            font_paths=typst_fonts(),
            ignore_system_fonts=True,
            pdf_standards="a-2u",
            timestamp=_TIMESTAMP,
        )
