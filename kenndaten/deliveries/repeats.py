"""Rows that repeat a key: when they count once, and when they stop the run."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from kenndaten.csv_output import cell_text
from kenndaten.deliveries.frames import group_numbers
from kenndaten.deliveries.origins import Origins
from kenndaten.deliveries.parcels import owner_column
from kenndaten.errors import MOST_LISTED
from kenndaten.schemas import Table

_OF_ARCHIVED = " To do so, deliver again, or use `drop` or `withdraw` in corrections.yaml."


@dataclass
class Repeats:
    surplus: pd.Index
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def key_columns(table: Table) -> list[str]:
    return [owner_column(table) if name == "operator" else name for name in table.key]


def keyed_repeats(
    table: Table,
    rows: pd.DataFrame,
    origins: Origins,
    key_clashes: Callable[[Table, pd.Series], np.ndarray],
) -> Repeats:
    """Equal rows of one key count once. Different ones are a problem."""
    key = key_columns(table)
    repeated = rows[rows.duplicated(key, keep=False)] if len(rows) else rows
    if repeated.empty:
        return Repeats(repeated.index)
    is_surplus = repeated.duplicated(list(dict.fromkeys([*key, *table.columns])))
    variants = repeated[~is_surplus]
    key_numbers = group_numbers(variants, key)
    clashing = key_clashes(table, pd.Series(key_numbers))
    clashes = pd.unique(key_numbers[clashing])
    problems = [_clash(table, variants[key_numbers == n], origins) for n in clashes[:MOST_LISTED]]
    if len(clashes) > MOST_LISTED:
        problems.insert(0, f"{len(clashes):,} keys of {table.name} stand for different rows.")
    return Repeats(repeated.index[is_surplus], problems)


def _clash(table: Table, variants: pd.DataFrame, origins: Origins) -> str:
    one, other = (
        {name: cell_text(value) for name, value in variants.iloc[n].items()} for n in (0, 1)
    )
    key = ", ".join(f"{name} {one[name]}" for name in table.key if one[name])
    column = next((name for name in table.columns if one[name] != other[name]), table.key[0])
    is_in_inbox = origins.is_fresh(variants["delivery"].iloc[0])
    first, second = (origins.place(int(row["block"]), int(row["row"])) for row in (one, other))
    return (
        f"{first} and {second} are both {table.name} with {key}, but differ: {column} is "
        f"'{one[column]}' in one and '{other[column]}' in the other. Keep one of them, or give "
        f"them different keys.{'' if is_in_inbox else _OF_ARCHIVED}"
    )
