"""LibreOffice as a second reader of our Word files."""

import base64
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest
from lxml import etree

_USUAL_PLACES = (
    "soffice",
    "libreoffice",
    "/Applications/LibreOffice.app/Contents/MacOS/soffice",
    r"C:\Program Files\LibreOffice\program\soffice.exe",
)
SOFFICE = next(filter(None, map(shutil.which, _USUAL_PLACES)), None)
_WIDTH = "{urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0}width"
_CM = {"cm": 1, "mm": 0.1, "in": 2.54}
# How a metafile's record ends when it draws ¿ alone: start 0, length 1, then the text with its length.
_ERROR_MARK = "\0\1\1¿".encode("utf-16-le")

needs_libreoffice = pytest.mark.skipif(SOFFICE is None, reason="LibreOffice (soffice) is not installed")


def convert(docx: bytes, to: str, folder: Path) -> Path:
    """Saves a Word file as `to` ("pdf", "docx", "fodt", "txt:Text (encoded):UTF8") within `folder`.

    The profile is private to the folder, so that tests can run side by side and beside a user's own work.
    """
    assert SOFFICE is not None, "mark the test with needs_libreoffice"
    folder = folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    source = folder / "document.docx"
    source.write_bytes(docx)
    result = folder / "converted" / f"document.{to.partition(':')[0]}"
    result.unlink(missing_ok=True)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [
        SOFFICE,
        profile,
        "--headless",
        "--convert-to",
        to,
        "--outdir",
        str(result.parent),
        str(source),
    ]
    done = subprocess.run(command, capture_output=True, timeout=300, check=False)
    assert result.exists(), f"LibreOffice wrote nothing: {done.stdout!r} {done.stderr!r}"
    return result


def shown_text(docx: bytes, folder: Path) -> str:
    """The text with its automatic numbers and fields as LibreOffice works them out."""
    return convert(docx, "txt:Text (encoded):UTF8", folder).read_text(encoding="utf-8-sig")


@dataclass(frozen=True)
class DrawnFormula:
    source: str
    """In LibreOffice's own formula language."""
    width_cm: float
    is_broken: bool


def drawn_formulas(docx: bytes, folder: Path) -> list[DrawnFormula]:
    """Judged by LibreOffice's picture of each, as the MathML that it saves leaves out its errors."""
    formulas = []
    for formula in etree.parse(convert(docx, "fodt", folder)).iter("{*}math"):
        frame = next(formula.iterancestors("{*}frame"))
        picture = base64.b64decode(frame.findtext("{*}image/{*}binary-data") or "")
        assert picture.startswith(b"VCLMTF"), "LibreOffice did not save its picture of a formula"
        width = frame.attrib[_WIDTH]
        source = formula.findtext(".//{*}annotation") or ""
        formulas.append(DrawnFormula(source, float(width[:-2]) * _CM[width[-2:]], _ERROR_MARK in picture))
    assert formulas, "LibreOffice found no formula: is LibreOffice Math installed?"
    return formulas


def broken_formulas(docx: bytes, folder: Path) -> list[str]:
    """The formulas in which LibreOffice draws ¿."""
    return [formula.source for formula in drawn_formulas(docx, folder) if formula.is_broken]
