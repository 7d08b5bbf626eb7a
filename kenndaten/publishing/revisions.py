"""Compares a run's deliveries with those of the releases that are not retracted."""

from collections.abc import Iterable, Iterator

from kenndaten.findings import Finding
from kenndaten.intake.intake import Intake
from kenndaten.intake.judging import Judge
from kenndaten.intake.ledger import Content, Ledger
from kenndaten.intake.ledger_file import read_ledger
from kenndaten.intake.register import successions
from kenndaten.intake.replacement import versions_of
from kenndaten.releases.index import retract, standing_versions
from kenndaten.releases.versions import year_and_revision
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import is_counted, reported_years


def revisions_by_few(
    workspace: Workspace, settings: Settings, intake: Intake, years: Iterable[int]
) -> Iterator[Finding]:
    """A doubt for each year whose last release and next one differ by too few operators' data."""
    if settings.min_operators == 1:
        return
    ledger, merged = intake.ledger, successions(intake.register)
    last = {year_and_revision(v)[0]: v for v in standing_versions(workspace.releases)}
    for year in years:
        if year not in last or not (record := _record(workspace, last[year])):
            continue
        before = {ledger.aliased(delivery): each for delivery, each in record.counted.items()}
        changed = [
            delivery
            for delivery in {*before, *ledger.counted}
            if delivery.table != "weather"
            and is_counted(delivery.table, delivery.year, settings.method().window(year))
            and _differ(before.get(delivery), ledger.counted.get(delivery))
        ]
        operators = sorted({delivery.operator for delivery in changed})
        if 0 < len({merged.get(name, name) for name in operators}) < settings.min_operators:
            values = {"version": last[year], "min_operators": settings.min_operators}
            finding = Finding(
                "revision_by_few_operators", values | {"other_operators": operators}, year=year
            )
            judge, versions = Judge(ledger, may_replace=False), versions_of(ledger)
            finding = judge.of_deliveries(finding, [versions[d] for d in changed if d in versions])
            digests = sorted(ledger.counted[d].digest for d in changed if d in ledger.counted)
            yield judge.identified(finding, [last[year], *operators, *digests])


def retract_emptied_years(workspace: Workspace, ledger: Ledger, last_year: int) -> list[Finding]:
    """Retract a release for a mistyped year once its events are gone, or it stays the latest."""
    notes = []
    for version in standing_versions(workspace.releases):
        year = year_and_revision(version)[0]
        if year > last_year and year not in reported_years(ledger.counted):
            record = _record(workspace, version)
            if record and year in reported_years(record.counted):
                retract(workspace.releases, version, f"All events of {year} were taken back.")
                notes.append(Finding("release_without_data", {"version": version}, year=year))
    return notes


def _record(workspace: Workspace, version: str) -> Ledger | None:
    path = workspace.record(version)
    return read_ledger(path) if path.is_file() else None


def _differ(old: Content | None, new: Content | None) -> bool:
    if not (old and new):
        return True
    if old.digest and new.digest:
        return old.digest != new.digest
    return {file.sha256 for file in old.files} != {file.sha256 for file in new.files}
