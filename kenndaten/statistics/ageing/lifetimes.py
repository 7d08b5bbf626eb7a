"""The stream `end_of_life`, from lifetimes that are truncated at entry and censored at exit."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from kenndaten.statistics.ageing.curve import INTERVAL_A, Experience, likelihood_curve
from kenndaten.statistics.ageing.evidence import LIKELIHOOD, Evidence, Intervals, Row, curve_rows

_STREAM = {"stream": "end_of_life"}
# Over a year at most, five Gauss–Legendre points integrate exp(b·t) to rounding error.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(5)


def time_at_risk(entry_ages: np.ndarray, exit_ages: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Ages and unit-years whose Σ exposure·h(age) is the sum of ∫ h from entry to exit.

    With them the likelihood of lifetimes, Σ log h(failure) − Σ ∫ h, is the Poisson likelihood.
    """
    whole_years = np.arange(np.ceil(entry_ages.min()), exit_ages.max())
    edges = np.unique(np.concatenate([entry_ages, exit_ages, whole_years]))
    starts, halves = edges[:-1], np.diff(edges) / 2
    entered, left = (np.searchsorted(np.sort(a), starts, "right") for a in (entry_ages, exit_ages))
    ages = (starts + halves)[:, None] + np.outer(halves, _NODES)
    return ages.ravel(), np.outer((entered - left) * halves, _WEIGHTS).ravel()


class LifetimeStatistics:
    def __init__(self, assets: pd.DataFrame) -> None:
        entry_ages, exit_ages = assets["entry_age"].to_numpy(), assets["exit_age"].to_numpy()
        failure_ages = exit_ages[assets["failed"].to_numpy(bool)]
        self._evidence = Evidence(
            Experience(*time_at_risk(entry_ages, exit_ages), failure_ages),
            _intervals(entry_ages, exit_ages, failure_ages, assets["operator"].to_numpy()),
            n=len(failure_ages),
            n_undated=0,
            mean_rate_per_a=len(failure_ages) / (exit_ages - entry_ages).sum(),
            oldest_age=exit_ages.max(),
            duration_h=np.nan,
            operators=assets["operator"].nunique(),
        )

    def rate_rows(self) -> Iterator[Row]:
        return (row | _STREAM for row in self._evidence.intervals.rows())

    def ageing_rows(self) -> Iterator[Row]:
        curves = {LIKELIHOOD: likelihood_curve([self._evidence.experience])}
        (row,) = curve_rows(curves, self._evidence.figures() | _STREAM)
        return (row | {"scenario": scenario} for scenario in ("maintained", "unmaintained"))


def _intervals(
    entry_ages: np.ndarray, exit_ages: np.ndarray, failure_ages: np.ndarray, operators: np.ndarray
) -> Intervals:
    starts = np.arange(0, exit_ages.max(), INTERVAL_A)[:, None]
    lived = (np.minimum(exit_ages, starts + INTERVAL_A) - np.maximum(entry_ages, starts)).clip(0)
    exposure = lived.sum(axis=1)
    # A life that ends at 35 was lived in the interval 30–34.
    last_intervals = np.ceil(failure_ages / INTERVAL_A).astype(np.int64) - 1
    n = np.bincount(last_intervals, minlength=len(starts))
    rates = np.divide(n, exposure, out=np.zeros(len(starts)), where=exposure > 0)
    return Intervals(n, rates, exposure, np.array([len(set(operators[at])) for at in lived > 0]))
