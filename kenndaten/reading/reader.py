"""Reads many files into one frame for each table.

Each file is only decoded and split. Typing is done for many files at once, on distinct texts, so
that thousands of small files cost little more than one large one.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing

import numpy as np

from kenndaten.reading.bindings import Feed
from kenndaten.reading.frames import Piece, joined_frames
from kenndaten.reading.headers import Matcher
from kenndaten.reading.ignored import TABLE_SUFFIXES, has_table_suffix
from kenndaten.reading.layouts import Layout
from kenndaten.reading.match import Match
from kenndaten.reading.non_records import without_non_records
from kenndaten.reading.parts import File, Part, open_file
from kenndaten.reading.result import Block, Reading, Remark, Source
from kenndaten.reading.stacks import stacked
from kenndaten.reading.swaps import swapped_names
from kenndaten.reading.typed import typed_columns
from kenndaten.reading.workbooks import WorkbookReader
from kenndaten.schemas.model import Table

_CELLS_PER_BATCH = 5_000_000  # bounds the text that is held at one time


def read_sources(
    sources: Sequence[Source],
    tables: Mapping[str, Table],
    layouts: Sequence[Layout],
    *,
    rows_needed: bool = True,
) -> Reading:
    """Never raises for a bad file: that is a refusal, and the file gives no rows.

    Of two layouts with one name the first counts. `rows_needed` refuses a header without rows.
    """
    reading = Reading()
    pieces: dict[str, list[Piece]] = defaultdict(list)
    with closing(WorkbookReader()) as books:
        for files in _batches(sources, tables, layouts, books):
            for name, piece in _read_batch(files, reading, rows_needed):
                pieces[name].append(piece)
    delivered = {block.table for block in reading.blocks}
    for name in (name for name in tables if name in delivered):
        reading.frames[name], reading.unread[name] = joined_frames(tables[name], pieces.pop(name))
    reading.notices += swapped_names(reading)
    return reading


def _batches(
    sources: Sequence[Source],
    tables: Mapping[str, Table],
    layouts: Sequence[Layout],
    books: WorkbookReader,
) -> Iterator[list[File]]:
    by_name: dict[str, Layout] = {}
    for layout in layouts:
        by_name.setdefault(layout.name, layout)
    matchers: dict[tuple[str, ...], Matcher] = {}
    files: list[File] = []
    cells = 0
    for source in sources:
        if not has_table_suffix(source.name):
            notice = f"Skipped: only {', '.join(TABLE_SUFFIXES)} files are read."
            files.append(File(source, notices=[notice]))
            continue
        names = tuple(name for name, layout in by_name.items() if layout.covers(source.name))
        if names not in matchers:
            matchers[names] = Matcher(tables, [by_name[name] for name in names])
        files.append(open_file(source, matchers[names], books))
        cells += sum(len(part.grid.rows) * len(part.match.header) for part in files[-1].parts)
        if cells > _CELLS_PER_BATCH:
            yield files
            files, cells = [], 0
    yield files


def _read_batch(files: list[File], reading: Reading, rows_needed: bool) -> list[tuple[str, Piece]]:
    by_header: dict[Match, list[Part]] = defaultdict(list)
    for part in (part for file in files if not file.refusals for part in file.parts):
        by_header[part.match].append(part)
    stacks = [without_non_records(stacked(parts)) for parts in by_header.values()]
    results = [typed_columns(s, feed) for s in stacks for feed in s.match.feeds]
    numbers: dict[tuple[Part, str], int] = {}
    for file in files:
        for part in _accepted_parts(file, rows_needed):
            for feed in part.match.feeds:
                numbers[part, feed.table.name] = len(reading.blocks)
                reading.blocks.append(_block(part, feed))
        if file.refusals:
            reading.refusals.append(Remark(file.source, " ".join(dict.fromkeys(file.refusals))))
        else:
            reading.notices += [Remark(file.source, text) for text in dict.fromkeys(file.notices)]
        file.parts.clear()  # they point back at the file, which would keep their cells alive
    pieces = []
    for typed in results:
        stack, name = typed.stack, typed.feed.table.name
        blocks = np.array([numbers.get((part, name), -1) for part in stack.parts], np.int32)
        piece = Piece(blocks[stack.owners], stack.rows, typed.texts, typed.values, typed.unread)
        pieces.append((name, piece))
    return pieces


def _accepted_parts(file: File, rows_needed: bool) -> list[Part]:
    if file.refusals:
        return []
    with_rows = [part for part in file.parts if part.row_count]
    if not with_rows and not rows_needed:
        return file.parts
    for part in (part for part in file.parts if not part.row_count):
        cause = f"has the header of {part.match.table_names} but no rows"
        if with_rows:
            part.note(f"Skipped: it {cause}.")
        else:
            part.refuse(f"It {cause}. Export it again with its rows, or remove it.")
    return with_rows


def _block(part: Part, feed: Feed) -> Block:
    header = part.match.header
    headers = {
        name: " + ".join(dict.fromkeys(header[at] for at in binding.positions + binding.further))
        for name, binding in feed.bindings.items()
        if binding.positions
    }
    return Block(part.file.source, part.sheet, feed.table.name, part.match.layout.name, headers)
