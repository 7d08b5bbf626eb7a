"""corrections.yaml: edits to delivered data, each guarded by what it expects to find."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np
import pandas as pd
from pydantic import Field, RootModel, model_validator

from kenndaten.csv_output import cell_text
from kenndaten.errors import KenndatenError, did_you_mean
from kenndaten.reading.derived import add_year
from kenndaten.reading.values.cells import parse_value
from kenndaten.schemas import Column, Table, input_tables
from kenndaten.workspace.consignment import Consignment
from kenndaten.workspace.ledger import Delivery
from kenndaten.yaml_input import StrictModel, read_yaml

_NEEDED = {
    "set": {"table", "record", "column", "expect", "value"},
    "drop": {"table", "record"},
    "withdraw": {"sha256"},
}


class Correction(StrictModel):
    action: Literal["set", "drop", "withdraw"]
    reason: str = Field(min_length=1)
    table: str = ""
    record: dict[str, str | None] = Field({}, min_length=1)
    rows: int = Field(1, ge=1)
    column: str = ""
    expect: str | None = None
    value: str | None = None
    sha256: str = Field("", pattern="^[0-9a-f]{8,64}$")

    @model_validator(mode="after")
    def _fits_its_action(self) -> Self:
        given = self.model_fields_set - {"action", "reason"}
        if lacking := _NEEDED[self.action] - given:
            raise ValueError(f"`{self.action}` needs {', '.join(sorted(lacking))}")
        if surplus := given - _NEEDED[self.action] - {"rows"}:
            raise ValueError(f"`{self.action}` takes no {', '.join(sorted(surplus))}")
        if self.action == "withdraw":
            return self
        table = _named("table", self.table, input_tables())
        for name in self.record:
            _named("column", name, table.columns)
        if self.action == "set":
            if _named("column", self.column, table.columns).derived:
                raise ValueError(f"{self.column} follows from {table.year_from}. Set that instead")
            _typed(self.value, table.columns[self.column])
        return self


class _Corrections(RootModel[list[Correction]]):
    @model_validator(mode="before")
    @classmethod
    def _blank_is_none(cls, content: Any) -> Any:
        return content or []


@dataclass(frozen=True)
class Applied:
    """The rows that a correction took hold of, as positions in their frame."""

    number: int
    correction: Correction
    positions: pd.Index
    found_instead: str = ""

    def mismatch(self, table: Table, live: pd.DataFrame) -> str | None:
        """`live` has the rows that no later delivery has replaced."""
        matches = live.loc[self.positions.intersection(live.index)]
        if table.key:
            matches = matches.drop_duplicates([*table.key, "delivery"])
        counts = matches["delivery"].value_counts()
        count = int(counts.max() if self._are_copies(table, matches) else counts.sum())
        if count == self.correction.rows:
            return None
        record = ", ".join(f"{k} {v}" for k, v in self.correction.record.items())
        found = self.found_instead if not count and self.found_instead else f"{count} such rows"
        return (
            f"corrections.yaml, entry {self.number}, no longer matches. It expects "
            f"{self._expected()} in {table.name} with {record}, and found {found}. If the "
            "data were delivered again, remove the entry; otherwise mend it."
        )

    def _expected(self) -> str:
        if self.correction.action == "set":
            return f"{self.correction.column} '{self.correction.expect or ''}'"
        return f"{self.correction.rows} row(s)"

    @staticmethod
    def _are_copies(table: Table, matches: pd.DataFrame) -> bool:
        names = list(table.key or table.columns)
        return len(matches) > 0 and bool(matches.duplicated(names, keep=False).all())


def read_corrections(consignment: Consignment) -> list[Correction]:
    if consignment.corrections is None:
        return []
    path = consignment.paths[consignment.corrections]
    return read_yaml(path, _Corrections, consignment.corrections.name).root


def withdrawn_hashes(corrections: Sequence[Correction], deliveries: Sequence[Delivery]) -> set[str]:
    withdrawn = set()
    for number, correction in enumerate(corrections, start=1):
        if correction.action == "withdraw":
            hashes = {
                d.file.sha256 for d in deliveries if d.file.sha256.startswith(correction.sha256)
            }
            if len(hashes) != 1:
                raise KenndatenError(
                    f"corrections.yaml, entry {number}, no longer matches: {len(hashes)} current "
                    f"deliveries have a hash that starts with {correction.sha256}. "
                    "`kenndaten status --files` lists them. Mend or remove the entry."
                )
            withdrawn |= hashes
    return withdrawn


def apply_corrections(
    corrections: Sequence[Correction], table: Table, rows: pd.DataFrame, unread: pd.DataFrame
) -> tuple[pd.DataFrame, list[Applied]]:
    """Set fields in `rows`, in the file's order. Returns what is still unread, and the matches."""
    applied = []
    for number, correction in enumerate(corrections, start=1):
        if correction.table != table.name:
            continue
        matches = np.ones(len(rows), dtype=bool)
        for name, text in correction.record.items():
            matches &= _holds(rows, unread, table.columns[name], text)
        found_instead = ""
        if correction.action == "set":
            column = table.columns[correction.column]
            if matches.any():
                found_instead = f"'{cell_text(rows.loc[matches, column.name].iloc[0])}'"
            matches &= _holds(rows, unread, column, correction.expect)
            _set(rows, matches, column, correction.value)
            add_year(rows, table)
            is_mended = unread["position"].isin(rows.index[matches])
            unread = unread[~(is_mended & (unread["column"] == column.name))]
        applied.append(Applied(number, correction, rows.index[matches], found_instead))
    return unread, applied


def _holds(
    rows: pd.DataFrame, unread: pd.DataFrame, column: Column, text: str | None
) -> np.ndarray:
    """Which cells hold `text`: as a value, or as it was written where it could not be read."""
    cells = rows[column.name]
    unread = unread[unread["column"] == column.name]
    as_written = rows.index.isin(unread.loc[unread["text"] == text, "position"])
    try:
        value = _typed(text, column)
    except ValueError:
        return as_written | (cells.isin([text]).to_numpy() if column.is_text else False)
    equal = cells.isna() if value is None else (cells == value).fillna(False)
    return as_written | (equal.to_numpy(bool) & ~rows.index.isin(unread["position"]))


def _set(rows: pd.DataFrame, matches: np.ndarray, column: Column, text: str | None) -> None:
    value = _typed(text, column)
    for name in [column.name, *(["reported_as"] if column.name == "operator" else [])]:
        cells = rows[name].copy()
        if column.is_text and value not in cells.cat.categories:
            cells = cells.cat.add_categories([value])
        cells[matches] = value
        rows[name] = cells


def _typed(text: str | None, column: Column) -> Any:
    if text:
        return parse_value(text, column)
    return "" if column.is_text and column.default is None else column.default


def _named(kind: str, name: str, known: Any) -> Any:
    if name not in known:
        hint = did_you_mean(name, known) or f" There are: {', '.join(known)}."
        raise ValueError(f"'{name}' is no {kind}.{hint}")
    return known[name]
