"""Decides which files a run works on."""

from collections.abc import Sequence
from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.releases.reader import refuse_newer_releases
from kenndaten.tasks.run import Run, errors_explained, say
from kenndaten.tasks.step import Step
from kenndaten.warehouse.queries import stored_ledger
from kenndaten.workspace.consignment import Consignment, from_inbox, from_ledger, on_trial
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import files_below, with_added
from kenndaten.workspace.ledger import Ledger, parse_ledger, read_ledger
from kenndaten.workspace.settings import Settings, read_settings


@Step
def archive(run: Run) -> Consignment:
    """Copy the inbox's files to the archive, under their hashes."""
    workspace = run.workspace
    # A newer format must be found before anything is written.
    refuse_newer_releases(workspace.releases)
    if workspace.warehouse.exists():
        stored_ledger(workspace.warehouse)
    before = _last_ledger(workspace)
    say("Archiving the inbox")
    return from_inbox(workspace, run.settings, before)


def archived(run: Run) -> Consignment:
    """What the last accepted run worked on."""
    ledger = _last_ledger(run.workspace)
    if not ledger.deliveries:
        raise KenndatenError("Nothing has been taken in yet. Run `kenndaten refresh`.")
    return from_ledger(ledger, run.workspace.archive)


def try_out(files: Sequence[Path], workspace: Workspace | None) -> Consignment:
    if workspace is None:
        return on_trial(None, Settings(), Ledger(), with_added({}, files))
    with errors_explained(is_discreet=False):
        inbox = with_added(files_below(workspace.inbox), files)
        return on_trial(workspace, read_settings(workspace), _last_ledger(workspace), inbox)


def _last_ledger(workspace: Workspace) -> Ledger:
    if workspace.ledger.exists():
        return read_ledger(workspace.ledger)
    if workspace.warehouse.exists() and (copy := stored_ledger(workspace.warehouse)):
        return parse_ledger(copy, str(workspace.warehouse))
    if any(workspace.private.glob("*/record.json")):
        raise KenndatenError(
            f"{workspace.ledger} and the warehouse are both missing, so it is unknown which "
            "archived files count. Restore archive/ from a backup, or copy the record.json of the "
            "release that was published last from private/ to that name."
        )
    return Ledger()
