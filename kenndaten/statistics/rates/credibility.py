"""Estimates how much operators differ, and so how much weight an operator's own record gets.

An operator's rate is the pooled rate times a constant factor from a gamma distribution with mean 1
and variance c². Its good and bad years scatter about that rate, with the relative variance d². A
refresh uses this for each operator's own rates, and `kenndaten.blend` for one utility's rates.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln, softmax

from kenndaten.statistics.arrays import ratio, sum_by

# This is used if no release gives c. Public records of pipelines and feeders have 0.67 to 2.3.
DEFAULT_SPREAD = 0.7
# The prior of c is lognormal. It matters only where there are few operators or events.
SPREAD_MEDIAN, SPREAD_LOG_SD = 0.4, 0.8
# Public records of pipelines and feeders have spreads of up to 2.3.
_SPREADS = np.geomspace(0.03, 3.5, 14)
# Hundreds of operators determine c more exactly than that grid, so the log posterior is
# interpolated.
_FINE_SPREADS = np.geomspace(_SPREADS[0], _SPREADS[-1], 131)
_REWEIGHTINGS = 3
# Without this limit, one event in a year of little exposure would look like unlimited scatter.
_LARGEST_YEARLY_CV = 2.5


class Records(NamedTuple):
    """Operators' counts over the window, each with the row that it belongs to."""

    row: np.ndarray
    n: np.ndarray
    expected: np.ndarray  # The expected count for a factor of 1.
    dispersion: np.ndarray  # φ: this many events carry the information of one independent event.


def lasting_variance(records: Records, rows: int) -> np.ndarray:
    """Return the posterior mean of c² by row. Unlike an estimate by moments, it is never 0."""
    n = (records.n / records.dispersion)[:, None]
    expected = (records.expected / records.dispersion)[:, None]
    variance = _SPREADS**2
    shape, growth = 1 / variance, 1 + variance * expected
    negative_binomial = -(shape + n) * np.log(growth)
    # Most records have no event, and for them these terms are 0.
    struck = records.n > 0
    negative_binomial[struck] += (
        gammaln(shape + n[struck]) - gammaln(shape) + n[struck] * np.log(variance)
    )
    # The pooled rate comes from the same counts, which makes them look more alike than they are.
    # This term integrates it out (Cox and Reid 1987), so that a single operator leaves the prior
    # unchanged.
    information = sum_by(records.row, rows, expected / growth)
    log_posterior = (
        sum_by(records.row, rows, negative_binomial)
        - np.log(np.where(information > 0, information, 1)) / 2
        - (np.log(_SPREADS / SPREAD_MEDIAN) / SPREAD_LOG_SD) ** 2 / 2
    )
    return softmax(log_posterior @ _compute_interpolation(), axis=1) @ _FINE_SPREADS**2


@cache
def _compute_interpolation() -> np.ndarray:
    """Return the matrix that takes values on the coarse grid of c to the fine one."""
    from scipy.interpolate import CubicSpline  # slow to import, and a blend does not need it

    return CubicSpline(np.log(_SPREADS), np.eye(len(_SPREADS)))(np.log(_FINE_SPREADS)).T


def factor_posterior(records: Records, variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the shape and the rate of each operator's gamma distribution, given c² by row."""
    prior = 1 / variance[records.row]
    return prior + records.n / records.dispersion, prior + records.expected / records.dispersion


def own_weight(records: Records, variance: np.ndarray) -> np.ndarray:
    """Return the credibility factor (Bühlmann and Straub 1970).

    It is exact for gamma and Poisson.
    """
    evidence = variance[records.row] * records.expected / records.dispersion
    return evidence / (1 + evidence)


def yearly_variance(
    row: np.ndarray, rows: int, counts: np.ndarray, fitted: np.ndarray, free: np.ndarray
) -> np.ndarray:
    """Return, by row, the d² of Var = μ + d²μ² for yearly counts about their fit, by weighted
    moments.

    `free` is the share of each count's variance that remains in its residual after the fit.
    """
    excess = (counts - fitted) ** 2 - free * fitted
    per_variance = free * fitted**2
    variance = np.zeros(rows)
    for _ in range(_REWEIGHTINGS):
        weight = 1 / (1 + variance[row, None] * fitted) ** 2
        seen, due = (np.bincount(row, np.vecdot(weight, x), rows) for x in (excess, per_variance))
        variance = np.clip(ratio(seen, due, otherwise=0), 0, _LARGEST_YEARLY_CV**2)
    return variance


def dispersion(variance: np.ndarray, fitted: np.ndarray) -> np.ndarray:
    """Return φ = 1 + d²·Σμ² / Σμ, the variance of a sum over years divided by its
    Poisson variance.
    """
    return 1 + variance * ratio(np.vecdot(fitted, fitted), fitted.sum(axis=1), 0)
