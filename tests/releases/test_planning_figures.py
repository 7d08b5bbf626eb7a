"""Reading the table `planning`, and what stands in for it in a release without one."""

import dataclasses
import pickle

import pandas as pd
import pytest

import kenndaten
from kenndaten.studies.network.model.release_rows import ReleaseRows
from kenndaten.studies.network.settings import NetworkSettings
from tests.report.made_up import XLPE, release_of

KEY = {name: XLPE[name] for name in ("voltage_kv", "neutral", "component", "subtype")}
PARTS = [
    XLPE | {"part": "short", "n": 25, "rate_corrected_per_a": 0.00225, "duration_h": 5.0},
    XLPE | {"part": "long", "n": 25, "rate_corrected_per_a": 0.00225, "duration_h": 20.0},
]
PLANNED = XLPE | {"rate_per_a": 0.009, "duration_h": 10.0, "caveat": "few_years+outages_open"}


@pytest.fixture
def release(tmp_path):
    return release_of(tmp_path, parameters=[XLPE, *PARTS], planning=[PLANNED])


def test_a_parameter_plans_with_the_figures_of_the_table(release):
    row = release.parameter(**KEY)
    assert (row.planning_rate_per_a(), row.planning_duration_h()) == (0.009, 10)
    assert row.planning_caveats() == ["few_years", "outages_open"]
    assert (row.planning_rate_per_a(plain=True), row.planning_duration_h(plain=True)) == (
        0.005,
        12.5,
    )


def test_the_short_and_long_parts_add_up_to_the_planning_figures(release):
    parts = [release.parameter(**KEY, part=part) for part in ("short", "long")]
    assert [row.planning_rate_per_a() for row in parts] == pytest.approx([0.0045, 0.0045])
    assert [row.planning_duration_h() for row in parts] == pytest.approx([4, 16])


def test_a_copied_parameter_keeps_its_planning_figures(release):
    row = release.parameter(**KEY)
    for copy in (dataclasses.replace(row, n=1), pickle.loads(pickle.dumps(row))):
        assert copy.planning_duration_h() == 10


def test_an_older_release_plans_with_its_corrected_rate_and_its_mean_outage_time(tmp_path):
    older = release_of(tmp_path, parameters=[XLPE | {"rate_caveat": "few_years"}, *PARTS])
    (row,) = older.table("planning").itertuples()
    assert (row.rate_low_per_a, row.rate_per_a, row.rate_high_per_a) == (0.00301, 0.0045, 0.00702)
    assert (row.duration_h, row.caveat) == (12.5, "few_years+from_parameters")
    assert pd.isna(row.operator_spread)
    assert "planning" not in older.table_names


def test_the_built_in_release_plans_with_the_published_figures():
    fnn = kenndaten.load("fnn-2004-2011")
    (row,) = fnn.table("planning", **KEY, failure_model="UNE").itertuples()
    assert (row.rate_per_a, row.duration_h) == (0.00293, 24.24)
    assert fnn.parameter(**KEY).planning_duration_h() == 24.24
    with_events = fnn.table("planning").query("n > 0")
    assert not (with_events[["rate_per_a", "probability"]] == 0).any(axis=None)


def test_a_release_without_parameters_has_no_planning_table():
    with pytest.raises(kenndaten.KenndatenError, match="no table 'planning'"):
        kenndaten.load("aif-2005").table("planning")


def test_a_network_study_takes_the_planning_figures_and_names_open_outages(release):
    settings = NetworkSettings.model_construct(voltage_kv=20, neutral="compensated")
    rows = ReleaseRows(release, settings, plain_rate=False)
    taken = rows.take(rows.row("UNE", "cable", "xlpe"), users=1)
    assert (taken["rate_per_a"], taken["duration_h"]) == (0.009, 10)
    assert "too low for UNE cable/xlpe" in rows.notices()[0]
