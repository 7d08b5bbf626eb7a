"""Groups and their sums, and division by amounts that may be 0."""

import numpy as np
import pandas as pd
from scipy import sparse


def number_combinations(*keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Number the distinct combinations of keys.

    Return each entry's number, and the index of one entry for each number.
    """
    combined = np.ravel_multi_index(keys, [int(key.max(initial=0)) + 1 for key in keys])
    number, distinct = pd.factorize(combined, sort=True)
    entry = np.zeros(len(distinct), dtype=np.int64)
    entry[number] = np.arange(len(number))
    return number, entry


def sum_by(group: np.ndarray, groups: int, values: np.ndarray) -> np.ndarray:
    """Sum the rows of `values` within each of the groups 0 to `groups` - 1."""
    rows = len(group)
    membership = sparse.csc_array((np.ones(rows), group, np.arange(rows + 1)), (groups, rows))
    return membership @ values


def ratio(numerator: np.ndarray, denominator: np.ndarray, otherwise: float = np.nan) -> np.ndarray:
    """Return the quotient where the denominator is above 0, and `otherwise` elsewhere."""
    result = np.full(np.broadcast(numerator, denominator).shape, otherwise, dtype=float)
    return np.divide(numerator, denominator, out=result, where=denominator > 0)
