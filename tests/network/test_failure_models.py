"""Pencil cases for each failure model, for stations, and for the settings on times."""

import pytest

import kenndaten
from kenndaten.errors import KenndatenError
from kenndaten.releases.index import retract, update_index
from kenndaten.studies.network.model.inputs import read_inputs
from kenndaten.studies.network.study import study_network
from tests.network.cases import FNN, HEADER, close, studied, write_folder, write_release
from tests.paths import reference_data

# A ring S, A, B, C that is open between B and C, with a spur from A to D.
RING = [
    ("SA", "S", "A", "breaker", "switch", ""),
    ("AB", "A", "B", "switch", "switch", ""),
    ("AD", "A", "D", "switch", "switch", ""),
    ("BC", "B", "C", "switch", "switch", "from"),
    ("SC", "S", "C", "breaker", "switch", ""),
]
LOADS = [{"node": node, "customers": 1} for node in "ABCD"]
CLASS = {"voltage_kv": 20, "neutral": "compensated"}
NEVER = dict.fromkeys(["rate_per_a", "svs_probability", "lvs_probability", "sps_rate_per_a"], 0)


def ring(rows=RING, **figures_by_branch):
    """No branch fails, but for the figures given."""
    branches = (dict(zip(HEADER.split(","), row, strict=True)) for row in rows)
    return [
        b | NEVER | {"duration_h": 10} | figures_by_branch.get(b["branch"], {}) for b in branches
    ]


def by_load(branches, models, loads=LOADS, **options):
    """Frequencies, and minutes a year."""
    points = studied(branches, loads, failure_models=models, **options).tables["load_points"]
    return points[["frequency_per_a", "unavailability_min_per_a"]].to_numpy().T


@pytest.mark.parametrize("model", ["VHA", "E1P"])
def test_a_deferred_outage_interrupts_only_what_no_switching_supplies(model):
    figures = {f"{model.lower()}_rate_per_a": 0.5, f"{model.lower()}_duration_h": 2}
    close(by_load(ring(SA=figures, AD=figures), [model]), [[0, 0, 0, 0.5], [0, 0, 0, 60]])


def test_loads_between_two_earth_faults_wait_for_the_first_repair():
    first, second = {"e1p_rate_per_a": 2, "e1p_duration_h": 7}, {"mem_probability": 0.25}
    close(
        by_load(ring(SA=first, SC=second | {"mem_duration_h": 3}), ["MEM"]), [[0.5] * 4, [90] * 4]
    )
    # With the second on AB, B is fed from C. A and D are fed over AB once that is repaired.
    branches = ring(SA=first, AB=second | {"mem_duration_h": 3})
    close(by_load(branches, ["MEM"]), [[0.5, 0.5, 0, 0.5], [90, 45, 0, 90]])


def test_earth_faults_pair_up_only_within_a_galvanic_network():
    rows = [
        ("SA", "S", "A", "breaker", "", ""),
        ("SB", "S", "B", "breaker", "", ""),
        ("T", "S", "M", "breaker", "", ""),
        ("MC", "M", "C", "breaker", "", ""),
        ("RD", "R", "D", "breaker", "", ""),
    ]
    line = {"component": "cable", "subtype": "xlpe", "length_km": 10}
    never = {"component": "transformer", "e1p_rate_per_a": 0, "mem_probability": 0}
    branches = ring(rows, SA=line, SB=line, MC=line, RD=line, T=never)
    rate = 10 * 0.00266 * 10 * 0.0009  # the FNN's, as are the outage times
    minutes = rate * 60 * (28.55 + 38.42)
    expected = [[2 * rate, 2 * rate, 0, 0], [minutes, minutes, 0, 0]]
    close(by_load(branches, ["MEM"], sources=["S", "R"], **CLASS), expected)


def test_a_route_takes_out_all_its_branches_on_their_shared_length():
    line = {"component": "overhead_line", "route": "valley"}
    branches = ring(SA=line | {"length_km": 5}, SC=line | {"length_km": 2})
    close(by_load(branches, ["COM"], **CLASS), [[2 * 0.00215] * 4, [2 * 0.00215 * 23.3 * 60] * 4])


@pytest.mark.parametrize("model", ["SVS", "LVS"])
def test_a_feeders_breaker_that_fails_takes_out_the_source_until_it_is_opened(model):
    branches = ring(SA={f"{model.lower()}_probability": 0.1}, AB={"rate_per_a": 2})
    loads = [*LOADS, {"node": "S", "customers": 1}]
    close(by_load(branches, [model], loads), [[0, 0, 0.2, 0, 0.2], [0, 0, 0.8, 0, 0.8]])


@pytest.mark.parametrize(("remote_nodes", "minutes"), [([], 90), (["A"], 4)])
def test_a_breaker_in_a_feeder_that_fails_lets_the_next_one_trip(remote_nodes, minutes):
    branches = ring(AD={"from_device": "breaker", "svs_probability": 0.1, "rate_per_a": 1})
    expected = [[0.1, 0.1, 0, 0], [0.1 * minutes, 0.1 * minutes, 0, 0]]
    close(by_load(branches, ["SVS"], remote_nodes=remote_nodes), expected)


def test_the_healthy_feeders_share_the_overreach_of_each_trip():
    rows = [(f"S{node}", "S", node, "breaker", "", "") for node in "ABCD"]
    branches = ring(rows, SA={"rate_per_a": 3}, SB={"from_switching_min": 20})
    rate = 0.00198
    close(
        by_load(branches, ["SUE"], **CLASS),
        [[0, rate, rate, rate], [0, 20 * rate, 4 * rate, 4 * rate]],
    )


def test_a_breaker_that_trips_without_a_fault_is_out_until_it_is_closed():
    branches = ring(SC={"sps_rate_per_a": 1}, AB={"from_device": "breaker", "sps_rate_per_a": 2})
    close(by_load(branches, ["SPS"], remote_nodes=["B"]), [[0, 2, 1, 0], [0, 180, 4, 0]])


def test_the_models_add_up_and_none_changes_the_single_outages():
    line = {"component": "cable", "length_km": 2} | dict.fromkeys([*NEVER, "duration_h"])
    branches = ring(**{row[0]: line for row in RING})
    plain = studied(branches, LOADS, **CLASS).tables["indices"]["saidi_min_per_a"].item()
    study = studied(branches, LOADS, failure_models="all", **CLASS)
    shares = study.tables["contributions_by_model"].set_index("failure_model")["saidi_min_per_a"]
    close([shares["UNE"], shares.sum()], [plain, study.tables["indices"]["saidi_min_per_a"].item()])
    assert shares.index[shares == 0].tolist() == ["COM"]
    assert study.notices == ["No two branches have the same route, so COM adds nothing."]


@pytest.mark.parametrize(
    ("figures", "neutral", "notice"),
    [
        ({"component": "cable", "length_km": 1}, "low_impedance", "earth faults trip"),
        ({"rate_per_a": 1}, "compensated", "neither a component nor e1p_rate_per_a"),
        ({"component": "joint"}, "compensated", "no E1P figure for joint/all"),
    ],
)
def test_a_model_without_figures_adds_nothing_and_says_so(figures, neutral, notice):
    study = studied(ring(AD=figures), LOADS, failure_models=["E1P"], voltage_kv=20, neutral=neutral)
    assert study.tables["indices"]["saifi_per_a"].item() == 0
    assert notice in study.notices[0]


def test_a_stations_own_loads_wait_for_its_repair_and_so_do_those_on_its_spur(tmp_path):
    write_folder(tmp_path, ring(), LOADS, **CLASS)
    text = "Station;Betriebsmittel;Typ;Anzahl\nA;Stationsschaltfeld;Kompaktstation;3\n"
    (tmp_path / "stations.csv").write_text(text, encoding="utf-8")
    points = study_network(read_inputs(tmp_path).network, FNN).tables["load_points"]
    minutes = [17.68 * 60, 90, 0, 17.68 * 60]
    close(points["unavailability_min_per_a"] / (3 * 0.00024), minutes)


def test_a_fault_at_a_source_is_back_fed_from_another():
    branches = ring(SC={"from_node": "R"})
    stations = "node,rate_per_a,duration_h\nS,1,5\n"
    close(
        by_load(branches, ["UNE"], stations=stations, sources=["S", "R"]),
        [[1, 1, 0, 1], [90, 90, 0, 90]],
    )


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Q,station_bay,pole", "stations.csv: no branch has the node 'Q'"),
        ("A,station_bay,", "'station A: station_bay' lacks .* It has: building, compact"),
    ],
)
def test_a_station_that_cannot_be_placed_or_rated_is_refused(row, message):
    with pytest.raises(KenndatenError, match=message):
        studied(ring(), LOADS, stations=f"node,component,subtype\n{row}\n", **CLASS)


@pytest.mark.parametrize(("longer_than_min", "brief"), [(None, 1), (2, 1), (3, 0)])
def test_an_interruption_counts_in_full_only_if_it_is_longer_than_the_threshold(
    longer_than_min, brief
):
    options = {"remote_nodes": ["A"], "remote_switching_min": 3, "longer_than_min": longer_than_min}
    expected = [[brief, brief, 0, 1], [3 * brief, 3 * brief, 0, 600]]
    close(by_load(ring(AD={"rate_per_a": 1}), ["UNE"], **options), expected)


def test_devices_with_their_own_times_give_the_textbooks_indices():
    """RBMC p. 214, as the program RELRAD gives it."""
    network = read_inputs(reference_data("two-switching-times")).network
    branches = network.branches.to_dict("records")
    branches[-1]["from_switching_min"] = 60
    options = {"sources": ["B1", "BB"], "remote_switching_min": 30, "manual_switching_min": 30}
    indices = studied(branches, network.loads, **options).tables["indices"]
    close(
        indices[["saifi_per_a", "saidi_min_per_a", "ens_mwh_per_a"]],
        [[1.225, 1.5125 * 60, 2.27375]],
    )


def test_a_ring_with_breakers_at_its_ends_trips_whole_and_one_with_all_breakers_never():
    closed = {"BC": {"open_end": "", "rate_per_a": 1}}
    close(by_load(ring(**closed), ["UNE"]), [[1] * 4, [90] * 4])
    closed["BC"] |= {"from_device": "breaker", "to_device": "breaker"}
    close(by_load(ring(**closed), ["UNE"]), [[0] * 4, [0] * 4])
    assert "closed loops" in studied(ring(**closed), LOADS).notices[0]


def test_a_double_cable_interrupts_only_when_both_fail_or_a_breaker_does():
    rows = [(name, "S", "A", "breaker", "breaker", "") for name in ("K1", "K2")]
    cable = {"rate_per_a": 1, "route": "R", "com_rate_per_a": 0.2, "com_duration_h": 5}
    cable["lvs_probability"] = 0.01
    study = studied(ring(rows, K1=cable, K2=cable), LOADS[:1], failure_models=["UNE", "COM", "LVS"])
    # A failed breaker at S is opened remotely. At A it takes the crew.
    expected = [[0, 0], [0.2, 60], [0.04, 0.02 * 4 + 0.02 * 90]]
    close(study.tables["contributions_by_model"][["saifi_per_a", "saidi_min_per_a"]], expected)


def test_each_feeder_has_the_indices_of_its_own_loads():
    feeders = studied(ring(AD={"rate_per_a": 1}), LOADS).tables["feeders"].set_index("feeder")
    close(
        feeders.loc[["SA", "SC"], ["loads", "saifi_per_a", "saidi_min_per_a"]],
        [[3, 1, 260], [1, 0, 0]],
    )


ROW = CLASS | {"failure_model": "UNE", "part": "all", "component": "cable", "subtype": "all"}
ROW |= {"unit": "km", "rate_per_a": 1, "duration_h": 30}
FROM_RELEASE = {"component": "cable", "length_km": 1, "rate_per_a": None, "duration_h": None}


@pytest.mark.parametrize(
    ("setting", "published_h", "hours"),
    [("all", 6, 30), ("interrupting", 6, 6), ("interrupting", None, 30)],
)
def test_a_setting_takes_the_outage_time_of_disturbances_that_interrupt(
    tmp_path, setting, published_h, hours
):
    release = write_release(tmp_path, parameters=[ROW | {"duration_interrupting_h": published_h}])
    study = studied(ring(AD=FROM_RELEASE), LOADS, release, outage_time=setting, **CLASS)
    close(study.tables["load_points"]["unavailability_min_per_a"], [90, 90, 0, 60 * hours])
    assert bool(study.notices) == (published_h is None)


def test_a_retracted_release_is_the_first_warning(tmp_path):
    write_release(tmp_path / "2020.1", parameters=[ROW])
    update_index(tmp_path)
    retract(tmp_path, "2020.1", "Lengths were in metres.")
    with pytest.warns(UserWarning, match="retracted"):
        release = kenndaten.load(tmp_path / "2020.1")
    notices = studied(ring(AD=FROM_RELEASE), LOADS, release, **CLASS).notices
    assert notices[0].startswith("Release 2020.1 was retracted: Lengths were in metres.")
