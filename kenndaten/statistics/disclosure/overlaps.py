"""Which of many overlapping sums can be published together."""

import numpy as np

from kenndaten.statistics.disclosure.rule import is_thin


def publishable(sums: np.ndarray, holdings: np.ndarray, min_operators: int) -> np.ndarray:
    """Whether each sum is published. They are taken in their order, so put the dearest first.

    `sums` says by sum and cell what is added up, and `holdings` by cell and operator who holds it.
    The sums so far cut the cells into parts that none of them tells apart. A further sum is
    refused if it is thin, or if it lets a reader work out a new combination of thin parts alone.
    """
    published = np.zeros(len(sums), dtype=bool)
    part_of_cell = np.zeros(len(holdings), dtype=np.int64)
    for number, cells in enumerate(sums):
        if not cells.any() or is_thin(holdings[cells].sum(axis=0), min_operators):
            continue
        _, first, cut = np.unique(2 * part_of_cell + cells, return_index=True, return_inverse=True)
        by_part = np.zeros((len(first), holdings.shape[1]))
        np.add.at(by_part, cut, holdings)
        thin = is_thin(by_part, min_operators)
        before = sums[published][:, first]
        after = np.vstack([before, cells[first]])
        if not thin.any() or _thin_combinations(after, thin) == _thin_combinations(before, thin):
            published[number], part_of_cell = True, cut
    return published


def _thin_combinations(sums: np.ndarray, thin: np.ndarray) -> int:
    """The dimension of the space of combinations in which all parts cancel but the thin ones."""
    return _rank(sums) - _rank(sums[:, ~thin])


def _rank(matrix: np.ndarray) -> int:
    return int(np.linalg.matrix_rank(matrix.astype(float))) if matrix.size else 0
