"""One `kenndaten serve`, as a steward meets it. The last test stops it."""

import json
import pickle
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import duckdb
import pytest
from prefect.events.worker import EventsWorker
from prefect.logging.handlers import APILogWorker
from prefect.settings import PREFECT_API_URL, temporary_settings

from kenndaten.errors import KenndatenError, WithheldError
from kenndaten.flows.refresh import refresh
from kenndaten.tasks import intake, run
from tests.operation.processes import (
    ODD_NAME,
    PATIENCE_S,
    api_of,
    clone_without_symlinks,
    eventually,
    interrupt,
    serving,
)
from tests.workspaces import command, deliver, new_workspace, printed, small_year

pytestmark = pytest.mark.slow
FILES = small_year()
BAD_EVENTS = {"disturbances.csv": FILES["disturbances.csv"].replace("feedback", "<b>Marder</b>")}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """Started in a clone without symlinks, on a workspace with an odd path."""
    folder = tmp_path_factory.mktemp("served")
    clone = clone_without_symlinks(folder / "clone")
    own = {"PREFECT_HOME": "", "PYTHONPATH": str(clone), "cwd": clone}
    with ExitStack() as stack:

        def start():
            started = serving(served.workspace.root, served.log, **own)
            served.process, served.url = stack.enter_context(started)
            served.api = stack.enter_context(api_of(served.url))

        workspace = new_workspace(folder / ODD_NAME, FILES)
        served = SimpleNamespace(workspace=workspace, log=folder / "serve.log", start=start)
        start()
        yield served


def listing(served, kind, **filters):
    return served.api.post(f"/{kind}/filter", json=filters).json()


def deployment(served, name):
    return served.api.get(f"/deployments/name/{name}/{name}").json()


def last_run(served):
    started = {"start_time": {"is_null_": False}}
    return listing(served, "flow_runs", flow_runs=started, sort="START_TIME_DESC")[0]


def of_run(served, kind, flow_run):
    return listing(served, kind, **{kind: {"flow_run_id": {"any_": [flow_run["id"]]}}})


def finished(served, **filters):
    over = {"state": {"type": {"any_": ["COMPLETED", "FAILED", "CRASHED"]}}}
    return eventually(lambda: listing(served, "flow_runs", flow_runs=over | filters))[0]


@contextmanager
def reporting_to(served):
    """Lets a flow run in this process, which spares the imports of a new one."""
    with temporary_settings({PREFECT_API_URL: f"{served.url}/api"}):
        try:
            yield
        finally:
            APILogWorker.drain_all()
            EventsWorker.drain_all()


def test_the_next_yearly_run_is_shown_in_the_ui_and_by_status(served):
    upcoming = listing(served, "flow_runs", sort="EXPECTED_START_TIME_ASC")[0]
    start = datetime.fromisoformat(upcoming["expected_start_time"])
    assert start.astimezone(ZoneInfo("Europe/Berlin")).strftime("%d.%m. %H:%M") == "01.06. 06:00"
    status = printed("status", "--workspace", served.workspace.root)
    assert f"due {start.year}-06-01 06:00 (Europe/Berlin)" in status
    assert "`kenndaten serve` is running" in status


def test_the_history_is_in_the_workspace_and_needs_no_wal(served):
    folder = served.workspace.state / "prefect"
    with closing(sqlite3.connect(folder / "prefect.db", timeout=PATIENCE_S)) as history:
        assert history.execute("PRAGMA journal_mode").fetchall() == [("delete",)]
        assert ("refresh",) in history.execute("SELECT name FROM deployment").fetchall()


def test_the_server_refuses_none_of_many_writers_at_once(served):
    """Each of these requests reads before it writes, which is what gave status 503."""
    path = f"/deployments/{deployment(served, 'refresh')['id']}/create_flow_run"

    def create_and_delete(_):
        created = served.api.post(path, json={"state": {"type": "CANCELLED"}})
        return created.status_code, served.api.delete(
            f"/flow_runs/{created.json()['id']}"
        ).status_code

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(create_and_delete, range(16))) == {(201, 204)}


def test_a_second_serve_is_refused(served):
    result = command("serve", "--port", 0, "--workspace", served.workspace.root)
    assert (result.returncode, "already" in result.stderr) == (1, True)


def test_a_backfill_from_the_form_completes_with_its_releases_on_disk(served, page):
    page.set_default_timeout(60_000)
    page.route(lambda url: not url.startswith(served.url), lambda route: route.abort())
    page.goto(served.url)
    page.get_by_role("link", name="Deployments").first.click()
    page.get_by_role("link", name="backfill").first.click()
    page.wait_for_url("**/deployment/**")
    page.get_by_role("button", name="Run", exact=True).click()
    page.get_by_text("Custom run").click()
    page.get_by_text("The first year that gets a release.").wait_for()
    page.get_by_role("spinbutton", name="first_year").fill("2023")
    page.get_by_role("spinbutton", name="last_year").fill("2024")
    with page.expect_response("**/create_flow_run") as submitted:
        page.get_by_role("button", name="Submit").click()
    assert submitted.value.status == 201
    flow_run = finished(served, deployment_id={"any_": [deployment(served, "backfill")["id"]]})
    assert flow_run["state_type"] == "COMPLETED", flow_run["state"]["message"]
    page.goto(f"{served.url}/v2/runs/flow-run/{flow_run['id']}")
    page.get_by_text("Completed", exact=True).first.wait_for()
    releases = sorted(path.name for path in served.workspace.releases.iterdir())
    assert releases == ["2023.1", "2024.1", "LATEST", "index.json"]
    steps = {
        "archive",
        "read",
        "validate",
        "audit",
        "record",
        "write_feedback",
        "load",
        "summarise",
    }
    steps |= {f"{step} {year}" for step in ("fit", "publish") for year in (2023, 2024)}
    eventually(lambda: len(of_run(served, "task_runs", flow_run)) >= len(steps))
    assert {task["name"] for task in of_run(served, "task_runs", flow_run)} == steps
    artifacts = {each["key"]: each["data"] for each in of_run(served, "artifacts", flow_run)}
    assert "Published releases" in artifacts["release-summary"]
    assert set(artifacts) == {"release-summary", "findings", "rejected-rows", "missing-deliveries"}


def test_a_refusal_on_the_command_line_is_a_failed_run_with_its_reason(served):
    deliver(served.workspace, BAD_EVENTS)
    result = command("refresh", "--workspace", served.workspace.root)
    deliver(served.workspace, FILES)
    assert (result.returncode, "Traceback" in result.stderr) == (1, False)
    flow_run = last_run(served)
    assert flow_run["state_type"] == "FAILED"
    for message in (flow_run["state"]["message"], result.stderr):
        assert "<b>Marder</b>" in message
    artifacts = {each["key"]: each["data"] for each in of_run(served, "artifacts", flow_run)}
    assert json.loads(artifacts["rejected-rows"])[0]["row"] == "6"
    assert "**error**" in artifacts["findings"]


def test_a_warehouse_that_is_open_elsewhere_is_tried_again(served, published, monkeypatch):
    analyst = duckdb.connect(published.warehouse)
    attempts = []

    def closing_at_the_second_attempt(releases):
        attempts.append(releases)
        if len(attempts) == 2:
            analyst.close()

    monkeypatch.setattr(intake, "refuse_newer_releases", closing_at_the_second_attempt)
    with reporting_to(served):
        assert refresh(workspace=published.root) == "2024.1"
    assert len(attempts) == 2


def test_a_server_on_another_machine_learns_no_name(served, published, monkeypatch):
    monkeypatch.setattr(run, "is_loopback", lambda host: False)
    with reporting_to(served):
        refresh(workspace=published.root)
        runs = [last_run(served)]
        deliver(published, BAD_EVENTS)
        with pytest.raises(KenndatenError) as error:
            refresh(workspace=published.root)
        assert b"Marder" not in pickle.dumps(error.value)
        runs.append(last_run(served))
        published.corrections.write_text("- {action: Marder}")  # an error, and not a finding
        with pytest.raises(WithheldError) as error:
            refresh(workspace=published.root)
        assert b"Marder" not in pickle.dumps(error.value)
        runs.append(last_run(served))
    eventually(
        lambda: any(t["state_type"] == "FAILED" for t in of_run(served, "task_runs", runs[-1]))
    )
    seen = [of_run(served, kind, each) for kind in ("task_runs", "artifacts") for each in runs]
    seen += [runs, listing(served, "logs", logs={"flow_run_id": {"any_": [r["id"] for r in runs]}})]
    everything = json.dumps(seen, ensure_ascii=False)
    assert "Validating 22 rows" in everything
    for secret in ("Süd", "S\\\\u00fcd", "Nord", "Marder", "disturbances.csv"):
        assert secret not in everything
    assert "Marder" in published.summary.read_text(encoding="utf-8")


def test_a_refresh_that_fell_due_while_serve_was_down_runs_once_and_a_pause_stays(served):
    deliver(served.workspace, {"inventory.csv": FILES["inventory.csv"].replace(",400", ",500")})
    before = set(served.workspace.releases.glob("2024.*"))
    yearly = deployment(served, "refresh")["id"]
    served.api.post(f"/deployments/{deployment(served, 'backfill')['id']}/pause_deployment")
    # The runner stands still, while its server plans three runs. Then the power fails.
    served.process.suspend()
    now = datetime.now(UTC)
    first = now + timedelta(seconds=1)
    thrice = {"rrule": f"DTSTART:{first:%Y%m%dT%H%M%SZ}\nRRULE:FREQ=SECONDLY;COUNT=3"}
    served.api.post(f"/deployments/{yearly}/schedules", json=[{"schedule": thrice}])
    served.api.post(f"/deployments/{yearly}/schedule", json={"start_time": now.isoformat()})
    missed = {
        "deployment_id": {"any_": [yearly]},
        "expected_start_time": {"before_": (now + timedelta(minutes=1)).isoformat()},
    }
    assert len(listing(served, "flow_runs", flow_runs=missed)) == 3
    for process in [served.process, *served.process.children(recursive=True)]:
        process.kill()
    served.process.wait()
    assert "is not running" in printed("status", "--workspace", served.workspace.root)
    eventually(lambda: datetime.now(UTC) > first + timedelta(seconds=2))

    served.start()
    flow_run = finished(served, **missed)
    assert (flow_run["auto_scheduled"], flow_run["state_type"]) == (True, "COMPLETED")
    assert len(listing(served, "flow_runs", flow_runs=missed)) == 1
    assert len(set(served.workspace.releases.glob("2024.*")) - before) == 1
    assert deployment(served, "backfill")["paused"]


def test_ctrl_c_ends_all_that_serve_started_even_a_run(served):
    created = served.api.post(
        f"/deployments/{deployment(served, 'refresh')['id']}/create_flow_run", json={}
    ).json()
    eventually(lambda: served.api.get(f"/flow_runs/{created['id']}").json()["start_time"])
    assert interrupt(served.process) == (0, [])
    assert "Traceback" not in served.log.read_text(encoding="utf-8")
