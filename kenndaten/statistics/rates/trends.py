"""The yearly change of the rate for each level, component and cause."""

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import stdtr, stdtrit

from kenndaten.statistics.arrays import number_combinations
from kenndaten.statistics.intervals import TAIL
from kenndaten.statistics.sums import CAUSES, SINGLE_OUTAGES

FEWEST_EVENTS = 30
FEWEST_YEARS = 5
SERIES = ["level", "component", "cause_no"]


@dataclass(frozen=True)
class TrendLines:
    """One line for each operator, network, subtype and cause that had events."""

    keys: pd.DataFrame  # level, component, cause_no, subtype_no, company_no
    counts: np.ndarray  # by line and year
    exposure: np.ndarray  # by line and year

    def truncate(self, years: int) -> "TrendLines":
        """Return a copy that has only the first `years` years of the window."""
        return replace(self, counts=self.counts[:, :years], exposure=self.exposure[:, :years])


class Slope(NamedTuple):
    per_a: float
    variance: float  # scaled by the dispersion
    dispersion: float
    degrees_of_freedom: int


def arrange_lines(strata: pd.DataFrame, years: range) -> TrendLines:
    """Arrange the frame `strata` of the sums by year, in an order that is the same in every run."""
    line, first = number_combinations(
        strata["stratum_no"].to_numpy(), strata["cause_no"].to_numpy()
    )
    at, shape = (line, strata["year"].to_numpy() - years.start), (len(first), len(years))
    counts, exposure = np.zeros(shape, dtype=np.int64), np.zeros(shape)
    counts[at], exposure[at] = strata["n"], strata["exposure"]
    rows = strata.iloc[first].reset_index(drop=True)
    # Categories are far quicker to group by than text.
    keys = rows[["level", "component", "subtype_no", "cause_no"]].astype(
        {"level": "category", "component": "category"}
    )
    keys["company_no"] = rows["company"].factorize()[0]
    return TrendLines(keys, counts, exposure)


def fit_slope(counts: np.ndarray, exposure: np.ndarray) -> Slope | None:
    """Fit β in log μ = log exposure + α(stratum) + β·year, by Poisson likelihood.

    Given its total, a stratum's events fall on the years in proportion to exposure × exp(β·y), so
    the α drop out. The variance is quasi-Poisson (Wedderburn 1974) on the yearly totals.
    """
    with_events = counts.any(axis=1)
    counts, exposure = counts[with_events], exposure[with_events]
    observed = np.flatnonzero(exposure.any(axis=0))
    if counts.sum() < FEWEST_EVENTS or len(observed) < FEWEST_YEARS:
        return None
    exposure, year = exposure[:, observed], observed - observed.mean()
    totals, yearly = counts.sum(axis=1), counts.sum(axis=0)[observed]
    if not _has_finite_slope(counts[:, observed], exposure):
        return None

    def expected(slope: float) -> np.ndarray:
        growth = np.exp(slope * year)
        return (totals / (exposure @ growth)) @ exposure * growth

    def score(slope: float) -> float:
        return (yearly - expected(slope)) @ year

    bound = 0.25
    while score(-bound) < 0 or score(bound) > 0:
        bound *= 2
    slope = brentq(score, -bound, bound, xtol=1e-14)
    growth, fitted = np.exp(slope * year), expected(slope)
    mean_year = exposure @ (growth * year) / (exposure @ growth)
    information = fitted @ year**2 - totals @ mean_year**2
    freedom = len(observed) - 2
    dispersion = max(1.0, ((yearly - fitted) ** 2 / fitted).sum() / freedom)
    return Slope(slope, dispersion / information, dispersion, freedom)


def _has_finite_slope(counts: np.ndarray, exposure: np.ndarray) -> bool:
    """Return False if every event lies in its stratum's first year, or every event in its last."""
    strata, exposed = np.arange(len(counts)), exposure > 0
    in_first = counts[strata, exposed.argmax(axis=1)].sum()
    in_last = counts[strata, -1 - exposed[:, ::-1].argmax(axis=1)].sum()
    return max(in_first, in_last) < counts.sum()


def fit_trends(lines: TrendLines, prior_per_a: float) -> pd.DataFrame:
    """Return the table `trends`, with a few more columns."""
    rows, company_no = [], lines.keys["company_no"].to_numpy()
    for key, at in lines.keys.groupby(SERIES, observed=True).indices.items():
        counts = lines.counts[at]
        if slope := fit_slope(counts, lines.exposure[at]):
            operators = np.count_nonzero(np.bincount(company_no[at], counts.sum(axis=1)))
            rows.append((*key, counts.sum(), *slope, operators))
    figures = ["slope_per_a", "variance", "dispersion", "freedom"]
    trends = pd.DataFrame(rows, columns=[*SERIES, "n", *figures, "operators"])
    trends = trends.astype(
        dict.fromkeys(figures, float) | dict.fromkeys(["cause_no", "n", "operators"], int)
    )
    error = np.sqrt(trends["variance"])
    margin = error * stdtrit(trends["freedom"], 1 - TAIL)
    # Under a normal prior about 0, the posterior mean is this share of the fitted slope.
    share = prior_per_a**2 / (prior_per_a**2 + trends["variance"])
    return trends.assign(
        cause=np.array(CAUSES)[trends["cause_no"]],
        applied_slope_per_a=(share * trends["slope_per_a"]).where(share > 0, 0.0),
        slope_low_per_a=trends["slope_per_a"] - margin,
        slope_high_per_a=trends["slope_per_a"] + margin,
        p_value=2 * stdtr(trends["freedom"], -trends["slope_per_a"].abs() / error),
    )


def spread_over_rows(slopes: pd.DataFrame, places: int, rows: pd.DataFrame) -> np.ndarray:
    """Return the slopes as an array by row of `parameters` and by place.

    A place is the index of a cause or a subtype. `slopes` has the columns level, component, place
    and slope. Only single outages and earth faults follow a trend. All other slopes are 0.
    """
    by_component: dict[tuple[str, str], np.ndarray] = defaultdict(lambda: np.zeros(places))
    for level, component, place, slope in slopes.itertuples(index=False):
        by_component[level, component][place] = slope
    keys = zip(rows["level"].tolist(), rows["component"].tolist(), strict=True)
    follows = rows["failure_model"].isin(["UNE", *SINGLE_OUTAGES]).to_numpy()[:, None]
    return np.reshape([by_component[key] for key in keys], (-1, places)) * follows


def relative_levels(slopes: np.ndarray, years: int, reference_years: int) -> np.ndarray:
    """Return each year's rate divided by that of the reference years, on a new last axis."""
    growth = np.exp(slopes[..., None] * (np.arange(years) - (years - 1)))
    return growth / growth[..., -reference_years:].mean(axis=-1, keepdims=True)
