"""Stores the type of a workbook's cell as a special character, the mark, in front of its text.

So the same code reads text files and workbooks, and the number 1.234 of a workbook is never
mistaken for the text '1.234'.
"""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

NUMBER_MARK = "\x01"  # then the number with a decimal point
DATE_MARK = "\x02"  # then an ISO date and time
CLOCK_MARK = "\x03"  # then h:mm:ss
MERGED_MARK = "\x04"  # then a number in a cell that is merged with the one above
UNIT_MARK = "\x05"  # after a number, and before the unit that its format shows
STRUCK_MARK = "\x06"  # before a cell that is struck through, or after one that lost a struck part
MARKS = NUMBER_MARK + DATE_MARK + CLOCK_MARK + MERGED_MARK
NO_RESULT = "#NO RESULT!"  # stands for a formula that was never calculated
# XML cannot hold the marks, so a patched workbook has private-use characters in their place.
_TO_XML = {ord(mark): 0xF8F0 + ord(mark) for mark in MARKS + UNIT_MARK + STRUCK_MARK}
_FROM_XML = {stand_in: mark for mark, stand_in in _TO_XML.items()}
_RAISED = str.maketrans("0123456789abcdef", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠ")
RAISED_LETTERS = "".join(map(chr, _RAISED.values()))
# This matches one raised character at the end. After 10 it may be an exponent, and 10³⁰ is a time.
FOOTNOTE_MARK = rf"([^{RAISED_LETTERS}]) ?\(?[{RAISED_LETTERS}]\)?$"


class TextRun(NamedTuple):
    """A piece of a cell's text in one style."""

    text: str
    is_raised: bool = False
    is_struck: bool = False


@dataclass
class Sheet:
    name: str
    hidden: bool = False
    rows: dict[int, list[str]] = field(default_factory=dict)  # by number, without empty ones
    counts_from_1904: bool = False  # its day numbers, as on old Macintoshes
    shows_formats: bool = True  # false if the cells' formats could not be read

    def strike(self, row: int, column: int) -> None:
        cells = self.rows.get(row, [])
        # If only the first part of a cell is struck through, the whole cell has that font too.
        if column < len(cells) and cells[column].strip() and STRUCK_MARK not in cells[column]:
            cells[column] = STRUCK_MARK + cells[column]

    def fill_merged(self, first_row: int, last_row: int, column: int) -> None:
        """Give a merged cell's value to each of its rows. Rows count from 1, and columns from 0."""
        cells = self.rows.get(first_row, [])
        text = cells[column] if column < len(cells) else ""
        if text.startswith(NUMBER_MARK):
            text = MERGED_MARK + text.removeprefix(NUMBER_MARK)
        for number in range(first_row + 1, last_row + 1) if text else ():
            if number in self.rows:
                self.rows[number][column] = text


def add_mark(cell: Any) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, int | float):
        return f"{NUMBER_MARK}{cell:.15g}"  # as many digits as a spreadsheet shows
    if isinstance(cell, date):
        return f"{DATE_MARK}{cell}"
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.min
    total_s = round(cell / timedelta(seconds=1))
    minutes, seconds = divmod(abs(total_s), 60)
    return f"{CLOCK_MARK}{'-' * (total_s < 0)}{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def remove_marks(text: str) -> str:
    return text.strip(STRUCK_MARK).lstrip(MARKS).replace(UNIT_MARK, " ")


def join_runs(runs: Sequence[TextRun]) -> str:
    """Return a cell's text with superscript digits, and without struck-through parts."""
    kept = [run for run in runs if not (run.is_struck and run.text.strip())]
    has_base = any(run.text.strip() and not run.is_raised for run in kept)
    text = "".join(
        # A raised word, such as the 'nd' of '2nd', is no footnote mark.
        run.text.translate(_RAISED)
        if run.is_raised and has_base and not re.search("[a-z]{2}", run.text)
        else run.text
        for run in kept
    )
    if len(kept) == len(runs):
        return text
    if text.strip():
        return text.strip() + STRUCK_MARK
    return STRUCK_MARK + "".join(run.text for run in runs)


def escape_marks(text: str) -> str:
    """Escape a text and its type mark, so that it can be written into XML."""
    return html.escape(text.translate(_TO_XML))


def unescape_marks(text: str) -> str:
    return text if text.isascii() else text.translate(_FROM_XML)
