"""How many rows were read, counted, rejected, corrected and dropped, and by which rule."""

import json
from collections import Counter

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.intake.counting import CountedRows
from kenndaten.intake.holding import Holding
from kenndaten.intake.ledger import Content, Delivery

RESULT_COLUMNS = [
    "table",
    "column",
    "kind",
    "expectation",
    "arguments",
    "rows",
    "failed_rows",
    "rule",
]
# Where `networks` was delivered, warehouse/sql/missing_deliveries.sql counts these if missing.
_MISSED_BY_NETWORKS = ("inventory", "disturbances", "interruptions")


def counted_contents(holding: Holding) -> dict[Delivery, Content]:
    entries = holding.ledger.entries
    with_digest = holding.inputs.settings.min_operators > 1
    contents = {}
    for name, count in holding.counts.items():
        giving = {p for p, n in zip(count.checked.parts, count.good_rows, strict=True) if n}
        for operator, year, rows, digest in holding.staging.contents(
            count.checked.table, with_digest
        ):
            delivery = Delivery(name, operator, year)
            files = {
                entries[part[0]].file for part in count.versions[delivery].current if part in giving
            }
            contents[delivery] = Content(rows, tuple(sorted(files)), digest)
    return contents


def write_counts(holding: Holding) -> None:
    """Fill `intake_counts`, from which a release's table `quality` starts."""
    ledger, staging = holding.ledger, holding.staging
    sums: Counter[tuple[str, int | None, str]] = Counter()
    for (table, _, year), content in ledger.counted.items():
        sums[table, year, "read"] += content.rows
    for table, operator, year in ledger.missing:
        has_networks = Delivery("networks", operator, year) in ledger.counted
        if not (has_networks and table in _MISSED_BY_NETWORKS):
            sums[table, year, "missing_deliveries"] += 1
    lines = [(*key, count) for key, count in sums.items()]
    staging.add_lines("intake_counts", ("table", "year", "measure", "count"), lines)
    for count in holding.counts.values():
        rows, parts = count.checked.rows, count.checked.parts
        waits = holding.waiting.by_part(count.checked)
        is_rejected = rows["is_bad"] | rows.index.isin(count.unreferenced["position"])
        marked = {
            "rejected": is_rejected,
            "dropped_by_correction": rows["is_dropped"],
            "read": is_rejected | rows["is_dropped"],
            "corrected": rows["is_corrected"] & ~is_rejected & ~rows["is_dropped"],
        }
        years = pd.array([delivery.year for _, delivery in parts], dtype="Int64")
        for measure, is_marked in marked.items():
            part = rows.loc[is_marked, "part"]
            part = part[(count.is_current & ~waits)[part]]
            chosen = pd.DataFrame({"position": part.index, "counted_year": years[part.to_numpy()]})
            staging.count_rows(count.checked.table, chosen, measure)


def rule_results(holding: Holding, rejected: pd.DataFrame) -> pd.DataFrame:
    """The lines of private/validation.csv. Rows that were replaced are not among those judged."""
    results = [
        _results(holding, count, rejected.loc[rejected["table"] == name, "position"])
        for name, count in holding.counts.items()
        if len(count.checked.rows)
    ]
    return pd.concat(results) if results else pd.DataFrame(columns=RESULT_COLUMNS)


def _results(holding: Holding, count: CountedRows, rejected: pd.Series) -> pd.DataFrame:
    checked, judge = count.checked, holding.judge
    table = checked.table
    in_error = [part in judge.held_parts or part[0] in judge.held_entries for part in checked.parts]
    judged = int((count.is_current | np.array(in_error, dtype=bool))[checked.rows["part"]].sum())
    failed: Counter[int] = Counter()
    for breaches in (checked.breaches, count.unreferenced):
        reported = breaches[breaches["position"].isin(rejected)]
        failed.update(reported.drop_duplicates(["position", "rule"])["rule"])
    rules = [
        *checked.rules.itertuples(index=False, name=None),
        *(
            (each.column, "reference", "anti_join", {"table": each.table}, Finding(each.reason))
            for each in table.references
        ),
    ]
    lines = [
        (
            table.name,
            column,
            kind,
            expectation,
            json.dumps(arguments),
            judged,
            failed[n],
            reason.message(),
        )
        for n, (column, kind, expectation, arguments, reason) in enumerate(rules)
    ]
    if table.key:
        held = [
            f
            for f in judge.errors.values()
            if (f.code, f.table) == ("key_with_two_contents", table.name)
        ]
        clashing = sum(finding.values["keys"] for finding in held) * 2
        key = (", ".join(table.key), "key", "group_by", "{}", judged, clashing)
        lines.append((table.name, *key, "one key stands for two different rows"))
    return pd.DataFrame(lines, columns=RESULT_COLUMNS)
