"""Publishes a draft, unless the year's newest release has the same tables."""

from kenndaten.deliveries.intake import Intake
from kenndaten.publishing.publication import Outcome, publish_draft
from kenndaten.releases.draft import Draft
from kenndaten.tasks.engine import Engine
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step


@Step
def publish(run: Run, draft: Draft, intake: Intake, engine: Engine) -> Outcome:
    """Write the release with its report, and the operators' private figures."""
    say(f"Publishing {draft.year}")
    return publish_draft(
        run.workspace, run.settings, draft, intake.ledger, intake.rejected, engine.aside
    )
