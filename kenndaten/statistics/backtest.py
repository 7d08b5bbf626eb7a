"""Predicts each of the window's last years from the years before it."""

import numpy as np
import pandas as pd

from kenndaten.statistics.coding import ALL, sum_by
from kenndaten.statistics.correction import correct
from kenndaten.statistics.exposure import ITEMS, Exposure
from kenndaten.statistics.fitted import stacked
from kenndaten.statistics.intervals import prediction_interval
from kenndaten.statistics.method import Method
from kenndaten.statistics.tally import Tally, operator_classes
from kenndaten.statistics.trends import Series, fit_trends

YEARS_TESTED = 3
# No event is in two of these, so that the share of intervals that held counts none twice.
MODELS_TESTED = ("UNE", "VHA", "E1P", "COM", "SPS")


def backtest_table(
    exposure: Exposure, tally: Tally, series: list[Series], method: Method
) -> pd.DataFrame:
    widest = (tally.rows["subtype"] == ALL) | (tally.rows["component"] == "switchgear")
    tested = (widest & tally.rows["failure_model"].isin(MODELS_TESTED)).to_numpy()
    operators = _operators(exposure)
    frames = []
    for year_no, year in list(enumerate(exposure.years))[-YEARS_TESTED:]:
        before, then = tally.exposure[:, :year_no], tally.exposure[:, year_no]
        at = np.flatnonzero(tested & before.any(axis=1) & (then > 0))
        rows = tally.rows.iloc[at]
        rows = rows.assign(
            year=year,
            years_before=np.count_nonzero(before[at], axis=1),
            exposure=then[at],
            observed=tally.counts[at, :, year_no].sum(axis=1),
            operators=operators[rows["class_no"].to_numpy(), year_no, rows["measure"].to_numpy()],
        )
        counts = tally.counts[at, :, :year_no]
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


def _operators(exposure: Exposure) -> np.ndarray:
    """By class, year and item: the operators of that year or of those before, whichever are fewer.

    A row shows a count for each of the two, and either could give a lone operator away.
    """
    pair_no, class_no, _ = operator_classes(exposure)
    classes, years = len(exposure.classes), len(exposure.years)
    operators = np.zeros((classes, years, len(ITEMS)), dtype=np.int64)
    before = np.zeros((len(class_no), len(ITEMS)), dtype=bool)
    for year_no in range(years):
        at = exposure.number("year_no") == year_no
        then = sum_by(pair_no[at], len(class_no), exposure.amounts[at]) > 0
        operators[:, year_no] = np.minimum(*(sum_by(class_no, classes, x) for x in (before, then)))
        before |= then
    return operators
