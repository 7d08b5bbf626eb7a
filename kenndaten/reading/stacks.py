"""The rows of all parts that share a header, stacked, without what is not data."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.reading import limits
from kenndaten.reading.grid import Texts, flags
from kenndaten.reading.headers import Match
from kenndaten.reading.parts import Part
from kenndaten.reading.spelling import joined, quoted

_TOTAL = (
    r"(?i)^(?:(?:gesamt|zwischen|end|jahres)?summen?\b.*|.* (?:ergebnis|summe|gesamt|total)"
    r"|(?:(?:ins)?gesamt(?:ergebnis)?|ergebnis|(?:sub|grand )?totals?|sum|Σ|∑)[ :\d]*)$"
)
_NOTE = r"[\s:]|^[#*]"


@dataclass
class Stack:
    parts: Sequence[Part]
    columns: dict[int, Texts]  # by position in the header
    owners: np.ndarray  # for each row, the index of its part
    rows: np.ndarray
    broken: np.ndarray  # whether the row could not be split into cells

    @property
    def match(self) -> Match:
        return self.parts[0].match

    def by_part(self, marked: np.ndarray) -> Iterator[tuple[Part, np.ndarray]]:
        """Each part that has marked rows, with their positions."""
        positions = np.flatnonzero(marked)
        owners, starts = np.unique(self.owners[positions], return_index=True)
        for owner, group in zip(owners, np.split(positions, starts[1:]), strict=False):
            yield self.parts[owner], group

    def note(self, marked: np.ndarray, text: str) -> None:
        for part, positions in self.by_part(marked):
            numbers = joined([str(row) for row in self.rows[positions].tolist()])
            part.note(f"{text}: {'rows' if len(positions) > 1 else 'row'} {numbers}.")


def stacked(parts: Sequence[Part]) -> Stack:
    cells = pa.concat_tables([part.grid.cells for part in parts])
    stack = Stack(
        parts,
        columns={position: Texts.of(cells.column(position)) for position in parts[0].match.used},
        owners=np.repeat(np.arange(len(parts), dtype=np.int32), [len(p.grid.rows) for p in parts]),
        rows=np.concatenate([part.grid.rows for part in parts]),
        broken=np.concatenate([_broken(part) for part in parts]),
    )
    _refuse_long_cells(stack, cells)
    keep = _is_data(stack, cells)
    if not keep.all():
        columns = {at: Texts(t.indices[keep], t.distinct) for at, t in stack.columns.items()}
        stack = Stack(parts, columns, stack.owners[keep], stack.rows[keep], stack.broken[keep])
    for part, count in zip(parts, np.bincount(stack.owners, minlength=len(parts)), strict=True):
        part.row_count = int(count)
    return stack


def _broken(part: Part) -> np.ndarray:
    grid = part.grid
    return np.isin(grid.rows, list(grid.broken)) if grid.broken else np.zeros(len(grid.rows), bool)


def _refuse_long_cells(stack: Stack, cells: pa.Table) -> None:
    for header, column in zip(stack.match.header, cells.columns, strict=True):
        if (pc.max(pc.binary_length(column)).as_py() or 0) <= limits.MOST_CELL_LENGTH:
            continue
        too_long = pc.utf8_length(column).to_numpy() > limits.MOST_CELL_LENGTH
        for part, positions in stack.by_part(too_long):
            part.refuse(
                f"Row {stack.rows[positions[0]]}, column {quoted(header)} has more than the limit "
                f"of {limits.MOST_CELL_LENGTH:,} characters in a cell. Shorten it."
            )


def _is_data(stack: Stack, cells: pa.Table) -> np.ndarray:
    filled = {position: texts.filled() for position, texts in stack.columns.items()}
    keep = _any(list(filled.values()), len(stack.rows))
    aside = np.zeros_like(keep)
    for position, header in enumerate(stack.match.header):
        if position not in filled and not (header and keep.all()):
            has_text = pc.binary_length(pc.utf8_trim_whitespace(cells[position])).to_numpy() > 0
            aside |= has_text
            for part, _ in () if header else stack.by_part(has_text):
                part.note(f"Skipped column {position + 1}, which has values but no header.")
    stack.note(aside & ~keep, "Skipped, with values in unused columns only")
    for find, what in (
        (_repeated_headers, "a repetition of the header"),
        (_totals, "totals"),
        (_footnotes, "a note below the table"),
    ):
        skipped = find(stack, filled, keep) & keep
        stack.note(skipped, f"Skipped as {what}")
        keep &= ~skipped
    return keep | stack.broken


def _repeated_headers(stack: Stack, filled: dict[int, np.ndarray], keep: np.ndarray) -> np.ndarray:
    same = keep.copy()
    for position, texts in stack.columns.items():
        if same.any():
            same &= flags(pc.equal(texts.distinct, stack.match.header[position]))[texts.indices]
    return same


def _totals(stack: Stack, filled: dict[int, np.ndarray], keep: np.ndarray) -> np.ndarray:
    """Rows that lack what every record has, and either say 'Summe' or close the table."""
    bindings = [binding for feed in stack.match.feeds for binding in feed.bindings.values()]
    columns = [(b.column, b.positions[0]) for b in bindings if len(b.positions) == 1]
    length = len(keep)
    incomplete = _any([~filled[at] for column, at in columns if column.required], length)
    particulars = [at for column, at in columns if column.type not in ("text", "integer", "number")]
    # The word is also looked for in complete rows of a code column: 'Nord; 2024; 01; Summe; 300'.
    labels = {
        at: flags(pc.match_substring_regex(texts.distinct, _TOTAL))[texts.indices]
        for column, at in columns
        if (texts := stack.columns[at]) and (column.type == "code" or incomplete.any())
    }
    in_code = _any([labels[at] for column, at in columns if column.type == "code"], length)
    is_record = _any([filled[at] & ~labels.get(at, np.False_) for at in particulars], length)
    has_name = _any([filled[at] for column, at in columns if column.type == "text"], length)
    has_number = _any([filled[at] for c, at in columns if c.type in ("integer", "number")], length)
    needs_name = any(column.type == "text" and column.required for column, _ in columns)
    bare_last = _last_rows(stack, keep) & has_number & ~has_name & needs_name
    return ~is_record & (in_code | (incomplete & (_any(list(labels.values()), length) | bare_last)))


def _footnotes(stack: Stack, filled: dict[int, np.ndarray], keep: np.ndarray) -> np.ndarray:
    """Rows after the last record with one cell, which holds words that no other row has."""
    notes = np.zeros_like(keep)
    if len(filled) < 3:
        return notes
    counts = np.sum(list(filled.values()), axis=0, dtype=np.int16)
    lone = keep & (counts == 1)
    if not lone.any():
        return notes
    records = np.flatnonzero(keep & ~lone)
    last_record = np.full(len(stack.parts), -1)
    last_record[stack.owners[records]] = records
    below = lone & (np.arange(len(keep)) > last_record[stack.owners])
    for position, texts in stack.columns.items():
        in_records = np.bincount(texts.indices[records], minlength=len(texts.distinct)) > 0
        is_words = flags(pc.match_substring_regex(texts.distinct, _NOTE))
        notes |= below & filled[position] & (is_words & ~in_records)[texts.indices]
    return notes


def _last_rows(stack: Stack, keep: np.ndarray) -> np.ndarray:
    positions = np.flatnonzero(keep)
    last = np.zeros_like(keep)
    last[positions[np.diff(stack.owners[positions], append=-1) != 0]] = True
    return last


def _any(masks: list[np.ndarray], length: int) -> np.ndarray:
    return np.logical_or.reduce(masks) if masks else np.zeros(length, bool)
