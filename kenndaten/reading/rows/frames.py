"""Joins the typed pieces of one table into a frame."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from kenndaten.findings import Finding
from kenndaten.reading.opening.grid import Texts, to_strings
from kenndaten.reading.result import UNREAD_COLUMNS
from kenndaten.reading.values.zones import to_datetimes
from kenndaten.schemas.model import Column, Table

_MANY_NAMES = 1_000_000


@dataclass
class Piece:
    """Typed rows of one table. Rows that are to be dropped have -1 in `blocks`."""

    blocks: np.ndarray
    rows: np.ndarray
    texts: dict[str, Texts]
    values: dict[str, np.ndarray]
    unread: list[tuple[int, str, str, Finding]]
    skipped_hash: np.ndarray | None = None


def join_frames(table: Table, pieces: list[Piece]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Join the pieces into a frame of rows, sorted by block, and a frame of unreadable cells.

    The columns are removed from the pieces.
    """
    blocks = np.concatenate([piece.blocks for piece in pieces])
    order: np.ndarray | slice = slice(None)
    if len(blocks) and (blocks[0] < 0 or (np.diff(blocks) < 0).any()):
        order = np.argsort(blocks, kind="stable")[np.count_nonzero(blocks < 0) :]
    columns = {}
    for name, column in table.columns.items():
        if column.derived:
            continue
        if column.is_text:
            columns[name] = _join_texts([piece.texts.pop(name) for piece in pieces], order)
        else:
            values = np.concatenate([piece.values.pop(name) for piece in pieces])
            columns[name] = _convert_type(values[order], column)
    columns["block"] = blocks[order]
    columns["row"] = np.concatenate([piece.rows for piece in pieces])[order]
    if hashes := [piece.skipped_hash for piece in pieces if piece.skipped_hash is not None]:
        columns["skipped_hash"] = np.concatenate(hashes)[order]
    return pd.DataFrame(columns, copy=False), _join_unread(pieces, order, len(blocks))


def _join_texts(pieces: list[Texts], order: np.ndarray | slice) -> pd.Categorical:
    """Return one categorical, whose categories are the blank and the texts that occur."""
    merged = pa.concat_arrays([to_strings([""]), *(p.distinct for p in pieces)]).dictionary_encode()
    renumbered = merged.indices.to_numpy()
    starts = np.cumsum([1, *(len(piece.distinct) for piece in pieces)])
    codes = np.concatenate(
        [renumbered[start:][piece.indices] for start, piece in zip(starts, pieces, strict=False)]
    )[order]
    occurs = np.zeros(len(merged.dictionary), bool)
    occurs[0] = occurs[codes] = True
    if not occurs.all():
        codes = (np.cumsum(occurs, dtype=np.int32) - 1)[codes]
    names = merged.dictionary.filter(occurs)
    del merged, pieces[:]
    # Otherwise Arrow would keep the memory of their texts and hash table.
    if len(names) > _MANY_NAMES:
        pa.default_memory_pool().release_unused()
    categories = pd.Index(names.to_pandas(deduplicate_objects=False))
    return pd.Categorical.from_codes(codes, categories, validate=False)


def _convert_type(values: np.ndarray, column: Column) -> object:
    if column.type == "boolean":
        return pd.arrays.BooleanArray(values == 1, np.isnan(values))
    if column.type in ("date", "datetime"):
        return to_datetimes(values)
    return values


def _join_unread(pieces: list[Piece], order: np.ndarray | slice, length: int) -> pd.DataFrame:
    lines: list[tuple[Any, ...]] = []
    if any(piece.unread for piece in pieces):
        kept = np.arange(length)[order]
        positions = np.full(length, -1)
        positions[kept] = np.arange(len(kept))
        starts = np.cumsum([0, *(len(piece.rows) for piece in pieces)])
        for start, piece in zip(starts, pieces, strict=False):
            lines += [(positions[start + at], *rest) for at, *rest in piece.unread]
    lines = sorted((line for line in lines if line[0] >= 0), key=lambda line: line[0])
    return pd.DataFrame(lines, columns=UNREAD_COLUMNS).astype({"position": np.int64})
