"""Turns validated rows into the staging database, the next ledger and all findings."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.intake import closing, tallies
from kenndaten.intake.addressing import Feedback, address_feedback
from kenndaten.intake.checking import Checker, Verdict, find_list, hold_unreferenced
from kenndaten.intake.decisions import Decision
from kenndaten.intake.evidence import apply_decisions, decide_by_replace, identify
from kenndaten.intake.filling import EQUIPMENT, Filling, fill
from kenndaten.intake.findings_file import sort_worst_first
from kenndaten.intake.inputs import RunInputs
from kenndaten.intake.ledger import CURRENT, Delivery, DeliveryState, Ledger
from kenndaten.intake.ledger_file import format_ledger
from kenndaten.intake.next_ledger import build_next_ledger
from kenndaten.intake.register import Operator, find_successions
from kenndaten.intake.replacement import Versions
from kenndaten.intake.selection import Portions, Selection, select, select_as_recorded
from kenndaten.intake.senders import Senders
from kenndaten.intake.validation import Validation
from kenndaten.reading.result import Block
from kenndaten.schemas import load_input_tables
from kenndaten.warehouse.database import create_database
from kenndaten.warehouse.staging import Staging
from kenndaten.warehouse.structure import write_settings
from kenndaten.workspace.stamp import Snapshot
from kenndaten.workspace.years import choose_default_year

_SOURCES = ("source", "file", "sheet", "layout", "sha256", "arrived", "last_seen")


@dataclass(frozen=True)
class AuditOptions:
    year: int | None = None  # the release's; by default the last one with data
    is_upper_limit: bool = False  # A backfill does not go past the last year with data.
    may_replace: bool = False
    # False for a `check` without a workspace, which cannot test references into absent tables.
    is_complete: bool = True


@dataclass(frozen=True)
class Intake:
    """The result of reading and checking a run's files. The rows that count are in `database`."""

    database: Path
    before: Ledger
    ledger: Ledger
    ledger_text: str  # as JSON, for the archive, the warehouse and each release's record
    snapshot: Snapshot
    blocks: Sequence[Block]
    register: Sequence[Operator]
    default_year: int
    chosen_year: int | None
    versions: Mapping[Delivery, Versions]
    findings: Sequence[Finding]  # the worst first
    new_decisions: Sequence[Decision]
    rejected: pd.DataFrame  # a line for each bad cell, with a Finding as its reason
    bad_cells: pd.DataFrame  # The same, with those of excluded files. `feedback` points into it.
    rule_results: pd.DataFrame
    totals: tallies.Totals
    left_out: Collection[Delivery]
    figures_of_held: Sequence[pd.DataFrame]  # for the draft's plots
    feedback: Mapping[str, Feedback]  # by operator
    unread: Collection[int]  # old versions that must be read too, because they count again

    def add_findings(self, new: Iterable[Finding]) -> "Intake":
        """Return a copy that also has the findings of later steps."""
        identified = (each if each.id else identify(each, [each.as_json()]) for each in new)
        findings = (*self.findings, *apply_decisions(identified, self.ledger.decisions))
        return replace(
            self, findings=sort_worst_first({each.id: each for each in findings}.values())
        )


def audit_rows(
    inputs: RunInputs, validation: Validation, path: Path, options: AuditOptions
) -> Intake:
    """Audit the rows, and write the staging database to `path`."""
    portions = validation.count_portions(inputs.to_read)
    senders = Senders(inputs.ledger, inputs.register, portions)
    path.parent.mkdir(parents=True, exist_ok=True)
    with create_database(path) as connection:
        staging = Staging(connection)
        for checked in validation.tables.values():
            if len(checked.rows):
                staging.add_rows(checked.table, checked.rows)
        staging.add_lines("sources", _SOURCES, _list_sources(inputs, validation))
        staging.add_lines("operators", Operator._fields, inputs.register)
        checker = Checker(staging, inputs, validation, senders, options.may_replace)
        return _finish(checker, options, path, *_repeat_until_stable(checker, portions, options))


def _repeat_until_stable(
    checker: Checker, portions: Portions, options: AuditOptions
) -> tuple[Selection, Filling, Verdict]:
    """Select the files, fill the database and check it. Repeat until nothing more is left out.

    If an error holds a delivery back, its previous version counts again and must be checked too.
    """
    staging, inputs, validation = checker.staging, checker.inputs, checker.validation
    ledger, choose = inputs.ledger, select_as_recorded if inputs.is_replay else select
    known_tables = load_input_tables() if options.is_complete else validation.delivered
    so_far = Verdict(holds=inputs.holds)
    if not inputs.is_replay:
        so_far |= checker.check_files(select(ledger, portions, inputs.holds))
    filling: Filling = {}
    while True:
        selection = choose(ledger, portions, so_far.holds)
        filling = fill(staging, ledger, validation, selection, known_tables, filling)
        last_year, chosen_year = _find_years(staging, selection, options)
        method, merged = inputs.settings.method(), find_successions(inputs.register)
        write_settings(staging.connection, method, chosen_year or last_year, merged)
        if inputs.is_replay:
            found = (hold_unreferenced(inputs, filled) for filled in filling.values())
            verdict = Verdict(holds=next(filter(None, found), so_far.holds))
        else:
            expected_until = max(last_year, chosen_year or 0), chosen_year is not None
            verdict = checker.check(selection, filling, so_far, expected_until)
        if so_far.holds | verdict.holds == so_far.holds:
            return selection, filling, so_far | verdict
        so_far |= verdict.keep_holding()


def _find_years(
    staging: Staging, selection: Selection, options: AuditOptions
) -> tuple[int, int | None]:
    """Return the last year with data, and the year that the user has chosen instead."""
    standing = list(filter(selection.is_valid, selection.versions))
    last_year = choose_default_year(standing, staging.list_years_without_events())
    is_beyond = options.is_upper_limit and (options.year or 0) > last_year
    return last_year, None if is_beyond else options.year


def _finish(
    checker: Checker,
    options: AuditOptions,
    path: Path,
    selection: Selection,
    filling: Filling,
    verdict: Verdict,
) -> Intake:
    staging, inputs, validation = checker.staging, checker.inputs, checker.validation
    last_year, chosen_year = _find_years(staging, selection, options)
    bad_cells = closing.list_bad_cells_with_state(checker, selection, filling, verdict)
    rejected = bad_cells[bad_cells["state"] != DeliveryState.EXCLUDED]
    findings = closing.collect_findings(checker, selection, filling, verdict, rejected)
    feedback = address_feedback(checker, selection, findings, bad_cells)
    findings = list(map(closing.drop_cited_rows, findings))
    new_decisions = decide_by_replace(findings, inputs.ledger)

    for table, waiting in closing.group_waiting(selection).items():
        staging.remove(load_input_tables()[table], waiting)
    missing = (
        inputs.ledger.missing
        if inputs.is_replay
        else tallies.find_missing(staging, selection, findings)
    )
    orphans = closing.list_orphans(rejected, findings)
    last_layouts = {entry.file: entry.layouts for entry in inputs.before.entries}
    ledger = replace(
        build_next_ledger(inputs.ledger, selection, set(inputs.to_read), orphans, last_layouts),
        decisions=(*inputs.ledger.decisions, *new_decisions),
        decision_count=inputs.ledger.decision_count + len(new_decisions),
        year=chosen_year or last_year,
        counted=tallies.count_contents(staging, inputs, filling),
        missing=missing,
    )
    window = inputs.settings.method().window(chosen_year or last_year)
    totals = tallies.write_counts(staging, ledger, filling, rejected, window)
    ledger_text, counting = format_ledger(ledger), set(ledger.list_counting_entries())
    staging.finish(
        ledger_text, [n for n, e in enumerate(validation.entry_of_block) if e in counting]
    )
    current = {portion.entry for portion, state in selection.states.items() if state in CURRENT}
    # While an equipment list is left out, so is the inventory that it would give.
    lists = [each for each in selection.left_out if each.table == EQUIPMENT]
    left_out = {each for each in missing if each.table == "inventory" and find_list(each, lists)}
    left_out |= {each for each in selection.left_out if each.operator in checker.senders.operators}
    return Intake(
        database=path,
        before=inputs.before,
        ledger=ledger,
        ledger_text=ledger_text,
        snapshot=inputs.snapshot,
        blocks=validation.blocks,
        register=inputs.register,
        default_year=last_year,
        chosen_year=chosen_year,
        versions=selection.versions,
        findings=findings,
        new_decisions=new_decisions,
        rejected=rejected,
        bad_cells=bad_cells,
        rule_results=tallies.list_rule_results(filling, rejected, findings),
        totals=totals,
        left_out=left_out,
        figures_of_held=verdict.figures,
        feedback=feedback,
        unread=current.difference(inputs.to_read),
    )


def _list_sources(inputs: RunInputs, validation: Validation) -> Iterable[tuple[object, ...]]:
    """Yield a row with the file's name, hash and runs for each block that was read.

    Earlier files that this run did not read get a row too, because the audit needs them.
    """
    entries, blocks = inputs.ledger.entries, validation.blocks
    read = [(n, b.sheet, b.layout) for n, b in zip(validation.entry_of_block, blocks, strict=True)]
    others = set(range(len(entries))) - set(validation.entry_of_block)
    lines = [*read, *((n, "", "") for n in sorted(others) if entries[n].since)]
    for source, (number, sheet, layout) in enumerate(lines):
        entry = entries[number]
        file = (entry.file.name, sheet or None, layout, entry.file.sha256)
        yield source, *file, entry.first_run, entry.last_run
