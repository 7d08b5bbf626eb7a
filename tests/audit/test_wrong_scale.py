import pytest

from tests.audit.rounds import Round, changed, events

pytestmark = pytest.mark.slow


def two_years(odd_year=2024, **tables):
    round_ = Round()
    for year in (2023, 2024):
        round_.send_year("Süd", year).send_year(
            "Nord", year, **(tables if year == odd_year else {})
        )
        round_.next_run()
    return round_


@pytest.mark.parametrize("year", [2023, 2024])
def test_the_year_in_the_wrong_unit_is_an_error_whichever_came_first(year):
    round_ = two_years(year, inventory=[{"amount": 1_000_000}], networks=[{"customers": 10}])
    metres, thousands = round_.findings()
    assert (metres.code, metres.table, metres.year) == ("stock_off_scale", "inventory", year)
    assert (thousands.code, thousands.table, thousands.year) == (
        "stock_off_scale",
        "networks",
        year,
    )
    assert (metres.values["effect"], thousands.values["effect"]) == (-0.999, 999)


@pytest.mark.parametrize(
    ("table", "row"), [("inventory", {"amount": 1_000_000}), ("networks", {"customers": 10})]
)
def test_a_wrong_unit_is_found_in_the_first_year_and_the_other_operator_is_spared(table, row):
    round_ = Round().send_year("Süd").send_year("Nord", **{table: [row]})
    assert round_.found() == [("stock_off_scale", table, "Nord", 2024)]


def test_a_length_may_grow_but_not_jump():
    round_ = Round()
    for km in (750, 1100, 1500):
        round_.send_year(f"{km} km", 2023).send_year(f"{km} km", inventory=[{"amount": km}])
    assert round_.codes() == {"750 km": ["stock_jumps"], "1500 km": ["stock_jumps"]}


def test_a_merger_that_the_register_knows_may_double_the_stock():
    round_ = Round().send_year("Nord", 2023).send_year("Süd", 2023).send_year("Nord", n=40)
    round_.add("operators", operator="Nord")
    assert round_.add("operators", operator="Süd", to_year=2023, successor="Nord").found() == []


@pytest.mark.parametrize(
    ("table", "column", "factor", "code"),
    [
        ("disturbances", "outage_h", 60, "values_unusual"),
        ("disturbances", "outage_h", 3600, "values_off_scale"),
        ("interruptions", "minutes", 1 / 60, "values_unusual"),
        ("interruptions", "customers", 1000, "values_off_scale"),
        ("damages", "measure_cost_eur", 1 / 1000, "values_off_scale"),
    ],
)
def test_of_two_operators_the_one_in_the_wrong_unit_is_blamed(table, column, factor, code):
    rows = changed(events(table, 20, "Nord"), **{column: lambda value: value * factor})
    round_ = Round().send_year("Nord", **{table: rows})
    round_.send_year("Süd", **{table: events(table, 20, "Süd")})
    assert round_.found() == [(code, table, "Nord", 2024)]


def test_one_network_in_minutes_is_found():
    rows = events("disturbances", 15, "a") + events(
        "disturbances", 5, "b", network="MS2", outage_h=600
    )
    (finding,) = two_years(
        networks=[{}, {"network": "MS2", "customers": 500}],
        inventory=[{"amount": 750}, {"network": "MS2", "amount": 250}],
        disturbances=rows,
    ).findings()
    assert (finding.code, finding.values["network"]) == ("values_unusual", "MS2")


def test_one_value_is_doubted_in_its_row():
    cases = {
        "a": ("disturbances", {"outage_h": 9999}, "placeholder"),
        "b": ("disturbances", {"outage_h": 999}, "placeholder"),
        "c": ("disturbances", {"outage_h": 4321}, "value_outlier"),
        "d": ("disturbances", {"outage_h": 99}, None),
        "e": ("interruptions", {"minutes": 9999}, "placeholder"),
        "f": ("interruptions", {"minutes": 44_640}, "value_outlier"),
        "g": ("interruptions", {"customers": 12_000}, "more_than_supplied"),
        "h": ("damages", {"measure_cost_eur": 999_999}, "placeholder"),
        "i": ("damages", {"measure_cost_eur": 999}, None),
        "j": ("damages", {"build_year": 1900}, "stock_placeholder"),
    }
    round_ = Round()
    for case, (table, value, _) in cases.items():
        rows = events(table, 20, case)
        rows[7] |= value
        round_.send_year(case, **{table: rows})
    assert [(f.operator, f.code, f.row) for f in round_.findings()] == [
        (case, code, 9) for case, (_, _, code) in cases.items() if code
    ]


def test_a_lone_operator_is_held_against_typical_values():
    minutes = changed(events("disturbances", 20, "Nord"), outage_h=lambda hours: 60 * hours)
    round_ = Round().send_year("Nord", disturbances=minutes, inventory=[{"amount": 1_000_000}])
    assert round_.codes() == {"Nord": ["few_events", "values_unusual"]}


def test_zeros_are_doubted_where_other_years_have_none():
    rows = events("disturbances", 12, "a") + events("disturbances", 8, "b", outage_h=0)
    assert two_years(disturbances=rows).found() == [
        ("zero_for_unknown", "disturbances", "Nord", 2024)
    ]


def test_power_in_kva_does_not_fit_the_customers():
    round_ = Round().send_year("Nord", networks=[{"installed_mva": 100_000}])
    assert round_.found() == [("supply_implausible", "networks", "Nord", 2024)]


@pytest.mark.parametrize("has_inventory", [True, False])
def test_a_population_in_metres_is_an_error(has_inventory):
    round_ = Round().send_year("Nord") if has_inventory else Round()
    for operator, amount in (("Nord", 1_000_000), ("Süd", 1000)):
        round_.send("populations", operator, [{"amount": amount}])
        round_.send("damages", operator, events("damages", 20, operator))
    assert round_.found() == [("population_off_scale", "populations", "Nord", None)]


def test_an_isolated_future_year_is_one_error_unless_it_was_chosen():
    round_ = Round().send_year("Süd").send_year("Nord", 2042)
    round_.last_year = 2042
    assert round_.found() == [("future_year", "networks", "Nord", 2042)]
    round_.is_year_chosen = True
    assert "future_year" not in [finding.code for finding in round_.findings()]
