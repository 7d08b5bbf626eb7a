"""The priors of the cohort model.

Each prior is a normal distribution of the rate's logarithm. The model tries every combination of a
curve shape and a cohort pattern, and weights them by how well they fit the data.
"""

from typing import NamedTuple

import numpy as np

from kenndaten.statistics.ageing.curve import INTERVAL_A

# The curves of the AiF study (2005, Table 12) have a median slope of 0.037, and half of them lie
# between 0.02 and 0.06. Some of that is due to cohorts. Its other items do not age.
SLOPE_MEAN_PER_A, SLOPE_SD_PER_A = 0.03, 0.025
# A vintage that fails 20 times as often as the rest is two standard deviations away.
VINTAGE_SD, VINTAGE_CHANCE = 1.5, 0.3
HORIZON_A = 30
_INFANCY_A = 3


class Shape(NamedTuple):
    """A prior for the curve: its average slope, and how far it may differ from an exponential.

    The last four fields are standard deviations.
    """

    chance: float
    slope_mean_per_a: float = SLOPE_MEAN_PER_A
    slope_sd_per_a: float = SLOPE_SD_PER_A
    bend: float = 0  # of each second difference between the knots
    weibull: float = 0  # of the factor of log(age), which gives a Weibull curve
    infancy: float = 0  # of an excess that fades in the first years, which gives a bathtub
    first_year: float = 0  # of an excess in the year of building alone, such as assembly faults


class Pattern(NamedTuple):
    """Standard deviations of the ways in which the cohorts may differ."""

    chance: float
    own: float = 0  # of each cohort by itself
    walk: float = 0  # of a random walk over five build years
    drift_per_a: float = 0  # of a steady change from one build year to the next


# The probabilities were tuned on simulated histories, so that the bounds cover the true rate in 90
# to 99 % of them.
SHAPES = (
    Shape(0.15, slope_mean_per_a=0, slope_sd_per_a=0),
    Shape(0.6),
    Shape(0.03, slope_mean_per_a=0.1, slope_sd_per_a=0.06),  # The study's old XLPE has 0.16.
    Shape(0.17, bend=0.01, weibull=0.5, infancy=0.5, first_year=0.7),
    Shape(0.05, bend=0.1, weibull=0.7, infancy=1.0, first_year=1.5),
)
PATTERNS = (
    Pattern(0.84),
    Pattern(0.03, drift_per_a=0.03),
    Pattern(0.05, own=0.15, walk=0.05),
    Pattern(0.04, own=0.15, walk=0.25, drift_per_a=0.02),
    Pattern(0.04, own=0.3, walk=0.6, drift_per_a=0.02),
)


def build_slope_weights(knots: np.ndarray, exposure: np.ndarray) -> np.ndarray:
    """Return the weights that turn a curve's values at the knots into its average slope.

    It is the slope of a regression line over the ages that the observed assets will reach up to the
    horizon. `exposure` is by knot. The observed ages alone are not enough: in a young fleet, a fall
    after the first year would then have to be offset by a steep rise.
    """
    ahead = np.subtract.outer(knots, knots)
    weights = ((ahead >= 0) & (ahead <= HORIZON_A)) @ exposure * np.gradient(knots)
    centred = knots - np.average(knots, weights=weights)
    return weights * centred / (weights @ centred**2)


def build_curve_covariance(shape: Shape, knots: np.ndarray, to_slope: np.ndarray) -> np.ndarray:
    """Return the prior covariance of the curve's values at the knots.

    The average slope has its own prior, so each departure's slope is removed.
    """
    bends = np.subtract.outer(knots, knots[2:-1]).clip(0) / INTERVAL_A
    ways = np.column_stack(
        [
            shape.bend * bends,
            shape.weibull * np.log(knots + 0.5),
            shape.infancy * np.exp(-knots / _INFANCY_A),
            shape.first_year * (knots == 0),
        ]
    )
    ways -= np.outer(knots, to_slope @ ways)
    return shape.slope_sd_per_a**2 * np.outer(knots, knots) + ways @ ways.T


def build_cohort_covariance(pattern: Pattern, middle_years: np.ndarray) -> np.ndarray:
    since = middle_years - middle_years.min()
    return (
        pattern.own**2 * np.eye(len(since))
        + pattern.walk**2 * np.minimum.outer(since, since) / INTERVAL_A
        + pattern.drift_per_a**2 * np.outer(since, since)
    )
