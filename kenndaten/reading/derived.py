"""Computes the columns that follow from others: the year, a duration and an end."""

from typing import Any

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.reading.spelling import summarise_rows
from kenndaten.reading.values.clock_changes import HOUR, is_in_repeated_hour, spans_clock_change
from kenndaten.reading.values.units import PRODUCTS
from kenndaten.schemas import Table

RowFindings = list[tuple[int, Finding]]
_MINUTE = np.timedelta64(1, "m")
_DAY_MIN = 1440
# A formula such as (end − start) × 1440 is off by 1e-8, and a float32 by 1e-5 at three minutes.
_NOISE_MIN = 1e-4


def add_year(rows: pd.DataFrame, table: Table) -> None:
    """Set the column `year`. Corrections call this too, because they may select rows by year."""
    if table.year_from:
        rows["year"] = rows[table.year_from].dt.year.astype("float64")


def add_derived(table: Table, rows: pd.DataFrame) -> RowFindings:
    """Fill in the values that follow from other columns, in place.

    Call this once, after corrections and before validation, so that computed values are checked
    too. `rows` need `block` and `row`. Return pairs of a row's index and a finding, which does not
    name a file or row yet:

    - A note is about all such rows of one block, and comes with the first of them.
    - An error is the reason for one bad row, and its value `column` names the cell to correct.
      Such a row gets no `minutes`, or the table's limits would blame a cell that nobody typed.
    """
    add_year(rows, table)
    if table.name == "equipment":
        is_line = rows["location"].isin(["cable", "conductor"]) | (
            rows["subsystem"].isin(["cable", "overhead_line"]) & (rows["location"] == "all")
        )
        rows["amount"] = rows["amount"].mask(rows["amount"].isna() & ~is_line, 1)
    if "end" not in table.columns:
        return []
    if table.name != "interruptions":
        hours = rows["outage_h"].to_numpy()
        minutes = hours * 60
        findings = _fill_from_end(rows, minutes, (table.columns["outage_h"].maximum or np.inf) * 60)
        rows["outage_h"] = np.where(np.isnan(hours), minutes / 60, hours)
        return findings
    most_min = table.columns["minutes"].maximum or np.inf
    stated = rows["minutes"].to_numpy()
    minutes = _remove_noise(stated)
    findings = _make_notes(rows, np.abs(minutes - stated) > 0, "duration_noise_removed")
    findings += _fill_from_end(rows, minutes, most_min)
    findings += _complete_products(rows, minutes)
    rows["minutes"] = minutes
    # An end that breaks a rule stays as it was typed, so that the rule sees it.
    start, end = rows["start"].to_numpy(), rows["end"].to_numpy()
    last_day = np.datetime64(f"{table.columns['end'].maximum:.0f}-12-31")
    follows = (minutes >= 0) & (minutes <= most_min) & ~(end < start) & ~(end > last_day)
    seconds = np.round(np.where(follows, minutes, 0) * 60).astype("timedelta64[s]")
    rows["end"] = np.where(follows, start + seconds, end)
    return findings


def _fill_from_end(rows: pd.DataFrame, minutes: np.ndarray, most_min: float) -> RowFindings:
    """Fill in the blank `minutes`, in place, as the time from start to end."""
    start, end = rows["start"].to_numpy(), rows["end"].to_numpy().copy()
    backwards = np.flatnonzero(end < start)
    end[backwards[is_in_repeated_hour(start[backwards], end[backwards])]] += HOUR
    rows["end"] = end
    elapsed = np.where(end >= start, (end - start) / _MINUTE, np.nan)
    gap = np.abs(minutes - elapsed)
    findings = _make_notes(rows, (gap > 1) & (np.abs(gap - 60) > 1), "minutes_differ_from_end")

    from_end = np.isnan(minutes) & ~np.isnan(elapsed)
    spans = from_end & (elapsed <= most_min)
    minutes[spans] = elapsed[spans]
    spans[spans] = spans_clock_change(start[spans], end[spans])
    findings += _make_notes(rows, spans, "spans_clock_change")
    for at in np.flatnonzero(from_end & (elapsed > most_min)):
        days = {"days": int(elapsed[at] // _DAY_MIN), "most_days": most_min / _DAY_MIN}
        findings.append((rows.index[at], Finding("cell_end_too_late", {"column": "end", **days})))
    return findings


def _complete_products(rows: pd.DataFrame, minutes: np.ndarray) -> RowFindings:
    """Compute a missing factor of a product such as customer minutes, in place.

    The factor is `minutes` if that is blank, and otherwise the customers or MVA.
    """
    given = {name: rows[name].to_numpy() for name in PRODUCTS if rows[name].notna().any()}
    for name, product in given.items():
        mean = _divide(product, rows[PRODUCTS[name]].to_numpy())
        np.copyto(minutes, _remove_noise(mean), where=np.isnan(minutes) & (product > 0))
    for product in given.values():
        minutes[np.isnan(minutes) & (product == 0)] = 0
    findings: RowFindings = []
    for name, product in given.items():
        column = PRODUCTS[name]
        factor = _divide(product, minutes)
        factor = np.round(factor, 0 if column == "customers" else 9)
        lacking = rows[column].isna().to_numpy() & ~np.isnan(factor)
        rows[column] = np.where(lacking, factor, rows[column])
        findings += _make_notes(rows, lacking, "factor_from_product", column=column, product=name)
    return findings


def _divide(product: np.ndarray, factor: np.ndarray) -> np.ndarray:
    """Return NaN where either value is blank or negative, or where the factor is 0."""
    is_defined = (product >= 0) & (factor > 0)
    with np.errstate(over="ignore"):
        return np.divide(product, factor, out=np.full(len(product), np.nan), where=is_defined)


def _remove_noise(minutes: np.ndarray) -> np.ndarray:
    whole = np.round(minutes)
    return np.where(np.abs(minutes - whole) < _NOISE_MIN, whole + 0.0, minutes)


def _make_notes(rows: pd.DataFrame, marked: np.ndarray, code: str, **values: Any) -> RowFindings:
    if not marked.any():
        return []
    return [
        (numbers.index[0], Finding(code, summarise_rows(numbers) | values))
        for _, numbers in rows.loc[marked, ["block", "row"]].groupby("block")["row"]
    ]
