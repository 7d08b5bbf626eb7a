"""Decides which of many overlapping sums can be published together.

The matrix `sums` says which cells each sum adds up. The matrix `holdings` says how much of each
cell each operator holds.
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy.linalg import lstsq
from scipy.sparse import csr_array

from kenndaten.disclosure.rule import is_thin

# Smaller holdings are rounding errors. So are smaller remainders when sums are subtracted.
ZERO = 1e-6


def choose_sums(
    sums: np.ndarray, holdings: np.ndarray, min_operators: int, known: np.ndarray | None = None
) -> np.ndarray:
    """Return whether each sum may be published. Earlier ones are preferred to later ones."""
    judge = partial(is_thin, min_operators=min_operators)
    totals = _clean(csr_array(sums.astype(float)) @ holdings)
    is_chosen = sums.any(axis=1) & ~judge(totals)
    candidates = np.flatnonzero(is_chosen)
    known = sums[:0] if known is None else known
    for number, _ in find_revealing_sums(sums[candidates], holdings, judge, known):
        is_chosen[candidates[number]] = False
    return is_chosen


def find_revealing_sums(
    sums: np.ndarray,
    holdings: np.ndarray,
    judge: Callable[[np.ndarray], np.ndarray],
    known: np.ndarray,
) -> Iterator[tuple[int, np.ndarray]]:
    """Yield the number of each sum that reveals thin cells, and a mask of these cells.

    The known sums divide the cells into parts, within which no known sum distinguishes the cells. A
    further sum reveals something if it lets a reader compute a new combination of parts that are
    all thin. Otherwise it is added to the known sums. Holdings may be negative, as they are in a
    difference.
    """
    rows = list({cells.tobytes(): cells for cells in known}.values())
    seen = {cells.tobytes() for cells in rows}
    part_of_cell = np.zeros(len(holdings), dtype=np.int64)
    for cells in rows:
        part_of_cell = np.unique(2 * part_of_cell + cells, return_inverse=True)[1]
    for number, cells in enumerate(sums):
        if cells.tobytes() in seen:
            continue
        _, first, cut = np.unique(2 * part_of_cell + cells, return_index=True, return_inverse=True)
        by_part = _clean(csr_array((np.ones(len(cut)), (cut, np.arange(len(cut))))) @ holdings)
        thin, is_held = judge(by_part), np.count_nonzero(by_part, axis=1) > 0
        if thin.any():
            before = np.array([each[first] for each in rows], dtype=float).reshape(-1, len(first))
            left = _subtract_known(cells[first], before, is_held & ~thin) & is_held
            is_new = left.any() and not (left & ~thin).any()
            if is_new and (_subtract_known(cells[first], before, is_held) & is_held).any():
                yield number, left[cut]
                continue
        rows.append(cells)
        seen.add(cells.tobytes())
        part_of_cell = cut


def _subtract_known(new: np.ndarray, known: np.ndarray, parts: np.ndarray) -> np.ndarray:
    """Cancel `parts` in a new sum by subtracting known sums, as far as possible.

    Return a mask of what is left.
    """
    matrix = known[:, parts]
    if not matrix.size:
        return new
    factors = lstsq(matrix @ matrix.T, matrix @ new[parts], cond=1e-12, lapack_driver="gelsy")[0]
    return np.abs(new - factors @ known) > ZERO


def _clean(holdings: np.ndarray) -> np.ndarray:
    sizes = np.abs(holdings)
    return sizes * (sizes > ZERO)
