"""Tells the steward and the operators what a run has found and done."""

from collections.abc import Sequence

from kenndaten.csv_output import write_csv
from kenndaten.files import write_atomically
from kenndaten.intake.findings_file import write_findings
from kenndaten.intake.intake import Intake
from kenndaten.intake.rejections import one_line_for_each_row
from kenndaten.publishing.feedback import write_feedback
from kenndaten.publishing.publication import Outcome
from kenndaten.publishing.summary import as_text, summary_of
from kenndaten.tasks import artifacts
from kenndaten.tasks.run import Run
from kenndaten.tasks.step import Step


@Step
def report(run: Run, intake: Intake) -> None:
    """Write the findings, the rejected rows and each operator's feedback page."""
    rejected = one_line_for_each_row(intake.rejected)
    write_csv(rejected, run.workspace.rejected)
    write_csv(intake.rule_results, run.workspace.validation)
    write_findings(run.workspace, intake.findings, run.settings.language)
    write_feedback(run.workspace, run.settings, intake)
    artifacts.show_findings(run, intake.findings)
    artifacts.show_rejected_rows(run, rejected)
    artifacts.show_missing_deliveries(run, intake.ledger.missing)


@Step
def summarise(run: Run, intake: Intake, outcomes: Sequence[Outcome], wanted: range | None) -> None:
    """Add the fits' notes to the findings, and write private/summary.txt."""
    intake.add_notes(note for outcome in outcomes for note in outcome.notes)
    write_findings(run.workspace, intake.findings, run.settings.language)
    sections = summary_of(run.workspace, run.settings, intake, outcomes, wanted)
    write_atomically(run.workspace.summary, as_text(sections).encode(errors="replace"))
    artifacts.show_summary(run, sections)
