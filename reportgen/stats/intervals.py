"""Confidence limits for one rate. `rate · n` need not be a whole count."""

import numpy as np
from scipy.special import betaincinv

from reportgen.stats.distributions import Floats, Numbers, bernoulli_sd, floats, z_upper

Limits = tuple[Floats, Floats]


def wald(rate: Numbers, n: Numbers, tail: float) -> Limits:
    reach = z_upper(tail) * bernoulli_sd(rate) / np.sqrt(n)
    return floats(rate - reach), floats(rate + reach)


def wilson(rate: Numbers, n: Numbers, tail: float) -> Limits:
    z = z_upper(tail)
    centre = (n * rate + z**2 / 2) / (n + z**2)
    reach = z * np.sqrt(n * bernoulli_sd(rate) ** 2 + z**2 / 4) / (n + z**2)
    return floats(centre - reach), floats(centre + reach)


def clopper_pearson(rate: Numbers, n: Numbers, tail: float) -> Limits:
    def lower(share: Floats) -> Floats:
        count = np.where(share > 0, n * share, 1.0)
        return floats(np.where(share > 0, betaincinv(count, n - count + 1, tail), 0.0))

    return lower(floats(rate)), 1 - lower(1 - floats(rate))
