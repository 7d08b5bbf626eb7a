"""Finds headers below the first one: those of further tables, and those repeated on each page."""

import re
from collections.abc import Sequence
from itertools import zip_longest

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.headers.header_rows import Found, find_header
from kenndaten.reading.headers.matcher import HeaderMatcher, clean_header
from kenndaten.reading.opening import limits
from kenndaten.reading.opening.grid import CellGrid, has_words, to_flags
from kenndaten.reading.opening.marks import MARKS
from kenndaten.reading.opening.parts import Part

WordyRows = list[tuple[int, list[str]]]  # position in the grid, and cells
_FIGURE = rf"^[{MARKS}\s]*-?\d[\d.,:/ T+-]*$"
_YEAR = rf"^[{MARKS}\s]*(?:19|20)\d\d\s*$"
_MOST_CANDIDATES = 200_000  # each is looked at in Python
_LEAST_HEADER_CELLS = 3


def find_further_tables(
    found: Found, grid: CellGrid, wordy: WordyRows, matcher: HeaderMatcher
) -> list[int]:
    """Return the row in which each known table below the first begins, with its titles."""
    starts: list[int] = []
    for at, cells in wordy:
        if grid.rows[at] <= found.row or _is_same_header(cells, found):
            continue
        other = _read_header(at, cells, grid, matcher)
        if other and other.match.is_header and other.match is not found.match:
            starts.append(int(grid.rows[_find_first_title(at, grid, found)]))
            limits.check_limit(len(starts) + 1, limits.MOST_TABLES_IN_A_SHEET, "tables")
            found = other
    return starts


def drop_page_headers(part: Part, wordy: WordyRows, matcher: HeaderMatcher) -> None:
    """Remove the headers and titles that are repeated on each page from the part's grid.

    If an unknown table follows further down, its rows become bad rows.
    """
    grid, found = part.grid, part.found
    headers, titles, others = list[int](), set[int](), []
    for at, cells in wordy:
        other = found if _is_same_header(cells, found) else _read_header(at, cells, grid, matcher)
        if other and other.match is found.match:
            headers.append(at)
            titles.update(range(_find_first_title(at, grid, found), at))
        else:
            others.append((at, cells, other))
    for at, cells, other in others:
        if at not in titles and _begins_unknown_table(at, cells, other, part):
            cause = other.match.describe_shortfall() if other else ""
            part.report("further_table_unknown", grid.rows[at], cause=cause)
            reason = Finding("row_of_further_table", {"first": int(grid.rows[at])})
            grid.broken |= dict.fromkeys(grid.rows[at:].tolist(), ([], reason))
            break
    if not headers:
        return
    texts = {at: " ".join(grid.get_cells(at)).strip() for at in sorted(titles - {*headers})}
    part.remarks += dict.fromkeys(texts.values())
    part.report_rows("rows_repeat_header", grid.rows[headers])
    part.report_rows("rows_above_header", grid.rows[[at for at, text in texts.items() if text]])
    part.grid = grid.drop_rows([*headers, *titles])


def find_wordy_rows(found: Found, grid: CellGrid) -> WordyRows:
    """Return the rows that could be a header: they have words, and no figure but years."""
    column = grid.cells.column(min(found.match.figure_position, found.width - 1))
    # Most files stop here. In a column of numbers, a further header would leave a word or a blank.
    if not has_words(column) and not _has_blanks(column):
        return []
    positions = np.flatnonzero(~to_flags(pc.match_substring_regex(column, _FIGURE)))
    is_broken = np.isin(grid.rows[positions], list(grid.broken))
    words, figures = np.zeros((2, len(positions)), np.int16)
    for own, cells in zip_longest(
        found.own[0][: found.width], grid.cells.take(positions).columns, fillvalue=""
    ):
        is_figure = to_flags(pc.match_substring_regex(cells, _FIGURE))
        words += (pc.binary_length(cells).to_numpy() > 0) & ~is_figure
        is_name = pc.or_(pc.match_substring_regex(cells, _YEAR), pc.equal(cells, own))
        figures += is_figure & ~to_flags(is_name)
    positions = positions[is_broken | ((words > 0) & (figures == 0))][:_MOST_CANDIDATES]
    return [(at, grid.get_cells(at)) for at in positions.tolist()]


def _has_blanks(column: pa.ChunkedArray) -> bool:
    offsets = (np.frombuffer(chunk.buffers()[1] or b"", np.int32) for chunk in column.chunks)
    return any((each[1:] == each[:-1]).any() for each in offsets)


def _read_header(at: int, cells: list[str], grid: CellGrid, matcher: HeaderMatcher) -> Found | None:
    """Return the header that begins at this position, or the nearest match."""
    if len(cells) > limits.MOST_COLUMNS or not matcher.match(cells):
        return None
    rows = [(int(grid.rows[each]), grid.get_cells(each)) for each in range(len(grid.rows))[at:][:2]]
    found = find_header(rows, matcher)
    return found if found and not found.above else None


def _is_same_header(cells: Sequence[str], found: Found) -> bool:
    """Return whether the row has the header's names in the same order."""
    return any(_join_names(cells) == _join_names(own) for own in found.own)


def _join_names(cells: Sequence[str]) -> str:
    return "\t".join(clean_header(cell).lower() for cell in cells).rstrip("\t")


def _find_first_title(at: int, grid: CellGrid, found: Found) -> int:
    """Return where a header's titles begin. Go up past empty rows, titles and rulers."""
    shapes = {_compute_shape(cells) for _, cells in found.above}
    most_cells = max(2, sum(map(bool, found.match.header)) // 2)
    for above in range(at - 1, max(at - limits.MOST_ROWS_ABOVE_HEADER, -1), -1):
        cells = grid.get_cells(above)
        filled = sum(bool(cell.strip()) for cell in cells)
        # The last row of a pivot table has few cells too, but one of them is its amount.
        is_sparse = filled <= 1 or (filled <= most_cells and not _has_amount(cells, found))
        is_title = is_sparse or _compute_shape(cells) in shapes
        if grid.rows[above] <= found.row or not is_title or found.is_record(cells):
            break
        at = above
    return at


def _has_amount(cells: Sequence[str], found: Found) -> bool:
    amounts = [at for column, at in found.match.plain_columns if column.type == "number"]
    amounts += found.year_columns
    return any(re.match(_FIGURE, cells[at]) for at in amounts if at < len(cells))


def _compute_shape(cells: Sequence[str]) -> str:
    """Return the row's text with each number as 0, so that 'Seite 1' and 'Seite 2' are equal."""
    return re.sub(r"\d+", "0", clean_header(" ".join(cells)))


def _begins_unknown_table(at: int, cells: list[str], other: Found | None, part: Part) -> bool:
    """Return whether the row looks like the header of an unknown table.

    It does if it has several known columns, or if it follows a gap and the row below does not fit
    the current table.
    """
    grid = part.grid
    if sum(map(bool, cells)) < _LEAST_HEADER_CELLS or at + 1 == len(grid.rows):
        return False
    if other and other.match.is_nearly_header:
        return True
    follows_gap = at > 0 and (
        grid.rows[at] - grid.rows[at - 1] > 1 or sum(map(bool, grid.get_cells(at - 1))) <= 1
    )
    below = grid.get_cells(at + 1)
    is_header = bool(other or follows_gap) and not part.found.is_record(cells)
    return is_header and sum(map(bool, below)) > 1 and not part.found.is_record(below)
