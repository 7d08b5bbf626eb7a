"""Handles rows that represent several records, and records that appear in several versions."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.opening import limits
from kenndaten.reading.opening.grid import Texts
from kenndaten.reading.opening.marks import remove_marks
from kenndaten.reading.rows.frames import Piece
from kenndaten.reading.rows.selection import find_layout_column
from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.values.dates import read_dates
from kenndaten.reading.values.numbers import read_numbers
from kenndaten.reading.values.two_ways import DAY_FIRST, MONTH_FIRST
from kenndaten.reading.values.typed_rows import Typed
from kenndaten.reading.values.zones import to_datetimes
from kenndaten.schemas.model import Column

_COUNT = Column("", "integer")


def number_records(typed: Typed) -> np.ndarray:
    """Return an id for each row, which is equal for the rows of one record.

    These rows are in the same file, and have the same key or the same `disturbance_id`.
    """
    table = typed.feed.table
    names = [*table.key] or [n for n in ("operator", "disturbance_id") if n in table.columns]
    key = typed.encode_columns(names)
    if table.year_from:
        key["year"] = to_datetimes(typed.values[table.year_from]).astype("datetime64[Y]")
    if not table.key:  # a row without the event's number is a record of its own
        has_number = typed.texts[names[-1]].is_filled() if "disturbance_id" in names else False
        key["row"] = np.where(has_number, -1, np.arange(len(key)))
    return pd.util.hash_pandas_object(key, index=False).to_numpy()


def find_latest(typed: Typed) -> np.ndarray:
    """Return the rows that a layout's `keep_latest` keeps: those of each record's last version."""
    stack = typed.stack
    if (at := _find_column(stack, "keep_latest")) is None:
        return np.ones(len(stack.rows), bool)
    if not typed.feed.table.key and "disturbance_id" not in typed.feed.bindings:
        for part in stack.parts:
            part.report(
                "column_missing",
                header="disturbance_id",
                label="Störungsnummer",
                may_be_blank=False,
            )
    ranks = pd.Series(_rank_versions(stack, stack.get_texts(at)))
    is_latest = (ranks == ranks.groupby(number_records(typed)).transform("max")).to_numpy()
    stack.report(
        "earlier_versions_left_out", ~is_latest & ~stack.broken, header=stack.match.header[at]
    )
    return is_latest | stack.broken


def _rank_versions(stack: Stack, texts: Texts) -> np.ndarray:
    """Rank dates by time, and other texts by their numbers, so that v10 follows v9."""
    moments = read_dates(texts.distinct)
    cells = [
        re.split(r"(\d{1,18})", remove_marks(cell).lower()) for cell in texts.distinct.to_pylist()
    ]
    keys = [[(int(p), "") if at % 2 else (0, p) for at, p in enumerate(cell)] for cell in cells]
    ranks = np.argsort(sorted(range(len(keys)), key=keys.__getitem__))[texts.indices].astype(float)
    is_month_first = np.array([part.date_order == "month_first" for part in stack.parts])
    is_us = is_month_first[stack.owners] | stack.is_in_part_with(
        moments.fits_only(MONTH_FIRST)[texts.indices]
    )
    seconds = moments.values[np.where(is_us, MONTH_FIRST, DAY_FIRST), texts.indices]
    return np.where(np.isnan(seconds), ranks - len(keys), seconds)


def read_counts(typed: Typed) -> np.ndarray | None:
    """Return how many records each row represents, from the column that a layout names in `count`.

    In a table of amounts, multiply the amounts instead, and return None.
    """
    stack, summed = typed.stack, typed.feed.table.summed
    if (at := _find_column(stack, "count")) is None:
        return None
    texts = stack.get_texts(at)
    counts = np.fmax(*read_numbers(texts.distinct, _COUNT).values)[texts.indices]  # 1.000 is 1000
    is_bad = ~((counts >= 0) & (counts % 1 == 0))
    reason = Finding("row_without_count", {"header": stack.match.header[at]})
    typed.reject(_COUNT, texts, is_bad & ~stack.broken, reason)
    counts[is_bad] = 1
    if summed:
        typed.values[summed] *= counts
        return None
    for part, positions in stack.group_by_part(np.ones(len(counts), bool)):
        if (total := counts[positions].sum()) > limits.MOST_ROWS:
            part.report("file_beyond_limit", most=limits.MOST_ROWS, what="rows")
            counts[positions] = 1
        part.report(
            "rows_counted", header=stack.match.header[at], rows=len(positions), records=total
        )
    return np.where(typed.is_unread(), 1, counts).astype(np.int64)


def copy_rows(typed: Typed, piece: Piece, counts: np.ndarray) -> Piece:
    """Return the extra copies of the rows that represent several records.

    The copies of the id '7' get the ids '7/2', '7/3' and so on.
    """
    further = np.where(piece.blocks < 0, 0, np.maximum(counts - 1, 0))
    at = np.repeat(np.arange(len(counts)), further)
    texts = {name: Texts(each.indices[at], each.distinct) for name, each in piece.texts.items()}
    for name in (name for name in typed.feed.table.key if name.endswith("_id")):
        numbers = pa.array(np.arange(len(at)) - (np.cumsum(further) - further)[at] + 2)
        own = texts[name].distinct.take(texts[name].indices)
        numbered = pc.binary_join_element_wise(own, numbers.cast(pa.string()), "/")
        texts[name] = Texts(np.arange(len(at)), numbered)
    values = {name: each[at] for name, each in piece.values.items()}
    hashes = None if piece.skipped_hash is None else piece.skipped_hash[at]
    return Piece(piece.blocks[at], piece.rows[at], texts, values, [], hashes)


def _find_column(stack: Stack, key: str) -> int | None:
    layout = next((layout for layout in stack.match.layouts if getattr(layout, key)), None)
    return find_layout_column(stack, layout, key, getattr(layout, key)) if layout else None
