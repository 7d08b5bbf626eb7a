"""How the commands start, and when they need no server."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager

import pytest

from kenndaten.errors import KenndatenError
from kenndaten.orchestration import connection
from kenndaten.workspace.stamp import Answer, hash_input, recall_answer, remember
from tests.operation.processes import background, eventually, is_running
from tests.workspaces import deliver, new_workspace, printed, small_year


@pytest.mark.slow
def test_the_temporary_server_does_not_outlive_a_killed_command(tmp_path):
    workspace = new_workspace(tmp_path / "new", small_year())
    log = tmp_path / "log"
    with background("kenndaten", "refresh", "--workspace", workspace.root, log=log) as process:
        (server,) = eventually(process.children)
        eventually(server.net_connections)
        process.kill()
        assert eventually(lambda: not is_running(server))


def test_a_server_that_cannot_be_reached_is_reported_like_any_failure(published, monkeypatch):
    @contextmanager
    def refuse(workspace):
        raise KenndatenError("No server.")
        yield

    monkeypatch.setattr(connection, "connect_to_server", refuse)
    with pytest.raises(KenndatenError, match="No server"):
        printed(
            "backfill", "--first-year", 2024, "--last-year", 2024, "--workspace", published.root
        )
    assert re.match(
        r"The last run \(backfill, .*\) failed", printed("status", "--workspace", published.root)
    )


def test_without_serve_the_review_commands_start_no_server(published):
    printed("retract", "2024.1", "--reason", "Wrong", "--workspace", published.root)
    assert not (published.state / "server.log").exists()


CHANGES = {
    "inbox": lambda w: deliver(w, {"networks.csv": small_year()["networks.csv"] + "\n"}),
    "settings": lambda w: w.settings.write_text("window_years: 1"),
    "corrections": lambda w: w.corrections.write_text("[]"),
    "layout": lambda w: (w.layouts / "own.yaml").write_text("{}"),
    "warehouse": lambda w: w.warehouse.unlink(),
    "release": lambda w: (w.releases / "2024.1" / "indices.csv").write_text(""),
    "latest": lambda w: (w.releases / "LATEST").unlink(),
}


@pytest.mark.parametrize("change", CHANGES)
def test_any_change_rules_out_the_quick_answer(published, change):
    remember(published, hash_input(published, None), Answer("2024.1"))
    assert recall_answer(published, hash_input(published, None)) == Answer("2024.1")
    assert recall_answer(published, hash_input(published, 2023)) is None
    CHANGES[change](published)
    assert recall_answer(published, hash_input(published, None)) is None


def test_the_command_line_loads_no_big_library_and_switches_telemetry_off():
    script = (
        "import os, sys, kenndaten.cli.app\n"
        "print({'pandas', 'numpy', 'prefect', 'pydantic', 'duckdb'} & set(sys.modules))\n"
        "print(os.environ['DO_NOT_TRACK'], os.environ['GX_ANALYTICS_ENABLED'])"
    )
    bare = {
        k: v for k, v in os.environ.items() if k not in ("DO_NOT_TRACK", "GX_ANALYTICS_ENABLED")
    }
    output = subprocess.check_output([sys.executable, "-c", script], env=bare, text=True)
    assert output.splitlines() == ["set()", "1 false"]
