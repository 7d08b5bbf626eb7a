"""Finds the separator and the header of a text file."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from kenndaten.reading.headers.header_rows import Found, Row, find_header
from kenndaten.reading.headers.match import Match
from kenndaten.reading.headers.matcher import HeaderMatcher
from kenndaten.reading.opening import limits
from kenndaten.reading.opening.limits import check_limit

SEPARATORS = (";", ",", "\t", "|")
_LINE = re.compile(rb"(?!\Z)[^\r\n]{0,%d}(?:\r\n|\r|\n)?" % (limits.MOST_LINE_BYTES + 1))
_SEP_LINE = re.compile(rb'"?sep=([\t -~])"?[;,\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)


@dataclass(frozen=True)
class TextHeader:
    found: Found
    separator: str
    end: int  # the offset of the first byte below it

    @property
    def match(self) -> Match:
        return self.found.match


class LineReader:
    """Yields the lines of `content`, starting at the byte `start`.

    `end` is the byte after the last line that was read, and `taken` collects the lines that were
    read.
    """

    def __init__(self, content: bytes, start: int) -> None:
        self._content = content
        self.end = start
        self.taken: list[str] = []

    def __iter__(self) -> "LineReader":
        return self

    def __next__(self) -> str:
        if not (match := _LINE.match(self._content, self.end)):
            raise StopIteration
        check_limit(match.end() - self.end, limits.MOST_LINE_BYTES, "line")
        self.end = match.end()
        self.taken.append(match[0].decode())
        return self.taken[-1]


def find_text_header(
    content: bytes, matcher: HeaderMatcher, first_row: int = 1
) -> TextHeader | None:
    """Return the header, or else the row that is nearest to being one."""
    declared = _SEP_LINE.match(content)  # Excel does not count this line as a row
    start = declared.end() if declared else 0
    head = content[start : start + 2000]
    others = [layout.delimiter for layout in matcher.layouts if layout.delimiter]
    usual = sorted({*SEPARATORS, *others}, key=lambda mark: (-head.count(mark.encode()), mark))
    first = declared[1].decode() if declared else matcher.get_setting("delimiter")
    nearest = None
    for separator in dict.fromkeys([first, *usual] if first and first != '"' else usual):
        ends: dict[int, int] = {}
        rows = _read_first_rows(LineReader(content, start), separator, first_row, ends)
        if found := find_header(rows, matcher):
            header = TextHeader(found, separator, ends[found.row])
            if header.match.is_header:
                return header
            if nearest is None or header.match.score > nearest.match.score:
                nearest = header
    return nearest


def looks_like_table(content: bytes) -> bool:
    """Return whether most lines have the same number of one separator, unlike prose."""
    lines = [line for line in content[:100_000].splitlines()[:200] if line.strip()]
    for separator in SEPARATORS if len(lines) > 1 else ():
        counts = Counter(line.count(separator.encode()) for line in lines)
        count, lines_with_it = counts.most_common(1)[0]
        is_prose = separator == "," and (count < 2 or b", " in lines[0])
        if count and lines_with_it > 0.7 * len(lines) and not is_prose:
            return True
    return False


def _read_first_rows(
    lines: LineReader, separator: str, first_row: int, ends: dict[int, int]
) -> Iterator[Row]:
    """Yield the rows, and note in `ends` the offset at which each of them ends."""
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    with suppress(csv.Error):  # a cell beyond the csv module's limit is no header
        for row, cells in enumerate(reader, start=first_row):
            ends[row] = lines.end
            yield row, cells
