"""The ageing curve h(t) = a·exp(b·t), by likelihood and by least squares."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

INTERVAL_A = 5
FEWEST_DAMAGES = 10
# A rate that doubles in 17 months is no ageing curve: it would be absurd a few years on.
STEEPEST_PER_A = 0.5
_HALF_CHI_SQUARE_95 = 1.920729410347062
_FITTED = "fitted"
_TOO_FEW = "not fitted: under 10 damages of known age"
_ONE_INTERVAL = "not fitted: one age interval only"
_NO_CONVERGENCE = "not fitted: no convergence"


@dataclass(frozen=True)
class Experience:
    """The unit-years that a fleet lived at each age, and its age at each damage."""

    ages: np.ndarray
    exposure: np.ndarray
    damage_ages: np.ndarray

    def from_age(self, age: float) -> "Experience":
        old = self.ages >= age
        damage_ages = self.damage_ages[self.damage_ages >= age]
        return Experience(self.ages[old], self.exposure[old], damage_ages)

    def weights(self, b: float) -> np.ndarray:
        """The damages to expect at each age, for a = 1."""
        return self.exposure * np.exp(b * self.ages)


@dataclass(frozen=True)
class Curve:
    status: str
    a_per_a: float = np.nan
    b_per_a: float = np.nan
    b_low_per_a: float = np.nan
    b_high_per_a: float = np.nan
    rises: bool = False  # the likelihood-ratio test finds b above 0

    @property
    def is_fitted(self) -> bool:
        return self.status == _FITTED


def likelihood_curve(streams: Sequence[Experience]) -> Curve:
    """Poisson likelihood with one b, and an a for each stream. The curve's a is their sum.

    Each a is n / Σ exposure·exp(b·t) for a given b, which leaves a concave profile in b alone.
    """
    streams = [stream for stream in streams if len(stream.damage_ages)]
    ages = np.concatenate([[], *(stream.damage_ages for stream in streams)])
    if obstacle := _obstacle(len(ages), len(np.unique(ages // INTERVAL_A))):
        return Curve(obstacle)
    age_sum = ages.sum()
    counted = [(len(stream.damage_ages), stream) for stream in streams]

    def profile(b: float) -> float:
        return float(b * age_sum - sum(n * np.log(s.weights(b).sum()) for n, s in counted))

    def score(b: float) -> float:
        return float(age_sum - sum(n * _mean(s.ages, s.weights(b)) for n, s in counted))

    b = _root(score, -STEEPEST_PER_A, STEEPEST_PER_A)
    if np.isnan(b):
        return Curve(_NO_CONVERGENCE)
    bound = profile(b) - _HALF_CHI_SQUARE_95
    low, high = (_root(lambda x: profile(x) - bound, b, b + reach) for reach in (-2, 2))
    if np.isnan(low + high):
        return Curve(_NO_CONVERGENCE)
    a = sum(n / stream.weights(b).sum() for n, stream in counted)
    return Curve(_FITTED, a, b, low, high, rises=b > 0 and profile(0) < bound)


def least_squares_curve(ages: np.ndarray, rates_per_a: np.ndarray, counts: np.ndarray) -> Curve:
    """Minimises Σ n·(rate − a·exp(b·t))² over age intervals (AiF study 2005, eq. 6)."""
    if obstacle := _obstacle(counts.sum(), int(np.count_nonzero(counts))):
        return Curve(obstacle)
    ages, rates, counts = (values[counts > 0] for values in (ages, rates_per_a, counts))

    def slope(b: float) -> float:
        """Has the sign with which the squares fall as b grows, a being the best for each b."""
        shape = np.exp(b * ages)
        return _mean(ages, counts * rates * shape) - _mean(ages, counts * shape**2)

    # The squares may have several minima, so a grid finds the lowest before it is refined.
    grid = np.linspace(-STEEPEST_PER_A, STEEPEST_PER_A, 1001)
    shapes = np.exp(np.outer(grid, ages))
    best = int(np.argmax((shapes @ (counts * rates)) ** 2 / (shapes**2 @ counts)))
    b = _root(slope, grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)])
    if np.isnan(b):
        return Curve(_NO_CONVERGENCE)
    shape = np.exp(b * ages)
    return Curve(_FITTED, (counts * rates) @ shape / (counts @ shape**2), b)


def _obstacle(damages: int, intervals: int) -> str:
    if damages < FEWEST_DAMAGES:
        return _TOO_FEW
    return _ONE_INTERVAL if intervals == 1 else ""


def _mean(values: np.ndarray, weights: np.ndarray) -> float:
    return float((values * weights).sum() / weights.sum())


def _root(function: Callable[[float], float], one_end: float, other_end: float) -> float:
    """NaN unless the function changes its sign between the ends."""
    if not function(one_end) * function(other_end) < 0:
        return np.nan
    return float(brentq(function, one_end, other_end, xtol=1e-15))
