"""Reads many files into one frame for each table.

Each file is only decoded and split. Typing is done for many files at once, on distinct texts, so
that thousands of small files cost little more than one large one.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing

import numpy as np

from kenndaten.reading.headers.bindings import Feed
from kenndaten.reading.headers.match import Match
from kenndaten.reading.layouts.model import Layout
from kenndaten.reading.opening.opener import Opener
from kenndaten.reading.opening.parts import File, Part
from kenndaten.reading.result import Block, Reading, Source
from kenndaten.reading.rows.equal_keys import settle_equal_keys
from kenndaten.reading.rows.frames import Piece, join_frames
from kenndaten.reading.rows.non_records import drop_non_records
from kenndaten.reading.rows.records import copy_rows, find_latest, read_counts
from kenndaten.reading.rows.skipped_meaning import check_skipped_text
from kenndaten.reading.rows.stacks import stack_parts
from kenndaten.reading.values.typed import read_columns
from kenndaten.reading.values.typed_rows import Typed
from kenndaten.schemas.model import Table

_CELLS_PER_BATCH = 5_000_000  # bounds the text that is held at one time
_MOST_UNREAD_TEXTS = 200


def read_sources(
    sources: Sequence[Source],
    tables: Mapping[str, Table],
    layouts: Sequence[Layout],
    *,
    rows_needed: bool = True,
) -> Reading:
    """Read the files. A bad file raises no exception: it gets an error and gives no rows.

    If two layouts have the same name, the first is used. With `rows_needed`, a header without rows
    is an error.
    """
    reading = Reading()
    pieces: dict[str, list[Piece]] = defaultdict(list)
    with closing(Opener(tables, layouts)) as opener:
        for files in _open_in_batches(sources, opener):
            for name, piece in _read_batch(files, reading, rows_needed):
                pieces[name].append(piece)
    delivered = {block.table for block in reading.blocks}
    for name in (name for name in tables if name in delivered):
        reading.frames[name], reading.unread[name] = join_frames(tables[name], pieces.pop(name))
    return reading


def _open_in_batches(sources: Sequence[Source], opener: Opener) -> Iterator[list[File]]:
    files: list[File] = []
    cells = 0
    for source in sources:
        files.append(opener.open(source))
        cells += sum(len(part.grid.rows) * len(part.match.header) for part in files[-1].parts)
        if cells > _CELLS_PER_BATCH:
            yield files
            files, cells = [], 0
    yield files


def _read_batch(files: list[File], reading: Reading, rows_needed: bool) -> list[tuple[str, Piece]]:
    by_header: dict[tuple[Match, bool], list[Part]] = defaultdict(list)
    for part in (part for file in files if not file.is_refused for part in file.parts):
        by_header[part.match, bool(part.found.year_columns)].append(part)
    stacks = [drop_non_records(stack_parts(parts)) for parts in by_header.values()]
    results = [read_columns(s, feed) for s in stacks for feed in s.match.feeds]
    counting = [_count_rows(typed) for typed in results]
    numbers: dict[tuple[Part, str], int] = {}
    for file in files:
        for part in _accept_parts(file, rows_needed):
            for feed in part.match.feeds:
                numbers[part, feed.table.name] = len(reading.blocks)
                reading.blocks.append(_make_block(part, feed))
        reading.findings += file.list_findings()
        # They refer back to the file, and that cycle would keep their cells in memory.
        file.parts.clear()
    pieces = []
    for typed, counts in zip(results, counting, strict=True):
        stack, name = typed.stack, typed.feed.table.name
        of_parts = np.array([numbers.get((part, name), -1) for part in stack.parts], np.int32)
        blocks = np.where(counts > 0, of_parts[stack.owners], np.int32(-1))
        _keep_unread_texts(typed, blocks, reading.blocks)
        columns = typed.texts, typed.values, typed.unread, typed.skipped_hash
        piece = Piece(blocks, stack.rows, *columns)
        pieces.append((name, piece))
        if counts.max(initial=0) > 1:
            pieces.append((name, copy_rows(typed, piece, counts)))
    return pieces


def _count_rows(typed: Typed) -> np.ndarray:
    """Return how many records each row gives, which for most is 1."""
    counts = read_counts(typed)
    is_latest = find_latest(typed)
    is_needed = settle_equal_keys(typed, is_latest)
    check_skipped_text(typed, is_latest)
    return is_needed if counts is None else counts * is_needed


def _keep_unread_texts(typed: Typed, numbers: np.ndarray, blocks: list[Block]) -> None:
    """Keep the first unreadable texts of each column in their block, for `find_hints`."""
    kept: Counter[tuple[int, str]] = Counter()
    for position, name, text, _ in typed.unread:
        number = int(numbers[position])
        kept[number, name] += 1
        if number >= 0 and kept[number, name] <= _MOST_UNREAD_TEXTS:
            blocks[number].unread_texts[int(typed.stack.rows[position]), name] = text[:200]


def _accept_parts(file: File, rows_needed: bool) -> list[Part]:
    if file.is_refused:
        return []
    with_rows = [part for part in file.parts if part.row_count]
    if not with_rows and not rows_needed:
        return file.parts
    for part in (part for part in file.parts if not part.row_count):
        if part.none_kept:
            if not with_rows:
                file.add(part.none_kept, part.sheet)
            continue
        code = "sheet_without_rows" if with_rows else "header_without_rows"
        part.report(code, tables=part.match.table_names)
    return with_rows


def _make_block(part: Part, feed: Feed) -> Block:
    match, table = part.match, feed.table.name
    about = match.layout.name, match.headers_of[table], match.language, match.skipped
    return Block(part.file.source, part.sheet, table, *about, header_row=part.found.row)
