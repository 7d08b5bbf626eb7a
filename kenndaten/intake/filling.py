"""Fills the staging database with the rows of a selection, and notes the problems in them."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.intake.ledger import CURRENT, Delivery, DeliveryState, Ledger
from kenndaten.intake.selection import Selection
from kenndaten.intake.validation import CheckedRows, Validation
from kenndaten.schemas import Reference
from kenndaten.warehouse.staging import Staging

Fingerprint = tuple[int, int, int, int]  # portion, block, number of rows, sum of their hashes
# An equipment list can take the place of the table that a reference with a `view` names.
EQUIPMENT = "equipment"


@dataclass(frozen=True)
class FilledTable:
    checked: CheckedRows
    states: Sequence[DeliveryState]  # for each of `checked.portions`
    previous: Sequence[int]  # the indices of the portions in the schema `replaced`
    # These are the broken references, in the form of `checked.breaches`. The further columns are
    # `portion`, and `reference` as an index into the table's references.
    unreferenced: pd.DataFrame
    # For each block, this has the number of repeated rows, and the first of their row numbers.
    surplus_rows: Mapping[int, tuple[int, list[int]]]
    clashes: Sequence[Mapping[str, Any]]

    def is_in(self, states: Collection[DeliveryState]) -> np.ndarray:
        """Return for each portion whether it has one of the states."""
        return np.array([state in states for state in self.states], dtype=bool)

    def is_rejected(self) -> pd.Series:
        rows = self.checked.rows
        return rows["is_bad"] | rows.index.isin(self.unreferenced["position"])


Filling = Mapping[str, FilledTable]


def fill(
    staging: Staging,
    ledger: Ledger,
    validation: Validation,
    selection: Selection,
    known_tables: Collection[str],
    last: Filling,
) -> Filling:
    """Fill the staging database with the selected rows.

    `last` is the result of the previous call, and unchanged tables are not filled again. Only
    references to `known_tables` are checked.
    """
    filling: dict[str, FilledTable] = {}
    replaced = {portion for each in selection.versions.values() for portion in each.previous}
    for name, checked in validation.tables.items():
        states = [selection.states[portion] for portion in checked.portions]
        previous = [place for place, portion in enumerate(checked.portions) if portion in replaced]
        referred = {
            table for each in checked.table.references for table in list_referred_tables(each)
        }
        is_same = name in last and (last[name].states, last[name].previous) == (states, previous)
        if is_same and all(filling[each] is last[each] for each in referred):
            filling[name] = last[name]
            continue
        unreferenced = _find_unreferenced(staging, checked, states, known_tables)
        lacking = np.unique(unreferenced["position"].to_numpy(np.int32))
        current = [place for place, state in enumerate(states) if state in CURRENT]
        # The previous version keeps its rows, whatever today's networks and inventory are.
        _fill_schema(staging, "replaced", ledger, validation, checked, previous, lacking[:0])
        surplus = _fill_schema(staging, "main", ledger, validation, checked, current, lacking)
        clashes = staging.find_key_clashes(checked.table) if checked.table.key and current else []
        filling[name] = FilledTable(checked, states, previous, unreferenced, surplus, clashes)
    return filling


def list_referred_tables(reference: Reference) -> list[str]:
    return [reference.table, *([EQUIPMENT] if reference.view else [])]


def _find_unreferenced(
    staging: Staging,
    checked: CheckedRows,
    states: Sequence[DeliveryState],
    known_tables: Collection[str],
) -> pd.DataFrame:
    found = [
        pd.DataFrame({"position": staging.find_unreferenced_rows(checked.table, reference)}).assign(
            column=reference.column,
            reason=Finding(reference.reason),
            kind="reference",
            rule=len(checked.rules) + number,
            text=None,
            reference=number,
        )
        for number, reference in enumerate(checked.table.references)
        if len(checked.rows)
        and any(each in known_tables for each in list_referred_tables(reference))
    ]
    none = checked.breaches.head(0).assign(reference=0)
    breaches = pd.concat([each for each in found if len(each)] or [none], ignore_index=True)
    breaches["portion"] = checked.rows["portion"].to_numpy()[breaches["position"].to_numpy(int)]
    # Rows that wait are not rejected. They stay in the tables until the audit has seen them.
    waits = np.array([state == DeliveryState.WAITS for state in states], dtype=bool)
    return breaches[~waits[breaches["portion"]]]


def _fill_schema(
    staging: Staging,
    schema: str,
    ledger: Ledger,
    validation: Validation,
    checked: CheckedRows,
    places: Sequence[int],
    lacking: np.ndarray,
) -> dict[int, tuple[int, list[int]]]:
    table, copies = checked.table, []
    if places and not table.key:
        fingerprints = staging.list_fingerprints(table, places, lacking)
        copies = list(_find_copies(fingerprints, ledger, validation, checked))
    surplus = staging.fill(schema, table, places, lacking, [line[:2] for line in copies])
    for _, block, count, _ in copies:
        surplus[block] = (surplus.get(block, (0, []))[0] + count, [])
    return surplus


def _find_copies(
    fingerprints: Sequence[Fingerprint],
    ledger: Ledger,
    validation: Validation,
    checked: CheckedRows,
) -> Iterator[Fingerprint]:
    """Yield the fingerprints of each sheet or file that is a copy of an earlier one.

    Only sheets and files of the same delivery are compared.
    """
    files: dict[tuple[Delivery, int], dict[str, list[Fingerprint]]] = defaultdict(dict)
    for line in fingerprints:
        number, delivery = checked.portions[line[0]]
        sheets = files[ledger.apply_alias(delivery), number]
        sheets.setdefault(validation.blocks[line[1]].sheet, []).append(line)
    seen_files = set()
    for (delivery, _), sheets in sorted(files.items(), key=lambda item: item[0][1]):
        distinct = {_add_up(lines): lines for lines in reversed(sheets.values())}
        kept = [line for lines in distinct.values() for line in lines]
        if (delivery, _add_up(kept)) in seen_files:
            kept = []
        seen_files.add((delivery, _add_up(kept)))
        yield from (line for lines in sheets.values() for line in lines if line not in kept)


def _add_up(lines: Collection[Fingerprint]) -> tuple[int, int]:
    return sum(line[2] for line in lines), sum(line[3] for line in lines)
