"""Predicts each of the window's last years from the years before it."""

import numpy as np
import pandas as pd

from kenndaten.statistics.correction import correct
from kenndaten.statistics.fitted import stacked
from kenndaten.statistics.intervals import prediction_interval
from kenndaten.statistics.method import Method
from kenndaten.statistics.sums import ALL, ParameterSums
from kenndaten.statistics.trends import Series, fit_trends

YEARS_TESTED = 3
# No event is in two of these, so that the share of intervals that held counts none twice.
MODELS_TESTED = ("UNE", "VHA", "E1P", "COM", "SPS")


def backtest_table(sums: ParameterSums, series: list[Series], method: Method) -> pd.DataFrame:
    widest = (sums.rows["subtype"] == ALL) | (sums.rows["component"] == "switchgear")
    tested = (widest & sums.rows["failure_model"].isin(MODELS_TESTED)).to_numpy()
    operators = _operators(sums)
    frames = []
    for year_no, year in list(enumerate(sums.years))[-YEARS_TESTED:]:
        before, then = sums.exposure[:, :year_no], sums.exposure[:, year_no]
        at = np.flatnonzero(tested & before.any(axis=1) & (then > 0))
        rows = sums.rows.iloc[at]
        rows = rows.assign(
            year=year,
            years_before=np.count_nonzero(before[at], axis=1),
            exposure=then[at],
            observed=sums.counts[at, :, year_no].sum(axis=1),
            operators=operators[at, year_no],
        )
        counts = sums.counts[at, :, :year_no]
        n, scale = counts.sum(axis=(1, 2)), then[at] / before[at].sum(axis=1)
        frames.append(_judged(rows, "plain", n * scale, *prediction_interval(n, scale)))
        if len(rows):
            trends = fit_trends(series, method.trend_prior_per_a, year_no)
            corrected = correct(rows, counts, before[at], trends, method)
            bounds = corrected.next_year_interval(then[at])
            frames.append(_judged(rows, "corrected", corrected.rate * then[at], *bounds))
    return stacked(frames)


def _judged(
    rows: pd.DataFrame, method: str, predicted: np.ndarray, low: np.ndarray, high: np.ndarray
) -> pd.DataFrame:
    held = rows["observed"].between(low, high)
    return rows.assign(
        method=method, predicted=predicted, predicted_low=low, predicted_high=high, held=held
    )


def _operators(sums: ParameterSums) -> np.ndarray:
    """By row and year: the operators of that year or of those before, whichever are fewer.

    A row shows a count for each of the two, and either could give a lone operator away.
    """
    new = sums.by_row_and_year("new_operators")
    return np.minimum(sums.by_row_and_year("operators"), new.cumsum(axis=1) - new)
