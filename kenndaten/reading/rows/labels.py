"""Labels that stand only in the first row of their group, as in a pivot table."""

from dataclasses import replace

import numpy as np

from kenndaten.reading.opening.grid import Texts
from kenndaten.reading.rows.selection import find_layout_column
from kenndaten.reading.rows.stacks import Stack


def fill_down(stack: Stack, may_give: np.ndarray) -> Stack:
    """Give each blank under a layout's `fill_down` the value above it, from the rows `may_give`.

    A new label ends the groups to its right: the first transformer does not inherit the type of
    the last cable.
    """
    named = [(layout, header) for layout in stack.match.layouts for header in layout.fill_down]
    found = {find_layout_column(stack, layout, "fill_down", header) for layout, header in named}
    columns, positions = dict(stack.columns), np.arange(len(stack.rows))
    begins_group = np.diff(stack.owners, prepend=-1) != 0 if found else np.zeros(0, bool)
    for at in sorted(at for at in found if at is not None):
        texts = stack.texts_at(at)
        gives = texts.filled() & may_give
        sources = np.maximum.accumulate(np.where(gives | begins_group, positions, 0))
        columns[at] = Texts(texts.indices[sources], texts.distinct).blanked(~gives[sources])
        begins_group |= np.diff(columns[at].indices, prepend=-1) != 0
    return replace(stack, columns=columns)
