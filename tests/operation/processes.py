"""Starts the project's commands in the background, and waits for what they should do."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import httpx
import psutil

from tests.paths import ROOT

PATIENCE_S = 900 if sys.platform == "win32" else 240  # Wine is slow
# What addresses, patterns, templates, SQL and shells would each read as their own.
ODD_NAME = "Störung 100%20 ?a=b #1 [x]* 'q' \"z\" {y} $HOME;\\"


def eventually(look, pause_s=0.3):
    """The first answer of `look` that is true. The limit only keeps a failure from hanging."""
    deadline = time.monotonic() + PATIENCE_S
    while not (found := look()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(pause_s)
    return found


def api_of(url, **options):
    """It asks only once, as the UI does, and any answer but a success fails the test."""
    hooks = {"response": [httpx.Response.raise_for_status]}
    return httpx.Client(base_url=f"{url}/api", timeout=PATIENCE_S, event_hooks=hooks, **options)


def clone_without_symlinks(folder):
    """The package as Git on Windows checks it out: a symlink is a file that holds its target."""
    package = ROOT / "kenndaten"
    mapped = ["expectations", "flows", "schemas", "tasks", "warehouse"]
    shutil.copytree(
        package, folder / "kenndaten", ignore=lambda at, _: mapped * (at == str(package))
    )
    for name in mapped:
        shutil.copytree(ROOT / name, folder / name)
        (folder / "kenndaten" / name).write_text(f"../{name}")
    return folder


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
