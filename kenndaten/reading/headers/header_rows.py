"""Finds the header among a table's first rows. It may take two rows."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, islice, pairwise, zip_longest

from kenndaten.reading.headers.match import Match
from kenndaten.reading.headers.matcher import Matcher, as_header
from kenndaten.reading.opening import limits
from kenndaten.reading.values import units
from kenndaten.reading.values.cells import CodeBook

Row = tuple[int, Sequence[str]]  # its number and its cells
_VALUE = re.compile(r"\W*\d")
_MOST_COMPARED_CELLS = 3_000  # in rows that are nearly headers, each of which is slow to judge
_FEW_CELLS = 2  # a title has no more


@dataclass(frozen=True)
class Found:
    match: Match
    row: int  # the last that belongs to the header
    above: Sequence[Row] = ()

    def passed_over(self) -> list[int]:
        """The rows above the header that are more than a title."""
        return [row for row, cells in self.above if sum(map(bool, cells)) > _FEW_CELLS]

    def records_above(self) -> list[int]:
        """Sorting a sheet with its header leaves records above it."""
        columns = self.match.plain_columns
        needed = [at for column, at in columns if column.required]
        return [
            row
            for row, cells in self.above
            if all(at < len(cells) and cells[at] for at in needed)
            and any(map(_VALUE.match, cells))
            and any(
                column.codes and at < len(cells) and CodeBook(column).candidates(cells[at].strip())
                for column, at in columns
            )
        ]


def find_header(rows: Iterable[Row], matcher: Matcher) -> Found | None:
    """The header; failing that, the row that is nearest to being one."""
    nearest: Found | None = None
    above: list[Row] = []
    compared = 0
    first_rows = chain(islice(rows, limits.MOST_ROWS_ABOVE_HEADER + 2), [(0, ())])
    for (row, cells), (next_row, next_cells) in pairwise(first_rows):
        limits.check_limit(len(cells), limits.MOST_COLUMNS, "columns")
        if match := matcher.match(cells):
            if both := _with_second_row(match, next_cells, matcher):
                return Found(both, next_row, above)
            if match.is_header:
                return Found(match, row, above)
            if nearest is None or match.score > nearest.match.score:
                nearest = Found(match, row)
            compared += len(cells)
        if compared > _MOST_COMPARED_CELLS:
            break
        above.append((row, cells))
    return nearest


def _with_second_row(upper: Match, row: Sequence[str], matcher: Matcher) -> Match | None:
    """The header that two rows make: with units, in two languages, or under group titles."""
    if not any(row) or any(map(_VALUE.match, row)) or len(row) > limits.MOST_COLUMNS:
        return None
    pairs = list(zip_longest(upper.header, map(as_header, row), fillvalue=""))
    lower = matcher.match(row)
    if lower and lower.is_header:
        if not upper.is_header:
            return None  # the upper row is a title, and the lower one has its own turn
        # Of two languages, one may state a unit that the other leaves out.
        return max(upper, lower, key=lambda match: (match.score, _foreign_units(match)))
    if upper.is_header and (with_units := _with_units(upper, pairs)):
        return matcher.match(with_units)
    merged = matcher.match([below or above for above, below in pairs])
    return merged if merged and merged.is_header and merged.score > upper.score else None


def _with_units(upper: Match, pairs: list[tuple[str, str]]) -> list[str] | None:
    bindings = [binding for feed in upper.feeds for binding in feed.bindings.values()]
    numbers = {at for b in bindings if units.is_number(b.column) for at in b.positions}
    stated = {
        at: unit
        for at, (above, below) in enumerate(pairs)
        if at in numbers and below != above
        if (unit := below.strip("[]() ").removeprefix("in ")) not in ("", "-")
    }
    if not any(units.is_unit(word) for unit in stated.values() for word in unit.split("/")):
        return None
    return [
        f"{units.split_unit(above)[0] if above.endswith(']') else above} [{stated[at]}]"
        if at in stated
        else above
        for at, (above, _) in enumerate(pairs)
    ]


def _foreign_units(match: Match) -> int:
    bindings = (binding for feed in match.feeds for binding in feed.bindings.values())
    return sum(units.factor(binding.unit, binding.column) != 1 for binding in bindings)
