"""Operations on the reader's frames, whose text columns are categorical."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import pandas as pd

from kenndaten.schemas import Table


def empty_rows(table: Table) -> pd.DataFrame:
    dtypes = {"boolean": "boolean", "date": "datetime64[s]", "datetime": "datetime64[s]"}
    no_text = pd.Categorical(pd.Series([], dtype=str))
    columns = {
        name: no_text if column.is_text else pd.Series(dtype=dtypes.get(column.type, "float64"))
        for name, column in table.columns.items()
    }
    return pd.DataFrame(columns | dict.fromkeys(("block", "row"), np.zeros(0, "int32")))


def group_numbers(rows: pd.DataFrame, columns: Sequence[str]) -> np.ndarray:
    """A number for each row, shared by the rows that agree in `columns`, blanks included."""
    return pd.factorize(_combined((_codes(rows[name]) for name in columns), len(rows)))[0]


def first_positions(numbers: np.ndarray) -> np.ndarray:
    """For groups numbered from 0, where each one's first row is."""
    positions = np.zeros(numbers.max(initial=-1) + 1, dtype=np.int64)
    positions[numbers[::-1]] = np.arange(len(numbers))[::-1]
    return positions


def renamed(cells: pd.Series, names: Mapping[str, str]) -> pd.Series:
    """Categories under new names, merged where several get the same."""
    new_codes, categories = pd.factorize(cells.cat.categories.map(lambda c: names.get(c, c)))
    return pd.Series(pd.Categorical.from_codes(new_codes[cells.cat.codes], categories), cells.index)


def in_sorted_order(rows: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    """Sorted by value, so that no later sum depends on the order of files and rows."""
    order = np.argsort(_combined((_ranks(rows[name]) for name in by), len(rows)))
    ordered = rows.take(order)
    ordered.index = pd.RangeIndex(len(rows))
    return ordered


def where(rows: pd.DataFrame, keep: np.ndarray) -> pd.DataFrame:
    """`rows[keep]`, without copying millions of rows when all are kept."""
    return rows if keep.all() else rows.take(np.flatnonzero(keep))


def _combined(keys: Iterable[tuple[np.ndarray, int]], length: int) -> np.ndarray:
    """One integer that orders as the keys do together. A key is its codes and their count."""
    combined, room = np.zeros(length, dtype=np.int64), 1
    for codes, count in keys:
        if room * count >= 2**63:
            distinct, combined = np.unique(combined, return_inverse=True)
            room = len(distinct)
        combined *= count
        combined += codes
        room *= max(count, 1)
    return combined


def _codes(cells: pd.Series) -> tuple[np.ndarray, int]:
    if isinstance(cells.dtype, pd.CategoricalDtype):
        return cells.array.codes, len(cells.cat.categories)
    codes, distinct = pd.factorize(cells)
    return codes + 1, len(distinct) + 1  # a blank has the code −1


def _ranks(cells: pd.Series) -> tuple[np.ndarray, int]:
    if isinstance(cells.dtype, pd.CategoricalDtype):
        order = cells.cat.categories.astype("string[pyarrow]").argsort()
        ranks = np.empty(len(order), dtype=np.int32)
        ranks[order] = np.arange(len(order))
        return ranks[cells.cat.codes], len(order)
    codes, distinct = pd.factorize(cells, sort=True, use_na_sentinel=False)
    return codes.astype(np.int32), len(distinct)
