"""Distinguishes a row of totals from a record."""

import numpy as np
import pandas as pd

from kenndaten.reading.opening.marks import NO_RESULT
from kenndaten.reading.rows.stacks import Stack, unite_masks
from kenndaten.reading.values import units
from kenndaten.reading.values.numbers import read_numbers
from kenndaten.schemas.model import Column

TOTAL = (
    r"(?i)^(?:(?:gesamt|zwischen|end|jahres)?summen?\b.*|.* (?:ergebnis|summe|gesamt|total)"
    r"|(?:(?:ins)?gesamt(?:ergebnis)?|(?:zwischen)?ergebnis|(?:sub|grand )?totals?|sum|Σ|∑"
    r"|insg\.|(?:ü|ue)bertrag|(?:carried|brought) forward)[ :\d]*)$"
)
# These words cannot be the end of a remark.
TOTAL_ALONE = (
    r"(?i)^(?:(?:(?:gesamt|zwischen|end|jahres)?summen?|(?:sub|grand )totals?|gesamt)\b.{0,30}"
    r"|summen(?:zeile|satz)|.{1,30} (?:summe|gesamt)"
    r"|(?:ins)?gesamt(?:ergebnis)?|totals?|sum|Σ|∑)[ :\d]*$"
)


def find_totals(stack: Stack, filled: dict[int, np.ndarray], keep: np.ndarray) -> np.ndarray:
    """Return a mask of the rows that are totals.

    A total has no code and no date. It either says 'Summe' or the like, or ends a table with its
    sums. An operator may be called Total and a network Gesamt, so the word alone is not enough: the
    row must also lack a required cell, or contain the sum of other rows.
    """
    columns, length = stack.match.plain_columns, len(keep)
    particulars = [at for column, at in columns if column.type in ("code", "date", "datetime")]
    labels, bare = {}, keep
    # Test the codes first. They have few distinct texts, and mostly make the dates needless.
    for at in sorted(particulars, key=lambda at: len(stack.columns[at].distinct)):
        labels[at] = stack.columns[at].matches(TOTAL)
        bare = bare & ~(filled[at] & ~labels[at])
        if not bare.any():
            return bare
    names = [at for column, at in columns if column.type == "text"]
    numbers = [(column, at) for column, at in columns if units.is_number(column)]
    named_total = bare & unite_masks([stack.columns[at].matches(TOTAL) for at in names], length)
    incomplete = stack.is_incomplete(filled)
    found = bare & (unite_masks(list(labels.values()), length) | (incomplete & named_total))
    nameless = ~unite_masks([filled[at] for at in names], length)
    closing = _find_last_rows(stack, keep) & bare & incomplete & nameless
    candidates = named_total | closing
    for column, at in numbers if (candidates & ~found).any() else ():
        if column.name != "year" and column.default is None:
            found |= closing & stack.columns[at].matches(NO_RESULT)
            found |= _holds_sum(stack, column, at, candidates, keep & ~candidates & ~found)
    return found


def find_sums_of_others(values: pd.Series, groups: pd.Series | np.ndarray) -> pd.Series:
    """Return the values that equal the sum of the two or more others in their group."""
    own = values.groupby(groups)
    has_parts = (own.transform("count") > 2) & (own.transform("min") > 0)
    return has_parts & np.isclose(2 * values, own.transform("sum"))


def _holds_sum(
    stack: Stack, column: Column, position: int, candidates: np.ndarray, records: np.ndarray
) -> np.ndarray:
    """Return the candidates whose cell is a total of their part, or a subtotal.

    A subtotal is the sum of the records since the previous candidate.
    """
    texts = stack.columns[position]
    starts_run = np.roll(candidates, 1) | (np.diff(stack.owners, prepend=-1) != 0)
    holds = np.zeros_like(candidates)
    for readings in read_numbers(texts.distinct, column).values:
        values = np.nan_to_num(readings[texts.indices])
        for groups in (stack.owners, np.cumsum(starts_run)):
            sums = np.bincount(groups, np.where(records, values, 0))[groups]
            holds |= (sums > 0) & np.isclose(values, sums, rtol=1e-3, atol=0)
    return candidates & holds


def _find_last_rows(stack: Stack, keep: np.ndarray) -> np.ndarray:
    positions = np.flatnonzero(keep)
    last = np.zeros_like(keep)
    last[positions[np.diff(stack.owners[positions], append=-1) != 0]] = True
    return last
