"""Starts a Prefect server for one workspace, in a process of its own."""

import os
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, cast

from kenndaten.errors import KenndatenError

_LONGEST_STOP_S = 10
_EVERY_INTERFACE = {"0.0.0.0": "127.0.0.1", "::": "::1"}


@dataclass(frozen=True)
class Server:
    url: str
    process: subprocess.Popen[str]
    log: Path

    def wait_until_ready(self) -> None:
        for line in cast(IO[str], self.process.stdout):
            if line.strip() == "ready":
                return
        raise KenndatenError(
            f"Prefect's server did not start. See {self.log}. Is the disk full? If the "
            f"history is damaged, remove prefect.db in {os.environ['PREFECT_HOME']}. No data and "
            "no release depend on it."
        )


@contextmanager
def start_server(host: str, port: int, settings: Mapping[str, str], log: Path) -> Iterator[Server]:
    """Yield before the server is ready, so that the caller can go on. Port 0 takes a free port."""
    # With -P, a folder named `prefect` in the current folder cannot hide the library.
    module = "kenndaten.orchestration.server_process"
    inherited = {name: value for name, value in os.environ.items() if name != "PREFECT_API_URL"}
    with log.open("w", encoding="utf-8") as errors:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", module, host, str(port)],
            env=inherited | dict(settings),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=errors,
            text=True,
        )
    try:
        answer = cast(IO[str], process.stdout).readline().strip()
        if not answer.isdecimal():
            raise KenndatenError(
                f"Cannot listen on {host}, port {port}: {answer or f'see {log}'}. "
                "Choose another with --port or --host."
            )
        reached_at = _EVERY_INTERFACE.get(host, host)
        reached_at = f"[{reached_at}]" if ":" in reached_at else reached_at
        yield Server(f"http://{reached_at}:{answer}", process, log)
    finally:
        try:
            process.communicate(timeout=_LONGEST_STOP_S)  # Closing its input stops it.
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
