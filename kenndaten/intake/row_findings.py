"""The findings that follow from rejected and repeated rows."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.csv_output import cell_text
from kenndaten.findings import Finding
from kenndaten.intake.counting import CountedRows
from kenndaten.intake.ledger import Delivery, Ledger
from kenndaten.intake.rejections import as_example, rejection_lines
from kenndaten.intake.validation import CheckedRows, Validation
from kenndaten.intake.waiting import referred_to
from kenndaten.reading.hints import hints_for
from kenndaten.reading.spelling import row_values

_TELLING = ("network", "component", "amount")  # tell the audit which exposure a rejected row had
AUDIT_COLUMNS = (*Delivery._fields, "source", "source_row", *_TELLING)
_MOST_EXAMPLES = 3


def rows_of_files(validation: Validation) -> Counter[int]:
    """How many rows each entry has. A sheet that feeds several tables counts once."""
    sizes = np.zeros(len(validation.blocks), dtype=np.int64)
    for checked in validation.tables.values():
        sizes += np.bincount(checked.rows["block"], minlength=len(sizes))
    of_sheet: Counter[tuple[int, str]] = Counter()
    for block, entry, size in zip(validation.blocks, validation.entry_of_block, sizes, strict=True):
        of_sheet[entry, block.sheet] = max(of_sheet[entry, block.sheet], int(size))
    totals: Counter[int] = Counter()
    for (entry, _), rows in of_sheet.items():
        totals[entry] += rows
    return totals


def too_many_bad_rows(
    validation: Validation, lines: pd.DataFrame, rows: int, most_share: float
) -> Finding | None:
    """An error if over `most_share` of a file's `rows` are bad. `lines` are its bad cells."""
    bad = len(lines.drop_duplicates(["sheet", "row"]))
    if bad / rows <= most_share:
        return None
    hints = []
    for (name, block), of_block in lines.groupby(["table", "block"]):
        checked = validation.tables[name]
        breaches = of_block[["position", "field"]].rename(columns={"field": "column"})
        own_rows = checked.rows[checked.rows["block"] == block]
        hints += hints_for(checked.table, validation.blocks[block], own_rows, breaches)
    # In a file of several operators, the examples may be anyone's rows.
    examples = list(map(as_example, lines.head(_MOST_EXAMPLES).itertuples()))
    values = {"bad": bad, "rows": rows, "most_share": most_share, "hints": hints}
    return Finding("too_many_bad_rows", values | {"other_examples": examples}, row=examples[0].row)


def rows_rejected(lines: pd.DataFrame) -> Iterator[tuple[int, Finding]]:
    """A note for each file and operator, with the file's entry."""
    for (entry, operator), own in lines.groupby(["entry", "operator"]):
        example = as_example(next(own.itertuples()))
        values = {"bad": len(own.drop_duplicates(["sheet", "row"])), "example": example}
        yield (
            entry,
            Finding("rows_rejected", values, operator, sheet=example.sheet, row=example.row),
        )


def key_clashes(validation: Validation, count: CountedRows) -> Iterator[Finding]:
    table = count.checked.table
    for twin, row in zip(count.clashes[::2], count.clashes[1::2], strict=True):
        column = next(name for name in table.columns if twin[name] != row[name])
        twin_block, block = (validation.blocks[each["source"]] for each in (twin, row))
        values = {
            "key": [(n, _shown(row[n])) for n in table.key if row[n] is not None],
            "keys": row["clashing_keys"],
            "column": column,
            "value": _shown(row[column]),
            "twin_value": _shown(twin[column]),
            "twin_file": twin_block.source.name,
            "twin_sheet": twin_block.sheet,
            "twin_row": twin["source_row"],
        }
        delivery = (
            row[table.delivered_per[0]],
            table.name,
            row["year"] if "year" in table.delivered_per else None,
        )
        place = (block.source.name, block.sheet, row["source_row"])
        yield Finding("key_with_two_contents", values, *delivery, *place)


def stranded_rows(
    ledger: Ledger, validation: Validation, checked: CheckedRows, unreferenced: pd.DataFrame
) -> Iterator[Finding]:
    """An error for each delivery whose change leaves stored rows without what they refer to."""
    if unreferenced.empty:
        return
    by_referred: dict[Delivery, list[Any]] = {}
    firsts = unreferenced.drop_duplicates("position").set_index("position")
    for line in rejection_lines(validation, checked, unreferenced).itertuples():
        if (line.table, line.sheet, line.row) not in ledger.entries[line.entry].orphans:
            place, table = firsts.loc[line.position, ["part", "referred"]]
            referred = referred_to(ledger.aliased(checked.parts[place][1]), table)
            by_referred.setdefault(referred, []).append(line)
    for (table, operator, year), lines in by_referred.items():
        values = {"rows": len(lines), "stored_file": lines[0].file, "example": as_example(lines[0])}
        yield Finding("stored_rows_stranded", values, operator, table, year)


def for_audit(ledger: Ledger, count: CountedRows) -> Iterator[tuple[object, ...]]:
    """The rejected rows of the deliveries that count, with the AUDIT_COLUMNS."""
    rows, parts = count.checked.rows, count.checked.parts
    bad = rows[rows["is_bad"] | rows.index.isin(count.unreferenced["position"])]
    bad = bad[count.is_current[bad["part"]]].reindex(columns=["part", "block", "row", *_TELLING])
    for part, *cells in bad.astype(object).where(bad.notna(), None).itertuples(index=False):
        yield *ledger.aliased(parts[part][1]), *(None if cell == "" else cell for cell in cells)


def repeats(validation: Validation, count: CountedRows) -> Iterator[tuple[int, Finding]]:
    """A note for each block that repeats other rows, with the number of its entry."""
    table = count.checked.table
    code = "repeats_count_once" if table.key else "copy_counts_once"
    for block, rows in sorted(count.surplus_rows.items()):
        finding = Finding(
            code, {"rows": rows}, table=table.name, sheet=validation.blocks[block].sheet
        )
        yield validation.entry_of_block[block], finding
    if table.summed and count.surplus_rows:
        yield from _parts_in_two_files(validation, count)


def _parts_in_two_files(
    validation: Validation, count: CountedRows
) -> Iterator[tuple[int, Finding]]:
    """Amounts of one key add up within a file. In two files they may be a copy, so say so."""
    table, rows = count.checked.table, count.checked.rows
    counting = count.is_current[rows["part"]] & ~rows["is_bad"] & ~rows["is_dropped"]
    rows = rows[counting & (rows["skipped_hash"] != 0)]
    equal = rows.groupby([*table.columns, "reported_as"], observed=True, dropna=False)
    first = equal[["entry", "skipped_hash"]].transform("first")
    differing = rows[(rows[["entry", "skipped_hash"]] != first).all(axis="columns")]
    for (number, operator), own in differing.groupby(["block", "operator"], observed=True):
        block = validation.blocks[number]
        values = row_values(own["row"]) | {"headers": block.skipped}
        finding = Finding("amounts_in_two_files", values, operator, table.name, sheet=block.sheet)
        yield validation.entry_of_block[number], finding


def _shown(value: Any) -> str:
    return value if isinstance(value, str) else cell_text(value)
