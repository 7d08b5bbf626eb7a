"""The yearly change of each series of level, component and cause, and the weights it gives."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import stdtr, stdtrit

from kenndaten.statistics.intervals import TAIL
from kenndaten.statistics.sums import CAUSES, SINGLE_OUTAGES

FEWEST_EVENTS = 30
FEWEST_YEARS = 5


@dataclass(frozen=True)
class Series:
    """The strata that have events. The arrays are by stratum, and the last two also by year."""

    level: str
    component: str
    cause: str
    company_no: np.ndarray
    counts: np.ndarray
    exposure: np.ndarray


class Slope(NamedTuple):
    per_a: float
    variance: float  # scaled by the dispersion
    dispersion: float
    degrees_of_freedom: int


def trend_series(strata: pd.DataFrame, years: range) -> list[Series]:
    """Each series with enough events, from the frame `strata` of the sums."""
    found = []
    for (level, component, cause), lines in strata.groupby(["level", "component", "cause"]):
        if lines["n"].sum() >= FEWEST_EVENTS:
            _, first, stratum = np.unique(
                lines["stratum_no"], return_index=True, return_inverse=True
            )
            at, shape = (stratum, lines["year"].to_numpy() - years.start), (len(first), len(years))
            counts, exposure = np.zeros(shape, dtype=np.int64), np.zeros(shape)
            counts[at], exposure[at] = lines["n"], lines["exposure"]
            company_no = lines["company"].iloc[first].factorize()[0]
            found.append(Series(level, component, cause, company_no, counts, exposure))
    return found


def fit_slope(counts: np.ndarray, exposure: np.ndarray) -> Slope | None:
    """β of log μ = log exposure + α(stratum) + β·year, by Poisson likelihood.

    Given its total, a stratum's events fall on the years in proportion to exposure × exp(β·y),
    so the α drop out. The variance is quasi-Poisson (Wedderburn 1974) on the yearly totals.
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
    """Not if every event lies in its stratum's first year, or every one in its last."""
    strata, exposed = np.arange(len(counts)), exposure > 0
    in_first = counts[strata, exposed.argmax(axis=1)].sum()
    in_last = counts[strata, -1 - exposed[:, ::-1].argmax(axis=1)].sum()
    return max(in_first, in_last) < counts.sum()


def applied_share(variance: pd.Series, prior_per_a: float) -> pd.Series:
    """τ² / (τ² + v): under a normal prior about 0, the slope's mean is this share of β."""
    return prior_per_a**2 / (prior_per_a**2 + variance)


def fit_trends(series: list[Series], prior_per_a: float, years: int | None = None) -> pd.DataFrame:
    """The table `trends` with a few more columns, from all years or from the first few."""
    rows = []
    for one in series:
        counts = one.counts[:, :years]
        if slope := fit_slope(counts, one.exposure[:, :years]):
            operators = np.count_nonzero(np.bincount(one.company_no, counts.sum(axis=1)))
            key = one.level, one.component, one.cause
            rows.append((*key, counts.sum(), *slope, operators))
    figures = ["slope_per_a", "variance", "dispersion", "freedom"]
    trends = pd.DataFrame(rows, columns=["level", "component", "cause", "n", *figures, "operators"])
    trends = trends.astype(dict.fromkeys(figures, float) | {"n": "int64", "operators": "int64"})
    error = np.sqrt(trends["variance"])
    margin = error * stdtrit(trends["freedom"], 1 - TAIL)
    share = applied_share(trends["variance"], prior_per_a)
    return trends.assign(
        applied_slope_per_a=(share * trends["slope_per_a"]).where(share > 0, 0.0),
        slope_low_per_a=trends["slope_per_a"] - margin,
        slope_high_per_a=trends["slope_per_a"] + margin,
        p_value=2 * stdtr(trends["freedom"], -trends["slope_per_a"].abs() / error),
    )


def applied_slopes(trends: pd.DataFrame, rows: pd.DataFrame) -> np.ndarray:
    """By row of `parameters` and cause. Only single outages and earth faults follow a trend."""
    wide = trends.pivot(index=["level", "component"], columns="cause", values="applied_slope_per_a")
    wanted = pd.MultiIndex.from_frame(rows[["level", "component"]])
    follows = rows["failure_model"].isin(["UNE", *SINGLE_OUTAGES]).to_numpy()[:, None]
    return wide.reindex(index=wanted, columns=CAUSES).fillna(0).to_numpy(float) * follows


def relative_levels(slopes: np.ndarray, years: int, reference_years: int) -> np.ndarray:
    """exp(b·y) / L on a new last axis: each year's rate over that of the reference years."""
    growth = np.exp(slopes[..., None] * (np.arange(years) - (years - 1)))
    return growth / growth[..., -reference_years:].mean(axis=-1, keepdims=True)
