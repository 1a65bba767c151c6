"""A document with every kind of block, for the Markdown and PDF writers."""

import io

from PIL import Image

from reportgen.document.tree import (
    Caption,
    Document,
    Equation,
    Figure,
    Heading,
    Math,
    PageBreak,
    Paragraph,
    Ref,
    Run,
    Table,
    TableRow,
)

AWKWARD = [
    "p<0.05 & n>30",
    "{{ 7*7 }}",
    "$5 and $6",
    "*a* _b_ `c` ~~d~~",
    "a|b",
    '#set text(red) "quoted"); #panic() // not a comment',
    "C:\\new\\u{41}\\",
    "<b>tag</b> &amp; [link](address) @label",
    "1. not a list",
    "- not a bullet -- or a dash",
    "= not a heading",
]


def line(text):
    return (Run(text),)


def document_of(*blocks, language="en", title="Sample size", running_header=None, **options):
    return Document(blocks=blocks, language=language, title=title, running_header=running_header, **options)


def table_of(header, *rows, alignments=None, notes=(), key="sizes", label="Table "):
    return Table(
        Caption(key, label, 1, line("Sizes")),
        alignments or ("left",) * len(header),
        tuple(map(line, header)),
        tuple(row if isinstance(row, TableRow) else TableRow(tuple(map(line, row))) for row in rows),
        tuple(map(line, notes)),
    )


def figure_of(alternative_text="Power rises with the sample size", label="Figure "):
    png = io.BytesIO()
    Image.new("RGBA", (60, 30), "grey").save(png, "PNG")
    return Figure(Caption("curve", label, 1, line("Power")), png.getvalue(), 12, 6, alternative_text)


def sample(language="en"):
    def pick(english, chinese):
        return chinese if language == "zh" else english

    return document_of(
        Paragraph(line(pick("Pivotal study", "人工耳蜗临床试验")), "title"),
        Paragraph(line(pick("Sample size justification", "样本量估算")), "subtitle"),
        Paragraph(line("Protocol: CI-001"), "detail"),
        Heading(1, "1", line(pick("Formula", "计算公式"))),
        Paragraph(
            (Run(pick("The goal is ", "目标值为")), Math("p_0"), Run(pick("; see ", "，见")), Ref("sizes"))
        ),
        Equation(r"n = \left\lceil \frac{z_{1-\alpha}^2 \sqrt{\bar p}}{|p_1 - p_0|} \right\rceil"),
        Equation(r"= \sum_{k=57}^{70} \binom{70}{k} \times 85\% \quad \text{把握度}"),
        Paragraph(line(pick("where all is known.", "式中各量已知。")), "continuation"),
        table_of(
            ("Method", "n"),
            TableRow((line("Exact tests"),), "group"),
            ("First", "61†"),
            TableRow((line("Stable"), line("70")), "strong"),
            alignments=("left", "right"),
            notes=["† Below the target."],
            label=pick("Table ", "表"),
        ),
        figure_of(label=pick("Figure ", "图")),
        PageBreak(),
        Heading(2, "A.1", line(pick("References", "参考文献"))),
        Paragraph(line(pick("1.\tWilson EB.", "[1]\tWilson EB.")), "reference"),
        language=language,
        title=pick("Pivotal study", "人工耳蜗临床试验"),
        running_header="CI-001, version 1.10",
    )
