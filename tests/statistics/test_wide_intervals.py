import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from tests.statistics.frames import fit_histories, history, row

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

STORMY = [1050, 850, 700, 1700, 1150, 700, 1050, 800]


def wide(found):
    return found.rate_wide_low_per_a, found.rate_wide_high_per_a


@pytest.mark.parametrize("counts", [[12] * 8, [5, 6, 4, 5, 5, 6, 4, 5], [17]])
def test_without_scatter_or_trend_they_are_the_exact_bounds(counts):
    found = row(fit_histories(history(counts), trend_prior_per_a=0))
    assert wide(found) == pytest.approx((found.rate_low_per_a, found.rate_high_per_a))


def test_with_many_events_they_are_as_wide_as_students_interval_of_the_yearly_rates():
    low, high = wide(row(fit_histories(history(STORMY), trend_prior_per_a=0)))
    rates = np.array(STORMY) / 100
    student = stats.ttest_1samp(rates, 0).confidence_interval()
    assert high - low == pytest.approx(student.high - student.low, rel=0.05)
    assert low < rates.mean() < high


def test_a_trend_that_cannot_be_fitted_widens_them_by_the_prior():
    """Four years lie half a year before the last three on average: 0.05 × 0.5 = 2.5 %."""
    low, high = wide(row(fit_histories(history([2500] * 4), window_years=4)))
    assert high - low == pytest.approx(25 * 2 * 1.96 * np.hypot(0.025, 0.01), rel=0.01)


def test_one_event_in_a_year_of_little_exposure_does_not_blow_them_up():
    found = row(fit_histories(history([1] + [3] * 7, [0.01] + [100] * 7), trend_prior_per_a=0))
    assert found.rate_wide_high_per_a == pytest.approx(found.rate_high_per_a)


@settings(max_examples=10)
@given(
    st.lists(st.none() | st.integers(0, 3) | st.integers(0, 300), max_size=7),
    st.integers(0, 50),
    st.sampled_from([0, 0.05, 10]),
)
def test_they_enclose_the_corrected_rate_and_are_never_the_narrower(earlier, last, prior):
    found = row(fit_histories(history([*earlier, last]), trend_prior_per_a=prior))
    low, high = wide(found)
    assert 0 <= low <= found.rate_corrected_per_a < high < np.inf
    assert high * found.rate_per_a >= found.rate_high_per_a * found.rate_corrected_per_a * 0.999999
