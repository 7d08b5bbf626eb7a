"""What `serve` makes of prefect.yaml, and what `status` says of it. No server is started."""

import json
import re
import subprocess
import sys
from datetime import UTC, datetime, timedelta

import pytest

from kenndaten.errors import KenndatenError
from kenndaten.orchestration.connection import claim_workspace, find_serve
from kenndaten.orchestration.deployments import build_deployment
from kenndaten.orchestration.prefect_file import read_deployments
from kenndaten.orchestration.schedules import plan_entry
from kenndaten.orchestration.timetable import (
    PACKAGED_FILE,
    describe_schedule,
    hash_file,
    predict_timetable,
    write_timetable,
)
from kenndaten.workspace.folder import Workspace
from tests.paths import ROOT
from tests.workspaces import printed

NOW = datetime(2026, 6, 1, 4, 30, tzinfo=UTC)  # Half an hour after that year's run.
REFRESH = "name: refresh, entrypoint: 'kenndaten.flows.refresh:refresh'"
JUNE = "cron: '0 6 1 6 *', timezone: Europe/Berlin"
JULY = "cron: '0 6 1 7 *'"


@pytest.fixture
def workspace(tmp_path):
    (tmp_path / "kenndaten.yaml").touch()
    (tmp_path / ".kenndaten").mkdir()
    return Workspace(tmp_path)


def write(workspace, keys, deployment=REFRESH):
    workspace.deployments.write_text(f"deployments: [{{{deployment}, {keys}}}]")


def start(workspace, keys, previous=None):
    """Return what a start of `serve` sends to the server for a file with these keys."""
    write(workspace, keys)
    return plan_entry(read_deployments(workspace)[0], previous)


def note_as_served(workspace):
    predicted = predict_timetable(workspace, NOW)
    write_timetable(workspace, predicted.model_copy(update={"file_sha256": hash_file(workspace)}))


def active_by_cron(entry):
    return {each["schedule"]["cron"]: each["active"] for each in entry.schedules}


def test_the_package_ships_the_repositorys_deployments_and_all_can_be_served(workspace):
    assert PACKAGED_FILE.read_bytes() == (ROOT / "prefect.yaml").read_bytes()
    names = {build_deployment(each).full_name for each in read_deployments(workspace)}
    assert {"refresh/refresh", "backfill/backfill"} <= names


def test_flows_that_the_file_does_not_name_are_served_without_a_schedule(workspace):
    packaged = {each.flow for each in read_deployments(workspace)}
    write(workspace, "", "name: mine, entrypoint: 'kenndaten.flows.backfill:backfill'")
    deployments = read_deployments(workspace)
    assert sorted(each.flow for each in deployments) == sorted(packaged)
    assert (deployments[0].name, [d for d in deployments if d.all_schedules]) == ("mine", [])


def test_the_blank_keys_that_prefect_init_writes_count_as_absent(workspace):
    keys = "version: null, tags: [], schedule: {}, work_pool: {name: null, job_variables: {}}"
    assert start(workspace, keys).schedules == []


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("pasued: true", "pasued: unknown key. Did you mean 'paused'?"),
        ("paused: perhaps", "paused: should be a valid boolean"),
        (f"schedule: {{{JUNE}}}, schedules: []", "both `schedule` and `schedules`"),
        (f"schedule: {{{JUNE}, activ: false}}", "activ: unknown key. Did you mean 'active'?"),
        ("schedules: [{cron: '0 6 1 13 *'}]", "schedules, entry 1: Invalid cron string"),
        ("schedules: [{rrule: yearly}]", "schedules, entry 1: Invalid RRule string"),
        ("schedules: [{cron: '0 6 31 2 *'}]", "cannot work out its dates"),
        ("schedules: [{rrule: 'FREQ=YEARLY;UNTIL=20300101T000000Z'}]", "cannot work out its dates"),
        ("schedules: [{rrule: '5'}]", "cannot work out its dates"),
        ("schedules: [{interval: 0}]", "schedules, entry 1"),
        ("schedules: [{interval: 60, anchor_date: soon}]", "schedules, entry 1"),
        ("schedules: [{cron: '0 6 1 6 *', interval: 60}]", "Exactly one of 'cron'"),
        ("schedules: [{cron: '0 6 1 6 *', timezone: Berlin}]", 'Invalid timezone: "Berlin"'),
        (f"schedules: [{{{JUNE}, slug: a}}, {{{JUNE}, slug: a}}]", "slug 'a' is used twice"),
        ("parameters: {yaer: 2024}", "parameters.yaer: the flow has no such parameter. Did"),
        ("parameters: {year: soon}", "parameters: Validation failed for field 'year'"),
        ("parameters: {year: '{{ $YEAR }}'}", "`parameters` holds a {{ placeholder }}"),
        ("triggers: [{expect: [x]}]", "triggers: only `prefect deploy`"),
        ("pull: [{a.b: {}}]", "pull: only `prefect deploy`"),
        ("work_pool: {job_variables: {env: {A: b}}}", "a worker can use job_variables"),
    ],
)
def test_what_serve_cannot_do_is_refused_with_its_key(workspace, keys, words):
    write(workspace, keys)
    with pytest.raises(KenndatenError, match=re.escape(words)):
        build_deployment(read_deployments(workspace)[0])


@pytest.mark.parametrize(
    ("entrypoint", "words"),
    [
        ("flows/refresh.py:refresh", "the entrypoint must look like"),
        ("kenndaten.flows.nothing:nothing", "entrypoint: kenndaten has no flow 'nothing'"),
        ("kenndaten.flows.backfill:backfill", "'first_year' is a required property"),
    ],
)
def test_a_schedule_whose_run_could_not_start_is_refused(workspace, entrypoint, words):
    write(workspace, f"schedule: {{{JUNE}}}", f"name: mine, entrypoint: '{entrypoint}'")
    with pytest.raises(KenndatenError, match=re.escape(words)):
        build_deployment(read_deployments(workspace)[0])


def test_another_address_needs_a_password(workspace):
    with pytest.raises(KenndatenError, match="KENNDATEN_PASSWORD"):
        printed("serve", "--host", "0.0.0.0", "--workspace", workspace.root)


def test_a_pause_from_the_ui_lasts_until_the_file_is_changed_to_end_it(workspace):
    entry = start(workspace, f"schedule: {{{JUNE}}}")
    entry.is_paused = True
    entry = start(workspace, f"schedule: {{{JULY}}}", entry)
    assert entry.is_paused
    entry = start(workspace, f"schedule: {{{JULY}}}, paused: false", entry)
    assert not entry.is_paused
    entry.is_paused = True
    assert start(workspace, f"schedule: {{{JULY}}}, paused: false", entry).is_paused


@pytest.mark.parametrize("keys", [f"{{{JUNE}}}, paused: true", f"{{{JUNE}, active: false}}"])
def test_a_pause_from_the_file_ends_when_it_is_removed(workspace, keys):
    paused = start(workspace, f"schedule: {keys}")
    assert not start(workspace, f"schedule: {keys}", paused).is_active
    assert start(workspace, f"schedule: {{{JUNE}}}", paused).is_active


def test_a_schedule_that_was_switched_off_in_the_ui_stays_off(workspace):
    june = f"{{{JUNE}, active: true}}"
    entry = start(workspace, f"schedules: [{june}, {{{JULY}}}]")
    entry.schedules[0]["active"] = False
    entry = start(workspace, f"schedules: [{{{JULY}}}, {june}]", entry)
    assert active_by_cron(entry) == {"0 6 1 6 *": False, "0 6 1 7 *": True}
    entry = start(workspace, f"schedules: [{{{JULY}}}, {june.replace('1 6', '2 6')}]", entry)
    assert active_by_cron(entry) == {"0 6 2 6 *": False, "0 6 1 7 *": True}


def test_a_schedule_from_the_ui_stays_only_where_the_file_has_none(workspace):
    entry = start(workspace, "")
    entry.schedules = start(workspace, f"schedule: {{{JULY}}}").schedules
    assert active_by_cron(start(workspace, "", entry)) == {"0 6 1 7 *": True}
    assert start(workspace, "schedules: []", entry).schedules == []
    assert start(workspace, "", start(workspace, f"schedule: {{{JUNE}}}")).schedules == []


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (f"schedules: [{{{JUNE}}}]", "Next refresh: due 2027-06-01 06:00 (Europe/Berlin)."),
        ("schedule: {cron: '0 6 1 6 *'}", "due 2026-06-01 06:00 (UTC)"),
        (f"schedules: [{{{JUNE}}}, {{cron: '0 0 1 12 *'}}]", "due 2026-12-01 01:00"),
        # Tuesday the 2nd: Prefect takes a day that fits either field, and 1 June is over.
        ("schedule: {cron: '0 4 */2 6 2'}", "due 2026-06-02 04:00"),
        ("schedule: {rrule: 'FREQ=YEARLY;BYMONTH=9'}", "due 2026-09-01 00:00 (UTC)"),
        (
            'schedule: {rrule: "DTSTART;TZID=Europe/Berlin:20250601T060000\\nRRULE:FREQ=YEARLY", '
            "timezone: Europe/Berlin}",
            "due 2027-06-01 06:00 (Europe/Berlin)",
        ),
        ("schedule: {interval: 86400, anchor_date: 2020-01-01, slug: 1}", "due 2026-06-02 00:00"),
        ("schedule: {interval: 86400}", "no date is known"),
        (f"schedule: {{{JUNE}}}, paused: true", "paused"),
        (f"schedule: {{{JUNE}, active: false}}", "paused"),
        ("schedules: []", "No refresh is scheduled"),
        ("pasued: true", "`kenndaten serve` would not start"),
    ],
)
def test_status_tells_the_next_run_of_a_workspace_that_was_never_served(workspace, keys, words):
    write(workspace, keys)
    assert words in describe_schedule(workspace, NOW)[0]


def test_a_date_is_overdue_only_if_a_server_has_planned_it(workspace):
    later = NOW + timedelta(days=366)
    assert "due 2027" in describe_schedule(workspace, NOW)[0]
    assert "due 2028" in describe_schedule(workspace, later)[0]
    (workspace.state / "timetable-predicted.json").unlink()
    note_as_served(workspace)
    assert "overdue since 2027-06-01" in describe_schedule(workspace, later)[0]


def test_status_does_not_load_prefect_once_it_has_the_dates(workspace):
    lines = describe_schedule(workspace)
    script = (
        "import sys, pathlib; from kenndaten.orchestration.timetable import *\n"
        "print(describe_schedule(Workspace(pathlib.Path(sys.argv[1]))), 'prefect' in sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", script, workspace.root], text=True)
    assert output == f"{lines} False\n"


def test_the_timetable_of_an_earlier_version_keeps_its_missed_run_and_its_pause(workspace):
    schedule = {"cron": "0 6 1 6 *", "interval": None, "day_or": True, "active": None}
    declared = {"name": "refresh", "entrypoint": "kenndaten.flows.refresh:refresh", "sla": None}
    declared |= {"schedules": [schedule], "work_pool": {"name": "a", "job_variables": None}}
    entry = {"declared": declared, "is_paused": False, "due": "2026-06-01T04:00:00Z"}
    path = workspace.state / "timetable.json"
    path.write_text(json.dumps({"refresh/refresh": entry}))
    assert "overdue since 2026-06-01 06:00" in describe_schedule(workspace, NOW)[0]
    path.write_text(json.dumps({"refresh/refresh": entry | {"is_paused": True}}))
    assert "paused" in describe_schedule(workspace, NOW)[0]


def test_status_tells_whether_anything_is_there_to_start_a_run(workspace, monkeypatch):
    write(workspace, f"schedule: {{{JUNE}}}")
    note_as_served(workspace)
    assert "nothing will start" in describe_schedule(workspace)[-1]
    with claim_workspace(workspace) as announce:
        announce("http://127.0.0.1:4200/api", "")
        assert "is running" in describe_schedule(workspace)[-1]
        write(workspace, f"schedule: {{{JULY}}}")
        due, _, changed = describe_schedule(workspace, NOW)
        assert ("2027-06-01" in due, "has changed since" in changed) == (True, True)
    monkeypatch.setenv("PREFECT_API_URL", "http://prefect.example/api")
    assert "Prefect server at http://prefect.example" in describe_schedule(workspace)[-1]


def test_a_serve_on_another_machine_is_not_sought_on_this_one(workspace, monkeypatch):
    with claim_workspace(workspace) as announce:
        announce("http://127.0.0.1:4200/api", "")
        assert find_serve(workspace) == ("http://127.0.0.1:4200/api", "")
        monkeypatch.setattr("socket.gethostname", lambda: "another")
        assert find_serve(workspace) is None
