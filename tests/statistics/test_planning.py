"""The table `planning`: today's outage time, the range for one network, and the caveats."""

from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from kenndaten.disclosure.planning import disclose_planning
from kenndaten.schemas import load_release_tables
from kenndaten.statistics.outage_times import (
    average_times,
    build_duration_columns,
    find_open_outages,
)
from kenndaten.statistics.rates.network_range import fit_network_range
from tests.statistics.frames import fit, fit_histories, history, row, select
from tests.statistics.rates.histories import Stratum, pool_of

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

STAYING = [history([10] * 8, operator=name, outage_h=20.123) for name in "ABC"]
SLOW_LEAVER = history([60] * 4 + [None] * 4, operator="Z", outage_h=50)


def planned(table, failure_model="EAS", subtype="all", component="cable"):
    key = {"failure_model": failure_model, "subtype": subtype, "component": component}
    (found,) = select(table, **key).itertuples()
    return found


def plan(*histories, **key):
    return planned(fit_histories(*histories).tables["planning"], **key)


@pytest.fixture(scope="module")
def with_leaver():
    return fit_histories(*STAYING, SLOW_LEAVER)


def test_the_table_has_each_whole_row_of_parameters_with_its_corrected_rate(with_leaver):
    key = list(load_release_tables()["planning"].key)
    planning, wholes = (
        with_leaver.tables["planning"],
        select(with_leaver.tables["parameters"], part="all"),
    )
    names = {
        "rate_corrected_per_a": "rate_per_a",
        "rate_wide_low_per_a": "rate_low_per_a",
        "rate_wide_high_per_a": "rate_high_per_a",
    }
    expected = wholes[[*key, "unit", "n", "probability", *names]].rename(columns=names)
    pd.testing.assert_frame_equal(planning[list(expected)], expected.reset_index(drop=True))
    assert planned(planning, "VHA").caveat == "no_events"


def test_the_outage_time_leaves_out_an_operator_that_has_left(with_leaver):
    assert row(with_leaver).duration_h == pytest.approx((20.123 + 50) / 2)
    assert planned(with_leaver.tables["planning"]).duration_h == pytest.approx(20.123)


def test_a_new_operator_counts_as_much_as_it_does_today():
    new = history([None] * 5 + [10] * 3, operator="B", outage_h=40)
    assert plan(history([10] * 8, outage_h=20), new).duration_h == pytest.approx(30)


@pytest.mark.slow
def test_replaced_cable_counts_as_much_as_is_left_of_it():
    paper = history([40] * 5 + [10] * 3, [400] * 5 + [100] * 3, subtype="paper", outage_h=40)
    xlpe = history([10] * 8, subtype="xlpe", outage_h=20)
    assert plan(paper, xlpe).duration_h == pytest.approx(30)


@pytest.mark.slow
def test_the_outage_time_of_a_probability_leaves_out_that_operator_too():
    failing = {"failure_type": "SVS", "component": "protection"}
    stays = history([1] * 8, operator="A", outage_h=2, **failing)[0], [], []
    left = history([2] * 4 + [None] * 4, operator="Z", outage_h=9, **failing)[0], [], []
    found = plan(STAYING[0], SLOW_LEAVER, stays, left, failure_model="SVS", component="protection")
    assert found.duration_h == pytest.approx(2)


@pytest.mark.slow
def test_where_todays_fleet_gives_no_times_the_windows_mean_stands_in_and_says_so():
    found = plan(history([10] * 8), SLOW_LEAVER)
    assert (found.duration_h, found.caveat) == (50, "few_operators+earlier_fleet")


@pytest.mark.slow
@pytest.mark.parametrize(("hours", "duration_h"), [(None, np.nan), (3, 3)])
def test_too_few_times_give_no_bounds_and_the_reason(hours, duration_h):
    found = planned(fit([{"outage_h": hours}] * 2).tables["planning"])
    assert found.duration_h == pytest.approx(duration_h, nan_ok=True)
    assert np.isnan([found.duration_high_h, found.network_high_per_a, found.operator_spread]).all()
    assert found.caveat == "few_years+few_events+few_operators+few_outage_times"


def lines_of(hours_by_year):
    sums = [(len(h), np.sum(h), np.sum(np.square(h))) for h in hours_by_year]
    lines = pd.DataFrame(sums, columns=["timed", "sum_h", "sum_h2"])
    return lines.assign(row_no=0, year=lines.index)


def test_with_many_times_the_bounds_are_students_on_the_yearly_means():
    means = np.array([14, 22, 31, 18, 16, 25, 12, 22])
    found = average_times(lines_of([[mean] * 5000 for mean in means]), np.ones(8), 1, today=6)
    margin = stats.t.ppf(0.975, 7) * stats.sem(means) / 20
    assert np.ravel(found) == pytest.approx(20 * np.exp([0, -margin, margin]))


def test_under_a_clear_trend_the_bounds_reach_those_of_a_regression_for_today():
    means = np.array([31, 27, 26, 22, 20, 18, 15, 13])
    found = average_times(lines_of([[mean] * 5000 for mean in means]), np.ones(8), 1, today=6)
    line = sm.OLS(means / means.mean() - 1, sm.add_constant(np.arange(8) - 6)).fit()
    assert found.duration_h == means.mean()
    assert found.duration_low_h == pytest.approx(means.mean() * np.exp(line.conf_int()[0, 0]))


@given(st.lists(st.lists(st.floats(0.01, 8e4), max_size=9), min_size=1, max_size=8))
def test_the_bounds_are_finite_and_never_narrower_than_those_of_independent_times(hours_by_year):
    lines = lines_of(hours_by_year)
    found = average_times(lines, np.ones(len(lines)), 1, today=6)
    plain = build_duration_columns(*lines[["timed", "sum_h", "sum_h2"]].sum().to_numpy()[:, None])
    assert found.duration_h == pytest.approx(plain["duration_h"], nan_ok=True)
    if plain["duration_n"] >= 5:
        assert found.duration_h / 50 < found.duration_low_h <= plain["duration_low_h"] * (1 + 1e-6)
        assert (
            plain["duration_high_h"] * (1 - 1e-6) <= found.duration_high_h < 50 * found.duration_h
        )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("blank_days", "is_open"), [([350, 358, 361, 364], True), ([20, 110, 200, 364], False)]
)
def test_blanks_at_the_end_of_the_year_are_taken_for_open_outages(blank_days, is_open):
    days = dict.fromkeys(range(3, 365, 7), 5) | dict.fromkeys(blank_days)
    events = [
        {"start": datetime(2024, 1, 1) + timedelta(d), "outage_h": h} for d, h in days.items()
    ]
    assert ("outages_open" in planned(fit(events).tables["planning"]).caveat) == is_open


def test_blanks_by_chance_are_seldom_taken_for_open_outages():
    random, rows = np.random.default_rng(0), 4000
    late = 1000 * np.exp(-random.uniform(0, 365, (rows, 60)) / 45)
    lines = pd.DataFrame(
        {"late": late.sum(axis=1), "late2": (late**2).sum(axis=1), "row_no": range(rows)}
    ).assign(operator_no=0, n=60, timed=55, late_untimed=late[:, :5].sum(axis=1))
    assert find_open_outages(lines, rows).mean() < 0.012


def test_the_range_lies_about_the_usual_operator_and_not_about_a_giant():
    """The others have the quantiles of a gamma distribution with the mean 1 and the cv 0.4."""
    truth = stats.gamma(0.4**-2, scale=0.4**2)
    rates = truth.ppf((np.arange(100) + 0.5) / 100)
    others = [Stratum([100 * rate] * 8, operator=no + 1) for no, rate in enumerate(rates)]
    pool = pool_of(Stratum([30_000] * 8, 15_000), *others)
    found = fit_network_range(pool)
    assert pool.rate == pytest.approx(1.6, rel=0.01)
    assert found.spread == pytest.approx(0.4, rel=0.05)
    assert np.ravel(found[:2]) == pytest.approx(truth.ppf([0.05, 0.95]), rel=0.06)


def test_disclosure_rounds_todays_outage_time_and_withholds_the_range_of_few(with_leaver):
    found = planned(disclose_planning(with_leaver, 3).tables["planning"])
    assert (found.duration_h, found.caveat) == (20, "few_operators")
    assert np.isnan([found.network_low_per_a, found.operator_spread]).all()


def test_disclosure_gives_the_windows_outage_time_where_too_few_give_times_today(with_leaver):
    found = planned(disclose_planning(with_leaver, 4).tables["planning"])
    assert found.duration_h == pytest.approx(row(with_leaver).duration_h)
    assert found.caveat == "few_operators+earlier_fleet"


@pytest.mark.parametrize("models", [["UNE", "VHA"], []])
def test_planning_withholds_each_row_that_parameters_withholds(with_leaver, models):
    shown = with_leaver.tables["parameters"].query("failure_model in @models")
    fitted = replace(with_leaver, tables=with_leaver.tables | {"parameters": shown})
    assert disclose_planning(fitted, 3).tables["planning"]["failure_model"].tolist() == models
