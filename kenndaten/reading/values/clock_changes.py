"""Finds the two nights of the year in which German clocks are changed."""

import numpy as np

HOUR = np.timedelta64(1, "h")
_MARCH, _OCTOBER, _SUNDAY = 3, 10, 6


def spans_clock_change(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    spring = _find_clock_change(start, _MARCH) + np.timedelta64(30, "m")
    autumn = _find_clock_change(start, _OCTOBER) + HOUR
    return ((start < spring) & (end >= spring)) | ((start < autumn) & (end >= autumn))


def is_in_repeated_hour(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """Return whether both times are in October's repeated hour, where 02:50 to 02:10 is valid."""
    change = _find_clock_change(start, _OCTOBER)
    return (end < start) & (end >= change) & (start < change + HOUR)


def _find_clock_change(moments: np.ndarray, month: int) -> np.ndarray:
    """Return 02:00 on the month's last Sunday, in each moment's year."""
    next_month = moments.astype("datetime64[Y]") + np.timedelta64(month, "M")
    last_day = next_month.astype("datetime64[D]") - np.timedelta64(1, "D")
    weekday = (last_day.astype("int64") + 3) % 7  # day 0 was a Thursday
    return last_day - ((weekday - _SUNDAY) % 7).astype("timedelta64[D]") + 2 * HOUR
