"""Text files: finding separator and header, and splitting the rest into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from kenndaten.reading import limits
from kenndaten.reading.grid import Grid, string_table
from kenndaten.reading.headers import Match, Matcher
from kenndaten.reading.limits import Refusal, check_limit
from kenndaten.reading.spelling import joined

SEPARATORS = (";", ",", "\t", "|")
_LINE = re.compile(rb"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_SEP_LINE = re.compile(rb'"?sep=([\t -~])"?[;,\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
_MOST_LINE_BYTES = 10_000_000
_ROWS_PER_CHUNK = 20_000


@dataclass(frozen=True)
class TextHeader:
    match: Match
    row: int
    separator: str
    end: int  # the offset of the first byte below it


class _Lines:
    """The lines from an offset on. Remembers those that the csv module took for one row."""

    def __init__(self, content: bytes, start: int) -> None:
        self._matches = _LINE.finditer(content, start)
        self.end = start
        self.taken: list[str] = []

    def __iter__(self) -> Iterator[str]:
        for match in self._matches:
            check_limit(match.end() - self.end, _MOST_LINE_BYTES, "bytes in one line")
            self.end = match.end()
            self.taken.append(match[0].decode())
            yield self.taken[-1]


def find_header(content: bytes, matcher: Matcher) -> TextHeader | None:
    """The header, or else the row that is nearest to being one."""
    declared = _SEP_LINE.match(content)  # Excel does not count this line as a row
    start = declared.end() if declared else 0
    head = content[start : start + 2000]
    others = [layout.delimiter for layout in matcher.layouts if layout.delimiter]
    usual = sorted({*SEPARATORS, *others}, key=lambda mark: (-head.count(mark.encode()), mark))
    first = declared[1].decode() if declared else matcher.setting("delimiter")
    nearest = None
    for separator in dict.fromkeys([first, *usual] if first and first != '"' else usual):
        lines = _Lines(content, start)
        if found := matcher.find(_rows_above_data(lines, separator)):
            header = TextHeader(found[1], found[0], separator, lines.end)
            if header.match.is_header:
                return header
            if nearest is None or header.match.score > nearest.match.score:
                nearest = header
    return nearest


def looks_like_table(content: bytes) -> bool:
    """Whether most lines have the same number of one separator, as prose does not."""
    lines = [line for line in content[:100_000].splitlines()[:200] if line.strip()]
    for separator in SEPARATORS if len(lines) > 1 else ():
        counts = Counter(line.count(separator.encode()) for line in lines)
        count, lines_with_it = counts.most_common(1)[0]
        is_prose = separator == "," and (count < 2 or b", " in lines[0])
        if count and lines_with_it > 0.7 * len(lines) and not is_prose:
            return True
    return False


def split_rows(content: bytes, header: TextHeader) -> Grid:
    width = len(header.match.header)
    most_rows = min(limits.MOST_ROWS, limits.MOST_TEXT_CELLS // width)
    if len(content) > most_rows:
        check_limit(max(content.count(b"\n"), content.count(b"\r")), most_rows, "rows")
    body = pa.py_buffer(content)[header.end :]
    if content.find(b'"', header.end) < 0 or _has_simple_quotes(body, header.separator):
        with suppress(pa.ArrowInvalid):  # rows of unequal length, or none
            cells = pyarrow.csv.read_csv(pa.BufferReader(body), *_options(width, header.separator))
            return Grid(cells, _row_numbers(header, len(cells)))
    return _split_carefully(content, header)


def _rows_above_data(lines: _Lines, separator: str) -> Iterator[list[str]]:
    with suppress(csv.Error):  # a cell beyond the csv module's limit is no header
        yield from csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _row_numbers(header: TextHeader, count: int) -> np.ndarray:
    return np.arange(header.row + 1, header.row + 1 + count, dtype=np.int32)


@cache
def _options(width: int, separator: str) -> tuple[object, object, object]:
    names = [str(position) for position in range(width)]
    return (
        pyarrow.csv.ReadOptions(column_names=names, use_threads=False),
        pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
        pyarrow.csv.ConvertOptions(
            column_types=dict.fromkeys(names, pa.string()), check_utf8=False
        ),
    )


def _has_simple_quotes(body: pa.Buffer, separator: str) -> bool:
    """Whether quotes only ever enclose whole cells, each within one line."""
    mark = f"\\x{ord(separator):02x}"
    cell = rf'(?:"(?:[^"\r\n]|"")*"|[^"\r\n{mark}]*)'
    offsets = pa.py_buffer(np.array([0, body.size], np.int64))
    whole = pa.Array.from_buffers(pa.large_binary(), 1, [None, offsets, body])
    return pc.match_substring_regex(whole, rf"\A{cell}(?:[\r\n{mark}]{cell})*\z")[0].as_py()


def _split_carefully(content: bytes, header: TextHeader) -> Grid:
    width = len(header.match.header)
    chunks, rows, short = [], [], []
    broken: dict[int, tuple[str, str]] = {}
    usual_length = 0
    for row, cells, text in _records(content, header):
        if any(cells):
            usual_length = usual_length or len(cells)
            if reason := _misfit(cells, text, usual_length, header):
                broken[row], cells = (text.strip()[:200], reason), []
            elif any(header.match.header[len(cells) :]) and len(cells) > 1:
                short.append(str(row))
        rows.append(cells[:width] + [""] * (width - len(cells)))
        if len(rows) == _ROWS_PER_CHUNK:
            chunks.append(string_table(rows, width))
            rows = []
    table = pa.concat_tables([*chunks, string_table(rows, width)])
    notice = f"Rows with fewer cells than the header were filled up with blanks: {joined(short)}."
    return Grid(table, _row_numbers(header, len(table)), broken, [notice] if short else [])


def _misfit(cells: list[str], text: str, usual_length: int, header: TextHeader) -> str:
    width = len(header.match.header)
    # An unquoted decimal comma may push nothing but a blank over the edge.
    is_shifted = header.separator == "," and len(cells) > max(width, usual_length)
    if is_shifted or any(cell.strip() for cell in cells[width:]):
        return (
            f"the row has {len(cells)} cells, but the header has {width}. Put quotes around "
            f"values that hold {header.separator!r}"
        )
    if 1 < len(cells) < min(width, usual_length) and not text.endswith(("\n", "\r")):
        return "the file ends in the middle of this row. Copy or save the file again"
    return ""


def _records(content: bytes, header: TextHeader) -> Iterator[tuple[int, list[str], str]]:
    """Each row's number, cells and text. Refuses a quote that would swallow other rows."""
    lines, separator = _Lines(content, header.end), header.separator
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    row = header.row
    while True:
        row += 1
        lines.taken.clear()
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            cells = _with_text_after_quote(lines.taken, separator, row)
        if len(lines.taken) > 1:
            full_line = len(header.match.header) - 1
            if sum(line.count(separator) >= full_line for line in lines.taken) > 1:
                raise _stray_quote(row)
            cells = [cell.replace("\r\n", "\n").replace("\r", "\n") for cell in cells]
        yield row, cells, "".join(lines.taken)


def _with_text_after_quote(lines: list[str], separator: str, row: int) -> list[str]:
    """A line such as `"Nord" ;01` is not strict CSV, but leaves no doubt."""
    longest = max(len(cell) for line in lines for cell in line.split(separator))
    check_limit(longest, limits.MOST_CELL_LENGTH, f"characters in a cell of row {row}")
    if len(lines) == 1:
        with suppress(csv.Error):
            cells = next(
                csv.reader(
                    [lines[0].rstrip("\r\n") + "\n"], delimiter=separator, skipinitialspace=True
                )
            )
            if lines[0].count('"') % 2 == 0 and not cells[-1].endswith("\n"):
                return cells
    raise _stray_quote(row)


def _stray_quote(row: int) -> Refusal:
    return Refusal(
        f'Row {row} opens a quotation mark (") that is not closed in its cell, so the rows after '
        "it cannot be told apart. Remove the mark, or close it."
    )
