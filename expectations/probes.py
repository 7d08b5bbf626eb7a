"""Columns worked out from the rows, for expectations that look at more than one cell."""

import numpy as np
import pandas as pd

from kenndaten.schemas.model import Selection


def is_blank(cells: pd.Series) -> np.ndarray:
    is_text = isinstance(cells.dtype, pd.CategoricalDtype)
    return (cells == "" if is_text else cells.isna()).to_numpy()


def given(holds: np.ndarray) -> pd.Series:
    """A column that is null exactly where `holds` is false, at one byte for each row."""
    return pd.Series(pd.Categorical.from_codes(holds.astype(np.int8) - 1, ["given"]))


def years(dates: pd.Series) -> pd.Series:
    return dates.dt.year.astype("float32")


def selected(rows: pd.DataFrame, selection: Selection) -> np.ndarray:
    matches = [rows[name].isin(values).to_numpy(bool) for name, values in selection.items()]
    return np.logical_and.reduce([np.ones(len(rows), dtype=bool), *matches])


def comparable(rows: pd.DataFrame, one: str, other: str) -> tuple[np.ndarray, np.ndarray]:
    """Two columns, a date as its year where the other is a number."""
    pair = [rows[one], rows[other]]
    is_date = [cells.dtype.kind == "M" for cells in pair]
    if sum(is_date) == 1:
        pair[is_date.index(True)] = years(pair[is_date.index(True)])
    return pair[0].to_numpy(), pair[1].to_numpy()
