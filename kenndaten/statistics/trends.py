"""The yearly change of each series of level, component and cause, and the weights it gives."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import stdtr, stdtrit

from kenndaten.statistics.coding import CAUSES, COMPONENTS, LEVELS, count_by, members
from kenndaten.statistics.events import SINGLE_OUTAGES, Events, is_type
from kenndaten.statistics.exposure import ITEMS, WIDEST, Exposure, level_of
from kenndaten.statistics.intervals import TAIL

FEWEST_EVENTS = 30
FEWEST_YEARS = 5
_COMPONENT_OF = np.array([COMPONENTS.index(component) for component, _ in ITEMS])
_SERIES = (len(LEVELS), len(COMPONENTS), len(CAUSES))


@dataclass(frozen=True)
class Series:
    """The strata that have events. The arrays are by stratum, and the last two also by year."""

    level: str
    component: str
    cause: str
    operator_no: np.ndarray
    counts: np.ndarray
    exposure: np.ndarray


class Slope(NamedTuple):
    per_a: float
    variance: float  # scaled by the dispersion
    dispersion: float
    degrees_of_freedom: int


def trend_series(exposure: Exposure, events: Events) -> list[Series]:
    """Each series with enough events, in strata of operator, network and subtype."""
    counted = events.counted & is_type(events.failure_type, *SINGLE_OUTAGES)
    at, items = events.network_year[counted], events.item[counted]
    level = level_of(exposure.networks["voltage_kv"].to_numpy(float))
    series_no = (level[at] * _SERIES[1] + _COMPONENT_OF[items]) * _SERIES[2] + events.cause[counted]
    # A network that changes its level belongs to two series.
    keys = exposure.number("network_no") * len(LEVELS) + level
    _, first, network = np.unique(keys, return_index=True, return_inverse=True)
    year_no, years = exposure.number("year_no"), len(exposure.years)
    operator_no = exposure.number("operator_no")[first]
    stratum_in_network, stratum_exposure = _strata(exposure, network, len(first))
    width = stratum_exposure.shape[1]
    stratum = network[at] * width + stratum_in_network[at, items]

    found = []
    for no, among in enumerate(members(series_no, int(np.prod(_SERIES)))):
        if len(among) >= FEWEST_EVENTS:
            codes, strata = pd.factorize(stratum[among], sort=True)
            counts = count_by([codes, year_no[at[among]]], (len(strata), years))
            level_no, component_no, cause_no = np.unravel_index(no, _SERIES)
            key = LEVELS[level_no], COMPONENTS[component_no], CAUSES[cause_no]
            exposed = stratum_exposure[strata // width, strata % width]
            found.append(Series(*key, operator_no[strata // width], counts, exposed))
    return found


def _strata(
    exposure: Exposure, network: np.ndarray, networks: int
) -> tuple[np.ndarray, np.ndarray]:
    """The stratum of each network-year and item, and the exposure by network, stratum and year.

    A component's sum makes two strata: the years with subtypes in the inventory and those
    without. Else an operator that starts to name subtypes would seem to have ever fewer faults.
    """
    places = np.arange(len(ITEMS), dtype=np.int8)
    sums = np.unique(WIDEST[places != WIDEST])
    strata = np.tile(places, (len(network), 1))
    for no, total in enumerate(sums):
        has_subtypes = exposure.amounts[:, (total == WIDEST) & (places != total)].any(axis=1)
        strata[has_subtypes, total] = len(ITEMS) + no
    by_year = np.zeros((networks, len(ITEMS) + len(sums), len(exposure.years)))
    by_year[network[:, None], strata, exposure.number("year_no")[:, None]] = exposure.unit_years()
    return strata, by_year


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
            operators = np.count_nonzero(np.bincount(one.operator_no, counts.sum(axis=1)))
            key = one.level, one.component, one.cause
            rows.append((*key, counts.sum(), *slope, operators))
    figures = ["slope_per_a", "variance", "dispersion", "freedom"]
    trends = pd.DataFrame(rows, columns=["level", "component", "cause", "n", *figures, "operators"])
    trends = trends.astype(dict.fromkeys(figures, float) | {"n": "int64", "operators": "int64"})
    error = np.sqrt(trends["variance"])
    margin = error * stdtrit(trends["freedom"], 1 - TAIL)
    share = applied_share(trends["variance"], prior_per_a)
    return trends.assign(
        applied_share=share,
        applied_slope_per_a=(share * trends["slope_per_a"]).where(share > 0, 0.0),
        slope_low_per_a=trends["slope_per_a"] - margin,
        slope_high_per_a=trends["slope_per_a"] + margin,
        p_value=2 * stdtr(trends["freedom"], -trends["slope_per_a"].abs() / error),
    )


def by_series(trends: pd.DataFrame, column: str) -> np.ndarray:
    """A column of `trends` as an array by place in LEVELS, COMPONENTS and CAUSES; else 0."""
    values = np.zeros(_SERIES)
    for level, component, cause, value in trends[["level", "component", "cause", column]].values:
        values[LEVELS.index(level), COMPONENTS.index(component), CAUSES.index(cause)] = value
    return values


def relative_levels(slopes: np.ndarray, years: int, reference_years: int) -> np.ndarray:
    """exp(b·y) / L on a new last axis: each year's rate over that of the reference years."""
    growth = np.exp(slopes[..., None] * (np.arange(years) - (years - 1)))
    return growth / growth[..., -reference_years:].mean(axis=-1, keepdims=True)
