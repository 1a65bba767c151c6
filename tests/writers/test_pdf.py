import random
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import pytest

from reportgen.document.tree import Equation, Heading, Math, Paragraph, Run, TableRow
from reportgen.writers.pdf import write_pdf
from tests.writers.sample import AWKWARD, document_of, line, sample, table_of

MARGIN = 2.5 / 2.54 * 72
A4_WIDTH, A4_HEIGHT = 595.3, 841.9


@dataclass(frozen=True)
class Word:
    text: str
    page: int
    left: float
    top: float
    right: float
    bottom: float


@pytest.fixture
def poppler(tmp_path):
    if not all(map(shutil.which, ("pdftotext", "pdfinfo", "pdffonts", "pdftohtml"))):
        pytest.skip("needs poppler-utils to read a PDF")

    def run(document, command):
        (tmp_path / "a.pdf").write_bytes(write_pdf(document))
        return subprocess.run(command.split(), cwd=tmp_path, capture_output=True, check=True).stdout.decode()

    return run


@pytest.fixture
def text_of(poppler):
    return lambda document: poppler(document, "pdftotext -enc UTF-8 -raw a.pdf -")


@pytest.fixture
def words_of(poppler):
    def read(document):
        pages = ElementTree.fromstring(poppler(document, "pdftotext -enc UTF-8 -bbox a.pdf -"))
        return [
            Word(word.text, number, *(float(word.get(edge)) for edge in ("xMin", "yMin", "xMax", "yMax")))
            for number, page in enumerate(pages.iterfind(".//{*}page"), 1)
            for word in page
        ]

    return read


def squeezed(text):
    return "".join(text.split())


def find(words, start):
    return next(word for word in words if word.text.startswith(start))


def assert_within_margins(words):
    assert min(word.left for word in words) > MARGIN - 1
    assert max(word.right for word in words) < A4_WIDTH - MARGIN + 1
    assert all(word.top > 0 and word.bottom < A4_HEIGHT for word in words)


def filler(lines):
    return Paragraph(line("\n".join(["filler"] * lines)))


@pytest.mark.parametrize("language", ["en", "zh"])
def test_another_process_writes_the_same_bytes_without_importing_matplotlib(language):
    script = f"""
import sys
from reportgen.writers.pdf import write_pdf
from tests.writers.sample import sample
sys.stdout.buffer.write(write_pdf(sample("{language}")))
assert "matplotlib" not in sys.modules
"""
    root = Path(__file__).parents[2]
    run = subprocess.run([sys.executable, "-c", script], cwd=root, capture_output=True, check=True)
    assert run.stdout == write_pdf(sample(language))


def test_the_file_is_pdf_a_with_a_title_and_a_language(poppler):
    metadata = poppler(sample("zh"), "pdfinfo -enc UTF-8 -meta a.pdf")
    for expected in ("<pdfaid:part>2<", "<pdfaid:conformance>U<", ">人工耳蜗临床试验<", ">zh-CN<"):
        assert expected in metadata


def test_a_figure_has_its_alternative_text():
    assert re.search(rb"/Alt ?\(Power rises with the sample size\)", write_pdf(sample()))


def test_only_shipped_fonts_are_used_and_all_are_embedded(poppler):
    fonts = poppler(sample("zh"), "pdffonts a.pdf").splitlines()[2:]
    families = {re.match(r"\w+\+([A-Za-z]+)", font)[1] for font in fonts}
    assert families == {"STIXGeneral", "NewCMMath", "NotoSerifSC", "NotoSansSC"}
    assert all("yes yes yes" in font for font in fonts)


def test_headings_are_bookmarks_and_cross_references_are_links(poppler):
    tree = ElementTree.fromstring(poppler(sample(), "pdftohtml -xml -i -stdout a.pdf"))
    bookmarks = [(" ".join(item.text.split()), item.get("page")) for item in tree.iter("item")]
    assert bookmarks == [("1 Formula", "1"), ("A.1 References", "2")]
    assert "Table 1" in "".join(text for link in tree.iter("a") for text in link.itertext())


def test_every_page_has_the_header_and_its_number(text_of):
    pages = text_of(sample()).split("\f")[:-1]
    assert len(pages) == 2
    for number, page in enumerate(pages, 1):
        assert "CI-001, version 1.10" in page and f"{number}/2" in squeezed(page)


def test_a_bare_section_on_letter_paper_still_has_page_numbers(poppler, text_of):
    section = document_of(Paragraph(line("Text")), paper="letter")
    assert squeezed(text_of(section)) == "Text1/1"
    assert "612 x 792" in poppler(section, "pdfinfo a.pdf")


def test_chinese_text_and_equations_can_be_searched(text_of):
    text = squeezed(text_of(sample("zh")))
    for expected in ("人工耳蜗临床试验", "目标值为𝑝0，见表1", "∑", "×85%把握度"):
        assert expected in text


def test_users_text_stays_text_wherever_it_stands(text_of):
    for text in AWKWARD:
        blocks = Heading(1, "", line(text)), Paragraph(line(text)), table_of([text], [text], notes=[text])
        shown = text_of(document_of(*blocks, title=text, running_header=text))
        assert squeezed(shown).count(squeezed(text)) == 6


def test_other_scripts_fall_back_and_a_missing_glyph_is_spelled_out(text_of):
    document = document_of(Paragraph((Run("Жé 😀 🦄 ก \x01 \ue000"), Math(r"\text{🦄}"))), title="🦄\0")
    assert squeezed(text_of(document)).startswith("Жé😀[U+1F984][U+0E01][U+0001][U+E000][U+1F984]")


@pytest.mark.parametrize("language", ["en", "zh"])
def test_no_character_in_any_style_stops_the_build(language):
    generator = random.Random(3)
    ranges = [
        (0, 0x370),
        (0x300, 0x3100),
        (0x4E00, 0x4E10),
        (0xD700, 0x10000),
        (0x1D400, 0x1FB00),
        (0, 0x110000),
    ]

    def text():
        return "".join(chr(generator.randrange(*generator.choice(ranges))) for _ in range(30))

    runs = [Run(text(), bold=index % 2 == 0, italic=index % 3 == 0) for index in range(200)]
    blocks = Heading(1, text(), line(text())), *(Paragraph((run,)) for run in runs)
    assert (
        write_pdf(document_of(*blocks, language=language, title=text(), running_header=text()))[:4] == b"%PDF"
    )


@pytest.mark.parametrize("title", ["word " * 200, "W" * 1000, "题" * 1000])
def test_a_very_long_title_is_whole_on_the_page_and_shortened_in_the_header(words_of, title):
    words = words_of(document_of(Paragraph(line(title), "title"), running_header=f"CI-001 {title} v1.10"))
    assert_within_margins(words)
    header = "".join(word.text for word in words if word.page == 1 and word.bottom < MARGIN)
    assert header.startswith("CI-001") and "…" in header and header.endswith("v1.10")
    body = (word.text for word in words if MARGIN < (word.top + word.bottom) / 2 < A4_HEIGHT - MARGIN)
    assert "".join(body) == squeezed(title)


@pytest.mark.parametrize(
    "latex",
    [
        "x = " + " + ".join(["1234.5"] * 40),
        r"x = \frac{" + " + ".join(["1234.5"] * 40) + "}{2}",
        " = ".join([r"\sqrt{1234.5 + 1234.5 + 1234.5 + 1234.5}"] * 10),
    ],
)
def test_a_wide_equation_stays_whole_between_the_margins(words_of, latex):
    words = words_of(document_of(Equation(latex)))
    assert_within_margins(words)
    assert "".join(word.text for word in words).count("1234.5") == 40


def test_a_line_that_begins_with_a_relation_lines_up_with_the_one_above(words_of):
    words = words_of(document_of(Equation("1000 = 400 + 300 + 200 + 100"), Equation("= 1000")))
    first, second = (word.left for word in words if word.text == "=")
    assert first == pytest.approx(second, abs=0.1)


def test_long_sources_wrap_while_numbers_stay_on_one_line(words_of):
    row = ["https://example.org/" + "x" * 200, "57/70 (81.4%)", "a long source " * 400 + "end"]
    words = words_of(document_of(table_of(["Address", "n", "Source"], row)))
    assert_within_margins(words)
    assert find(words, "57/70").top == find(words, "(81.4%)").top
    assert find(words, "end").page > 1


def test_a_table_of_many_columns_is_set_smaller_rather_than_overlap(words_of):
    words = words_of(document_of(table_of(["n"] * 14, ["12345.678"] * 14)))
    assert_within_margins(words)
    assert [word.text for word in words].count("12345.678") == 14


def test_a_dagger_does_not_push_its_number_out_of_line(words_of):
    rows = ["61"], TableRow(((Run("62"), Run("†", superscript=True)),)), ["63†"]
    words = words_of(document_of(table_of(["n"], *rows, alignments=("right",))))
    assert len({round(find(words, number).left, 1) for number in ("61", "62", "63")}) == 1


def test_a_long_table_repeats_its_header_and_gives_its_notes_once(text_of):
    pages = text_of(document_of(table_of(["Evaluable"], *[["70"]] * 60, notes=["Remark"]))).split("\f")[:-1]
    assert [("Evaluable" in page, "Remark" in page) for page in pages] == [(True, False), (True, True)]


@pytest.mark.parametrize(
    "blocks",
    [
        (Heading(1, "", line("First")), Paragraph(line("Last"))),
        (Paragraph(line("First")), Equation(r"\frac{1}{2} \quad \text{Last}")),
        (Paragraph(line("First:")), table_of(["n"], ["1"], ["2"], notes=["Last"])),
    ],
)
def test_what_belongs_together_is_never_parted_by_the_end_of_a_page(words_of, blocks):
    pages = set()
    for lines in range(36, 46):
        words = words_of(document_of(filler(lines), *blocks))
        assert find(words, "First").page == find(words, "Last").page
        pages.add(find(words, "First").page)
    assert pages == {1, 2}


@pytest.mark.parametrize(
    ("language", "role", "indent"), [("zh", "body", 24), ("zh", "continuation", 0), ("en", "body", 0)]
)
def test_only_chinese_body_paragraphs_are_indented(words_of, language, role, indent):
    words = words_of(document_of(Paragraph(line("样本量"), role), language=language))
    assert find(words, "样本量").left == pytest.approx(MARGIN + indent, abs=0.1)


def test_a_reference_hangs_from_its_number(words_of):
    words = words_of(document_of(Paragraph(line("[1]\tWilson\nBiometrika"), "reference")))
    assert (
        find(words, "[1]").left < find(words, "Wilson").left == pytest.approx(find(words, "Biometrika").left)
    )
