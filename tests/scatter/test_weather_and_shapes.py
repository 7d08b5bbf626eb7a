import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import linregress, weibull_min

from kenndaten.statistics.scatter.shapes import weibull_shape
from kenndaten.statistics.scatter.weather import average_days_by_year
from tests.scatter import planted
from tests.scatter.fits import LINE, fit, fit_histories, history, row, select, sums_of
from tests.scatter.planted import weather_rows

DAYS = dict(zip(range(2019, 2025), [20, 30, 25, 40, 10, 35], strict=True))
COUNTS = [11, 14, 15, 24, 4, 16]


def test_a_years_days_are_the_mean_of_the_stations_that_saw_360_of_them():
    gappy = weather_rows({2024: 90}, "gappy")
    gappy.loc[359:, "thunderstorm"] = None
    stations = [
        weather_rows({2023: 10, 2024: 20}, "whole"),
        weather_rows({2024: 31}, "just enough", observed=360),
        weather_rows({2022: 50}, "short", observed=359),
        gappy,
    ]
    years = range(2022, 2025)
    days = average_days_by_year(
        sums_of({"weather": pd.concat(stations)}, years).weather_days, years
    )
    assert days.tolist() == pytest.approx([np.nan, 10, 25.5], nan_ok=True)


def test_the_regression_is_least_squares_on_the_rate_of_all_operators_together():
    other = history([1, 0, 2, 5, 0, 3], km=300, operator="Süd", **LINE)
    weather = weather_rows(DAYS | {2018: 99})
    found = row(fit_histories(history(COUNTS, **LINE), other, weather=weather), "weather")
    days = list(DAYS.values())
    line = linregress(days, np.array([12, 14, 17, 29, 4, 19]) / 400)
    assert found.drop("cause").tolist() == pytest.approx(
        [6, np.mean(days), np.std(days, ddof=1), line.slope, line.intercept, line.rvalue]
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("counts", "days"),
    [
        (COUNTS, {}),
        (COUNTS[1:], DAYS),
        ([40 - days for days in DAYS.values()], DAYS),
        ([7] * 6, DAYS),
        ([0] * 6, DAYS),
        (COUNTS, dict.fromkeys(DAYS, 30)),
    ],
    ids=["no weather", "five years", "falling", "equal rates", "no events", "equal days"],
)
def test_there_is_no_weather_row_without_a_rising_line_through_six_years(counts, days):
    fitted = fit_histories(history(counts, km=70, **LINE), weather=weather_rows(days))
    assert len(fitted.tables["scatter_causes"])
    assert fitted.tables["scatter_weather"].empty


@given(st.floats(0.3, 20))
def test_the_shape_is_that_of_a_weibull_distribution_with_this_cv(shape):
    assert weibull_shape(weibull_min.std(shape) / weibull_min.mean(shape)) == pytest.approx(shape)


def test_shapes_end_at_their_limits():
    assert (weibull_shape(0), weibull_shape(100)) == (20, 0.3)


def test_cv_is_the_sd_of_what_weather_leaves_over_the_mean_rate():
    other = [3, 9, 2, 20, 6, 1]
    both = history(COUNTS, **LINE), history(other, operator="Süd", **LINE)
    days, rates = np.array(list(DAYS.values())), np.array([COUNTS, other]) / 100
    left = rates - linregress(days, rates.mean(axis=0)).slope * (days - days.mean())
    key = {"cause": "thunderstorm", "from_km": 50}
    found = row(fit_histories(*both, weather=weather_rows(DAYS)), "shapes", **key)
    assert (found.to_km, found.operator_years, found.n) == (1000, 12, 125)
    assert found.cv == pytest.approx(left.std(ddof=1) / rates.mean())
    assert row(fit_histories(*both), "shapes", **key).cv == pytest.approx(
        rates.std(ddof=1) / rates.mean()
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("counts", "has_shape"), [([2, 4] * 5, True), ([2, 4] * 4 + [9], False), ([3] * 9 + [2], False)]
)
def test_a_shape_needs_ten_operator_years_and_thirty_events(counts, has_shape):
    fitted = fit_histories(history(counts), window_years=10)
    found = row(fitted, "shapes", from_km=100)
    assert np.isfinite([found.cv, found["shape"]]).tolist() == [has_shape] * 2


def test_a_length_on_a_border_belongs_to_the_class_above_however_it_adds_up():
    lengths = {"paper": 33.3, "pe": 33.4, "xlpe": 33.3}
    assert 33.3 + 33.4 + 33.3 < 100
    shapes = fit([{}], [{"subtype": s, "amount": km} for s, km in lengths.items()]).tables
    assert shapes["scatter_shapes"]["operator_years"].tolist() == [0, 1, 0, 0, 0]


def test_a_year_is_not_full_if_one_of_its_networks_was_seen_in_part():
    networks = [{}, {"network": "B", "months_observed": 9}]
    assert not fit([{}], networks, networks).tables["scatter_shapes"]["operator_years"].any()


@pytest.fixture(scope="module")
def recovered():
    return planted.planted_fit(seed=0)


def test_the_fit_recovers_planted_shapes(recovered):
    shapes = select(recovered["scatter_shapes"], cause="thunderstorm").dropna(subset="shape")
    expected = {from_km: shape for from_km, (_, shape) in planted.SHAPES.items()}
    assert shapes.set_index("from_km")["shape"].to_dict() == pytest.approx(expected, rel=0.1)


def test_the_fit_recovers_a_planted_slope(recovered):
    (found,) = recovered["scatter_weather"]["slope_per_km_day"]
    assert found == pytest.approx(planted.SLOPE_PER_KM_DAY, rel=0.35)  # three standard errors


def test_the_fit_recovers_planted_pools_and_their_probability(recovered):
    pools = recovered["scatter_pools"].set_index("voltage_kv")
    assert pools["pool"][10] == pools["pool"][20] != pools["pool"][30]
    assert pools["probability"].tolist() == pytest.approx([planted.PROBABILITY] * 3, abs=0.015)


def test_a_size_class_of_too_few_operators_is_withheld_and_the_others_give_no_count():
    operators = [
        history([5] * 5, km, operator=name)
        for name, km in zip("ABC", (100, 200, 6000), strict=True)
    ]
    shapes = (
        fit_histories(*operators, min_operators=2).tables["scatter_shapes"].set_index("from_km")
    )
    assert 5000 not in shapes.index
    assert shapes.loc[100, ["n", "cv"]].isna().tolist() == [True, False]
