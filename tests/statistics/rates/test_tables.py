import numpy as np
import pytest

from tests.statistics.frames import fit_histories, history, row

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

QUIET = [20, 24, 18, 21, 16, 22, 19, 20]


def test_replaced_cable_is_taken_out_of_the_row_of_all_subtypes():
    fitted = fit_histories(
        history(range(80, 0, -10), range(800, 0, -100), subtype="paper"),
        history(range(1, 9), range(100, 900, 100), subtype="xlpe"),
    )
    found = row(fitted)
    assert found.rate_per_a == pytest.approx(396 / 7200)
    assert found.rate_corrected_per_a == pytest.approx(27 / 900, rel=0.02)
    assert found.rate_ahead_low_per_a < 27 / 900 < found.rate_ahead_high_per_a < found.rate_per_a


@pytest.mark.slow
def test_a_storm_before_the_window_widens_the_bounds_and_moves_no_rate():
    calm, stormy = (
        row(fit_histories(history([20] * 6 + [n] + [20] * 5 + QUIET, cause="storm")))
        for n in (20, 240)
    )
    assert (calm.n, calm.history_years) == (stormy.n, stormy.history_years) == (160, 20)
    assert calm.rate_corrected_per_a == stormy.rate_corrected_per_a
    assert calm.rate_wide_high_per_a < 0.31 < stormy.rate_wide_high_per_a  # the mean of 20 years
    assert not isinstance(stormy.rate_caveat, str)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("counts", "cause", "caveat", "has_bounds_ahead"),
    [
        ([9, 12], "excavation", "few_years", False),
        ([9, 12, 7, None, None, None], "excavation", "not_observed_today", False),
        (QUIET, "storm", "short_weather_history", True),
    ],
)
def test_too_little_history_is_named(counts, cause, caveat, has_bounds_ahead):
    found = row(fit_histories(history(counts, cause=cause)))
    assert found.rate_caveat == caveat
    assert np.isfinite(found.rate_ahead_high_per_a) == has_bounds_ahead
    assert found.rate_wide_low_per_a < found.rate_corrected_per_a < found.rate_wide_high_per_a


@pytest.mark.slow
def test_the_corrected_rate_does_not_give_away_the_one_operator_that_has_stayed():
    gone = [history([40] * 4 + [None] * 4, operator=name) for name in ("Ost", "West")]
    shown, hidden = (
        row(fit_histories(history([10] * 8), *gone, min_operators=least)) for least in (1, 3)
    )
    assert shown.rate_corrected_per_a == pytest.approx(0.1, rel=0.05)
    assert hidden.rate_corrected_per_a == pytest.approx(hidden.rate_per_a)
    assert hidden.rate_caveat == "few_operators_today"
    assert np.isnan(hidden.rate_ahead_low_per_a)
