"""One file, opened and cut into parts: a header with the cells below it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from kenndaten.errors import raise_if_passing
from kenndaten.findings import Finding
from kenndaten.reading.headers.header_rows import Found, find_header
from kenndaten.reading.headers.match import Match
from kenndaten.reading.headers.matcher import Matcher
from kenndaten.reading.opening import limits, text_files, workbooks
from kenndaten.reading.opening.decoding import as_utf8
from kenndaten.reading.opening.grid import Grid, string_table
from kenndaten.reading.opening.limits import Refusal
from kenndaten.reading.opening.marks import Sheet, unmarked
from kenndaten.reading.opening.text_rows import split_rows
from kenndaten.reading.result import Source
from kenndaten.reading.spelling import row_values

_FORMAT_KEYS = ("decimal_mark", "date_order")


@dataclass(eq=False)
class File:
    """A source, and what has been found out about it so far."""

    source: Source
    parts: list["Part"] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    is_refused: bool = False

    def add(self, finding: Finding, sheet: str = "") -> None:
        self.findings.append(finding.at(file=self.source.name, sheet=sheet))
        self.is_refused |= finding.severity == "error"

    def told(self) -> list[Finding]:
        """Each finding once. Of a refused file only the errors, as nothing else matters yet."""
        findings = dict.fromkeys(self.findings)
        return [f for f in findings if f.severity == "error" or not self.is_refused]


@dataclass(eq=False)
class Part:
    file: File
    sheet: str
    match: Match
    grid: Grid
    separator: str  # blank in a workbook
    decimal_mark: str | None
    date_order: str | None
    row_count: int = 0  # without empty rows, totals and notes
    none_kept: Finding | None = None  # why no row is left, where `keep_rows` is the cause

    def report(self, code: str, row: int | None = None, **values: Any) -> None:
        """An error refuses the whole file."""
        self.file.add(Finding(code, values, row=row and int(row)), self.sheet)

    def report_rows(self, code: str, rows: Sequence[int] | np.ndarray, **values: Any) -> None:
        if len(rows):
            self.report(code, **row_values(rows), **values)


def open_file(source: Source, matcher: Matcher, books: workbooks.WorkbookReader) -> File:
    file = File(source)
    for layout in matcher.unfinished:
        file.add(Finding("layout_left_open", {"layout": layout.name, "keys": layout.left_open}))
    if file.is_refused:
        return file
    try:
        content = content_of(source)
        # Exports often bear the wrong suffix, so the first bytes decide.
        if content.startswith(workbooks.SIGNATURES):
            _open_workbook(file, books.sheets(content), matcher)
        else:
            _open_text(file, content, matcher)
    except Refusal as refusal:
        file.add(Finding(refusal.code, refusal.values, row=refusal.row))
    except MemoryError:
        file.add(Finding("file_beyond_memory"))
    return file


def content_of(source: Source) -> bytes:
    try:
        if source.path.exists() and not source.path.is_file():
            raise Refusal("file_not_regular")
        limits.check_limit(source.path.stat().st_size, limits.MOST_FILE_BYTES, "bytes")
        return source.path.read_bytes()
    except OSError as error:
        raise_if_passing(error)
        raise Refusal("file_not_opened", cause=error.strerror) from None


def _open_text(file: File, raw: bytes, matcher: Matcher) -> None:
    content, notes = as_utf8(raw, matcher.setting("encoding"))
    header = text_files.find_text_header(content, matcher)
    if header and (encoding := matcher.setting("encoding", header.match)):
        content, notes = as_utf8(raw, encoding)
        header = text_files.find_text_header(content, matcher)
    if header and header.match.is_header:
        for note in notes:
            file.add(note)
        _add_part(file, "", header.found, split_rows(content, header), header.separator, matcher)
    elif (
        file.source.name.lower().endswith(".txt")
        and not (header and header.match.is_nearly_header)
        and not text_files.looks_like_table(content)
    ):
        file.add(Finding("text_without_table"))
    elif header:
        file.add(_shortfall(header.found))
    else:
        file.add(_no_header(content[:100_000].decode(errors="ignore"), []))


def _open_workbook(file: File, sheets: list[Sheet], matcher: Matcher) -> None:
    shortfalls = {}
    for sheet in sheets:
        found = find_header(sheet.rows.items(), matcher)
        if not found:
            code = "sheet_hidden" if sheet.hidden else "sheet_without_table"
            file.add(Finding(code, {"cause": ""}), sheet.name)
            continue
        below = [row for row in sheet.rows if row > found.row]
        if found.match.is_header:
            cells = string_table([sheet.rows[row] for row in below], len(found.match.header))
            grid = Grid(cells, np.array(below, np.int32), counts_from_1904=sheet.counts_from_1904)
            _add_part(file, sheet.name, found, grid, "", matcher)
            continue
        shortfalls[sheet.name] = shortfall = _shortfall(found)
        if found.match.is_nearly_header and below:
            file.add(shortfall, sheet.name)
        else:
            file.add(Finding("sheet_without_table", {"cause": shortfall}), sheet.name)
    if file.parts or file.is_refused:
        return
    for name, shortfall in shortfalls.items():
        file.add(shortfall, name)
    if not shortfalls:
        first = next((cells for sheet in sheets for cells in sheet.rows.values()), [])
        hidden = [sheet.name for sheet in sheets if sheet.hidden]
        file.add(_no_header(" ".join(map(unmarked, first)), hidden))


def _shortfall(found: Found) -> Finding:
    return found.match.shortfall().at(row=found.row)


def _no_header(beginning: str, hidden_sheets: list[str]) -> Finding:
    if not beginning.strip() and not hidden_sheets:
        return Finding("file_empty")
    first = next(iter(beginning.strip().splitlines()), "")[:200]
    if first.startswith(("<", "MIME-Version")):
        return Finding("file_is_web_page")
    values = {"most": limits.MOST_ROWS_ABOVE_HEADER, "beginning": first, "sheets": hidden_sheets}
    return Finding("header_not_found", values)


def _add_part(
    file: File, sheet: str, found: Found, grid: Grid, separator: str, matcher: Matcher
) -> None:
    match = found.match
    decimal_mark, date_order = (matcher.setting(key, match) for key in _FORMAT_KEYS)
    part = Part(file, sheet, match, grid, separator, decimal_mark, date_order)
    file.parts.append(part)
    for finding in match.findings:
        file.add(finding, sheet)
    part.report_rows("rows_filled_up", grid.short)
    part.report_rows("rows_above_header", found.passed_over())
    part.report_rows("records_above_header", found.records_above(), row=found.row)
    for name in () if file.source.subfolder else match.from_subfolder:
        part.report("subfolder_missing", layout=match.layout.name, column=name)
