"""The rows of `cohort_rates` and `cohort_backtest` for one stream of one item."""

from collections.abc import Iterator

import numpy as np

from kenndaten.statistics.ageing.cohort_model import CohortModel
from kenndaten.statistics.ageing.cohort_priors import HORIZON_A
from kenndaten.statistics.ageing.cohorts import FleetHistory, group_into_cohorts
from kenndaten.statistics.ageing.curve import FEWEST_DAMAGES, INTERVAL_A
from kenndaten.statistics.ageing.evidence import AgeingEvidence
from kenndaten.statistics.ageing.rows import Row

_BACKTEST_YEARS = 5


def forecast_cohorts(history: FleetHistory, n: float, release_year: int) -> Iterator[Row]:
    """Yield the rows of `cohort_rates`.

    `n` counts the damages of the dated stock, including those without a build year.
    """
    years = release_year + 1 + np.arange(0, HORIZON_A + 1, INTERVAL_A)
    model = CohortModel(history, n, release_year)
    built_from = np.append(model.cohorts.built_from, years[0])
    built_to = np.minimum(model.cohorts.built_to, release_year)
    middles = np.append((built_from[:-1] + built_to) // 2, years[0])
    counts = model.cohorts.sum_up(history.build_years, history.damages.sum(axis=(0, 2)))
    of_cohorts = [
        {"built_to": last, "n": round(count), "observed_per_a": _round(rate)}
        for last, count, rate in zip(built_to, counts, model.correct_observed_rates(), strict=True)
    ] + [{}]

    cohorts, year = (grid.ravel() for grid in np.meshgrid(np.arange(len(middles)), years))
    # The rate may fall steeply after the year of building, so new assets get a row for age 1.
    cohorts, year = np.append(cohorts, cohorts[-1]), np.append(year, years[0] + 1)
    ages = year - middles[cohorts]
    rates = model.predict(cohorts, ages)
    caveats = {
        "bad_vintage": model.mark_bad_vintage()[cohorts],
        "few_damages": np.full(len(ages), history.damages.sum() < FEWEST_DAMAGES),
        "slope_open": np.full(len(ages), model.is_slope_open()),
        "beyond_oldest_age": ages > history.oldest_age,
    }
    for at, (cohort, rate, low, high) in enumerate(zip(cohorts, *rates, strict=True)):
        yield of_cohorts[cohort] | {
            "built_from": built_from[cohort],
            "year": year[at],
            "age": ages[at],
            "rate_per_a": _round(rate),
            "rate_low_per_a": _round(low),
            "rate_high_per_a": _round(high),
            "caveat": "+".join(code for code, applies in caveats.items() if applies[at]) or None,
        }


def backtest_cohorts(history: FleetHistory) -> Iterator[Row]:
    """Yield the rows of `cohort_backtest`.

    Fit all years but the last five, predict these five, and compare with the observed damages.
    """
    first_year, last_year = history.years[-1] - _BACKTEST_YEARS + 1, history.years[-1]
    is_later = history.years >= first_year
    earlier, later = history.select_years(~is_later), history.select_years(is_later)
    n = earlier.damages.sum()
    if n < FEWEST_DAMAGES:
        return
    exposure = later.exposure.sum(axis=0)

    flat_rate = n / earlier.exposure.sum()
    curve = AgeingEvidence(earlier.sum_by_age()).fit_curve()
    curve_rates = curve.a_per_a * np.exp(curve.b_per_a * later.ages)
    model = CohortModel(earlier, n, first_year - 1)
    own = np.searchsorted(model.cohorts.built_from, later.build_years, "right").clip(1) - 1
    own[later.build_years > model.cohorts.built_to[-1]] = len(model.cohorts)
    model_rates = model.predict(own.repeat(len(later.years)), later.ages.ravel())[0]

    cohorts = group_into_cohorts(later.build_years)
    sums = {
        name: cohorts.sum_up(later.build_years, cells.sum(axis=1))
        for name, cells in {
            "exposure": exposure,
            "observed": later.damages.sum(axis=0),
            "predicted_flat": exposure * flat_rate,
            "predicted_exponential": exposure * (curve_rates if curve.is_fitted else flat_rate),
            "predicted_cohorts": exposure * model_rates.reshape(exposure.shape),
        }.items()
    }
    for at, built_from in enumerate(cohorts.built_from):
        yield {name: _round(values[at]) for name, values in sums.items()} | {
            "built_from": built_from,
            "built_to": min(cohorts.built_to[at], last_year),
            "first_year": first_year,
            "last_year": last_year,
            "observed": round(sums["observed"][at]),
        }


def _round(value: float) -> float:
    """Round to four digits, because the last digits of matrix products depend on the processor."""
    return float(f"{value:.4g}")
