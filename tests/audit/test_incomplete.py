from datetime import date, datetime, timedelta

import pytest

from tests.audit.rounds import Round, changed, events

pytestmark = pytest.mark.slow


def last_year(*operators, **size):
    round_ = Round()
    for operator in operators:
        round_.send_year(operator, 2023, **size)
    return round_.next_run()


def test_an_operator_that_sends_nothing_is_one_finding():
    assert last_year("Nord", "Süd").send_year("Süd").found() == [
        ("operator_missing", "", "Nord", 2024)
    ]


@pytest.mark.parametrize("entry", [{"to_year": 2023}, {"successor": "Süd"}])
def test_an_operator_that_has_left_is_not_missing(entry):
    round_ = last_year("Nord", "Süd").send_year("Süd").add("operators", operator="Süd")
    assert round_.add("operators", operator="Nord", **entry).found() == []


def test_the_register_expects_an_operator_that_has_never_delivered():
    round_ = last_year("Süd").send_year("Süd").add("operators", operator="Süd")
    round_.add("operators", operator="Nord", from_year=2023).add(
        "operators", operator="Ost", from_year=2025
    )
    assert round_.found() == [("operator_missing", "", "Nord", year) for year in (2023, 2024)]


@pytest.mark.parametrize("table", ["disturbances", "interruptions"])
def test_last_years_list_is_missing_unless_it_is_left_out(table):
    round_ = last_year("Nord").send_year("Nord", without=[table])
    assert round_.found() == [("delivery_missing", table, "Nord", 2024)]
    assert round_.add("left_out", table=table, operator="Nord", year=2024).found() == []


def test_a_held_inventory_causes_no_finding_in_other_tables():
    round_ = last_year("Nord", "Süd").send_year("Süd").send_year("Nord", without=["inventory"])
    assert round_.add("left_out", table="inventory", operator="Nord", year=2024).found() == []


@pytest.mark.parametrize(("n", "tables"), [(2, []), (40, ["disturbances", "interruptions"])])
def test_only_a_small_operator_is_believed_to_be_quiet(n, tables):
    round_ = last_year("Nord", "Süd", n=n).send_year("Süd", n=n)
    quiet = [{"no_disturbances": True}]
    round_.send_year("Nord", n=n, networks=quiet, without=["disturbances", "interruptions"])
    assert [finding.table for finding in round_.findings()] == tables


def test_a_network_row_alone_for_the_coming_year_is_no_slip():
    assert Round().send_year("Nord").send("networks", "Nord", [{}], 2025).found() == []


@pytest.mark.parametrize(("observed_to", "is_same_run", "is_missing"), [
    (2024, True, True), (2023, False, True), (2023, True, False),
])  # fmt: skip
def test_damage_protocols_are_due_until_their_period_is_known_to_have_ended(
    observed_to, is_same_run, is_missing
):
    stock = [{"amount": 1000, "observed_from": 2023, "observed_to": observed_to}]
    round_ = Round().send_year(
        "Nord", 2023, populations=stock, damages=events("damages", 20, "a", 2023)
    )
    (round_ if is_same_run else round_.next_run()).send_year("Nord")
    assert round_.found() == [("delivery_missing", "damages", "Nord", 2024)] * is_missing


def test_a_population_without_any_damage_is_doubted():
    round_ = Round().send("damages", "Süd", events("damages", 30, "Süd"))
    for operator in ("Nord", "Süd"):
        round_.send("populations", operator, [{"amount": 1500}])
    assert round_.found() == [("population_unlikely", "populations", "Nord", None)]


def test_a_third_of_a_year_without_events_is_a_gap():
    cases = {"end": range(240), "start": range(120, 365), "middle": [*range(100), *range(220, 365)]}
    round_ = Round()
    for case, days in cases.items():
        round_.send_year(case, n=60, disturbances=events("disturbances", 40, case, days=days))
    assert [(f.code, f.values["effect"]) for f in round_.findings()] == [
        ("list_has_gap", pytest.approx(-1 / 3, abs=0.03))
    ] * 3


def test_a_part_year_may_end_early_but_not_last_longer():
    def codes(days):
        round_ = Round().send_year(
            "Nord",
            n=60,
            networks=[{"months_observed": 6}],
            disturbances=events("disturbances", 30, "Nord", days=days),
            without=["interruptions"],
        )
        return [finding.code for finding in round_.findings()]

    assert codes(range(182)) == []
    assert codes(range(365)) == ["events_beyond_months"]


@pytest.mark.parametrize(("km", "codes"), [(1500, ["part_without_events"]), (200, [])])
def test_a_network_without_events_is_doubted_if_it_is_large(km, codes):
    round_ = Round().send_year("Süd", n=10)
    round_.send_year(
        "Nord",
        n=10,
        networks=[{}, {"network": "MS2", "customers": 5000}],
        inventory=[{"amount": 500}, {"network": "MS2", "amount": km}],
    )
    assert [finding.code for finding in round_.findings()] == codes


@pytest.mark.parametrize(("n", "code"), [(25, "few_events"), (300, "many_events")])
def test_a_count_far_from_the_operators_own_is_doubted(n, code):
    round_ = last_year("Nord", "Süd", n=100).send_year("Süd", n=100)
    round_.send_year("Nord", n=100, disturbances=events("disturbances", n, "Nord"))
    assert round_.found() == [(code, "disturbances", "Nord", 2024)]


@pytest.mark.parametrize("cause", ["storm", None])
def test_a_storm_is_no_slip(cause):
    storm = events("disturbances", 300, "storm", days=range(17, 19), cause=cause)
    round_ = last_year("Nord", "Süd", n=50).send_year("Süd", n=50)
    round_.send_year("Nord", n=50, disturbances=events("disturbances", 50, "Nord") + storm)
    assert round_.found() == []


def test_a_stray_row_does_not_pass_for_a_year():
    stray = changed(events("disturbances", 1, "x"), start=datetime(2024, 1, 1, 0, 20))
    rows = events("disturbances", 7, "Nord", 2023) + stray
    round_ = Round().send_year("Nord", 2023, n=7, disturbances=rows)
    (finding,) = round_.send_year("Nord", n=7, without=["disturbances"]).findings()
    assert (finding.code, finding.year, finding.row) == ("stray_row", 2024, 9)


def test_a_rejected_row_of_the_inventory_raises_the_rate():
    round_ = last_year("Nord").send_year("Nord", inventory=[{"amount": 500}])
    row = {"source": 5, "source_row": 3, "component": "cable", "amount": 500}
    (finding,) = round_.add("rejected_rows", table="inventory", operator="Nord", **row).findings()
    assert (finding.code, finding.year) == ("rejected_row_moves_exposure", 2024)
    assert finding.values["effect"] == 1


def test_events_on_a_subtype_that_the_inventory_lacks_are_doubted():
    rows = events("disturbances", 15, "a") + events("disturbances", 5, "b", subtype="paper")
    round_ = Round().send_year("Nord", disturbances=rows)
    assert round_.found() == [("subtype_without_inventory", "inventory", "Nord", 2024)]


def test_interruptions_tell_of_disturbances_that_are_not_listed():
    stages = [
        row | {"disturbance_id": f"Nord-{n}", "mva": 2}
        for n, row in enumerate(events("interruptions", 30, "Nord"))
    ]
    codes = [finding.code for finding in Round().send_year("Nord", interruptions=stages).findings()]
    assert codes == ["disturbances_not_listed", "interruptions_unlinked"]


def test_failures_of_protection_need_their_faults():
    rows = events("disturbances", 20, "Nord", failure_type="SVS")
    assert (
        Round().send_year("Nord", disturbances=rows).found()[0][0] == "consequences_without_faults"
    )


def test_damages_at_an_unrecorded_location_are_doubted():
    round_ = Round().send(
        "populations", "Nord", [{"amount": 100, "locations_not_recorded": "joint"}]
    )
    round_.send("damages", "Nord", events("damages", 2, "a", location="joint"))
    assert round_.found() == [("damages_not_recorded", "populations", "Nord", None)]


def test_a_stations_year_is_whole_and_credible():
    round_ = Round()
    for station, (days, every) in {
        "a": (0, 9),
        "b": (200, 9),
        "c": (366, 2),
        "d": (366, 9),
    }.items():
        rows = [
            {"date": date(2024, 1, 1) + timedelta(n), "thunderstorm": n % every == 0}
            for n in range(-30, days)
        ]
        round_.send("weather", f"#{station}", rows)
    assert round_.codes() == {
        "#a": ["delivery_missing"],
        "#b": ["weather_incomplete"],
        "#c": ["weather_implausible"],
    }
