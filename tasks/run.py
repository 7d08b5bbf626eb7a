"""Starts and ends a run, and decides which messages may be sent to the Prefect server."""

import logging
import shutil
import sys
import tempfile
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from kenndaten.errors import (
    KenndatenError,
    StoppedError,
    TemporaryError,
    WithheldError,
    explain_os_error,
)
from kenndaten.files import PARTIAL_PREFIX, remove_partials, write_atomically
from kenndaten.orchestration.connection import find_serve
from kenndaten.orchestration.environment import is_loopback, is_own_server
from kenndaten.publishing.notify import check_addresses, notify
from kenndaten.temporary_errors import is_temporary
from kenndaten.warehouse.database import WarehouseBusyError, WarehouseError
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.last_run import UNFINISHED, note_run
from kenndaten.workspace.lock import lock_workspace
from kenndaten.workspace.settings import Settings, read_notify_setting, read_settings

_PROGRESS = logging.getLogger("kenndaten.progress")


@dataclass(frozen=True)
class Run:
    workspace: Workspace
    settings: Settings
    is_discreet: bool = False  # If true, the Prefect server must learn nothing about operators.
    command: str = ""  # If it is blank, `status` and `notify` do not report the run.


def is_in_flow() -> bool:
    """Return whether a Prefect flow is running. This avoids the slow import of Prefect."""
    context = sys.modules.get("prefect.context")
    return bool(context and context.FlowRunContext.get())


def say(progress: str) -> None:
    """Log progress for the command line and the Prefect UI. Never name an operator or a file."""
    _PROGRESS.info(progress)
    if is_in_flow():
        from prefect import get_run_logger

        get_run_logger().info(progress)


@contextmanager
def start_run(folder: Path | None, command: str = "") -> Iterator[Run]:
    """Start a run, and lock the workspace against other writers.

    If a `command` fails, private/summary.txt says why, and `status` and `notify` report it.
    """
    workspace = Workspace.open(folder)
    with explain_errors(is_discreet=False), lock_workspace(workspace, say):
        run = Run(
            workspace, read_notify_setting(workspace), not _is_server_local(workspace), command
        )
        try:
            # An error in the settings can name an operator, because they hold aliases.
            with explain_errors(run.is_discreet):
                settings = read_settings(workspace)
            if command:
                check_addresses(settings.notify)
            is_discreet = run.is_discreet and not settings.trust_prefect_server
            run = Run(workspace, settings, is_discreet, command)
            with explain_errors(is_discreet):
                _remove_leftovers(workspace)
                record_ending(run, UNFINISHED, is_news=False)
                yield run
        except StoppedError:
            raise
        except Exception as error:
            _report_failure(run, error)
            raise
        finally:
            shutil.rmtree(workspace.staging.parent, ignore_errors=True)


def record_ending(run: Run, ending: str, *, is_good: bool = True, is_news: bool = True) -> None:
    """Record how the run has ended.

    If `is_news` is set, also send the notifications. `ending` must not name an operator.
    """
    if run.command:
        with suppress(OSError):  # A full disk must not stop the message below.
            note_run(run.workspace, run.command, ending)
    if run.command and is_news:
        label = " (synthetic data)" if run.settings.synthetic else ""
        text = f"The run `{run.command}` {ending}{label}."
        if warning := notify(run.workspace, run.settings.notify, text, is_good):
            say(warning)


def _remove_leftovers(workspace: Workspace) -> None:
    """Remove the half-written files of a run that was killed."""
    shutil.rmtree(workspace.staging.parent, ignore_errors=True)
    if any(workspace.releases.glob(f"{PARTIAL_PREFIX}*")):
        # This import takes seconds, which a decision should not have to wait for.
        from kenndaten.publishing.publication import remove_unpublished_records

        remove_unpublished_records(workspace)
    for place in (workspace.archive, workspace.releases, workspace.private, workspace.drafts):
        remove_partials(place)


def _report_failure(run: Run, error: Exception) -> None:
    reason = str(error) if isinstance(error, KenndatenError) else traceback.format_exc()
    if isinstance(error, WithheldError):
        # Prefect pickles a flow's exception to its result storage, which may be anywhere.
        reason, error.details = error.details, ""
    if run.command or isinstance(error, WithheldError):
        with suppress(OSError):
            write_atomically(run.workspace.summary, f"{reason}\n".encode(errors="replace"))
    record_ending(run, "failed; private/summary.txt says why", is_good=False)


@contextmanager
def start_scratch_run(settings: Settings) -> Iterator[Run]:
    """Start a run in a temporary folder, which is removed afterwards."""
    with tempfile.TemporaryDirectory(prefix="kenndaten-") as folder:
        yield Run(Workspace(Path(folder)), settings)


@contextmanager
def explain_errors(is_discreet: bool) -> Iterator[None]:
    """Turn errors of the disk and the warehouse into plain messages.

    With `is_discreet`, hide the text of an error, because Prefect would send it to its server.
    """
    try:
        try:
            yield
        except (WarehouseError, OSError) as error:
            text = explain_os_error(error) if isinstance(error, OSError) else str(error)
            raise (TemporaryError if _can_pass(error) else KenndatenError)(text) from None
    except Exception as error:
        if not is_discreet or isinstance(error, WithheldError | StoppedError):
            raise
        details = str(error) if isinstance(error, KenndatenError) else traceback.format_exc()
        withheld = WithheldError()
        withheld.details, withheld.is_temporary = details, isinstance(error, TemporaryError)
        raise withheld from None


def _can_pass(error: Exception) -> bool:
    return isinstance(error, WarehouseBusyError) or is_temporary(error)


def is_server_own(workspace: Workspace) -> bool:
    """Return whether the flow reports to a Prefect server that belongs to this workspace.

    That is the server of `kenndaten serve`, or the workspace's temporary server.
    """
    url = _get_api_url()
    return is_own_server(url, workspace.root) or url in (find_serve(workspace) or ())[:1]


def _is_server_local(workspace: Workspace) -> bool:
    url = _get_api_url()
    return (
        not url or is_own_server(url, workspace.root) or is_loopback(urlsplit(url).hostname or "")
    )


def _get_api_url() -> str | None:
    if not is_in_flow():
        return None
    from prefect.settings import get_current_settings

    return get_current_settings().api.url
