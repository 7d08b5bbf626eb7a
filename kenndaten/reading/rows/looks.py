"""Handles text that is struck through, and raised footnote marks."""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from kenndaten.reading.headers.matcher import clean_header
from kenndaten.reading.opening.grid import Texts
from kenndaten.reading.opening.marks import FOOTNOTE_MARK, RAISED_LETTERS, STRUCK_MARK
from kenndaten.reading.rows.stacks import Stack

_RAISED_CELL = re.compile(rf"(?<![^\t])[^\t]*(?<!m)[{RAISED_LETTERS}][^\t]*")  # but not mm²


def drop_struck_text(stack: Stack) -> Stack:
    """Leave out the rows that are mostly struck through, and other struck cells and parts."""
    if all(part.separator for part in stack.parts):
        return stack
    marked = {at: t for at, t in stack.columns.items() if t.matches(STRUCK_MARK).any()}
    if not marked:
        return stack
    columns = dict(stack.columns)
    struck = {at: texts.matches(f"^{STRUCK_MARK}") for at, texts in marked.items()}
    filled_cells = np.sum([texts.is_filled() for texts in columns.values()], axis=0)
    is_withdrawn = 2 * np.sum(list(struck.values()), axis=0) > filled_cells
    stack.report("rows_struck_through", is_withdrawn)
    for at, texts in marked.items():
        is_edited = texts.matches(STRUCK_MARK) & ~is_withdrawn
        stack.report("cells_struck_through", is_edited, header=stack.match.header[at])
        rest = Texts(texts.indices, pc.utf8_trim(texts.distinct, STRUCK_MARK))
        columns[at] = rest.clear(struck[at])
    return replace(stack, columns=columns).keep_rows(~is_withdrawn)


def drop_footnote_marks(stack: Stack) -> Stack:
    """Read 16¹ as 16. Any other raised text stays, and makes a number a bad cell."""
    for part in stack.parts:
        if raised := _RAISED_CELL.search("\t".join(part.found.own[-1])):
            values = {"header": clean_header(raised[0]), "example": raised[0]}
            part.report_rows("raised_text", [part.found.row], **values)
    columns = dict(stack.columns)
    for at, texts in stack.columns.items():
        if pc.all(pc.string_is_ascii(texts.distinct), min_count=0).as_py():
            continue
        is_raised = texts.matches(f"[{RAISED_LETTERS}]")
        for part, positions in stack.group_by_part(is_raised):
            values = {"header": stack.match.header[at], "example": texts.get_text(positions[0])}
            part.report_rows("raised_text", stack.rows[positions], **values)
        if is_raised.any():
            plain = pc.replace_substring_regex(texts.distinct, FOOTNOTE_MARK, r"\1")
            is_power = pc.match_substring_regex(texts.distinct, r"(?:^|\D)10[²³⁴-⁹]$")
            columns[at] = Texts(
                texts.indices, pc.if_else(is_power, texts.distinct, pc.utf8_rtrim(plain, " "))
            )
    return replace(stack, columns=columns)
