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
    # Both sides get one integer for each row, from the values that `keys` has in each column.
    wanted, known = np.zeros(len(rows), dtype=np.int64), np.zeros(len(keys), dtype=np.int64)
    for name, cells in keys.items():
        codes, values = pd.factorize(cells.to_numpy(), use_na_sentinel=False)
        width = len(values) + 1  # with room for "none of them"
        known, combinations = pd.factorize(known * width + codes + 1)
        wanted = pd.Index(combinations).get_indexer(
            wanted * width + _places(rows[name], values) + 1
        )
    return wanted >= 0


def _places(cells: pd.Series, values: np.ndarray) -> np.ndarray:
    if isinstance(cells.dtype, pd.CategoricalDtype):
        places = pd.Index(values, dtype=object).get_indexer(cells.cat.categories.astype(object))
        return places[cells.array.codes]
    return pd.Index(values).get_indexer(cells)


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
