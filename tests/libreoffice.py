"""LibreOffice as a second reader of our Word files."""

import shutil
import subprocess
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


def broken_formulas(docx: bytes, folder: Path) -> list[str]:
    """The formulas in which LibreOffice draws ¿, in its own formula language."""
    formulas = list(etree.parse(convert(docx, "fodt", folder)).iter("{*}math"))
    assert formulas, "LibreOffice found no formula: is LibreOffice Math installed?"
    return [
        formula.findtext(".//{*}annotation") or ""
        for formula in formulas
        if formula.find(".//{*}merror") is not None or "¿" in "".join(formula.itertext())
    ]
