"""Notices that a stored file is missing, or older than the others.

Each run has a number, which the ledger records first. The warehouse, the releases' records and the
files in `private/` keep it too. If one of them has a higher number, the ledger is an old copy, and
deliveries would be lost without a warning. The number of decisions is checked in the same way.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from kenndaten.errors import KenndatenError
from kenndaten.files import write_atomically
from kenndaten.intake.archive import require_whole
from kenndaten.intake.decisions import add_decisions, read_decisions
from kenndaten.intake.ledger import Ledger
from kenndaten.intake.ledger_file import format_ledger, parse_ledger, read_ledger
from kenndaten.releases.index import list_archived_versions, update_index
from kenndaten.releases.versions import DESCRIPTOR, list_published_versions
from kenndaten.workspace.folder import Workspace

_RUN = re.compile(rb'^"run": (\d+),$', re.MULTILINE)
_GIVE_UP = "`kenndaten rebuild --accept-loss` goes on without {}. Nothing was changed."


def read_current_ledger(workspace: Workspace, *, opens_warehouse: bool = True) -> Ledger:
    """Return the ledger. Raise KenndatenError if another stored file is newer than it."""
    ledger = read_ledger(workspace.ledger) if workspace.ledger.exists() else Ledger()
    runs = _find_runs(workspace, opens_warehouse)
    if (newest := max(runs, key=runs.__getitem__, default=None)) and runs[newest] > ledger.run:
        age = f"is from run {ledger.run}" if ledger.run else "is missing"
        raise KenndatenError(
            f"{workspace.ledger} {age}, but {newest} is newer: it is from run {runs[newest]}. "
            "Deliveries would be lost. Restore archive/ from a newer backup, or run `kenndaten "
            "rebuild`, which looks for a newer copy of the ledger. Nothing was changed."
        )
    if unknown := next(_find_unknown_releases(workspace, ledger), None):
        raise KenndatenError(
            f"{unknown} is newer than {workspace.ledger}, or was not published here. Restore "
            "archive/ and private/ from a newer backup, or move that folder out of releases/. If "
            f"there is no backup, {_GIVE_UP.format('the deliveries behind it')}"
        )
    _require_decisions(workspace, ledger)
    return ledger


def require_current_warehouse(workspace: Workspace) -> None:
    """Raise KenndatenError if the warehouse is older than the last run that loaded it."""
    stored = _read_from_warehouse(workspace)
    for path in (workspace.loaded_ledger, *_list_records(workspace)):
        if stored and path.exists() and _read_run(path) > stored.run:
            raise KenndatenError(
                f"{workspace.warehouse} is from run {stored.run}, but {path} is newer. "
                "`kenndaten rebuild` makes the warehouse again."
            )


def are_findings_current(workspace: Workspace) -> bool:
    """Return whether private/findings.json is from the last run. Format 2 did not note its run."""
    if not (workspace.ledger.exists() and workspace.findings_json.exists()):
        return not workspace.ledger.exists()
    run = _read_json(workspace.findings_json).get("run")
    return run is None or run >= _read_run(workspace.ledger)


def read_loaded_ledger(workspace: Workspace) -> Ledger | None:
    """Return the ledger of the last run that loaded the warehouse, from its newest copy."""
    paths = [path for path in (workspace.loaded_ledger, *_list_records(workspace)) if path.exists()]
    copies = [read_ledger(max(paths, key=_read_run))] if paths else []
    copies += filter(None, [_read_from_warehouse(workspace)])
    return max(copies, key=lambda ledger: ledger.run, default=None)


def find_window_end(workspace: Workspace, ledger: Ledger) -> int | None:
    """Return the last year of the ledger's window.

    Ledgers of formats 1 and 2 did not record it. For them, take it from the warehouse or the last
    release of the same run.
    """
    from kenndaten.warehouse.queries import read_stored_last_year

    if ledger.year:
        return ledger.year
    if (stored := _read_from_warehouse(workspace)) and stored.run == ledger.run:
        return read_stored_last_year(workspace.warehouse)
    records = [path for path in _list_records(workspace) if _read_run(path) == ledger.run]
    return max((int(path.parent.name[:4]) for path in records), default=None)


def restore_ledger(workspace: Workspace, accepts_loss: bool) -> str:
    """Restore the newest copy of the ledger whose files are all in the archive.

    Return a message that says what was done, or "" if nothing was needed.
    """
    paths = [path for path in (workspace.ledger, workspace.ledger_copy) if path.exists()]
    copies = [*map(read_ledger, paths), *filter(None, [read_loaded_ledger(workspace)])]
    current = copies[0] if workspace.ledger.exists() else Ledger()
    ledger, done = current, ""
    for copy in sorted(copies, key=lambda each: -each.run):
        if copy.run <= current.run:
            break
        try:
            own_files = filter(None, [copy.corrections, copy.register])
            counting = (copy.entries[number] for number in copy.list_counting_entries())
            files = (file for entry in counting for file in (entry.file, *entry.layouts))
            require_whole([*files, *own_files], workspace.archive)
        except KenndatenError as error:
            if accepts_loss:
                continue
            raise KenndatenError(f"{error} Otherwise {_GIVE_UP.format('them')}") from None
        ledger, done = copy, f"Restored the ledger of run {copy.run}"
        break
    if accepts_loss:
        known = {(each.finding.id, each.when) for each in read_decisions(workspace)}
        add_decisions(
            workspace, [d for d in ledger.decisions if (d.finding.id, d.when) not in known]
        )
        last_run = max([ledger.run, *_find_runs(workspace, opens_warehouse=True).values()])
        done = f"Going on from the ledger of run {ledger.run}"
        # The new number tells every later command that the newer files are known to be outdated.
        ledger = replace(ledger, run=last_run + 1, decision_count=len(read_decisions(workspace)))
        workspace.findings_json.unlink(missing_ok=True)
        workspace.archive.mkdir(exist_ok=True)
        update_index(workspace.releases)
    if ledger is not current:
        write_ledger(workspace, format_ledger(ledger))
    return done


def write_ledger(workspace: Workspace, text: str) -> None:
    """Write the ledger first and its copy second, so that the copy is never the newer one."""
    for path in (workspace.ledger, workspace.ledger_copy):
        write_atomically(path, text.encode())


def _find_runs(workspace: Workspace, opens_warehouse: bool) -> dict[Path, int]:
    copies = (workspace.ledger_copy, workspace.loaded_ledger, *_list_records(workspace))
    runs = {path: _read_run(path) for path in copies if path.exists()}
    runs[workspace.findings_json] = _read_json(workspace.findings_json).get("run", 0)
    for path in workspace.drafts.glob(f"[0-9]*/{DESCRIPTOR}"):
        runs[path.parent] = _read_json(path).get("kenndaten", {}).get("draft", {}).get("run", 0)
    if opens_warehouse and (stored := _read_from_warehouse(workspace)):
        runs[workspace.warehouse] = stored.run
    return runs


def _find_unknown_releases(workspace: Workspace, ledger: Ledger) -> Iterator[Path]:
    """Yield the folders of releases that do not seem to have been published by this workspace."""
    listed = list_archived_versions(workspace.releases)
    hashes = {file.sha256 for entry in ledger.entries for file in (entry.file, *entry.layouts)}
    for version in list_published_versions(workspace.releases):
        if version in listed or workspace.record(version).exists():
            continue
        descriptor = _read_json(workspace.releases / version / DESCRIPTOR)
        inputs = set(descriptor.get("kenndaten", {}).get("input_sha256", ())) - hashes
        # The archives of formats 1 and 2 have no list of releases, so look for the input files.
        is_archived = all(any(workspace.archive.glob(f"{each}*")) for each in inputs)
        if (
            listed
            or not (ledger.run and is_archived)
            or descriptor.get("version", version) != version
        ):
            yield workspace.releases / version


def _require_decisions(workspace: Workspace, ledger: Ledger) -> None:
    log = read_decisions(workspace)
    known = {(each.finding.id, each.action) for each in log}
    counts = {
        workspace.ledger: ledger.decision_count,
        workspace.findings_json: _read_json(workspace.findings_json).get("decision_count", 0),
    }
    has_all = all((each.finding.id, each.action) in known for each in ledger.decisions)
    for path, count in counts.items():
        if count > len(log) or not has_all:
            age = "lacks decisions" if workspace.decisions.exists() else "is missing"
            raise KenndatenError(
                f"{workspace.decisions} {age}: {path} is newer, and knows of more. Restore the "
                f"decisions from a newer backup. If there is none, "
                f"{_GIVE_UP.format('those that no run has used')}"
            )


def _list_records(workspace: Workspace) -> list[Path]:
    return sorted(workspace.private.glob("[0-9]*/record.json"))


def _read_from_warehouse(workspace: Workspace) -> Ledger | None:
    from kenndaten.warehouse.queries import read_stored_ledger  # pandas is slow to import

    text = read_stored_ledger(workspace.warehouse) if workspace.warehouse.exists() else None
    return parse_ledger(text, str(workspace.warehouse)) if text else None


def _read_run(path: Path) -> int:
    """Return the run's number from the first lines of a ledger, or 0 if the copy is damaged."""
    with path.open("rb") as file:
        if found := _RUN.search(file.read(200)):
            return int(found[1])
    with suppress(KenndatenError):
        return read_ledger(path).run
    return 0


def _read_json(path: Path) -> dict[str, Any]:
    with suppress(FileNotFoundError, ValueError):
        content = json.loads(path.read_bytes())
        return content if isinstance(content, dict) else {}
    return {}
