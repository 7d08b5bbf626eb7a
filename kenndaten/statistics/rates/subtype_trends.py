"""Estimates how far the trend of each subtype differs from the trends of its component.

A subtype has one departure for all causes, because most single causes have too few events to show
one. The departures of a component are random effects with the variance of DerSimonian and Laird
(1986). That variance is 0 if the subtypes differ no more than chance explains.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.statistics.arrays import ratio, sum_by
from kenndaten.statistics.rates.trends import (
    FEWEST_EVENTS,
    FEWEST_YEARS,
    SERIES,
    TrendLines,
    fit_trends,
    spread_over_rows,
)
from kenndaten.statistics.sums import CAUSES, SUBTYPES

# The departures scatter by at most this multiple of `trend_prior_per_a`. Without a limit, a subtype
# with a handful of events in the same year would get their slope in full.
LARGEST_SPREAD = 2
# The steps are limited, so that the slope stays finite where all events lie in the first year.
_NEWTON_STEPS, _LARGEST_STEP_PER_A = 4, 0.15
_GROUP = ["level", "component", "subtype_no"]


class AppliedSlopes(NamedTuple):
    """The slopes by row of `parameters`. An event's slope is its cause's plus its subtype's."""

    by_cause: np.ndarray
    by_subtype: np.ndarray  # the last column is for NO_SUBTYPE


class Trends(NamedTuple):
    of_causes: pd.DataFrame  # the table `trends`
    of_subtypes: pd.DataFrame  # by level, component and subtype_no

    def name_subtypes(self) -> pd.DataFrame:
        """Return the table `subtype_trends`. It has only the subtypes that have a name."""
        subtype = self.of_subtypes["subtype_no"].map(dict(enumerate(SUBTYPES)))
        return self.of_subtypes.assign(subtype=subtype)[subtype.notna()]

    def apply_to(self, rows: pd.DataFrame) -> AppliedSlopes:
        by_cause = self.of_causes[[*SERIES, "applied_slope_per_a"]]
        by_subtype = self.of_subtypes[[*_GROUP, "applied_departure_per_a"]]
        return AppliedSlopes(
            spread_over_rows(by_cause, len(CAUSES), rows),
            # One more column is for the withheld subtypes, and one for NO_SUBTYPE.
            spread_over_rows(by_subtype, len(SUBTYPES) + 2, rows),
        )


def fit_all_trends(lines: TrendLines, prior_per_a: float) -> Trends:
    """Fit the trends of the causes, and then the departures of the subtypes from them."""
    of_causes = fit_trends(lines, prior_per_a)
    slopes = of_causes[[*SERIES, "applied_slope_per_a"]].astype(lines.keys.dtypes[SERIES].to_dict())
    applied = lines.keys[SERIES].merge(slopes, "left", SERIES)["applied_slope_per_a"]
    grouped = lines.keys.groupby(_GROUP, observed=True)
    subtypes = grouped.size().index.to_frame(index=False).astype({"level": str, "component": str})
    group = grouped.ngroup().to_numpy(np.int64)
    departure, information, fitted = _fit_departures(
        lines, applied.fillna(0).to_numpy(float), group, len(subtypes)
    )
    counts = sum_by(group, len(subtypes), lines.counts)

    shrunk = np.full(len(subtypes), np.nan)
    told = subtypes[information > 1e-6]
    for places in told.groupby(["level", "component"]).indices.values():
        at = told.index.to_numpy()[places]
        years = fitted[at].any(axis=0)
        if len(at) > 1 and counts[at].sum() >= FEWEST_EVENTS and years.sum() >= FEWEST_YEARS:
            common, own = _estimate_dispersions(counts[at][:, years], fitted[at][:, years])
            shrunk[at] = shrink_departures(
                departure[at],
                own / information[at],
                max(common - own, 0) / information[at].sum(),
                LARGEST_SPREAD * prior_per_a,
            )
    of_subtypes = subtypes.assign(
        n=counts.sum(axis=1).astype(np.int64),
        departure_per_a=departure,
        applied_departure_per_a=shrunk,
    )
    return Trends(of_causes, of_subtypes[~np.isnan(shrunk)])


def shrink_departures(
    departure: np.ndarray, variance: np.ndarray, common_variance: float, largest_spread: float
) -> np.ndarray:
    """Return the best linear predictions of the true departures of one component's subtypes.

    Each estimate has an error of its own with `variance`. All share a further error with
    `common_variance`, because a storm year hits every subtype.
    """
    weight = 1 / variance
    heterogeneity = weight @ (departure - np.average(departure, weights=weight)) ** 2
    between = (heterogeneity - (len(weight) - 1)) / (weight.sum() - weight @ weight / weight.sum())
    between = np.clip(between, 0, largest_spread**2)
    weight = 1 / (variance + between)
    common_error = common_variance * (weight @ departure) / (1 + common_variance * weight.sum())
    return between * weight * (departure - common_error) + 0.0  # adding 0.0 turns -0.0 into 0.0


def _fit_departures(
    lines: TrendLines, applied: np.ndarray, group: np.ndarray, groups: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return each group's slope on top of `applied`, its Fisher information, and the fitted counts.

    The likelihood is that of `fit_slope`, in which each line has its own level.
    """
    year = np.arange(lines.counts.shape[1]) - (lines.counts.shape[1] - 1) / 2
    n, departure = lines.counts.sum(axis=1), np.zeros(groups)
    for _ in range(_NEWTON_STEPS):
        weight = lines.exposure * np.exp((applied + departure[group])[:, None] * year)
        share = ratio(weight, weight.sum(axis=1, keepdims=True), 0)
        mean_year = share @ year
        score = np.bincount(group, lines.counts @ year - n * mean_year, groups)
        information = np.bincount(group, n * (share @ year**2 - mean_year**2), groups)
        step = ratio(score, information * (information > 1e-6), 0)
        departure += np.clip(step, -_LARGEST_STEP_PER_A, _LARGEST_STEP_PER_A)
    return departure, information, sum_by(group, groups, share * n[:, None])


def _estimate_dispersions(counts: np.ndarray, fitted: np.ndarray) -> tuple[float, float]:
    """Return Pearson's dispersion of the yearly totals, and that of the subtypes within a year."""
    subtypes, freedom = len(counts), counts.shape[1] - 2
    total, fitted_total = counts.sum(axis=0), fitted.sum(axis=0)
    common = ((total - fitted_total) ** 2 / fitted_total).sum() / freedom
    in_year = fitted * total / fitted_total
    own = ratio((counts - in_year) ** 2, in_year, 0).sum() / (freedom * (subtypes - 1))
    return common, max(own, 1)
