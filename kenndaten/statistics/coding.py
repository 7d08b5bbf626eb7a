"""Text columns as integer codes, so that millions of rows are counted without a string."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import sparse

from kenndaten.schemas import code_list

ALL = "all"
CAUSES = tuple(code_list("cause"))
COMPONENTS = tuple(code_list("component"))
SUBTYPES = tuple(code_list("subtype"))
LEVELS = tuple(code_list("level"))


def encode(column: pd.Series, vocabulary: Sequence[str] | pd.Index) -> np.ndarray:
    """Each value's place in the vocabulary, or -1."""
    values = column.astype("category").array
    places = pd.Index(vocabulary, dtype=object).get_indexer(values.categories.astype(object))
    smallest_type = np.min_scalar_type(-len(vocabulary) - 1)
    return np.append(places, -1).astype(smallest_type)[values.codes]


def is_in(column: pd.Series, values: Sequence[str]) -> np.ndarray:
    return encode(column, sorted(set(values))) >= 0


def distinct(column: pd.Series) -> pd.Index:
    return pd.Index(sorted(column.unique()), dtype=object)


def sum_by(group: np.ndarray, groups: int, values: np.ndarray) -> np.ndarray:
    """The rows of `values`, summed within each of the groups 0 to `groups` - 1."""
    rows = len(group)
    membership = sparse.csc_array((np.ones(rows), group, np.arange(rows + 1)), (groups, rows))
    return membership @ values


def count_by(codes: Sequence[np.ndarray], shape: tuple[int, ...]) -> np.ndarray:
    """How often each combination of codes occurs, as an array with one axis for each code."""
    if not len(codes[0]):
        return np.zeros(shape, dtype=np.int64)
    cells = np.ravel_multi_index(tuple(codes), shape)
    return np.bincount(cells, minlength=int(np.prod(shape))).reshape(shape)


def members(group: np.ndarray, groups: int) -> list[np.ndarray]:
    """The positions that belong to each of the groups 0 to `groups` - 1."""
    # NumPy sorts integers of up to 16 bits in linear time.
    order = np.argsort(group.astype(np.min_scalar_type(groups)), kind="stable")
    return np.split(order, np.cumsum(np.bincount(group, minlength=groups)))[:groups]


def ratio(numerator: np.ndarray, denominator: np.ndarray, otherwise: float = np.nan) -> np.ndarray:
    """The quotient where the denominator is above 0."""
    result = np.full(np.broadcast(numerator, denominator).shape, otherwise, dtype=float)
    return np.divide(numerator, denominator, out=result, where=denominator > 0)
