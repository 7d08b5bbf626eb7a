"""The stock, the inventory and the links that the views take from equipment lists."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.depth import draw_examples
from tests.equipment.lists import damages, sections
from tests.warehouses import refilled

POPULATION = {
    "operator": "Nord",
    "subsystem": "cable",
    "location": "cable",
    "built_from": 1970,
    "amount": 50,
    "observed_from": 2020,
    "observed_to": 2021,
}


def years_lived(connection, subtype="all"):
    query = "SELECT year, sum(unit_years) FROM exposure_by_age WHERE subtype = ? GROUP BY year"
    return {year: km for year, km in connection.execute(query, [subtype]).fetchall() if km}


def test_an_asset_lives_half_of_the_years_in_which_it_is_built_and_removed():
    connection = refilled(equipment=sections({"built": 2021, "removed": 2023}))
    assert years_lived(connection) == {2021: 1, 2022: 2, 2023: 1}


def test_a_calendar_year_takes_the_first_list_that_is_not_older():
    lists = sections({"year": 2021, "amount": 5}, {"year": 2024, "amount": 3})
    assert years_lived(refilled(equipment=lists)) == {2020: 5, 2021: 5, 2022: 3, 2023: 3, 2024: 3}


def test_assets_of_unknown_type_count_for_all_subtypes_together():
    rows = sections({}, {"subtype": "all"}, {"subtype": "xlpe_siliconised", "location": "all"})
    assert years_lived(refilled(equipment=rows[:2]))[2024] == 4
    assert years_lived(refilled(equipment=rows[:2]), "paper")[2024] == 2
    assert years_lived(refilled(equipment=rows[2:]), "xlpe_old")[2024] == 2


def test_a_population_counts_before_the_list_in_its_own_years():
    connection = refilled(equipment=sections({}), populations=[POPULATION])
    assert years_lived(connection) == {2020: 50, 2021: 50, 2022: 2, 2023: 2, 2024: 2}


def test_the_list_adds_the_components_that_the_inventory_lacks():
    transformer = {"subsystem": "station", "location": "mv_lv_transformer", "subtype": "oil"}
    rows = sections({"network": "A"}, transformer | {"network": "A", "amount": None}, transformer)
    connection = refilled(networks=[{}], inventory=[{}], equipment=rows, disturbances=[{}])
    found = connection.sql("SELECT component, subtype, unit_years FROM exposure ORDER BY ALL")
    assert found.fetchall() == [("cable", None, 100), ("transformer", None, 1)]


_ASSETS = st.fixed_dictionaries(
    {
        "year": st.sampled_from([2021, 2022, 2024]),
        "amount": st.integers(0, 80).map(lambda eighths: eighths / 8),
        "built": st.none() | st.integers(2017, 2026),
        "removed": st.none() | st.integers(2017, 2026),
        "observed_from": st.integers(2019, 2021),
    }
).filter(lambda asset: (asset["built"] or 0) <= (asset["removed"] or 9999))


@pytest.mark.slow
@draw_examples(25)
@given(st.lists(_ASSETS, min_size=1, max_size=12))
def test_stock_and_inventory_equal_a_count_asset_by_asset(assets):
    stock, inventory = Counter(), Counter()
    for year in range(2019, 2025):
        list_year = min((a["year"] for a in assets if a["year"] >= year), default=None)
        for asset in (each for each in assets if each["year"] == list_year):
            ends = (asset["built"] or 0, asset["removed"] or 9999)
            km = asset["amount"] * (ends[0] <= year <= ends[1]) / (2 if year in ends else 1)
            inventory[year] += km
            stock[year] += km * (year >= asset["observed_from"])
    connection = refilled(
        networks=[{"year": year} for year in range(2019, 2025)],
        equipment=sections(*(asset | {"network": "A"} for asset in assets)),
    )
    assert years_lived(connection) == +stock
    listed = connection.sql("SELECT year, sum(amount) FROM full_inventory GROUP BY year")
    assert dict(listed.fetchall()) == +inventory


def judged(connection):
    query = "SELECT subtype, build_year, counts_for, left_out_reason FROM damage_events"
    return connection.sql(f"{query} ORDER BY damage_id").fetchall()


def test_a_damage_takes_what_it_leaves_blank_from_the_list():
    faults = damages({"asset_id": "K0"}, {"asset_id": "K0", "build_year": 1975}, {})
    connection = refilled(equipment=sections({}, {"built": 1975}), damages=faults)
    assert judged(connection) == [
        ("paper", 1970, "curve", None),
        ("paper", 1975, "curve", None),
        (None, None, "level", None),
    ]


@pytest.mark.slow
@pytest.mark.parametrize("asset", [{"asset_id": "X"}, {"built": 2023}, {"removed": 2021}])
def test_a_fault_on_equipment_that_has_gone_counts_in_no_rate(asset):
    fault = {"asset_id": "K0", "year": 2022}
    connection = refilled(
        networks=[{"year": 2022}],
        equipment=sections(asset | {"network": "A"}, {"network": "A"}),
        damages=damages(fault, fault | {"location": "joint"}),
        disturbances=[fault],
    )
    assert judged(connection) == [(None, None, None, "equipment_gone")] * 2
    events = connection.sql("SELECT left_out_reason, tripped FROM events")
    assert events.fetchall() == [("equipment_gone", True)]


def test_such_a_fault_counts_where_the_stock_does_not_come_from_the_list():
    fault = {"asset_id": "X", "year": 2021}
    connection = refilled(
        networks=[{"year": 2021}],
        inventory=[{"year": 2021}],
        populations=[POPULATION],
        equipment=sections({"network": "A"}),
        damages=damages(fault),
        disturbances=[fault],
    )
    assert judged(connection) == [(None, None, "level", None)]
    assert connection.sql("SELECT left_out_reason FROM events").fetchall() == [(None,)]


def test_a_disturbance_takes_its_subtype_and_a_joint_its_insulation_from_the_section():
    connection = refilled(
        networks=[{}],
        equipment=sections({"network": "A"}),
        damages=damages({"asset_id": "K0", "location": "joint"}),
        disturbances=[{"asset_id": "K0"}],
    )
    assert connection.sql("SELECT subtype FROM events").fetchall() == [("paper",)]
    assert judged(connection) == [(None, None, "additions", None)]
    assert connection.sql("SELECT insulation FROM damage_streams").fetchall() == [("paper",)]


def test_an_earth_fault_on_equipment_that_has_gone_still_stresses_the_rest():
    faults = [{"asset_id": "X", "failure_type": "E1P"}, {"asset_id": "K0", "failure_type": "MEM"}]
    connection = refilled(networks=[{}], equipment=sections({"network": "A"}), disturbances=faults)
    found = connection.sql("SELECT failure_model, left_out_reason FROM events ORDER BY ALL")
    assert found.fetchall() == [("E1P", "equipment_gone"), ("MEM", None)]
