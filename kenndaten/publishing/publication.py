"""Gives a draft its version and makes it appear whole, or not at all."""

import shutil
from concurrent.futures import Executor
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.files import staged_folder, write_atomically
from kenndaten.publishing.private_folder import write_own_figures
from kenndaten.releases.datapackage import add_documents, write_package
from kenndaten.releases.draft import Draft
from kenndaten.releases.reader import Release, load
from kenndaten.releases.versions import published_versions, year_and_revision
from kenndaten.report.release_report import write_report
from kenndaten.report.workbook import write_workbook
from kenndaten.side_work import started_aside
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.ledger import Ledger
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.stamp import code_sha256
from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR, span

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
    workspace: Workspace,
    settings: Settings,
    draft: Draft,
    ledger: Ledger,
    rejected: pd.DataFrame,
    aside: Executor | None,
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
        record = workspace.record(version)
        shutil.rmtree(record.parent, ignore_errors=True)  # of a run killed before its release
        # The private folder appears first, so that no release ever stands without its record.
        with (
            staged_folder(workspace.releases / version) as folder,
            staged_folder(record.parent) as private,
        ):
            release = _write_tables(folder, version, settings, draft, ledger)
            operators = ledger.operators(settings.method().window(draft.year))
            known = [*ledger.operators(span(FIRST_YEAR, LAST_YEAR)), *settings.operator_aliases]
            figures = (draft.private, rejected, operators, known, settings.language)
            finish_own_figures = started_aside(aside, write_own_figures, private, release, *figures)
            (private / record.name).write_bytes(ledger.as_json.encode())
            _write_documents(folder, previous, settings.language)
            finish_own_figures()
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


def _write_tables(
    folder: Path, version: str, settings: Settings, draft: Draft, ledger: Ledger
) -> Release:
    label = " (synthetic data)" if settings.synthetic else ""
    details = {
        "year": draft.year,
        "first_year": settings.method().window(draft.year)[0],
        "last_year": draft.year,
        "synthetic": settings.synthetic,
        "code_sha256": code_sha256(),
        "settings": settings.published(),
        **ledger.hashes(),
    }
    write_package(
        folder,
        draft.csv_by_table,
        version=version,
        title=f"Reliability parameters {version}{label}",
        details=details,
        properties={"created": datetime.now(UTC).isoformat(timespec="seconds")},
    )
    return Release(folder)


def _write_documents(folder: Path, previous: Release | None, language: str) -> None:
    release = Release(folder)  # its own, as another thread may be sending the first one aside
    write_report(release, previous, folder / REPORT, language)
    write_workbook(release, folder / WORKBOOK, language)
    add_documents(folder, [REPORT, WORKBOOK])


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
