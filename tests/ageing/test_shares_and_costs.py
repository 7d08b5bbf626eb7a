import numpy as np
import pytest

import kenndaten
from tests.ageing.records import UNDISTURBING, fit, row, rows


def test_a_location_that_some_do_not_record_is_weighted_up():
    sites = [
        {"location": "all", "amount": 60},  # × 5 years
        {"location": "all", "operator": "B", "amount": 50, "observed_from": 2003},  # × 2 years
    ]
    sites[0]["locations_not_recorded"] = "busbar + disconnector"
    damages = [{}] * 6 + [{"operator": "B", "location": "disconnector"}]
    shares = rows(fit(damages, sites), "damage_shares").set_index("location")
    assert shares["weight"].to_dict() == {"circuit_breaker": 1, "disconnector": 4}
    assert shares["share"].to_dict() == {"circuit_breaker": 0.6, "disconnector": 0.4}
    assert shares["operators"].tolist() == [2, 1]


def test_without_a_subsystems_own_amounts_every_weight_is_one():
    shares = rows(fit([{}] * 3 + [{"location": "busbar"}], [{}]), "damage_shares")
    assert shares[["weight", "share"]].to_numpy().tolist() == [[1, 0.25], [1, 0.75]]


def test_a_follow_up_cost_of_zero_is_none_and_a_blank_is_not_recorded():
    costs = [(100, 0), (200, 0), (300, 900), (1000, np.nan), (np.nan, 300)]
    damages = [{"measure_cost_eur": m, "follow_up_cost_eur": f} for m, f in costs]
    found = row(fit([*damages, UNDISTURBING | {"measure_cost_eur": 7}]), "costs")
    assert (found.n, found.measure_mean_eur, found.measure_p50_eur) == (4, 400, 250)
    assert (found.follow_up_share, found.follow_up_mean_eur) == (0.5, 600)
    assert (found.measure_p95_eur, found.follow_up_p95_eur) == pytest.approx((895, 870))
    assert found.total_mean_eur == 700


@pytest.mark.slow
@pytest.mark.parametrize("follow_up", [0, np.nan])
def test_without_follow_up_costs_the_total_is_the_measures(follow_up):
    found = row(fit([{"measure_cost_eur": 80, "follow_up_cost_eur": follow_up}]), "costs")
    assert found.total_mean_eur == 80


def test_the_studys_55_breakers_give_its_1897_euros():
    follow_ups = [3031] * 8 + [0] * 47
    damages = [{"measure_cost_eur": 1456, "follow_up_cost_eur": cost} for cost in follow_ups]
    assert round(row(fit(damages), "costs").total_mean_eur) == 1897


def test_each_total_of_table_15_follows_from_its_parts():
    costs = kenndaten.load("aif-2005").table("costs")
    parts = costs[["measure_mean_eur", "follow_up_share", "follow_up_mean_eur"]].fillna(0)
    totals = [measure + share * follow_up for measure, share, follow_up in parts.to_numpy()]
    assert totals == pytest.approx(costs["total_mean_eur"].tolist(), abs=2)
    assert len(totals) == 20


def test_causes_and_occasions_have_their_shares_over_both_streams():
    worn = {"cause": "mechanical_degradation"}
    damages = [*[worn | UNDISTURBING] * 6, *[worn | {"operator": "B"}] * 2, {}, {"subtype": "sf6"}]
    fitted = fit([*damages, {"year": 2005}])
    found = rows(fitted, "damage_causes").set_index(["cause", "occasion"])
    assert found[["n", "share", "cause_share", "occasion_share"]].T.to_dict("list") == {
        ("mechanical_degradation", "inspection"): [6, 0.6, 0.8, 0.6],
        ("mechanical_degradation", "electrical_fault"): [2, 0.2, 0.8, 0.4],
        ("unknown", "electrical_fault"): [2, 0.2, 0.2, 0.4],
    }
    assert set(found["operators"]) == {2}
    assert row(fitted, "damage_causes", subtype="sf6").share == 1
