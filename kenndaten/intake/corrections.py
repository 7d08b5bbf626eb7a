"""Reads corrections.yaml. Each entry edits delivered data, and states what it expects to find."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, RootModel, model_validator

from kenndaten.errors import KenndatenError, suggest_nearest
from kenndaten.intake.archive import ArchivedFile
from kenndaten.schemas import Column, load_input_tables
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
        table = _look_up("table", self.table, load_input_tables())
        for name in self.record:
            _look_up("column", name, table.columns)
        if self.action == "set":
            if _look_up("column", self.column, table.columns).derived:
                raise ValueError(f"{self.column} follows from {table.year_from}. Set that instead")
            parse_cell(self.value, table.columns[self.column])
        return self


class _Corrections(RootModel[list[Correction]]):
    @model_validator(mode="before")
    @classmethod
    def _blank_is_none(cls, content: Any) -> Any:
        return content or []


def read_corrections(path: Path) -> list[Correction]:
    return read_yaml(path, _Corrections, "corrections.yaml").root


def find_withdrawn_hashes(
    corrections: Sequence[Correction], files: Sequence[ArchivedFile]
) -> set[str]:
    withdrawn = set()
    for number, correction in enumerate(corrections, start=1):
        if correction.action == "withdraw":
            hashes = {file.sha256 for file in files if file.sha256.startswith(correction.sha256)}
            if len(hashes) != 1:
                raise KenndatenError(
                    f"corrections.yaml, entry {number}, no longer matches: {len(hashes)} known "
                    f"files have a hash that starts with {correction.sha256}. "
                    "`kenndaten status --files` lists them. Correct or remove the entry."
                )
            withdrawn |= hashes
    return withdrawn


def parse_cell(text: str | None, column: Column) -> Any:
    """Convert `text` to a value, as if it had been read from a cell of `column`."""
    from kenndaten.reading.values.cells import parse_value

    if text:
        return parse_value(text, column)
    return "" if column.is_text and column.default is None else column.default


def _look_up(kind: str, name: str, known: Any) -> Any:
    if name not in known:
        hint = suggest_nearest(name, known) or f" There are: {', '.join(known)}."
        raise ValueError(f"'{name}' is not a known {kind}.{hint}")
    return known[name]
