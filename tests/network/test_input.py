"""What the command takes, what it refuses, and what it leaves behind."""

import pandas as pd
import pytest
from typer.testing import CliRunner

from kenndaten.cli.app import app
from kenndaten.errors import KenndatenError
from kenndaten.studies.network.model.inputs import read_inputs
from kenndaten.studies.network.study import study_network
from tests.network.cases import FNN, HEADER, run, studied, write_folder

OWN = f"{HEADER},rate_per_a,duration_h\nL1,S,A,breaker,switch,,0.1,5\nL2,A,B,switch,,,0.2,5\n"
LOADS = "node,customers\nA,10\nB,30\n"
FROM_RELEASE = f"{HEADER},component,subtype,length_km,rate_per_a,duration_h\nL1,S,A,breaker,,,"
CLASS = {"voltage_kv": 20, "neutral": "compensated"}
AT_A = "node,customers\nA,1\n"
TERMS = {"station_eur": 1, "interest": 0.05, "lifetimes_a": [5], "outage_eur_per_kva_min": 1}
PLACED = {"placement": {"k": 1, "objective": "saidi_min_per_a"}}
REFUSALS = {
    "load without supply": (
        OWN + "L3,B,C,,switch,to,1,1",
        LOADS + "C,1",
        {},
        "row 4: .*'C' has no",
    ),
    "branch without supply": (OWN + "L3,C,D,,,,1,1", LOADS, {}, "row 4: branch 'L3' has no supply"),
    "branch open to its supply": (OWN + "L3,B,C,switch,,from,1,1", LOADS, {}, "'L3' has no supply"),
    "loop": (OWN + "L3,B,S,,fuse,,1,1", LOADS, {}, "closed loop: 'L1', 'L2', 'L3'"),
    "loop with one breaker": (
        OWN + "L3,A,B,breaker,,,1,1",
        LOADS,
        {},
        "loop: 'L2', 'L3'.*both ends",
    ),
    "part of a model": (OWN, LOADS, {"failure_models": ["UNE", "EAS"]}, "two parts of UNE"),
    "unknown model": (OWN, LOADS, {"failure_models": ["MEN"]}, "'MEN' is not a failure model"),
    "protection without a class": (OWN, LOADS, {"failure_models": ["SVS"]}, "'L1' has no svs_prob"),
    "node in two stations": (OWN, LOADS, {"station_nodes": {"A": "B", "S": "B"}}, "'B' in two"),
    "peak for some": (OWN, "node,peak_kva\nA,1\nB,\n", {}, "row 3: .*'B' has no peak_kva"),
    "price for some": (
        OWN,
        "node,mean_load_kw,outage_eur_per_kwh\nA,1,1\nB,1,\n",
        {},
        "'B' has no price",
    ),
    "time of a solid joint": (
        OWN.replace("duration_h", "duration_h,to_switching_min").replace("5\n", "5,9\n"),
        LOADS,
        {},
        "'L2' has to_switching_min but no to_device",
    ),
    "parallel branches": (OWN + "L3,A,B,,,,1,1", LOADS, {}, "closed loop: 'L2', 'L3'\\."),
    "branch onto itself": (OWN + "L3,B,B,,,,1,1", LOADS, {}, "closed loop: 'L3'\\."),
    "joined sources": (
        OWN + "L3,B,T,,breaker,,1,1",
        LOADS,
        {"sources": ["S", "T"]},
        "between the sources 'S' and 'T': 'L1', 'L2', 'L3'",
    ),
    "unknown load": (OWN, LOADS + "b,1", {}, "row 4: no branch has the node 'b'. Did you mean 'B'"),
    "unknown source": (OWN, LOADS, {"sources": ["S", "Q"]}, "sources: no branch has the node 'Q'"),
    "unknown remote node": (OWN, LOADS, {"remote_nodes": ["Q"]}, "remote_nodes: .* 'Q'"),
    "unknown candidate": (OWN, LOADS, {"placement": {"k": 1, "candidates": ["Q"]}}, "ates: .*'Q'"),
    "switch at source": (OWN + "L3,C,S,,switch,,1,1", LOADS, {}, "'L3' is connected to the source"),
    "open joint": (OWN + "L3,B,A,,,to,1,1", LOADS, {}, "'L3' is open .* to_device a breaker"),
    "open fuse": (OWN + "L3,B,A,fuse,,from,1,1", LOADS, {}, "'L3' is open at its from end"),
    "branch twice": (OWN + "L2,B,C,,,,1,1", LOADS, {}, "row 4, column 'branch', value 'L2'"),
    "load twice": (OWN, LOADS + "B,1", {}, "row 4, column 'node', value 'B'"),
    "unknown device": (OWN + "L3,B,C,swich,,,1,1", LOADS, {}, "'swich'.*Did you mean 'switch'"),
    "negative rate": (OWN + "L3,B,C,,,,-1,1", LOADS, {}, "row 4, column 'rate_per_a', value '-1'"),
    "weight for some": (OWN, "node,customers\nA,1\nB,\n", {}, "row 3: .*'B' has no customers"),
    "no loads": (OWN, "node,customers\n", {}, "loads.csv has no rows"),
    "no component": (OWN + "L3,B,C,,,,1,", LOADS, CLASS, "'L3' lacks .* name a component"),
    "no class": (FROM_RELEASE + "cable,,1,,", AT_A, {}, "'L1' .* add voltage_kv and neutral"),
    "no such voltage": (FROM_RELEASE + "cable,,1,,", AT_A, CLASS | {"voltage_kv": 15}, "'L1'.*20"),
    "no such subtype": (FROM_RELEASE + "cable,gas,1,,", AT_A, CLASS, "'L1'.*no subtype 'gas'"),
    "no length": (FROM_RELEASE + "cable,,,,", AT_A, CLASS, "'L1' takes a rate per km"),
    "unknown neutral": (OWN, LOADS, {"neutral": "compensate"}, "neutral: .*'compensated'"),
    "misspelt key": (OWN, LOADS, {"remote_node": ["A"]}, "Did you mean 'remote_nodes'"),
    "objective without weight": (OWN, LOADS, {"placement": {"k": 1}}, "needs installed_kva"),
    "too many stations": (OWN, LOADS, {"placement": PLACED["placement"] | {"k": 2}}, "1 candidate"),
    "economics alone": (OWN, LOADS, {"economics": TERMS}, "Add the key placement"),
    "benefit without kVA": (OWN, LOADS, PLACED | {"economics": TERMS}, "state benefit_eur_per_a"),
    "per cent": (OWN, LOADS, PLACED | {"economics": TERMS | {"interest": 7}}, "7 % as 0.07"),
}


@pytest.mark.slow
@pytest.mark.parametrize("case", REFUSALS)
def test_an_invalid_network_is_refused_by_name_and_nothing_is_written(tmp_path, case):
    branches, loads, settings, message = REFUSALS[case]
    folder = write_folder(tmp_path / "in", branches, loads, **settings)
    with pytest.raises(KenndatenError, match=message):
        run(folder, tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("cells", "faults_per_a", "duration_h"),
    [  # the FNN's figures for 20 kV with a compensated neutral
        ("cable,xlpe,2,,", 2 * 0.00293, 24.24),
        ("cable,,2,,", 2 * 0.00666, 28.33),
        ("cable,xlpe,2,0.5,", 1, 24.24),
        ("cable,xlpe,2,,3", 2 * 0.00293, 3),
        ("cable,xlpe,2,0,", 0, 24.24),
        ("transformer,pole,,,", 0.00695, 1.95),
    ],
)
def test_each_blank_value_comes_from_the_release(cells, faults_per_a, duration_h):
    indices = studied(FROM_RELEASE + cells, AT_A, **CLASS).tables["indices"].iloc[0]
    assert indices["saifi_per_a"] == pytest.approx(faults_per_a)
    assert indices["saidi_min_per_a"] == pytest.approx(faults_per_a * duration_h * 60)


@pytest.mark.parametrize(
    ("cells", "notice"),
    [
        ("cable,,,0.1,1", "counts as one piece: 'L1'"),
        ("transformer,,0.02,,", "of pieces for these branches: 'L1'"),
    ],
)
def test_a_quantity_that_is_probably_not_meant_is_pointed_out(cells, notice):
    assert notice in studied(FROM_RELEASE + cells, AT_A, **CLASS).notices[0]


def test_the_files_have_their_columns_and_blanks_where_a_weight_is_missing(tmp_path):
    folder = write_folder(tmp_path / "in", OWN, LOADS + "S,10\n")
    run(folder, tmp_path / "out")
    # A waits 5 h for L1 and 90 min for L2. B waits 5 h for both.
    assert {path.name: path.read_text("utf-8") for path in (tmp_path / "out").glob("*.csv")} == {
        "indices.csv": "saifi_per_a,saidi_min_per_a,caidi_min,asifi_per_a,asidi_min_per_a,"
        "ens_mwh_per_a\n0.24,63.6,265,,,\n",
        "load_points.csv": "node,frequency_per_a,unavailability_min_per_a,mean_duration_min,"
        "ens_mwh_per_a\nA,0.3,48,160,\nB,0.3,90,300,\nS,0,0,,\n",
        "contributions.csv": "branch,faults_per_a,saifi_per_a,saidi_min_per_a,asifi_per_a,"
        "asidi_min_per_a,ens_mwh_per_a\nL1,0.1,0.08,24,,,\nL2,0.2,0.16,39.6,,,\n",
        "contributions_by_model.csv": "failure_model,saifi_per_a,saidi_min_per_a,asifi_per_a,"
        "asidi_min_per_a,ens_mwh_per_a\nUNE,0.24,63.6,,,\n",
        "feeders.csv": "feeder,source,loads,customers,installed_kva,saifi_per_a,saidi_min_per_a,"
        "caidi_min,asifi_per_a,asidi_min_per_a,ens_mwh_per_a\nL1,S,2,40,,0.3,79.5,265,,,\n",
    }


@pytest.mark.parametrize(
    "names", [("007", "7", "1.10"), ("no", "NA", "1e3"), ("Summe", "nan", "Ö")]
)
def test_names_stay_text_where_they_look_like_something_else(tmp_path, names):
    source, a, b = names
    rows = f"{source},{source},{a},breaker,switch,,0.1,5\n{a},{a},{b},switch,switch,,0.2,5\n"
    loads = f"node,customers\n{source},1\n{a},1\n{b},1\n"
    folder = write_folder(tmp_path / "in", f"{HEADER},rate_per_a,duration_h\n{rows}", loads)
    (folder / "study.yaml").write_text(
        f"sources: [{source}]\nremote_nodes: [{a}]\nremote_switching_min: 4\n"
        "manual_switching_min: 90\nplacement: {k: 1, objective: saidi_min_per_a}\n",
        encoding="utf-8",
    )
    tables = study_network(read_inputs(folder).network, FNN).tables
    assert tables["load_points"]["node"].tolist() == list(names)
    assert tables["placement"]["nodes"].tolist() == [b]


def test_german_excel_files_are_read(tmp_path):
    folder = write_folder(tmp_path / "in", "", "", voltage_kv=20, neutral="gelöscht")
    (folder / "branches.csv").write_bytes(
        "Zweig;Anfangsknoten;Endknoten;Schaltgerät Anfang;Betriebsmittel;Typ;Länge [m]\r\n"
        "L1;S;Mühle;Leistungsschalter;Kabel;VPE;1250,5\r\n".encode("cp1252")
    )
    (folder / "loads.csv").unlink()
    pd.DataFrame({"Knoten": ["Mühle"], "Kunden": [3]}).to_excel(folder / "loads.xlsx", index=False)
    saifi = run(folder, tmp_path / "out")["indices"]["saifi_per_a"].item()
    assert saifi == pytest.approx(1.2505 * 0.00293)


@pytest.mark.slow
def test_results_of_options_that_are_gone_are_removed(tmp_path):
    folder = write_folder(tmp_path / "in", OWN, LOADS, monte_carlo=None)
    assert "scatter" in run(folder, tmp_path / "out")
    assert "scatter" not in run(write_folder(folder, OWN, LOADS), tmp_path / "out")


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["dir", "--neutral", "isolated"],
        ["dir", "--back-feed-limits"],
        ["--from-pandapower=x", "--stations=paper"],
        ["--from-pandapower=x", "--failure-models=EAS"],
        ["--from-pandapower=x", "--neutral=wet"],
    ],
)
def test_wrong_usage_exits_with_2(tmp_path, arguments):
    result = CliRunner().invoke(app, ["study", "network", *arguments, "--out", str(tmp_path)])
    assert result.exit_code == 2


@pytest.mark.parametrize(
    "settings",
    [
        PLACED | {"economics": TERMS | {"station_eur": "12.000"}},
        {"forecast": {"years": 1, "assets": {"cable": {"replacement_eur": "12.000"}}}},
        {"monte_carlo": {"years": "12.000"}},
    ],
)
def test_twelve_thousand_with_a_german_point_is_not_taken_for_twelve(tmp_path, settings):
    with pytest.raises(KenndatenError, match="Write 12000 for thousands"):
        read_inputs(write_folder(tmp_path, OWN, LOADS, **settings))


@pytest.mark.parametrize(
    ("header", "notes", "faults"), [("length_km", 1, 8), ("length [m]", 0, 0.008)]
)
def test_a_length_that_looks_like_metres_is_pointed_out(tmp_path, header, notes, faults):
    branches = f"{HEADER},{header},rate_per_a,duration_h\nL1,S,A,breaker,,,800,0.01,5\n"
    study = study_network(read_inputs(write_folder(tmp_path, branches, AT_A)).network, FNN)
    assert sum("over 50 km" in notice for notice in study.notices) == notes
    assert study.tables["indices"]["saifi_per_a"].iat[0] == pytest.approx(faults)


def test_a_refusal_names_the_skipped_column_that_may_be_its_cause(tmp_path):
    branches = f"{HEADER},component,Trasse\nL1,S,A,breaker,,,cable,2\n"
    with pytest.raises(KenndatenError, match=r"has no length_km.*\nNote: .*'Trasse'"):
        run(write_folder(tmp_path, branches, AT_A, **CLASS), tmp_path / "out")
