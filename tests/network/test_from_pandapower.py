import copy
import warnings

import pandas as pd
import pytest
import yaml

from kenndaten.errors import KenndatenError
from kenndaten.exports.designations import Kind
from kenndaten.studies.network.conversion.files import Choices, convert
from kenndaten.studies.network.model.inputs import read_inputs
from kenndaten.studies.network.output import write_converted
from kenndaten.studies.network.study import study_network
from tests.network.cases import FNN, close, run

with warnings.catch_warnings(action="ignore"):
    pp = pytest.importorskip("pandapower")
    networks = pytest.importorskip("pandapower.networks")
pytestmark = pytest.mark.filterwarnings("ignore:::pandapower")
XLPE = "NA2XS2Y 1x185 RM/25 12/20 kV"


@pytest.fixture(scope="module")
def small_net():
    """110 kV, a transformer, and 2 km of cable from Busbar to a load at A."""
    net = pp.create_empty_network()
    for name, kv in ("Grid", 110), ("Busbar", 20), ("A", 20):
        pp.create_bus(net, kv, name=name)
    pp.create_ext_grid(net, 0)
    pp.create_transformer(net, 0, 1, "25 MVA 110/20 kV")
    pp.create_line(net, 1, 2, 2, XLPE, name="L1")
    pp.create_switch(net, 1, 0, "l", type="CB")
    pp.create_load(net, 2, p_mw=0.3, q_mvar=0.4, scaling=0.5)
    return net


@pytest.fixture
def net(small_net):
    return copy.deepcopy(small_net)


def converted(net, folder, **choices):
    """Without the time that pandapower's file and the report take."""
    write_converted(folder, convert(net, Choices(**choices), [10, 20]))
    return study_network(read_inputs(folder).network, FNN).tables | contents(folder)


def from_file(net, folder, **options):
    pp.to_json(net, str(folder / "net.json"))
    tables = run(None, folder / "out", from_pandapower=folder / "net.json", **options)
    return tables | contents(folder / "out" / "input")


def contents(given):
    settings = yaml.safe_load((given / "study.yaml").read_text("utf-8"))
    return settings | {
        "branches": pd.read_csv(given / "branches.csv", index_col="branch", keep_default_na=False),
        "loads": pd.read_csv(given / "loads.csv", index_col="node"),
        "assumptions": "\n".join(settings["assumptions"]),
    }


@pytest.mark.slow
def test_mv_oberrhein_runs_from_its_file_to_a_report(tmp_path, capsys):
    net = networks.mv_oberrhein()
    result = from_file(net, tmp_path)
    branches = result["branches"]
    assert len(branches) == 181
    assert (branches[["from_device", "to_device"]] != "").sum().sum() == 322
    assert (branches["open_end"] != "").sum() == 6
    km = net.line.groupby("type")["length_km"].sum()
    close(result["contributions"]["faults_per_a"].sum(), km.cs * 0.00293 + km.ol * 0.02777)

    # Each load is interrupted by the faults of its own feeder, as pandapower's topology has it.
    net.switch.loc[net.switch["type"] == "CB", "closed"] = False
    faults = net.line["length_km"] * net.line["type"].map({"cs": 0.00293, "ol": 0.02777})
    opened = net.switch[~net.switch["closed"]].set_index("element")["bus"]
    live_bus = net.line["from_bus"].mask(
        net.line["from_bus"] == opened.reindex(net.line.index), net.line["to_bus"]
    )
    expected = {
        net.bus.at[bus, "name"]: faults[live_bus.isin(feeder)].sum()
        for feeder in pp.topology.connected_components(pp.topology.create_nxgraph(net))
        for bus in feeder
    }
    points = result["load_points"]
    close(points["frequency_per_a"], points["node"].map(expected))
    assert "no customer counts" in (tmp_path / "out" / "report.html").read_text("utf-8")
    assert "Assumed: The file does not state the neutral" in capsys.readouterr().out


def test_a_line_and_its_load_are_carried_over(net, tmp_path):
    result = converted(net, tmp_path)
    assert (result["sources"], result["voltage_kv"]) == (["Busbar"], 20)
    close(result["loads"].loc["A", ["installed_kva", "mean_load_kw"]], [500, 150])
    close(result["indices"]["ens_mwh_per_a"], [2 * 0.00293 * 24.24 * 0.15])


@pytest.mark.slow
def test_a_stated_neutral_and_own_types_are_used(net, tmp_path):
    (tmp_path / "types.csv").write_text(f"type,component,subtype\n{XLPE},cable,paper\n", "utf-8")
    result = from_file(net, tmp_path, neutral="starr", types=tmp_path / "types.csv")
    assert (result["neutral"], result["branches"].at["L1", "subtype"]) == ("low_impedance", "paper")
    assert "neutral" not in result["assumptions"]


def test_a_station_transformer_stands_for_its_low_voltage_network(net, tmp_path):
    station, house = pp.create_bus(net, 0.4, name="LV"), pp.create_bus(net, 0.4)
    pp.create_transformer(net, 2, station, "0.4 MVA 20/0.4 kV", name="T")
    pp.create_line(net, station, house, 0.1, "NAYY 4x150 SE")
    pp.create_load(net, house, p_mw=0.02)
    result = converted(net, tmp_path)
    assert result["branches"]["from_device"].to_dict() == {"L1": "breaker", "T": "fuse"}
    close(result["loads"].loc["LV", ["installed_kva", "mean_load_kw"]], [400, 20])
    assert "without a breaker: 'T'" in result["assumptions"]


def test_coupled_busbars_are_one_source_and_a_bay_keeps_its_breaker(net, tmp_path):
    coupler, second, bay, far = (pp.create_bus(net, 20, name=n) for n in ("C", "=B2", "Bay", "A"))
    pp.create_transformer(net, 0, second, "25 MVA 110/20 kV")
    for one, other, kind in (1, coupler, "DS"), (coupler, second, "CB"), (bay, second, "CB"):
        pp.create_switch(net, one, other, "b", type=kind)
    pp.create_line(net, bay, far, 1, XLPE, parallel=3)
    pp.create_load(net, far, p_mw=1)
    result = converted(net, tmp_path)
    assert result["sources"] == ["Busbar"]
    frequency = result["load_points"].set_index("node")["frequency_per_a"].to_dict()
    assert frequency == pytest.approx({"A (bus 2)": 2 * 0.00293, "A (bus 6)": 3 * 0.00293})
    assert "without a breaker" not in result["assumptions"]


def test_what_is_left_out_or_made_up_is_named(net, tmp_path):
    net.switch.drop(index=0, inplace=True)
    island = pp.create_bus(net, 20, name="Island")
    pp.create_line(net, 2, island, 1, XLPE, name="Off", in_service=False)
    pp.create_load(net, island, p_mw=1)
    pp.create_load(net, 2, p_mw=-1)
    pp.create_load(net, 1, p_mw=0.5)
    tie = pp.create_line(net, 1, 2, 1, XLPE, name="Dead")
    for bus in (1, 2):
        pp.create_switch(net, bus, tie, "l", closed=False)
    result = converted(net, tmp_path)
    for words in (
        "a breaker is added: 'L1'",
        "ties: 'Off'",
        "left out: 'Island'",
        "left out: 'A'",
        "never fail: 'Dead'",
    ):
        assert words in result["assumptions"]
    assert "lower the indices: 'Busbar'" in result["assumptions"]
    close(result["indices"]["asidi_min_per_a"], [2 * 0.00293 * 24.24 * 60 / 2])


@pytest.mark.slow
def test_a_mesh_is_refused_and_the_converted_files_stay_to_be_mended(net, tmp_path):
    far = pp.create_bus(net, 20)
    pp.create_lines(net, [2, 2], [far, far], 1, XLPE, name=["L2", "L3"])
    with pytest.raises(KenndatenError, match="closed loop: 'L2', 'L3'"):
        from_file(net, tmp_path)
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["input"]


def test_converting_again_never_undoes_an_edit(net, tmp_path):
    converted(net, tmp_path)
    converted(net, tmp_path)
    edited = tmp_path / "loads.csv"
    edited.write_text("node,customers\nA,12\n", "utf-8")
    with pytest.raises(KenndatenError, match="exists and differs"):
        converted(net, tmp_path)
    assert edited.read_text("utf-8") == "node,customers\nA,12\n"


@pytest.mark.parametrize(
    ("table", "message"), [("ext_grid", "ext_grid feeds"), ("load", "no load")]
)
def test_a_network_without_supply_or_loads_is_refused(net, tmp_path, table, message):
    net[table]["in_service"] = False
    with pytest.raises(KenndatenError, match=message):
        converted(net, tmp_path)


def drawn(small_net, bay):
    """A ring Busbar, A, B, C, open at C. `bay` draws a line's end, and gives its bus."""
    net = copy.deepcopy(small_net)
    for table in ("line", "switch"):
        net[table] = net[table].iloc[:0]
    b, c = pp.create_buses(net, 2, 20, name=["B", "C"])
    pp.create_loads(net, [b, c], p_mw=[0.2, 0.7])
    for number, ends in enumerate([(1, 2), (2, b), (b, c), (c, 1)]):
        pp.create_line(net, *ends, 2, XLPE, name=f"L{number}", index=number)
        for column, bus in zip(["from_bus", "to_bus"], ends, strict=True):
            switch = {"type": "CB" if bus == 1 else "LBS", "closed": (number, bus) != (3, c)}
            net.line.at[number, column] = bay(net, bus, number, switch)
    return net


def on_the_line(net, bus, line, switch):
    pp.create_switch(net, bus, line, "l", **switch)
    return bus


def towards_the_busbar(net, bus, line, switch):
    pp.create_switch(net, helper := pp.create_bus(net, 20), bus, "b", **switch)
    return helper


def behind_a_disconnector(net, bus, line, switch):
    inner, outer, earth = pp.create_buses(net, 3, 20, type="n")
    pp.create_switch(net, bus, inner, "b", type="DS")
    pp.create_switch(net, inner, outer, "b", **switch)
    pp.create_switch(net, outer, earth, "b", type="DS", closed=False)
    return outer


@pytest.mark.slow
@pytest.mark.parametrize("bay", [towards_the_busbar, behind_a_disconnector])
def test_the_way_that_bays_are_drawn_changes_no_file(small_net, bay):
    choices = Choices(station_subtype="compact", back_feed_limits=True)
    plain, detailed = (
        convert(drawn(small_net, each), choices, [20]) for each in (on_the_line, bay)
    )
    assert detailed == plain
    assert b"C,station_bay,compact,3" in plain["stations.csv"]


def test_two_busbars_of_a_station_are_under_remote_control_together(small_net, tmp_path):
    net = drawn(small_net, on_the_line)
    second = pp.create_bus(net, 20, name="A2")
    net.line.at[1, "from_bus"], net.switch.at[2, "bus"] = second, second
    pp.create_switch(net, second, 2, "b", type="DS")
    pp.create_load(net, second, p_mw=0.1)
    assert converted(net, tmp_path)["station_nodes"] == {"A": ["A2"]}
    with (tmp_path / "study.yaml").open("a", encoding="utf-8") as file:
        file.write("placement: {k: 1}\n")
    placement = study_network(read_inputs(tmp_path).network, FNN).tables["placement"]
    assert sorted(placement["nodes"]) == ["A", "B", "C"]
    # A and A2 are back remotely after the faults of L1 and L2. L3 is a feeder of its own.
    kva_min = 3 * 1500 * 90 - 2 * 600 * 86
    close(placement.set_index("nodes").at["A", "asidi_min_per_a"], 2 * 0.00293 * kva_min / 1500)


def test_a_loop_of_switches_is_one_busbar(net, tmp_path):
    second = pp.create_bus(net, 20)
    pp.create_switches(net, [2, second], [second, 2], "b", type="DS")
    pp.create_load(net, second, p_mw=0.1)
    assert converted(net, tmp_path)["loads"]["mean_load_kw"].to_dict() == {"A": 250}


def test_loads_of_every_kind_count(net, tmp_path):
    pp.create_asymmetric_load(net, 2, p_a_mw=1, p_b_mw=0.5, p_c_mw=0.5, scaling=0.5)
    pp.create_motor(net, 2, 0.4, cos_phi=0.8, efficiency_percent=80, loading_percent=40)
    pp.create_ward(net, 2, ps_mw=0.01, qs_mvar=0, pz_mw=0.02, qz_mvar=0)
    pp.create_load(net, 0, p_mw=9)
    pp.create_storage(net, 2, 1, 1)
    pp.create_dcline(net, 1, 2, 1, 0, 0, 1, 1)
    result = converted(net, tmp_path, back_feed_limits=True)
    close(result["loads"].loc["A", ["mean_load_kw", "peak_kva"]], [1380, 250 + 1000 + 250 + 30])
    close(result["branches"]["capacity_kva"], [round(3**0.5 * 20 * 362, 1)])
    for words in "so they are left out: 'Grid'", "the load: 'storage'", "left out: 'dcline'":
        assert words in result["assumptions"]


def test_the_files_own_rates_and_customers_are_used(net, tmp_path):
    net.line = net.line.assign(failure_rate_per_km_a=0.05, repair_time_h=8.0)
    net.load["customers"] = 100
    net.line["failure_data_source"] = "release 2011.1 (SYNTHETIC DATA, not for planning)"
    net.bus["failure_rate_per_a"] = 0.01
    result = converted(net, tmp_path)
    close(result["indices"][["saifi_per_a", "saidi_min_per_a"]], [[0.1, 48]])
    assert result["synthetic"]
    assert "not read: 'bus.failure_rate_per_a'." in result["assumptions"]
    net.load["customers"] = "many"
    with pytest.raises(KenndatenError, match="has customers 'many'"):
        converted(net, tmp_path)


@pytest.mark.parametrize("name", ["line.0", "l1"])
def test_own_types_may_name_an_element_and_unused_ones_are_named(net, tmp_path, name):
    result = converted(net, tmp_path, types={name: Kind("cable", "paper"), "k9": Kind("cable")})
    close(result["indices"]["asifi_per_a"], [2 * 0.01073])
    assert "that is in service: 'k9'." in result["assumptions"]


@pytest.mark.parametrize(("line_switches", "device"), [(False, ""), (True, "switch")])
def test_a_line_without_a_switch_is_pointed_out_or_given_one(net, tmp_path, line_switches, device):
    result = converted(net, tmp_path, line_switches=line_switches)
    assert result["branches"].at["L1", "to_device"] == device
    assert ("cannot be isolated" in result["assumptions"]) != line_switches


@pytest.mark.slow
def test_one_command_switches_every_effect_on_and_leaves_no_stations_for_the_next(net, tmp_path):
    result = from_file(net, tmp_path, failure_models="all", stations="Mast", back_feed_limits=True)
    assert len(result["contributions_by_model"]) == 9
    assert result["contributions"]["branch"].tolist() == ["L1", "station A: station_bay/pole"]
    assert "switched off" not in (tmp_path / "out" / "report.html").read_text("utf-8")
    for name in ("branches.csv", "loads.csv", "study.yaml"):
        (tmp_path / "out" / "input" / name).unlink()
    with pytest.raises(KenndatenError, match=r"stations\.csv exists"):
        converted(net, tmp_path / "out" / "input")
