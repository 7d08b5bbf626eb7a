import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from statsmodels.stats.meta_analysis import combine_effects

from kenndaten.statistics.rates.subtype_trends import shrink_departures
from tests.depth import draw_examples
from tests.statistics.frames import fit_histories, history, row

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

FALLING = [80, 75, 70, 66, 61, 57, 53, 50]


def trends_of(*histories, **method):
    return list(fit_histories(*histories, **method).tables["trends"].itertuples())


def poisson_glm(counts, km):
    stratum, year = np.indices(counts.shape).reshape(2, -1)
    design = pd.get_dummies(stratum, dtype=float).assign(year=year)
    model = sm.GLM(counts.ravel(), design, sm.families.Poisson(), exposure=km.ravel())
    return model.fit(tol=1e-12)


@pytest.mark.slow
@draw_examples(12)
@given(st.integers(0, 2**32), st.floats(-0.2, 0.2), st.sampled_from([3, 1000]))
def test_a_trend_equals_that_of_a_quasi_poisson_glm(seed, slope, storm_shape):
    random = np.random.default_rng(seed)
    km = random.uniform(50, 400, (4, 8))
    by_year = np.exp(slope * np.arange(8)) * random.gamma(storm_shape, 1 / storm_shape, 8)
    counts = random.poisson(km * random.uniform(0.02, 0.1, (4, 1)) * by_year)
    strata = [
        {"operator": "Nord", "network": "A", "subtype": "paper"},
        {"operator": "Nord", "network": "A", "subtype": "xlpe"},
        {"operator": "Nord", "network": "B", "subtype": "paper"},
        {"operator": "Süd", "network": "A", "subtype": ""},
    ]
    (trend,) = trends_of(*(history(counts[no], km[no], **strata[no]) for no in range(4)))

    glm = poisson_glm(counts, km)
    expected = np.reshape(glm.mu, counts.shape).sum(axis=0)
    dispersion = max(1, ((counts.sum(axis=0) - expected) ** 2 / expected).sum() / 6)
    beta, error = glm.params["year"], glm.bse["year"] * np.sqrt(dispersion)
    assert (trend.n, trend.operators) == (counts.sum(), 2)
    assert (trend.slope_per_a, trend.dispersion) == pytest.approx((beta, dispersion), rel=1e-6)
    bounds = stats.t.interval(0.95, 6, beta, error)
    assert (trend.slope_low_per_a, trend.slope_high_per_a) == pytest.approx(bounds, abs=1e-6)
    assert trend.p_value == pytest.approx(2 * stats.t.sf(abs(beta) / error, 6), rel=1e-4)
    applied = beta * 0.05**2 / (0.05**2 + error**2)
    assert trend.applied_slope_per_a == pytest.approx(applied, abs=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("reference_years", [1, 3, 20])
def test_each_cause_is_brought_to_the_level_of_the_reference_years(reference_years):
    km = np.linspace(100, 170, 8)
    rare = history([2] * 8, km, cause="storm")
    fitted = fit_histories(history(FALLING, km), rare, reference_years=reference_years)
    (slope,) = fitted.tables["trends"]["applied_slope_per_a"]
    level = np.exp(slope * np.arange(8))
    level /= level[-reference_years:].mean()
    assert slope < -0.1
    assert row(fitted).rate_corrected_per_a == pytest.approx(512 / (km @ level) + 16 / km.sum())
    assert row(fitted).rate_per_a == pytest.approx(528 / km.sum())


def test_a_sure_trend_gives_the_rate_of_the_last_three_years():
    fitted = fit_histories(history([640, 320, 160, 80, 40]), window_years=5, trend_prior_per_a=10)
    assert fitted.tables["trends"]["slope_per_a"].tolist() == pytest.approx([-np.log(2)])
    assert row(fitted).rate_corrected_per_a == pytest.approx((160 + 80 + 40) / 300, rel=1e-4)


def test_a_prior_of_zero_turns_the_correction_off():
    fitted = fit_histories(history(FALLING), trend_prior_per_a=0)
    assert fitted.tables["trends"]["applied_slope_per_a"].tolist() == [0]
    assert row(fitted).rate_corrected_per_a == row(fitted).rate_per_a == 512 / 800


def test_common_mode_outages_follow_no_trend():
    line = {"component": "overhead_line"}
    towers = history([0] * 8, component="multi_circuit_line")
    common = history(FALLING, **line, failure_type="COM")
    fitted = fit_histories(history(FALLING, **line), common, towers)
    assert fitted.tables["trends"]["n"].tolist() == [512]
    assert row(fitted, "COM", "overhead_line").rate_corrected_per_a == pytest.approx(512 / 800)


@pytest.mark.slow
@pytest.mark.parametrize(
    "histories",
    [
        pytest.param(
            [history([5] * 8), history([None] * 5 + [90] * 3, operator="Süd")], id="new operator"
        ),
        pytest.param(
            [
                history(range(80, 0, -10), range(800, 0, -100), subtype="paper"),
                history(range(1, 9), range(100, 900, 100), subtype="xlpe"),
            ],
            id="XLPE for paper",
        ),
        pytest.param(
            [history([20] * 4 + [None] * 4), history([None] * 4 + [20] * 4, subtype="xlpe")],
            id="starts to name subtypes",
        ),
    ],
)
def test_a_change_of_the_mix_is_no_trend(histories):
    (trend,) = trends_of(*histories)
    assert trend.slope_per_a == pytest.approx(0, abs=1e-9)


@pytest.mark.slow
def test_a_storm_year_does_not_pass_for_a_trend():
    (trend,) = trends_of(history([100, 700, 100, 100, 100, 100, 100, 100]))
    assert trend.slope_per_a < -0.2
    assert trend.p_value > 0.1
    assert -0.03 < trend.applied_slope_per_a < 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("counts", "has_trend"),
    [
        ([6, 6, 6, 6, 6], True),
        ([6, 6, 6, 6, 5], False),
        ([50, None, 40, None, 30, 20], False),
        ([0, 0, 0, 0, 40], False),
        ([40, 0, 0, 0, 0], False),
        ([0, 0, 40, 0, 0], True),
        ([0, 0, 0, 1, 4000], True),
    ],
)
def test_a_trend_needs_30_events_5_years_and_a_finite_slope(counts, has_trend):
    fitted = fit_histories(history(counts))
    assert len(fitted.tables["trends"]) == has_trend
    assert has_trend or row(fitted).rate_corrected_per_a == row(fitted).rate_per_a


@pytest.mark.slow
def test_levels_part_below_60_and_above_150_kv():
    networks = [history(FALLING, network=str(kv), voltage_kv=kv) for kv in (10, 59, 60, 150, 151)]
    found = {trend.level: trend.n for trend in trends_of(*networks)}
    assert found == {"mv": 2 * 512, "hv": 2 * 512, "ehv": 512}


IMPROVING = [round(400 * np.exp(-0.15 * year)) for year in range(8)]


@pytest.mark.slow
def test_one_subtypes_trend_leaves_the_rate_of_another_alone():
    fitted = fit_histories(history(IMPROVING, subtype="pe"), history([100] * 8, subtype="xlpe"))
    pe, xlpe, whole = (row(fitted, subtype=s).rate_corrected_per_a for s in ("pe", "xlpe", "all"))
    assert (pe, xlpe) == pytest.approx((np.mean(IMPROVING[-3:]) / 100, 1), rel=0.02)
    assert whole == pytest.approx((pe + xlpe) / 2, rel=0.005)
    (applied,) = fitted.tables["trends"]["applied_slope_per_a"]
    departures = fitted.tables["subtype_trends"].set_index("subtype")["applied_departure_per_a"]
    assert (applied + departures).to_dict() == pytest.approx({"pe": -0.15, "xlpe": 0}, abs=0.006)


def test_a_class_follows_the_trends_of_its_own_subtypes_and_so_do_its_years_ahead():
    elsewhere = {"network": "B", "voltage_kv": 10, "subtype": "pe"}
    fitted = fit_histories(history(IMPROVING, **elsewhere), history([100] * 8, subtype="xlpe"))
    found = row(fitted, voltage_kv=20)
    assert found.rate_corrected_per_a == pytest.approx(1, rel=0.02)
    assert found.rate_ahead_low_per_a < 1 < found.rate_ahead_high_per_a


def test_subtypes_that_differ_by_chance_alone_share_their_components_trend():
    noisy = [9, 6, 8, 8, 5, 7, 4, 6]
    fitted = fit_histories(history(FALLING, subtype="pe"), history(noisy, subtype="xlpe"))
    assert fitted.tables["subtype_trends"]["applied_departure_per_a"].tolist() == [0, 0]


@pytest.mark.slow
@pytest.mark.parametrize("counts", [[0] * 7 + [3], [40] + [0] * 7])
def test_a_subtype_with_all_its_events_in_one_year_gets_no_wild_rate(counts):
    fitted = fit_histories(history([100] * 8, subtype="pe"), history(counts, subtype="xlpe"))
    found = row(fitted, subtype="xlpe")
    assert 1 / 3 < found.rate_corrected_per_a / found.rate_per_a < 3
    assert row(fitted, subtype="pe").rate_corrected_per_a == pytest.approx(1, rel=0.05)


def test_the_shrunk_departures_equal_those_of_a_random_effects_meta_analysis():
    departure, variance = np.array([-0.06, 0.05, 0.01]), np.array([4e-4, 9e-4, 25e-4])
    between = combine_effects(departure, variance, method_re="dl").tau2
    covariance = np.diag(variance + between) + 1e-3
    expected = between * np.linalg.solve(covariance, departure)
    assert shrink_departures(departure, variance, 1e-3, 0.1) == pytest.approx(expected)
