"""Every equation with numbers in it is evaluated as printed, and must lead to the printed size."""

import math
import random
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

import pytest
from scipy import special

import reportgen
from reportgen.designs import all_designs
from reportgen.document.tree import Equation, Paragraph
from reportgen.resources import SPECS
from tests.document.pocket_calculator import at_most, evaluate
from tests.document.reading import EXAMPLES, report
from tests.random_specs import DESIGNS, STUDIES

_EQUALS = re.compile(r"(?<!_\{.) = ")
"""Not the one under a summation sign."""


@dataclass
class Line:
    name: str
    value: float
    printed: str


def worked(blocks, level=None, better=None):
    """The equations that come to a number. Each must come to the one printed, to its last digit."""
    lines = []
    for block in blocks:
        if isinstance(block, Equation) and re.search(r" = -?[\d.]+$", block.latex):
            *name, expression, printed = _EQUALS.split(block.latex)
            value = evaluate(expression, **defined_in_words(expression, level, better))
            half_a_digit = 0.5 * 10 ** -len(printed.partition(".")[2])
            assert value == pytest.approx(float(printed), abs=half_a_digit + 1e-9), block.latex
            lines.append(Line("".join(name), value, printed))
    return lines


def defined_in_words(expression, level, better):
    @cache
    def fewest_to_favor(m):
        return next(c for c in range(m + 2) if 1 - at_most(c - 1, m, 0.5) <= level + 1e-12)

    def is_significant(x, y):
        treated, controls = map(int, re.findall(r"\\sum_\{. = 0\}\^\{(\d+)\}", expression))
        tail = range(x, treated + 1) if better == "higher" else range(x + 1)
        ways = sum(math.comb(treated, k) * math.comb(controls, x + y - k) for k in tail if k <= x + y)
        return Fraction(ways, math.comb(treated + controls, x + y)) <= Fraction(str(level))

    return {"c": fewest_to_favor, "I": is_significant}


def calculations(printed, result):
    """Each method's result row, with the section that works it out."""
    sections = printed.sections()
    several = len(result["endpoints"]) > 1
    adopted = [blocks for heading, blocks in sections if re.match(r"4\.\d" if several else "4 ", heading)]
    others = iter(blocks for heading, blocks in sections if heading.startswith("A."))
    for number, endpoint in enumerate(result["endpoints"]):
        for method, row in endpoint["methods"].items():
            yield number, row, adopted[number] if method == endpoint["method"] else next(others)


def check(source):
    spec = reportgen.load_spec(source)
    result, printed = reportgen.calculate(spec).to_dict(), report(source)
    for number, row, blocks in calculations(printed, result):
        design = spec.endpoints[number].design
        lines = worked(blocks, design.setting.level, getattr(design, "better", None))
        searched = [line for line in lines if re.match(r"(\\text\{Power\}|w)\(", line.name)]
        if searched:
            check_search(searched, row, design)
        else:
            check_closed_form(lines, row, design)
        said = " ".join(printed.text(each.content) for each in blocks if isinstance(each, Paragraph))
        assert f" {row['n']['total']:,} evaluable " in said
    check_enrollment(printed, result, spec)


def check_closed_form(lines, row, design):
    size = [line for line in lines if line.name in ("n", "n_C", "N")][-1]
    group = "control" if size.name == "n_C" else "total"
    step = design.block[group]
    for value in (size.value, float(size.printed)):
        rounded = max(math.ceil(value / step - 1e-9), 1) * step
        is_smallest_allowed = row["sensitivity"][0]["n"] == row["n"]
        assert rounded == row["n"][group] or (rounded < row["n"][group] and is_smallest_allowed)
    for events in (line for line in lines if line.name == "D"):
        assert math.ceil(events.value) == math.ceil(float(events.printed)) == row["events"]


def check_search(lines, row, design):
    def serves(value):
        sign = 1 if design.measure == "power" else -1
        return sign * value >= sign * design.target - 1e-10

    chosen, *before = lines
    group = "control" if "control" in row["n"] else "total"
    assert chosen.name.endswith(f"({row['n'][group]})")
    assert serves(chosen.value)
    assert serves(float(chosen.printed))
    assert chosen.value == pytest.approx(row[design.measure], rel=1e-3)
    for line in before:
        assert line.name.endswith(f"({row['n'][group] - design.block[group]})")
        assert not serves(line.value)
        assert not serves(float(line.printed))


def check_enrollment(printed, result, spec):
    (blocks,) = [blocks for heading, blocks in printed.sections() if heading.startswith("5 ")]
    lines = worked(blocks)
    assert bool(lines) == bool(spec.dropout)
    if lines:
        blocks_enrolled = sum(math.ceil(float(line.printed)) for line in lines)
        assert blocks_enrolled * spec.endpoints[0].design.block["total"] == result["enrolled"]["total"]
    if spec.prevalence:
        *_, blocks = [blocks for heading, blocks in printed.sections() if heading.startswith("4")]
        totals = worked(
            [each for each in blocks if isinstance(each, Equation) and each.latex.startswith(r"\frac")]
        )
        assert max(math.ceil(float(line.printed)) for line in totals) == result["required"]["total"]


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("design", DESIGNS)
def test_the_printed_formulas_give_the_printed_sizes(design, seed):
    check(DESIGNS[design](random.Random(f"printed {design} {seed}")))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", STUDIES)
def test_so_do_those_of_studies_with_several_endpoints_or_a_planned_size(kind, seed):
    check(STUDIES[kind](random.Random(f"printed {kind} {seed}")))


@pytest.mark.parametrize("name", EXAMPLES)
def test_so_do_the_examples(name):
    check(SPECS / f"{name}.yaml")


def test_a_size_that_four_digits_would_get_wrong_is_printed_with_more():
    """With 1.96 and 0.8416 the formula gives 78,489.6, and so one subject too many."""
    endpoint = {"design": "one_mean", "better": "higher", "goal": 0, "expected": 0.01, "sd": 1, "method": "z"}
    spec = {
        "format": 1,
        "alpha": 0.025,
        "sides": 1,
        "power": 0.8,
        "endpoints": [{"name": "Gain", **endpoint}],
    }
    exact = (special.ndtri(0.975) + special.ndtri(0.8)) ** 2 / 0.01**2
    assert math.ceil((1.96 + 0.8416) ** 2 / 0.01**2) == math.ceil(exact) + 1
    check(spec)


def test_every_design_is_covered():
    assert set(DESIGNS) == set(all_designs())


def test_a_wrong_last_digit_is_caught():
    assert worked([Equation(r"n = \frac{(1.96 + 0.8416)^2}{0.5^2} = 31.40")])
    with pytest.raises(AssertionError):
        worked([Equation(r"n = \frac{(1.96 + 0.8416)^2}{0.5^2} = 31.41")])
