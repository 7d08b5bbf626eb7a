"""Corrects the rows that were read, and lets Great Expectations judge each of them by itself."""

import ctypes
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from kenndaten.expectations.suite import Validator
from kenndaten.findings import Finding
from kenndaten.intake.correcting import AppliedCorrection, apply_corrections, renamed
from kenndaten.intake.inputs import Inputs
from kenndaten.intake.ledger import Delivery
from kenndaten.intake.reading_plan import LedgerReading
from kenndaten.intake.replacement import Part
from kenndaten.reading.derived import add_derived, add_year
from kenndaten.reading.network_names import Spellings, find_network_spellings, respell_networks
from kenndaten.reading.result import UNREAD_COLUMNS, Block
from kenndaten.schemas import Table, input_tables
from kenndaten.statistics.arrays import numbered

_FLAGS = ("is_bad", "is_dropped", "is_corrected", "is_moved")


@dataclass(frozen=True)
class CheckedRows:
    """One table's rows of all files that were read, whether they count or not.

    Beside the table's columns `rows` have `block`, `row`, `entry` (in the ledger), `reported_as`
    (the operator as spelt), `part` (an index into `parts`) and four flags: `is_bad`, and by a
    correction `is_dropped`, `is_corrected` and `is_moved` (to another delivery).
    """

    table: Table
    rows: pd.DataFrame
    parts: Sequence[Part]
    breaches: pd.DataFrame  # position, column, reason, kind, rule; and `text` of an unread cell
    rules: pd.DataFrame  # a line for each expectation, with `rule` as its index
    matches: Sequence[AppliedCorrection]


@dataclass(frozen=True)
class Validation:
    tables: dict[str, CheckedRows]
    blocks: Sequence[Block]
    entry_of_block: Sequence[int]
    findings: Sequence[tuple[int, Finding]]  # about how a file was read, with its entry
    delivered: frozenset[str]  # the tables that any file has

    def references_to_absent_tables(self) -> list[str]:
        return [
            f"{name} → {referred}"
            for name, checked in self.tables.items()
            for referred in dict.fromkeys(each.table for each in checked.table.references)
            if name in self.delivered and referred not in self.delivered
        ]


def validated_rows(inputs: Inputs, reading: LedgerReading) -> Validation:
    """Takes the frames out of `reading`."""
    _give_back_free_memory()
    validator = Validator()
    delivered = frozenset(reading.frames)
    findings = list(zip(reading.entry_of_finding, reading.findings, strict=True))
    tables = {}
    spellings: Spellings = {}
    for name, table in input_tables().items():
        rows = reading.frames.pop(name) if name in delivered else _no_rows(table)
        unread = reading.unread.get(name, pd.DataFrame(columns=UNREAD_COLUMNS))
        rows["entry"] = np.array(reading.entry_of_block, np.int32)[rows["block"]]
        unread, matches = _correct(inputs, table, rows, unread)
        if name == "networks":
            spellings = find_network_spellings(rows)
        for position, finding in respell_networks(rows, spellings) + add_derived(table, rows):
            if finding.severity == "error":
                cell = (position, finding.values["column"])
                line = pd.DataFrame([(*cell, str(rows.at[cell]), finding)], columns=UNREAD_COLUMNS)
                unread = pd.concat([unread, line]) if len(unread) else line
            else:
                block = reading.blocks[rows.at[position, "block"]]
                placed = finding.at(file=block.source.name, sheet=block.sheet)
                findings.append((int(rows.at[position, "entry"]), placed))
        breaches, rules = validator.judge(table, rows, unread)
        breaches = breaches[~rows["is_dropped"].to_numpy()[breaches["position"].to_numpy(int)]]
        rows["is_bad"] = rows.index.isin(breaches["position"])
        rows["part"], parts = _parts(table, rows)
        tables[name] = CheckedRows(table, rows, parts, breaches, rules, matches)
    _give_back_free_memory()
    return Validation(tables, reading.blocks, reading.entry_of_block, findings, delivered)


def _give_back_free_memory() -> None:
    """Arrow and the C library keep freed memory for themselves, and DuckDB needs it next."""
    pa.default_memory_pool().release_unused()
    with suppress(OSError):  # only Linux has this library
        ctypes.CDLL("libc.so.6").malloc_trim(0)


def _correct(
    inputs: Inputs, table: Table, rows: pd.DataFrame, unread: pd.DataFrame
) -> tuple[pd.DataFrame, list[AppliedCorrection]]:
    """Applies aliases and corrections to `rows` in place."""
    owner = table.delivered_per[0]
    aliases = inputs.settings.operator_aliases if owner == "operator" else {}
    rows["reported_as"] = rows[owner]
    rows[owner] = renamed(rows["reported_as"], aliases)
    add_year(rows, table)
    as_delivered = rows[list(table.delivered_per)]
    unread, matches = apply_corrections(inputs.corrections, table, rows, unread)
    rows[list(_FLAGS)] = False
    if matches:
        rows["reported_as"] = rows["reported_as" if owner == "operator" else owner]  # after `set`
        rows[owner] = renamed(rows["reported_as"], aliases)
    for match in matches:
        at = match.positions
        rows.loc[at, "is_dropped" if match.correction.action == "drop" else "is_corrected"] = True
        before, after = (
            each.loc[at, list(table.delivered_per)].astype(object) for each in (as_delivered, rows)
        )
        rows.loc[at, "is_moved"] = (before != after).any(axis="columns")
    return unread, matches


def _parts(table: Table, rows: pd.DataFrame) -> tuple[np.ndarray, list[Part]]:
    """Each row's index into the parts, and the parts. A year that is not valid becomes None."""
    years = np.zeros(len(rows), np.int16)
    if "year" in table.delivered_per:
        year, limits = rows["year"].to_numpy(), table.columns["year"]
        is_year = (year >= limits.minimum) & (year <= limits.maximum) & (year == np.floor(year))
        years[is_year] = year[is_year]
    names = rows["reported_as"].cat
    keys = (rows["entry"].to_numpy(), names.codes.to_numpy(), years)
    numbers, one_row_of_each = numbered(*keys)
    entries, codes, years = (key[one_row_of_each] for key in keys)
    lines = zip(entries.tolist(), names.categories[codes], years.tolist(), strict=True)
    parts = [(entry, Delivery(table.name, name, year or None)) for entry, name, year in lines]
    return numbers.astype(np.int32), parts


def _no_rows(table: Table) -> pd.DataFrame:
    dtypes = {"boolean": "boolean", "date": "datetime64[s]", "datetime": "datetime64[s]"}
    no_text = pd.Categorical(pd.Series([], dtype=str))
    columns = {
        name: no_text if column.is_text else pd.Series(dtype=dtypes.get(column.type, "float64"))
        for name, column in table.columns.items()
    }
    numbers = ("block", "row", *(() if table.key else ("skipped_hash",)))
    return pd.DataFrame(columns | dict.fromkeys(numbers, np.zeros(0, "int32")))
