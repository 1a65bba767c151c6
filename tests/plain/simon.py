"""Simon's two-stage designs, by trying every first stage with every total that could still win."""

import itertools
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tests.plain.common import ROUNDING, Design, binomial

LARGEST_TOTAL = 500


class Plan(NamedTuple):
    """Ordered so that the least plan is the optimal one."""

    expected_size: float
    n: int
    n1: int
    go_on: int
    succeed: int
    power: float
    alpha: float


def success_chances(n1, go_on, n, p):
    """For each r from 0 to n, the chance of going on and then ending with at least r responses."""
    going_on = np.where(np.arange(n1 + 1) >= go_on, binomial(n1, p), 0)
    return np.convolve(going_on, binomial(n - n1, p))[::-1].cumsum()[::-1]


class SimonTwoStage(Design):
    default = "optimal"

    def __init__(self, spec, endpoint):
        super().__init__(spec, endpoint)
        self.p0, self.p1 = endpoint["goal"], endpoint["expected"]
        self.tests = dict.fromkeys(["optimal", "minimax"])

    def thresholds(self, n1):
        """The first-stage thresholds that do not by themselves lose too much power."""
        return [r for r in range(1, n1 + 1) if binomial(n1, self.p1)[r:].sum() >= self.target - ROUNDING]

    def expected_size(self, n1, go_on, n):
        return n1 + binomial(n1, self.p0)[go_on:].sum() * (n - n1)

    def plan(self, n1, go_on, n):
        """The plan with these stages, or None if it cannot have both error rates."""
        alphas = success_chances(n1, go_on, n, self.p0)
        holding = np.flatnonzero(alphas[go_on:] <= float(self.a) * (1 + ROUNDING))
        if not holding.size:
            return None
        succeed = go_on + int(holding[0])
        power = success_chances(n1, go_on, n, self.p1)[succeed]
        if power < self.target - ROUNDING:
            return None
        return Plan(self.expected_size(n1, go_on, n), n, n1, go_on, succeed, power, alphas[succeed])

    @cached_property
    def minimax(self):
        stages = []
        for n in itertools.count(2):
            stages += [(n - 1, go_on) for go_on in self.thresholds(n - 1)]
            if plans := [plan for n1, go_on in stages if (plan := self.plan(n1, go_on, n))]:
                return min(plans)

    @cached_property
    def optimal(self):
        best = self.minimax
        for n1 in range(1, best.n):
            for go_on in self.thresholds(n1):
                for n in range(self.minimax.n, LARGEST_TOTAL + 1):
                    if self.expected_size(n1, go_on, n) > best.expected_size:
                        break
                    best = min(best, self.plan(n1, go_on, n) or best)
        return best

    def size(self, method):
        return getattr(self, method).n

    def serves(self, method, n):
        return n == self.size(method)

    def table(self, method, n):
        plan = getattr(self, method)
        return {
            "n": self.n(plan.n),
            "critical": plan.succeed,
            "stage_one": {"n": plan.n1, "critical": plan.go_on},
            "expected_size": plan.expected_size,
            "early_stop": binomial(plan.n1, self.p0)[: plan.go_on].sum(),
            "power": plan.power,
            "actual_power": plan.power,
            "actual_alpha": plan.alpha,
        }
