import numpy as np
import pytest

from kenndaten.statistics.rates.credibility import (
    Records,
    factor_posterior,
    lasting_variance,
    own_weight,
    yearly_variance,
)
from kenndaten.statistics.rates.own import estimate_own_rates
from tests.statistics.rates.histories import PAPER, XLPE, Stratum, only, pool_of

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def own_of(*strata, **settings):
    pool = pool_of(*strata, **settings)
    return estimate_own_rates(pool)


def test_the_blend_is_the_mean_of_the_gamma_posterior():
    """A prior of shape 4 about 0.02, and 9 events in 100 km·a: (4 + 9) / (200 + 100)."""
    records, variance = Records(np.array([0]), *np.array([[9], [2], [1]])), np.array([1 / 4])
    weight = own_weight(records, variance)
    shape, rate = factor_posterior(records, variance)
    assert weight * 0.09 + (1 - weight) * 0.02 == pytest.approx(13 / 300)
    assert 0.02 * shape / rate == pytest.approx(13 / 300)


@pytest.mark.parametrize("cv", [0.2, 0.5, 1])
def test_a_planted_spread_between_operators_is_recovered(cv):
    random = np.random.default_rng(0)
    size = random.lognormal(2, 1.2, (30, 200))
    n = random.poisson(random.gamma(cv**-2, cv**2, size.shape) * size)
    expected = size * n.sum(axis=1, keepdims=True) / size.sum(axis=1, keepdims=True)
    records = Records(np.arange(30).repeat(200), n.ravel(), expected.ravel(), np.ones(n.size))
    assert np.sqrt(lasting_variance(records, 30).mean()) == pytest.approx(cv, rel=0.05)


def test_a_planted_scatter_between_years_is_recovered():
    random = np.random.default_rng(0)
    mean = random.lognormal(2, 1, (2000, 1))
    counts = random.poisson(mean * random.gamma(0.3**-2, 0.3**2, (2000, 8)))
    fitted = counts.mean(axis=1, keepdims=True) * np.ones(8)
    variance = yearly_variance(np.zeros(2000, int), 1, counts, fitted, np.full(fitted.shape, 7 / 8))
    assert np.sqrt(variance) == pytest.approx(0.3, rel=0.05)


def test_a_lone_operator_has_the_rate_and_the_bounds_of_the_pool():
    pool = pool_of(Stratum([30, 41, 25, 38]))
    own = estimate_own_rates(pool)
    assert own.rate_blended_corrected_per_a == pytest.approx(pool.rate)
    bounds = own.rate_blended_low_per_a, own.rate_blended_high_per_a
    assert only(bounds) == pytest.approx(only(pool.wide_bounds()))


def test_operators_that_look_alike_may_still_differ():
    own = own_of(*(Stratum([n], 50 * n, operator=no) for no, n in enumerate([20, 20, 40, 2])))
    assert own.rate_blended_corrected_per_a == pytest.approx(0.02)
    assert 0 < own.own_weight[3] < own.own_weight[0] < own.own_weight[2] < 1
    widths = own.rate_blended_high_per_a - own.rate_blended_low_per_a
    assert widths[2] < widths[0] < widths[3]


def test_operators_with_erratic_years_learn_less_from_their_own_records():
    steady, erratic = (
        own_of(*(Stratum(np.roll(years, no) * (2 + no), operator=no) for no in range(4)))
        for years in ([10, 10, 10, 10], [1, 1, 1, 37])
    )
    assert all(erratic.own_weight < steady.own_weight)


def test_a_small_operator_gets_the_rate_of_its_own_kind_of_cable():
    large = [
        Stratum([n] * 4, 10_000, operator=no, subtype=subtype)
        for no in range(3)
        for subtype, n in ((PAPER, 120), (XLPE, 30))
    ]
    own = own_of(*large, Stratum([0] * 4, 5, operator=3, subtype=XLPE))
    assert own.rate_blended_corrected_per_a[3] == pytest.approx(0.003, rel=0.03)
