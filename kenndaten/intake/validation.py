"""Corrects the rows that were read, and lets Great Expectations check each single row."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.expectations.suite import Validator
from kenndaten.findings import Finding
from kenndaten.intake.correcting import AppliedCorrection, apply_corrections, rename
from kenndaten.intake.inputs import RunInputs
from kenndaten.intake.ledger import Delivery, Portion
from kenndaten.intake.reading_plan import LedgerReading
from kenndaten.intake.selection import Portions, RowCounts
from kenndaten.reading.derived import add_derived, add_year
from kenndaten.reading.network_names import Spellings, find_network_spellings, respell_networks
from kenndaten.reading.result import UNREAD_COLUMNS, Block
from kenndaten.schemas import Table, load_input_tables
from kenndaten.statistics.arrays import number_combinations

_FLAGS = ("is_bad", "is_dropped", "is_corrected", "is_moved")


@dataclass(frozen=True)
class CheckedRows:
    """One table's rows of all files that were read, whether they count or not.

    Beside the table's columns, `rows` have `block`, `row`, `entry` (in the ledger), `reported_as`
    (the operator as spelt), `portion` (an index into `portions`) and four flags: `is_bad`, and by
    a correction `is_dropped`, `is_corrected` and `is_moved` (to another delivery).
    """

    table: Table
    rows: pd.DataFrame
    portions: Sequence[Portion]
    counts: Sequence[RowCounts]  # for each portion
    breaches: pd.DataFrame  # position, column, reason, kind, rule; and `text` of an unread cell
    rules: pd.DataFrame  # a line for each expectation, with `rule` as its index
    matches: Sequence[AppliedCorrection]

    def select_rows(self, portions: Sequence[Portion]) -> pd.DataFrame:
        places = [place for place, portion in enumerate(self.portions) if portion in portions]
        return self.rows[self.rows["portion"].isin(places)]


@dataclass(frozen=True)
class Validation:
    tables: Mapping[str, CheckedRows]
    blocks: Sequence[Block]
    entry_of_block: Sequence[int]
    findings: Sequence[tuple[int, Finding]]  # about how a file was read, with its entry's number
    delivered: frozenset[str]  # the tables that any file has

    def count_portions(self, read_entries: Sequence[int]) -> Portions:
        tables = self.tables.values()
        rows = {p: n for t in tables for p, n in zip(t.portions, t.counts, strict=True)}
        return Portions(rows, frozenset(read_entries), self._is_repeat)

    def compute_common_share(
        self, first: Sequence[Portion], second: Sequence[Portion], columns: Sequence[str]
    ) -> float:
        """Return how much two lists of portions overlap in `columns`, from 0 to 1.

        This is the number of distinct rows in both lists, divided by the number in the shorter
        list.
        """
        checked = self.tables[first[0].delivery.table]
        sides = [
            checked.select_rows(each)[list(columns)].drop_duplicates() for each in (first, second)
        ]
        return pd.concat(sides).duplicated().sum() / max(min(map(len, sides)), 1)

    def _is_repeat(self, new: Sequence[Portion], earlier: Portion) -> bool:
        table = self.tables[earlier.delivery.table].table
        identities = filter(None, [table.key, [table.year_from] if table.year_from else None])
        return any(self.compute_common_share(new, [earlier], each) > 0.5 for each in identities)


def validate_rows(inputs: RunInputs, reading: LedgerReading) -> Validation:
    validator = Validator()
    findings = list(zip(reading.entry_of_finding, reading.findings, strict=True))
    tables = {}
    spellings: Spellings = {}
    for name, table in load_input_tables().items():
        # The copy shares its columns with the reading. So replace a column, never write into it.
        rows = (
            reading.frames[name].copy(deep=False)
            if name in reading.frames
            else _make_empty_rows(table)
        )
        unread = reading.unread.get(name, pd.DataFrame(columns=UNREAD_COLUMNS))
        rows["entry"] = np.array(reading.entry_of_block, np.int32)[rows["block"]]
        unread, matches, origins = _correct(inputs, table, rows, unread)
        if name == "networks":
            spellings = find_network_spellings(rows)
        if "network" in rows:
            rows["network"] = rows["network"].copy()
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
        rows["portion"], portions = _number_portions(table, rows)
        counts = _count_rows(rows, len(portions), origins)
        tables[name] = CheckedRows(table, rows, portions, counts, breaches, rules, matches)
    delivered = frozenset(reading.frames)
    return Validation(tables, reading.blocks, reading.entry_of_block, findings, delivered)


def _correct(
    inputs: RunInputs, table: Table, rows: pd.DataFrame, unread: pd.DataFrame
) -> tuple[pd.DataFrame, list[AppliedCorrection], dict[int, Delivery]]:
    """Apply aliases and corrections to `rows` in place.

    Return the cells that are still unreadable, the corrections' matches, and the original delivery
    of each row that a correction has moved.
    """
    owner = table.delivered_per[0]
    aliases = inputs.settings.operator_aliases if owner == "operator" else {}
    rows["reported_as"] = rows[owner]
    rows[owner] = rename(rows["reported_as"], aliases)
    add_year(rows, table)
    as_delivered = rows.copy(deep=False)
    unread, matches = apply_corrections(inputs.corrections, table, rows, unread)
    rows[list(_FLAGS)] = False
    if not matches:
        return unread, matches, {}
    rows["reported_as"] = rows["reported_as" if owner == "operator" else owner]  # after `set`
    rows[owner] = rename(rows["reported_as"], aliases)
    for match in matches:
        at = match.positions
        rows.loc[at, "is_dropped" if match.correction.action == "drop" else "is_corrected"] = True
        before, after = (
            each.loc[at, list(table.delivered_per)].astype(object) for each in (as_delivered, rows)
        )
        rows.loc[at, "is_moved"] = (before != after).any(axis="columns")
    moved = as_delivered[rows["is_moved"]]
    if moved.empty:
        return unread, matches, {}
    places, portions = _number_portions(table, moved)
    origins = (portions[place].delivery for place in places)
    return unread, matches, dict(zip(moved.index, origins, strict=True))


def _number_portions(table: Table, rows: pd.DataFrame) -> tuple[np.ndarray, list[Portion]]:
    """Split the rows into portions.

    Return each row's index into the list of portions, and that list. A portion with an invalid year
    gets the year None.
    """
    years = np.zeros(len(rows), np.int16)
    if "year" in table.delivered_per:
        year, limits = rows["year"].to_numpy(), table.columns["year"]
        is_year = (year >= limits.minimum) & (year <= limits.maximum) & (year == np.floor(year))
        years[is_year] = year[is_year]
    names = rows["reported_as"].cat
    keys = (rows["entry"].to_numpy(), names.codes.to_numpy(), years)
    numbers, one_row_of_each = number_combinations(*keys)
    entries, codes, years = (key[one_row_of_each] for key in keys)
    lines = zip(entries.tolist(), names.categories[codes], years.tolist(), strict=True)
    portions = [Portion(n, Delivery(table.name, name, year or None)) for n, name, year in lines]
    return numbers.astype(np.int32), portions


def _count_rows(
    rows: pd.DataFrame, length: int, origins: Mapping[int, Delivery]
) -> list[RowCounts]:
    is_kept = ~rows["is_dropped"].to_numpy()
    is_good = is_kept & ~rows["is_bad"].to_numpy()
    places = rows["portion"].to_numpy()
    kept, good, own = (
        np.bincount(places[chosen], minlength=length).tolist()
        for chosen in (is_kept, is_good, is_good & ~rows["is_moved"].to_numpy())
    )
    moved_from = defaultdict(set)
    for position, origin in origins.items():
        moved_from[places[position]].add(origin)
    return [RowCounts(kept[n], good[n], own[n], frozenset(moved_from[n])) for n in range(length)]


def _make_empty_rows(table: Table) -> pd.DataFrame:
    dtypes = {"boolean": "boolean", "date": "datetime64[s]", "datetime": "datetime64[s]"}
    no_text = pd.Categorical(pd.Series([], dtype=str))
    columns = {
        name: no_text if column.is_text else pd.Series(dtype=dtypes.get(column.type, "float64"))
        for name, column in table.columns.items()
    }
    numbers = ("block", "row", *(() if table.key else ("skipped_hash",)))
    return pd.DataFrame(columns | dict.fromkeys(numbers, np.zeros(0, "int32")))
