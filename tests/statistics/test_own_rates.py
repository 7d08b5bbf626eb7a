import numpy as np
import pytest

from kenndaten.statistics.own_rates import own_weight, variance_between
from tests.statistics.frames import fit_histories, history, row, select

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def own_rates(fitted):
    return select(fitted.private["rates"], failure_model="EAS").set_index("operator")


def one_year(**events_and_km):
    histories = [history([n], km, operator=name) for name, (n, km) in events_and_km.items()]
    return own_rates(fit_histories(*histories))


def gamma_poisson(cv, operators, pools, seed=0):
    """Pool numbers, true rates, counts and the counts that each pool's rate expects."""
    random = np.random.default_rng(seed)
    size = random.lognormal(2, 1.2, (pools, operators))
    true = random.gamma(cv**-2, cv**2, size.shape)
    n = random.poisson(true * size)
    expected = size * n.sum(axis=1, keepdims=True) / size.sum(axis=1, keepdims=True)
    return np.arange(pools).repeat(operators), (true * size).ravel(), n.ravel(), expected.ravel()


def test_the_blend_is_the_mean_of_the_gamma_posterior():
    """A prior of shape 4 about 0.02, and 9 events in 100 km·a: (4 + 9) / (200 + 100)."""
    weight = own_weight(np.array(0.02 * 100), np.array(1 / 4))
    assert weight * 0.09 + (1 - weight) * 0.02 == pytest.approx(13 / 300)


@pytest.mark.parametrize("cv", [0.2, 0.5, 1])
def test_a_planted_spread_between_operators_is_recovered(cv):
    pool, _, n, expected = gamma_poisson(cv, operators=200, pools=50)
    assert np.sqrt(variance_between(pool, n, expected).mean()) == pytest.approx(cv, rel=0.05)


def test_the_blend_is_nearer_the_truth_than_either_own_or_pool():
    pool, true, n, expected = gamma_poisson(0.5, operators=30, pools=200)
    weight = own_weight(expected, variance_between(pool, n, expected)[pool])
    blended, own, pooled = (
        np.mean(((guess - true) / expected) ** 2)
        for guess in (weight * n + (1 - weight) * expected, n, expected)
    )
    assert blended < 0.7 * min(own, pooled)


def test_a_small_operator_without_faults_does_not_get_zero():
    rates = one_year(A=(300, 10_000), B=(100, 10_000), C=(200, 10_000), Small=(0, 20))
    small, large = rates.loc["Small"], rates.loc["A"]
    assert (small["n"], small["exposure"], small["rate_own_per_a"]) == (0, 20, 0)
    assert small["rate_pool_per_a"] == pytest.approx(600 / 30_020)
    assert 0.8 < small["rate_blended_per_a"] / small["rate_pool_per_a"] < 1
    assert large["own_weight"] > 0.95
    assert large["rate_blended_per_a"] == pytest.approx(0.03, rel=0.02)


def test_operators_that_differ_by_chance_alone_get_the_pool():
    rates = one_year(A=(21, 1000), B=(19, 1000), C=(40, 2000))
    assert rates["own_weight"].tolist() == [0] * 3
    assert rates["rate_blended_per_a"].tolist() == pytest.approx([0.02] * 3)


def test_a_lone_operator_is_the_pool():
    fitted = fit_histories(history([80, 75, 70, 66, 61, 57, 53, 50]))
    (own,) = own_rates(fitted).itertuples()
    assert own.rate_blended_per_a == pytest.approx(512 / 800)
    assert own.rate_blended_corrected_per_a == pytest.approx(row(fitted).rate_corrected_per_a)


def test_an_operator_that_joined_in_the_reference_years_is_not_corrected_for_earlier_ones():
    falling = [round(1000 * 0.85**year) for year in range(8)]
    late = history([None] * 5 + [3 * n for n in falling[5:]], operator="Late")
    rates = own_rates(fit_histories(history(falling), late))
    assert rates.loc[["Nord", "Late"], "rate_blended_corrected_per_a"].tolist() == pytest.approx(
        [sum(falling[5:]) / 300, sum(falling[5:]) / 100], rel=0.01
    )


def test_each_class_has_its_own_operators_and_they_add_up_to_the_release():
    fitted = fit_histories(
        history([3, 4], 50, operator="A"),
        history([1, 0], 20, operator="A", network="B"),
        history([5], 70, operator="B", voltage_kv=10),
        history([2], 30, operator="C"),
    )
    found = own_rates(fitted).sort_index()[["voltage_kv", "n", "exposure", "operators"]]
    assert found.values.tolist() == [[20, 8, 140, 2], [10, 5, 70, 1], [20, 2, 30, 2]]
    assert set(fitted.private["rates"]["failure_model"]) == {"EAS", "UNE"}
