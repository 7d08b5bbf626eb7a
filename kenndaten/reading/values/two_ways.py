"""Holds texts that can be read in two ways, and chooses one way for a whole column."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from kenndaten.findings import Finding

UNDECIDED = -1
POINT, COMMA = 0, 1
DAY_FIRST, MONTH_FIRST = 0, 1
# If more than this share of a column contradicts the rest, the column decides nothing.
_MOST_DISSENT = 0.1


@dataclass
class TwoWays:
    """Distinct texts with both of their possible values.

    The two ways to read them are decimal point and decimal comma, or day first and month first.
    """

    texts: pa.Array
    values: np.ndarray  # two rows; NaN where a text cannot be read that way
    reasons: np.ndarray  # for each text, the Finding to report if neither way can read it
    marks: dict[str, np.ndarray]  # a mask of the texts for each kind of cell, such as "clock"

    @staticmethod
    def create_blank(texts: pa.Array, reason: Finding) -> "TwoWays":
        reasons = np.empty(len(texts), object)
        reasons.fill(reason)
        return TwoWays(texts, np.full((2, len(texts)), np.nan), reasons, {})

    def mark(self, kind: str, positions: np.ndarray) -> None:
        self.marks.setdefault(kind, np.zeros(len(self.texts), bool))[positions] = True

    def has_mark(self, kind: str) -> np.ndarray:
        return self.marks.get(kind, np.zeros(len(self.texts), bool))

    def fits_only(self, way: int) -> np.ndarray:
        return ~np.isnan(self.values[way]) & np.isnan(self.values[1 - way])

    def is_ambiguous(self) -> np.ndarray:
        return np.abs(self.values[0] - self.values[1]) > 0


def decide_by_votes(votes: np.ndarray) -> np.ndarray:
    """Return for each part the way that nearly all votes are for."""
    total = votes.sum(axis=0)
    clear = (total > 0) & (votes.min(axis=0) <= _MOST_DISSENT * total)
    return np.where(clear, votes.argmax(axis=0), UNDECIDED)


def take_first_decided(*ways: np.ndarray) -> np.ndarray:
    return np.select([way != UNDECIDED for way in ways], ways, UNDECIDED)


def find_agreed_way(ways: Sequence[np.ndarray]) -> np.ndarray:
    """Return for each part the way on which all decided columns agree, or else UNDECIDED."""
    for_0, for_1 = (np.any([way == choice for way in ways], axis=0) for choice in (0, 1))
    return np.where(for_0 == for_1, UNDECIDED, for_1.astype(int))
