"""Finds out what a cell's number format shows: a day, a duration, a unit or leading zeros."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from typing import Literal

from kenndaten.reading.opening.marks import UNIT_MARK, add_mark

DAY_ZERO, DAY_ZERO_OF_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)
# No duration lasts 30 years, so a larger number in a clock's format is a date shown as its time.
_LONGEST_DURATION_D = 11_000
# Quoted text, an escaped letter, a padding, a bracket, or any other character.
_TOKEN = re.compile(r'"([^"]*)"?|\\(.)|[_*].|(\[[^\]]*\]|General|AM/PM|A/P|.)', re.I | re.S)
_ELAPSED = re.compile(r"\[(?:h+|m+|s+)\]")
_MINUTES = re.compile(r"(?<=h)[^dmys]*m+|m+(?=[^dhmy]*s)")  # elsewhere `m` is the month
# The formats that a workbook gives by their number alone (ECMA-376, part 1, 18.8.30).
BUILT_IN = {9: "0%", 10: "0%", 22: "yyyy h:mm"}
BUILT_IN |= dict.fromkeys((14, 15, 16, 17), "yyyy") | dict.fromkeys((18, 19, 20, 21), "h:mm")
BUILT_IN |= dict.fromkeys((45, 46, 47), "mm:ss")


@dataclass(frozen=True)
class NumberFormat:
    shows: Literal["number", "day", "moment", "duration"] = "number"
    unit: str = ""
    scale: float = 1  # of the number that is shown with the unit
    digits: int = 0  # to which zeros are put in front

    def format_cell(self, number: float, day_zero: datetime = DAY_ZERO) -> str:
        """Return the text and type mark of a cell that contains `number` in this format."""
        if self.shows != "number":
            return self._format_time(number, day_zero)
        if self.unit:
            return f"{add_mark(number * self.scale)}{UNIT_MARK}{self.unit}"
        if self.digits and number >= 0 and number.is_integer():
            return f"{number:0{self.digits}.0f}"
        return add_mark(number)

    def _format_time(self, days: float, day_zero: datetime) -> str:
        try:
            elapsed = timedelta(milliseconds=round(days * 86_400_000))
            if days < (_LONGEST_DURATION_D if self.shows == "duration" else 1):
                return add_mark(elapsed)
            moment = day_zero + elapsed
        except (OverflowError, ValueError):
            return "#####"  # as Excel shows it
        return add_mark(moment.date() if self.shows == "day" and days.is_integer() else moment)


@cache
def parse_number_format(code: str) -> NumberFormat:
    """Parse a format code. Only its section for positive numbers is used."""
    signs, words = "", ""
    for quoted, escaped, sign in _TOKEN.findall(code):
        if sign == ";":
            break
        if sign.startswith("[") and not _ELAPSED.fullmatch(sign.lower()):
            # Excel writes any unit as a currency, such as [$min-407]. The rest is about colours.
            words += sign[2:-1].partition("-")[0] if sign.startswith("[$") else ""
            continue
        signs += "0" if sign.lower() == "general" else "" if "/" in sign[1:] else sign.lower()
        words += quoted or escaped or (sign if sign in (" ", "€") else "")
    if _ELAPSED.search(signs):
        return NumberFormat("duration")
    if re.search("[dmyhs]", signs):
        has_time = bool(re.search("[hs]", signs))
        if re.search("[my]", _MINUTES.sub("", signs)) or not has_time:
            return NumberFormat("moment" if has_time else "day")
        return NumberFormat("duration")
    if "%" in signs:
        return NumberFormat(unit="%", scale=100)
    if unit := find_unit_word(words):
        thousands = re.search(r"[0#](,+)[^0#]*$", signs)  # 0.0, "km" shows metres as km
        return NumberFormat(unit=unit, scale=1000.0 ** -len(thousands[1]) if thousands else 1)
    return NumberFormat(digits=len(code) if len(code) > 1 and set(code) == {"0"} else 0)


def find_unit_word(words: str) -> str:
    """Return the text that a format adds to a number, if it is a word and not only a sign."""
    return words.strip(" \xa0-()[]")[:30] if any(map(str.isalpha, words)) else ""
