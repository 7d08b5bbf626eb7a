"""Describes a published figure as a sum over cells that do not overlap.

Cells are the rows of a frame with the column `company`. A sum is a mapping that says which cells it
includes: for each column either one value, or a list with the first and last value.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.disclosure.overlaps import ZERO
from kenndaten.disclosure.subtypes import ALL

Sum = Mapping[str, Any]
# This replaces the company in a cell that another rule has found to have enough holders.
EVERYONE = ""


def select_subtype(subtype: str) -> dict[str, Any]:
    return {} if subtype == ALL else {"subtype": subtype}


def mark_cells(cells: pd.DataFrame, sums: Sequence[Sum]) -> np.ndarray:
    """Return a matrix that says, by sum and cell, whether the sum includes the cell."""
    masks: dict[tuple[str, str], np.ndarray] = {}
    marked = np.ones((len(sums), len(cells)), dtype=bool)
    for number, each in enumerate(sums):
        for name, wanted in each.items():
            if (key := (name, str(wanted))) not in masks:
                column = cells[name]
                mask = column.between(*wanted) if isinstance(wanted, list) else column == wanted
                masks[key] = mask.to_numpy(bool)
            marked[number] &= masks[key]
    return marked


def tabulate(
    rows: pd.DataFrame, columns: Iterable[str], values: Sequence[np.ndarray], min_operators: int
) -> tuple[pd.DataFrame, pd.Index, list[np.ndarray]]:
    """Return the distinct cells, the companies, and a matrix by cell and company for each value.

    A cell of the company EVERYONE gets `min_operators` large dummy holdings, so that it is never
    thin.
    """
    names = list(columns)
    cell = rows.groupby(names, sort=False, dropna=False).ngroup().to_numpy()
    company, companies = pd.factorize(rows["company"])
    cells = rows[names].iloc[np.unique(cell, return_index=True)[1]]
    matrices = []
    for each in values:
        matrix = np.zeros((len(cells), len(companies)))
        np.add.at(matrix, (cell, company), each)
        is_everyones = matrix[:, companies == EVERYONE].any(axis=1, keepdims=True)
        many = np.repeat(is_everyones * np.abs(matrix).sum(), min_operators, axis=1)
        matrices.append(np.hstack([matrix * (companies != EVERYONE), many]))
    return cells, companies, matrices


def split_off_rest(rows: pd.DataFrame, values: list[str]) -> pd.DataFrame:
    """Subtract the subtypes from each total, so that the rows become cells that do not overlap.

    In `rows`, the subtype `all` is the total. In the result, it is the rest that belongs to no
    subtype.
    """
    key = [name for name in rows if name not in ("subtype", *values)]
    is_total = (rows["subtype"] == ALL).to_numpy(bool)
    signed = rows[key].join(rows[values].mul(np.where(is_total, 1, -1), axis=0))
    rest = signed.groupby(key, as_index=False, dropna=False).sum().assign(subtype=ALL)
    is_left = (rest[values].abs() > ZERO).any(axis=1)
    return pd.concat([rows[~is_total], rest[is_left]], ignore_index=True)
