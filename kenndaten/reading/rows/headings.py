"""Distinguishes a heading between records, such as a month's name, from an incomplete record."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.reading.opening.grid import Texts, to_flags, to_strings
from kenndaten.reading.opening.marks import DATE_MARK, NUMBER_MARK, remove_marks
from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.spelling import split_words
from kenndaten.reading.values.dates import DAY_S, MONTHS, read_dates
from kenndaten.reading.values.units import is_number
from kenndaten.schemas.model import Column

_YEAR = r"(?:19|20)\d\d"
_PERIOD = re.compile(
    rf"(?i){NUMBER_MARK}?{_YEAR}|\d\d?[./-]{_YEAR}|{_YEAR}-\d\d|{DATE_MARK}{_YEAR}-\d\d-01"
    r"|(?:q[1-4]|kw ?\d\d?)(?:\W+\d+)?|.*\b(?:quartal|quarter|halbjahr)\b.*"
)
_NUMBERED = re.compile(r"(?i)\d+[.)] +[^\W\d]{4}|[\d.,]+[ -]?kV\b")  # 1. Bezirk, 20-kV-Netz
_NAMES_A_DAY = re.compile(
    r"(?i)(?:[a-z]*(?:tag|day)|mittwoch|sonnabend|datum|date|mo|di|mi|do|fr|sa|so)[.,:]*"
)
_SHARED_NAMES = ("operator", "network", "station")  # other text columns name the record itself
_LEAST_COLUMNS = 3
_MOST_PAIRS = 10_000  # each is looked at in Python


def find_headings(stack: Stack, filled: dict[int, np.ndarray], keep: np.ndarray) -> np.ndarray:
    """Return the rows that only name a period, or that are the heading of the records below."""
    counts = np.add.reduce(list(filled.values()), dtype=np.int16)
    lone = keep & (counts == 1) & (len(filled) >= _LEAST_COLUMNS)
    pairs = keep & (counts == 2) & (len(filled) > _LEAST_COLUMNS)
    if not lone.any() and not pairs.any():
        return lone
    incomplete = stack.is_incomplete(
        filled
    )  # with a layout's constants, a date may be a whole record
    found = _find_periods_in_two_cells(stack, pairs, incomplete)
    columns = {at: column for column, at in stack.match.plain_columns}
    for _, positions in stack.group_by_part(keep & stack.is_in_part_with(lone)):
        records = positions[counts[positions] > 1]
        for at, texts in stack.columns.items():
            candidates = positions[lone[positions] & filled[at][positions]]
            if len(candidates) and len(records):
                is_day = _are_days(texts.distinct.take(texts.indices[candidates]))
                found[candidates] = _are_headings(texts, columns.get(at), candidates, records)
                found[candidates] |= is_day & incomplete[candidates] & (candidates < records[-1])
    return found


def _find_periods_in_two_cells(
    stack: Stack, pairs: np.ndarray, incomplete: np.ndarray
) -> np.ndarray:
    """Find headings such as 'Januar;2024', 'Monat:;Januar' and 'Montag;15.01.2024'."""
    found = np.zeros_like(pairs)
    for position in np.flatnonzero(pairs)[:_MOST_PAIRS]:
        cells = [cell for texts in stack.columns.values() if (cell := texts.get_text(position))]
        days = [cell for cell in cells if not _NAMES_A_DAY.fullmatch(cell)]
        is_day = incomplete[position] and len(days) == 1 and _are_days(to_strings(days))[0]
        found[position] = is_day or _is_month(" ".join(" ".join(cells).split()))
    return found


def _are_headings(
    texts: Texts, column: Column | None, candidates: np.ndarray, records: np.ndarray
) -> list[bool]:
    values = set(texts.distinct.take(np.unique(texts.indices[records])).to_pylist())
    is_identifier = column and column.type == "text" and column.name not in _SHARED_NAMES
    shapes = set(map(_compute_shape, values - {""})) if is_identifier else set()
    cells = texts.distinct.take(texts.indices[candidates])
    is_date = ~np.isnan(read_dates(cells).values).all(axis=0)
    answers = []
    following = np.searchsorted(records, candidates)
    for position, cell, dated, below in zip(
        candidates, cells.to_pylist(), is_date, following, strict=True
    ):
        has_words = any(map(str.isalpha, cell)) and not dated
        if cell in values:  # It is the name of a group if that group's records begin here.
            around = (
                texts.indices[records[max(below - 1, 0) : below + 1]] == texts.indices[position]
            )
            is_heading = below < len(records) and around[-1] and (below == 0 or not around[0])
            is_heading = is_heading and not is_identifier
        elif _compute_shape(cell) in shapes:
            is_heading = False
        elif _is_period(cell):
            is_heading = has_words or not column or not is_number(column) or column.name == "year"
        # It must differ from the other identifiers, and only digits can show that.
        elif is_identifier:
            has_figures = all("0" in shape for shape in shapes)
            is_heading = has_words and below < len(records) and (has_figures or cell.endswith(":"))
        else:
            is_amount = cell[0].isdigit() and not _NUMBERED.match(cell)
            is_heading = has_words and below < len(records) and not is_amount
        answers.append(bool(is_heading))
    return answers


def _are_days(cells: pa.Array) -> np.ndarray:
    """Return which cells are dates without a time.

    A plain number such as 45306 may be an amount.
    """
    moments = read_dates(cells)
    is_number = to_flags(pc.match_substring_regex(cells, rf"^{NUMBER_MARK}?[\d,]*\.?\d*$"))
    return (np.fmin(*moments.values) % DAY_S == 0) & ~is_number


def _is_period(cell: str) -> bool:
    return _is_month(cell) or bool(_PERIOD.fullmatch(cell[:100]))


def _is_month(cell: str) -> bool:
    rest = [w for w in split_words(cell[:100]) if not re.fullmatch(r"\d\d|\d{4}|monat|month", w)]
    return len(rest) == 1 and rest[0] in MONTHS and len(re.findall(r"\d+", cell)) <= 1


def _compute_shape(cell: str) -> str:
    """Replace each word by 'a' and each number by 0, so that 'LS-7' and 'TS-12' are equal."""
    return re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "a", remove_marks(cell)))
