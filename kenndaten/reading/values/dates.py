"""Dates and times as people write them, read day first and month first, as seconds since 1970."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.opening.grid import by_shape
from kenndaten.reading.opening.marks import CLOCK_MARK, DATE_MARK, MERGED_MARK, NUMBER_MARK
from kenndaten.reading.spelling import folded
from kenndaten.reading.values.two_ways import TwoWays

DAY_S = 86400
_LONGEST = 60
_FIRST_YEAR_OF_1900S = 50  # 49 is 2049 and 50 is 1950, as in Windows
_SERIAL_OF_1970 = 25569
_SERIALS = (18264, 73051)  # 1950 to 2099. Other numbers are more likely a slip than a day.
_MONTH_NAMES = (
    "januar jan january jänner, februar feb february, märz mär mrz march, april apr, mai may, "
    "juni jun june, juli jul july, august aug, september sep sept, oktober okt october oct, "
    "november nov, dezember dez december dec"
)
_MONTHS = {
    folded(name): number
    for number, names in enumerate(_MONTH_NAMES.split(","), start=1)
    for name in names.split()
}

# The patterns see shapes, in which every digit is 0.
_TIME = (
    r"(?P<hour>00?)[:.](?P<minute>00)(?:[:.](?P<second>00)(?:[.,](?P<tenth>0)0*)?)?"
    r" ?(?P<half>[AaPp][Mm])?(?: ?(?:Uhr|h))? ?(?:Z|UTC|ME[S]?Z|CES?T|[+-]00(?::?00)?)?"
)
_WEEKDAY = r"(?:(?:Mo|Di|Mi|Do|Fr|Sa|So|Tu|We|Th|Su)[a-z]*\.?,? )?"
_YEAR = r"(?P<year>0000|00)"
_DIGITS_ONLY = rf"{NUMBER_MARK}?(?P<year>0000)(?P<month>00)(?P<day>00)"
_DAYS = (
    rf"{DATE_MARK}?(?P<year>0000)[-/.](?P<month>00?)[-/.](?P<day>00?)",
    rf"(?P<day>00?)\. ?(?P<month>00?)\. ?{_YEAR}",
    rf"(?P<day>00?)(?P<either>/)(?P<month>00?)/{_YEAR}",
    r"(?P<day>00?)(?P<either>-)(?P<month>00?)-(?P<year>0000)",
    _DIGITS_ONLY,
    rf"(?P<day>00?)(?:\. ?|[ -])(?P<name>[^\W\d]+)\.?[ -]{_YEAR}",
    r"(?P<name>[^\W\d]+)\.? (?P<day>00?), (?P<year>0000)",
)
_DATES = [re.compile(rf"{_WEEKDAY}{day}(?:(?:T|,? +| - ){_TIME})?") for day in _DAYS]
_DATES.append(
    re.compile(rf"{_DIGITS_ONLY}[T ]?(?P<hour>00)(?P<minute>00)(?P<second>00)?(?P<half>)")
)
_CLOCK = re.compile(rf"{CLOCK_MARK}?(?!00?\.00$){_TIME}")  # a bare 0.25 may be a part of the day
_SERIAL = re.compile(rf"[{NUMBER_MARK}{MERGED_MARK}]?(00000(?:[.,]0+)?)")
_FRACTION = re.compile(rf"(?:{NUMBER_MARK}|(?=0[.,]000))(0(?:[.,]0+)?(?:e-00)?)")


def read_dates(texts: pa.Array) -> TwoWays:
    readings = TwoWays.none_yet(texts, Finding("cell_not_a_date"))
    for shape, positions in by_shape(texts):
        if len(shape) > _LONGEST:
            continue
        if match := next(filter(None, (form.fullmatch(shape) for form in _DATES)), None):
            readings.values[:, positions] = _moments(match, texts.take(positions))
        elif match := _SERIAL.fullmatch(shape):
            days = _decimal(match, texts.take(positions))
            seconds = np.round((days - _SERIAL_OF_1970) * DAY_S)
            plausible = (days >= _SERIALS[0]) & (days < _SERIALS[1])
            readings.values[:, positions] = np.where(plausible, seconds, np.nan)
    return readings


def read_times_of_day(texts: pa.Array) -> np.ndarray:
    """Seconds since midnight, or NaN. A workbook's number counts as a fraction of the day."""
    seconds = np.full(len(texts), np.nan)
    for shape, positions in by_shape(texts):
        if match := _CLOCK.fullmatch(shape):
            seconds[positions] = _time_of_day(match, _letters(texts.take(positions)))
        elif match := _FRACTION.fullmatch(shape):
            days = _decimal(match, texts.take(positions))
            seconds[positions] = np.where(days <= 1, np.round(days * DAY_S), np.nan)
    return seconds


def _moments(match: re.Match[str], texts: pa.Array) -> np.ndarray:
    letters, parts = _letters(texts), match.groupdict()
    year, month, day = (_digits(match, part, letters) for part in ("year", "month", "day"))
    if len(match["year"]) == 2:
        year += np.where(year < _FIRST_YEAR_OF_1900S, 2000, 1900)
    if "name" in parts:
        month += _MONTHS.get(folded(match["name"]), 0)
    time_s = _time_of_day(match, letters)
    as_written = _midnight(year, month, day) + time_s
    if "either" not in parts:
        return as_written
    return np.array([as_written, _midnight(year, day, month) + time_s])


def _midnight(year: np.ndarray, month: np.ndarray, day: np.ndarray) -> np.ndarray:
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    first, following = (m.astype("datetime64[D]").astype(np.int64) for m in (months, months + 1))
    exists = (year >= 1) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= following - first)
    return np.where(exists, (first + day - 1) * DAY_S, np.nan)


def _time_of_day(match: re.Match[str], letters: np.ndarray) -> np.ndarray:
    hour, minute, second, tenth = (
        _digits(match, part, letters) for part in ("hour", "minute", "second", "tenth")
    )
    exists = (minute < 60) & (second < 60)
    if match["half"]:
        exists &= hour <= 12
        hour = hour % 12 + (12 if match["half"].lower() == "pm" else 0)
    total_s = hour * 3600 + minute * 60 + second + (tenth >= 5)
    return np.where(exists & (total_s <= DAY_S), total_s, np.nan)


def _letters(texts: pa.Array) -> np.ndarray:
    """Texts of one shape as a matrix of bytes, a row for each."""
    width = len(texts[0].as_py().encode())
    return np.frombuffer(texts.buffers()[2], np.uint8, len(texts) * width).reshape(-1, width)


def _digits(match: re.Match[str], part: str, letters: np.ndarray) -> np.ndarray:
    number = np.zeros(len(letters), np.int64)
    if match.groupdict().get(part):
        start = len(match.string[: match.start(part)].encode())
        for place in range(start, start + len(match[part])):
            number = number * 10 + (letters[:, place] - ord("0"))
    return number


def _decimal(match: re.Match[str], texts: pa.Array) -> np.ndarray:
    digits = pc.replace_substring(pc.utf8_slice_codeunits(texts, *match.span(1)), ",", ".")
    return pc.cast(digits, pa.float64()).to_numpy()
