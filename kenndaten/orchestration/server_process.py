"""The Prefect server's own process: `python -m` this, with a host and a port.

It prints its port, then "ready", and ends when its standard input closes. So it cannot outlive
the command that started it, even one that is killed, on any system.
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
# Longer than clients keep a connection, or a request could meet one that is just being closed.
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
    os._exit(0)  # tearing down the interpreter would take seconds


def _serve(listener: socket.socket, servers: list[Any]) -> None:
    try:
        gc.disable()  # it would search a growing heap of classes again and again
        import uvicorn
        from prefect.server.api.server import create_app

        from kenndaten.orchestration.history import use_history

        use_history()
        config = uvicorn.Config(
            create_app(final=True),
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


def _announce(server: Any) -> None:
    while not server.started:
        time.sleep(0.02)
    gc.freeze()
    gc.enable()
    print("ready", flush=True)
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # nobody reads the pipe any longer


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
