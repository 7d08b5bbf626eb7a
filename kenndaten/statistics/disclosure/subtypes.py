"""A total and its subtypes as cells that do not overlap."""

import numpy as np
import pandas as pd

from kenndaten.statistics.disclosure.overlaps import publishable

ALL = "all"
_ROUNDING = 1e-9


def rest_of(total: np.ndarray, subtypes: np.ndarray) -> np.ndarray:
    """What subtracting leaves. An operator's own total can be below the sum of its subtypes."""
    rest = np.abs(total - subtypes)
    return rest * (rest > _ROUNDING * total)


def cells_of(
    rows: pd.DataFrame, further: list[str], value: str = "holding"
) -> tuple[dict[str, np.ndarray], np.ndarray]:
    """Each cell's subtype and further columns, and its holdings by company.

    In `rows` the subtype `all` is the total. Among the cells it is what no subtype holds of it.
    """
    rows_by_axis = {name: rows[name].to_numpy() for name in ("subtype", *further, "company")}
    labels, places = zip(
        *(np.unique(cells, return_inverse=True) for cells in rows_by_axis.values()), strict=True
    )
    sums = np.zeros([len(each) for each in labels])
    np.add.at(sums, places, rows[value].to_numpy(float))
    is_total = labels[0] == ALL
    sums[is_total] = rest_of(sums[is_total], sums[~is_total].sum(axis=0))
    held = np.nonzero(sums.any(axis=-1))
    keys = {name: each[at] for name, each, at in zip(rows_by_axis, labels, held, strict=False)}
    return keys, sums[held]


def by_falling_size(rows: pd.DataFrame, value: str = "holding") -> list[str]:
    """The subtypes, after `all`."""
    sizes = rows.groupby("subtype")[value].sum()
    return sorted(sizes.index, key=lambda name: (name != ALL, -sizes[name], name))


def published_subtypes(
    rows: pd.DataFrame, candidates: set[str], min_operators: int, value: str = "holding"
) -> list[str]:
    """Those that may be published side by side. Larger ones are preferred."""
    keys, holdings = cells_of(rows, [], value)
    names = [name for name in by_falling_size(rows, value) if name in candidates]
    sums = np.array([(keys["subtype"] == name) | (name == ALL) for name in names])
    chosen = publishable(sums, holdings, min_operators)
    return [name for name, is_chosen in zip(names, chosen, strict=True) if is_chosen]
