"""Estimates the level, slope and scatter of yearly counts.

The count of year y is negative binomial with the mean exposure(y)·a·exp(b·y): it is Poisson, times
a factor for the year with the coefficient of variation cv. The prior of log a is flat, that of b is
Student's t, and that of cv is lognormal. For each cv and each variance of b on a grid, Laplace's
method gives a normal distribution of log a and b. The posterior is the mixture of these, so no
random numbers are needed.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln, ndtr, ndtri

from kenndaten.statistics.arrays import ratio

CVS = np.geomspace(0.01, 2.5, 15)
# Student's t is a normal distribution whose precision is χ² divided by its degrees of freedom.
SLOPE_FREEDOM = 3
_SLOPE_PRECISIONS = np.geomspace(0.03, 3, 4)
_NEWTON_STEPS, _HALVINGS = 5, 9
_GRID = (1, 2)  # the axes of cv and of the slope's precision


class ScatterPrior(NamedTuple):
    weights: np.ndarray  # of CVS
    # A gamma distribution does not expect one great storm among many calm years, so its likelihood
    # underestimates that scatter. If this is set, a fit by squared residuals gets half the weight.
    has_outliers: bool


def _lognormal(median: float, log_sd: float) -> np.ndarray:
    return np.exp(-((np.log(CVS / median) / log_sd) ** 2) / 2) / log_sd


OTHER_CAUSES = ScatterPrior(_lognormal(0.04, 1), has_outliers=False)
# One class in ten is assumed to be sheltered from the weather, so that many steady years can show
# this.
WEATHER = ScatterPrior(0.9 * _lognormal(0.8, 0.6) + 0.1 * OTHER_CAUSES.weights, has_outliers=True)


@dataclass(frozen=True)
class Posterior:
    """Arrays by row, cv and precision of the slope. The year 0 is the last of the counts."""

    log_weight: np.ndarray  # the weights of a row sum to 1
    centre: np.ndarray  # the year in which the errors of level and slope are independent
    log_level: np.ndarray  # in that year
    level_variance: np.ndarray
    slope: np.ndarray
    slope_variance: np.ndarray

    def borrow_scatter(self, longer: "Posterior") -> "Posterior":
        """Return this posterior with the distribution of cv taken from a longer series."""
        own, other = (
            np.logaddexp.reduce(x.log_weight, axis=2, keepdims=True) for x in (self, longer)
        )
        return replace(self, log_weight=self.log_weight - own + other)

    def bounds(
        self, years: np.ndarray, weights: np.ndarray, tail: float, *, with_scatter: bool
    ) -> np.ndarray:
        """Return the lower bound, geometric mean and upper bound of Σ weights·a·exp(b·y), as three
        rows.

        `weights` are by row and year. `with_scatter` includes the random factors of these years.
        """
        growth = weights[:, None, None] * np.exp(
            self.slope[..., None] * (years - self.centre[..., None])
        )
        total = growth.sum(axis=-1)
        mean = self.log_level + np.log(total)
        distance = growth @ years / total - self.centre
        variance = self.level_variance + distance**2 * self.slope_variance
        if with_scatter:
            luck = CVS[:, None] ** 2 * (growth**2).sum(axis=-1) / total**2
            mean, variance = mean - luck / 2, variance + luck
        weight, sd = np.exp(self.log_weight), np.sqrt(variance)
        low, high = (_mixture_quantile(weight, mean, sd, p) for p in (tail, 1 - tail))
        return np.exp([low, (weight * mean).sum(axis=_GRID), high])


def fit_posterior(
    counts: np.ndarray, exposure: np.ndarray, prior: ScatterPrior, slope_scale_per_a: float
) -> Posterior:
    """Fit the posterior to arrays by row and year. Each row needs at least one event."""
    n, exposure = counts[:, None, None], exposure[:, None, None]
    years = np.arange(1 - counts.shape[1], 1.0)
    variance = CVS[:, None, None] ** 2
    # A scale of 0 means that there is no trend.
    precision = _SLOPE_PRECISIONS / max(slope_scale_per_a, 1e-9) ** 2

    # Newton's method starts from a flat line, with the years weighted by their precision.
    plain_rate = n.sum(axis=-1, keepdims=True) / exposure.sum(axis=-1, keepdims=True)
    weight = 1 / (1 + variance * exposure * plain_rate)
    slope = np.zeros((len(counts), len(CVS), len(precision)))
    level = np.log((weight * n).sum(axis=-1) / (weight * exposure).sum(axis=-1)) + slope
    for _ in range(_NEWTON_STEPS):
        mean = exposure * np.exp(level[..., None] + slope[..., None] * years)
        damping = 1 / (1 + variance * mean)
        score, curvature = (n - mean) * damping, mean * (1 + variance * n) * damping**2
        information, level_score = curvature.sum(axis=-1), score.sum(axis=-1)
        centre = curvature @ years / information
        slope_information = curvature @ years**2 - information * centre**2 + precision
        slope_score = score @ years - centre * level_score - precision * slope
        # Far from the maximum, a full step can overshoot it.
        slope_step = np.clip(slope_score / slope_information, -0.25, 0.25)
        level = level + np.clip(level_score / information, -1, 1) - centre * slope_step
        slope = slope + slope_step

    log_prior_volume = (
        np.log(prior.weights)[:, None]
        + SLOPE_FREEDOM * (np.log(_SLOPE_PRECISIONS) - _SLOPE_PRECISIONS) / 2
        + (np.log(precision / (information * slope_information)) - precision * slope**2) / 2
    )
    log_weight = _normalise(log_prior_volume + _negative_binomial(n, mean, variance))
    if prior.has_outliers:
        by_squares = _normalise(log_prior_volume + _pseudo_likelihood(n, mean, variance))
        log_weight = _normalise(np.logaddexp(log_weight, by_squares))
    # The distribution of log a is skewed: to the left by few events, and to the right by stormy
    # years.
    skew = (curvature * (1 - 2 * damping)).sum(axis=-1) / (2 * information**2)
    log_level = level + slope * centre + skew
    # In both extremes, a or 1 / a has a gamma distribution, whose logarithm has about this
    # variance.
    level_variance = (1 + 1 / (2 * information)) / information
    return Posterior(log_weight, centre, log_level, level_variance, slope, 1 / slope_information)


def _negative_binomial(n: np.ndarray, mean: np.ndarray, variance: np.ndarray) -> np.ndarray:
    """Return the log-likelihood, up to a constant."""
    size = 1 / variance
    of_counts = (gammaln(n + size) - gammaln(size) + n * np.log(variance)).sum(axis=-1)
    of_means = n * np.log(np.where(mean > 0, mean, 1)) - (n + size) * np.log1p(variance * mean)
    return of_counts + of_means.sum(axis=-1)


def _pseudo_likelihood(n: np.ndarray, mean: np.ndarray, variance: np.ndarray) -> np.ndarray:
    """Return the log-likelihood of the counts `n`, as if they were normally distributed.

    Each has the variance mean + variance·mean² (Carroll and Ruppert 1982).
    """
    of_counts = mean * (1 + variance * mean)
    terms = np.log(np.where(mean > 0, of_counts, 1)) + ratio((n - mean) ** 2, of_counts, 0)
    return -terms.sum(axis=-1) / 2


def _normalise(log_weight: np.ndarray) -> np.ndarray:
    return log_weight - np.logaddexp.reduce(log_weight, axis=_GRID, keepdims=True)


def _mixture_quantile(
    weight: np.ndarray, mean: np.ndarray, sd: np.ndarray, probability: float
) -> np.ndarray:
    """Return a quantile of each row's mixture of normal distributions.

    It lies between the quantiles of its parts.
    """
    own = mean + ndtri(probability) * sd
    low, high = own.min(axis=_GRID), own.max(axis=_GRID)

    def excess(x: np.ndarray) -> np.ndarray:
        return (weight * ndtr((x[:, None, None] - mean) / sd)).sum(axis=_GRID) - probability

    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_below = excess(middle) < 0
        low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
    # The remaining range is short enough for linear interpolation.
    at_low = excess(low)
    return low - (high - low) * ratio(at_low, excess(high) - at_low, 0)
