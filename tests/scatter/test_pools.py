import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import ks_2samp

from kenndaten.statistics.scatter.pools import _distance, assign_pools, differ
from tests.scatter.fits import fit, measures, row

with_ties = st.lists(st.integers(0, 12), min_size=2, max_size=60).map(np.array)


@given(with_ties, with_ties, st.integers(0, 6))
def test_the_distance_is_scipys(one, other, shift):
    expected = ks_2samp(one, other + shift, method="asymp").statistic
    assert _distance(one, other + shift) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("size", "shift", "differs"), [(5000, 499, False), (5000, 500, True), (20, 6, False)]
)
def test_samples_differ_only_if_both_far_and_significantly_apart(size, shift, differs):
    assert differ(np.arange(size), np.arange(size) + shift) == differs


def test_a_sample_joins_the_first_pool_that_differs_in_neither_power_nor_product():
    x = np.linspace(1, 2, 100)
    samples = [(x, x), (x + 5, x), (x, x + 5), (x + 5, x), (x, x), (x[[50]] + 5, x[[50]])]
    assert assign_pools(samples[:5]) == [0, 1, 2, 1, 0]
    assert assign_pools(samples[:2] + samples[5:]) == [0, 1, 1]


def test_stages_form_one_interruption_without_planned_short_or_low_voltage_ones():
    others = [{"planned": True}, {"minutes": 3}, {"level": "lv"}]
    stages = [{"mva": 3, "minutes": 20}, {"mva": 1, "minutes": 100}]
    stages += [{"mva": 50} | other for other in others]
    fitted = fit([{}, {}], interruptions=[stage | {"disturbance_id": "#0"} for stage in stages])
    assert row(fitted, "sizes").tolist() == ["cable_1", 4, 40]
    assert row(fitted, "pools")[["n", "interruptions", "probability"]].tolist() == [2, 1, 0.5]


@pytest.mark.slow
@pytest.mark.parametrize("stage", [{"customers": 9}, {"mva": 2, "disturbance_id": ""}])
def test_an_operator_year_that_does_not_link_its_interruptions_lowers_no_probability(stage):
    places = [{"operator": name, "disturbance_id": "1"} for name in ("linked", "not", "silent")]
    fitted = fit(places, places, places, [places[0] | {"mva": 2}, places[1] | stage])
    assert row(fitted, "pools")[["n", "probability"]].tolist() == [1, 1]


def test_stages_that_lead_to_no_disturbance_are_counted():
    stages = [{"disturbance_id": name, "mva": 1} for name in ("#0", "typo", "")]
    fitted = fit([{}, {}], interruptions=stages)
    assert measures(fitted) == {"left_out_without_disturbance_or_mva": 2}


def test_no_power_is_no_interruption_and_gives_no_pool():
    fitted = fit([{}], interruptions=[{"mva": 0, "disturbance_id": "#0"}])
    found = row(fitted, "pools")
    assert (found.probability, pd.isna(found.pool)) == (0, True)
    assert fitted.tables["scatter_sizes"].empty


def groups_fit(groups, **options):
    """Each group is its operator, voltage, disturbances, interruptions and their MVA."""
    events, stages, networks = [], [], []
    for operator, voltage_kv, n, interruptions, mva in groups:
        place = {"operator": operator, "network": str(voltage_kv), "voltage_kv": voltage_kv}
        own = [place | {"disturbance_id": f"{voltage_kv}-{no}", "mva": mva} for no in range(n)]
        events += own
        stages += own[:interruptions]
        networks.append(place | {"installed_mva": 100})
    return fit(events, networks, networks, stages, **options).tables


def test_pools_open_by_falling_size_and_small_groups_take_the_components_probability():
    groups = [("A", 6, 11, 0, 1), ("A", 10, 29, 12, 9), ("A", 20, 30, 20, 1), ("A", 30, 30, 12, 5)]
    pools = groups_fit(groups)["scatter_pools"]
    assert pools["pool"].tolist() == ["cable_1", "cable_2", "cable_1", "cable_3"]
    assert pools["probability"].tolist() == pytest.approx([0.44, 0.44, 20 / 30, 0.4])


SHARED = [("A", 20, 10, 5, 1), ("B", 20, 12, 3, 1)]


@pytest.mark.slow
def test_groups_of_too_few_senders_leave_no_trace_in_the_rows_that_are_published():
    lone_senders = [("A", 10, 40, 39, 1), ("B", 10, 5, 0, 1), ("B", 30, 9, 9, 1)]
    alone, beside = (groups_fit(g, min_operators=2) for g in (SHARED, SHARED + lone_senders))
    assert alone["scatter_pools"][["n", "interruptions"]].to_numpy().tolist() == [[22, 8]]
    for name in ("scatter_pools", "scatter_sizes"):
        assert beside[name].to_dict("records") == alone[name].to_dict("records")


def test_the_smallest_linking_operators_join_the_one_that_links_nothing():
    groups = [*SHARED, ("C", 20, 7, 2, 1), ("D", 20, 8, 2, 1), ("E", 20, 9, 0, 1)]
    tables = groups_fit(groups, min_operators=2)
    assert tables["scatter_pools"][["n", "interruptions"]].to_numpy().tolist() == [[22, 8]]
    assert len(tables["scatter_sizes"]) == 8


@pytest.mark.slow
def test_the_smallest_group_goes_too_where_the_indices_would_give_a_lone_sender_away():
    small, lone = [("A", 10, 4, 1, 1), ("B", 10, 4, 1, 1)], [("A", 30, 9, 9, 1)]
    with_lone, without = (groups_fit(SHARED + small + g, min_operators=2) for g in (lone, []))
    assert without["scatter_pools"]["voltage_kv"].tolist() == [10, 20]
    assert with_lone["scatter_pools"]["voltage_kv"].tolist() == [20]
