"""The shipped study finds what Zeng and Li found, and what docs/choosing-a-method.md says of it."""

from pathlib import Path
from statistics import mean

import pytest
from scipy.stats import binom

from reportgen.resources import SPECS
from tests.sweep.samples import example, table, trial

GRID = SPECS / "zeng-li-study.csv"
PAGE = Path(__file__).parents[2] / "docs" / "choosing-a-method.md"
# From each goal up, how much higher the expected rate is. Both are in hundredths.
GAPS = {1: 1, 2: 2, 5: 5, 20: 10, 80: 5, 95: 2, 98: 1}


@pytest.fixture(scope="module")
def study():
    return table(example("zeng-li-study"), GRID)


def column(rows, method, name, goals=range(1, 99)):
    by_goal = {round(100 * float(row["goal"])): float(row[name]) for row in rows if row["method"] == method}
    return [by_goal[goal] for goal in goals]


def test_the_grid_is_theirs_and_every_method_solves_every_point(study):
    goals = range(1, 99)
    expected = [goal + GAPS[max(start for start in GAPS if start <= goal)] for goal in goals]
    assert column(study, "exact_stable", "expected") == [each / 100 for each in expected]
    assert [row["reason"] for row in study] == [""] * (98 * 7)


@pytest.mark.parametrize("method", ["normal_null", "normal_mixed"])
def test_two_approximations_lose_power_as_the_goal_nears_0(study, method):
    bands = [column(study, method, "actual_power", range(start, start + 10)) for start in (1, 11, 21)]
    assert mean(bands[0]) < mean(bands[1]) < mean(bands[2])
    assert max(bands[2]) < 0.8
    assert min(bands[0]) < 0.6


@pytest.mark.parametrize("method", ["normal_null", "normal_mixed"])
def test_the_same_two_overshoot_as_the_goal_nears_1(study, method):
    bands = [column(study, method, "actual_power", range(start, start + 11)) for start in (66, 77, 88)]
    assert mean(bands[0]) < mean(bands[1]) < mean(bands[2])
    assert min(bands[0]) > 0.82
    assert max(bands[2]) > 0.95


@pytest.mark.parametrize("method", ["exact_first", "exact_stable"])
def test_the_exact_sizes_never_fall_short_nor_exceed_alpha(study, method):
    assert min(column(study, method, "actual_power")) >= 0.8
    assert max(column(study, method, "actual_alpha")) <= 0.025


def test_the_stable_size_is_never_below_the_first(study):
    first, stable = (column(study, method, "n") for method in ("exact_first", "exact_stable"))
    assert all(a <= b for a, b in zip(first, stable, strict=True))
    assert first != stable


def test_every_power_and_alpha_is_the_binomial_tail_from_its_threshold(study):
    for row in study:
        tails = binom.sf(
            int(row["critical"]) - 1, int(row["n"]), [float(row["expected"]), float(row["goal"])]
        )
        assert [float(row["actual_power"]), float(row["actual_alpha"])] == pytest.approx(tails)


def test_the_page_on_choosing_a_method_has_the_studys_numbers(study):
    def summary(rows, method):
        powers, alphas = (column(rows, method, name) for name in ("actual_power", "actual_alpha"))
        short = sum(power < 0.8 for power in powers)
        return f"| {min(powers):.1%} to {max(powers):.1%} | {short} | {max(alphas):.3f} |"

    page, own = PAGE.read_text(encoding="utf-8").splitlines(), table(trial(), GRID)
    for rows in (study, own):
        for method in {row["method"] for row in rows}:
            assert any(
                line.startswith(f"| `{method}` ") and line.endswith(summary(rows, method)) for line in page
            )
