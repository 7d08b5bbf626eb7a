"""`kenndaten serve`: a server with its UI, and a runner for the deployments."""

import asyncio
import os
import signal
import sysconfig
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import TYPE_CHECKING, Any

import psutil

from kenndaten.errors import KenndatenError
from kenndaten.orchestration.connection import announced, server_faults_explained
from kenndaten.orchestration.environment import is_loopback, keep_history_in, use_server
from kenndaten.orchestration.prefect_file import deployments_of
from kenndaten.orchestration.server import Server, server_starting
from kenndaten.orchestration.timetable import due_lines
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.lock import one_writer

if TYPE_CHECKING:
    from kenndaten.orchestration.runner import ServedDeployments

USER = "kenndaten"
_GRACE_S = 10
_STOP_SIGNALS = [
    each for each in signal.Signals if each.name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
]


def serve(workspace: Workspace, host: str, port: int, say: Callable[[str], None]) -> None:
    """Until Ctrl-C. Prefect must not be imported yet: it reads its settings then."""
    auth = _login(host)
    declared = deployments_of(workspace)
    keep_history_in(workspace.state / "prefect")
    # A run's process must not take a folder in the current one for a package.
    os.environ["PYTHONSAFEPATH"] = "1"
    # Not a parameter: a stored run would then point back to here from a copy of the workspace.
    os.environ["KENNDATEN_WORKSPACE"] = str(workspace.root)
    os.environ.setdefault("PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL", "ERROR")
    settings = {"PREFECT_SERVER_UI_ENABLED": "true", "PREFECT_SERVER_UI_API_URL": "/api"}
    if not os.access(sysconfig.get_path("purelib"), os.W_OK):  # where Prefect unpacks its UI
        settings["PREFECT_SERVER_UI_STATIC_DIRECTORY"] = str(workspace.state / "ui")
    if auth:
        settings["PREFECT_SERVER_API_AUTH_STRING"] = auth
    # A process that was started in the background inherits an ignored SIGINT.
    _on_stop_signal(signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        # A temporary server may be using the same history.
        with one_writer(workspace, say):
            announce = stack.enter_context(announced(workspace))
            say("Starting Prefect")
            log = workspace.state / "server.log"
            server = stack.enter_context(server_starting(host, port, settings, log))
            use_server(f"{server.url}/api", auth)
            from kenndaten.orchestration.runner import ServedDeployments

            deployments = ServedDeployments(workspace, declared)
            server.wait_until_ready()
            stack.enter_context(server_faults_explained(f"Is the disk full? See {log}."))
            asyncio.run(deployments.register())
            announce(f"{server.url}/api", auth)
        login = f" Log in with {auth.partition(':')[0]}:<the password>." if auth else ""
        due = "\n".join(due_lines(deployments.timetable.values()))
        ready = f"Serving {workspace.root} at {server.url}{login}\n{due}\nCtrl-C stops it."
        asyncio.run(_run(deployments, server, lambda: say(ready)))
    say("Stopped")


def _login(host: str) -> str:
    password = os.environ.get("KENNDATEN_PASSWORD")
    auth = (
        f"{USER}:{password}" if password else os.environ.get("PREFECT_SERVER_API_AUTH_STRING", "")
    )
    if not auth and not is_loopback(host):
        raise KenndatenError(
            f"On {host} others could read operators' data and start runs, so it needs a password. "
            "Set KENNDATEN_PASSWORD, or leave --host out."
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
    _on_stop_signal(lambda number, _: signals.append(number))  # in place of the runner's own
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
    """A run that is cut short loses nothing, and gets the time to say that it was."""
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


def _on_stop_signal(handler: Callable[[int, Any], Any]) -> None:
    for number in _STOP_SIGNALS:
        if number.name != "SIGHUP" or signal.getsignal(number) != signal.SIG_IGN:  # nohup
            signal.signal(number, handler)
