"""The real fit, on the demo's tables, against the figures of Vennegeerts et al. (2013)."""

import math
from random import Random

import pytest

from benchmarks.demo_agreement import compared
from kenndaten.demo.tables import synthetic_tables
from kenndaten.statistics.fit import fit_parameters
from kenndaten.warehouse.sums import query_parameter_sums
from tests.depth import list_seeds
from tests.statistics.frames import indices_of
from tests.warehouses import METHOD, warehouse_of

pytestmark = pytest.mark.slow


def fitted(tables):
    frames = {name: tables[name] for name in ("networks", "inventory", "disturbances")}
    with warehouse_of(year=2011, **frames) as connection:
        return fit_parameters(query_parameter_sums(connection, METHOD.window(2011)), METHOD)


@pytest.fixture(scope="module")
def fit(tables):
    return fitted(tables)


@pytest.fixture(scope="module")
def rows(fit):
    return compared(fit.tables["parameters"])


@pytest.fixture(scope="module")
def whole(rows):
    return rows[rows["part"] == "all"]


def test_every_published_row_comes_back_with_its_unit(whole):
    assert whole["unit"].tolist() == whole["unit_demo"].tolist()
    assert (whole.loc[whole["n"] == 0, "n_demo"] == 0).all()


@pytest.mark.parametrize("figure", ["rate_per_a", "probability"])
def test_every_rate_and_probability_lies_within_one_standard_error(whole, figure):
    assert (whole.loc[whole[figure].notna(), f"{figure}_errors"] <= 1).all()


def test_outage_times_agree_but_for_the_few_that_contradict_each_other(whole):
    timed = whole[whole["duration_h"].notna()]
    assert (timed["duration_h_errors"] <= 3).mean() > 0.98
    frequent = timed[timed["n"] >= 100]
    assert frequent["duration_h_demo"].tolist() == pytest.approx(
        frequent["duration_h"].tolist(), rel=0.25
    )


@pytest.mark.parametrize("subtype", ["xlpe", "pe", "other"])
def test_short_and_long_cable_outages_come_back(rows, subtype):
    parts = rows.query(
        "voltage_kv == 20 and neutral == 'compensated' and failure_model == 'EAS' "
        f"and component == 'cable' and subtype == '{subtype}' and part != 'all'"
    )
    assert len(parts) == 2
    for figure in ("rate_per_a", "duration_h"):
        assert parts[f"{figure}_demo"].tolist() == pytest.approx(parts[figure].tolist(), rel=0.1)


def test_excavation_faults_fall_from_8_to_5_in_a_thousand_km(fit):
    (trend,) = (
        fit.tables["trends"]
        .query("level == 'mv' and component == 'cable' and cause == 'excavation'")
        .itertuples()
    )
    assert trend.slope_low_per_a < math.log(5 / 8) / 7 < trend.slope_high_per_a < 0
    cable_km_a = fit.tables["parameters"].query(
        "voltage_kv < 60 and component == 'cable' and subtype == 'all' "
        "and failure_model == 'EAS' and part == 'all'"
    )["exposure"]
    assert trend.n / cable_km_a.sum() == pytest.approx(0.0065, rel=0.05)


def test_the_fit_meets_each_kind_of_record(fit):
    assert {note.code for note in fit.warnings} == {"events_without_subtype"}
    assert set(fit.quality.loc[fit.quality["count"] > 0, "measure"]) >= {
        "reclassified",
        "left_out_unclassified",
        "left_out_feedback",
        "left_out_self_extinguishing",
        "left_out_auto_reclosed",
    }


def test_supply_indices_lie_in_the_range_published_for_a_german_operator(tables):
    """IGF 16341N, section 4.2.1: from the 5th to the 95th percentile."""
    indices = indices_of(tables["networks"], tables["interruptions"], 2011).tables["indices"]
    mv = indices.query("definition == 'disqual' and level == 'mv'")
    assert len(mv) == 8 * 2
    assert mv["frequency"].between(0.19, 0.48).all()
    assert mv["duration_min"].between(41.7, 71.2).all()
    assert mv["unavailability_min"].between(9.9, 29.1).all()


@pytest.mark.parametrize("seed", list_seeds(1))
def test_rates_hold_for_another_seed_and_size(seed):
    random = Random(seed)
    operators, scale = random.randint(16, 220), random.choice([1.0, 1.5, 2.0])
    tables = synthetic_tables(seed, operators=operators, scale=scale)
    whole = compared(fitted(tables).tables["parameters"]).query("part == 'all' and n >= 10")
    assert tables["networks"]["operator"].nunique() == operators
    assert len(tables["disturbances"]) / scale == pytest.approx(84_000, rel=0.02)
    assert (whole["rate_per_a_errors"].fillna(whole["probability_errors"]) <= 1).all()
