from dataclasses import replace

import pytest

from tests.statistics.frames import METHOD, fit, measures, row, select

LINE = {"component": "overhead_line"}
BREAKER = {"component": "switchgear", "subtype": "circuit_breaker"}
PROTECTION = {"component": "protection"}
STOCK = [
    {"amount": 200},
    LINE | {"amount": 50},
    {"component": "multi_circuit_line", "amount": 8},
    BREAKER | {"amount": 40},
]


def events(n, failure_type, **more):
    return [{"failure_type": failure_type} | more] * n


@pytest.fixture(scope="module")
def every_model():
    return fit(
        events(6, "EAS", outage_h=2)
        + events(2, "UHA", outage_h=10)
        + events(3, "VHA")
        + events(1, "E1P")
        + events(4, "E1P", **LINE)
        + events(2, "MEM")
        + events(2, "COM", **LINE)
        + events(1, "SVS", **PROTECTION)
        + events(2, "LVS", **BREAKER)
        + events(3, "SUE", **PROTECTION)
        + events(5, "SPS", **PROTECTION),
        STOCK,
        [{"galvanic_networks": 4}],
    )


@pytest.mark.parametrize(
    ("model", "component", "unit", "n", "exposure"),
    [
        ("EAS", "cable", "km", 6, 200),
        ("UHA", "cable", "km", 2, 200),
        ("UNE", "cable", "km", 8, 200),
        ("VHA", "cable", "km", 3, 200),
        ("E1P", "cable", "km", 1, 200),
        ("COM", "overhead_line", "km", 2, 8),
        ("SPS", "protection", "piece", 5, 40),
    ],
)
def test_a_rate_is_events_over_its_exposure(every_model, model, component, unit, n, exposure):
    found = row(every_model, model, component)
    assert (found.unit, found.n, found.exposure) == (unit, n, exposure)
    assert found.rate_per_a == found.rate_corrected_per_a == n / exposure


@pytest.mark.parametrize(
    ("model", "component", "unit", "n", "exposure"),
    [
        ("MEM", "cable", "km", 2, (1 + 4) * 200 / 4),
        ("SVS", "protection", "disturbance", 1, 6 + 2 + 2),
        ("LVS", "protection", "disturbance", 2, 6 + 2 + 2),
        ("SUE", "protection", "disturbance", 3, 6 + 2 + 2),
    ],
)
def test_a_probability_is_events_over_trials(every_model, model, component, unit, n, exposure):
    found = row(every_model, model, component)
    assert (found.unit, found.n, found.exposure) == (unit, n, exposure)
    assert found.probability == n / exposure


def test_no_row_has_both_a_rate_and_a_probability(every_model):
    table = every_model.tables["parameters"]
    has_rates = table.filter(regex="^rate_(?!ahead|caveat)").notna()
    assert (has_rates.any(axis=1) == has_rates.all(axis=1)).all()
    assert (has_rates.any(axis=1) != table["probability"].notna()).all()
    assert measures(every_model) == {}


def test_the_outage_time_of_une_weighs_its_halves_by_their_events(every_model):
    assert row(every_model, "UNE").duration_h == (6 * 2 + 2 * 10) / 8


@pytest.mark.slow
def test_an_event_without_an_outage_time_counts_in_n_but_not_in_the_mean():
    found = row(fit([{"outage_h": 0}, {"outage_h": 9}, {}]))
    assert (found.n, found.duration_h) == (3, 4.5)


def test_a_disturbance_with_several_locations_and_networks_is_one_trial():
    both = [{}, {"network": "B"}]
    same = [{"disturbance_id": "7"} | where for where in [*both, {}]]
    elsewhere = [{"disturbance_id": "7", "year": 2023}, {"disturbance_id": "7", "operator": "Süd"}]
    places = [*both, {"year": 2023}, {"operator": "Süd"}]
    assert row(fit(same + elsewhere, places, places), "SVS", "protection").exposure == 3


def test_switchgear_without_inventory_is_left_out_but_still_tried_the_protection():
    fitted = fit([{"component": "switchgear", "subtype": "busbar_section"}], STOCK)
    assert measures(fitted) == {"left_out_switchgear_without_inventory": 1}
    assert row(fitted, "SVS", "protection").exposure == 1


def test_mem_refers_to_the_whole_amount_in_a_part_year():
    fitted = fit(events(1, "E1P") + events(1, "MEM"), networks=[{"months_observed": 3}])
    assert (row(fitted, "E1P").exposure, row(fitted, "MEM").exposure) == (25, 100)


def test_a_probability_above_one_is_capped_with_a_warning():
    fitted = fit(events(1, "EAS") + events(2, "SUE", **PROTECTION))
    found = row(fitted, "SUE", "protection")
    assert (found.probability, found.probability_high) == (1, 1)
    (warning,) = fitted.warnings
    assert "2 events on an exposure of 1" in warning.message()
    assert "SUE für Schutz bei 20 kV, kompensiert: 2 Ereignisse" in warning.message("de")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("event", "reason"),
    [
        ({"cause": "feedback"}, "feedback"),
        ({"failure_type": "self_extinguishing"}, "self_extinguishing"),
        ({"failure_type": "auto_reclosed", "effect": "protection_trip"}, "auto_reclosed"),
        ({"failure_type": "other"}, "unclassified"),
        ({"failure_type": "MEM"}, "mem_without_earth_faults"),
        ({"failure_type": "COM"} | LINE, "com_without_exposure"),
        ({"failure_type": "COM"}, "com_not_on_overhead_line"),
        ({"failure_type": "SPS"} | PROTECTION, "sps_without_exposure"),
        ({"failure_type": "SVS"} | PROTECTION, "protection_without_trips"),
        (PROTECTION, "outage_of_protection"),
        ({"component": "transformer"}, "without_inventory"),
        ({"network": "B"}, "network_without_class"),
    ],
)
def test_what_cannot_count_is_left_out_with_its_reason(event, reason):
    fitted = fit([event], [{}, LINE])
    assert measures(fitted) == {f"left_out_{reason}": 1}
    assert fitted.tables["parameters"]["n"].sum() == 0


def test_low_impedance_networks_have_no_standing_earth_faults():
    fitted = fit(events(2, "E1P") + events(1, "MEM"), networks=[{"neutral": "low_impedance"}])
    assert measures(fitted) == {"left_out_earth_fault_in_low_impedance": 3}
    assert set(fitted.tables["parameters"]["failure_model"]) == {"EAS", "UHA", "UNE", "VHA"}


@pytest.mark.slow
def test_force_majeure_counts_unless_the_settings_exclude_it():
    storms = [{"cause": "force_majeure"}, {"cause": "storm"}]
    assert row(fit(storms)).n == 2
    without = fit(storms, method=replace(METHOD, exclude_force_majeure=True))
    assert (row(without).n, measures(without)) == (1, {"left_out_force_majeure": 1})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("effect", "fault_type", "neutral", "models"),
    [
        ("protection_trip", "earth_fault", "compensated", {"EAS", "UNE"}),
        ("manual_immediate", "", "low_impedance", {"UHA", "UNE"}),
        ("manual_delayed", "short_circuit", "isolated", {"VHA"}),
        ("no_switching", "earth_fault", "isolated", {"E1P"}),
        ("no_switching", "earth_fault", "compensated", {"E1P"}),
        ("no_switching", "earth_fault", "low_impedance", set()),
        ("no_switching", "short_circuit", "compensated", set()),
        ("", "earth_fault", "compensated", set()),
    ],
)
def test_type_other_is_reclassified_by_its_effect(effect, fault_type, neutral, models):
    vague = events(1, "other", effect=effect, fault_type=fault_type)
    fitted = fit(vague, networks=[{"neutral": neutral}])
    assert set(select(fitted.tables["parameters"], n=1)["failure_model"]) == models
    assert measures(fitted) == {"reclassified" if models else "left_out_unclassified": 1}


def test_the_first_of_a_users_rules_decides_and_none_touches_a_named_type():
    rules = [{"fault_type": "earth_fault", "becomes": "VHA"}, {"becomes": "UHA"}]
    reported = [*events(2, "other", fault_type="earth_fault"), *events(1, "other"), {}]
    fitted = fit(reported, method=replace(METHOD, reclassification=rules))
    assert [row(fitted, model).n for model in ("VHA", "UHA", "EAS")] == [2, 1, 1]
