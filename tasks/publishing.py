"""The tasks from the warehouse to a draft or a release."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from kenndaten.files import remove_folder
from kenndaten.findings import Finding
from kenndaten.intake.auditing import Intake
from kenndaten.publishing.drafts import write_draft
from kenndaten.publishing.publication import Outcome, publish_draft, retracted_twin
from kenndaten.publishing.revisions import (
    find_revisions_by_few,
    note_missing_releases,
    retract_emptied_years,
)
from kenndaten.releases.draft import Draft
from kenndaten.tasks.fitting import fitted_draft
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.task import task


@task
def compare_releases(run: Run, intake: Intake, years: Sequence[int]) -> Intake:
    """Look for releases that are missing, and for revisions that too few operators stand behind."""
    doubts = find_revisions_by_few(run.workspace, run.settings, intake, years)
    return intake.with_findings([*doubts, *note_missing_releases(run.workspace)])


@task
def fit(run: Run, year: int, database: Path) -> Draft:
    """Work out every table of the year's release."""
    say(f"Fitting {year}")
    return fitted_draft(database, run.settings, year)


@task
def keep_draft(run: Run, draft: Draft, intake: Intake) -> Outcome:
    """Write the tables and a report for review, under private/drafts."""
    say(f"Writing the draft for {draft.year}")
    return write_draft(run.workspace, run.settings, draft, intake, intake.database)


@task
def publish(run: Run, draft: Draft, intake: Intake, is_reviewed: bool) -> Outcome:
    """Write the release with its report, and the operators' private figures."""
    say(f"Publishing {draft.year}")
    workspace = run.workspace
    # A scheduled run must not bring back what the steward has retracted.
    if not is_reviewed and (twin := retracted_twin(workspace, draft)):
        outcome = write_draft(workspace, run.settings, draft, intake, workspace.warehouse)
        note = Finding("equal_to_retracted", {"version": twin}, year=draft.year)
        return replace(outcome, notes=[*outcome.notes, note])
    outcome = publish_draft(workspace, run.settings, draft, intake)
    with suppress(PermissionError):  # On Windows the steward may still have a file of it open.
        remove_folder(workspace.drafts / str(draft.year))
    return outcome


@task
def retract_emptied(run: Run, intake: Intake, outcomes: Sequence[Outcome]) -> Intake:
    """Once `outcomes` are published, retract later releases whose events were all taken back."""
    notes = retract_emptied_years(run.workspace, intake.ledger, intake.default_year)
    return intake.with_findings(notes)
