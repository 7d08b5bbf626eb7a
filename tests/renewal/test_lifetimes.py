"""Assets whose failure ends their life."""

from math import expm1

import numpy as np
import pytest

from tests.network.cases import write_release
from tests.renewal.utilities import close, study

BREAKER = {"subsystem": "switchgear", "location": "circuit_breaker", "subtype": "all"}
RTE = {"a_per_a": 0.00029619, "b_per_a": 0.075796}  # fitted to the breakers of RTE's ReLife


def best_age(kind, release=None, interest=0.04, **others):
    assets = {"circuit_breaker": kind} | others
    found = study([BREAKER], release=release, assets=assets, interest=interest)
    return found.tables["best_ages"]["best_age_a"].iat[0]


@pytest.mark.parametrize(("failure_eur", "age_a"), [(900e3, 20.92), (500e3, 25.55), (100e3, 41.61)])
def test_the_best_ages_are_those_that_relife_prints(tmp_path, failure_eur, age_a):
    fit = {"stream": "end_of_life", "scenario": "maintained", "method": "likelihood", "ages": True}
    release = write_release(tmp_path, ageing=[BREAKER | fit | RTE])
    prices = {"failure_eur": failure_eur, "replacement_eur": 10_000}
    assert best_age(prices, release, expm1(0.04)) == pytest.approx(age_a, abs=0.02)


@pytest.mark.parametrize("changes", [{"b_per_a": 0}, {"failure_eur": 1000}])
def test_renewal_never_pays_without_ageing_or_where_a_failure_costs_no_more(changes):
    assert np.isnan(best_age(RTE | {"failure_eur": 9000, "replacement_eur": 1000} | changes))


def test_before_a_successor_that_never_fails_the_best_age_balances_risk_and_interest():
    kind = RTE | {"failure_eur": 100_000, "replacement_eur": 10_000}
    kind |= {"successor": "circuit_breaker/vacuum"}
    vacuum = {"circuit_breaker/vacuum": {"a_per_a": 0, "successor": None}}
    age_a = best_age(kind, interest=expm1(0.04), **vacuum)
    close(RTE["a_per_a"] * np.exp(RTE["b_per_a"] * age_a) * 90_000, 0.04 * 10_000, 1e-3)


def test_a_constant_hazard_gives_the_same_failures_every_year():
    kinds = {"circuit_breaker": {"a_per_a": 0.3, "failure_eur": 1000}}
    years = study([BREAKER | {"amount": 10}], assets=kinds, years=6).tables["years"]
    close(years[["faults", "repair_eur"]], [[3, 3000]] * 6)


def test_a_failed_asset_is_followed_by_a_new_one_as_in_a_simulation():
    kinds = {"circuit_breaker": {"a_per_a": 0.01, "b_per_a": 0.08, "failure_eur": 1}}
    ours = study([BREAKER | {"built": 1990}], assets=kinds, years=30).tables["years"]["faults"]
    random, age_a, simulated = np.random.default_rng(1), np.full(200_000, 35), []
    for _ in range(30):
        time_a = random.exponential(1 / (0.01 * np.exp(0.08 * age_a)))
        simulated.append(np.mean((time_a < 1) * (1 + 0.01 * (1 - time_a))))
        age_a = np.where(time_a < 1, 1, age_a + 1)
    np.testing.assert_allclose(ours, simulated, atol=0.003)
