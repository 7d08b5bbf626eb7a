"""Estimates the range of a single network's true rate, and how much the operators differ."""

from typing import NamedTuple

import numpy as np
from scipy.special import gammaincinv, ndtri

from kenndaten.statistics.arrays import number_combinations, ratio, sum_by
from kenndaten.statistics.intervals import PREDICTION_TAIL, TAIL
from kenndaten.statistics.rates.credibility import Records, lasting_variance, own_weight
from kenndaten.statistics.rates.history import mark_todays_years
from kenndaten.statistics.rates.pool import PoolRates

# The usual rate and the spread depend on each other, and converge within a few rounds.
_ROUNDS = 3


class NetworkRange(NamedTuple):
    """Arrays by row. They are NaN in a row without events."""

    low_per_a: np.ndarray
    high_per_a: np.ndarray
    spread: np.ndarray  # the coefficient of variation of the operators' true rates


def fit_network_range(pool: PoolRates) -> NetworkRange:
    """Return the range that holds the true rates of nine in ten operators.

    The rates follow a gamma distribution. Its mean is the credibility-weighted mean of Bühlmann and
    Straub (1970), in which a large operator counts little more than any other with enough events.
    The range also allows for the error of that mean and for the years' common weather.
    """
    rows, (row, n, exposure, dispersion) = len(pool.n), _sum_by_operator(pool)
    usual, variance = ratio(pool.n, np.bincount(row, exposure, rows), 0), np.ones(rows)
    for round_no in range(_ROUNDS):
        records = Records(row, n, usual[row] * exposure, dispersion)
        if round_no:
            variance = lasting_variance(records, rows)
        weight = own_weight(records, variance)
        weights = np.bincount(row, weight, rows)
        usual = ratio(np.bincount(row, weight * n / exposure, rows), weights, 0)

    low, high = pool.wide_bounds()
    of_pool = (np.log(ratio(high, low)) / (2 * ndtri(1 - TAIL))) ** 2
    # The error of the usual rate already includes the Poisson variance.
    of_years = np.maximum(of_pool - ratio(np.ones(1), pool.n), 0)
    shape = 1 / ((1 + variance) * (1 + ratio(variance, weights) + of_years) - 1)
    return NetworkRange(
        low_per_a=usual * gammaincinv(shape, PREDICTION_TAIL) / shape,
        high_per_a=usual * gammaincinv(shape, 1 - PREDICTION_TAIL) / shape,
        spread=np.where(pool.n > 0, np.sqrt(variance), np.nan),
    )


def _sum_by_operator(pool: PoolRates) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Return the row, events, exposure and dispersion of each operator in each row.

    The exposure is weighted so that events divided by exposure give the operator's rate of today.
    """
    fleet, strata = pool.fleet, pool.fleet.strata
    owner, first = number_combinations(strata.row, strata.operator)
    by_year = sum_by(owner, len(first), strata.exposure)
    today = mark_todays_years(by_year, pool.method.reference_years)
    in_today = np.vecdot(strata.exposure, today[owner])
    subtype_factor = fleet.subtype.mean[fleet.subtype.number]
    todays_mix = np.bincount(owner, in_today * subtype_factor) / np.bincount(owner, in_today)
    weighted = np.vecdot(fleet.exposure, pool.trend[strata.row]) * subtype_factor
    total = np.bincount(owner, weighted)
    return (
        strata.row[first],
        np.bincount(owner, strata.counts.sum(axis=1)),
        total / todays_mix,
        np.bincount(owner, weighted * fleet.dispersion[fleet.operator.number]) / total,
    )
