"""Opens a file of any kind, and splits it into parts. A part is a header with its rows."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from stat import S_ISREG

import numpy as np

from kenndaten.errors import raise_if_temporary
from kenndaten.findings import Finding
from kenndaten.reading.headers.header_rows import Found, find_header
from kenndaten.reading.headers.matcher import HeaderMatcher
from kenndaten.reading.ignored import has_table_suffix, may_hold_delivery
from kenndaten.reading.layouts.model import Layout
from kenndaten.reading.opening import archives, limits, text_files, workbooks
from kenndaten.reading.opening.decoding import convert_to_utf8
from kenndaten.reading.opening.grid import CellGrid, build_string_table
from kenndaten.reading.opening.limits import FileRefusal
from kenndaten.reading.opening.marks import DATE_MARK, Sheet, remove_marks
from kenndaten.reading.opening.parts import File, Part
from kenndaten.reading.opening.sections import (
    drop_page_headers,
    find_further_tables,
    find_wordy_rows,
)
from kenndaten.reading.opening.text_rows import find_row_offsets, split_rows
from kenndaten.reading.opening.year_columns import turn_years_into_rows
from kenndaten.reading.result import Source
from kenndaten.reading.spelling import fold
from kenndaten.schemas.model import Table

_DATE = re.compile(rf"{DATE_MARK}|\d\d?[./]\d\d?[./]\d\d|\d{{4}}-\d\d-\d\d")
_MOST_ROWS_LOOKED_AT = 2 * limits.MOST_ROWS_ABOVE_HEADER  # of a sheet that is skipped
_FIGURE = re.compile(r"\W*\d")


class Opener:
    """Opens files, and must be closed after the last one.

    If two layouts have the same name, the first is used.
    """

    def __init__(self, tables: Mapping[str, Table], layouts: Sequence[Layout]) -> None:
        self._tables = tables
        self._layouts: dict[str, Layout] = {}
        for layout in layouts:
            self._layouts.setdefault(layout.name, layout)
        self._matchers: dict[tuple[tuple[str, ...], bool], HeaderMatcher] = {}
        self._books = workbooks.WorkbookReader()

    def close(self) -> None:
        self._books.close()

    def open(self, source: Source, *, any_suffix: bool = False) -> File:
        """Open a file. A bad file raises no exception, but gets an error among its findings."""
        file = File(source)
        if not (
            any_suffix or has_table_suffix(source.name) or archives.has_zip_suffix(source.name)
        ):
            file.add(_describe_skipped_file(source.name))
            return file
        try:
            content = read_content(source)
            if not archives.is_archive(content, source.name):
                self._open(_Place(file, source, "", self._get_matcher(source, source)), content)
                return file
            for name, member in archives.unpack(content):
                inner = Source(source.path, f"{source.name}/{name}")
                if member is None:
                    file.add(_describe_skipped_file(name), name)
                else:
                    self._open(_Place(file, inner, name, self._get_matcher(inner, source)), member)
        except FileRefusal as refusal:
            file.add(describe_refusal(refusal))
        except MemoryError:
            file.add(Finding("file_beyond_memory"))
        return file

    def _get_matcher(self, source: Source, outer: Source) -> HeaderMatcher:
        """Return a matcher with the layouts that cover the file, or the zip that holds it."""
        names = tuple(
            name
            for name, layout in self._layouts.items()
            if layout.covers(source.name) or (outer is not source and layout.covers(outer.name))
        )
        key = names, bool(source.subfolder)
        if key not in self._matchers:
            self._matchers[key] = HeaderMatcher(
                self._tables, [self._layouts[n] for n in names], key[1]
            )
        return self._matchers[key]

    def _open(self, place: "_Place", content: bytes) -> None:
        for layout in place.matcher.unfinished:
            place.add(
                Finding("layout_left_open", {"layout": layout.name, "keys": layout.left_open})
            )
        try:
            if place.matcher.unfinished:
                return
            # Exports often have the wrong suffix, so the first bytes decide.
            if workbooks.is_workbook(content):
                _open_workbook(place, self._books.read_sheets(content))
            else:
                _open_text(place, content)
        except FileRefusal as refusal:
            place.add(describe_refusal(refusal))


@dataclass(frozen=True)
class _Place:
    """A file, a file within a zip, or a sheet, while it is being opened."""

    file: File
    source: Source
    sheet: str  # as findings name it; in a zip, it includes the inner file's name
    matcher: HeaderMatcher

    def add(self, finding: Finding) -> None:
        self.file.add(finding, self.sheet)

    def move_to(self, sheet: Sheet) -> "_Place":
        return replace(self, sheet=": ".join(filter(None, [self.sheet, sheet.name])))


def read_content(source: Source) -> bytes:
    try:
        status = source.path.stat()
        if not S_ISREG(status.st_mode):
            raise FileRefusal("file_not_regular")
        limits.check_limit(status.st_size, limits.MOST_FILE_BYTES, "bytes")
        return source.path.read_bytes()
    except OSError as error:
        raise_if_temporary(error)
        raise FileRefusal("file_not_opened", cause=error.strerror) from None


def describe_refusal(refusal: FileRefusal) -> Finding:
    return Finding(refusal.code, refusal.values, row=refusal.row)


def _describe_skipped_file(name: str) -> Finding:
    return Finding("file_may_hold_delivery" if may_hold_delivery(name) else "other_file_type")


def _open_text(place: _Place, raw: bytes) -> None:
    matcher = place.matcher
    content, notes = convert_to_utf8(raw, matcher.get_setting("encoding"))
    header = text_files.find_text_header(content, matcher)
    if header and (encoding := matcher.get_setting("encoding", header.match)):
        content, notes = convert_to_utf8(raw, encoding)
        header = text_files.find_text_header(content, matcher)
    if header and header.match.is_header:
        for note in notes:
            place.add(note)
        _add_text_tables(place, content, header)
    elif (
        place.source.name.lower().endswith(".txt")
        and not (header and header.match.is_nearly_header)
        and not text_files.looks_like_table(content)
    ):
        place.add(Finding("text_without_table"))
    elif header:
        place.add(_describe_shortfall(header.found))
    else:
        place.add(_describe_missing_header(content[:100_000].decode(errors="ignore"), []))


def _add_text_tables(place: _Place, content: bytes, header: text_files.TextHeader) -> None:
    starts = _add_part(place, header.found, split_rows(content, header), header.separator)
    if not starts:
        return
    offsets = [*find_row_offsets(content, header, starts), len(content)]
    for row, (start, end) in zip(starts, pairwise(offsets), strict=True):
        piece = content[start:end]
        further = text_files.find_text_header(piece, place.matcher, first_row=row)
        if not further or not further.match.is_header:
            raise FileRefusal("second_header", row)
        _add_part(place, further.found, split_rows(piece, further), further.separator)


def _open_workbook(place: _Place, sheets: list[Sheet]) -> None:
    file, earlier_parts = place.file, len(place.file.parts)
    ignored = {fold(name) for layout in place.matcher.layouts for name in layout.ignore} - {""}
    shortfalls, cover_lines = [], list[str]()
    for sheet in sheets:
        here = place.move_to(sheet)
        found = find_header(sheet.rows.items(), place.matcher)
        if sheet.hidden:
            is_delivery = fold(sheet.name) not in ignored and _has_records(sheet, found)
            here.add(Finding("hidden_sheet_has_records" if is_delivery else "sheet_hidden"))
            continue
        if found and found.match.is_header:
            _add_sheet_tables(here, sheet, found)
            continue
        cause = _describe_shortfall(found) if found else ""
        shortfalls += [(here, cause)] if isinstance(cause, Finding) else []
        if fold(sheet.name) in ignored:
            continue
        if found and found.match.is_nearly_header and found.row < max(sheet.rows):
            here.add(_describe_shortfall(found))
        elif _looks_like_records(sheet, has_known_columns=bool(found)):
            here.add(Finding("sheet_may_hold_delivery", {"cause": cause, "name": sheet.name}))
        else:
            here.add(Finding("sheet_without_table", {"cause": cause}))
            cover_lines += map(" ".join, islice(sheet.rows.values(), _MOST_ROWS_LOOKED_AT))
    for part in file.parts[earlier_parts:]:
        part.cover_lines = cover_lines
    if len(file.parts) > earlier_parts or file.is_refused:
        return
    for here, shortfall in shortfalls:
        here.add(shortfall)
    if not shortfalls:
        first = next((cells for s in sheets if not s.hidden for cells in s.rows.values()), [])
        hidden = [sheet.name for sheet in sheets if sheet.hidden]
        place.add(_describe_missing_header(" ".join(map(remove_marks, first)), hidden))


def _has_records(sheet: Sheet, found: Found | None) -> bool:
    rows = islice(sheet.rows.values(), _MOST_ROWS_LOOKED_AT)
    return bool(found and found.match.is_header and any(map(found.is_record, rows)))


def _looks_like_records(sheet: Sheet, has_known_columns: bool) -> bool:
    """Return whether a sheet seems to contain data: at least two rows of four or more cells.

    Each must have a date, or just a number if the sheet has known columns.
    """
    pattern = _FIGURE if has_known_columns else _DATE
    rows = islice(sheet.rows.values(), _MOST_ROWS_LOOKED_AT)
    return sum(sum(map(bool, row)) > 3 and any(map(pattern.match, row)) for row in rows) > 1


def _add_sheet_tables(place: _Place, sheet: Sheet, found: Found) -> None:
    def cut_out(below: int, above: float) -> CellGrid:
        rows = [row for row in sheet.rows if below < row < above]
        cells = build_string_table([sheet.rows[row] for row in rows], found.width)
        return CellGrid(cells, np.array(rows, np.int32), counts_from_1904=sheet.counts_from_1904)

    if not sheet.shows_formats:
        place.add(Finding("formats_not_read"))
    starts = _add_part(place, found, cut_out(found.row, np.inf), "")
    for start, end in pairwise([*starts, np.inf]):
        rows = ((row, cells) for row, cells in sheet.rows.items() if start <= row < end)
        further = find_header(rows, place.matcher)
        if not further or not further.match.is_header:
            raise FileRefusal("second_header", int(start))
        _add_part(place, further, cut_out(further.row, end), "")


def _describe_shortfall(found: Found) -> Finding:
    return found.match.describe_shortfall().at(row=found.row)


def _describe_missing_header(beginning: str, hidden_sheets: list[str]) -> Finding:
    if not beginning.strip() and not hidden_sheets:
        return Finding("file_empty")
    first = next(iter(beginning.strip().splitlines()), "")[:200]
    values = {"most": limits.MOST_ROWS_ABOVE_HEADER, "beginning": first, "sheets": hidden_sheets}
    return Finding("header_not_found", values)


def _add_part(place: _Place, found: Found, grid: CellGrid, separator: str) -> list[int]:
    """Add the table below a header. Return the rows in which further tables begin."""
    file, match = place.file, found.match
    wordy = find_wordy_rows(found, grid)
    if starts := find_further_tables(found, grid, wordy, place.matcher):
        grid = grid.keep_above(starts[0])
        wordy = [(at, cells) for at, cells in wordy if at < len(grid.rows)]
    mark, order = (place.matcher.get_setting(key, match) for key in ("decimal_mark", "date_order"))
    part = Part(file, place.source, place.sheet, found, grid, separator, mark, order)
    part.remarks = [place.sheet, *(" ".join(cells) for _, cells in found.above)]
    if file.parts and (upper := file.parts[-1]).sheet == part.sheet:
        upper.remarks += part.remarks  # A line between two tables may be about either.
        part.report("further_table", found.row, tables=match.table_names)
    file.parts.append(part)
    for finding in match.findings:
        place.add(finding)
    drop_page_headers(part, wordy, place.matcher)
    part.report_rows("rows_filled_up", part.grid.short)
    part.report_rows("quotes_read_as_text", grid.unquoted)
    part.report_rows("rows_above_header", found.list_skipped_rows())
    part.report_rows("records_above_header", found.list_records_above(), row=found.row)
    if found.year_columns:
        turn_years_into_rows(part)
    for name in () if place.source.subfolder else match.from_subfolder:
        part.report("subfolder_missing", layout=match.layout.name, column=name)
    return starts
