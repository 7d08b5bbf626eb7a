"""One file, opened and cut into parts: a header with the cells below it."""

from dataclasses import dataclass, field
from pathlib import PurePosixPath

import numpy as np

from kenndaten.reading import limits, text_files, workbooks
from kenndaten.reading.decoding import as_utf8
from kenndaten.reading.grid import Grid, string_table
from kenndaten.reading.header_rows import Found, find_header
from kenndaten.reading.headers import Matcher
from kenndaten.reading.limits import Refusal
from kenndaten.reading.marks import Sheet, unmarked
from kenndaten.reading.match import Match
from kenndaten.reading.result import Source
from kenndaten.reading.spelling import quoted, row_list
from kenndaten.reading.text_rows import split_rows

_FORMAT_KEYS = ("decimal_mark", "date_order")


@dataclass(eq=False)
class File:
    """A source, and what has been found out about it so far."""

    source: Source
    parts: list["Part"] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)

    @property
    def subfolder(self) -> str:
        """The first folder below the inbox that is not named for a year."""
        folders = PurePosixPath(self.source.name).parts[:-1]
        is_year = (
            len(name) == 4 and name.isdigit() and name[:2] in ("19", "20") for name in folders
        )
        return next((name for name, skip in zip(folders, is_year, strict=True) if not skip), "")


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

    def note(self, text: str) -> None:
        self.file.notices.append(_on_sheet(self.sheet, text))

    def refuse(self, text: str) -> None:
        self.file.refusals.append(_on_sheet(self.sheet, text))


def open_file(source: Source, matcher: Matcher, books: workbooks.WorkbookReader) -> File:
    file = File(source)
    try:
        content = _content(source)
        # Exports often bear the wrong suffix, so the first bytes decide.
        if content.startswith(workbooks.SIGNATURES):
            _open_workbook(file, books.sheets(content), matcher)
        else:
            _open_text(file, content, matcher)
    except Refusal as refusal:
        file.refusals.append(str(refusal))
    except MemoryError:
        file.refusals.append("There is not enough memory to read it. Split the file.")
    return file


def _content(source: Source) -> bytes:
    try:
        if source.path.exists() and not source.path.is_file():
            raise Refusal("It is not a regular file. Put the file itself there.")
        limits.check_limit(source.path.stat().st_size, limits.MOST_FILE_BYTES, "bytes")
        return source.path.read_bytes()
    except OSError as error:
        raise Refusal(
            f"It cannot be opened: {error.strerror}. Check its name and permissions, and close "
            "programs that hold it."
        ) from None


def _open_text(file: File, raw: bytes, matcher: Matcher) -> None:
    content, notices = as_utf8(raw, matcher.setting("encoding"))
    header = text_files.find_text_header(content, matcher)
    if header and (encoding := matcher.setting("encoding", header.match)):
        content, notices = as_utf8(raw, encoding)
        header = text_files.find_text_header(content, matcher)
    if header and header.match.is_header:
        file.notices += notices
        _add_part(file, "", header.found, split_rows(content, header), header.separator, matcher)
    elif (
        file.source.name.lower().endswith(".txt")
        and not (header and header.match.is_nearly_header)
        and not text_files.looks_like_table(content)
    ):
        file.notices.append("Skipped: it is text without a table.")
    elif header:
        raise Refusal(_shortfall(header.found))
    else:
        raise Refusal(_no_header(content[:100_000].decode(errors="ignore")))


def _open_workbook(file: File, sheets: list[Sheet], matcher: Matcher) -> None:
    shortfalls = []
    for sheet in sheets:
        found = find_header(sheet.rows.items(), matcher)
        if not found:
            why = "is hidden" if sheet.hidden else "has no table that is known"
            file.notices.append(_on_sheet(sheet.name, f"Skipped: it {why}."))
            continue
        below = [row for row in sheet.rows if row > found.row]
        if found.match.is_header:
            cells = string_table([sheet.rows[row] for row in below], len(found.match.header))
            _add_part(file, sheet.name, found, Grid(cells, np.array(below, np.int32)), "", matcher)
            continue
        shortfalls.append(_on_sheet(sheet.name, _shortfall(found)))
        if found.match.is_nearly_header and below:
            file.refusals.append(shortfalls[-1])
        else:
            file.notices.append(_on_sheet(sheet.name, f"Skipped. {_shortfall(found)}"))
    if not file.parts and not file.refusals:
        first = next((cells for sheet in sheets for cells in sheet.rows.values()), [])
        text = " ".join(map(unmarked, first))
        file.refusals += shortfalls or [_no_header(text), *file.notices[:10]]


def _shortfall(found: Found) -> str:
    return f"The header in row {found.row} {found.match.shortfall()}"


def _no_header(beginning: str) -> str:
    if not beginning.strip():
        return "It is empty. Save it again with its header and rows, or remove it."
    first = beginning.strip().splitlines()[0]
    if first.startswith(("<", "MIME-Version")):
        return "It is a web page or XML, not a table. Open it in Excel, and save it as .xlsx."
    return (
        f"No header was found: none of the first {limits.MOST_ROWS_ABOVE_HEADER} rows has two "
        f"known column names in cells of their own. It begins with {quoted(first)}. Add a row of "
        "column names, or describe the file in a layout."
    )


def _add_part(
    file: File, sheet: str, found: Found, grid: Grid, separator: str, matcher: Matcher
) -> None:
    match = found.match
    decimal_mark, date_order = (matcher.setting(key, match) for key in _FORMAT_KEYS)
    part = Part(file, sheet, match, grid, separator, decimal_mark, date_order)
    file.parts.append(part)
    for notice in match.notices + grid.notices:
        part.note(notice)
    if rows := found.passed_over():
        part.note(f"Skipped, above the header: {row_list(rows)}.")
    if rows := found.records_above():
        part.refuse(
            f"Records stand above the header of row {found.row}: {row_list(rows)}. Was the header "
            "sorted with them? Move it to the top."
        )
    for problem in match.problems():
        part.refuse(problem)
    for name in match.from_subfolder:
        if not file.subfolder:
            part.refuse(
                f"The layout {quoted(match.layout.name)} takes `{name}` from the subfolder's "
                f"name, but the file is in none. Move it into a folder named for its {name}, or "
                "add that column."
            )


def _on_sheet(sheet: str, text: str) -> str:
    return f"Sheet {quoted(sheet)}: {text}" if sheet else text
