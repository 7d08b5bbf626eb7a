import numpy as np
import pytest

from tests.statistics.rates.histories import PAPER, XLPE, Stratum, only, pool_of

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def test_a_fleet_that_stays_as_it_is_has_the_plain_rate():
    pool = pool_of(Stratum([9, 14, 8], 300), Stratum([40, 31, 52], 100, operator=1))
    assert pool.rate == pytest.approx(154 / 1200)


def test_an_operator_that_has_left_leaves_no_mark():
    gone = Stratum([200] * 4 + [0] * 4, [2000] * 4 + [0] * 4, operator=1)
    assert pool_of(Stratum([20] * 8, 1000), gone).rate == pytest.approx(0.02, rel=0.02)


def test_an_operator_that_has_joined_counts_by_its_km_of_today():
    new = Stratum([0] * 5 + [90] * 3, [0] * 5 + [100] * 3, operator=1)
    assert pool_of(Stratum([10] * 8), new).rate == pytest.approx(100 / 200, rel=0.02)


def test_replaced_cable_leaves_no_mark():
    """Paper has 0.1 faults for each km and XLPE 0.01. The last three years have 200 and 700 km."""
    paper = Stratum(range(80, 0, -10), range(800, 0, -100), subtype=PAPER)
    xlpe = Stratum(range(1, 9), range(100, 900, 100), subtype=XLPE)
    assert pool_of(paper, xlpe).rate == pytest.approx((20 + 7) / 900, rel=0.02)


def test_naming_the_subtype_of_old_cable_is_no_replacement():
    early, late = np.repeat([1, 0], 4), np.repeat([0, 1], 4)
    pool = pool_of(
        Stratum(100 * early, 1000 * early),
        Stratum(100 * late, 1000 * late, subtype=XLPE),
        Stratum([10] * 8, 1000, operator=1, subtype=XLPE),
        Stratum([400] * 8, 1000, operator=1, subtype=PAPER),
        Stratum([300] * 8, 1000, operator=2),
    )
    assert pool.rate == pytest.approx(810 / 4000, rel=0.01)


def test_a_storm_that_struck_everyone_is_not_laid_on_the_operator_that_left_after_it():
    storm = np.array([1, 9, 1, 1, 1, 1, 1, 1])
    stays = Stratum(100 * storm)
    gone = Stratum(100 * storm * (np.arange(8) < 3), 100 * (np.arange(8) < 3), operator=1)
    factors = pool_of(stays, gone, cause="storm").fleet.factor
    assert factors[1] / factors[0] == pytest.approx(1, abs=0.1)


def test_the_bounds_know_that_few_of_the_events_are_of_todays_fleet():
    gone = Stratum([500] * 4 + [0] * 4, [1000] * 4 + [0] * 4, operator=1)
    low, high = only(pool_of(Stratum([2] * 8), gone).wide_bounds())
    assert high / low > 2  # the exact bounds of 16 events have 2.8, those of 2,016 have 1.09


def test_a_class_that_is_gone_has_the_rate_of_its_last_fleet():
    pool = pool_of(Stratum([4, 6, 0, 0, 0, 0], [100, 100, 0, 0, 0, 0]))
    assert pool.rate == pytest.approx(0.05)
