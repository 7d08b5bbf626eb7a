"""The two-sample Kolmogorov-Smirnov test. Importing scipy.stats would cost more than the fit."""

import math
from fractions import Fraction

import numpy as np
from scipy.special import smirnov

SIGNIFICANCE = 0.05
# Large samples differ significantly by distances that mean nothing in practice.
LEAST_DISTANCE = Fraction(1, 10)
_EXACT_UP_TO = (500, 10_000)  # the smaller sample, and the larger


def differ(one: np.ndarray, other: np.ndarray) -> bool:
    """Whether two sorted samples are both clearly and significantly apart."""
    apart = distance(one, other)
    return apart >= LEAST_DISTANCE and p_value(apart, len(one), len(other)) < SIGNIFICANCE


def distance(one: np.ndarray, other: np.ndarray) -> Fraction:
    """The largest absolute difference between the distribution functions of two sorted samples."""
    small, large = sorted((one, other), key=len)
    n, m = len(small), len(large)
    # It lies at a step of the smaller sample, or just before one.
    at = np.searchsorted(small, small, "right") * m - np.searchsorted(large, small, "right") * n
    before = np.searchsorted(large, small, "left") * n - np.searchsorted(small, small, "left") * m
    return Fraction(int(max(at.max(), before.max())), n * m)


def p_value(apart: Fraction, one_size: int, other_size: int) -> float:
    """The chance of at least this distance, by counting lattice paths (Hodges 1958).

    For large samples it is twice the one-sided chance for one sample of the effective size,
    which is close where it matters: for small chances.
    """
    n, m = sorted((one_size, other_size))
    if n > _EXACT_UP_TO[0] or m > _EXACT_UP_TO[1]:
        return min(1.0, 2 * smirnov(round(n * m / (n + m)), float(apart)))
    limit = int(apart * n * m)
    paths, log_scale = np.zeros(m + 1), 0.0
    paths[0] = 1
    for i in range(n + 1):
        # The j with |i·m - j·n| < limit.
        low, high = max((i * m - limit) // n + 1, 0), min((i * m + limit - 1) // n, m)
        inside = paths[low : high + 1].cumsum()
        if not inside.any():
            return 1.0
        paths[low : high + 1] = inside / inside[-1]
        log_scale += math.log(inside[-1])
    return max(0.0, 1 - math.exp(log_scale - math.log(math.comb(n + m, n))))
