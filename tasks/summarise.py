"""Tells the steward what the run did."""

from collections.abc import Sequence

from kenndaten.deliveries.intake import Intake
from kenndaten.files import write_atomically
from kenndaten.publishing.publication import Outcome
from kenndaten.publishing.summary import as_text, missing_deliveries, summary_of
from kenndaten.tasks.artifacts import show_missing_deliveries, show_summary
from kenndaten.tasks.run import Run
from kenndaten.tasks.step import Step


@Step
def summarise(
    run: Run,
    intake: Intake,
    outcomes: Sequence[Outcome],
    wanted: range | None,
) -> None:
    """Write private/summary.txt, and attach the summary to the run."""
    sections = summary_of(run.workspace, run.settings, intake, outcomes, wanted)
    write_atomically(run.workspace.summary, as_text(sections).encode())
    show_summary(run, sections)
    show_missing_deliveries(run, missing_deliveries(outcomes))
