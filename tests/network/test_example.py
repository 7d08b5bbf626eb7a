import pytest

import kenndaten
from kenndaten.demo.damage_deliveries import write_protocols
from kenndaten.demo.network_example import write_example
from kenndaten.studies.network.model.inputs import read_inputs
from kenndaten.studies.network.study import study_network
from tests.network.cases import FNN
from tests.workspaces import new_workspace, refresh


@pytest.mark.slow
def test_the_example_runs_with_every_option_on_the_curves_of_the_demos_damages(tmp_path):
    workspace = new_workspace(tmp_path / "demo", synthetic=True)
    write_protocols(workspace.inbox)
    refresh(workspace)
    write_example(tmp_path)
    network = read_inputs(tmp_path).network
    # The demo's rates take long to fit, and are drawn from the FNN's.
    tables = study_network(network, FNN, kenndaten.load(workspace.root)).tables

    assert network.settings.synthetic
    assert {"placement", "economics", "scatter"} < set(tables)
    keep, renew, renew_cable, neglect = tables["forecast"].query("year == 20")["saidi_min_per_a"]
    assert renew < keep < neglect
    assert renew_cable < keep
