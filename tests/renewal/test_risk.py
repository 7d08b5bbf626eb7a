"""The bounds, beside the distributions that they should follow."""

import numpy as np
import pytest
from scipy import stats

from kenndaten.studies.renewal.forecast.costs import DamageCost, look_up_cost
from kenndaten.studies.renewal.forecast.curves import ItemKey
from kenndaten.studies.renewal.forecast.risk import DamageGroup, draw_years, find_bounds
from tests.network.cases import write_release
from tests.renewal.utilities import CABLE, PAPER, close, study

LEVELS = [0.05, 0.95]
FLAT = {"assets": {"cable": PAPER | {"a_per_a": 1, "b_per_a": 0}}}


def test_with_a_sure_curve_and_fixed_costs_the_bounds_are_those_of_a_poisson_count():
    tables = study([{"amount": 20}], interest=0, **FLAT).tables
    counts = tables["years"][["total_low_eur", "total_high_eur"]].to_numpy() / 6000
    # The draws place a quantile to within 0.2 points of probability, so 0.7 are three errors.
    assert (stats.poisson.ppf([0.043, 0.943], 20) <= counts).all()
    assert (counts <= stats.poisson.ppf([0.057, 0.957], 20)).all()
    bounds = tables["summary"].loc[0, ["present_value_low_eur", "present_value_high_eur"]]
    close(bounds, 6000 * stats.poisson.ppf(LEVELS, 60), 0.025)


def test_a_short_record_leaves_the_level_open_as_a_negative_binomial_does():
    shape = 1 / 0.49 + 40
    years = study([{"amount": 40, "observed_from": 2024}], [{"year": 2024}] * 40, **FLAT).tables[
        "years"
    ]
    expected = stats.nbinom.ppf(LEVELS, shape, shape / (shape + 40))
    np.testing.assert_allclose(
        years.loc[0, ["faults_low", "faults_high"]].astype(float), expected, atol=1
    )


def test_the_error_of_a_curve_lasts_through_all_years_of_a_draw():
    drawn = draw_years([DamageGroup.at_cost(np.full(5, 1e6), np.full(5, 0.2), DamageCost(1))], 5)
    close(
        find_bounds(drawn.number.sum(axis=1)),
        5e6 * stats.lognorm.ppf(LEVELS, 0.2) / np.exp(0.02),
        0.015,
    )


def test_single_costs_add_their_variance_and_the_same_input_gives_the_same_draws():
    groups = [DamageGroup.at_cost(np.full(4, 30.0), np.zeros(4), DamageCost(100, spread=1.5))]
    cost_eur = draw_years(groups, 4).cost_eur
    close([cost_eur.mean(), cost_eur.var()], [3000, 30 * 100**2 * (1 + 1.5**2)], 0.03)
    assert (cost_eur == draw_years(groups, 4).cost_eur).all()


def test_a_releases_quantiles_give_the_spread_of_its_costs(tmp_path):
    law = stats.lognorm(0.8, scale=2000)
    row = {"stream": "with_disturbance", "n": 100, "total_mean_eur": law.mean()}
    row |= {
        "measure_mean_eur": law.mean(),
        "measure_p50_eur": 2000,
        "measure_p95_eur": law.ppf(0.95),
    }
    cost = look_up_cost(write_release(tmp_path, costs=[CABLE | row]), ItemKey(**CABLE))
    assert (cost.spread, cost.log_sd) == pytest.approx(
        np.array([1, 0.1]) * law.std() / law.mean(), 1e-3
    )
