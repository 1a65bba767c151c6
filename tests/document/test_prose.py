"""Whole paragraphs. After a change of wording, run this module to rewrite prose/, and read the diff:

python -m tests.document.test_prose
"""

from pathlib import Path

import pytest

from reportgen.designs import all_designs
from reportgen.document.tree import Paragraph, Table
from tests.document.reading import report
from tests.studies import COCHLEAR, MEANS, NON_INFERIOR, SURVIVAL, study

PROSE = Path(__file__).with_name("prose")
EXAMPLES = [*(design.example for design in all_designs().values()), "co-primary", "diagnostic-prevalence"]
CASES = {name: name for name in EXAMPLES} | {
    "planned": study(COCHLEAR | {"method": "normal_mixed"}, planned=60, dropout=0.1),
    "no-failure-expected": study(COCHLEAR | {"goal": 0.9, "expected": 1}),
    "another-analysis": study(
        NON_INFERIOR | {"method": "unpooled", "analysis": "miettinen_nurminen"},
        dropout=0.2,
        dropout_rule="multiply",
    ),
    "huge-effect": study(MEANS | {"difference": 70, "method": "z"}),
    "survival-margin": study(
        SURVIVAL | {"hypothesis": "non_inferiority", "hazard_ratio": 1, "margin": 1.3},
        allocation="3:2",
        dropout=0.1,
    ),
}
FILES = [(case, language) for case in CASES for language in ("en", "zh")]


def prose(case, language):
    """The paragraphs and notes of sections 1 to 8."""
    printed, lines = report(CASES[case], language), []
    for heading, blocks in printed.sections()[1:]:
        if heading.startswith("9 "):
            break
        lines.append(f"# {heading}")
        for block in blocks:
            said = [block.content] if isinstance(block, Paragraph) else []
            lines += map(printed.text, block.notes if isinstance(block, Table) else said)
    return lines


@pytest.mark.parametrize(("case", "language"), FILES)
def test_each_paragraph_reads_as_recorded(case, language):
    assert prose(case, language) == (PROSE / f"{case}.{language}.txt").read_text("utf-8").splitlines()


def test_the_english_answer_stands_alone():
    assert report("cochlear-implant").paragraphs(1) == [
        "The trial will enroll 78 subjects, which allows for 10% dropout from the 70 evaluable subjects required. "
        "The primary endpoint, overall response rate at 12 months, is compared with a performance goal of 70% by an "
        "exact binomial test at a one-sided significance level of 0.025. If the true rate is 85%, 70 is the smallest "
        "sample size from which power stays at or above the target of 80%; power at that size is 84.3%. The endpoint "
        "is met if the lower limit of the two-sided 95% Clopper–Pearson interval exceeds 70%. With exactly 70 "
        "evaluable subjects, that takes an observed rate of at least 57/70 (81.4%)."
    ]


def test_the_chinese_answer_stands_alone():
    assert report("cochlear-implant", "zh").paragraphs(1) == [
        "本试验采用单组目标值设计，主要评价指标为术后12个月的总体有效率，目标值为70%，预期值为85%。"
        "取单侧显著性水平0.025、把握度80%，采用精确概率法估算，使把握度稳定不低于80%的最小样本量为70例，"
        "此时实际把握度为84.3%。考虑10%的脱落率，计划入组78例。若该指标双侧95%置信区间（Clopper-Pearson法）"
        "的下限高于目标值，则拒绝无效假设；可评价病例为70例时，观察值需不低于57/70（81.4%）。"
    ]


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("Response rate", "response rate"),
        ("Disease-free survival", "disease-free survival"),
        ("Harris hip score", "Harris hip score"),
        ("MACE at 30 days", "MACE at 30 days"),
        ("Major Adverse Events", "Major Adverse Events"),
    ],
)
def test_an_endpoints_name_loses_its_capital_only_where_that_is_safe(typed, printed):
    assert f"The primary endpoint, {printed}, is" in report(study(MEANS | {"name": typed})).paragraphs(1)[0]


if __name__ == "__main__":
    for case, language in FILES:
        (PROSE / f"{case}.{language}.txt").write_text(
            "\n".join(prose(case, language)) + "\n", "utf-8", newline="\n"
        )
