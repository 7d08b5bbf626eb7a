"""Reads the header and cells of a file that may have no known column."""

import csv
import io
from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from kenndaten.reading.headers.matcher import clean_header
from kenndaten.reading.opening import limits
from kenndaten.reading.opening.archives import is_archive, unpack
from kenndaten.reading.opening.decoding import convert_to_utf8
from kenndaten.reading.opening.grid import tidy, to_strings
from kenndaten.reading.opening.opener import read_content
from kenndaten.reading.opening.text_files import SEPARATORS
from kenndaten.reading.opening.workbooks import WorkbookReader, is_workbook
from kenndaten.reading.result import Source

MOST_ROWS = 200_000


@dataclass(frozen=True)
class FileColumn:
    header: str
    counts: Counter[str]  # of its marked texts, the blank among them

    @property
    def texts(self) -> list[str]:
        """Return the texts without the blank, the most frequent first."""
        return [text for text, _ in self.counts.most_common() if text]


@dataclass(frozen=True)
class UnknownTable:
    sheet: str
    columns: list[FileColumn]
    row_count: int


def read_unknown_tables(path: Path) -> list[UnknownTable]:
    """Return the table of each sheet that has one, or of a text file. May raise FileRefusal."""
    content = read_content(Source(path, path.name))
    sheets: dict[str, list[list[str]]] = {}
    with closing(WorkbookReader()) as books:
        for name, file in unpack(content) if is_archive(content, path.name) else [("", content)]:
            if file and is_workbook(file):
                for sheet in (each for each in books.read_sheets(file) if not each.hidden):
                    sheets[f"{name}: {sheet.name}".strip(": ")] = list(sheet.rows.values())
            elif file:
                sheets[name] = _split_text(convert_to_utf8(file, None)[0].decode())
    tables = (_find_table(name, rows[:MOST_ROWS]) for name, rows in sheets.items())
    return [table for table in tables if table]


def _split_text(text: str) -> list[list[str]]:
    """Split at the separator that gives most rows the same number of cells, and at least two."""

    def split(separator: str, most: int) -> list[list[str]]:
        reader = csv.reader(
            io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True
        )
        try:
            return [row for row in islice(reader, most) if any(row)]
        except csv.Error:
            return []

    def score_separator(separator: str) -> tuple[int, int]:
        widths = Counter(len(row) for row in split(separator, 200) if len(row) > 1)
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    return split(max(SEPARATORS, key=score_separator), MOST_ROWS)


def _find_table(sheet: str, rows: list[list[str]]) -> UnknownTable | None:
    """Take as the header the first row of words that is nearly as wide as the widest row."""
    first_rows = rows[: limits.MOST_ROWS_ABOVE_HEADER]
    widest = max((sum(map(bool, row)) for row in first_rows), default=0)
    limits.check_limit(widest, limits.MOST_COLUMNS, "columns")
    for number, row in enumerate(first_rows):
        header = [clean_header(cell) for cell in row]
        names = [cell for cell in header if any(map(str.isalpha, cell))]
        if len(names) >= max(2, 0.6 * widest):
            # A row with one cell is a heading or a note.
            below = [r for r in rows[number + 1 :] if sum(map(bool, r)) > 1 and r != row]
            columns = [_count_texts(cell, at, below) for at, cell in enumerate(header) if cell]
            return UnknownTable(sheet, columns, len(below)) if below else None
    return None


def _count_texts(header: str, position: int, rows: list[list[str]]) -> FileColumn:
    cells = to_strings([row[position] if position < len(row) else "" for row in rows])
    return FileColumn(header, Counter(tidy(cells).to_pylist()))
