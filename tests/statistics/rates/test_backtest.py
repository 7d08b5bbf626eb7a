import pandas as pd
import pytest
from scipy import stats

from tests.statistics.frames import fit_histories, history, row, select

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("error::RuntimeWarning")]

FALLING = [400, 360, 324, 292, 262, 236, 213, 191]


def backtest(*histories, method, **settings):
    table = fit_histories(*histories, **settings).tables["backtest"]
    return select(table, failure_model="UNE", method=method).set_index("year")


def test_each_of_the_last_three_years_is_predicted_from_those_before():
    plain = backtest(history([10, 14, 6, 30, 9], [100, 100, 100, 100, 50]), method="plain")
    assert plain.index.tolist() == [2022, 2023, 2024]
    assert plain["years_before"].tolist() == [2, 3, 4]
    assert plain["predicted"].tolist() == pytest.approx([12, 10, 7.5])
    assert plain["observed"].tolist() == [6, 30, 9]
    assert plain["held"].tolist() == [True, False, True]
    bounds = stats.nbinom.ppf([0.05, 0.95], [60, 61], 400 / 450)
    assert plain.loc[2024, ["predicted_low", "predicted_high"]].tolist() == bounds.tolist()


def test_the_corrected_prediction_is_what_the_release_of_the_year_before_gave():
    earlier = row(fit_histories(history(FALLING[:-1]), window_years=7))
    predicted = backtest(history(FALLING), method="corrected").loc[2024, "predicted"]
    assert predicted == pytest.approx(100 * earlier.rate_corrected_per_a)


def test_a_prediction_knows_nothing_of_its_own_year():
    usual, stormy = (
        backtest(history([*FALLING[:-1], last]), method="corrected").filter(like="predicted")
        for last in (191, 2000)
    )
    pd.testing.assert_frame_equal(usual, stormy)


def test_under_a_trend_only_the_corrected_intervals_hold():
    assert backtest(history(FALLING), method="plain")["held"].tolist() == [False] * 3
    assert backtest(history(FALLING), method="corrected")["held"].tolist() == [True] * 3


def test_a_year_without_exposure_or_without_a_past_is_not_predicted():
    assert backtest(history([4, None, 5]), method="plain").index.tolist() == [2024]
    assert fit_histories(history([4, 5]), window_years=1).tables["backtest"].empty


def test_a_row_counts_the_fewer_of_its_years_operators_and_the_earlier_ones():
    passing = history([7, 7, None], operator="Süd")
    assert backtest(history([5] * 4), passing, method="plain")["operators"].tolist() == [1, 2, 1]


def test_no_event_is_in_two_rows():
    table = fit_histories(history([3, 5], subtype="xlpe")).tables["backtest"]
    assert select(table, method="plain")["observed"].sum() == 5
