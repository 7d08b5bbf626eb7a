from itertools import combinations

import numpy as np
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from kenndaten.studies.network.outages.radial import SUMMED_INDICES, WEIGHT_OF
from tests.network import brute_force
from tests.network.cases import close, random_case, studied

SEEDS = st.integers(0, 10**9)


@settings(max_examples=60)
@given(SEEDS)
def test_loads_branches_and_indices_agree_with_a_search_for_every_fault(seed):
    branches, loads, options = random_case(seed)
    tables = studied(branches, loads, **options).tables

    shares = brute_force.contributions(branches, loads, options)
    close(tables["contributions"][SUMMED_INDICES], shares)
    close(tables["indices"][SUMMED_INDICES].iloc[0], np.sum(shares, axis=0))
    points = np.array(brute_force.load_points(branches, loads, options))
    ours = tables["load_points"][["frequency_per_a", "unavailability_min_per_a"]].to_numpy()
    close(ours, points)
    assert ((ours == 0) == (points == 0)).all()
    assert (tables["load_points"]["mean_duration_min"].isna() == (points[:, 0] == 0)).all()


@settings(max_examples=15)
@given(SEEDS, st.integers(1, 2), st.sampled_from(list(WEIGHT_OF)))
def test_placement_ranks_all_sets_as_brute_force_does(seed, k, objective):
    branches, loads, options = random_case(seed, most_nodes=6)
    options["remote_nodes"] = options["remote_nodes"][:2]
    switched = {
        branch[f"{end}_node"]
        for branch in branches
        for end in ("from", "to")
        if branch[f"{end}_device"] in ("breaker", "switch")
    }
    candidates = sorted(switched - {*options["sources"], *options["remote_nodes"]})
    assume(len(candidates) >= k)
    wish = {"k": k, "objective": objective, "top": 100}
    placement = studied(branches, loads, placement=wish, **options).tables["placement"]

    expected = {}
    for nodes in combinations(candidates, k):
        more = options | {"remote_nodes": [*options["remote_nodes"], *nodes]}
        sums = np.sum(brute_force.contributions(branches, loads, more), axis=0)
        expected[";".join(nodes)] = sums[SUMMED_INDICES.index(objective)]
    close(placement[objective], sorted(expected.values()))
    close(placement[objective], placement["nodes"].map(expected))


@settings(max_examples=5)
@given(SEEDS)
def test_the_order_of_the_rows_changes_no_result(seed):
    branches, loads, options = random_case(seed)
    options["monte_carlo"] = {"years": 200}
    one = studied(branches, loads, **options).tables
    other = studied(branches[::-1], loads[::-1], **options).tables
    close(one["indices"], other["indices"])
    close(one["scatter"].set_index("index"), other["scatter"].set_index("index"))
