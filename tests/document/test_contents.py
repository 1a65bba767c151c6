import io

import matplotlib
import pytest
from PIL import Image, ImageOps

from reportgen.document.tree import Figure, Paragraph
from tests.document.reading import report
from tests.studies import COCHLEAR, MEANS, study

PARTS = [
    "Summary",
    "Design and hypotheses",
    "Assumptions",
    "Calculation",
    "Allowance for dropout",
    "Comparison of methods",
    "Sensitivity to enrollment",
    "Sensitivity to the assumptions",
    "Software and references",
]


@pytest.fixture(scope="module")
def cochlear():
    return report("cochlear-implant")


def test_the_full_layout_has_a_title_block_a_header_and_an_appendix(cochlear):
    assert cochlear.headings[:10] == [*(f"{n} {part}" for n, part in enumerate(PARTS, 1)), "Appendix"]
    assert [heading[:4] for heading in cochlear.headings[10:]] == [f"A.{n} " for n in range(1, 7)]
    assert cochlear.document.running_header == "Protocol CI-001, version 1.10"
    assert cochlear.blocks[0].role == "title"


def test_the_section_layout_is_parts_one_to_nine_under_its_number():
    section = report(study(COCHLEAR, report={"layout": "section", "section": "10.11"}))
    assert section.headings == [
        "10.11 Sample size determination",
        *(f"10.11.{n} {part}" for n, part in enumerate(PARTS, 1)),
    ]
    assert section.document.running_header is None
    assert {each.role for each in section.of(Paragraph)} == {"body", "continuation", "reference"}


def test_the_comparison_table_has_every_method_and_marks_the_adopted_one(cochlear):
    header, *rows = cochlear.rows("comparison1")
    assert header[2:] == [
        "Evaluable subjects",
        "Threshold count",
        "Threshold rate",
        "Actual alpha",
        "Actual power",
    ]
    assert [row[2] for row in rows] == ["45", "74", "64", "71", "60", "61", "70"]
    assert rows[-1][0].endswith("(adopted)")
    assert rows[-1][1:] == ["Exact", "70", "≥57", "81.4%", "0.0217", "84.3%"]
    assert [row.role for row in cochlear.table("comparison1").rows] == ["plain"] * 6 + ["strong"]


def test_the_enrollment_table_marks_short_rows_with_a_symbol(cochlear):
    _, *rows = cochlear.rows("enrollment1")
    assert [row[0] for row in rows] == [str(n) for n in range(65, 76)]
    assert rows[0] == ["65", "73", "≥54", "83.1%", "0.0121", "73.7%†"]
    assert [row[0] for row in rows if row[-1].endswith("†")] == ["65", "68", "69"]


def test_a_missing_source_is_a_highlighted_gap():
    printed = report(study(COCHLEAR | {"sources": {"goal": "A registry"}}))
    _, goal, expected, *_ = printed.table("assumptions").rows
    assert [(run.text, run.highlight) for run in goal.cells[2]] == [("A registry", False)]
    assert [(run.text, run.highlight) for run in expected.cells[2]] == [("[Source to be supplied]", True)]


def test_several_endpoints_open_with_the_table_that_shows_which_governs():
    printed = report("co-primary")
    assert printed.captions["overview"].number == 1
    assert [row[0] for row in printed.rows("overview")[1:]] == [
        "Treatment success rate at 12 months",
        "Major adverse event rate at 30 days (governs)",
    ]


def test_with_a_prevalence_each_row_gives_the_total_to_enroll():
    _, *rows = report("diagnostic-prevalence").rows("enrollment1")
    assert [row[:2] for row in rows[4:7]] == [["148", "823"], ["149", "828"], ["150", "834"]]


def test_the_simulation_check_is_in_the_appendix_with_its_seed():
    printed = report(study(MEANS, simulate=2000))
    assert printed.headings[-1] == "A.3 Simulation check"
    assert "2,000 trials" in printed.paragraphs("A.3")[0]
    assert "(random seed 1934)" in printed.paragraphs("A.3")[0]
    assert [row[:2] for row in printed.rows("simulation")[1:]] == [
        ["Power", "0.8015"],
        ["Alpha, one-sided", "0.0250"],
    ]


def test_the_curve_is_grey_at_300_dpi_and_described(cochlear):
    (figure,) = cochlear.of(Figure)
    image = Image.open(io.BytesIO(figure.png))
    assert (image.mode, round(image.info["dpi"][0])) == ("L", 300)
    assert figure.alternative_text.endswith("At the adopted size of 70 it is 84.3%, against a target of 80%.")


def test_the_curve_ignores_the_users_matplotlib_settings(cochlear):
    with matplotlib.rc_context({"axes.facecolor": "black", "font.size": 30, "font.family": "monospace"}):
        assert report("cochlear-implant").of(Figure) == cochlear.of(Figure)


@pytest.mark.parametrize(
    "spec",
    [
        study(MEANS | {"difference": 0.042}),
        study(MEANS, power=0.999999),
        study({"design": "mean_precision", "sd": 0.00001, "half_width": 0.0000001}),
    ],
)
def test_no_label_runs_off_the_curve(spec):
    (figure,) = report(spec).of(Figure)
    image = ImageOps.invert(Image.open(io.BytesIO(figure.png)))
    left, top, right, bottom = image.getbbox()
    assert min(left, top, image.width - right, image.height - bottom) > 0
    assert left < 100
