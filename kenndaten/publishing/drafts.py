"""Writes drafts to private/drafts/<year>, and checks whether they may be published."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from kenndaten.csv_output import write_csv
from kenndaten.errors import KenndatenError, TemporaryError, format_list
from kenndaten.files import remove_folder, stage_folder
from kenndaten.findings import Finding
from kenndaten.intake.auditing import Intake
from kenndaten.intake.findings_file import describe_open_counts, list_open_findings, read_findings
from kenndaten.publishing.feedback import list_delivery_states
from kenndaten.publishing.publication import (
    REPORT,
    Outcome,
    count_table_rows,
    find_previous_release,
    list_differing_tables,
    write_tables,
)
from kenndaten.reading.ignored import may_hold_delivery
from kenndaten.releases.changes import COLUMNS, tabulate_changes
from kenndaten.releases.draft import Draft
from kenndaten.releases.reader import open_checked_release
from kenndaten.releases.versions import DESCRIPTOR, split_version
from kenndaten.report.draft_report import write_draft_report
from kenndaten.warehouse.audit import query_figures, read_figure_labels
from kenndaten.warehouse.database import open_read_only
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings, read_settings
from kenndaten.workspace.stamp import take_snapshot


@dataclass(frozen=True)
class StoredDraft:
    year: int
    folder: Path
    chosen_year: int | None  # The year that was chosen for the run that made the draft.


def write_draft(
    workspace: Workspace, settings: Settings, draft: Draft, intake: Intake, database: Path
) -> Outcome:
    previous, notes = find_previous_release(workspace, draft.year)
    details = {
        "run": intake.ledger.run,
        "chosen_year": intake.chosen_year,
        "settings": intake.ledger.settings,
        "inbox": list(intake.snapshot.inbox.items()),
        "own_files": intake.snapshot.own_files,
    }
    deliveries = list_delivery_states(intake)
    target = workspace.drafts / str(draft.year)
    remove_folder(target)
    with stage_folder(target) as folder:
        tables = write_tables(folder, f"{draft.year}.draft", settings, draft, intake, draft=details)
        changes = tabulate_changes(previous, tables) if previous else pd.DataFrame(columns=COLUMNS)
        write_csv(changes, folder / "changes.csv")
        write_draft_report(
            tables,
            previous,
            folder / REPORT,
            settings.language,
            deliveries=deliveries[deliveries["year"].isna() | (deliveries["year"] == draft.year)],
            findings=[*intake.findings, *draft.warnings],
            decisions={
                d.finding.id: (d.who, d.when[:10], d.reason) for d in intake.ledger.decisions
            },
            held_rows=intake.totals.held_rows,
            figures=_collect_figures(intake, database),
            labels=read_figure_labels(),
        )
    is_of_year = previous and split_version(previous.version)[0] == draft.year
    version = previous.version if previous and is_of_year else ""
    return Outcome(
        draft.year, version, count_table_rows(draft), [*draft.warnings, *notes], is_draft=True
    )


def _collect_figures(intake: Intake, database: Path) -> pd.DataFrame:
    """Return the yearly figures that the report plots beside the open findings."""
    if not any(each.is_open and each.values.get("figure") for each in intake.findings):
        return pd.DataFrame()
    with open_read_only(database) as connection:
        yearly = pd.concat([*filter(len, intake.figures_of_held), query_figures(connection)])
    return yearly.drop_duplicates(["figure", "operator", "year"], ignore_index=True)


def find_publishable_draft(workspace: Workspace, year: int | None) -> StoredDraft:
    """Return the year's draft, or else the newest. Raise if it is stale or a finding is open."""
    drafts = dict(filter(None, map(_read, workspace.drafts.glob(f"[0-9]*/{DESCRIPTOR}"))))
    if year is None and drafts:
        year = max(drafts, key=lambda each: (drafts[each]["run"], each))
    if year not in drafts:
        wanted = f" for {year}" if year else ""
        option = f" --year {year}" if year else ""
        raise KenndatenError(f"There is no draft{wanted}. Run `kenndaten draft{option}` first.")
    draft = StoredDraft(year, workspace.drafts / str(year), drafts[year]["chosen_year"])
    if changes := _list_changes(workspace, drafts[year]):
        raise _make_stale_error(
            draft, f"the input has changed since it was made:\n{format_list(changes)}"
        )
    remedy = "Have the files corrected, or decide with `kenndaten accept` or `kenndaten exclude`."
    _require_nothing_open(read_findings(workspace), remedy)
    return draft


def require_as_reviewed(stored: StoredDraft, draft: Draft, findings: Sequence[Finding]) -> None:
    """Raise unless the stored draft equals `draft`, which was made again with today's decisions."""
    _require_nothing_open(findings, "Run `kenndaten draft` to review them.")
    try:
        differing = list_differing_tables(open_checked_release(stored.folder), draft)
    except TemporaryError:
        raise
    except KenndatenError as error:
        raise _make_stale_error(stored, f"it is damaged. {error}") from None
    if differing:
        names = ", ".join(differing)
        raise _make_stale_error(stored, f"a decision or an upgrade since then has changed {names}.")


def _require_nothing_open(findings: Sequence[Finding], remedy: str) -> None:
    if counts := describe_open_counts(findings):
        raise KenndatenError(
            f"Nothing was published, with {counts} open:\n"
            f"{format_list(list_open_findings(findings))}\n{remedy}"
        )


def _make_stale_error(draft: StoredDraft, cause: str) -> KenndatenError:
    return KenndatenError(
        f"The draft for {draft.year} is out of date: {cause}\nRun `kenndaten draft`, review the "
        "new draft, and publish it. Nothing was changed."
    )


def _read(descriptor: Path) -> tuple[int, dict[str, Any]] | None:
    try:
        details = json.loads(descriptor.read_bytes())["kenndaten"]
        return details["year"], details["draft"]
    except (ValueError, LookupError, TypeError):
        return None


def _list_changes(workspace: Workspace, then: dict[str, Any]) -> list[str]:
    """List how the input has changed since the draft.

    Removing files from the inbox is no change, because the files that count are in the archive.
    """
    now, known = take_snapshot(workspace), {sha256 for _, sha256 in then["inbox"]}
    new = [n for n, sha256 in now.inbox.items() if may_hold_delivery(n) and sha256 not in known]
    differing = {name for name, _ in now.own_files.items() ^ then["own_files"].items()}
    settings = read_settings(workspace).dump_for_ledger()
    if any(
        settings.get(n, value) != value for n, value in then["settings"].items() if n != "review"
    ):
        differing.add(workspace.settings.name)
    return [f"{name} is new in the inbox" for name in new] + [
        f"{name} has changed" for name in sorted(differing)
    ]
