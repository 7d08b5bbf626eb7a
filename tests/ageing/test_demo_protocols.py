import numpy as np
import pytest

import kenndaten
from benchmarks.demo_agreement import compare_damage_rates
from kenndaten.demo.damage_deliveries import write_protocols
from kenndaten.demo.network_example import write_example
from kenndaten.studies.network.model.inputs import read_inputs
from kenndaten.studies.network.study import study_network
from tests.network.cases import FNN
from tests.workspaces import new_workspace, refresh, rejected_rows

pytestmark = pytest.mark.slow
KEY = ["subsystem", "location", "subtype", "stream"]


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    workspace = new_workspace(tmp_path_factory.mktemp("demo"), synthetic=True)
    write_protocols(workspace.inbox)
    refresh(workspace)
    return workspace


def test_the_demo_has_the_studys_size_and_awkward_cases(workspace):
    release = kenndaten.load(workspace.root)
    quality, ageing = release.table("quality"), release.table("ageing")
    counts = quality[quality["table"] == "damages"].groupby("measure")["count"].sum()
    assert rejected_rows(workspace).empty
    assert counts["read"] == pytest.approx(3445, rel=0.05)
    assert counts["no_build_year"] == pytest.approx(524, rel=0.1)
    assert counts["estimated_build_year"] > 100
    operators = ageing.groupby("stream")["operators"].max()
    assert (operators["with_disturbance"], operators["without_disturbance"]) == (12, 2)
    assert release.table("damage_shares")["weight"].max() > 1


def test_the_demo_gives_the_published_curves_back(workspace):
    ageing = kenndaten.load(workspace.root).table("ageing")
    own = ageing.query("scenario == 'maintained' and method == 'likelihood' and status == 'fitted'")
    published = kenndaten.load("aif-2005").table("ageing").dropna(subset="b_per_a")
    both = own.merge(published, on=KEY, suffixes=("", "_published"))
    is_covered = both["b_per_a_published"].between(both["b_low_per_a"], both["b_high_per_a"])
    assert len(both) >= 12
    assert np.count_nonzero(~is_covered) <= 2  # of 95 % intervals


def test_the_forecast_gives_the_planted_rates_back_although_many_damages_are_undated(workspace):
    rates = compare_damage_rates(kenndaten.load(workspace.root))
    assert np.count_nonzero(~rates["holds"]) <= 2  # of twelve 95 % intervals
    assert rates.loc[rates["location"] == "cable", "ratio"].median() == pytest.approx(1, abs=0.2)


def test_the_network_example_runs_with_every_option_on_the_demos_curves(workspace, tmp_path):
    write_example(tmp_path)
    network = read_inputs(tmp_path).network
    # The demo's rates take long to fit, and are drawn from the FNN's.
    tables = study_network(network, FNN, kenndaten.load(workspace.root)).tables

    assert network.settings.synthetic
    assert {"placement", "economics", "scatter"} < set(tables)
    keep, renew, renew_cable, neglect = tables["forecast"].query("year == 20")["saidi_min_per_a"]
    assert renew < keep < neglect
    assert renew_cable < keep
