"""Predicts each of the window's last years from the years before it."""

import numpy as np
import pandas as pd

from kenndaten.statistics.fitted import stack_frames
from kenndaten.statistics.intervals import prediction_interval
from kenndaten.statistics.method import Method
from kenndaten.statistics.rates.history import History
from kenndaten.statistics.rates.pool import TodayFilter, fit_pool_rates
from kenndaten.statistics.rates.subtype_trends import fit_all_trends
from kenndaten.statistics.rates.trends import TrendLines
from kenndaten.statistics.sums import ALL, ParameterSums

YEARS_TESTED = 3
# No event is in two of these models, so the backtest counts none twice.
MODELS_TESTED = ("UNE", "VHA", "E1P", "COM", "SPS")


def run_backtest(
    sums: ParameterSums,
    rows: pd.DataFrame,
    history: History,
    lines: TrendLines,
    method: Method,
    skip_today: TodayFilter | None,
) -> pd.DataFrame:
    """Return the table `backtest`. `rows` are those rows of `sums.rows` that the history has."""
    widest = (rows["subtype"] == ALL) | (rows["component"] == "switchgear")
    tested = (widest & rows["failure_model"].isin(MODELS_TESTED)).to_numpy()
    operators, exposure = _count_operators(sums)[rows.index], sums.exposure[rows.index]
    frames = []
    for year_no, year in list(enumerate(sums.years))[-YEARS_TESTED:]:
        before, then = exposure[:, :year_no], exposure[:, year_no]
        at = np.flatnonzero(tested & before.any(axis=1) & (then > 0))
        cases = rows.iloc[at].assign(
            year=year,
            years_before=np.count_nonzero(before[at], axis=1),
            exposure=then[at],
            observed=history.counts[at, :, year_no].sum(axis=1),
            operators=operators[at, year_no],
        )
        past = history.truncate(year_no, at)
        n, scale = past.counts.sum(axis=(1, 2)), then[at] / before[at].sum(axis=1)
        frames.append(_judge_predictions(cases, "plain", n * scale, *prediction_interval(n, scale)))
        if len(cases):
            slopes = fit_all_trends(lines.truncate(year_no), method.trend_prior_per_a).apply_to(
                cases
            )
            pool = fit_pool_rates(past, slopes, method, skip_today)
            bounds = pool.next_year_counts(then[at])
            frames.append(_judge_predictions(cases, "corrected", pool.rate * then[at], *bounds))
    return stack_frames(frames)


def _judge_predictions(
    rows: pd.DataFrame, method: str, predicted: np.ndarray, low: np.ndarray, high: np.ndarray
) -> pd.DataFrame:
    held = rows["observed"].between(low, high)
    return rows.assign(
        method=method, predicted=predicted, predicted_low=low, predicted_high=high, held=held
    )


def _count_operators(sums: ParameterSums) -> np.ndarray:
    """Return by row and year the smaller of two counts: the operators in that year, and before it.

    A backtest row shows events for both periods, and either could reveal a single operator.
    """
    new = sums.arrange_by_row_and_year("new_operators")
    return np.minimum(sums.arrange_by_row_and_year("operators"), new.cumsum(axis=1) - new)
