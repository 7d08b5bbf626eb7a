"""How far a utility's own faults move the rate of a kind, of a cohort and of one asset.

Each of the three has a factor with a gamma distribution of mean 1. With the shape k, n faults and
e expected faults, the factor's best estimate is (k + n) / (k + e). A small shape means large
differences, and so quick learning.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import gammaln

from kenndaten.statistics.rates.credibility import DEFAULT_SPREAD, yearly_variance

KIND_SHAPE = 1 / DEFAULT_SPREAD**2
# A record with few faults cannot determine the assets' shape. It is then near 1, within a factor of
# 20.
_LOG_SHAPE_SD = 1.5
_LEAST_ASSET_SHAPE, _MOST_SHAPE = 1e-3, 1e4
_LEAST_COHORT_SHAPE = 1.0  # below it, a cohort without faults would look nearly perfect
_ROUNDS = 3


class AssetFactors(NamedTuple):
    factor: np.ndarray  # of each asset, times that of its cohort
    shape: float


def estimate_factor(shape: float, faults: np.ndarray, expected: np.ndarray) -> np.ndarray:
    return (shape + faults) / (shape + expected)


def fit_asset_factors(faults: np.ndarray, expected: np.ndarray, cohort: np.ndarray) -> AssetFactors:
    """Fit the two shapes by maximum likelihood. The arrays are by asset.

    Cohorts get a factor only as far as they differ by more than their assets explain.
    """
    of_cohort = np.ones(len(faults))
    for _ in range(_ROUNDS):
        shape = _fit_shape(faults, expected * of_cohort, _LEAST_ASSET_SHAPE, _LOG_SHAPE_SD)
        # Ten faults on one bad section say less about its cohort than one each on ten sections.
        weight = shape / (shape + expected * of_cohort)
        sums = np.bincount(cohort, weight * faults), np.bincount(cohort, weight * expected)
        of_cohort = estimate_factor(_fit_shape(*sums, _LEAST_COHORT_SHAPE), *sums)[cohort]
    return AssetFactors(of_cohort * estimate_factor(shape, faults, expected * of_cohort), shape)


def estimate_year_variance(faults: np.ndarray, expected: np.ndarray) -> float:
    """Estimate the variance of a factor for the whole year, beyond the chance of Poisson counts."""
    if len(faults) < 2 or not faults.any():
        return 0.0
    share = expected[None] / expected.sum()
    return float(yearly_variance(np.array([0]), 1, faults, share * faults.sum(), 1 - share)[0])


def _fit_shape(
    faults: np.ndarray, expected: np.ndarray, least: float, log_sd: float = np.inf
) -> float:
    """Maximise the negative binomial likelihood, with a normal prior about 0 for the logarithm."""
    hit = np.flatnonzero(faults)

    def penalise(log_shape: float) -> float:
        k, n = np.exp(log_shape), faults[hit]
        of_faults = gammaln(k + n) - gammaln(k) - n * np.log(k + expected[hit])
        log_likelihood = of_faults.sum() - k * np.log1p(expected / k).sum()
        return float((log_shape / log_sd) ** 2 / 2 - log_likelihood)

    return float(np.exp(minimize_scalar(penalise, bounds=np.log([least, _MOST_SHAPE])).x))
