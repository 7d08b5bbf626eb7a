"""The last run's findings: private/findings.csv for people, and its JSON twin for the commands."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from kenndaten.csv_output import rows_as_csv
from kenndaten.errors import KenndatenError, counted, did_you_mean, listed
from kenndaten.files import write_atomically
from kenndaten.findings import SEVERITIES, Finding, catalogue
from kenndaten.intake.decisions import (
    STATE_AFTER,
    Action,
    Decision,
    add_decisions,
    read_decisions,
    standing,
)
from kenndaten.workspace.folder import Workspace

COLUMNS = (
    *("id", "code", "severity", "state", "operator", "table", "year", "file", "row", "message"),
    *("sheet", "effect", "decided_by", "decided_at", "reason"),
)


def worst_first(findings: Iterable[Finding]) -> list[Finding]:
    def rank(finding: Finding) -> tuple[object, ...]:
        # Half and double are equally far off.
        factor = max(1 + (finding.effect or 0), 1e-9)
        place = (finding.operator, finding.year or 0, finding.file, finding.row or 0)
        severity = SEVERITIES.index(finding.severity)
        return (not finding.is_open, severity, -max(factor, 1 / factor), place, finding.id)

    return sorted(findings, key=rank)


def open_counts(findings: Iterable[Finding]) -> str:
    """Such as "1 error and 2 doubts", or nothing."""
    severities = [finding.severity for finding in findings if finding.is_open]
    return " and ".join(counted(severities.count(s), s) for s in SEVERITIES if s in severities)


def open_lines(findings: Iterable[Finding]) -> list[str]:
    return [f"{f.id} {f.severity} {f.code}: {f}" for f in findings if f.is_open]


def stop_text(
    workspace: Workspace, counts: str, findings: Iterable[Finding], years: Sequence[int]
) -> str:
    lines = [
        f"The run was stopped by findings: {counts} open. The warehouse and the releases are as "
        "they were.",
        listed(open_lines(findings)),
        f"All findings: {workspace.findings}",
        f"Pages for the operators: {workspace.feedback}",
        *(f"Draft: {workspace.drafts / str(year) / 'report.html'}" for year in years[-1:]),
        "Have the files mended, or decide with `kenndaten accept` or `kenndaten exclude`.",
    ]
    return "\n".join(filter(None, lines))


def next_step(decided: Sequence[Finding], findings: Iterable[Finding]) -> str:
    """What to do after a decision."""
    counts = open_counts(findings)
    left = f"Still open: {counts}." if counts else "Nothing is open."
    # Accepting a doubt is the one decision that cannot change a count.
    if any(each.state != "accepted" or each.severity == "error" for each in decided):
        return f"{left} Run `kenndaten draft` to see the figures under this decision."
    return (
        left
        if counts
        else f"{left} Once the draft is up to date, `kenndaten publish` publishes it."
    )


def in_state(finding: Finding, decisions: Mapping[str, Decision]) -> Finding:
    decision = decisions.get(finding.id)
    return replace(finding, state=STATE_AFTER[decision.action] if decision else "open")


def write_findings(workspace: Workspace, findings: Sequence[Finding], language: str) -> None:
    content = {"language": language, "findings": [finding.as_json() for finding in findings]}
    write_atomically(workspace.findings.with_suffix(".json"), json.dumps(content).encode())
    decisions = standing(read_decisions(workspace))
    rows = [_row(finding, decisions.get(finding.id), language) for finding in findings]
    write_atomically(workspace.findings, rows_as_csv(COLUMNS, rows))


def read_findings(workspace: Workspace) -> list[Finding]:
    """The last run's findings, in the state that today's decisions give them."""
    return _read(workspace)[0]


def decide(
    workspace: Workspace, ids: Sequence[str], action: Action, reason: str, who: str = ""
) -> list[Finding]:
    """Record a decision on all of `ids`, or refuse them all. The caller holds the lock."""
    if not reason.strip():
        raise KenndatenError("A decision needs its reason. Nothing was changed.")
    findings, language = _read(workspace)
    decisions = standing(read_decisions(workspace))
    by_id = {id_: each.finding for id_, each in decisions.items()} if action == "undo" else {}
    by_id |= {finding.id: finding for finding in findings}
    wanted = dict.fromkeys(id_.strip().lower() for id_ in ids)
    if not wanted:
        raise KenndatenError("Name the id of a finding. `kenndaten findings` lists them.")
    for id_ in wanted:
        if id_ not in by_id:
            raise KenndatenError(
                f"There is no finding '{id_}'.{did_you_mean(id_, by_id)} `kenndaten findings` "
                "lists them; an id changes with the files behind it. Nothing was changed."
            )
        if obstacle := _obstacle(by_id[id_], action, id_ in decisions):
            raise KenndatenError(f"{id_} {obstacle} Nothing was changed.")
    new = [Decision.now(by_id[id_], action, reason.strip(), who) for id_ in wanted]
    add_decisions(workspace, new)
    write_findings(workspace, read_findings(workspace), language)
    return [replace(by_id[id_], state=STATE_AFTER[action]) for id_ in wanted]


def _obstacle(finding: Finding, action: Action, is_decided: bool) -> str:
    if action == "undo":
        return "" if is_decided else "has no decision to undo."
    if finding.severity == "note":
        return "is a note, which needs no decision."
    if catalogue()[finding.code].can_accept:
        return ""
    if not finding.leaves_out:
        return f"can only be mended: {finding}"
    return f"cannot be accepted. Mend it, or exclude it: {finding}" * (action == "accept")


def _read(workspace: Workspace) -> tuple[list[Finding], str]:
    path = workspace.findings.with_suffix(".json")
    if not path.exists():
        return [], "en"
    decisions = standing(read_decisions(workspace))
    try:
        content = json.loads(path.read_bytes())
        findings = [in_state(Finding.from_json(item), decisions) for item in content["findings"]]
        return worst_first(findings), content["language"]
    except (ValueError, LookupError, TypeError):
        raise KenndatenError(f"{path} cannot be read. `kenndaten draft` writes it anew.") from None


def _row(finding: Finding, decision: Decision | None, language: str) -> list[object]:
    made = {
        "message": finding.message(language),
        "decided_by": decision and decision.who,
        "decided_at": decision and decision.when,
        "reason": decision and decision.reason,
    }
    return [made[name] if name in made else getattr(finding, name) for name in COLUMNS]
