"""Confidence intervals for counts."""

import numpy as np
from scipy.special import gammaincinv

TAIL = 0.025


def garwood_interval(n: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Exact 95 % bounds on the mean of a Poisson count (Garwood 1936).

    They are χ²(0.025; 2n) / 2 and χ²(0.975; 2n + 2) / 2, which are quantiles of a gamma law.
    """
    return np.where(n > 0, gammaincinv(n, TAIL), 0.0), gammaincinv(n + 1, 1 - TAIL)
