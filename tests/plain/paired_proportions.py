"""Paired proportions: given the number of discordant pairs, those that favour treatment are binomial."""

import math
from fractions import Fraction

import numpy as np

from tests.plain.common import Design, binomial, exact, phi, sign_of
from tests.plain.one_proportion import binomial_test


class PairedProportions(Design):
    default = "exact_first"

    def __init__(self, spec, endpoint):
        super().__init__(spec, endpoint)
        treatment_only, control_only = exact(endpoint["treatment_only"]), exact(endpoint["control_only"])
        self.sign, self.psi = sign_of(endpoint), treatment_only + control_only
        self.d, self.share = self.sign * (treatment_only - control_only), treatment_only / self.psi
        self.tests = {"exact_first": "exact"} | ({"connor": "mcnemar"} if self.psi > self.d**2 else {})
        self.known = {}

    def power(self, method, n):
        if method == "connor":
            return phi(
                (self.d * math.sqrt(n) - self.z * math.sqrt(self.psi)) / math.sqrt(self.psi - self.d**2)
            )
        return self.chance("exact", n, self.share)

    def rejects(self, test, discordant):
        """Which counts of treatment-only pairs reject."""
        if test == "exact":
            return binomial_test(discordant, Fraction(1, 2), self.a, self.sign)
        treatment_only = np.arange(discordant + 1)
        return self.sign * (treatment_only - (discordant - treatment_only)) > self.z * math.sqrt(discordant)

    def chance(self, test, n, share):
        given = self.known.setdefault((test, share), [])
        for discordant in range(len(given), n + 1):
            given.append(binomial(discordant, share)[self.rejects(test, discordant)].sum())
        return binomial(n, self.psi) @ given[: n + 1]

    def actual(self, test, n):
        return {"actual_power": self.chance(test, n, self.share), "actual_alpha": self.chance(test, n, 0.5)}
