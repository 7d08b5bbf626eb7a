"""Reports missing releases, and retracts releases whose data were withdrawn."""

from collections.abc import Iterator

from kenndaten.findings import Finding
from kenndaten.intake.ledger import Ledger
from kenndaten.intake.ledger_file import read_ledger
from kenndaten.publishing.publication import list_recorded
from kenndaten.releases.index import (
    PUBLISHED,
    REMOVED,
    list_valid_versions,
    read_index,
    retract,
)
from kenndaten.releases.versions import split_version
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.years import list_reported_years


def note_missing_releases(workspace: Workspace) -> Iterator[Finding]:
    index = read_index(workspace.releases)
    removed = {version for version, line in index.items() if line["state"] == REMOVED}
    for version in sorted(removed | set(list_recorded(workspace)).difference(index)):
        yield Finding("release_missing", {"version": version, "path": f"releases/{version}"})
    for version in list_valid_versions(workspace.releases):
        if not workspace.record(version).is_file():
            path = f"private/{version}/record.json"
            yield Finding("release_missing", {"version": version, "path": path})


def retract_emptied_years(workspace: Workspace, ledger: Ledger, last_year: int) -> list[Finding]:
    """Retract each release after `last_year` whose events have all been withdrawn.

    Such a release comes from a mistyped year, and would otherwise stay the latest one. Return a
    note for each.
    """
    notes, hashes = [], {entry.file.sha256 for entry in ledger.entries}
    for version, line in read_index(workspace.releases).items():
        year = split_version(version)[0]
        if year <= last_year or year in list_reported_years(ledger.counted):
            continue
        # The index stores this text, and later runs compare it. Do not reword it.
        reason = f"All events of {year} were taken back."
        record = _read_record(workspace, version) if line["state"] == PUBLISHED else None
        files = {f.sha256 for c in record.counted.values() for f in c.files} if record else set()
        # If the ledger does not know a file, the file was lost and not withdrawn.
        if record and year in list_reported_years(record.counted) and files <= hashes:
            retract(workspace.releases, version, reason)
        elif line.get("reason") != reason:
            continue
        notes.append(Finding("release_without_data", {"version": version}, year=year))
    return notes


def _read_record(workspace: Workspace, version: str) -> Ledger | None:
    path = workspace.record(version)
    return read_ledger(path) if path.is_file() else None
