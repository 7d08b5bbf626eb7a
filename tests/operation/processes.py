"""Starts the project's commands in the background, and waits for what they should do."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil
from prefect.client.base import PrefectHttpxSyncClient

PATIENCE_S = 240


def eventually(look):
    """The first answer of `look` that is true. The limit only keeps a failure from hanging."""
    deadline = time.monotonic() + PATIENCE_S
    while not (found := look()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.3)
    return found


def api_of(url, **options):
    """The server answers 503 while SQLite is locked, and Prefect's own client then asks again."""
    return PrefectHttpxSyncClient(
        base_url=f"{url}/api", timeout=PATIENCE_S, raise_on_all_errors=False, **options
    )


@contextmanager
def background(module, *arguments, log, python=sys.executable, cwd=None, **environment):
    with log.open("wb") as output:
        process = psutil.Popen(
            [python, "-m", module, *map(str, arguments)],
            env=os.environ | environment,
            cwd=cwd,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
    try:
        yield process
    finally:
        with suppress(psutil.NoSuchProcess):
            for each in [*process.children(recursive=True), process]:
                with suppress(psutil.NoSuchProcess):
                    each.kill()
        process.wait()


def wait_for_line(process, log, pattern):
    def look():
        has_ended = process.poll() is not None
        found = re.search(pattern, log.read_text(encoding="utf-8"))
        assert found or not has_ended, log.read_text(encoding="utf-8")
        return found

    return eventually(look)


@contextmanager
def serving(folder, log, **options):
    """Yields the process of `kenndaten serve` and its address."""
    arguments = ["serve", "--port", 0, "--workspace", folder]
    with background("kenndaten", *arguments, log=log, **options) as process:
        yield process, wait_for_line(process, log, r"Serving .* at (http\S+)")[1]


def interrupt(process):
    """Ctrl-C. Returns the exit status, and the descendants that it left running."""
    descendants = process.children(recursive=True)
    process.send_signal(signal.SIGINT)
    return process.wait(PATIENCE_S), [each for each in descendants if is_running(each)]


def is_running(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False
