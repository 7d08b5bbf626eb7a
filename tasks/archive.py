"""Decides which files a run works on."""

from collections.abc import Sequence
from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.intake.inputs import Inputs, from_inbox, from_ledger
from kenndaten.intake.ledger import Ledger
from kenndaten.intake.ledger_file import parse_ledger, read_ledger
from kenndaten.releases.index import read_index
from kenndaten.releases.reader import refuse_newer_releases
from kenndaten.tasks.run import Run, errors_explained, say
from kenndaten.tasks.step import Step
from kenndaten.warehouse.queries import stored_ledger
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import files_below, with_added
from kenndaten.workspace.settings import Settings, read_settings


@Step
def archive(run: Run) -> Inputs:
    """Copy the inbox's files to the archive, under their hashes."""
    workspace = run.workspace
    # A newer format must be found before anything is written.
    refuse_newer_releases(workspace.releases)
    read_index(workspace.releases)
    if workspace.warehouse.exists():
        stored_ledger(workspace.warehouse)
    before = last_ledger(workspace)
    say("Archiving the inbox")
    return from_inbox(workspace, run.settings, before, files_below(workspace.inbox))


def behind_the_warehouse(workspace: Workspace) -> Inputs:
    """The inputs of the run that last loaded the warehouse."""
    is_behind = workspace.loaded_ledger.exists()
    ledger = read_ledger(workspace.loaded_ledger) if is_behind else last_ledger(workspace)
    if not ledger.counted:
        raise KenndatenError("Nothing has been taken in yet. Run `kenndaten refresh`.")
    return from_ledger(ledger, workspace)


def on_trial(files: Sequence[Path], workspace: Workspace | None) -> Inputs:
    """What a run would work on, if `files` were added to the inbox. Nothing is stored."""
    if workspace is None:
        return from_inbox(None, Settings(), Ledger(), with_added({}, files))
    with errors_explained(is_discreet=False):
        inbox = with_added(files_below(workspace.inbox), files)
        settings = read_settings(workspace)
        return from_inbox(workspace, settings, last_ledger(workspace), inbox, is_archived=False)


def last_ledger(workspace: Workspace) -> Ledger:
    for path in (workspace.ledger, workspace.loaded_ledger):
        if path.exists():
            return read_ledger(path)
    if workspace.warehouse.exists() and (copy := stored_ledger(workspace.warehouse)):
        return parse_ledger(copy, str(workspace.warehouse))
    if any(workspace.private.glob("*/record.json")):
        raise KenndatenError(
            f"{workspace.ledger} and the warehouse are both missing, so it is unknown which "
            "archived files count. Restore archive/ from a backup, or copy the record.json of the "
            "release that was published last from private/ to that name."
        )
    return Ledger()
