"""Drops the rows below a header that are not records, such as totals, notes and headings."""

import numpy as np
import pyarrow.compute as pc

from kenndaten.reading.rows.headings import find_headings
from kenndaten.reading.rows.labels import fill_down
from kenndaten.reading.rows.looks import drop_footnote_marks, drop_struck_text
from kenndaten.reading.rows.selection import select_rows
from kenndaten.reading.rows.stacks import Stack, unite_masks
from kenndaten.reading.rows.totals import find_totals

_MOST_CELLS_OF_A_REMARK = 3
_MOST_REMARKS = 200
_WORDS = r"[\s:]"
_COMMENT = r"^(?:# |[#*]+$|\*|//)"
_RULER = r"^[-–=_+`]+$"
_LABEL = (
    r"(?i):$|^(?:stand|quelle|erstellt|exportiert|gedruckt|bearbeite[rt]|seite|hinweis|anmerkung"
    r"|einheit|units?|source|note|created|exported|generated|printed|page)\b"
)


def drop_non_records(stack: Stack, meant: np.ndarray | None = None) -> Stack:
    """Drop the rows that are not records, report them, and count each part's records.

    The rows in `meant` are never taken for totals or notes.
    """
    stack = drop_footnote_marks(drop_struck_text(stack))
    is_record, is_heading = _sort_rows(stack, meant)
    stack = fill_down(stack, is_record | is_heading)
    # With years as columns, a row without any value has no year, and gives nothing.
    if (found := stack.parts[0].found).year_columns:
        is_record &= stack.columns[found.width].is_filled() | stack.broken
    stack = stack.keep_rows(is_record)
    stack = stack.keep_rows(select_rows(stack))
    counts = np.bincount(stack.owners, minlength=len(stack.parts))
    for part, count in zip(stack.parts, counts, strict=True):
        part.row_count = int(count)
    return stack


def _sort_rows(stack: Stack, meant: np.ndarray | None) -> tuple[np.ndarray, np.ndarray]:
    """Return masks of the records and of the headings.

    The texts of notes and headings are added to their part's `remarks`.
    """
    filled = {position: texts.is_filled() for position, texts in stack.columns.items()}
    keep = unite_masks(list(filled.values()), len(stack.rows))
    aside = np.zeros_like(keep)
    for position, header in enumerate(stack.match.header):
        if position not in filled and not (header and keep.all()):
            has_text = (
                pc.binary_length(pc.utf8_trim_whitespace(stack.get_cells(position))).to_numpy() > 0
            )
            aside |= has_text
            for part, _ in () if header else stack.group_by_part(has_text):
                part.report("column_without_header", position=position + 1)
    stack.report("rows_in_unused_columns", aside & ~keep)
    remarks = aside & ~keep
    for find, code in (
        (_find_notes, "rows_are_notes"),
        (find_totals, "rows_are_totals"),
        (_find_notes, "rows_are_notes"),  # A note may be above the totals.
        (find_headings, "rows_are_headings"),
    ):
        skipped = find(stack, filled, keep) & keep
        if meant is not None and find is not find_headings:
            skipped &= ~meant
        stack.report(code, skipped)
        keep &= ~skipped
        remarks |= skipped
    if (incomplete := keep & stack.is_incomplete(filled)).any():  # a footnote may be a bad row
        remarks |= incomplete & (np.sum(list(filled.values()), axis=0) <= _MOST_CELLS_OF_A_REMARK)
    for part, positions in stack.group_by_part(remarks):
        # A file may have a heading for each day, but its footnotes are at the end.
        rows = np.unique(stack.rows[[*positions[:_MOST_REMARKS], *positions[-_MOST_REMARKS:]]])
        part.remarks += [
            " ".join(part.grid.get_cells(at)) for at in part.grid.rows.searchsorted(rows)
        ]
    return keep | stack.broken, skipped


def _find_notes(stack: Stack, filled: dict[int, np.ndarray], keep: np.ndarray) -> np.ndarray:
    """Find comments and rulers anywhere, and notes such as 'Stand:; …' below the last record."""
    counts = np.sum(list(filled.values()), axis=0, dtype=np.int16)
    notes = keep.copy()
    for position, texts in stack.columns.items():
        if notes.any():
            notes &= texts.matches(_RULER) | ~filled[position]
    sparse = keep & (counts <= min(2, len(filled) - 2))
    if not sparse.any():
        return notes
    records = np.flatnonzero(keep & ~sparse & ~notes)
    last_record = np.full(len(stack.parts), -1)
    last_record[stack.owners[records]] = records
    below = sparse & (np.arange(len(keep)) > last_record[stack.owners])
    lone = (counts == 1) & stack.is_incomplete(filled)
    notes |= sparse & stack.columns[min(filled)].matches(_COMMENT)
    for texts in stack.columns.values():
        # An operator's name in a row that is otherwise blank is a bad record, and no note.
        in_part = stack.owners.astype(np.int64) * len(texts.distinct) + texts.indices
        is_new = below.copy()
        is_new[below] = ~np.isin(in_part[below], in_part[records])
        notes |= is_new & ((lone & texts.matches(_WORDS)) | texts.matches(_LABEL))
    return notes
