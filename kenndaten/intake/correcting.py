"""Applies corrections.yaml to the rows that were read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.csv_output import format_cell
from kenndaten.findings import Finding
from kenndaten.intake.corrections import Correction, parse_cell
from kenndaten.reading.derived import add_year
from kenndaten.schemas import Column, Table


@dataclass(frozen=True)
class AppliedCorrection:
    """Holds the rows that a correction matched, as positions in their frame."""

    number: int
    correction: Correction
    positions: pd.Index
    found_instead: pd.Series  # for `set`: the cells of matching rows that differ from `expect`

    def find_mismatch(
        self, table: Table, counting: pd.DataFrame, held: pd.DataFrame
    ) -> Finding | None:
        """Return an error unless the correction matches as many records as it expects.

        The number may be reached by the rows that count, by the held rows, or by both together.
        """
        counts = [self._count_records(rows, table) for rows in (counting, held)]
        if self.correction.rows in (*counts, sum(counts)):
            return None
        others = self.found_instead[self.found_instead.index.isin(counting.index)]
        values = {
            "number": self.number,
            "column": self.correction.column,
            "expect": self.correction.expect or "",
            "rows": self.correction.rows,
            "record": ", ".join(f"{name} {text}" for name, text in self.correction.record.items()),
            "found_rows": counts[0],
            "found_value": [] if counts[0] else list(map(format_cell, others.head(1))),
        }
        return Finding(
            "correction_without_match", values, table=table.name, file="corrections.yaml"
        )

    def _count_records(self, rows: pd.DataFrame, table: Table) -> int:
        """Count the matching records. A record that is in two copies of a file counts once."""
        matches = rows.loc[self.positions.intersection(rows.index)]
        if table.key:
            matches = matches.drop_duplicates([*table.key, "entry"])
        are_copies = matches.duplicated(list(table.key or table.columns), keep=False).all()
        by_file = matches["entry"].value_counts()
        return int(by_file.max() if len(matches) and are_copies else by_file.sum())


def apply_corrections(
    corrections: Sequence[Correction], table: Table, rows: pd.DataFrame, unread: pd.DataFrame
) -> tuple[pd.DataFrame, list[AppliedCorrection]]:
    """Apply the corrections to `rows` in place, in the order of corrections.yaml.

    Return the cells that are still unreadable, and the rows that each correction matched.
    """
    found = []
    for number, correction in enumerate(corrections, start=1):
        if correction.table != table.name:
            continue
        matches = np.ones(len(rows), dtype=bool)
        for name, text in correction.record.items():
            matches &= _match_cells(rows, unread, table.columns[name], text)
        found_instead = pd.Series(dtype=object)
        if correction.action == "set":
            column = table.columns[correction.column]
            is_expected = _match_cells(rows, unread, column, correction.expect)
            found_instead = rows.loc[matches & ~is_expected, column.name]
            matches &= is_expected
            _set(rows, matches, column, correction.value)
            add_year(rows, table)
            is_corrected = unread["position"].isin(rows.index[matches])
            unread = unread[~(is_corrected & (unread["column"] == column.name))]
        found.append(AppliedCorrection(number, correction, rows.index[matches], found_instead))
    return unread, found


def rename(cells: pd.Series, names: Mapping[str, str]) -> pd.Series:
    """Rename the categories of `cells`. Categories that get the same name are merged."""
    codes, categories = pd.factorize(cells.cat.categories.map(lambda c: names.get(c, c)))
    return pd.Series(pd.Categorical.from_codes(codes[cells.cat.codes], categories), cells.index)


def _match_cells(
    rows: pd.DataFrame, unread: pd.DataFrame, column: Column, text: str | None
) -> np.ndarray:
    """Return for each row whether its cell equals `text`, as a value or as unreadable text."""
    cells = rows[column.name]
    unread = unread[unread["column"] == column.name]
    as_written = rows.index.isin(unread.loc[unread["text"] == text, "position"])
    try:
        value = parse_cell(text, column)
    except ValueError:
        return as_written | (cells.isin([text]).to_numpy() if column.is_text else False)
    equal = cells.isna() if value is None else (cells == value).fillna(False)
    return as_written | (equal.to_numpy(bool) & ~rows.index.isin(unread["position"]))


def _set(rows: pd.DataFrame, matches: np.ndarray, column: Column, text: str | None) -> None:
    value = parse_cell(text, column)
    for name in [column.name, *(["reported_as"] if column.name == "operator" else [])]:
        cells = rows[name].copy()
        if column.is_text and value not in cells.cat.categories:
            cells = cells.cat.add_categories([value])
        cells[matches] = value
        rows[name] = cells
