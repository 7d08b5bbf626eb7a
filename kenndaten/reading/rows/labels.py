"""Handles labels that are given only in the first row of their group, as in a pivot table."""

from dataclasses import replace

import numpy as np
import pandas as pd

from kenndaten.reading.layouts.snippets import write_layout_key
from kenndaten.reading.opening.grid import Texts
from kenndaten.reading.rows.selection import find_layout_column
from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.values.typed_rows import Typed


def fill_down(stack: Stack, may_give: np.ndarray) -> Stack:
    """Fill each blank cell with the value above it, in the columns of a layout's `fill_down`.

    Only the rows in `may_give` pass their values down. A new value stops the filling in the columns
    to its right, so the first transformer does not get the type of the last cable.
    """
    named = [(layout, header) for layout in stack.match.layouts for header in layout.fill_down]
    found = {find_layout_column(stack, layout, "fill_down", header) for layout, header in named}
    columns, positions = dict(stack.columns), np.arange(len(stack.rows))
    begins_group = np.diff(stack.owners, prepend=-1) != 0 if found else np.zeros(0, bool)
    for at in sorted(at for at in found if at is not None):
        texts = stack.get_texts(at)
        gives = texts.is_filled() & may_give
        sources = np.maximum.accumulate(np.where(gives | begins_group, positions, 0))
        columns[at] = Texts(texts.indices[sources], texts.distinct).clear(~gives[sources])
        begins_group |= np.diff(columns[at].indices, prepend=-1) != 0
    return replace(stack, columns=columns)


def check_group_labels(typed: Typed) -> None:
    """Raise a doubt if an optional column seems filled only in the first row of each group.

    This applies to tables of stock, where the blanks would count as "unknown" or "all". Blanks in a
    required column make bad rows instead.
    """
    stack, table = typed.stack, typed.feed.table
    if table.year_from or not table.key or any(each.fill_down for each in stack.match.layouts):
        return
    placed = sorted(
        (b.positions[0], name) for name, b in typed.feed.bindings.items() if b.positions
    )
    # The rows of a group differ in a key column further to the right.
    innermost = max((at for at, name in placed if name in table.key), default=0)
    for number, (at, name) in enumerate(placed):
        if at >= innermost or table.columns[name].required:
            continue
        filled = stack.columns[at].is_filled()
        if filled.all() or not filled.any():
            continue
        outer = typed.group_by(name for _, name in placed[:number])
        begins_group = np.r_[True, (outer[1:] != outer[:-1]) | (np.diff(stack.owners) != 0)]
        labels = pd.DataFrame({"outer": outer, "label": stack.columns[at].indices})
        contradicts = np.where(filled, labels.duplicated(), begins_group)
        groups = stack.count_in_part(filled & np.r_[~filled[1:], False])
        setting = write_layout_key({"fill_down": [stack.match.header[at]]})
        rows = ~filled & (groups > 1) & ~stack.is_in_part_with(contradicts)
        stack.report("labels_left_blank", rows, header=stack.match.header[at], setting=setting)
