"""The rows that a layout's `keep_rows` selects."""

from collections import Counter
from difflib import get_close_matches
from typing import Any

import numpy as np
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.layouts.model import Layout
from kenndaten.reading.opening.grid import Texts, strings
from kenndaten.reading.opening.marks import MARKS
from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.spelling import folded
from kenndaten.reading.values.cells import without_zero_decimals

_MOST_VALUES_NAMED = 12
_NEARNESS_OF_A_SLIP = 0.8


def selected(stack: Stack) -> np.ndarray:
    """Tells each part how many rows it loses. A row that could not be split stays, and is bad."""
    keep = np.ones(len(stack.rows), bool)
    cells = [folded(cell) for cell in stack.match.header]
    for layout in stack.match.layouts:
        for header, wanted in layout.keep_rows.items():
            if folded(header) not in cells:
                _report_absence(stack, layout, header, cells)
                continue
            texts = stack.texts_at(cells.index(folded(header)))
            left_out = keep & ~_is_one_of(texts, wanted) & ~stack.broken
            keep &= ~left_out
            for part, positions in stack.by_part(left_out):
                counts = Counter(texts.indices[positions].tolist()).most_common(_MOST_VALUES_NAMED)
                found = [texts.distinct[at].as_py().lstrip(MARKS)[:200] for at, _ in counts]
                values: dict[str, Any] = {"header": header, "wanted": wanted, "found": found}
                part.report("rows_not_kept", count=len(positions), **values)
                part.none_kept = Finding("no_rows_kept", values)
    return keep


def _is_one_of(texts: Texts, wanted: list[str]) -> np.ndarray:
    allowed = set(map(_compared, without_zero_decimals(strings(wanted)).to_pylist()))
    cells = without_zero_decimals(pc.utf8_ltrim(texts.distinct, MARKS)).to_pylist()
    return np.array([_compared(cell) in allowed for cell in cells], bool)[texts.indices]


def _compared(text: str) -> str:
    """Words in any spelling, but -1 is not 1, nor 0,4 the same as 4."""
    if any(map(str.isdigit, text)) or not folded(text):
        return text.casefold().replace(",", ".").replace(" ", "")
    return folded(text)


def _report_absence(stack: Stack, layout: Layout, header: str, cells: list[str]) -> None:
    """A layout for many kinds of file may select in some only. One for this file must select."""
    is_for_this_file = bool(layout.tables) or any("*" not in pattern for pattern in layout.files)
    is_misspelt = bool(get_close_matches(folded(header), cells, 1, _NEARNESS_OF_A_SLIP))
    code = (
        "selection_column_missing" if is_for_this_file or is_misspelt else "selection_not_applied"
    )
    for part in stack.parts:
        part.report(code, layout=layout.name, header=header)
