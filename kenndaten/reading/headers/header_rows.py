"""Finds the header among a table's first rows. It may take two rows."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, chain, islice, pairwise, zip_longest

from kenndaten.reading.headers.match import Match
from kenndaten.reading.headers.matcher import HeaderMatcher, clean_header
from kenndaten.reading.headers.year_headers import YearColumns, match_with_years, split_year
from kenndaten.reading.opening import limits
from kenndaten.reading.values import units
from kenndaten.reading.values.cells import CodeBook

Row = tuple[int, Sequence[str]]  # its number and its cells
_VALUE = re.compile(r"\W*\d")
_MOST_COMPARED_CELLS = 3_000  # This limits the time spent on rows that are nearly headers.
_FEW_CELLS = 2  # A title has at most this many cells.


@dataclass(frozen=True)
class Found:
    match: Match
    row: int  # the last that belongs to the header
    own: Sequence[Sequence[str]]  # the cells of its one or two rows
    above: Sequence[Row] = ()
    year_columns: YearColumns = field(default_factory=dict)

    @property
    def width(self) -> int:
        """Return the number of columns in the file. With years as columns, `match` has more."""
        return max(map(len, self.own)) if self.year_columns else len(self.match.header)

    def list_skipped_rows(self) -> list[int]:
        """Return the rows above the header that have too many filled cells to be a title."""
        return [row for row, cells in self.above if sum(map(bool, cells)) > _FEW_CELLS]

    def list_records_above(self) -> list[int]:
        """Return the records above the header.

        They get there if someone sorts a sheet together with its header row.
        """
        has_codes = self.above and any(column.codes for column, _ in self.match.plain_columns)
        return [row for row, cells in self.above if has_codes and self.is_record(cells)]

    def is_record(self, cells: Sequence[str]) -> bool:
        """Return whether a row has all required cells, a number, and a known code if needed."""
        cells = [*cells, *[""] * (self.width - len(cells))]
        columns = [(c, cells[at].strip()) for c, at in self.match.plain_columns if at < self.width]
        codes = (CodeBook(column).find_candidates(cell) for column, cell in columns if column.codes)
        return (
            all(cell for column, cell in columns if column.required)
            and any(map(_VALUE.match, cells))
            and (any(codes) or not any(column.codes for column, _ in columns))
        )


def find_header(rows: Iterable[Row], matcher: HeaderMatcher) -> Found | None:
    """Return the header, or else the row that is nearest to being one."""
    nearest: Found | None = None
    above: list[Row] = []
    compared = 0
    first_rows = chain(islice(rows, limits.MOST_ROWS_ABOVE_HEADER + 2), [(0, ())])
    for (row, cells), (next_row, next_cells) in pairwise(first_rows):
        limits.check_limit(len(cells), limits.MOST_COLUMNS, "columns")
        match = matcher.match(cells)
        is_complete = (
            match and match.is_header and not matcher.get_setting("years_as_columns", match)
        )
        if not is_complete and any(map(matcher.knows, cells)):
            compared += len(cells)
            if wide := match_with_years(cells, matcher):
                return Found(wide[0], row, [cells], above, wide[1])
            if wide := match_with_years(_join_years_below(cells, next_cells), matcher):
                return Found(wide[0], next_row, [cells, next_cells], above, wide[1])
        if match:
            if both := _match_two_rows(match, next_cells, matcher):
                return Found(both, next_row, [cells, next_cells], above)
            if match.is_header:
                return Found(match, row, [cells], above)
            if nearest is None or match.score > nearest.match.score:
                nearest = Found(match, row, [cells])
        if compared > _MOST_COMPARED_CELLS:
            break
        above.append((row, cells))
    return nearest


def _join_years_below(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """Put a group title such as 'Länge [km]' before each of the years below it."""
    if not all(split_year(clean_header(cell))[0] for cell in lower if cell):
        return []
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    uppers: list[str] = [above for above, _ in pairs]
    titles = accumulate(uppers, lambda left, title: str(title or left))
    return [
        f"{clean_header(title)} {clean_header(year)}" if year else above
        for title, (above, year) in zip(titles, pairs, strict=True)
    ]


def _match_two_rows(upper: Match, row: Sequence[str], matcher: HeaderMatcher) -> Match | None:
    """Match two rows as one header: with units, in two languages, or under group titles."""
    if not any(row) or any(map(_VALUE.match, row)) or len(row) > limits.MOST_COLUMNS:
        return None
    pairs = list(zip_longest(upper.header, map(clean_header, row), fillvalue=""))
    lower = matcher.match(row)
    if lower and lower.is_header:
        if not upper.is_header:
            return None  # The upper row is a title. The lower one is tested next.
        # Of two languages, one may state a unit that the other leaves out.
        return max(upper, lower, key=lambda match: (match.score, _count_foreign_units(match)))
    if upper.is_header and (with_units := _add_units(upper, pairs)):
        return matcher.match(with_units)
    merged = matcher.match([below or above for above, below in pairs])
    return merged if merged and merged.is_header and merged.score > upper.score else None


def _add_units(upper: Match, pairs: list[tuple[str, str]]) -> list[str] | None:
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


def _count_foreign_units(match: Match) -> int:
    bindings = (binding for feed in match.feeds for binding in feed.bindings.values())
    return sum(units.find_factor(binding.unit, binding.column) != 1 for binding in bindings)
