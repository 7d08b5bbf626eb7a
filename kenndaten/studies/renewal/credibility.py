"""How far a utility's own faults move the rate of a kind, of a cohort and of one asset.

Each of the three has a factor with a gamma distribution of mean 1. With the shape k, n faults and
e expected faults, the factor's best estimate is (k + n) / (k + e) (Bühlmann and Gisler, A Course in
Credibility Theory, 2005, chapter 2). A small shape means large differences, and so quick learning.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize, minimize_scalar
from scipy.special import gammaln

# Operators' rates differ with a coefficient of variation of about 0.7.
KIND_SHAPE = 1 / 0.7**2
# A record with few faults cannot tell the assets' shape. It is then near 1, within a factor of 20.
_LOG_SHAPE_SD = 1.5
_LOG_SHAPES = (-7.0, 9.0)
_ROUNDS = 3


class AssetFactors(NamedTuple):
    factor: np.ndarray  # of each asset, times that of its cohort
    shape: float  # of an asset of typical size


def estimate_factor(
    shape: np.ndarray | float, faults: np.ndarray, expected: np.ndarray
) -> np.ndarray:
    return (shape + faults) / (shape + expected)


def fit_asset_factors(
    faults: np.ndarray, expected: np.ndarray, cohort: np.ndarray, size: np.ndarray
) -> AssetFactors:
    """Fit the shapes by maximum likelihood, and return each asset's factor.

    All arrays are by asset. `size` is its length over a typical length. A long section averages
    over more weak spots than a short one, so the shape grows with a fitted power of the size.
    Cohorts get a factor only as far as they differ by more than their assets explain.
    """
    of_cohort = np.ones(len(faults))
    for _ in range(_ROUNDS):
        shape, power = _fit_asset_shape(faults, expected * of_cohort, size)
        shapes = shape * size**power
        # Ten faults on one bad section say less about its cohort than one each on ten sections.
        weight = shapes / (shapes + expected * of_cohort)
        sums = np.bincount(cohort, weight * faults), np.bincount(cohort, weight * expected)
        of_cohort = estimate_factor(_fit_cohort_shape(*sums), *sums)[cohort]
    return AssetFactors(of_cohort * estimate_factor(shapes, faults, expected * of_cohort), shape)


def estimate_year_variance(faults: np.ndarray, expected: np.ndarray) -> float:
    """Estimate the variance of a factor for the whole year, beyond the chance of Poisson counts."""
    faults, expected = faults[expected > 0], expected[expected > 0]
    if len(faults) < 2 or not faults.any():
        return 0.0
    total = faults.sum()
    fitted = expected * total / expected.sum()
    excess = np.sum((faults - fitted) ** 2 / fitted) - (len(faults) - 1)
    return max(0.0, float(excess / (total - np.sum(fitted**2) / total)))


def _fit_asset_shape(
    faults: np.ndarray, expected: np.ndarray, size: np.ndarray
) -> tuple[float, float]:
    log_size = np.log(size)

    def penalise(point: np.ndarray) -> float:
        log_shape, power = point
        shapes = np.exp(log_shape + power * log_size)
        return (log_shape / _LOG_SHAPE_SD) ** 2 / 2 - _sum_log_likelihood(shapes, faults, expected)

    log_shape, power = minimize(penalise, [0, 0.5], bounds=[_LOG_SHAPES, (0, 1)], tol=1e-7).x
    return float(np.exp(log_shape)), float(power)


def _fit_cohort_shape(faults: np.ndarray, expected: np.ndarray) -> float:
    best = minimize_scalar(
        lambda log: -_sum_log_likelihood(np.full(len(faults), np.exp(log)), faults, expected),
        bounds=(0, _LOG_SHAPES[1]),
    )
    return float(np.exp(best.x))


def _sum_log_likelihood(shapes: np.ndarray, faults: np.ndarray, expected: np.ndarray) -> float:
    """The negative binomial log-likelihood, without the terms that are free of the shapes."""
    hit = np.flatnonzero(faults)
    k, n = shapes[hit], faults[hit]
    of_faults = gammaln(k + n) - gammaln(k) - n * np.log(k + expected[hit])
    return float(of_faults.sum() - shapes @ np.log1p(expected / shapes))
