"""The tasks that tell the steward and the operators what a run has found."""

from collections.abc import Sequence

from kenndaten.csv_output import write_csv
from kenndaten.files import write_atomically
from kenndaten.intake.auditing import Intake
from kenndaten.intake.findings_file import write_findings
from kenndaten.intake.rejections import merge_cells_by_row
from kenndaten.publishing.feedback import write_feedback_pages
from kenndaten.publishing.publication import Outcome
from kenndaten.publishing.summary import (
    describe_missing,
    describe_rejected,
    format_sections,
    summarise_run,
)
from kenndaten.tasks import artifacts, overviews
from kenndaten.tasks.run import Run
from kenndaten.tasks.task import task


@task
def write_feedback(run: Run, intake: Intake) -> None:
    """Write the findings, the rejected rows and each operator's feedback page."""
    rejected = merge_cells_by_row(intake.rejected)
    write_csv(rejected, run.workspace.rejected)
    write_csv(intake.rule_results, run.workspace.validation)
    write_findings(run.workspace, intake.findings, run.settings.language, intake.ledger.run)
    write_feedback_pages(run.workspace, run.settings, intake)
    overviews.show_findings(run, intake.findings)
    artifacts.show_rejected_rows(run, rejected, describe_rejected(intake))
    artifacts.show_missing_deliveries(run, intake.ledger.missing, describe_missing(intake))


@task
def summarise(run: Run, intake: Intake, outcomes: Sequence[Outcome], wanted: range | None) -> None:
    """Add the fits' notes to the findings, write private/summary.txt, and link to the pages."""
    intake = intake.add_findings(note for outcome in outcomes for note in outcome.notes)
    write_findings(run.workspace, intake.findings, run.settings.language, intake.ledger.run)
    sections = summarise_run(run.workspace, run.settings, intake, outcomes, wanted)
    write_atomically(run.workspace.summary, format_sections(sections).encode(errors="replace"))
    artifacts.show_summary(run, sections)
    overviews.show_decisions(run)
    overviews.show_releases(run)
    draft_years = [each.year for each in outcomes if each.is_draft]
    overviews.show_pages(run, draft_years, [each.version for each in outcomes if not each.is_draft])
