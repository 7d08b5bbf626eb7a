"""Workspaces for tests. They run a refresh's real steps, but without a Prefect server."""

import os
import shutil
import subprocess
import sys

import duckdb
import pandas as pd
from typer.testing import CliRunner

from kenndaten.cli.app import app
from kenndaten.flows import pipeline
from kenndaten.intake.auditing import AuditOptions
from kenndaten.tasks.engine import Engine
from kenndaten.tasks.intake import archive
from kenndaten.tasks.run import start_run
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
    with start_run(workspace.root, "refresh") as run:
        return pipeline.run_round(run, pipeline.Request.for_year(year, replace)).versions[0]


def take_in(workspace, replace=False):
    """A refresh up to the warehouse. Returns the intake, or raises if findings stop it."""
    with start_run(workspace.root) as run:
        options = AuditOptions(may_replace=replace)
        intake = pipeline.take_in(run, archive(run), options, Engine(), workspace)
        pipeline.store(run, intake, is_publishing=not pipeline.is_stopped(run, intake))
        pipeline.conclude(run, intake, [])
        return intake


def stored(workspace, query):
    with duckdb.connect(workspace.warehouse, read_only=True) as connection:
        return connection.execute(query).fetchall()


def tables_of(workspace, version):
    """A release's CSV files, as bytes by name."""
    return {path.name: path.read_bytes() for path in (workspace.releases / version).glob("*.csv")}


def kept_state(workspace):
    """All that a refused run must leave as it was."""
    paths = [workspace.warehouse, *workspace.releases.rglob("*")]
    return {path: path.read_bytes() for path in paths if path.is_file()}


def rejected_rows(workspace):
    return pd.read_csv(workspace.rejected, dtype=str, keep_default_na=False)


def printed(*arguments):
    """What a command prints, run in this process. A refusal is raised."""
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def command(*arguments, **options):
    """Run the real command line in a process of its own."""
    line = [sys.executable, "-m", "kenndaten", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, encoding="utf-8", timeout=600, **options)
