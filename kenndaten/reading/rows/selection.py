"""Selects rows by a layout's `keep_rows` and `drop_rows`."""

from collections import Counter
from difflib import get_close_matches
from itertools import product

import numpy as np
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.layouts.model import Layout
from kenndaten.reading.opening.grid import Texts, to_strings
from kenndaten.reading.opening.marks import MARKS, remove_marks
from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.spelling import fold
from kenndaten.reading.values.cells import drop_zero_decimals

_MOST_VALUES_NAMED = 12
_NEARNESS_OF_A_TYPO = 0.8


def select_rows(stack: Stack) -> np.ndarray:
    """Return a mask of the rows that the layouts keep, and report the others.

    A row that could not be split into cells is kept, so that it is reported as a bad row.
    """
    keep = np.ones(len(stack.rows), bool)
    for layout, key in product(stack.match.layouts, ("keep_rows", "drop_rows")):
        for header, wanted in getattr(layout, key).items():
            if (position := find_layout_column(stack, layout, key, header)) is None:
                continue
            texts = stack.get_texts(position)
            left_out = keep & (_is_one_of(texts, wanted) == (key == "drop_rows")) & ~stack.broken
            keep &= ~left_out
            for part, positions in stack.group_by_part(left_out):
                counts = Counter(texts.indices[positions].tolist()).most_common(_MOST_VALUES_NAMED)
                found = [remove_marks(texts.distinct[at].as_py())[:200] for at, _ in counts]
                values = {"header": header, "wanted": wanted, "found": found, "key": key}
                part.report("rows_not_kept", count=len(positions), **values)
                part.none_kept = Finding("no_rows_kept", values)
    return keep


def _is_one_of(texts: Texts, wanted: list[str]) -> np.ndarray:
    allowed = set(map(_normalise, drop_zero_decimals(to_strings(wanted)).to_pylist()))
    cells = drop_zero_decimals(pc.utf8_ltrim(texts.distinct, MARKS)).to_pylist()
    return np.array([_normalise(cell) in allowed for cell in cells], bool)[texts.indices]


def _normalise(text: str) -> str:
    """Make the spellings of a word equal. Keep -1 different from 1, and 0,4 from 4."""
    if any(map(str.isdigit, text)) or not fold(text):
        return text.casefold().replace(",", ".").replace(" ", "")
    return fold(text)


def find_layout_column(stack: Stack, layout: Layout, key: str, header: str) -> int | None:
    """Return the position of a header that a layout names under `key`, or report it as missing.

    That is an error if the layout is for this very file, or if the header seems to be misspelt.
    Otherwise it is a note, because a general layout need not fit every file.
    """
    cells = [fold(cell) for cell in stack.match.header]
    if fold(header) in cells:
        return cells.index(fold(header))
    is_for_this_file = bool(layout.tables) or any("*" not in pattern for pattern in layout.files)
    is_misspelt = bool(get_close_matches(fold(header), cells, 1, _NEARNESS_OF_A_TYPO))
    code = (
        "selection_column_missing" if is_for_this_file or is_misspelt else "selection_not_applied"
    )
    for part in stack.parts:
        part.report(code, layout=layout.name, header=header, key=key)
    return None
