"""Counts within one release whose difference would be one operator's.

West has 51 faults and 51 damages. The three others have 117 of each, on 1,311 km.
"""

import pandas as pd
import pytest

from tests.disclosure import worlds
from tests.disclosure.deliveries import OPERATORS, changed, deliveries, without

pytestmark = pytest.mark.slow
MAIN_ROW = "stream == 'with_disturbance' and scenario == 'maintained' and method == 'likelihood'"


def release_of(tables, folder):
    return worlds.tables_of(worlds.draft(worlds.stored(folder / "warehouse.duckdb", tables), 3))


def test_an_operator_that_alone_sends_no_stock_interruptions_or_outage_times(tmp_path):
    tables = without(deliveries(), "populations", "interruptions", operator="West")
    tables = changed(tables, "disturbances", {"outage_h": None}, operator="West")
    release = release_of(tables, tmp_path)
    assert release["ageing"].query(MAIN_ROW)[["n", "n_undated"]].values.tolist() == [[117, 0]] * 2
    assert release["damage_causes"].groupby("subtype")["n"].sum().tolist() == [117, 117]
    assert release["costs"]["n"].tolist() == [117, 117]
    assert release["damage_shares"]["n"].tolist() == [117]

    (faults,) = release["parameters"].query("failure_model == 'UNE' and part == 'all'").itertuples()
    assert faults.n == 168
    assert pd.isna(faults.duration_n)
    assert faults.duration_h == pytest.approx((11 * 8 + 13 * 10 + 15 * 12) / 39)
    for name in ("durations", "scatter_pools", "scatter_sizes"):
        assert release[name].empty
    assert not {"damages", "disturbances"} & set(release["quality"]["table"])


def test_an_operator_that_alone_dates_no_damage_still_counts_in_the_rate(tmp_path):
    tables = changed(deliveries(), "damages", {"build_year": None}, operator="West")
    release = release_of(tables, tmp_path)
    ageing = release["ageing"]
    assert ageing[["n_undated", "mean_rate_aif_per_a"]].isna().all(axis=None)
    assert set(ageing["method"]) == {"likelihood"}
    assert ageing.query(MAIN_ROW)["n"].tolist() == [168, 168]
    assert ageing.query(MAIN_ROW)["mean_rate_per_a"].tolist() == pytest.approx([56 / 1822] * 2)
    assert release["damage_rates"].empty
    assert len(release["cohort_rates"])
    assert release["scatter_pools"]["n"].tolist() == [168]


def test_what_three_operators_lack_is_published(tmp_path):
    lacking, names = ("A", "B", "C"), (*OPERATORS, "A", "B", "C")
    tables = without(deliveries(operators=names), "populations", "interruptions", operator=lacking)
    tables = changed(tables, "damages", {"build_year": None}, damage_id="D0")
    release = release_of(tables, tmp_path)
    assert release["ageing"].query(MAIN_ROW)[["n", "n_undated"]].values.tolist() == [[156, 12]] * 2
    assert release["damage_causes"]["n"].tolist() == [168 + 3 * (19 + 21 + 23)] * 2
    assert release["scatter_pools"]["n"].tolist() == [168]


def test_an_operator_that_alone_names_no_subtype_or_lists_no_transformers(tmp_path):
    tables = changed(deliveries(), "damages", {"subtype": None}, operator="West")
    tables = changed(tables, "disturbances", {"component": "transformer"}, operator="West")
    release = release_of(tables, tmp_path)
    for name in ("ageing", "damage_rates", "cohort_rates", "damage_causes", "costs"):
        assert set(release[name]["subtype"]) == {"all"}
    for name in ("scatter_causes", "scatter_rates", "scatter_excavation"):
        assert release[name]["n"].sum() == 117
