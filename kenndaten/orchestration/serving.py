"""`kenndaten serve`: runs a Prefect server with its UI, and a runner for the deployments."""

import asyncio
import os
import signal
import sysconfig
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any

import psutil

from kenndaten.errors import KenndatenError
from kenndaten.orchestration.connection import claim_workspace, explain_server_errors
from kenndaten.orchestration.environment import is_loopback, keep_history_in, use_server
from kenndaten.orchestration.server import Server, start_server
from kenndaten.orchestration.timetable import describe_due_runs
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.lock import lock_workspace

if TYPE_CHECKING:
    from kenndaten.orchestration.runner import ServedDeployments

USER = "kenndaten"
_GRACE_S = 10
_STOP_SIGNALS = [
    each for each in signal.Signals if each.name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
]


def serve(workspace: Workspace, host: str, port: int, say: Callable[[str], None]) -> None:
    """Run until Ctrl-C. Call this before Prefect is imported, which is when it reads settings."""
    auth = _read_login(host)
    keep_history_in(workspace.state / "prefect")
    # A run's process must not mistake a folder in the current folder for a package.
    os.environ["PYTHONSAFEPATH"] = "1"
    # As a parameter, the path would be stored, and a copy of the workspace would point back here.
    os.environ["KENNDATEN_WORKSPACE"] = str(workspace.root)
    os.environ.setdefault("PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL", "ERROR")
    settings = {"PREFECT_SERVER_UI_ENABLED": "true", "PREFECT_SERVER_UI_API_URL": "/api"}
    if not os.access(sysconfig.get_path("purelib"), os.W_OK):  # Prefect unpacks its UI there.
        settings["PREFECT_SERVER_UI_STATIC_DIRECTORY"] = str(workspace.state / "ui")
    if auth:
        settings["PREFECT_SERVER_API_AUTH_STRING"] = auth
    # A process that was started in the background inherits an ignored SIGINT.
    _handle_stop_signals(signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        # A temporary server may be using the same history.
        with lock_workspace(workspace, say):
            announce = stack.enter_context(claim_workspace(workspace))
            say("Starting Prefect")
            log = workspace.state / "server.log"
            server = stack.enter_context(start_server(host, port, settings, log))
            use_server(f"{server.url}/api", auth, workspace.root)
            from kenndaten.orchestration.runner import ServedDeployments

            deployments = ServedDeployments(workspace)
            server.wait_until_ready()
            stack.enter_context(explain_server_errors(f"Is the disk full? See {log}."))
            asyncio.run(deployments.register())
            announce(f"{server.url}/api", auth)
        login = f" Log in with {auth.partition(':')[0]}:<the password>." if auth else ""
        due = "\n".join(describe_due_runs(deployments.timetable, datetime.now(UTC)))
        ready = f"Serving {workspace.root} at {server.url}{login}\n{due}\nCtrl-C stops it."
        asyncio.run(_run(deployments, server, lambda: say(ready)))
    say("Stopped")


def _read_login(host: str) -> str:
    password = os.environ.get("KENNDATEN_PASSWORD")
    auth = (
        f"{USER}:{password}" if password else os.environ.get("PREFECT_SERVER_API_AUTH_STRING", "")
    )
    if not auth and not is_loopback(host):
        raise KenndatenError(
            f"On {host}, other people could read operators' data and start runs. "
            "Set a password in KENNDATEN_PASSWORD, or leave out --host."
        )
    return auth


async def _run(
    deployments: "ServedDeployments", server: Server, on_ready: Callable[[], None]
) -> None:
    runner = deployments.runner
    running = asyncio.create_task(runner.start())
    while not (runner.started or running.done()):
        await asyncio.sleep(0.05)
    signals: list[int] = []
    # This replaces the runner's own handler.
    _handle_stop_signals(lambda number, _: signals.append(number))
    on_ready()
    noting = asyncio.create_task(deployments.keep_timetable())
    while not (signals or running.done() or server.process.poll() is not None):
        await asyncio.sleep(0.2)
    noting.cancel()
    await asyncio.wait([noting], timeout=_GRACE_S)
    if not running.done():
        await asyncio.to_thread(_end_runs, server)
        await runner.astop()
    with suppress(asyncio.TimeoutError):
        await asyncio.wait_for(running, _GRACE_S)
    if not signals:
        raise KenndatenError(f"Prefect stopped unexpectedly. See {server.log}.")


def _end_runs(server: Server) -> None:
    """Stop the running flows, and give them time to report that. No data are lost."""
    ours = psutil.Process().children(recursive=True)
    # On Windows a virtual environment's Python is a launcher, with the real one as its child.
    with suppress(psutil.NoSuchProcess):
        of_server = psutil.Process(server.process.pid)
        ours = list(set(ours) - {of_server, *of_server.children(recursive=True)})
    for end in (psutil.Process.terminate, psutil.Process.kill):
        for process in ours:
            with suppress(psutil.NoSuchProcess):
                end(process)
        deadline = time.monotonic() + _GRACE_S / 2
        while any(map(_is_alive, ours)) and time.monotonic() < deadline:
            time.sleep(0.1)


def _is_alive(process: psutil.Process) -> bool:
    # psutil's own wait would take the exit status away from the runner.
    try:
        return bool(process.status() != psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return False


def _handle_stop_signals(handler: Callable[[int, Any], Any]) -> None:
    for number in _STOP_SIGNALS:
        # Under nohup, SIGHUP is ignored and must stay so.
        if number.name != "SIGHUP" or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, handler)
