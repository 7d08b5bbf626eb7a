"""The pool's rates for today's fleet, and their bounds: for today and for the years ahead."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from kenndaten.statistics.arrays import ratio
from kenndaten.statistics.intervals import (
    PREDICTION_TAIL,
    TAIL,
    garwood_interval,
    prediction_interval,
)
from kenndaten.statistics.method import Method
from kenndaten.statistics.rates.fleet import FleetModel, fit_fleet
from kenndaten.statistics.rates.history import IS_WEATHER, History, Strata, mark_todays_years
from kenndaten.statistics.rates.posterior import OTHER_CAUSES, WEATHER, Posterior, fit_posterior
from kenndaten.statistics.rates.subtype_trends import AppliedSlopes
from kenndaten.statistics.rates.trends import relative_levels

YEARS_AHEAD = 5
# A larger τ makes fitted trends count in full. It must not make steep trends likely in rows with
# few events.
LARGEST_SLOPE_SCALE_PER_A = 0.1
Bounds = tuple[np.ndarray, np.ndarray]
# This takes today's years by row, and marks the rows in which all years must represent today.
TodayFilter = Callable[[Strata, np.ndarray], np.ndarray]


class _CauseGroup(NamedTuple):
    """A group of causes (weather, or all others), for the rows that have such events."""

    rows: np.ndarray
    shares: np.ndarray  # By row and cause, as shares of the group's corrected rate.
    posterior: Posterior


@dataclass(frozen=True)
class PoolRates:
    """The fitted rates of all operators together, as arrays by row."""

    n: np.ndarray
    rate: np.ndarray  # The corrected rate.
    fleet: FleetModel
    today: np.ndarray  # By row and year: whether that year's fleet is today's.
    hides_today: np.ndarray  # Whether a TodayFilter has made all years represent today.
    todays_exposure: np.ndarray  # Σ W
    fleet_variance: np.ndarray  # of log Σ W
    trend: np.ndarray  # By row and year: the level that the trends of the causes give.
    slopes: np.ndarray  # By row and cause: the applied slopes, for today's mix of subtypes.
    groups: list[_CauseGroup]
    method: Method

    def wide_bounds(self) -> Bounds:
        """Return 95 % bounds on the rate of the reference years, in average weather."""
        low, _, high = self._of_today
        return self._limit_bounds(low, self.rate, high)

    def ahead_bounds(self) -> Bounds:
        """Return 95 % bounds on the mean rate of the next years, with their weather and trend."""
        low, middle, high = self._bounds(np.arange(1, YEARS_AHEAD + 1), TAIL, with_scatter=True)
        return self._limit_bounds(low, self.rate * ratio(middle, self._of_today[1], 1), high)

    def next_year_counts(self, exposure: np.ndarray) -> Bounds:
        """Return 90 % bounds on the count of the year after the window, which has this exposure."""
        low, _, high = self._bounds(np.ones(1), PREDICTION_TAIL, with_scatter=True)
        # This is the number of Poisson events that would give an equally uncertain rate (Korn and
        # Graubard 1998).
        log_sd = np.log(ratio(high, low, np.e)) / (2 * ndtri(1 - PREDICTION_TAIL))
        n = np.minimum(log_sd**-2, self.n)
        per_event = np.where(n > 0, ratio(np.sqrt(low * high), n), 1 / self.todays_exposure)
        return prediction_interval(n, exposure * per_event)

    @cached_property
    def _of_today(self) -> np.ndarray:
        years = np.arange(1 - min(self.method.reference_years, self.today.shape[1]), 1)
        return self._bounds(years, TAIL, with_scatter=False)

    def _bounds(self, years: np.ndarray, tail: float, *, with_scatter: bool) -> np.ndarray:
        """Return the lower bound, middle and upper bound of the mean rate over some years.

        The year 0 is the window's last.
        """
        levels = relative_levels(self.slopes, self.today.shape[1], self.method.reference_years)
        levels = levels[:, :, -1:] * np.exp(self.slopes[:, :, None] * years)
        of_groups = np.zeros((3, len(self.groups), len(self.n)))
        for no, (rows, shares, posterior) in enumerate(self.groups):
            weights = (shares[:, :, None] * levels[rows]).sum(axis=1) / len(years)
            of_groups[:, no, rows] = posterior.bounds(
                years, weights, tail, with_scatter=with_scatter
            )
        # The distances to the bounds of a sum add in squares (Zou and Donner 2008).
        middle = of_groups[1].sum(axis=0)
        down, _, up = np.linalg.norm(of_groups - of_groups[1], axis=1)
        of_fleet = ndtri(1 - tail) * np.sqrt(self.fleet_variance)
        low = middle * np.exp(-np.hypot(np.log1p(-ratio(down, middle, 0)), of_fleet))
        high = middle * np.exp(np.hypot(np.log1p(ratio(up, middle, 0)), of_fleet))
        return np.array([low, middle, high])

    def _limit_bounds(self, low: np.ndarray, rate: np.ndarray, high: np.ndarray) -> Bounds:
        """Return the bounds within two limits.

        They are at least as wide as the exact Poisson bounds around `rate`. Apart from that, they
        are at most as wide as those of a single event.
        """
        per_event = np.where(self.n > 0, ratio(rate, self.n), 1 / self.todays_exposure)
        exact_low, exact_high = garwood_interval(self.n)
        least, most = garwood_interval(np.ones(1))
        return (
            np.minimum(np.maximum(low, least * rate), exact_low * per_event),
            np.maximum(np.minimum(high, most * rate), exact_high * per_event),
        )


def fit_pool_rates(
    history: History, slopes: AppliedSlopes, method: Method, skip_today: TodayFilter | None = None
) -> PoolRates:
    """Fit the rate of today's fleet, and the posterior that its bounds come from."""
    counts, exposure, strata = history.counts, history.exposure, history.strata
    by_cause = counts.sum(axis=2)
    levels = relative_levels(slopes.by_cause, counts.shape[2], method.reference_years)
    today = mark_todays_years(exposure, method.reference_years)
    hides_today = skip_today(strata, today) if skip_today else np.zeros(len(today), dtype=bool)
    today[hides_today] = True

    def compute_rates(exposure: np.ndarray) -> np.ndarray:
        return by_cause / (levels * exposure[:, None]).sum(axis=2)

    trend = _mean_level(compute_rates(exposure), levels)
    of_subtypes = relative_levels(slopes.by_subtype, counts.shape[2], method.reference_years)
    fleet = fit_fleet(strata, trend, of_subtypes[strata.row, strata.subtype])
    expected = fleet.expect_events(today)
    departures = expected * slopes.by_subtype[strata.row, strata.subtype]
    departure = np.bincount(strata.row, departures) / np.bincount(strata.row, expected)
    todays_exposure, fleet_variance = fleet.weigh_exposure_for_today(today)
    rates = compute_rates(todays_exposure)
    scale = min(method.trend_prior_per_a, LARGEST_SLOPE_SCALE_PER_A)

    groups = []
    for causes, prior in ((IS_WEATHER, WEATHER), (~IS_WEATHER, OTHER_CAUSES)):
        rows = np.flatnonzero(by_cause[:, causes].any(axis=1))
        of_group = rates[rows] * causes
        # The applied trends are part of the exposure, so b is the slope that they have missed.
        weighted = todays_exposure[rows] * _mean_level(of_group, levels[rows])
        yearly = counts[rows][:, causes].sum(axis=1)
        posterior = fit_posterior(yearly, weighted, prior, scale)
        if prior is WEATHER and history.earlier_exposure.size:
            # Scale the earlier years like the window, so that the two join without a step.
            per_unit = _take_first_positive(ratio(weighted, exposure[rows], 0))
            stored = (
                np.hstack([history.earlier_weather_counts[rows], yearly]),
                np.hstack([history.earlier_exposure[rows] * per_unit, weighted]),
            )
            posterior = posterior.borrow_scatter(fit_posterior(*stored, prior, scale))
        groups.append(_CauseGroup(rows, of_group / of_group.sum(axis=1, keepdims=True), posterior))
    return PoolRates(
        n=by_cause.sum(axis=1),
        rate=rates.sum(axis=1),
        fleet=fleet,
        today=today,
        hides_today=hides_today,
        todays_exposure=todays_exposure.sum(axis=1),
        fleet_variance=fleet_variance,
        trend=trend,
        slopes=slopes.by_cause + departure[:, None],
        groups=groups,
        method=method,
    )


def _mean_level(rates: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """Return the mean of the causes' levels, weighted by their rates, by row and year."""
    return ratio((rates[:, :, None] * levels).sum(axis=1), rates.sum(axis=1, keepdims=True), 1)


def _take_first_positive(by_year: np.ndarray) -> np.ndarray:
    return np.take_along_axis(by_year, (by_year > 0).argmax(axis=1, keepdims=True), axis=1)
