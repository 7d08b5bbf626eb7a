"""What an analyst sees, and that the order of rows changes nothing."""

import re

import numpy as np
import pytest

from kenndaten.demo.damage_tables import synthetic_damage_tables
from kenndaten.statistics.ageing.fit import fit_damages
from kenndaten.warehouse.damages import query_damage_sums
from tests.ageing.records import CABLE, UNDISTURBING, stored
from tests.paths import ROOT
from tests.warehouses import warehouse_of


def test_each_stored_damage_has_one_row_that_says_how_it_counts():
    damages = {
        ("curve", None): CABLE | {"subtype": "paper"},
        ("level", None): CABLE | {"build_year": np.nan},
        ("mean_rate", None): {"operator": "B"},
        ("additions", None): CABLE | {"location": "joint"},
        (None, "no_population"): {},
        (None, "outside_period"): CABLE | {"year": 1999},
        (None, "outside_cohorts"): CABLE | {"build_year": 1990},
        (None, "partly_recorded"): CABLE | UNDISTURBING,
    }
    stock = [CABLE | {"subtype": "paper"}, {"operator": "B", "built_from": None, "built_to": None}]
    found = stored(damages.values(), stock).sql(
        "SELECT counts_for, left_out_reason, file, row FROM damage_events ORDER BY row"
    )
    assert found.fetchall() == [(*key, "damages.csv", row) for row, key in enumerate(damages, 2)]


def test_the_exposure_by_age_has_the_years_lived_beside_the_studys_amount():
    connection = stored(populations=[{"built_from": 2003, "built_to": 2003}])
    found = connection.sql("SELECT age, unit_years, stock_years FROM exposure_by_age ORDER BY age")
    assert found.fetchall()[2:] == [(-1, 0, 100), (0, 50, 100), (1, 100, 100)]


@pytest.mark.slow
def test_neither_the_order_of_rows_nor_the_threads_change_a_bit():
    tables = synthetic_damage_tables(1)
    tables["populations"] = tables["populations"].fillna({"location": "all", "subtype": "all"})
    fits = []
    for threads in (1, 4):
        shuffled = {
            name: rows.sample(frac=1, random_state=threads) for name, rows in tables.items()
        }
        with warehouse_of(**shuffled) as connection:
            connection.execute(f"SET threads = {threads}")
            fits.append(fit_damages(query_damage_sums(connection, 2011), 2011))
    assert fits[0].warnings == fits[1].warnings
    for name, table in fits[0].tables.items():
        assert len(table)
        assert table.equals(fits[1].tables[name])


def test_the_manuals_query_gives_the_rate_by_age():
    manual = (ROOT / "docs" / "methods" / "ageing.md").read_text(encoding="utf-8")
    (query,) = re.findall(r"```sql\n(.*?)```", manual, re.DOTALL)
    # Of the 500 km·a, 300 are lived at the ages 20 to 24. The damage is at 25.
    assert stored([CABLE], [CABLE]).sql(query).fetchall() == [(20, 0), (25, 1 / 200)]
