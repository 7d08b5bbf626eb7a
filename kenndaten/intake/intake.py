"""From validated rows to a filled staging database, the new ledger and all findings."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.intake import row_findings
from kenndaten.intake.counting import CountedRows
from kenndaten.intake.decisions import Decision
from kenndaten.intake.findings_file import worst_first
from kenndaten.intake.holding import Holding
from kenndaten.intake.inputs import Inputs
from kenndaten.intake.judging import Judge
from kenndaten.intake.ledger import Delivery, Ledger
from kenndaten.intake.ledger_file import ledger_json
from kenndaten.intake.register import Operator
from kenndaten.intake.rejections import rejection_lines, stacked_lines
from kenndaten.intake.replacement import counting_entries
from kenndaten.intake.tallies import counted_contents, rule_results, write_counts
from kenndaten.intake.validation import Validation
from kenndaten.schemas import input_tables
from kenndaten.warehouse.database import creating
from kenndaten.warehouse.staging import Staging

_SOURCES = ("source", "file", "sheet", "layout", "sha256", "arrived", "last_seen")


@dataclass
class Intake:
    """What a run has made of its files. The rows are in the staging database."""

    before: Ledger
    ledger: Ledger
    ledger_text: str  # as JSON, for the archive, the warehouse and each release's record
    register: Sequence[Operator]
    default_year: int
    chosen_year: int | None
    findings: list[Finding]  # the worst first
    new_decisions: Sequence[Decision]
    rejected: pd.DataFrame  # a line for each bad cell, with a Finding as its reason
    rule_results: pd.DataFrame
    left_out: set[Delivery]  # held or excluded in some version, or waiting for one that is
    figures_of_held: list[pd.DataFrame]  # yearly figures of held deliveries, for the draft's plots
    languages: dict[str, str]  # of each operator's files

    def add_notes(self, notes: Iterable[Finding]) -> None:
        """Give ids to the notes of the steps after the audit, and add them to the findings."""
        judge = Judge(self.ledger, may_replace=False)
        new = [judge.identified(note, [note.as_json()]) for note in notes]
        self.findings = worst_first({each.id: each for each in (*self.findings, *new)}.values())


def take_in(
    inputs: Inputs,
    validation: Validation,
    path: Path,
    *,
    may_replace: bool = False,
    chosen_year: int | None = None,
    is_complete: bool = True,
) -> Intake:
    """Write the staging database to `path`.

    `is_complete` is false for a `check` without a workspace. References into a table that none of
    the files has are then not tested.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    with creating(path) as connection:
        staging = Staging(connection)
        for checked in validation.tables.values():
            if len(checked.rows):
                staging.add_rows(checked.table, checked.rows)
        staging.add_lines("sources", _SOURCES, _sources(inputs, validation))
        staging.add_lines("operators", Operator._fields, inputs.register)
        known_tables = input_tables() if is_complete else validation.delivered
        holding = Holding(
            staging,
            inputs,
            validation,
            may_replace=may_replace,
            chosen_year=chosen_year,
            known_tables=known_tables,
        )
        holding.settle()
        return _finished(holding)


def _finished(holding: Holding) -> Intake:
    staging, inputs, ledger = holding.staging, holding.inputs, holding.ledger
    if not inputs.is_replay:
        _close_ledger(holding)
    counting = set(counting_entries(ledger))
    lines = []
    for count in holding.counts.values():
        # The bad rows of a file that was replaced are not reported.
        count.is_current &= np.array([n in counting for n, _ in count.checked.parts], dtype=bool)
        lines.append(_rejections(holding, count))
    rejected = stacked_lines([*lines, *holding.lines_of_held])
    findings = _findings(holding, counting, stacked_lines(lines))

    for delivery in ledger.waiting:
        staging.remove(input_tables()[delivery.table], delivery.operator, delivery.year)
    ledger.counted = counted_contents(holding)
    write_counts(holding)
    entries = holding.validation.entry_of_block
    ledger_text = ledger_json(ledger)
    staging.finish(ledger_text, [n for n, entry in enumerate(entries) if entry in counting])
    blocks = zip(holding.validation.blocks, entries, strict=True)
    return Intake(
        inputs.before,
        ledger,
        ledger_text,
        inputs.register,
        holding.default_year,
        holding.chosen_year,
        findings,
        holding.judge.new_decisions,
        rejected,
        rule_results(holding, rejected),
        holding.waiting.left_out(),
        holding.figures_of_held,
        {d.operator: b.language for b, n in blocks for d in holding.senders.deliveries[n]},
    )


def _close_ledger(holding: Holding) -> None:
    """What was held before it ever counted is not entered, so that the next run judges it anew."""
    ledger, history = holding.ledger, holding.history
    layouts_before = {entry.file: entry.layouts for entry in holding.inputs.before.entries}
    for number in holding.inputs.to_read:
        entry = ledger.entries[number]
        since = entry.since or {}
        if entry.is_held:
            entry.held |= set(since)
        entry.since = {
            delivery: run
            for delivery, run in since.items()
            if history.has((number, delivery)) or delivery not in entry.held
        }
        if entry.is_held and entry.since:  # its last good layouts apply once it has left the inbox
            entry.layouts = layouts_before.get(entry.file, entry.layouts)
    is_stranding = any(f.code == "stored_rows_stranded" and f.is_open for f in holding.findings)
    for name, count in () if is_stranding else holding.counts.items():
        orphans = count.unreferenced[count.is_current[count.unreferenced["part"]]]
        for line in rejection_lines(holding.validation, count.checked, orphans).itertuples():
            ledger.entries[line.entry].orphans.add((name, line.sheet, line.row))
    ledger.waiting = set(holding.waiting.table_by_delivery)
    ledger.missing = set(_missing(holding))
    ledger.decisions = [*ledger.decisions, *holding.judge.new_decisions]


def _missing(holding: Holding) -> Iterator[Delivery]:
    """The missing deliveries. An operator that sent nothing lacks the tables of its other years."""
    present = [delivery for count in holding.counts.values() for delivery in count.versions]
    for finding in holding.findings:
        tables = {finding.table} if finding.code == "delivery_missing" else set()
        if finding.code == "operator_missing":
            tables = {d.table for d in present if d.operator == finding.operator and d.year}
            tables = tables or {"networks"}
        yield from (Delivery(table, finding.operator, finding.year) for table in tables)
    # The years before an operator took up a table are no doubt, but the steward should see them.
    if holding.counts["disturbances"].versions:
        unobserved = {
            Delivery("disturbances", *each) for each in holding.staging.unobserved_years()
        }
        yield from unobserved - holding.waiting.left_out()


def _rejections(holding: Holding, count: CountedRows) -> pd.DataFrame:
    """The bad cells of the deliveries that count, or that an open error holds."""
    checked, judge = count.checked, holding.judge
    in_error = [part in judge.held_parts or part[0] in judge.held_entries for part in checked.parts]
    is_reported = count.is_current | np.array(in_error, dtype=bool)
    filled = [each for each in (checked.breaches, count.unreferenced) if len(each)]
    breaches = pd.concat(filled or [checked.breaches], ignore_index=True)
    parts = checked.rows["part"].to_numpy()[breaches["position"].to_numpy(int)]
    return rejection_lines(holding.validation, checked, breaches[is_reported[parts]])


def _findings(holding: Holding, counting: set[int], rejected: pd.DataFrame) -> list[Finding]:
    judge, validation = holding.judge, holding.validation
    about_files = [
        *row_findings.rows_rejected(rejected[~rejected["entry"].isin(judge.held_entries)]),
        *(
            note
            for count in holding.counts.values()
            for note in row_findings.repeats(validation, count)
        ),
    ]
    is_shown = {*counting, *judge.held_entries, *(number for number, _ in judge.held_parts)}
    found = [
        *judge.decided(counting),
        *judge.errors.values(),
        *holding.findings,
        *holding.retirements,
        *(f for number, f in holding.of_reading if number in is_shown or f.severity == "error"),
        *(holding.of_file(finding, number) for number, finding in about_files),
        *(judge.identified(f, [f.table, f.operator, f.year, f.file]) for f in _notes(holding)),
        *(judge.identified(f, [f.values["number"]]) for f in _mismatches(holding)),
    ]
    return worst_first({finding.id: finding for finding in found}.values())


def _notes(holding: Holding) -> Iterator[Finding]:
    entries = holding.ledger.entries
    for name in holding.inputs.skipped:
        yield Finding("other_file_type", file=name)
    for (table, operator, year), referred in holding.waiting.table_by_delivery.items():
        if referred and Delivery(table, operator, year) in holding.counts[table].versions:
            yield Finding("delivery_waits", {"referred": referred}, operator, table, year)
    for name, count in holding.counts.items():
        if not any(versions.previous for versions in count.versions.values()):
            continue
        for operator, year, added, changed, lost in holding.staging.changes(count.checked.table):
            current, newest, previous = count.versions[Delivery(name, operator, year)]
            if earlier := sorted({entries[n].file.name for n, _ in set(previous) - set(current)}):
                values = {
                    "added": added,
                    "changed": changed,
                    "lost": lost,
                    "earlier_files": earlier,
                }
                file = entries[newest[0][0]].file.name
                yield Finding("delivery_replaced", values, operator, name, year, file)


def _mismatches(holding: Holding) -> Iterator[Finding]:
    if any(finding.severity == "error" and finding.is_open for _, finding in holding.of_reading):
        return  # the record may be in the file that cannot be read
    entries = holding.ledger.entries
    for count in holding.counts.values():
        checked = count.checked
        is_held = [
            entries[n].is_held or delivery in entries[n].held for n, delivery in checked.parts
        ]
        for match in checked.matches:
            rows = checked.rows.loc[match.positions.union(match.found_instead.index)]
            counting = count.is_current[rows["part"]]
            held = np.array(is_held, dtype=bool)[rows["part"]] & ~counting
            if finding := match.mismatch(checked.table, rows[counting], rows[held]):
                yield finding


def _sources(inputs: Inputs, validation: Validation) -> Iterator[tuple[object, ...]]:
    """Rows of `sources`: each block, and for the audit each earlier file that was not read."""
    entries = inputs.ledger.entries
    read = [
        (n, b.sheet, b.layout)
        for n, b in zip(validation.entry_of_block, validation.blocks, strict=True)
    ]
    others = set(range(len(entries))) - set(validation.entry_of_block)
    lines = [*read, *((n, "", "") for n in sorted(others) if entries[n].since)]
    for source, (number, sheet, layout) in enumerate(lines):
        entry = entries[number]
        file = (entry.file.name, sheet or None, layout, entry.file.sha256)
        yield source, *file, entry.first_run, entry.last_run
