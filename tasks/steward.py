"""The tasks that record the steward's decisions. They have few imports, so they start quickly."""

from collections.abc import Sequence

from kenndaten.intake.decisions import Action
from kenndaten.intake.findings_file import decide, describe_decision, read_findings
from kenndaten.releases.index import describe_retraction, retract
from kenndaten.tasks import overviews
from kenndaten.tasks.run import Run
from kenndaten.tasks.task import task


@task
def record_decision(run: Run, ids: Sequence[str], action: Action, reason: str, who: str) -> str:
    """Store the decision on the findings, with the steward's name, the time and the reason."""
    decided = decide(run.workspace, ids, action, reason, who)
    findings = read_findings(run.workspace)
    overviews.show_findings(run, findings)
    overviews.show_decisions(run)
    return describe_decision(decided, findings)


@task
def record_retraction(run: Run, version: str, reason: str) -> str:
    """Mark the release as wrong. Its folder stays."""
    retract(run.workspace.releases, version, reason)
    overviews.show_releases(run)
    return describe_retraction(run.workspace.releases, version)
