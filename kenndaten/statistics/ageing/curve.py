"""Fits the ageing curve h(t) = a·exp(b·t), by likelihood and by the AiF study's least squares."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

INTERVAL_A = 5
FEWEST_DAMAGES = 10
# At this slope the rate doubles in 17 months. A steeper curve would be absurd after a few years.
STEEPEST_PER_A = 0.5
NORMAL_95 = 1.959963984540054
# With a wider confidence interval of the slope, the rate in 30 years is uncertain by a factor of 3.
_WIDEST_SLOPE_REACH_PER_A = 0.02
FITTED = "fitted"
_TOO_FEW = "not fitted: under 10 damages of known age"
_ONE_INTERVAL = "not fitted: one age interval only"
_NO_CONVERGENCE = "not fitted: no convergence"


@dataclass(frozen=True)
class ByAge:
    """Damages or unit-years, each with its age and its operator's index.

    `operators` is the number of operators.
    """

    operators: int
    operator: np.ndarray
    age: np.ndarray
    amount: np.ndarray

    def where(self, chosen: np.ndarray) -> "ByAge":
        return ByAge(self.operators, self.operator[chosen], self.age[chosen], self.amount[chosen])

    def from_age(self, age: float) -> "ByAge":
        return self.where(self.age >= age)

    def sum_by_operator(self, b: float = 0) -> np.ndarray:
        """Return Σ amount·exp(b·t) for each operator.

        For unit-years, these are the expected damages if a = 1.
        """
        return np.bincount(self.operator, self.amount * np.exp(b * self.age), self.operators)

    def mean_age(self, b: float = 0) -> float:
        return float(np.average(self.age, weights=self.amount * np.exp(b * self.age)))


@dataclass(frozen=True)
class Experience:
    """A fleet's unit-years in service at each age, and its damages at each age."""

    exposure: ByAge
    damages: ByAge

    def from_age(self, age: float) -> "Experience":
        return Experience(self.exposure.from_age(age), self.damages.from_age(age))


@dataclass(frozen=True)
class Curve:
    status: str
    a_per_a: float = np.nan
    b_per_a: float = np.nan
    b_low_per_a: float = np.nan
    b_high_per_a: float = np.nan

    @property
    def is_fitted(self) -> bool:
        return self.status == FITTED

    @property
    def rises(self) -> bool:
        return self.b_low_per_a > 0


def fit_likelihood_slope(streams: Sequence[Experience]) -> Curve:
    """Fit b by a Poisson likelihood with a level for each operator and stream. `a_per_a` stays NaN.

    With one level for all, operators that have older stock and report more would look like ageing.
    For a given b, each level is n / Σ exposure·exp(b·t). That leaves a concave profile likelihood
    in b alone.
    """
    damages = _concatenate([stream.damages for stream in streams])
    exposure = _concatenate([stream.exposure for stream in streams])
    n = damages.sum_by_operator()
    telling = n > 0
    exposure = exposure.where(telling[exposure.operator])
    intervals = min(len(np.unique(damages.age // INTERVAL_A)), _count_most_intervals(exposure))
    if obstacle := _find_obstacle(n.sum(), intervals):
        return Curve(obstacle)
    age_sum = (damages.age * damages.amount).sum()
    aged = ByAge(
        exposure.operators, exposure.operator, exposure.age, exposure.amount * exposure.age
    )

    def profile(b: float) -> float:
        return float(b * age_sum - n[telling] @ np.log(exposure.sum_by_operator(b)[telling]))

    def score(b: float) -> float:
        mean_ages = aged.sum_by_operator(b)[telling] / exposure.sum_by_operator(b)[telling]
        return float(age_sum - n[telling] @ mean_ages)

    b = find_root(score, -STEEPEST_PER_A, STEEPEST_PER_A)
    if np.isnan(b):
        return Curve(_NO_CONVERGENCE)
    bound = profile(b) - NORMAL_95**2 / 2
    low, high = (find_root(lambda x: profile(x) - bound, b, b + reach) for reach in (-2, 2))
    if np.isnan(low + high):
        return Curve(_NO_CONVERGENCE)
    return Curve(FITTED, np.nan, b, low, high)


def fit_least_squares_curve(rates_per_a: np.ndarray, counts: np.ndarray) -> Curve:
    """Minimise Σ n·(rate − a·exp(b·t))² over the ages 0–4, 5–9, … (AiF study 2005, eq. 6)."""
    if obstacle := _find_obstacle(counts.sum(), int(np.count_nonzero(counts))):
        return Curve(obstacle)
    ages = np.flatnonzero(counts) * INTERVAL_A + INTERVAL_A // 2
    rates, counts = rates_per_a[counts > 0], counts[counts > 0]

    def slope(b: float) -> float:
        """Return a value that is positive if a larger b gives a smaller sum of squares.

        For each b, the best a is used.
        """
        shape = np.exp(b * ages)
        observed, fitted = counts * rates * shape, counts * shape**2
        return float(ages @ observed / observed.sum() - ages @ fitted / fitted.sum())

    # The squares may have several minima, so a grid finds the lowest before it is refined.
    grid = np.linspace(-STEEPEST_PER_A, STEEPEST_PER_A, 1001)
    shapes = np.exp(np.outer(grid, ages))
    best = int(np.argmax((shapes @ (counts * rates)) ** 2 / (shapes**2 @ counts)))
    b = find_root(slope, grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)])
    if np.isnan(b):
        return Curve(_NO_CONVERGENCE)
    shape = np.exp(b * ages)
    return Curve(FITTED, (counts * rates) @ shape / (counts @ shape**2), b)


def is_slope_open(reach_per_a: float) -> bool:
    """Return whether the data leave the slope undetermined.

    The argument is half the width of its 95 % confidence interval, or NaN if it has none.
    """
    return not reach_per_a <= _WIDEST_SLOPE_REACH_PER_A


def find_root(function: Callable[[float], float], one_end: float, other_end: float) -> float:
    """Return the root between the ends, or NaN if the function does not change its sign there."""
    if not function(one_end) * function(other_end) < 0:
        return np.nan
    return float(brentq(function, one_end, other_end, xtol=1e-15))


def _concatenate(parts: Sequence[ByAge]) -> ByAge:
    """Join the parts and renumber their operators, so that an operator has a level in each part."""
    firsts = np.cumsum([0, *(part.operators for part in parts)])
    return ByAge(
        firsts[-1],
        np.concatenate([part.operator + firsts[at] for at, part in enumerate(parts)]),
        np.concatenate([part.age for part in parts]),
        np.concatenate([part.amount for part in parts]),
    )


def _count_most_intervals(exposure: ByAge) -> int:
    """Return the largest number of age intervals in which one operator has stock.

    A slope can be fitted only if this is at least two.
    """
    intervals = (exposure.age // INTERVAL_A).astype(np.int64)
    is_lived = np.zeros((exposure.operators, intervals.max(initial=0) + 1), dtype=bool)
    is_lived[exposure.operator, intervals] = True
    return int(is_lived.sum(axis=1).max(initial=0))


def _find_obstacle(damages: float, intervals: int) -> str:
    if damages < FEWEST_DAMAGES:
        return _TOO_FEW
    return _ONE_INTERVAL if intervals == 1 else ""
