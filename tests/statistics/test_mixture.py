import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.special import expit, log_expit, logit

from kenndaten.statistics.mixture import Sample, fit_mixture
from tests.depth import draw_examples
from tests.statistics.frames import fit, row, select

pytestmark = pytest.mark.filterwarnings("error")

MINUTE_H = 1 / 60


def mixture_of(hours):
    return fit_mixture(Sample(np.array(hours, dtype=float), np.ones(len(hours))))


def planted(n, short_share, short_h, long_h, seed=0):
    random = np.random.default_rng(seed)
    return random.exponential(np.where(random.random(n) < short_share, short_h, long_h))


def log_likelihood(point, hours):
    odds, first, second = point
    parts = [log_expit(o) - m - hours * np.exp(-m) for o, m in [(odds, first), (-odds, second)]]
    return np.logaddexp(*parts).sum()


def best_by_scipy(hours):
    span = np.log([hours.min(), hours.max()])
    grid = np.linspace(*span, 5)
    ends = [
        minimize(lambda x: -log_likelihood(x, hours), (0, a, b), bounds=[(-9, 9), span, span])
        for a in grid
        for b in grid[grid > a]
    ]
    return min(ends, key=lambda end: end.fun)


@pytest.mark.parametrize(
    "truth", [(0.5, 3.3, 52), (0.85, 1.8, 20), (0.1, 0.5, 30), (0.98, 2, 900), (0.4, 0.3, 4.8)]
)
def test_a_planted_mixture_is_recovered(truth):
    mixture = mixture_of(planted(100_000, *truth))
    assert mixture == pytest.approx(truth, rel=0.06)


def test_the_summit_is_that_of_a_search_from_a_grid_without_bins():
    hours = np.maximum(planted(600, 0.45, 2.3, 63), MINUTE_H)
    odds, *log_means = best_by_scipy(hours).x
    shares = expit([odds, -odds])
    (short_h, short_share), (long_h, _) = sorted(zip(np.exp(log_means), shares, strict=True))
    mixture = mixture_of(hours)
    assert mixture == pytest.approx((short_share, short_h, long_h), rel=1e-3)


@draw_examples(12)
@given(st.integers(0, 2**32), st.integers(13, 150))
def test_of_several_summits_the_highest_is_taken_and_the_bic_decides(seed, n):
    random = np.random.default_rng(seed)
    hours = random.exponential(random.choice(np.exp(random.uniform(-3, 5, 3)), n))
    mixture = mixture_of(hours)
    hours = np.maximum(hours, MINUTE_H)
    best, single = -best_by_scipy(hours).fun, -n * (np.log(hours.mean()) + 1)
    assert (mixture is not None) == (3 * np.log(n) - 2 * best < np.log(n) - 2 * single)
    if mixture:
        point = logit(mixture.short_share), np.log(mixture.short_h), np.log(mixture.long_h)
        assert log_likelihood(point, hours) > best - 1e-3


def test_one_exponential_is_seldom_split():
    samples = np.random.default_rng(1).exponential(7, (200, 300))
    assert sum(mixture_of(hours) is not None for hours in samples) <= 4


def test_the_summit_is_sharp_enough_for_the_digits_of_a_release():
    hours = planted(400, 0.5, 1, 40)
    assert mixture_of(hours * (1 + 1e-15)) == pytest.approx(mixture_of(hours), rel=1e-11)


@pytest.mark.parametrize("hours", [[4.0] * 50, [0.0] * 50, [0, 0.001, 0.01] * 20, [1, 1.4] * 20])
def test_times_that_hardly_differ_are_not_split(hours):
    assert mixture_of(hours) is None


@pytest.mark.slow
@pytest.mark.parametrize(("long", "parts"), [(6, {"all"}), (7, {"all", "short", "long"})])
def test_parts_need_13_given_times(long, parts):
    fitted = fit([{"outage_h": 0.1}] * 6 + [{"outage_h": 500}] * long + [{}] * 5)
    assert set(fitted.tables["parameters"]["part"]) == parts


def test_parts_add_up_to_the_whole_and_have_no_intervals():
    times = [{"outage_h": 0}] * 10 + [{"outage_h": 300}] * 30 + [{}] * 8
    fitted = fit([*times, *(event | {"failure_type": "VHA"} for event in times)])
    whole, short, long = (row(fitted, part=part) for part in ("all", "short", "long"))
    assert (short.n, long.n) == pytest.approx((12, 36), rel=1e-3)
    for figure in ("n", "rate_per_a", "rate_corrected_per_a"):
        total = getattr(short, figure) + getattr(long, figure)
        assert total == pytest.approx(getattr(whole, figure), rel=1e-12)
    assert (short.n * short.duration_h + long.n * long.duration_h) / 48 == pytest.approx(225)
    assert long.duration_h / short.duration_h == pytest.approx(300 / MINUTE_H, rel=1e-3)
    parts = select(fitted.tables["parameters"], part="short")
    assert set(parts["failure_model"]) == {"EAS", "UNE"}
    assert parts.filter(regex="low|high").isna().all(axis=None)
