"""Holds cells as text, before anything is known about their meaning."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.opening.marks import remove_marks
from kenndaten.reading.spelling import normalise

_PADDING = " \t\r\n\xa0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff"


@dataclass
class CellGrid:
    """The cells below one header."""

    cells: pa.Table  # a string column for each cell of the header
    rows: np.ndarray  # as a spreadsheet numbers them
    broken: dict[int, tuple[list[str], Finding]] = field(default_factory=dict)  # cells and reason
    short: list[int] = field(default_factory=list)  # rows that were filled up with blanks
    unquoted: list[int] = field(default_factory=list)  # rows with a quotation mark as a character
    counts_from_1904: bool = False

    def get_cells(self, position: int) -> list[str]:
        """Return one row's cells, also those of a row that has too many."""
        if (broken := self.broken.get(self.rows[position])) and broken[0]:
            return broken[0]
        return [column[position].as_py() for column in self.cells.columns]

    def keep_above(self, row: int) -> "CellGrid":
        return self.drop_rows(np.flatnonzero(self.rows >= row))

    def drop_rows(self, positions: Sequence[int] | np.ndarray) -> "CellGrid":
        keep = np.ones(len(self.rows), bool)
        keep[positions] = False
        gone = set(self.rows[positions].tolist())
        broken = {row: entry for row, entry in self.broken.items() if row not in gone}
        short = [row for row in self.short if row not in gone]
        return replace(
            self, cells=self.cells.filter(keep), rows=self.rows[keep], broken=broken, short=short
        )


@dataclass(frozen=True)
class Texts:
    """A column as its distinct texts, and for each row the index of its text."""

    indices: np.ndarray
    distinct: pa.Array

    @classmethod
    def from_column(cls, column: pa.ChunkedArray) -> "Texts":
        encoded = column.dictionary_encode().combine_chunks()
        return cls(encoded.indices.to_numpy(), tidy(encoded.dictionary))

    @classmethod
    def repeat(cls, text: str, length: int) -> "Texts":
        return cls(np.zeros(length, np.int32), to_strings([text]))

    def is_filled(self) -> np.ndarray:
        return (pc.binary_length(self.distinct).to_numpy() > 0)[self.indices]

    def matches(self, pattern: str) -> np.ndarray:
        return to_flags(pc.match_substring_regex(self.distinct, pattern))[self.indices]

    def replace(self, rows: np.ndarray, text: str) -> "Texts":
        indices = np.where(rows, np.int32(len(self.distinct)), self.indices)
        return Texts(indices, pa.concat_arrays([self.distinct, to_strings([text])]))

    def clear(self, rows: np.ndarray) -> "Texts":
        return self.replace(rows, "")

    def get_text(self, position: int) -> str:
        return remove_marks(self.distinct[self.indices[position]].as_py())


def to_strings(texts: Sequence[str]) -> pa.Array:
    return pa.array(texts, pa.string())


def to_flags(array: pa.Array) -> np.ndarray:
    return array.to_numpy(zero_copy_only=False)


def build_string_table(rows: Sequence[Sequence[str]], width: int) -> pa.Table:
    columns = list(zip(*rows, strict=True)) or [()] * width
    return pa.table({str(position): to_strings(cells) for position, cells in enumerate(columns)})


def has_words(texts: pa.Array | pa.ChunkedArray) -> bool:
    """Return whether any text may have a letter. This is far quicker than a regular expression."""
    chunks = texts.chunks if isinstance(texts, pa.ChunkedArray) else [texts]
    letters = (np.frombuffer(chunk.buffers()[2] or b"", np.uint8) for chunk in chunks)
    return any(each.max(initial=0) >= ord("A") for each in letters)


def tidy(texts: pa.Array) -> pa.Array:
    """Remove padding, and the marks in ="01" and '01 that stop Excel from converting a text."""
    texts = pc.utf8_trim(texts, _PADDING)
    if pc.any(pc.starts_with(texts, '="')).as_py():
        texts = pc.replace_substring_regex(texts, '^="([^"]*)"$', r"\1")
    if pc.any(pc.starts_with(texts, "'")).as_py():
        texts = pc.replace_substring_regex(texts, r"^'([\d=+\-@][^']*)$", r"\1")
    if pc.all(pc.string_is_ascii(texts), min_count=0).as_py():
        return texts
    special = pc.match_substring_regex(texts, r"[^\x00-\x7fÄÖÜäöüß]")
    plain = [normalise(text) for text in texts.filter(special).to_pylist()]
    return pc.replace_with_mask(texts, special, to_strings(plain))


def group_by_shape(texts: pa.Array) -> Iterator[tuple[str, np.ndarray]]:
    """Yield each shape with the positions of its texts. The shape of '12.03.' is '00.00.'.

    A million timestamps have only a few shapes. So a regular expression runs once for each shape,
    and array operations do the rest.
    """
    if not len(texts):
        return
    _, offsets, data = texts.buffers()
    letters = np.frombuffer(data or b"", np.uint8)
    zeroed = np.where((letters >= ord("0")) & (letters <= ord("9")), np.uint8(ord("0")), letters)
    buffers = [None, offsets, pa.py_buffer(zeroed)]
    shapes = pa.Array.from_buffers(pa.string(), len(texts), buffers, offset=texts.offset)
    encoded = shapes.dictionary_encode()
    indices = encoded.indices.to_numpy()
    groups = np.split(np.argsort(indices, kind="stable"), np.cumsum(np.bincount(indices))[:-1])
    yield from zip(encoded.dictionary.to_pylist(), groups, strict=True)
