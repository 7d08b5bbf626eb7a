"""The tables and lines that `status` and `diff` print. They only read, so they need no lock."""

import json
from collections import defaultdict
from collections.abc import Iterator

from kenndaten.errors import KenndatenError
from kenndaten.files import compute_sha256
from kenndaten.intake.archive import ArchivedFile
from kenndaten.intake.ledger import (
    DeliveryState,
    Entry,
    Ledger,
    describe_change,
    find_changed_deliveries,
)
from kenndaten.intake.ledger_file import read_ledger
from kenndaten.reading.ignored import may_hold_delivery
from kenndaten.releases.index import REMOVED, list_valid_versions, read_index
from kenndaten.releases.method_changes import list_changes_between, read_method_version
from kenndaten.releases.reader import Release, open_checked_release
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import list_files_below
from kenndaten.workspace.years import format_years, has_effect

TextTable = tuple[list[str], list[list[str]]]


def read_release_record(release: Release) -> Ledger | None:
    """Return the ledger that a release was made from, or None if it is outside its workspace."""
    path = Workspace(release.folder.resolve().parent.parent).record(release.version)
    return read_ledger(path) if path.is_file() else None


def tabulate_years(ledger: Ledger) -> TextTable:
    years: dict[str, dict[str, list[int]]] = defaultdict(dict)
    for table, operator, year in ledger.counted:
        name = f"station {operator}" if table == "weather" else operator
        years[name].setdefault(table, []).extend([year] if year else [])
    tables = list(dict.fromkeys(delivery.table for delivery in ledger.counted))
    rows = [
        [name, *((format_years(own[t]) or "yes") if t in own else "-" for t in tables)]
        for name, own in sorted(years.items(), key=lambda item: ("weather" in item[1], item[0]))
    ]
    return ["operator", *tables], rows


def tabulate_files(ledger: Ledger) -> TextTable:
    tables: dict[ArchivedFile, dict[str, None]] = defaultdict(dict)
    for delivery, content in ledger.counted.items():
        for file in content.files:
            tables[file][delivery.table] = None
    last_stays = {entry.file: entry for entry in ledger.entries}
    rows = [
        [
            file.name,
            file.sha256[:12],
            entry.received[:10],
            _describe_states(entry, list(tables[file])),
        ]
        for file, entry in last_stays.items()
    ]
    return ["file", "sha256", "first read", "gives"], sorted(rows)


def list_waiting_files(workspace: Workspace, ledger: Ledger) -> list[str]:
    known = {entry.file.sha256 for entry in ledger.entries}
    return [
        name
        for name, path in list_files_below(workspace.inbox).items()
        if may_hold_delivery(name) and not (path.is_file() and compute_sha256(path) in known)
    ]


def tabulate_releases(workspace: Workspace) -> TextTable:
    rows = []
    standing = list_valid_versions(workspace.releases)
    for version, line in read_index(workspace.releases).items():
        remarks = ["latest"] * (version in standing[-1:])
        remarks += [f"retracted: {line['reason']}"] if "reason" in line else []
        if not (workspace.releases / version).is_dir():
            rows.append([version, "", "", ", ".join([REMOVED, *remarks])])
            continue
        try:
            release = open_checked_release(workspace.releases / version)
        except KenndatenError as error:
            rows.append([version, "", "", str(error)])
            continue
        remarks += ["synthetic data"] * release.synthetic
        created = release.descriptor["created"][:10]
        rows.append([version, format_years(_get_window(release)), created, ", ".join(remarks)])
    return ["release", "covers", "published", ""], rows


def describe_method_changes(
    old: Release, new: Release, moved: set[tuple[str, str]]
) -> Iterator[str]:
    """Yield the changes of method that can explain the differences.

    `moved` has the table and column of each figure that differs.
    """
    if (
        "settings" not in old.descriptor["kenndaten"]
        or "settings" not in new.descriptor["kenndaten"]
    ):
        return
    if read_method_version(old) == read_method_version(new):
        yield f"The method is the same: version {read_method_version(new)}."
        return
    yield f"Change of method: version {read_method_version(old)}, now {read_method_version(new)}."
    for change in list_changes_between(read_method_version(old), read_method_version(new)):
        if tables := sorted({table for table, column in moved if change.can_move(table, column)}):
            where = "only where a file has such rows" if change.after else ", ".join(tables)
            yield f"  {change.why} ({where})"


def describe_data_changes(
    old: Release, old_record: Ledger | None, new: Release, new_record: Ledger | None
) -> Iterator[str]:
    before, after = old.descriptor["kenndaten"], new.descriptor["kenndaten"]
    if "settings" in before and "settings" in after:
        if _get_window(old) != _get_window(new):
            yield f"Years: {format_years(_get_window(old))}, now {format_years(_get_window(new))}"
        if before["corrections_sha256"] != after["corrections_sha256"]:
            hashes = [(each["corrections_sha256"] or "none")[:8] for each in (before, after)]
            yield f"corrections.yaml changed: archived {hashes[0]}, now {hashes[1]}"
    if not (old_record and new_record):
        yield "The deliveries can be compared only for releases that are in their workspace."
        return
    for name, value in new_record.settings.items():
        if name != "format_version" and (earlier := old_record.settings.get(name, value)) != value:
            texts = [json.dumps(each, ensure_ascii=False) for each in (earlier, value)]
            yield f"Setting {name}: {texts[0]}, now {texts[1]}"
    if old_record.register != new_record.register:
        yield "operators.csv changed"
    layouts = {entry.file.sha256: entry.layouts for entry in old_record.entries}
    if any(layouts.get(e.file.sha256, e.layouts) != e.layouts for e in new_record.entries):
        yield "The same files were read with other layouts"
    for delivery, *contents in find_changed_deliveries(old_record, new_record):
        if any(has_effect(delivery.table, delivery.year, _get_window(each)) for each in (old, new)):
            yield describe_change(delivery, *contents)


def _describe_states(entry: Entry, tables: list[str]) -> str:
    """Return a text such as "networks, inventory; in part held", or "nothing: replaced"."""
    states = {entry.left_out_as} if entry.left_out_as else set(entry.states.values())
    words = {DeliveryState.PREVIOUS: "replaced", DeliveryState.WAITS: "waiting"}
    others = ", ".join(sorted({words.get(s, str(s)) for s in states - {DeliveryState.COUNTS}}))
    if tables:
        return ", ".join(tables) + (others and f"; in part {others}")
    return "nothing" + (others and f": {others}")


def _get_window(release: Release) -> range:
    details = release.descriptor["kenndaten"]
    return range(details["first_year"], details["last_year"] + 1)
