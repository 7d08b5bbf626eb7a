"""Collects the rejected rows and all findings, once the selection is final."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.intake import row_findings
from kenndaten.intake.checking import Checker, Verdict
from kenndaten.intake.evidence import apply_decisions, get_place, identify, list_own_deliveries
from kenndaten.intake.filling import Filling
from kenndaten.intake.findings_file import sort_worst_first
from kenndaten.intake.ledger import KEPT_OUT, REPORTED, Delivery, DeliveryState, Ledger
from kenndaten.intake.rejections import list_bad_cells, stack_lines
from kenndaten.intake.selection import Selection


def list_bad_cells_with_state(
    checker: Checker, selection: Selection, filling: Filling, verdict: Verdict
) -> pd.DataFrame:
    """Return a line for each bad cell, with the state of its delivery.

    Only deliveries that are in a `REPORTED` state, are held, or are excluded as a whole file are
    listed.
    """
    ledger, found = checker.inputs.ledger, []
    excluded = {
        n for n, state in selection.left_out_files.items() if state == DeliveryState.EXCLUDED
    }
    for filled in filling.values():
        checked, lacking = filled.checked, filled.unreferenced
        is_excluded = np.array([each.entry in excluded for each in checked.portions], dtype=bool)
        is_shown = filled.is_in(REPORTED | {DeliveryState.HELD}) | is_excluded
        places = checked.rows["portion"].to_numpy()
        breaches = checked.breaches[is_shown[places[checked.breaches["position"].to_numpy(int)]]]
        # A row is not bad if what it refers to is left out. The rows of held files are in the
        # verdict.
        for place in np.flatnonzero(is_excluded).tolist():
            delivery = ledger.apply_alias(checked.portions[place].delivery)
            referred = {delivery.switch_table(each.table) for each in checked.table.references}
            is_excluded[place] = referred.isdisjoint(selection.left_out)
        lacking = lacking[(filled.is_in(REPORTED) | is_excluded)[lacking["portion"]]]
        found += [list_bad_cells(checker.validation, checked, breaches)]
        found += [checker.list_unreferenced(filled, lacking)]
    lines = stack_lines([*found, *verdict.bad_cells])
    of_rows = {name: filled.checked.rows["portion"].to_numpy() for name, filled in filling.items()}
    pairs = zip(lines["table"], lines["position"], strict=True)
    states = [filling[table].states[of_rows[table][position]] for table, position in pairs]
    return lines.assign(state=pd.Series(states, dtype=object))


def collect_findings(
    checker: Checker,
    selection: Selection,
    filling: Filling,
    verdict: Verdict,
    rejected: pd.DataFrame,
) -> list[Finding]:
    inputs, ledger = checker.inputs, checker.inputs.ledger
    shown = REPORTED | {DeliveryState.HELD}
    in_use = {portion.entry for portion, state in selection.states.items() if state in shown}
    hidden = {portion.entry for portion in selection.states} - in_use
    hidden |= {n for n, state in selection.left_out_files.items() if state != DeliveryState.HELD}
    # How a file was read no longer matters once it is replaced or excluded.
    hidden_files = {((ledger.entries[n].file.sha256,),) for n in hidden} - {
        ((ledger.entries[n].file.sha256,),) for n in in_use
    }
    named = rejected["operator"].where(rejected["operator"].isin(checker.senders.operators), "")
    counting = rejected.assign(operator=named)[~rejected["entry"].isin(selection.left_out_files)]
    about_files = [
        *(checker.validation.findings if inputs.is_replay else ()),
        *row_findings.note_rejected_rows(counting),
        *(
            n
            for each in filling.values()
            for n in row_findings.note_repeats(checker.validation, each)
        ),
    ]
    notes = _note_waiting_and_replaced(checker, selection, filling)
    mismatches = (
        () if verdict.unreadable else _find_mismatches(filling)
    )  # The rows may be in the unreadable file.
    further = [
        *inputs.findings,
        *(checker.identify(finding, number) for number, finding in about_files),
        *(identify(f, [f.table, f.operator, f.year, f.file]) for f in notes),
        *(identify(f, [f.values["number"]]) for f in mismatches),
    ]
    found = [
        *(f for f in verdict.findings if f.severity == "error" or f.leaves_out not in hidden_files),
        *apply_decisions(further, ledger.decisions),
    ]
    found = [_name_archived_files(finding, ledger, selection) for finding in found]
    found += _list_decided(ledger, in_use, found)
    return sort_worst_first({finding.id: finding for finding in reversed(found)}.values())


def drop_cited_rows(finding: Finding) -> Finding:
    """Remove the cited rows.

    Only the feedback pages need them, and they would make every stored decision large.
    """
    return replace(finding, values={n: v for n, v in finding.values.items() if n != "source_rows"})


def group_waiting(selection: Selection) -> dict[str, list[tuple[str, int | None]]]:
    by_table = defaultdict(list)
    for table, operator, year in selection.waiting:
        by_table[table].append((operator, year))
    return by_table


def list_orphans(
    rejected: pd.DataFrame, findings: Sequence[Finding]
) -> list[tuple[int, tuple[str, str, int]]]:
    """Return the rows with a broken reference, so that later runs do not report them as new."""
    if any(finding.code == "stored_rows_stranded" and finding.is_open for finding in findings):
        return []
    lines = rejected[(rejected["kind"] == "reference") & rejected["state"].isin(REPORTED)]
    return [(line.entry, (line.table, line.sheet, line.row)) for line in lines.itertuples()]


def _list_decided(ledger: Ledger, in_use: set[int], found: Sequence[Finding]) -> list[Finding]:
    """Return the findings that the steward has excluded, and the errors that were accepted.

    They must still be listed, although the checks might not find them again.
    """
    hashes = {
        "exclude": {entry.file.sha256 for entry in ledger.entries},
        "accept": {ledger.entries[number].file.sha256 for number in in_use},
    }
    reopened = {get_place(finding) for finding in found if finding.is_open}
    decided = [
        decision.finding
        for decision in ledger.decisions
        if hashes[decision.action].intersection(sha for sha, *_ in decision.finding.leaves_out)
        if decision.excludes
        or (decision.finding.severity == "error" and get_place(decision.finding) not in reopened)
    ]
    return apply_decisions(decided, ledger.decisions)


def _name_archived_files(finding: Finding, ledger: Ledger, selection: Selection) -> Finding:
    """Add to a finding about repeated rows the names of its files that have left the inbox.

    The message gives a different remedy for such files.
    """
    if not (finding.is_open and finding.code in ("list_twice", "key_with_two_contents")):
        return finding
    deliveries = set(list_own_deliveries(finding))
    entries = [
        ledger.entries[portion.entry]
        for portion, state in selection.states.items()
        if state in REPORTED | {DeliveryState.HELD}
        and ledger.apply_alias(portion.delivery) in deliveries
    ]
    archived = sorted({entry.file.name for entry in entries if not ledger.is_in_inbox(entry)})
    return replace(finding, values={**finding.values, "archived_files": archived})


def _note_waiting_and_replaced(
    checker: Checker, selection: Selection, filling: Filling
) -> Iterator[Finding]:
    entries = checker.inputs.ledger.entries
    for (table, operator, year), referred in selection.waiting.items():
        if referred and Delivery(table, operator, year) in selection.versions:
            yield Finding("delivery_waits", {"referred": referred}, operator, table, year)
    for name, filled in filling.items():
        changes = checker.staging.count_changes(filled.checked.table) if filled.previous else []
        for operator, year, added, changed, lost in changes:
            current, newest, previous = selection.versions[Delivery(name, operator, year)]
            if earlier := sorted({entries[n].file.name for n, _ in set(previous) - set(current)}):
                values = {
                    "added": added,
                    "changed": changed,
                    "lost": lost,
                    "earlier_files": earlier,
                }
                file = entries[newest[0].entry].file.name
                yield Finding("delivery_replaced", values, operator, name, year, file)


def _find_mismatches(filling: Filling) -> Iterator[Finding]:
    for filled in filling.values():
        checked = filled.checked
        for match in checked.matches:
            rows = checked.rows.loc[match.positions.union(match.found_instead.index)]
            counting, held = (rows[filled.is_in(s)[rows["portion"]]] for s in (REPORTED, KEPT_OUT))
            if finding := match.find_mismatch(checked.table, counting, held):
                yield finding
