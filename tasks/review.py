"""The tasks that tell the steward and the operators what a run found, and record decisions."""

from collections.abc import Sequence

from kenndaten.csv_output import write_csv
from kenndaten.errors import counted
from kenndaten.files import write_atomically
from kenndaten.intake.auditing import Intake
from kenndaten.intake.decisions import Action
from kenndaten.intake.findings_file import decide, next_step, read_findings, write_findings
from kenndaten.intake.rejections import one_line_for_each_row
from kenndaten.publishing.feedback import write_feedback_pages
from kenndaten.publishing.publication import Outcome
from kenndaten.publishing.summary import as_text, describe_missing, describe_rejected, summary_of
from kenndaten.tasks import artifacts
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.task import task


@task
def write_feedback(run: Run, intake: Intake) -> None:
    """Write the findings, the rejected rows and each operator's feedback page."""
    rejected = one_line_for_each_row(intake.rejected)
    write_csv(rejected, run.workspace.rejected)
    write_csv(intake.rule_results, run.workspace.validation)
    write_findings(run.workspace, intake.findings, run.settings.language, intake.ledger.run)
    write_feedback_pages(run.workspace, run.settings, intake)
    artifacts.show_findings(run, intake.findings)
    artifacts.show_rejected_rows(run, rejected, describe_rejected(intake))
    artifacts.show_missing_deliveries(run, intake.ledger.missing, describe_missing(intake))


@task
def summarise(run: Run, intake: Intake, outcomes: Sequence[Outcome], wanted: range | None) -> None:
    """Add the fits' notes to the findings, and write private/summary.txt."""
    intake = intake.with_findings(note for outcome in outcomes for note in outcome.notes)
    write_findings(run.workspace, intake.findings, run.settings.language, intake.ledger.run)
    sections = summary_of(run.workspace, run.settings, intake, outcomes, wanted)
    write_atomically(run.workspace.summary, as_text(sections).encode(errors="replace"))
    artifacts.show_summary(run, sections)


@task
def record_decision(run: Run, ids: Sequence[str], action: Action, reason: str, who: str) -> None:
    """Keep the decision with who made it, when and why."""
    decided = decide(run.workspace, ids, action, reason, who)
    findings = read_findings(run.workspace)
    say(
        f"{counted(len(decided), 'finding')} now {decided[0].state}. {next_step(decided, findings)}"
    )
    artifacts.show_findings(run, findings)
