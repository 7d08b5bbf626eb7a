import numpy as np
import pytest

from kenndaten.statistics.scatter.within import within_cv
from tests.scatter import within_histories
from tests.scatter.fits import fit_histories, history, row


def fitted(*histories, **options):
    return row(fit_histories(*histories, **options), "causes", cause="excavation")


def test_one_operator_gives_what_a_pencil_gives():
    # The mean is 20, and the variance 120: d² = (120 − 20) / (20² − 120 / 6).
    found = fitted(history([10, 30] * 3))
    assert (found.within_cv, found.within_status) == (pytest.approx((100 / 380) ** 0.5), "fitted")


def test_lasting_differences_growth_and_part_years_are_no_scatter():
    steady = history([5] * 4), history([50, 100, 150, 200], [100, 200, 300, 400], operator="Süd")
    in_part = history([0, 90, 0, 0], operator="West", months_observed=11)
    assert fitted(*steady, in_part).within_cv == 0


@pytest.mark.slow
def test_an_applied_trend_is_no_scatter():
    falling = history(np.round(400 * np.exp(-0.1 * np.arange(8))).astype(int).tolist())
    assert fitted(falling).within_cv > 0.2
    assert fitted(falling, trends=[("mv", "cable", "excavation", -0.1)]).within_cv == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("counts", "min_operators", "reason"),
    [
        ([10] * 5, 1, "too few years"),
        ([0, 0, 0, 0, 0, 90], 1, "too few years"),
        ([5] * 5 + [4], 1, "under 30 events"),
        ([10] * 6, 2, "too few operators"),
    ],
)
def test_too_little_data_gives_a_blank_with_its_reason(counts, min_operators, reason):
    found = fitted(history(counts), history([9], operator="new"), min_operators=min_operators)
    assert np.isnan(found.within_cv)
    assert found.within_status == f"not fitted: {reason}"


@pytest.mark.parametrize("law", [within_histories.own_years, within_histories.lognormal_years])
def test_a_planted_scatter_is_recovered_among_operators_that_differ_and_join(law):
    drawn = (within_histories.drawn(seed, law, 0.4, 100, joining=True) for seed in range(60))
    assert np.mean([within_cv(n, km) for n, km, _ in drawn]) == pytest.approx(0.4, rel=0.03)
