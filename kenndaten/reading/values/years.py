"""Reads columns of years whose cells may also be dates, months or spans such as 1970-1979."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.reading.headers.bindings import Binding
from kenndaten.reading.opening.grid import Texts, to_flags, to_strings
from kenndaten.reading.opening.marks import NUMBER_MARK
from kenndaten.reading.spelling import fold
from kenndaten.reading.values.dates import MONTHS, read_dates
from kenndaten.reading.values.stated_formats import read_as_stated
from kenndaten.reading.values.typed_rows import Typed
from kenndaten.reading.values.zones import convert_to_german_time, to_datetimes
from kenndaten.schemas.model import Column

_PLAIN = rf"^{NUMBER_MARK}?\d{{0,4}}$"
_MONTH = re.compile(r"(?:(?:0?[1-9]|1[0-2])[./-]|(?P<name>[^\W\d]+)\.?[ -])(?P<year>\d{4})")
_SPAN = re.compile(r"(?:von |from )?(\d{4}) ?(?:[-–—/…]|\.\.\.?|bis|to) ?(\d{4}|\d\d)")
_DECADE = re.compile(r"(\d{3}0)(?:er(?: Jahre)?|'?s)")
# A spreadsheet shows the number 1975 in a date format as a day of 1905.
_YEAR_OF_MISFORMATTED_YEARS = 1905
# Two digits are read as 1950 to 2049, but equipment from 1930 to 1949 is still in service.
_DOUBTFUL_CENTURY_FROM = 2030


def read_years(typed: Typed, binding: Binding, texts: Texts) -> tuple[Texts, np.ndarray | None]:
    """Return the cells with a plain year in place of each date, month and span.

    A span gives its first year. If there are spans, also return each row's last year, or NaN.
    """
    if pc.all(pc.match_substring_regex(texts.distinct, _PLAIN), min_count=0).as_py():
        return texts, None
    header, at = typed.get_header(binding.column.name), texts.indices
    # Under 'Baujahr', 19750 is more likely a typing error than a spreadsheet's day number.
    takes_day_numbers = bool(re.search("(?i)datum|date", header)) and not any(
        part.grid.counts_from_1904 for part in typed.stack.parts
    )
    years, is_short = _read_years_of_dates(texts.distinct, binding.rule.format, takes_day_numbers)
    last = np.full(len(years), np.nan)
    may_be_month = np.zeros(len(years), bool)
    for index in np.flatnonzero(np.isnan(years)):
        cell = texts.distinct[index].as_py()
        years[index], last[index], may_be_month[index] = _read_month_or_span(cell)
    # 2001-09 is a span if its file has other spans, and else a month.
    is_span = ~np.isnan(last)
    spans = is_span[at] & typed.stack.is_in_part_with((is_span & ~may_be_month)[at])
    is_read = ~np.isnan(years)
    if not _takes_spans(typed, binding.column):
        is_read &= may_be_month | ~is_span
        spans[:] = False
    typed.note("years_from_dates", is_read[at] & ~spans, header, texts)
    typed.note("century_assumed", (is_short & (years >= _DOUBTFUL_CENTURY_FROM))[at], header, texts)
    is_first = _find_end_column(typed, binding.column) is not None
    typed.note("years_from_spans" if is_first else "middle_of_spans", spans, header, texts)
    plain = to_strings([f"{NUMBER_MARK}{year:.0f}" for year in years[is_read]])
    cells = Texts(at, pc.replace_with_mask(texts.distinct, pa.array(is_read), plain))
    return cells, np.where(spans, last[at], np.nan) if spans.any() else None


def apply_spans(typed: Typed, column: Column, last_years: np.ndarray) -> None:
    """Fill in the column for the last year. A table without one gets the middle of the span."""
    values, spans = typed.values, ~np.isnan(last_years)
    if name := _find_end_column(typed, column):
        stated = values.get(name, last_years)
        values[name] = np.where(np.isnan(stated), last_years, stated)
        return
    values[column.name][spans] = (values[column.name] + last_years)[spans] // 2
    if (flag := f"{column.name}_estimated") in typed.feed.table.columns:
        values[flag] = np.where(spans, 1, values.get(flag, np.nan))


def _find_end_column(typed: Typed, column: Column) -> str | None:
    name = f"{column.name.removesuffix('_from')}_to"
    return name if name in typed.feed.table.columns else None


def _takes_spans(typed: Typed, column: Column) -> bool:
    """Return whether spans are allowed. They are for build years, but not for a reporting year."""
    return bool(_find_end_column(typed, column)) or column.name in ("built", "build_year")


def _read_years_of_dates(
    texts: pa.Array, stated: str, takes_day_numbers: bool
) -> tuple[np.ndarray, np.ndarray]:
    """Return each date's year or NaN, and whether the year is written with two digits."""
    moments = read_as_stated(texts, stated, may_be_old=True) if stated else read_dates(texts)
    seconds = convert_to_german_time(np.fmin(*moments.values), moments.offset_s)
    years = to_datetimes(seconds).astype("datetime64[Y]").astype(np.int64) + 1970.0
    is_misformatted = moments.has_mark("date_cell") & (years == _YEAR_OF_MISFORMATTED_YEARS)
    is_day_number = moments.has_mark("day_number") & (not takes_day_numbers)
    years[np.isnan(seconds) | is_misformatted | is_day_number] = np.nan
    return years, ~to_flags(pc.match_substring_regex(texts, r"\d{4}"))


def _read_month_or_span(cell: str) -> tuple[float, float, bool]:
    """Return the first and the last year, and whether the text could be a month like 2001-09."""
    if (month := _MONTH.fullmatch(cell)) and fold(month["name"] or "mai") in MONTHS:
        return int(month["year"]), np.nan, True
    if decade := _DECADE.fullmatch(cell):
        return int(decade[1]), int(decade[1]) + 9, False
    if not (span := _SPAN.fullmatch(cell)):
        return np.nan, np.nan, False
    first, last = int(span[1]), int(span[2])
    if len(span[2]) == 2:
        return first, first + (last - first) % 100, 1 <= last <= 12
    return (first, last, False) if first <= last else (np.nan, np.nan, False)
