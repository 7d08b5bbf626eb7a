"""The fit on whole inputs, and as a step of the refresh."""

import io

import pandas as pd
import pytest

import kenndaten
from kenndaten.demo.tables import synthetic_tables
from kenndaten.releases.draft import make_draft
from kenndaten.statistics.fitted import join_fits
from tests.paths import reference_data
from tests.scatter.fits import scatter_of
from tests.scatter.scenarios import fitted_study, summary
from tests.workspaces import new_workspace, refresh

NAMES = [f"scatter_{n}" for n in ("causes", "rates", "weather", "shapes", "pools", "sizes")]
FURTHER_NAMES = ["scatter_excavation", "scatter_low_voltage", "scatter_low_voltage_sizes"]


@pytest.fixture(scope="module")
def demo():
    return synthetic_tables(0, scale=0.2)


def published_csv(tables):
    fitted = scatter_of(tables, 2011)
    csv_by_table = make_draft(2011, join_fits([fitted])).csv_by_table
    return {name: csv_by_table[name].decode() for name in NAMES + FURTHER_NAMES}


@pytest.fixture(scope="module")
def demo_csv(demo):
    return published_csv(demo)


def test_the_demo_fills_the_tables_and_names_no_operator(demo_csv):
    for text in demo_csv.values():
        assert text.count("\n") > 2
        assert "Synthetisch" not in text


def test_all_demo_operators_simulated_as_one_have_their_observed_indices(demo, demo_csv, tmp_path):
    texts = {name.removeprefix("scatter_"): text for name, text in demo_csv.items()}
    exposure = pd.read_csv(io.StringIO(texts["rates"])).groupby("component")["exposure"].first()
    result = fitted_study(
        tmp_path,
        texts,
        years=300,
        amounts=(exposure / 8).to_dict(),
        installed_mva=float(demo["networks"]["installed_mva"].sum() / 8),
    )
    stages = demo["interruptions"].query(
        "level == 'mv' and not planned and minutes > 3"
        " and cause not in ['feedback', 'force_majeure']"
    )
    mva, mva_min = stages["mva"].sum(), (stages["mva"] * stages["minutes"]).sum()
    installed_mva = demo["networks"]["installed_mva"].sum()
    names = ["frequency", "duration_min", "unavailability_min"]
    expected = [mva / installed_mva, mva_min / mva, mva_min / installed_mva]
    assert summary(result).loc[names, "mean"].tolist() == pytest.approx(expected, rel=0.1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("empty", "with_rows"),
    [
        (["networks"], []),
        (["inventory", "interruptions"], []),
        (["interruptions"], NAMES[:4]),
        (["weather"], NAMES[:2] + NAMES[3:]),
        (["networks", "inventory", "disturbances", "interruptions", "weather"], []),
    ],
)
def test_empty_inputs_leave_the_tables_that_need_them_empty(demo, empty, with_rows):
    tables = scatter_of(demo | {name: demo[name][:0] for name in empty}, 2011).tables
    assert [name for name in NAMES if len(tables[name])] == with_rows


def test_without_disturbances_only_the_years_that_were_declared_quiet_are_left(demo):
    tables = demo | {"disturbances": demo["disturbances"][:0]}
    tables["networks"] = demo["networks"].assign(no_disturbances=lambda rows: rows["year"] == 2011)
    fitted = scatter_of(tables, 2011).tables
    assert fitted["scatter_causes"]["rate_per_km_a"].tolist() == [0] * 8
    assert fitted["scatter_pools"].empty


def test_the_small_example_gives_what_a_pencil_gives(published):
    release = kenndaten.load(published.root)
    causes = release.table("scatter_causes").set_index("cause")
    assert causes.loc["excavation", ["n", "exposure_km_a"]].tolist() == [2, 800]
    assert release.table("scatter_sizes").to_numpy().tolist() == [["cable_1", 5, 42]]


@pytest.mark.slow
def test_feldberg_publishes_alone_and_gives_the_stations_day_counts_with_a_network(tmp_path):
    (station,) = reference_data("dwd-feldberg").glob("*.txt")
    workspace = new_workspace(tmp_path / "w", {station.name: station}, window_years=52)
    refresh(workspace)
    assert kenndaten.load(workspace.root).table("scatter_weather").empty

    place = {"operator": "A", "network": "N", "component": "overhead_line"}
    years = pd.DataFrame({"year": range(1958, 2010), **place})
    events = pd.DataFrame({"cause": ["thunderstorm", "storm"], "start": "1958-06-01", **place})
    tables = {
        "networks": years.drop(columns="component").assign(
            voltage_kv=20, neutral="compensated", no_disturbances=years["year"] > 1958
        ),
        "inventory": years.assign(amount=100),
        "disturbances": events.assign(disturbance_id=["1", "2"], failure_type="EAS"),
    }
    for name, rows in tables.items():
        rows.to_csv(workspace.inbox / f"{name}.csv", index=False)
    weather = kenndaten.load(workspace.root / "releases" / refresh(workspace)).table(NAMES[2])
    assert weather.set_index("cause")[["years", "days_mean", "days_sd"]].T.to_dict("list") == {
        "thunderstorm": pytest.approx([52, 37.308, 7.651], abs=5e-4),
        "storm": pytest.approx([52, 245.635, 21.323], abs=5e-4),
    }


@pytest.mark.slow
def test_the_order_of_rows_and_taking_the_years_in_spans_change_no_byte(
    demo, demo_csv, monkeypatch
):
    monkeypatch.setattr("kenndaten.warehouse.scatter._STAGES_AT_ONCE", 5000)
    shuffled = {name: rows.sample(frac=1, random_state=1) for name, rows in demo.items()}
    assert published_csv(shuffled) == demo_csv
