"""Chooses the Prefect server that a command's flow reports to."""

import json
import os
import secrets
import socket
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from urllib.parse import urlsplit

from filelock import FileLock, Timeout

from kenndaten.errors import KenndatenError
from kenndaten.orchestration.environment import is_loopback, keep_history_in, use_server
from kenndaten.orchestration.server import start_server
from kenndaten.workspace.folder import Workspace

_LONGEST_WAIT_FOR_RECORDS_S = 10


@contextmanager
def claim_workspace(workspace: Workspace) -> Iterator[Callable[[str, str], None]]:
    """Make sure that no other `serve` runs here. Yield a function that stores the address."""
    lock = FileLock(workspace.state / "serve.lock")
    try:
        lock.acquire(timeout=1)  # Another command may be testing the lock just now.
    except Timeout:
        raise KenndatenError(f"`kenndaten serve` is already running on {workspace.root}.") from None
    path = workspace.state / "server.json"

    def announce(api_url: str, auth: str) -> None:
        path.touch(mode=0o600)
        content = {"api_url": api_url, "auth": auth, "machine": socket.gethostname()}
        path.write_text(json.dumps(content), encoding="utf-8")

    try:
        path.unlink(missing_ok=True)
        yield announce
    finally:
        path.unlink(missing_ok=True)
        lock.release()


def is_served(workspace: Workspace) -> bool:
    """Tell whether `serve` is running on the workspace, on this machine or another."""
    if not (workspace.state / "server.json").exists():
        return False
    try:
        # The file also remains after a kill and in a copy of the workspace, but the lock does not.
        with FileLock(workspace.state / "serve.lock", timeout=0):
            return False
    except Timeout:
        return True
    except PermissionError:  # A user who may only read the workspace cannot test the lock.
        return True


def find_serve(workspace: Workspace) -> tuple[str, str] | None:
    """Return the address and login of the workspace's `serve`, if this machine can reach it."""
    if not is_served(workspace):
        return None
    try:
        content = json.loads((workspace.state / "server.json").read_bytes())
    except (
        PermissionError,
        FileNotFoundError,
    ):  # It runs under another account, or has just ended.
        return None
    is_elsewhere = content.get("machine", socket.gethostname()) != socket.gethostname()
    if is_elsewhere and is_loopback(urlsplit(content["api_url"]).hostname):
        return None
    return content["api_url"], content["auth"]


def is_watched(workspace: Workspace) -> bool:
    """Tell whether runs go to a permanent server, where somebody may be watching."""
    return bool(find_serve(workspace) or os.environ.get("PREFECT_API_URL"))


@contextmanager
def connect_to_server(workspace: Workspace) -> Iterator[Callable[[], None]]:
    """Use the workspace's `serve`, or else PREFECT_API_URL, or else a temporary server.

    Enter this before Prefect is imported. It yields a function that waits for the server: call
    that before a flow starts.
    """
    keep_history_in(workspace.state / "prefect")
    os.environ.setdefault("PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL", "CRITICAL")
    if server_of_serve := find_serve(workspace):
        use_server(*server_of_serve, workspace.root)
    if os.environ.get("PREFECT_API_URL"):
        with explain_server_errors(
            "Start it, check PREFECT_API_AUTH_STRING, or unset PREFECT_API_URL."
        ):
            yield _ask_server
        return
    auth = f"kenndaten:{secrets.token_hex(16)}"  # This keeps other users of the machine out.
    settings = {
        "PREFECT_SERVER_API_AUTH_STRING": auth,
        "PREFECT_SERVER_UI_ENABLED": "false",
        "PREFECT__SERVER_EPHEMERAL": "1",
    }
    with start_server("127.0.0.1", 0, settings, workspace.state / "server.log") as server:
        use_server(f"{server.url}/api", auth, workspace.root)
        has_started = False

        def wait() -> None:
            nonlocal has_started
            server.wait_until_ready()
            has_started = True

        try:
            with explain_server_errors(f"Is the disk full? See {server.log}."):
                yield wait
        finally:
            if has_started and server.process.poll() is None:
                _finish_history()


@contextmanager
def explain_server_errors(remedy: str) -> Iterator[None]:
    """Turn an HTTP error from the Prefect server into a message with a remedy."""
    try:
        yield
    except Exception as error:
        from httpx import HTTPError

        # Prefect wraps some of its client's errors.
        fault = next((e for e in (error, error.__cause__) if isinstance(e, HTTPError)), None)
        if fault is None:
            raise
        raise KenndatenError(
            f"The Prefect server at {os.environ['PREFECT_API_URL']} cannot be used "
            f"({str(fault).partition(chr(10))[0]}). {remedy} No data are lost."
        ) from None


def _ask_server() -> None:
    from prefect import get_client

    with get_client(sync_client=True) as client:
        client.read_flow_runs(limit=1)


def _finish_history() -> None:
    """Wait for the task records and logs that are still on their way to the server."""
    from prefect.events.worker import EventsWorker
    from prefect.logging.handlers import APILogWorker

    APILogWorker.drain_all(timeout=_LONGEST_WAIT_FOR_RECORDS_S)
    EventsWorker.drain_all(timeout=_LONGEST_WAIT_FOR_RECORDS_S)
