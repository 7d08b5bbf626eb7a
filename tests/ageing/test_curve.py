from functools import reduce

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import curve_fit

from kenndaten.statistics.ageing.curve import Experience, least_squares_curve, likelihood_curve
from tests.ageing.records import fit, row, rows, simulated

AGES = np.arange(40)
EXPOSURE = 500 + 20.0 * AGES
COUNTS = np.random.default_rng(1).poisson(EXPOSURE * 0.0005 * np.exp(0.05 * AGES))
FLEET = {"built_from": 1951, "built_to": 2000, "amount": 40_000, "observed_from": 1995}


def poisson_regression(counts, design, offset):
    return sm.GLM(counts, design, sm.families.Poisson(), offset=offset).fit(tol=1e-13)


def test_likelihood_agrees_with_statsmodels():
    curve = likelihood_curve([Experience(AGES, EXPOSURE, np.repeat(AGES, COUNTS))])
    log_a, b = poisson_regression(COUNTS, sm.add_constant(AGES), np.log(EXPOSURE)).params
    assert (curve.a_per_a, curve.b_per_a) == pytest.approx((np.exp(log_a), b), rel=1e-8)


def test_the_deviance_rises_by_3_84_at_each_bound_of_b():
    curve = likelihood_curve([Experience(AGES, EXPOSURE, np.repeat(AGES, COUNTS))])
    best = poisson_regression(COUNTS, sm.add_constant(AGES), np.log(EXPOSURE))
    for bound in (curve.b_low_per_a, curve.b_high_per_a):
        held = poisson_regression(COUNTS, np.ones(40), np.log(EXPOSURE) + bound * AGES)
        assert held.deviance - best.deviance == pytest.approx(3.841459, abs=1e-5)
    assert curve.b_low_per_a < curve.b_per_a < curve.b_high_per_a


def test_two_streams_share_b_and_add_their_a_as_in_statsmodels():
    other = np.random.default_rng(2).poisson(0.8 * np.exp(0.03 * AGES))
    streams = [(EXPOSURE, COUNTS), (np.full(40, 90.0), other)]
    curve = likelihood_curve([Experience(AGES, e, np.repeat(AGES, n)) for e, n in streams])
    design = np.column_stack([np.repeat([1, 0], 40), np.repeat([0, 1], 40), np.tile(AGES, 2)])
    exposure, counts = np.concatenate(streams, axis=1)
    *log_a, b = poisson_regression(counts, design, np.log(exposure)).params
    assert (curve.a_per_a, curve.b_per_a) == pytest.approx((np.exp(log_a).sum(), b), rel=1e-8)


def test_least_squares_agree_with_scipy_on_the_rates_weighted_by_counts():
    ages, counts = np.array([2, 7, 12, 17, 22, 27]), np.array([1, 0, 4, 9, 5, 12])
    rates = np.array([0.001, 0, 0.0022, 0.004, 0.003, 0.008])
    curve, used = least_squares_curve(ages, rates, counts), counts > 0
    expected, _ = curve_fit(
        lambda t, a, b: a * np.exp(b * t),
        *(ages[used], rates[used], (0.001, 0.05), counts[used] ** -0.5),
        **dict.fromkeys(("xtol", "ftol"), 1e-14),
    )
    assert (curve.a_per_a, curve.b_per_a) == pytest.approx(expected, rel=1e-6)


def test_a_planted_curve_is_recovered_from_a_simulated_fleet():
    fitted = fit(simulated(3, 0.0008, 0.055, FLEET), [FLEET])
    found = row(fitted)
    assert found.b_low_per_a < 0.055 < found.b_high_per_a < found.b_low_per_a + 0.01
    assert found.a_per_a == pytest.approx(0.0008, rel=0.15)
    assert (found.ages, found.status, found.oldest_age) == (True, "fitted", 53)
    source_fit = row(fitted, method="least_squares")
    assert source_fit.ages
    assert source_fit.b_per_a < found.b_low_per_a  # eq. 5 understates the oldest intervals


def test_a_fleet_that_gets_better_does_not_age():
    found = row(fit(simulated(4, 0.002, -0.04, FLEET), [FLEET]))
    assert (found.status, found.ages) == ("fitted", False)


def test_one_in_forty_flat_fleets_seems_to_age_and_19_in_20_intervals_hold_the_truth():
    # The fit sees only the sum of the 40 damages' ages, whose distribution is known exactly.
    chances = reduce(np.convolve, [EXPOSURE / EXPOSURE.sum()] * 40)
    rising = covering = 0
    for age_sum in np.flatnonzero(chances > 1e-7):
        spread = np.tile([-5, 5], 20)
        curve = likelihood_curve([Experience(AGES, EXPOSURE, age_sum / 40 + spread)])
        rising += chances[age_sum] * curve.rises
        covering += chances[age_sum] * (curve.b_low_per_a < 0 < curve.b_high_per_a)
    assert (rising, covering) == pytest.approx((0.025, 0.95), abs=0.003)


@pytest.mark.parametrize(
    ("build_years", "why"),
    [
        ([], "under 10 damages of known age"),
        ([1960, 1970, 1980] * 3, "under 10 damages of known age"),
        ([1978] * 30, "one age interval only"),
        ([1951] * 30, "one age interval only"),
        ([1951] * 300 + [1955], "no convergence"),
    ],
    ids=["none", "nine", "one age", "oldest age", "nearly all at the oldest age"],
)
def test_thin_data_give_a_stated_not_fitted(build_years, why):
    fitted = fit([{"year": 2004, "build_year": year} for year in build_years], [FLEET])
    for method in ("likelihood", "least_squares"):
        found = row(fitted, method=method)
        assert (found.status, found.ages) == (f"not fitted: {why}", False)
        assert np.isnan([found.a_per_a, found.b_per_a, found.b_low_per_a]).all()
        assert found.mean_rate_per_a == len(build_years) / 400_000


@settings(max_examples=10)
@given(st.lists(st.tuples(st.integers(1995, 2004), st.integers(1951, 1995)), max_size=40))
def test_any_fitted_curve_gives_the_fleet_its_own_number_of_damages(events):
    fitted = fit([{"year": year, "build_year": built} for year, built in events], [FLEET])
    found = row(fitted)
    assert rows(fitted, "damage_rates")["n"].sum() == found.n == len(events)
    if found.status == "fitted":
        ages = np.subtract.outer(np.arange(1995, 2005), np.arange(1951, 2001))
        lived = 800 * ((ages > 0) + 0.5 * (ages == 0))
        expected = (lived * found.a_per_a * np.exp(found.b_per_a * ages)).sum()
        assert expected == pytest.approx(len(events))
        assert found.ages == (found.b_low_per_a > 0)
