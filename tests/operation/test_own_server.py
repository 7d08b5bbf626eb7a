"""prefect.yaml on one bare server: by `prefect deploy`, and as each start of `serve` puts it."""

import asyncio
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import httpx
import pytest
import yaml
from prefect.settings import PREFECT_API_AUTH_STRING, PREFECT_API_URL, temporary_settings

from kenndaten.orchestration.environment import apply_defaults
from kenndaten.orchestration.prefect_file import deployments_of
from kenndaten.orchestration.runner import ServedDeployments
from kenndaten.orchestration.server import server_starting
from kenndaten.orchestration.timetable import read_timetable, schedule_lines, write_timetable
from tests.operation.processes import api_of, background, eventually, wait_for_line
from tests.paths import ROOT
from tests.workspaces import new_workspace, small_year

pytestmark = pytest.mark.slow
JUNE = {"cron": "0 6 1 6 *", "timezone": "Europe/Berlin"}
JULY = {"cron": "0 6 1 7 *"}
# As `serve` and `prefect deploy` must both understand them.
FORMS = {
    "paused": {"paused": True, "schedules": [JUNE]},
    "singular": {"schedule": JULY | {"day_or": False}, "tags": ["yearly"], "version": "7"},
    "slugs": {
        "parameters": {"replace": True},
        "concurrency_limit": 1,
        "schedules": [
            JUNE | {"slug": "june", "parameters": {"year": 2024}},
            {"rrule": "FREQ=YEARLY;BYMONTH=9", "slug": "september", "active": False},
            {"interval": 31_536_000, "anchor_date": "2090-01-01T06:00:00Z", "slug": "interval"},
        ],
    },
}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    with closing(sqlite3.connect(folder / "prefect.db")) as history:
        history.execute("PRAGMA journal_mode = WAL")  # as an earlier version left it
    apply_defaults()
    settings = {
        "PREFECT_HOME": str(folder),
        "PREFECT_SERVER_UI_ENABLED": "false",
        "PREFECT_SERVER_API_AUTH_STRING": "me:word",
        "PREFECT_SERVER_REGISTER_BLOCKS_ON_START": "false",
    }
    with server_starting("127.0.0.1", 0, settings, folder / "server.log") as started:
        started.wait_until_ready()
        url = f"{started.url}/api"
        with api_of(started.url, auth=("me", "word")) as api:
            yield SimpleNamespace(url=url, api=api, folder=folder)


@pytest.fixture
def workspace(tmp_path):
    return new_workspace(tmp_path / "workspace", small_year())


@pytest.fixture
def start(server, workspace):
    """Does what a start of `serve` does, for a file whose one deployment has the given keys."""

    def start(**keys):
        write_file(workspace, {"yearly": keys})
        register(server, workspace)
        return stored(server, "yearly")

    yield start
    server.api.delete(f"/deployments/{stored(server, 'yearly')['id']}")


def write_file(workspace, keys_by_name):
    common = {"entrypoint": "kenndaten.flows.refresh:refresh", "work_pool": {"name": "kenndaten"}}
    deployments = [{"name": name, **common, **keys} for name, keys in keys_by_name.items()]
    workspace.deployments.write_text(yaml.safe_dump({"pull": [], "deployments": deployments}))


def register(server, workspace):
    declared = [each for each in deployments_of(workspace) if each.flow == "refresh"]
    with temporary_settings({PREFECT_API_URL: server.url, PREFECT_API_AUTH_STRING: "me:word"}):
        asyncio.run(ServedDeployments(workspace, declared).register())


def stored(server, name):
    return server.api.get(f"/deployments/name/refresh/{name}").json()


def runs_of(server, deployment, until):
    wanted = {
        "deployment_id": {"any_": [deployment["id"]]},
        "expected_start_time": {"before_": until.isoformat()},
    }
    return server.api.post("/flow_runs/filter", json={"flow_runs": wanted}).json()


def active_by_cron(deployment):
    return {each["schedule"]["cron"]: each["active"] for each in deployment["schedules"]}


def meaning(deployment):
    keys = ("paused", "parameters", "tags", "version", "description", "enforce_parameter_schema")
    schedules = {
        each["slug"]: (each["schedule"], each["active"], each["parameters"])
        for each in deployment["schedules"]
    }
    limit = (deployment["global_concurrency_limit"] or {}).get("limit")
    return {key: deployment[key] for key in keys}, schedules, limit


def test_the_server_asks_for_its_password_and_takes_an_older_history_out_of_wal(server):
    assert httpx.post(f"{server.url}/flow_runs/filter").status_code == 401
    with closing(sqlite3.connect(server.folder / "prefect.db", timeout=60)) as history:
        assert history.execute("PRAGMA journal_mode").fetchall() == [("delete",)]


def test_a_pause_from_the_ui_outlasts_starts_until_the_file_is_changed_to_end_it(
    server, workspace, start
):
    server.api.post(f"/deployments/{start(schedules=[JUNE])['id']}/pause_deployment")
    assert start(schedules=[JUNE])["paused"]
    assert "paused" in schedule_lines(workspace)[0]
    assert start(schedules=[JULY])["paused"]
    assert not start(schedules=[JULY], paused=False)["paused"]
    assert "-07-01 06:00 (UTC)" in schedule_lines(workspace)[0]


def test_a_pause_from_the_file_ends_when_it_is_taken_out(server, start):
    paused = start(schedules=[JUNE], paused=True)
    assert paused["paused"]
    assert runs_of(server, paused, datetime.now(UTC) + timedelta(days=400)) == []
    assert not start(schedules=[JUNE])["paused"]


def test_a_schedule_that_was_switched_off_in_the_ui_stays_off(server, start):
    june = JUNE | {"active": True}
    deployment = start(schedules=[june, JULY])
    (switched,) = [
        s["id"] for s in deployment["schedules"] if s["schedule"]["cron"] == JUNE["cron"]
    ]
    server.api.patch(
        f"/deployments/{deployment['id']}/schedules/{switched}", json={"active": False}
    )
    assert active_by_cron(start(schedules=[JULY, june])) == {"0 6 1 6 *": False, "0 6 1 7 *": True}
    moved = june | {"cron": "0 6 2 6 *"}
    assert active_by_cron(start(schedules=[JULY, moved])) == {"0 6 2 6 *": False, "0 6 1 7 *": True}


def test_a_schedule_that_leaves_the_file_leaves_the_server(start):
    start(schedules=[JUNE | {"slug": "june"}, JULY | {"slug": "july"}])
    assert active_by_cron(start(schedules=[JULY | {"slug": "july"}])) == {"0 6 1 7 *": True}
    assert active_by_cron(start(schedules=[JUNE])) == {"0 6 1 6 *": True}
    assert start()["schedules"] == []


def test_a_schedule_from_the_ui_stays_where_the_file_has_none(server, start):
    server.api.post(f"/deployments/{start()['id']}/schedules", json=[{"schedule": JULY}])
    assert active_by_cron(start()) == {"0 6 1 7 *": True}


def test_a_missed_run_is_made_good_though_the_history_was_removed(server, workspace, start):
    server.api.delete(f"/deployments/{start(schedules=[JUNE])['id']}")
    (name, entry), now = *read_timetable(workspace).items(), datetime.now(UTC)
    missed = entry.due.replace(year=entry.due.year - 1)
    write_timetable(workspace, {name: entry.model_copy(update={"due": missed})})
    assert f"overdue since {missed.year}-06-01 06:00" in schedule_lines(workspace)[0]
    (run,) = runs_of(server, start(schedules=[JUNE]), now)
    assert datetime.fromisoformat(run["expected_start_time"]) == missed


def test_a_scheduled_run_that_a_power_cut_ended_is_started_again(server, start):
    deployment, now = start(schedules=[JUNE]), datetime.now(UTC)
    path = f"/deployments/{deployment['id']}"
    last_year = {"start_time": (now - timedelta(days=366)).isoformat(), "max_runs": 1}
    server.api.post(f"{path}/schedule", json=last_year)
    (scheduled,) = runs_of(server, deployment, now)
    by_hand = server.api.post(f"{path}/create_flow_run", json={}).json()
    paths = [f"/flow_runs/{run['id']}" for run in (scheduled, by_hand)]
    for run in paths:
        server.api.post(f"{run}/set_state", json={"state": {"type": "RUNNING"}, "force": True})
    start(schedules=[JUNE])
    assert [server.api.get(run).json()["state_type"] for run in paths] == ["SCHEDULED", "CRASHED"]


def test_prefect_deploy_reads_the_file_as_serve_does_and_a_worker_runs_it(
    server, workspace, monkeypatch
):
    monkeypatch.chdir(workspace.root)  # Prefect takes a version from the current folder's Git
    write_file(workspace, FORMS)
    register(server, workspace)
    served = {name: stored(server, name) for name in FORMS}
    for deployment in served.values():
        server.api.delete(f"/deployments/{deployment['id']}")
    project = yaml.safe_load((ROOT / "prefect.yaml").read_bytes())
    project["deployments"] += yaml.safe_load(workspace.deployments.read_bytes())["deployments"]
    workspace.deployments.write_text(yaml.safe_dump(project))

    client = {"PREFECT_API_URL": server.url, "PREFECT_API_AUTH_STRING": "me:word"}
    own = {"KENNDATEN_WORKSPACE": str(workspace.root), "PREFECT_WORKER_QUERY_SECONDS": "1"}
    words = "worker start --pool kenndaten --type process --install-policy never".split()  # noqa: SIM905
    log = server.folder / "worker.log"
    with background("prefect", *words, log=log, cwd=server.folder, **client, **own) as worker:
        wait_for_line(worker, log, "started")
        eventually(lambda: server.api.post("/work_pools/filter").json())
        deploy = [sys.executable, "-m", "prefect", "--no-prompt", "deploy", "--all"]
        subprocess.run(deploy, env=os.environ | client, cwd=workspace.root, check=True)
        for name in FORMS:
            assert meaning(stored(server, name)) == meaning(served[name])
        path = f"/deployments/{stored(server, 'refresh')['id']}/create_flow_run"
        run = f"/flow_runs/{server.api.post(path, json={}).json()['id']}"
        eventually(lambda: server.api.get(run).json()["end_time"])
        assert server.api.get(run).json()["state_type"] == "COMPLETED", log.read_text()
    assert [path.name for path in workspace.releases.glob("2*")] == ["2024.1"]
