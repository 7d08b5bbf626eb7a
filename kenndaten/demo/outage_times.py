"""Synthetic outage times whose means are the published ones, as far as those agree.

The published mean of `all` is seldom the n-weighted mean of its subtypes, nor that of UNE the mean
of EAS and UHA. Events without an outage time count in n but not in a mean, so a share of blank
times for each kind of event can close most of that gap. Least squares spread what is left.
"""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from kenndaten.demo.targets import COMPONENT, ITEM, event_targets, published

USUAL_TIMED_SHARE = 0.95
LOWEST_TIMED_SHARE = 0.2
# Pulls towards the starting values, in the units of the residuals: relative errors times √n.
_PULL_ON_MEAN = 0.1
_PULL_ON_SHARE = 0.7
# Without this limit on a mean, a few events without a subtype would close a gap by lasting years.
_MOST_STRETCH = 10


@cache
def timed_targets() -> pd.DataFrame:
    """Return `event_targets` with `mean_h`, `timed_share`, `short_share` and `short_over_long`."""
    targets = event_targets()
    durations = published().dropna(subset="duration_h")
    fitted = [
        _reconcile(targets.loc[targets.groupby(COMPONENT).groups[key]], rows)
        for key, rows in durations.groupby(COMPONENT)
    ]
    return targets.join(pd.concat(fitted)).join(_mixtures(targets))


def draw_outage_h(rng: np.random.Generator, target: Any, n: int) -> np.ndarray:
    """Draw `n` times for a row of `timed_targets`.

    Some are blank, and the others have exactly its mean.
    """
    hours = np.full(n, np.nan)
    if n == 0 or np.isnan(target.mean_h):
        return hours
    timed = max(1, round(n * target.timed_share))
    short = round(timed * target.short_share)
    drawn = np.r_[
        target.short_over_long * _exponential(rng, short), _exponential(rng, timed - short)
    ]
    hours[:timed] = np.maximum(drawn * target.mean_h / drawn.mean(), 0.01).round(2)
    return rng.permutation(hours)


def _exponential(rng: np.random.Generator, n: int) -> np.ndarray:
    """Draw once from each of n equally likely slices, so that even few times show the shape."""
    return -np.log1p(-(np.arange(n) + rng.random(n)) / max(n, 1))


def _reconcile(targets: pd.DataFrame, rows: pd.DataFrame) -> pd.DataFrame:
    """Fit log mean and log timed share of one component's events to its published means."""
    counts_in = _counts_in(targets, rows)
    is_timed = counts_in.any(axis=0)
    counts_in = counts_in[:, is_timed]
    # A tiny count avoids 0 / 0 in a row without events, which a blank subtype can be.
    events = counts_in * np.maximum(targets["n"].to_numpy()[is_timed], 1e-6)
    log_published = np.log(rows["duration_h"].to_numpy())
    row_weight = np.sqrt(rows["n"].to_numpy())
    size = counts_in.shape[1]
    narrowest_row = np.where(counts_in, counts_in.sum(axis=1, keepdims=True), np.inf).argmin(axis=0)
    start = np.r_[log_published[narrowest_row], np.full(size, np.log(USUAL_TIMED_SHARE))]
    pull = np.repeat([_PULL_ON_MEAN, _PULL_ON_SHARE], size)

    def timed_and_hours(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        timed = events * np.exp(x[size:])
        return timed, timed * np.exp(x[:size])

    def residuals(x: np.ndarray) -> np.ndarray:
        timed, hours = timed_and_hours(x)
        log_mean = np.log(hours.sum(axis=1) / timed.sum(axis=1))
        return np.r_[row_weight * (log_mean - log_published), pull * (x - start)]

    def jacobian(x: np.ndarray) -> np.ndarray:
        timed, hours = (each / each.sum(axis=1, keepdims=True) for each in timed_and_hours(x))
        return np.vstack([row_weight[:, None] * np.hstack([hours, hours - timed]), np.diag(pull)])

    lowest = np.repeat([-np.inf, np.log(LOWEST_TIMED_SHARE)], size)
    highest = np.r_[start[:size] + np.log(_MOST_STRETCH), np.zeros(size)]
    fit = least_squares(residuals, start, jacobian, bounds=(lowest, highest), ftol=1e-4)
    mean_h, timed_share = np.exp(fit.x).reshape(2, size)
    return pd.DataFrame({"mean_h": mean_h, "timed_share": timed_share}, targets.index[is_timed])


def _counts_in(targets: pd.DataFrame, rows: pd.DataFrame) -> np.ndarray:
    """Return, for each published row, which targets' events count in it."""
    model, subtype = (targets[name].to_numpy() for name in ("failure_model", "subtype"))
    row_model, row_subtype = (
        rows[name].to_numpy()[:, None] for name in ("failure_model", "subtype")
    )
    same_model = (row_model == model) | ((row_model == "UNE") & np.isin(model, ["EAS", "UHA"]))
    return same_model & ((row_subtype == subtype) | (row_subtype == "all"))


def _mixtures(targets: pd.DataFrame) -> pd.DataFrame:
    """Return the published split into short and long times: the target's own, or else that of its
    UNE.
    """
    key = [*ITEM, "failure_model"]
    short, long = (published(part).set_index(key) for part in ("short", "long"))
    mixtures = pd.DataFrame(
        {
            "short_share": short["n"] / (short["n"] + long["n"]),
            "short_over_long": short["duration_h"] / long["duration_h"],
        }
    ).dropna()
    own = targets[key].replace({"subtype": {"": "all"}})
    summed = own.replace({"failure_model": {"EAS": "UNE", "UHA": "UNE"}})
    found = own.join(mixtures, on=key).fillna(summed.join(mixtures, on=key))
    return found[mixtures.columns].fillna({"short_share": 0.0, "short_over_long": 1.0})
