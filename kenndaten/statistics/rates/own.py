"""Each operator's own rates: its record blended with the pool by a gamma-Poisson model."""

from typing import NamedTuple

import numpy as np
from scipy.special import gammaincinv

from kenndaten.statistics.arrays import number_combinations, ratio, sum_by
from kenndaten.statistics.intervals import TAIL
from kenndaten.statistics.rates.credibility import Records, lasting_variance, own_weight
from kenndaten.statistics.rates.history import mark_todays_years
from kenndaten.statistics.rates.pool import PoolRates


class OwnRates(NamedTuple):
    """One entry for each row and operator. In a row without events, the bounds are NaN."""

    row: np.ndarray
    operator: np.ndarray
    n: np.ndarray
    exposure: np.ndarray
    rate_own_per_a: np.ndarray
    rate_pool_per_a: np.ndarray
    own_weight: np.ndarray
    rate_blended_per_a: np.ndarray
    rate_blended_corrected_per_a: np.ndarray
    rate_blended_low_per_a: np.ndarray
    rate_blended_high_per_a: np.ndarray


def estimate_own_rates(pool: PoolRates) -> OwnRates:
    fleet, strata, rows = pool.fleet, pool.fleet.strata, len(pool.n)
    owner, first = number_combinations(strata.row, strata.operator)
    row = strata.row[first]
    n = np.bincount(owner, strata.counts.sum(axis=1)).round().astype(np.int64)
    by_year = sum_by(owner, len(row), strata.exposure)
    exposure = by_year.sum(axis=1)
    own, pooled = n / exposure, (pool.n / np.bincount(row, exposure, rows))[row]

    of_stratum = strata.exposure.sum(axis=1) * fleet.dispersion[fleet.operator.number]
    plain = Records(row, n, pooled * exposure, np.bincount(owner, of_stratum) / exposure)
    weight = own_weight(plain, lasting_variance(plain, rows))

    today = mark_todays_years(by_year, pool.method.reference_years)
    corrected, shape = _estimate_todays_rates(pool, owner, today)
    # With a shape below 1, the lower bound of a gamma distribution is almost 0.
    shape = np.maximum(shape, 1)
    # The pool's bounds already include an operator's random error, in proportion to its share of
    # the events.
    apart = np.sqrt(1 - np.minimum(ratio(n, pool.n[row], 0), 1))
    down, up = (
        np.hypot(
            apart * np.log(gammaincinv(shape, probability) / shape),
            np.log(ratio(bound, pool.rate))[row],
        )
        for probability, bound in zip((TAIL, 1 - TAIL), pool.wide_bounds(), strict=True)
    )
    return OwnRates(
        row,
        strata.operator[first],
        n,
        exposure,
        own,
        pooled,
        weight,
        weight * own + (1 - weight) * pooled,
        corrected,
        corrected * np.exp(-down),
        corrected * np.exp(up),
    )


def _estimate_todays_rates(
    pool: PoolRates, owner: np.ndarray, today: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return each operator's rate for its fleet of today, and that rate's gamma shape parameter.

    Both arrays are by row and operator.
    """
    fleet, strata, factor = pool.fleet, pool.fleet.strata, pool.fleet.factor
    # The operators' events of today add up to the pool's.
    in_pool = (strata.exposure * pool.today[strata.row]).sum(axis=1)
    rate = factor * (pool.rate * np.bincount(strata.row, in_pool))[strata.row]
    rate /= np.bincount(strata.row, in_pool * factor)[strata.row]

    exposure = (strata.exposure * today[owner]).sum(axis=1)
    share = exposure * factor / np.bincount(owner, exposure * factor)[owner]
    variance = np.bincount(owner, fleet.operator.variance_parts(share))
    return np.bincount(owner, rate * exposure) / np.bincount(owner, exposure), 1 / variance
