"""Rows that were delivered more than once: when they count once, and when they stop the run."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from kenndaten.csv_output import cell_text
from kenndaten.deliveries.frames import group_numbers
from kenndaten.deliveries.origins import Origins
from kenndaten.deliveries.parcels import Parcels, owner_column
from kenndaten.errors import MOST_LISTED
from kenndaten.schemas import Table

# Fewer equal rows than this in one unit of two long files can be chance, or a year's last night.
_LEAST_TELLING_OVERLAP = 5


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


def keyless_repeats(
    table: Table, rows: pd.DataFrame, origins: Origins, parcels: Parcels
) -> Repeats:
    """A copy of a file counts once. A file that is mostly a copy is a problem."""
    files_of_unit = rows[["unit_no", "delivery"]].drop_duplicates()["unit_no"].value_counts()
    contested = rows[rows["unit_no"].isin(files_of_unit.index[files_of_unit > 1])]
    repeats = Repeats(rows.index[:0])
    if contested.empty:
        return repeats
    tokens = contested[["delivery", "unit_no", "parcel"]].assign(token=row_tokens(table, contested))
    tokens = tokens[tokens.duplicated("token", keep=False)]
    pairs = tokens.merge(tokens[["delivery", "token"]], on="token", suffixes=("", "_later"))
    pairs = pairs[pairs["delivery"] < pairs["delivery_later"]]
    sizes = rows["delivery"].value_counts()
    unit_sizes = contested.groupby(["delivery", "unit_no"]).size()
    copies: set[int] = set()
    for (first, later), shared in pairs.groupby(["delivery", "delivery_later"]):
        if first in copies or later in copies:
            continue
        if len(shared) == sizes[first] == sizes[later]:
            copies.add(later)
            continue
        both = f"{origins.name(first)} and {origins.name(later)}"
        overlaps = [(table.name, len(shared), min(sizes[first], sizes[later]))]
        overlaps += [
            (
                str(parcels.units[of_unit["parcel"].iloc[0]]),
                len(of_unit),
                min(unit_sizes[first, unit_no], unit_sizes[later, unit_no]),
            )
            for unit_no, of_unit in shared.groupby("unit_no")
            if len(of_unit) >= _LEAST_TELLING_OVERLAP
        ]
        # Files that are both archived were judged whole; what is left of them proves nothing.
        large = [o for o in overlaps[0 if origins.is_fresh(first) else 1 :] if o[1] * 2 > o[2]]
        if large:
            what, count, smaller = large[0]
            repeats.problems.append(
                f"{both} share {count:,} of the smaller one's {smaller:,} rows of {what}. Both "
                "together would count these twice. Leave only the right file in the inbox."
            )
        else:
            repeats.warnings.append(
                f"{both} have {len(shared):,} equal rows of {table.name}. They count in both."
            )
    repeats.surplus = rows.index[rows["delivery"].isin(copies)]
    return repeats


def row_tokens(table: Table, rows: pd.DataFrame) -> np.ndarray:
    """Numbers that are equal for the n-th occurrence of the same row in any two files."""
    contents = pd.DataFrame(
        {"content": group_numbers(rows, list(table.columns)), "file": rows["delivery"].to_numpy()}
    )
    contents["occurrence"] = contents.groupby(["content", "file"]).cumcount()
    return group_numbers(contents, ["content", "occurrence"])


def _clash(table: Table, variants: pd.DataFrame, origins: Origins) -> str:
    one, other = (
        {name: cell_text(value) for name, value in variants.iloc[n].items()} for n in (0, 1)
    )
    key = ", ".join(f"{name} {one[name]}" for name in table.key if one[name])
    column = next((name for name in table.columns if one[name] != other[name]), table.key[0])
    first, second = (origins.place(int(row["block"]), int(row["row"])) for row in (one, other))
    return (
        f"{first} and {second} are both {table.name} with {key}, but differ: {column} is "
        f"'{one[column]}' in one and '{other[column]}' in the other. Keep one of them, or give "
        "them different keys."
    )
