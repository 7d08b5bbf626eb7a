"""Picks the rows that Great Expectations needs to see.

Rows that agree in the columns of an expectation get the same verdict, so one of them is enough.
Most expectations then see a few dozen rows, even of a table with millions.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.schemas import Column, Table

# These are the columns that an expectation reads. The flag is true where it only tests for blanks.
ColumnUses = frozenset[tuple[str, bool]]
_NULL_TESTS = ("expect_column_values_to_be_null", "expect_column_values_to_not_be_null")
_FIRST_MOMENT, _LAST_MOMENT = pd.Timestamp("1678-01-01"), pd.Timestamp("2262-01-01")


def list_column_uses(expectation_type: str, arguments: Mapping[str, Any]) -> ColumnUses:
    names = [arguments[key] for key in ("column", "column_A", "column_B") if key in arguments]
    uses = [(name, expectation_type in _NULL_TESTS) for name in names]
    return frozenset([*uses, *_list_condition_uses(arguments.get("row_condition"))])


def group_rows(rows: pd.DataFrame, uses: ColumnUses) -> tuple[np.ndarray, np.ndarray]:
    """Group the rows that are equal in the columns `uses`.

    Return each row's group number, and the position of one row of each group.
    """
    groups = np.zeros(len(rows), np.int64)
    for name, is_null_test in sorted(uses):
        cells = find_blanks(rows[name]) if is_null_test else rows[name]
        codes, values = pd.factorize(cells, use_na_sentinel=False)
        groups = pd.factorize(groups * len(values) + codes)[0] if groups.any() else codes
    examples = np.zeros(groups.max() + 1, np.int64)
    examples[groups] = np.arange(len(rows))
    return groups, examples


def take_sample(
    table: Table, rows: pd.DataFrame, positions: np.ndarray, names: Iterable[str]
) -> pd.DataFrame:
    """Return these rows and columns in the form that the suites expect, numbered from 0."""
    sample = {name: _convert(table.columns[name], rows[name].iloc[positions]) for name in names}
    return pd.DataFrame(sample).reset_index(drop=True)


def find_blanks(cells: pd.Series) -> np.ndarray:
    is_text = isinstance(cells.dtype, pd.CategoricalDtype)
    return (cells == "" if is_text else cells.isna()).to_numpy()


def _list_condition_uses(condition: Mapping[str, Any] | None) -> Iterator[tuple[str, bool]]:
    if condition and "conditions" in condition:
        for part in condition["conditions"]:
            yield from _list_condition_uses(part)
    elif condition:
        yield condition["column"]["name"], condition["type"] == "nullity"


def _convert(column: Column, cells: pd.Series) -> pd.Series:
    if column.type in ("date", "datetime"):
        # Great Expectations is fast only on nanoseconds. A date that does not fit into them lies
        # outside the limits of every schema, and still does after this.
        return cells.clip(_FIRST_MOMENT, _LAST_MOMENT).astype("datetime64[ns]")
    if column.type == "boolean":
        return cells.astype(object).where(cells.notna(), None)
    if not column.is_text:
        return cells
    # Take only the categories that occur, because a column of asset numbers has millions.
    texts = cells.cat.categories.take(cells.cat.codes.to_numpy()).tolist()
    if column.joined_by:
        texts = [column.joined_by.join(column.listed_codes(text)) for text in texts]
    return pd.Series([text or None for text in texts], cells.index, dtype=object)
