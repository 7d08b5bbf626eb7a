from functools import reduce

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import curve_fit

from kenndaten.statistics.ageing.curve import (
    ByAge,
    Experience,
    fit_least_squares_curve,
    fit_likelihood_slope,
)
from kenndaten.statistics.ageing.evidence import AgeingEvidence
from tests.ageing.records import fit, row, rows, simulated
from tests.depth import draw_examples

AGES = np.arange(40)
EXPOSURE = 500 + 20.0 * AGES
COUNTS = np.random.default_rng(1).poisson(EXPOSURE * 0.0005 * np.exp(0.05 * AGES))
FLEET = {"built_from": 1951, "built_to": 2000, "amount": 40_000, "observed_from": 1995}


def poisson_regression(counts, design, offset):
    return sm.GLM(counts, design, sm.families.Poisson(), offset=offset).fit(tol=1e-13)


def experience(exposure, counts):
    """Each has a row of AGES for each operator."""
    exposure, counts = np.atleast_2d(exposure, counts)
    operator, age = np.indices(exposure.shape).reshape(2, -1)
    lived, damages = (ByAge(len(exposure), operator, age, x.ravel()) for x in (exposure, counts))
    return Experience(lived, damages.where(damages.amount > 0))


def test_likelihood_agrees_with_statsmodels():
    curve = AgeingEvidence(experience(EXPOSURE, COUNTS)).fit_curve()
    log_a, b = poisson_regression(COUNTS, sm.add_constant(AGES), np.log(EXPOSURE)).params
    assert (curve.a_per_a, curve.b_per_a) == pytest.approx((np.exp(log_a), b), rel=1e-8)


def test_the_slope_and_its_bounds_are_statsmodels_with_a_level_for_each_operator():
    exposure = np.array([EXPOSURE, EXPOSURE[::-1] ** 2 / 500, np.full(40, 90.0)])
    counts = np.random.default_rng(2).poisson(exposure * [[0.004], [0.001], [0.01]])
    curve = AgeingEvidence(experience(exposure, counts)).fit_curve()
    levels, ages, offset = np.repeat(np.eye(3), 40, axis=0), np.tile(AGES, 3), np.log(exposure)
    best = poisson_regression(counts.ravel(), np.column_stack([levels, ages]), offset.ravel())
    assert curve.b_per_a == pytest.approx(best.params[-1], rel=1e-8)
    expected = exposure * curve.a_per_a * np.exp(curve.b_per_a * AGES)
    assert expected.sum() == pytest.approx(counts.sum())
    for bound in (curve.b_low_per_a, curve.b_high_per_a):
        held = poisson_regression(counts.ravel(), levels, offset.ravel() + bound * ages)
        assert held.deviance - best.deviance == pytest.approx(3.841459, abs=1e-5)
    assert curve.b_low_per_a < curve.b_per_a < curve.b_high_per_a


def two_operators():
    """Nothing ages, but B has the older stock and reports four times as much."""
    stock = [
        {"operator": operator, "built_from": built, "built_to": built}
        for operator, years in {"A": (1980, 1995), "B": (1960, 1975)}.items()
        for built in years
    ]
    damages = [
        {"operator": each["operator"], "year": year, "build_year": each["built_from"]}
        for each in stock
        for year in range(2000, 2005)
        for _ in range(4 if each["operator"] == "B" else 1)
    ]
    return damages, stock


def test_an_operator_with_older_stock_that_reports_more_does_not_make_it_age():
    fitted = fit(*two_operators())
    found = row(fitted)
    assert (found.ages, found.b_per_a) == (False, pytest.approx(0, abs=1e-12))
    assert found.a_per_a == pytest.approx(50 / 2000)
    dots = rows(fitted, "damage_rates")["rate_corrected_per_a"]
    assert dots.tolist() == pytest.approx([50 / 2000] * 4)
    assert row(fitted, method="least_squares").b_per_a > 0.02  # as the study has it


def test_operators_that_have_merged_keep_their_levels_and_count_as_one():
    found = row(fit(*two_operators(), successions=[{"operator": "A", "counts_as": "B"}]))
    assert (found.operators, found.b_per_a) == (1, pytest.approx(0, abs=1e-12))


def test_operators_that_each_have_stock_of_one_age_give_no_slope():
    damages, stock = two_operators()
    found = row(fit(damages, [stock[0], stock[2]]))
    assert (found.n, found.status) == (25, "not fitted: one age interval only")


def test_least_squares_agree_with_scipy_on_the_rates_weighted_by_counts():
    ages, counts = np.array([2, 7, 12, 17, 22, 27]), np.array([1, 0, 4, 9, 5, 12])
    rates = np.array([0.001, 0, 0.0022, 0.004, 0.003, 0.008])
    curve, used = fit_least_squares_curve(rates, counts), counts > 0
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
    exposure = experience(EXPOSURE, COUNTS).exposure
    rising = covering = 0
    for age_sum in np.flatnonzero(chances > 1e-7):
        damages = ByAge(1, np.zeros(2, int), age_sum / 40 + np.array([-5, 5]), np.full(2, 20.0))
        curve = fit_likelihood_slope([Experience(exposure, damages)])
        rising += chances[age_sum] * curve.rises
        covering += chances[age_sum] * (curve.b_low_per_a < 0 < curve.b_high_per_a)
    assert (rising, covering) == pytest.approx((0.025, 0.95), abs=0.003)


@pytest.mark.slow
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
        assert found.mean_rate_aif_per_a == len(build_years) / 400_000


@pytest.mark.slow
@draw_examples(10)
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
