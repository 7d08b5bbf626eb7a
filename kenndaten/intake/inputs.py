"""All that one run works on: the ledger with the inbox's files entered, and where to read them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from kenndaten.intake.archive import ArchivedFile, identify, require_whole, store
from kenndaten.intake.corrections import Correction, read_corrections, withdrawn_hashes
from kenndaten.intake.decisions import read_decisions, standing
from kenndaten.intake.ledger import Entry, Ledger
from kenndaten.intake.register import Operator, read_register
from kenndaten.intake.replacement import counting_entries, versions_of
from kenndaten.reading.ignored import has_table_suffix
from kenndaten.releases.method_changes import method_version
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import printable
from kenndaten.workspace.settings import Settings
from kenndaten.yaml_input import validated


@dataclass(frozen=True)
class Inputs:
    settings: Settings
    before: Ledger
    ledger: Ledger  # this run's; at first it holds only what the steward has excluded
    to_read: Sequence[int]  # indices into `ledger.entries`
    paths: Mapping[ArchivedFile, Path]
    corrections: Sequence[Correction]
    register: Sequence[Operator]
    skipped: Sequence[str] = ()  # files of other types
    is_replay: bool = False  # for `verify` and `rebuild`: keep the ledger's holds, run no audit


def from_inbox(
    workspace: Workspace | None,
    settings: Settings,
    before: Ledger,
    inbox: Mapping[str, Path],
    *,
    is_archived: bool = True,
) -> Inputs:
    """Archive the files, so that only copies are read, which nobody edits meanwhile."""
    paths: dict[ArchivedFile, Path] = {}

    def take(files: Mapping[str, Path]) -> tuple[ArchivedFile, ...]:
        if workspace and is_archived:
            taken = {f: f.path_in(workspace.archive) for f in store(files, workspace.archive)}
        else:
            taken = {identify(name, path): path for name, path in files.items()}
        paths.update(taken)
        return tuple(taken)

    def take_if_there(path: Path) -> ArchivedFile | None:
        return take({path.name: path})[0] if path.exists() else None

    ledger = Ledger(before.run + 1, settings=settings.recorded(), method_version=method_version())
    layouts: tuple[ArchivedFile, ...] = ()
    if workspace:
        ledger.decisions = list(standing(read_decisions(workspace)).values())
        ledger.corrections = take_if_there(workspace.corrections)
        ledger.register = take_if_there(workspace.register)
        layouts = take({printable(f"layouts/{p.name}"): p for p in workspace.layout_files()})
    files = take({name: path for name, path in inbox.items() if has_table_suffix(name)})
    ledger.entries = _entries(before, files, layouts)
    ledger.hold_excluded()
    inputs = _with_sources(settings, before, ledger, paths, workspace, is_replay=False)
    return replace(inputs, skipped=[name for name in inbox if not has_table_suffix(name)])


def from_ledger(recorded: Ledger, workspace: Workspace) -> Inputs:
    """What an earlier run worked on, from the archive alone."""
    settings = validated(recorded.settings, Settings, "The recorded settings")
    ledger = replace(recorded, entries=list(map(_copied, recorded.entries)))
    return _with_sources(settings, recorded, ledger, {}, workspace, is_replay=True)


def _entries(
    before: Ledger, files: Sequence[ArchivedFile], layouts: tuple[ArchivedFile, ...]
) -> list[Entry]:
    run = before.run + 1
    current = {part for versions in versions_of(before).values() for part in versions.current}
    last_stay = {entry.file: number for number, entry in enumerate(before.entries)}
    arriving = dict.fromkeys(files)
    entries = []
    for number, old in enumerate(before.entries):
        entry = replace(_copied(old), held=set(), is_held=False)
        # A file that comes back to the inbox after it was replaced gets a new entry.
        is_unreplaced = not old.gone and all((number, d) in current for d in old.since or ())
        stays_on = before.is_in_inbox(old) or old.is_withdrawn or is_unreplaced
        if old.file in arriving and last_stay[old.file] == number and stays_on:
            del arriving[old.file]
            entry.last_run, entry.layouts = run, layouts
        elif old.since or not (old.held or old.is_held):
            entry.gone |= old.held - set(old.since or ())
        else:
            continue  # it never counted, and has left the inbox
        entries.append(entry)
    received = {entry.file.sha256: entry.received for entry in before.entries}
    now = datetime.now(UTC).isoformat(timespec="seconds")
    return entries + [Entry(f, layouts, received.get(f.sha256, now), run, run) for f in arriving]


def _with_sources(
    settings: Settings,
    before: Ledger,
    ledger: Ledger,
    paths: dict[ArchivedFile, Path],
    workspace: Workspace | None,
    *,
    is_replay: bool,
) -> Inputs:
    def find_in_archive(files: Sequence[ArchivedFile | None]) -> None:
        wanted = [file for file in files if file and file not in paths]
        if workspace:
            require_whole(wanted, workspace.archive)
            paths.update({file: file.path_in(workspace.archive) for file in wanted})

    find_in_archive([ledger.corrections, ledger.register])
    corrections = read_corrections(paths[ledger.corrections]) if ledger.corrections else []
    register = read_register(paths[ledger.register], ledger.aliases) if ledger.register else []
    withdrawn = withdrawn_hashes(corrections, [entry.file for entry in ledger.entries])
    for entry in ledger.entries:
        entry.is_withdrawn = entry.file.sha256 in withdrawn
    to_read = _to_read(ledger, is_replay)
    entries = [ledger.entries[number] for number in to_read]
    find_in_archive([file for entry in entries for file in (entry.file, *entry.layouts)])
    return Inputs(settings, before, ledger, to_read, paths, corrections, register, (), is_replay)


def _to_read(ledger: Ledger, is_replay: bool) -> list[int]:
    """Earlier versions are read too: the audit compares with them, and they may count again."""
    if is_replay:
        return counting_entries(ledger)
    in_inbox = {
        number
        for number, entry in enumerate(ledger.entries)
        if ledger.is_in_inbox(entry) and not entry.is_withdrawn
    }
    return sorted(in_inbox.union(counting_entries(ledger, with_previous=True)))


def _copied(entry: Entry) -> Entry:
    since = None if entry.since is None else dict(entry.since)
    sets = {name: set(getattr(entry, name)) for name in ("held", "gone", "orphans")}
    return replace(entry, since=since, **sets)  # type: ignore[arg-type]
