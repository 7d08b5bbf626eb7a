"""Operations on the reader's frames, whose text columns are categorical."""

from collections.abc import Mapping, Sequence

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
    groups = rows.groupby(list(columns), observed=True, sort=False, dropna=False)
    return groups.ngroup().to_numpy()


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
    keys = [_ranks(rows[name]) for name in by]
    combined = np.zeros(len(rows), dtype=np.int64)
    for ranks, count in keys:
        if combined.max(initial=0) >= 2**62 // max(count, 1):
            combined = pd.factorize(combined, sort=True)[0]
        combined = combined * count + ranks
    return rows.take(np.argsort(combined)).reset_index(drop=True)


def where(rows: pd.DataFrame, keep: np.ndarray) -> pd.DataFrame:
    """`rows[keep]`, without copying millions of rows when all are kept."""
    return rows if keep.all() else rows.take(np.flatnonzero(keep))


def _ranks(cells: pd.Series) -> tuple[np.ndarray, int]:
    if isinstance(cells.dtype, pd.CategoricalDtype):
        order = cells.cat.categories.astype("string[pyarrow]").argsort()
        ranks = np.empty(len(order), dtype=np.int32)
        ranks[order] = np.arange(len(order))
        return ranks[cells.cat.codes], len(order)
    codes, distinct = pd.factorize(cells, sort=True, use_na_sentinel=False)
    return codes.astype(np.int32), len(distinct)
