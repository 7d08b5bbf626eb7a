"""Reads durations of several parts, as clocks, databases and people write them."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.reading.opening.grid import to_flags
from kenndaten.reading.opening.marks import CLOCK_MARK

# The patterns see shapes, in which every digit is 0.
_COUNT = r"0{1,6}(?:[.,]0+)?"
_DAYS = r" ?(?:d|days?|t|tg\.?|tage?n?)"
_HOURS = r" ?(?:h|hrs?\.?|hours?|std\.?|stunden?)"
_MINUTES = r" ?(?:m|mins?\.?|minutes?|minuten?)"
_SECONDS = r" ?(?:s|se[ck]s?\.?|seconds?|sekunden?)"
_AND = r"(?:,? (?:and |und )?)?"
_CLOCK = r"(?P<hours>00?):(?P<minutes>00)(?::(?P<seconds>00(?:[.,]0+)?))?"
USUAL_CLOCK = re.compile(
    rf"{CLOCK_MARK}?(?P<hours>0{{1,6}}):(?P<minutes>00)(?::(?P<seconds>00))?(?: ?(?:h|Std\.?))?"
)
USUAL_WORDS = re.compile(r"(?i)(?P<hours>0{1,6}) ?(?:h|std\.?) ?(?P<minutes>00?) ?min\.?")
_RARE = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?P<days>0{{1,4}}){_DAYS},? ?\+?{_CLOCK}(?: ?h)?",  # pandas, Python and PostgreSQL
        rf"\+?(?P<days>0{{1,9}})(?: |[.:](?=00?:00:00)){_CLOCK}",  # Oracle and .NET
        r"(?P<hours>0{1,6}):(?P<minutes>00):(?P<seconds>00[.,]0+)",
        rf"(?P<hours>0{{1,6}})(?::(?P<minutes>00){_HOURS})",
        r"(?P<hours>0{1,6}) ?h ?(?P<minutes>00)",
        rf"P(?:(?P<years>0)Y(?P<months>0)M)?(?:(?P<days>{_COUNT})D)?(?:T(?:(?P<hours>{_COUNT})H)?(?:(?P<minutes>{_COUNT})M)?"
        rf"(?:(?P<seconds>{_COUNT})S)?)?",  # ISO 8601
    )
]
_WORDS = re.compile(
    r"(?:(?P<years>0) years (?P<months>0) mons )?"  # PostgreSQL's driver for Java
    rf"(?:(?P<days>0{{1,4}}){_DAYS}{_AND})?(?:(?P<hours>0{{1,6}}){_HOURS}{_AND})?"
    rf"(?:(?P<minutes>0{{1,6}}){_MINUTES}{_AND})?(?:(?P<seconds>{_COUNT}){_SECONDS})?",
    re.IGNORECASE,
)
_SIZES_S = {"days": 86400, "hours": 3600, "minutes": 60, "seconds": 1}


def match_duration(shape: str) -> re.Match[str] | None:
    """Match a duration of several parts, such as '1 h 30 min'.

    Return None for one number with a unit, which is read as a plain number.
    """
    if "0" not in shape:
        return None
    forms = (USUAL_CLOCK, USUAL_WORDS, *_RARE)
    if match := next(filter(None, (form.fullmatch(shape) for form in forms)), None):
        return match
    match = _WORDS.fullmatch(shape)
    return match if match and sum(map(bool, match.groups())) > 1 else None


def compute_duration_s(parts: re.Match[str], texts: pa.Array) -> np.ndarray:
    """Return the seconds, or NaN if a part is too large for its place, as in 1:75."""
    total = np.zeros(len(texts))
    for name in (name for name in ("years", "months") if parts.groupdict().get(name)):
        is_zero = pc.equal(pc.utf8_slice_codeunits(texts, *parts.span(name)), "0")
        total[~to_flags(is_zero)] = np.nan  # they have no fixed length
    room_s = np.inf
    for name, size_s in _SIZES_S.items():
        if parts.groupdict().get(name):
            digits = pc.utf8_slice_codeunits(texts, *parts.span(name))
            counts = pc.cast(pc.replace_substring(digits, ",", "."), pa.float64()).to_numpy()
            total += np.where(counts * size_s < room_s, counts * size_s, np.nan)
            room_s = size_s
    return total
