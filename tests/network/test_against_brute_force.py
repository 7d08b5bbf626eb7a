import random
from itertools import combinations

import numpy as np
import pytest

from kenndaten.studies.network.outages import events, radial
from kenndaten.studies.network.settings import FAILURE_MODELS
from tests.network import brute_force
from tests.network.cases import SUMS, close, random_case, studied


def with_everything(seed, *, limits, loops, most_nodes=7):
    """A random network with every failure model, stations, own times, and perhaps a threshold."""
    branches, loads, options = random_case(seed, most_nodes, spare_node=not limits)
    draw = random.Random(seed)
    for branch in branches:
        branch |= {
            f"{model}_{figure}": draw.choice(values)
            for model in ("vha", "e1p", "com")
            for figure, values in {
                "rate_per_a": [0, 0.02, 0.05],
                "duration_h": [0.02, 1, 7],
            }.items()
        }
        branch |= {
            f"{model}_probability": draw.random() / 9 for model in ("mem", "svs", "lvs", "sue")
        }
        branch |= {"mem_duration_h": draw.choice([1, 3, 9]), "sps_rate_per_a": draw.random()}
        branch["length_km"] = draw.choice([0.5, 1, 3])
        if draw.random() < 0.4:
            branch["route"] = draw.choice("PQ")
        if limits and draw.random() < 0.7:
            branch["capacity_kva"] = draw.choice([0, 100, 200, 300, 500, 900])
        is_spare = "X" in (branch["from_node"], branch["to_node"])
        if loops and branch["open_end"] and not is_spare and draw.random() < 0.4:
            ends = {branch["from_node"], branch["to_node"]}
            if len(options["sources"]) == 1 or ends <= set(options["sources"]):
                branch |= {"open_end": "", "from_device": "breaker", "to_device": "breaker"}
        for end in ("from", "to"):
            if branch[f"{end}_device"] and draw.random() < 0.1:
                branch[f"{end}_switching_min"] = draw.choice([1, 30, 200])
    for load in loads if limits else ():
        load["peak_kva"] = draw.choice([0, 100, 100, 200])
    stations = [
        {"node": load["node"], "count": 3, "rate_per_a": 0.01, "duration_h": draw.choice([1, 6])}
        for load in draw.sample(loads, min(2, len(loads)))
    ]
    # Which feeders are near a trip is defined here for radial networks only.
    models = [model for model in FAILURE_MODELS if model != "SUE" or not loops]
    options |= {"failure_models": models, "longer_than_min": draw.choice([None, None, 3, 4])}
    return branches, loads, options, stations


def assert_agreement(branches, loads, options, stations=()):
    tables = studied(branches, loads, stations=stations, **options).tables
    by_model, by_owner, by_load = brute_force.results(branches, loads, options, stations)
    models = tables["contributions_by_model"]
    close(models[SUMS], [by_model[model] for model in models["failure_model"]])
    close(tables["indices"][SUMS].iloc[0], sum(by_model.values()))
    close(tables["contributions"][SUMS].sum(), sum(by_model.values()))
    points = np.array([by_load[load["node"]] for load in loads])
    ours = tables["load_points"][["frequency_per_a", "unavailability_min_per_a"]].to_numpy()
    close(ours, points)
    assert ((ours == 0) == (points == 0)).all()
    return tables, by_owner


@pytest.mark.slow
@pytest.mark.parametrize("is_quick", [True, False], ids=["quick", "general"])
@pytest.mark.parametrize("seed", range(15))
def test_both_calculations_agree_with_a_search_for_every_single_outage(seed, is_quick, monkeypatch):
    monkeypatch.setattr(radial, "is_enough", lambda *_: is_quick)
    branches, loads, options = random_case(seed)
    tables, by_owner = assert_agreement(branches, loads, options)
    close(tables["contributions"][SUMS], [by_owner[branch["branch"]] for branch in branches])


@pytest.mark.slow
@pytest.mark.parametrize("loops", [False, True], ids=["radial", "loops"])
@pytest.mark.parametrize("limits", [False, True], ids=["unlimited", "limited"])
@pytest.mark.parametrize("seed", range(6))
def test_all_effects_together_agree_with_an_enumeration(seed, limits, loops):
    assert_agreement(*with_everything(seed, limits=limits, loops=loops))


def test_feeders_too_large_for_one_batch_give_the_same(monkeypatch):
    monkeypatch.setattr(events, "_MOST_CELLS", 20)
    assert_agreement(*with_everything(5, limits=True, loops=False))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seed", "k", "objective", "everything"),
    [
        (10, 1, "saidi_min_per_a", False),
        (5, 2, "asidi_min_per_a", False),
        (14, 2, "ens_mwh_per_a", False),
        (3, 1, "asidi_min_per_a", True),
        (11, 2, "saidi_min_per_a", True),
    ],
)
def test_placement_ranks_all_sets_as_brute_force_does(seed, k, objective, everything):
    branches, loads, options, stations = (*random_case(seed, most_nodes=6), ())
    if everything:
        branches, loads, options, stations = with_everything(
            seed, limits=True, loops=False, most_nodes=5
        )
    options |= {"remote_nodes": [], "remote_switching_min": 4}
    switched = {
        branch[f"{end}_node"]
        for branch in branches
        for end in ("from", "to")
        if branch[f"{end}_device"] in ("breaker", "switch")
    }
    wish = {"k": k, "objective": objective, "top": 100}
    placement = studied(branches, loads, stations=stations, placement=wish, **options).tables[
        "placement"
    ]

    expected = {}
    for nodes in combinations(sorted(switched - {*options["sources"]}), k):
        by_model, _, _ = brute_force.results(
            branches, loads, options | {"remote_nodes": nodes}, stations
        )
        expected[";".join(nodes)] = sum(by_model.values())[SUMS.index(objective)]
    today = sum(brute_force.results(branches, loads, options, stations)[0].values())
    assert placement["improves"].any()
    is_better = placement[objective] < today[SUMS.index(objective)] - 1e-9
    assert placement["improves"].tolist() == is_better.tolist()
    close(placement[objective], sorted(expected.values()))
    close(placement[objective], placement["nodes"].map(expected))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_the_order_of_the_rows_changes_no_result(seed):
    for branches, loads, options, *_ in (
        random_case(seed),
        with_everything(seed, limits=True, loops=False),
    ):
        options["monte_carlo"] = {"years": 200}
        one = studied(branches, loads, **options).tables
        other = studied(branches[::-1], loads[::-1], **options).tables
        close(one["indices"], other["indices"])
        close(one["scatter"].set_index("index"), other["scatter"].set_index("index"))
