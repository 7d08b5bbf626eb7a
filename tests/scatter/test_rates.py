import numpy as np
import pytest
from scipy.stats import chi2

from kenndaten.statistics.scatter.dispersion import dispersion_limit
from tests.scatter.fits import LINE, fit, fit_histories, history, measures, row

BOTH = [{"amount": 300}, {"component": "overhead_line", "amount": 100}]


def test_a_disturbance_counts_once_on_the_component_of_its_lowest_location():
    locations = [
        {"disturbance_id": "1", "location_no": 3},
        {"disturbance_id": "1", "location_no": 2, "component": "overhead_line"},
    ]
    fitted = fit(locations, BOTH)
    assert row(fitted, "causes", cause="excavation").n == 1
    assert row(fitted, "rates", cause="excavation", component="overhead_line").rate_per_a == 0.01
    assert row(fitted, "rates", cause="excavation", component="cable").n == 0


def test_the_same_id_in_another_year_or_of_another_operator_is_another_disturbance():
    places = [{"disturbance_id": "1"} | other for other in ({}, {"year": 2023}, {"operator": "B"})]
    assert row(fit(places, places, places), "causes", cause="excavation").n == 3


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "n"),
    [
        ({"cause": "feedback"}, 0),
        ({"cause": "force_majeure"}, 0),
        ({"failure_type": "self_extinguishing"}, 0),
        ({"network": "110"}, 0),
        ({"year": 2016}, 0),
        ({"failure_type": "auto_reclosed"}, 1),
        ({"failure_type": "other"}, 1),
    ],
)
def test_only_own_medium_voltage_disturbances_of_the_window_count(change, n):
    networks = [{"no_disturbances": True}, {"network": "110", "voltage_kv": 110}, {"year": 2016}]
    fitted = fit([change], networks, networks)
    assert fitted.tables["scatter_causes"]["n"].sum() == n
    assert fitted.tables["scatter_rates"]["n"].sum() == n
    assert row(fitted, "causes", cause="excavation").exposure_km_a == 100


def test_each_cause_refers_to_its_own_length_and_part_years_count_in_part():
    causes = fit([{}], BOTH, [{"months_observed": 6}]).tables["scatter_causes"]
    assert causes.set_index("cause")["exposure_km_a"].to_dict() == {
        **dict.fromkeys(["thunderstorm", "storm", "other_weather", "other_third_party"], 50),
        "excavation": 150,
        **dict.fromkeys(["no_apparent_cause", "operator", "other"], 200),
    }


def test_a_missing_delivery_is_no_quiet_year():
    years = [{"year": 2023}, {"year": 2024}]
    assert row(fit([{}], years, years), "causes", cause="excavation").exposure_km_a == 100


def test_switchgear_takes_in_protection_and_counts_its_circuit_breakers():
    stock = [
        {"component": "switchgear", "subtype": "circuit_breaker", "amount": 40},
        {"component": "switchgear", "subtype": "busbar_section", "amount": 7},
    ]
    events = [{"component": "protection", "failure_type": "SPS"}, stock[1]]
    found = row(fit(events, stock), "rates", cause="excavation")
    assert (found.component, found.n, found.exposure, found.rate_per_a) == (
        "switchgear",
        2,
        40,
        0.05,
    )


def test_events_without_their_exposure_are_left_out_and_counted():
    networks = [{}, {"network": "Land"}]
    events = [{"cause": "storm"}, {"component": "protection"}]
    fitted = fit(events, [{}, LINE | {"network": "Land"}], networks)
    assert row(fitted, "causes", cause="storm").n == 0
    assert measures(fitted) == {
        "left_out_without_reference_length": 1,
        "left_out_without_inventory": 1,
    }


def test_rates_weigh_each_year_by_the_published_trend_and_n_stays_plain():
    counts = np.array([80, 75, 70, 66, 61, 57, 54, 50])
    falling = history(counts.tolist())
    slope = -0.06
    growth = np.exp(slope * np.arange(8))
    expected = (counts * growth[-3:].mean() / growth).sum() / 800
    fitted = fit_histories(
        falling, trends=[("mv", "cable", "excavation", slope), ("hv", "cable", "excavation", 1)]
    )
    assert expected < 0.9 * counts.sum() / 800
    assert row(fitted, "causes", cause="excavation").rate_per_km_a == pytest.approx(expected)
    assert row(fitted, "rates", cause="excavation").rate_per_a == pytest.approx(expected)
    assert row(fitted, "causes", cause="excavation").n == 513


def test_the_dispersion_limit_is_the_published_one():
    years = np.arange(4, 30)
    assert dispersion_limit(np.array(6)) == pytest.approx(2.214, abs=5e-4)
    assert dispersion_limit(years) == pytest.approx(chi2.ppf(0.95, years - 1) / (years - 1))


def test_dispersion_is_variance_over_mean_among_operators_with_enough_data():
    fitted = fit_histories(
        history([0, 10, 0, 10], operator="wild"),  # 100 / 3 / 5
        history([4, 6, 4, 6], operator="calm"),  # 4 / 3 / 5
        history([2, 8, 5, 5], operator="middle"),  # 18 / 3 / 5
        history([9, 0, 30], operator="three years"),
        history([4, 0, 0, 0], operator="four events"),
        history([0, 30, 0, 0], operator="part years", months_observed=11),
    )
    found = row(fitted, "causes", cause="excavation")
    assert (found.operators, found.operators_tested) == (6, 3)
    assert (found.dispersion_median, found.overdispersed_share) == pytest.approx((1.2, 1 / 3))


def test_a_growing_network_is_no_scatter():
    fitted = fit_histories(history([10, 20, 30, 40], km=[100, 200, 300, 400]))
    assert row(fitted, "causes", cause="excavation").dispersion_median == pytest.approx(0)


def test_the_dispersion_of_too_few_operators_is_blank_although_many_gave_exposure():
    both = history([0, 10, 0, 10]), history([1], operator="new")
    found = row(fit_histories(*both, min_operators=2), "causes", cause="excavation")
    assert (found.operators, found.operators_tested) == (2, 1)
    assert np.isnan([found.dispersion_median, found.overdispersed_share]).all()


def test_operators_that_have_merged_count_as_one():
    both = history([1, 2]), history([3, 4], operator="Süd")
    merged = fit_histories(*both, successions={"Süd": "Nord"})
    assert row(merged, "causes", cause="excavation")[["n", "operators"]].tolist() == [10, 1]
