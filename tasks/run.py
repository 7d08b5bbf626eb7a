"""What the steps of one run share, and who may see what they say."""

import logging
import tempfile
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from prefect import get_run_logger
from prefect.context import FlowRunContext
from prefect.settings import get_current_settings

from kenndaten.errors import KenndatenError, WithheldError, explained
from kenndaten.files import remove_partials, write_atomically
from kenndaten.orchestration.environment import is_loopback
from kenndaten.passing_faults import can_pass
from kenndaten.warehouse.database import WarehouseBusyError, WarehouseError
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.lock import one_writer
from kenndaten.workspace.settings import Settings, read_settings

_PROGRESS = logging.getLogger("kenndaten.progress")


class PassingError(KenndatenError):
    """A fault that can pass by itself, such as a file that another program has open."""


@dataclass(frozen=True)
class Run:
    workspace: Workspace
    settings: Settings
    is_discreet: bool = False  # the Prefect server may learn nothing about operators


def say(progress: str) -> None:
    """For the command line and the Prefect UI. It must not name an operator or a file."""
    _PROGRESS.info(progress)
    if FlowRunContext.get():
        get_run_logger().info(progress)


@contextmanager
def started(folder: Path | None) -> Iterator[Run]:
    """A run as the workspace's only writer. If it fails, private/summary.txt says why."""
    workspace = Workspace.open(folder)
    with errors_explained(is_discreet=False), one_writer(workspace, say):
        is_discreet = not _server_is_local()
        try:
            # The settings' own errors can name operators: there are aliases among them.
            with errors_explained(is_discreet):
                settings = read_settings(workspace)
            is_discreet = is_discreet and not settings.trust_prefect_server
            with errors_explained(is_discreet):
                for place in (workspace.archive, workspace.releases, workspace.private):
                    remove_partials(place)
                yield Run(workspace, settings, is_discreet)
        except KenndatenError as error:
            reason = str(error)
            if isinstance(error, WithheldError):
                # Prefect pickles a flow's exception to its result storage, which may be anywhere.
                reason, error.details = error.details, ""
            with suppress(OSError):
                write_atomically(workspace.summary, f"{reason}\n".encode())
            raise


@contextmanager
def in_scratch_folder(settings: Settings) -> Iterator[Run]:
    """A run that leaves nothing behind."""
    with tempfile.TemporaryDirectory(prefix="kenndaten-") as folder:
        yield Run(Workspace(Path(folder)), settings)


@contextmanager
def errors_explained(is_discreet: bool) -> Iterator[None]:
    """Prefect sends each exception's text to its server, so that is decided here."""
    try:
        try:
            yield
        except (WarehouseError, OSError) as error:
            text = explained(error) if isinstance(error, OSError) else str(error)
            raise (PassingError if _can_pass(error) else KenndatenError)(text) from None
    except Exception as error:
        if not is_discreet or isinstance(error, WithheldError):
            raise
        details = str(error) if isinstance(error, KenndatenError) else traceback.format_exc()
        withheld = WithheldError()
        withheld.details, withheld.can_pass = details, isinstance(error, PassingError)
        raise withheld from None


def _can_pass(error: Exception) -> bool:
    return isinstance(error, WarehouseBusyError) or can_pass(error)


def _server_is_local() -> bool:
    url = get_current_settings().api.url
    return not FlowRunContext.get() or not url or is_loopback(urlsplit(url).hostname or "")
