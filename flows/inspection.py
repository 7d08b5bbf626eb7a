"""The steps of `check`, `verify` and `rebuild`, which publish nothing and need no server."""

from collections.abc import Sequence
from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.flows.pipeline import is_stopped, take_in
from kenndaten.intake.auditing import AuditOptions, Intake
from kenndaten.intake.consistency import (
    find_window_end,
    read_current_ledger,
    read_loaded_ledger,
    restore_ledger,
)
from kenndaten.intake.inputs import archive_files, gather_from_inbox, gather_from_ledger
from kenndaten.intake.ledger import Ledger
from kenndaten.publishing.summary import format_sections, summarise_check
from kenndaten.reading.ignored import may_hold_delivery
from kenndaten.releases.draft import Draft
from kenndaten.tasks.engine import Engine
from kenndaten.tasks.intake import load
from kenndaten.tasks.publishing import fit
from kenndaten.tasks.run import explain_errors, say, start_run, start_scratch_run
from kenndaten.warehouse.database import set_aside_if_damaged
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import list_files_below, preview_inbox
from kenndaten.workspace.settings import Settings, read_settings


def check(
    files: Sequence[Path], workspace: Workspace | None, replace: bool
) -> tuple[Intake, str, bool]:
    """Check `files` as a refresh would, but store nothing.

    Return the intake, its summary text, and whether the findings would stop a refresh.
    """
    with explain_errors(is_discreet=False):
        inbox = preview_inbox(list_files_below(workspace.inbox) if workspace else {}, files)
        settings = read_settings(workspace) if workspace else Settings()
        before = read_current_ledger(workspace, opens_warehouse=False) if workspace else Ledger()
        inputs = gather_from_inbox(workspace, settings, before, inbox, is_archived=False)
    with start_scratch_run(settings) as run:
        options = AuditOptions(may_replace=replace, is_complete=bool(workspace))
        intake = take_in(run, inputs, options, Engine(), workspace)
        return (
            intake,
            format_sections(summarise_check(intake, bool(workspace))),
            is_stopped(run, intake),
        )


def redraft(workspace: Workspace, recorded: Ledger, year: int) -> tuple[Draft, set[str]]:
    """Compute a release's tables again from the archive. Also return the findings' codes."""
    inputs = gather_from_ledger(recorded, workspace)
    with start_scratch_run(inputs.settings) as run:
        intake = take_in(run, inputs, AuditOptions(recorded.year), Engine(), workspace)
        draft = fit(run, year, intake.database)
    found = (*intake.findings, *intake.rejected["reason"], *draft.warnings)
    return draft, {finding.code for finding in found}


def rebuild(folder: Path | None, accepts_loss: bool = False) -> Ledger:
    """Restore the ledger if necessary, and make the warehouse again from the archive."""
    with start_run(folder) as run:
        workspace = run.workspace
        if damaged := set_aside_if_damaged(workspace.warehouse):
            say(f"The damaged warehouse is kept as {damaged.name}")
        # The inbox may have the originals of files that the archive has lost.
        inbox = {
            n: path for n, path in list_files_below(workspace.inbox).items() if may_hold_delivery(n)
        }
        archive_files(inbox, workspace.archive)
        if done := restore_ledger(workspace, accepts_loss):
            say(done)
        ledger = read_current_ledger(workspace)
        ledger = ledger if accepts_loss else read_loaded_ledger(workspace) or ledger
        if not ledger.counted:
            raise KenndatenError("Nothing has been taken in yet. Run `kenndaten refresh`.")
        options = AuditOptions(find_window_end(workspace, ledger))
        intake = take_in(run, gather_from_ledger(ledger, workspace), options, Engine(), workspace)
        load(run, intake.database, intake)
        return intake.ledger
