"""Decides which years a run publishes, and which data each year's release uses."""

from collections.abc import Collection, Iterable
from datetime import date
from itertools import groupby
from typing import Any

from kenndaten.errors import KenndatenError
from kenndaten.statistics.method import Method

FIRST_YEAR, LAST_YEAR = 1900, 2100
# Ageing shows only over decades, so these tables also count before the window.
_BEYOND_THE_WINDOW = {"damages", "equipment"}
_BEHIND_THE_RATES = {"networks", "inventory", "disturbances"}
_OF_EVENTS = {"disturbances", "interruptions", "damages"}


def make_year_range(first_year: int, last_year: int) -> range:
    if first_year > last_year:
        raise KenndatenError(f"first_year {first_year} is after last_year {last_year}. Swap them.")
    return range(first_year, last_year + 1)


def is_counted(table: str, year: Any, window: range) -> bool:
    """Return whether a table's rows of `year` belong to the window's release.

    Rows without a year always do.
    """
    if not isinstance(year, int):
        return True
    return year <= window[-1] if table in _BEYOND_THE_WINDOW else year in window


def has_effect(table: str, year: Any, window: range) -> bool:
    """Like `is_counted`, but include earlier years, from which the weather's scatter is fitted."""
    if table == "equipment":  # A list also gives the stock of the years before its own.
        return True
    return is_counted(table, year, window) or (table in _BEHIND_THE_RATES and year < window[0])


def choose_years_to_publish(
    deliveries: Iterable[tuple[str, str, int | None]],
    window_years: int,
    wanted: range,
    last_year: int | None = None,
) -> list[int]:
    """Return the `wanted` years that have data in their window.

    A backfill also passes `last_year`, the last year with data. Then a year must have deliveries of
    its own, and must not be later.
    """
    present = {(table, year) for table, _, year in deliveries}
    window = Method(window_years).window
    years = [year for year in wanted if any(is_counted(*each, window(year)) for each in present)]
    if last_year:
        delivered = {year for table, year in present if table != "weather"} | {last_year}
        years = [year for year in years if year in delivered and year <= last_year]
    if not years:
        raise KenndatenError(
            f"There are no data for {format_years(wanted)}. Nothing was stored. There are data "
            f"for {format_years(year for _, year in present if year)}: choose one of those years."
        )
    return years


def list_reported_years(deliveries: Iterable[tuple[str, str, int | None]]) -> set[int]:
    """Return the years for which an operator has reported events, and not only equipment."""
    return {year for table, _, year in deliveries if year and table in _OF_EVENTS}


def choose_default_year(
    deliveries: Collection[tuple[str, str, int | None]], quiet_years: Iterable[int]
) -> int:
    """Return the year to publish if the user names none.

    This is the last year that has `networks`, and for which an operator sent events or said that it
    had none.
    """
    reported = list_reported_years(deliveries).union(quiet_years)
    of_networks = {year for table, _, year in deliveries if year and table == "networks"}
    # Weather data run up to today, so their last year says nothing about the operators' data.
    of_operators = {year for table, _, year in deliveries if year and table != "weather"}
    dated = {year for _, _, year in deliveries if year}
    return max(reported & of_networks or reported or of_operators or dated or [date.today().year])


def format_years(years: Iterable[int]) -> str:
    """Return a text such as "2004–2006, 2009"."""
    numbered = enumerate(sorted(set(years)))
    runs = [[year for _, year in run] for _, run in groupby(numbered, lambda n: n[1] - n[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else f"{run[0]}" for run in runs)
