"""Refreshes that are cut short, and what must hold afterwards. benchmarks/kills.py uses it too."""

import json
import multiprocessing
import os
import resource
import signal
import sys

import duckdb

import kenndaten
from kenndaten.errors import KenndatenError
from kenndaten.intake.ledger_file import parse_ledger, read_ledger
from kenndaten.releases.versions import list_published_versions
from tests.workspaces import refresh

# Each refresh gets a process of its own, without paying for the imports again.
PROCESSES = multiprocessing.get_context("forkserver")
PROCESSES.set_forkserver_preload([__name__])


def in_own_process(function, *arguments):
    process = PROCESSES.Process(target=function, args=arguments)
    process.start()
    return process


def refresh_until_rename(workspace, target, is_before):
    """SIGKILL, just before or after `target` gets its name. That is when a state changes."""

    def dying(rename):
        def renamed(source, destination):
            is_target = str(destination) == str(target)
            if not (is_target and is_before):
                rename(source, destination)
            if is_target:
                os.kill(os.getpid(), signal.SIGKILL)

        return renamed

    os.rename, os.replace = dying(os.rename), dying(os.replace)
    refresh(workspace)


def refresh_with_room_for(workspace, file_bytes):
    """The system refuses to let any file grow past `file_bytes`, as a full disk would."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (file_bytes, resource.RLIM_INFINITY))
    try:
        refresh(workspace)
    except KenndatenError as error:
        os._exit(1 if "Make room" in str(error) else 3)
    except Exception:
        resource.setrlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
        sys.excepthook(*sys.exc_info())
        os._exit(4)


def assert_whole(workspace):
    """Every release has all its files and its record; the warehouse agrees with its own ledger."""
    versions = list_published_versions(workspace.releases)
    for version in versions:
        folder = kenndaten.load(workspace.releases / version).folder
        listed = {
            r["path"] for r in json.loads((folder / "datapackage.json").read_bytes())["resources"]
        }
        assert {"report.html", "parameters.xlsx"} <= listed <= {p.name for p in folder.iterdir()}
        read_ledger(workspace.record(version))
    if (workspace.releases / "LATEST").exists():
        assert (workspace.releases / "LATEST").read_text().strip() in versions
    if workspace.warehouse.exists():
        with duckdb.connect(workspace.warehouse, read_only=True) as connection:
            ledger = parse_ledger(connection.sql("FROM ledger").fetchall()[0][0], "warehouse")
            for table in {unit.table for unit in ledger.counted}:
                rows = sum(h.rows for unit, h in ledger.counted.items() if unit.table == table)
                assert connection.table(table).count("*").fetchall() == [(rows,)]
