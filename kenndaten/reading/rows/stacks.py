"""Stacks the rows of all parts that share a header, so that they can be read together."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.reading.headers.match import Match
from kenndaten.reading.opening import limits
from kenndaten.reading.opening.grid import Texts
from kenndaten.reading.opening.parts import Part


@dataclass
class Stack:
    parts: Sequence[Part]
    columns: dict[int, Texts]  # by position in the header
    owners: np.ndarray  # for each row, the index of its part
    rows: np.ndarray
    broken: np.ndarray  # whether the row could not be split into cells
    kept: np.ndarray | None = None  # positions among all rows of the parts, if some are left out

    @property
    def match(self) -> Match:
        return self.parts[0].match

    def keep_rows(self, keep: np.ndarray) -> "Stack":
        if keep.all():
            return self
        columns = {at: Texts(t.indices[keep], t.distinct) for at, t in self.columns.items()}
        kept = np.flatnonzero(keep) if self.kept is None else self.kept[keep]
        owners, rows, broken = self.owners[keep], self.rows[keep], self.broken[keep]
        return Stack(self.parts, columns, owners, rows, broken, kept)

    def get_texts(self, position: int) -> Texts:
        """Return the texts under any header, including one that no table uses."""
        if position in self.columns:
            return self.columns[position]
        return Texts.from_column(self.get_cells(position))

    def get_cells(self, position: int) -> pa.ChunkedArray:
        """Return the cells under any header, exactly as the file has them."""
        chunks = [chunk for part in self.parts for chunk in part.grid.cells[position].chunks]
        cells = pa.chunked_array(chunks, pa.string())
        return cells if self.kept is None else cells.take(self.kept)

    def number_files(self) -> np.ndarray:
        """Return for each row an id of its file. Each file within a zip has its own id."""
        return np.array([id(part.source) for part in self.parts])[self.owners]

    def group_by_part(self, marked: np.ndarray) -> Iterator[tuple[Part, np.ndarray]]:
        """Yield each part that has rows in the mask `marked`, with the positions of these rows."""
        positions = np.flatnonzero(marked)
        owners, starts = np.unique(self.owners[positions], return_index=True)
        for owner, group in zip(owners, np.split(positions, starts[1:]), strict=False):
            yield self.parts[owner], group

    def is_in_part_with(self, marked: np.ndarray) -> np.ndarray:
        """Return for each row whether its part has a marked row."""
        has_one = np.zeros(len(self.parts), bool)
        has_one[self.owners[marked]] = True
        return has_one[self.owners]

    def count_in_part(self, marked: np.ndarray) -> np.ndarray:
        """Return for each row how many rows of its part are marked."""
        return np.bincount(self.owners, marked)[self.owners]

    def is_incomplete(self, filled: dict[int, np.ndarray]) -> np.ndarray:
        """Return for each row whether it lacks a required cell."""
        blanks = [~filled[at] for column, at in self.match.plain_columns if column.required]
        return unite_masks(blanks, len(self.rows))

    def report(self, code: str, marked: np.ndarray, **values: object) -> None:
        """Report the marked rows as one finding for each part."""
        for part, positions in self.group_by_part(marked):
            part.report_rows(code, self.rows[positions], **values)


def stack_parts(parts: Sequence[Part]) -> Stack:
    cells = pa.concat_tables([part.grid.cells for part in parts])
    used = parts[0].match.used
    with ThreadPoolExecutor(pa.cpu_count()) as pool:  # Arrow works without Python's lock
        texts = list(pool.map(Texts.from_column, map(cells.column, used)))
    stack = Stack(
        parts,
        columns=dict(zip(used, texts, strict=True)),
        owners=np.repeat(np.arange(len(parts), dtype=np.int32), [len(p.grid.rows) for p in parts]),
        rows=np.concatenate([part.grid.rows for part in parts]),
        broken=np.concatenate([_find_broken_rows(part) for part in parts]),
    )
    _refuse_long_cells(stack, cells)
    return stack


def unite_masks(masks: list[np.ndarray], length: int) -> np.ndarray:
    return np.logical_or.reduce(masks) if masks else np.zeros(length, bool)


def _find_broken_rows(part: Part) -> np.ndarray:
    grid = part.grid
    return np.isin(grid.rows, list(grid.broken)) if grid.broken else np.zeros(len(grid.rows), bool)


def _refuse_long_cells(stack: Stack, cells: pa.Table) -> None:
    for header, column in zip(stack.match.header, cells.columns, strict=True):
        if (pc.max(pc.binary_length(column)).as_py() or 0) <= limits.MOST_CELL_LENGTH:
            continue
        too_long = pc.utf8_length(column).to_numpy() > limits.MOST_CELL_LENGTH
        for part, positions in stack.group_by_part(too_long):
            row = stack.rows[positions[0]]
            part.report("cell_too_long", row, header=header, most=limits.MOST_CELL_LENGTH)
