"""Welch's t test: its degrees of freedom, and its exact power.

Of the two groups' sums of squares, each over its true variance, the total is chi-square and the first group's
share of it is beta, and they are independent. Given the share, Welch's test is a t test on the pooled degrees
of freedom with another critical value, so its power is that test's, averaged over the share.
"""

from collections.abc import Sequence

import numpy as np
from scipy import special

from reportgen.stats.distributions import Floats, Numbers, floats
from reportgen.stats.student import t_power, t_upper

_NEGLIGIBLE = 1e-10


def satterthwaite(variances: Sequence[Numbers], sizes: Sequence[Numbers]) -> Floats:
    """Degrees of freedom, from the variance of each group's mean."""
    total = floats(variances[0]) + variances[1]
    return floats(
        1 / sum((variance / total) ** 2 / (n - 1) for variance, n in zip(variances, sizes, strict=True))
    )


def welch_power(
    variances: Sequence[Floats], sizes: Sequence[Floats], level: float, gaps: Sequence[float]
) -> Floats:
    """At each pair of sizes, the chance of rejecting every null hypothesis, each `gap` from the truth."""
    columns = np.stack([*variances, *sizes], axis=-1)
    least = np.minimum(*sizes) - 1
    counts = np.select([least < 10, least < 200], [300, 48], 16)
    powers = np.empty(len(columns))
    for count in np.unique(counts):
        first, second, n1, n2 = columns[counts == count].T[..., None]
        log_odds, weights = _share_rule((n1 - 1) / 2, (n2 - 1) / 2, count)
        df, total = n1 + n2 - 2, first + second
        seen = [
            first * special.expit(log_odds) * df / (n1 - 1),
            second * special.expit(-log_odds) * df / (n2 - 1),
        ]
        critical = t_upper(level, satterthwaite(seen, [n1, n2])) * np.sqrt((seen[0] + seen[1]) / total)
        given = t_power(critical, df, *(gap / np.sqrt(total) for gap in gaps))
        powers[counts == count] = (given * weights).sum(axis=-1)
    return floats(np.minimum(powers, 1))


def _share_rule(a: Floats, b: Floats, count: int) -> tuple[Floats, Floats]:
    """The trapezoid rule on the log odds of a Beta(a, b) share. Small groups give it long tails."""
    low, high = (special.logit(special.betaincinv(*shape, _NEGLIGIBLE)) for shape in ((a, b), (b, a)))
    log_odds = low - (high + low) * np.linspace(0, 1, count)
    log_density = a * special.log_expit(log_odds) + b * special.log_expit(-log_odds)
    return floats(log_odds), floats(special.softmax(log_density, axis=-1))
