"""Gives a draft its version and publishes it, either completely or not at all."""

import hashlib
import json
import shutil
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from kenndaten.errors import KenndatenError, TemporaryError
from kenndaten.files import PARTIAL_PREFIX, compute_sha256, remove_folder, stage_folder
from kenndaten.findings import Finding
from kenndaten.intake.auditing import Intake
from kenndaten.intake.ledger import Ledger
from kenndaten.publishing.feedback import write_own_figures
from kenndaten.releases.datapackage import add_documents, describe_terms, write_package
from kenndaten.releases.draft import Draft
from kenndaten.releases.index import (
    choose_next_version,
    list_valid_versions,
    read_index,
    update_index,
)
from kenndaten.releases.reader import Release, open_checked_release
from kenndaten.releases.versions import (
    DESCRIPTOR,
    is_version,
    list_published_versions,
    split_version,
)
from kenndaten.report.release.release_report import write_report
from kenndaten.report.workbook.workbook import write_workbook
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.stamp import hash_code

REPORT = "report.html"
WORKBOOK = "parameters.xlsx"


@dataclass(frozen=True)
class Outcome:
    """The result of a run for one year."""

    year: int
    version: str  # The year's newest release that is not retracted, or blank.
    row_counts: dict[str, int]
    notes: list[Finding] = field(default_factory=list)
    is_new: bool = False
    is_draft: bool = False


def publish_draft(
    workspace: Workspace, settings: Settings, draft: Draft, intake: Intake
) -> Outcome:
    """Publish the draft, unless the year's newest release has the same tables."""
    record_sha256 = hashlib.sha256(intake.ledger_text.encode()).hexdigest()
    # A first attempt of this step may have published it already.
    own = _find_own_version(workspace, draft.year, record_sha256)
    previous, notes = find_previous_release(workspace, draft.year, own)
    is_of_year = previous and split_version(previous.version)[0] == draft.year
    if previous and is_of_year and not own and not list_differing_tables(previous, draft):
        version = previous.version
        notes += _note_unused_settings(previous, settings)
    else:
        version = own or choose_next_version(
            workspace.releases, draft.year, list_recorded(workspace)
        )
        if not own:
            _write_release(workspace, settings, draft, intake, version, previous, record_sha256)
    update_index(workspace.releases)
    is_new = not previous or version != previous.version
    return Outcome(draft.year, version, count_table_rows(draft), [*draft.warnings, *notes], is_new)


def find_previous_release(
    workspace: Workspace, year: int, other_than: str = ""
) -> tuple[Release | None, list[Finding]]:
    """Return the newest valid release up to `year`. If it is damaged, return None and a note."""
    versions = [v for v in list_valid_versions(workspace.releases) if v != other_than]
    earlier = [version for version in versions if split_version(version)[0] <= year]
    try:
        return (open_checked_release(workspace.releases / earlier[-1]) if earlier else None), []
    except TemporaryError:
        raise
    except KenndatenError as error:
        return None, [Finding("release_damaged", {"version": earlier[-1], "cause": str(error)})]


def list_recorded(workspace: Workspace) -> list[str]:
    """Return the versions that have a folder in `private`."""
    return list_published_versions(workspace.private)


def remove_unpublished_records(workspace: Workspace) -> None:
    """Remove the record of an unfinished release, which a run leaves if it crashes between two
    renames.
    """
    for descriptor in workspace.releases.glob(f"{PARTIAL_PREFIX}*/{DESCRIPTOR}"):
        with suppress(ValueError, LookupError):
            version = json.loads(descriptor.read_bytes())["version"]
            if is_version(version) and version not in read_index(workspace.releases):
                remove_folder(workspace.record(version).parent)


def find_retracted_twin(workspace: Workspace, draft: Draft) -> str | None:
    """Return the version of a retracted release that has the same tables as the draft.

    Return None if there is none, or if the year has a later valid release.
    """
    standing = list_valid_versions(workspace.releases)
    for version in reversed(list_published_versions(workspace.releases)):
        if split_version(version)[0] != draft.year:
            continue
        if version in standing:
            break
        paths = {name: workspace.releases / version / f"{name}.csv" for name in draft.csv_by_table}
        if all(p.is_file() and p.read_bytes() == draft.csv_by_table[n] for n, p in paths.items()):
            return version
    return None


def list_differing_tables(release: Release, draft: Draft) -> list[str]:
    return [
        name
        for name in dict.fromkeys([*draft.csv_by_table, *release.table_names])
        if name not in release.table_names
        or draft.csv_by_table.get(name) != (release.folder / f"{name}.csv").read_bytes()
    ]


def count_table_rows(draft: Draft) -> dict[str, int]:
    return {name: content.count(b"\n") - 1 for name, content in draft.csv_by_table.items()}


def collect_input_hashes(ledger: Ledger) -> dict[str, Any]:
    """Return the hashes of the input files for a release's descriptor, without the files' names."""
    return {
        "input_sha256": sorted({file.sha256 for file in ledger.list_input_files()}),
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
            "code_sha256": hash_code(),
            "settings": settings.dump_for_release(),
            **collect_input_hashes(intake.ledger),
            **details,
        },
        properties={
            "created": datetime.now(UTC).isoformat(timespec="seconds"),
            **describe_terms(settings.publisher, settings.licence),
        },
    )
    return Release(folder)


def _find_own_version(workspace: Workspace, year: int, record_sha256: str) -> str:
    versions = [v for v in list_valid_versions(workspace.releases) if split_version(v)[0] == year]
    records = ((version, workspace.record(version)) for version in versions[-1:])
    return next((v for v, p in records if p.is_file() and compute_sha256(p) == record_sha256), "")


def _write_release(
    workspace: Workspace,
    settings: Settings,
    draft: Draft,
    intake: Intake,
    version: str,
    previous: Release | None,
    record_sha256: str,
) -> None:
    record_path, target = workspace.record(version), workspace.releases / version
    try:
        # The private folder appears first, so that no release is ever without its record.
        with stage_folder(target) as folder, stage_folder(record_path.parent) as private:
            release = write_tables(
                folder, version, settings, draft, intake, record_sha256=record_sha256
            )
            write_report(release, previous, folder / REPORT, settings.language)
            write_workbook(release, folder / WORKBOOK, settings.language)
            write_own_figures(private, release, settings, draft, intake)
            (private / record_path.name).write_bytes(intake.ledger_text.encode())
            if draft.holdings:
                (private / workspace.locate_holdings(version).name).write_bytes(draft.holdings)
            add_documents(folder, [REPORT, WORKBOOK])
    except BaseException:
        if not target.exists():  # Otherwise the record would use up the version.
            shutil.rmtree(record_path.parent, ignore_errors=True)
        raise


def _note_unused_settings(release: Release, settings: Settings) -> list[Finding]:
    then, now = release.descriptor["kenndaten"]["settings"], settings.dump_for_release()
    names = ("language", "synthetic", "publisher", "licence")
    changed = [name for name in names if then.get(name) != now.get(name)]
    return [Finding("setting_without_effect", {"setting": name}) for name in changed]
