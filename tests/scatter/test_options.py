"""The study's scatter within operators, wind zones, excavation by voltage and low voltage."""

import pytest

from kenndaten.errors import KenndatenError
from kenndaten.studies.scatter.report import render_report
from tests.scatter.scenarios import STREAM, TABLES, fitted_study, study, summary

FURTHER = {
    "causes": """\
cause,reference,rate_per_km_a,within_cv
excavation,cable,0.005,0.2
other,circuit,0.015,
storm,overhead_line,0.04,0.5
""",
    "rates": TABLES["rates"] + "excavation,cable,50,10000,0.005\n",
    "wind_zones": "wind_zone,days_sd,rate_per_km_a\nnorth,12,0.05\nAlps,,\n",
    "excavation": "voltage_kv,factor\n10,1.3\n20,\n",
    "low_voltage": """\
cause,rate_per_customer_a,within_cv
other_third_party,0.002,0.1
other_weather,0.001,
""",
    "low_voltage_sizes": """\
cause,customers,minutes,n
other_third_party,10,100,3
other_third_party,50,60,1
other_weather,40,200,5
""",
}
LOW = {"level": "lv", "customers": 50_000, "installed_mva": None, "amounts": None}


def stream(result, name):
    return next(each for each in result.model.streams if each.name == name)


def test_within_operators_the_counts_have_the_fitted_variance(tmp_path):
    result = fitted_study(tmp_path, FURTHER, within_operators=True, years=40_000)
    counts = summary(result).loc["n_storm"]
    assert (counts["mean"], counts["sd"]) == pytest.approx((40, (40 + 20**2) ** 0.5), rel=0.02)
    (warning,) = (warning for warning in result.warnings if "Poisson" in warning)
    assert "no within_cv for other." in warning
    assert b"negative binomial" in render_report(result)


def test_the_sources_model_is_the_default(tmp_path):
    storm = stream(fitted_study(tmp_path, FURTHER, years=10), "storm")
    assert (storm.shape, storm.within_cv) == (2, None)


def test_a_streams_own_scatter_replaces_the_releases_of_either_kind(tmp_path):
    own = {"streams": [{"name": "storm", "within_cv": 0.1}], "years": 10}
    storm = stream(fitted_study(tmp_path, FURTHER, **own), "storm")
    assert (storm.shape, storm.weather, storm.within_cv) == (None, None, 0.1)


def test_a_wind_zone_gives_storms_its_rate_and_days(tmp_path):
    storm = stream(fitted_study(tmp_path, FURTHER, wind_zone="north", years=10), "storm")
    assert storm.rates_per_a == {"overhead_line": 0.05}
    assert (storm.weather.days_sd, storm.weather.change_per_day) == pytest.approx((12, 0.016))


@pytest.mark.slow
@pytest.mark.parametrize(("voltage_kv", "factor"), [(10, 1.3), (20, 0.88), (30, 0.88)])
def test_excavation_takes_the_releases_factor_or_else_the_published(tmp_path, voltage_kv, factor):
    keys = {"voltage_kv": voltage_kv, "excavation_by_voltage": True, "years": 10}
    result = fitted_study(tmp_path, FURTHER, **keys)
    assert stream(result, "excavation").rates_per_a == pytest.approx({"cable": 0.005 * factor})
    assert any("FGH" in warning for warning in result.warnings) == (factor == 0.88)


def test_low_voltage_counts_by_customers_and_every_disturbance_interrupts(tmp_path):
    result = fitted_study(tmp_path, FURTHER, **LOW, years=3000)
    means = summary(result)["mean"]
    assert means["interruptions"] == means["disturbances"] == pytest.approx(150, rel=0.01)
    assert means["frequency"] == pytest.approx((100 * 20 + 50 * 40) / 50_000, rel=0.01)
    assert means["unavailability_min"] == pytest.approx((100 * 1500 + 50 * 8000) / 50_000, rel=0.01)
    assert b"MVA" not in render_report(result)


def test_low_voltage_with_lengths_counts_as_medium_voltage_and_draws_by_class_of_cause(tmp_path):
    keys = LOW | {"amounts": {"overhead_line": 100, "cable": 1000}, "years": 10}
    result = fitted_study(tmp_path, FURTHER, **keys)
    assert stream(result, "excavation").expected_per_a(result.model.scenario.amounts) == 5
    sizes = {name: size.mva.tolist() for name, size in result.model.sizes.items()}
    assert sizes == {"excavation": [10, 50], "storm": [40], "other": [10, 50, 40]}
    assert any("has no other. The sizes of all" in w for w in result.warnings)


def test_low_voltage_needs_no_release(tmp_path):
    result = study(tmp_path, **LOW, streams=[STREAM | {"rates_per_a": {"customers": 0.001}}])
    assert summary(result).at["frequency", "mean"] == pytest.approx(25 * 4 / 50_000, rel=0.02)
    assert not result.warnings


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tables", "keys", "words"),
    [
        (FURTHER, {"wind_zone": "nort"}, "wind_zone: .* no zone 'nort'. Did you mean"),
        (FURTHER, {"wind_zone": "Alps"}, "wind_zone: .* no rate for 'Alps'"),
        ({}, {"wind_zone": "north"}, "the setting wind_zones"),
        (FURTHER, {"excavation_by_voltage": True, "voltage_kv": 6}, "a factor for 6 kV"),
        ({}, LOW, "level: .* no rows in scatter_low_voltage_sizes"),
        (FURTHER, LOW | {"customers": None}, "customers: missing"),
        (FURTHER, LOW | {"wind_zone": "north"}, "wind_zone: needs the km"),
        (FURTHER, {"customers": 9}, "customers: the indices refer either"),
        (FURTHER, {"streams": [{"name": "storm", "shape": 2, "within_cv": 1}]}, "be combined"),
    ],
)
def test_an_option_that_cannot_be_followed_names_its_key(tmp_path, tables, keys, words):
    with pytest.raises(KenndatenError, match=words):
        fitted_study(tmp_path, tables, **keys)


def test_an_option_of_releases_is_refused_without_one(tmp_path):
    with pytest.raises(KenndatenError, match="within_operators: this needs a release"):
        study(tmp_path, within_operators=True)
