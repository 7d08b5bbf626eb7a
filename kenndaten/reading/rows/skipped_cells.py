"""Hashes the cells that no table uses, because rows that differ there are different rows."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.reading.opening.grid import to_flags
from kenndaten.reading.opening.marks import MARKS
from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.spelling import fold
from kenndaten.reading.values.dates import read_dates
from kenndaten.reading.values.numbers import read_numbers
from kenndaten.reading.values.two_ways import COMMA, POINT
from kenndaten.schemas.model import Column

_FIGURES = rf"^[{MARKS}]?[\d.,:/ T+-]{{1,26}}$"
_MOST_EXACT_DIGITS = 15  # longer numbers are identifiers, which a float would confuse
_ANY_NUMBER = Column("", "number")


def list_skipped_positions(stack: Stack) -> list[int]:
    return [at for at in range(len(stack.match.header)) if at not in stack.match.used]


def hash_skipped_cells(stack: Stack) -> np.ndarray:
    """Return a hash of each row's cells in skipped columns, or 0 if they are all blank.

    The hash does not depend on the order of the columns or on the file type.
    """
    total = np.zeros(len(stack.rows), np.uint64)
    for position in list_skipped_positions(stack):
        total += hash_cells(stack, position)
    return total.view(np.int64)


def hash_cells(stack: Stack, position: int) -> np.ndarray:
    """Return a hash of each row's cell in this column, or 0 for a blank."""
    texts = stack.get_texts(position)
    header = pd.util.hash_array(np.array([fold(stack.match.header[position])], object))
    hashes = pd.util.hash_array(_hash_texts(texts.distinct) ^ header)
    hashes[pc.binary_length(texts.distinct).to_numpy() == 0] = 0
    return hashes[texts.indices]


def _hash_texts(texts: pa.Array) -> np.ndarray:
    """Hash numbers and times by their value, because workbooks and CSV spell them differently."""
    plain = pc.utf8_ltrim(texts, MARKS).to_numpy(zero_copy_only=False)
    hashes = pd.util.hash_array(plain, categorize=False)
    positions = np.flatnonzero(to_flags(pc.match_substring_regex(texts, _FIGURES)))
    figures = texts.take(positions)
    numbers = read_numbers(figures, _ANY_NUMBER).values
    values = np.where(np.isnan(numbers[COMMA]), numbers[POINT], numbers[COMMA])
    values[np.abs(values) >= 10**_MOST_EXACT_DIGITS] = np.nan
    rest = np.flatnonzero(np.isnan(values))
    moments = read_dates(figures.take(rest))
    values[rest] = np.fmin(np.fmin(*moments.values), moments.clock_s)
    is_read = ~np.isnan(values)
    hashes[positions[is_read]] = pd.util.hash_array(values[is_read])
    return hashes
