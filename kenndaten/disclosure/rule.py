"""Decides whether a figure is based on enough operators."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

DOMINANCE_FROM_OPERATORS = 3
# The p % rule: the second largest operator knows its own part, and must not be able to estimate the
# largest part more closely than this share.
LEAST_SHARE_OF_LARGEST = 0.1
_ROUNDING = 1e-9


def is_thin(holdings: ArrayLike, min_operators: int) -> np.ndarray:
    """Return whether a sum comes from too few operators, or is dominated by the largest ones.

    The last axis has each operator's part. A sum without any operator is not thin, because it
    reveals nothing.
    """
    parts = np.sort(np.asarray(holdings, dtype=float), axis=-1)
    operators = np.count_nonzero(parts, axis=-1)
    thin = operators < min_operators
    if min_operators >= DOMINANCE_FROM_OPERATORS:
        least = LEAST_SHARE_OF_LARGEST * parts.max(axis=-1, initial=0) * (1 - _ROUNDING)
        thin |= parts[..., :-2].sum(axis=-1) < least
    return thin & (operators > 0)


def is_confidential(settings: Mapping[str, Any]) -> bool:
    """Return whether a release with these settings withholds data.

    If so, its report shows no figure of the previous release.
    """
    return bool(settings.get("min_operators", 1) > 1)


def sum_by_company(rows: pd.DataFrame, key: list[str], value: str) -> pd.DataFrame:
    """Return the sums of `value`, with a row for each key and a column for each `company`."""
    sums = rows.groupby([*key, "company"], observed=True, dropna=False)[value].sum()
    return sums.unstack("company", fill_value=0)


def find_thin_keys(
    rows: pd.DataFrame, key: list[str], min_operators: int, value: str = "holding"
) -> pd.DataFrame:
    """Return the keys whose sum of `value` too few operators hold."""
    sums = sum_by_company(rows, key, value)
    return sums.index[is_thin(sums, min_operators)].to_frame(index=False)


def is_among(rows: pd.DataFrame, keys: pd.DataFrame) -> np.ndarray:
    """Return whether each row equals one of `keys` in all of their columns."""
    return pd.MultiIndex.from_frame(rows[list(keys)]).isin(pd.MultiIndex.from_frame(keys))
