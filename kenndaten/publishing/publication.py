"""Gives a draft its version and makes it appear whole, or not at all."""

import shutil
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.files import staged_folder, write_atomically
from kenndaten.releases.datapackage import add_documents, write_package
from kenndaten.releases.draft import Draft
from kenndaten.releases.reader import Release, load
from kenndaten.releases.tables import published_csv
from kenndaten.releases.versions import published_versions, year_and_revision
from kenndaten.report.operator_pages import write_operator_pages
from kenndaten.report.release_report import write_report
from kenndaten.report.workbook import write_workbook
from kenndaten.schemas import tables_in
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.ledger import Ledger
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.stamp import code_sha256
from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR

REPORT = "report.html"
WORKBOOK = "parameters.xlsx"


@dataclass(frozen=True)
class Outcome:
    year: int
    version: str  # the year's newest
    is_new: bool
    row_counts: dict[str, int]
    warnings: list[str]
    missing: pd.DataFrame


def publish_draft(
    workspace: Workspace, settings: Settings, draft: Draft, ledger: Ledger, rejected: pd.DataFrame
) -> Outcome:
    versions = published_versions(workspace.releases)
    earlier = [version for version in versions if year_and_revision(version)[0] <= draft.year]
    last_year, last_revision = year_and_revision(earlier[-1]) if earlier else (None, 0)
    warnings = list(draft.warnings)
    previous = None
    try:
        previous = load(workspace.releases / earlier[-1]) if earlier else None
    except KenndatenError as error:
        warnings.append(f"Release {earlier[-1]} is damaged and was passed over: {error}")

    if previous and last_year == draft.year and not differing_tables(previous, draft):
        version, is_new = previous.version, False
        warnings += _settings_without_effect(previous, settings)
    else:
        revision = last_revision + 1 if last_year == draft.year else 1
        version, is_new = f"{draft.year}.{revision}", True
        with staged_folder(workspace.releases / version) as folder:
            _write_release(folder, version, settings, draft, ledger, previous)
            # The record comes first, so that no release ever stands without one.
            _write_private(workspace, Release(folder), settings, draft, ledger, rejected)
    _point_to_latest(workspace)
    row_counts = {name: content.count(b"\n") - 1 for name, content in draft.csv_by_table.items()}
    return Outcome(draft.year, version, is_new, row_counts, warnings, draft.missing)


def differing_tables(release: Release, draft: Draft) -> list[str]:
    return [
        name
        for name in dict.fromkeys([*draft.csv_by_table, *release.table_names])
        if name not in release.table_names
        or draft.csv_by_table.get(name) != (release.folder / f"{name}.csv").read_bytes()
    ]


def _write_release(
    folder: Path,
    version: str,
    settings: Settings,
    draft: Draft,
    ledger: Ledger,
    previous: Release | None,
) -> None:
    label = " (synthetic data)" if settings.synthetic else ""
    details = {
        "year": draft.year,
        "first_year": settings.window(draft.year)[0],
        "last_year": draft.year,
        "synthetic": settings.synthetic,
        "code_sha256": code_sha256(),
        "settings": settings.published(),
        "input_sha256": sorted({file.sha256 for file in ledger.input_files()}),
        "corrections_sha256": ledger.corrections and ledger.corrections.sha256,
    }
    write_package(
        folder,
        draft.csv_by_table,
        version=version,
        title=f"Reliability parameters {version}{label}",
        details=details,
        properties={"created": datetime.now(UTC).isoformat(timespec="seconds")},
    )
    release = Release(folder)
    write_report(release, previous, folder / REPORT, settings.language)
    write_workbook(release, folder / WORKBOOK, settings.language)
    add_documents(folder, [REPORT, WORKBOOK])


def _write_private(
    workspace: Workspace,
    release: Release,
    settings: Settings,
    draft: Draft,
    ledger: Ledger,
    rejected: pd.DataFrame,
) -> None:
    record = workspace.record(release.version)
    shutil.rmtree(record.parent, ignore_errors=True)  # of a run that was killed before its release
    with staged_folder(record.parent) as folder:
        (folder / record.name).write_bytes(ledger.as_json.encode())
        for name, table in tables_in("private").items():
            frame = draft.private.get(name, pd.DataFrame())
            (folder / f"{name}.csv").write_bytes(published_csv(frame, table))
        pages = folder / "operators"
        operators = ledger.operators(settings.window(draft.year))
        others = [*ledger.operators(range(FIRST_YEAR, LAST_YEAR + 1)), *settings.operator_aliases]
        write_operator_pages(
            release, draft.private, rejected, operators, pages, settings.language, others
        )


def _point_to_latest(workspace: Workspace) -> None:
    line = f"{published_versions(workspace.releases)[-1]}\n".encode()
    latest = workspace.releases / "LATEST"
    if not latest.is_file() or latest.read_bytes() != line:
        write_atomically(latest, line)


def _settings_without_effect(release: Release, settings: Settings) -> list[str]:
    then, now = release.descriptor["kenndaten"]["settings"], settings.published()
    return [
        f"`{name}` has changed, but no table has. A release never changes, so the setting shows "
        "from the next one on."
        for name in ("language", "synthetic")
        if then.get(name) != now[name]
    ]
