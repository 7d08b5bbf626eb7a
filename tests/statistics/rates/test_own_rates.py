import pytest

from tests.statistics.frames import fit_histories, history, row, select

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def own_rates(fitted):
    return select(fitted.private["rates"], failure_model="EAS").set_index("operator")


def one_year(**events_and_km):
    histories = [history([n], km, operator=name) for name, (n, km) in events_and_km.items()]
    return own_rates(fit_histories(*histories))


def test_a_small_operator_without_faults_does_not_get_zero():
    rates = one_year(A=(300, 10_000), B=(100, 10_000), C=(200, 10_000), Small=(0, 20))
    small, large = rates.loc["Small"], rates.loc["A"]
    assert (small["n"], small["exposure"], small["rate_own_per_a"]) == (0, 20, 0)
    assert small["rate_pool_per_a"] == pytest.approx(600 / 30_020)
    assert 0.8 < small["rate_blended_per_a"] / small["rate_pool_per_a"] < 1
    assert large["own_weight"] > 0.95
    assert large["rate_blended_per_a"] == pytest.approx(0.03, rel=0.02)


@pytest.mark.slow
def test_operators_that_differ_by_chance_alone_have_the_pool_within_their_bounds():
    rates = one_year(A=(21, 1000), B=(19, 1000), C=(40, 2000))
    assert all(rates["rate_blended_low_per_a"] < 0.02)
    assert all(rates["rate_blended_high_per_a"] > 0.02)
    assert (
        0.019 < rates.loc["B", "rate_blended_per_a"] < 0.02 < rates.loc["A", "rate_blended_per_a"]
    )


@pytest.mark.slow
def test_a_lone_operator_is_the_pool():
    fitted = fit_histories(history([80, 75, 70, 66, 61, 57, 53, 50]))
    (own,) = own_rates(fitted).itertuples()
    assert own.rate_blended_per_a == pytest.approx(512 / 800)
    assert own.rate_blended_corrected_per_a == pytest.approx(row(fitted).rate_corrected_per_a)


@pytest.mark.slow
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
