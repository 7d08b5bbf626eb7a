"""The cohort model, on histories whose damages are exactly those that a known rate expects."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chi2

from kenndaten.statistics.ageing.cohorts import FleetHistory, group_into_cohorts
from kenndaten.statistics.ageing.evidence import AgeingEvidence
from kenndaten.statistics.ageing.forecast import backtest_cohorts, forecast_cohorts
from kenndaten.statistics.ageing.goodness import judge_fit
from kenndaten.statistics.ageing.posterior import Posteriors, fit_posteriors
from kenndaten.statistics.ageing.vintage import find_vintage
from tests.ageing.records import fit, row, rows, simulated
from tests.depth import draw_examples

BUILT, YEARS = np.arange(1951, 2011), np.arange(2001, 2011)


def history_of(rate, km=100, built=BUILT, years=YEARS, levels=(1,)):
    """`km` is for each build year, or for each operator and build year."""
    ages = years - built[:, None]
    exposure = np.broadcast_to(km, (len(levels), len(built)))[..., None] * np.clip(ages + 0.5, 0, 1)
    rates = np.multiply.outer(levels, rate(ages.clip(0), built[:, None]) + 0 * ages)
    return FleetHistory(built, years, exposure, exposure * rates)


def forecast(history):
    return pd.DataFrame(forecast_cohorts(history, history.damages.sum(), history.years[-1]))


def exponential(age, built):
    return 0.005 * np.exp(0.04 * age)


def bad_vintage(age, built):
    return np.where((built >= 1970) & (built <= 1978), 0.08, 0.01)


def bathtub(age, built):
    return 0.005 * (4 * np.exp(-age / 3) + np.exp(0.04 * age))


def first_year_faults(age, built):
    return np.where(age == 0, 0.3, 0.02)


@pytest.mark.parametrize("rate", [exponential, bad_vintage, bathtub, first_year_faults])
def test_each_shape_comes_back_for_all_cohorts_and_for_new_assets(rate):
    table = forecast(history_of(rate, km=300)).query("age < 60")
    truth = rate(table["age"], table["built_from"])
    assert table["rate_per_a"].tolist() == pytest.approx(list(truth), rel=0.15)
    assert ((table["rate_low_per_a"] < truth) & (truth < table["rate_high_per_a"])).all()
    assert table["built_to"].isna().any()


def test_a_bad_vintage_is_found_to_the_year_and_named():
    table = forecast(history_of(bad_vintage))
    named = table[table["caveat"].str.contains("bad_vintage", na=False)]
    assert (named["built_from"].min(), named["built_to"].max()) == (1970, 1978)


def test_build_years_that_were_rounded_to_fives_are_no_vintage():
    rounded = history_of(lambda age, built: np.where(built % 5 == 0, 0.05, 0))
    assert find_vintage(rounded) is None


def test_an_operator_with_old_stock_that_reports_more_is_no_ageing():
    km = [np.linspace(200, 0, len(BUILT)), np.linspace(0, 200, len(BUILT))]
    history = history_of(lambda age, built: 0.01, km=km, levels=(3, 1))
    pooled = history.damages.sum() / history.exposure.sum()
    table = forecast(history).query("year == 2011").dropna(subset="built_to")
    assert table["rate_per_a"].tolist() == pytest.approx([pooled] * len(table), rel=0.05)
    assert table["observed_per_a"].tolist() == pytest.approx([pooled] * len(table), rel=0.05)


def test_a_steep_curve_rises_less_than_tenfold_beyond_the_oldest_age():
    history = history_of(lambda age, built: 0.001 * np.exp(0.16 * age), built=np.arange(1976, 2001))
    table = forecast(history)
    beyond = table[table["caveat"].str.contains("beyond_oldest_age", na=False)]
    assert beyond["age"].min() == 38
    assert 5 < table["rate_per_a"].max() / (0.001 * np.exp(0.16 * 34)) < 10


def test_one_wrong_build_year_does_not_let_a_steep_curve_run_away():
    built = np.array([1900, *range(1976, 2001)])
    history = history_of(
        lambda age, built: 0.001 * np.exp(0.16 * age) * (built > 1900),
        km=np.where(built > 1900, 100, 0.01),
        built=built,
    )
    assert forecast(history)["rate_per_a"].max() < 10 * 0.001 * np.exp(0.16 * 34)


def test_a_falling_curve_stays_level_beyond_the_oldest_age():
    table = forecast(history_of(lambda age, built: 0.1 * np.exp(-0.03 * age)))
    assert table.query("built_from == 1951 and age > 59")["rate_per_a"].nunique() == 1


def test_one_hard_winter_at_the_end_is_no_proof_of_ageing():
    history = history_of(
        lambda age, built: np.where(built + age == 2010, 0.1, 0.04), built=BUILT[:5]
    )
    assert AgeingEvidence(history.sum_by_age()).fit_curve().rises  # the one curve is misled
    [later] = forecast(history).query("built_from == 1951 and year == 2021").itertuples()
    assert later.rate_low_per_a < history.damages.sum() / history.exposure.sum()
    assert "slope_open" in later.caveat


@pytest.mark.parametrize(("km", "caveat"), [(0.5, "few_damages+slope_open"), (100, "")])
def test_thin_data_leave_the_slope_open(km, caveat):
    new = forecast(history_of(exponential, km=km)).query("built_from == 2011")
    assert set(new["caveat"].fillna("")) == {caveat}


@pytest.mark.slow
@draw_examples(25)
@given(st.integers(0, 2**32), st.integers(1, 12), st.integers(1, 15), st.floats(-6, 6))
def test_odd_histories_give_finite_rates_within_their_bounds(seed, cohorts, years, log_km):
    random = np.random.default_rng(seed)
    built = np.unique(random.integers(2011 - random.choice([3, 60, 200]), 2011, cohorts))
    km = 10**log_km * random.lognormal(0, 3, (2, len(built)))
    history = history_of(exponential, km, built, np.arange(2011 - years, 2011), (1, 1))
    cells = np.flatnonzero(history.exposure)
    history.damages[:] = 0
    history.damages.flat[random.choice(cells, 4)] = random.choice([1, 3, 50, 5000], 4)
    table = forecast(history)
    low, rate, high = (table[f"rate{name}_per_a"] for name in ("_low", "", "_high"))
    assert ((low > 0) & (low <= rate) & (rate <= high) & np.isfinite(high)).all()
    assert np.isfinite(pd.DataFrame(backtest_cohorts(history)).to_numpy(float)).all()


def test_the_backtest_sees_nothing_of_the_last_five_years():
    history = history_of(lambda age, built: np.where(built + age > 2005, 0.03, 0.01))
    table = pd.DataFrame(backtest_cohorts(history)).set_index("built_from")
    assert set(zip(table["first_year"], table["last_year"], strict=True)) == {(2006, 2010)}
    # Five build years of 100 km live 2,500 years, and the newest cohort half of that.
    assert table.loc[[1971, 2006], "exposure"].tolist() == [2500, 1250]
    assert table.loc[1971, "observed"] == 75
    predicted = table.filter(like="predicted")
    assert predicted.loc[1971].tolist() == pytest.approx([25] * 3, rel=0.03)


def test_five_observed_years_have_no_backtest():
    assert list(backtest_cohorts(history_of(exponential, years=YEARS[-5:]))) == []


def test_cohorts_are_split_at_a_vintage_and_leave_gaps():
    cohorts = group_into_cohorts(np.array([1950, 1969, 1970, 1978, 1980]), range(1970, 1979))
    assert cohorts.built_from.tolist() == [1946, 1966, 1970, 1976, 1979]
    assert cohorts.built_to.tolist() == [1950, 1969, 1970, 1978, 1980]


def test_under_a_vague_prior_the_fit_is_that_of_a_poisson_regression():
    random = np.random.default_rng(0)
    design, exposure = random.normal(size=(30, 2)), random.gamma(2, 5, (3, 30))
    damages = random.poisson(exposure * np.exp(design @ [0.5, -1]) * [[1], [2], [4]])
    own = fit_posteriors(design, exposure, damages, np.zeros((1, 2)), 1e6 * np.eye(2)[None], [1])
    columns = np.hstack([np.tile(design, (3, 1)), np.eye(3).repeat(30, axis=0)])
    glm = sm.GLM(damages.ravel(), columns, sm.families.Poisson(), exposure=exposure.ravel()).fit()
    assert own.means[0] == pytest.approx(glm.params[:2], rel=1e-4)
    assert own.covariances[0] == pytest.approx(glm.cov_params()[:2, :2], rel=1e-2)


def test_the_weights_of_the_priors_are_those_of_numerical_integration():
    design, exposure, damages = np.array([[0.0], [1]]), np.ones((1, 2)), np.array([[40, 60]])
    variances, grid = np.array([0.01, 1]), np.linspace(-3, 3, 6001)
    own = fit_posteriors(
        design, exposure, damages, np.zeros((2, 1)), variances[:, None, None], [1, 1]
    )
    likelihood = np.exp(60 * grid - 100 * np.log1p(np.exp(grid)))
    evidence = np.exp(-(grid**2) / 2 / variances[:, None]) @ likelihood / np.sqrt(variances)
    assert own.weights == pytest.approx(evidence / evidence.sum(), abs=0.005)


def test_the_bounds_are_quantiles_of_the_mixture():
    mixture = Posteriors(np.array([0.95, 0.05]), np.empty(0), np.empty(0))
    mean, low, high = mixture.summarise(np.array([[0.0], [10]]), np.ones((2, 1)))[:, 0]
    assert (mean, low, high) == pytest.approx((0.5, -1.938, 10), abs=0.002)


@pytest.mark.parametrize(("share", "caveat"), [(0.99, None), (1.01, "curve_does_not_fit")])
def test_pearsons_test_rejects_at_one_percent(share, caveat):
    step = np.sqrt(share * chi2.isf(0.01, 2) * 100 / 4)
    assert judge_fit([(100 + step * np.array([1, -1, -1, 1]), np.full(4, 100.0))]) == caveat


def test_one_damage_where_hardly_any_is_expected_does_not_reject_the_curve():
    assert judge_fit([(np.array([20, 20, 20, 20, 1]), np.array([20, 20, 20, 21, 0.01]))]) is None


@pytest.mark.slow
@pytest.mark.parametrize("factor", [1, 8])
def test_a_refresh_warns_of_the_curve_only_where_there_is_a_bad_vintage(factor):
    stock = [{"built_from": first, "built_to": first + 9} for first in (1961, 1971, 1981, 1991)]
    damages = [
        damage
        for seed, part in enumerate(stock)
        for damage in simulated(seed, 0.1 * (factor if seed == 1 else 1), 0, part)
    ]
    fitted = fit(damages, stock)
    assert pd.isna(row(fitted).caveat) == (factor == 1)
    sound = row(fitted, "cohort_rates", built_from=1986, year=2015)
    assert sound.rate_per_a == pytest.approx(0.1, rel=0.3)


@pytest.mark.slow
def test_undated_damages_raise_the_level_and_a_stream_without_damages_has_no_rows():
    dated, halved = (fit([{}] * 4 + [{"build_year": np.nan}] * count, [{}]) for count in (0, 4))
    rates = [row(each, "cohort_rates", built_from=1976, year=2005) for each in (dated, halved)]
    assert rates[1].rate_per_a == pytest.approx(2 * rates[0].rate_per_a, rel=1e-3)
    assert rows(dated, "cohort_rates", stream="UHA").empty
