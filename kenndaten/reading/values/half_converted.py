"""Repairs dates whose day and month a spreadsheet has swapped.

A spreadsheet that expects the month first turns 11/06/2024 into 6 November, and leaves 13/06/2024
as text. The sign is that no date cell has a day above 12, and every text date has.
"""

from collections.abc import Sequence

import numpy as np

from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.values.dates import DAY_S, compute_midnight_s
from kenndaten.reading.values.zones import to_datetimes

# By chance, a day is among the first 12 of its month with a probability of 0.39.
_DAYS_THAT_SUGGEST, _DAYS_THAT_PROVE = 3, 8  # 6 % and 0.06 %
_CLEARLY = 2


def swap_back(
    stack: Stack,
    columns: Sequence[np.ndarray],
    is_cell: Sequence[np.ndarray],
    is_text: Sequence[np.ndarray],
) -> None:
    """Fix the date columns of one table in place. They are judged together, part by part."""
    cells, texts = np.array(is_cell).T, np.array(is_text).T
    for part, positions in stack.group_by_part(np.ones(len(stack.rows), bool)):
        seconds = np.array([column[positions] for column in columns]).T
        typed, written = (mask[positions] & ~np.isnan(seconds) for mask in (cells, texts))
        if not typed.any() or not written.any():
            continue
        year, month, day = _split_dates(seconds[typed])
        if (
            (day > 12).any()
            or (day == month).all()
            or (_split_dates(seconds[written])[2] <= 12).any()
        ):
            continue
        swapped = seconds.copy()
        swapped[typed] = compute_midnight_s(year, day, month) + seconds[typed] % DAY_S
        # Lists run roughly in the order of time, and an end is near its start.
        path, swapped_path = _measure_path_s(seconds), _measure_path_s(swapped)
        days = len(np.unique(seconds[typed] // DAY_S))
        is_sure = days >= _DAYS_THAT_PROVE or _CLEARLY * swapped_path < path
        if not is_sure and _CLEARLY * path < swapped_path:
            continue
        rows = stack.rows[positions[(np.abs(swapped - seconds) > 0).any(axis=1)]]
        is_swapped = bool(is_sure or days >= _DAYS_THAT_SUGGEST or swapped_path < path)
        if is_swapped:
            for column, fixed in zip(columns, swapped.T, strict=True):
                column[positions] = fixed
            part.report_rows("day_and_month_swapped_back", rows)
        if not is_sure:
            part.report_rows("day_and_month_in_doubt", rows)


def _split_dates(seconds: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    days = to_datetimes(seconds).astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    year, month = np.divmod(months.astype(np.int64), 12)
    return year + 1970, month + 1, (days - months).astype(np.int64) + 1


def _measure_path_s(seconds: np.ndarray) -> float:
    """Return the sum of the time steps from cell to cell, forwards and backwards."""
    return float(np.abs(np.diff(seconds[~np.isnan(seconds)])).sum())
