"""Quantiles of a year's damage costs."""

import numpy as np
from scipy.stats import poisson

_BINS = 4096
_MOST_COUNTS = 512
_TAIL = 1e-9


def cost_quantile_eur(damages_per_a: np.ndarray, each_eur: np.ndarray, level: float) -> float:
    """The quantile of Σ cost × Poisson count, by convolution and so without sampling noise.

    Possible sums that lie within 1/4096 of their range are merged at their mean. With few kinds
    of cost and few damages none do, and the result is exact.
    """
    costs, kind = np.unique(each_eur, return_inverse=True)
    sums, chances = np.zeros(1), np.ones(1)
    for cost, mean in zip(costs, np.bincount(kind, damages_per_a), strict=True):
        if cost > 0 and mean > 0:
            counts, count_chances = _poisson_counts(mean)
            sums, chances = _merged(
                np.add.outer(sums, cost * counts).ravel(), np.outer(chances, count_chances).ravel()
            )
    return float(sums[np.searchsorted(np.cumsum(chances), level)])


def _poisson_counts(mean: float) -> tuple[np.ndarray, np.ndarray]:
    """The counts that can occur, and their chances. Very many go in runs, at their middle."""
    spread = 6 * np.sqrt(mean)
    step = np.ceil((2 * spread + 10) / _MOST_COUNTS)
    edges = np.arange(max(0, np.floor(mean - spread)), mean + spread + 10 + step, step)
    chances = np.diff(poisson.cdf(edges - 1, mean))
    return (edges[:-1] + (step - 1) / 2)[chances > _TAIL], chances[chances > _TAIL]


def _merged(sums: np.ndarray, chances: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    width = np.ptp(sums) / _BINS or 1.0
    bins = ((sums - sums.min()) / width).astype(int)
    merged, moments = np.bincount(bins, chances), np.bincount(bins, chances * sums)
    kept = merged > _TAIL**2
    return moments[kept] / merged[kept], merged[kept]
