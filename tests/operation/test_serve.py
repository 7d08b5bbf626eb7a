"""All tests that need a lasting server share one `kenndaten serve`. The last ones stop it."""

import asyncio
import html
import json
import pickle
import re
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import duckdb
import httpx
import pytest
import yaml
from prefect.testing.cli import invoke_and_assert

from kenndaten.errors import StoppedError, WithheldError
from kenndaten.flows.backfill import backfill
from kenndaten.flows.refresh import refresh
from kenndaten.intake.decisions import read_decisions
from kenndaten.orchestration import prefect_file, runner
from kenndaten.orchestration.timetable import describe_schedule, read_timetable, write_timetable
from kenndaten.tasks import intake, run
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.lock import lock_workspace
from tests.operation.processes import (
    ODD_NAME,
    PATIENCE_S,
    background,
    clone_without_symlinks,
    eventually,
    interrupt,
    wait_for_line,
)
from tests.operation.served import LOGIN, PASSWORD, Served, Steward
from tests.paths import ROOT
from tests.workspaces import command, deliver, new_workspace, printed, small_year, tables_of

pytestmark = pytest.mark.slow
BAD_EVENTS = {"disturbances.csv": small_year()["disturbances.csv"].replace("feedback", "Marder")}
JUNE = {"cron": "0 6 1 6 *", "timezone": "Europe/Berlin"}
JULY = {"cron": "0 6 1 7 *"}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """The practice round under an odd path, served from a clone without symlinks."""
    folder = tmp_path_factory.mktemp("served")
    workspace = Workspace(folder / ODD_NAME)
    printed("demo", workspace.root, "--with-slips")
    # Earlier versions had no deployment `retract`, and left their history in WAL mode.
    deployments = workspace.deployments.read_text(encoding="utf-8")
    workspace.deployments.write_text(deployments.partition("  - name: retract")[0])
    (workspace.state / "prefect").mkdir(parents=True)
    with closing(sqlite3.connect(workspace.state / "prefect" / "prefect.db")) as history:
        history.execute("PRAGMA journal_mode = WAL")
    with Served(workspace, clone_without_symlinks(folder / "clone"), folder / "log") as served:
        served.start()
        yield served


def test_the_next_yearly_run_is_shown_in_the_ui_and_by_status(served):
    upcoming = served.list_runs(served.read_deployment("refresh"))[0]
    start = datetime.fromisoformat(upcoming["expected_start_time"])
    assert start.astimezone(ZoneInfo("Europe/Berlin")).strftime("%d.%m. %H:%M") == "01.06. 06:00"
    status = printed("status", "--workspace", served.workspace.root)
    assert f"due {start.year}-06-01 06:00 (Europe/Berlin)" in status
    assert "`kenndaten serve` is running" in status


def test_the_history_is_in_the_workspace_and_needs_no_wal(served):
    path = served.workspace.state / "prefect" / "prefect.db"
    with closing(sqlite3.connect(path, timeout=PATIENCE_S)) as history:
        assert history.execute("PRAGMA journal_mode").fetchall() == [("delete",)]
        assert ("refresh",) in history.execute("SELECT name FROM deployment").fetchall()


def test_the_api_and_the_pages_ask_for_the_same_password(served):
    for path in ("/api/admin/version", "/pages/"):
        logins = (None, ("kenndaten", PASSWORD))
        answers = [httpx.get(served.url + path, auth=each, timeout=PATIENCE_S) for each in logins]
        assert [answer.status_code for answer in answers] == [401, 200]


def test_the_server_refuses_none_of_many_writers_at_once(served):
    """Each of these requests reads before it writes, which once gave status 503."""
    path = f"/deployments/{served.read_deployment('refresh')['id']}/create_flow_run"
    # Programs may still send the null that the form does not show.
    request = {"state": {"type": "CANCELLED"}, "parameters": {"year": None, "workspace": None}}

    def create_and_delete(_):
        created = served.api.post(path, json=request)
        deleted = served.api.delete(f"/flow_runs/{created.json()['id']}")
        return created.status_code, deleted.status_code

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(create_and_delete, range(16))) == {(201, 204)}


def test_a_second_serve_is_refused(served):
    result = command("serve", "--port", 0, "--workspace", served.workspace.root)
    assert (result.returncode, "already" in result.stderr) == (1, True)


def test_the_steward_takes_the_practice_round_to_a_release_and_retracts_it(served, page):
    steward = Steward(served, page)
    stopped = steward.submit("draft")
    assert (stopped["name"], stopped["state_name"]) == ("draft-2024", "NeedsReview")
    assert "decide with the form `decide`" in stopped["state"]["message"]
    (rows,) = (a for a in served.list_parts(stopped, "artifacts") if a["key"] == "rejected-rows")
    assert "row 6, Störungsbeginn: this is not a valid date" in rows["description"]
    steward.open_artifact(stopped, "pages")
    assert "31.02.2024 09:15" in steward.follow("Erle")
    ids = re.findall(r"(\w+) (?:error|doubt) ", steward.open_artifact(stopped, "findings"))
    assert len(ids) == 5

    why = "No <b>answer</b> from *them*"
    decided = steward.submit("decide", "exclude", ids=" ".join(ids), reason=why, who="Steward")
    decisions = steward.open_artifact(decided, "decisions")
    assert sorted(re.findall(r"(\w+) excluded on", decisions)) == sorted(ids)
    assert decisions.count(f"by Steward: {why}") == 5

    waiting = steward.submit("draft")
    assert (waiting["state_type"], waiting["state_name"]) == ("COMPLETED", "NeedsReview")
    (link,) = re.findall(r"\[Draft for 2024\]\((.*)\)", served.read_artifacts(waiting)["pages"])
    assert html.escape(why) in served.api.get(served.url + link).text

    published = steward.submit("publish")
    assert (published["name"], published["state_name"]) == ("publish-2024", "Completed")
    assert (
        "[2024.1](/pages/releases/2024.1/report.html) **latest**"
        in (served.read_artifacts(published)["releases"])
    )
    way = ["archive", "read", "validate", "audit", "fit 2024", "compare_releases", "publish 2024"]
    assert set(pairwise([*way, "summarise"])) <= served.read_arrows(published, "summarise")

    retracted = steward.submit("retract", version="2024.1", reason="Too few operators")
    assert re.search(
        r"2024\.1 retracted on .*: Too few", steward.open_artifact(retracted, "releases")
    )
    warning = "Release 2024.1 is retracted. Do not use it."
    assert steward.follow("2024.1").startswith(f"{warning} Reason: Too few operators")
    assert warning in (served.workspace.releases / "RETRACTED-2024.1.txt").read_text()
    assert "Traceback" not in served.log.read_text(encoding="utf-8")


def test_the_terminal_shows_in_the_ui_and_each_keeps_its_own_words(served):
    workspace = served.workspace
    if not workspace.findings.exists():  # This test is run by itself.
        command("draft", "--workspace", workspace.root)
    refused = command("undo", "nothing", "--workspace", workspace.root)
    assert (refused.returncode, "`kenndaten findings` lists" in refused.stderr) == (1, True)
    failed = served.read_last_run()
    assert (failed["name"], failed["state_name"]) == ("decide-undo", "Failed")
    assert "The artifact `findings`" in failed["state"]["message"]
    tasks = eventually(lambda: [t for t in served.list_parts(failed, "task_runs") if t["end_time"]])
    assert "`kenndaten" not in json.dumps([failed, tasks, served.list_parts(failed, "logs")])

    id_ = re.search(r"(\w+)  doubt", printed("findings", "--all", "--workspace", workspace.root))[1]
    accepted = command("accept", id_, "--reason", "Confirmed", "--workspace", workspace.root)
    assert (accepted.returncode, accepted.stdout.splitlines()[0]) == (0, "1 finding now accepted.")
    assert read_decisions(workspace)[-1].reason == "Confirmed"
    assert f"`{id_}` **accepted**" in served.read_artifacts(served.read_last_run())["decisions"]


def test_a_warehouse_that_is_open_elsewhere_is_tried_again(served, published, monkeypatch):
    analyst = duckdb.connect(published.warehouse)
    attempts = []

    def close_at_the_second_attempt(releases):
        attempts.append(releases)
        if len(attempts) == 2:
            analyst.close()

    monkeypatch.setattr(intake, "refuse_newer_releases", close_at_the_second_attempt)
    with served.as_prefect_server():
        assert backfill(2024, 2025, workspace=published.root) == ["2024.1"]
    assert (len(attempts), served.read_last_run()["name"]) == (2, "backfill-2024-2025")
    # A link would open the report of the served workspace, which is another one.
    pages = served.read_artifacts(served.read_last_run())["pages"]
    assert "- Release 2024.1 (releases/2024.1/report.html)" in pages


def test_a_server_on_another_machine_learns_no_name(served, published, monkeypatch):
    monkeypatch.setattr(run, "is_loopback", lambda host: False)
    printed("retract", "2024.1", "--reason", "Nord erred", "--workspace", published.root)
    runs = []
    with served.as_prefect_server():
        deliver(published, BAD_EVENTS)
        for kind in (StoppedError, WithheldError):
            with pytest.raises(kind) as error:
                refresh(workspace=published.root)
            assert b"Marder" not in pickle.dumps(error.value)
            runs.append(served.read_last_run())
            published.corrections.write_text("- {action: Marder}")  # An error, and no finding.
    assert [each["state_name"] for each in runs] == ["NeedsReview", "Failed"]
    eventually(
        lambda: any(t["state_type"] == "FAILED" for t in served.list_parts(runs[1], "task_runs"))
    )
    kinds = ("task_runs", "artifacts", "logs")
    seen = [runs, *(served.list_parts(each, kind) for kind in kinds for each in runs)]
    everything = json.dumps(seen, ensure_ascii=False)
    assert re.search(r"Validating \d+ rows", everything)
    for secret in ("Süd", "S\\\\u00fcd", "Nord", "Marder", "disturbances.csv", "(/pages/"):
        assert secret not in everything
    assert "Marder" in published.summary.read_text(encoding="utf-8")


class TestStarts:
    """What a start of `serve` makes of prefect.yaml. These tests keep to the flow `backfill`."""

    @pytest.fixture(autouse=True)
    def own_workspace(self, served, tmp_path, monkeypatch):
        self.served, self.workspace = served, Workspace(tmp_path)
        (tmp_path / "none.yaml").write_text("deployments: []")
        monkeypatch.setattr(prefect_file, "PACKAGED_FILE", tmp_path / "none.yaml")
        monkeypatch.setattr(runner, "_OWN_ENTRYPOINT", re.compile(r"kenndaten\.flows\.(backfill)"))
        monkeypatch.chdir(tmp_path)  # Prefect takes a version from the current folder's Git.
        yield
        self.register({})

    def register(self, keys_by_name):
        common = {
            "entrypoint": "kenndaten.flows.backfill:backfill",
            "parameters": {"first_year": 2023, "last_year": 2024},
            "work_pool": {"name": "kenndaten"},
        }
        deployments = [{"name": name, **common, **keys} for name, keys in keys_by_name.items()]
        self.workspace.deployments.write_text(yaml.safe_dump({"deployments": deployments}))
        with self.served.as_prefect_server():
            asyncio.run(runner.ServedDeployments(self.workspace).register())

    def start(self, name="yearly", **keys):
        self.register({name: keys})
        return self.served.read_deployment("backfill", name)

    def list_starts(self, deployment, until):
        runs = self.served.list_runs(deployment, expected_start_time={"before_": until.isoformat()})
        return [datetime.fromisoformat(each["expected_start_time"]) for each in runs]

    def test_a_renamed_deployment_takes_its_pauses_along_and_leaves_nothing_behind(self, served):
        old = self.start(schedules=[JUNE | {"slug": "june"}, JULY | {"slug": "july"}])
        (july,) = [each["id"] for each in old["schedules"] if each["slug"] == "july"]
        served.api.patch(f"/deployments/{old['id']}/schedules/{july}", json={"active": False})
        served.api.post(f"/deployments/{old['id']}/pause_deployment")
        new = self.start("renamed", schedules=[JUNE, JULY])
        active = {each["schedule"]["cron"]: each["active"] for each in new["schedules"]}
        assert (new["paused"], active) == (True, {JUNE["cron"]: True, JULY["cron"]: False})
        assert old["id"] not in [each["id"] for each in served.find("deployments")]
        assert served.list_runs(old) == served.list_runs(new) == []

    def test_a_schedule_that_leaves_the_file_leaves_the_server(self):
        self.start(schedules=[JUNE | {"slug": "june"}, JULY | {"slug": "july"}])
        (left,) = self.start(schedules=[JULY | {"slug": "july"}])["schedules"]
        assert left["slug"] == "july"

    def test_an_interval_without_an_anchor_counts_from_the_first_start(self):
        tomorrow = datetime.now(UTC) + timedelta(days=1)
        first, second = (
            self.list_starts(self.start(schedules=[{"interval": 86400}]), tomorrow + timedelta(0.5))
            for _ in range(2)
        )
        assert first == second
        assert [start > tomorrow for start in first] == [True]

    def test_a_missed_run_is_made_up_for_though_the_history_was_removed(self, served):
        served.api.delete(f"/deployments/{self.start(schedules=[JUNE])['id']}")
        timetable = read_timetable(self.workspace)
        (entry,) = timetable.entries.values()
        entry.due = entry.due.replace(year=entry.due.year - 1)
        write_timetable(self.workspace, timetable)
        assert f"overdue since {entry.due.year}-06-01" in describe_schedule(self.workspace)[0]
        assert self.list_starts(self.start(schedules=[JUNE]), datetime.now(UTC)) == [entry.due]

    def test_a_scheduled_run_that_a_power_cut_ended_is_started_again(self, served):
        deployment, now = self.start(schedules=[JUNE]), datetime.now(UTC)
        path = f"/deployments/{deployment['id']}"
        last_year = {"start_time": (now - timedelta(days=366)).isoformat(), "max_runs": 1}
        served.api.post(f"{path}/schedule", json=last_year)
        by_hand = served.api.post(f"{path}/create_flow_run", json={}).json()
        paths = [f"/flow_runs/{each['id']}" for each in (served.list_runs(deployment)[0], by_hand)]
        for each in paths:
            served.api.post(f"{each}/set_state", json={"state": {"type": "RUNNING"}, "force": True})
        self.start(schedules=[JUNE])
        states = [served.api.get(each).json()["state_type"] for each in paths]
        assert states == ["SCHEDULED", "CRASHED"]

    def test_prefect_deploy_reads_the_file_alike_and_a_worker_runs_it(self, served, published):
        schedules = [
            JULY | {"slug": "july", "day_or": False, "parameters": {"replace": True}},
            {"rrule": "FREQ=YEARLY;BYMONTH=9", "slug": "september", "active": False},
            {"interval": 31_536_000, "anchor_date": "2090-01-01T06:00:00Z", "slug": "interval"},
        ]
        keys = {"paused": True, "tags": ["yearly"], "version": "7", "concurrency_limit": 1}
        by_serve = self.start(schedules=schedules, **keys)
        served.api.delete(f"/deployments/{by_serve['id']}")
        project = yaml.safe_load((ROOT / "prefect.yaml").read_bytes())
        project["deployments"] = [each | {"name": "worker"} for each in project["deployments"]]
        project["deployments"] += yaml.safe_load(self.workspace.deployments.read_bytes())[
            "deployments"
        ]
        self.workspace.deployments.write_text(yaml.safe_dump(project))

        client = {"PREFECT_API_URL": f"{served.url}/api", "PREFECT_API_AUTH_STRING": LOGIN}
        own = {"KENNDATEN_WORKSPACE": str(published.root), "PREFECT_WORKER_QUERY_SECONDS": "1"}
        words = "worker start --pool kenndaten --type process --install-policy never".split()  # noqa: SIM905
        with background("prefect", *words, log=self.workspace.root / "log", **client, **own):
            eventually(lambda: served.find("work_pools"))
            with served.as_prefect_server():
                invoke_and_assert(["--no-prompt", "deploy", "--all"])
            path = (
                f"/deployments/{served.read_deployment('retract', 'worker')['id']}/create_flow_run"
            )
            request = {"parameters": {"version": "2024.1", "reason": "Wrong"}}
            ended = served.wait_for_end(served.api.post(path, json=request).json())
        assert (ended["name"], ended["state_name"]) == ("retract-2024.1", "Completed")
        assert not (published.releases / "LATEST").exists()

        def summarise(deployment):
            keys = ("paused", "parameters", "tags", "version", "description")
            rules = {
                s["slug"]: (s["schedule"], s["active"], s["parameters"])
                for s in deployment["schedules"]
            }
            return (
                [deployment[key] for key in keys],
                rules,
                deployment["global_concurrency_limit"]["limit"],
            )

        assert summarise(served.read_deployment("backfill", "yearly")) == summarise(by_serve)


def test_after_a_power_cut_missed_runs_start_once_and_a_schedule_fires(served):
    """Both schedules start a quick flow that changes nothing."""
    parameters = {"version": "1999.1", "reason": "A test"}
    retract = served.read_deployment("retract")
    served.api.post(f"/deployments/{served.read_deployment('draft')['id']}/pause_deployment")
    # The runner stands still while its server plans three runs. Then the power fails.
    served.process.suspend()
    now = datetime.now(UTC)
    first = now + timedelta(seconds=1)
    thrice = {"rrule": f"DTSTART:{first:%Y%m%dT%H%M%SZ}\nRRULE:FREQ=SECONDLY;COUNT=3"}
    path = f"/deployments/{retract['id']}"
    served.api.post(f"{path}/schedules", json=[{"schedule": thrice, "parameters": parameters}])
    served.api.post(f"{path}/schedule", json={"start_time": now.isoformat()})
    missed = {"tags": {"all_": ["auto-scheduled"]}}
    assert len(served.list_runs(retract, **missed)) == 3
    for process in [served.process, *served.process.children(recursive=True)]:
        process.kill()
    served.process.wait()
    assert "is not running" in printed("status", "--workspace", served.workspace.root)

    berlin = now.astimezone(ZoneInfo("Europe/Berlin"))
    rule = f"DTSTART;TZID=Europe/Berlin:{berlin:%Y%m%dT%H%M%S}\nRRULE:FREQ=SECONDLY;INTERVAL=5"
    entry = {"entrypoint": "kenndaten.flows.retract:retract", "parameters": parameters}
    often = entry | {"name": "often", "schedule": {"rrule": rule, "timezone": "Europe/Berlin"}}
    project = yaml.safe_load(served.workspace.deployments.read_bytes())
    project["deployments"] += [entry | {"name": "retract"}, often]
    served.workspace.deployments.write_text(yaml.safe_dump(project))
    eventually(lambda: datetime.now(UTC) > first + timedelta(seconds=2))
    served.start()

    (late,) = served.list_runs(retract, **missed)
    often = served.read_deployment("retract", "often")
    fired = served.list_runs(often)[0]
    for each in map(served.wait_for_end, (late, fired)):
        assert "There is no release '1999.1'" in each["state"]["message"]
    assert served.read_deployment("draft")["paused"]
    # Its runs would delay the next test's. But a run crashes if its deployment is deleted while it
    # loads. So delete it while one run waits for the lock, because no other can start then.
    with lock_workspace(served.workspace, print):
        seen = []

        def is_one_run_waiting():
            runs = served.list_runs(often, state={"type": {"any_": ["RUNNING"]}})
            seen.append([each["id"] for each in runs])
            return len(seen) > 2 and seen[-1] and seen[-1] == seen[-3]

        eventually(is_one_run_waiting, pause_s=1)
        served.api.delete(f"/deployments/{often['id']}")


def test_ctrl_c_ends_all_that_serve_started_even_a_run(served):
    with lock_workspace(served.workspace, print):  # The run has to wait for this lock.
        path = f"/deployments/{served.read_deployment('decide')['id']}/create_flow_run"
        served.api.post(
            path, json={"parameters": {"ids": ["a"], "decision": "undo", "reason": "b"}}
        )
        eventually(lambda: served.read_last_run()["state_type"] == "RUNNING")
        assert interrupt(served.process) == (0, [])
    assert "Traceback" not in served.log.read_text(encoding="utf-8")


def test_without_serve_two_refreshes_at_once_publish_one_release(served, tmp_path, published):
    """Their temporary server takes over a copy of the history, and adds to it."""
    workspace = new_workspace(tmp_path / "new", small_year())
    (workspace.state / "prefect").mkdir(parents=True, exist_ok=True)
    path = shutil.copy(
        served.workspace.state / "prefect" / "prefect.db", workspace.state / "prefect"
    )
    logs = [tmp_path / "first.log", tmp_path / "second.log"]
    own = {"KENNDATEN_WORKSPACE": str(workspace.root), "PREFECT_HOME": ""}
    with background("kenndaten", "refresh", log=logs[0], **own) as first:
        wait_for_line(first, logs[0], "Starting Prefect")
        with background("kenndaten", "refresh", log=logs[1], **own) as second:
            assert (first.wait(PATIENCE_S), second.wait(PATIENCE_S)) == (0, 0)
    outputs = [log.read_text(encoding="utf-8") for log in logs]
    assert "Published release 2024.1" in outputs[0]
    assert len(outputs[0].splitlines()) < 30
    assert "waiting" in outputs[1]
    assert "Nothing new" in outputs[1]
    assert tables_of(workspace, "2024.1") == tables_of(published, "2024.1")
    with closing(sqlite3.connect(path)) as history:
        states = history.execute(
            "SELECT state_type FROM task_run WHERE flow_run_id = "
            "(SELECT id FROM flow_run ORDER BY start_time DESC LIMIT 1)"
        )
        assert states.fetchall() == [("COMPLETED",)] * 12
