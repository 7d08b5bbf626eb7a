"""Compares two releases, figure by figure."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import pandas as pd

from kenndaten.releases.reader import Release

COLUMNS = ["table", "key", "column", "old", "new", "n_changed", "left_interval"]
ROW_COUNT = "rows"
# Releases give ten digits, of which the last may differ between machines.
_RELATIVE_TOLERANCE = 1e-8
_COUNTS = ("n", "count", "observed")
_BOUNDS = {
    "rate_per_a": ("rate_low_per_a", "rate_high_per_a"),
    "rate_corrected_per_a": ("rate_wide_low_per_a", "rate_wide_high_per_a"),
    "probability": ("probability_low", "probability_high"),
    "slope_per_a": ("slope_low_per_a", "slope_high_per_a"),
    "b_per_a": ("b_low_per_a", "b_high_per_a"),
}

Row = dict[str, Any]
Values = tuple[Any, ...]


@dataclass(frozen=True)
class RowChange:
    """A row that differs.

    A blank cell is None, and so is `old` or `new` if that release lacks the row.
    """

    key: Row
    old: Row | None
    new: Row | None
    columns: list[str]  # The columns that differ.

    @property
    def n_changed(self) -> bool:
        return any(column in _COUNTS for column in self.columns)

    @property
    def is_whole(self) -> bool:
        return self.old is None or self.new is None

    def get_values(self, column: str) -> tuple[Any, Any]:
        return (self.old or {}).get(column), (self.new or {}).get(column)

    def leaves_interval(self, column: str) -> bool | None:
        """Return whether the new value is outside the old interval.

        Return None if either is missing.
        """
        if column not in _BOUNDS:
            return None
        low, high = (self.get_values(bound)[0] for bound in _BOUNDS[column])
        value = self.get_values(column)[1]
        return None if None in (low, high, value) else not low <= value <= high


def tabulate_changes(old: Release, new: Release, *, with_whole_rows: bool = False) -> pd.DataFrame:
    """Return a row for each figure that was changed, added or removed.

    Figures whose row's n changed come first. `old` or `new` is None where that release has no such
    figure. In a table without a key, rows cannot be matched, so the column `rows` says how often
    each differing row occurs. `with_whole_rows` adds the column `is_whole_row`, which says whether
    the figure's row was added or removed.
    """
    rows = [
        (
            table,
            key,
            column,
            *change.get_values(column),
            moved_n,
            change.leaves_interval(column),
            is_whole,
        )
        for table in dict.fromkeys(new.table_names + old.table_names)
        for change in compare_rows(old, new, table)
        for key, moved_n, is_whole in [(_format_key(change.key), change.n_changed, change.is_whole)]
        for column in change.columns
    ]
    rows.sort(key=lambda row: not row[COLUMNS.index("n_changed")])
    frame = pd.DataFrame(rows, columns=[*COLUMNS, "is_whole_row"], dtype=object)
    return (frame if with_whole_rows else frame[COLUMNS]).astype({"n_changed": bool})


def list_differing_files(old: Release, new: Release) -> list[str]:
    """Return the tables of both releases whose CSV files differ. Only their hashes are compared."""
    before, after = (
        {each["name"]: each["hash"] for each in release.descriptor["resources"] if "schema" in each}
        for release in (old, new)
    )
    return [name for name in after if before.get(name, after[name]) != after[name]]


def compare_rows(old: Release, new: Release, table: str) -> list[RowChange]:
    """Return the rows of a table that differ. Either release may lack the table or some columns."""
    frames = [r.table(table) if table in r.table_names else pd.DataFrame() for r in (old, new)]
    names = list(dict.fromkeys([*frames[1].columns, *frames[0].columns]))
    old_rows, new_rows = (_list_rows(frame, names) for frame in frames)
    key = list(dict.fromkeys(_get_key(new, table) + _get_key(old, table)))
    if not key:
        return list(_compare_keyless_rows(old_rows, new_rows, names))
    unchanged = set(old_rows).intersection(new_rows)
    old_by_key, new_by_key = (
        _index_by_key((row for row in rows if row not in unchanged), names, key)
        for rows in (old_rows, new_rows)
    )
    figures = [name for name in names if name not in key]
    changes = []
    for values in new_by_key | old_by_key:
        before, after = old_by_key.get(values, {}), new_by_key.get(values, {})
        if moved := [name for name in figures if _differ(before.get(name), after.get(name))]:
            named = dict(zip(key, values, strict=True))
            changes.append(RowChange(named, before or None, after or None, moved))
    return changes


def _compare_keyless_rows(
    old_rows: list[Values], new_rows: list[Values], names: list[str]
) -> Iterator[RowChange]:
    before, after = Counter(old_rows), Counter(new_rows)
    for row in {**after, **before}:
        counts = before.get(row), after.get(row)
        if counts[0] != counts[1]:
            old, new = ({ROW_COUNT: n} if n else None for n in counts)
            yield RowChange(dict(zip(names, row, strict=True)), old, new, [ROW_COUNT])


def _list_rows(frame: pd.DataFrame, names: list[str]) -> list[Values]:
    columns = (
        frame[name].to_numpy(object, na_value=None).tolist()
        if name in frame
        else [None] * len(frame)
        for name in names
    )
    return list(zip(*columns, strict=True))


def _get_key(release: Release, table: str) -> list[str]:
    for resource in release.descriptor["resources"]:
        if resource["name"] == table and "schema" in resource:
            schema = resource["schema"]
            return list(schema.get("primaryKey") or schema.get("uniqueKeys", [[]])[0])
    return []


def _index_by_key(rows: Iterable[Values], names: list[str], key: list[str]) -> dict[Values, Row]:
    named = (dict(zip(names, row, strict=True)) for row in rows)
    return {tuple(map(row.get, key)): row for row in named}


def _differ(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return not math.isclose(old, new, rel_tol=_RELATIVE_TOLERANCE)
    return bool(old != new)


def _format_key(key: Row) -> str:
    return ", ".join(
        f"{name}={value:.10g}" if isinstance(value, float) else f"{name}={value}"
        for name, value in key.items()
        if value is not None
    )
