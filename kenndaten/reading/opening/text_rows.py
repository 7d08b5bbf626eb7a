"""Splits the rows below the header of a text file into cells."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import count, islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from kenndaten.findings import Finding
from kenndaten.reading.opening import limits
from kenndaten.reading.opening.grid import CellGrid, build_string_table
from kenndaten.reading.opening.limits import FileRefusal, check_limit
from kenndaten.reading.opening.text_files import LineReader, TextHeader

_ROWS_PER_CHUNK = 20_000
_BYTES_WORTH_THREADS = 2_000_000


def split_rows(content: bytes, header: TextHeader) -> CellGrid:
    width = header.found.width
    most_rows = min(limits.MOST_ROWS, limits.MOST_TEXT_CELLS // width)
    if len(content) > most_rows:
        check_limit(max(content.count(b"\n"), content.count(b"\r")), most_rows, "rows")
    body = pa.py_buffer(content)[header.end :]
    if content.find(b'"', header.end) < 0 or _has_simple_quotes(body, header.separator):
        with suppress(pa.ArrowInvalid):  # rows of unequal length, or none
            cells = _parse(body, width, header.separator)
            return CellGrid(cells, _number_rows(header, len(cells)))
    return _split_carefully(content, header)


def find_row_offsets(content: bytes, header: TextHeader, rows: list[int]) -> list[int]:
    """Return the byte at which each of these rows begins."""
    records = islice(_read_records(content, header, []), max(rows, default=0))
    return [start for row, _, _, start in records if row in rows]


def _number_rows(header: TextHeader, length: int) -> np.ndarray:
    return np.arange(header.found.row + 1, header.found.row + 1 + length, dtype=np.int32)


def _parse(body: pa.Buffer, width: int, separator: str) -> pa.Table:
    is_large = body.size > _BYTES_WORTH_THREADS
    options = _build_options(width, separator, is_large)
    if is_large:
        return pyarrow.csv.read_csv(pa.BufferReader(body), *options)
    # Unlike read_csv, this starts no thread, which would cost more than a small file.
    return pyarrow.csv.open_csv(pa.BufferReader(body), *options).read_all()


@cache
def _build_options(width: int, separator: str, use_threads: bool) -> tuple[object, object, object]:
    names = [str(position) for position in range(width)]
    return (
        pyarrow.csv.ReadOptions(column_names=names, use_threads=use_threads),
        pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
        pyarrow.csv.ConvertOptions(
            column_types=dict.fromkeys(names, pa.string()), check_utf8=False
        ),
    )


def _has_simple_quotes(body: pa.Buffer, separator: str) -> bool:
    """Return whether quotes enclose only whole cells, each within one line."""
    mark = f"\\x{ord(separator):02x}"
    cell = rf'(?:"(?:[^"\r\n]|"")*"|[^"\r\n{mark}]*)'
    offsets = pa.py_buffer(np.array([0, body.size], np.int64))
    whole = pa.Array.from_buffers(pa.large_binary(), 1, [None, offsets, body])
    return pc.match_substring_regex(whole, rf"\A{cell}(?:[\r\n{mark}]{cell})*\z")[0].as_py()


def _split_carefully(content: bytes, header: TextHeader) -> CellGrid:
    width = header.found.width
    chunks, rows, short = [], [], []
    unquoted: list[int] = []
    broken: dict[int, tuple[list[str], Finding]] = {}
    usual_length = 0
    for row, cells, text, _ in _read_records(content, header, unquoted):
        if any(cells):
            usual_length = usual_length or len(cells)
            if reason := _check_row_length(cells, text, usual_length, header):
                broken[row], cells = (cells[: limits.MOST_COLUMNS], reason), []
            elif any(header.match.header[len(cells) : width]) and len(cells) > 1:
                short.append(row)
        rows.append(cells[:width] + [""] * (width - len(cells)))
        if len(rows) == _ROWS_PER_CHUNK:
            chunks.append(build_string_table(rows, width))
            rows = []
    table = pa.concat_tables([*chunks, build_string_table(rows, width)])
    return CellGrid(table, _number_rows(header, len(table)), broken, short, unquoted)


def _check_row_length(
    cells: list[str], text: str, usual_length: int, header: TextHeader
) -> Finding | None:
    width = header.found.width
    # An unquoted decimal comma shifts the cells, even if the extra cell at the end is blank.
    is_shifted = header.separator == "," and len(cells) > max(width, usual_length)
    if is_shifted or any(cell.strip() for cell in cells[width:]):
        values = {"cells": len(cells), "width": width, "separator": header.separator}
        return Finding("row_too_long", values)
    if 1 < len(cells) < min(width, usual_length) and not text.endswith(("\n", "\r")):
        return Finding("row_breaks_off")
    return None


def _read_records(
    content: bytes, header: TextHeader, unquoted: list[int]
) -> Iterator[tuple[int, list[str], str, int]]:
    """Yield each row's number, cells, text and first byte.

    A stray quotation mark must not join several rows into one cell. The rows in which such a mark
    is read as a normal character are added to `unquoted`.
    """
    lines = LineReader(content, header.end)
    reader = csv.reader(lines, delimiter=header.separator, skipinitialspace=True, strict=True)
    cells: list[str] | None
    for row in count(header.found.row + 1):
        start = lines.end
        lines.taken.clear()
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            cells = _split_loosely(lines.taken, header.separator, row)
        if cells and len(lines.taken) > 1:
            swallows = _swallows_rows(lines.taken, len(cells), header)
            cells = None if swallows else [re.sub("\r\n?", "\n", cell) for cell in cells]
        if cells is None or len(cells) < header.found.width:
            # Exports with tabs or bars do not quote, so a quotation mark there is a character.
            first = lines.taken[0]
            plain = first.rstrip("\r\n").split(header.separator)
            is_short_row = (
                cells is None and _is_like_a_row(first, header) and len(plain) < header.found.width
            )
            if header.separator in "\t|" and (len(plain) == header.found.width or is_short_row):
                cells = [cell[1:-1] if re.fullmatch('"[^"]*"', cell) else cell for cell in plain]
                unquoted.append(row)
                lines.taken[1:], lines.end = [], start + len(first.encode())
        if cells is None:
            raise FileRefusal("quote_not_closed", row)
        yield row, cells, "".join(lines.taken), start


def _swallows_rows(lines: list[str], cell_count: int, header: TextHeader) -> bool:
    """Return whether the lines of a quoted cell are more likely rows of their own."""
    widest = max(line.count(header.separator) + 1 for line in lines)
    if widest < cell_count == header.found.width:
        return False  # They make a whole row only together.
    return sum(_is_like_a_row(line, header) for line in lines) > 1


def _is_like_a_row(line: str, header: TextHeader) -> bool:
    """Return whether a line has the cells that a record needs, and is not part of a long remark."""
    cells = line.split(header.separator)
    width = header.found.width
    needed = {at: c for c, at in header.match.plain_columns if c.required and at < width}
    if len(cells) <= max(needed, default=1):
        return False
    if len(cells) >= width and ", " not in line:
        return True
    figures = [at for at, column in needed.items() if not column.is_text]
    return not figures or any(cells[at].lstrip(' "')[:1].isdigit() for at in figures)


def _split_loosely(lines: list[str], separator: str, row: int) -> list[str] | None:
    """Split a line such as `"Nord" ;01`, which is clear but not strict CSV. Else return None."""
    longest = max(map(len, "".join(lines).split(separator)))
    check_limit(longest, limits.MOST_CELL_LENGTH, "cell", row)
    if len(lines) == 1:
        with suppress(csv.Error):
            cells = next(
                csv.reader(
                    [lines[0].rstrip("\r\n") + "\n"], delimiter=separator, skipinitialspace=True
                )
            )
            if lines[0].count('"') % 2 == 0 and not cells[-1].endswith("\n"):
                return cells
    return None
