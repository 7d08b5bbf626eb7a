"""Placement, economics and Monte Carlo."""

import numpy as np
import pytest
from scipy.stats import poisson

from kenndaten.studies.network.planning import placement
from tests.network.cases import HEADER, SUMS, chain, close, studied
from tests.network.test_published_values import FEEDER, RING, TERMS, ring


def test_a_search_finds_the_best_set_that_adding_one_station_at_a_time_misses(monkeypatch):
    def best(k, remote=()):
        options = {"sources": ["S", "S2"], "remote_nodes": list(remote), "placement": {"k": k}}
        return studied(*chain(FEEDER), **options).tables["placement"].iloc[0]

    exact, one_by_one = best(2), best(1, [best(1)["nodes"]])
    monkeypatch.setattr(placement, "MOST_SETS_TRIED_IN_FULL", 0)
    searched = best(2)
    assert (exact["method"], searched["method"]) == ("exact", "heuristic")
    assert searched["nodes"] == exact["nodes"] == "B1;D1"
    assert searched["asidi_min_per_a"] < one_by_one["asidi_min_per_a"] - 0.1


@pytest.mark.parametrize(("candidates", "method"), [(200, "exact"), (201, "heuristic")])
def test_up_to_20000_sets_are_all_tried(candidates, method):
    rows = "".join(f"\nL{n},S,N{n},breaker,switch,,{n + 1},5" for n in range(candidates))
    loads = [{"node": f"N{n}", "installed_kva": 1} for n in range(candidates)]
    tables = studied(f"{HEADER},rate_per_a,duration_h{rows}", loads, placement={"k": 2}).tables
    assert tables["placement"]["method"].tolist() == [method] * 10
    assert tables["placement"]["nodes"].is_unique


def test_a_candidate_that_is_remote_already_is_named_and_not_bought_again():
    wish = {"k": 1, "candidates": ["C1", "A1", "A1", "S"]}
    study = studied(*chain(RING, far_source="S"), remote_nodes=["C1"], placement=wish)
    assert study.tables["placement"]["nodes"].tolist() == ["A1"]
    assert "'C1', 'S'" in study.notices[0]


def test_the_benefit_is_the_fall_in_asidi_times_all_kva_times_the_price():
    economics = ring(economics=TERMS | {"outage_eur_per_kva_min": 0.07})["economics"]
    assert economics["benefit_eur_per_a"].iat[0] == pytest.approx((23.76 - 5.184) * 2000 * 0.07)


def test_stations_that_save_nothing_never_pay_back():
    tables = ring(remote_switching_min=90, economics=TERMS | {"outage_eur_per_kva_min": 0.07})
    assert (tables["economics"]["benefit_eur_per_a"] == 0).all()
    assert tables["economics"]["payback_a"].isna().all()


def test_sensitivity_passes_the_point_where_growth_equals_the_real_interest():
    rows = ring(economics=TERMS | {"benefit_eur_per_a": 10290})["sensitivity"]
    npv = rows.set_index(["lifetime_a", "parameter", "change_pct"])["npv_eur"]
    annuity = (1 - 1.02**-5) / 0.02
    assert len(npv) == 2 * 5 * 21
    assert npv[5, "inflation", 25] == pytest.approx(-36000 + 5 * 10290 / 1.02 - 1620 * annuity)
    assert npv[5, "benefit", -50] == pytest.approx(5571.77 - 48990 / 2, abs=1)  # Tab. 8-3


@pytest.mark.parametrize("rate_per_a", [0.05, 3])
def test_simulated_years_have_the_moments_and_quantiles_of_poisson_counts(rate_per_a):
    rows = "".join(
        f"\nL{n},{near},N{n},fuse,,,{rate_per_a},2" for n, near in enumerate(["S", "N0"])
    )
    options = {"monte_carlo": {"years": 200_000}}
    loads = [{"node": "N1", "customers": 7}]
    scatter = studied(f"{HEADER},rate_per_a,duration_h{rows}", loads, **options).tables["scatter"]
    scatter, count = scatter.set_index("index"), poisson(2 * rate_per_a)
    expected = np.array([count.mean(), count.std(), *count.ppf([0.05, 0.5, 0.95])])
    assert scatter.index.tolist() == SUMS
    assert scatter.loc["saifi_per_a"].tolist() == pytest.approx(expected, rel=0.025)
    assert scatter.loc["saidi_min_per_a"].tolist() == pytest.approx(120 * expected, rel=0.025)
    assert scatter.loc["asidi_min_per_a"].isna().all()


def test_the_random_state_alone_decides_the_simulated_years():
    one, again, other = (ring(monte_carlo={"random_state": n})["scatter"] for n in (1, 1, 2))
    assert one.equals(again)
    assert not one.equals(other)


def test_a_set_that_improves_nothing_is_not_recommended():
    study = studied(
        *chain(FEEDER), sources=["S", "S2"], remote_switching_min=90, placement={"k": 1}
    )
    assert study.best_set is None
    assert not study.tables["placement"]["improves"].any()
    assert "none is recommended" in study.notices[0]


def test_each_loads_own_price_chooses_the_station_and_gives_the_benefit():
    branches, loads = chain(FEEDER)
    loads = [load | {"mean_load_kw": 60} for load in loads]
    loads[0]["outage_eur_per_kwh"] = 1000  # 1,000 € a minute; the others 200 kVA × 0.01 €
    tables = studied(
        branches,
        loads,
        sources=["S", "S2"],
        placement={"k": 1, "objective": "outage_eur_per_a"},
        economics=TERMS | {"outage_eur_per_kva_min": 0.01},
    ).tables
    close(tables["load_points"]["outage_eur_per_a"], 12.96 * np.array([1000, 2, 2, 2, 2]))
    assert tables["placement"]["nodes"].iat[0] == "A1"
    # A1 is back 86 min sooner after all six faults, and the others after that of the first line.
    close(tables["economics"]["benefit_eur_per_a"].iat[0], 0.024 * 86 * (6 * 1000 + 8))


@pytest.mark.parametrize("swaps_among_all", [True, False])
def test_a_search_with_limits_finds_the_best_set_which_is_another_than_without(
    monkeypatch, swaps_among_all
):
    branches, loads = chain(FEEDER, kva=[30, 1, 1, 1, 40])
    options = {"sources": ["S", "S2"], "placement": {"k": 1}}
    assert studied(branches, loads, **options).best_set["nodes"] == "E1"
    branches[-1]["capacity_kva"] = 0
    limited = branches, [load | {"peak_kva": 100} for load in loads]
    exact = studied(*limited, **options).best_set
    monkeypatch.setattr(placement, "MOST_SETS_TRIED_IN_FULL", 3)
    monkeypatch.setattr(placement, "_MOST_BATCHES_FOR_A_SWAP", 1000 * swaps_among_all)
    searched = studied(*limited, **options).best_set
    assert (exact["method"], searched["method"]) == ("exact", "heuristic")
    assert searched["nodes"] == exact["nodes"] == "A1"


def test_simulated_years_hold_every_failure_model():
    branches, loads = chain(FEEDER)
    figures = {"e1p_rate_per_a": 0.2, "mem_probability": 0.1, "sps_rate_per_a": 0.5}
    options = {"failure_models": ["UNE", "MEM", "SPS"], "monte_carlo": {"years": 20_000}}
    tables = studied([b | figures for b in branches], loads, sources=["S", "S2"], **options).tables
    count = 0.144 + 30 * 0.24 * 0.12 + 0.5  # each of these events interrupts all loads
    saifi = tables["scatter"].set_index("index").loc["saifi_per_a"]
    assert saifi[["mean", "std"]].tolist() == pytest.approx([count, count**0.5], rel=0.03)
