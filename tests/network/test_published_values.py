"""Schacher, TU Graz, 2016; and bus 2 of the Roy Billinton Test System (Allan and others, 1991)."""

import pytest

import kenndaten
from kenndaten.studies.network.model.inputs import read_inputs
from kenndaten.studies.network.study import study_network
from tests.network.cases import chain, studied
from tests.paths import reference_data

FEEDER = ["A1", "B1", "C1", "D1", "E1"]
RING = [*FEEDER, "E2", "D2", "C2", "B2", "A2"]
TERMS = {
    "station_eur": 12000,
    "operating_share": 0.045,
    "interest": 0.07,
    "inflation": 0.04,
    "growth": 0.02,
    "lifetimes_a": [5, 15],
}


def of_folder(name):
    network = read_inputs(reference_data(name)).network
    return study_network(network, kenndaten.load("fnn-2004-2011")).tables


def feeder(**weights):
    return studied(*chain(FEEDER, **weights), sources=["S", "S2"], placement={"k": 1}).tables


def unequal_feeder():
    return feeder(kva=[400, 300, 150, 75, 75], customers=[25, 15, 10, 12, 13])


def ring(open_section=-1, **options):
    network = chain(RING, open_section=open_section, far_source="S")
    return studied(*network, placement={"k": 3}, **options).tables


def built_and_read(build, name):
    """The test runs on a network built here, and on the reference folder where that is at hand."""
    return pytest.mark.parametrize("study", [build, lambda: of_folder(name)], ids=["built", name])


def best_sets(tables):
    asidi = tables["placement"].set_index("nodes")["asidi_min_per_a"]
    return asidi.iloc[0], set(asidi.index[asidi < asidi.iloc[0] + 1e-9])


@built_and_read(feeder, "graz-feeder")
def test_the_feeder_gives_table_4_9(study):
    tables = study()
    assert tables["indices"]["asidi_min_per_a"].item() == pytest.approx(12.96)
    by_station = tables["placement"].sort_values("nodes")["asidi_min_per_a"].tolist()
    assert by_station == pytest.approx([8.832, 6.3552, 5.5296, 6.3552, 8.832])


@built_and_read(unequal_feeder, "graz-feeder/unequal")
def test_unequal_loads_give_tables_4_11_and_4_14(study):
    by_station = study()["placement"].sort_values("nodes")
    asidi, saidi = by_station["asidi_min_per_a"].tolist(), by_station["saidi_min_per_a"].tolist()
    assert asidi == pytest.approx([6.768, 4.704, 5.8392, 7.9032, 10.122])
    assert saidi == pytest.approx([7.456, 5.8048, 5.9424, 6.7955, 9.1072], abs=5e-5)


@built_and_read(ring, "graz-ring")
def test_the_ring_gives_table_4_19(study):
    tables = study()
    assert tables["indices"]["asidi_min_per_a"].item() == pytest.approx(23.76)
    sets = {"B1;C2;E1", "B2;C1;E2", "C1;C2;E1", "C1;C2;E2"}
    assert best_sets(tables) == (pytest.approx(5.184), sets)


@built_and_read(lambda: ring(open_section=5), "graz-ring/open-at-e2")
def test_the_ring_opened_in_its_middle_has_half_the_unavailability(study):
    tables = study()
    assert tables["indices"]["asidi_min_per_a"].item() == pytest.approx(11.88)
    assert best_sets(tables) == (pytest.approx(4.656), {"B2;C1;E2", "C1;C2;E2"})


def test_the_stated_benefit_gives_tables_8_3_and_8_4():
    economics = ring(economics=TERMS | {"benefit_eur_per_a": 10290})["economics"]
    assert economics["npv_eur"].tolist() == pytest.approx([5571.77, 84746.88], abs=0.005)
    assert economics["payback_a"].tolist() == pytest.approx([3.4985] * 2, abs=5e-5)


def test_the_innsbruck_ring_gives_the_five_best_sets_of_table_6_3():
    tables = of_folder("graz-ring/innsbruck")
    best = tables["placement"].head(5)
    assert tables["indices"]["asidi_min_per_a"].item() == pytest.approx(10.829, abs=5e-4)
    assert best["asidi_min_per_a"].iat[0] == pytest.approx(2.414, abs=5e-4)
    assert " ".join(best["nodes"]) == "303;423;505 423;505;719 423;479;708 303;423;628 423;479;628"
    assert best["asidi_min_per_a"].tolist() == pytest.approx(
        [2.4, 2.42, 2.47, 2.48, 2.49], abs=0.015
    )


@pytest.mark.parametrize(
    ("name", "index", "value"),
    [
        ("rbts-bus2", "saifi_per_a", "0.248211"),
        ("rbts-bus2", "saidi_min_per_a", "45.9345"),
        ("rbts-bus2", "ens_mwh_per_a", "8.8438"),
        ("rbts-bus2/case-b", "ens_mwh_per_a", "231.2634"),
        ("rbts-bus2/case-d", "ens_mwh_per_a", "67.2861"),
    ],
)
def test_the_roy_billinton_system_gives_its_known_indices(name, index, value):
    decimals = len(value.partition(".")[2])
    assert f"{of_folder(name)['indices'][index].item():.{decimals}f}" == value
