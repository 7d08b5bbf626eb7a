"""Reads times that are written as a layout's `format` says."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.opening.grid import to_flags
from kenndaten.reading.opening.marks import CLOCK_MARK, DATE_MARK, MARKS, NUMBER_MARK
from kenndaten.reading.spelling import fold
from kenndaten.reading.values.dates import DAY_S, Moments, read_dates

SECONDS, MILLISECONDS = "seconds_since_1970", "milliseconds_since_1970"
_EPOCH_WORDS = re.compile("epoch|unix|posix|timestamp|since1970|seit1970")
_TICKS_PER_S = dict.fromkeys(("", "s", "seconds", "sekunden"), 1)
_TICKS_PER_S |= dict.fromkeys(("ms", "millis", "milliseconds", "millisekunden"), 1000)
# 1973 to 2100. A smaller number is a placeholder or in the other unit, and so is a larger one.
_EPOCH_RANGE_S = (1e8, 4.2e9)
_DIRECTIVES = {"yyyy": "%Y", "jjjj": "%Y", "yy": "%y", "jj": "%y", "dd": "%d", "tt": "%d"}
_DIRECTIVES |= {"mmmm": "%B", "mmm": "%b", "hh": "%H", "ss": "%S", "mi": "%M"}
_DIRECTIVES |= {"am/pm": "%p", "d": "%d", "h": "%H"}
# A single letter counts only before a sign, so that the h of 'Uhr' stays a letter.
_LETTERS = re.compile(
    "|".join([*(key for key in _DIRECTIVES if len(key) > 1), "mm", r"\b[dmh](?=[./:-])"]), re.I
)
_EXAMPLE = datetime(2024, 12, 31, 14, 30, tzinfo=UTC)


def get_ticks_per_second(stated: str) -> int | None:
    """Return how many units make one second, if the format is a Unix time.

    Otherwise return None.
    """
    return _TICKS_PER_S.get(_EPOCH_WORDS.sub("", fold(stated))) if fold(stated) else None


def guess_epoch_format(texts: Sequence[str]) -> str:
    """Return the format if all texts look like Unix times, and otherwise ""."""
    for name, digits in ((SECONDS, "9,10"), (MILLISECONDS, "12,13")):
        if texts and all(
            re.fullmatch(rf"(?!20)-?\d{{{digits}}}(?:[.,]\d+)?", text) for text in texts
        ):
            return name
    return ""


def convert_to_directives(stated: str) -> str:
    """Convert a format such as TT.MM.JJJJ hh:mm to %d.%m.%Y %H:%M."""
    if "%" in stated:
        return stated

    def convert(letters: re.Match[str]) -> str:
        is_after_hour = re.search(r"(?i)h\W?$", stated[: letters.start()])
        return _DIRECTIVES.get(letters[0].lower(), "%M" if is_after_hour else "%m")

    pattern = _LETTERS.sub(convert, stated)
    return pattern.replace("%H", "%I") if "%p" in pattern else pattern


def has_day(stated: str) -> bool:
    return bool(get_ticks_per_second(stated) or re.search("%[dj]", convert_to_directives(stated)))


def is_valid(stated: str) -> bool:
    """Return whether the format holds a whole date or a time of day, and can be read back."""
    if get_ticks_per_second(stated):
        return True
    pattern = convert_to_directives(stated)
    try:
        found = pd.to_datetime(_EXAMPLE.strftime(pattern), format=pattern)
    except (ValueError, re.error):
        return False
    return found.date() == _EXAMPLE.date() if has_day(stated) else found.hour == _EXAMPLE.hour


def read_as_stated(texts: pa.Array, stated: str, *, may_be_old: bool = False) -> Moments:
    """Read texts in a layout's format. A workbook's date and time cells keep their value.

    With `may_be_old`, a count since 1970 may be small or negative, as that of a build date is.
    """
    moments = Moments.create_unread(texts, Finding("cell_not_in_format", {"format": stated}))
    plain = pc.utf8_ltrim(texts, MARKS)
    if ticks := get_ticks_per_second(stated):
        is_count = pc.match_substring_regex(plain, r"^-?\d{5,16}(?:[.,]\d+)?$")
        digits = pc.replace_substring(pc.if_else(is_count, plain, "0"), ",", ".")
        seconds = np.round(pc.cast(digits, pa.float64()).to_numpy() / ticks)
        earliest_s = -_EPOCH_RANGE_S[1] if may_be_old else _EPOCH_RANGE_S[0]
        is_plausible = to_flags(is_count) & (seconds >= earliest_s) & (seconds < _EPOCH_RANGE_S[1])
        moments.values[:] = np.where(is_plausible, seconds, np.nan)
        moments.has_time[:], moments.offset_s[:] = True, 0
    else:
        _read_pattern(plain, to_flags(pc.starts_with(texts, NUMBER_MARK)), stated, moments)
    typed = np.flatnonzero(to_flags(pc.match_substring_regex(texts, f"^[{DATE_MARK}{CLOCK_MARK}]")))
    cells = read_dates(texts.take(typed))
    moments.values[:, typed], moments.has_time[typed] = cells.values, cells.has_time
    moments.offset_s[typed], moments.clock_s[typed] = np.nan, cells.clock_s
    moments.mark("date_cell", typed)
    moments.mark("year_last", np.setdiff1d(np.arange(len(texts)), typed))
    return moments


def _read_pattern(plain: pa.Array, is_number: np.ndarray, stated: str, moments: Moments) -> None:
    pattern = convert_to_directives(stated)
    if (example := _EXAMPLE.strftime(pattern)).isdigit():
        # Without its leading zero, 1032024 would be 10 March and not the first.
        # A time of day may have lost several: 45 is 00:45.
        lost = len(example) - pc.utf8_length(plain).to_numpy()
        has_lost_zeros = is_number | (lost == 1) | ((lost < len(example)) & (not has_day(stated)))
        moments.mark("rare_spelling", np.flatnonzero(has_lost_zeros & ~is_number & (lost > 1)))
        plain = pc.if_else(has_lost_zeros, pc.utf8_lpad(plain, len(example), "0"), plain)
    found = pd.to_datetime(plain.to_pylist(), format=pattern, errors="coerce", utc=True)
    since_1970 = found.tz_localize(None).to_numpy() - np.datetime64(0, "s")
    seconds = np.round(since_1970 / np.timedelta64(1, "s"))
    if has_day(stated):
        moments.values[:], moments.has_time[:] = seconds, bool(re.search("%[HI]", pattern))
    else:
        moments.clock_s[:] = seconds % DAY_S
    if re.search("%[zZ]", pattern):
        moments.offset_s[:] = 0
