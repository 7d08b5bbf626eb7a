"""Counts the rows that were read, rejected, corrected and dropped, and finds missing deliveries."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.intake.evidence import list_own_deliveries
from kenndaten.intake.filling import EQUIPMENT, FilledTable, Filling
from kenndaten.intake.inputs import RunInputs
from kenndaten.intake.ledger import CURRENT, REPORTED, Content, Delivery, DeliveryState, Ledger
from kenndaten.intake.selection import Selection
from kenndaten.warehouse.queries import list_unreported, query_intake_counts
from kenndaten.warehouse.staging import Staging
from kenndaten.workspace.years import is_counted

RESULT_COLUMNS = [
    *("table", "column", "kind", "expectation", "arguments"),
    *("rows", "failed_rows", "rule"),
]


class Totals(NamedTuple):
    """The totals of the release's window, for the report, the Prefect UI and the console."""

    rejected_rows: int  # including those of held files
    held_rows: int  # Only these are not in the table `quality`.
    missing_deliveries: int


def count_contents(
    staging: Staging, inputs: RunInputs, filling: Filling
) -> dict[Delivery, Content]:
    ledger, contents = inputs.ledger, {}
    for name, filled in filling.items():
        checked, files = filled.checked, defaultdict(set)
        is_good = ~(filled.is_rejected() | checked.rows["is_dropped"])
        for place in np.unique(checked.rows["portion"].to_numpy()[is_good]):
            number, delivery = checked.portions[place]
            if filled.states[place] in CURRENT:
                files[ledger.apply_alias(delivery)].add(ledger.entries[number].file)
        for operator, year, rows in staging.list_contents(checked.table):
            delivery = Delivery(name, operator, year)
            contents[delivery] = Content(rows, tuple(sorted(files[delivery])))
    return contents


def find_missing(
    staging: Staging, selection: Selection, findings: Iterable[Finding]
) -> frozenset[Delivery]:
    """Return the missing deliveries.

    If an operator has sent nothing for a year, all tables that it sent in other years are missing.
    """
    tables = defaultdict(set)
    for delivery in selection.versions:
        tables[delivery.operator].update([delivery.table] if delivery.year else [])
    # The years before an operator first sent a table raise no doubt, but the steward should see
    # them.
    missing = {Delivery(*each) for each in list_unreported(staging.connection)}
    for finding in (each for each in findings if each.severity != "note"):
        if finding.code == "delivery_missing":
            missing.update(list_own_deliveries(finding))
        elif finding.code == "operator_missing":
            lacking = tables[finding.operator] - {EQUIPMENT} or {"networks"}
            missing.update(Delivery(table, finding.operator, finding.year) for table in lacking)
    return frozenset(missing)


def write_counts(
    staging: Staging, ledger: Ledger, filling: Filling, rejected: pd.DataFrame, window: range
) -> Totals:
    """Fill `intake_counts`, from which a release's table `quality` starts."""
    sums: Counter[tuple[str, int | None, str]] = Counter()
    for (table, _, year), content in ledger.counted.items():
        sums[table, year, "read"] += content.rows
    for table, _, year in ledger.missing.difference(list_unreported(staging.connection)):
        sums[table, year, "missing_deliveries"] += 1  # The fit counts the others by that query.
    lines = [(*key, count) for key, count in sums.items()]
    staging.add_lines("intake_counts", ("table", "year", "measure", "count"), lines)
    for filled in filling.values():
        rows, portions = filled.checked.rows, filled.checked.portions
        waits = [ledger.apply_alias(each.delivery) in ledger.waiting for each in portions]
        is_counting = filled.is_in(REPORTED) & ~np.array(waits, dtype=bool)
        is_rejected = filled.is_rejected()
        marked = {
            "rejected": is_rejected,
            "dropped_by_correction": rows["is_dropped"],
            "read": is_rejected | rows["is_dropped"],
            "corrected": rows["is_corrected"] & ~is_rejected & ~rows["is_dropped"],
        }
        years = pd.array([each.delivery.year for each in portions], dtype="Int64")
        for measure, is_marked in marked.items():
            places = rows.loc[is_marked & is_counting[rows["portion"]], "portion"]
            chosen = pd.DataFrame(
                {"position": places.index, "counted_year": years[places.to_numpy()]}
            )
            staging.count_rows(filled.checked.table, chosen, measure)

    counts = query_intake_counts(staging.connection)
    keys = zip(counts["table"], counts["year"].astype("Int64").tolist(), strict=True)
    totals = (
        counts.loc[[is_counted(*key, window) for key in keys]].groupby("measure")["count"].sum()
    )
    held = rejected[rejected["state"] == DeliveryState.HELD].drop_duplicates(
        ["entry", "sheet", "row"]
    )
    return Totals(
        int(totals.get("rejected", 0)) + len(held),
        len(held),
        int(totals.get("missing_deliveries", 0)),
    )


def list_rule_results(
    filling: Filling, rejected: pd.DataFrame, findings: Sequence[Finding]
) -> pd.DataFrame:
    """Return the lines of private/validation.csv. Rows that were replaced are not among them."""
    lines = [
        (name, *line)
        for name, filled in filling.items()
        if len(filled.checked.rows)
        for line in _list_results(filled, rejected[rejected["table"] == name], findings)
    ]
    return pd.DataFrame(lines, columns=RESULT_COLUMNS)


def _list_results(
    filled: FilledTable, rejected: pd.DataFrame, findings: Sequence[Finding]
) -> Iterable[tuple[object, ...]]:
    checked, table = filled.checked, filled.checked.table
    judged = int(filled.is_in(REPORTED | {DeliveryState.HELD})[checked.rows["portion"]].sum())
    failed: Counter[int] = Counter()
    for breaches in (checked.breaches, filled.unreferenced):
        reported = breaches[breaches["position"].isin(rejected["position"])]
        failed.update(reported.drop_duplicates(["position", "rule"])["rule"])
    references = [
        (each.column, "reference", "anti_join", {"table": each.table}, Finding(each.reason))
        for each in table.references
    ]
    rules = [*checked.rules.itertuples(index=False, name=None), *references]
    for number, (*rule, arguments, reason) in enumerate(rules):
        yield *rule, json.dumps(arguments), judged, failed[number], reason.message()
    if table.key:
        clashes = [f for f in findings if f.code == "key_with_two_contents" and f.is_open]
        rows = 2 * sum(finding.values["keys"] for finding in clashes if finding.table == table.name)
        words = "two different rows have the same key"
        yield ", ".join(table.key), "key", "group_by", "{}", judged, rows, words
