"""What `status` and `diff` tell about a workspace. They read the ledger, and so never wait."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator

from kenndaten.errors import KenndatenError
from kenndaten.files import sha256_of
from kenndaten.reading.ignored import has_table_suffix
from kenndaten.releases.reader import Release, load
from kenndaten.releases.versions import published_versions
from kenndaten.workspace.archive import ArchivedFile
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import files_below
from kenndaten.workspace.ledger import Ledger, changed_units, describe_change, read_ledger
from kenndaten.workspace.years import is_counted, spans_text

TextTable = tuple[list[str], list[list[str]]]


def current_ledger(workspace: Workspace) -> Ledger:
    if workspace.ledger.exists():
        return read_ledger(workspace.ledger)
    if workspace.warehouse.exists():
        raise KenndatenError(f"{workspace.ledger} is missing. `kenndaten rebuild` restores it.")
    return Ledger()


def delivered_years(ledger: Ledger) -> TextTable:
    years: dict[str, dict[str, list[int]]] = defaultdict(dict)
    for table, owner, year in ledger.holdings:
        name = f"station {owner}" if table == "weather" else owner
        years[name].setdefault(table, []).extend([year] if year else [])
    tables = list(dict.fromkeys(unit.table for unit in ledger.holdings))
    rows = [
        [name, *((spans_text(held[t]) or "yes") if t in held else "-" for t in tables)]
        for name, held in sorted(years.items(), key=lambda item: ("weather" in item[1], item[0]))
    ]
    return ["operator", *tables], rows


def delivered_files(ledger: Ledger) -> TextTable:
    tables: dict[ArchivedFile, Counter[str]] = defaultdict(Counter)
    for unit, holding in ledger.holdings.items():
        for file in holding.files:
            tables[file][unit.table] += 1
    rows = [
        [d.file.name, d.file.sha256[:12], d.received[:10], ", ".join(tables[d.file]) or "nothing"]
        for d in ledger.deliveries
    ]
    return ["file", "sha256", "taken in", "gives"], sorted(rows)


def waiting_files(workspace: Workspace, ledger: Ledger) -> list[str]:
    known = {delivery.file.sha256 for delivery in ledger.deliveries}
    return [
        name
        for name, path in files_below(workspace.inbox).items()
        if has_table_suffix(name) and not (path.is_file() and sha256_of(path) in known)
    ]


def releases(workspace: Workspace) -> TextTable:
    rows = []
    versions = published_versions(workspace.releases)
    for version in versions:
        try:
            release = load(workspace.releases / version)
        except KenndatenError as error:
            rows.append([version, "", "", str(error)])
            continue
        remarks = ["latest"] * (version == versions[-1]) + ["synthetic data"] * release.synthetic
        created = release.descriptor["created"][:10]
        rows.append([version, spans_text(_window(release)), created, ", ".join(remarks)])
    return ["release", "covers", "published", ""], rows


def causes_of_change(
    old: Release, old_record: Ledger | None, new: Release, new_record: Ledger | None
) -> Iterator[str]:
    before, after = old.descriptor["kenndaten"], new.descriptor["kenndaten"]
    if "settings" in before and "settings" in after:
        if _window(old) != _window(new):
            yield f"Years: {spans_text(_window(old))}, now {spans_text(_window(new))}"
        if before["code_sha256"] != after["code_sha256"]:
            yield f"Other code: kenndaten {before['code_version']}, now {after['code_version']}"
        if before["corrections_sha256"] != after["corrections_sha256"]:
            hashes = [(each["corrections_sha256"] or "none")[:8] for each in (before, after)]
            yield f"corrections.yaml changed: archived {hashes[0]}, now {hashes[1]}"
    if not (old_record and new_record):
        yield "The deliveries behind them are known only for releases that stand in a workspace."
        return
    for name, value in new_record.settings.items():
        if (earlier := old_record.settings.get(name, value)) != value:
            texts = [json.dumps(each, ensure_ascii=False) for each in (earlier, value)]
            yield f"Setting {name}: {texts[0]}, now {texts[1]}"
    layouts = {delivery.file.sha256: delivery.layouts for delivery in old_record.deliveries}
    if any(layouts.get(d.file.sha256, d.layouts) != d.layouts for d in new_record.deliveries):
        yield "The same files were read under other layouts"
    for unit, *holdings in changed_units(old_record, new_record):
        if any(is_counted(unit.table, unit.year, _window(release)) for release in (old, new)):
            yield describe_change(unit, *holdings)


def _window(release: Release) -> range:
    details = release.descriptor["kenndaten"]
    return range(details["first_year"], details["last_year"] + 1)
