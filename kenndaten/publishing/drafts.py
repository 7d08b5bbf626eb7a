"""Writes private/drafts/<year>: the tables, the report, and what moved since the last release."""

import pandas as pd

from kenndaten.csv_output import write_csv
from kenndaten.files import remove_folder, staged_folder
from kenndaten.intake.intake import Intake
from kenndaten.publishing.publication import (
    REPORT,
    Outcome,
    previous_release,
    row_counts,
    write_tables,
)
from kenndaten.publishing.stored_drafts import draft_details
from kenndaten.releases.changes import COLUMNS, changed_rows
from kenndaten.releases.draft import Draft
from kenndaten.releases.versions import year_and_revision
from kenndaten.report.draft_report import write_draft_report
from kenndaten.warehouse.audit import figure_labels, figures
from kenndaten.warehouse.database import reading
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings


def write_draft(workspace: Workspace, settings: Settings, draft: Draft, intake: Intake) -> Outcome:
    previous, notes = previous_release(workspace, draft.year)
    target = workspace.drafts / str(draft.year)
    remove_folder(target)
    with staged_folder(target) as folder:
        details = draft_details(intake.ledger, intake.chosen_year)
        tables = write_tables(folder, f"{draft.year}.draft", settings, draft, intake, draft=details)
        changes = changed_rows(previous, tables) if previous else pd.DataFrame(columns=COLUMNS)
        write_csv(changes, folder / "changes.csv")
        deliveries = delivery_states(intake)
        write_draft_report(
            tables,
            previous,
            folder / REPORT,
            settings.language,
            deliveries=deliveries[deliveries["year"].isna() | (deliveries["year"] == draft.year)],
            findings=[*intake.findings, *draft.warnings],
            figures=_yearly_figures(workspace, intake),
            labels=figure_labels(),
        )
    is_of_year = previous and year_and_revision(previous.version)[0] == draft.year
    version = previous.version if previous and is_of_year else ""
    return Outcome(draft.year, version, row_counts(draft), [*draft.warnings, *notes], is_draft=True)


def _yearly_figures(workspace: Workspace, intake: Intake) -> pd.DataFrame:
    with reading(workspace.newest_warehouse()) as connection:
        yearly = pd.concat([*filter(len, intake.figures_of_held), figures(connection)])
    return yearly.drop_duplicates(["figure", "operator", "year"], ignore_index=True)


def delivery_states(intake: Intake) -> pd.DataFrame:
    """Each operator's delivery that counts, is left out or is missing."""
    counted, missing = intake.ledger.counted, intake.ledger.missing
    lines = [
        (
            *each,
            counted[each].rows if each in counted else 0,
            each in intake.left_out,
            each in missing,
        )
        for each in {*counted, *missing, *intake.left_out}
        if each.table != "weather"
    ]
    columns = ["table", "operator", "year", "rows", "is_left_out", "is_missing"]
    return pd.DataFrame(lines, columns=columns).astype({"year": float})
