"""Splits outage times into a short and a long part: a mixture of two exponentials."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize, root
from scipy.special import expit, log_expit

FEWEST_TIMES = 13
SHORTEST_H = 1 / 60
# Widths of the bins in log time. Each bin is placed at the mean of its times, so the error is of
# the order of the width squared. The coarse bins find the best local maximum, and the fine bins
# refine it.
FINE, COARSE = 0.004, 0.25
# Each start cuts the sample in two at one of these quantiles.
CUTS = np.array([0, 0.05, 0.12, 0.22, 0.35, 0.5, 0.65, 0.78, 0.88, 0.95, 1])
EM_STEPS = 10


class Mixture(NamedTuple):
    short_share: float
    short_h: float
    long_h: float


class Sample(NamedTuple):
    """Outage times, each of which represents `counts` events."""

    hours: np.ndarray
    counts: np.ndarray


def fit_mixture(sample: Sample) -> Mixture | None:
    """Return the maximum-likelihood mixture, if its BIC beats that of one exponential (Schwarz
    1978).

    A point of the search is the log odds of the first part, and the logarithms of the two means.
    """
    n = sample.counts.sum()
    if n < FEWEST_TIMES:
        return None
    fine = _bin_times(np.maximum(sample.hours, SHORTEST_H), sample.counts, FINE)
    coarse = _bin_times(*fine, COARSE)
    if len(coarse.hours) < 2:
        return None
    means = np.log(fine.hours[[0, -1]])
    bounds = [(None, None), means, means]
    summit = minimize(_cost, _choose_start(coarse), (fine,), "L-BFGS-B", jac=True, bounds=bounds)
    of_one_exponential = n * (np.log(fine.hours @ fine.counts / n) + 1)
    if of_one_exponential - summit.fun <= np.log(n):
        return None
    # The likelihood is too flat at its maximum to give a release's ten digits, so find the root of
    # its gradient.
    with np.errstate(all="ignore"):
        top = root(lambda point: _cost(point, fine)[1], summit.x, tol=1e-12)
        is_better = _cost(top.x, fine)[0] <= summit.fun + 1e-9 * n
    log_odds, first, second = top.x if is_better else summit.x
    if first > second:
        log_odds, first, second = -log_odds, second, first
    return Mixture(float(expit(log_odds)), float(np.exp(first)), float(np.exp(second)))


def _bin_times(hours: np.ndarray, counts: np.ndarray, width: float) -> Sample:
    places = (np.log(hours / SHORTEST_H) / width).astype(np.int64)
    totals = np.bincount(places, counts)
    filled = totals > 0
    return Sample(np.bincount(places, counts * hours)[filled] / totals[filled], totals[filled])


def _choose_start(sample: Sample) -> np.ndarray:
    """Return a starting point for the search, near the highest maximum of the likelihood.

    Split the times into short and long at each of CUTS, run a few EM steps, and take the best
    result.
    """
    hours, counts = sample
    cumulated = np.cumsum(counts)
    cuts = np.minimum(np.searchsorted(cumulated, CUTS * cumulated[-1]), len(counts) - 2)
    in_first = (np.arange(len(counts)) <= cuts[:, None]).astype(float)
    for _ in range(EM_STEPS):
        members = np.array([in_first, 1 - in_first]) * counts
        n = members.sum(axis=2)
        points = np.log([n[0] / n[1], *(members @ hours / n)])
        log_density, in_first = _density(points[..., None], hours)
    return points[:, np.argmax(log_density @ counts)]


def _density(point: np.ndarray, hours: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return each time's log density, and the probability that it belongs to the first part."""
    log_odds, first, second = point
    of_first = log_expit(log_odds) - first - hours * np.exp(-first)
    of_second = log_expit(-log_odds) - second - hours * np.exp(-second)
    log_density = np.logaddexp(of_first, of_second)
    return log_density, np.exp(of_first - log_density)


def _cost(point: np.ndarray, sample: Sample) -> tuple[float, np.ndarray]:
    """Return the negative log likelihood and its gradient."""
    hours, counts = sample
    log_density, in_first = _density(point, hours)
    first = in_first * counts
    second = counts - first
    gradient = [
        first.sum() - counts.sum() * expit(point[0]),
        first @ hours * np.exp(-point[1]) - first.sum(),
        second @ hours * np.exp(-point[2]) - second.sum(),
    ]
    return -(log_density @ counts), -np.array(gradient)
