"""Exponential survival with uniform entry, and the log-rank test."""

import math

import numpy as np

from reportgen.stats.distributions import Flags, Floats, floats


def event_chance(hazard: float, loss: float, accrual: float, follow_up: float) -> float:
    """The chance that a subject's event is seen before loss or the end of the trial."""
    leaving = hazard + loss
    during = leaving * accrual
    # The chance of leaving before accrual ends; its series keeps the digits that the ratio would lose.
    early = during / 2 - during**2 / 6 if during < 1e-5 else 1 + math.expm1(-during) / during
    return hazard / leaving * (early - (1 - early) * math.expm1(-leaving * follow_up))


def log_rank(times: Floats, is_event: Flags, is_treated: Flags, null_ratio: float) -> Floats:
    """For each row of subjects, the score statistic of `null_ratio`: positive where treatment does better.

    At a null ratio of 1 this is the log-rank statistic. Times are taken to be untied.
    """
    latest_first = np.argsort(-times, axis=1)
    events, treated = np.take_along_axis(is_event, latest_first, axis=1), is_treated[latest_first]
    treated_at_risk = np.cumsum(treated, axis=1)
    weight = null_ratio * treated_at_risk
    share = weight / (weight + np.arange(1, times.shape[1] + 1) - treated_at_risk)
    variance = (events * share * (1 - share)).sum(axis=1)
    return floats((events * (share - treated)).sum(axis=1) / np.sqrt(np.maximum(variance, 1e-300)))
