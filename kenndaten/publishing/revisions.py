"""Compares a run's deliveries with those of earlier releases."""

from collections.abc import Iterable, Iterator

from kenndaten.findings import Finding
from kenndaten.intake.auditing import Intake
from kenndaten.intake.evidence import identify, name_newest_files
from kenndaten.intake.ledger import Content, Delivery, Ledger
from kenndaten.intake.ledger_file import read_ledger
from kenndaten.intake.register import successions
from kenndaten.publishing.publication import list_recorded
from kenndaten.releases.index import (
    PUBLISHED,
    REMOVED,
    read_index,
    retract,
    standing_versions,
)
from kenndaten.releases.versions import year_and_revision
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import is_counted, reported_years


def find_revisions_by_few(
    workspace: Workspace, settings: Settings, intake: Intake, years: Iterable[int]
) -> Iterator[Finding]:
    """Yield a doubt where too few operators' data differ from those of an earlier release.

    Whoever got a retracted or removed release still has it. So each year is compared with its last
    valid release, and with all later ones.
    """
    index = read_index(workspace.releases) if settings.min_operators > 1 else {}
    for year in years:
        for version in (v for v in reversed(index) if year_and_revision(v)[0] == year):
            yield from _compare(workspace, settings, intake, version)
            if index[version]["state"] == PUBLISHED:
                break


def note_missing_releases(workspace: Workspace) -> Iterator[Finding]:
    index = read_index(workspace.releases)
    removed = {version for version, line in index.items() if line["state"] == REMOVED}
    for version in sorted(removed | set(list_recorded(workspace)).difference(index)):
        yield Finding("release_missing", {"version": version, "path": f"releases/{version}"})
    for version in standing_versions(workspace.releases):
        if not workspace.record(version).is_file():
            path = f"private/{version}/record.json"
            yield Finding("release_missing", {"version": version, "path": path})


def retract_emptied_years(workspace: Workspace, ledger: Ledger, last_year: int) -> list[Finding]:
    """Retract a release for a mistyped year once its events are gone, or it stays the latest."""
    notes, hashes = [], {entry.file.sha256 for entry in ledger.entries}
    for version, line in read_index(workspace.releases).items():
        year = year_and_revision(version)[0]
        if year <= last_year or year in reported_years(ledger.counted):
            continue
        reason = f"All events of {year} were taken back."
        record = _read_record(workspace, version) if line["state"] == PUBLISHED else None
        files = {f.sha256 for c in record.counted.values() for f in c.files} if record else set()
        # Files that the ledger does not know were lost, and not taken back.
        if record and year in reported_years(record.counted) and files <= hashes:
            retract(workspace.releases, version, reason)
        elif line.get("reason") != reason:
            continue
        notes.append(Finding("release_without_data", {"version": version}, year=year))
    return notes


def _compare(
    workspace: Workspace, settings: Settings, intake: Intake, version: str
) -> Iterator[Finding]:
    ledger, year = intake.ledger, year_and_revision(version)[0]
    values = {"version": version, "min_operators": settings.min_operators}
    if not (record := _read_record(workspace, version)):
        yield identify(Finding("revision_not_comparable", values, year=year), [version])
        return
    before = {ledger.aliased(delivery): each for delivery, each in record.counted.items()}
    changed = [
        delivery
        for delivery in {*before, *ledger.counted}
        if _is_behind(delivery, settings.method().window(year))
        and _differ(before.get(delivery), ledger.counted.get(delivery))
    ]
    operators, merged = sorted({each.operator for each in changed}), successions(intake.register)
    if 0 < len({merged.get(name, name) for name in operators}) < settings.min_operators:
        versions = [intake.versions[each] for each in changed if each in intake.versions]
        doubt = Finding("revision_by_few_operators", values | {"other_operators": operators})
        doubt = doubt.at(year=year, leaves_out=name_newest_files(ledger, versions))
        digests = sorted(ledger.counted[each].digest for each in changed if each in ledger.counted)
        yield identify(doubt, [version, *operators, *digests])


def _is_behind(delivery: Delivery, window: range) -> bool:
    """An equipment list also gives the stock of the years before its own."""
    if delivery.table == "equipment":
        return (delivery.year or 0) >= window[0]
    return delivery.table != "weather" and is_counted(delivery.table, delivery.year, window)


def _read_record(workspace: Workspace, version: str) -> Ledger | None:
    path = workspace.record(version)
    return read_ledger(path) if path.is_file() else None


def _differ(old: Content | None, new: Content | None) -> bool:
    if not (old and new):
        return True
    if old.digest and new.digest:
        return old.digest != new.digest
    return {file.sha256 for file in old.files} != {file.sha256 for file in new.files}
