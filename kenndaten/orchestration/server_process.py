"""The process of the Prefect server. Run it with `python -m`, a host and a port.

It prints its port and then "ready". It stops when its standard input closes, so it cannot outlive
the command that started it, even if that command is killed.
"""

import gc
import os
import signal
import socket
import sys
import threading
import time
from typing import Any

_LONGEST_SHUTDOWN_S = 5
# This is longer than clients keep a connection, so no request meets one that is being closed.
_KEEP_ALIVE_S = 600


def main(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=128)
    except OSError as error:
        print(error.strerror, flush=True)
        return
    print(listener.getsockname()[1], flush=True)
    # Ctrl-C reaches the whole process group, but the command still needs us to record its end.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "win32":
        signal.signal(signal.SIGBREAK, signal.SIG_IGN)
    # On Windows, a read that waits on standard input itself would block the loading of libraries.
    lifeline = os.dup(sys.stdin.fileno())
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    servers: list[Any] = []
    serving = threading.Thread(target=_serve, args=(listener, servers), daemon=True)
    serving.start()
    while os.read(lifeline, 1):
        pass
    if servers and servers[0].started:
        servers[0].should_exit = True
        serving.join(_LONGEST_SHUTDOWN_S)
    os._exit(0)  # A normal exit would take seconds.


def _serve(listener: socket.socket, servers: list[Any]) -> None:
    try:
        gc.disable()  # Collecting garbage would slow down the imports, which leave none.
        import uvicorn

        config = uvicorn.Config(
            _create_app(),
            log_level="error",
            lifespan="on",
            timeout_keep_alive=_KEEP_ALIVE_S,
        )
        servers.append(uvicorn.Server(config))
        threading.Thread(target=_announce, args=servers, daemon=True).start()
        servers[0].run([listener])
    except BaseException:
        sys.excepthook(*sys.exc_info())
    os._exit(0 if servers and servers[0].should_exit else 1)


def _create_app() -> Any:
    from prefect.server.api.server import create_app
    from prefect.settings import get_current_settings

    from kenndaten.orchestration.history import use_history
    from kenndaten.orchestration.page_server import PageServer
    from kenndaten.workspace.folder import Workspace

    workspace, settings = Workspace.locate(None), get_current_settings().server
    use_history()
    app = create_app(final=True)
    if not settings.ui.enabled:
        return app
    login = settings.api.auth_string
    return PageServer(app, workspace, login.get_secret_value() if login else "")


def _announce(server: Any) -> None:
    while not server.started:
        time.sleep(0.02)
    gc.freeze()
    gc.enable()
    print("ready", flush=True)
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # Nobody reads the pipe from here on.


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
