"""Gives the histories to the estimators of a refresh, each as one row, and judges the results."""

import numpy as np
import pandas as pd

from benchmarks.coverage.histories import (
    CAUSE_PLACES,
    IS_WEATHER,
    WINDOW,
    Case,
    Histories,
    draw,
)
from kenndaten.statistics.arrays import ratio
from kenndaten.statistics.intervals import garwood_interval
from kenndaten.statistics.method import Method
from kenndaten.statistics.rates.history import History, Strata
from kenndaten.statistics.rates.own import estimate_own_rates
from kenndaten.statistics.rates.pool import Bounds, fit_pool_rates
from kenndaten.statistics.rates.subtype_trends import AppliedSlopes, fit_all_trends
from kenndaten.statistics.rates.trends import TrendLines
from kenndaten.statistics.sums import CAUSES, NO_SUBTYPE

METHOD = Method()
XLPE = 1
SUBTYPE_NOS = np.array([0, XLPE, NO_SUBTYPE])


def measure(case: Case, histories: int, seed: int = 0) -> pd.Series:
    """Shares and relative figures, by what was judged and how."""
    drawn = draw(case, histories, np.random.default_rng([seed, *case.name.encode("utf-8")]))
    km, counts = _strata(drawn)
    slopes = _fit_slopes(km, counts)
    todays_km, true_today, true_ahead = drawn.todays_km, drawn.true_today, drawn.true_ahead
    next_counts = drawn.next_counts
    if case.unnamed:  # Such events matter in a subtype's row, so that one is judged.
        km, counts = km[:, :, [XLPE]], counts[:, :, [XLPE]]
        todays_km, next_counts = (x * (np.arange(2) == XLPE) for x in (todays_km, next_counts))
        # Operators that name nothing are no part of this row, nor of its truth.
        named = km[..., -METHOD.reference_years :].mean(axis=-1) * (np.arange(2) == XLPE)
    else:
        named = todays_km
    history = _history(km, counts)
    pool = fit_pool_rates(history, slopes, METHOD)
    today, ahead = (np.average(x, (1, 2), named) for x in (true_today, true_ahead))
    wide, exposure = pool.wide_bounds(), history.exposure.sum(axis=1)
    low, high = garwood_interval(pool.n)
    next_low, next_high = pool.next_year_counts(todays_km.sum(axis=(1, 2)))
    next_total = next_counts.sum(axis=(1, 2))

    own = estimate_own_rates(pool)
    judged = todays_km[own.row, own.operator].any(axis=1) & (pool.n[own.row] > 0)
    at = own.row[judged], own.operator[judged]
    own_today = np.average(true_today[at], 1, todays_km[at])
    own_bounds = own.rate_blended_low_per_a[judged], own.rate_blended_high_per_a[judged]
    figures = {
        "plain": _point(pool.n / exposure, today),
        "corrected": _point(pool.rate, today),
        "Poisson": _interval((low / exposure, high / exposure), today),
        "wide": _interval(wide, today),
        "ahead": _interval(pool.ahead_bounds(), ahead),
        "next year": {"held": np.mean((next_low <= next_total) & (next_total <= next_high))},
        "blended": _point(own.rate_blended_corrected_per_a[judged], own_today)
        | _interval(own_bounds, own_today),
        "own record": _point(own.rate_own_per_a[judged], own_today),
        "pool for own": _point(pool.rate[at[0]], own_today),
    }
    return pd.Series({(of, name): x for of, by in figures.items() for name, x in by.items()})


def _point(estimate: np.ndarray, true: np.ndarray) -> dict[str, float]:
    return {"bias": estimate.sum() / true.sum() - 1, "error": np.abs(estimate / true - 1).mean()}


def _interval(bounds: Bounds, true: np.ndarray) -> dict[str, float]:
    low, high = bounds
    return {
        "held": np.mean((low <= true) & (true <= high)),
        "width": np.median((high - low) / true),
    }


def _strata(drawn: Histories) -> tuple[np.ndarray, np.ndarray]:
    """Km and counts as the warehouse sums them: by subtype, and last those that name none."""
    named, total = (x.sum(axis=(2, 4))[:, :, None] for x in (drawn.named_counts, drawn.counts))
    usual = ratio(named.sum(axis=3, keepdims=True), total.sum(axis=3, keepdims=True), 1)
    share = np.where(total > 0, ratio(named, total), usual)
    km = [drawn.km * share, (drawn.km * (1 - share)).sum(axis=2, keepdims=True)]
    unnamed = (drawn.counts - drawn.named_counts).sum(axis=2, keepdims=True)
    return np.concatenate(km, axis=2), np.concatenate([drawn.named_counts, unnamed], axis=2)


def _fit_slopes(km: np.ndarray, counts: np.ndarray) -> AppliedSlopes:
    """Each history is a component of its own, so that it has its own trends."""
    by_cause = np.moveaxis(counts[..., -WINDOW:, :], -1, -2)
    at = history, operator, subtype, cause = np.nonzero(by_cause.any(axis=-1))
    keys = {
        "level": "mv",
        "component": history.astype(str),
        "cause_no": np.array(CAUSE_PLACES)[cause],
        "subtype_no": SUBTYPE_NOS[subtype],
        "company_no": operator,
    }
    lines = TrendLines(pd.DataFrame(keys), by_cause[at], km[..., -WINDOW:][at[:3]])
    components = np.arange(len(km)).astype(str)
    rows = pd.DataFrame({"level": "mv", "component": components, "failure_model": "UNE"})
    return fit_all_trends(lines, METHOD.trend_prior_per_a).apply_to(rows)


def _history(km: np.ndarray, counts: np.ndarray) -> History:
    window_km, window_counts = km[..., -WINDOW:], counts[..., -WINDOW:, :]
    at = np.nonzero(window_km.any(axis=-1))
    subtype = (SUBTYPE_NOS if km.shape[2] > 1 else SUBTYPE_NOS[[XLPE]])[at[2]]
    by_cause = np.zeros((len(km), len(CAUSES), WINDOW))
    by_cause[:, CAUSE_PLACES] = window_counts.sum(axis=(1, 2)).transpose(0, 2, 1)
    return History(
        Strata(at[0], at[1], at[1], subtype, window_km[at], window_counts[at].sum(axis=-1)),
        by_cause,
        km[..., :-WINDOW].sum(axis=(1, 2)),
        counts[..., :-WINDOW, IS_WEATHER].sum(axis=(1, 2, 4)),
    )
