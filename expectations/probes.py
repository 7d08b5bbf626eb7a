"""Columns worked out from the rows, for expectations that look at more than one cell."""

from collections.abc import Mapping, Sequence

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


def found_in(rows: pd.DataFrame, keys: pd.DataFrame) -> np.ndarray:
    """For each row, whether `keys` has a row that agrees with it in all of `keys`' columns."""
    names = list(keys.columns)
    groups = rows.groupby(names, observed=True, sort=False, dropna=False).ngroup().to_numpy()
    examples = np.zeros(groups.max(initial=-1) + 1, dtype=np.int64)
    examples[groups] = np.arange(len(rows))
    known = set(_tuples(keys.drop_duplicates()))
    found = [key in known for key in _tuples(rows[names].iloc[examples])]
    return np.array(found, dtype=bool)[groups]


def found_within(
    rows: pd.DataFrame,
    others: pd.DataFrame,
    match: Sequence[str],
    spans: Mapping[str, Sequence[str]],
) -> np.ndarray:
    """As `found_in`, where the other row's spans must also hold the row's values."""
    names = [*match, *spans]
    bounds = [bound for span in spans.values() for bound in span]
    as_text = dict.fromkeys(match, object)
    pairs = (rows[names].drop_duplicates().astype(as_text)).merge(
        others[[*match, *bounds]].drop_duplicates().astype(as_text), on=list(match)
    )
    for name, (first, last) in spans.items():
        pairs = pairs[pairs[name].between(pairs[first], pairs[last])]
    return found_in(rows, pairs[names])


def _tuples(frame: pd.DataFrame) -> list[tuple[object, ...]]:
    return list(zip(*(cells.tolist() for _, cells in frame.items()), strict=True))
