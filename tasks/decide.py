"""Records a decision, and shows what is still open."""

from collections.abc import Sequence

from kenndaten.errors import counted
from kenndaten.intake.decisions import Action
from kenndaten.intake.findings_file import decide, next_step, read_findings
from kenndaten.tasks.artifacts import show_findings
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step


@Step
def record_decision(run: Run, ids: Sequence[str], action: Action, reason: str, who: str) -> None:
    """Keep the decision with who made it, when and why."""
    decided = decide(run.workspace, ids, action, reason, who)
    findings = read_findings(run.workspace)
    say(
        f"{counted(len(decided), 'finding')} now {decided[0].state}. {next_step(decided, findings)}"
    )
    show_findings(run, findings)
