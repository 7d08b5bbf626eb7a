"""Estimates how much more than Poisson counts an operator's years scatter about its own mean."""

import math

import numpy as np

FEWEST_EVENTS = 30
# Each operator's first year does not count, because its own mean uses one degree of freedom.
FEWEST_FURTHER_YEARS = 5
_REWEIGHTINGS = 20


def within_cv(n: np.ndarray, exposure: np.ndarray) -> float:
    """Return the d of Var = μ + d²μ², by weighted moments. The arrays are by operator and year.

    An operator's N events are spread over its k years by the shares p of its exposure. If M events
    were expected, Σ(n − N·p)² / p − (k − 1)·N has the mean d²·M²·(1 − Σp²), and N² − Σn² has the
    mean M²·(1 − Σp²). Neither includes the differences between operators.
    """
    years, total = np.count_nonzero(exposure, axis=1), n.sum(axis=1)
    shares = exposure / exposure.sum(axis=1, keepdims=True)
    squares = (n - total[:, None] * shares) ** 2 / np.where(shares > 0, shares, np.inf)
    excess = squares.sum(axis=1) - (years - 1) * total
    per_variance = total**2 - (n**2).sum(axis=1)
    if not per_variance.any():
        return math.nan
    # The weights use the pooled rate. Weights from an operator's own events would be lowest for
    # exactly the operators that a great storm has hit.
    expected_per_a = exposure.sum(axis=1) / years * total.sum() / exposure.sum()
    variance = 0.0
    for _ in range(_REWEIGHTINGS):
        weights = 1 / (years * (1 + variance * expected_per_a) ** 2)
        variance = max(weights @ excess / (weights @ per_variance), 0)
    return math.sqrt(variance)


def build_within_columns(n: np.ndarray, exposure: np.ndarray) -> dict[str, object]:
    """Return the columns `within_cv` and `within_status`. Years without exposure do not count."""
    years = np.count_nonzero(exposure, axis=1)
    n, exposure = (n * (exposure > 0))[years > 1], exposure[years > 1]
    if (years[years > 1] - 1).sum() < FEWEST_FURTHER_YEARS:
        return {"within_status": "not fitted: too few years"}
    if n.sum() < FEWEST_EVENTS:
        return {"within_status": "not fitted: under 30 events"}
    if math.isnan(cv := within_cv(n, exposure)):
        return {"within_status": "not fitted: too few years"}
    return {"within_cv": cv, "within_status": "fitted"}
