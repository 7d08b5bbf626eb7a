"""Mean outage times with their bounds: of the whole window, and of today's fleet."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import gammaincc, ndtri, stdtrit

from kenndaten.statistics.arrays import number_combinations, ratio, sum_by
from kenndaten.statistics.intervals import TAIL

# With fewer times the upper bound would be over 25 times the mean.
FEWEST_FOR_BOUNDS = 5
# The prior standard deviation of outage times is 2.5 times their mean. It has the weight of 20
# observed times.
PRIOR_CV, PRIOR_WEIGHT = 2.5, 20
# Student's t is useless below three degrees of freedom. If the years give fewer, the rest come from
# the assumption that the yearly means scatter by a fifth.
FEWEST_YEARLY_FREEDOM, PRIOR_YEARLY_CV = 3, 0.2
# Outages that have not ended at delivery began days to months before the end of the year.
LATENESS_DAYS = 45
# If blank times do not depend on the date, at most this share of rows is flagged by chance.
OPEN_OUTAGES_P_VALUE = 0.01


class MeanTimes(NamedTuple):
    """Arrays by row, NaN where there are too few times."""

    duration_h: np.ndarray
    duration_low_h: np.ndarray
    duration_high_h: np.ndarray


def build_duration_columns(
    n: np.ndarray, sum_h: np.ndarray, sum_h2: np.ndarray
) -> dict[str, np.ndarray]:
    """Return the plain mean and its bounds, from the number of times, their sum and their sum of
    squares.
    """
    mean_h = ratio(sum_h, n)
    variance = ratio(np.maximum(sum_h2 - sum_h * mean_h, 0), n - 1)
    low, high = mean_factors(n, ratio(variance, mean_h**2))
    return {
        "duration_h": mean_h,
        "duration_n": n,
        "duration_low_h": mean_h * low,
        "duration_high_h": mean_h * high,
    }


def mean_factors(n: np.ndarray, squared_cv: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the 95 % bounds of a mean of n independent skewed times, as multiples of the mean.

    A sample without the rare long repairs has too low a mean and too low a variance, so Student's
    interval fails. Therefore a small variance is shrunk towards the prior, the interval is computed
    in logarithms, and its upper half is stretched.
    """
    n = np.where(n >= FEWEST_FOR_BOUNDS, n, np.nan)
    blended = (n * squared_cv + PRIOR_WEIGHT * PRIOR_CV**2) / (n + PRIOR_WEIGHT)
    half_width = ndtri(1 - TAIL) * np.sqrt(np.maximum(squared_cv, blended) / n)
    return np.exp(-half_width), np.exp(half_width * (1 + np.minimum(half_width, 0.5)))


def average_times(lines: pd.DataFrame, weight: np.ndarray, rows: int, today: float) -> MeanTimes:
    """Return the weighted mean of each row's outage times, with 95 % bounds.

    `lines` are the sums' frame `operator_events`, and `weight` applies to each time of a line. Each
    bound is the wider of two: one assumes that the times are independent, the other only that the
    years are. If the yearly means have a clear trend, the bounds also cover its level in the year
    `today`.
    """
    row, (year, calendar) = lines["row_no"].to_numpy(), lines["year"].factorize(sort=True)
    timed, sum_h, sum_h2 = (lines[name].to_numpy(float) for name in ("timed", "sum_h", "sum_h2"))
    years = len(calendar)
    timed_by_year, hours_by_year = (
        np.bincount(row * years + year, weight * x, rows * years).reshape(rows, years)
        for x in (timed, sum_h)
    )
    total = timed_by_year.sum(axis=1)
    mean_h = ratio(hours_by_year.sum(axis=1), total)

    # With unequal weights, the effective sample size is below the number of times (Kish 1965).
    n = ratio(total**2, np.bincount(row, weight**2 * timed, rows), 0).round(9)
    squares = np.bincount(
        row, weight**2 * (sum_h2 - mean_h[row] * (2 * sum_h - mean_h[row] * timed)), rows
    )
    squared_cv = ratio(np.maximum(squares, 0) * n**2, (total * mean_h) ** 2 * (n - 1))
    low, high = mean_factors(n, squared_cv)

    share = ratio(timed_by_year, total[:, None], 0)
    residual = ratio(hours_by_year, (total * mean_h)[:, None]) - share
    margin = _measure_yearly_margin(residual, share, ratio(squared_cv, n))
    trend_low, trend_high = _bound_trend(residual, share, calendar.to_numpy() - today)
    return MeanTimes(
        mean_h,
        mean_h * np.minimum(low, np.exp(np.minimum(-margin, trend_low))),
        mean_h * np.maximum(high, np.exp(np.maximum(margin, trend_high))),
    )


def _measure_yearly_margin(
    residual: np.ndarray, share: np.ndarray, within: np.ndarray
) -> np.ndarray:
    """Return half the width of a t interval on the yearly means, in logarithms.

    The years are the clusters of Bell and McCaffrey (2002). `share` is each year's share of the
    times, and `residual` is its share of the hours minus `share`. `within` is the variance of the
    log mean if the times were independent.
    """
    concentration = np.vecdot(share, share)
    freedom = np.maximum(ratio(np.ones(1), concentration, 1) - 1, 0)
    seen = ratio(residual**2, np.where(share < 1 - 1e-9, 1 - share, 0), 0).sum(axis=1)
    total_freedom = np.maximum(freedom, FEWEST_YEARLY_FREEDOM)
    assumed = within + PRIOR_YEARLY_CV**2 * concentration
    variance = (freedom * seen + (total_freedom - freedom) * assumed) / total_freedom
    return stdtrit(total_freedom, 1 - TAIL) * np.sqrt(variance)


def _bound_trend(residual: np.ndarray, share: np.ndarray, year: np.ndarray) -> np.ndarray:
    """Return the lower and upper bound of the trend line's value in the year 0.

    The line is a weighted regression of the yearly means. The bounds are relative to the overall
    mean. They are 0 if the slope is not significant, or if there are too few years.
    """
    freedom = np.count_nonzero(share, axis=1) - 2
    freedom = np.where(freedom >= FEWEST_YEARLY_FREEDOM, freedom, np.nan)
    centre = share @ year
    spread = share @ year**2 - centre**2
    slope = ratio(residual @ year, spread)
    unexplained = np.maximum(ratio(residual**2, share, 0).sum(axis=1) - slope**2 * spread, 0)
    error = stdtrit(freedom, 1 - TAIL) * np.sqrt(unexplained / freedom)
    is_clear = slope**2 * spread > error**2
    level, margin = -slope * centre, error * np.sqrt(1 + ratio(centre**2, spread))
    return np.where(is_clear, [level - margin, level + margin], 0)


def find_open_outages(lines: pd.DataFrame, rows: int) -> np.ndarray:
    """Return whether the events without a time began later in the year than chance explains.

    This is a permutation test on their summed lateness within each operator, so an operator that
    gives no times at all has no influence. A gamma distribution approximates the distribution of
    the permutations.
    """
    owner, first = number_combinations(lines["row_no"].to_numpy(), lines["operator_no"].to_numpy())
    columns = lines[["n", "timed", "late", "late2", "late_untimed"]].to_numpy(float)
    n, timed, late, late2, late_untimed = sum_by(owner, len(first), columns).T
    untimed = np.where(timed > 0, n - timed, 0)
    variance = ratio(untimed * timed * (n * late2 - late**2), n**2 * (n - 1), 0)
    seen, mean, variance = (
        np.bincount(lines["row_no"].to_numpy()[first], x, rows)
        for x in (late_untimed * (timed > 0), untimed * late / n, variance)
    )
    return gammaincc(ratio(mean**2, variance), ratio(seen * mean, variance)) < OPEN_OUTAGES_P_VALUE
