import mpmath
import numpy as np
import pytest

from reportgen.stats.student import t_power, t_upper


def by_mpmath(t, df, *shifts):
    """The same integral over u = s/σ, in arbitrary precision."""
    half = mpmath.mpf(df) / 2

    def integrand(u):
        chance = sum(mpmath.ncdf(shift - t * u) for shift in shifts) - len(shifts) + 1
        return (
            max(chance, 0) * 2 * half**half / mpmath.gamma(half) * u ** (df - 1) * mpmath.exp(-half * u * u)
        )

    kinks = {0, 1, sum(shifts) / len(shifts) / t, *(1 + k / df**0.5 for k in (-6, -2, 2, 6))}
    return float(mpmath.quad(integrand, [*sorted(each for each in kinks if each >= 0), mpmath.inf]))


@pytest.mark.parametrize("df", [1, 1.37, 2, 5, 26, 100, 5000])
@pytest.mark.parametrize("shifts", [(0.0,), (2.8,), (7.5,), (2.6, 4.2), (9.0, 9.0)])
def test_power_agrees_with_arbitrary_precision(df, shifts):
    t = float(t_upper(0.025, df))
    assert float(t_power(t, df, *shifts)) == pytest.approx(by_mpmath(t, df, *shifts), abs=1e-8)


def test_power_is_finite_and_rises_across_the_far_tails():
    df, shifts = np.array([[1], [2], [100], [2e6]]), np.linspace(-60, 60, 241)
    powers = t_power(t_upper(0.025, df), df, shifts)
    assert np.isfinite(powers).all()
    assert (np.diff(powers) >= -1e-8).all()
