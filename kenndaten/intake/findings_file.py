"""Stores the last run's findings: in private/findings.csv for people, and as JSON for commands."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from kenndaten.csv_output import format_rows_as_csv
from kenndaten.errors import KenndatenError, format_count, format_list, suggest_nearest
from kenndaten.files import write_atomically
from kenndaten.findings import SEVERITIES, Finding, load_catalogue
from kenndaten.intake.consistency import read_current_ledger
from kenndaten.intake.decisions import (
    STATE_AFTER,
    Action,
    Decision,
    add_decisions,
    find_decisions_in_force,
    read_decisions,
)
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.outdated_pages import mark_outdated

COLUMNS = (
    *("id", "code", "severity", "state", "operator", "table", "year", "file", "row", "message"),
    *("sheet", "effect", "decided_by", "decided_at", "reason"),
)


def sort_worst_first(findings: Iterable[Finding]) -> list[Finding]:
    def rank(finding: Finding) -> tuple[object, ...]:
        # Half and double are equally far off.
        factor = max(1 + (finding.effect or 0), 1e-9)
        place = (finding.operator, finding.year or 0, finding.file, finding.row or 0)
        severity = SEVERITIES.index(finding.severity)
        return (not finding.is_open, severity, -max(factor, 1 / factor), place, finding.id)

    return sorted(findings, key=rank)


def describe_open_counts(findings: Iterable[Finding]) -> str:
    """Return a text such as "1 error and 2 doubts", or "" if nothing is open."""
    severities = [finding.severity for finding in findings if finding.is_open]
    return " and ".join(format_count(severities.count(s), s) for s in SEVERITIES if s in severities)


def list_open_findings(findings: Iterable[Finding]) -> list[str]:
    return [f"{f.id} {f.severity} {f.code}: {f}" for f in findings if f.is_open]


def describe_stop(
    workspace: Workspace, counts: str, findings: Iterable[Finding], years: Sequence[int]
) -> str:
    lines = [
        f"The run was stopped by findings: {counts} open. The warehouse and the releases are as "
        "they were.",
        format_list(list_open_findings(findings)),
        f"All findings: {workspace.findings}",
        f"Pages for the operators: {workspace.feedback}",
        *(f"Draft: {workspace.drafts / str(year) / 'report.html'}" for year in years[-1:]),
        "Have the files corrected, or decide with `kenndaten accept` or `kenndaten exclude`.",
    ]
    return "\n".join(filter(None, lines))


def describe_decision(decided: Sequence[Finding], findings: Iterable[Finding]) -> str:
    """Return a message with the decision, the number of open findings, and the next step."""
    counts = describe_open_counts(findings)
    left = f"{format_count(len(decided), 'finding')} now {decided[0].state}.\n"
    left += f"Still open: {counts}." if counts else "Nothing is open."
    # Accepting a doubt about a delivery is the one decision that cannot change a count.
    if any(
        each.state != "accepted" or each.severity == "error" or each.code == "own_file_lost"
        for each in decided
    ):
        return f"{left} Run `kenndaten draft` to see the figures under this decision."
    return (
        left
        if counts
        else f"{left} Once the draft is up to date, `kenndaten publish` publishes it."
    )


def write_findings(
    workspace: Workspace, findings: Sequence[Finding], language: str, run: int
) -> None:
    log = read_decisions(workspace)
    # The two numbers let `consistency.py` notice an older ledger or list of decisions.
    head = {"run": run, "decision_count": len(log), "language": language}
    content = head | {"findings": [finding.as_json() for finding in findings]}
    write_atomically(workspace.findings_json, json.dumps(content).encode())
    decisions = find_decisions_in_force(log)
    rows = [_build_row(finding, decisions.get(finding.id), language) for finding in findings]
    write_atomically(workspace.findings, format_rows_as_csv(COLUMNS, rows))


def read_findings(workspace: Workspace) -> list[Finding]:
    """Return the last run's findings, in the state that today's decisions give them."""
    return _read(workspace)[0]


def decide(
    workspace: Workspace, ids: Sequence[str], action: Action, reason: str, who: str = ""
) -> list[Finding]:
    """Record a decision on all of `ids`, or refuse them all. The caller holds the lock."""
    if not reason.strip():
        raise KenndatenError("A decision needs a reason. Nothing was changed.")
    ledger = read_current_ledger(workspace, opens_warehouse=False)
    findings, head = _read(workspace)
    log = {decision.finding.id: decision for decision in read_decisions(workspace)}
    by_id = {id_: each.finding for id_, each in log.items()} if action == "undo" else {}
    by_id |= {finding.id: finding for finding in findings}
    wanted = dict.fromkeys(id_.strip().lower() for id_ in ids)
    if not wanted:
        raise KenndatenError("Name the id of a finding. `kenndaten findings` lists them.")
    for id_ in wanted:
        if id_ not in by_id:
            raise KenndatenError(
                f"There is no finding '{id_}'.{suggest_nearest(id_, by_id)} `kenndaten findings` "
                "lists them. An id changes with the rows behind it. Nothing was changed."
            )
        if obstacle := _find_obstacle(by_id[id_], action, id_ in log):
            raise KenndatenError(f"{id_} {obstacle} Nothing was changed.")
    # Mark the pages first. After a crash, a page may then be marked as outdated without need, but
    # no outdated page is left unmarked.
    mark_outdated(workspace, [i for i in wanted if i not in log or log[i].action != action])
    add_decisions(
        workspace, [Decision.take_now(by_id[i], action, reason.strip(), who) for i in wanted]
    )
    if head:
        run = head.get("run", ledger.run)
        write_findings(workspace, read_findings(workspace), head["language"], run)
    return [replace(by_id[id_], state=STATE_AFTER[action]) for id_ in wanted]


def _find_obstacle(finding: Finding, action: Action, is_decided: bool) -> str:
    if action == "undo":
        return "" if is_decided else "has no decision to undo."
    if finding.severity == "note":
        return "is a note, which needs no decision."
    if (
        action == "exclude"
        and load_catalogue()[finding.code].always_stops
        and not finding.leaves_out
    ):
        return "has no delivery that could be left out. Accept it, or leave it open."
    if load_catalogue()[finding.code].can_accept:
        return ""
    if not finding.leaves_out:
        return f"can only be fixed: {finding}"
    return f"cannot be accepted. Fix it, or exclude it: {finding}" * (action == "accept")


def _read(workspace: Workspace) -> tuple[list[Finding], dict[str, Any]]:
    path = workspace.findings_json
    if not path.exists():
        return [], {}
    states = {each.finding.id: STATE_AFTER[each.action] for each in read_decisions(workspace)}
    try:
        content = json.loads(path.read_bytes())
        findings = map(Finding.from_json, content.pop("findings"))
        return sort_worst_first(f.at(state=states.get(f.id, "open")) for f in findings), content
    except (ValueError, LookupError, TypeError, AttributeError):
        raise KenndatenError(f"{path} cannot be read. `kenndaten draft` writes it again.") from None


def _build_row(finding: Finding, decision: Decision | None, language: str) -> list[object]:
    made = {
        "message": finding.message(language),
        "decided_by": decision and decision.who,
        "decided_at": decision and decision.when,
        "reason": decision and decision.reason,
    }
    return [made[name] if name in made else getattr(finding, name) for name in COLUMNS]
