import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from statsmodels.stats.rates import confint_poisson

from kenndaten.statistics.intervals import garwood_interval, prediction_interval
from tests.statistics.frames import fit, fit_histories, history, row


def test_ten_years_of_real_cable_faults_give_their_interval():
    """Counts and length from Schacher (TU Graz 2016), for an urban 10 kV network."""
    counts = [6, 6, 6, 11, 3, 4, 6, 8, 10, 11]
    found = row(fit_histories(history(counts, km=437.5), window_years=10))
    figures = found.rate_per_a, found.rate_low_per_a, found.rate_high_per_a
    assert figures == pytest.approx((0.016229, 0.012675, 0.020470), abs=5e-7)


def test_no_events_give_a_row_with_an_upper_bound():
    found = row(fit([], networks=[{"no_disturbances": True}]))
    assert (found.n, found.rate_per_a, found.rate_low_per_a, found.rate_wide_low_per_a) == (0,) * 4
    assert found.rate_high_per_a == found.rate_wide_high_per_a
    assert found.rate_high_per_a == pytest.approx(-math.log(0.025) / 100)


@given(st.integers(0, 30) | st.integers(0, 10**7))
def test_exact_bounds_equal_those_of_statsmodels(n):
    expected = confint_poisson(n, 1, method="exact-c")
    assert np.ravel(garwood_interval(np.array([n]))) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("mean", [0.3, 2.5, 17, 400])
def test_exact_bounds_hold_in_at_least_95_percent_of_cases(mean):
    counts = np.arange(1000)
    low, high = garwood_interval(counts)
    assert stats.poisson.pmf(counts, mean) @ ((low <= mean) & (mean <= high)) >= 0.95


@pytest.mark.parametrize("scale", [1e-6, 0.013, 1 / 7, 1.1, 41.3, 5e4])
def test_prediction_bounds_are_negative_binomial_quantiles(scale):
    n = np.array([0, 1e-3, 0.2, 1, 2, 7.5, 30, 1234, 1e6])
    low, high = prediction_interval(n, np.full(len(n), scale))
    assert low.tolist() == [0, *stats.nbinom.ppf(0.05, n[1:], 1 / (1 + scale))]
    assert high.tolist() == stats.nbinom.ppf(0.95, n + 1, 1 / (1 + scale)).tolist()


@pytest.mark.parametrize("yearly_mean", [0.1, 3, 50])
def test_prediction_bounds_hold_in_at_least_90_percent_of_calm_years(yearly_mean):
    before = np.arange(1000)
    low, high = prediction_interval(before, np.full(1000, 1 / 7))
    held = stats.poisson.cdf(high, yearly_mean) - stats.poisson.cdf(low - 1, yearly_mean)
    assert stats.poisson.pmf(before, 7 * yearly_mean) @ held >= 0.9
