"""Makes the findings about rejected and repeated rows."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.csv_output import format_cell
from kenndaten.findings import Finding
from kenndaten.intake.filling import FilledTable
from kenndaten.intake.ledger import CURRENT, Delivery
from kenndaten.intake.rejections import make_example
from kenndaten.intake.validation import Validation
from kenndaten.reading.hints import find_hints
from kenndaten.reading.spelling import summarise_rows

_MOST_EXAMPLES = 3


def count_rows_of_files(validation: Validation) -> Counter[int]:
    """Return the number of rows in each entry's file.

    Rows that go into several tables count once.
    """
    sizes = np.zeros(len(validation.blocks), dtype=np.int64)
    for checked in validation.tables.values():
        sizes += np.bincount(checked.rows["block"], minlength=len(sizes))
    of_header: Counter[tuple[int, str, int]] = Counter()
    for block, entry, size in zip(validation.blocks, validation.entry_of_block, sizes, strict=True):
        header = entry, block.sheet, block.header_row
        of_header[header] = max(of_header[header], int(size))
    totals: Counter[int] = Counter()
    for (entry, *_), rows in of_header.items():
        totals[entry] += rows
    return totals


def find_too_many_bad_rows(
    validation: Validation, lines: pd.DataFrame, rows: int, most_share: float
) -> tuple[Finding, str] | None:
    """Return an error and a hash of the bad rows, if over `most_share` of a file's rows are bad."""
    bad = len(lines.drop_duplicates(["sheet", "row"]))
    if bad / rows <= most_share:
        return None
    hints, hashes = [], []
    for (name, block), of_block in lines.groupby(["table", "block"]):
        checked = validation.tables[name]
        breaches = of_block[["position", "field"]].rename(columns={"field": "column"})
        own_rows = checked.rows[checked.rows["block"] == block]
        hints += find_hints(checked.table, validation.blocks[block], own_rows, breaches)
        cells = checked.rows.loc[of_block["position"], list(checked.table.columns)]
        cells = cells.assign(bad_value=of_block["value"].to_numpy(object))
        hashes.append(pd.util.hash_pandas_object(cells, index=False).to_numpy())
    # In a file of several operators, the examples may be anyone's rows.
    examples = list(map(make_example, lines.head(_MOST_EXAMPLES).itertuples()))
    values = {"bad": bad, "rows": rows, "most_share": most_share, "hints": hints}
    error = Finding("too_many_bad_rows", values | {"other_examples": examples}, row=examples[0].row)
    return error, hashlib.sha256(np.sort(np.concatenate(hashes)).tobytes()).hexdigest()


def note_rejected_rows(lines: pd.DataFrame) -> Iterator[tuple[int, Finding]]:
    """Yield a note about the rejected rows of each file and operator, with the entry's number."""
    for (entry, operator), own in lines.groupby(["entry", "operator"]):
        example = make_example(next(own.itertuples()))
        values = {"bad": len(own.drop_duplicates(["sheet", "row"])), "example": example}
        note = Finding("rows_rejected", values, operator, sheet=example.sheet, row=example.row)
        yield entry, note


def find_key_clashes(validation: Validation, filled: FilledTable) -> Iterator[Finding]:
    table = filled.checked.table
    for twin, row in zip(filled.clashes[::2], filled.clashes[1::2], strict=True):
        column = next(name for name in table.columns if twin[name] != row[name])
        twin_block, block = (validation.blocks[each["source"]] for each in (twin, row))
        values = {
            "key": [(n, _show(row[n])) for n in table.key if row[n] is not None],
            "keys": row["clashing_keys"],
            "column": column,
            "value": _show(row[column]),
            "twin_value": _show(twin[column]),
            "twin_file": twin_block.source.name,
            "twin_sheet": twin_block.sheet,
            "twin_row": twin["source_row"],
            "source_rows": row["source_rows"],
        }
        year = row["year"] if "year" in table.delivered_per else None
        place = (block.source.name, block.sheet, row["source_row"])
        yield Finding(
            "key_with_two_contents", values, row[table.delivered_per[0]], table.name, year, *place
        )


def find_stranded_rows(lines: pd.DataFrame, blamed: Mapping[int, Delivery]) -> Iterator[Finding]:
    """Yield an error for each changed delivery that breaks the references of stored rows.

    `blamed` maps the position of each such row to the changed delivery.
    """
    by_blamed = defaultdict(list)
    for line in lines.itertuples():
        by_blamed[blamed[line.position]].append(line)
    for (table, operator, year), own in by_blamed.items():
        values = {
            "rows": len(own),
            "stored_file": own[0].file,
            "example": make_example(own[0]),
            "evidence": [Delivery(own[0].table, operator, own[0].year or None)._asdict()],
            "source_rows": [{"source": line.block, "source_row": line.row} for line in own],
        }
        yield Finding("stored_rows_stranded", values, operator, table, year)


def note_repeats(validation: Validation, filled: FilledTable) -> Iterator[tuple[int, Finding]]:
    """Yield a note for each block that repeats other rows, with the number of its entry."""
    table = filled.checked.table
    code = "repeats_count_once" if table.key else "copy_counts_once"
    for block, (count, first) in sorted(filled.surplus_rows.items()):
        values, sheet = {"rows": count, "first": first}, validation.blocks[block].sheet
        yield validation.entry_of_block[block], Finding(code, values, table=table.name, sheet=sheet)
    if table.summed and filled.surplus_rows:
        yield from _note_amounts_in_two_files(validation, filled)


def _note_amounts_in_two_files(
    validation: Validation, filled: FilledTable
) -> Iterator[tuple[int, Finding]]:
    """Yield a finding if two files have equal amounts in rows that differ in a skipped column.

    Such amounts count once, although they would be added if they were in one file.
    """
    table, rows = filled.checked.table, filled.checked.rows
    counting = filled.is_in(CURRENT)[rows["portion"]] & ~rows["is_bad"] & ~rows["is_dropped"]
    rows = rows[counting & (rows["skipped_hash"] != 0)]
    equal = rows.groupby([*table.columns, "reported_as"], observed=True, dropna=False)
    first = equal[["entry", "skipped_hash"]].transform("first")
    differing = rows[(rows[["entry", "skipped_hash"]] != first).all(axis="columns")]
    for (number, operator), own in differing.groupby(["block", "operator"], observed=True):
        block = validation.blocks[number]
        values = summarise_rows(own["row"]) | {"headers": block.skipped}
        finding = Finding("amounts_in_two_files", values, operator, table.name, sheet=block.sheet)
        yield validation.entry_of_block[number], finding


def _show(value: Any) -> str:
    return value if isinstance(value, str) else format_cell(value)
