"""Confidence and prediction intervals for counts."""

import numpy as np
from scipy.special import gammaincinv, nbdtrik

# The probability in each tail. Confidence intervals cover 95 %, and prediction intervals 90 %.
TAIL = 0.025
PREDICTION_TAIL = 0.05


def garwood_interval(n: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return exact 95 % bounds on the mean of a Poisson count (Garwood 1936).

    They are χ²(0.025; 2n) / 2 and χ²(0.975; 2n + 2) / 2, which are quantiles of a gamma
    distribution.
    """
    return np.where(n > 0, gammaincinv(n, TAIL), 0.0), gammaincinv(n + 1, 1 - TAIL)


def prediction_interval(n: np.ndarray, scale: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return 90 % bounds on a Poisson count with `scale` times the exposure that gave n events.

    Given their sum, the two counts are binomial, so the bounds are negative binomial quantiles.
    """
    chance = 1 / (1 + scale)
    low = np.where(n > 0, nbdtrik(PREDICTION_TAIL, np.where(n > 0, n, 1), chance), 0)
    high = nbdtrik(1 - PREDICTION_TAIL, n + 1, chance)
    return np.ceil(low).astype(np.int64), np.ceil(high).astype(np.int64)
