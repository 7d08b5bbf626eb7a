import numpy as np
import pytest
from scipy import stats

from benchmarks.coverage.histories import CASES
from benchmarks.coverage.scores import measure
from kenndaten.statistics.rates.own import estimate_own_rates
from kenndaten.statistics.rates.posterior import CVS, OTHER_CAUSES, fit_posterior
from tests.statistics.rates.histories import Stratum, only, pool_of

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

STORMY = [1050, 850, 700, 1700, 1150, 700, 1050, 800]


def exact(n, exposure):
    return stats.chi2.ppf([0.025, 0.975], [2 * n, 2 * n + 2]) / 2 / exposure


@pytest.mark.slow
def test_the_posterior_agrees_with_plain_integration_on_a_fine_grid():
    counts, years = np.array([61, 44, 70, 38, 41, 55, 29, 36]), np.arange(-7, 1)
    level, slope, cv = np.meshgrid(np.linspace(2.6, 4.6, 201), np.linspace(-0.3, 0.2, 81), CVS)
    mean, size = np.exp(level[..., None] + slope[..., None] * years), cv[..., None] ** -2
    weight = stats.nbinom.pmf(counts, size, size / (size + mean)).prod(axis=-1)
    weight *= stats.t.pdf(slope, 3, scale=0.05) * OTHER_CAUSES.weights
    expected = np.quantile(
        np.exp(level + 3 * slope), [0.025, 0.975], weights=weight, method="inverted_cdf"
    )
    posterior = fit_posterior(counts[None], np.ones((1, 8)), OTHER_CAUSES, 0.05)
    low, _, high = posterior.bounds(np.array([3]), np.ones((1, 1)), 0.025, with_scatter=False)
    assert [*low, *high] == pytest.approx(expected, rel=0.03)


def test_with_many_events_the_wide_bounds_are_about_students_of_the_yearly_rates():
    low, high = only(pool_of(Stratum(STORMY), cause="storm", trend_prior_per_a=0).wide_bounds())
    student = stats.ttest_1samp(np.array(STORMY) / 100, 0).confidence_interval()
    assert high - low == pytest.approx(student.high - student.low, rel=0.2)


@pytest.mark.parametrize("cause", ["storm", "excavation"])
@pytest.mark.parametrize("year", [0, 4, 7])
@pytest.mark.parametrize("km", [100, [1] * 7 + [1000], [1000] + [1] * 7])
def test_a_single_event_has_the_exact_bounds(cause, year, km):
    pool = pool_of(Stratum(np.arange(8) == year, km), cause=cause)
    exact_low, exact_high = exact(1, 1) * pool.rate
    assert only(pool.wide_bounds()) == pytest.approx((exact_low, exact_high))
    low, high = only(pool.ahead_bounds())
    assert low < pool.rate < high == pytest.approx(low * exact_high / exact_low)


def test_without_an_event_the_bounds_are_the_exact_ones():
    pool = pool_of(Stratum([0] * 8))
    for bounds in (pool.wide_bounds(), pool.ahead_bounds()):
        assert only(bounds) == pytest.approx((0, -np.log(0.025) / 800))


def test_the_years_ahead_follow_a_lasting_trend():
    true = 10 * np.exp(-0.06 * np.arange(13))
    low, high = only(pool_of(Stratum(np.round(100 * true[:8]))).ahead_bounds())
    assert low < true[8:].mean() < high < true[5:8].mean()


def test_a_great_storm_before_the_window_widens_the_bounds_and_leaves_the_rate():
    quiet = Stratum([100, 120, 90, 105, 80, 110, 95, 100])
    alone, after_calm, after_storm = (
        pool_of(quiet, cause="storm", earlier=earlier)
        for earlier in ([], [100] * 12, [100] * 6 + [1200] + [100] * 5)
    )
    assert alone.rate == after_calm.rate == after_storm.rate
    assert only(after_calm.wide_bounds())[1] < only(alone.wide_bounds())[1]
    # Over the twenty years the rate was 1.55.
    assert only(alone.wide_bounds())[1] < 1.55 < only(after_storm.wide_bounds())[1]


@pytest.mark.parametrize("seed", range(40))
def test_any_history_gives_sane_bounds_in_order(seed):
    random = np.random.default_rng(seed)
    shape = random.integers(1, 4), random.integers(1, 9)
    km = random.choice([0, 0.5, 90, 4000], shape)
    km[:, random.integers(shape[1])] += 1
    counts = random.choice([0, 0, 1, random.choice([1, 30, 3000])], shape) * (km > 0)
    pool = pool_of(
        *(Stratum(counts[no], km[no], operator=no) for no in range(len(km))),
        cause=random.choice(["storm", "excavation"]),
        trend_prior_per_a=random.choice([0, 0.05, 10]),
    )
    wide = pool.wide_bounds()
    (low, high), (ahead_low, ahead_high) = only(wide), only(pool.ahead_bounds())
    assert 0 <= low <= pool.rate < high < np.inf
    assert 0 <= ahead_low < ahead_high < np.inf
    if n := pool.n[0]:
        exact_low, exact_high = exact(n, n / pool.rate[0])
        assert low <= exact_low * 1.000001 < exact_high <= high * 1.000001
        assert pool.rate / 40 < low < high < pool.rate * 6
        own = estimate_own_rates(pool)
        rates = own.rate_blended_corrected_per_a
        for bound in (rates / own.rate_blended_low_per_a, own.rate_blended_high_per_a / rates):
            assert all((bound > 1) & (bound < 200))


@pytest.mark.slow
@pytest.mark.parametrize("case", [CASES[3], CASES[5]], ids=lambda case: case.name)
def test_the_intervals_hold_where_poisson_bounds_do_not(case):
    """With 150 histories, a share of 95 % has a standard error of 1.8 points."""
    held = measure(case, histories=150).xs("held", level=1)
    assert held[["wide", "ahead", "blended"]].min() >= 0.89
    assert held["Poisson"] < 0.7
