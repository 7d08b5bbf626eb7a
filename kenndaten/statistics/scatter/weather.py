"""Fits how a cause's yearly rate depends on the number of thunderstorm or storm days."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.statistics.scatter.rates import CauseHistory

FEWEST_YEARS = 6
_ROUNDING = 1e-12


class Regression(NamedTuple):
    """A row of `scatter_weather`."""

    years: int
    days_mean: float
    days_sd: float
    slope_per_km_day: float
    intercept_per_km_a: float
    correlation: float


def average_days_by_year(station_years: pd.DataFrame, years: range) -> np.ndarray:
    """Return each year's mean over the stations, or NaN if it has no station."""
    return station_years.groupby("year")["days"].mean().reindex(years).to_numpy(float)


def regress_on_days(history: CauseHistory, days: np.ndarray) -> Regression | None:
    """Fit a line to all operators' yearly rate by least squares (FGH 2011, section 2.6.1).

    Return None with fewer than six years, or if more days do not bring more disturbances.
    """
    exposure_km_a = history.exposure_km_a.sum(axis=0)
    used = (exposure_km_a > 0) & ~np.isnan(days)
    if used.sum() < FEWEST_YEARS:
        return None
    rate, days = history.weighted_n.sum(axis=0)[used] / exposure_km_a[used], days[used]
    covariances = np.cov(days, rate)
    if covariances[0, 1] <= _ROUNDING * days.mean() * rate.mean():
        return None
    days_sd, rate_sd = np.sqrt(covariances.diagonal())
    slope = covariances[0, 1] / days_sd**2
    return Regression(
        years=len(days),
        days_mean=days.mean(),
        days_sd=days_sd,
        slope_per_km_day=slope,
        intercept_per_km_a=rate.mean() - slope * days.mean(),
        correlation=min(slope * days_sd / rate_sd, 1.0),
    )
