"""What an analyst gets from the views."""

import numpy as np
import pandas as pd
import pytest

from kenndaten.warehouse.queries import query_intake_counts
from kenndaten.warehouse.sums import query_index_sums, query_parameter_sums
from tests.statistics.test_against_oracle import some_country
from tests.warehouses import METHOD, refilled, warehouse_of


def test_events_has_each_stored_row_once_and_exposure_each_amount():
    disturbances, inventory, networks = some_country(2, events=(25,))
    connection = refilled(networks=networks, inventory=inventory, disturbances=disturbances)
    rows = connection.sql('SELECT "row" FROM events ORDER BY ALL').fetchall()
    assert [row for (row,) in rows] == list(range(2, len(disturbances) + 2))
    months = {(n["operator"], n["year"], n["network"]): n["months_observed"] for n in networks}
    cables = [row for row in inventory if row["component"] == "cable"]
    km_years = sum(
        c["amount"] * months[c["operator"], c["year"], c["network"]] / 12 for c in cables
    )
    found = connection.sql("SELECT sum(unit_years) FROM exposure WHERE component = 'cable'")
    assert found.fetchall() == [(pytest.approx(km_years, rel=1e-12),)]


def test_a_dependent_fault_is_judged_by_the_window_and_by_its_own_year():
    years = [{"year": year} for year in (2010, 2011, 2024)]
    disturbances = [year | {"failure_type": kind} for year in years for kind in ("MEM", "SVS")]
    earth_fault = {"year": 2010, "failure_type": "E1P"}
    connection = refilled(
        networks=years, inventory=years, disturbances=[*disturbances, earth_fault]
    )

    def counted(events):
        query = f"SELECT year, failure_model FROM {events} WHERE left_out_reason IS NULL"
        return sorted(connection.sql(f"{query} AND failure_model <> 'E1P'").fetchall())

    assert counted("events") == [(2010, "MEM"), (2010, "SVS")]
    assert len(counted("events_judged_by(2010, 2024)")) == 6


def test_a_stage_is_left_out_only_if_it_counts_by_neither_measure():
    south = {"operator": "Süd"}
    stages = [
        {"customers": 5},
        {"mva": 1},
        {"customers": 5, "planned": True},
        {"customers": 5, "minutes": 3},
        south | {"customers": 5},
    ]
    connection = refilled(networks=[{"customers": 10}, south], interruptions=stages)
    found = connection.sql('SELECT left_out_reason FROM interruption_stages ORDER BY "row"')
    assert [reason for (reason,) in found.fetchall()] == [
        None,
        "operator_without_installed_mva",
        "planned",
        "short",
        "operator_without_customers",
    ]


def test_a_table_is_missing_beside_a_network_unless_that_says_it_was_quiet():
    late, quiet, unclassed = ({"operator": name, "customers": 5} for name in "ABC")
    connection = refilled(
        networks=[{}, late, quiet | {"no_disturbances": True}, unclassed | {"neutral": None}],
        inventory=[{}, late],
        disturbances=[{}],
        interruptions=[{"customers": 1}],
    )
    counts = query_intake_counts(connection).set_index("table")["count"]
    assert counts.to_dict() == {"disturbances": 1, "inventory": 1, "interruptions": 2}


@pytest.mark.slow
def test_no_sum_depends_on_the_order_of_rows_or_on_threads():
    """DuckDB shares out work by groups of 122,880 rows, so there are more than that."""
    random = np.random.default_rng(0)
    figures = random.lognormal(2, 2, (2, 130_000))
    tables = {
        "disturbances": pd.DataFrame({"outage_h": figures[0], "location_no": 1}),
        "interruptions": pd.DataFrame({"minutes": figures[0], "mva": figures[1]}),
    }
    found = []
    for threads, step in [(1, 1), (4, -1)]:
        rows = {name: frame[::step].reset_index(drop=True) for name, frame in tables.items()}
        with warehouse_of(networks=[{"installed_mva": 1}], inventory=[{}], **rows) as connection:
            connection.execute(f"SET threads = {threads}")
            sums = query_parameter_sums(connection, METHOD.window(2024))
            stages = query_index_sums(connection, METHOD.window(2024)).by_operator
        found.append([sums.operator_events, sums.outage_samples, stages])
    for first, second in zip(*found, strict=True):
        assert first.to_numpy().tolist() == second.to_numpy().tolist() != []
