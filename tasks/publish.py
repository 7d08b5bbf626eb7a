"""Makes a release of a year's tables, or keeps them as a draft."""

from contextlib import suppress
from dataclasses import replace

from kenndaten.files import remove_folder
from kenndaten.findings import Finding
from kenndaten.intake.intake import Intake
from kenndaten.publishing.drafts import write_draft
from kenndaten.publishing.publication import Outcome, publish_draft, retracted_twin
from kenndaten.releases.draft import Draft
from kenndaten.tasks.engine import Engine
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step


@Step
def publish(
    run: Run, draft: Draft, intake: Intake, engine: Engine, *, is_reviewed: bool = False
) -> Outcome:
    """Write the release with its report, and the operators' private figures."""
    say(f"Publishing {draft.year}")
    # A scheduled run must not bring back what the steward has retracted.
    if not is_reviewed and (twin := retracted_twin(run.workspace, draft)):
        outcome = write_draft(run.workspace, run.settings, draft, intake)
        note = Finding("equal_to_retracted", {"version": twin}, year=draft.year)
        return replace(outcome, notes=[*outcome.notes, note])
    outcome = publish_draft(run.workspace, run.settings, draft, intake, engine.aside)
    with suppress(PermissionError):  # on Windows, while the steward still has a file of it open
        remove_folder(run.workspace.drafts / str(draft.year))
    return outcome


@Step
def keep_draft(run: Run, draft: Draft, intake: Intake) -> Outcome:
    """Write the tables and a report for review, under private/drafts."""
    say(f"Writing the draft for {draft.year}")
    return write_draft(run.workspace, run.settings, draft, intake)
