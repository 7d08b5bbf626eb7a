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

from kenndaten.orchestration import prefect_file
from kenndaten.orchestration.environment import apply_defaults
from kenndaten.orchestration.runner import ServedDeployments
from kenndaten.orchestration.server import start_server
from kenndaten.orchestration.timetable import describe_schedule, read_timetable, write_timetable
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
    "zone": {
        "schedule": {"rrule": "DTSTART;TZID=Europe/Berlin:20900601T060000\nRRULE:FREQ=YEARLY"}
    },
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
    with start_server("127.0.0.1", 0, settings, folder / "server.log") as started:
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

    def start(name="yearly", **keys):
        write_file(workspace, {name: keys})
        register(server, workspace)
        return stored(server, name)

    yield start
    for deployment in server.api.post("/deployments/filter").json():
        server.api.delete(f"/deployments/{deployment['id']}")


@pytest.fixture(autouse=True)
def only_the_files_deployments(monkeypatch, tmp_path):
    """Registering the five packaged ones as well would take most of each test's time."""
    (tmp_path / "none.yaml").write_text("deployments: []")
    monkeypatch.setattr(prefect_file, "PACKAGED_FILE", tmp_path / "none.yaml")


def write_file(workspace, keys_by_name):
    common = {"entrypoint": "kenndaten.flows.refresh:refresh", "work_pool": {"name": "kenndaten"}}
    deployments = [{"name": name, **common, **keys} for name, keys in keys_by_name.items()]
    workspace.deployments.write_text(yaml.safe_dump({"pull": [], "deployments": deployments}))


def register(server, workspace):
    with temporary_settings({PREFECT_API_URL: server.url, PREFECT_API_AUTH_STRING: "me:word"}):
        asyncio.run(ServedDeployments(workspace).register())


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


def test_pauses_from_the_ui_outlast_a_start_and_a_rename(server, workspace, start):
    deployment = start(schedules=[JUNE, JULY])
    path = f"/deployments/{deployment['id']}"
    (july,) = [s["id"] for s in deployment["schedules"] if s["schedule"]["cron"] == JULY["cron"]]
    server.api.post(f"{path}/pause_deployment")
    server.api.patch(f"{path}/schedules/{july}", json={"active": False})
    renamed = start("renamed", schedules=[JUNE, JULY])
    assert renamed["paused"]
    assert active_by_cron(renamed) == {"0 6 1 6 *": True, "0 6 1 7 *": False}
    assert "paused" in describe_schedule(workspace)[0]
    assert [each["name"] for each in server.api.post("/deployments/filter").json()] == ["renamed"]
    waiting = {"flow_runs": {"state": {"type": {"any_": ["SCHEDULED"]}}}}
    assert server.api.post("/flow_runs/filter", json=waiting).json() == []


def test_a_schedule_that_leaves_the_file_leaves_the_server(start):
    start(schedules=[JUNE | {"slug": "june"}, JULY | {"slug": "july"}])
    assert active_by_cron(start(schedules=[JULY | {"slug": "july"}])) == {"0 6 1 7 *": True}
    assert start()["schedules"] == []


def test_an_interval_without_an_anchor_counts_from_the_first_start(server, start):
    began, starts = datetime.now(UTC), []
    for _ in range(2):
        (run,) = runs_of(
            server, start(schedules=[{"interval": 86400}]), began + timedelta(days=1.5)
        )
        starts.append(datetime.fromisoformat(run["expected_start_time"]))
    assert starts[0] == starts[1] > began + timedelta(days=1)


def test_a_missed_run_is_made_up_for_though_the_history_was_removed(server, workspace, start):
    server.api.delete(f"/deployments/{start(schedules=[JUNE])['id']}")
    timetable, now = read_timetable(workspace), datetime.now(UTC)
    (entry,) = timetable.entries.values()
    entry.due = entry.due.replace(year=entry.due.year - 1)
    write_timetable(workspace, timetable)
    assert f"overdue since {entry.due.year}-06-01 06:00" in describe_schedule(workspace)[0]
    (run,) = runs_of(server, start(schedules=[JUNE]), now)
    assert datetime.fromisoformat(run["expected_start_time"]) == entry.due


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
