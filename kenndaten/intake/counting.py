"""Fills one table of the staging database with the rows that count, as the ledger now stands."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.intake.inputs import Inputs
from kenndaten.intake.ledger import Delivery, Ledger
from kenndaten.intake.replacement import Part, Versions, versions_of
from kenndaten.intake.validation import CheckedRows, Validation
from kenndaten.warehouse.staging import Staging

Fingerprint = tuple[int, int, int, int]  # part, block, number of rows, sum of their hashes


class EarlierRuns:
    """What earlier runs have entered in the ledger, before this one adds to it."""

    def __init__(self, ledger: Ledger) -> None:
        entries = list(enumerate(ledger.entries))
        self.since = {(n, d): run for n, e in entries for d, run in (e.since or {}).items()}
        self.migrated = {n for n, e in entries if e.is_of_format_1 and e.since is None}
        self.current = {part for each in versions_of(ledger).values() for part in each.current}
        self.since_by_hash = {
            (ledger.entries[number].file.sha256, delivery): self.since[number, delivery]
            for number, delivery in self.current
        }

    def has(self, part: Part) -> bool:
        return part in self.since or part[0] in self.migrated


@dataclass
class CountedRows:
    """What counts of one table. The arrays have a value for each of `checked.parts`."""

    checked: CheckedRows
    unreferenced: pd.DataFrame  # breaches, as in `checked`
    versions: dict[Delivery, Versions]
    is_current: np.ndarray  # also true for a part with only bad rows, until it is replaced
    good_rows: np.ndarray
    surplus_rows: dict[int, int] = field(default_factory=dict)  # repeats and copies, by block
    clashes: list[dict[str, Any]] = field(default_factory=list)


def unreferenced_rows(
    staging: Staging, checked: CheckedRows, tables: Collection[str]
) -> pd.DataFrame:
    """A breach for each row that lacks what it refers to in `tables`. `referred` names which."""
    found = [
        pd.DataFrame({"position": staging.unreferenced_rows(checked.table, reference)}).assign(
            column=reference.column,
            reason=Finding(reference.reason),
            kind="reference",
            rule=len(checked.rules) + number,
            text=None,
            referred=reference.table,
        )
        for number, reference in enumerate(checked.table.references)
        if reference.table in tables and len(checked.rows)
    ]
    none = checked.breaches.head(0).assign(referred="")
    breaches = pd.concat([each for each in found if len(each)] or [none], ignore_index=True)
    return breaches.assign(part=checked.rows["part"].to_numpy()[breaches["position"].to_numpy(int)])


def count_table(
    staging: Staging,
    inputs: Inputs,
    validation: Validation,
    checked: CheckedRows,
    unreferenced: pd.DataFrame,
    history: EarlierRuns,
) -> CountedRows:
    """Enter the table's new deliveries in the ledger, and stage the last two versions of each."""
    ledger, table, rows = inputs.ledger, checked.table, checked.rows
    lacking = np.unique(unreferenced["position"].to_numpy(np.int32))
    is_good = ~(rows["is_bad"] | rows["is_dropped"]).to_numpy()
    is_good[lacking] = False

    def by_part(chosen: np.ndarray) -> np.ndarray:
        return np.bincount(rows["part"].to_numpy()[chosen], minlength=len(checked.parts))

    good_rows = by_part(is_good)
    own_rows = by_part(is_good & ~rows["is_moved"].to_numpy())
    _enter(ledger, checked.parts, good_rows, own_rows, history)
    kept_rows = by_part(~rows["is_dropped"].to_numpy())
    with_rows = {part for part, n in zip(checked.parts, kept_rows, strict=True) if n}
    _hold_emptied(inputs, table.name, with_rows)

    versions = versions_of(ledger, table.name)
    is_current = _current(ledger, checked.parts, with_rows, versions)
    count = CountedRows(checked, unreferenced, versions, is_current, good_rows)
    places = {part: place for place, part in enumerate(checked.parts)}
    previous = [places[p] for each in versions.values() for p in each.previous if p in places]
    current = [places[part] for each in versions.values() for part in each.current]
    # The earlier version keeps its rows, whatever today's networks and inventory are.
    for schema, parts, left_out in (
        ("replaced", previous, lacking[:0]),
        ("main", current, lacking),
    ):
        copies = {}
        if not table.key:
            copies = dict(_copies(staging, ledger, validation, checked, parts, left_out))
        count.surplus_rows = staging.fill(schema, table, parts, left_out, copies)
        for (_, block), surplus in copies.items():
            count.surplus_rows[block] = count.surplus_rows.get(block, 0) + surplus
    count.clashes = staging.key_clashes(table) if table.key and current else []
    return count


def _enter(
    ledger: Ledger,
    parts: Collection[Part],
    good_rows: np.ndarray,
    own_rows: np.ndarray,
    history: EarlierRuns,
) -> None:
    """Set each entry's `since`. Rows that are bad, or moved by a correction, replace nothing."""
    for (number, delivery), good, own in zip(parts, good_rows, own_rows, strict=True):
        entry = ledger.entries[number]
        since = entry.since = {} if entry.since is None else entry.since
        if history.since.get((number, delivery)):
            continue
        if not good:
            since.pop(delivery, None)
        elif not own:
            since[delivery] = 0
        else:
            run = entry.first_run if number in history.migrated else entry.last_run
            # The same bytes under another name are no new file.
            since[delivery] = history.since_by_hash.get((entry.file.sha256, delivery), run)


def _hold_emptied(inputs: Inputs, table: str, with_rows: set[Part]) -> None:
    """A delivery that corrections or a layout have left without rows replaces nothing any more."""
    read = set(inputs.to_read)
    for number, entry in enumerate(inputs.ledger.entries):
        for delivery in entry.since or ():
            if delivery.table == table and number in read and (number, delivery) not in with_rows:
                entry.held.add(delivery)


def _current(
    ledger: Ledger,
    parts: Collection[Part],
    with_rows: set[Part],
    versions: dict[Delivery, Versions],
) -> np.ndarray:
    current = {part for each in versions.values() for part in each.current}

    def is_current(number: int, delivery: Delivery) -> bool:
        entry = ledger.entries[number]
        if entry.is_held or delivery in entry.gone:
            return False
        if (number, delivery) in with_rows and (
            delivery in (entry.since or ()) or delivery in entry.held
        ):
            return (number, delivery) in current
        # Its rows are all bad or dropped, and are reported until the delivery is replaced.
        newest = versions.get(ledger.aliased(delivery), Versions([], [], [])).newest
        runs = [(ledger.entries[n].since or {})[spelt] for n, spelt in newest]
        return entry.last_run >= max(runs, default=0)

    return np.array([is_current(*part) for part in parts], dtype=bool)


def _copies(
    staging: Staging,
    ledger: Ledger,
    validation: Validation,
    checked: CheckedRows,
    parts: Collection[int],
    left_out: np.ndarray,
) -> Iterator[tuple[tuple[int, int], int]]:
    """(part, block) and number of rows, wherever a sheet or a file repeats an earlier one."""
    if not parts:
        return
    files: dict[tuple[Delivery, int], dict[str, list[Fingerprint]]] = defaultdict(dict)
    for line in staging.list_fingerprints(checked.table, parts, left_out):
        number, delivery = checked.parts[line[0]]
        sheets = files[ledger.aliased(delivery), number]
        sheets.setdefault(validation.blocks[line[1]].sheet, []).append(line)
    seen_files = set()
    for (delivery, _), sheets in sorted(files.items(), key=lambda item: item[0][1]):
        distinct = {_summed(lines): lines for lines in reversed(sheets.values())}
        kept = [line for lines in distinct.values() for line in lines]
        if (delivery, _summed(kept)) in seen_files:
            kept = []
        seen_files.add((delivery, _summed(kept)))
        for line in (line for lines in sheets.values() for line in lines if line not in kept):
            yield line[:2], line[2]


def _summed(lines: Collection[Fingerprint]) -> tuple[int, int]:
    return sum(line[2] for line in lines), sum(line[3] for line in lines)
