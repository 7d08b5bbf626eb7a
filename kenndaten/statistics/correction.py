"""Rates at the level of the reference years, and how uncertain they are."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.statistics.arrays import ratio
from kenndaten.statistics.intervals import (
    PREDICTION_TAIL,
    TAIL,
    garwood_interval,
    prediction_interval,
    student_inflation,
)
from kenndaten.statistics.method import Method
from kenndaten.statistics.sums import SINGLE_OUTAGES
from kenndaten.statistics.trends import by_row_and_cause, relative_levels


@dataclass(frozen=True)
class Correction:
    """Arrays by row. Variances are relative: over the square of the rate."""

    n: np.ndarray
    exposure: np.ndarray
    rate: np.ndarray
    yearly_levels: np.ndarray  # also by year: its rate over `rate`, as the applied trends have it
    poisson_variance: np.ndarray
    scatter_variance: np.ndarray  # what the years differ by beyond Poisson chance
    degrees_of_freedom: np.ndarray  # of the scatter
    effective_years: np.ndarray  # how many equal years would average the scatter out as well
    trend_variance: np.ndarray
    next_year_trend_variance: np.ndarray  # as a forecast, should the trend go on

    def wide_interval(self) -> tuple[np.ndarray, np.ndarray]:
        """Garwood's bounds for as many Poisson events as would be equally uncertain."""
        scatter = self.scatter_variance * student_inflation(self.degrees_of_freedom, TAIL)
        n, exposure = self._effective(scatter + self.trend_variance)
        low, high = garwood_interval(n)
        return low / exposure, high / exposure

    def next_year_interval(self, exposure: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """90 % bounds on the count of the year after the last, which has this exposure."""
        scatter = self.scatter_variance * (1 + self.effective_years)
        scatter *= student_inflation(self.degrees_of_freedom, PREDICTION_TAIL)
        n, effective_exposure = self._effective(scatter + self.next_year_trend_variance)
        return prediction_interval(n, exposure / effective_exposure)

    def _effective(self, more_variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The Poisson count and exposure with this rate and variance (Korn and Graubard 1998)."""
        n = ratio(np.ones(1), self.poisson_variance + more_variance, 0)
        return n, np.where(self.n > 0, ratio(n, self.rate), self.exposure)


def correct(
    rows: pd.DataFrame,
    counts: np.ndarray,
    exposure: np.ndarray,
    trends: pd.DataFrame,
    method: Method,
) -> Correction:
    """From counts by row, cause and year, and the exposure by row and year."""
    years, by_cause = exposure.shape[1], counts.sum(axis=2)
    slope, applied = _slopes(rows, trends)
    levels = relative_levels(slope, years, method.reference_years)
    weighted = levels * exposure[:, None]
    rates = by_cause / weighted.sum(axis=2)
    rate = rates.sum(axis=1)
    share = ratio(rates, rate[:, None], 0)
    poisson = ratio(share**2, by_cause, 0).sum(axis=1)

    expected = (rates[:, :, None] * weighted).sum(axis=1)
    # A slope that is applied in part takes a part of a degree of freedom.
    spent = (share * applied * (2 - applied)).sum(axis=1)
    dispersion, freedom, effective_years = _scatter(counts.sum(axis=1), expected, spent)

    # The logarithm of a rate moves with its slope by the distance from the events to the target.
    centre = _mean_year(weighted)
    reference = years - min(years, method.reference_years)
    target = reference + _mean_year(levels[:, :, reference:])
    per_year = share * method.trend_prior_per_a
    drift = (share * (levels[:, :, -1] * np.exp(slope) - 1)).sum(axis=1)
    return Correction(
        n=by_cause.sum(axis=1),
        exposure=exposure.sum(axis=1),
        rate=rate,
        yearly_levels=(share[:, :, None] * levels).sum(axis=1),
        poisson_variance=poisson,
        scatter_variance=(dispersion - 1) * poisson,
        degrees_of_freedom=freedom,
        effective_years=effective_years,
        trend_variance=_trend_variance(per_year * (target - centre), applied),
        next_year_trend_variance=_trend_variance(per_year * (years - centre), applied) + drift**2,
    )


def _trend_variance(effect: np.ndarray, applied: np.ndarray) -> np.ndarray:
    """`effect` is how far a slope of τ in each cause would move the rate; k is the share applied.

    A slope's posterior variance (1 - k)·τ² has two parts. k·(1 - k)·τ² is noise, which averages
    out over the causes. (1 - k)²·τ² is trend that was not applied, and all causes may share one.
    """
    noise = (effect**2 * applied * (1 - applied)).sum(axis=1)
    return noise + np.abs(effect * (1 - applied)).sum(axis=1) ** 2


def _slopes(rows: pd.DataFrame, trends: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """By row and cause, the applied slope and which share of the fitted one it is."""
    follows = rows["failure_model"].isin(["UNE", *SINGLE_OUTAGES]).to_numpy()[:, None]
    slope = by_row_and_cause(trends, "applied_slope_per_a", rows)
    return slope * follows, by_row_and_cause(trends, "applied_share", rows) * follows


def _mean_year(weights: np.ndarray) -> np.ndarray:
    return weights @ np.arange(weights.shape[-1]) / weights.sum(axis=-1)


def _scatter(
    observed: np.ndarray, expected: np.ndarray, spent: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The dispersion of each row's yearly counts, its degrees of freedom and the effective years.

    This is the sandwich variance of the total over its Poisson variance. With equal years it is
    Pearson's dispersion, but one event in a year of little exposure cannot blow it up.
    """
    n = observed.sum(axis=1)
    leverage = ratio(expected, expected.sum(axis=1, keepdims=True), 0)
    variance = ratio((observed - expected) ** 2, 1 - leverage - 1e-9, 0).sum(axis=1)
    free = np.count_nonzero(expected, axis=1) - 1
    freedom = np.maximum(free - spent, 1)
    dispersion = np.maximum(ratio(variance * free, n * freedom, 1), 1)
    return dispersion, freedom, ratio(np.ones(1), (leverage**2).sum(axis=1), 1)
