"""The mean of a class's outage times, and how far it can be trusted."""

import numpy as np
from scipy.special import ndtri

from kenndaten.statistics.arrays import ratio
from kenndaten.statistics.intervals import TAIL

# With fewer times the upper bound would be over 25 times the mean.
FEWEST_FOR_BOUNDS = 5
# Outage times are expected to scatter by 2.5 times their mean, and that is worth 20 times.
PRIOR_CV, PRIOR_WEIGHT = 2.5, 20


def duration_columns(n: np.ndarray, sum_h: np.ndarray, sum_h2: np.ndarray) -> dict[str, np.ndarray]:
    """From the number of times, their sum and the sum of their squares."""
    mean_h = ratio(sum_h, n)
    variance = ratio(np.maximum(sum_h2 - sum_h * mean_h, 0), n - 1)
    low, high = mean_factors(n, ratio(variance, mean_h**2))
    return {
        "duration_h": mean_h,
        "duration_n": n,
        "duration_low_h": mean_h * low,
        "duration_high_h": mean_h * high,
    }


def mean_factors(n: np.ndarray, squared_cv: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The 95 % bounds of a mean of skewed times, as multiples of it. Blank for too few times.

    A sample that lacks the rare long repairs has both too low a mean and too low a variance, which
    is why Student's interval fails. So a small variance is drawn towards the prior, the interval is
    taken in logarithms, and its upper half is stretched.
    """
    n = np.where(n >= FEWEST_FOR_BOUNDS, n, np.nan)
    blended = (n * squared_cv + PRIOR_WEIGHT * PRIOR_CV**2) / (n + PRIOR_WEIGHT)
    half_width = ndtri(1 - TAIL) * np.sqrt(np.maximum(squared_cv, blended) / n)
    return np.exp(-half_width), np.exp(half_width * (1 + np.minimum(half_width, 0.5)))
