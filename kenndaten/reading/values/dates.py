"""Reads dates and times as seconds since 1970, both with the day first and the month first."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.opening.grid import group_by_shape
from kenndaten.reading.opening.marks import CLOCK_MARK, DATE_MARK, MERGED_MARK, NUMBER_MARK
from kenndaten.reading.spelling import fold
from kenndaten.reading.values.two_ways import TwoWays
from kenndaten.reading.values.zones import ZONE, find_offsets_in_region, parse_offset_s

DAY_S = 86400
NOT_A_DATE = Finding("cell_not_a_date")
_LONGEST = 90
_FIRST_YEAR_OF_1900S = 50  # 49 is 2049 and 50 is 1950, as in Windows
_SERIAL_OF_1970 = 25569
_SERIALS = (18264, 73051)  # 1950 to 2099. Other numbers are more likely data errors than days.
_LARGEST_OFFSET_S = 14 * 3600
_MONTH_NAMES = (
    "januar jan january jänner, februar feb february, märz mär mrz march, april apr, mai may, "
    "juni jun june, juli jul july, august aug, september sep sept, oktober okt october oct, "
    "november nov, dezember dez december dec"
)
MONTHS = {
    fold(name): number
    for number, names in enumerate(_MONTH_NAMES.split(","), start=1)
    for name in names.split()
}

# The patterns see shapes, in which every digit is 0.
_TIME = (
    r"(?P<hour>00?)[:.](?P<minute>00)(?:[:.](?P<second>00)(?:[.,](?P<tenth>0)0*)?)?"
    rf" ?(?P<half>[AaPp][Mm])?(?: ?(?:Uhr|h))? ?{ZONE}?"
)
_RARE_TIME = (
    r"(?P<hour>00?)(?:[:.h](?P<minute>00)(?:[:.](?P<second>00)(?:[.,:](?P<tenth>0)0*)?)?"
    rf"|(?= ?(?:[AaPp]|Uhr))) ?(?P<half>[AaPp]\.? ?[Mm]\.?)?(?: ?(?:Uhr|hrs|h))? ?{ZONE}?"
)
_WEEKDAY = r"(?:(?:Mo|Di|Mi|Do|Fr|Sa|So|Tu|We|Th|Su)[a-z]*\.?,? )?"
_YEAR = r"(?P<year>0000|00)"
_NAME = r"(?P<name>[^\W\d]+)\.?"
_NTH = r"(?P<day>00?)(?:st|nd|rd|th)?"
_DIGITS_ONLY = rf"{NUMBER_MARK}?(?P<year>0000)(?P<month>00)(?P<day>00)"
_DIGITS_OF_TIME = r"[T ]?(?P<hour>00)(?P<minute>00)(?P<second>00)?"
_DAYS = (
    rf"{DATE_MARK}?(?P<year>0000)[-/.](?P<month>00?)[-/.](?P<day>00?)",
    rf"(?P<day>00?)\. ?(?P<month>00?)\. ?{_YEAR}",
    rf"(?P<day>00?)(?P<either>/)(?P<month>00?)/{_YEAR}",
    r"(?P<day>00?)(?P<either>-)(?P<month>00?)-(?P<year>0000)",
    _DIGITS_ONLY,
    rf"(?P<day>00?)(?:\. ?|[ -]){_NAME}[ -]{_YEAR}",
    rf"{_NAME} (?P<day>00?), (?P<year>0000)",
)
_RARE_DAYS = (
    rf"{_NTH}(?: of |[ /])?{_NAME},?[ /]?{_YEAR}",  # 14th March, 2024 and SAS's 14MAR2024
    rf"{_NAME}[ -]+{_NTH},?[ -](?P<year>0000)",  # SQL Server's Mar  4 2024
    rf"(?P<year>0000)[ /-]{_NAME}[ /-](?P<day>00?)",
)
_USUAL = [rf"{_WEEKDAY}{day}(?:(?:T|,? +| - ){_TIME})?" for day in _DAYS]
_USUAL.append(_DIGITS_ONLY + _DIGITS_OF_TIME)
_RARE = [
    *(rf"{_WEEKDAY}{day}(?:(?:[T:_-]|,? +|,? (?:at|um) ){_RARE_TIME})?" for day in _DAYS),
    *(rf"{_WEEKDAY}{day}(?:(?:[:-]|,? +|,? at ){_RARE_TIME})?" for day in _RARE_DAYS),
    *(rf"{_RARE_TIME},? (?:on )?{day}" for day in _DAYS),
    rf"{_DIGITS_ONLY}{_DIGITS_OF_TIME}(?:\.0+)? ?{ZONE}?",
    rf"{_WEEKDAY}{_NAME} +(?P<day>00?) {_RARE_TIME} (?P<year>0000)",  # C's and Java's
]
_CLOCKS = (rf"{CLOCK_MARK}?(?!00?\.00$){_TIME}", rf"(?!00?\.00$){_RARE_TIME}")
_DAY_ZERO_S = -_SERIAL_OF_1970 * DAY_S
_SERIAL = re.compile(rf"[{NUMBER_MARK}{MERGED_MARK}]?(00000(?:[.,]0+)?)")
# A bare 0.25 in a text file may be a time or a part of the day, and is read as neither.
_FRACTION = re.compile(rf"(?:{NUMBER_MARK}|(?=0[.,]000))(0(?:[.,]0+)?(?:e-00)?)")


@dataclass
class Moments(TwoWays):
    """Dates and times. `values` are local clock times. Each array has an entry for each text."""

    has_time: np.ndarray
    offset_s: np.ndarray  # ahead of UTC; NaN where no zone is stated
    clock_s: np.ndarray  # since midnight, for a time of day without a date; else NaN

    @classmethod
    def create_unread(cls, texts: pa.Array, reason: Finding = NOT_A_DATE) -> "Moments":
        ways, blank = TwoWays.create_blank(texts, reason), np.full(len(texts), np.nan)
        has_time = np.zeros(len(texts), bool)
        return cls(texts, ways.values, ways.reasons, {}, has_time, blank, blank.copy())


def read_dates(texts: pa.Array) -> Moments:
    moments = Moments.create_unread(texts)
    for shape, positions in group_by_shape(texts):
        if 0 < len(shape) <= _LONGEST and "0" in shape:
            _read_shape(shape, positions, moments)
    # Access and Delphi put a time of day on their day 0.
    time_s = moments.values[0] - _DAY_ZERO_S
    if (on_day_zero := (time_s > 0) & (time_s < DAY_S)).any():
        moments.clock_s[on_day_zero] = time_s[on_day_zero]
        moments.values[:, on_day_zero] = np.nan
    return moments


def _read_shape(shape: str, positions: np.ndarray, moments: Moments) -> None:
    texts = moments.texts.take(positions)
    if match := _match_first(_USUAL, shape):
        _set_dates(match, texts, positions, moments)
    elif match := _SERIAL.fullmatch(shape):
        days = _read_decimal(match, texts)
        plausible = (days >= _SERIALS[0]) & (days < _SERIALS[1])
        seconds = np.round((days - _SERIAL_OF_1970) * DAY_S)
        moments.values[:, positions] = np.where(plausible, seconds, np.nan)
        moments.has_time[positions] = days % 1 > 0
        moments.mark("day_number", positions)
    elif match := _FRACTION.fullmatch(shape):
        days = _read_decimal(match, texts)
        moments.clock_s[positions] = np.where(days <= 1, np.round(days * DAY_S), np.nan)
    elif match := _match_first(_CLOCKS, shape):
        letters = _to_byte_matrix(texts)
        moments.clock_s[positions] = _read_time_of_day(match, letters)
        moments.offset_s[positions] = _read_offsets(match, letters)
        if match.re.pattern != _CLOCKS[0]:
            moments.mark("rare_spelling", positions)
    elif match := _match_first(_RARE, shape):
        _set_dates(match, texts, positions, moments)
        moments.mark("rare_spelling", positions)


def _match_first(patterns: list[str] | tuple[str, ...], shape: str) -> re.Match[str] | None:
    return next(filter(None, (re.fullmatch(pattern, shape) for pattern in patterns)), None)


def _set_dates(
    match: re.Match[str], texts: pa.Array, positions: np.ndarray, moments: Moments
) -> None:
    letters, parts = _to_byte_matrix(texts), match.groupdict()
    year, month, day = (_read_digits(match, part, letters) for part in ("year", "month", "day"))
    if len(match["year"]) == 2:
        year += np.where(year < _FIRST_YEAR_OF_1900S, 2000, 1900)
    if "name" in parts:
        month += MONTHS.get(fold(match["name"]), 0)
    time_s = _read_time_of_day(match, letters)
    as_written = compute_midnight_s(year, month, day) + time_s
    other_way = compute_midnight_s(year, day, month) + time_s if "either" in parts else as_written
    offset_s = _read_offsets(match, letters)
    is_possible = ~(np.abs(offset_s) > _LARGEST_OFFSET_S)
    if parts.get("region"):
        offset_s = find_offsets_in_region(np.fmin(as_written, other_way), match["region"])
        moments.mark("rare_spelling", positions)
    moments.values[:, positions] = np.where(is_possible, [as_written, other_way], np.nan)
    moments.offset_s[positions] = offset_s
    moments.has_time[positions] = bool(match["hour"])
    if match.string.startswith(DATE_MARK):
        moments.mark("date_cell", positions)
    elif "name" not in parts and match.start("day") < match.start("year"):
        moments.mark("year_last", positions)


def compute_midnight_s(year: np.ndarray, month: np.ndarray, day: np.ndarray) -> np.ndarray:
    """Return the start of each day in seconds since 1970, or NaN if there is no such day."""
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    bounds = (months, months + np.timedelta64(1, "M"))
    first, following = (m.astype("datetime64[D]").astype(np.int64) for m in bounds)
    exists = (year >= 1) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= following - first)
    return np.where(exists, (first + day - 1) * DAY_S, np.nan)


def _read_time_of_day(match: re.Match[str], letters: np.ndarray) -> np.ndarray:
    hour, minute, second, tenth = (
        _read_digits(match, part, letters) for part in ("hour", "minute", "second", "tenth")
    )
    exists = (minute < 60) & (second < 60)
    if half := match.groupdict().get("half"):
        exists &= hour <= 12
        hour = hour % 12 + (12 if half[0] in "Pp" else 0)
    total_s = hour * 3600 + minute * 60 + second + (tenth >= 5)
    return np.where(exists & (total_s <= DAY_S), total_s, np.nan)


def _read_offsets(match: re.Match[str], letters: np.ndarray) -> np.ndarray:
    parts = match.groupdict()
    if not parts.get("sign"):
        return np.full(len(letters), parse_offset_s(parts.get("zone") or ""))
    is_iso = "year" in parts and match.start("year") < match.start("day")
    before_sign = match.string[: match.start("sign")]
    if parts["sign"] != "+" and not is_iso and not parts["second"] and before_sign.endswith("0"):
        return np.full(len(letters), np.nan)  # 10:00-11:30 is a span, and starts at 10:00
    hours, minutes = (_read_digits(match, part, letters) for part in ("zone_hours", "zone_minutes"))
    return (hours * 3600.0 + minutes * 60) * (1 if parts["sign"] == "+" else -1)


def _to_byte_matrix(texts: pa.Array) -> np.ndarray:
    """Return texts of one shape as a matrix of bytes, with a row for each text."""
    width = len(texts[0].as_py().encode())
    return np.frombuffer(texts.buffers()[2], np.uint8, len(texts) * width).reshape(-1, width)


def _read_digits(match: re.Match[str], part: str, letters: np.ndarray) -> np.ndarray:
    number = np.zeros(len(letters), np.int64)
    if match.groupdict().get(part):
        start = len(match.string[: match.start(part)].encode())
        for place in range(start, start + len(match[part])):
            number = number * 10 + (letters[:, place] - ord("0"))
    return number


def _read_decimal(match: re.Match[str], texts: pa.Array) -> np.ndarray:
    digits = pc.replace_substring(pc.utf8_slice_codeunits(texts, *match.span(1)), ",", ".")
    return pc.cast(digits, pa.float64()).to_numpy()
