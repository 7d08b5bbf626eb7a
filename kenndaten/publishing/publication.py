"""Gives a draft its version and makes it appear whole, or not at all."""

import hashlib
import shutil
from concurrent.futures import Executor
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from kenndaten.errors import KenndatenError, PassingError
from kenndaten.files import staged_folder
from kenndaten.findings import Finding
from kenndaten.intake.intake import Intake
from kenndaten.intake.ledger import Ledger
from kenndaten.intake.rejections import one_line_for_each_row
from kenndaten.intake.replacement import input_files
from kenndaten.publishing.private_folder import write_own_figures
from kenndaten.releases.datapackage import add_documents, write_package
from kenndaten.releases.draft import Draft
from kenndaten.releases.index import next_version, standing_versions, update_index
from kenndaten.releases.reader import Release, checked_release
from kenndaten.releases.versions import published_versions, year_and_revision
from kenndaten.report.release.release_report import write_report
from kenndaten.report.workbook.workbook import write_workbook
from kenndaten.side_work import started_aside
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.stamp import code_sha256
from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR, span

REPORT = "report.html"
WORKBOOK = "parameters.xlsx"


@dataclass(frozen=True)
class Outcome:
    """What has become of one year's draft."""

    year: int
    version: str  # the year's newest release that is not retracted, or blank
    row_counts: dict[str, int]
    notes: list[Finding] = field(default_factory=list)
    is_new: bool = False
    is_draft: bool = False


def publish_draft(
    workspace: Workspace,
    settings: Settings,
    draft: Draft,
    intake: Intake,
    aside: Executor | None,
) -> Outcome:
    """Publish the draft, unless the year's newest release has the same tables."""
    previous, notes = previous_release(workspace, draft.year)
    is_of_year = previous and year_and_revision(previous.version)[0] == draft.year
    if previous and is_of_year and not differing_tables(previous, draft):
        version = previous.version
        notes += _settings_without_effect(previous, settings)
    else:
        version = next_version(workspace.releases, draft.year)
        _write_release(workspace, settings, draft, intake, aside, version, previous)
    update_index(workspace.releases)
    is_new = not previous or version != previous.version
    return Outcome(draft.year, version, row_counts(draft), [*draft.warnings, *notes], is_new)


def previous_release(workspace: Workspace, year: int) -> tuple[Release | None, list[Finding]]:
    """The newest release up to `year` that is not retracted. If damaged, None and a note."""
    earlier = [v for v in standing_versions(workspace.releases) if year_and_revision(v)[0] <= year]
    try:
        return (checked_release(workspace.releases / earlier[-1]) if earlier else None), []
    except PassingError:
        raise
    except KenndatenError as error:
        return None, [Finding("release_damaged", {"version": earlier[-1], "cause": str(error)})]


def retracted_twin(workspace: Workspace, draft: Draft) -> str | None:
    """The retracted release that has the draft's tables, unless a later one stands."""
    standing = standing_versions(workspace.releases)
    for version in reversed(published_versions(workspace.releases)):
        if year_and_revision(version)[0] != draft.year:
            continue
        if version in standing:
            break
        paths = {name: workspace.releases / version / f"{name}.csv" for name in draft.csv_by_table}
        if all(p.is_file() and p.read_bytes() == draft.csv_by_table[n] for n, p in paths.items()):
            return version
    return None


def differing_tables(release: Release, draft: Draft) -> list[str]:
    return [
        name
        for name in dict.fromkeys([*draft.csv_by_table, *release.table_names])
        if name not in release.table_names
        or draft.csv_by_table.get(name) != (release.folder / f"{name}.csv").read_bytes()
    ]


def row_counts(draft: Draft) -> dict[str, int]:
    return {name: content.count(b"\n") - 1 for name, content in draft.csv_by_table.items()}


def input_hashes(ledger: Ledger) -> dict[str, Any]:
    """What a release's descriptor says of its input, without naming a file."""
    return {
        "input_sha256": sorted({file.sha256 for file in input_files(ledger)}),
        "corrections_sha256": ledger.corrections and ledger.corrections.sha256,
    }


def write_tables(
    folder: Path, version: str, settings: Settings, draft: Draft, intake: Intake, /, **details: Any
) -> Release:
    label = " (synthetic data)" if settings.synthetic else ""
    open_doubts = sum(f.is_open and f.severity == "doubt" for f in intake.findings)
    write_package(
        folder,
        draft.csv_by_table,
        version=version,
        title=f"Reliability parameters {version}{label}",
        details={
            "year": draft.year,
            "first_year": settings.method().window(draft.year)[0],
            "last_year": draft.year,
            "synthetic": settings.synthetic,
            "open_doubts": open_doubts,
            "method_version": intake.ledger.method_version,
            "code_sha256": code_sha256(),
            "settings": settings.published(),
            **input_hashes(intake.ledger),
            **details,
        },
        properties={"created": datetime.now(UTC).isoformat(timespec="seconds")},
    )
    return Release(folder)


def _write_release(
    workspace: Workspace,
    settings: Settings,
    draft: Draft,
    intake: Intake,
    aside: Executor | None,
    version: str,
    previous: Release | None,
) -> None:
    record_path, ledger = workspace.record(version), intake.ledger
    shutil.rmtree(record_path.parent, ignore_errors=True)  # left by a run that was killed
    record = intake.ledger_text.encode()
    operators = ledger.operators(settings.method().window(draft.year))
    known = [*ledger.operators(span(FIRST_YEAR, LAST_YEAR)), *settings.operator_aliases]
    rejected = one_line_for_each_row(intake.rejected, settings.language)
    # The private folder appears first, so that no release ever stands without its record.
    with (
        staged_folder(workspace.releases / version) as folder,
        staged_folder(record_path.parent) as private,
    ):
        vouched = {"record_sha256": hashlib.sha256(record).hexdigest()}
        release = write_tables(folder, version, settings, draft, intake, **vouched)
        figures = (draft.private, rejected, operators, known, settings.language)
        finish_own_figures = started_aside(aside, write_own_figures, private, release, *figures)
        (private / record_path.name).write_bytes(record)
        release = Release(folder)  # a second object, as a thread may still be pickling the first
        write_report(release, previous, folder / REPORT, settings.language)
        write_workbook(release, folder / WORKBOOK, settings.language)
        add_documents(folder, [REPORT, WORKBOOK])
        finish_own_figures()


def _settings_without_effect(release: Release, settings: Settings) -> list[Finding]:
    then, now = release.descriptor["kenndaten"]["settings"], settings.published()
    changed = [name for name in ("language", "synthetic") if then.get(name) != now[name]]
    return [Finding("setting_without_effect", {"setting": name}) for name in changed]
