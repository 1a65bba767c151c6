"""Simon's two-stage rules, and the complete search for the optimal and minimax ones."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from reportgen.stats.distributions import Floats, Ints, binomial_pmf, binomial_tail, floats
from reportgen.stats.one_rate import ExactSearch, RateTest
from reportgen.stats.search import reaches


@dataclass(frozen=True)
class StageOne:
    """Enroll `n`, and go on only with at least `critical` responses."""

    n: int
    critical: int

    def stops(self, rate: float) -> float:
        return 1 - float(binomial_tail(self.critical, self.n, rate))

    def expected_size(self, total: int, rate: float) -> float:
        return self.n + (1 - self.stops(rate)) * (total - self.n)

    def succeeds(self, total: int, critical: int | Ints, rate: float) -> Floats:
        """The chance of going on, and ending with at least `critical` responses in all."""
        x = np.arange(self.critical, self.n + 1)
        rest = binomial_tail(np.subtract.outer(critical, x), total - self.n, rate)
        return floats(np.minimum(rest @ binomial_pmf(x, self.n, rate), 1))

    def final_critical(self, total: int, goal: float, level: float) -> int:
        """The fewest responses in all that hold the level; total + 1 where none do."""
        # Stopping early only lowers alpha, so the single-stage threshold always holds it.
        single = int(RateTest("exact", goal, level).critical(np.array([total]))[0])
        counts = np.arange(self.critical, max(single, self.critical) + 1)
        return int(counts[reaches(level, self.succeeds(total, counts, goal)).argmax()])


@dataclass(frozen=True)
class Rule:
    stage_one: StageOne
    total: int
    expected_size: float
    """If the true rate is the goal."""


@lru_cache(maxsize=64)
def best_rules(goal: float, expected: float, level: float, power: float, limit: int) -> dict[str, Rule]:
    """The `optimal` and `minimax` rules with totals up to `limit`; empty where there is none."""
    fewest = ExactSearch(goal, expected, level, power).lower_bound(limit)
    if fewest is None:
        return {}
    search = _Search(goal, expected, level, power, limit)
    for total in range(max(fewest, 2), limit + 1):
        rules = [rule for n in range(1, total) for rule in search.rules(n, np.array([total]), np.inf)]
        if rules:
            minimax = min(rules, key=lambda rule: rule.expected_size)
            return {"minimax": minimax, "optimal": search.optimal(minimax)}
    return {}


class _Search:
    """Binomial tables for every size up to the limit, and the rules they admit."""

    def __init__(self, goal: float, expected: float, level: float, power: float, limit: int) -> None:
        self.level, self.power, self.limit = level, power, limit
        self.null_mass, self.null_tail = _tables(goal, limit)
        self.mass, self.tail = _tables(expected, limit)
        # No threshold above this has the power, even without early stopping.
        self.highest = reaches(self.tail, power).sum(axis=1) - 1

    def optimal(self, best: Rule) -> Rule:
        """No rule is expected to need fewer subjects than its first stage, which ends the search."""
        totals = np.arange(best.total, self.limit + 1)
        n = 1
        while n < best.expected_size:
            rules = self.rules(n, totals[totals > n], best.expected_size)
            best = min([best, *rules], key=lambda rule: (rule.expected_size, rule.total))
            n += 1
        return best

    def rules(self, n: int, totals: Ints, under: float) -> Iterator[Rule]:
        """Admissible rules with a first stage of n and an expected size below `under`: the best few."""
        gates = np.arange(1, self.highest[n] + 1)
        sizes = n + np.outer(totals - n, self.null_tail[n, gates])
        open_, critical = sizes < under, self.highest[totals]
        # Lowering the final threshold raises both power and alpha: step down until alpha breaks.
        while (live := open_.any(axis=1)).any():
            totals, sizes, open_, critical = totals[live], sizes[live], open_[live], critical[live]
            alpha = _success(self.null_mass, self.null_tail, n, totals, critical)[:, gates]
            open_ &= reaches(self.level, alpha) & (gates <= critical[:, None])
            found = open_ & reaches(_success(self.mass, self.tail, n, totals, critical)[:, gates], self.power)
            if found.any():
                row, column = np.unravel_index(np.where(found, sizes, np.inf).argmin(), sizes.shape)
                yield Rule(StageOne(n, int(gates[column])), int(totals[row]), float(sizes[row, column]))
                open_ &= sizes < sizes[row, column]
            critical = critical - 1


def _tables(rate: float, limit: int) -> tuple[Floats, Floats]:
    """P(X = x) and P(X ≥ x), by size and then count."""
    mass = np.zeros((limit + 1, limit + 2))
    mass[0, 0] = 1
    for n in range(limit):
        mass[n + 1] = mass[n] * (1 - rate)
        mass[n + 1, 1:] += mass[n, :-1] * rate
    return mass, floats(np.cumsum(mass[:, ::-1], axis=1)[:, ::-1])


def _success(mass: Floats, tail: Floats, n: int, totals: Ints, critical: Ints) -> Floats:
    """The chance of success by total (with its threshold), and then by the first stage's threshold."""
    rest = tail[(totals - n)[:, None], np.maximum(critical[:, None] - np.arange(n + 1), 0)]
    return floats(np.cumsum((rest * mass[n, : n + 1])[:, ::-1], axis=1)[:, ::-1])
