"""Decides which subtypes can be published together with their total."""

import numpy as np
import pandas as pd

from kenndaten.disclosure.overlaps import choose_sums

ALL = "all"
_ROUNDING = 1e-9


def subtract_subtypes(total: np.ndarray, subtypes: np.ndarray) -> np.ndarray:
    """Return the absolute difference between the total and the sum of its subtypes.

    An operator's own total can be smaller than that sum.
    """
    rest = np.abs(total - subtypes)
    return rest * (rest > _ROUNDING * total)


def split_into_cells(
    rows: pd.DataFrame, further: list[str], value: str = "holding"
) -> tuple[dict[str, np.ndarray], np.ndarray]:
    """Return each cell's subtype and further columns, and its holdings by company.

    In `rows`, the subtype `all` is the total. In the cells, it is the rest that belongs to no
    subtype.
    """
    rows_by_axis = {name: rows[name].to_numpy() for name in ("subtype", *further, "company")}
    labels, places = zip(
        *(np.unique(cells, return_inverse=True) for cells in rows_by_axis.values()), strict=True
    )
    sums = np.zeros([len(each) for each in labels])
    np.add.at(sums, places, rows[value].to_numpy(float))
    is_total = labels[0] == ALL
    sums[is_total] = subtract_subtypes(sums[is_total], sums[~is_total].sum(axis=0))
    held = np.nonzero(sums.any(axis=-1))
    keys = {name: each[at] for name, each, at in zip(rows_by_axis, labels, held, strict=False)}
    return keys, sums[held]


def rank_subtypes(rows: pd.DataFrame, value: str = "holding") -> list[str]:
    """Return `all` and then the subtypes, the largest first."""
    sizes = rows.groupby("subtype")[value].sum()
    return sorted(sizes.index, key=lambda name: (name != ALL, -sizes[name], name))


def choose_subtypes(
    rows: pd.DataFrame, candidates: set[str], min_operators: int, value: str = "holding"
) -> list[str]:
    """Return the subtypes that may be published together. Larger ones are preferred."""
    keys, holdings = split_into_cells(rows, [], value)
    names = [name for name in rank_subtypes(rows, value) if name in candidates]
    sums = np.array([(keys["subtype"] == name) | (name == ALL) for name in names])
    chosen = choose_sums(sums.reshape(len(names), len(holdings)), holdings, min_operators)
    return [name for name, is_chosen in zip(names, chosen, strict=True) if is_chosen]
