"""Workspaces for tests. They run a refresh's real steps, but without a Prefect server."""

import os
import shutil
import subprocess
import sys

import pandas as pd

from kenndaten.flows.pipeline import take_in_and_publish
from kenndaten.tasks.run import started
from kenndaten.workspace.scaffold import create_workspace
from tests.paths import DATA


def new_workspace(folder, files=None, **settings):
    """`files` maps names in the inbox to text, bytes or a path to copy."""
    workspace = create_workspace(folder, settings)
    deliver(workspace, files or {})
    return workspace


def deliver(workspace, files):
    for name, content in files.items():
        path = workspace.inbox / name
        path.parent.mkdir(parents=True, exist_ok=True)
        content = content.read_bytes() if isinstance(content, os.PathLike) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)


def empty_inbox(workspace):
    shutil.rmtree(workspace.inbox)
    workspace.inbox.mkdir()


def small_year():
    """The worked example's files, as text by name."""
    paths = sorted((DATA / "small-year" / "inbox").iterdir())
    return {path.name: path.read_text(encoding="utf-8") for path in paths}


def refresh(workspace, year=None, replace=False):
    """Returns the release's version. Raises KenndatenError if the data are refused."""
    with started(workspace.root) as run:
        return take_in_and_publish(run, year and range(year, year + 1), replace)[0]


def rejected_rows(workspace):
    return pd.read_csv(workspace.rejected, dtype=str, keep_default_na=False)


def command(*arguments, **options):
    """Run the real command line in a process of its own."""
    line = [sys.executable, "-m", "kenndaten", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, encoding="utf-8", timeout=600, **options)
