"""One file, opened and cut into parts: a header with the cells below it."""

from dataclasses import dataclass, field
from pathlib import PurePosixPath

import numpy as np

from kenndaten.reading import limits, text_files, workbooks
from kenndaten.reading.decoding import as_utf8
from kenndaten.reading.grid import Grid, string_table
from kenndaten.reading.headers import Match, Matcher
from kenndaten.reading.limits import Refusal
from kenndaten.reading.result import Source
from kenndaten.reading.spelling import quoted

_NO_HEADER = (
    f"No header was found: none of the first {limits.MOST_ROWS_ABOVE_HEADER} rows names two "
    "known columns. Add a row of column names, or describe the file in a layout."
)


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


def open_file(source: Source, matcher: Matcher) -> File:
    file = File(source)
    try:
        content = _content(source)
        # Exports often bear the wrong suffix, so the first bytes decide.
        if content.startswith(workbooks.SIGNATURES):
            _open_workbook(file, content, matcher)
        else:
            _open_text(file, content, matcher)
    except Refusal as refusal:
        file.refusals.append(str(refusal))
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
    header = text_files.find_header(content, matcher)
    if header and (encoding := matcher.setting("encoding", header.match)):
        content, notices = as_utf8(raw, encoding)
        header = text_files.find_header(content, matcher)
    if header and header.match.is_header:
        file.notices += notices
        grid = text_files.split_rows(content, header)
        _add_part(file, "", header.match, grid, header.separator, matcher)
    elif (
        file.source.name.lower().endswith(".txt")
        and not (header and header.match.is_nearly_header)
        and not text_files.looks_like_table(content)
    ):
        file.notices.append("Skipped: it is text without a table.")
    elif header:
        raise Refusal(f"The header in row {header.row} {header.match.shortfall()}")
    elif not content.strip():
        raise Refusal("It is empty. Save it again with its header and rows, or remove it.")
    else:
        first = content[:2000].decode(errors="ignore").strip().splitlines() or [""]
        raise Refusal(f"{_NO_HEADER} It begins with {quoted(first[0])}.")


def _open_workbook(file: File, content: bytes, matcher: Matcher) -> None:
    shortfalls = []
    for sheet in workbooks.read_sheets(content):
        if sheet.hidden:
            file.notices.append(_on_sheet(sheet.name, "Skipped: it is hidden."))
        elif not (found := matcher.find(sheet.rows)):
            file.notices.append(_on_sheet(sheet.name, "Skipped: it has no table that is known."))
        elif found[1].is_header:
            row, match = found
            cells = string_table(sheet.rows[row:], len(match.header))
            grid = Grid(cells, np.arange(row + 1, row + 1 + len(cells), dtype=np.int32))
            _add_part(file, sheet.name, match, grid, "", matcher)
        else:
            row, match = found
            shortfall = f"The header in row {row} {match.shortfall()}"
            shortfalls.append(_on_sheet(sheet.name, shortfall))
            if match.is_nearly_header and any(map(any, sheet.rows[row:])):
                file.refusals.append(shortfalls[-1])
            else:
                file.notices.append(_on_sheet(sheet.name, f"Skipped. {shortfall}"))
    if not file.parts and not file.refusals:
        file.refusals += shortfalls or [_NO_HEADER, *file.notices[:10]]


def _add_part(
    file: File, sheet: str, match: Match, grid: Grid, separator: str, matcher: Matcher
) -> None:
    settings = (matcher.setting(key, match) for key in ("decimal_mark", "date_order"))
    part = Part(file, sheet, match, grid, separator, *settings)
    file.parts.append(part)
    for notice in match.notices + grid.notices:
        part.note(notice)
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
