"""The tasks from the warehouse to a draft or a release."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import pandas as pd

from kenndaten.files import remove_folder
from kenndaten.findings import Finding
from kenndaten.intake.auditing import Intake
from kenndaten.publishing.drafts import write_draft
from kenndaten.publishing.earlier_releases import (
    find_differences_by_few,
    read_tables,
    store_holdings,
)
from kenndaten.publishing.publication import Outcome, find_retracted_twin, publish_draft
from kenndaten.publishing.revisions import (
    note_missing_releases,
    retract_emptied_years,
)
from kenndaten.releases.draft import Draft
from kenndaten.releases.versions import split_version
from kenndaten.tasks.fitting import fit_draft
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.task import task
from kenndaten.workspace.folder import Workspace


@task
def compare_releases(run: Run, intake: Intake, drafts: Sequence[Draft]) -> Intake:
    """Add findings about missing releases, and about drafts that would reveal an operator's data.

    A draft reveals them if too few operators cause its difference from an earlier release.
    """
    doubts = find_differences_by_few(run.workspace, run.settings, intake, drafts)
    return intake.add_findings([*doubts, *note_missing_releases(run.workspace)])


@task
def measure_release(run: Run, intake: Intake, workspace: Workspace, version: str) -> None:
    """Store each operator's share in the tables of an earlier release.

    `run` and `intake` come from reading the files of that release again.
    """
    tables = read_tables(workspace, version)
    if tables is None:  # Without its folder, assume that it had the rows that it would have today.
        draft = fit_draft(intake.database, run.settings, split_version(version)[0])
        tables = {name: pd.read_csv(BytesIO(text)) for name, text in draft.csv_by_table.items()}
    store_holdings(workspace, version, run.settings, intake.database, tables)


@task
def fit(run: Run, year: int, database: Path) -> Draft:
    """Compute every table of the year's release."""
    say(f"Fitting {year}")
    return fit_draft(database, run.settings, year)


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
    if not is_reviewed and (twin := find_retracted_twin(workspace, draft)):
        outcome = write_draft(workspace, run.settings, draft, intake, workspace.warehouse)
        note = Finding("equal_to_retracted", {"version": twin}, year=draft.year)
        return replace(outcome, notes=[*outcome.notes, note])
    outcome = publish_draft(workspace, run.settings, draft, intake)
    with suppress(PermissionError):  # On Windows the steward may still have a file of it open.
        remove_folder(workspace.drafts / str(draft.year))
    return outcome


@task
def retract_emptied(run: Run, intake: Intake, outcomes: Sequence[Outcome]) -> Intake:
    """Retract the releases of later years whose events have all been withdrawn.

    `outcomes` is not read. It makes Prefect show this task after the publishing.
    """
    notes = retract_emptied_years(run.workspace, intake.ledger, intake.default_year)
    return intake.add_findings(notes)
