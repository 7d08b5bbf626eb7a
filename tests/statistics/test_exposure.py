from dataclasses import replace

import pytest

from tests.statistics.frames import METHOD, fit, row

SOUTH = {"operator": "Süd"}


def test_exposure_sums_amount_times_months_over_operators_networks_and_years():
    places = [{}, {"network": "B"}, {"year": 2023}, SOUTH]
    networks = [p | {"months_observed": m} for p, m in zip(places, [12, 6, 3, 9], strict=True)]
    inventory = [p | {"amount": km} for p, km in zip(places, [100, 30, 80, 4], strict=True)]
    found = row(fit(places, inventory, networks))
    assert (found.exposure, found.operators) == (100 + 15 + 20 + 3, 2)


@pytest.mark.slow
@pytest.mark.parametrize(("window_years", "n"), [(8, 8), (3, 3), (1, 1), (100, 10)])
def test_the_window_ends_with_the_year_of_the_release(window_years, n):
    years = [{"year": year} for year in range(2015, 2027)]
    found = row(fit(years, years, years, replace(METHOD, window_years=window_years), 2024))
    assert (found.n, found.exposure) == (n, 100 * n)


def test_a_network_without_events_had_a_quiet_year_if_its_operator_sent_any():
    places = [{}, {"network": "B"}]
    fitted = fit([{"failure_type": "self_extinguishing"}], places, places)
    assert (row(fitted).n, row(fitted).exposure) == (0, 200)


def test_a_year_without_any_row_is_missing_but_for_networks_that_say_it_was_quiet():
    places = [{}, SOUTH, SOUTH | {"network": "B"}]
    fitted = fit([{}], places, [{}, SOUTH, places[2] | {"no_disturbances": True}])
    assert row(fitted).exposure == 200


def test_events_of_a_network_said_to_be_quiet_count():
    assert row(fit([{}], networks=[{"no_disturbances": True}])).n == 1


def test_operators_that_have_merged_are_one():
    fitted = fit([{}, SOUTH], [{}, SOUTH], [{}, SOUTH], successions={"Süd": "Nord"})
    assert (row(fitted).n, row(fitted).operators) == (2, 1)
    assert set(fitted.tables["yearly_rates"]["operators"]) == {1}


@pytest.mark.slow
def test_an_operator_that_does_not_break_its_cables_down_adds_to_all_alone():
    paper = {"subtype": "paper"}
    inventory = [paper | {"amount": 30}, {"amount": 20}, SOUTH, SOUTH | paper | {"amount": 0}]
    fitted = fit([paper, {}, SOUTH | paper], inventory, [{}, SOUTH])
    whole, part = row(fitted), row(fitted, subtype="paper")
    assert (whole.n, whole.exposure, whole.operators) == (3, 150, 2)
    assert (part.n, part.exposure, part.operators) == (1, 30, 1)


@pytest.mark.slow
def test_switchgear_has_no_sum():
    gear = [{"component": "switchgear", "subtype": s} for s in ("busbar_section", "")]
    table = fit(gear, gear).tables["parameters"].query("component == 'switchgear'")
    assert set(table["subtype"]) == {"busbar_section"}


@pytest.mark.slow
def test_a_network_that_changes_its_neutral_treatment_changes_its_class():
    years = [{"year": 2023}, {}]
    fitted = fit([*years, {}], years, [years[0], {"neutral": "low_impedance"}])
    assert row(fitted, neutral="compensated").n == 1
    assert row(fitted, neutral="low_impedance").n == 2
