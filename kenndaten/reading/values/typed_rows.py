"""Holds the typed columns of a stack's rows while they are filled in."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.headers.bindings import Feed
from kenndaten.reading.opening.grid import Texts, to_flags, to_strings
from kenndaten.reading.opening.marks import remove_marks
from kenndaten.reading.rows.stacks import Stack
from kenndaten.schemas.model import Column


@dataclass
class Typed:
    """The converted columns of one table, for the rows of a stack.

    `texts` has the text columns. `values` has the others as floats, with booleans as 0 and 1, and
    dates in seconds.
    """

    stack: Stack
    feed: Feed
    texts: dict[str, Texts] = field(default_factory=dict)
    values: dict[str, np.ndarray] = field(default_factory=dict)
    unread: list[tuple[int, str, str, Finding]] = field(default_factory=list)
    totals: list[int] = field(default_factory=list)  # rows that are reported as totals
    skipped_hash: np.ndarray | None = None  # see `Reading`

    def reject(
        self, column: Column, texts: Texts, rows: np.ndarray, reasons: Finding | np.ndarray
    ) -> None:
        """Record the cells of `column` in the mask `rows` as unreadable.

        `reasons` is one reason for all of them, or an array with one for each.
        """
        positions = np.flatnonzero(rows)
        cells = texts.distinct.take(texts.indices[positions]).to_pylist()
        each = reasons if isinstance(reasons, np.ndarray) else [reasons] * len(positions)
        self.unread += [
            (position, column.name, remove_marks(cell), reason)
            for position, cell, reason in zip(positions.tolist(), cells, each, strict=True)
        ]

    def note(self, code: str, rows: np.ndarray, header: str, texts: Texts) -> None:
        """Add the finding `code` to each part with rows in the mask.

        Its first cell is the example.
        """
        for part, positions in self.stack.group_by_part(rows):
            example = texts.get_text(positions[0])
            part.report_rows(code, self.stack.rows[positions], header=header, example=example)

    def meets(self, condition: Mapping[str, Sequence[str]]) -> np.ndarray:
        """Return the rows that have one of the given codes in each of the given columns."""
        rows = np.ones(len(self.stack.rows), bool)
        for name, codes in condition.items():
            other = self.texts.get(name) or Texts.repeat("", len(rows))
            rows &= to_flags(pc.is_in(other.distinct, to_strings(codes)))[other.indices]
        return rows

    def encode_columns(self, names: Iterable[str]) -> pd.DataFrame:
        """Return a frame for comparing rows, with an id of each row's file and these columns.

        Each text is replaced by an id.
        """
        columns = {"file": self.stack.number_files()}
        for name in names:
            if texts := self.texts.get(name):  # two spellings of a code are two texts
                columns[name] = texts.distinct.dictionary_encode().indices.to_numpy()[texts.indices]
            elif name in self.values:
                columns[name] = self.values[name]
        return pd.DataFrame(columns, copy=False)

    def group_by(self, names: Iterable[str]) -> np.ndarray:
        """Return a group id for each row.

        Rows of one file that are equal in these columns share it.
        """
        return pd.util.hash_pandas_object(self.encode_columns(names), index=False).to_numpy()

    def get_header(self, name: str) -> str:
        positions = self.feed.bindings[name].positions if name in self.feed.bindings else ()
        return self.stack.match.header[positions[0]] if positions else name

    def is_unread(self, name: str | None = None) -> np.ndarray:
        """Return for each row whether it has an unreadable cell in this column, or in any."""
        unread = self.stack.broken.copy()
        unread[[at for at, column, _, _ in self.unread if name in (None, column)]] = True
        return unread
