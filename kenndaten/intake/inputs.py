"""Collects the inputs of a run: the ledger with the inbox's files added, and their paths."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path

from kenndaten.findings import Finding
from kenndaten.intake.archive import ArchivedFile, hash_file, require_whole, store
from kenndaten.intake.corrections import Correction, find_withdrawn_hashes, read_corrections
from kenndaten.intake.decisions import Decision, find_decisions_in_force, read_decisions
from kenndaten.intake.evidence import identify, is_bound_to_files
from kenndaten.intake.holds import Holds, hold_as_recorded, hold_at_start
from kenndaten.intake.ledger import REPORTED, DeliveryState, Ledger
from kenndaten.intake.next_ledger import enter_inbox
from kenndaten.intake.own_files import choose_own_files
from kenndaten.intake.register import NAME as REGISTER_NAME
from kenndaten.intake.register import Operator, read_register
from kenndaten.intake.selection import Portions, select
from kenndaten.reading.ignored import may_hold_delivery
from kenndaten.reading.opening import limits
from kenndaten.releases.method_changes import get_method_version
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.stamp import Snapshot, hash_own_files
from kenndaten.yaml_input import validate_content


@dataclass(frozen=True)
class RunInputs:
    settings: Settings
    before: Ledger
    ledger: Ledger  # this run's, but still with the states that the last run gave
    holds: Holds  # what is left out before any check has run
    to_read: Sequence[int]  # numbers of entries
    paths: Mapping[ArchivedFile, Path]
    corrections: Sequence[Correction]
    register: Sequence[Operator]
    decisions: Sequence[Decision] = ()  # the undone ones too
    findings: Sequence[Finding] = ()  # about files that are skipped or lost
    snapshot: Snapshot = field(default_factory=Snapshot)
    is_replay: bool = False  # For `verify` and `rebuild`: keep the ledger's states, run no audit.


def gather_from_inbox(
    workspace: Workspace | None,
    settings: Settings,
    before: Ledger,
    inbox: Mapping[str, Path],
    *,
    is_archived: bool = True,
) -> RunInputs:
    """Return a run's inputs from the inbox.

    With `is_archived`, copy the files to the archive first, so that nobody can edit them while the
    run reads them.
    """
    log = read_decisions(workspace) if workspace else []
    decisions = find_decisions_in_force(log)
    own, doubts = choose_own_files(workspace, before, decisions, inbox) if workspace else ({}, [])
    own_hashes = hash_own_files(workspace) if workspace else {}
    archive = workspace.archive if workspace and is_archived else None
    own_paths = archive_files(own, archive)
    table_paths = archive_files(
        {n: path for n, path in inbox.items() if may_hold_delivery(n)}, archive
    )
    by_name = {file.name: file for file in own_paths}

    layouts = tuple(file for file in own_paths if file.name.startswith("layouts/"))
    excluded = {sha for d in decisions.values() if d.excludes for sha, *_ in d.finding.leaves_out}
    now = datetime.now(UTC).isoformat(timespec="seconds")
    ledger = replace(
        enter_inbox(before, list(table_paths), layouts, excluded, now),
        settings=settings.dump_for_ledger(),
        corrections=by_name.get("corrections.yaml"),
        register=by_name.get(REGISTER_NAME),
        decisions=tuple(decisions.values()),
        decision_count=len(log),
        method_version=get_method_version(),
    )
    paths = own_paths | table_paths
    corrections, register, notices = _read_own_files(ledger, paths)
    withdrawn = find_withdrawn_hashes(corrections, [entry.file for entry in ledger.entries])
    holds = hold_at_start(ledger, before.decisions, withdrawn)
    skipped = [
        Finding("other_file_type", file=name) for name in inbox if not may_hold_delivery(name)
    ]
    findings = [*doubts, *notices, *(identify(note, [note.file]) for note in skipped)]
    snapshot = Snapshot({file.name: file.sha256 for file in table_paths}, own_hashes)
    inputs = RunInputs(
        settings, before, ledger, holds, (), paths, corrections, register, log, findings, snapshot
    )
    return add_files_to_read(inputs, _plan_reading(ledger, holds), workspace)


def gather_from_ledger(recorded: Ledger, workspace: Workspace) -> RunInputs:
    """Return the inputs of the earlier run that wrote `recorded`.

    All files come from the archive.
    """
    settings = validate_content(recorded.settings, Settings, "The recorded settings")
    own = list(filter(None, [recorded.corrections, recorded.register]))
    require_whole(own, workspace.archive)
    paths = {file: file.locate_in(workspace.archive) for file in own}
    holds = hold_as_recorded(recorded)
    corrections, register, _ = _read_own_files(recorded, paths)
    inputs = RunInputs(
        settings, recorded, recorded, holds, (), paths, corrections, register, is_replay=True
    )
    return add_files_to_read(inputs, recorded.list_counting_entries(), workspace)


def add_files_to_read(
    inputs: RunInputs, numbers: Collection[int], workspace: Workspace | None
) -> RunInputs:
    """Return a copy of `inputs` with these entries added to the files to read.

    Raise KenndatenError if one of their files is missing from the archive.
    """
    entries = [inputs.ledger.entries[number] for number in numbers]
    wanted = {file for e in entries for file in (e.file, *e.layouts)} - inputs.paths.keys()
    paths = dict(inputs.paths)
    if workspace:
        require_whole(wanted, workspace.archive)
        paths |= {file: file.locate_in(workspace.archive) for file in wanted}
    return replace(inputs, to_read=sorted({*inputs.to_read, *numbers}), paths=paths)


def archive_files(files: Mapping[str, Path], archive: Path | None) -> dict[ArchivedFile, Path]:
    """Copy the files to the archive, and return the path from which to read each file.

    A file above the size limit is not copied. Without `archive`, no file is.
    """
    small = {
        name: path
        for name, path in files.items()
        if archive and path.is_file() and path.stat().st_size <= limits.MOST_FILE_BYTES
    }
    stored = {f.name: (f, f.locate_in(archive)) for f in store(small, archive)} if archive else {}
    return dict(stored.get(name) or (hash_file(name, path), path) for name, path in files.items())


def _read_own_files(
    ledger: Ledger, paths: Mapping[ArchivedFile, Path]
) -> tuple[list[Correction], list[Operator], list[Finding]]:
    corrections = read_corrections(paths[ledger.corrections]) if ledger.corrections else []
    if not ledger.register:
        return corrections, [], []
    register, notices = read_register(paths[ledger.register], ledger.aliases)
    return corrections, register, [identify(each, [ledger.register.sha256]) for each in notices]


def _plan_reading(ledger: Ledger, holds: Holds) -> set[int]:
    """Return the numbers of the entries that this run must read.

    Files of previous versions are included, because the audit compares with them and they may count
    again.
    """
    needed = REPORTED | {DeliveryState.PREVIOUS}
    states = [*select(ledger, Portions(), holds).states.items(), *ledger.collect_states().items()]
    numbers = {portion.entry for portion, state in states if state in needed}
    old_decisions = filter(is_bound_to_files, ledger.decisions)
    decided = {sha256 for each in old_decisions for sha256, *_ in each.finding.leaves_out}
    return {
        number
        for number, entry in enumerate(ledger.entries)
        if (ledger.is_in_inbox(entry) and holds.files.get(number) != DeliveryState.WITHDRAWN)
        or (
            number not in holds.files
            and (number in numbers or not entry.since or entry.file.sha256 in decided)
        )
    }
