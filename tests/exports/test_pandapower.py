"""Against pandapower itself. Rates and times are the published ones."""

import json
import pickle
import sys

import pandas as pd
import pytest

from kenndaten.errors import KenndatenError
from kenndaten.exports.pandapower_files import load_network
from kenndaten.releases.index import retract, update_index
from tests.exports.releases import made_up_release

pp = pytest.importorskip("pandapower")
pytestmark = pytest.mark.filterwarnings("ignore:::pandapower")

XLPE_TYPE = "NA2XS2Y 1x185 RM/25 12/20 kV"
NEW_COLUMNS = ["failure_rate_per_km_a", "failure_rate_per_a", "repair_time_h"]


def tables_in(path):
    return json.loads(path.read_bytes())["_object"]


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    """Line and bus numbers are out of order, as they are after editing."""
    net = pp.create_empty_network()
    hv, a, b, ten, lv, lv2 = (pp.create_bus(net, kv) for kv in (110, 20, 20, 10, 0.4, 0.4))
    electrical = {"r_ohm_per_km": 0.1, "x_ohm_per_km": 0.1, "c_nf_per_km": 1, "max_i_ka": 1}
    pp.create_line(net, a, b, 2, XLPE_TYPE, parallel=3, index=9)
    pp.create_line(net, a, b, 2, XLPE_TYPE, in_service=False, index=1)
    pp.create_line_from_parameters(net, a, b, 2, **electrical, type="cs", index=2)
    pp.create_line_from_parameters(net, a, b, 2, **electrical, name="Süd", index=3)
    pp.create_line(net, lv, lv2, 2, "NAYY 4x150 SE", index=4)
    pp.create_line(net, a, b, 0, XLPE_TYPE, index=5)
    pp.create_line(net, a, ten, 2, XLPE_TYPE, index=6)
    pp.create_line(net, a, b, 2, XLPE_TYPE, index=7)
    net.line.loc[7, "to_bus"] = 99
    pp.create_transformer(net, b, lv, "0.4 MVA 20/0.4 kV", name="Mast 17", parallel=2)
    pp.create_transformer3w(net, hv, a, ten, "63/25/38 MVA 110/20/10 kV")
    pp.control.ContinuousTapControl(net, 0, 1.0)
    path = tmp_path_factory.mktemp("network") / "net.json"
    pp.to_json(net, str(path))
    return path


@pytest.fixture(scope="module")
def exported(network, export):
    types, out = network.with_name("types.csv"), network.with_name("out.json")
    types.write_text("type,component,subtype\nmast 17,transformer,pole\n", encoding="utf-8")
    result = export("pandapower", network, out, "--types", types, "--neutral", "110=niederohmig")
    assert result.exit_code == 0, result.exception
    return pp.from_json(str(out)), result.stdout, out


@pytest.mark.slow
def test_all_181_lines_of_mv_oberrhein_get_values(tmp_path, export):
    from pandapower.networks import mv_oberrhein

    original = mv_oberrhein()
    pp.to_json(original, str(tmp_path / "in.json"))
    result = export("pandapower", tmp_path / "in.json", tmp_path / "out.json")
    net = pp.from_json(str(tmp_path / "out.json"))

    assert "values for 183 of 183 elements" in result.stdout
    assert (net.line[NEW_COLUMNS] > 0).sum().tolist() == [181, 181, 181]
    # 97.98455 km of XLPE cable and 10.7614 km of overhead line
    assert net.line["failure_rate_per_a"].sum() == pytest.approx(
        97.98455 * 0.00293 + 10.7614 * 0.02777
    )
    assert net.trafo["failure_rate_per_a"].tolist() == [0.00881, 0.00881]
    pp.runpp(net, numba=False)
    assert net.res_bus["vm_pu"].tolist() == pytest.approx(original.res_bus["vm_pu"].tolist())


@pytest.mark.parametrize(
    ("table", "index", "rate_per_a", "repair_h"),
    [
        pytest.param("line", 9, 3 * 2 * 0.00293, 24.24, id="three parallel cables"),
        pytest.param("line", 1, 2 * 0.00293, 24.24, id="out of service"),
        pytest.param("line", 2, 2 * 0.00666, 28.33, id="a cable of no standard type"),
        pytest.param("trafo", 0, 2 * 0.00695, 1.95, id="two on poles, by name"),
        pytest.param("trafo3w", 0, 0.01477, 28.07, id="110 kV, low impedance"),
    ],
)
def test_a_rows_rate_covers_all_that_it_stands_for(exported, table, index, rate_per_a, repair_h):
    row = exported[0][table].loc[index]
    assert (row["failure_rate_per_a"], row["repair_time_h"]) == pytest.approx(
        (rate_per_a, repair_h)
    )
    assert "release fnn-2004-2011" in row["failure_data_source"]


@pytest.mark.parametrize(
    ("index", "reason"),
    [(3, "no type"), (4, "Low voltage"), (5, "length_km"), (6, "20 and 10 kV"), (7, "missing")],
)
def test_a_line_without_values_is_listed_and_holds_nan(exported, index, reason):
    net, printed, _ = exported
    assert net.line.loc[index, NEW_COLUMNS].isna().all()
    assert reason in net.line.loc[index, "failure_data_source"]
    assert f"line.{index}" in printed


def test_all_else_in_the_file_stays_as_it_was(network, exported):
    net, _, out = exported
    before, after = tables_in(network), tables_in(out)
    assert {name for name in before if before[name] != after[name]} == {"line", "trafo", "trafo3w"}
    lines = pp.from_json(str(network)).line
    pd.testing.assert_frame_equal(net.line[lines.columns], lines)


@pytest.mark.slow
def test_a_second_export_leaves_nothing_of_the_first(exported, tmp_path, export):
    release = made_up_release(tmp_path / "release")
    result = export("pandapower", exported[2], tmp_path / "again.json", release=release)
    net = pp.from_json(str(tmp_path / "again.json"))
    assert list(net.line.columns) == list(exported[0].line.columns)
    assert net.line.loc[1, "failure_rate_per_km_a"] == 0.01
    assert "SYNTHETIC" in net.line.loc[1, "failure_data_source"]
    assert net.trafo3w["failure_rate_per_a"].isna().all()
    assert "has new values in failure_rate_per_km_a" in result.stdout


def test_an_export_in_which_nothing_gets_values_is_refused(network, tmp_path, export):
    release = made_up_release(tmp_path / "release")
    out = tmp_path / "out.json"
    result = export("pandapower", network, out, release=release, neutral="isolated")
    assert "At 20 kV the release has only compensated networks" in str(result.exception)
    assert not out.exists()


@pytest.mark.slow
@pytest.mark.parametrize("place", ["entry", "cell"])
def test_no_module_that_a_file_names_is_imported(network, tmp_path, monkeypatch, place):
    (tmp_path / "own_controllers.py").write_text("class Tap: pass", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    own = {"_module": "own_controllers", "_class": "Tap", "_object": "{}"}
    document = json.loads(network.read_bytes())
    if place == "entry":
        document["_object"]["extra"] = own
    else:
        lines = json.loads(document["_object"]["line"]["_object"])
        lines["data"][0][0] = own
        document["_object"]["line"]["_object"] = json.dumps(lines)
    (tmp_path / "net.json").write_text(json.dumps(document), encoding="utf-8")
    assert len(load_network(tmp_path / "net.json").line) == 8
    assert "own_controllers" not in sys.modules


@pytest.mark.slow
def test_a_file_in_an_older_format_is_converted_for_reading_and_keeps_its_format(
    network, tmp_path, export
):
    entries = tables_in(network) | {"version": "2.14.0", "format_version": "2.14.0"}
    document = json.loads(network.read_bytes()) | {"_object": json.dumps(entries)}
    (tmp_path / "old.json").write_text(json.dumps(document), encoding="utf-8")
    result = export("pandapower", tmp_path / "old.json", tmp_path / "out.json")
    assert "values for 5 of 10 elements" in result.stdout
    assert tables_in(tmp_path / "out.json")["format_version"] == "2.14.0"


def test_a_network_from_a_newer_pandapower_is_refused(network, tmp_path):
    document = json.loads(network.read_bytes())
    document["_object"] |= {"version": "99.0.0", "format_version": "99.0.0"}
    (tmp_path / "net.json").write_text(json.dumps(document), encoding="utf-8")
    with pytest.raises(KenndatenError, match="newer"):
        load_network(tmp_path / "net.json")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("net.p", pickle.dumps({}, protocol=0), "is a pickle"),
        ("net.json", pickle.dumps({}), "is a pickle"),
        ("net.xlsx", b"PK\x03\x04\xff", "not a pandapower network in JSON"),
        ("net.json", b"", "not a pandapower network in JSON"),
        ("net.json", b"[1]", "not a pandapower network in JSON"),
        ("net.json", b'{"bus": 1}', "not a pandapower network in JSON"),
    ],
)
def test_only_pandapowers_json_is_opened(tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(KenndatenError, match=message):
        load_network(tmp_path / name)


def test_without_the_extra_the_error_says_what_to_install(network, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandapower", None)
    with pytest.raises(KenndatenError, match=r"pip install .*\[pandapower\]"):
        load_network(network)


@pytest.mark.filterwarnings("ignore:Release 2020.1 was retracted")
def test_a_retracted_release_says_so_on_the_screen_and_in_the_file(network, tmp_path, export):
    release = made_up_release(tmp_path / "2020.1")
    update_index(tmp_path)
    retract(tmp_path, "2020.1", "Wrong lengths")
    result = export("pandapower", network, tmp_path / "out.json", release=release)
    assert "was retracted: Wrong lengths." in result.stdout
    assert "(RETRACTED)" in (tmp_path / "out.json").read_text("ascii")
