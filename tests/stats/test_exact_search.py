import random

import numpy as np
import pytest
from scipy import stats

from reportgen.stats.one_rate import ExactSearch


def powers(search, sizes):
    critical = stats.binom.isf(search.level, sizes, search.goal) + 1
    return stats.binom.sf(critical - 1, sizes, search.expected)


def test_the_first_trough_that_clears_the_target_is_not_the_stable_size():
    search = ExactSearch(0.75, 0.8, 0.025, 0.8)
    assert powers(search, np.array([587]))[0] == pytest.approx(0.7993, abs=5e-5)
    assert search.stable(100_000) == 588


@pytest.mark.parametrize("seed", range(60))
def test_no_size_outside_the_bounds_goes_against_them(seed):
    rng = random.Random(seed)
    goal = rng.uniform(0.005, 0.96)
    expected = min(goal + rng.uniform(0.03, 0.4), 1)
    search = ExactSearch(goal, expected, rng.choice([0.005, 0.025, 0.1]), rng.choice([0.5, 0.8, 0.9, 0.99]))
    sizes = np.arange(1, 2 * search.horizon() + 200)
    serves = powers(search, sizes) >= search.target
    assert search.lower_bound(10**6) <= search.first(10**6) == sizes[serves][0]
    assert search.horizon() >= search.stable(10**6) == sizes[~serves].max(initial=0) + 1
