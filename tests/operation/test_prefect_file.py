"""What `serve` accepts in prefect.yaml, and what `status` tells of it. No server is started."""

import re
from datetime import UTC, datetime

import pytest

from kenndaten.errors import KenndatenError
from kenndaten.orchestration.connection import announced, served
from kenndaten.orchestration.deployments import checked
from kenndaten.orchestration.prefect_file import PACKAGED, deployments_of
from kenndaten.orchestration.timetable import Entry, schedule_lines, write_timetable
from kenndaten.workspace.folder import Workspace
from tests.paths import ROOT
from tests.workspaces import command

NOW = datetime(2026, 6, 1, 4, 30, tzinfo=UTC)  # half an hour after that year's run
REFRESH = "name: refresh, entrypoint: 'kenndaten.flows.refresh:refresh'"
JUNE = "cron: '0 6 1 6 *', timezone: Europe/Berlin"


@pytest.fixture
def workspace(tmp_path):
    (tmp_path / "kenndaten.yaml").touch()
    (tmp_path / ".kenndaten").mkdir()
    return Workspace(tmp_path)


def write(workspace, keys, deployment=REFRESH):
    workspace.deployments.write_text(f"deployments: [{{{deployment}, {keys}}}]")


def test_the_package_ships_the_repositorys_deployments_and_all_can_be_served(workspace):
    assert PACKAGED.read_bytes() == (ROOT / "prefect.yaml").read_bytes()
    names = {checked(each).full_name for each in deployments_of(workspace)}
    assert {"refresh/refresh", "backfill/backfill"} <= names


def test_flows_that_the_file_does_not_name_are_served_without_a_schedule(workspace):
    packaged = {each.flow for each in deployments_of(workspace)}
    write(workspace, "", "name: mine, entrypoint: 'kenndaten.flows.backfill:backfill'")
    deployments = deployments_of(workspace)
    assert sorted(each.flow for each in deployments) == sorted(packaged)
    assert (deployments[0].name, [d for d in deployments if d.all_schedules]) == ("mine", [])


def test_the_blank_keys_that_prefect_init_writes_are_absent(workspace):
    write(workspace, "version: null, tags: [], schedule: {}, work_pool: {job_variables: {}}")
    assert checked(deployments_of(workspace)[0]).schedules == []


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("pasued: true", "pasued: unknown key. Did you mean 'paused'?"),
        ("paused: perhaps", "paused: should be a valid boolean"),
        (f"schedule: {{{JUNE}}}, schedules: []", "both `schedule` and `schedules`"),
        ("schedules: [{cron: '0 6 1 13 *'}]", "cron: give five fields"),
        ("schedules: [{rrule: yearly}]", "rrule: give a rule"),
        ("schedules: [{interval: 0}]", "interval: should be greater"),
        ("schedules: [{cron: '0 6 1 6 *', interval: 60}]", "exactly one of cron"),
        ("schedules: [{cron: '0 6 1 6 *', timezone: Berlin}]", "timezone: give a time zone"),
        (f"schedules: [{{{JUNE}, slug: a}}, {{{JUNE}, slug: a}}]", "slug 'a' stands twice"),
        ("parameters: {yaer: 2024}", "parameters.yaer: the flow has no such parameter. Did"),
        ("parameters: {year: soon}", "parameters: Validation failed for field 'year'"),
        ("parameters: {year: '{{ $YEAR }}'}", "`parameters.year` holds a {{ placeholder }}"),
        ("triggers: [{expect: [x]}]", "triggers: only `prefect deploy`"),
        ("pull: [{a.b: {}}]", "pull: only `prefect deploy`"),
        ("work_pool: {job_variables: {env: {A: b}}}", "job_variables: only `prefect deploy`"),
    ],
)
def test_what_serve_cannot_honour_is_refused_with_its_key(workspace, keys, words):
    write(workspace, keys)
    with pytest.raises(KenndatenError, match=re.escape(words)):
        checked(deployments_of(workspace)[0])


@pytest.mark.parametrize(
    ("entrypoint", "words"),
    [
        ("flows/refresh.py:refresh", "entrypoint: name a flow like"),
        ("kenndaten.flows.nothing:nothing", "entrypoint: kenndaten has no flow 'nothing'"),
        ("kenndaten.flows.backfill:backfill", "'first_year' is a required property"),
    ],
)
def test_a_schedule_whose_run_could_not_start_is_refused(workspace, entrypoint, words):
    write(workspace, f"schedule: {{{JUNE}}}", f"name: mine, entrypoint: '{entrypoint}'")
    with pytest.raises(KenndatenError, match=re.escape(words)):
        checked(deployments_of(workspace)[0])


def test_another_address_needs_a_password(workspace):
    result = command("serve", "--host", "0.0.0.0", "--workspace", workspace.root)
    assert (result.returncode, "KENNDATEN_PASSWORD" in result.stderr) == (1, True)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (f"schedules: [{{{JUNE}}}]", "Next refresh: due 2027-06-01 06:00 (Europe/Berlin)."),
        ("schedule: {cron: '0 6 1 6 *'}", "due 2026-06-01 06:00 (UTC)"),
        (f"schedules: [{{{JUNE}}}, {{cron: '0 0 1 12 *'}}]", "due 2026-12-01 01:00"),
        ("schedule: {rrule: 'FREQ=YEARLY;BYMONTH=9'}", "due 2026-09-01 00:00 (UTC)"),
        ("schedule: {interval: 86400}", "no date is known"),
        (f"schedule: {{{JUNE}}}, paused: true", "paused"),
        (f"schedule: {{{JUNE}, active: false}}", "paused"),
        ("schedules: []", "No refresh is scheduled"),
        ("pasued: true", "`kenndaten serve` would not start"),
    ],
)
def test_status_tells_the_next_run_of_a_workspace_that_was_never_served(workspace, keys, words):
    write(workspace, keys)
    assert words in schedule_lines(workspace, NOW)[0]


def test_status_tells_whether_anything_is_there_to_start_a_run(workspace, monkeypatch):
    write(workspace, f"schedule: {{{JUNE}}}")
    assert "nothing will start" in schedule_lines(workspace)[-1]
    with announced(workspace) as announce:
        announce("http://127.0.0.1:4200/api", "")
        write_timetable(
            workspace, {d.full_name: Entry(declared=d) for d in deployments_of(workspace)}
        )
        assert "is running" in schedule_lines(workspace)[-1]
        write(workspace, "schedule: {cron: '0 6 1 7 *'}")
        due, _, changed = schedule_lines(workspace, NOW)
        assert ("2027-06-01" in due, "has changed since" in changed) == (True, True)
    monkeypatch.setenv("PREFECT_API_URL", "http://prefect.example/api")
    assert "worker of the Prefect server at http://prefect.example" in schedule_lines(workspace)[-1]


def test_a_serve_on_another_machine_is_not_sought_on_this_one(workspace, monkeypatch):
    with announced(workspace) as announce:
        announce("http://127.0.0.1:4200/api", "")
        assert served(workspace) == ("http://127.0.0.1:4200/api", "")
        monkeypatch.setattr("socket.gethostname", lambda: "another")
        assert served(workspace) is None
