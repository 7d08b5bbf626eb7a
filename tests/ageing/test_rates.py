import numpy as np
import pytest

from kenndaten.schemas import load_code_list
from tests.ageing.records import CABLE, UNDISTURBING, fit, notes, row, rows, simulated, stored

UNDATED = {"built_from": np.nan, "built_to": np.nan}


def test_each_damage_counts_against_its_own_cohort_over_all_operators():
    stock = [
        {},  # 1976–1980: 100 × 5 years
        {"operator": "B", "amount": 150, "observed_from": 2003},  # 150 × 2 years
        {"built_from": 1981, "built_to": 1985, "amount": 40},  # 40 × 5 years
    ]
    damages = [{"build_year": 1980}, {"build_year": 1981}, {"operator": "B", "build_year": 1976}]
    fitted = fit(damages, stock)
    rates = rows(fitted, "damage_rates").set_index("age_from")
    assert rates["rate_per_a"].to_dict() == pytest.approx(
        {15: 0, 20: 1 / 800 + 1 / 200, 25: 1 / 800}
    )
    assert rates["age_to"].tolist() == [19, 24, 29]
    assert rates["operators"].tolist() == [1, 2, 2]
    assert row(fitted).mean_rate_per_a == 3 / 1000


def test_an_amount_over_other_years_is_regrouped_to_five_year_cohorts():
    fitted = fit([{"build_year": 1979}], [{"built_from": 1979, "built_to": 1988}])
    assert row(fitted, "damage_rates", age_from=20).rate_per_a == pytest.approx(1 / (20 * 5))


def test_a_young_cohort_has_no_age_before_it_is_built_and_half_a_year_then():
    fitted = fit([], [{"built_from": 2003, "built_to": 2006}])
    assert row(fitted, "damage_rates").exposure == 25 * 1.5 + 25 * 0.5
    assert row(fitted).oldest_age == 1


def test_the_mean_rate_is_over_the_years_lived_with_the_studys_figure_beside_it():
    fitted = fit([{"build_year": 2003}], [{"built_from": 2003, "built_to": 2006}])
    assert (row(fitted).mean_rate_per_a, row(fitted).mean_rate_aif_per_a) == (1 / 50, 1 / 500)
    assert row(fitted, method="least_squares").mean_rate_per_a == 1 / 500


def test_stock_that_was_built_after_its_period_has_no_rate_and_says_so():
    fitted = fit([{"build_year": np.nan}], [{"built_from": 2006, "built_to": 2008}])
    assert np.isnan(row(fitted).mean_rate_per_a)
    assert (row(fitted).status, row(fitted).operators) == ("not fitted: no years lived", 0)
    assert fitted.quality["measure"].tolist() == ["left_out_outside_cohorts"]


def test_an_earlier_release_cuts_the_period_and_the_damages():
    later = {"operator": "B", "observed_from": 2003}
    found = row(fit([{"year": 2001}, {"year": 2003}], [{}, later], year=2001))
    assert (found.n, found.mean_rate_per_a, found.operators) == (1, 1 / 200, 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("damage", "records", "stream"),
    [
        ({}, "all", "EAS"),
        ({"occasion": "switching"}, "all", "UHA"),
        ({"occasion": "revision"}, "all", "without_disturbance"),
        ({"occasion": "revision", "outage_h": 2}, "all", "UHA"),
        ({"effect": "short_term"}, "with_disturbance", "VHA"),
        ({"effect": "short_term"}, "all", "without_disturbance"),
        ({"effect": "short_term", "outage_h": 1}, "all", "VHA"),
        ({"effect": "short_term", "with_disturbance": True}, "all", "VHA"),
        ({"effect": "none", "outage_h": 1}, "all", "without_disturbance"),
        ({"with_disturbance": False}, "all", "without_disturbance"),
        ({"cause": "third_party"}, "all", "EAS"),
        (CABLE | {"cause": "third_party"}, "all", "third_party"),
    ],
)
def test_a_damage_falls_into_its_stream(damage, records, stream):
    connection = stored([damage], [{"records": records}, CABLE])
    main = stream if stream == "without_disturbance" else "with_disturbance"
    found = connection.sql("SELECT main_stream, stream FROM damage_events").fetchall()
    assert found == [(main, stream)]


def test_damages_without_a_disturbance_count_only_where_all_are_recorded():
    damages = [UNDISTURBING, UNDISTURBING | {"operator": "B"}]
    fitted = fit(damages, [{"records": "all"}, {"operator": "B", "amount": 900}])
    found = row(fitted, stream="without_disturbance")
    assert (found.n, found.mean_rate_per_a, found.operators) == (1, 1 / 500, 1)
    assert row(fitted, "damage_shares", stream="without_disturbance").n == 1
    assert "'1' (B, 2003)" in notes(fitted)


def test_all_subtypes_are_an_operators_total_if_it_gives_one_else_their_sum():
    stock = [
        {"amount": 300},
        {"subtype": "vacuum"},
        {"operator": "B", "subtype": "vacuum", "amount": 60},
        {"operator": "B", "subtype": "sf6", "amount": 40},
    ]
    fitted = fit([{"subtype": "vacuum"}, {}], stock)
    assert row(fitted).mean_rate_per_a == 2 / (400 * 5)
    assert row(fitted, subtype="vacuum").mean_rate_per_a == 1 / (160 * 5)
    assert "without a subtype: switchgear/circuit_breaker 50 %" in notes(fitted)


def test_xlpe_is_split_after_1983_with_its_siliconised_kind():
    stock = CABLE | {"subtype": "xlpe", "built_from": 1981, "built_to": 1985}
    damages = [
        CABLE | {"subtype": "xlpe_siliconised", "build_year": 1983},
        CABLE | {"subtype": "xlpe", "build_year": 1984},
    ]
    fitted = fit(damages, [stock])
    assert row(fitted, subtype="xlpe_old").mean_rate_per_a == pytest.approx(1 / 300)
    assert row(fitted, subtype="xlpe_new").mean_rate_per_a == pytest.approx(1 / 200)
    assert row(fitted).n == 2


def test_each_cable_type_counts_with_the_base_type_that_its_code_names():
    types = load_code_list("cable_type")
    connection = stored([CABLE | {"damage_id": name, "subtype": name} for name in types])
    found = connection.sql("SELECT damage_id, subtype FROM damage_events").fetchall()
    assert dict(found) == {name: code.counts_as or name for name, code in types.items()}


def test_overhead_lines_are_one_item_whose_damages_keep_their_location_for_shares():
    line = {"subsystem": "overhead_line", "subtype": "pine"}
    damages = [line | {"location": "conductor"}, line | {"location": "load_switch"}]
    fitted = fit(damages, [line | {"location": "all"}])
    assert row(fitted, location="all", subtype="pine").mean_rate_per_a == 2 / 500
    assert rows(fitted, "damage_shares")["location"].tolist() == ["conductor", "load_switch"]


def test_stock_of_unknown_age_counts_for_the_mean_alone_with_all_its_damages():
    damages = [{}, {"operator": "B", "build_year": np.nan}, {"operator": "B"}]
    fitted = fit(damages, [{}, UNDATED | {"operator": "B", "amount": 300}])
    assert (row(fitted).n, row(fitted).n_undated, row(fitted).mean_rate_per_a) == (3, 0, 3 / 2000)
    assert rows(fitted, "damage_rates")["rate_per_a"].sum() == pytest.approx(1 / 500)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        ({"operator": "B"}, "no_population"),
        ({"year": 1999}, "outside_period"),
        ({"build_year": 1990}, "outside_cohorts"),
    ],
)
def test_a_damage_without_its_population_is_named_and_still_has_a_share_and_a_cost(damage, reason):
    fitted = fit([damage | {"damage_id": "S7", "measure_cost_eur": 5}], [{}])
    assert row(fitted).n == 0
    assert row(fitted, "costs").n == row(fitted, "damage_shares").n == 1
    assert fitted.quality["measure"].tolist() == [f"left_out_{reason}"]
    assert "'S7'" in notes(fitted)


def test_stock_whose_damages_go_unrecorded_does_not_dilute_the_rate():
    silent = {"operator": "B", "location": "all", "locations_not_recorded": "Leistungsschalter"}
    assert row(fit([{}], [{}, {"operator": "B"}, silent])).mean_rate_per_a == 1 / 500


def test_third_parties_never_age():
    stock = CABLE | {"built_from": 1951, "built_to": 2000, "amount": 4000}
    damages = simulated(1, 0.002, 0.06, stock, cause="third_party", **CABLE)
    found = row(fit(damages, [stock]), stream="third_party")
    assert found.b_low_per_a > 0
    assert not found.ages


def test_the_duration_is_the_mean_of_the_outage_times_that_were_given():
    assert row(fit([{"outage_h": 2}, {"outage_h": 7}, {}], [{}])).duration_h == 4.5
