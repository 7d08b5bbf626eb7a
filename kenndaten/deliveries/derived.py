"""Columns that follow from others: the year, and an interruption's minutes or end."""

import numpy as np
import pandas as pd

from kenndaten.deliveries.origins import Origins
from kenndaten.schemas import Table

_MARCH, _OCTOBER, _SUNDAY = 3, 10, 6
_HOUR = np.timedelta64(1, "h")
_MINUTE = np.timedelta64(1, "m")


def add_year(rows: pd.DataFrame, table: Table) -> None:
    if table.year_from:
        rows["year"] = rows[table.year_from].dt.year.astype("float64")


def mend_repeated_hour(rows: pd.DataFrame) -> None:
    """On October's last Sunday, 02:50 to 02:10 is twenty minutes and no mistake."""
    backwards = rows[rows["end"] < rows["start"]]
    change = _clock_change(backwards["start"], _OCTOBER)
    repeated = (backwards["end"] >= change) & (backwards["start"] < change + _HOUR)
    rows.loc[backwards.index[repeated], "end"] += _HOUR


def complete_durations(rows: pd.DataFrame, origins: Origins) -> tuple[pd.DataFrame, list[str]]:
    """Give each accepted interruption both minutes and end, and warn where they are in doubt."""
    ended = rows.loc[rows["end"].notna(), ["start", "end", "minutes", "block", "row"]]
    as_written = (ended["end"] - ended["start"]) / _MINUTE
    gap = (ended["minutes"] - as_written).abs()
    disagrees = (gap > 1) & ((gap - 60).abs() > 1)
    spans_change = ended["minutes"].isna() & (
        _spans(ended, _clock_change(ended["start"], _MARCH) + 30 * _MINUTE)
        | _spans(ended, _clock_change(ended["start"], _OCTOBER) + _HOUR)
    )
    doubts = {
        "have minutes that differ from end minus start. The minutes count": disagrees,
        "span a German clock change, and count as written, an hour off. Give minutes": spans_change,
    }
    warnings = []
    for text, in_doubt in doubts.items():
        found = ended[in_doubt & origins.is_fresh(origins.delivery_of_block[ended["block"]])]
        if len(found):
            first = origins.place(found["block"].iloc[0], found["row"].iloc[0])
            warnings.append(f"{len(found):,} interruptions {text}. The first: {first}.")
    minutes = rows["minutes"].fillna(as_written)
    end = rows["start"] + (minutes * 60).round().to_numpy().astype("timedelta64[s]")
    return rows.assign(minutes=minutes, end=end), warnings


def _spans(rows: pd.DataFrame, moment: np.ndarray) -> pd.Series:
    return (rows["start"] < moment) & (rows["end"] >= moment)


def _clock_change(dates: pd.Series, month: int) -> np.ndarray:
    """02:00 on the month's last Sunday, in each date's year."""
    last_day = (dates.to_numpy().astype("datetime64[Y]") + np.timedelta64(month, "M")).astype(
        "datetime64[D]"
    ) - np.timedelta64(1, "D")
    weekday = (last_day.astype("int64") + 3) % 7  # day 0 was a Thursday
    return last_day - ((weekday - _SUNDAY) % 7).astype("timedelta64[D]") + 2 * _HOUR
