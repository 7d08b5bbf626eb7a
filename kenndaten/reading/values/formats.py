"""Decides the decimal mark and the order of day and month, for each column of each part."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kenndaten.reading.layouts.snippets import write_layout_lines
from kenndaten.reading.opening.grid import Texts
from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.values.two_ways import (
    COMMA,
    DAY_FIRST,
    MONTH_FIRST,
    POINT,
    UNDECIDED,
    TwoWays,
    decide_by_votes,
    find_agreed_way,
    take_first_decided,
)

_WAYS = {"point": POINT, "comma": COMMA, "day_first": DAY_FIRST, "month_first": MONTH_FIRST}
_USUAL = {"decimal_mark": "comma", "date_order": "day_first"}


@dataclass(eq=False)
class Ballot:
    """The evidence for one column's format.

    A cell that can be read in only one way is a vote for that way. The votes are counted for each
    part.
    """

    stack: Stack
    header: str
    texts: Texts
    readings: TwoWays
    is_integer: bool = False

    def count(self, marked: np.ndarray) -> np.ndarray:
        """Return for each part how many rows have one of the marked texts."""
        owners = self.stack.owners[marked[self.texts.indices]] if marked.any() else []
        return np.bincount(np.asarray(owners, np.intp), minlength=len(self.stack.parts))

    @cached_property
    def votes(self) -> np.ndarray:
        return np.array([self.count(self.readings.fits_only(way)) for way in (0, 1)])

    @cached_property
    def ambiguous(self) -> np.ndarray:
        return self.readings.is_ambiguous()


def decide_date_orders(ballots: Sequence[Ballot]) -> list[np.ndarray]:
    if not ballots:
        return []
    setting = _get_setting(ballots[0].stack, "date_order")
    of_file = find_agreed_way([decide_by_votes(ballot.votes) for ballot in ballots])
    return [_decide(ballot, setting, of_file, "date_order") for ballot in ballots]


def decide_decimal_marks(ballots: Sequence[Ballot]) -> list[np.ndarray]:
    if not ballots:
        return []
    stack = ballots[0].stack
    setting = _get_setting(stack, "decimal_mark")
    separators = np.array([part.separator for part in stack.parts])
    own = [decide_by_votes(ballot.votes) for ballot in ballots]
    shown = np.any([ballot.votes.any(axis=0) for ballot in ballots], axis=0)
    of_counts = find_agreed_way([_infer_mark_from_counts(ballot, separators) for ballot in ballots])
    ways = []
    for ballot in ballots:
        unshown = take_first_decided(of_counts, _infer_mark_from_separator(ballot, separators))
        of_file = np.where(shown, find_agreed_way(own), unshown)
        if ballot.is_integer:
            # Never read 12.000 customers as 12 only because another column has decimal points.
            for way in (POINT, COMMA):
                shrunk = _has_decimals(ballot, way) & (ballot.readings.values[way] % 1 == 0)
                of_file = np.where(
                    (of_file == way) & (ballot.count(shrunk) > 0), UNDECIDED, of_file
                )
        ways.append(_decide(ballot, setting, of_file, "decimal_mark"))
    return ways


def _get_setting(stack: Stack, key: str) -> np.ndarray:
    return np.array([_WAYS.get(getattr(part, key), UNDECIDED) for part in stack.parts])


def _has_decimals(ballot: Ballot, way: int) -> np.ndarray:
    """Return the ambiguous texts in which `way` takes the point or comma as a decimal mark."""
    values = np.abs(ballot.readings.values)
    return ballot.ambiguous & (values[way] < values[1 - way])


def _infer_mark_from_separator(ballot: Ballot, separators: np.ndarray) -> np.ndarray:
    """Guess each part's decimal mark from its separator: a point for ',' and a comma for ';'.

    Leave it undecided if the part has ambiguous numbers with the other mark.
    """
    points, commas = (ballot.count(_has_decimals(ballot, way)) > 0 for way in (POINT, COMMA))
    return np.select(
        [(separators == ",") & ~commas, (separators == ";") & ~points], [POINT, COMMA], UNDECIDED
    )


def _infer_mark_from_counts(ballot: Ballot, separators: np.ndarray) -> np.ndarray:
    """Guess each part's decimal mark from a column of whole numbers.

    There, 1.234 must have a thousands mark. But 1.000 between commas, or 1,000 between semicolons,
    may also mean 1, and decides nothing.
    """
    ways = [np.full(len(separators), UNDECIDED)]
    for way, usual_separator in ((POINT, ","), (COMMA, ";")) if ballot.is_integer else ():
        marked = _has_decimals(ballot, way)
        fractions = ballot.count(marked & (ballot.readings.values[way] % 1 != 0)) > 0
        thousands = fractions | ((ballot.count(marked) > 0) & (separators != usual_separator))
        ways.append(np.where(thousands, 1 - way, UNDECIDED))
    return find_agreed_way(ways)


def _decide(ballot: Ballot, setting: np.ndarray, of_file: np.ndarray, key: str) -> np.ndarray:
    """Return for each part the way to read the column.

    The layout's `setting` decides first, then the column's own cells, and then `of_file`. Refuse a
    part with ambiguous cells if none of them decides.
    """
    is_mixed = ballot.votes.any(axis=0)
    ways = take_first_decided(
        setting, decide_by_votes(ballot.votes), np.where(is_mixed, UNDECIDED, of_file)
    )
    stack = ballot.stack
    if ballot.ambiguous.any():
        open_rows = ballot.ambiguous[ballot.texts.indices] & (ways == UNDECIDED)[stack.owners]
        for part, (first, *_) in stack.group_by_part(open_rows):
            part.report(
                f"{key}_open",
                stack.rows[first],
                header=ballot.header,
                value=ballot.texts.get_text(first),
                lines=write_layout_lines(part.source.name, {key: _USUAL[key]}),
            )
    return take_first_decided(ways, ballot.votes.argmax(axis=0))
